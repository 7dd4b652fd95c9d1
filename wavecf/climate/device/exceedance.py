"""A device's energy year by year, and the levels that it exceeds, for `yield` and `compare`."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wavecf.climate.climate import Climate
from wavecf.climate.device.net_energy import NetEnergy
from wavecf.climate.device.production import Production
from wavecf.climate.screening.derived import carried
from wavecf.climate.sea.steps import record_step
from wavecf.models import calendar
from wavecf.models.arrays import Floats
from wavecf.models.finance import Budget, step_deviation, yearly_deviation
from wavecf.models.years import YearlyIndex
from wavecf.records.quantities import PERIOD_ERROR
from wavecf.remarks.figures import NO_COST, NO_EXCEEDANCE_LEVELS, UNCERTAINTIES_LEFT_OUT
from wavecf.remarks.remark import Remarks
from wavecf.settings.operation import Device


@dataclass(frozen=True, kw_only=True)
class NetYield:
    """The net energy with one shutdown height."""

    shutdown_m: float
    """NaN for a machine that never stops."""
    p50_mwh: float
    by_month_mwh: Floats
    """Shape (12,); NaN for a month that the record lacks."""
    yearly: YearlyIndex
    budget: Budget
    is_complete: bool
    """Whether the record has all the selected months. Otherwise it has no exceedance levels."""

    def exceeded(self, probability: float, horizon_years: float) -> float:
        """The mean MWh a year over the horizon that is exceeded with this probability."""
        return self.budget.exceeded(self.p50_mwh, probability, horizon_years) if self.is_complete else np.nan


def net_yields(
    climate: Climate, production: Production, energies: Sequence[NetEnergy], settings: Device, remarks: Remarks
) -> list[NetYield]:
    """One for each of the `energies`. The remarks are those on the exceedance levels and the cost."""
    weights = production.weights
    is_complete = not weights.absent_months.any()
    if not is_complete:
        remarks.warn(NO_EXCEEDANCE_LEVELS)
    else:
        remarks.note(UNCERTAINTIES_LEFT_OUT, given=list(settings.given_uncertainties) or ["none"])
    period_error = max(production.period_error, carried(climate.record, PERIOD_ERROR))
    step = record_step(climate, remarks)
    every = []
    for energy in energies:
        yearly = weights.yearly_index(energy.net_kw)
        budget = Budget(
            yearly_deviation=yearly_deviation(yearly.index[yearly.counts_for_a_total]),
            observed_years=weights.years,
            period=period_error,
            extension=weights.extension_error,
            step=step_deviation(yearly.either_side(step.year)) if step else None,
            given=settings.given_uncertainties,
        )
        net = NetYield(
            shutdown_m=energy.shutdown_m,
            p50_mwh=float(energy.net_mwh[0]),
            by_month_mwh=weights.monthly_means(energy.net_kw) * calendar.MONTH_SHARES * settings.year_hours / 1000,
            yearly=yearly,
            budget=budget,
            is_complete=is_complete,
        )
        if settings.yearly_cost and net.p50_mwh <= 0:
            remarks.warn(NO_COST)
        every.append(net)
    return every
