"""One input, in any format, as pieces of stations' records."""

import io
from collections.abc import Callable
from dataclasses import replace
from enum import Enum, auto
from functools import partial
from pathlib import Path
from typing import IO

import pandas as pd

from wavecf.constants import MIB
from wavecf.errors import DataError, NotARecordError, naming
from wavecf.readers.columns.choices import Choices
from wavecf.readers.hints.trials import trying_remedies
from wavecf.readers.sheets.sheet import BadRows, Sheet
from wavecf.readers.tables import sites, spectra, typed
from wavecf.readers.tables.long_rows import with_variables_across
from wavecf.readers.tables.pieces import read_sheet
from wavecf.readers.text.headers import as_header, first_header
from wavecf.readers.text.hints import encoding_of_names
from wavecf.readers.text.lines import Lines
from wavecf.readers.text.sheets import text_sheets
from wavecf.readers.unpacking import archives, decoding
from wavecf.readers.unpacking.checksum import sha256_of
from wavecf.readers.unpacking.marks import MARK_BYTES, PARQUET_MARK, is_dataset
from wavecf.records.reading import Reading
from wavecf.records.record import Source
from wavecf.records.stations import is_labelled_simulated
from wavecf.remarks.call import PASSED_OVER
from wavecf.remarks.reading import CUT_SHORT, LEGACY_ENCODING, WIDE_SHEET
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings
from wavecf.wording import Phrase

_WORKBOOK_ENDINGS = (".xlsx", ".xls")
_Sheets = Callable[[ReadSettings, BadRows], list[Sheet]]
"""Splits one input into its cells, as these settings have it."""


class Kind(Enum):
    """What the start of a file shows."""

    NDBC = auto()
    ONE_SITE = auto()
    ANY_SITES = auto()
    """Only its rows can tell which stations it holds."""


def read_path(path: Path, label: str, settings: ReadSettings) -> Reading:
    with naming(label), path.open("rb") as file:
        return _read(file, label, settings)


def read_stream(file: IO[bytes], label: str, settings: ReadSettings) -> Reading:
    """`file` must be seekable; `label` names it in messages and in the list of sources."""
    with naming(label):
        return _read(file, label, settings)


def read_members(
    file: IO[bytes],
    path: Path,
    settings: ReadSettings,
    remarks: Remarks,
    take_dataset: Callable[[archives.Member], None] | None = None,
) -> list[tuple[Path, Reading]]:
    """Each record in a zip or a workbook, with the path that it would have as a file, which may name its station.

    Members that are not records are passed over, as in a folder. Those in netCDF go to `take_dataset`.
    """
    with naming(str(path)):
        members = archives.members(file, settings.max_size)
    readings: list[tuple[Path, Reading]] = []
    passed_over: list[NotARecordError] = []
    for member in members:
        try:
            if take_dataset and is_dataset(member.content):
                take_dataset(member)
            else:
                readings += _read_member(member, path, settings, remarks)
        except NotARecordError as error:
            passed_over.append(error)
        if sum(reading.text_bytes for _, reading in readings) > settings.max_size * MIB:
            raise decoding.too_large(settings.max_size).within(str(path))
    if len(passed_over) == len(members):
        raise passed_over[0] if passed_over else NotARecordError("it holds nothing").within(str(path))
    for refusal in passed_over:
        remarks.warn(PASSED_OVER, cause=refusal)
    if len(readings) == 1 and members[0].is_sheet:  # a workbook's only record is named after the workbook
        return [(path, readings[0][1])]
    return readings


def _read_member(
    member: archives.Member, archive: Path, settings: ReadSettings, remarks: Remarks
) -> list[tuple[Path, Reading]]:
    if member.is_sheet:
        location = archive.with_name(f"{archive.stem}-{member.name.replace('/', '-')}.tsv")
    else:
        location = archive.with_suffix("") / member.name.lstrip("/")
    content = io.BytesIO(member.content)
    is_workbook = archives.is_archive(content) and member.name.lower().endswith(_WORKBOOK_ENDINGS)
    if is_workbook and archive.suffix.lower() not in _WORKBOOK_ENDINGS:
        return read_members(content, location, settings, remarks)
    if member.is_sheet:  # its text is wavecf's own making, and so is UTF-8
        settings = settings.only(settings.given - {"encoding"})
    if member.counts_from_1904 and (settings.date_format or "").lower() == "excel":
        settings = replace(settings, date_format="excel1904")
    reading = read_stream(content, f"{archive}/{member.name}", settings)
    if member.is_too_wide:
        of_sheet = Remarks()
        of_sheet.warn(WIDE_SHEET, columns=archives.MOST_COLUMNS)
        reading.remarks.absorb(of_sheet, reading.source.name)
    if is_labelled_simulated(archive.name):
        reading = replace(reading, source=replace(reading.source, simulated=True))
    return [(location, reading)]


def read_pandas(data: pd.DataFrame | pd.Series, settings: ReadSettings) -> Reading:
    def sheets(settings: ReadSettings, _: BadRows) -> list[Sheet]:
        return [typed.pandas_sheet(data, Choices.of(settings))]

    with naming("the data"), trying_remedies(partial(_attempt, sheets), settings):
        return _gather(sheets, Source("pandas", ""), settings)


def kind_of(path: Path, settings: ReadSettings) -> Kind:
    """Whatever is wrong with a file shows when it is read."""
    choices = Choices.of(settings)
    try:
        with path.open("rb") as file:
            start = file.read(MARK_BYTES)
            if start.startswith(PARQUET_MARK) or is_dataset(start) or archives.is_archive(file):
                return Kind.ANY_SITES
            head = decoding.read_head(file, settings.encoding)
        if head.lstrip().startswith(b"{"):
            return Kind.ANY_SITES
        first_line = head.partition(b"\n")[0].decode(errors="replace")
        header = as_header(first_line.strip(" "), (), choices)  # which is quick, and serves for NDBC's files
        if header is None:
            _, header = first_header(Lines.of(head[: head.rfind(b"\n") + 1]), choices)
    except (DataError, OSError):
        return Kind.ONE_SITE
    if sites.may_hold_sites(header.names, choices):
        return Kind.ANY_SITES
    return Kind.NDBC if header.provider.is_ndbc else Kind.ONE_SITE


def _read(file: IO[bytes], label: str, settings: ReadSettings) -> Reading:
    source = Source(label, sha256_of(file), simulated=is_labelled_simulated(label))
    file.seek(0)
    if file.read(4) != PARQUET_MARK:
        return _read_text(file, source, settings)

    def sheets(settings: ReadSettings, _: BadRows) -> list[Sheet]:
        return [typed.parquet_sheet(file, settings.max_size, Choices.of(settings))]

    with trying_remedies(partial(_attempt, sheets), settings):
        return _gather(sheets, source, settings)


def _read_text(file: IO[bytes], source: Source, settings: ReadSettings) -> Reading:
    text_bytes, is_legacy = 0, False

    def sheets(settings: ReadSettings, bad: BadRows) -> list[Sheet]:
        nonlocal text_bytes, is_legacy
        text = decoding.read_text(file, settings.max_size, settings.encoding)  # let go as soon as it is split
        text_bytes, is_legacy = len(text.content), text.legacy_encoding
        return _text_sheets(text, settings, bad)

    def first_sheets(settings: ReadSettings, bad: BadRows) -> list[Sheet]:
        return _text_sheets(decoding.first_lines(file, settings.encoding), settings, bad)

    try:
        with trying_remedies(partial(_attempt, first_sheets), settings):
            reading = _gather(sheets, source, settings)
    except NotARecordError as error:
        if not is_legacy:
            raise
        raise _with_encoding_advice(error, decoding.raw_head(file), settings) from error
    return replace(reading, text_bytes=text_bytes)


def _attempt(sheets: _Sheets, settings: ReadSettings) -> list[pd.DataFrame]:
    return [piece.rows for piece in _gather(sheets, Source("", ""), settings).pieces]


def _with_encoding_advice(error: NotARecordError, head: bytes, settings: ReadSettings) -> NotARecordError:
    """A name that was not found in a text that is not UTF-8 may be there in another encoding."""
    encoding = encoding_of_names(head, Choices.of(settings))
    if encoding:
        advice = Phrase("its names are in another encoding, so add {--encoding:{name}}", name=encoding)
    elif error.message.advice:
        advice = Phrase("{advice}; it is not UTF-8, and {--encoding} mends garbled names", advice=error.message.advice)
    else:
        advice = Phrase("it is not UTF-8, and {--encoding} mends garbled names")
    return NotARecordError(replace(error.message, advice=advice))


def _text_sheets(text: decoding.Text, settings: ReadSettings, bad: BadRows) -> list[Sheet]:
    if text.cut_short:
        if settings.strict:
            raise DataError("the compressed data stops early, as after a broken download", "download it again")
        bad.remarks.warn(CUT_SHORT)
    if text.legacy_encoding:
        bad.remarks.warn(LEGACY_ENCODING)
    if text.content[:64].lstrip().startswith(b"{"):
        return [typed.json_sheet(text.content, Choices.of(settings))]
    return text_sheets(text, Choices.of(settings), bad)


def _gather(sheets_of: _Sheets, source: Source, settings: ReadSettings) -> Reading:
    remarks, bad = Remarks(), BadRows()
    sheets = sheets_of(settings, bad)
    spreading = spectra.spreading_in(source.name)
    if spreading:
        sheets = [sheet if sheet.realtime else replace(sheet, spreading=spreading) for sheet in sheets]
    sheets = [
        with_variables_across(sheet, Choices.of(settings), bad) if len(sheet.lines) else sheet for sheet in sheets
    ]
    pieces = [piece for sheet in sheets if len(sheet.lines) for piece in read_sheet(sheet, settings, bad, remarks)]
    pieces = [piece for piece in pieces if len(piece.rows)]
    bad.settle(sum(len(piece.rows) for piece in pieces), strict=settings.strict)
    remarks.absorb(bad.remarks.condensed(), source.name)
    if sheets:
        source = replace(source, provider=sheets[0].provider.name)
    is_ndbc = all(sheet.provider.is_ndbc for sheet in sheets)
    return Reading(source, pieces, remarks, skipped=bad.total, ndbc=is_ndbc)
