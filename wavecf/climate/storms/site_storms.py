"""A record's storms, and what they add up to above a level, for the record and for each resample of its years."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.screening.screened import MOVES, ScreenedSeries
from wavecf.climate.sea.variables import checked_series
from wavecf.climate.weighting.bootstrap import Bootstrap
from wavecf.climate.weighting.weights import Weights
from wavecf.models.arrays import Floats, Ints, Mask, mean, ratio, totals
from wavecf.models.eps import EquivalentStorms, Spectrum
from wavecf.models.storms import RELIABLE_STORMS, StormSpans, find_storms, is_censored
from wavecf.models.timeline import HOUR
from wavecf.records.quantities import HS
from wavecf.records.record import day
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import FLAGGED_PEAK, NO_LONG_STORMS, NO_STORMS, STORMS_AT_GAPS, STORMS_LAST_A_SEASON
from wavecf.settings.storms import StormDefinition

SEASON_DAYS, STORM_DAYS = 20, 8
"""Storms that last longer than the first are seasons. Those of real records last up to the second."""
_PROBE = 0.08
"""The share by which h_crit is moved to see how the storms depend on it."""


@dataclass(frozen=True)
class SiteStorms:
    """The storms above `h_crit` (m) that peak in the selected time, each of them whole. Levels are in m, and rise."""

    screened: ScreenedSeries
    weights: Weights
    h_crit: float
    spans: StormSpans
    definition: StormDefinition

    def __len__(self) -> int:
        return len(self.spans)

    @property
    def bootstrap(self) -> Bootstrap:
        """The replicates of the record's years."""
        return self.weights.bootstrap

    @cached_property
    def peaks(self) -> Floats:
        """Each storm's highest Hs, m."""
        return self.screened.series.values[self.spans.peak]

    @cached_property
    def censored(self) -> Mask:
        """Which storms peak where the instrument stopped or began, even if the time beyond was taken as ice."""
        series = self.screened.series
        times = series.times.part(np.flatnonzero(~series.iced)) if series.iced.any() else series.times
        return is_censored(series.times.start[self.spans.peak], times)

    def highest_of(self, samples: Ints) -> dict[str, Any]:
        """The `height` (m) and the `day` of the highest of some samples, for a remark."""
        series = self.screened.series
        highest = samples[np.argmax(series.values[samples])]
        return {"height": series.values[highest], "day": day(series.times.start[highest])}

    @property
    def spectrum(self) -> Spectrum:
        """The spectral shape that is assumed where the record does not give one."""
        return Spectrum(self.definition.psi, self.definition.km, self.definition.gravity)

    @cached_property
    def equivalents(self) -> EquivalentStorms:
        """Each storm's equivalent power storm."""
        return EquivalentStorms.of(self.spans, self.screened.series.values, self.screened.series.hours, self.spectrum)

    @property
    def counts(self) -> Floats:
        """How often each storm is in each replicate, shape (replicates, storms)."""
        return self.weights.event_counts(self.spans.peak)

    @cached_property
    def rates(self) -> Floats:
        """How often a year each storm takes place, by its peak's month; shape (replicates, storms)."""
        return self.weights.event_rates(self.spans.peak)

    @property
    def number_a_year(self) -> Floats:
        """How many storms a year has in all, shape (replicates,)."""
        return np.asarray(self.rates.sum(axis=1) * self.regrouping(np.zeros(1))[:, 0])

    def number_above(self, levels: Floats) -> Floats:
        """The number of storms that pass each level, shape (replicates, levels)."""
        return _above(levels, self.peaks, np.ones(len(self)), self.weights.sums_by_group, self.spans.peak)

    def storms_per_year(self, levels: Floats) -> Floats:
        """The storms that pass each level in a year, shape (replicates, levels)."""
        return _above(levels, self.peaks, np.ones(len(self)), self.weights.per_year_by_group, self.spans.peak)

    def per_storm(self, levels: Floats, amounts: Floats) -> Floats:
        """The storms' total of the samples' `amounts` above a level, per storm that passes it; (replicates, levels)."""
        members = self.spans.members
        # A storm's hours outside the selected months are resampled with its peak.
        at = np.where(self.weights.includes(members), members, self.spans.peak[self.spans.owner])
        total = _above(levels, self.screened.series.values[members], amounts[members], self.weights.sums_by_group, at)
        return ratio(total, self.number_above(levels))

    def per_year(self, levels: Floats, amounts: Floats) -> Floats:
        """A year's total of the samples' `amounts` while Hs is above each level, shape (replicates, levels).

        Each hour counts in its own month, whichever storm it belongs to.
        """
        hs = self.screened.series.values
        at = np.flatnonzero(self.screened.is_counted & (hs > levels.min(initial=np.inf)))
        return _above(levels, hs[at], amounts[at], self.weights.per_year_by_group, at)

    def regrouping(self, levels: Floats) -> Floats:
        """The factor on the number of storms that pass each level, if each replicate had its own h_crit.

        A resample of rougher years has a higher h_crit, which parts its seas into other storms; the time above a level
        stays. The factor is interpolated from the record's storms at a lower and a higher h_crit. It has the shape
        (replicates, levels), and a level of 0 takes all storms.
        """
        series, rule = self.screened.series, self.definition
        if rule.h_crit or self.bootstrap.replicates == 1 or not len(self):
            return np.ones((self.bootstrap.replicates, len(levels)))

        def number_at(h_crit: float) -> Floats:
            """One more than pass each level, so that a ratio of two is defined where none do."""
            spans = _find(self.screened, h_crit, rule)
            return np.asarray((series.values[spans.peak] > levels[:, None]).sum(axis=1) + 1)

        mean_hs = self.weights.open_mean(series.values)
        shift = mean_hs / mean_hs[0] - 1
        across_probe = number_at(self.h_crit * (1 + _PROBE)) / number_at(self.h_crit * (1 - _PROBE))
        return np.asarray(across_probe ** (shift[:, None] / (2 * _PROBE)))

    def each_above(self, levels: Floats, amounts: Floats) -> Floats:
        """Each storm's total of the samples' `amounts` above each level, shape (storms, levels)."""
        spans = self.spans
        bands = len(levels) + 1
        band = np.searchsorted(levels, self.screened.series.values[spans.members], side="left")
        by_band = totals(spans.owner * bands + band, amounts[spans.members], len(spans) * bands)
        return _summed_from_the_top(by_band.reshape(-1, bands))


@cached
def site_storms(climate: Climate, settings: StormDefinition, remarks: Remarks, /) -> SiteStorms:
    """Boccotti's storms, with remarks on those that rest on a flagged value or touch a gap."""
    screened = checked_series(climate, HS, remarks)
    h_crit = settings.h_crit or settings.factor * screened.mean
    spans = _find(screened, h_crit, settings)
    storms = SiteStorms(screened, screened.weights.with_settings(settings, remarks), h_crit, spans, settings)
    if not len(spans):
        is_exceeded = screened.highest > h_crit
        kind = NO_LONG_STORMS if is_exceeded and settings.min_duration else NO_STORMS
        remarks.warn(kind, h_crit=h_crit, is_exceeded=is_exceeded)
        return storms
    _warn_of_flagged_peaks(storms, remarks)
    _warn_of_seasons(storms, remarks)
    if spans.incomplete.mean() > 0.25:
        remarks.warn(STORMS_AT_GAPS, share=spans.incomplete.mean())
    return storms


def _find(screened: ScreenedSeries, h_crit: float, rule: StormDefinition) -> StormSpans:
    """The storms of the whole series whose peaks count."""
    spans = find_storms(screened.series.values, screened.series.times, h_crit, rule.calm_hours, rule.min_duration)
    return spans.part(screened.weights.includes(spans.peak))


def _above(levels: Floats, hs: Floats, amounts: Floats, sums_by_band: Callable[..., Floats], at: Ints) -> Floats:
    """The sum of the `amounts` whose `hs` is above each level, by a sum of `Weights` over the samples `at`."""
    return _summed_from_the_top(sums_by_band(np.searchsorted(levels, hs, side="left"), amounts, len(levels) + 1, at))


def _summed_from_the_top(by_band: Floats) -> Floats:
    """From amounts in the bands that some levels part, the lowest first, to the amount above each level."""
    above_first_level = by_band[:, 1:]
    return np.flip(np.cumsum(np.flip(above_first_level, axis=1), axis=1), axis=1)


def _warn_of_flagged_peaks(storms: SiteStorms, remarks: Remarks) -> None:
    """It is a warning if they are many, or if one is among the ten highest or as high as comes once a year."""
    flagged = storms.spans.peak[storms.screened.flagged[storms.spans.peak]]
    if not len(flagged):
        return
    highest = storms.highest_of(flagged)
    large_peaks = np.sort(storms.peaks)[-max(RELIABLE_STORMS, round(storms.weights.years)) :]
    serious = highest["height"] >= large_peaks.min() or len(flagged) > MOVES * len(storms)
    remarks.note_or_warn(FLAGGED_PEAK, serious=serious, storms=len(flagged), **highest)


def _warn_of_seasons(storms: SiteStorms, remarks: Remarks) -> None:
    """Warns where h_crit makes one storm of a monsoon, and finds the lowest height that parts it."""
    series, rule = storms.screened.series, storms.definition

    def days(spans: StormSpans) -> float:
        """The storms' mean length, weighted by their length."""
        lengths = (series.times.end[spans.last] - series.times.start[spans.first]) / (24 * HOUR)
        return mean(lengths, lengths) if len(spans) else 0.0

    if days(storms.spans) <= SEASON_DAYS:
        return
    for height in np.geomspace(storms.h_crit, storms.peaks.max(), 40)[1:]:
        higher = math.ceil(height * 10) / 10
        if days(_find(storms.screened, higher, rule)) <= STORM_DAYS:
            break
    remarks.warn(STORMS_LAST_A_SEASON, h_crit=storms.h_crit, days=days(storms.spans), higher=higher)
