"""The exceedance levels of a device's energy, the uncertainties behind them, and the cost of that energy."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy import special

from wavecf.models.arrays import Floats

USUAL_YEARLY_DEVIATION = 0.11
"""The standard deviation of ln(a year's energy) at a typical site. It counts as `_PRIOR_YEARS` observed ones."""
_PRIOR_YEARS = 3
SLOW_CHANGE = 0.06
"""The drift of the climate and of the instrument, which no length of record averages out."""


def yearly_deviation(indices: Floats) -> float:
    """The standard deviation of ln(a year's energy), from the indices of the years that count."""
    years = len(indices)
    if years < 2:
        return USUAL_YEARLY_DEVIATION
    squares = (years - 1) * np.log(indices).var(ddof=1) + _PRIOR_YEARS * USUAL_YEARLY_DEVIATION**2
    return math.sqrt(squares / (years - 1 + _PRIOR_YEARS))


def step_deviation(sides: Floats) -> float:
    """The standard deviation that a step adds to ln(energy), since nothing tells which side of it is the true one.

    `sides` has the energy on each side over the whole record's. A side that is NaN, or has no energy, is left out.
    """
    logs = np.log(sides[sides > 0])
    return math.sqrt(np.mean(logs**2)) if len(logs) else 0.0


@dataclass(frozen=True, kw_only=True)
class Budget:
    """The uncertainties of a mean yearly energy. Each is the standard deviation of its logarithm."""

    yearly_deviation: float
    observed_years: float
    period: float
    extension: float
    step: float | None
    """None for a record that has none."""
    given: Mapping[str, float]
    """The user's own, by name."""

    def terms(self, horizon_years: float) -> dict[str, float]:
        """A user may have a term `step` too, and the larger then stands."""
        own = {
            "record_length": self.yearly_deviation / math.sqrt(self.observed_years),
            "years_to_come": self.yearly_deviation / math.sqrt(horizon_years),
            "slow_change": SLOW_CHANGE,
            "period": self.period,
            "extension": self.extension,
        }
        if self.step is not None:
            own["step"] = self.step
        return own | {name: max(sigma, own.get(name, 0)) for name, sigma in self.given.items()}

    def total(self, horizon_years: float) -> float:
        return math.hypot(*self.terms(horizon_years).values())

    def exceeded(self, p50: float, probability: float, horizon_years: float) -> float:
        """The mean energy a year over the horizon that is exceeded with this probability, in the unit of `p50`."""
        return p50 * math.exp(-special.ndtri(probability) * self.total(horizon_years))


def cost_of_energy(yearly_cost: float, energy_mwh: float) -> float:
    """The levelised cost of a MWh; NaN with no energy."""
    return yearly_cost / energy_mwh if energy_mwh > 0 else math.nan
