"""`scatter`: hours and energy in bins of Hs and Te."""

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Tables, period_shares
from wavecf.climate.climate import Climate
from wavecf.climate.screening.screened import warn_of_flags_by
from wavecf.climate.sea.sea_states import SeaStates, sea_states, weights_with_periods
from wavecf.climate.sea.variables import checked_series
from wavecf.climate.weighting.weights import Weights
from wavecf.models.arrays import mean, ratio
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
    if mean(from_peak, screened.counted_hours) > 0.05:
        remarks.note(STEPPED_PEAK_PERIODS)
    whole = weights_with_periods(climate, states.periods, remarks)
    whole = whole.with_settings(Yearly.sharing(settings, Constants), remarks)
    depth = settings.depth_at(climate.record.known("depth_m"))
    parts = []
    for group, weights in whole.groups(settings.by).items():
        facts = {"months_lacking": whole.count_absent(group), "depth_m": depth or np.nan}
        parts.append(group.labelled(_bins(states, weights, settings).assign(**facts)))
    return Tables({"scatter": pd.concat(parts, ignore_index=True), "periods": period_shares(states.periods.shares)})


def _bins(states: SeaStates, weights: Weights, settings: ScatterSettings) -> pd.DataFrame:
    hs, period, power_kw = map(weights.pick, (states.hs, states.periods.values, states.power_kw))
    samples = {
        "row": np.floor(np.round(hs / settings.hs_bin, 9)),
        "column": np.floor(np.round(period / settings.te_bin, 9)),
        "hours": weights.hours,
        "energy": weights.hours * power_kw / 1000,
        "yearly_hours": weights.yearly_hours,
        "yearly_energy": weights.yearly_hours * power_kw / 1000,
        "yearly_ice": weights.yearly_ice_hours,
    }
    bins = pd.DataFrame(samples).groupby(["row", "column"], dropna=False, as_index=False).sum()
    table = {
        "hs_from_m": (bins["row"] * settings.hs_bin).round(9),
        "hs_to_m": ((bins["row"] + 1) * settings.hs_bin).round(9),
        "te_from_s": (bins["column"] * settings.te_bin).round(9),
        "te_to_s": ((bins["column"] + 1) * settings.te_bin).round(9),
        "hours": bins["hours"],
        "hours_per_year": bins["yearly_hours"],
        "time_share": bins["yearly_hours"] / weights.hours_a_year,
        "energy_mwh_per_m": bins["energy"],
        "energy_mwh_per_m_per_year": bins["yearly_energy"],
        "energy_share": ratio(bins["yearly_energy"].to_numpy(), bins["yearly_energy"].sum()),
        "ice_hours_per_year": bins["yearly_ice"],
    }
    return pd.DataFrame(table)
