"""Finds wave heights that change their unit within a table."""

import numpy as np

from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.remarks.reading import UNIT_CHANGES, UNIT_MAY_CHANGE
from wavecf.remarks.remark import Remarks

_BLOCK = 12
"""So many heights in a row give a level, by their median."""
_JUMP = 30
"""From one row to the next, only a change of unit or a fault multiplies a height by so much."""
_UNLIKELY_M = 10


def check_one_unit(hs: Floats, name: str, lines: Ints, remarks: Remarks) -> Mask:
    """Warns where a table's heights (m) seem to change their unit. Returns the rows that are too high by that.

    A hurricane also lifts the sea far above the usual, but over hours. A unit changes from one row to the next.
    A flat lake can wake as suddenly, so a change counts only if the whole stretches on its two sides differ too.
    """
    too_high = np.zeros(len(hs), dtype=bool)
    rows = np.flatnonzero(hs > 0)
    if len(rows) < 4 * _BLOCK:
        return too_high
    seas = hs[rows]
    jumps = np.flatnonzero(_neighbours_differ(seas, _JUMP)) + 1
    edges = [jump for jump in jumps if _changes_scale(seas[max(jump - _BLOCK, 0) : jump], seas[jump : jump + _BLOCK])]
    if not edges:
        return too_high
    usual = np.median(seas)
    stretches = np.split(rows, edges)
    levels = np.array([np.median(hs[stretch]) for stretch in stretches])
    for stretch, level in zip(stretches, levels, strict=True):
        if level > _JUMP / 2 * usual and hs[stretch].max() > _UNLIKELY_M:
            too_high[stretch] = True
            first, last = lines[stretch[[0, -1]]]
            remarks.warn(UNIT_CHANGES, first=first, last=last, column=name, ratio=level / usual)
    is_lasting_change = _neighbours_differ(levels, _JUMP / 3)
    if is_lasting_change.any() and not too_high.any():
        edge = edges[int(np.argmax(is_lasting_change))]
        before, after = seas[edge - 1 : edge + 1]
        remarks.warn(UNIT_MAY_CHANGE, line=lines[rows[edge]], column=name, ratio=max(before / after, after / before))
    return too_high


def _neighbours_differ(heights: Floats, factor: float) -> Mask:
    """For each height and the next, whether the higher is over `factor` times the lower."""
    return np.asarray(np.maximum(heights[1:], heights[:-1]) > factor * np.minimum(heights[1:], heights[:-1]))


def _changes_scale(before: Floats, after: Floats) -> bool:
    """Whether both are seas that vary, at levels far apart. A sensor that drops out gives one or two small values."""
    if min(len(np.unique(before)), len(np.unique(after))) < 3:
        return False
    low, high = sorted((np.median(before), np.median(after)))
    is_dropout = high < _UNLIKELY_M and min(len(np.unique(before)), len(np.unique(after))) < _BLOCK / 2
    return bool(high > _JUMP / 3 * low) and not is_dropout
