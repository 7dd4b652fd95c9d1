"""`yield`: what a machine with a given power matrix would make, and lose by shutting down in storms."""

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables
from wavecf.climate.climate import Climate
from wavecf.climate.sea_states import filled_for_calms
from wavecf.errors import DataError, Remarks, count
from wavecf.models import calendar
from wavecf.models.arrays import Floats, mean, ratio
from wavecf.models.device import PowerMatrix, shutdowns
from wavecf.models.storms import RELIABLE_STORMS
from wavecf.records.quantities import ENERGY_PERIOD, HS, MEAN_PERIOD, PEAK_PERIOD
from wavecf.settings.operation import YieldSettings

MUCH_OUTSIDE = 0.05
_PERIODS = {"te": ENERGY_PERIOD, "tp": PEAK_PERIOD, "tz": MEAN_PERIOD}
_SHUTDOWN_COLUMNS = (
    "shutdowns_per_year",
    "downtime_h_per_year",
    "lost_energy_mwh_per_year",
    "lost_share",
    "net_energy_mwh",
)


def device_yield(climate: Climate, settings: YieldSettings, remarks: Remarks, *, matrix: PowerMatrix | None) -> Tables:
    if matrix is None:
        raise DataError("no power matrix was given; add one with --matrix FILE")
    sample = climate.sample(remarks, HS)
    periods = climate.periods(remarks, _PERIODS[matrix.period_kind], "auto", settings)
    shares = periods.shares(sample.series, remarks)
    series, keep = climate.with_periods(remarks, periods)
    hours = series.hours
    period = filled_for_calms(periods.values[keep], hours)
    output, outside, blank = matrix.output(series.values, period, interpolate=settings.interpolate)
    rated = settings.rated_power or float(np.nanmax(matrix.power_kw))
    if not settings.rated_power:
        remarks.note(f"the rating is taken as the matrix's largest cell, {rated:g} kW; --rated-power sets it")
    elif rated < output.max():
        remarks.warn(f"the matrix gives up to {output.max():g} kW here, above --rated-power; it was not capped")
    if (outside_share := mean(outside, hours)) > MUCH_OUTSIDE:
        remarks.warn(f"the sea is outside the matrix for {outside_share:.0%} of the time, which counts as no power")

    resamples = climate.resamples(remarks, series.times, settings)
    observed = resamples.sums_by_group(series.times.month, hours, 12)

    def yearly(amount: Floats) -> Floats:
        return (
            calendar.annual_mean(resamples.sums_by_group(series.times.month, amount, 12), observed)
            * settings.year_hours
        )

    mean_power, annual = resamples.sums(output * hours) / resamples.sums(hours), yearly(output * hours / 1000)
    figures = {"mean_power_kw": mean_power, "annual_energy_mwh": annual, "capacity_factor": mean_power / rated}
    main = resamples.table(
        {},
        figures,
        outside_share=outside_share,
        blank_share=mean(blank, hours),
        rated_power_kw=rated,
        matrix_period=matrix.period_kind,
        observed_years=hours.sum() / settings.year_hours,
    )

    heights = np.array(settings.shutdown or [], dtype=np.float64)
    losses = np.empty((len(_SHUTDOWN_COLUMNS), len(annual), len(heights)))
    for column, height in enumerate(heights):
        stops, still = shutdowns(series.values, series.times, height, settings.restart_hours)
        lost = yearly(still * output / 1000)
        number = yearly(np.bincount(stops, minlength=len(series)).astype(np.float64))
        losses[:, :, column] = number, yearly(still), lost, ratio(lost, annual), annual - lost
        if len(stops) < RELIABLE_STORMS:
            losses[:-1, 1:, column] = np.nan  # no interval: a handful says nothing of the storms not yet seen
            remarks.warn(f"the losses at {height:g} m rest on {count(len(stops), 'shutdown')}, too few to rely on")

    def curves() -> Frames:
        by_month = resamples.sums_by_group(series.times.month, output * hours, 12)[0]
        monthly = calendar.monthly_means(by_month, observed[0])
        return {"months": pd.DataFrame({"month": np.arange(1, 13), "mean_power_kw": monthly})}

    shutdown = resamples.table({"shutdown_m": heights}, dict(zip(_SHUTDOWN_COLUMNS, losses, strict=True)))
    return Tables({"yield": main, "shutdown": shutdown, "periods": shares}, curves)
