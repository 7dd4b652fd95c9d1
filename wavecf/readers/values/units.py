"""Brings a column's numbers to SI units, and finds the markers of missing values among them."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.readers.columns.spelling import BRACKETS
from wavecf.records.quantities import HS, SECONDS, Quantity
from wavecf.remarks.reading import UNIT_CHANGES, UNIT_MAY_CHANGE
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase

_MARKER = re.compile(r"-?9+(\.9+)?|-?3276[78]")
_MOSTLY = 1 / 3
_BLOCK = 12
"""So many heights in a row give a level, by their median."""
_JUMP = 30
"""From one row to the next, only a change of unit or a fault multiplies a height by so much."""
_UNLIKELY_M = 10


def in_si_units(values: Floats, quantity: Quantity, factor: float, stated: Sequence[float] = ()) -> tuple[Floats, Mask]:
    """The values, with NaN for the markers; and where those were. `stated` are the markers that the file declares.

    A run of nines is a missing value wherever it could not be a real one: 99 m and 999°, but not 99° or 99 cm.
    """
    si = values
    if factor != 1:
        si = np.round(np.clip(values, -1e30, 1e30) * factor, 9)  # rounded so that 310 cm is exactly 3.1 m
    markers = (si < quantity.low) | (si > quantity.high)
    impossible = values[markers]
    if len(impossible):
        distinct = impossible[:1] if (impossible == impossible[0]).all() else pd.unique(impossible)
        nines = list(filter(_is_marker, distinct))
        if len(nines) < len(distinct):
            markers[markers] = np.isin(impossible, nines)
    if stated:
        markers |= np.isin(values, stated)
    missing = markers | (si == 0) if quantity.units is SECONDS else markers  # a period of zero is no period
    return np.where(missing, np.nan, si), markers


def refuse_other_units(hs: Floats, name: str, factor: float) -> None:
    """Leaving out only the impossible ones would keep the calmest seas, a hundred times too high."""
    seas = hs[hs > 0]
    if len(seas) < 3:
        return
    share = float((seas > HS.high).mean())
    if share > _MOSTLY and np.median(seas) > HS.high / 2:
        unit, words = ("cm", "centimetres") if np.quantile(seas, 0.9) / factor < 1000 else ("mm", "millimetres")
        raise DataError(
            f"{share:.0%} of the heights under {name!r} are impossible (their median is {np.median(seas):g} m)",
            Phrase(
                "if they are in {words}, give {--column:hs={name} ({unit})}",
                words=words,
                name=BRACKETS.sub("", name).strip(),
                unit=unit,
            ),
        )


def _is_marker(value: float) -> bool:
    return bool(abs(value) > 1e6 or _MARKER.fullmatch(f"{value:.7g}") or _MARKER.fullmatch(f"{value:.15g}"))


def check_one_unit(hs: Floats, name: str, lines: Ints, remarks: Remarks) -> Mask:
    """Warns where a table's heights (m) seem to change their unit. Returns the rows that are too high by that.

    A hurricane also lifts the sea far above the usual, but over hours. A unit changes from one row to the next.
    """
    too_high = np.zeros(len(hs), dtype=bool)
    rows = np.flatnonzero(hs > 0)
    if len(rows) < 4 * _BLOCK:
        return too_high
    seas = hs[rows]
    jumps = np.flatnonzero(np.maximum(seas[1:], seas[:-1]) > _JUMP * np.minimum(seas[1:], seas[:-1])) + 1
    edges = [jump for jump in jumps if _changes_scale(seas[max(jump - _BLOCK, 0) : jump], seas[jump : jump + _BLOCK])]
    if not edges:
        return too_high
    usual = np.median(seas)
    for stretch in np.split(rows, edges):
        level = np.median(hs[stretch])
        if level > _JUMP / 2 * usual and hs[stretch].max() > _UNLIKELY_M:
            too_high[stretch] = True
            first, last = lines[stretch[[0, -1]]]
            remarks.warn(UNIT_CHANGES, first=first, last=last, column=name, ratio=level / usual)
    if not too_high.any():
        before, after = seas[edges[0] - 1 : edges[0] + 1]
        remarks.warn(
            UNIT_MAY_CHANGE, line=lines[rows[edges[0]]], column=name, ratio=max(before / after, after / before)
        )
    return too_high


def _changes_scale(before: Floats, after: Floats) -> bool:
    """Whether both are seas that vary, at levels far apart. A sensor that drops out gives one or two small values."""
    if min(len(np.unique(before)), len(np.unique(after))) < 3:
        return False
    low, high = sorted((np.median(before), np.median(after)))
    is_dropout = high < _UNLIKELY_M and min(len(np.unique(before)), len(np.unique(after))) < _BLOCK / 2
    return bool(high > _JUMP / 3 * low) and not is_dropout
