"""Finds values that a sensor, and not the sea, produced."""

import math
from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import Floats, Mask, ratio, runs, totals
from wavecf.models.timeline import HOUR, Timeline

FRESH_WIND_M_S = 8.0
DEAD_AFTER_H = 6.0
ASHORE_AFTER_H = 120.0
REAL_SEA_M = 0.5
"""A sea this high does not vanish from one sample to the next."""
STEEPEST = 1 / 5
"""No sea is steeper than this, by any kind of period."""
LONGEST_PEAK_S = 26.0
_GRAVITY = 9.81


@dataclass(frozen=True)
class Limits:
    """What makes a spike or a stuck sensor. `spike_jump` and `stuck_above` are in the variable's unit, m or m/s."""

    spike_ratio: float
    spike_jump: float
    stuck_hours: float
    stuck_above: float
    """Lower values can honestly stay the same for days."""


WAVE_LIMITS = Limits(2.0, 1.5, 24.0, 0.5)
WIND_LIMITS = Limits(3.0, 15.0, 24.0, 1.0)
CURRENT_LIMITS = Limits(5.0, 2.0, 24.0, 0.1)


def resolution(values: Floats) -> float:
    """The coarsest usual step that the values are all multiples of; 0 if there is none."""
    if np.abs(values[:64] * 20 - np.round(values[:64] * 20)).max(initial=0) > 1e-4:  # all of them are multiples of 0.05
        return 0.0
    for step in (1, 0.5, 0.25, 0.2, 0.1):
        # A thin slice rules most steps out at little cost.
        if all(np.abs(part / step - np.round(part / step)).max(initial=0) < 1e-6 for part in (values[::97], values)):
            return step
    return 0.0


def spikes_and_stuck(values: Floats, times: Timeline, limits: Limits) -> tuple[Mask, Mask]:
    """Two masks of the samples: one reading far above, or far below, both neighbours; and one repeated for a day.

    Equal values in a row count as one reading, since realtime files print each twice.
    """
    begins = np.append(True, (values[1:] != values[:-1]) | times.gap_after[:-1])
    first = np.flatnonzero(begins)
    last, value = np.append(first[1:], len(values)) - 1, values[first]
    spike, stuck = np.zeros((2, len(first)), dtype=bool)

    jumps = np.pad(np.abs(np.diff(value)) > limits.spike_jump, 1)
    at = np.flatnonzero(jumps[:-1] | jumps[1:])
    if len(at):  # few readings need a closer look
        before = np.where(times.gap_after[first[at] - 1], np.nan, value[at - 1])
        after = np.where(times.gap_after[last[at]], np.nan, value[(at + 1) % len(value)])
        high, low = np.fmax(before, after), np.minimum(before, after)  # beside a gap, one neighbour must do for a rise
        rises = (value[at] > limits.spike_ratio * high) & (value[at] - high > limits.spike_jump)
        drops = (value[at] < low / limits.spike_ratio**2) & (low - value[at] > limits.spike_jump)
        brief = (times.start[last[at]] - times.start[first[at]] < HOUR / 2) & (times.length[first[at]] <= 3 * HOUR)
        spike[at] = (rises | drops) & brief

    at = np.flatnonzero((last - first >= 8) & (value > limits.stuck_above))
    if len(at):
        patience = limits.stuck_hours * max(1.0, resolution(values) / 0.1)  # coarse steps change less often
        stuck[at] = times.start[last[at]] - times.start[first[at]] >= patience * HOUR
    if not (spike.any() or stuck.any()):
        return np.zeros(len(values), dtype=bool), np.zeros(len(values), dtype=bool)
    return np.repeat(spike, last - first + 1), np.repeat(stuck, last - first + 1)


def dead(hs: Floats, times: Timeline, wind: Floats) -> Mask:
    """A mask of the runs of zero heights during which a fresh wind blew for hours.

    `hs` (m) and `wind` (m/s, NaN if unknown) are at the same samples.
    """
    return _zero_runs(hs, np.where(wind >= FRESH_WIND_M_S, times.hours, 0), DEAD_AFTER_H)


def dropouts(hs: Floats, times: Timeline) -> Mask:
    """A mask of the runs of zero heights (m) with a real sea straight before and after. At a gap, one side must do."""
    zero: Mask = hs == 0
    first, stop = runs(zero)
    before = np.where(times.gap_before[first], np.nan, hs[first - 1])
    after = np.where(times.gap_after[stop - 1], np.nan, hs[stop % len(hs)])
    zero[zero] = np.repeat(np.fmin(before, after) >= REAL_SEA_M, stop - first)
    return zero


def ashore(hs: Floats, times: Timeline, wind: Floats) -> Mask:
    """A mask of the runs of zero `hs` during which `wind` too read exactly zero for days: no buoy afloat does that."""
    return _zero_runs(hs, np.where(wind == 0, times.hours, 0), ASHORE_AFTER_H)


def _zero_runs(hs: Floats, suspect_hours: Floats, enough: float) -> Mask:
    """The runs of zero heights in which the samples' `suspect_hours` add up to `enough`."""
    zero: Mask = hs == 0
    first, stop = runs(zero)
    run = np.repeat(np.arange(len(first)), stop - first)
    zero[zero] = (totals(run, suspect_hours[zero], len(first)) >= enough)[run]
    return zero


def steepness(hs: Floats, period: Floats) -> Floats:
    """2π Hs / (g T²), for heights in m and periods in s; NaN for a period of zero."""
    return ratio(2 * math.pi / _GRAVITY * hs, period * period)


def too_steep(hs: Floats, period: Floats) -> Mask:
    """A mask of the periods (s) that are too short for their heights (m)."""
    return np.asarray(2 * math.pi / (_GRAVITY * STEEPEST) * hs > period * period)


def peak_period_spikes(period: Floats) -> Mask:
    """A mask of the peak periods (s) that are longer than any swell's, and over twice both their known neighbours."""
    spikes: Mask = period > LONGEST_PEAK_S
    if spikes.any():
        is_known = ~np.isnan(period)
        padded = np.pad(period[is_known], 1, constant_values=np.nan)
        spikes[is_known] &= padded[1:-1] > 2 * np.fmax(padded[:-2], padded[2:])
    return spikes
