"""A machine in a sea: its power matrix, and the time that it spends shut down."""

import math
from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import Floats, Ints, Mask, last_where
from wavecf.models.storms import episodes
from wavecf.models.timeline import HOUR, Timeline

FROUDE_POWER = 3.5
"""A device's power goes as its size to this exponent."""
_ROUNDING = 5e-10


@dataclass(frozen=True)
class PowerMatrix:
    """A device's output by sea state, with the bins' rising centres: `heights` in m and `periods` in s."""

    heights: Floats
    periods: Floats
    power_kw: Floats
    """A row a height; NaN for a blank cell."""
    period_kind: str
    """te, tp or tz."""

    def scaled(self, scale: float) -> "PowerMatrix":
        """That of a device `scale` times as long, wide and deep, by Froude's law."""
        power_kw = self.power_kw * scale**FROUDE_POWER
        return PowerMatrix(self.heights * scale, self.periods * math.sqrt(scale), power_kw, self.period_kind)

    def output(self, hs: Floats, period: Floats, *, interpolate: bool) -> tuple[Floats, Mask, Mask]:
        """Power (kW) at each Hs (m) and period (s); which seas lie outside the matrix; and which in a blank cell.

        Both of those give no power. All three have the shape of `hs`.
        """
        row, column = _bin(self.heights, hs), _bin(self.periods, period)
        outside = (row < 0) | (column < 0)
        power = self.power_kw.take(row * len(self.periods) + column, mode="clip")
        blank = np.isnan(power) & ~outside
        if interpolate:
            cells = np.nan_to_num(self.power_kw)
            (i, down), (j, across) = _between(self.heights, hs), _between(self.periods, period)
            upper, lower = (cells[k, j] * (1 - across) + cells[k, j + 1] * across for k in (i, i + 1))
            power = upper * (1 - down) + lower * down
        return np.where(outside | blank, 0.0, power), outside, blank


def bin_edges(centres: Floats) -> Floats:
    """Bins reach halfway to their neighbours, and as far outwards."""
    padded = np.concatenate([[2 * centres[0] - centres[1]], centres, [2 * centres[-1] - centres[-2]]])
    return np.asarray(np.round((padded[1:] + padded[:-1]) / 2, 9))


def _bin(centres: Floats, values: Floats) -> Ints:
    """An edge belongs to the bin above; −1 is none."""
    edges = bin_edges(centres) - _ROUNDING
    passed = np.zeros(np.shape(values), np.min_scalar_type(len(edges)))
    for edge in edges[edges <= np.fmax.reduce(values, axis=None, initial=-np.inf)]:
        passed += (values >= edge).view(np.uint8)  # with so few edges, counting is several times quicker than a search
    return np.append(np.arange(-1, len(centres)), -1).take(passed)


def _between(centres: Floats, values: Floats) -> tuple[Ints, Floats]:
    position = np.interp(values, centres, np.arange(len(centres)))
    lower = np.minimum(position.astype(np.int64), len(centres) - 2)
    return lower, position - lower


def shutdowns(hs: Floats, times: Timeline, height: float, restart_hours: float) -> tuple[Ints, Floats]:
    """The indices of the samples at which the machine stops, and the hours of each sample that it stands still.

    It stops when `hs` is above `height` (both m), and restarts once `restart_hours` of clock time have passed without
    that.
    """
    above = hs > height
    if not restart_hours:
        return episodes(above, times, 0)[0], np.where(above, times.hours, 0.0)
    latest = last_where(above)
    restart = times.end[latest] + round(restart_hours * HOUR)
    still = np.where(latest >= 0, np.clip(restart - times.start, 0, times.length), 0)
    return episodes(above, times, restart_hours)[0], still / HOUR
