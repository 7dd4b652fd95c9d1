"""The table `statistics` of `power`: the mean, the percentiles and the extremes of each variable."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wavecf.climate.climate import Climate
from wavecf.climate.sea.directions import spectral_widths
from wavecf.climate.sea.sea_states import sea_states
from wavecf.climate.weighting.groups import Group
from wavecf.climate.weighting.weights import Weights
from wavecf.models.arrays import Floats, histogram, mean, quantile
from wavecf.remarks.remark import Remarks
from wavecf.schema.resource import PERCENTILES
from wavecf.settings.resource import PowerSettings


@dataclass(frozen=True)
class Variable:
    name: str
    unit: str
    values: Floats
    """NaN where it has no meaning, as a calm's period has none."""
    weights: Weights
    """All the time that was observed for it."""


def wave_variables(climate: Climate, settings: PowerSettings) -> list[Variable]:
    """The height is that of open water. The period and the width are those of waves, and the power counts all time."""
    states = sea_states(climate, settings, Remarks())
    screened, record = states.periods.screened, climate.record
    is_sea = screened.series.values > 0
    variables = [
        Variable("hs", "m", screened.series.in_open_water(), screened.weights),
        Variable("te", "s", np.where(is_sea, states.periods.values, np.nan), states.periods.weights),
        Variable("power", "kW/m", states.power_kw, states.periods.weights),
    ]
    widths = np.where(is_sea, spectral_widths(record.spectra(), len(record.seconds))[screened.series.rows], np.nan)
    if not np.isnan(widths).all():
        variables.append(Variable("spectral_width", "", widths, screened.having(~np.isnan(widths))))
    return variables


def stream_variables(speeds: Floats, power: Floats, weights: Weights, settings: PowerSettings) -> list[Variable]:
    return [Variable(settings.variable, "m/s", speeds, weights), Variable("power", "W/m²", power, weights)]


def statistics(variables: Sequence[Variable], by: str | None) -> pd.DataFrame:
    """A row for each group and variable that has a value. The samples are weighted by the calendar."""
    rows: list[tuple[Group, dict[str, object]]] = []
    for variable in variables:
        has_value = ~np.isnan(variable.values)
        for group, weights in variable.weights.groups(by).items():
            counted = weights.where(has_value)
            if len(counted.at):
                figures = _figures(variable.values[counted.at], counted.yearly_hours)
                about = {"unit": variable.unit, "observed_hours": counted.times.hours.sum()}
                rows.append((group, {**group.columns, "variable": variable.name, **figures, **about}))
    return pd.DataFrame(row for _, row in sorted(rows, key=lambda pair: pair[0].number))


def _figures(values: Floats, hours: Floats) -> dict[str, float]:
    average = mean(values, hours)
    percentiles = quantile(*histogram(values, hours), np.array(list(PERCENTILES)) / 100)
    return {
        "mean": average,
        "standard_deviation": float(np.sqrt(mean((values - average) ** 2, hours))),
        "minimum": values.min(),
        **{column.name: value for column, value in zip(PERCENTILES.values(), percentiles, strict=True)},
        "maximum": values.max(),
    }
