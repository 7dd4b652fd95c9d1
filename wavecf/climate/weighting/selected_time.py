"""The months of a record that are summed, and the groups into which `--by` parts them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from wavecf.climate.weighting.groups import Group
from wavecf.models import calendar
from wavecf.models.arrays import Ints, Mask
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
        if self.year is not None or self.months.all() or not (self.months[0] and self.months[-1]):
            return 0
        return int(np.flatnonzero(~self.months)[-1]) + 1

    def holds(self, seconds: Ints) -> Mask:
        """Which of some rising times (s since 1970) in the record are selected."""
        starts, is_selected = self._month_starts
        return np.repeat(is_selected, np.diff(np.searchsorted(seconds, starts)))

    def hours(self, years: frozenset[int] | None = None) -> float:
        """How long it lasts, whether observed or not; in these calendar `years`, if any are given."""
        starts, is_selected = self._month_starts
        if years is not None:
            is_selected = is_selected & np.isin(calendar.months_since_1970(starts[:-1]) // 12 + 1970, list(years))
        return float(np.diff(np.clip(starts, self.first, self.last))[is_selected].sum() / HOUR)

    def groups(self, by: str) -> list[Group]:
        """Each month, season or calendar year that has any of this time."""
        first, last = calendar.months_since_1970(np.array([self.first, self.last])) // 12 + 1970
        numbers = {"month": range(1, 13), "season": range(4), "year": range(first, last + 1)}[by]
        return [Group(by, number) for number in numbers if (Group(by, number).months & self.months).any()]

    def of_group(self, group: Group) -> "SelectedTime":
        return replace(self, months=self.months & group.months, year=group.number if group.by == "year" else None)

    @cached_property
    def _month_starts(self) -> tuple[Ints, Mask]:
        """The first second of each month of the record and of the one after; and which of its months are selected."""
        first, last = calendar.months_since_1970(np.array([self.first, self.last]))
        since_1970 = np.arange(first, last + 1)
        is_selected = self.months[since_1970 % 12]
        if self.year is not None:
            is_selected &= since_1970 // 12 + 1970 == self.year
        return calendar.month_starts(first, last + 1), is_selected


def lacks_months(sites: pd.DataFrame, options: Mapping[str, Any]) -> Mask:
    """Which rows of `compare` or `map` are of a site that lacks some of the months that these options select."""
    return np.asarray(sites["months_covered"] < calendar.month_mask(options["months"]).sum())
