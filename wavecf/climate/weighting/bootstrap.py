"""Intervals from a bootstrap of whole years. Hourly samples are far from independent; years nearly are."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pandas as pd
from scipy import special

from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats, ratio
from wavecf.models.years import counts_for_a_bootstrap
from wavecf.remarks.record import EXTENSION_IN_INTERVALS, NO_INTERVALS
from wavecf.remarks.remark import Remarks
from wavecf.schema.declaration import interval_names
from wavecf.settings.intervals import Intervals

Replicate = TypeVar("Replicate")
Fit = TypeVar("Fit")
FEWEST_YEARS = 5
_FAILED_SHARE = 0.1
"""A figure has no interval if more than this share of the resamples give none."""
_WIDEST_LOG = 0.25
"""Where resamples scatter by more than this in their logarithm, only their percentiles tell the shape."""


@dataclass(frozen=True)
class Bootstrap:
    """Replicates of a record. The first is the record itself, and each other is a bootstrap resample of its years.

    Figures have the replicates along their first axis, so one calculation gives a figure and its interval.
    """

    counts: Floats
    """How often each year is in each replicate, shape (replicates, years)."""
    has_intervals: bool
    """Whether tables get the columns of intervals. They are empty if there are too few years."""
    half_width: float = math.nan
    """Half an interval's width, in standard deviations of the resamples."""
    extension_error: float = 0.0
    """For a series that `extend` made, the standard deviation in the logarithm of its power."""
    power_half_width: float = 0.0
    """What that adds to the intervals of power and energy, in their logarithm and in quadrature."""

    @classmethod
    def of(cls, observed: Floats, settings: Intervals, extension_error: float) -> "Bootstrap":
        """From the hours `observed` in each year. It has resamples if `--ci` asks for them and the years are enough."""
        years = len(observed)
        the_record = np.ones((1, years))
        if not settings.ci or counts_for_a_bootstrap(observed).sum() < FEWEST_YEARS:
            return cls(the_record, has_intervals=settings.ci)
        random = np.random.default_rng(settings.seed)
        counts = np.vstack([the_record, random.multinomial(years, np.full(years, 1 / years), settings.resamples)])
        # Plain percentiles of few years are too narrow; widen them as Student's t widens the normal interval.
        upper = (1 + settings.confidence) / 2
        effective_years = max(observed.sum() ** 2 / (observed**2).sum(), 2.0)
        half_width = math.sqrt(effective_years / (effective_years - 1)) * special.stdtrit(effective_years - 1, upper)
        return cls(
            counts,
            has_intervals=True,
            half_width=float(half_width),
            extension_error=extension_error,
            power_half_width=extension_error * special.ndtri(upper),
        )

    def tell_of_intervals(self, remarks: Remarks) -> None:
        if self.has_intervals and self.replicates == 1:
            remarks.warn(NO_INTERVALS, years=FEWEST_YEARS)
        if self.extension_error:
            remarks.note(EXTENSION_IN_INTERVALS, error=self.extension_error)

    @property
    def replicates(self) -> int:
        """How many there are, with the record itself."""
        return int(self.counts.shape[0])

    def columns(self, figures: Mapping[str, Floats], *, of_power: Collection[str] = ()) -> dict[str, Floats]:
        """Each figure, of shape (replicates, ...), as the record's own value, with `_low` and `_high` if wanted.

        Those that are named `of_power` go as the mean power, and so have an extension's error.
        """
        columns = {}
        for name, figure in figures.items():
            by_replicate = figure.reshape(len(figure), -1)
            columns[name] = by_replicate[0]
            if self.has_intervals:
                bounds = np.array([self._bounds(row[0], row[1:]) for row in by_replicate.T]).reshape(-1, 2)
                if self.power_half_width and name in of_power:
                    bounds = self._widened(by_replicate[0], bounds)
                low, high = interval_names(name)
                columns[low], columns[high] = bounds.T
        return columns

    def table(
        self,
        labels: Mapping[str, object],
        figures: Mapping[str, Floats],
        of_power: Collection[str] = (),
        **rest: object,
    ) -> pd.DataFrame:
        """A table of `labels`, then the `columns` of `figures`, then the `rest`."""
        return pd.DataFrame({**labels, **self.columns(figures, of_power=of_power), **rest})

    def _widened(self, values: Floats, bounds: Floats) -> Floats:
        """`bounds` has a row of two ends for each value."""
        can_widen = (bounds > 0) & (values[:, None] > 0)
        log_reach = np.log(np.where(can_widen, ratio(bounds, values[:, None]), 1))
        widened = values[:, None] * np.exp([-1, 1] * np.hypot(log_reach, self.power_half_width))
        return np.where(can_widen, widened, bounds)

    def _bounds(self, value: float, resampled: Floats) -> tuple[float, float]:
        valid = resampled[np.isfinite(resampled)]
        if np.isnan(value) or not len(valid) or len(valid) < (1 - _FAILED_SHARE) * len(resampled):
            return math.nan, math.nan
        tail = math.erfc(self.half_width / math.sqrt(2)) / 2
        ends = [*np.quantile(valid, [tail, 1 - tail]), value]
        # Percentiles follow a skew, but few years seldom show all of it; so also take a factor on either side.
        if min(value, valid.min()) > 0:
            log_half_width = self.half_width * min(np.log(valid).std(), _WIDEST_LOG)
            ends += [value * np.exp(-log_half_width), value * np.exp(log_half_width)]
        return float(min(ends)), float(max(ends))


def fit_each(fit: Callable[[Replicate], Fit], replicates: Iterable[Replicate]) -> list[Fit | None]:
    """`fit` of each replicate, as `fit_resamples` gives it, but the NoFitError of the record itself is raised."""
    the_record, *resamples = replicates
    return [fit(the_record), *fit_resamples(fit, resamples, wanted=True)]


def fit_resamples(fit: Callable[[Replicate], Fit], resamples: Iterable[Replicate], *, wanted: bool) -> list[Fit | None]:
    """`fit` of each resample; None for one that has none, and for all unless they are `wanted`."""
    fits: list[Fit | None] = []
    for resample in resamples:
        try:
            fits.append(fit(resample) if wanted else None)
        except NoFitError:
            fits.append(None)
    return fits
