"""Boccotti's storms: runs of Hs above a threshold, joined across short calms."""

from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import Floats, Ints, Mask, totals
from wavecf.models.timeline import HOUR, Timeline

RELIABLE_STORMS = 10
"""A figure from fewer storms is rough."""
LONG_GAP_H = 6
NEAR_A_GAP_H = 3


@dataclass(frozen=True)
class StormSpans:
    """One entry a storm, as indices into the samples; and the samples that lie in storms, dips included."""

    first: Ints
    last: Ints
    peak: Ints
    incomplete: Mask
    members: Ints
    owner: Ints
    """The storm of each member."""

    def __len__(self) -> int:
        return len(self.first)

    def part(self, chosen: Mask) -> "StormSpans":
        """Some of the storms, each of them whole."""
        if chosen.all():
            return self
        stays = chosen[self.owner]
        members, owner = self.members[stays], (np.cumsum(chosen) - 1)[self.owner[stays]]
        return StormSpans(
            self.first[chosen], self.last[chosen], self.peak[chosen], self.incomplete[chosen], members, owner
        )

    def total(self, per_member: Floats) -> Floats:
        """Each storm's sum, shape (storms,), of an amount given for each of `members`."""
        return totals(self.owner, per_member, len(self))


def episodes(above: Mask, times: Timeline, calm_hours: float) -> tuple[Ints, Ints]:
    """Indices of the first and last sample of each spell `above`; spells at most `calm_hours` apart are one."""
    high = np.flatnonzero(above)
    if not len(high):
        return high, high
    apart = times.start[high[1:]] - times.end[high[:-1]] > round(calm_hours * HOUR)
    return high[np.append(True, apart)], high[np.append(apart, True)]


def find_storms(hs: Floats, times: Timeline, h_crit: float, calm_hours: float, min_duration_h: float) -> StormSpans:
    """Boccotti's storms (Arena et al., section 2): the runs of `hs` above `h_crit`, both m, that last long enough."""
    first, last = episodes(hs > h_crit, times, calm_hours)
    long_enough = times.end[last] - times.start[first] >= round(min_duration_h * HOUR)
    first, last = first[long_enough], last[long_enough]
    size = last - first + 1
    offset = np.cumsum(size) - size
    owner = np.repeat(np.arange(len(first)), size)
    members = first[owner] + np.arange(size.sum()) - offset[owner]
    heights = hs[members]
    tops = np.flatnonzero(heights == np.maximum.reduceat(heights, offset)[owner]) if len(first) else offset
    peak = members[tops[np.searchsorted(tops, offset)]]  # the first, where a storm has several
    holds_gap = totals(owner, times.gap_after[members].astype(float), len(first)) > 0
    return StormSpans(first, last, peak, holds_gap | times.gap_before[first], members, owner)


def is_censored(peak_times: Ints, times: Timeline) -> Mask:
    """Which peaks (s since 1970) are so near a long gap in the samples that the storm may have been higher in it.

    The record's two ends count as gaps, since a buoy that a storm destroyed may never be replaced.
    """
    if not len(peak_times):
        return np.zeros(0, dtype=bool)
    next_start = times.start[1:]
    gaps = np.flatnonzero((next_start > times.end[:-1]) & (next_start - times.start[:-1] > LONG_GAP_H * HOUR))
    firsts, lasts = times.start[np.append(0, gaps + 1)], times.start[np.append(gaps, -1)]
    stretch = np.searchsorted(lasts, peak_times)
    return np.asarray(np.minimum(peak_times - firsts[stretch], lasts[stretch] - peak_times) <= NEAR_A_GAP_H * HOUR)
