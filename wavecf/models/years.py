"""A record's years: each one's level against the usual, and which of them count.

The more a figure rests on single years, the more of a year it asks for:

- A bootstrap resamples every year, and needs enough that have a quarter of the fullest one's time.
- A trend or a step compares indices, which allow for a year's missing seasons. It takes the years with half.
- `power --by year` gives an annual energy to the years with half.
- A device's energy in a year is given, and enters the P90, if three quarters of it was observed.
- A plain yearly mean has no index to allow for anything, and so needs all twelve months.
"""

from dataclasses import dataclass

import numpy as np

from wavecf.constants import YEAR_HOURS
from wavecf.models.arrays import Floats, Ints, Mask, ratio
from wavecf.models.calendar import MONTH_SHARES, present
from wavecf.models.timeline import Timeline

_TIME_FOR_A_BOOTSTRAP = 0.25
_TIME_FOR_A_TREND = _TIME_FOR_ANNUAL_ENERGY = 0.5
_USUAL_SHARE_FOR_A_TOTAL = 0.75


def counts_for_a_bootstrap(hours: Floats) -> Mask:
    """From the hours that each year observed."""
    return np.asarray(hours >= _TIME_FOR_A_BOOTSTRAP * hours.max())


def counts_for_annual_energy(hours: Floats) -> Mask:
    """From the hours that each year observed."""
    return np.asarray(hours >= _TIME_FOR_ANNUAL_ENERGY * hours.max())


def whole_years_means(values: Floats, times: Timeline) -> Floats:
    """The mean of each year that has all twelve months, with each month given its share of the calendar."""
    is_whole = present(times.hours_by_year_and_month).all(axis=1)
    amounts = times.by_year_and_month(values * times.hours)
    return np.asarray((amounts[is_whole] / times.hours_by_year_and_month[is_whole]) @ MONTH_SHARES)


@dataclass(frozen=True)
class YearlyIndex:
    """Each year's mean, over the mean that the record's own months give for the times that this year observed."""

    years: Ints
    index: Floats
    """NaN for a year with no time."""
    hours: Floats
    usual_share: Floats
    """The share of a year's total that each year's observed times would usually hold."""

    @classmethod
    def of(cls, values: Floats, times: Timeline) -> "YearlyIndex":
        """The time of a sample whose value is NaN counts as unobserved."""
        hours_by_month, by_sample = times.hours_by_year_and_month, values * times.hours
        is_unknown = np.isnan(values)
        if is_unknown.any():
            hours_by_month = times.by_year_and_month(np.where(is_unknown, 0, times.hours))
            by_sample[is_unknown] = 0
        amounts = times.by_year_and_month(by_sample)
        monthly_means = np.nan_to_num(ratio(amounts.sum(axis=0), hours_by_month.sum(axis=0)))
        usual = hours_by_month @ monthly_means
        return cls(
            years=times.year[0] + np.arange(len(amounts)),
            index=ratio(amounts.sum(axis=1), usual),
            hours=hours_by_month.sum(axis=1),
            usual_share=ratio(usual, YEAR_HOURS * MONTH_SHARES @ monthly_means),
        )

    def either_side(self, year: int) -> Floats:
        """The mean index of the years before `year`, and that of the rest; NaN for a side with no observed time.

        Each year is weighted by how much of it was observed.
        """
        weights = np.nan_to_num(self.usual_share) * np.array([self.years < year, self.years >= year])
        return ratio(weights @ np.nan_to_num(self.index), weights.sum(axis=1))

    @property
    def counts_for_a_trend(self) -> Mask:
        return np.asarray((self.hours >= _TIME_FOR_A_TREND * self.hours.max()) & (self.index > 0))

    @property
    def counts_for_a_total(self) -> Mask:
        return np.asarray((self.usual_share >= _USUAL_SHARE_FOR_A_TOTAL) & (self.index > 0))
