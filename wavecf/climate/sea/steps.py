"""Warns where a record's earlier and later years are not the same sea."""

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.sea.periods import energy_periods
from wavecf.models import waves
from wavecf.models.arrays import Floats, mean
from wavecf.models.trends import FEWEST_YEARS, Step, find_step
from wavecf.models.years import YearlyIndex
from wavecf.records.quantities import DERIVED, ENERGY_PERIOD, HS
from wavecf.records.record import Series
from wavecf.remarks.record import EXTEND_AGAIN, HS_EITHER_SIDE, LEAVE_OUT_EARLIER, POWER_EITHER_SIDE, RECORD_HAS_STEP
from wavecf.remarks.remark import Remarks
from wavecf.settings.constants import Constants
from wavecf.wording import Phrase

SIGNIFICANT = 0.01
MATTERS = {HS: 0.05, ENERGY_PERIOD: 0.10}
"""The least step in each quantity that draws a warning."""


@cached
def record_step(climate: Climate, remarks: Remarks, /) -> Step | None:
    """The step in Hs or else in Te between the record's years, with a warning, if it has one that matters."""
    series, is_derived = climate.screened(HS, Remarks()).series, climate.record.has(DERIVED.column)
    if series.times.year[-1] - series.times.year[0] + 1 < FEWEST_YEARS:
        return None
    te = energy_periods(climate)
    for quantity, values in ((HS, series.values), (ENERGY_PERIOD, te)):
        step = find_step(YearlyIndex.of(values, series.times))
        if step and step.p_value < SIGNIFICANT and abs(step.size) >= MATTERS[quantity]:
            sides = _either_side(series, te, step.year)
            remedy = Phrase(EXTEND_AGAIN) if is_derived else Phrase(LEAVE_OUT_EARLIER, year=step.year)
            remarks.about(quantity.subject).warn(
                RECORD_HAS_STEP, quantity=quantity.words, step=step.size, year=step.year, sides=sides, remedy=remedy
            )
            return step
    return None


def _either_side(series: Series, te: Floats, year: int) -> Phrase:
    """The mean power in deep water before and after; or the mean Hs, if a side has no period."""
    power = waves.power_coefficient(Constants.rho, Constants.gravity) * series.values**2 * te
    power[series.values == 0] = 0
    is_earlier = series.times.year < year
    if np.isnan(te[is_earlier]).all() or np.isnan(te[~is_earlier]).all():
        before, after = _means_either_side(series, series.values, year)
        return Phrase(HS_EITHER_SIDE, before=before, after=after)
    before, after = _means_either_side(series, power, year)
    return Phrase(POWER_EITHER_SIDE, before=before, after=after)


def _means_either_side(series: Series, values: Floats, year: int) -> tuple[float, float]:
    """By the years' indices, so that a side's missing seasons do not count."""
    known = ~np.isnan(values)
    sides = np.nan_to_num(YearlyIndex.of(values, series.times).either_side(year))
    before, after = mean(values[known], series.hours[known]) * sides
    return before, after
