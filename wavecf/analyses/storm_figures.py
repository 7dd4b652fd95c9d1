"""The columns that a storm model gives at each height, for `storms`, its plots and `calc eps`."""

from collections.abc import Sequence

import numpy as np

from wavecf.climate.storms.models import DurationModel
from wavecf.models.arrays import Floats
from wavecf.models.power_law import PowerLaw
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import BEYOND_ARENA_MODEL, BEYOND_MODEL


def modelled(model: DurationModel | None, levels: Floats, law: PowerLaw) -> dict[str, Floats]:
    """The model's columns at each level (m). With no return period, there are none."""
    number = hours = integral = np.full(len(levels), np.nan)
    if model is not None:
        number = model.storms_per_year(levels)
        hours, integral = np.where(np.isnan(number), np.nan, model.per_storm(levels, law.exponent))
    energy = integral * (law.coefficient / 1000)
    return {
        "model_persistence_h": hours,
        "model_missed_energy_mwh_per_m": energy,
        "return_period_y": 1 / number,
        "model_storms_per_year": number,
        "model_downtime_h_per_year": number * hours,
        "model_missed_energy_mwh_per_m_per_year": number * energy,
    }


def modelled_replicates(
    models: Sequence[DurationModel | None], levels: Floats, laws: Sequence[PowerLaw]
) -> dict[str, Floats]:
    """`modelled` for each replicate's model and law; each column has the shape (replicates, levels)."""
    each = [modelled(model, levels, law) for model, law in zip(models, laws, strict=True)]
    return {name: np.array([columns[name] for columns in each]) for name in each[0]}


def warn_of_no_answer(levels: Floats, persistence: Floats, remarks: Remarks, *, is_arena_model: bool) -> None:
    unanswered = np.isnan(persistence)
    if unanswered.any():
        remarks.warn(BEYOND_ARENA_MODEL if is_arena_model else BEYOND_MODEL, heights=levels[unanswered])
