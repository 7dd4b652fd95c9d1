"""NDBC's wave spectra: historical `swden`, headed by frequencies, and realtime `.data_spec`, with them in each row."""

import math
from collections.abc import Mapping

import numpy as np
import pyarrow.compute as pc

from wavecf.errors import DataError, NotARecordError, Remarks, count
from wavecf.models.arrays import Floats, Mask
from wavecf.models.waves import spectral_parameters
from wavecf.readers.blocks import Block
from wavecf.readers.rows import Cells
from wavecf.readers.sheet import BadRows, Sheet, as_mask, numbers
from wavecf.readers.spelling import squash
from wavecf.records.quantities import ENERGY_PERIOD, HS, MEAN_PERIOD, PEAK_PERIOD, SPECTRAL_HS, TM01, density_column

MISSING_DENSITY = 999.0
DIRECTIONAL = "it is a directional spectrum, which holds angles and ratios and no energy"


def pair_sheets(block: Block, cells: Cells, bad: BadRows) -> list[Sheet]:
    """Rows of `density (frequency)` pairs as sheets headed by their frequencies, one for each set of them."""
    lead = [squash(name) for name in block.header.names].index("sepfreq") + 1
    whole = cells.like_a_neighbour() & (cells.width >= lead + 10) & ((cells.width - lead) % 2 == 0)
    bad.add(cells.lines[~whole], "the pairs of density and (frequency) are incomplete")
    sheets = []
    for width in np.unique(cells.width[whole]):
        rows = cells.keep(whole & (cells.width == width))
        bracketed = [pc.utf8_trim(rows.column(index), "()") for index in range(lead + 1, width, 2)]
        grids = pc.binary_join_element_wise(*(column.cast("string") for column in bracketed), " ")
        for grid in pc.unique(grids).to_pylist():
            same = rows.keep(as_mask(pc.equal(grids, grid)))
            if len(same.lines) == 1 < len(rows.lines):
                bad.add(same.lines, "its frequencies differ from those of every other row")
                continue
            names = [*block.header.names[:lead], *grid.split(" ")]
            columns = [same.column(index) for index in (*range(lead), *range(lead, width, 2))]
            sheets.append(Sheet(names, [""] * len(names), columns, same.lines, ndbc_text=True, realtime=True))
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
    if partial := int((absent.any(axis=1) & ~absent[:, 1:].all(axis=1) & ~garbled).sum()):
        remarks.note(
            f"{count(partial, 'row')} with some bands missing: taken as missing, since a part would understate Hs"
        )
    whole = ~absent.any(axis=1) & ~garbled
    density[~whole] = np.nan
    if whole.any() and _is_directional(frequency, density[whole]):
        raise NotARecordError(DIRECTIONAL)
    return spectral_columns(frequency, density), garbled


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
