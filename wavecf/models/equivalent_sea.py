"""The long-term statistics of a sea made of equivalent power storms (Arena et al., section 2.2, corrected)."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from wavecf.models.arrays import Floats, mean, ratio
from wavecf.models.tail import Tail

_NODES = np.linspace(0, 1, 64)


def base_over_persistence(tail: Tail, h: Floats, lambdas: Floats) -> Floats:
    """The mean base b̄ over the persistence at each height `h` (m), shape (lambdas, heights).

    That is h^(1+α) W(h) / (Γ(1+α) P(h)), where W is the Weyl derivative of order α = 1/λ of f = P(x)/x. For every α < 3
    it equals −1/Γ(3−α) ∫₀^∞ f‴(h+s) s^(2−α) ds, so one expression serves all λ and is continuous through 1 and 1/2. The
    nodes are double-exponential towards s = 0 and geometric beyond, and P(x)/P(h) stands for P so that nothing
    underflows.
    """
    alpha = (1 / lambdas)[:, None]
    rarity = tail.rarity(h)
    rarity = np.where(rarity < 1e4, rarity, np.nan)  # beyond this, differences of the rarity lose their digits
    above = np.where(np.isnan(rarity), np.nan, h - tail.h_l)
    near = np.minimum(above, tail.level(rarity + 1) - h)
    span = np.log((tail.level(rarity + 40) - h) / near) + 4.2
    t = span[:, None] * _NODES - 4
    log_s = np.log(near)[:, None] + t - np.exp(-t)
    d_log_s = (1 + np.exp(-t)) * (span * _NODES[1])[:, None]

    s = np.exp(log_s)
    x, d = h[:, None] + s, above[:, None] + s
    z = (d / tail.w) ** tail.u
    z1 = tail.u * z / d
    z2 = z1 * (tail.u - 1) / d
    z3 = z2 * (tail.u - 2) / d
    g1, g2, g3 = z1 + 1 / x, z2 - 1 / x**2, z3 + 2 / x**3  # derivatives of g = −ln f
    minus_f3 = (g1**3 - 3 * g1 * g2 + g3) * np.exp(rarity[:, None] - z) / x

    weyl = (np.exp((3 - alpha[:, :, None]) * log_s) * (minus_f3 * d_log_s)).sum(axis=-1) / special.gamma(3 - alpha)
    return np.asarray(h ** (1 + alpha) * weyl / special.gamma(1 + alpha))


@dataclass(frozen=True)
class Base:
    """The mean base b̄(a) = hours · (a/lowest)^exponent, constant outside the peaks (m) that it was fitted to."""

    hours: float
    exponent: float = 0.0
    lowest: float = 1.0
    highest: float = 1.0

    @classmethod
    def regression(cls, peaks: Floats, bases: Floats, counts: Floats) -> "Base":
        """The power law that keeps Σ b and Σ b ln a as they are: a Poisson-type regression, by Newton's method.

        `peaks` (m), `bases` (h) and `counts` have an entry for each storm.
        """
        lowest, highest = float(peaks.min()), float(peaks.max())
        x = np.log(peaks / lowest)
        target, exponent = mean(x, counts * bases), 0.0
        for _ in range(8):
            tilted = counts * np.exp(exponent * x)
            centre = mean(x, tilted)
            exponent += float(np.clip((target - centre) / max(mean((x - centre) ** 2, tilted), 1e-9), -0.5, 0.5))
        return cls(float((counts * bases).sum() / (counts * np.exp(exponent * x)).sum()), exponent, lowest, highest)

    def at(self, peak: Floats) -> Floats:
        """The mean base (h) of storms with each peak (m)."""
        return np.asarray(self.hours * (np.clip(peak, self.lowest, self.highest) / self.lowest) ** self.exponent)


@dataclass(frozen=True)
class EquivalentSea:
    """A sea of equivalent power storms of one shape λ, with the time above each height that `tail` gives."""

    tail: Tail
    lambda_: float
    base: Base

    def persistence(self, h: Floats) -> Floats:
        """Dm, the mean hours above each height (m) of a storm that passes it (eq. 8); NaN where there is no answer."""
        return ratio(1.0, self._storms_per_hour_above(h))

    def return_period(self, h: Floats) -> Floats:
        """R, the mean hours between storms that pass each height (m): eq. 6, corrected."""
        exceedance = self.tail.exceedance(h)
        return self.persistence(h) / np.where(exceedance > 1e-290, exceedance, np.nan)

    def return_level(self, hours: Floats, lowest: float) -> Floats:
        """The heights (m) whose return periods are `hours`; NaN for those that would lie below `lowest` (m)."""
        floor = self.tail.rarity(np.array([lowest]))[0]
        rarity = floor + 25 * np.linspace(0, 1, 100) ** 1.5
        log_period = np.log(self.persistence(self.tail.level(rarity))) + rarity
        falling = np.flatnonzero(~(np.diff(log_period) > 0))
        rising = slice(falling[-1] + 1 if len(falling) else 0, None)
        at_period = np.interp(np.log(hours), log_period[rising], rarity[rising], left=math.nan, right=math.nan)
        return self.tail.level(at_period)

    def _storms_per_hour_above(self, h: Floats) -> Floats:
        """1/(R P). With Q = b̄/R for a constant base, eq. 6 by parts is 1/R(h) = Q(h)/b̄(h) + ∫ₕ^∞ Q d(1/b̄)."""
        lambdas = np.array([self.lambda_])
        rate: Floats = base_over_persistence(self.tail, h, lambdas)[0] / self.base.at(h)
        if self.base.exponent == 0:
            return rate
        start = np.clip(h, self.base.lowest, self.base.highest)
        stop = np.minimum(self.base.highest, self.tail.level(self.tail.rarity(start) + 12))
        nodes, weights = np.polynomial.legendre.leggauss(10)
        half = (stop - start) / 2
        a = start[:, None] + half[:, None] * (nodes + 1)
        q = base_over_persistence(self.tail, a.ravel(), lambdas).reshape(a.shape)
        q *= np.exp(np.minimum(self.tail.rarity(h)[:, None] - self.tail.rarity(a), 0))
        return np.asarray(rate - self.base.exponent * half * ((q / (a * self.base.at(a))) @ weights))
