"""Leaves out the flagged values that must not be used, and says what the others do to the figures."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from wavecf.climate.screening.flags import Flags
from wavecf.climate.weighting.groups import groups
from wavecf.constants import NEGLIGIBLE
from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Mask, mean
from wavecf.records.quantities import HS, Quantity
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


@dataclass(frozen=True)
class ScreenedSeries:
    """One variable of a narrowed record, ready for analysis, with a mask of the samples that have a flag."""

    record: Record
    series: Series
    flagged: Mask
    is_strict: bool
    """Whether all that is flagged is left out."""
    minor_flags: Mapping[str, Any] | None = None
    """The values of the remark on flags that move no figure of the whole. They may still move those of a part."""

    def note_flags(self, remarks: Remarks) -> None:
        if self.minor_flags:
            remarks.note(FLAGGED_INCLUDED, **self.minor_flags)

    def at(self, column: str) -> Floats:
        """Another column's values at these samples."""
        values = self.record.column(column)
        return values if len(self.series) == len(values) else values[self.series.rows]


def screen(
    record: Record, quantity: Quantity, flags: Flags, iced: Mask, selection: Selection, remarks: Remarks
) -> ScreenedSeries:
    """The variable's samples and its `iced` rows, less what is impossible and, under `--qc strict`, what is flagged."""
    series = flags.series
    if not len(series):
        raise DataError(f"the record has no {quantity.words} {record.span()}; it has {record.contents()}")
    flagged = flags.any
    is_strict = selection.qc == "strict"
    dropped = flagged if is_strict else flags.kinds["impossible"]
    if dropped.any():
        if is_strict:
            remarks.note(FLAGGED_LEFT_OUT, **described_flags(flags, dropped, quantity))
        else:
            _warn_of_impossible(series, quantity, remarks)
        if dropped.all():
            raise DataError(f"every value of {quantity.words} is flagged", Phrase("{wavecf:info} lists them"))
    included = flagged & ~dropped
    is_flagged = included
    if dropped.any() or iced.any():
        values = record.column(quantity.column).copy()
        values[series.rows[dropped]] = np.nan
        series = record.series(values, selection.max_gap, iced)
        is_flagged = np.isin(series.rows, flags.series.rows[included])
    if not included.any():
        return ScreenedSeries(record, series, is_flagged, is_strict)
    described = described_flags(flags, included, quantity)
    effect = _Effect.of(series, is_flagged, order=2 if quantity is HS else 3)
    if effect.figure_moved:
        remarks.warn(FLAGGED_MOVE_FIGURES, **described, figure=effect.figure_moved)
    elif effect.shows:
        remarks.note(FLAGGED_INCLUDED, **described)
    else:
        remarks.minor(FLAGGED_INCLUDED, **described)
        return ScreenedSeries(record, series, is_flagged, is_strict, minor_flags=described)
    return ScreenedSeries(record, series, is_flagged, is_strict)


def described_flags(flags: Flags, among: Mask, quantity: Quantity) -> dict[str, Any]:
    """The values of a remark on some flagged samples."""
    numbers = {kind: int((mask & among).sum()) for kind, mask in flags.kinds.items()}
    return {
        "values": among.sum(),
        "quantity": quantity.words,
        "flags": [Phrase(FLAGS_OF_A_KIND, kind=kind, number=number) for kind, number in numbers.items() if number],
        "day": day(flags.series.times.start[np.argmax(among)]),
    }


def warn_of_flags_above(screened: ScreenedSeries, levels: Floats, remarks: Remarks) -> None:
    """Warns of the lowest of some rising heights (m) above which flagged values make over 1 % of the time."""
    series = screened.series
    for level in levels[levels < series.values[screened.flagged].max(initial=0)]:
        above = series.values > level
        share = mean(screened.flagged[above], series.hours[above])
        if share > MOVES:
            remarks.warn(FLAGGED_ABOVE_HEIGHT, share=share, height=level)
            return
        if share >= NEGLIGIBLE:
            screened.note_flags(remarks)


def warn_of_flags_by(screened: ScreenedSeries, by: str, remarks: Remarks, *, order: int | None) -> None:
    """Warns of the months, seasons or years whose own figures the flagged values move. See `_Effect`."""
    if not screened.flagged.any():
        return
    flagged_rows = screened.series.rows[screened.flagged]
    moved = []
    for group, series in groups(screened.series, by):
        effect = _Effect.of(series, np.isin(series.rows, flagged_rows), order=order)
        if effect.figure_moved:
            moved.append(group.name)
        elif effect.shows:
            screened.note_flags(remarks)
    if moved:
        remarks.warn(FLAGGED_MOVE_GROUPS, groups=moved)


def _warn_of_impossible(series: Series, quantity: Quantity, remarks: Remarks) -> None:
    for kind, chosen in ((NEGATIVE_VALUES, series.values < 0), (IMPOSSIBLE_VALUES, series.values > quantity.high)):
        if chosen.any():
            first = np.argmax(chosen)
            when = day(series.times.start[first])
            remarks.warn(kind, values=chosen.sum(), quantity=quantity.words, example=series.values[first], day=when)


@dataclass(frozen=True)
class _Effect:
    """What leaving out the flagged samples would do."""

    changes: dict[str, float]
    """The share by which each figure would move, by its name in words."""
    moves_the_lowest: bool

    @classmethod
    def of(cls, series: Series, flagged: Mask, *, order: int | None) -> "_Effect":
        """The power goes as the variable to this `order`. With none, only the time and the lowest value count."""
        changes = {"the time observed": mean(flagged, series.hours)}
        if order is not None and not flagged.all():
            power = series.values**order
            with_them = _figures(series, power, series.hours)
            without = _figures(series, power, np.where(flagged, 0.0, series.hours))
            changes |= {name: _change(with_them[name], without[name]) for name in without}
        return cls(changes, bool(series.values.min() < series.values[~flagged].min(initial=np.inf)))

    @property
    def figure_moved(self) -> str | None:
        """The first that would move by over 1 %."""
        return next((name for name, change in self.changes.items() if change > MOVES), None)

    @property
    def shows(self) -> bool:
        """Whether any printed figure would change."""
        return self.moves_the_lowest or max(self.changes.values()) > NEGLIGIBLE


def _figures(series: Series, power: Floats, weights: Floats) -> dict[str, float]:
    average, square = mean(power, weights), mean(power * power, weights)
    return {
        "the mean power": average,
        "the power's deviation": math.sqrt(max(square - average**2, 0)),
        "the highest value": series.values[weights > 0].max(),
    }


def _change(value: float, base: float) -> float:
    if value == base:
        return 0.0
    return abs(value - base) / base if base else math.inf
