"""The columns that a storm model gives at each height, for `storms`, its plots and `calc eps`."""

import numpy as np

from wavecf.errors import Remarks
from wavecf.models.arrays import Floats
from wavecf.models.equivalent_sea import EquivalentSea

MODEL_COLUMNS = (
    *("model_persistence_h", "model_missed_energy_mwh_per_m", "return_period_y", "model_storms_per_year"),
    *("model_downtime_h_per_year", "model_missed_energy_mwh_per_m_per_year"),
)


def modelled(sea: EquivalentSea, levels: Floats, k: float, year_hours: float) -> Floats:
    """A row for each of `MODEL_COLUMNS`. Where the model has no return period, it gives none of them."""
    return_period = sea.return_period(levels)
    persistence = return_period * sea.tail.exceedance(levels)
    missed = persistence * k * sea.tail.mean_above(levels, 2.5) / 1000
    yearly = year_hours / return_period
    return np.array([persistence, missed, return_period / year_hours, yearly, yearly * persistence, yearly * missed])


def warn_of_no_answer(levels: Floats, persistence: Floats, remarks: Remarks) -> None:
    if (silent := np.isnan(persistence)).any():
        remarks.warn(
            f"the model has no answer at {in_metres(levels[silent])}: that is at or below h_l, or too far up the "
            "tail, or where this λ would need a negative number of storms"
        )


def in_metres(levels: Floats) -> str:
    return ", ".join(f"{level:g}" for level in levels) + " m"
