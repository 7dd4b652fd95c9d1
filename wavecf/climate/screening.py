"""Flags a variable's doubtful values, and leaves out those that must not be used."""

import math
from dataclasses import dataclass

import numpy as np

from wavecf.climate.variables import groups
from wavecf.errors import DataError, Remarks, count
from wavecf.models import quality
from wavecf.models.arrays import Floats, Mask, mean
from wavecf.models.calendar import MONTH_NAMES
from wavecf.models.weights import HOUR
from wavecf.records.quantities import CURRENT, DOUBTFUL, HS, SPEED_OF_EITHER, WIND, Quantity, quantity_of
from wavecf.records.record import Record, Series, day
from wavecf.settings.selection import Selection

MOVES = 0.01
"""Flagged values that move a figure by more than this draw a warning; others, a note."""
_REMEDY = "`wavecf info` lists them, and --qc strict leaves them out"
_FLAGGED = {quantity.words for quantity in (HS, WIND, CURRENT, SPEED_OF_EITHER)}


@dataclass(frozen=True)
class Sample:
    """One variable of a narrowed record, ready for analysis, with a mask of the samples that have a flag."""

    record: Record
    series: Series
    flagged: Mask

    def at(self, column: str) -> Floats:
        """Another column's values at these samples."""
        return self.record.column(column)[self.series.rows]


@dataclass(frozen=True)
class Flags:
    """All the samples of a variable, and for each kind of fault a mask of those that show it."""

    series: Series
    kinds: dict[str, Mask]

    @property
    def any(self) -> Mask:
        """The samples that have a flag."""
        return np.asarray(np.logical_or.reduce(list(self.kinds.values())))


def sensors(record: Record) -> list[Quantity]:
    """The record's variables that are checked for faults: heights, winds and currents."""
    known = (quantity_of(name) for name in record.values.columns)
    return [quantity for quantity in known if quantity and quantity.words in _FLAGGED and record.has(quantity.column)]


def find_flags(record: Record, quantity: Quantity, max_gap: float | None) -> Flags:
    """A sample has one flag at most. `max_gap` is in hours."""
    series = record.series(record.column(quantity.column), max_gap)
    if not len(series):
        return Flags(series, {})
    values = series.values
    limits = {HS.words: quality.WAVE_LIMITS, CURRENT.words: quality.CURRENT_LIMITS}.get(
        quantity.words, quality.WIND_LIMITS
    )
    impossible = (values < quantity.low) | (values > quantity.high)
    spike, stuck = quality.spikes_and_stuck(values, series.times, limits)
    dead = np.zeros(len(values), dtype=bool)
    if quantity is HS and (values == 0).any():
        wind = _wind_at(record, series)
        dead = quality.dead(values, series.times, wind)
        stuck |= quality.ashore(values, series.times, wind) & ~dead
        dead |= quality.dropouts(values, series.times) & ~stuck & ~spike
    kinds = {"impossible": impossible, "dead": dead, "spike": spike & ~impossible & ~dead, "stuck": stuck & ~impossible}
    marks = DOUBTFUL.get(quantity.column)
    if marks and marks.column in record.values:
        kinds["doubtful"] = (record.column(marks.column)[series.rows] == 1) & ~Flags(series, kinds).any
    return Flags(series, kinds)


def screened(record: Record, quantity: Quantity, flags: Flags, selection: Selection, remarks: Remarks) -> Sample:
    """The variable's samples, less the impossible ones and, under `--qc strict`, all that is flagged."""
    series = flags.series
    if not len(series):
        raise DataError(f"the record has no {quantity.words} {record.span()}; it has {record.contents()}")
    flagged, impossible = flags.any, flags.kinds["impossible"]
    dropped = flagged if selection.qc == "strict" else impossible
    if selection.qc == "strict" and dropped.any():
        remarks.note(f"strict screening left out {_described(flags, dropped, quantity)}")
    elif dropped.any():
        for kind, chosen in (("negative", series.values < 0), ("impossible", series.values > quantity.high)):
            if chosen.any():
                example = f"such as {series.values[chosen][0]:g} on {day(series.times.start[chosen][0])}"
                remarks.warn(f"left out {count(int(chosen.sum()), f'{kind} value')} of {quantity.words}, {example}")
    if dropped.all():
        raise DataError(f"every value of {quantity.words} is flagged; `wavecf info` lists them")
    if dropped.any():
        values = record.column(quantity.column).copy()
        values[series.rows[dropped]] = np.nan
        series = record.series(values, selection.max_gap)
    if (kept := flagged & ~dropped).any():
        effect = flags_effect(series, flagged[~dropped], 2 if quantity is HS else 3)
        say, weight = (remarks.warn, f", which move {effect} by over 1 %") if effect else (remarks.note, "")
        say(f"the result includes {_described(flags, kept, quantity)}{weight}; {_REMEDY}")
    return Sample(record, series, flagged[~dropped])


def flags_effect(series: Series, flagged: Mask, order: int) -> str | None:
    """In words, the first figure that leaving out the flagged samples would move by 1 %.

    Power goes as X^order; with an order of 0, only the time counts.
    """
    if flagged.all() or mean(flagged, series.hours) > MOVES:
        return "the time observed"
    if not order:
        return None
    power, hours, others = series.values**order, series.hours, ~flagged * series.hours

    def figures(weights: Floats) -> dict[str, float]:
        average, square = mean(power, weights), mean(power * power, weights)
        return {
            "the mean power": average,
            "the power's deviation": math.sqrt(max(square - average**2, 0)),
            "the highest value": series.values[weights > 0].max(),
        }

    with_them, without = figures(hours), figures(others)
    return next((name for name in without if abs(with_them[name] - without[name]) > MOVES * without[name]), None)


def warn_of_flags_above(sample: Sample, levels: Floats, remarks: Remarks) -> None:
    """Of the lowest of some rising heights (m) above which flagged values make over 1 % of the time."""
    series = sample.series
    for level in levels[levels < series.values[sample.flagged].max(initial=0)]:
        above = series.values > level
        if (share := mean(sample.flagged[above], series.hours[above])) > MOVES:
            remarks.warn(f"flagged values make {share:.1%} of the time above {level:g} m; {_REMEDY}")
            return


def warn_of_flags_by(sample: Sample, by: str, order: int, remarks: Remarks) -> None:
    """Of the months, seasons or years whose own figures the flagged values move. Power goes as X^order."""
    if not sample.flagged.any():
        return
    rows = sample.series.rows[sample.flagged]
    moved = [
        MONTH_NAMES[int(label[by]) - 1] if by == "month" else str(label[by])
        for label, group in groups(sample.series, by)
        if flags_effect(group, np.isin(group.rows, rows), order)
    ]
    if moved:
        remarks.warn(f"flagged values move the figures of {', '.join(moved)} by over 1 %; {_REMEDY}")


def _wind_at(record: Record, series: Series) -> Floats:
    """The latest wind at each sample, if it is under an hour old."""
    wind = record.column(WIND.column)
    known = np.flatnonzero(~np.isnan(wind))
    if not len(known):
        return wind[series.rows]
    latest = known[np.maximum(np.searchsorted(known, series.rows, side="right") - 1, 0)]
    return np.where(np.abs(series.times.start - record.seconds[latest]) <= HOUR, wind[latest], np.nan)


def _described(flags: Flags, among: Mask, quantity: Quantity) -> str:
    kinds = ", ".join(
        f"{kind} {number:,}" for kind, mask in flags.kinds.items() if (number := int((mask & among).sum()))
    )
    first = day(flags.series.times.start[np.argmax(among)])
    return f"{count(int(among.sum()), 'flagged value')} of {quantity.words} ({kinds}; the first on {first})"
