"""`compare`: the figures that decide between sites, taken from the other analyses' own tables."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
import pandas as pd

from wavecf.analyses.device_yield import device_yield
from wavecf.analyses.extremes import extremes
from wavecf.analyses.fit import fit
from wavecf.analyses.power import power
from wavecf.analyses.storms import storms
from wavecf.analyses.tables import Frames, Tables
from wavecf.climate.climate import Climate
from wavecf.errors import DataError, Remarks
from wavecf.models.device import PowerMatrix
from wavecf.settings.options import Settings
from wavecf.settings.resource import FitSettings, PowerSettings
from wavecf.settings.sites import CompareSettings, SiteSettings
from wavecf.settings.storms import ExtremesSettings, StormSettings

DESIGN_PERIOD_Y = 50.0

_ORIGINS = {
    # column: analysis, table, which rows, column there
    "observed_years": ("storms", "summary", None, "observed_years"),
    "mean_hs_m": ("storms", "summary", None, "mean_hs_m"),
    "mean_kw_per_m": ("power", "estimates", "measured", "mean_kw_per_m"),
    "annual_energy_mwh_per_m": ("power", "summary", None, "annual_energy_mwh_per_m"),
    "months_covered": ("power", "summary", None, "months_covered"),
    "capacity_factor": ("fit", "fit", "measured", "capacity_factor"),
    "capacity_factor_clipped": ("fit", "fit", "measured", "capacity_factor_clipped"),
    "relative_power_deviation": ("fit", "fit", "measured", "relative_power_deviation"),
    "storms_per_year": ("storms", "summary", None, "storms_per_year"),
    "downtime_h_per_year": ("storms", "persistence", "shutdown", "observed_downtime_h_per_year"),
    "missed_share": ("storms", "persistence", "shutdown", "observed_missed_share"),
    "hs_50y_m": ("extremes", "return_values", "eps", "hs_m"),
    "hs_50y_pareto_m": ("extremes", "return_values", "pareto", "hs_m"),
    "max_hs_m": ("extremes", "summary", None, "max_hs_m"),
    "mean_power_kw": ("yield", "yield", None, "mean_power_kw"),
    "annual_energy_mwh": ("yield", "yield", None, "annual_energy_mwh"),
    "device_capacity_factor": ("yield", "yield", None, "capacity_factor"),
    "net_energy_mwh": ("yield", "shutdown", "shutdown", "net_energy_mwh"),
}


def compare(climate: Climate, settings: SiteSettings, remarks: Remarks, *, matrix: PowerMatrix | None) -> Tables:
    """A figure that the record cannot support is left empty, with a warning; without waves there is no row."""
    steps: dict[str, tuple[Callable[..., Tables], Settings]] = {
        "power": (power, PowerSettings.like(settings)),
        "storms": (storms, StormSettings.like(settings, thresholds=settings.shutdown)),
        "extremes": (extremes, ExtremesSettings.like(settings, return_periods=DESIGN_PERIOD_Y)),
        **({"yield": (partial(device_yield, matrix=matrix), settings)} if matrix else {}),
    }
    done = {"fit": fit(climate, FitSettings.like(settings), remarks)}
    for name, (analysis, own) in steps.items():
        try:
            done[name] = analysis(climate, own, remarks)
        except DataError as error:
            remarks.warn(f"no {name}: {error}")
    return Tables({"compare": comparison_rows(done, settings)})


def comparison_rows(done: Mapping[str, Tables], settings: SiteSettings) -> pd.DataFrame:
    """A row for each shutdown height."""
    rows = pd.DataFrame({"shutdown_m": list(settings.shutdown)})
    for name in settings.figures:
        analysis, table_name, which, column = _ORIGINS[name]
        if analysis not in done:
            rows[name] = np.nan
            continue
        table = done[analysis][table_name]
        if which == "shutdown":
            table = table[table.iloc[:, 0].isin(settings.shutdown)]
        elif which:
            table = table[table.iloc[:, 0] == which]
        if table_name == "return_values":
            table = table[table["return_period_y"] == DESIGN_PERIOD_Y]
        for end in ("", "_low", "_high"):
            if column + end in table:
                rows[name + end] = np.broadcast_to(table[column + end].to_numpy(), len(rows))
    return rows


def combined(stations: Frames, settings: CompareSettings) -> Tables:
    """The stations' rows ranked: largest first, but names from A; empty figures last."""
    table = stations["compare"].sort_values(["station", "shutdown_m"])
    ascending = (settings.sort == "station") != settings.reverse
    return Tables({"compare": table.sort_values(settings.sort, ascending=ascending, kind="stable", ignore_index=True)})
