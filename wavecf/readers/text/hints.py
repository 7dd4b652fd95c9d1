"""Why a text has no header that wavecf can read, with the options that would read it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from wavecf.errors import DataError, NotARecordError
from wavecf.models.arrays import Ints
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.names import holds_data
from wavecf.readers.columns.provider import UNKNOWN
from wavecf.readers.columns.spelling import BRACKETS
from wavecf.readers.matrices.scatter_layout import looks_like_a_grid
from wavecf.readers.sheets.sheet import SEPARATORS, is_data, numbers, shown, split
from wavecf.readers.times.parts import time_columns
from wavecf.records.name_words import is_not_the_sea_state, name_words
from wavecf.records.quantities import direction_rank
from wavecf.wording import Phrase, in_a_row, listed, option_phrase

_SAMPLED_LINES = 60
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
_DATE = re.compile(r"(\d{4}[-/.]\d\d?[-/.]\d|\d\d?[-/. ]\w{1,3}[-/. ]\d\d|(19|20)\d\d[01]\d[0-3]\d)")
_CLOCK = re.compile(r"\d\d?:\d\d")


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
    if re.match(r"\d\d(\d\d)? +\d+ +\d+ +\d+ ", top[0]) and not choices.by_role:
        advice = Phrase("put NDBC's header line back, or give the columns by number with {--column}")
        return DataError(f"line {line_numbers[0]}: rows of numbers with no header", advice)
    table = _table_in(top, choices)
    if table is None:
        return NotARecordError(f"no header names a time and a wave height (line {line_numbers[0]} is {shown(top[0])})")
    line, names = f"line {line_numbers[table.first_line]}", listed(table.names)
    for role, index in choices.columns_in(table.names).items():
        if index is None:
            statement = "{line}: no column has the name given in {--column:{role}={typed}}; there are {names}"
            return NotARecordError(Phrase(statement, line=line, role=role, typed=choices.typed(role), names=names))

    lacking, options = [], []
    if not time_columns(table.names, choices):
        lacking.append("the time")
        options += [f"time={time}" for time in _possible_times(table)[:1]]
    heights = []
    if not holds_data(table.names, UNKNOWN, choices):
        lacking.append("wave height, period, wind or current")
        heights = _possible_heights(table)
        options += [f"hs={height}" for height in heights[:1]]
    statement = f"{line}: no column is known as {', nor as '.join(lacking)} among {names}"
    if not table.has_header:
        statement = f"{line}: it has no header, so its columns go by number"
    if len(heights) > 1:
        statement += f"; the values of {listed(heights)} could be a wave height"
    if len(options) < len(lacking) or not options:
        return NotARecordError(statement, Phrase("name the columns with {--column}"))
    typed = in_a_row([option_phrase("--column", option) for option in options])
    return NotARecordError(statement, Phrase("name the right one, as in {typed}", typed=typed))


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
    sample = [lines[index] for index in rows if index >= first and len(lines[index]) == len(names)][:_SAMPLED_LINES]
    columns = [[cells[column] for cells in sample] for column in range(len(names))]
    return _Table(names, header is not None, first, columns)


def _possible_times(table: _Table) -> list[str]:
    """Each column of dates, joined with the next one if that has its clock times."""
    times = []
    for index, cells in enumerate(table.columns):
        if cells and all(map(_DATE.match, cells)):
            following = table.columns[index + 1] if index + 1 < len(table.columns) else []
            has_clock_beside = following and all(map(_CLOCK.match, following))
            times.append("+".join(table.names[index : index + 2]) if has_clock_beside else table.names[index])
    return times


def _possible_heights(table: _Table) -> list[str]:
    """The columns whose values could be heights in metres, else in centimetres; those named as heights first."""
    times = time_columns(table.names, Choices()).values()
    in_metres, in_centimetres = [], []
    for index, (name, cells) in enumerate(zip(table.names, table.columns, strict=True)):
        values, garbled = numbers(pa.array(cells, pa.string()))
        values = values[~np.isnan(values)]
        if index in times or not name or garbled.any() or not len(values) or values.min() < 0:
            continue
        if is_not_the_sea_state(name) or (len(values) > 5 and np.ptp(values) == 0):
            continue
        if 0.05 <= np.median(values) <= 6:
            in_metres.append(name)
        elif 20 <= np.median(values) <= 600 and not BRACKETS.search(name) and direction_rank(name) is None:
            in_centimetres.append(f"{name} (cm)")
    return sorted(in_metres or in_centimetres, key=lambda name: "height" not in name_words(name).concepts)
