"""The values of NDBC's five spectral files, from a sheet that is headed by frequencies."""

import math
from collections.abc import Mapping
from pathlib import PurePath

import numpy as np
import pandas as pd

from wavecf.errors import DataError, NotARecordError
from wavecf.models.arrays import Floats, Mask
from wavecf.readers.sheets.sheet import Sheet, numbers
from wavecf.readers.values.spectra import MISSING_DENSITY, spectral_columns, spreading_values
from wavecf.records import stations
from wavecf.records.quantities import (
    SPREADING,
)
from wavecf.records.spreading import DIRECTIONAL, packed
from wavecf.remarks.reading import BANDS_MISSING
from wavecf.remarks.remark import Remarks

_BY_LETTER = dict(zip("dijk", SPREADING, strict=True))
_BY_PRODUCT = dict(zip(("swdir", "swdir2", "swr1", "swr2"), SPREADING, strict=True))


def spreading_in(label: str) -> str | None:
    """Which part of a directional spectrum an archive's file holds. Only its name, or NDBC's folder, says."""
    letter = stations.product_letter(label)
    if letter in _BY_LETTER:
        return _BY_LETTER[letter]
    if letter == "w":
        return None
    return next((_BY_PRODUCT[name] for name in PurePath(label.lower()).parts[-3:-1] if name in _BY_PRODUCT), None)


def read_spectra(sheet: Sheet, bands: Mapping[int, float], remarks: Remarks) -> tuple[dict[str, Floats], Mask]:
    """The densities and the sea state that they give; and the rows with a density that is not a number."""
    frequency = np.array(list(bands.values()))
    if frequency[0] <= 0 or (np.diff(frequency) < 1e-4).any():
        raise DataError("the spectrum's frequencies do not rise from left to right")
    parsed = [numbers(sheet.columns[index]) for index in bands]
    density = np.column_stack([values for values, _ in parsed])
    garbled = np.any([flags for _, flags in parsed], axis=0) | ((density < 0) | (density > 1e5)).any(axis=1)
    absent = np.isnan(density) | (density == MISSING_DENSITY) | (density == 9999)
    in_part = absent.any(axis=1) & ~absent[:, 1:].all(axis=1) & ~garbled
    if in_part.any():
        remarks.note(BANDS_MISSING, rows=in_part.sum())
    whole = ~absent.any(axis=1) & ~garbled
    density[~whole] = np.nan
    if whole.any() and _is_directional(frequency, density[whole]):
        raise NotARecordError(f"{DIRECTIONAL}; only NDBC's own name for it, as in 41010d2019.txt, tells which")
    return spectral_columns(frequency, density), garbled


def read_spreading(sheet: Sheet, bands: Mapping[int, float], column: str) -> tuple[pd.Series, Mask]:
    """That column of the record; and the rows with a value that is not a number, or cannot be."""
    parsed = [numbers(sheet.columns[index]) for index in bands]
    values, impossible = spreading_values(column, np.column_stack([values for values, _ in parsed]))
    return packed(values), np.any([flags for _, flags in parsed], axis=0) | impossible


def _is_directional(frequency: Floats, density: Floats) -> bool:
    """Real seas fade towards high frequencies, where breaking caps them at Phillips's α g² (2π)⁻⁴ f⁻⁵.

    Angles and directional ratios do neither. A spectrum that stops short of those frequencies cannot show this.
    """
    top, cap = density[:, -3:].mean(axis=1), 0.0081 * 9.81**2 / (2 * math.pi) ** 4 / frequency[-2] ** 5
    flat = (top > 0.1 * density.max(axis=1)) & (top > 3 * cap)
    return bool(frequency[-1] >= 0.3 and flat.mean() > 0.5)
