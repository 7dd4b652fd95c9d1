"""Tells whether a line is a header, how it is split, and why a text has none."""

import functools
import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from wavecf.errors import EmptyError, NotARecordError
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.long_layout import long_layout
from wavecf.readers.columns.names import holds_data
from wavecf.readers.columns.provider import UNKNOWN, Provider
from wavecf.readers.columns.providers import may_be_a_providers_time
from wavecf.readers.columns.spelling import BRACKETS, squash
from wavecf.readers.sheets.sheet import SEPARATORS, is_data, split
from wavecf.readers.text.hints import why_no_header
from wavecf.readers.text.lines import Lines
from wavecf.readers.times.parts import time_columns
from wavecf.records.reading import SNAPSHOT

TITLE_LINES = 200
"""How far down the first header may stand."""
HAS_NUMBER = r'(^|[,;\t|])[ "]*[-+.]?\d'
COMMENT = r'^("?#[^,;\t|]*$|"?# |```|[%!]|//|[-=_ ]{5,}$)'
DATE_AND_CLOCK = r"(\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}) +(\d\d?:\d\d)"
_COMMENT_MARK = re.compile(r"^\s*(?:[#%!*]+|//)")
_DATE = re.compile(r'"?(\d{4}[-/.]\d\d?[-/.]\d|\d\d?[-/. ]\w{1,3}[-/. ]\d\d)')
_PROSE = re.compile(r"[,;:]|\b(and|of|the|for)\b")


@dataclass(frozen=True)
class Header:
    names: list[str]
    separator: str | None
    """None for white space."""
    provider: Provider
    joins_clock: bool = True
    """Whether, among white space, a date and the clock time after it are one cell."""
    is_in_file: bool = True
    """False where the columns only go by number."""

    @property
    def ndbc_text(self) -> bool:
        return self.separator is None and self.provider.is_ndbc


def first_header(lines: Lines, choices: Choices) -> tuple[int, Header]:
    """The header, and its place among the lines."""
    top = tuple(lines.rows[:TITLE_LINES].to_pylist())
    if not top:
        raise EmptyError("the file is empty")
    numbered = _numbered_header(top, choices)
    of_long_table = None
    for index, line in enumerate(top[: numbered[0]] if numbered else top):
        header = as_header(line, top[:index], choices)
        if header and numbered and len(header.names) < len(numbered[1].names) - 1:
            continue  # a title, in which any word will do for a column that goes by number
        if header and not holds_data(header.names, header.provider, choices):
            of_long_table = of_long_table or (index, header)  # titles may be laid out so too, above the true header
        elif header:
            if [squash(name) for name in header.names[:3]] == ["stn", "lat", "lon"]:
                raise NotARecordError(SNAPSHOT)
            return index, header
    found = of_long_table or numbered
    if found:
        return found
    for index, (line, below) in enumerate(itertools.pairwise(top)):  # pandas writes its index with no name
        with_time = re.sub(r'^(""|"?(Unnamed: 0|index)"?)?(?=[,;\t|])', "time", line)
        if with_time != line and _DATE.match(below):
            header = as_header(with_time, top[:index], choices)
            if header:
                return index, header
    raise why_no_header(top, lines.numbers, choices)


@functools.lru_cache(maxsize=256)
def as_header(line: str, titles: tuple[str, ...], choices: Choices) -> Header | None:
    """A header names a time and something to analyse. `titles` are the lines above the file's first header."""
    for separator in SEPARATORS:
        if separator is not None and separator not in line:
            continue
        header = _header_of(header_cells(line, separator), separator, titles, choices)
        if header:
            is_prose = separator is None and not header.ndbc_text and _PROSE.search(BRACKETS.sub("", line))
            return None if is_prose else header
    return _header_of(_widely_spaced(line), None, titles, choices)


def header_cells(line: str, separator: str | None) -> list[str]:
    """Less a comment mark. What stands in brackets is never split, and among white space belongs to the name before."""
    if not re.match(r"#\w", line):
        line = _COMMENT_MARK.sub("", line)
    if separator is None:
        return re.findall(r"[^\s(\[]+(?: ?[(\[][^)\]]*[)\]])*|[(\[][^)\]]*[)\]]", line.strip('",;\t '))
    hidden = re.sub(r"\([^()]{0,30}\)|\[[^\[\]]{0,30}\]", lambda match: match[0].replace(separator, "\0"), line)
    return [cell.replace("\0", separator) for cell in split(hidden, separator)]


def fitted_to_rows(header: Header, line: str, below: list[str]) -> Header:
    """The header with the separator of its rows, where that is not its own, or its names have spaces in them."""
    below = [row for row in below if re.search(HAS_NUMBER, row) and not re.match(COMMENT, row)]
    name_lists = [header.names]
    if header.separator is None:
        name_lists.append(_widely_spaced(line))
    options = [header, replace(header, joins_clock=False)]
    for names, separator, joins_clock in itertools.product(name_lists, SEPARATORS, (True, False)):
        options.append(Header(names, separator, header.provider, joins_clock))

    def fits(option: Header) -> bool:
        rows = [re.sub(DATE_AND_CLOCK, r"\1T\2", row) if option.joins_clock else row for row in below]
        widths = [len(split(row, option.separator)) for row in rows]
        may_be_padded = option is header and header.separator is not None
        fitting = [width for width in widths if width == len(option.names) or (may_be_padded and width > 1)]
        return len(option.names) > 1 and len(fitting) > len(widths) / 2

    return next(filter(fits, options), header)


def _header_of(cells: list[str], separator: str | None, titles: Sequence[str], choices: Choices) -> Header | None:
    while cells and not cells[-1]:
        cells.pop()
    if not time_columns(cells, choices) and not may_be_a_providers_time(cells):
        return None
    provider = choices.provider_of(cells, titles)
    times = time_columns(cells, choices, provider)
    if not times or any(re.match(r"[-+.]?\d", cells[index]) for index in times.values()):  # a row is no header
        return None
    has_values = holds_data(cells, provider, choices) or long_layout(cells) is not None
    return Header(cells, separator, provider) if has_values else None


def _numbered_header(top: Sequence[str], choices: Choices) -> tuple[int, Header] | None:
    """For a table with no header whose columns the user gave by number: its first row, and a header of numbers."""
    for index, line in enumerate(top if choices.are_numbers else ()):
        for separator in SEPARATORS:
            cells = split(line, separator)
            names = [str(number) for number in range(1, len(cells) + 1)]
            if (
                is_data(cells)
                and None not in choices.columns_in(names).values()
                and holds_data(names, UNKNOWN, choices)
            ):
                return index, Header(names, separator, choices.provider or UNKNOWN, joins_clock=False, is_in_file=False)
    return None


def _widely_spaced(line: str) -> list[str]:
    """Names of several words, set apart by more than one space."""
    return re.split(r"\s{2,}|\t", _COMMENT_MARK.sub("", line).strip())
