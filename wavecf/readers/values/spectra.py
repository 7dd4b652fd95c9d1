"""A record's columns from the bands of a spectrum."""

import numpy as np

from wavecf.models.arrays import Floats, Mask
from wavecf.models.waves import spectral_parameters
from wavecf.records.quantities import (
    ENERGY_PERIOD,
    HS,
    MEAN_PERIOD,
    PEAK_PERIOD,
    R1,
    R2,
    SPECTRAL_HS,
    TM01,
    density_column,
)

MISSING_DENSITY = 999.0


def spreading_values(column: str, values: Floats) -> tuple[Floats, Mask]:
    """Angles in degrees or ratios from 0 to 1, shape (rows, bands), and the rows that had an impossible one."""
    values = np.where(np.isin(values, (MISSING_DENSITY, 9999)), np.nan, values)
    if column in (R1, R2) and (values > 1).sum() > (values > 0).sum() / 2:  # the archive has them in hundredths
        values = values / 100
    impossible = (values < 0) | (values > (1 if column in (R1, R2) else 360))
    return np.where(impossible, np.nan, values), np.asarray(impossible.any(axis=1))


def spectral_columns(frequency: Floats, density: Floats) -> dict[str, Floats]:
    """A record's columns from densities (m²/Hz), a row a spectrum."""
    sea = spectral_parameters(frequency, density)
    columns = {
        HS.column: sea["hm0"],
        SPECTRAL_HS.column: sea["hm0"],
        ENERGY_PERIOD.column: sea["te"],
        TM01.column: sea["tm01"],
        MEAN_PERIOD.column: sea["tm02"],
        PEAK_PERIOD.column: sea["tp"],
    }
    return columns | {density_column(f): density[:, index] for index, f in enumerate(frequency)}
