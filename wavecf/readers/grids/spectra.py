"""Spectra in a dataset, by frequency alone or by direction too, and the columns of a record that they give."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints
from wavecf.models.directions import bearing, coming_from, fourier_spreading
from wavecf.readers.columns.identity import convention_of
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.spelling import squash
from wavecf.readers.grids.attributes import Packing, heading_of, text_attribute
from wavecf.readers.grids.axes import coordinate
from wavecf.readers.grids.spectral_units import PER_DEGREE, DensityUnit
from wavecf.readers.grids.spectrum_names import ECMWF_SPECTRUM
from wavecf.readers.grids.times import standard_name
from wavecf.readers.values.spectra import MISSING_DENSITY, spectral_columns
from wavecf.records.quantities import DIRECTION, HERTZ, SPREADING
from wavecf.records.record import UNSTATED
from wavecf.wording import listed

if TYPE_CHECKING:
    import xarray as xr

_ECMWF_DIRECTIONS = (12, 24, 36)
_BLOCK_VALUES = 1 << 22
"""So many values are unpacked at once."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Spectra:
    """How a variable's values become densities in m²/Hz."""

    frequency: Floats
    """Hz, rising."""
    degrees: Floats
    """Where the waves of each direction come from; none in a spectrum by frequency alone."""
    convention: str | None
    """How the file counts its directions."""
    order: Ints
    """For each frequency and direction, its place among the values of one time."""
    factors: Floats
    """For each direction, what turns its values into their part of the density."""
    is_log10: bool
    missing_is_nil: bool
    lacks_angle: bool
    """Whether its unit names no degree or radian, so that the `factors` are per degree only for the time being."""

    def columns(self, raw: np.ndarray, packing: Packing, *, with_directions: bool) -> dict[str, Floats]:
        """`raw` has a row for each time. The columns of `SPREADING` have one value for each band."""
        blocks = np.array_split(raw, raw.size // _BLOCK_VALUES + 1)
        by_block = [self._columns(block, packing, with_directions=with_directions) for block in blocks]
        return {name: np.concatenate([columns[name] for columns in by_block]) for name in by_block[0]}

    def _columns(self, raw: np.ndarray, packing: Packing, *, with_directions: bool) -> dict[str, Floats]:
        is_plain = not self.is_log10 and not len(self.degrees)
        values = (packing.unpack(raw) if is_plain else packing.unrounded(raw))[:, self.order]
        values[packing.is_outside(values)] = np.nan
        if self.is_log10:
            values = 10 ** np.minimum(values, 10)
        elif is_plain:
            values[values == MISSING_DENSITY] = np.nan
        if self.missing_is_nil:
            values[np.isnan(values) & ~np.isnan(values).all(axis=(1, 2), keepdims=True)] = 0
        parts = values * self.factors
        parts[np.isnan(parts).any(axis=(1, 2))] = np.nan
        columns = spectral_columns(self.frequency, parts.sum(axis=2))
        if len(self.degrees) and with_directions:
            spreading = fourier_spreading(parts, self.degrees)
            columns |= {name: each.round(4) for name, each in zip(SPREADING, spreading, strict=True)}
            variance = np.einsum("tfd,f->td", parts, np.gradient(self.frequency))
            angle = np.radians(self.degrees)
            mean = bearing(variance @ np.cos(angle), variance @ np.sin(angle))
            columns[DIRECTION.column] = np.where(variance.sum(axis=1) > 0, mean, np.nan)
        return columns


def find_spectra(
    dataset: xr.Dataset, name: str, other_dims: set[str], provider: Provider, typed_unit: str | None
) -> Spectra:
    """`other_dims` are those of time and space, and `typed_unit` is that of `--column`.

    Raises DataError for axes or units that are not known.
    """
    variable = dataset.variables[name]
    dims = [str(dim) for dim, size in variable.sizes.items() if dim not in other_dims and size > 1]
    axes = {dim: _axis_of(dataset, dim) for dim in dims}
    direction_dims = [dim for dim in dims if _is_direction(dim, dataset.variables[axes[dim]])]
    if len(dims) - len(direction_dims) != 1 or len(direction_dims) > 1:
        raise DataError(f"the spectra in {name} lie along {listed(dims)}, and not a frequency and perhaps a direction")
    (frequency_dim,) = set(dims) - set(direction_dims)
    places = np.arange(math.prod(variable.sizes[dim] for dim in dims)).reshape([variable.sizes[dim] for dim in dims])
    places = np.moveaxis(places, dims.index(frequency_dim), 0).reshape(variable.sizes[frequency_dim], -1)

    frequency, is_angular = _frequencies(dataset, axes[frequency_dim], first_counted=_first_counted(name, places))
    unit = DensityUnit.of(typed_unit or text_attribute(variable.attrs, "units"), name)
    scale = unit.square_metres()
    scale *= unit.frequencies_in_a_hertz(has_directions=bool(direction_dims), axis_is_angular=is_angular)
    degrees, convention, factors = np.empty(0), None, np.ones(1)
    if direction_dims:
        degrees, convention = _directions(dataset, axes[direction_dims[0]], name, provider)
        factors = _direction_widths(degrees) * (unit.directions_in_a_degree() or PER_DEGREE)
    rising = np.argsort(frequency)
    return Spectra(
        frequency=frequency[rising],
        degrees=degrees,
        convention=convention,
        order=places[rising],
        factors=factors * scale,
        is_log10=name == ECMWF_SPECTRUM or unit.is_log10 or standard_name(dataset, name).startswith("base_ten"),
        missing_is_nil=name == ECMWF_SPECTRUM,
        lacks_angle=bool(direction_dims) and unit.directions_in_a_degree() is None,
    )


def _axis_of(dataset: xr.Dataset, dim: str) -> str:
    along = [str(name) for name, variable in dataset.variables.items() if variable.dims == (dim,)]
    if not along:
        raise DataError(f"its spectra lie along {dim}, whose values it does not give")
    return dim if dim in along else along[0]


def _is_direction(dim: str, axis: xr.Variable) -> bool:
    described = f"{dim} {text_attribute(axis.attrs, 'standard_name')} {text_attribute(axis.attrs, 'units')}"
    return bool(re.search("dir|theta|angle|deg", described.lower()))


def _first_counted(name: str, places: Ints) -> float | None:
    """ECMWF only numbers its bands. This is the first one's frequency, which was higher with 25 by 12 directions."""
    if name != ECMWF_SPECTRUM:
        return None
    return 0.04177 if places.shape == (25, 12) else 0.03453


def _frequencies(dataset: xr.Dataset, axis: str, *, first_counted: float | None) -> tuple[Floats, bool]:
    """The bands in Hz, and whether the file gives them in radians a second."""
    values, unit = coordinate(dataset, axis), squash(text_attribute(dataset.variables[axis].attrs, "units"))
    if first_counted and values.min() >= 1:
        return first_counted * 1.1 ** (values - 1), False
    is_angular = unit.startswith("rad") or (not unit and bool(re.search("omega|angular", axis.lower())))
    frequency = values / (2 * math.pi) if is_angular else values
    if (unit and not is_angular and unit not in HERTZ) or not 0 <= frequency.min() < 0.5:
        raise DataError(f"{axis} is not known as a frequency in Hz or rad/s")
    return frequency, is_angular


def _directions(dataset: xr.Dataset, axis: str, name: str, provider: Provider) -> tuple[Floats, str]:
    """Where the waves come from in degrees, and how the file counts them."""
    values = coordinate(dataset, axis)
    if name == ECMWF_SPECTRUM:
        return coming_from(_ecmwfs_degrees(values), "to"), "to"
    unit = text_attribute(dataset.variables[axis].attrs, "units").lower()
    in_radians = "rad" in unit or (not unit and np.abs(values).max() <= 2 * math.pi + 1e-3)
    degrees = np.degrees(values) if in_radians else values
    convention = convention_of(heading_of(dataset, axis), provider)
    return coming_from(degrees, convention or "from"), convention or UNSTATED


def _ecmwfs_degrees(values: Floats) -> Floats:
    """ECMWF may only number its directions. They are the middles of equal sectors."""
    if (values != values.round()).any() or values.max() > max(_ECMWF_DIRECTIONS):
        return values
    if len(values) not in _ECMWF_DIRECTIONS or set(values) != set(range(1, len(values) + 1)):
        raise DataError(
            f"it numbers {len(values)} directions, where ECMWF's spectra have 12, 24 or 36", "download them all"
        )
    return (values - 0.5) * 360 / len(values)


def _direction_widths(degrees: Floats) -> Floats:
    """Each direction's share of the circle, in degrees. One that repeats another, as 360° does 0°, has none."""
    distinct, first = np.unique(degrees.round(4) % 360, return_index=True)
    gaps = np.diff(distinct, append=distinct[0] + 360)
    gaps[gaps > 3 * np.median(gaps)] = np.median(gaps)  # beyond the ends of a sector
    widths = np.zeros(len(degrees))
    widths[first] = (gaps + np.roll(gaps, 1)) / 2
    return widths
