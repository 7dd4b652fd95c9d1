"""The highest single wave of each return period, from the peaks model and the shapes of the record's highest storms."""

from collections.abc import Sequence

import numpy as np

from wavecf.climate.storms.models import tail_threshold
from wavecf.climate.storms.return_values import return_values
from wavecf.climate.storms.site_storms import SiteStorms
from wavecf.models.arrays import Floats, mean
from wavecf.models.highest_wave import HighestWaves
from wavecf.models.peaks import PeakRates
from wavecf.models.timeline import HOUR
from wavecf.records.quantities import MEAN_PERIOD
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import HIGHEST_WAVE_BREAKS, HIGHEST_WAVE_PERIOD

SINGLE_WAVE_BREAKING = 0.78
"""No wave is higher than this share of the depth."""
_PERIOD_EFFECT = 0.02
"""The share by which the highest wave moves if every period is a third off."""


def highest_waves(
    storms: SiteStorms, models: Sequence[PeakRates | None], periods: Floats, depth: float | None, remarks: Remarks
) -> Floats:
    """In m, for each return period (years) that has a value of Hs; shape (replicates, periods)."""
    has_value = ~np.isnan(return_values(storms, models, periods))
    if models[0] is None or not has_value[0].any():
        return np.full(has_value.shape, np.nan)
    waves = _of_the_highest_storms(storms, models[0].middles, remarks)
    each = [waves.return_level(model, periods) if model else np.full(len(periods), np.nan) for model in models]
    heights = np.where(has_value, each, np.nan)
    if depth and (heights[0] > SINGLE_WAVE_BREAKING * depth).any():
        limit = SINGLE_WAVE_BREAKING * depth
        remarks.warn(HIGHEST_WAVE_BREAKS, height=np.nanmax(heights[0]), depth=depth, limit=limit)
    return heights


def _of_the_highest_storms(storms: SiteStorms, peaks: Floats, remarks: Remarks) -> HighestWaves:
    series, spans = storms.screened.series, storms.spans
    is_high = storms.peaks[spans.owner] > tail_threshold(storms)
    is_sea = series.values[spans.members] > 0
    samples, owners = spans.members[is_high & is_sea], spans.owner[is_high & is_sea]
    hs, hours = series.values[samples], series.hours[samples]

    tz = storms.screened.at(MEAN_PERIOD.column)[samples]
    has_tz = (tz > MEAN_PERIOD.low) & (tz <= MEAN_PERIOD.high)
    if not has_tz.all():
        share = mean(~has_tz, hours)
        remarks.minor_or_note(HIGHEST_WAVE_PERIOD, effect=_PERIOD_EFFECT * share, share=share, km=storms.spectrum.km)
    tz = np.where(has_tz, tz, storms.spectrum.mean_period(hs))
    return HighestWaves.of(np.unique(owners, return_inverse=True)[1], hs, hours * HOUR / tz, peaks)
