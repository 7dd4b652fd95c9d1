"""Zip archives and Excel workbooks, as the files or sheets that they hold."""

import csv
import datetime
import io
import itertools
import lzma
import os
import re
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import IO, Any, cast

from wavecf.constants import MIB
from wavecf.errors import DataError, NotARecordError
from wavecf.readers.unpacking.decoding import too_large
from wavecf.readers.unpacking.marks import ARCHIVE_MARKS, OLD_WORKBOOK_MARK

_ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    NotImplementedError,
    RuntimeError,
    ValueError,
    OSError,
)


MOST_COLUMNS = 1024
"""Only so many columns of a sheet are read. Each row is padded to its last cell, so a stray one far out is costly."""
_MOST_ROWS = 1 << 20
"""No program writes a longer sheet."""


@dataclass(frozen=True)
class Member:
    name: str
    content: bytes
    is_sheet: bool
    counts_from_1904: bool = False
    """Whether its workbook counts serial dates from 1904, as old ones from a Mac do."""
    is_too_wide: bool = False


@dataclass(frozen=True)
class _Worksheet:
    name: str
    rows: Callable[[int | None], Iterable[Sequence[object]]]
    """Gives the rows, up to a number of columns if that is given."""
    counts_from_1904: bool


def _workbook(file: IO[bytes]) -> Iterator[_Worksheet]:
    import openpyxl

    book = openpyxl.load_workbook(file, read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs write wrong ones
        yield _Worksheet(sheet.title, partial(_rows, sheet), counts_from_1904=book.epoch.year == 1904)


def _rows(sheet: Any, columns: int | None) -> Iterable[Sequence[object]]:
    return cast(Iterable[Sequence[object]], sheet.iter_rows(max_col=columns, values_only=True))


def _old_workbook(file: IO[bytes]) -> Iterator[_Worksheet]:
    import xlrd

    file.seek(0)
    book = xlrd.open_workbook(file_contents=file.read(), logfile=io.StringIO(), ragged_rows=True)

    def value(cell: Any) -> object:
        if cell.ctype != xlrd.XL_CELL_DATE:
            return None if cell.ctype == xlrd.XL_CELL_ERROR else cell.value
        when = xlrd.xldate_as_datetime(cell.value, book.datemode)
        return when.time() if cell.value < 1 else when

    def rows(sheet: Any, columns: int | None) -> Iterable[Sequence[object]]:
        return ([value(cell) for cell in row[:columns]] for row in sheet.get_rows())

    for sheet in book.sheets():
        yield _Worksheet(sheet.name, partial(rows, sheet), counts_from_1904=book.datemode == 1)


def _sheets(book: Iterator[_Worksheet], max_mib: float) -> list[Member]:
    members: list[Member] = []
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that openpyxl does not keep
            for sheet in book:
                room = max_mib * MIB - sum(len(member.content) for member in members)
                content = _as_text(sheet.rows(None), room, max_mib)
                is_too_wide = content is None
                if content is None:
                    content = _as_text(sheet.rows(MOST_COLUMNS), room, max_mib)
                if content:
                    facts = {"counts_from_1904": sheet.counts_from_1904, "is_too_wide": is_too_wide}
                    members.append(Member(sheet.name, content, is_sheet=True, **facts))
    except (DataError, MemoryError):
        raise
    except Exception as error:  # noqa: BLE001 (both libraries raise whatever their parsers meet)
        raise NotARecordError(f"it is a damaged workbook, or another kind of document ({error})") from None
    return members


def _as_text(rows: Iterable[Sequence[object]], room: float, max_mib: float) -> bytes | None:
    """Tab-separated text of at most `room` bytes; None as soon as a row has more than `MOST_COLUMNS` cells."""
    lines: list[list[str]] = []
    size = 0
    for row in itertools.islice(rows, _MOST_ROWS):
        if len(row) > MOST_COLUMNS:
            return None
        cells = [_spelt(cell) for cell in _without_padding(row)]
        lines.append(cells)
        size += 1 + sum(len(cell) + 1 for cell in cells)
        if size > room:
            raise too_large(max_mib)
    width = max(map(len, lines), default=0)
    if width * len(lines) > room:
        raise too_large(max_mib)
    if not any(map(any, lines)):
        return b""
    text = io.StringIO()
    csv.writer(text, delimiter="\t").writerows(cells + [""] * (width - len(cells)) for cells in lines)
    return text.getvalue().encode()


def _without_padding(row: Sequence[object]) -> Iterator[object]:
    """The cells up to the last that has a value. Counting the empty ones is far quicker than visiting them."""
    values_left = len(row) - row.count(None)
    for cell in row:
        if not values_left:
            return
        if cell is not None:
            values_left -= 1
        yield cell


def is_archive(file: IO[bytes]) -> bool:
    file.seek(0)
    return file.read(4) in ARCHIVE_MARKS


def members(file: IO[bytes], max_mib: float) -> list[Member]:
    """A zip's files, but not hidden ones; or each sheet of a workbook as tab-separated text; all in memory."""
    file.seek(0)
    if file.read(4) == OLD_WORKBOOK_MARK:
        if file.seek(0, os.SEEK_END) > max_mib * MIB:
            raise too_large(max_mib)
        return _sheets(_old_workbook(file), max_mib)
    try:
        with zipfile.ZipFile(file) as archive:
            entries = sorted(archive.infolist(), key=lambda entry: entry.filename)
            if sum(entry.file_size for entry in entries) > max_mib * MIB:  # zipfile gives no more than is declared
                raise too_large(max_mib)
            if "[Content_Types].xml" in archive.namelist():
                return _sheets(_workbook(file), max_mib)
            shown = (e for e in entries if not e.is_dir() and not re.search(r"(^|/)(\.[^./]|__MACOSX)", e.filename))
            return [Member(entry.filename, archive.read(entry), is_sheet=False) for entry in shown]
    except _ZIP_FAULTS as error:
        raise DataError(f"the zip archive is damaged or cannot be unpacked ({error})") from None


def _spelt(cell: object) -> str:
    """A date at midnight has no clock, so that a column of times beside it can give one."""
    if isinstance(cell, datetime.datetime):
        return (cell + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds").removesuffix(" 00:00:00")
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else " ".join(str(cell).split())
