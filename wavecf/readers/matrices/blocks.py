"""Finds the matrices on a sheet, where each may stand anywhere, beside or above other things."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from wavecf.errors import DataError
from wavecf.readers.matrices.bins import is_number
from wavecf.readers.matrices.scatter_layout import LARGEST_LABEL, TOTAL
from wavecf.readers.sheets.sheet import shown, split

_FEWEST_BINS = 3
_TITLE_ROWS = 4


@dataclass(frozen=True)
class Block:
    top: int
    left: int
    """The row and the column of its corner, from 0."""
    bottom: int
    right: int
    """Those of its last cell."""

    @property
    def cells(self) -> str:
        """As a spreadsheet names them: `K5:Z20`."""
        return f"{_letters(self.left)}{self.top + 1}:{_letters(self.right)}{self.bottom + 1}"


class Table:
    """A sheet's cells."""

    def __init__(self, lines: Sequence[str]) -> None:
        separator = max("\t;,", key=lambda each: sum(line.count(each) > 1 for line in lines))
        self._rows = [split(line, separator) for line in lines]

    def blocks(self) -> Iterator[Block]:
        """In the order of reading."""
        for top, cells in enumerate(self._rows):
            for left in range(len(cells) - _FEWEST_BINS):
                block = self._block_at(top, left)
                if block:
                    yield block

    def has_more_than(self, block: Block) -> bool:
        """Whether the other numbers are enough for another matrix. One with a fault in its labels is no block."""
        inside = [row[block.left : block.right + 1] for row in self._rows[block.top : block.bottom + 1]]
        return _numbers_in(self._rows) - _numbers_in(inside) >= _FEWEST_BINS**2

    def lines_of(self, block: Block) -> list[str]:
        """The block alone, on its own lines, with the words that stand above it and in the column before it.

        Raises DataError if it seems to go on past a label that is no number.
        """
        self._refuse_loose_ends(block)
        lines = [""] * (block.bottom + 1)
        columns = range(block.left - 1, block.right + 1)
        for row in range(block.top - 1, max(block.top - _TITLE_ROWS, 0) - 1, -1):
            if any(is_number(self._cell(row, column)) for column in columns[1:]):
                break
            lines[row] = "\t".join(self._words(row, column) for column in columns)
        for row in range(block.top, block.bottom + 1):
            cells = (self._cell(row, column) for column in columns[1:])
            lines[row] = "\t".join([self._words(row, columns[0]), *cells])
        return lines

    def _cell(self, row: int, column: int) -> str:
        is_inside = 0 <= row < len(self._rows) and 0 <= column < len(self._rows[row])
        return self._rows[row][column].replace("\t", " ") if is_inside else ""

    def _words(self, row: int, column: int) -> str:
        return "" if is_number(self._cell(row, column)) else self._cell(row, column)

    def _block_at(self, top: int, left: int) -> Block | None:
        """Its corner is no number; or it is 0, with none before it."""
        corner = self._cell(top, left)
        if is_number(corner) and (_value(corner) or is_number(self._cell(top, left - 1))):
            return None
        across = list(itertools.takewhile(is_number, self._rows[top][left + 1 :]))
        if not _is_axis(across):
            return None
        down = {}
        for row in range(top + 1, len(self._rows)):
            label, *cells = (self._cell(row, left + step) for step in range(len(across) + 1))
            if is_number(label) and cells != across:
                down[row] = label
            elif label or any(cells):
                break
        return Block(top, left, max(down), left + len(across)) if _is_axis(list(down.values())) else None

    def _refuse_loose_ends(self, block: Block) -> None:
        below, beyond = block.bottom + 1, block.right + 1
        next_row = [self._cell(below, column) for column in range(block.left + 1, beyond)]
        next_column = [self._cell(row, beyond) for row in range(block.top + 1, below)]
        for (row, column), cells in (((below, block.left), next_row), ((block.top, beyond), next_column)):
            label = self._cell(row, column)
            holds_numbers = sum(map(is_number, cells)) > len(cells) / 2
            if holds_numbers and not TOTAL.search(label.lower()) and not self._block_at(row, column):
                raise DataError(f"line {row + 1}: {shown(label)} stands where the matrix {block.cells} needs a number")


def _numbers_in(rows: Sequence[Sequence[str]]) -> int:
    return len([cell for row in rows for cell in row if is_number(cell)])


def _value(cell: str) -> float:
    return float(cell.replace(",", "."))


def _is_axis(labels: Sequence[str]) -> bool:
    if len(labels) < _FEWEST_BINS:
        return False
    values = np.array(list(map(_value, labels)))
    steps = np.diff(values)
    return bool(((steps > 0).all() or (steps < 0).all()) and values.min() >= 0 and values.max() <= LARGEST_LABEL)


def _letters(column: int) -> str:
    earlier, last = divmod(column, 26)
    return (_letters(earlier - 1) if earlier else "") + chr(ord("A") + last)
