"""A machine that fails at random, and then stands until a boat has had a weather window for the repair."""

from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.models.storms import episodes
from wavecf.models.timeline import HOUR, Timeline


@dataclass(frozen=True)
class RepairWindows:
    """When a repair can be finished, on a clock (h) that counts only observed time, so that the gaps are closed up."""

    edges: Floats
    """Where each sample begins, and then where the last one ends."""
    first_finish: Floats
    """For each calm spell that is long enough, the earliest and the latest time at which a job in it can end."""
    last_finish: Floats
    job_hours: float

    @classmethod
    def of(cls, times: Timeline, is_workable: Mask, job_hours: float) -> "RepairWindows":
        """A calm spell ends at a gap, since nothing says that the calm went on through it."""
        edges = np.append(0, np.cumsum(times.length))
        first, last = episodes(is_workable, times, calm_hours=0)
        begins, ends = edges[first], edges[last + 1]
        is_long_enough = ends - begins >= round(job_hours * HOUR)
        return cls(edges / HOUR, begins[is_long_enough] / HOUR + job_hours, ends[is_long_enough] / HOUR, job_hours)

    def __len__(self) -> int:
        return len(self.first_finish)

    def availability(self, failures_an_hour: float) -> Floats:
        """The chance that the machine runs, as a mean over each sample. The rate must be above zero.

        It runs at t if it has not failed since s, the start of the last job that could have been finished by t. That
        has the chance exp(−rate (t − s)). The record's start follows on from its end, as one year does from another.
        """
        if not len(self):
            return np.zeros(len(self.edges) - 1)
        first, last = (np.append(each[-1] - self.edges[-1], each) for each in (self.first_finish, self.last_finish))

        def running_hours(spell: Ints, until: Floats) -> Floats:
            """The expected hours of running from a spell's first finish to `until`, if no failure came during a job.

            The machine runs all through the rest of the spell. After that, its chance of still running decays.
            """
            waited = np.maximum(until - last[spell], 0)
            return np.asarray(until - waited - first[spell] - np.expm1(-failures_an_hour * waited) / failures_an_hour)

        before_spell = np.append(0, np.cumsum(running_hours(np.arange(len(first) - 1), first[1:])))
        spell = np.searchsorted(first, self.edges, side="right") - 1
        running = np.diff(before_spell[spell] + running_hours(spell, self.edges))
        return np.asarray(np.exp(-failures_an_hour * self.job_hours) * np.clip(running / np.diff(self.edges), 0, 1))
