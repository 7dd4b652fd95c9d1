"""A table of cells by height and period, as a power matrix and a scatter table both are."""

import io
import itertools
import math
import re
from dataclasses import dataclass, replace
from typing import IO

import numpy as np

from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.readers.sheets.sheet import shown, split
from wavecf.readers.unpacking.archives import is_archive, members
from wavecf.readers.unpacking.decoding import read_text

LARGEST_MIB = 8
PERIOD_WORDS = {"te": r"te|tm-?10|energy period", "tp": r"tp|dpd|peak period", "tz": r"tz|tm?02|apd|zero"}
_HEIGHT_WORDS = r"hs|hm0|swh|height"
_BLANK = {"", "-", "nan", "na", "n/a"}
_LONGEST_LABEL = 30


@dataclass(frozen=True, kw_only=True)
class Bins:
    heights: Floats
    """The rising centres of the rows, m."""
    periods: Floats
    """The rising centres of the columns, s."""
    cells: Floats
    """NaN for a blank."""
    corner: str
    """In lower case, the words that name the axes: those beside the heights, then those above the periods."""
    title: str
    """In lower case, the lines above the periods."""

    def period_kinds(self) -> list[str]:
        """The kinds of period that the corner names."""
        return [kind for kind, words in PERIOD_WORDS.items() if self._position_of(words) is not None]

    def names_period_first(self, kind: str) -> bool:
        """Whether the corner reads as if the periods ran down."""
        period, height = self._position_of(PERIOD_WORDS[kind]), self._position_of(_HEIGHT_WORDS)
        return period is not None and height is not None and period < height

    def turned(self) -> "Bins":
        """With the axes the other way round."""
        return replace(self, heights=self.periods, periods=self.heights, cells=self.cells.T)

    def _position_of(self, words: str) -> int | None:
        match = re.search(rf"(?<![a-z])(?:{words})(?![a-z])", self.corner)
        return match.start() if match else None


def sheets_of(file: IO[bytes]) -> dict[str, IO[bytes]]:
    """Each sheet of a workbook as text, or each file in a zip; none for any other file."""
    sheets = members(file, LARGEST_MIB) if is_archive(file) else []
    return {sheet.name: io.BytesIO(sheet.content) for sheet in sheets}


def lines_of(file: IO[bytes]) -> list[str]:
    """Those of delimited text, or of a workbook's first sheet."""
    first = next(iter(sheets_of(file).values()), file)
    return read_text(first, LARGEST_MIB).content.decode().split("\n")


def bins_in(lines: list[str]) -> Bins:
    top, separator, left = _find_periods(lines)
    table = [_trimmed(split(line, separator)) for line in lines]
    across = table[top][left + 1 :]
    rows = [(number, cells[left:]) for number, cells in enumerate(table, start=1) if cells[left:] and number > top + 1]
    for number, cells in rows:
        if len(cells) > len(across) + 1:
            raise DataError(f"line {number}: {len(cells) - 1} cells under {len(across)} periods")
    heights = np.array([_number(cells[0], number) for number, cells in rows])
    periods = np.array([_number(cell, top + 1) for cell in across])
    values = np.full((len(rows), len(across)), np.nan)
    for row, (number, cells) in zip(values, rows, strict=True):
        row[: len(cells) - 1] = [_number(cell, number) for cell in cells[1:]]
    down, along = _order(heights, "heights"), _order(periods, "periods")

    beside = [cell for cells in table[top + 1 :] for cell in cells[:left]]
    above = list(filter(None, table[top - 1][left + 1 :])) if top else []
    is_label = len(above) == 1 and len(above[0]) <= _LONGEST_LABEL
    corner = [*beside, *table[top][: left + 1], *(above if is_label else [])]
    bins = Bins(
        heights=heights[down],
        periods=periods[along],
        cells=values[down][:, along],
        corner=" ".join(filter(None, corner)).lower(),
        title=" ".join(lines[:top]).lower(),
    )
    _refuse_other_axes(bins)
    return bins


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells = cells[:-1]
    return cells


def _number(cell: str, line: int) -> float:
    if cell.lower() in _BLANK:
        return math.nan
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", cell):
        raise DataError(f"line {line}: the comma in {shown(cell)} could mark decimals or thousands")
    if not is_number(cell):
        raise DataError(f"line {line}: {shown(cell)} is not a number")
    return float(cell.replace(",", "."))


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+]?([0-9]{1,9}[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,2})?", cell))


def _find_periods(lines: list[str]) -> tuple[int, str, int]:
    """The first line that ends in numbers, its separator, and the column of the heights, which is just before them."""
    filled = ((index, line) for index, line in enumerate(lines) if line.strip())
    for index, line in itertools.islice(filled, 50):
        for separator in "\t;,":
            cells = _trimmed(split(line, separator))
            numbers = len(list(itertools.takewhile(is_number, reversed(cells[1:]))))
            left = len(cells) - numbers - 1
            if numbers < 2 or len(list(filter(None, cells[: left + 1]))) > 2:  # a title may end in numbers too
                continue
            if index and is_number(cells[0]) and float(cells[0].replace(",", ".")):  # this is a row of cells already
                raise DataError(f"line {index}: the periods above the matrix must be plain numbers, in seconds")
            return index, separator, left
    raise DataError(
        "no row of periods was found; a matrix is CSV with periods (s) across the top and Hs (m) down the left"
    )


def _order(axis: Floats, name: str) -> slice:
    steps = np.diff(axis)
    if len(axis) < 2 or not (axis >= 0).all() or not ((steps > 0).all() or (steps < 0).all()):
        raise DataError(f"the {name} must be two or more numbers, none blank or negative, that rise or fall throughout")
    return slice(None, None, 1 if steps[0] > 0 else -1)


def _refuse_other_axes(bins: Bins) -> None:
    for where, words in (("corner cell", bins.corner), ("title", bins.title)):
        unit = re.search(r"(?<![a-z\d])(?<!\d )(ft|feet|foot|cm|hz)(?![a-z])", words)
        if unit:
            spelt = "feet (ft)" if unit[0].startswith("f") else unit[0]
            raise DataError(f"the {where} gives {spelt}; the heights must be in metres and the periods in seconds")
