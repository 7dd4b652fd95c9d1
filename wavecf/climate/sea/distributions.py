"""The fitted distributions of a variable, for the record and for each bootstrap resample of its years."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.weighting.bootstrap import fit_each
from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats
from wavecf.models.distributions import Measured
from wavecf.records.record import Series
from wavecf.remarks.remark import Remarks
from wavecf.settings.intervals import Intervals

FEWEST_SAMPLES = 10
Fitted = TypeVar("Fitted")


@cached
def measured_distributions(
    climate: Climate, series: Series, settings: Intervals, remarks: Remarks, /
) -> list[Measured]:
    """The hours at each value of a series, in open water."""
    bootstrap = climate.bootstrap(series.times, settings, Remarks())
    histograms = bootstrap.histograms(series.values, series.hours)
    if not series.iced.any():
        return [Measured(values, hours) for values, hours in histograms]
    iced_hours = bootstrap.sums(np.where(series.iced, series.hours, 0))
    return [Measured.without_ice(*each, iced) for each, iced in zip(histograms, iced_hours, strict=True)]


def fit_distributions(
    fit: Callable[[Floats, Floats], Fitted], replicates: Sequence[Measured], *, samples: int
) -> list[Fitted | None]:
    """`fit` of each replicate's values that are not calm, and of their times. The record has `samples` of those.

    A resample with no fit has None. If the record itself has none, NoFitError says why.
    """
    if samples < FEWEST_SAMPLES:
        raise NoFitError(f"it needs {FEWEST_SAMPLES} samples that are not calm, and has {samples}")

    def fit_one(measured: Measured) -> Fitted:
        moving = measured.without_calms()
        if len(moving.values) < 3:
            raise NoFitError(
                "all the values are equal" if len(moving.values) == 1 else "there are only two distinct values"
            )
        return fit(moving.values, moving.weights)

    return fit_each(fit_one, replicates)
