"""`scatter`: hours and energy in bins of Hs and Te."""

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Tables, period_shares
from wavecf.climate.climate import Climate
from wavecf.climate.screening.screened import warn_of_flags_by
from wavecf.climate.sea.sea_states import SeaStates, sea_states, with_periods
from wavecf.climate.sea.variables import checked_series
from wavecf.climate.weighting.groups import groups
from wavecf.climate.weighting.weights import YearWeights
from wavecf.models import calendar
from wavecf.models.arrays import Ints, mean, ratio
from wavecf.records.quantities import HS, PEAK_PERIOD
from wavecf.remarks.figures import STEPPED_PEAK_PERIODS
from wavecf.remarks.remark import Remarks
from wavecf.settings.constants import Constants
from wavecf.settings.intervals import Yearly
from wavecf.settings.resource import ScatterSettings


def scatter(climate: Climate, settings: ScatterSettings, remarks: Remarks) -> Tables:
    """A row for each bin that has time in it. A bin holds its lower edge; calms with no period have their own row."""
    screened = checked_series(climate, HS, remarks)
    if settings.by:
        warn_of_flags_by(screened, settings.by, remarks, order=2)
    states = sea_states(climate, settings, remarks)
    from_peak = states.periods.taken_from(lambda source: source.kinds == (PEAK_PERIOD,))
    if mean(from_peak, screened.series.hours) > 0.05:
        remarks.note(STEPPED_PEAK_PERIODS)
    having, _ = with_periods(climate, states.periods, remarks)
    depth = settings.depth_at(climate.record.known("depth_m"))
    is_present = calendar.present(having.times.hours_by_month)
    is_lacking = calendar.month_mask(settings.months) & ~is_present
    parts = []
    for group, series in groups(having, settings.by):
        weights = climate.year_weights(remarks, series.times, Yearly.sharing(settings, Constants), group)
        chosen = np.searchsorted(screened.series.rows, series.rows)
        facts = {"months_lacking": int((is_lacking & group.months).sum()), "depth_m": depth or np.nan}
        parts.append(group.labelled(_bins(states, chosen, weights, settings).assign(**facts)))
    return Tables({"scatter": pd.concat(parts, ignore_index=True), "periods": period_shares(states.periods.shares)})


def _bins(states: SeaStates, chosen: Ints, weights: YearWeights, settings: ScatterSettings) -> pd.DataFrame:
    """Of the `chosen` wave samples, which the `weights` are of."""
    hours = weights.times.hours
    samples = {
        "row": np.floor(np.round(states.hs[chosen] / settings.hs_bin, 9)),
        "column": np.floor(np.round(states.periods.values[chosen] / settings.te_bin, 9)),
        "hours": hours,
        "energy": hours * states.power_kw[chosen] / 1000,
        "yearly_hours": weights.sample_hours,
        "yearly_energy": weights.sample_hours * states.power_kw[chosen] / 1000,
        "yearly_ice": np.where(states.periods.series.iced[chosen], weights.sample_hours, 0),
    }
    bins = pd.DataFrame(samples).groupby(["row", "column"], dropna=False, as_index=False).sum()
    table = {
        "hs_from_m": (bins["row"] * settings.hs_bin).round(9),
        "hs_to_m": ((bins["row"] + 1) * settings.hs_bin).round(9),
        "te_from_s": (bins["column"] * settings.te_bin).round(9),
        "te_to_s": ((bins["column"] + 1) * settings.te_bin).round(9),
        "hours": bins["hours"],
        "hours_per_year": bins["yearly_hours"],
        "time_share": bins["yearly_hours"] / weights.hours,
        "energy_mwh_per_m": bins["energy"],
        "energy_mwh_per_m_per_year": bins["yearly_energy"],
        "energy_share": ratio(bins["yearly_energy"].to_numpy(), bins["yearly_energy"].sum()),
        "ice_hours_per_year": bins["yearly_ice"],
    }
    return pd.DataFrame(table)
