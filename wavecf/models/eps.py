"""The equivalent power storm, h(t) = a [1 − (2|t|/b)^λ] (Arena et al. 2015): one storm at a time.

With y = H/a and x = h/a, the exponent of eqs. 3 and 4 is Σ Δt / Tm(h) · ln F(y/x). Everything here works on those
scaled heights, so all storms share one grid.
"""

import math
from dataclasses import dataclass, field

import numpy as np
from scipy import special

from wavecf.models.arrays import Floats
from wavecf.models.power_law import PowerLaw
from wavecf.models.storms import StormSpans
from wavecf.models.timeline import HOUR

_STEP = 0.025
_WAVE_HEIGHTS = (np.arange(160) + 0.5) * _STEP
"""H/a to 4, beyond which no storm has a wave. The integrand is smooth and flat at both ends: midpoints suffice."""
_LEVELS = np.linspace(0, 1, 501)
"""h/a. Each storm becomes the time that it spends at these levels."""
_LOG_WAVE_COUNTS = np.linspace(-3, 22, 251)
"""ln of b/Tm(a): the base, counted in waves of the peak's period."""


@dataclass(frozen=True)
class Spectrum:
    """The sea's spectral shape: narrow-bandedness ψ* (eq. 5), Km (eq. 14), and gravity in m/s²."""

    psi: float
    km: float
    gravity: float

    def mean_period(self, hs: Floats) -> Floats:
        """Tm (s) of a sea of each Hs (m): eq. 14."""
        return np.asarray(self.km * np.sqrt(hs / self.gravity))


@dataclass(frozen=True)
class EquivalentStorms:
    """Each storm's peak Hs and expected highest wave (m), and for any λ the base that gives the same."""

    peak: Floats
    expected_hmax: Floats
    spectrum: Spectrum
    _kernel: Floats
    _bases: dict[float, Floats] = field(default_factory=dict)

    @classmethod
    def of(cls, storms: StormSpans, hs: Floats, hours: Floats, spectrum: Spectrum) -> "EquivalentStorms":
        """From the Hs (m) and hours of all the record's samples (eq. 3)."""
        peak, kernel = hs[storms.peak], _kernel(spectrum.psi)
        position = hs[storms.members] / peak[storms.owner] * (len(_LEVELS) - 1)
        waves = hours[storms.members] * HOUR / spectrum.mean_period(peak)[storms.owner]
        lower = np.minimum(position.astype(np.int64), len(_LEVELS) - 2)
        upper_share = position - lower
        highest = np.empty(len(storms))
        for start in range(0, len(storms), 1000):  # in blocks, to bound the memory
            size = min(1000, len(storms) - start)
            part = slice(*np.searchsorted(storms.owner, [start, start + size]))
            cell = (storms.owner[part] - start) * len(_LEVELS) + lower[part]
            at_level = np.bincount(cell, waves[part] * (1 - upper_share[part]), size * len(_LEVELS))
            at_level += np.bincount(cell + 1, waves[part] * upper_share[part], size * len(_LEVELS))
            highest[start : start + size] = _expected_highest(at_level.reshape(size, -1) @ kernel)
        return cls(peak, peak * highest, spectrum, kernel)

    def bases(self, lambda_: float) -> Floats:
        """Base in hours of each storm's EPS (eq. 4).

        Hmax/a rises with b/Tm(a) and depends on nothing else, so one table is read backwards for all storms. The
        time at each level comes from eq. 2, which is the integral over time and has no singularity at the peak.
        """
        if lambda_ not in self._bases:
            exponent = _time_at_levels(1 / lambda_) @ self._kernel
            table = _expected_highest(np.exp(_LOG_WAVE_COUNTS)[:, None] * exponent)
            waves = np.exp(np.interp(self.expected_hmax / self.peak, table, _LOG_WAVE_COUNTS))
            self._bases[lambda_] = waves * self.spectrum.mean_period(self.peak) / HOUR
        return self._bases[lambda_]


def _kernel(psi: float) -> Floats:
    """ln F(y/x) / √x (eqs. 5 and 14): a row a level, a column a wave height."""
    x = np.maximum(_LEVELS, 1e-6)[:, None]
    return np.asarray(np.log1p(-np.exp(-np.minimum(4 * (_WAVE_HEIGHTS / x) ** 2 / (1 + psi), 300))) / np.sqrt(x))


def _time_at_levels(alpha: float) -> Floats:
    """The share of an EPS's base at each level, shared linearly between neighbours as the samples are.

    That is the second difference of ∫ₓ¹ (1 − s)^α ds, the integral of the time above a level.
    """
    mean_time_above = -np.diff((1 - _LEVELS) ** (alpha + 1)) / (alpha + 1) * (len(_LEVELS) - 1)
    return -np.diff(mean_time_above, prepend=1, append=0)


def _expected_highest(log_no_exceedance: Floats) -> Floats:
    return np.asarray(-np.expm1(log_no_exceedance).sum(axis=-1) * _STEP)


def height(hours_from_peak: Floats, peak: float, base: float, lambda_: float) -> Floats:
    """Hs (m) of the EPS with this peak (m) and base (h) at each time: eq. 1. NaN outside the base."""
    x = 2 * np.abs(hours_from_peak) / base
    return np.where(x <= 1, peak * (1 - x**lambda_), np.nan)


def time_above(level: Floats | float, peak: Floats, base: Floats, lambda_: float) -> Floats:
    """Hours that each EPS, of its peak (m) and base (h), spends above `level` (m): eq. 2."""
    return np.asarray(base * np.maximum(1 - level / peak, 0) ** (1 / lambda_))


def energy_above(level: Floats | float, peak: Floats, base: Floats, lambda_: float, law: PowerLaw) -> Floats:
    """The energy (MWh/m) of each EPS, of its peak (m) and base (h), above `level` (m): eq. 17 in closed form."""
    alpha, order = 1 / lambda_, law.exponent + 1
    share = special.betainc(alpha, order, np.maximum(1 - level / peak, 0))
    return np.asarray(law.power_kw(peak) * base * alpha * special.beta(order, alpha) * share / 1000)


def jonswap_k(rho: float, gravity: float, gamma_f: float, km: float) -> float:
    """k in power = k Hs^2.5, in kW/m per m^2.5, from `rho` in kg/m³ and `gravity` in m/s²: eq. 16."""
    return float(rho * gravity**1.5 * gamma_f * km / (64 * math.pi) / 1000)
