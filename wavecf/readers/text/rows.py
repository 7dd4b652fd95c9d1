"""Splits a block's rows into cells, and sets aside the rows whose cells cannot be trusted to line up."""

import csv
import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError
from wavecf.models.arrays import Ints, Mask
from wavecf.readers.columns.spelling import squash
from wavecf.readers.sheets.sheet import FEW_SHARE, BadRows, Sheet, as_mask, shown
from wavecf.readers.text.aligned import aligned_numbers
from wavecf.readers.text.blocks import Block
from wavecf.readers.text.headers import DATE_AND_CLOCK
from wavecf.remarks.reading import NO_LAST_LINE_END, ROWS_RUN_ON

_INDEXED = re.compile(r"([(\[][ijkn][)\]]|_[ijk])$")


@dataclass(frozen=True)
class Cells:
    """Rows of differing width, over one flat array of cells."""

    flat: pa.Array
    start: Ints
    width: Ints
    lines: Ints

    @classmethod
    def of(cls, lists: pa.Array, lines: Ints) -> "Cells":
        offsets = lists.offsets.to_numpy().astype(np.int64)
        return cls(lists.values, offsets[:-1], np.diff(offsets), lines)

    def keep(self, rows: Mask) -> "Cells":
        return Cells(self.flat, self.start[rows], self.width[rows], self.lines[rows])

    def column(self, index: int) -> pa.Array:
        short = self.width <= index
        return self.flat.take(pa.array(self.start + index, mask=short if short.any() else None))

    def row(self, index: int) -> list[str]:
        return list(self.flat[self.start[index] : self.start[index] + self.width[index]].to_pylist())

    def like_a_neighbour(self) -> Mask:
        """A width that changes with the era lasts for many rows; a row that lost a value stands alone."""
        same = self.width[1:] == self.width[:-1]
        return np.append(same, False) | np.append(False, same) if len(same) else np.ones(len(self.width), dtype=bool)


def aligned_sheet(block: Block) -> Sheet | None:
    """One of NDBC's blocks, if every row is whole and they all line up."""
    if not block.header.ndbc_text or block.unterminated:
        return None
    columns = aligned_numbers(block.rows, len(block.header.names))
    return _sheet(block, columns, block.lines) if columns else None


def split_rows(block: Block, bad: BadRows, *, cut_short: bool) -> Cells:
    """The cells of a block, less a last row that was cut. With `cut_short`, the file is known to stop early."""
    header = block.header
    if header.separator is None:
        rows = pc.ascii_trim(block.rows, ' \t",;')
        if not header.ndbc_text and header.joins_clock:
            rows = pc.replace_substring_regex(rows, DATE_AND_CLOCK, r"\1T\2")
        cells = Cells.of(pc.ascii_split_whitespace(rows), block.lines)
        if header.ndbc_text:
            cells = _part_joined_rows(rows, cells, width=len(header.names), year_digits=len(squash(header.names[0])))
    elif pc.any(pc.match_substring(block.rows, '"')).as_py():
        cells = _split_quoted(block, header.separator)
    else:
        cells = Cells.of(pc.split_pattern(block.rows, header.separator), block.lines)
    if block.unterminated and (cut_short or _looks_cut(cells, bad)):
        bad.add(cells.lines[-1:], "the last row is cut short")
        return cells.keep(np.arange(len(cells.lines)) < len(cells.lines) - 1)
    return cells


def to_sheet(block: Block, cells: Cells, bad: BadRows) -> Sheet:
    """The rows that have a cell for each name; the others are bad."""
    header, width = block.header, len(block.header.names)
    fits = cells.width == width if header.separator is None else _fits_with_padding(cells, width)
    last_name = squash(header.names[-1])
    group = 0 if fits.all() or header.ndbc_text else _repeated_group(header.names, cells)
    if group:
        runs_on = (cells.width > width) & ((cells.width - width) % group == 0)
        fits |= runs_on | ((cells.width == width - group) & bool(_indexed_names(header.names)))
        if runs_on.any():
            bad.remarks.note(ROWS_RUN_ON, rows=runs_on.sum(), size=group)
    elif last_name == "tide":  # NDBC added TIDE in mid-2000, under whichever header the file had
        fits |= (cells.width == width - 1) & cells.like_a_neighbour()
    elif last_name == "vis" and header.ndbc_text and squash(header.names[0]) == "yyyy":
        fits |= (cells.width == width + 1) & cells.like_a_neighbour()
        block = replace(block, header=replace(header, names=[*header.names, "TIDE"]), units=[*block.units, ""])
    elif re.fullmatch(r"spd\d\d", last_name):  # an ADCP's rows stop at the last bin that has values
        fits |= (cells.width < width) & (cells.width > 5) & ((width - cells.width) % 3 == 0)
    if not fits.all():
        first = int(np.argmin(fits))
        row = shown((header.separator or " ").join(cells.row(first)))
        bad.add(cells.lines[~fits], f"{cells.width[first]} values under a header of {width} ({row})")
    cells = cells.keep(fits)
    return _sheet(block, [cells.column(index) for index in range(len(block.header.names))], cells.lines)


def _repeated_group(names: Sequence[str], cells: Cells) -> int:
    """How many values a row may repeat past its header, as for each partition of the sea; 0 if none.

    The last names tell that by an index, as `hs(i)` does. Else the rows must show it, by widths that step evenly: a
    cell that is split by mistake adds only one.
    """
    marked = _indexed_names(names)
    if marked > 1:
        return marked
    surplus = np.unique(cells.width[cells.width >= len(names)] - len(names))
    size = int(np.gcd.reduce(surplus))
    return size if len(surplus) > 2 and size > 1 and (cells.width > len(names)).mean() > FEW_SHARE else 0


def _indexed_names(names: Sequence[str]) -> int:
    return len(list(itertools.takewhile(_INDEXED.search, reversed(names))))


def _fits_with_padding(cells: Cells, width: int) -> Mask:
    """Which rows have `width` cells, or more that are empty, as spreadsheets pad them."""
    fits = cells.width >= width
    longer = cells.width > width
    if longer.any():
        filled_before = np.append(0, np.cumsum(as_mask(pc.not_equal(pc.utf8_trim_whitespace(cells.flat), ""))))
        fits[longer] = filled_before[(cells.start + cells.width)[longer]] == filled_before[cells.start[longer] + width]
    return fits


def _sheet(block: Block, columns: list[pa.Array], lines: Ints) -> Sheet:
    return Sheet(
        names=block.header.names,
        units=block.units,
        columns=columns,
        lines=lines,
        provider=block.header.provider,
        titles=block.titles,
        separator=block.header.separator,
        ndbc_text=block.header.ndbc_text,
    )


def _split_quoted(block: Block, separator: str) -> Cells:
    reader = csv.reader((line + "\n" for line in block.rows.to_pylist()), delimiter=separator, skipinitialspace=True)
    rows, ends = [], [0]
    try:
        for row in reader:
            rows.append(row)
            ends.append(reader.line_num)
    except csv.Error:
        ends.append(len(block.lines) + 2)
    spans = np.diff(ends)
    for index in np.flatnonzero(spans > 1):
        # A cell may hold line breaks, but not whole rows: that is a quote left open, swallowing what follows.
        if index == len(rows) or any(cell.count(separator) >= len(block.header.names) - 1 for cell in rows[index]):
            raise DataError(f"line {block.lines[ends[index]]}: a quotation mark is never closed")
    return Cells.of(pa.array(rows, pa.list_(pa.large_string())), block.lines[ends[:-1]])


def _part_joined_rows(rows: pa.Array, cells: Cells, *, width: int, year_digits: int) -> Cells:
    """Two rows that meet with no line end between them. If the first is not whole, its width gives it away."""
    suspects = np.flatnonzero(cells.width >= width + 4)[:1000]
    year = r"(?:19|20)\d\d" if year_digits == 4 else r"(?:(?:19|20)\d\d|[789]\d)"
    meeting = re.compile(rf"(.{{20,}}?(?:\.\d\d??|MM|99)) *({year} [01]\d [0-3]\d [0-2]\d .*)")
    matches = {int(index): meeting.fullmatch(rows[index].as_py()) for index in suspects}
    parted = {index: match.groups() for index, match in matches.items() if match}
    if not parted:
        return cells
    pieces, done = [], 0
    for index, pair in parted.items():
        pieces += [rows[done:index], pa.array(pair, rows.type)]
        done = index + 1
    lines = np.insert(cells.lines, list(parted), cells.lines[list(parted)])
    return Cells.of(pc.ascii_split_whitespace(pa.concat_arrays([*pieces, rows[done:]])), lines)


def _looks_cut(cells: Cells, bad: BadRows) -> bool:
    """Whether a last row with no line end is shorter, or ends more abruptly, than the rows before it."""
    *earlier, last = (cells.row(index) for index in range(max(len(cells.lines) - 200, 0), len(cells.lines)))
    if not earlier:
        return False
    if len(last) < len(earlier[-1]):
        return True
    above = [row[len(last) - 1].strip() for row in earlier if len(row) == len(last)]
    end = last[-1].strip()
    if not above or (end in above and not re.fullmatch(r"\d+", end)):
        return False
    usual = list(filter(None, map(_digits, above)))
    size = _digits(end)
    if size is None:  # a word, a date or a marker is cut if it begins a longer one
        return any(cell.startswith(end) for cell in above) or len(end) < min(map(len, above))
    if not usual:
        return False
    if size < min(usual):
        return True
    if size < max(usual):
        bad.remarks.warn(NO_LAST_LINE_END, line=cells.lines[-1], value=end)
    return False


def _digits(cell: str) -> tuple[int, int] | None:
    """A number's decimals and, if it has none, its length: what a cut would reduce."""
    match = re.fullmatch(r"[-+]?(\d*)(?:[.,](\d+))?", cell)
    if not match or not (match[1] or match[2]):
        return None
    return (len(match[2]), 0) if match[2] else (0, len(match[1]))
