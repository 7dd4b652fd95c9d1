"""Warns where a record's earlier and later years are not the same sea."""

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.sea.periods import energy_periods
from wavecf.climate.weighting.weights import Weights
from wavecf.models import waves
from wavecf.models.arrays import Floats
from wavecf.models.trends import FEWEST_YEARS, Step, find_step
from wavecf.records.quantities import DERIVED, ENERGY_PERIOD, HS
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
    screened, is_derived = climate.screened(HS, Remarks()), climate.record.has(DERIVED.column)
    weights, hs = screened.weights, screened.series.values
    if weights.times.year[-1] - weights.times.year[0] + 1 < FEWEST_YEARS:
        return None
    te = energy_periods(climate)
    for quantity, values in ((HS, hs), (ENERGY_PERIOD, te)):
        step = find_step(weights.yearly_index(values))
        if step and step.p_value < SIGNIFICANT and abs(step.size) >= MATTERS[quantity]:
            sides = _either_side(weights, weights.pick(hs), weights.pick(te), step.year)
            remedy = Phrase(EXTEND_AGAIN) if is_derived else Phrase(LEAVE_OUT_EARLIER, year=step.year)
            remarks.about(quantity.subject).warn(
                RECORD_HAS_STEP, quantity=quantity.words, step=step.size, year=step.year, sides=sides, remedy=remedy
            )
            return step
    return None


def _either_side(weights: Weights, hs: Floats, te: Floats, year: int) -> Phrase:
    """The mean power in deep water before and after; or the mean Hs, if a side has no period."""
    is_earlier = weights.times.year < year
    if np.isnan(te[is_earlier]).all() or np.isnan(te[~is_earlier]).all():
        template, values = HS_EITHER_SIDE, hs
    else:
        power = waves.power_coefficient(Constants.rho, Constants.gravity) * hs**2 * te
        template, values = POWER_EITHER_SIDE, np.where(hs == 0, 0, power)
    # By the years' indices, so that a side's missing seasons do not count.
    indices = np.nan_to_num(weights.yearly_index(values).either_side(year))
    known = ~np.isnan(values)
    before, after = weights.part(known).observed_mean(values[known])[0] * indices
    return Phrase(template, before=before, after=after)
