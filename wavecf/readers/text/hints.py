"""Why a text has no header that wavecf can read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from wavecf.errors import DataError, NotARecordError
from wavecf.models.arrays import Ints
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.names import holds_data
from wavecf.readers.columns.provider import UNKNOWN
from wavecf.readers.columns.spelling import BRACKETS
from wavecf.readers.hints.unknown_columns import SAMPLED_ROWS, unknown_columns
from wavecf.readers.matrices.scatter_layout import looks_like_a_grid
from wavecf.readers.sheets.sheet import SEPARATORS, is_data, shown, split
from wavecf.readers.times.parts import time_columns
from wavecf.wording import Phrase

_BULLETIN = re.compile(
    r"^\W*(Cycle\s*:\s*\d{8}\b|[A-Z]{4}\d\d [A-Z]{4} \d{6}\b|DDHH +HS |day & *\| *Hst)", re.MULTILINE
)
"""The cycle or the columns of one of WAVEWATCH's, or the heading that the WMO gives to any."""
_BULLETIN_LINES = 12
_LEGACY_ENCODINGS = (
    "cp949",
    "cp932",
    "gb18030",
    "big5",
    "cp1251",
    "cp1250",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1256",
    "cp874",
)


@dataclass(frozen=True)
class _Table:
    """The first rows of a text, as far as they can be told without knowing its header."""

    names: list[str]
    """The columns' numbers, if it has no header."""
    has_header: bool
    first_line: int
    """The place of the header, or of the first row, among the lines."""
    columns: list[list[str]]


def why_no_header(top: Sequence[str], line_numbers: Ints, choices: Choices) -> DataError:
    """`top` holds the text's first lines, and `line_numbers` where they stand in the file."""
    if "hs_from_m" in top[0] or looks_like_a_grid(top):
        return NotARecordError(
            "it is a table by height and period, which has no times",
            Phrase("give a scatter table to `wavecf calc scatter`, and a power matrix to {--matrix}"),
        )
    if _BULLETIN.search("\n".join(top[:_BULLETIN_LINES])):
        return NotARecordError("it is a bulletin of one forecast or report, and not a record")
    if re.match(r"\d\d(\d\d)? +\d+ +\d+ +\d+ ", top[0]) and not choices.by_role:
        advice = Phrase("put NDBC's header line back, or give the columns by number with {--column}")
        return DataError(f"line {line_numbers[0]}: rows of numbers with no header", advice)
    table = _table_in(top, choices)
    if table is None:
        return NotARecordError(f"no header names a time and a wave height (line {line_numbers[0]} is {shown(top[0])})")
    error = unknown_columns(table.names, table.columns, choices, has_header=table.has_header)
    return error.within(f"line {line_numbers[table.first_line]}")


def encoding_of_names(raw: bytes, choices: Choices) -> str | None:
    """An encoding in which a text that is not UTF-8 holds the names that were typed, if any of them needs one."""
    typed = [BRACKETS.sub("", part).strip() for _, name in choices.by_role for part in name.split("+")]
    typed = [name for name in typed if not name.isascii()]
    for encoding in _LEGACY_ENCODINGS if typed else ():
        if all(name in raw.decode(encoding, errors="replace") for name in typed):
            return encoding
    return None


def _table_in(top: Sequence[str], choices: Choices) -> _Table | None:
    """Its rows are the lines that split as the last one does."""
    widest = max(SEPARATORS[:-1], key=lambda separator: len(split(top[-1], separator)))
    separator = widest if len(split(top[-1], widest)) > 1 else None
    lines = [split(line, separator) for line in top]
    wordy = [index for index, cells in enumerate(lines) if len(cells) > 1 and not is_data(cells)]
    rows = [index for index, cells in enumerate(lines) if len(cells) > 1 and is_data(cells)]
    wordy = [index for index in wordy if not rows or index < rows[-1]]
    known = [i for i in wordy if time_columns(lines[i], choices) or holds_data(lines[i], UNKNOWN, choices)]
    as_wide = [index for index in wordy if rows and len(lines[index]) == len(lines[rows[-1]])]
    header = next(iter([index for index in known if index in as_wide] or as_wide or known), None)
    if header is not None:
        names, first = lines[header], header
    elif rows:
        names, first = [str(number + 1) for number in range(len(lines[rows[0]]))], rows[0]
    else:
        return None
    sample = [lines[index] for index in rows if index >= first and len(lines[index]) == len(names)][:SAMPLED_ROWS]
    columns = [[cells[column] for cells in sample] for column in range(len(names))]
    return _Table(names, header is not None, first, columns)
