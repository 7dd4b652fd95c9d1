"""The quick way through NDBC's archive, whose numbers stand in the same columns in every row.

The rows are taken as a matrix of characters, and each number is its digits times their places' values. Any text that is
not so regular gives None, and is split into cells instead.
"""

import re

import numpy as np
import pyarrow as pa

from wavecf.readers.sheets.sheet import characters

_MOST_DIGITS = 7
"""Whole numbers of this size are exact in 32 bits."""


def aligned_numbers(rows: pa.Array, width: int) -> list[pa.Array] | None:
    """The `width` columns of some rows (large strings), if every row has its numbers' ends and points as the first."""
    text, offsets = characters(rows)
    if np.ptp(np.diff(offsets)):
        return None
    text = text[offsets[0] : offsets[-1]].reshape(len(rows), -1)
    ends = [match.end() for match in re.finditer(rb"\S+", text[0].tobytes())]
    if len(ends) != width:
        return None
    digits = text - np.uint8(ord("0"))
    is_digit, space, minus, point = digits < 10, text == ord(" "), text == ord("-"), text == ord(".")
    ends_a_number = ~space
    ends_a_number[:, :-1] &= space[:, 1:]
    if (
        (ends_a_number != ends_a_number[0]).any()
        or (point != point[0]).any()
        or not (is_digit | space | minus | point).all()
        or (ends_a_number & ~is_digit).any()
        or (minus[:, 1:] & ~space[:, :-1]).any()
    ):
        return None

    places, divisors = np.zeros((width, text.shape[1]), np.float32), np.ones(width)
    for column, (start, end) in enumerate(zip([0, *(end + 1 for end in ends)], ends, strict=False)):
        points = np.flatnonzero(point[0, start:end]) + start
        figures = sorted(set(range(start, end)) - set(points.tolist()))
        if len(points) > 1 or is_digit[:, figures[:-_MOST_DIGITS]].any():
            return None
        places[column, figures] = 10.0 ** np.minimum(np.arange(len(figures)), _MOST_DIGITS)[::-1]
        divisors[column] = 10.0 ** (end - 1 - points[0]) if len(points) else 1
    digits *= is_digit  # blanks all but the digits; an assignment through the mask takes several times as long
    values = (places @ digits.astype(np.float32).T) / divisors[:, None]
    row, index = np.divmod(np.flatnonzero(minus), text.shape[1])
    values[np.searchsorted(ends, index, side="right"), row] *= -1
    return [pa.array(column) for column in values]
