"""Finds the headers in a text. Each header and the rows under it are a block; `cat` makes files with several."""

import functools
import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError, EmptyError, NotARecordError
from wavecf.models.arrays import Ints, Mask
from wavecf.readers import fixed_width, names
from wavecf.readers.sheet import BadRows, as_mask, characters, shown, split
from wavecf.readers.spelling import BRACKETS, listed, squash

TITLE_LINES = 200
"""How far down the first header may stand."""
_SEPARATORS = ("\t", ";", ",", "|", None)
_HAS_NUMBER = r'(^|[,;\t|])[ "]*[-+.]?\d'
_NDBC_HEADER = r'(?i)^[#" ]*YY'
_COMMENT = r'^("?#[^,;\t|]*$|"?# |```|[%!]|//)'
_MARK = re.compile(r"^\s*(?:[#%!*]+|//)")
_DATE = re.compile(r'"?(\d{4}[-/.]\d\d?[-/.]\d|\d\d?[-/. ]\w{1,3}[-/. ]\d\d)')
DATE_AND_CLOCK = r"(\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}) +(\d\d?:\d\d)"
_PIECE = 8 << 20


@dataclass(frozen=True)
class Header:
    names: list[str]
    separator: str | None
    """None for white space."""
    joins_clock: bool = True
    """Whether, among white space, a date and the clock time after it are one cell."""

    @property
    def ndbc_text(self) -> bool:
        return self.separator is None and names.is_ndbc(self.names)


@dataclass(frozen=True)
class Block:
    header: Header
    units: list[str]
    rows: pa.Array
    lines: Ints
    unterminated: bool
    """No line end follows the last row, so it may have been cut."""
    titles: list[str]


def find_blocks(content: bytes, choices: Sequence[str], bad: BadRows) -> list[Block]:
    rows, lines, open_ends = _split_lines(content)
    first = _first_header(rows, lines, choices)
    headers = {first[0]: first[1]}
    wordy = _matches(rows, _NDBC_HEADER) | ~_matches(rows, _HAS_NUMBER, for_numbers=True)
    for index in np.flatnonzero(wordy[first[0] + 1 :])[:20_000] + first[0] + 1:
        if header := _as_header(rows[index].as_py(), tuple(choices)):
            headers[int(index)] = header

    titles = rows[: first[0]]
    if first[1].ndbc_text:
        bad.add(
            lines[: first[0]][as_mask(pc.match_substring_regex(titles, r"^\d+ +\d+ +\d+ "))], "no header is above it"
        )
    blocks = []
    for (start, header), stop in zip(headers.items(), [*list(headers)[1:], len(rows)], strict=True):
        if not header.ndbc_text:
            header = _fitted(header, rows[start].as_py(), rows[start + 1 : min(stop, start + 30)].to_pylist())
        under = rows[start + 1].as_py() if start + 1 < stop else None
        units = _units(_header_cells(under, header.separator), header) if under else None
        body = slice(start + (1 if units is None else 2), stop)
        data = ~_matches(rows[body], _COMMENT)
        kept, own = lines[body][data], rows[body] if data.all() else rows[body].filter(data)
        if header.separator is None and not header.ndbc_text:
            line_of = functools.cache(lambda: content.decode().split("\n"))
            own, units = fixed_width.filled(own, kept, int(lines[start]), header.names, units, line_of)
        unterminated = bool(len(kept)) and kept[-1] in open_ends and lines[stop - 1] == kept[-1]
        blocks.append(Block(header, units or [""] * len(header.names), own, kept, unterminated, titles.to_pylist()))
    return blocks


def first_header(head: bytes, choices: Sequence[str]) -> Header:
    rows, lines, _ = _split_lines(head)
    return _first_header(rows, lines, choices)[1]


def _matches(rows: pa.Array, pattern: str, *, for_numbers: bool = False) -> Mask:
    """Nearly every row starts with a digit. Those get the answer `for_numbers`, and only the rest are searched."""
    matches = np.full(len(rows), for_numbers)
    text, offsets = characters(rows)
    first = text[np.minimum(offsets[:-1], len(text) - 1)] if len(text) else np.zeros(len(rows))
    if len(others := np.flatnonzero((first < ord("0")) | (first > ord("9")) | (np.diff(offsets) == 0))):
        matches[others] = as_mask(pc.match_substring_regex(rows.take(others), pattern))
    return matches


def _split_lines(content: bytes) -> tuple[pa.Array, Ints, set[int]]:
    """The lines that hold something, their numbers, and the numbers of those that no line end follows."""
    rows, numbers, open_ends = [pa.array([], pa.large_string())], [np.empty(0, np.int64)], set()
    start, line = 0, 1
    joints = _joined_headers(content)
    while start < len(content):
        stop = content.find(b"\n", start + _PIECE) + 1 or len(content)
        if joints and joints[0] <= stop:
            stop = joints.pop(0)
        piece = pc.split_pattern(
            pa.array([content[start:stop]], pa.large_binary()).cast(pa.large_string()), "\n"
        ).values
        filled = np.flatnonzero(_matches(piece, r'[^ \t,;|"]', for_numbers=True))
        rows.append(pc.ascii_trim(piece.take(filled), " "))
        numbers.append(filled + line)
        start, line = stop, line + len(piece) - 1
        if not content.endswith(b"\n", 0, stop):
            open_ends.add(line)
    return rows[-1] if len(rows) == 2 else pa.concat_arrays(rows), np.concatenate(numbers), open_ends


def _joined_headers(content: bytes) -> list[int]:
    """Where an NDBC header starts in mid-line, because the file before it had no last line end."""
    starts = []
    for match in re.finditer(rb"YY(?:YY)? +MM +DD +hh", content[: content.rfind(b"Y") + 256]):
        start = match.start() - content.endswith(b"#", 0, match.start())
        if re.match(rb" *\d+ +\d", content[content.rfind(b"\n", 0, start) + 1 : start]):
            starts.append(start)
    return starts


def _first_header(rows: pa.Array, lines: Ints, choices: Sequence[str]) -> tuple[int, Header]:
    top = rows[:TITLE_LINES].to_pylist()
    if not top:
        raise EmptyError("the file is empty")
    for index, line in enumerate(top):
        if header := _as_header(line, tuple(choices)):
            if [squash(name) for name in header.names[:3]] == ["stn", "lat", "lon"]:
                raise NotARecordError("it is a snapshot of many stations at one time, not a record")
            return index, header
    for index, (line, below) in enumerate(itertools.pairwise(top)):  # pandas writes its index with no name
        unnamed = re.sub(r'^(""|"?(Unnamed: 0|index)"?)?(?=[,;\t|])', "time", line)
        if unnamed != line and _DATE.match(below) and (header := _as_header(unnamed, tuple(choices))):
            return index, header
    for line, number in zip(top, lines, strict=False):
        cells = max((split(line, separator) for separator in _SEPARATORS[:-1]), key=len)
        cells = cells if len(cells) > 1 else split(line, None)
        if names.is_ndbc(cells) or (len(cells) > 1 and "," not in cells[0] and names.time_columns(cells, choices)):
            raise NotARecordError(
                f"line {number}: no column is known as wave height, period, wind or current among "
                f"{listed(cells)}; name one with --column hs=NAME"
            )
        if len(cells) > 1 and names.holds_data(cells, choices):
            raise NotARecordError(
                f"line {number}: no column is known as the time among {listed(cells)}; name it with --column time=NAME"
            )
    if re.match(r"\d\d(\d\d)? +\d+ +\d+ +\d+ ", top[0]):
        raise DataError(f"line {lines[0]}: rows of numbers with no header; put NDBC's header line back")
    raise NotARecordError(
        f"no header names a time and a wave height (line {lines[0]} is {shown(top[0])}); "
        "for a table, name them with --column time=NAME --column hs=NAME"
    )


@functools.lru_cache(maxsize=256)
def _as_header(line: str, choices: tuple[str, ...]) -> Header | None:
    for separator in _SEPARATORS:
        if separator is not None and separator not in line:
            continue
        cells = _header_cells(line, separator)
        while cells and not cells[-1]:
            cells.pop()
        if names.time_columns(cells, choices) and names.holds_data(cells, choices):
            prose = (
                separator is None
                and not names.is_ndbc(cells)
                and re.search(r"[,;:]|\b(and|of|the|for)\b", BRACKETS.sub("", line))
            )
            return None if prose else Header(cells, separator)
    cells = re.split(r"\s{2,}", _MARK.sub("", line).strip())  # names of several words, set apart by more than one space
    if names.time_columns(cells, choices) and names.holds_data(cells, choices):
        return Header(cells, None)
    return None


def _units(cells: list[str], header: Header) -> list[str] | None:
    """The row under a header, if it holds units and no values."""
    if not any(cells) or any(re.match(r"[-+.]?\d", cell) for cell in cells):
        return None
    if header.separator is None and len(cells) != len(header.names):
        wordy = squash(cells[0] if cells else "") == "yr" or not header.ndbc_text
        return [""] * len(header.names) if wordy else None
    return (cells + [""] * len(header.names))[: len(header.names)]


def _header_cells(line: str, separator: str | None) -> list[str]:
    """Less a comment mark. What stands in brackets is never split, and among white space belongs to the name before."""
    line = line if re.match(r"#\w", line) else _MARK.sub("", line)
    if separator is None:
        return re.findall(r"[^\s(\[]+(?: ?[(\[][^)\]]*[)\]])*|[(\[][^)\]]*[)\]]", line.strip('",;\t '))
    hidden = re.sub(r"\([^()]{0,30}\)|\[[^\[\]]{0,30}\]", lambda match: match[0].replace(separator, "\0"), line)
    return [cell.replace("\0", separator) for cell in split(hidden, separator)]


def _fitted(header: Header, line: str, below: list[str]) -> Header:
    """The header with the separator of its rows, where that is not its own, or its names have spaces in them."""
    below = [row for row in below if re.search(_HAS_NUMBER, row) and not re.match(_COMMENT, row)]
    spaced = re.split(r"\s{2,}|\t", _MARK.sub("", line).strip())
    options = [header, replace(header, joins_clock=False)]
    options += [
        Header(cells, separator, joins)
        for cells in (header.names, *[spaced] * (header.separator is None))
        for separator in _SEPARATORS
        for joins in (True, False)
    ]

    def fits(option: Header) -> bool:
        rows = [re.sub(DATE_AND_CLOCK, r"\1T\2", row) if option.joins_clock else row for row in below]
        widths = [len(split(row, option.separator)) for row in rows]
        padded = option is header and header.separator is not None
        return sum(width == len(option.names) or (padded and width > 1) for width in widths) > len(widths) / 2

    return next(filter(fits, options), header)
