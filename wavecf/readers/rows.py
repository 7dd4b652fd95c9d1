"""Splits a block's rows into cells, and sets aside the rows whose cells cannot be trusted to line up."""

import csv
import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError
from wavecf.models.arrays import Ints, Mask
from wavecf.readers.aligned import aligned_numbers
from wavecf.readers.blocks import DATE_AND_CLOCK, Block
from wavecf.readers.sheet import BadRows, Sheet, as_mask, shown
from wavecf.readers.spelling import squash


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
    header = block.header
    if not header.ndbc_text or block.unterminated or not (columns := aligned_numbers(block.rows, len(header.names))):
        return None
    return Sheet(header.names, block.units, columns, block.lines, block.titles, ndbc_text=True)


def split_rows(block: Block, bad: BadRows, cut_short: bool) -> Cells:
    """The cells of a block, less a last row that was cut."""
    separator = block.header.separator
    if separator is None:
        rows = pc.ascii_trim(block.rows, ' \t",;')
        if not block.header.ndbc_text and block.header.joins_clock:
            rows = pc.replace_substring_regex(rows, DATE_AND_CLOCK, r"\1T\2")
        cells = Cells.of(pc.ascii_split_whitespace(rows), block.lines)
        if block.header.ndbc_text:
            cells = _part_joined_rows(rows, cells, len(block.header.names), len(squash(block.header.names[0])))
    elif pc.any(pc.match_substring(block.rows, '"')).as_py():
        cells = _split_quoted(block, separator)
    else:
        cells = Cells.of(pc.split_pattern(block.rows, separator), block.lines)
    if block.unterminated and (cut_short or _looks_cut(cells, bad)):
        bad.add(cells.lines[-1:], "the last row is cut short")
        return cells.keep(np.arange(len(cells.lines)) < len(cells.lines) - 1)
    return cells


def to_sheet(block: Block, cells: Cells, bad: BadRows) -> Sheet:
    names, units = block.header.names, block.units
    last = squash(names[-1])
    fits = cells.width == len(names)
    if block.header.separator is not None:  # spreadsheets pad rows with empty cells
        fits = cells.width >= len(names)
        longer = np.flatnonzero(cells.width > len(names))
        if len(longer):
            filled = np.append(0, np.cumsum(as_mask(pc.not_equal(pc.utf8_trim_whitespace(cells.flat), ""))))
            fits[longer] = filled[(cells.start + cells.width)[longer]] == filled[cells.start[longer] + len(names)]
    if last == "tide":  # NDBC added TIDE in mid-2000, under whichever header the file had
        fits |= (cells.width == len(names) - 1) & cells.like_a_neighbour()
    elif last == "vis" and block.header.ndbc_text and squash(names[0]) == "yyyy":
        fits |= (cells.width == len(names) + 1) & cells.like_a_neighbour()
        names, units = [*names, "TIDE"], [*units, ""]
    elif re.fullmatch(r"spd\d\d", last):  # an ADCP's rows stop at the last bin that has values
        fits |= (cells.width < len(names)) & (cells.width > 5) & ((len(names) - cells.width) % 3 == 0)
    if not fits.all():
        first = int(np.argmin(fits))
        widths = f"{cells.width[first]} values under a header of {len(block.header.names)}"
        bad.add(cells.lines[~fits], f"{widths} ({shown((block.header.separator or ' ').join(cells.row(first)))})")
    cells = cells.keep(fits)
    columns = [cells.column(index) for index in range(len(names))]
    return Sheet(names, units, columns, cells.lines, block.titles, block.header.separator, block.header.ndbc_text)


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


def _part_joined_rows(rows: pa.Array, cells: Cells, width: int, year_digits: int) -> Cells:
    """Two rows that meet with no line end between them. If the first is not whole, its width gives it away."""
    suspects = np.flatnonzero(cells.width >= width + 4)[:1000]
    year = r"(?:19|20)\d\d" if year_digits == 4 else r"(?:(?:19|20)\d\d|[789]\d)"
    meeting = re.compile(rf"(.{{20,}}?(?:\.\d\d??|MM|99)) *({year} [01]\d [0-3]\d [0-2]\d .*)")
    parted = {int(i): match.groups() for i in suspects if (match := meeting.fullmatch(rows[i].as_py()))}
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
    usual = [size for cell in above if (size := _digits(cell))]
    if not usual or not (size := _digits(end)):  # a word, a date or a marker: cut if it begins a longer one
        return not _digits(end) and (any(cell.startswith(end) for cell in above) or len(end) < min(map(len, above)))
    if size < min(usual):
        return True
    if size < max(usual):
        bad.remarks.warn(
            f"line {cells.lines[-1]}: the file stops without a line end; its last value, {end}, was taken as whole"
        )
    return False


def _digits(cell: str) -> tuple[int, int] | None:
    """A number's decimals and, if it has none, its length: what a cut would reduce."""
    match = re.fullmatch(r"[-+]?(\d*)(?:[.,](\d+))?", cell)
    if not match or not (match[1] or match[2]):
        return None
    return (len(match[2]), 0) if match[2] else (0, len(match[1]))
