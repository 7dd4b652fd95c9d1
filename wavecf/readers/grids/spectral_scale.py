"""Settles whether a directional spectrum is per degree or per radian, where its unit does not say.

The heights of the two differ 7.6 times.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from wavecf.models.arrays import Floats, ratio
from wavecf.models.quality import steepness
from wavecf.readers.columns.choices import to_be_typed
from wavecf.readers.grids.grid import Grid
from wavecf.readers.grids.spectral_units import PER_DEGREE, PER_RADIAN
from wavecf.readers.grids.spectrum_names import ECMWF_SPECTRUM
from wavecf.readers.grids.variables import SPECTRUM
from wavecf.records.quantities import HS, MEAN_PERIOD
from wavecf.remarks.reading import SPECTRAL_UNIT_ASSUMED, SPECTRAL_UNIT_FOUND
from wavecf.remarks.remark import Remarks

if TYPE_CHECKING:
    import xarray as xr

_USUAL_STEEPNESS = 0.035
"""By Tm02. A site's median is within a factor of 2.7 of this, which is half the way to the wrong reading."""
_AGREES = 0.2
"""A spectrum's height is within this share of an Hs beside it, which may have a tail added."""
_UNITS = {PER_DEGREE: ("degree", "m2/Hz/deg"), PER_RADIAN: ("radian", "m2/Hz/rad")}


def with_spectral_scale(grid: Grid, dataset: xr.Dataset, remarks: Remarks) -> Grid:
    """By an Hs beside the spectra; else by the provider; else, with a warning, by the likelier steepness."""
    assert grid.spectra
    spectrum = next(each for each in grid.variables if each.column == SPECTRUM)
    heights = next((each for each in grid.variables if each.column == HS.column), None)
    _, raws = grid.sample(dataset)
    per_degree = grid.spectra.columns(np.concatenate(raws[spectrum.name]), spectrum.packing, with_directions=False)

    scale = None
    if heights:
        beside = heights.values({name: np.concatenate(raw) for name, raw in raws.items()}, Remarks())[:, 0]
        wanted = _median(ratio(beside, per_degree[HS.column])) ** 2
        scale = next((each for each in _UNITS if abs(math.sqrt(each / wanted) - 1) < _AGREES), None)
    if scale:
        remarks.note(SPECTRAL_UNIT_FOUND, variable=spectrum.name, angle=_UNITS[scale][0], by="the Hs beside it")
    elif spectrum.name == ECMWF_SPECTRUM or grid.provider.in_datasets.spectra_per_radian:
        scale = PER_RADIAN
        remarks.note(SPECTRAL_UNIT_FOUND, variable=spectrum.name, angle="radian", by="its provider")
    else:
        found = _median(steepness(per_degree[HS.column], per_degree[MEAN_PERIOD.column]))
        scale = PER_DEGREE if found < _USUAL_STEEPNESS * PER_RADIAN**-0.25 else PER_RADIAN
        angle, unit = _UNITS[scale]
        names = [str(name) for name in dataset.variables]
        typed = to_be_typed(names, names.index(spectrum.name), unit)
        remarks.warn(SPECTRAL_UNIT_ASSUMED, variable=spectrum.name, angle=angle, typed=typed)
    return replace(grid, spectra=replace(grid.spectra, factors=grid.spectra.factors * scale, lacks_angle=False))


def _median(values: Floats) -> float:
    """Of those above zero; NaN if there are none."""
    positive = values[values > 0]
    return float(np.median(positive)) if len(positive) else math.nan
