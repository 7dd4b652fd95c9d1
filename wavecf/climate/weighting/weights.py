"""The calendar weights behind every figure per year, every share of a year and every return period."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wavecf.climate.weighting.bootstrap import Bootstrap
from wavecf.models import calendar
from wavecf.models.arrays import Floats, Ints, Mask, totals
from wavecf.models.timeline import Timeline


@dataclass(frozen=True, eq=False)
class YearWeights:
    """How often in a year what each sample saw takes place, with each month given its share of the calendar.

    Where only some months are selected, a figure per year is what falls in those months of a year.
    """

    bootstrap: Bootstrap
    times: Timeline
    hours: float
    """The hours that the selected months have in a year."""

    _weights: Floats
    """In 1/year, shape (replicates, cells). A cell is a month of one of the years that have samples."""

    @classmethod
    def of(cls, bootstrap: Bootstrap, times: Timeline, months: Mask, year_hours: float) -> "YearWeights":
        """`months` has shape (12,), and holds all the samples."""
        month_hours = bootstrap.counts @ times.hours_by_year_and_month[times.has_year]
        factors = year_hours * calendar.month_factors(month_hours, months)
        weights = (bootstrap.counts[:, :, None] * factors[:, None, :]).reshape(len(factors), -1)
        hours = year_hours * float(calendar.MONTH_SHARES[months].sum())
        return cls(bootstrap, times, hours, weights)

    @cached_property
    def years(self) -> float:
        """The record's length, in years' worth of the selected months."""
        return float(self.times.hours.sum()) / self.hours

    @property
    def months_covered(self) -> int:
        """How many months of the year are present."""
        return int(calendar.present(self.times.hours_by_month).sum())

    def per_year(self, amounts: Floats, at: Ints | None = None) -> Floats:
        """A year's total, shape (replicates,), of amounts that the samples `at` hold, or all of them."""
        if at is None:
            return self._weights @ self.times.by_year_and_month(amounts)[self.times.has_year].ravel()
        return self._weights @ totals(self._cells(at), amounts, self._weights.shape[1])

    def per_year_by_group(self, group: Ints, amounts: Floats, groups: int, at: Ints | slice = slice(None)) -> Floats:
        """`per_year` of each numbered `group`, shape (replicates, groups)."""
        cells = self._weights.shape[1]
        return self._weights @ totals(self._cells(at) * groups + group, amounts, cells * groups).reshape(cells, groups)

    def mean(self, values: Floats | Mask) -> Floats:
        """A year's mean of the samples' values, shape (replicates,). Of a mask, it is the share of a year."""
        return self.per_year(values * self.times.hours) / self.hours

    def of_events(self, at: Ints) -> Floats:
        """How often a year each event at these samples takes place, shape (replicates, events)."""
        return self._weights[:, self._cells(at)]

    @property
    def event_rates(self) -> Floats:
        """How often a year an event at each sample takes place, in the record itself."""
        return np.asarray(self._weights[0, self._cells(slice(None))])

    @property
    def sample_hours(self) -> Floats:
        """The hours of a year that each sample stands for, in the record itself."""
        return self.event_rates * self.times.hours

    def _cells(self, at: Ints | slice) -> Ints:
        return self.times.year_number[at] * 12 + self.times.month[at]
