"""Leaves out the flagged values that must not be used, and says what the others do to the figures."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from wavecf.climate.screening.derived import error_of_extension
from wavecf.climate.screening.flags import Flags
from wavecf.climate.weighting.selected_time import SelectedTime
from wavecf.climate.weighting.weights import Weights
from wavecf.constants import NEGLIGIBLE
from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Mask, last_where, mean
from wavecf.records.quantities import HS
from wavecf.records.record import Record, Series, day
from wavecf.remarks.record import (
    FLAGGED_ABOVE_HEIGHT,
    FLAGGED_INCLUDED,
    FLAGGED_LEFT_OUT,
    FLAGGED_MOVE_FIGURES,
    FLAGGED_MOVE_GROUPS,
    FLAGS_OF_A_KIND,
    IMPOSSIBLE_VALUES,
    NEGATIVE_VALUES,
)
from wavecf.remarks.remark import Remarks
from wavecf.settings.selection import Selection
from wavecf.wording import Phrase

MOVES = 0.01
"""Flagged values that move a figure by more than this share draw a warning; others, a note."""


class NoSamplesError(DataError):
    """The selected time has no value of a variable."""


@dataclass(frozen=True, eq=False)
class ScreenedSeries:
    """One variable over the whole record, ready for analysis. Its `weights` say which of its samples count."""

    record: Record
    series: Series
    weights: Weights
    flagged: Mask
    selection: Selection
    minor_flags: Mapping[str, Any] | None = None
    """The values of the remark on flags that move no figure of the whole. They may still move those of a part."""

    @cached_property
    def mean(self) -> float:
        """Over the observed open water that counts; 0 if there is none."""
        return float(self.weights.open_mean(self.series.values)[0])

    @property
    def highest(self) -> float:
        """Of the samples that count."""
        return float(self.weights.pick(self.series.values).max())

    @cached_property
    def counted_hours(self) -> Floats:
        """Each sample's time, or 0 if it does not count."""
        if len(self.weights) == len(self.series):
            return self.series.hours
        hours = np.zeros(len(self.series))
        hours[self.weights.at] = self.weights.hours
        return hours

    @cached_property
    def is_counted(self) -> Mask:
        """Which samples count."""
        return self.counted_hours > 0

    def share_of_time_or_energy(self, chosen: Mask) -> float:
        """The larger of the two shares that some of a sea's samples hold. The energy goes as the height squared."""
        energy = self.counted_hours * self.series.values**2
        return max(mean(chosen, self.counted_hours), mean(chosen, energy) if energy.any() else 0.0)

    def having(self, has: Mask) -> Weights:
        """The weights of the samples that have something, such as a direction.

        Ice has nothing, and stays if the open water before it does. So years without directions leave no ice behind.
        """
        return self.weights.part(like_the_last(has, ~self.series.iced))

    def note_flags(self, remarks: Remarks) -> None:
        if self.minor_flags:
            remarks.note(FLAGGED_INCLUDED, **self.minor_flags)

    def at(self, column: str) -> Floats:
        """Another column's values at these samples."""
        values = self.record.column(column)
        return values if len(self.series) == len(values) else values[self.series.rows]


def like_the_last(has: Mask, decides: Mask) -> Mask:
    """A copy of `has` in which only the samples that `decides` marks keep their value.

    Each other sample takes the value of the last such sample before it or, at the start, of the first.
    """
    return has if decides.all() else has[np.maximum(last_where(decides), np.argmax(decides))]


def screen(
    record: Record, flags: Flags, iced: Mask, selection: Selection, selected: SelectedTime, remarks: Remarks
) -> ScreenedSeries:
    """The variable's samples and its `iced` rows, less what is impossible and, under `--qc strict`, what is flagged.

    The remarks are on the `selected` time.
    """
    series, quantity = flags.series, flags.quantity
    if not len(series):
        raise NoSamplesError(f"the record has no {quantity.words} {record.span()}; it has {record.contents()}")
    dropped = flags.to_leave_out(selection)
    is_flagged = flags.any & ~dropped
    reported = flags.within(selected)
    _tell_of_dropped(reported, selection, remarks)
    if dropped.all():
        raise DataError(f"every value of {quantity.words} is flagged", Phrase("{wavecf:info} lists them"))
    if dropped.any() or iced.any():
        values = record.column(quantity.column).copy()
        values[series.rows[dropped]] = np.nan
        series = record.series(values, selection.max_gap, iced)
        is_flagged = np.isin(series.rows, flags.series.rows[is_flagged])
    weights = Weights.of(np.arange(len(series)), series.times, series.iced, selected, error_of_extension(record))
    if not len(weights):
        raise NoSamplesError(f"the record has no usable {quantity.words} in the selected months")
    screened = ScreenedSeries(record, series, weights, is_flagged, selection)
    if not weights.pick(is_flagged).any():
        return screened
    described = described_flags(reported, reported.any & ~dropped)
    effect = _Effect.of(screened, weights, order=2 if quantity is HS else 3)
    if effect.figure_moved:
        remarks.warn(FLAGGED_MOVE_FIGURES, **described, figure=effect.figure_moved)
    elif effect.shows:
        remarks.note(FLAGGED_INCLUDED, **described)
    else:
        remarks.minor(FLAGGED_INCLUDED, **described)
        return replace(screened, minor_flags=described)
    return screened


def described_flags(flags: Flags, among: Mask) -> dict[str, Any]:
    """The values of a remark on some flagged samples."""
    numbers = {kind: int((mask & among).sum()) for kind, mask in flags.kinds.items()}
    return {
        "values": among.sum(),
        "quantity": flags.quantity.words,
        "flags": [Phrase(FLAGS_OF_A_KIND, kind=kind, number=number) for kind, number in numbers.items() if number],
        "day": day(flags.series.times.start[np.argmax(among)]),
    }


def warn_of_flags_above(screened: ScreenedSeries, levels: Floats, remarks: Remarks) -> None:
    """Warns of the lowest of some rising heights (m) above which flagged values make over 1 % of the time."""
    values, flagged = screened.weights.pick(screened.series.values), screened.weights.pick(screened.flagged)
    for level in levels[levels < values[flagged].max(initial=0)]:
        above = values > level
        share = mean(flagged[above], screened.weights.hours[above])
        if share > MOVES:
            remarks.warn(FLAGGED_ABOVE_HEIGHT, share=share, height=level)
            return
        if share >= NEGLIGIBLE:
            screened.note_flags(remarks)


def warn_of_flags_by(screened: ScreenedSeries, by: str, remarks: Remarks, *, order: int | None) -> None:
    """Warns of the months, seasons or years whose own figures the flagged values move. See `_Effect`."""
    if not screened.flagged.any():
        return
    moved = []
    for group, weights in screened.weights.groups(by).items():
        effect = _Effect.of(screened, weights, order=order)
        if effect.figure_moved:
            moved.append(group.name)
        elif effect.shows:
            screened.note_flags(remarks)
    if moved:
        remarks.warn(FLAGGED_MOVE_GROUPS, groups=moved)


def _tell_of_dropped(flags: Flags, selection: Selection, remarks: Remarks) -> None:
    dropped, series = flags.to_leave_out(selection), flags.series
    if not dropped.any():
        return
    if selection.qc == "strict":
        remarks.note(FLAGGED_LEFT_OUT, **described_flags(flags, dropped))
        return
    is_negative = series.values < 0
    for kind, chosen in ((NEGATIVE_VALUES, dropped & is_negative), (IMPOSSIBLE_VALUES, dropped & ~is_negative)):
        if chosen.any():
            first = np.argmax(chosen)
            found = {"example": series.values[first], "day": day(series.times.start[first])}
            remarks.warn(kind, values=chosen.sum(), quantity=flags.quantity.words, **found)


@dataclass(frozen=True)
class _Effect:
    """What leaving out the flagged samples would do."""

    changes: dict[str, float]
    """The share by which each figure would move, by its name in words."""
    moves_the_lowest: bool

    @classmethod
    def of(cls, screened: ScreenedSeries, weights: Weights, *, order: int | None) -> "_Effect":
        """The power goes as the variable to this `order`. With none, only the time and the lowest value count."""
        values, flagged = weights.pick(screened.series.values), weights.pick(screened.flagged)
        changes = {"the time observed": mean(flagged, weights.hours)}
        if order is not None and not flagged.all():
            power = values**order
            with_them = _figures(values, power, weights.hours)
            without = _figures(values, power, np.where(flagged, 0.0, weights.hours))
            changes |= {name: _change(with_them[name], without[name]) for name in without}
        return cls(changes, bool(values.min() < values[~flagged].min(initial=np.inf)))

    @property
    def figure_moved(self) -> str | None:
        """The first that would move by over 1 %."""
        return next((name for name, change in self.changes.items() if change > MOVES), None)

    @property
    def shows(self) -> bool:
        """Whether any printed figure would change."""
        return self.moves_the_lowest or max(self.changes.values()) > NEGLIGIBLE


def _figures(values: Floats, power: Floats, hours: Floats) -> dict[str, float]:
    average, square = mean(power, hours), mean(power * power, hours)
    return {
        "the mean power": average,
        "the power's deviation": math.sqrt(max(square - average**2, 0)),
        "the highest value": values[hours > 0].max(),
    }


def _change(value: float, base: float) -> float:
    if value == base:
        return 0.0
    return abs(value - base) / base if base else math.inf
