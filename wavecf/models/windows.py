"""Weather windows: when a job of some hours can start, and how long one waits for that."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import Floats, Ints, Mask, last_where
from wavecf.models.timeline import HOUR, Timeline

UNSEEN_FOR_A_MEAN = 0.05


@dataclass(frozen=True)
class Starts:
    """Hourly starts whose whole job was observed: when (s since 1970), whether work could begin, and the wait."""

    second: Ints
    possible: Mask
    wait_h: Floats
    cut_off: Mask
    """A gap came before a window did, so the wait is at least `wait_h`."""


def find_starts(limits: Sequence[tuple[Timeline, Mask]], job_hours: float) -> Starts:
    """`limits` gives, for each variable, its samples and which of them forbid work.

    A start whose job would touch a gap is unknown, even if what was seen already forbids it: counting those alone
    would make the site look worse than it is.
    """
    first = limits[0][0]
    begin = np.arange(first.start[0], first.end[-1], HOUR)
    finish = begin + round(job_hours * HOUR)
    known, possible = np.ones(len(begin), dtype=bool), np.ones(len(begin), dtype=bool)
    for times, forbids in limits:
        known &= times.hours_before(finish) - times.hours_before(begin) > (finish - begin) / HOUR - 1e-6
        possible &= times.hours_before(finish, forbids) - times.hours_before(begin, forbids) < 1e-6
    possible &= known
    ends_wait = np.append(possible | ~known, True)
    next_end = (len(begin) - last_where(ends_wait[::-1])[::-1])[:-1]
    cut_off = ~np.append(possible, False)[next_end]
    wait = (next_end - np.arange(len(begin))).astype(np.float64)
    return Starts(begin[known], possible[known], wait[known], cut_off[known])


def waiting_time(wait_h: Floats, cut_off: Mask, weights: Floats | float = 1.0) -> tuple[float, float, float]:
    """Mean, median and 90 % point (h) of waits in whole hours, by Kaplan and Meier; NaN for what the gaps hide.

    Gaps cut off long waits more often than short ones, so leaving those out would flatter the site. A wait cut off at n
    hours is known to have failed at starts 0 to n − 1.
    """
    if not len(wait_h):
        return np.nan, np.nan, np.nan
    weights = np.broadcast_to(weights, wait_h.shape)
    last_tried = np.where(cut_off, wait_h - 1, wait_h).astype(np.int64)
    at_risk = np.cumsum(np.bincount(last_tried, weights)[::-1])[::-1]
    still_waiting = np.cumprod(1 - np.bincount(last_tried, np.where(cut_off, 0, weights)) / at_risk)

    def wait_of(share: float) -> float:
        reached = still_waiting <= 1 - share + 1e-12
        return float(np.argmax(reached)) if reached.any() else np.nan

    mean = float(still_waiting.sum()) if still_waiting[-1] <= UNSEEN_FOR_A_MEAN else np.nan
    return mean, wait_of(0.5), wait_of(0.9)
