"""Finds the times at which a site is under ice. That is a sea with no waves, and not unobserved time."""

from dataclasses import replace

import numpy as np

from wavecf.climate.weighting.selected_time import SelectedTime
from wavecf.models import calendar
from wavecf.models.arrays import Floats, Mask, last_where, mean, ratio, totals
from wavecf.models.timeline import HOUR
from wavecf.records.quantities import HS, ICE_FRACTION, PRESUMED_ICE
from wavecf.records.record import Record, Series
from wavecf.remarks.record import HS_MISSING_IN_MODEL, ICE_DECLARED, ICE_PRESUMED, MISSING_AS_CALM, OUTAGE_AS_ICE
from wavecf.remarks.remark import Remarks
from wavecf.settings.selection import Selection

ICED_FRACTION = 0.15
_MUCH = 0.01
"""A share of the times that is worth a warning."""
_MUCH_OUTAGE = 0.02
"""Filling more than this share of the three best-covered months draws a warning."""


def iced_rows(record: Record, selection: Selection, selected: SelectedTime, remarks: Remarks) -> Mask:
    """By the options; else by the file's ice fraction; else where a wave model far from the tropics has no Hs.

    The shares in its remarks are those of the `selected` time.
    """
    no_ice = np.zeros(len(record.seconds), dtype=bool)
    if selection.missing == "unknown" or not record.has(HS.column):
        return no_ice
    if selection.declares_ice:
        return _as_declared(record, selection, selected, remarks)
    if record.has(ICE_FRACTION.column) or record.has(PRESUMED_ICE.column):
        return _as_the_files_tell(record, selection, selected, remarks)
    return no_ice


def _as_declared(record: Record, selection: Selection, selected: SelectedTime, remarks: Remarks) -> Mask:
    month = calendar.months_since_1970(record.seconds) % 12
    iced = _between_samples(record, selection) & calendar.month_mask(selection.ice_months)[month]
    if not (iced & selected.holds(record.seconds)).any():
        return iced
    series = record.series(record.column(HS.column), selection.max_gap, iced)
    remarks.note(MISSING_AS_CALM, share=mean(series.iced, series.hours * selected.holds(series.times.start)))
    if not selection.ice_months:
        _warn_of_outages(series, remarks)
    return iced


def _warn_of_outages(series: Series, remarks: Remarks) -> None:
    """A sea is seldom frozen in the months that its record covers best, so what is filled there is an outage."""
    hours = totals(series.times.month, series.hours, 12)
    filled = totals(series.times.month, np.where(series.iced, series.hours, 0), 12)
    observed_shares = np.nan_to_num(ratio(hours - filled, hours))
    best = np.isin(np.arange(12), np.argsort(-observed_shares, kind="stable")[:3]) & (hours > 0)
    share = filled[best].sum() / hours[best].sum()
    if share > _MUCH_OUTAGE:
        remarks.warn(OUTAGE_AS_ICE, share=share, months=calendar.month_names(best))


def _as_the_files_tell(record: Record, selection: Selection, selected: SelectedTime, remarks: Remarks) -> Mask:
    hs = record.column(HS.column)
    is_of_a_model = record.has(PRESUMED_ICE.column)
    if is_of_a_model:  # only the model's own times count, and not those of other files
        lacks_hs = np.isnan(hs) & ~np.isnan(record.column(PRESUMED_ICE.column))
    else:
        lacks_hs = _between_samples(record, selection)

    counts = (lacks_hs | ~np.isnan(hs)) & selected.holds(record.seconds)

    def share(rows: Mask) -> float:
        return float(ratio((rows & counts).sum(), counts.sum()))

    if record.has(ICE_FRACTION.column):
        iced = (lacks_hs | (hs == 0)) & (_ice_fraction(record) >= ICED_FRACTION)
        if share(iced) > 0:
            remarks.note(ICE_DECLARED, share=share(iced))
    else:
        iced = lacks_hs & (record.column(PRESUMED_ICE.column) == 1)
        if share(iced) > 0:
            remarks.note_or_warn(ICE_PRESUMED, serious=share(iced) > _MUCH, share=share(iced))
    if is_of_a_model and share(lacks_hs & ~iced) > _MUCH:
        remarks.warn(HS_MISSING_IN_MODEL, share=share(lacks_hs & ~iced))
    return np.asarray(iced)


def with_ice_settled(record: Record, selection: Selection, selected: SelectedTime, remarks: Remarks) -> Record:
    """The record with `--missing` or `--ice-months` written into it, so that whatever reads it agrees."""
    if not (selection.missing or selection.ice_months):
        return record
    iced = iced_rows(record, selection, selected, remarks)
    values = record.values.drop(columns=[ICE_FRACTION.column, PRESUMED_ICE.column], errors="ignore")
    if iced.any():
        values = values.assign(**{ICE_FRACTION.column: np.where(iced, 1.0, 0.0)})
    return replace(record, values=values)


def with_rows_in_gaps(record: Record, selection: Selection) -> Record:
    """The record with empty rows for ice to fill, at its usual step, wherever it lacks waves in the months of ice.

    So it makes no difference whether the file has rows for that time.
    """
    if not record.has(HS.column):
        return record
    times = record.series(record.column(HS.column), selection.max_gap).times
    begins = np.append(record.seconds[0], times.end[times.gap_after])
    ends = np.append(times.start[times.gap_before], record.seconds[-1] + 1)
    usual_step = int(np.median(np.diff(times.start))) if len(times.start) > 1 else HOUR
    half_hours_are_gaps = selection.max_gap and selection.max_gap < 0.5
    step = min(usual_step if half_hours_are_gaps else max(usual_step, HOUR // 2), 3 * HOUR)
    added = np.concatenate([np.arange(begin, end, step) for begin, end in zip(begins, ends, strict=True)])
    added = added[calendar.month_mask(selection.ice_months)[calendar.months_since_1970(added) % 12]]
    if not len(added):
        return record
    seconds = np.union1d(record.seconds, added)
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
    if np.nanmax(fraction) > 1.5:  # its file gave no unit, and it is in per cent
        fraction = fraction / 100
    latest = last_where(~np.isnan(fraction))
    is_fresh = (latest >= 0) & (record.seconds - record.seconds[latest] <= 24 * HOUR)
    return np.where(is_fresh, fraction[latest], np.nan)
