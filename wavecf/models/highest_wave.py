"""The height of a single wave that is passed once in so many years. Heights are in m.

The highest wave may come in any storm, and at any time in it, so every storm that the peaks model allows has a part.
"""

from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import Floats, Ints, totals
from wavecf.models.peaks import PeakRates

_FORRISTALL_FACTOR, _FORRISTALL_EXPONENT = 2.263, 2.126
"""A wave passes H with the chance exp(−factor · (H/Hm0)^exponent) (Forristall, 1978)."""
_OVER_PEAK = np.linspace(0, 3.5, 141)
"""H over a storm's peak Hs. Fewer than one storm in a billion has a wave beyond the last."""
_LEVELS = 200
"""A storm's waves are counted in so many equal bands of Hs, up to its peak."""
_WAVE_HEIGHTS = 300
"""The chances are worked out at so many heights, and a return value is interpolated between them."""


@dataclass(frozen=True)
class HighestWaves:
    """`chances` says how likely a storm of each peak (row) is to have a wave above each of the `heights` (column)."""

    heights: Floats
    chances: Floats

    @classmethod
    def of(cls, storm: Ints, hs: Floats, waves: Floats, peaks: Floats) -> "HighestWaves":
        """For storms of each of the rising `peaks`, from the samples of some recorded storms.

        Each sample has its `storm`, numbered from 0, its `hs` and its number of `waves`. A storm is scaled to another
        peak with its length kept and its steepness too, so that its periods go as the root of its heights.
        """
        storms = storm.max() + 1
        own_peaks = np.zeros(storms)
        np.maximum.at(own_peaks, storm, hs)
        band = np.round(hs / own_peaks[storm] * _LEVELS).astype(np.int64)
        waves_in_band = totals(storm * (_LEVELS + 1) + band, waves, storms * (_LEVELS + 1)).reshape(storms, -1)[:, 1:]
        shares_of_peak = np.arange(1, _LEVELS + 1) / _LEVELS
        one_passes = np.exp(-_FORRISTALL_FACTOR * (_OVER_PEAK / shares_of_peak[:, None]) ** _FORRISTALL_EXPONENT)
        expected = waves_in_band @ one_passes

        heights = np.geomspace(peaks[0], _OVER_PEAK[-1] * peaks[-1], _WAVE_HEIGHTS)
        chances = []
        for peak in peaks:
            any_passes = -np.expm1(-expected * np.sqrt(own_peaks / peak)[:, None]).mean(axis=0)
            chances.append(np.interp(heights / peak, _OVER_PEAK, any_passes))
        return cls(heights, np.array(chances))

    def return_level(self, rates: PeakRates, years: Floats) -> Floats:
        """For each number of years. The `rates`' middles must be the peaks that this was made for."""
        storms_a_year = np.maximum(rates.peaking @ self.chances, 1e-300)
        return PeakRates(self.heights, np.log(storms_a_year)).return_level(years)
