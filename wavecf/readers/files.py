"""One input, in any format, as pieces of stations' records."""

import hashlib
import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import Enum, auto
from pathlib import Path
from typing import IO

import pandas as pd

from wavecf.errors import DataError, NotARecordError, Remarks
from wavecf.models.calendar import years_of
from wavecf.readers import archives, blocks, names, rows, sites, spectra, typed, unpack
from wavecf.readers.netcdf.origin import MARKS
from wavecf.readers.sheet import BadRows, Sheet
from wavecf.readers.values import Piece, read_sheet
from wavecf.records.record import Source
from wavecf.settings.reading import ReadSettings


@dataclass(frozen=True)
class Reading:
    source: Source
    pieces: list[Piece]
    remarks: Remarks
    skipped: int
    ndbc: bool = False
    """Whether it is laid out as NDBC's own files are."""
    size: int = 0
    """Of its text, in bytes."""

    @property
    def years(self) -> frozenset[int]:
        """Those that it has rows in."""
        return frozenset().union(*(years_of(piece.rows["time"].to_numpy()) for piece in self.pieces))


class Kind(Enum):
    """What the start of a file shows."""

    NDBC = auto()
    ONE_SITE = auto()
    ANY_SITES = auto()
    """Only its rows can tell which stations it holds."""


def read_path(path: Path, label: str, settings: ReadSettings) -> Reading:
    with naming(label), path.open("rb") as file:
        return _read(file, label, settings)


def read_members(
    file: IO[bytes],
    path: Path,
    settings: ReadSettings,
    remarks: Remarks,
    datasets: Callable[[archives.Member], None] | None = None,
) -> list[tuple[Path, Reading]]:
    """Each record in a zip or a workbook, with the path that it would have as a file, which may name its station.

    Members that are not records are passed over, as in a folder. Those in netCDF go to `datasets`.
    """
    with naming(str(path)):
        members = archives.members(file, settings.max_size)
    readings, passed, size = list[tuple[Path, Reading]](), list[NotARecordError](), 0
    taken = 0
    for member in members:
        content, label = io.BytesIO(member.content), f"{path}/{member.name}"
        unpacked = (
            path.with_name(f"{path.stem}-{member.name.replace('/', '-')}.tsv")
            if member.is_sheet
            else path.with_suffix("") / member.name.lstrip("/")
        )
        try:
            if datasets and member.content.startswith(MARKS):
                datasets(member)
                own, taken = [], taken + 1
            elif (
                archives.is_archive(content)
                and member.name.lower().endswith((".xlsx", ".xls"))
                and path.suffix.lower() not in (".xlsx", ".xls")
            ):
                own = read_members(content, unpacked, settings, remarks)
            else:
                own = [(unpacked, read_stream(content, label, settings))]
        except NotARecordError as error:
            passed.append(error)
            continue
        readings += own
        if (size := size + sum(reading.size for _, reading in own)) > settings.max_size * unpack.MIB:
            raise DataError(f"{path}: {unpack.too_large(settings.max_size)}")
    if not readings and not taken:
        raise passed[0] if passed else NotARecordError(f"{path}: it holds nothing")
    for refusal in passed:
        remarks.warn(f"passed over {refusal}")
    return [(path, readings[0][1])] if len(readings) == 1 and members[0].is_sheet else readings


def read_stream(file: IO[bytes], label: str, settings: ReadSettings) -> Reading:
    """`file` must be seekable; `label` names it in messages and in the list of sources."""
    with naming(label):
        return _read(file, label, settings)


def read_pandas(data: pd.DataFrame | pd.Series, settings: ReadSettings) -> Reading:
    with naming("the data"):
        return _gather([typed.pandas_sheet(data, settings.column)], Source("pandas", ""), BadRows(), settings)


def kind_of(path: Path, settings: ReadSettings) -> Kind:
    """Whatever is wrong with a file shows when it is read."""
    try:
        with path.open("rb") as file:
            if file.read(4) in (typed.PARQUET_MARK, *MARKS) or archives.is_archive(file):
                return Kind.ANY_SITES
            if (head := unpack.read_head(file)).lstrip().startswith(b"{"):
                return Kind.ANY_SITES
        if re.match(rb"#?YY(YY)? +MM +DD +hh", head):
            return Kind.NDBC
        header = blocks.first_header(head[: head.rfind(b"\n") + 1], settings.column)
    except (DataError, OSError):
        return Kind.ONE_SITE
    if sites.may_hold_sites(header.names, settings.column):
        return Kind.ANY_SITES
    return Kind.NDBC if names.is_ndbc(header.names) else Kind.ONE_SITE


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
    bad, size = BadRows(), 0
    file.seek(0)
    if file.read(4) == typed.PARQUET_MARK:
        sheets = [typed.parquet_sheet(file, settings.max_size, settings.column)]
    else:
        sheets, size = _text_sheets(text := unpack.read_text(file, settings.max_size), settings, bad), len(text.content)
        del text
    if spreading := spectra.spreading_in(label):
        sheets = [sheet if sheet.realtime else replace(sheet, spreading=spreading) for sheet in sheets]
    file.seek(0)
    digest = hashlib.sha256()
    while chunk := file.read(unpack.MIB):
        digest.update(chunk)
    return replace(_gather(sheets, Source(label, digest.hexdigest()), bad, settings), size=size)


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
        if sheet := rows.aligned_sheet(block):
            sheets.append(sheet)
            continue
        cells = rows.split_rows(block, bad, text.cut_short and block is every[-1])
        if (lead := names.first_pair(block.header.names)) is not None:
            sheets += spectra.pair_sheets(block, lead, cells, bad)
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
    return Reading(source, pieces, remarks, bad.total, all(names.is_ndbc(sheet.names) for sheet in sheets))
