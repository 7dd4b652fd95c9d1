"""Tables laid out in columns, where a missing value is a blank: a cell belongs to the name that it stands under."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.models.arrays import Ints

_CELL = re.compile(r"\S+")


@dataclass(frozen=True)
class ColumnLayout:
    names: Sequence[str]
    header_line: int
    """The header's number among the `lines`, from 1."""
    lines: Callable[[], list[str]]
    """Gives the text's lines with their leading spaces, which is slow and seldom needed."""

    def filled(self, rows: pa.Array, numbers: Ints) -> pa.Array:
        """The rows, which have these line `numbers`, with `NaN` for each blank.

        A row whose cells do not each stand under one name is left as it is, to be counted as bad.
        """
        widths = pc.list_value_length(pc.ascii_split_whitespace(rows)).to_numpy()
        short = np.flatnonzero(widths < len(self.names))
        if not len(short) or not self._spans:
            return rows
        texts = rows.to_pylist()
        for index in short:
            line = self.lines()[numbers[index] - 1]
            placed = self._placed(line)
            if "  " in line.strip() and len(placed) == len(line.split()):
                texts[index] = " ".join(placed.get(column, "NaN") for column in range(len(self.names)))
        return pa.array(texts, rows.type)

    def units(self) -> list[str]:
        """The line under the header, where it too has blanks."""
        placed = self._placed(self.lines()[self.header_line])
        return [placed.get(column, "") for column in range(len(self.names))]

    @cached_property
    def _spans(self) -> list[tuple[int, int]]:
        """Where each name starts and ends in the header's line; empty if one is not found there."""
        line = self.lines()[self.header_line - 1]
        spans, end = [], 0
        for name in self.names:
            start = line.find(name, end)
            if start < 0:
                return []
            end = start + len(name)
            spans.append((start, end))
        return spans

    def _placed(self, line: str) -> dict[int, str]:
        """By column, the first cell that stands under that name and no other."""
        placed: dict[int, str] = {}
        for cell in _CELL.finditer(line):
            above = [
                column for column, (start, end) in enumerate(self._spans) if start < cell.end() and cell.start() < end
            ]
            if len(above) == 1:
                placed.setdefault(above[0], cell[0])
        return placed
