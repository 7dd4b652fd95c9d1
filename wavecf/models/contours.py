"""Environmental contours by a variant of direct IFORM (Derbanne and de Hauteclocque, 2019).

It needs no joint distribution. Its authors fit a generalised Pareto tail where this fits an exponential one.

Sea states are points in a plane, shape (..., 2): the standardised logarithms of the period and of Hs. In each of many
directions the series is projected, and the peaks of that projection give a return value. The contour bounds the
states that pass none of those.
"""

from dataclasses import dataclass

import numpy as np

from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats, Ints, Mask, mean, ratio
from wavecf.models.pareto import TAIL_PEAKS_A_YEAR
from wavecf.models.timeline import HOUR

SIDES = 36
_ANGLES = np.arange(SIDES) * 2 * np.pi / SIDES
NORMALS = np.column_stack([np.sin(_ANGLES), np.cos(_ANGLES)])
"""Each side's outward unit vector, shape (sides, 2)."""
TOP_SIDE = 0
"""The side that faces straight up in Hs."""
APART_H = 48
FEWEST_PEAKS = 10
_STEP = 0.1
"""The longest step between a contour's points, in the plane. Its straight sides are curves in metres and seconds."""


@dataclass(frozen=True)
class Plane:
    """The mean and the standard deviation, each shape (2,), of ln period and ln Hs."""

    centre: Floats
    scale: Floats

    @classmethod
    def of(cls, states: Floats, hours: Floats) -> "Plane":
        """`states` holds periods (s) and heights (m), shape (samples, 2), all above zero."""
        logs = np.log(states)
        centre = hours @ logs / hours.sum()
        scale = np.sqrt(hours @ (logs - centre) ** 2 / hours.sum())
        if scale.min() < 1e-6:
            raise NoFitError(f"the {'period' if scale[0] < 1e-6 else 'height'} never varies, so there is no contour")
        return cls(centre, scale)

    def points(self, states: Floats) -> Floats:
        """From periods (s) and heights (m), shape (..., 2)."""
        return np.asarray((np.log(states) - self.centre) / self.scale)

    def height_level(self, hs: Floats) -> Floats:
        """How far up the plane each height (m) lies."""
        return np.asarray((np.log(hs) - self.centre[1]) / self.scale[1])

    def steepness_side(self, hs_over_period_squared: float) -> "Sides":
        """The side along which Hs/T² has this value, in m/s². It is straight, since the plane is of logarithms."""
        gradient = np.array([-2, 1]) * self.scale
        level = np.log(hs_over_period_squared) - np.array([-2, 1]) @ self.centre
        length = np.hypot(*gradient)
        return Sides(gradient[None] / length, np.array([level / length]))

    def states(self, points: Floats) -> Floats:
        """The periods (s) and heights (m), shape (..., 2)."""
        return np.asarray(np.exp(points * self.scale + self.centre))


class PeakFinder:
    """Finds the samples that are the highest within `APART_H` either side, in any series at these times (s, rising)."""

    def __init__(self, seconds: Ints) -> None:
        self._first = np.searchsorted(seconds, seconds - APART_H * HOUR)
        self._stop = np.searchsorted(seconds, seconds + APART_H * HOUR, side="right")
        self._starts = np.flatnonzero(np.diff(seconds // (APART_H * HOUR), prepend=-np.inf))
        self._sizes = np.diff(self._starts, append=len(seconds))

    def __call__(self, values: Floats) -> Ints:
        """Their indices, the highest first. Of equal values, the first is the peak."""
        # A peak is also the highest of any stretch of `APART_H` that holds it, which leaves few to try.
        tops = np.flatnonzero(values == np.repeat(np.maximum.reduceat(values, self._starts), self._sizes))
        tops = tops[np.searchsorted(tops, self._starts)]
        first, stop = self._first[tops], self._stop[tops]
        bounds = np.column_stack([first, tops, stop]).ravel()
        before, after, _ = np.maximum.reduceat(np.append(values, -np.inf), bounds).reshape(-1, 3).T
        peaks = tops[((values[tops] > before) | (first == tops)) & (values[tops] >= after)]
        return np.asarray(peaks[np.argsort(-values[peaks], kind="stable")])


def near_any(seconds: Ints, others: Ints) -> Mask:
    """Which times are within `APART_H` of any of the `others`, and so can keep one from being a peak. Both rise."""
    reach = APART_H * HOUR
    return np.searchsorted(others, seconds - reach) < np.searchsorted(others, seconds + reach, side="right")


def return_levels(points: Floats, seconds: Ints, rates: Floats, years: Floats) -> Floats:
    """How far out each side stands at each return period (`years`), shape (periods, sides).

    `rates` says how often a year an event at each sample takes place. The excesses of the five highest peaks a year,
    over the next one, have an exponential distribution.
    """
    peaks_of = PeakFinder(seconds)
    by_axis = np.ascontiguousarray(points.T)
    levels = []
    for normal in NORMALS:
        along = normal @ by_axis
        chosen, next_peak = _highest_peaks(peaks_of(along), rates)
        threshold = along[next_peak]
        levels.append(threshold + mean(along[chosen] - threshold, rates[chosen]) * np.log(rates[chosen].sum() * years))
    return np.column_stack(levels)


def top_points(points: Floats, seconds: Ints, rates: Floats, height_levels: Floats) -> Floats:
    """The point at each of the `height_levels` on the line of ln period against ln Hs through the highest storms."""
    chosen, _ = _highest_peaks(PeakFinder(seconds)(np.ascontiguousarray(points[:, 1])), rates)
    (period, height), weights = points[chosen].T, rates[chosen]
    departure = height - mean(height, weights)
    slope = np.nan_to_num(ratio(mean(departure * period, weights), mean(departure**2, weights)))
    return np.column_stack([mean(period, weights) + slope * (height_levels - mean(height, weights)), height_levels])


def _highest_peaks(peaks: Ints, rates: Floats) -> tuple[Ints, int]:
    """The five highest a year of some peaks, which come highest first; and the next one.

    A peak whose rate is 0 is not in the selected time, and is left out.
    """
    peaks = peaks[rates[peaks] > 0]
    size = max(int(np.searchsorted(np.cumsum(rates[peaks]), TAIL_PEAKS_A_YEAR * (1 - 1e-9))) + 1, FEWEST_PEAKS)
    if len(peaks) <= size:
        raise NoFitError(f"a contour needs over {size} peaks, {APART_H} h apart, and the record has {len(peaks)}")
    return peaks[:size], int(peaks[size])


@dataclass(frozen=True)
class Sides:
    """The straight sides of a contour: each one's outward unit vector, and how far out along it the side stands."""

    normals: Floats
    levels: Floats

    @classmethod
    def of(cls, levels: Floats, top: Floats, steepest: "Sides") -> "Sides":
        """The sides at these `levels`, moved out to hold the point `top`, with the side of the `steepest` seas.

        A top that is too steep takes the shortest period that is not.
        """
        (normal,), (limit,) = steepest.normals, steepest.levels
        top = np.array([max(top[0], (limit - normal[1] * top[1]) / normal[0]), top[1]])
        levels = np.maximum(levels, NORMALS @ top)
        levels[TOP_SIDE] = top[1]
        return cls(NORMALS, levels).joined(steepest)

    def joined(self, other: "Sides") -> "Sides":
        return Sides(np.vstack([self.normals, other.normals]), np.append(self.levels, other.levels))

    def above(self, height_level: float) -> "Sides":
        """The part of the contour that lies higher up the plane than this."""
        return self.joined(Sides(np.array([[0.0, -1.0]]), np.array([-height_level])))

    def outside(self, points: Floats) -> Mask:
        """Which points lie beyond any side."""
        far = np.flatnonzero(np.hypot(*points.T) > self.levels.min())
        beyond = np.zeros(len(points), dtype=bool)
        beyond[far] = (points[far] @ self.normals.T > self.levels + 1e-9).any(axis=1)
        return beyond

    def outline(self) -> Floats:
        """The closed contour, clockwise, shape (n, 2); empty if the sides leave nothing inside."""
        pairs = np.column_stack(np.triu_indices(len(self.levels), 1))
        pairs = pairs[np.abs(np.linalg.det(self.normals[pairs])) > 1e-6]
        crossings = np.linalg.solve(self.normals[pairs], self.levels[pairs, None])[..., 0]
        corners = crossings[~self.outside(crossings)]
        if len(corners) < 3:
            return corners[:0]
        corners = corners[np.argsort(np.arctan2(*(corners - corners.mean(axis=0)).T))]
        sides = [
            np.linspace(start, end, int(np.ceil(np.hypot(*(end - start)) / _STEP - 1e-6)), endpoint=False)
            for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True)
        ]
        around = np.vstack(sides)
        return np.vstack([around, around[:1]])
