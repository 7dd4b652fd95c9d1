"""The models of the storms, behind one interface: `peaks`, Arena's equivalent sea, and the Pareto fit.

A list of models has one for each replicate of the `Bootstrap`, the record's own first, or None where there is no fit.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.storms.arena import equivalent_seas
from wavecf.climate.storms.site_storms import SiteStorms, site_storms
from wavecf.errors import NoFitError
from wavecf.models import peaks
from wavecf.models.arrays import Floats, ratio, totals
from wavecf.models.calibration import FEWEST_STORMS
from wavecf.models.equivalent_sea import EquivalentSea
from wavecf.models.pareto import FEWEST_PEAKS, TAIL_PEAKS_A_YEAR, Pareto
from wavecf.models.peak_hazard import fit_peaks
from wavecf.models.storms import RELIABLE_STORMS
from wavecf.models.time_law import TIME_LEVELS, fit_times
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import NO_PARETO_FIT, NO_STORM_MODEL
from wavecf.settings.storms import StormDefinition, StormModel

FEWEST_DISTINCT_PEAKS = 5


class ReturnModel(Protocol):
    def storms_per_year(self, h: Floats) -> Floats:
        """How many storms a year pass each height (m); NaN where there is no answer."""

    def return_level(self, years: Floats) -> Floats:
        """The height (m) passed once in each number of years; NaN where there is no answer."""


class DurationModel(ReturnModel, Protocol):
    def per_storm(self, h: Floats, exponent: float) -> tuple[Floats, Floats]:
        """The mean hours above each height (m) of a storm that passes it, and its ∫ Hs^exponent dt there."""


@dataclass(frozen=True)
class ArenaModel:
    """A `DurationModel` from an equivalent sea that lasts `hours` of each year, and holds above `lowest` (m)."""

    sea: EquivalentSea
    hours: float
    lowest: float = 0.0

    def storms_per_year(self, h: Floats) -> Floats:
        return self.hours / self.sea.return_period(h)

    def return_level(self, years: Floats) -> Floats:
        return self.sea.return_level(years * self.hours, self.lowest)

    def per_storm(self, h: Floats, exponent: float) -> tuple[Floats, Floats]:
        persistence = self.sea.return_period(h) * self.sea.tail.exceedance(h)  # none where there is no return period
        return persistence, persistence * self.sea.tail.mean_above(h, exponent)


@dataclass(frozen=True)
class ParetoModel:
    """A `ReturnModel` from a distribution of the peaks above a threshold, of which there are `rate` a year."""

    distribution: Pareto
    rate: float

    def storms_per_year(self, h: Floats) -> Floats:
        return self.rate * self.distribution.share_above(h)

    def return_level(self, years: Floats) -> Floats:
        return self.distribution.return_level(years * self.rate)


def fit_peak_rates(heights: Floats, rates: Floats, counts: Floats, h_crit: float) -> dict[int, peaks.PeakRates]:
    """The peaks' distribution for each replicate that has enough storms, keyed by the replicate's number.

    The storms peak at `heights` (m). `rates` and `counts` are as those of `SiteStorms`. Raises NoFitError if the record
    itself has too few storms, or too few distinct heights.
    """
    if len(heights) < FEWEST_STORMS:
        raise NoFitError(f"it needs {FEWEST_STORMS} storms and the record has {len(heights)}")
    if len(np.unique(heights)) < FEWEST_DISTINCT_PEAKS:
        raise NoFitError("the storms' heights take too few distinct values")
    usable = np.flatnonzero(counts.sum(axis=1) >= RELIABLE_STORMS)
    levels, log_shares = fit_peaks(heights, likelihood_weights(rates[usable], counts[usable]), h_crit)
    return {
        int(replicate): peaks.PeakRates(levels, log_share + math.log(rates[replicate].sum()))
        for replicate, log_share in zip(usable, log_shares, strict=True)
    }


def storm_models(
    climate: Climate, method: str, settings: StormModel, remarks: Remarks
) -> Sequence[DurationModel | None]:
    """By the method `peaks`, `published` or `weighted`."""
    if method == "peaks":
        return peak_models(climate, settings, remarks)
    storms = site_storms(climate, settings, Remarks())
    seas = equivalent_seas(climate, method, settings, remarks).seas
    return [ArenaModel(sea, storms.weights.hours_a_year, storms.h_crit) if sea else None for sea in seas]


@cached
def peak_models(climate: Climate, settings: StormDefinition, remarks: Remarks, /) -> list[peaks.PeakModel | None]:
    """The `peaks` model. It warns if the record has none."""
    storms = site_storms(climate, settings, Remarks())
    try:
        return _fit_peak_models(storms)
    except NoFitError as error:
        remarks.warn(NO_STORM_MODEL, cause=error)
        return [None] * storms.bootstrap.replicates


def _fit_peak_models(storms: SiteStorms) -> list[peaks.PeakModel | None]:
    fitted = fit_peak_rates(storms.peaks, storms.rates, storms.counts, storms.h_crit)
    usable = list(fitted)
    weights = likelihood_weights(storms.rates[usable], storms.counts[usable])
    levels = np.linspace(storms.h_crit, peaks.top_level(storms.peaks), TIME_LEVELS)
    time_laws = fit_times(storms.peaks, weights, levels, storms.each_above(levels, storms.screened.series.hours))
    models: list[peaks.PeakModel | None] = [None] * storms.bootstrap.replicates
    for (replicate, rates), times in zip(fitted.items(), time_laws, strict=True):
        models[replicate] = peaks.PeakModel(rates.heights, rates.log_rate, times)
    return models


def tail_threshold(storms: SiteStorms) -> float:
    """The height (m) that five storms a year pass, and twenty at least; h_crit if the storms are fewer."""
    wanted = max(round(TAIL_PEAKS_A_YEAR * storms.weights.years), FEWEST_PEAKS)
    highest_first = np.sort(storms.peaks)[::-1]
    if len(highest_first) <= wanted:
        return storms.h_crit
    return float(highest_first[highest_first < highest_first[wanted - 1]].max(initial=storms.h_crit))


@cached
def pareto_models(
    climate: Climate, threshold: float, settings: StormDefinition, remarks: Remarks, /
) -> list[ParetoModel | None]:
    """The Pareto model of the peaks above `threshold` (m)."""
    storms = site_storms(climate, settings, Remarks())
    over = storms.peaks > threshold
    heights, height_of_storm = np.unique(storms.peaks[over], return_inverse=True)
    rates = storms.rates[:, over]
    counts = totals(height_of_storm, likelihood_weights(rates[:1], storms.counts[:1, over])[0], len(heights))
    try:
        fitted = Pareto.fit(threshold, heights, counts)
    except NoFitError as error:
        remarks.note(NO_PARETO_FIT, cause=error)
        return [None] * storms.bootstrap.replicates
    resamples = storms.bootstrap.replicates - 1
    if not resamples or not climate.bootstraps_checks:
        return [ParetoModel(fitted, float(rates[0].sum())), *[None] * resamples]
    distributions = [fitted, *fitted.likely_others(heights, counts, resamples)]
    return [ParetoModel(*each) for each in zip(distributions, rates.sum(axis=1), strict=True)]


def likelihood_weights(rates: Floats, counts: Floats) -> Floats:
    """The storms' calendar weights, scaled so that each replicate has as many storms as were seen."""
    return np.nan_to_num(rates * ratio(counts.sum(axis=1), rates.sum(axis=1))[:, None])
