"""The months of a record that are summed, and the groups into which `--by` parts them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from wavecf.climate.weighting.groups import Group
from wavecf.models import calendar
from wavecf.models.arrays import Ints, Mask, runs
from wavecf.models.timeline import HOUR


@dataclass(frozen=True, eq=False)
class SelectedTime:
    """Some months, shape (12,), of a record that runs from `first` to `last` (s since 1970); or those of one `year`."""

    months: Mask
    first: int
    last: int
    year: int | None = None

    @property
    def first_month(self) -> int:
        """The month, from 0, with which its years begin. A season that crosses New Year stays in one piece."""
        if self.months.all() or not (self.months[0] and self.months[-1]):
            return 0
        return int(np.flatnonzero(~self.months)[-1]) + 1

    def holds(self, seconds: Ints) -> Mask:
        """Which of some rising times (s since 1970) in the record are selected."""
        return np.repeat(self._is_selected, np.diff(np.searchsorted(seconds, self._month_starts)))

    def places(self, seconds: Ints) -> Ints:
        """The indices of the times that it `holds`. For a small group, this is much quicker than a mask."""
        firsts, stops = (np.searchsorted(seconds, self._month_starts[months]) for months in runs(self._is_selected))
        return np.concatenate([np.empty(0, np.int64), *map(np.arange, firsts, stops)])

    def hours(self, years: Ints | None = None) -> float:
        """How long it lasts, whether observed or not; in these of its `years`, if any are given."""
        counts = self._is_selected
        if years is not None:
            counts = counts & np.isin(calendar.year_numbers(self._months_since_1970, self.first_month), years)
        return float(np.diff(np.clip(self._month_starts, self.first, self.last))[counts].sum() / HOUR)

    def groups(self, by: str) -> list[Group]:
        """Each month, season or calendar year that has any of this time."""
        first, last = calendar.year_numbers(self._months_since_1970[[0, -1]])
        numbers = {"month": range(1, 13), "season": range(4), "year": range(first, last + 1)}[by]
        return [Group(by, number) for number in numbers if (Group(by, number).months & self.months).any()]

    def of_group(self, group: Group) -> "SelectedTime":
        return replace(self, months=self.months & group.months, year=group.number if group.by == "year" else None)

    @cached_property
    def _months_since_1970(self) -> Ints:
        """Every month of the record."""
        first, last = calendar.months_since_1970(np.array([self.first, self.last]))
        return np.arange(first, last + 1)

    @cached_property
    def _month_starts(self) -> Ints:
        """The first second of each of those, and of the one after."""
        return calendar.month_starts(self._months_since_1970[0], self._months_since_1970[-1] + 1)

    @cached_property
    def _is_selected(self) -> Mask:
        is_selected = self.months[self._months_since_1970 % 12]
        if self.year is not None:
            is_selected &= calendar.year_numbers(self._months_since_1970) == self.year
        return is_selected


def lacks_months(sites: pd.DataFrame, options: Mapping[str, Any]) -> Mask:
    """Which rows of `compare` or `map` are of a site that lacks some of the months that these options select."""
    return np.asarray(sites["months_covered"] < calendar.month_mask(options["months"]).sum())
