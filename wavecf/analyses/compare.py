"""`compare`: the figures that decide between sites, by the same steps as the other analyses."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from wavecf.analyses.device_yield import downtime, losses, production
from wavecf.analyses.extremes import checked_models, leading
from wavecf.analyses.fit import measured_figures
from wavecf.analyses.tables import Frames, Tables
from wavecf.climate.climate import Climate
from wavecf.climate.return_values import return_values
from wavecf.errors import DataError, Remarks
from wavecf.models.arrays import Floats, mean, ratio
from wavecf.models.device import PowerMatrix
from wavecf.records.quantities import HS
from wavecf.records.record import Series
from wavecf.settings.sites import CompareSettings, SiteSettings

DESIGN_PERIOD_Y = 50.0
_NO_INTERVAL = ("observed_years", "mean_hs_m", "months_covered", "max_hs_m")
Figures = dict[str, Floats | float]
"""Columns, each with one value or with one for each shutdown height."""


def compare(climate: Climate, settings: SiteSettings, remarks: Remarks, *, matrix: PowerMatrix | None) -> Tables:
    return Tables({"compare": as_rows([site_figures(climate, settings, remarks, matrix)], settings)})


def site_figures(climate: Climate, settings: SiteSettings, remarks: Remarks, matrix: PowerMatrix | None) -> Figures:
    """A figure that the record cannot support is left out, with a warning; without waves there are none at all."""
    series = climate.sample(remarks, HS).series
    figures: Figures = {
        "observed_years": series.hours.sum() / settings.year_hours,
        "mean_hs_m": mean(series.values, series.hours),
        "max_hs_m": series.values.max(),
        **_steadiness(climate, series, settings, remarks),
    }
    steps: dict[str, Callable[[Climate, SiteSettings, Remarks], Figures]] = {"power": _power, "storms": _storms}
    if matrix:
        steps["yield"] = partial(_device, matrix)
    for name, step in steps.items():
        try:
            figures |= step(climate, settings, remarks)
        except DataError as error:
            remarks.warn(f"no {name}: {error}")
    return figures


def as_rows(sites: Sequence[Figures], settings: SiteSettings) -> pd.DataFrame:
    """A row for each site and shutdown height, with every column whether or not there is a figure for it."""
    ends = ("", "_low", "_high") if settings.ci else ("",)
    names = [name + end for name in settings.figures for end in (("",) if name in _NO_INTERVAL else ends)]
    columns: dict[str, Any] = {"shutdown_m": np.tile(settings.shutdown, len(sites))}
    for name in (*names, "depth_m"):
        values = np.empty((len(sites), len(settings.shutdown)))
        for row, figures in zip(values, sites, strict=True):
            row[:] = figures.get(name, np.nan)
        whole = name == "months_covered" and not np.isnan(values).any()
        columns[name] = values.ravel().astype(np.int64 if whole else np.float64)
    return pd.DataFrame(columns)


def _steadiness(climate: Climate, series: Series, settings: SiteSettings, remarks: Remarks) -> Figures:
    figures = measured_figures(climate.distributions(remarks, series, settings), 2, settings, remarks)
    wanted = ("capacity_factor", "capacity_factor_clipped", "relative_power_deviation")
    return {**climate.resamples(remarks, series.times, settings).columns({name: figures[name] for name in wanted})}


def _power(climate: Climate, settings: SiteSettings, remarks: Remarks) -> Figures:
    states = climate.sea_states(remarks, settings)
    states.periods.shares(remarks)
    series, keep = climate.with_periods(remarks, states.periods)
    weights = climate.year_weights(remarks, series.times, settings)
    power = weights.mean(states.power_kw[keep])
    figures = {"mean_kw_per_m": power, "annual_energy_mwh_per_m": power * weights.hours / 1000}
    depth = settings.depth_at(climate.record.known("depth_m"))
    return {**weights.resamples.columns(figures), "months_covered": weights.months_covered, "depth_m": depth or np.nan}


def _storms(climate: Climate, settings: SiteSettings, remarks: Remarks) -> Figures:
    record, energy = climate.storms(remarks, settings), climate.storm_energy(remarks, settings).mwh
    heights, period, lead = np.array(settings.shutdown), np.array([DESIGN_PERIOD_Y]), leading(settings)
    models = checked_models(climate, [lead, "pareto"], period, record.h_crit, settings, remarks)
    down = downtime(climate, heights, settings, remarks)["downtime_h_per_year"]
    still = (climate.shutdown(remarks, height, settings.restart_hours)[1] for height in heights)
    missed = np.column_stack([record.weights.per_year(share * energy) for share in still])
    figures = {
        "storms_per_year": record.yearly,
        "downtime_h_per_year": down,
        "missed_share": np.where(np.isnan(down), np.nan, ratio(missed, record.weights.per_year(energy)[:, None])),
        "hs_50y_m": return_values(record, models[lead], period),
        "hs_50y_pareto_m": return_values(record, models["pareto"], period),
    }
    return {**record.resamples.columns(figures)}


def _device(matrix: PowerMatrix, climate: Climate, settings: SiteSettings, remarks: Remarks) -> Figures:
    made = production(climate, matrix, settings, remarks)
    figures = {name.replace("capacity", "device_capacity"): draws for name, draws in made.figures.items()}
    figures["net_energy_mwh"] = losses(climate, made, np.array(settings.shutdown), settings, remarks)["net_energy_mwh"]
    return {**made.weights.resamples.columns(figures)}


def combined(stations: Frames, settings: CompareSettings) -> Tables:
    """The stations' rows ranked: largest first, but names from A; empty figures last."""
    table = stations["compare"].sort_values(["station", "shutdown_m"])
    ascending = (settings.sort == "station") != settings.reverse
    return Tables({"compare": table.sort_values(settings.sort, ascending=ascending, kind="stable", ignore_index=True)})
