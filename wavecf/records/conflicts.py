"""Tells of values that rows of one time disagree on, as gravely as the disagreement can move the figures."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wavecf.constants import NEGLIGIBLE
from wavecf.models.arrays import Floats, Ints
from wavecf.records.quantities import quantity_of, subject_of
from wavecf.records.record import day
from wavecf.remarks.record import CONFLICTING_VALUES
from wavecf.remarks.remark import Remarks

_ROWS_IN_A_MONTH = 720


@dataclass(frozen=True)
class Conflict:
    """The disputed values of one column."""

    column: str
    merged: Floats
    """All the column's values in the merged record."""
    rows: Ints
    """For each value that lost, its row in the merged record."""
    lost: Floats

    @property
    def times(self) -> int:
        """The number of times that are in dispute."""
        return len(np.unique(self.rows))

    @cached_property
    def rows_worth(self) -> float:
        """By how many average rows the choice can move a sum over the column; infinite if it sets the highest value.

        The sum is that of the squares, as for the power. Where values have no size, as directions have none, each
        counts as one row.
        """
        quantity = quantity_of(self.column)
        if quantity is None or not quantity.analysed:
            return self.times
        kept = self.merged[self.rows]
        if kept.max() >= np.nanmax(self.merged):
            return np.inf
        return float(np.abs(kept**2 - self.lost**2).sum() / np.nanmean(self.merged**2))


def tell_of_conflicts(conflicts: Sequence[Conflict], seconds: Ints, remarks: Remarks) -> None:
    """One remark for each kind of variable. It is minor only if it could not move even one month's figures."""
    for subject in dict.fromkeys(subject_of(each.column) for each in conflicts):
        alike = [each for each in conflicts if subject_of(each.column) == subject]
        first = alike[0]
        values = {
            "values": sum(each.times for each in alike),
            "column": first.column,
            "day": day(seconds[first.rows[0]]),
        }
        if any(each.rows_worth >= NEGLIGIBLE * np.isfinite(each.merged).sum() for each in alike):
            remarks.about(subject).warn(CONFLICTING_VALUES, **values)
        else:
            effect = max(each.rows_worth for each in alike) / _ROWS_IN_A_MONTH
            remarks.about(subject).minor_or_note(CONFLICTING_VALUES, effect=effect, **values)
