"""The quick way through NDBC's archive, whose numbers stand in the same columns in every row.

The rows are taken as a matrix of characters, and each column's numbers are built digit by digit for all rows at once.
Any text that is not so regular gives None, and is split into cells instead.
"""

import re
from typing import TypeAlias

import numpy as np
import numpy.typing as npt
import pyarrow as pa

from wavecf.models.arrays import Floats
from wavecf.readers.sheets.sheet import characters

Characters: TypeAlias = npt.NDArray[np.uint8]
"""A row for each place in a line, and a column for each line."""

_MOST_DIGITS = 9
"""Whole numbers of this size fit in 32 bits."""
_SPACE, _MINUS, _POINT, _ZERO = b" -.0"


def aligned_numbers(rows: pa.Array, width: int) -> list[pa.Array] | None:
    """The `width` columns of some rows (large strings), if every row has its numbers' ends and points as the first."""
    text, offsets = characters(rows)
    if np.ptp(np.diff(offsets)):
        return None
    text = text[offsets[0] : offsets[-1]].reshape(len(rows), -1)
    ends = [match.end() for match in re.finditer(rb"\S+", text[0].tobytes())]
    if len(ends) != width or ends[-1] != text.shape[1]:
        return None
    by_place = np.ascontiguousarray(text.T)
    if (by_place[ends[:-1]] != _SPACE).any():
        return None
    columns = []
    for start, end in zip([0, *(end + 1 for end in ends)], ends, strict=False):
        numbers = _numbers(by_place[start:end])
        if numbers is None:
            return None
        columns.append(pa.array(numbers))
    return columns


def _numbers(cells: Characters) -> Floats | None:
    """Those of one column, if each is spaces, perhaps a minus, and digits with a point in the first one's place."""
    point = cells[:, 0].tobytes().find(_POINT)
    digits = cells - np.uint8(_ZERO)
    is_digit, is_space, is_minus = digits < 10, cells == _SPACE, cells == _MINUS
    is_lead = is_space | is_minus
    is_right = is_digit | is_lead
    if point >= 0:
        is_right[point] = cells[point] == _POINT
    is_right[1:] &= is_space[:-1] | ~is_lead[1:]
    if not (is_right.all() and is_digit[-1].all()) or is_digit[:-_MOST_DIGITS].any():
        return None

    digits *= is_digit  # blanks all but the digits; an assignment through the mask takes several times as long
    whole = np.zeros(cells.shape[1], np.int32)
    for place, digit in enumerate(digits):
        if place != point:
            whole *= 10
            whole += digit
    numbers = whole / 10.0 ** (len(cells) - 1 - point if point >= 0 else 0)
    return np.where(is_minus.any(axis=0), -numbers, numbers) if is_minus.any() else numbers
