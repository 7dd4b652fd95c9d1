"""`trends`: the slope and the likeliest step in each year's Hs, Te and power."""

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Tables
from wavecf.climate.climate import Climate
from wavecf.climate.sea.periods import energy_periods
from wavecf.climate.sea.variables import checked_series
from wavecf.errors import DataError
from wavecf.models.trends import FEWEST_YEARS, find_step, find_trend
from wavecf.models.years import YearlyIndex
from wavecf.records.quantities import HS
from wavecf.remarks.call import NO_FIGURES
from wavecf.remarks.remark import Remarks
from wavecf.schema.declaration import interval_names
from wavecf.settings.selection import TrendSettings


def trends(climate: Climate, settings: TrendSettings, remarks: Remarks) -> Tables:
    screened = checked_series(climate, HS, remarks)
    hs, te = screened.series.values, energy_periods(climate)
    power = np.where(hs == 0, 0, te * hs**2)
    variables = {"hs": hs} if np.isnan(te).all() else {"hs": hs, "te": te, "power": power}
    indices = {name: screened.weights.yearly_index(values) for name, values in variables.items()}
    years = int(indices["hs"].counts_for_a_trend.sum())
    if years < FEWEST_YEARS:
        remarks.warn(NO_FIGURES, figures="trend or step", cause=_too_few(years))
    table = pd.DataFrame([_row(name, yearly, settings.confidence) for name, yearly in indices.items()])
    each_year = pd.concat([_years(name, yearly) for name, yearly in indices.items()], ignore_index=True)
    return Tables({"trends": table.astype({"step_year": "Int64"}), "years": each_year})


def refuse_without_figures(tables: Tables) -> None:
    years = int(tables["trends"]["years"].iloc[0])
    if years < FEWEST_YEARS:
        raise _too_few(years)


def _too_few(years: int) -> DataError:
    return DataError(f"it needs {FEWEST_YEARS} years with half of the fullest year's time, and the record has {years}")


def _row(variable: str, yearly: YearlyIndex, confidence: float) -> dict[str, object]:
    trend, step = find_trend(yearly, confidence), find_step(yearly)
    low, high = interval_names("slope_per_decade")
    return {
        "variable": variable,
        "years": int(yearly.counts_for_a_trend.sum()),
        "slope_per_decade": trend.per_decade if trend else np.nan,
        low: trend.low if trend else np.nan,
        high: trend.high if trend else np.nan,
        "slope_p_value": trend.p_value if trend else np.nan,
        "step_year": step.year if step else np.nan,
        "step": step.size if step else np.nan,
        "step_p_value": step.p_value if step else np.nan,
    }


def _years(variable: str, yearly: YearlyIndex) -> pd.DataFrame:
    columns = {
        "year": yearly.years,
        "index": yearly.index,
        "observed_hours": yearly.hours,
        "counted": yearly.counts_for_a_trend,
    }
    return pd.DataFrame({"variable": variable, **columns})[yearly.hours > 0]
