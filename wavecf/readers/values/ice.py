"""Marks the times at which a model has no Hs, so that the mark goes with the record through files and the store."""

import numpy as np

from wavecf.models.arrays import Floats
from wavecf.readers.columns.provider import Provider
from wavecf.records.quantities import PRESUMED_ICE

FREEZES_FROM_DEG = 37
"""No sea nearer the equator freezes."""


def presumed_ice(hs: Floats, provider: Provider, latitude: float) -> dict[str, Floats]:
    """The column `PRESUMED_ICE`, if any Hs is missing. `latitude` is NaN where it is unknown."""
    is_missing = np.isnan(hs)
    if not is_missing.any():
        return {}
    may_freeze = provider.is_model and abs(latitude) > FREEZES_FROM_DEG
    return {PRESUMED_ICE.column: np.where(is_missing, 1.0 if may_freeze else 0.0, np.nan)}
