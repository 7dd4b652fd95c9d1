"""Every result column's label, unit and digits, declared once for the terminal, the plots and the report."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

EMPTY = "–"
OWN_UNIT = "{unit}"
"""Stands for the unit of the variable that was analysed."""


@dataclass(frozen=True)
class Column:
    label: str
    unit: str = ""
    decimals: int | None = None
    """None for three significant figures. A unit of % shows a fraction as a percentage."""

    def heading(self, own_unit: str = "") -> str:
        unit = self.unit.format(unit=own_unit)
        return f"{self.label} ({unit})" if unit else self.label

    def show(self, value: Any) -> str:
        if pd.isna(value):
            return EMPTY
        if isinstance(value, bool | np.bool_):
            return "yes" if value else "no"
        if isinstance(value, pd.Timestamp):
            return value.strftime("%Y-%m-%d %H:%M")
        if isinstance(value, str):
            return value
        number = float(value) * (100 if self.unit == "%" else 1)
        if abs(number) >= 1e9 or (self.decimals is None and 0 < abs(number) < 1e-4):
            return f"{number:.2e}"
        decimals = self.decimals
        if decimals is None:
            decimals = max(0, 2 - math.floor(math.log10(abs(number)))) if number else 0
        elif self.unit == "%" and 1e-6 < abs(number) < 0.1:  # a small share is not none
            return f"{number:.3f}" if abs(number) >= 0.0005 else "<0.001"
        return f"{number:z{',' if abs(number) >= 1e4 else ''}.{decimals}f}"


def _share(label: str) -> Column:
    return Column(label, "%", 1)


def _count(label: str) -> Column:
    return Column(label, "", 0)


def _metres(label: str) -> Column:
    return Column(label, "m", 2)


COLUMNS = {
    # records and the store
    "station": Column("Station"),
    "name": Column("Name"),
    "type": Column("Type"),
    "latitude": Column("Latitude", "°N", 3),
    "longitude": Column("Longitude", "°E", 3),
    "distance_km": Column("Distance", "km", 0),
    "start": Column("Start", "UTC"),
    "end": Column("End", "UTC"),
    "year": _count("Year"),
    "month": _count("Month"),
    "season": Column("Season"),
    "rows": _count("Rows"),
    "samples": _count("Samples"),
    "wave_samples": _count("Wave samples"),
    "observed_hours": Column("Observed", "h", 0),
    "observed_years": Column("Observed", "years", 1),
    "coverage": _share("Coverage"),
    "mean_hs_m": _metres("Mean Hs"),
    "max_hs_m": _metres("Highest Hs"),
    "calm_share": _share("Calm"),
    "median_step_h": Column("Median step", "h", 2),
    "variables": Column("Variables"),
    "variable": Column("Variable"),
    "flag": Column("Flag"),
    "value": Column("Value"),
    "files": _count("Files"),
    "files_unchanged": _count("Already stored"),
    "files_skipped": _count("Files skipped"),
    "rows_added": _count("Rows added"),
    "rows_merged": _count("Rows merged"),
    "rows_replaced": _count("Rows replaced"),
    "rows_skipped": _count("Bad rows skipped"),
    "conflicts": _count("Conflicts"),
    "files_downloaded": _count("Downloaded"),
    "files_failed": _count("Failed"),
    "missing_years": Column("Missing years"),
    # fit
    "distribution": Column("Distribution"),
    "shape": Column("Shape", "", 3),
    "scale": Column("Scale", OWN_UNIT, 3),
    "relative_deviation": _share("Relative deviation"),
    "relative_power_deviation": _share("Relative power deviation"),
    "relative_power_deviation_cut_in": _share("Relative power deviation, cut-in"),
    "capacity_factor": _share("Capacity factor"),
    "capacity_factor_clipped": _share("Capacity factor, clipped"),
    "cut_in": Column("Cut-in", OWN_UNIT, 2),
    "rated": Column("Rating", OWN_UNIT, 2),
    "ks": Column("KS distance", "", 4),
    "aic": _count("AIC"),
    "ks_rank": _count("Rank by KS"),
    "aic_rank": _count("Rank by AIC"),
    # storms
    "h_crit_m": _metres("Storm threshold h_crit"),
    "storms": _count("Storms"),
    "incomplete_storms": _count("Storms at a gap"),
    "storms_per_year": Column("Storms a year", "", 1),
    "lambda": Column("Storm shape λ", "", 2),
    "mean_base_h": Column("Mean base", "h", 1),
    "base_exponent": Column("Exponent of base on peak", "", 2),
    "u": Column("Tail shape u", "", 3),
    "w_m": Column("Tail scale w", "m", 3),
    "h_l_m": Column("Tail lower bound h_l", "m", 3),
    "persistence_error": _share("Persistence error"),
    "method": Column("Method"),
    "power_law": Column("Power law"),
    "k": Column("k in power = k Hs^2.5", "kW/m at 1 m"),
    "threshold_m": _metres("Hs above"),
    "observed_persistence_h": Column("Observed persistence", "h", 1),
    "model_persistence_h": Column("Model persistence", "h", 1),
    "observed_missed_energy_mwh_per_m": Column("Observed missed", "MWh/m"),
    "model_missed_energy_mwh_per_m": Column("Model missed", "MWh/m"),
    "return_period_y": Column("Return period", "years"),
    "observed_storms_per_year": Column("Observed storms a year"),
    "model_storms_per_year": Column("Model storms a year"),
    "observed_downtime_h_per_year": Column("Observed downtime", "h/year"),
    "model_downtime_h_per_year": Column("Model downtime", "h/year"),
    "observed_missed_energy_mwh_per_m_per_year": Column("Observed missed", "MWh/m a year"),
    "model_missed_energy_mwh_per_m_per_year": Column("Model missed", "MWh/m a year"),
    "observed_missed_share": _share("Observed share missed"),
    "model_missed_share": _share("Model share missed"),
    "few_storms": Column("Under ten storms"),
    "peak_time": Column("Peak", "UTC"),
    "peak_hs_m": _metres("Peak Hs"),
    "duration_h": Column("Duration", "h", 0),
    "expected_hmax_m": Column("Highest wave", "m", 1),
    "base_h": Column("Base", "h", 0),
    "energy_mwh_per_m": Column("Energy", "MWh/m"),
    "eps_energy_mwh_per_m": Column("EPS energy", "MWh/m"),
    "incomplete": Column("At a gap"),
    "flagged": Column("Flagged"),
    "energy_error": _share("Storm energy error"),
    **{f"missed_energy_error_{n}": _share(f"Missed energy error at 0.{n} of peak") for n in (50, 65, 80)},
    **{f"downtime_error_{n}": _share(f"Downtime error at 0.{n} of peak") for n in (50, 65, 80)},
    # power
    "mean_kw_per_m": Column("Mean power", "kW/m"),
    "std_kw_per_m": Column("Standard deviation", "kW/m"),
    "mean_w_per_m2": Column("Mean power", "W/m²"),
    "std_w_per_m2": Column("Standard deviation", "W/m²"),
    "mean_error": _share("Error of mean"),
    "std_error": _share("Error of deviation"),
    "annual_mean_kw_per_m": Column("Annual mean power", "kW/m"),
    "annual_mean_w_per_m2": Column("Annual mean power", "W/m²"),
    "annual_energy_mwh_per_m": Column("Energy a year", "MWh/m"),
    "annual_energy_kwh_per_m2": Column("Energy a year", "kWh/m²"),
    "betz_limit_w_per_m2": Column("Betz limit", "W/m²"),
    "months_covered": _count("Months covered"),
    "moment": Column("Moment"),
    "term": Column("Term"),
    "order": _count("Order"),
    "share": _share("Share"),
    "coefficient_of_variation": Column("Coefficient of variation", "", 2),
    "monthly_index": Column("Monthly index", "", 2),
    "seasonal_index": Column("Seasonal index", "", 2),
    "year_to_year_index": Column("Year-to-year index", "", 2),
    "whole_years": _count("Years with all months"),
    "period": Column("Period"),
    "time_share": _share("Share of time"),
    # extremes
    "hs_m": _metres("Hs"),
    "pareto_shape": Column("Pareto shape ξ", "", 3),
    "pareto_scale_m": Column("Pareto scale", "m", 3),
    "pareto_threshold_m": _metres("Pareto threshold"),
    # scatter
    "hs_from_m": _metres("Hs from"),
    "hs_to_m": _metres("Hs to"),
    "te_from_s": Column("Te from", "s", 1),
    "te_to_s": Column("Te to", "s", 1),
    "hours": Column("Time", "h", 0),
    "hours_per_year": Column("Time", "h/year", 0),
    "energy_mwh_per_m_per_year": Column("Energy", "MWh/m a year"),
    "energy_share": _share("Share of energy"),
    # yield
    "mean_power_kw": Column("Device's mean power", "kW", 1),
    "annual_energy_mwh": Column("Yield", "MWh/year", 1),
    "outside_share": _share("Time outside the matrix"),
    "blank_share": _share("Time in blank cells"),
    "rated_power_kw": Column("Rating", "kW"),
    "matrix_period": Column("Matrix's period"),
    "shutdown_m": _metres("Shutdown Hs"),
    "shutdowns_per_year": Column("Shutdowns a year"),
    "downtime_h_per_year": Column("Downtime", "h/year"),
    "lost_energy_mwh_per_year": Column("Lost", "MWh/year"),
    "lost_share": _share("Share lost"),
    "net_energy_mwh": Column("Net yield", "MWh/year", 1),
    # windows
    "starts": _count("Starts observed"),
    "possible_share": _share("Possible starts"),
    "mean_wait_h": Column("Mean wait", "h", 0),
    "median_wait_h": Column("Median wait", "h", 0),
    "p90_wait_h": Column("90 % wait", "h", 0),
    "cut_off_share": _share("Waits cut off"),
    # compare
    "missed_share": _share("Share missed"),
    "hs_50y_m": Column("50-year Hs", "m", 1),
    "hs_50y_pareto_m": Column("50-year Hs, Pareto", "m", 1),
    "device_capacity_factor": _share("Device's capacity factor"),
    # calc
    "height_m": _metres("Height"),
    "period_s": Column("Period", "s", 2),
    "energy_period_s": Column("Energy period", "s", 2),
    "power_kw_per_m": Column("Power", "kW/m"),
    "deep_water_power_kw_per_m": Column("Power in deep water", "kW/m"),
    "wavelength_m": Column("Wavelength", "m", 1),
    "depth_m": Column("Depth", "m", 1),
    "deep_water": Column("Deep water"),
    "deep_water_from_m": Column("Deep water from", "m", 1),
    "below_m": Column("Below the surface", "m", 1),
    "orbit_radius_m": Column("Orbit radius", "m"),
    "vertical_orbit_radius_m": Column("Vertical orbit radius", "m"),
    "speed_m_s": Column("Speed", "m/s", 2),
    "power_w_per_m2": Column("Power", "W/m²"),
    "power_kw": Column("Power", "kW"),
    "betz_limit_kw": Column("Betz limit", "kW"),
}


def is_bound(name: str) -> bool:
    """Whether a column is one end of another's interval."""
    return name.endswith(("_low", "_high"))


def cells(table: pd.DataFrame, name: str) -> list[str]:
    """A column as text, each figure followed by its interval if it has one."""
    column = COLUMNS[name]
    shown = [column.show(value) for value in table[name]]
    if f"{name}_low" not in table:
        return shown
    bounds = zip(shown, table[f"{name}_low"], table[f"{name}_high"], strict=True)
    return [text if pd.isna(low) else f"{text} [{column.show(low)}, {column.show(high)}]" for text, low, high in bounds]
