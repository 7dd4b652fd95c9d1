"""Parts a text into blocks, each a header and the rows under it; `cat` makes files with several."""

import functools
import itertools
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.models.arrays import Ints
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.spelling import squash
from wavecf.readers.sheets.sheet import BadRows, as_mask
from wavecf.readers.text import fixed_width
from wavecf.readers.text.headers import (
    COMMENT,
    HAS_NUMBER,
    Header,
    as_header,
    first_header,
    fitted_to_rows,
    header_cells,
)
from wavecf.readers.text.lines import Lines, matching_rows

_NDBC_HEADER = r'(?i)^[#" ]*YY'
_MOST_LINES_TRIED = 20_000
"""Only so many lines with no number in them are tried as further headers."""


@dataclass(frozen=True, kw_only=True)
class Block:
    header: Header
    units: list[str]
    rows: pa.Array
    lines: Ints
    unterminated: bool
    """No line end follows the last row, so it may have been cut."""
    titles: Sequence[str]


def find_blocks(content: bytes, choices: Choices, bad: BadRows) -> list[Block]:
    lines = Lines.of(content)
    first, header = first_header(lines, choices)
    titles = tuple(lines.rows[:first].to_pylist())
    if header.ndbc_text:
        is_row = as_mask(pc.match_substring_regex(lines.rows[:first], r"^\d+ +\d+ +\d+ "))
        bad.add(lines.numbers[:first][is_row], "no header is above it")

    headers = {first: header}
    is_wordy = matching_rows(lines.rows, _NDBC_HEADER) | ~matching_rows(lines.rows, HAS_NUMBER, for_numbers=True)
    is_wordy[: first + 1] = False
    for index in np.flatnonzero(is_wordy)[:_MOST_LINES_TRIED] if header.is_in_file else ():
        later = as_header(lines.rows[index].as_py(), titles, choices)
        if later:
            headers[int(index)] = later

    untrimmed = functools.cache(lambda: content.decode().split("\n"))
    spans = itertools.pairwise([*headers, len(lines.rows)])
    return [_block(headers[start], lines, range(start, stop), titles, untrimmed) for start, stop in spans]


def _block(
    header: Header, lines: Lines, span: range, titles: Sequence[str], untrimmed: Callable[[], list[str]]
) -> Block:
    """`span` holds the places of the header and its rows among the lines; `untrimmed` gives the text's own lines."""
    header_line, *below = lines.rows[span.start : min(span.stop, span.start + 30)].to_pylist()
    units, first_row = None, span.start
    if header.is_in_file:
        header, units = _with_units(header, header_line, below)
        first_row += 1 if units is None else 2
    body = slice(first_row, span.stop)
    rows, numbers = lines.rows[body], lines.numbers[body]
    is_comment = matching_rows(rows, COMMENT)
    if is_comment.any():
        rows, numbers = rows.filter(~is_comment), numbers[~is_comment]
    if header.separator is None and header.is_in_file and not header.ndbc_text:
        layout = fixed_width.ColumnLayout(header.names, int(lines.numbers[span.start]), untrimmed)
        rows = layout.filled(rows, numbers)
        if units is not None and not any(units):
            units = layout.units()
    last = lines.numbers[span.stop - 1]
    return Block(
        header=header,
        units=units or [""] * len(header.names),
        rows=rows,
        lines=numbers,
        unterminated=len(numbers) > 0 and numbers[-1] == last and last in lines.unterminated,
        titles=titles,
    )


def _with_units(header: Header, line: str, below: list[str]) -> tuple[Header, list[str] | None]:
    """The header as its rows show it to be split, and the units under it."""
    if not below:
        return header, None
    under = header_cells(below[0], header.separator)
    if (
        header.separator is None
        and under[:3] == ["h", "m", "s"]
        and list(map(squash, header.names[:2])) == ["date", "time"]
    ):
        # WAVEWATCH sets three columns under its one name for the time.
        return replace(header, names=["Date", "hour", "minute", "second", *header.names[2:]]), ["", *under]
    if not header.ndbc_text:
        header = fitted_to_rows(header, line, below)
    return header, _units(header_cells(below[0], header.separator), header)


def _units(cells: list[str], header: Header) -> list[str] | None:
    """The row under a header, if it holds units and no values. They are blank if they cannot be told apart."""
    width = len(header.names)
    if not any(cells) or any(re.match(r"[-+.]?\d", cell) for cell in cells):
        return None
    if header.separator is None and len(cells) != width:
        is_units_line = squash(cells[0]) == "yr" or not header.ndbc_text
        return [""] * width if is_units_line else None
    return (cells + [""] * width)[:width]
