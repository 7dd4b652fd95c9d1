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
    under_ice: Mask


def find_starts(limits: Sequence[tuple[Timeline, Mask]], iced: Mask, job_hours: float) -> Starts:
    """`limits` gives, for each variable, its samples and which of them forbid work. `iced` is of the first one's.

    A start whose job would touch a gap is unknown, even if what was seen already forbids it: counting those alone
    would make the site look worse than it is. But ice forbids a job whether or not the other variables were observed.
    """
    first = limits[0][0]
    begin = np.arange(first.start[0], first.end[-1], HOUR)
    finish = begin + round(job_hours * HOUR)

    def hours_of(times: Timeline, where: Mask | bool = True) -> Floats:
        return times.hours_before(finish, where) - times.hours_before(begin, where)

    under_ice = hours_of(first, iced) > 1e-6 if iced.any() else np.zeros(len(begin), dtype=bool)
    known, possible = np.ones(len(begin), dtype=bool), ~under_ice
    for number, (times, forbids) in enumerate(limits):
        is_observed = hours_of(times) > (finish - begin) / HOUR - 1e-6
        known &= is_observed | under_ice if number > 0 else is_observed
        possible &= hours_of(times, forbids) < 1e-6
    possible &= known
    ends_wait = np.append(possible | ~known, True)
    next_end = (len(begin) - last_where(ends_wait[::-1])[::-1])[:-1]
    cut_off = ~np.append(possible, False)[next_end]
    wait = (next_end - np.arange(len(begin))).astype(np.float64)
    return Starts(begin[known], possible[known], wait[known], cut_off[known], under_ice[known])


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
