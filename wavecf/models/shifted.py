"""Gamma and Weibull distributions with a location, fitted by L-moments (Hosking 1990)."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats, mean
from wavecf.models.distributions import Gamma, Weibull, rising_root

_RAREST_LOG = 700
"""A share of the time of e^−700 is about the least that a float holds."""


class LMoments(NamedTuple):
    mean: float
    spread: float
    """l₂: half the mean difference between the values at two times."""
    skewness: float
    """τ₃, from −1 to 1."""

    @classmethod
    def of(cls, values: Floats, weights: Floats) -> "LMoments":
        """Of rising values and the time at each: l₂ = ∫ F (1 − F) dx, and l₃ = ∫ F (1 − F) (2F − 1) dx."""
        below = (np.cumsum(weights) / weights.sum())[:-1]
        parts = below * (1 - below) * np.diff(values)
        return cls(mean(values, weights), float(parts.sum()), mean(2 * below - 1, parts))


@dataclass(frozen=True)
class Shifted:
    """X is the `location`, which is in its unit and is not negative, plus an `excess`."""

    excess: Gamma | Weibull
    location: float

    @classmethod
    def fit(cls, family: type[Gamma] | type[Weibull], values: Floats, weights: Floats) -> "Shifted":
        """The distribution with the L-moments of these rising values.

        Where that would start below zero, it starts at zero and has only their mean and spread.
        """
        moments = LMoments.of(values, weights)
        with suppress(NoFitError):  # no shape has so little skewness, or so much
            shape = _shape_with(moments.skewness, lambda shape: family(shape, 1).l_skewness)
            excess = family(shape, moments.spread / family(shape, 1).l_spread)
            location = moments.mean - excess.moment(1)
            if location >= 0:
                return cls(excess, location)

        def relative_spread(shape: float) -> float:
            return family(shape, 1).l_spread / family(shape, 1).moment(1)

        shape = _shape_with(moments.spread / moments.mean, relative_spread)
        return cls(family(shape, moments.mean / family(shape, 1).moment(1)), 0.0)

    @property
    def shape(self) -> float:
        return self.excess.shape

    @property
    def scale(self) -> float:
        return self.excess.scale

    def quantile(self, share: Floats) -> Floats:
        """The value below which each share (0 to 1) of the time lies."""
        return self.location + self.excess.quantile(share)

    def cdf(self, x: Floats) -> Floats:
        """The share of time at or below each value."""
        return self.excess.cdf(np.maximum(x - self.location, 0))

    def log_density(self, x: Floats) -> Floats:
        """ln of the probability density at each value, per unit of X; −∞ up to the location."""
        is_above = x > self.location
        return np.where(is_above, self.excess.log_density(np.where(is_above, x - self.location, 1)), -np.inf)

    def moment(self, order: float, above: float = 0.0) -> float:
        """E[X^order; X > above]."""
        if order != int(order):
            return self._integral(order, above, math.inf)
        return self._expanded(int(order), lambda n: self.excess.moment(n, max(above - self.location, 0)))

    def moment_up_to(self, order: float, limit: float) -> float:
        """E[X^order; X ≤ limit]."""
        if order != int(order):
            return self._integral(order, 0, limit)
        return self._expanded(int(order), lambda n: self.excess.moment_up_to(n, max(limit - self.location, 0)))

    def _expanded(self, order: int, moment_of_excess: Callable[[int], float]) -> float:
        """By the binomial theorem."""
        return sum(math.comb(order, n) * self.location ** (order - n) * moment_of_excess(n) for n in range(order + 1))

    def _integral(self, order: float, low: float, high: float) -> float:
        """E[X^order; low < X ≤ high], as an integral over t, where X is passed for the share e^−t of the time."""

        def integrand(t: float) -> float:
            return math.exp(order * math.log(self.location + self.excess.passed_for(math.exp(-t)) or 1e-300) - t)

        start, stop = (-math.log(max(self.moment(0, x), math.exp(-_RAREST_LOG))) for x in (low, high))
        breaks = [t for t in (1, 10, 100) if start < t < stop]
        return float(scipy.integrate.quad(integrand, start, stop, points=breaks, epsabs=0, limit=200)[0])


def _shape_with(wanted: float, ratio_at: Callable[[float], float]) -> float:
    """The shape at which a ratio of L-moments, which falls as the shape grows, has the `wanted` value."""

    def score(shape: float) -> tuple[float, float]:
        step, here = 1e-5 * shape, ratio_at(shape)
        return wanted - here, (here - ratio_at(shape + step)) / step

    return rising_root(score)
