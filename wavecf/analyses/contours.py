"""`contours`: the sea states of a return period, with the record's own check of them."""

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, joined, one_row, period_shares
from wavecf.climate.climate import Climate
from wavecf.climate.sea.periods import AXES, Periods, wave_periods
from wavecf.climate.sea.sea_states import weights_with_periods
from wavecf.climate.storms.design_seas import design_seas
from wavecf.climate.storms.models import storm_models
from wavecf.climate.storms.site_storms import site_storms
from wavecf.climate.weighting.weights import Counted
from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints, Mask, mean
from wavecf.models.contours import APART_H, Plane, Sides, near_any, return_levels, top_points
from wavecf.models.storms import episodes
from wavecf.models.timeline import Timeline
from wavecf.records.quantities import PERIODS
from wavecf.records.record import Record
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import (
    CONTOUR_COARSE_PERIOD,
    CONTOUR_FEW_YEARS,
    CONTOUR_PERIOD_TOO_LONG,
    CONTOUR_SCALED_PERIOD,
)
from wavecf.settings.storms import ContourSettings
from wavecf.wording import count

SHORT_YEARS = 9
COARSE_STEP = 0.04
"""Of the period, between the values that it can take."""
FAR_LONGER = 1.4
MUCH_SCALED = 0.05
LEAST_STEEPNESS = {"tz": 1 / 10, "te": 1 / 14, "tp": 1 / 15}
"""Any sea can reach this 2π Hs/(g T²), whether or not the record has."""
STEEPNESS_MARGIN = 1.05
NEAR_THE_TOP = 0.98


def contours(climate: Climate, settings: ContourSettings, remarks: Remarks) -> Tables:
    """The top of each contour is the return value of `extremes`."""
    axis = settings.period_axis or _recorded_axis(climate.record)
    periods = wave_periods(climate, AXES[axis], "auto", settings, remarks)
    weights = weights_with_periods(climate, periods, remarks).with_settings(settings, remarks)
    return_periods, tops = _tops(climate, settings, remarks)
    screened = periods.screened
    is_sea = periods.known & (screened.series.values > 0)
    seas = weights.where(is_sea)
    every_state = np.column_stack([periods.values, screened.series.values])
    states = every_state[seas.at]
    _warn_of_the_record(weights.years, periods, states[:, 0], remarks)

    plane = Plane.of(states, seas.yearly_hours)
    points, is_sound = plane.points(states), ~screened.flagged[seas.at]
    around, rates = _seas_around(seas, is_sea, screened.series.times)
    points_around, seconds = plane.points(every_state[around]), screened.series.times.start[around]
    levels = return_levels(points_around, seconds, rates, return_periods)
    top_at = top_points(points_around, seconds, rates, plane.height_level(tops))
    is_high = states[:, 1] > weights.open_mean(screened.series.values)[0]
    steepest = plane.steepness_side(_most_hs_over_period_squared(states[is_high & is_sound], axis, settings.gravity))
    sides = [Sides.of(*each, steepest) for each in zip(levels, top_at, strict=True)]
    tables = joined(
        [
            _tables(*each, plane, points, states[:, 1], seas.times, is_high)
            for each in zip(return_periods, sides, strict=True)
        ]
    )
    summary = tables["summary"]
    after = list(summary.columns).index("max_hs_outside_m") + 1
    summary.insert(after, "period_axis", axis)
    summary.insert(after + 1, "observed_years", seas.times.hours.sum() / settings.year_hours)
    longest, longest_recorded = tables["contour"]["period_s"].max(), states[:, 0].max()
    if longest > FAR_LONGER * longest_recorded:
        remarks.warn(CONTOUR_PERIOD_TOO_LONG, longest=longest, recorded=longest_recorded)

    def curves() -> Frames:
        beyond = pd.DataFrame(states[sides[-1].outside(points)], columns=["period_s", "hs_m"])
        return {"record": _thinned(states, seas.times.hours), "outside": beyond}

    return Tables({"contour": tables["contour"], "summary": summary, "periods": period_shares(periods.shares)}, curves)


def _seas_around(seas: Counted, is_sea: Mask, times: Timeline) -> tuple[Ints, Floats]:
    """The samples among which peaks are found, and how often a year each takes place; never, if it is not selected."""
    rates = np.zeros(len(is_sea))
    rates[seas.at] = seas.yearly_hours / seas.times.hours
    around = np.flatnonzero(is_sea)
    if len(around) > len(seas.at):
        around = around[near_any(times.start[around], seas.times.start)]
    return around, rates[around]


def _most_hs_over_period_squared(high_seas: Floats, axis: str, gravity: float) -> float:
    """In m/s²: a little beyond the steepest of the record's high seas, and at least that of a limiting steepness."""
    recorded = (high_seas[:, 1] / high_seas[:, 0] ** 2).max(initial=0)
    return float(max(STEEPNESS_MARGIN * recorded, LEAST_STEEPNESS[axis] * gravity / (2 * np.pi)))


def _recorded_axis(record: Record) -> str:
    """Te, unless the record has only a peak or only a zero-crossing period."""
    present = [quantity for quantity in PERIODS if record.has(quantity.column)]
    return next((axis for axis, quantity in AXES.items() if present == [quantity]), "te")


def _tops(climate: Climate, settings: ContourSettings, remarks: Remarks) -> tuple[Floats, Floats]:
    """The return periods (years) that have a return value of Hs, and those values (m)."""
    storms = site_storms(climate, settings, remarks)
    years = np.array(settings.return_periods)
    if storm_models(climate, settings.model, settings, Remarks())[0] is None:
        raise DataError(f"no contour can be given from the record's {count(len(storms), 'storm')}")
    tops = design_seas(climate, settings, years, remarks, depth=settings.depth)[settings.leading_model][0]
    if np.isnan(tops).all():
        raise DataError("the record cannot give a contour for any of the return periods")
    return years[~np.isnan(tops)], tops[~np.isnan(tops)]


def _warn_of_the_record(years: float, periods: Periods, values: Floats, remarks: Remarks) -> None:
    if years < SHORT_YEARS:
        remarks.warn(CONTOUR_FEW_YEARS, years=years)
    scaled_share = mean(periods.taken_from(lambda source: source.is_scaled), periods.screened.counted_hours)
    if scaled_share > MUCH_SCALED:
        remarks.warn(CONTOUR_SCALED_PERIOD, share=scaled_share)
    changes = np.abs(np.diff(np.log(values)))
    changes = changes[changes > 1e-9]
    smallest_usual_step = np.quantile(changes, 0.1) if len(changes) else 0.0
    if smallest_usual_step > COARSE_STEP:
        remarks.warn(CONTOUR_COARSE_PERIOD, step=smallest_usual_step)


def _tables(
    years: float, sides: Sides, plane: Plane, points: Floats, heights: Floats, times: Timeline, is_high: Mask
) -> Frames:
    """The outline and the summary of one contour. Only the seas above the mean Hs, `is_high`, make storms."""
    around = sides.outline()
    if not len(around):
        raise DataError(f"the sides of the {years:g}-year contour leave no sea state inside; the period is too short")
    period, hs = plane.states(around).T
    periods_at_top = period[hs >= hs.max() * (1 - 1e-9)]
    periods_near_top = plane.states(sides.above(float(plane.height_level(NEAR_THE_TOP * hs.max()))).outline())[:, 0]
    beyond = sides.outside(points)
    storm_starts, _ = episodes(beyond & is_high, times, APART_H)
    return {
        "contour": pd.DataFrame({"return_period_y": years, "hs_m": hs, "period_s": period}),
        "summary": one_row(
            return_period_y=years,
            max_hs_m=hs.max(),
            period_at_max_s=np.sqrt(periods_at_top.min() * periods_at_top.max()),
            hours_outside=times.hours[beyond].sum(),
            storms_outside=len(storm_starts),
            max_hs_outside_m=heights[beyond].max() if beyond.any() else np.nan,
            period_low_s=periods_near_top.min(),
            period_high_s=periods_near_top.max(),
            high_hours_outside=times.hours[beyond & is_high].sum(),
        ),
    }


def _thinned(states: Floats, hours: Floats) -> pd.DataFrame:
    """The hours in each cell of a fine lattice that has any, by the cell's middle, for the plot."""
    cells_a_side = 100
    cell_size = states.max(axis=0) * (1 + 1e-9) / cells_a_side
    column, row = (states // cell_size).astype(np.int64).T
    hours_in_cell = np.bincount(column * cells_a_side + row, hours)
    filled = np.flatnonzero(hours_in_cell)
    middles = (np.column_stack(np.divmod(filled, cells_a_side)) + 0.5) * cell_size
    return pd.DataFrame({"period_s": middles[:, 0], "hs_m": middles[:, 1], "hours": hours_in_cell[filled]})
