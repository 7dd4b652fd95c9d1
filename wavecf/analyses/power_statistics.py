"""The table `statistics` of `power`: the mean, the percentiles and the extremes of each variable."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from wavecf.climate.climate import Climate
from wavecf.climate.sea.directions import spectral_widths
from wavecf.climate.sea.sea_states import sea_states, with_periods
from wavecf.climate.sea.variables import checked_series
from wavecf.climate.weighting.groups import Group, groups
from wavecf.models.arrays import Floats, histogram, mean, quantile
from wavecf.records.quantities import HS
from wavecf.records.record import Series
from wavecf.remarks.remark import Remarks
from wavecf.schema.resource import PERCENTILES
from wavecf.settings.constants import Constants
from wavecf.settings.intervals import Yearly
from wavecf.settings.resource import PowerSettings


@dataclass(frozen=True)
class Variable:
    name: str
    unit: str
    series: Series
    """All the time that was observed for it. Its value is NaN where it has no meaning, as a calm's period has none."""


def wave_variables(climate: Climate, settings: PowerSettings) -> list[Variable]:
    """The height is that of open water. The period and the width are those of waves, and the power counts all time."""
    heights = checked_series(climate, HS, Remarks()).series
    states = sea_states(climate, settings, Remarks())
    having, keep = with_periods(climate, states.periods, Remarks())
    te = np.where(having.values > 0, states.periods.values[keep], np.nan)
    variables = [
        Variable("hs", "m", replace(heights, values=np.where(heights.iced, np.nan, heights.values))),
        Variable("te", "s", replace(having, values=te)),
        Variable("power", "kW/m", replace(having, values=states.power_kw[keep])),
    ]
    record = climate.record
    widths = spectral_widths(record.spectra(), len(record.seconds))[heights.rows]
    has_width = ~np.isnan(widths) & (heights.values > 0)
    if has_width.any():
        variables.append(Variable("spectral_width", "", replace(heights, values=widths).part(has_width)))
    return variables


def stream_variables(speeds: Series, power: Floats, settings: PowerSettings) -> list[Variable]:
    return [Variable(settings.variable, "m/s", speeds), Variable("power", "W/m²", replace(speeds, values=power))]


def statistics(
    climate: Climate, variables: Sequence[Variable], settings: PowerSettings, by: str | None
) -> pd.DataFrame:
    """A row for each group and variable that has a value. The samples are weighted by the calendar."""
    without_intervals = Yearly.sharing(settings, Constants)
    rows: list[tuple[Group, dict[str, object]]] = []
    for variable in variables:
        for group, series in groups(variable.series, by):
            counts = ~np.isnan(series.values)
            if counts.any():
                hours = climate.year_weights(Remarks(), series.times, without_intervals, group).sample_hours
                figures = _figures(series.values[counts], hours[counts])
                about = {"unit": variable.unit, "observed_hours": series.hours[counts].sum()}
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
