"""A record's storms, and what they add up to above a level, for the record and for each resample of its years."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wavecf.climate.resamples import Resamples
from wavecf.climate.screening import Sample
from wavecf.errors import Remarks, count
from wavecf.models.arrays import Floats, Ints, mean, ratio
from wavecf.models.eps import EquivalentStorms, Spectrum
from wavecf.models.storms import Storms, find_storms
from wavecf.records.record import day
from wavecf.settings.storms import StormDefinition


@dataclass(frozen=True)
class StormRecord:
    """The storms above `h_crit` (m) in a sample of heights. Levels are in m, and must rise."""

    sample: Sample
    resamples: Resamples
    h_crit: float
    storms: Storms
    spectrum: Spectrum

    @classmethod
    def of(cls, sample: Sample, resamples: Resamples, settings: StormDefinition, remarks: Remarks) -> "StormRecord":
        """Finds the storms, and warns of those that rest on a flagged value or touch a gap."""
        series = sample.series
        h_crit = settings.h_crit or settings.factor * mean(series.values, series.hours)
        storms = find_storms(series.values, series.times, h_crit, settings.calm_hours, settings.min_duration)
        if not len(storms):
            why = "none lasts --min-duration" if series.values.max() > h_crit else "Hs never passes it"
            remarks.warn(f"no storms above h_crit = {h_crit:.2f} m: {why}")
        if len(doubtful := storms.peak[sample.flagged[storms.peak]]):
            worst = doubtful[np.argmax(series.values[doubtful])]
            remarks.warn(
                f"a flagged value is the peak of {count(len(doubtful), 'storm')} (the highest is "
                f"{series.values[worst]:g} m on {day(series.times.start[worst])}); --qc strict leaves it out"
            )
        if len(storms) and storms.incomplete.mean() > 0.25:
            remarks.warn(
                f"{storms.incomplete.mean():.0%} of the storms hold or touch a gap, which makes them look short"
            )
        return cls(sample, resamples, h_crit, storms, Spectrum(settings.psi, settings.km, settings.gravity))

    @cached_property
    def peaks(self) -> Floats:
        """Each storm's highest Hs, m."""
        return self.sample.series.values[self.storms.peak]

    @cached_property
    def equivalents(self) -> EquivalentStorms:
        """Each storm's equivalent power storm."""
        return EquivalentStorms.of(self.storms, self.sample.series.values, self.sample.series.hours, self.spectrum)

    @property
    def counts(self) -> Floats:
        """How often each storm is in each draw, shape (draws, storms)."""
        return self.resamples.counts[:, self.resamples.index[self.storms.peak]]

    def sums_above(self, levels: Floats, values: Floats, among: Ints | slice = slice(None)) -> Floats:
        """Sums, shape (draws, levels), of each sample's `values` where Hs is above the level, among some samples."""
        passed = np.searchsorted(levels, self.sample.series.values[among], side="left")
        sums = self.resamples.sums_by_group(passed, values[among], len(levels) + 1, among)
        return np.cumsum(sums[:, :0:-1], axis=1)[:, ::-1]

    def storms_above(self, levels: Floats) -> Floats:
        """The number of storms that pass each level, shape (draws, levels)."""
        return self.sums_above(levels, np.ones(len(self.sample.series)), self.storms.peak)

    def per_storm(self, levels: Floats, values: Floats) -> Floats:
        """The storms' total of the samples' `values` above a level, per storm that passes it; (draws, levels)."""
        return ratio(self.sums_above(levels, values, self.storms.members), self.storms_above(levels))
