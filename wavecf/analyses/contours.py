"""`contours`: the sea states of a return period, with the record's own check of them."""

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, joined, one_row, period_shares
from wavecf.climate.climate import Climate
from wavecf.climate.periods import AXES, PERIODS, Periods
from wavecf.climate.return_values import return_values, warn_of_higher_sea, warn_of_no_value, warn_of_reach
from wavecf.errors import DataError, Remarks, count
from wavecf.models.arrays import Floats, mean
from wavecf.models.contours import APART_H, Plane, outline, outside, return_levels
from wavecf.models.storms import episodes
from wavecf.records.record import Record, Series
from wavecf.settings.storms import ContourSettings

SHORT_YEARS = 9
COARSE_STEP = 0.04
"""Of the period, between the values that it can take."""
FAR_LONGER = 1.4
MUCH_SCALED = 0.05
_MODEL = "the storm model"


def contours(climate: Climate, settings: ContourSettings, remarks: Remarks) -> Tables:
    """The top of each contour is the return value of `extremes`, unless the other sides cut it lower."""
    axis = settings.period_axis or _own_axis(climate.record)
    periods = climate.periods(remarks, AXES[axis], "auto", settings)
    shares = periods.shares(remarks)
    series, keep = climate.with_periods(remarks, periods)
    years, tops = _tops(climate, settings, remarks)
    weights, seas = climate.year_weights(remarks, series.times, settings), np.flatnonzero(series.values > 0)
    states, series = np.column_stack([periods.values[keep], series.values])[seas], series.part(series.values > 0)
    _warn_of_the_record(weights.years, periods, states[:, 0], remarks)

    plane = Plane.of(states, weights.sample_hours[seas])
    points = plane.points(states)
    levels = return_levels(points, series.times.start, weights.event_rates[seas], years)
    levels[:, 0] = plane.points(np.column_stack([tops, tops]))[:, 1]
    parts = [_tables(period, sides, plane, points, series) for period, sides in zip(years, levels, strict=True)]
    tables = joined(parts)
    summary = tables["summary"].assign(period_axis=axis, observed_years=series.hours.sum() / settings.year_hours)
    for row, top in zip(summary.to_dict("records"), tops, strict=True):
        if row["max_hs_m"] < 0.9 * top:
            remarks.warn(
                f"the {row['return_period_y']:g}-year contour reaches {row['max_hs_m']:.1f} m, but the storm model's "
                f"Hs for that period is {top:.1f} m; check a design against that too"
            )

    if (longest := tables["contour"]["period_s"].max()) > FAR_LONGER * states[:, 0].max():
        remarks.warn(
            f"the contours reach a period of {longest:.0f} s, where the longest recorded is "
            f"{states[:, 0].max():.0f} s; the method knows no physical limit"
        )

    def curves() -> Frames:
        beyond = pd.DataFrame(states[outside(points, levels[-1])], columns=["period_s", "hs_m"])
        return {"record": _thinned(states, series.hours), "outside": beyond}

    return Tables({"contour": tables["contour"], "summary": summary, "periods": period_shares(shares)}, curves)


def _own_axis(record: Record) -> str:
    """Te, unless the record has only a peak or only a zero-crossing period."""
    present = [quantity for quantity in PERIODS if record.has(quantity.column)]
    return next((axis for axis, quantity in AXES.items() if present == [quantity]), "te")


def _tops(climate: Climate, settings: ContourSettings, remarks: Remarks) -> tuple[Floats, Floats]:
    """The return periods (years) that have a return value of Hs, and those values (m)."""
    storms, years = climate.storms(remarks, settings), np.array(settings.return_periods)
    model = climate.storm_models(own := Remarks(), settings.model, settings)[0]
    if model is None:
        raise DataError(f"no contour can be given from the record's {count(len(storms.storms), 'storm')}")
    remarks.absorb(own)
    warn_of_reach(storms, years, remarks)
    warn_of_no_value(storms, model, _MODEL, years, remarks)
    warn_of_higher_sea(storms, model, _MODEL, years, remarks)
    tops = return_values(storms, [model], years)[0]
    if np.isnan(tops).all():
        raise DataError("the record cannot give a contour for any of the return periods")
    return years[~np.isnan(tops)], tops[~np.isnan(tops)]


def _warn_of_the_record(years: float, periods: Periods, values: Floats, remarks: Remarks) -> None:
    if years < SHORT_YEARS:
        remarks.warn(
            f"{years:.1f} years with periods are few for a contour, whose sides then rest on a few storms each"
        )
    if (scaled := mean(periods.scaled, periods.series.hours)) > MUCH_SCALED:
        remarks.warn(
            f"for {scaled:.0%} of the time the contour's period is another kind times a fixed ratio, which distorts "
            "its width; --period-axis takes the record's own kind"
        )
    changes = np.abs(np.diff(np.log(values)))
    if (step := np.quantile(changes[changes > 1e-9], 0.1) if changes.any() else 0) > COARSE_STEP:
        remarks.warn(
            f"the period comes in coarse steps of {step:.0%} or more, so the contour's sides are no finer than that"
        )


def _tables(years: float, levels: Floats, plane: Plane, points: Floats, series: Series) -> Frames:
    if not len(around := outline(levels)):
        raise DataError(f"the sides of the {years:g}-year contour leave no sea state inside; the period is too short")
    period, hs = plane.states(around).T
    top, beyond = period[hs >= hs.max() * (1 - 1e-9)], outside(points, levels)
    return {
        "contour": pd.DataFrame({"return_period_y": years, "hs_m": hs, "period_s": period}),
        "summary": one_row(
            return_period_y=years,
            max_hs_m=hs.max(),
            period_at_max_s=np.sqrt(top.min() * top.max()),
            hours_outside=series.hours[beyond].sum(),
            storms_outside=len(episodes(beyond, series.times, APART_H)[0]),
            max_hs_outside_m=series.values[beyond].max() if beyond.any() else np.nan,
        ),
    }


def _thinned(states: Floats, hours: Floats) -> pd.DataFrame:
    """The hours in the cells of a fine grid that have any, by their middles."""
    steps = states.max(axis=0) * (1 + 1e-9) / 100
    cells = (states // steps).astype(np.int64) @ np.array([100, 1])
    filled = np.flatnonzero(total := np.bincount(cells, hours))
    middles = (np.column_stack(np.divmod(filled, 100)) + 0.5) * steps
    return pd.DataFrame({"period_s": middles[:, 0], "hs_m": middles[:, 1], "hours": total[filled]})
