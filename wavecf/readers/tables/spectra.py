"""NDBC's five spectral files: the archive's, headed by frequencies, and the realtime ones, with them in each row."""

import math
from collections.abc import Mapping
from pathlib import PurePath

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from wavecf.errors import DataError, NotARecordError
from wavecf.models.arrays import Floats, Mask
from wavecf.models.waves import spectral_parameters
from wavecf.readers.columns.spelling import bare
from wavecf.readers.sheets.sheet import BadRows, Sheet, as_mask, numbers
from wavecf.readers.text.blocks import Block
from wavecf.readers.text.rows import Cells
from wavecf.records import stations
from wavecf.records.quantities import (
    ENERGY_PERIOD,
    HS,
    MEAN_PERIOD,
    PEAK_PERIOD,
    R1,
    R2,
    SPECTRAL_HS,
    SPREADING,
    TM01,
    density_column,
)
from wavecf.records.spreading import packed
from wavecf.remarks.reading import BANDS_MISSING
from wavecf.remarks.remark import Remarks

MISSING_DENSITY = 999.0
DIRECTIONAL = "it is a directional spectrum, which holds angles and ratios and no energy"
_BY_LETTER = dict(zip("dijk", SPREADING, strict=True))
_BY_PRODUCT = dict(zip(("swdir", "swdir2", "swr1", "swr2"), SPREADING, strict=True))
_BY_HEADER = dict(zip(("alpha11", "alpha21", "r11", "r21"), SPREADING, strict=True))


def spreading_in(label: str) -> str | None:
    """Which part of a directional spectrum an archive's file holds. Only its name, or NDBC's folder, says."""
    letter = stations.product_letter(label)
    if letter in _BY_LETTER:
        return _BY_LETTER[letter]
    if letter == "w":
        return None
    return next((_BY_PRODUCT[name] for name in PurePath(label.lower()).parts[-3:-1] if name in _BY_PRODUCT), None)


def pair_sheets(block: Block, lead: int, cells: Cells, bad: BadRows) -> list[Sheet]:
    """Rows with pairs of `value (frequency)` after `lead` cells, as sheets headed by each set of frequencies."""
    spreading = _BY_HEADER.get(bare("".join(block.header.names[lead : lead + 1])))
    whole = cells.like_a_neighbour() & (cells.width >= lead + 10) & ((cells.width - lead) % 2 == 0)
    bad.add(cells.lines[~whole], "the pairs of value and (frequency) are incomplete")
    sheets = []
    for width in np.unique(cells.width[whole]):
        rows = cells.keep(whole & (cells.width == width))
        bracketed = [pc.utf8_trim(rows.column(index), "()") for index in range(lead + 1, width, 2)]
        band_sets = pc.binary_join_element_wise(*(column.cast("string") for column in bracketed), " ")
        for band_set in pc.unique(band_sets).to_pylist():
            same = rows.keep(as_mask(pc.equal(band_sets, band_set)))
            if len(same.lines) == 1 and len(rows.lines) > 1:
                bad.add(same.lines, "its frequencies differ from those of every other row")
                continue
            names = [*block.header.names[:lead], *band_set.split(" ")]
            sheet = Sheet(
                names=names,
                units=[""] * len(names),
                columns=[same.column(index) for index in (*range(lead), *range(lead, width, 2))],
                lines=same.lines,
                provider=block.header.provider,
                ndbc_text=True,
                realtime=True,
                spreading=spreading,
            )
            sheets.append(sheet)
    return sheets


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


def _is_directional(frequency: Floats, density: Floats) -> bool:
    """Real seas fade towards high frequencies, where breaking caps them at Phillips's α g² (2π)⁻⁴ f⁻⁵.

    Angles and directional ratios do neither. A spectrum that stops short of those frequencies cannot show this.
    """
    top, cap = density[:, -3:].mean(axis=1), 0.0081 * 9.81**2 / (2 * math.pi) ** 4 / frequency[-2] ** 5
    flat = (top > 0.1 * density.max(axis=1)) & (top > 3 * cap)
    return bool(frequency[-1] >= 0.3 and flat.mean() > 0.5)
