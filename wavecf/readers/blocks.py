"""Finds the headers in a text. Each header and the rows under it are a block; `cat` makes files with several."""

import csv
import functools
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError, NotARecordError
from wavecf.models.arrays import Ints, Mask
from wavecf.readers import names
from wavecf.readers.sheet import BadRows, as_mask, shown

TITLE_LINES = 200
"""How far down the first header may stand."""
_SEPARATORS = ("\t", ";", ",", "|", None)
_HAS_NUMBER = r'(^|[,;\t|])[ "]*[-+.]?\d'
_NDBC_HEADER = r'(?i)^[#" ]*YY'
_COMMENT = r'^("?#[^,;\t|]*$|"?# |```)'
_ZERO, _AFTER_NINE = (pa.scalar(character, pa.large_string()) for character in "0:")
_PIECE = 8 << 20


@dataclass(frozen=True)
class Header:
    names: list[str]
    separator: str | None
    """None for white space."""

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
    utc_offset: float | None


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
    offset = _stated_offset([split(title, first[1].separator) for title in titles.to_pylist()])
    blocks = []
    for (start, header), stop in zip(headers.items(), [*list(headers)[1:], len(rows)], strict=True):
        units = _units(split(rows[start + 1].as_py(), header.separator), header) if start + 1 < stop else None
        body = slice(start + (1 if units is None else 2), stop)
        data = ~_matches(rows[body], _COMMENT)
        kept = lines[body][data]
        unterminated = bool(len(kept)) and kept[-1] in open_ends and lines[stop - 1] == kept[-1]
        blocks.append(
            Block(header, units or [""] * len(header.names), rows[body].filter(data), kept, unterminated, offset)
        )
    return blocks


def first_header(head: bytes, choices: Sequence[str]) -> Header:
    rows, lines, _ = _split_lines(head)
    return _first_header(rows, lines, choices)[1]


def split(line: str, separator: str | None) -> list[str]:
    if separator is None:
        return line.strip('",;\t ').split()
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])]


def _matches(rows: pa.Array, pattern: str, *, for_numbers: bool = False) -> Mask:
    """Nearly every row starts with a digit. Those get the answer `for_numbers`, and only the rest are searched."""
    matches = np.full(len(rows), for_numbers)
    others = np.flatnonzero(as_mask(pc.or_(pc.less(rows, _ZERO), pc.greater_equal(rows, _AFTER_NINE))))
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
    return pa.concat_arrays(rows), np.concatenate(numbers), open_ends


def _joined_headers(content: bytes) -> list[int]:
    """Where an NDBC header starts in mid-line, because the file before it had no last line end."""
    starts = []
    for match in re.finditer(rb"YY(?:YY)? +MM +DD +hh", content):
        start = match.start() - content.endswith(b"#", 0, match.start())
        if re.match(rb" *\d+ +\d", content[content.rfind(b"\n", 0, start) + 1 : start]):
            starts.append(start)
    return starts


def _first_header(rows: pa.Array, lines: Ints, choices: Sequence[str]) -> tuple[int, Header]:
    top = rows[:TITLE_LINES].to_pylist()
    if not top:
        raise NotARecordError("the file is empty")
    for index, line in enumerate(top):
        if header := _as_header(line, tuple(choices)):
            if [names.squash(name) for name in header.names[:3]] == ["stn", "lat", "lon"]:
                raise NotARecordError("it is a snapshot of many stations at one time, not a record")
            return index, header
    for line, number in zip(top, lines, strict=False):
        cells = max((split(line, separator) for separator in _SEPARATORS[:-1]), key=len)
        if len(cells) == 1 and names.is_ndbc(cells := split(line, None)) and re.search(r"(alpha|r)[12]_1", line):
            raise NotARecordError("it is a directional spectrum, which holds no energy")
        if names.is_ndbc(cells) or (len(cells) > 1 and "," not in cells[0] and names.time_columns(cells, choices)):
            raise NotARecordError(
                f"line {number}: no column is known as wave height, period, wind or current among "
                f"{names.listed(cells)}; name one with --column hs=NAME"
            )
        if len(cells) > 1 and names.holds_data(cells, choices):
            raise NotARecordError(
                f"line {number}: no column is known as the time among {names.listed(cells)}; "
                "name it with --column time=NAME"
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
        cells = split(line, separator)
        if cells[:1] == ["#"] and separator is None:
            cells = cells[1:]
        while cells and not cells[-1]:
            cells.pop()
        if names.time_columns(cells, choices) and names.holds_data(cells, choices):
            prose = separator is None and not names.is_ndbc(cells) and re.search(r"[,;:]|\b(and|of|the|for)\b", line)
            return None if prose else Header(cells, separator)
    return None


def _units(cells: list[str], header: Header) -> list[str] | None:
    """The row under a header, if it holds units and no values."""
    if any(re.match(r"[-+.]?\d", cell) for cell in cells):
        return None
    if header.separator is None and len(cells) != len(header.names):
        return [""] * len(header.names) if names.squash(cells[0]) == "yr" else None
    return (cells + [""] * len(header.names))[: len(header.names)]


def _stated_offset(titles: list[list[str]]) -> float | None:
    """Hindcast exports give `Time Zone` in a row of names above a row of values, or beside its value."""
    for number, cells in enumerate(titles):
        for index, cell in enumerate(cells):
            if names.squash(cell) == "timezone":
                below = titles[number + 1][index : index + 1] if number + 1 < len(titles) else []
                for value in (*cells[index + 1 : index + 2], *below):
                    if match := re.fullmatch(r"(?:UTC|GMT)?([-+]?(?:1[0-4]|0?\d)(?:\.\d+)?)", value):
                        return float(match[1])
    return None
