"""One input, in any format, as pieces of stations' records."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import pandas as pd

from wavecf.errors import DataError, NotARecordError, Remarks
from wavecf.readers import blocks, names, rows, spectra, typed, unpack
from wavecf.readers.sheet import BadRows, Sheet
from wavecf.readers.values import Piece, read_sheet
from wavecf.records import stations
from wavecf.records.record import Source
from wavecf.settings.reading import ReadSettings


@dataclass(frozen=True)
class Reading:
    source: Source
    pieces: list[Piece]
    remarks: Remarks
    skipped: int


def read_path(path: Path, settings: ReadSettings) -> Reading:
    with naming(str(path)), path.open("rb") as file:
        return _read(file, str(path), settings)


def read_stream(file: IO[bytes], label: str, settings: ReadSettings) -> Reading:
    """`file` must be seekable; `label` names it in messages and in the list of sources."""
    with naming(label):
        return _read(file, label, settings)


def read_pandas(data: pd.DataFrame | pd.Series, settings: ReadSettings) -> Reading:
    with naming("the data"):
        return _gather([typed.pandas_sheet(data, settings.column)], Source("pandas", ""), BadRows(), settings)


def names_its_stations(path: Path, settings: ReadSettings) -> bool:
    """Whether a file must be read through to learn its stations. Whatever is wrong with it shows when it is read."""
    try:
        with path.open("rb") as file:
            if file.read(4) == typed.PARQUET_MARK or (head := unpack.read_head(file)).lstrip().startswith(b"{"):
                return True
        if re.match(rb"#?YY(YY)? +MM +DD +hh", head):
            return False
        header = blocks.first_header(head[: head.rfind(b"\n") + 1], settings.column)
    except (DataError, OSError):
        return False
    return names.station_column(header.names, settings.column) is not None


@contextmanager
def naming(label: str) -> Iterator[None]:
    """Puts the file's name before the cause of any failure."""
    try:
        yield
    except DataError as error:
        raise type(error)(f"{label}: {error}") from error
    except OSError as error:
        raise DataError(f"{label}: {error.strerror or error}") from error


def _read(file: IO[bytes], label: str, settings: ReadSettings) -> Reading:
    bad = BadRows()
    file.seek(0)
    if file.read(4) == typed.PARQUET_MARK:
        sheets = [typed.parquet_sheet(file, settings.max_size, settings.column)]
    else:
        sheets = _text_sheets(unpack.read_text(file, settings.max_size), settings, bad)
    if stations.product_letter(label) in ("d", "i", "j", "k") and any(names.frequency_columns(s.names) for s in sheets):
        raise NotARecordError(spectra.DIRECTIONAL)
    file.seek(0)
    digest = hashlib.sha256()
    while chunk := file.read(unpack.MIB):
        digest.update(chunk)
    return _gather(sheets, Source(label, digest.hexdigest()), bad, settings)


def _text_sheets(text: unpack.Text, settings: ReadSettings, bad: BadRows) -> list[Sheet]:
    if text.cut_short:
        cause = "the compressed data stops early, as after a broken download"
        if settings.strict:
            raise DataError(f"{cause}; download it again")
        bad.remarks.warn(f"{cause}; only the rows before the cut were read")
    if text.legacy_encoding:
        bad.remarks.warn("not UTF-8, so read as Windows-1252; that can garble names, but not numbers")
    if text.content[:64].lstrip().startswith(b"{"):
        return [typed.json_sheet(text.content, settings.column)]
    sheets = []
    every = blocks.find_blocks(text.content, settings.column, bad)
    for block in every:
        if not len(block.lines):
            continue
        cells = rows.split_rows(block, bad, text.cut_short and block is every[-1])
        if "sepfreq" in map(names.squash, block.header.names):
            sheets += spectra.pair_sheets(block, cells, bad)
        else:
            sheets.append(rows.to_sheet(block, cells, bad))
    return sheets


def _gather(sheets: list[Sheet], source: Source, bad: BadRows, settings: ReadSettings) -> Reading:
    remarks = Remarks()
    pieces = [piece for sheet in sheets if len(sheet.lines) for piece in read_sheet(sheet, settings, bad, remarks)]
    pieces = [piece for piece in pieces if len(piece.rows)]
    bad.settle(sum(len(piece.rows) for piece in pieces), settings.strict)
    if not pieces:
        bad.remarks.warn("it has a header but no rows")
    remarks.absorb(bad.remarks, f"{source.name}: ")
    return Reading(source, pieces, remarks, bad.total)
