"""One station's record under one selection: its screened series, and a cache of what the rooms work out from them."""

import copy
import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast

import numpy as np

from wavecf.climate.screening.coverage import tell_of_exclusions
from wavecf.climate.screening.derived import warn_if_derived
from wavecf.climate.screening.flags import Flags, find_flags
from wavecf.climate.screening.ice import iced_rows, with_rows_in_gaps
from wavecf.climate.screening.screened import ScreenedSeries, screen
from wavecf.climate.weighting.selected_time import SelectedTime
from wavecf.errors import DataError
from wavecf.models import calendar
from wavecf.models.arrays import Mask
from wavecf.records.quantities import HS, Quantity
from wavecf.records.record import Record
from wavecf.remarks.record import SIMULATED
from wavecf.remarks.remark import Remarks
from wavecf.settings.options import Settings
from wavecf.settings.selection import Selection
from wavecf.wording import Phrase

P = ParamSpec("P")
T = TypeVar("T")


def cached(function: Callable[P, T]) -> Callable[P, T]:
    """Caches a function `(climate, ..., remarks, /)` in the climate, with its error and its remarks.

    The cache key holds only the fields of the settings class that a parameter is annotated with. So analyses with
    different settings share all that does not depend on the difference.
    """
    annotations = [parameter.annotation for parameter in inspect.signature(function).parameters.values()][1:-1]

    @wraps(function)
    def from_the_cache(climate: "Climate", *arguments_and_remarks: Any) -> T:
        *arguments, remarks = arguments_and_remarks
        values = [
            annotation.values_in(argument) if isinstance(argument, Settings) else argument
            for annotation, argument in zip(annotations, arguments, strict=True)
        ]
        key = (function, *values)
        if key not in climate.cache:
            first_remarks = Remarks()
            try:
                climate.cache[key] = cast(Any, function)(climate, *arguments, first_remarks), first_remarks
            except DataError as error:
                climate.cache[key] = error.with_traceback(None), first_remarks
        result, its_remarks = climate.cache[key]
        remarks.absorb(its_remarks)
        if isinstance(result, DataError):
            raise copy.copy(result)
        return cast(T, result)

    return cast(Callable[P, T], from_the_cache)


@dataclass(frozen=True, eq=False)
class Climate:
    """What every analysis is given. Each thing is worked out once, so that two analyses cannot disagree."""

    record: Record
    """Cut by `--from`, `--to` and `--exclude`. It has all its months, since `--months` only chooses what is summed."""
    selection: Selection
    selected: SelectedTime
    bootstraps_checks: bool = True
    """Whether the storm models that only stand beside the leading one get intervals too, which is slow."""
    cache: dict[tuple[Any, ...], tuple[Any, Remarks]] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, record: Record, selection: Selection) -> "Climate":
        """Raises DataError if the selection leaves no rows."""
        if selection.declares_ice:
            record = with_rows_in_gaps(record, selection)
        record = record.cut(selection)
        selected = SelectedTime(calendar.month_mask(selection.months), *record.seconds[[0, -1]].tolist())
        if selection.months and not selected.holds(record.seconds).any():
            raise DataError(Phrase("no rows are left by {--months}; the record runs {span}", span=record.span()))
        return cls(record, selection, selected)

    @cached
    def iced(self, quantity: Quantity, remarks: Remarks, /) -> Mask:
        """The record's rows at which ice takes the variable's place; it does so only for the waves."""
        if quantity is not HS:
            return np.zeros(len(self.record.seconds), dtype=bool)
        return iced_rows(self.record, self.selection, self.selected, remarks)

    @cached
    def flags(self, quantity: Quantity, remarks: Remarks, /) -> Flags:
        """A variable's samples as recorded, with their faults."""
        return find_flags(self.record, quantity, self.selection.max_gap, self.iced(quantity, Remarks()))

    @cached
    def screened(self, quantity: Quantity, remarks: Remarks, /) -> ScreenedSeries:
        """A variable's usable samples, with their time weights."""
        if self.record.simulated:
            remarks.note(SIMULATED)
        tell_of_exclusions(self.record, self.selection, remarks)
        if quantity is HS:
            warn_if_derived(self.record, remarks)
        flags, iced = self.flags(quantity, remarks), self.iced(quantity, remarks)
        return screen(self.record, flags, iced, self.selection, self.selected, remarks)
