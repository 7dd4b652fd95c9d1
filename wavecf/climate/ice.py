"""Finds the times at which a site is under ice. That is a sea with no waves, and not unobserved time."""

from dataclasses import replace

import numpy as np

from wavecf.models.arrays import Floats, Mask, last_where
from wavecf.models.weights import HOUR
from wavecf.records.quantities import HS, ICE_FRACTION, PRESUMED_ICE
from wavecf.records.record import Record
from wavecf.remarks.record import HS_MISSING_IN_MODEL, ICE_DECLARED, ICE_PRESUMED, MISSING_AS_CALM
from wavecf.remarks.remark import Remarks
from wavecf.settings.selection import Selection

ICED_FRACTION = 0.15
_MUCH = 0.01
"""A share of the times that is worth a warning."""


def iced_rows(record: Record, selection: Selection, remarks: Remarks) -> Mask:
    """By `--missing`; else by the file's ice fraction; else where a wave model far from the tropics has no Hs."""
    hs = record.column(HS.column)
    nowhere = np.zeros(len(hs), dtype=bool)
    has_fraction, has_presumption = record.has(ICE_FRACTION.column), record.has(PRESUMED_ICE.column)
    if selection.missing == "unknown" or not (selection.missing or has_fraction or has_presumption):
        return nowhere
    if not record.has(HS.column):
        return nowhere
    lacks_hs = _between_samples(record, selection)
    if has_presumption and not selection.missing:  # only the model's own times count, and not those of other files
        lacks_hs = np.isnan(hs) & ~np.isnan(record.column(PRESUMED_ICE.column))

    def share(rows: Mask) -> float:
        return float(rows.sum() / (lacks_hs | ~np.isnan(hs)).sum())

    if selection.missing:
        iced, kind = lacks_hs, MISSING_AS_CALM
    elif has_fraction:
        iced, kind = (lacks_hs | (hs == 0)) & (_ice_fraction(record) >= ICED_FRACTION), ICE_DECLARED
    else:
        iced, kind = lacks_hs & (record.column(PRESUMED_ICE.column) == 1), ICE_PRESUMED
    if kind is ICE_PRESUMED and share(iced) > _MUCH:
        remarks.warn(ICE_PRESUMED, share=share(iced))
    elif iced.any():
        remarks.note(kind, share=share(iced))
    if share(lacks_hs & ~iced) > _MUCH:
        remarks.warn(HS_MISSING_IN_MODEL, share=share(lacks_hs & ~iced))
    return iced


def with_rows_in_gaps(record: Record) -> Record:
    """The record with empty rows at its usual step through each gap, which `--missing calm` then fills."""
    times = record.series(record.column(HS.column), None).times
    if len(times.start) < 2:
        return record
    step = min(max(int(np.median(times.length)), HOUR // 2), 3 * HOUR)
    gaps = np.flatnonzero(times.gap_after[:-1])
    seconds = np.unique(
        np.concatenate([record.seconds, *(np.arange(times.end[i], times.start[i + 1], step) for i in gaps)])
    )
    values = record.values.set_axis(record.seconds).reindex(seconds).reset_index(drop=True)
    return replace(record, seconds=seconds, values=values)


def _between_samples(record: Record, selection: Selection) -> Mask:
    """The rows that no wave sample's time covers. A row of wind between two of waves is not a time without waves."""
    times = record.series(record.column(HS.column), selection.max_gap).times
    latest = np.searchsorted(times.start, record.seconds, side="right") - 1
    return np.asarray((latest < 0) | (record.seconds >= times.end[latest]))


def _ice_fraction(record: Record) -> Floats:
    """At each row, the latest fraction that is at most a day old, since ice is often given once a day."""
    fraction = record.column(ICE_FRACTION.column)
    if np.nanmax(fraction) > 1.5:  # it is in per cent
        fraction = fraction / 100
    latest = last_where(~np.isnan(fraction))
    is_fresh = (latest >= 0) & (record.seconds - record.seconds[latest] <= 24 * HOUR)
    return np.where(is_fresh, fraction[latest], np.nan)
