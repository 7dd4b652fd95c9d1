"""The `peaks` storm model: a smooth distribution of the storms' peaks, and a law for each one's time above a height.

Arena et al. (2015) derive the peaks from the time above each height. This reads the same identity forwards, so that one
model can follow both gales and hurricanes. Heights are in m. `peak_hazard` fits the distribution, and
`time_law` the law.
"""

from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import EXPONENTIAL_NODES, EXPONENTIAL_WEIGHTS, Floats

KNOTS = 12
"""The hazard of the peaks, and the time law's s, are each linear between so many knots."""
HIGHEST_M = 30.0
"""No sea is higher; the model says nothing beyond."""
MARGIN_AT_PEAK = 0.02
"""It is added to 1 − h/a. That keeps the time at a storm's very peak above zero, as a sample's is."""

_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(8)


@dataclass(frozen=True)
class PeakRates:
    """`log_rate` is ln N, the storms a year that pass each of the rising `heights`, from h_crit to `HIGHEST_M`."""

    heights: Floats
    log_rate: Floats

    def storms_per_year(self, h: Floats) -> Floats:
        """N at each height; NaN outside the model's range, or where it is too small for a number."""
        log_rate = self._log_rate(h)
        return np.exp(np.where(log_rate > -600, log_rate, np.nan))

    def return_level(self, years: Floats) -> Floats:
        """The height passed once in each number of years; NaN outside the model's range."""
        return np.interp(np.log(years), -self.log_rate, self.heights, left=np.nan, right=np.nan)

    @property
    def middles(self) -> Floats:
        """The middle of the step from each of the `heights` to the next; and the last height, for all beyond it."""
        return np.append((self.heights[1:] + self.heights[:-1]) / 2, self.heights[-1])

    @property
    def peaking(self) -> Floats:
        """−dN: the storms a year that peak in each of those steps."""
        return np.asarray(-np.diff(np.exp(np.maximum(self.log_rate, -600)), append=0))

    def at_least(self, other: "PeakRates") -> "PeakRates":
        """The greater of two rates, at the `other`'s heights."""
        return PeakRates(other.heights, np.fmax(self._log_rate(other.heights), other.log_rate))

    def at_most(self, other: "PeakRates") -> "PeakRates":
        """The lesser of two rates, at the `other`'s heights."""
        return PeakRates(other.heights, np.fmin(self._log_rate(other.heights), other.log_rate))

    def _log_rate(self, h: Floats) -> Floats:
        return np.interp(h, self.heights, self.log_rate, left=np.nan, right=np.nan)


@dataclass(frozen=True)
class TimeLaw:
    """A storm of peak a spends exp(s(ln h)) · min(a, highest_peak)^c1 · (1 − h/a + 0.02)^c2 hours above h.

    s is linear between its values at the `knots`, which are in ln h, and constant beyond them.
    """

    knots: Floats
    s: Floats
    c1: float
    c2: float
    highest_peak: float

    def hours_above(self, h: Floats, peak: Floats) -> Floats:
        constant = np.exp(np.interp(np.log(h), self.knots, self.s))
        return np.asarray(
            constant * np.minimum(peak, self.highest_peak) ** self.c1 * (1 - h / peak + MARGIN_AT_PEAK) ** self.c2
        )


@dataclass(frozen=True)
class PeakModel(PeakRates):
    times: TimeLaw

    def per_storm(self, h: Floats, exponent: float) -> tuple[Floats, Floats]:
        """The mean hours above each height of a storm that passes it, and its mean ∫ Hs^m dt there.

        m is the `exponent`. Among those storms, ln N(h) − ln N(a) is exponential. By parts, a storm's integral is
        h^m t(h, a) + ∫ₕᵃ m x^(m−1) t(x, a) dx.
        """
        peak = np.interp(EXPONENTIAL_NODES - self._log_rate(h)[:, None], -self.log_rate, self.heights)
        level = h[:, None]
        hours, half = self.times.hours_above(level, peak), (peak - level) / 2
        x = level[..., None] + half[..., None] * (_NODES + 1)
        integrand = exponent * x ** (exponent - 1) * self.times.hours_above(x, peak[..., None])
        energy = level**exponent * hours + half * (integrand @ _NODE_WEIGHTS)
        return hours @ EXPONENTIAL_WEIGHTS, energy @ EXPONENTIAL_WEIGHTS


def top_level(peaks: Floats) -> float:
    """The third-highest peak, up to which the model is fitted."""
    return float(np.sort(peaks)[-3])
