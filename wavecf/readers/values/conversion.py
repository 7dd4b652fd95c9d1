"""Brings a known column's numbers to the record's terms: SI units, NaN for markers, and where waves come from."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from wavecf.models.arrays import Floats, Mask, ratio
from wavecf.models.directions import coming_from
from wavecf.readers.columns.identity import Identity
from wavecf.records.quantities import ICE_FRACTION, SECONDS, Quantity
from wavecf.remarks.reading import BLANKS_FILLED
from wavecf.remarks.remark import Remarks

_FULL_ICE = 1.05
_MOST_ICE_CODES = 5
_MARKER = re.compile(r"-?9+(\.9+)?|-?3276[78]")


def as_quantity(values: Floats, column: Identity, stated: Sequence[float] = ()) -> tuple[Floats, Mask]:
    """The values, with NaN for the markers; and where those were. `stated` are the markers that the file declares."""
    si, markers = _in_si_units(values, column.quantity, column.unit.factor, stated)
    if column.quantity is ICE_FRACTION and not column.unit.is_assumed:
        return _without_ice_codes(si), markers
    if column.unit.is_frequency:
        return ratio(1.0, si), markers
    if column.convention is not None and column.convention != "from":
        return turned(si, column.convention), markers
    return si, markers


def _without_ice_codes(fraction: Floats) -> Floats:
    """Products mark land and gaps by a few codes above full cover. Many such values, or 100, are per cent after all."""
    is_above = fraction > _FULL_ICE
    codes = np.unique(fraction[is_above])
    return fraction if len(codes) > _MOST_ICE_CODES or 100 in codes else np.where(is_above, np.nan, fraction)


def turned(degrees: Floats, convention: str) -> Floats:
    """The directions that waves come from. A number that is no direction stays as it is."""
    return np.where((degrees >= -180) & (degrees <= 360), coming_from(degrees, convention), degrees)


def with_blanks_filled(
    values: Floats, substitutes: Floats, column: Identity, other: Identity, remarks: Remarks
) -> Floats:
    """The `values` of a `column`, with the `substitutes` of an `other` where it has none."""
    blanks = np.isnan(values) & ~np.isnan(substitutes)
    if blanks.any():
        quantity = column.quantity.words
        remarks.about(column.quantity.subject).note(
            BLANKS_FILLED, column=column.name, other=other.name, quantity=quantity, rows=blanks.sum()
        )
    return np.where(blanks, substitutes, values)


def _in_si_units(values: Floats, quantity: Quantity, factor: float, stated: Sequence[float]) -> tuple[Floats, Mask]:
    """A run of nines is a missing value wherever it could not be a real one: 99 m and 999°, but not 99° or 99 cm."""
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


def _is_marker(value: float) -> bool:
    return bool(abs(value) > 1e6 or _MARKER.fullmatch(f"{value:.7g}") or _MARKER.fullmatch(f"{value:.15g}"))
