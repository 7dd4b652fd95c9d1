"""Finds the values of a variable that a sensor, and not the sea, may have produced."""

from dataclasses import dataclass, replace

import numpy as np

from wavecf.climate.weighting.selected_time import SelectedTime
from wavecf.models import quality
from wavecf.models.arrays import Floats, Mask
from wavecf.models.timeline import HOUR
from wavecf.records.quantities import DOUBTFUL, HS, PEAK_PERIOD, PERIODS, WIND, Quantity, Sensor, quantity_of
from wavecf.records.record import Record, Series
from wavecf.settings.selection import Selection

_LIMITS = {Sensor.WAVES: quality.WAVE_LIMITS, Sensor.WIND: quality.WIND_LIMITS, Sensor.CURRENT: quality.CURRENT_LIMITS}


@dataclass(frozen=True)
class Flags:
    """All the samples of a variable, and for each kind of fault a mask of those that show it."""

    quantity: Quantity
    series: Series
    kinds: dict[str, Mask]

    @property
    def any(self) -> Mask:
        """The samples that have a flag."""
        return np.asarray(np.logical_or.reduce(list(self.kinds.values())))

    def to_leave_out(self, selection: Selection) -> Mask:
        """What is impossible and, under `--qc strict`, whatever is flagged."""
        return self.any if selection.qc == "strict" else self.kinds["impossible"]

    def within(self, selected: SelectedTime) -> "Flags":
        """Only the faults in the selected time, which are those that are spoken of."""
        if selected.months.all():
            return self
        is_selected = selected.holds(self.series.times.start)
        return replace(self, kinds={kind: mask & is_selected for kind, mask in self.kinds.items()})


def checked_variables(record: Record) -> list[Quantity]:
    """The record's variables that are checked for faults: heights, periods, winds and currents."""
    quantities = filter(None, map(quantity_of, record.names))
    return [each for each in quantities if (each.sensor or each in PERIODS) and record.has(each.column)]


def period_faults(kind: Quantity, period: Floats, hs: Floats) -> dict[str, Mask]:
    """For each kind of fault, a mask of the periods (s) that show it beside their heights (m)."""
    impossible = (period < kind.low) | (period > kind.high) | (quality.too_steep(hs, period) & (hs <= HS.high))
    if kind is not PEAK_PERIOD:
        return {"impossible": impossible}
    possible = np.where(impossible, np.nan, period) if impossible.any() else period
    return {"impossible": impossible, "spike": quality.peak_period_spikes(possible)}


def find_flags(record: Record, quantity: Quantity, max_gap: float | None, iced: Mask) -> Flags:
    """A sample has one flag at most. `max_gap` is in hours, and the `iced` rows are no samples here."""
    recorded = record.column(quantity.column)
    series = record.series(np.where(iced, np.nan, recorded) if iced.any() else recorded, max_gap)
    if not len(series):
        return Flags(quantity, series, {})
    values = series.values
    if quantity.sensor is None:
        return Flags(quantity, series, period_faults(quantity, values, record.column(HS.column)[series.rows]))
    impossible = (values < quantity.low) | (values > quantity.high)
    spike, stuck = quality.spikes_and_stuck(values, series.times, _LIMITS[quantity.sensor])
    dead = np.zeros(len(values), dtype=bool)
    if quantity is HS and (values == 0).any():
        wind = _wind_at(record, series)
        dead = quality.dead(values, series.times, wind)
        stuck |= quality.ashore(values, series.times, wind) & ~dead
        dead |= quality.dropouts(values, series.times) & ~stuck & ~spike
    kinds = {"impossible": impossible, "dead": dead, "spike": spike & ~impossible & ~dead, "stuck": stuck & ~impossible}
    marks = DOUBTFUL.get(quantity.column)
    if marks and record.has(marks.column):
        kinds["doubtful"] = (record.column(marks.column)[series.rows] == 1) & ~Flags(quantity, series, kinds).any
    return Flags(quantity, series, kinds)


def _wind_at(record: Record, series: Series) -> Floats:
    """The latest wind at each sample, if it is under an hour old."""
    wind = record.column(WIND.column)
    known = np.flatnonzero(~np.isnan(wind))
    if not len(known):
        return wind[series.rows]
    latest = known[np.maximum(np.searchsorted(known, series.rows, side="right") - 1, 0)]
    return np.where(np.abs(series.times.start - record.seconds[latest]) <= HOUR, wind[latest], np.nan)
