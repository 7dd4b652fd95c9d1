"""Time weights: how many hours each sample stands for."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wavecf.models.arrays import Floats, Ints, Mask, last_where
from wavecf.models.calendar import months_since_1970, year_numbers

HOUR = 3600
USUAL_MAX_GAP_H = 3.0
_NEIGHBOURS = 25
_JITTER = 0.05
"""A logger's clock may stretch a regular step by this share."""


@dataclass(frozen=True, eq=False)
class Timeline:
    """When the samples of one variable were taken (s since 1970, UTC, rising), and the seconds that each stands for.

    Seconds are whole numbers, so comparisons are exact. Every array has an entry for each sample.
    """

    start: Ints
    length: Ints
    gap_after: Mask
    """True where unobserved time follows, which includes the last sample."""
    first_month: int = 0
    """The month, from 0, with which its years begin. Each has the number of its January."""

    def part(self, places: Ints, first_month: int = 0) -> "Timeline":
        """Some of the samples, each with the time that it has here. Those that are left out make gaps."""
        gap_after = self.gap_after[places] | (np.diff(places, append=-1) != 1)
        return Timeline(self.start[places], self.length[places], gap_after, first_month)

    @cached_property
    def end(self) -> Ints:
        """When each sample's time ends, in s since 1970."""
        return self.start + self.length

    @cached_property
    def hours(self) -> Floats:
        """Each sample's time weight, in h."""
        return self.length / HOUR

    @property
    def gap_before(self) -> Mask:
        """True where unobserved time precedes, which includes the first sample."""
        return np.roll(self.gap_after, 1)

    @cached_property
    def _months_since_1970(self) -> Ints:
        return months_since_1970(self.start)

    @cached_property
    def year(self) -> Ints:
        """Each sample's year, in UTC."""
        return year_numbers(self._months_since_1970, self.first_month)

    @cached_property
    def month(self) -> Ints:
        """Each sample's month, in UTC; 0 for January."""
        return self._months_since_1970 % 12

    def by_year_and_month(self, amounts: Floats) -> Floats:
        """Sums of the samples' `amounts`, shape (years from the first to the last, 12)."""
        firsts, cells = self._months_with_samples
        sums = np.zeros((int(cells.max()) // 12 + 1) * 12)
        sums[cells] = np.add.reduceat(amounts, firsts, dtype=np.float64)
        return sums.reshape(-1, 12)

    @cached_property
    def hours_by_year_and_month(self) -> Floats:
        return self.by_year_and_month(self.hours)

    @cached_property
    def hours_by_month(self) -> Floats:
        """Shape (12,), over all the years."""
        return np.asarray(self.hours_by_year_and_month.sum(axis=0))

    @cached_property
    def has_year(self) -> Mask:
        """Which of the years from the first to the last have samples."""
        return np.asarray(self.hours_by_year_and_month.any(axis=1))

    @cached_property
    def year_number(self) -> Ints:
        """Each sample's year, counted from 0 through the years that have samples."""
        return np.asarray((np.cumsum(self.has_year) - 1)[self.year - self.year[0]])

    @cached_property
    def _months_with_samples(self) -> tuple[Ints, Ints]:
        """Each one's first sample, and its place in a table of years by months."""
        months = self._months_since_1970
        firsts = np.flatnonzero(np.diff(months, prepend=months[0] - 1))
        years = year_numbers(months[firsts], self.first_month)
        return firsts, (years - years[0]) * 12 + months[firsts] % 12

    def hours_before(self, instants: Ints, where: Mask | bool = True) -> Floats:
        """Observed hours before each instant (s since 1970), counting only the samples `where`."""
        length = np.where(where, self.length, 0)
        holder = np.maximum(np.searchsorted(self.start, instants, side="right") - 1, 0)
        inside = np.clip(instants - self.start[holder], 0, length[holder])
        return np.asarray(((np.cumsum(length) - length)[holder] + inside) / HOUR)


def timeline(seconds: Ints, max_gap_h: float | None = None, breaks: Sequence[int] = ()) -> Timeline:
    """Each sample stands for the step to the next; before a gap, for the last ordinary step.

    A gap is a step longer than `max_gap_h` or, without that, than both 3 h and the usual step around it. Samples before
    the first ordinary step take that one. With no ordinary step at all they take an hour, or `max_gap_h` if shorter.
    A step that holds one of the `breaks` (s since 1970) is a gap, however short it is.
    """
    steps = np.diff(seconds)
    limit = round((USUAL_MAX_GAP_H if max_gap_h is None else max_gap_h) * HOUR)
    ordinary = np.append(steps <= limit, False)[: len(seconds)]
    long = np.flatnonzero(steps > limit)
    if max_gap_h is None and len(long):
        ordinary[long] = steps[long] <= (1 + _JITTER) * _usual_steps(steps, long)
    samples_before = np.searchsorted(seconds, breaks)
    ordinary[samples_before[samples_before > 0] - 1] = False
    if not ordinary.any():
        return Timeline(seconds, np.full(len(seconds), min(HOUR, limit)), ~ordinary)
    if ordinary[:-1].all():
        return Timeline(seconds, np.append(steps, steps[-1]), ~ordinary)
    length = steps[np.maximum(last_where(ordinary), np.argmax(ordinary))]
    length[:-1] = np.minimum(length[:-1], steps)  # where the step changes, a gap can be shorter than the last step
    return Timeline(seconds, length, np.append(length[:-1] < steps, True))


def _usual_steps(steps: Ints, at: Ints) -> Ints:
    """The median of the steps around each of those `at`; the lower one, where there are two."""
    size = min(_NEIGHBOURS, len(steps))
    around = np.lib.stride_tricks.sliding_window_view(steps, size)[np.clip(at - size // 2, 0, len(steps) - size)]
    return np.partition(around, (size - 1) // 2, axis=1)[:, (size - 1) // 2]
