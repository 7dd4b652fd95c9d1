"""A dataset's positions, station names and depths."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from wavecf.models.arrays import Floats
from wavecf.models.geography import signed_longitude
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.depths import DEEPEST_M, DEPTH_NAMES, SHALLOWEST_BARE_M, depth_factor, is_depth
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.spelling import squash
from wavecf.readers.grids.attributes import Packing, as_text, heading_of, text_attribute
from wavecf.readers.grids.chunks import read_points
from wavecf.readers.grids.times import holds_times, standard_name

if TYPE_CHECKING:
    import xarray as xr


_AXES = {"latitude": ("lat", "navlat", r"degrees?_?n"), "longitude": ("lon", "navlon", r"degrees?_?e")}
"""Each axis's short name, its name in NEMO, and the pattern of its unit."""
_DEPTH_STEPS = 24
_STATION_NAMES = ("platformcode", "stationname", "stationid", "station", "sitename", "wmoid")


@dataclass(frozen=True, eq=False)
class Points:
    """A dataset's points in space. They are numbered along `dims`, the last fastest."""

    dims: dict[str, int]
    positions: Floats
    """Degrees north and east, shape (points, 2); NaN if the file has none."""
    moves: bool
    """Whether the position changes in time, as a buoy's does."""


def coordinate(dataset: xr.Dataset, name: str) -> Floats:
    variable = dataset.variables[name]
    raw = np.atleast_1d(variable.values)
    if raw.dtype == np.float32 and raw.ndim == 1:
        raw = raw.astype(str).astype(np.float64)  # through the shortest decimal, so that 50.1 stays 50.1
    return Packing.of(variable).unpack(raw)


def find_points(dataset: xr.Dataset, lead: str, time_dim: str, provider: Provider) -> Points:
    """The points of the variable `lead`.

    An in situ file has dimensions of latitude and longitude too, but its waves do not lie along them.
    """
    sizes = dataset.variables[lead].sizes
    axes = []
    moves = False
    for name in _AXES:
        axis = position_axis(dataset, name, set(sizes), provider)
        not_of_space = [dim for dim in axis.dims if dim == time_dim or dim not in sizes]
        if not_of_space:
            moves |= bool((axis.max(not_of_space) > axis.min(not_of_space)).any())
            axis = axis.median(not_of_space)
        axes.append(axis)
    station_dims = {"station", *(variable.dims[0] for variable in station_variables(dataset) if variable.ndim)}
    station_dims.discard(time_dim)
    dims = {
        str(dim): size
        for dim, size in sizes.items()
        if any(dim in axis.dims for axis in axes) or (dim in station_dims and size > 1)
    }
    latitude, longitude = (axis.set_dims(dims).values.ravel().astype(np.float64) for axis in axes)  # type: ignore[no-untyped-call]
    return Points(dims, np.column_stack([latitude, signed_longitude(longitude)]).round(5), moves)


def position_axis(dataset: xr.Dataset, axis: str, lead_dims: set[Hashable], provider: Provider) -> xr.Variable:
    """The degrees north or east."""
    degrees = _stated_axis(dataset, axis, lead_dims)
    if axis == "longitude" and provider.counts_west(text_attribute(degrees.attrs, "units")):
        return degrees.copy(data=-degrees.values)
    return degrees


def _stated_axis(dataset: xr.Dataset, axis: str, lead_dims: set[Hashable]) -> xr.Variable:
    """The latitudes or the longitudes: from a table of the sites, a variable or an attribute; else NaN."""
    import xarray as xr

    short_name, nemo_name, unit = _AXES[axis]
    if axis in _site_table_fields(dataset):
        sites = dataset.variables["meta"]
        return xr.Variable(sites.dims, sites.values[axis].astype(str).astype(np.float64))
    names = list(map(str, dataset.variables))
    candidates = [
        *(
            name
            for name in names
            if squash(name) in (axis, short_name, nemo_name) or standard_name(dataset, name) == axis
        ),
        *(name for name in names if re.match(unit, text_attribute(dataset.variables[name].attrs, "units").lower())),
    ]
    if candidates:
        name = max(candidates, key=lambda name: len(set(dataset.variables[name].dims) & lead_dims))
        variable = dataset.variables[name]
        return xr.Variable(variable.dims, coordinate(dataset, name).reshape(variable.shape), variable.attrs)
    return xr.Variable((), _number_attribute(dataset, (axis, short_name, f"nominal{axis}")))


def station_variables(dataset: xr.Dataset) -> list[xr.Variable]:
    """The variables that name or number stations, the surest first."""
    variables = dataset.variables
    declared = [each for each in variables.values() if text_attribute(each.attrs, "cf_role").lower() == "timeseries_id"]
    named = [variables[name] for word in _STATION_NAMES for name in variables if squash(str(name)) == word]
    return [each for each in (*declared, *named) if not holds_times("", each)]  # some give the role to their times


def texts_of(variable: xr.Variable, size: int) -> list[str]:
    """So many texts or numbers. netCDF-3 stores each text as a row of letters."""
    return ["".join(map(as_text, letters)).strip() for letters in variable.values.reshape(size, -1)]


def are_names(texts: Sequence[str]) -> bool:
    """Whether the texts tell stations apart. Small numbers do not, since every file numbers from 1."""
    return len(set(texts)) == len(texts) and not any(re.fullmatch(r"[0-9.]{0,4}", text) for text in texts)


def station_names(dataset: xr.Dataset, points: Points, provider: Provider) -> list[str]:
    """The name of each point, if the dataset has them."""
    size = len(points.positions)
    words = ("id", *_STATION_NAMES) if provider.in_datasets.has_sensor_groups else _STATION_NAMES
    for word in words if size == 1 else ():
        stated = [text_attribute(dataset.attrs, name) for name in dataset.attrs if squash(str(name)) == word]
        if any(stated):
            return stated[:1]
    for variable in station_variables(dataset):
        lies_along_points = len(points.dims) == 1 and variable.dims[:1] == tuple(points.dims)
        if lies_along_points and (size > 1 or variable.dtype.kind in "SUO") and are_names(texts_of(variable, size)):
            return texts_of(variable, size)
    return []


class DepthVariable(NamedTuple):
    name: str
    factor: float
    """What brings it to metres."""


def depth_variable(dataset: xr.Dataset, provider: Provider, choices: Choices) -> DepthVariable | None:
    names = [str(name) for name in dataset.variables]
    chosen = choices.columns_in(names).get("depth")
    if chosen is not None:
        name = names[chosen]
        return DepthVariable(name, depth_factor(heading_of(dataset, name), provider, choices.unit("depth", name)))
    for heading in (heading_of(dataset, name) for name in names if name not in dataset.dims):
        if is_depth(heading, provider):
            return DepthVariable(heading.name, depth_factor(heading, provider, None))
    return None


def read_depths(dataset: xr.Dataset, depth: DepthVariable | None, points: Points, time_dim: str) -> Floats:
    """The water's depth (m) at each point, or NaN. Of a variable, the median of the first times evens out a tide."""
    size = len(points.positions)
    depths = np.full(size, np.nan)
    variable = dataset.variables[depth.name] if depth else None
    if depth and variable is not None and variable.dtype.kind in "fiu" and set(points.dims) <= set(variable.dims):
        steps = min(variable.sizes.get(time_dim, 1), _DEPTH_STEPS)
        raw = read_points(variable, np.arange(size), dims=points.dims, time_dim=time_dim or "time", steps=range(steps))
        depths = depth.factor * np.nanmedian(Packing.of(variable).unpack(raw).reshape(size, -1), axis=1)
        if not (depths > 0).any():  # it is counted upwards
            depths = -depths
    elif "water_depth" in _site_table_fields(dataset):
        depths = dataset.variables["meta"].values["water_depth"].astype(np.float64)
    elif size == 1:
        depths[:] = _number_attribute(dataset, DEPTH_NAMES)
        bare_depth = abs(_number_attribute(dataset, ["depth"]))
        if np.isnan(depths[0]) and bare_depth >= SHALLOWEST_BARE_M:
            depths[:] = bare_depth
    return np.where((depths > 0) & (depths <= DEEPEST_M), depths.round(3), np.nan)


def _site_table_fields(dataset: xr.Dataset) -> tuple[str, ...]:
    """The US hindcast keeps its sites in a table called `meta`."""
    if "meta" not in dataset.variables:
        return ()
    return tuple(dataset.variables["meta"].dtype.names or ())


def _number_attribute(dataset: xr.Dataset, names: Sequence[str]) -> float:
    """The first global attribute with one of these squashed names that is a number; else NaN."""
    for name in dataset.attrs:
        value = text_attribute(dataset.attrs, name)
        if squash(str(name)) in names and re.fullmatch(r"-?[0-9]+\.?[0-9]*", value):
            return float(value)
    return math.nan
