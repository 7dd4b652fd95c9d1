"""The one owner of which hours count, and for how much.

Storms, waits, restarts and repairs are worked out on a variable's whole series. Only the sums go through `Weights`, in
which a sample that is not selected weighs nothing. It offers two weightings:

- By the calendar, each month gets its true share of the year. That is for every figure per year.
- By observed time, all hours of open water count alike. That is for the sample statistics, such as a fit.

In both, ice has its share of the calendar.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wavecf.climate.weighting.bootstrap import Bootstrap
from wavecf.climate.weighting.groups import WHOLE, Group
from wavecf.climate.weighting.selected_time import SelectedTime
from wavecf.models import calendar
from wavecf.models.arrays import Floats, Ints, Mask, pooled, ratio, totals
from wavecf.models.distributions import Measured
from wavecf.models.timeline import Timeline
from wavecf.models.years import YearlyIndex
from wavecf.remarks.remark import Remarks
from wavecf.settings.intervals import Yearly

_WITHOUT_INTERVALS = Yearly()
_MOST_BINS = 1500
_NO_WAVES = Measured(np.zeros(1), np.ones(1))


class Counted(NamedTuple):
    """Some samples: their places in the series, their times, and the hours of a year that each stands for."""

    at: Ints
    times: Timeline
    yearly_hours: Floats


@dataclass(frozen=True, eq=False)
class Weights:
    """The samples of a series that count. A figure per year is what falls in the selected months of a year.

    Methods take an array with an entry for each sample of the series, or the `pick` of one. Unless they say otherwise,
    they give a value for each replicate of the `bootstrap`.
    """

    at: Ints
    """The places in the series of the samples that count."""
    times: Timeline
    """Their times, in years that begin with the selection's first month."""
    selected: SelectedTime
    _ice: Mask
    extension_error: float = 0.0
    settings: Yearly = _WITHOUT_INTERVALS

    @classmethod
    def of(cls, at: Ints, times: Timeline, iced: Mask, selected: SelectedTime, extension_error: float = 0) -> "Weights":
        """Of those of the samples `at` that are selected. `times` and `iced` have an entry for each of `at`."""
        selected = replace(selected, last=max(selected.last, int(times.end[-1])))
        weights = cls(at, times, selected, iced, extension_error)
        return weights if selected.months.all() else weights.of_group(WHOLE)

    def with_settings(self, settings: Yearly, remarks: Remarks) -> "Weights":
        """With the length of a year that these settings have, and with resamples if they ask for intervals."""
        weights, values = self, Yearly.values_in(settings)
        if values != Yearly.values_in(self.settings):
            weights = self._by_settings.setdefault(values, replace(self, settings=settings))
        weights.bootstrap.tell_of_intervals(remarks)
        return weights

    def __len__(self) -> int:
        return len(self.at)

    def pick(self, values: NDArray[Any]) -> NDArray[Any]:
        """The entries of the samples that count."""
        return values if len(values) == len(self) else values[self.at]

    def includes(self, samples: Ints) -> Mask:
        """Which of these places in the series count."""
        return np.asarray(self.at.take(self._places(samples), mode="clip") == samples)

    def where(self, chosen: Mask) -> Counted:
        """Some of the samples, with the weights that they have here."""
        places = np.flatnonzero(self.pick(chosen))
        yearly_hours = self.yearly_hours[places] if len(places) else np.empty(0)
        return Counted(self.at[places], self.times.part(places), yearly_hours)

    def part(self, chosen: Mask) -> "Weights":
        """Some of the samples, weighted anew so that they stand for all the selected time."""
        return self._part(np.flatnonzero(self.pick(chosen)), self.selected)

    def of_group(self, group: Group) -> "Weights":
        selected = self.selected.of_group(group)
        return self._part(selected.places(self.times.start), selected)

    def groups(self, by: str | None) -> dict[Group, "Weights"]:
        """Each month, season or year that has samples; with no `by`, the whole."""
        if by is None:
            return {WHOLE: self}
        return {group: part for group in self.selected.groups(by) if len(part := self.of_group(group))}

    @cached_property
    def bootstrap(self) -> Bootstrap:
        """The replicates of the years that have samples."""
        return Bootstrap.of(
            self.times.hours_by_year_and_month[self.times.has_year].sum(axis=1), self.settings, self.extension_error
        )

    # How much time there is

    @property
    def hours(self) -> Floats:
        """The time of each sample that counts."""
        return self.times.hours

    @cached_property
    def open_hours(self) -> Floats:
        """The same, but zero under ice."""
        return np.where(self._ice, 0, self.hours) if self._has_ice else self.hours

    @property
    def samples(self) -> int:
        """How many were recorded. The rows that stand for ice are none of them."""
        return len(self) - int(self._ice.sum())

    @cached_property
    def observed_hours(self) -> float:
        return float(self.times.hours_by_month.sum())

    @property
    def covered_hours(self) -> float:
        """The observed hours, of which those under ice count only as far as the open water was observed."""
        if not self._has_ice:
            return self.observed_hours
        return float(self.open_hours.sum() + self._open_coverage * self.hours[self._ice].sum())

    @property
    def observed_years(self) -> float:
        return self.observed_hours / self.settings.year_hours

    @cached_property
    def hours_a_year(self) -> float:
        """The hours that the selected months have in a year."""
        return self.settings.year_hours * float(calendar.MONTH_SHARES[self.selected.months].sum())

    @cached_property
    def years(self) -> float:
        """The record's length, in years' worth of the selected months. Ice makes up for no outage."""
        if self._has_ice and self.open_share[0] > 0:
            return float(self.open_hours.sum() / (self.open_share[0] * self.hours_a_year))
        return self.observed_hours / self.hours_a_year

    @cached_property
    def present_months(self) -> Mask:
        """The months that can stand for their part of the year, shape (12,)."""
        return calendar.present(self.times.hours_by_month)

    @property
    def absent_months(self) -> Mask:
        """The selected months that cannot, shape (12,)."""
        return self.selected.months & ~self.present_months

    def count_absent(self, group: Group) -> int:
        """How many of those months are the group's."""
        return int((self.absent_months & group.months).sum())

    # By the calendar

    def per_year(self, amounts: Floats) -> Floats:
        """A year's total of the amounts that the samples hold."""
        return self._rates @ self._by_year_and_month(amounts).ravel()

    def per_year_by_group(self, group: Ints, amounts: Floats, groups: int, at: Ints) -> Floats:
        """`per_year` of each numbered `group`, shape (replicates, groups). Both are of the open-water samples `at`."""
        cells = self._rates.shape[1]
        by_cell = totals(self._cells(self._places(at)) * groups + group, amounts, cells * groups)
        return self._rates @ by_cell.reshape(cells, groups)

    def mean(self, values: Floats | Mask) -> Floats:
        """A year's mean of the samples' values. Of a mask, it is the share of a year."""
        return self.per_year(self.pick(values) * self.hours) / self.hours_a_year

    def event_rates(self, at: Ints) -> Floats:
        """How often a year an event at each of the samples `at` takes place, shape (replicates, events)."""
        return self._rates[:, self._cells(self._places(at))]

    def rates_in_present_months(self, at: Ints) -> Floats:
        """`event_rates`, if the months that are present do not also stand for the absent ones."""
        by_year_and_month = self.times.hours_by_year_and_month[self.times.has_year]
        return self._rates_for(by_year_and_month, self.present_months)[:, self._cells(self._places(at))]

    @cached_property
    def yearly_hours(self) -> Floats:
        """The hours of a year that each sample that counts stands for, in the record itself."""
        return np.asarray(self._rates[0, self._cells(slice(None))] * self._with_ice_scaled(self.hours))

    @property
    def yearly_ice_hours(self) -> Floats:
        """The same, but zero in open water."""
        return np.where(self._ice, self.yearly_hours, 0)

    @cached_property
    def open_share(self) -> Floats:
        """The share of a year that is not under ice."""
        return self.mean(~self._ice) if self._has_ice else np.ones(self.bootstrap.replicates)

    def monthly_means(self, values: Floats) -> Floats:
        """In the record itself, shape (12,); NaN for a month that is not present."""
        by_month = self.times.by_year_and_month(self.pick(values) * self.hours).sum(axis=0)
        return calendar.monthly_means(by_month, self.times.hours_by_month)

    def yearly_index(self, values: Floats) -> YearlyIndex:
        """A year that crosses New Year has the number of its January."""
        return YearlyIndex.of(self.pick(values), self.times)

    # By observed time

    def open_mean(self, values: Floats | Mask) -> Floats:
        """The mean in open water; 0 where there is none."""
        hours = self.sums(self.open_hours)
        return np.where(hours > 0, ratio(self.sums(self.pick(values) * self.open_hours), hours), 0)

    def observed_mean(self, values: Floats | Mask) -> Floats:
        """The mean over all the time, of something that is zero under ice."""
        return self.open_share * self.open_mean(values)

    def sums(self, amounts: Floats) -> Floats:
        """The total of the amounts that the samples hold."""
        by_year: Floats = self.times.by_year_and_month(self.pick(amounts))[self.times.has_year].sum(axis=1)
        return self.bootstrap.counts @ by_year

    def sums_by_group(self, group: Ints, amounts: Floats, groups: int, at: Ints) -> Floats:
        """The total in each numbered `group`, shape (replicates, groups). Both are of the samples `at`."""
        counts, year = self.bootstrap.counts, self.times.year_number[self._places(at)]
        years = counts.shape[1]
        return counts @ totals(year * groups + group, amounts, years * groups).reshape(years, groups)

    def event_counts(self, at: Ints) -> Floats:
        """How often an event at each of the samples `at` is in each replicate, shape (replicates, events)."""
        return self.bootstrap.counts[:, self.times.year_number[self._places(at)]]

    def distributions(self, values: Floats, among: Mask | None = None) -> list[Measured]:
        """The hours at each value in open water; or only `among` some samples of it.

        The record's own is exact. Unrounded values, as from a hindcast, are pooled into narrow bins for the resamples.
        """
        places: Ints | slice = slice(None)
        if among is not None or self._has_ice:
            places = np.flatnonzero(~self._ice if among is None else self.pick(among))
        bins, distinct = pd.factorize(self.pick(values)[places], sort=True)  # hashing is quicker than a search
        histograms = [(distinct, totals(bins, self.hours[places], len(distinct)))]
        if self.bootstrap.replicates > 1:
            pool, means = pooled(*histograms[0], _MOST_BINS)
            resampled = self.sums_by_group(pool[bins], self.hours[places], len(means), self.at[places])
            histograms += [(means, hours) for hours in resampled[1:]]
        return [
            Measured(distinct, hours, share) if hours.any() else _NO_WAVES
            for (distinct, hours), share in zip(histograms, self.open_share.tolist(), strict=True)
        ]

    def _part(self, places: Ints, selected: SelectedTime) -> "Weights":
        if len(places) == len(self) and selected.first_month == self.times.first_month:
            return replace(self, selected=selected)
        times = self.times.part(places, selected.first_month)
        return replace(self, at=self.at[places], times=times, selected=selected, _ice=self._ice[places])

    @cached_property
    def _by_settings(self) -> dict[tuple[Any, ...], "Weights"]:
        return {}

    @cached_property
    def _has_ice(self) -> bool:
        return bool(self._ice.any())

    @cached_property
    def _open_coverage(self) -> float:
        """The observed share of the open water, in the years that have samples. All unobserved time is open water."""
        years = self.times.year[0] + np.flatnonzero(self.times.has_year)
        unobserved = self.selected.hours(years) - self.observed_hours
        observed = float(self.open_hours.sum())
        return observed / (observed + unobserved) if unobserved > calendar.PRESENT_HOURS else 1.0

    def _with_ice_scaled(self, amounts: Floats) -> Floats:
        """Where a month is absent all hours count alike, so the ice is thinned as much as outages thin the rest."""
        if self._has_ice and self.absent_months.any() and self.open_hours.any():
            return np.where(self._ice, self._open_coverage * amounts, amounts)
        return amounts

    def _by_year_and_month(self, amounts: Floats) -> Floats:
        return np.asarray(self.times.by_year_and_month(self._with_ice_scaled(self.pick(amounts)))[self.times.has_year])

    @cached_property
    def _rates(self) -> Floats:
        """In 1/year, shape (replicates, cells). A cell is a month of one of the years that have samples."""
        return self._rates_for(self._by_year_and_month(self.hours), self.selected.months)

    def _rates_for(self, hours: Floats, months: Mask) -> Floats:
        counts = self.bootstrap.counts
        factors = self.settings.year_hours * calendar.month_factors(counts @ hours, months)
        return (counts[:, :, None] * factors[:, None, :]).reshape(len(factors), -1)

    def _places(self, samples: Ints) -> Ints:
        """From places in the series to places among the samples that count."""
        counts_from_the_start = self.at[-1] == len(self) - 1
        return samples if counts_from_the_start else np.searchsorted(self.at, samples)

    def _cells(self, places: Ints | slice) -> Ints:
        return self.times.year_number[places] * 12 + self.times.month[places]
