"""A device's energy year by year, and the levels that it exceeds, for `yield` and `compare`."""

from dataclasses import dataclass

import numpy as np

from wavecf.climate.climate import Climate
from wavecf.climate.derived import carried, error_of_extension
from wavecf.climate.production import Production
from wavecf.models import calendar
from wavecf.models.arrays import Floats
from wavecf.models.finance import Budget, yearly_deviation
from wavecf.models.years import YearlyIndex
from wavecf.records.quantities import PERIOD_ERROR
from wavecf.remarks.figures import NO_EXCEEDANCE_LEVELS, UNCERTAINTIES_LEFT_OUT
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


def net_yields(climate: Climate, production: Production, settings: Device, remarks: Remarks) -> list[NetYield]:
    """One for each shutdown height, or one with no shutdowns."""
    weights, times = production.weights, production.weights.times
    month_hours = times.hours_by_year_and_month.sum(axis=0)
    is_complete = bool(calendar.present(month_hours)[calendar.month_mask(climate.selection.months)].all())
    if not is_complete:
        remarks.warn(NO_EXCEEDANCE_LEVELS)
    else:
        remarks.note(UNCERTAINTIES_LEFT_OUT, given=list(settings.given_uncertainties) or ["none"])
    period_error = max(production.period_error, carried(climate.record, PERIOD_ERROR))
    every = []
    for height in settings.shutdown or [np.nan]:
        net_kw = production.delivered * production.power_kw
        if settings.shutdown:
            net_kw = net_kw * (1 - climate.shutdown(remarks, height, settings.restart_hours)[1][production.keep])
        yearly = YearlyIndex.of(net_kw, times)
        budget = Budget(
            yearly_deviation=yearly_deviation(yearly.index[yearly.counts_for_a_total]),
            observed_years=weights.years,
            period=period_error,
            extension=error_of_extension(climate.record),
            given=settings.given_uncertainties,
        )
        monthly_kw = calendar.monthly_means(times.by_year_and_month(net_kw * times.hours).sum(axis=0), month_hours)
        net = NetYield(
            shutdown_m=height,
            p50_mwh=float(weights.per_year(net_kw * times.hours)[0]) / 1000,
            by_month_mwh=monthly_kw * calendar.MONTH_SHARES * settings.year_hours / 1000,
            yearly=yearly,
            budget=budget,
            is_complete=is_complete,
        )
        every.append(net)
    return every
