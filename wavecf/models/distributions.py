"""Gamma, Weibull and measured distributions, with weighted maximum-likelihood fits."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np
import scipy  # loads scipy.special on first use, which `power` never makes

from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats, mean, quantile

LARGEST_SHAPE = 1000.0


class Distribution(Protocol):
    """The distribution of a height (m) or speed (m/s), X. Values and limits are in its unit."""

    def quantile(self, share: Floats) -> Floats:
        """The value below which each share (0 to 1) of the time lies."""

    def moment(self, order: float, above: float = 0.0) -> float:
        """E[X^order; X > above]."""

    def moment_up_to(self, order: float, limit: float) -> float:
        """E[X^order; X ≤ limit]. As a difference of two `moment`s it would lose its digits in a heavy tail."""


@dataclass(frozen=True)
class Gamma:
    """The gamma distribution with location 0 (Savenkov's gamma paper); `scale` is in the unit of X."""

    shape: float
    scale: float

    @classmethod
    def fit(cls, values: Floats, weights: Floats) -> "Gamma":
        """Weighted maximum likelihood on positive values: ln n − ψ(n) = ln E(X) − E(ln X) for the shape n."""
        average = mean(values, weights)
        spread = math.log(average) - mean(np.log(values), weights)

        def score(n: float) -> tuple[float, float]:
            return spread - math.log(n) + float(scipy.special.digamma(n)), float(scipy.special.zeta(2, n)) - 1 / n

        shape = rising_root(score)
        return cls(shape, average / shape)

    def quantile(self, share: Floats) -> Floats:
        """The value below which each share (0 to 1) of the time lies."""
        return np.asarray(self.scale * scipy.special.gammaincinv(self.shape, share))

    def passed_for(self, share: float) -> float:
        """The value above which this share of the time lies. Unlike `quantile`, it keeps its digits in the tail."""
        return self.scale * float(scipy.special.gammainccinv(self.shape, share))

    @property
    def l_spread(self) -> float:
        """The second L-moment, l₂."""
        return self.scale * float(scipy.special.poch(self.shape, 0.5)) / math.sqrt(math.pi)

    @property
    def l_skewness(self) -> float:
        """τ₃."""
        return 6 * float(scipy.special.betainc(self.shape, 2 * self.shape, 1 / 3)) - 3

    def moment(self, order: float, above: float = 0.0) -> float:
        """E[X^order; X > above]: the gamma paper's eq. 17, times the share of it that lies above the limit."""
        whole = self.scale**order * scipy.special.poch(self.shape, order)
        return float(whole * scipy.special.gammaincc(self.shape + order, above / self.scale))

    def moment_up_to(self, order: float, limit: float) -> float:
        """E[X^order; X ≤ limit]."""
        return self.moment(order) * float(scipy.special.gammainc(self.shape + order, limit / self.scale))

    def cdf(self, x: Floats) -> Floats:
        """The share of time at or below each value."""
        return np.asarray(scipy.special.gammainc(self.shape, x / self.scale))

    def log_density(self, x: Floats) -> Floats:
        """ln of the probability density at each positive value, per unit of X."""
        z = x / self.scale
        return np.asarray((self.shape - 1) * np.log(z) - z - math.lgamma(self.shape) - math.log(self.scale))


@dataclass(frozen=True)
class Weibull:
    """The Weibull distribution with location 0 (Savenkov's Weibull paper); `scale` is in the unit of X."""

    shape: float
    scale: float

    @classmethod
    def fit(cls, values: Floats, weights: Floats) -> "Weibull":
        """Weighted maximum likelihood on positive values: E(X^k ln X) / E(X^k) − 1/k = E(ln X) for the shape k."""
        top = float(values[weights > 0].max())
        logs = np.minimum(np.log(values / top), 0)  # scaled so that X^k cannot overflow
        mean_log = mean(logs, weights)

        def score(k: float) -> tuple[float, float]:
            tilted = weights * np.exp(k * logs)
            centre = mean(logs, tilted)
            return centre - 1 / k - mean_log, mean((logs - centre) ** 2, tilted) + 1 / k**2

        shape = rising_root(score)
        return cls(shape, top * mean(np.exp(shape * logs), weights) ** (1 / shape))

    def quantile(self, share: Floats) -> Floats:
        """The value below which each share (0 to 1) of the time lies."""
        return np.asarray(self.scale * (-np.log1p(-share)) ** (1 / self.shape))

    def passed_for(self, share: float) -> float:
        """The value above which this share of the time lies. Unlike `quantile`, it keeps its digits in the tail."""
        return self.scale * math.pow(-math.log(share), 1 / self.shape)

    @property
    def l_spread(self) -> float:
        """The second L-moment, l₂."""
        return self.moment(1) * (1 - math.pow(2, -1 / self.shape))

    @property
    def l_skewness(self) -> float:
        """τ₃."""
        return 3 - 2 * (1 - math.pow(3, -1 / self.shape)) / (1 - math.pow(2, -1 / self.shape))

    def moment(self, order: float, above: float = 0.0) -> float:
        """E[X^order; X > above]: the Weibull paper's eq. 19."""
        a = 1 + order / self.shape
        share = scipy.special.gammaincc(a, (above / self.scale) ** self.shape) if above else 1
        return float(self.scale**order * math.gamma(a) * share)

    def moment_up_to(self, order: float, limit: float) -> float:
        """E[X^order; X ≤ limit]."""
        share = scipy.special.gammainc(1 + order / self.shape, (limit / self.scale) ** self.shape)
        return self.moment(order) * float(share)

    def cdf(self, x: Floats) -> Floats:
        """The share of time at or below each value."""
        return np.asarray(-np.expm1(-((x / self.scale) ** self.shape)))

    def log_density(self, x: Floats) -> Floats:
        """ln of the probability density at each positive value, per unit of X."""
        z = x / self.scale
        return np.asarray(math.log(self.shape / self.scale) + (self.shape - 1) * np.log(z) - z**self.shape)


@dataclass(frozen=True)
class WithCalms:
    """Zero for the `calm_share` of the time, and the `moving` distribution for the rest."""

    moving: Distribution
    calm_share: float

    def quantile(self, share: Floats) -> Floats:
        """The value below which each share (0 to 1) of the time lies."""
        share_of_moving = (share - self.calm_share) / (1 - self.calm_share)
        return np.where(share_of_moving > 0, self.moving.quantile(np.maximum(share_of_moving, 0)), 0)

    def moment(self, order: float, above: float = 0.0) -> float:
        """E[X^order; X > above]."""
        return (1 - self.calm_share) * self.moving.moment(order, above)

    def moment_up_to(self, order: float, limit: float) -> float:
        """E[X^order; X ≤ limit], for an order above zero."""
        return (1 - self.calm_share) * self.moving.moment_up_to(order, limit)


@dataclass(frozen=True)
class Measured:
    """The samples themselves: distinct values in order, and the time spent at each."""

    values: Floats
    weights: Floats
    open_share: float = 1.0
    """The share of the time that is not under ice. The values are those of that time."""

    def quantile(self, share: Floats) -> Floats:
        """The value below which each share (0 to 1) of the time lies."""
        return quantile(self.values, self.weights, share)

    def moment(self, order: float, above: float = 0.0) -> float:
        """E[X^order; X > above]; for order 0, the share of the time above."""
        return mean(np.where(self.values > above, self.values**order, 0), self.weights)

    def moment_up_to(self, order: float, limit: float) -> float:
        """E[X^order; X ≤ limit]."""
        return mean(np.where(self.values <= limit, self.values**order, 0), self.weights)

    @property
    def calm_share(self) -> float:
        """The share of the time at zero."""
        return mean(self.values == 0, self.weights)

    def without_calms(self) -> "Measured":
        """The values above zero that have any time."""
        kept = (self.values > 0) & (self.weights > 0)
        return Measured(self.values[kept], self.weights[kept])

    def ks_distance(self, cdf: Callable[[Floats], Floats]) -> float:
        """The largest gap between its cumulative distribution and a fitted one, on either side of each step."""
        after = np.cumsum(self.weights) / self.weights.sum()
        model = cdf(self.values)
        return float(max((after - model).max(), (model - np.append(0, after[:-1])).max()))

    def aic(self, fitted: Gamma | Weibull, samples: int) -> float:
        """Akaike's criterion for two parameters, with the weights scaled to sum to the number of samples."""
        return 4 - 2 * samples * mean(fitted.log_density(self.values), self.weights)


FAMILIES: dict[str, type[Gamma] | type[Weibull]] = {"gamma": Gamma, "weibull": Weibull}


def rising_root(score: Callable[[float], tuple[float, float]]) -> float:
    """The shape at which a rising score, given with its slope, is zero: Newton's steps inside a shrinking bracket.

    scipy.optimize would do, but importing it takes longer than the whole fit.
    """
    low, high, shape = 0.1, LARGEST_SHAPE, 2.0
    for _ in range(60):
        value, slope = score(shape)
        step = shape - value / slope
        if abs(step - shape) < 1e-10 * shape:
            return step
        low, high = (shape, high) if value < 0 else (low, shape)
        shape = step if low < step < high else math.sqrt(low * high)
    raise NoFitError("the values are too nearly equal" if shape > 2 else "the values span too many orders of magnitude")
