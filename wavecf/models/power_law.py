"""The power of a storm's seas as a law of their height alone: P = c Hs^m."""

from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import Floats, mean, ratio
from wavecf.models.distributions import rising_root

JONSWAP_EXPONENT = 2.5
"""That of Arena et al.'s eq. 16, in which the period grows as √Hs. Real storms steepen, and have a lower one."""
EXPONENT_RANGE = (1.5, 3.0)
FEWEST_SAMPLES = 100
"""Fewer samples do not tell the exponent."""


@dataclass(frozen=True)
class PowerLaw:
    coefficient: float
    """c, in kW/m with Hs in m."""
    exponent: float = JONSWAP_EXPONENT

    @classmethod
    def with_energy(cls, hs: Floats, hours: Floats, energy_kwh: float, exponent: float) -> "PowerLaw":
        """The law of this exponent that gives this energy (kWh/m) to seas that spend `hours` at each `hs` (m)."""
        return cls(float(ratio(energy_kwh, hours @ hs**exponent)), exponent)

    def power_kw(self, hs: Floats) -> Floats:
        """In kW/m, at each Hs (m)."""
        return np.asarray(self.coefficient * hs**self.exponent)


def fit_exponent(hs: Floats, hours: Floats, mean_log_hs: float) -> float:
    """The m at which the law's energy has the seas' own `mean_log_hs`, the mean of ln Hs weighted by their energy.

    The seas spend `hours` at each of the distinct `hs` (m). This is the score equation of a Poisson regression of the
    power on ln Hs. Unlike least squares in ln P, it leaves the total energy unbiased.
    """
    if np.count_nonzero(hours) < 2:
        return JONSWAP_EXPONENT
    logs = np.log(hs)

    def score(exponent: float) -> tuple[float, float]:
        energy = hours * np.exp(exponent * logs)
        centre = mean(logs, energy)
        return centre - mean_log_hs, mean((logs - centre) ** 2, energy)

    least, most = EXPONENT_RANGE
    if score(least)[0] >= 0:
        return least
    if score(most)[0] <= 0:
        return most
    return rising_root(score)
