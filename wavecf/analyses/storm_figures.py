"""The columns that a storm model gives at each height, for `storms`, its plots and `calc eps`."""

import numpy as np

from wavecf.climate.storm_models import DurationModel
from wavecf.errors import Remarks
from wavecf.models.arrays import Floats

MODEL_COLUMNS = (
    *("model_persistence_h", "model_missed_energy_mwh_per_m", "return_period_y", "model_storms_per_year"),
    *("model_downtime_h_per_year", "model_missed_energy_mwh_per_m_per_year"),
)


def modelled(model: DurationModel | None, levels: Floats, k: float) -> Floats:
    """A row for each of `MODEL_COLUMNS`, for power k Hs^2.5 in kW/m. Where there is no return period, there is none."""
    if model is None:
        return np.full((len(MODEL_COLUMNS), len(levels)), np.nan)
    yearly = model.storms_per_year(levels)
    persistence, missed = np.where(np.isnan(yearly), np.nan, model.per_storm(levels)) * [[1], [k / 1000]]
    return np.array([persistence, missed, 1 / yearly, yearly, yearly * persistence, yearly * missed])


def warn_of_no_answer(levels: Floats, persistence: Floats, remarks: Remarks, *, paper: bool) -> None:
    if (silent := np.isnan(persistence)).any():
        why = ", or at or below h_l, or where this λ would need a negative number of storms" * paper
        remarks.warn(f"the model has no answer at {in_metres(levels[silent])}: that is too far up the tail{why}")


def in_metres(levels: Floats) -> str:
    return ", ".join(f"{level:g}" for level in levels) + " m"
