"""A dataset's times, positions, station names and depths, and how a variable is read along them."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints
from wavecf.readers.netcdf.variables import Packing, text_attribute
from wavecf.readers.providers import DEPTH_NAMES, STATION_NAMES
from wavecf.readers.spelling import squash
from wavecf.readers.times import EARLIEST_YEAR, LATEST_YEAR
from wavecf.records.quantities import LENGTH

if TYPE_CHECKING:
    import xarray as xr

_BLOCK_VALUES = 1 << 22
"""How many values are asked of a file at once."""
_AXES = (("latitude", "lat", "navlat", r"degrees?_?n"), ("longitude", "lon", "navlon", r"degrees?_?e"))
_DEPTH_STEPS = 24


def read_points(
    dataset: xr.Dataset, name: str, time_dim: str, steps: int, dims: Mapping[str, int], points: Ints
) -> np.ndarray:
    variable = dataset.variables[name]
    places = dict(zip(dims, np.unravel_index(points, tuple(dims.values())) if dims else (), strict=True))
    places = {dim: place for dim, place in places.items() if dim in variable.dims}
    box = {dim: slice(int(place.min()), int(place.max()) + 1) for dim, place in places.items()}
    levels = [dim for dim in variable.dims if dim != time_dim and dim not in places]
    each_step = math.prod(
        [*(part.stop - part.start for part in box.values()), *(variable.sizes[dim] for dim in levels)]
    )
    values = np.empty((len(points), steps, math.prod(variable.sizes[dim] for dim in levels)), variable.dtype)
    stride = max(_BLOCK_VALUES // each_step, 1)
    for start in range(0, steps, stride):
        span = slice(start, start + stride)
        block = variable.isel(box | {time_dim: span}, missing_dims="ignore").load()
        if time_dim not in block.dims:
            block = block.set_dims({time_dim: 1, **block.sizes})  # type: ignore[no-untyped-call]
        if "expver" in levels and "expver" in dataset.variables:
            block = block.isel(expver=np.argsort(dataset.variables["expver"].values))
        picked = block.transpose(*places, time_dim, *levels).values[
            tuple(place - box[dim].start for dim, place in places.items())
        ]
        values[:, span] = picked.reshape(len(points) if places else 1, block.sizes[time_dim], -1)
    return values


def standard_name(dataset: xr.Dataset, name: str) -> str:
    return text_attribute(dataset.variables[name].attrs, "standard_name")


def coordinate(dataset: xr.Dataset, name: str) -> Floats:
    variable = dataset.variables[name]
    raw = np.atleast_1d(variable.values)
    return Packing.of(variable).unpack(
        raw.astype(str).astype(np.float64) if raw.dtype == np.float32 and raw.ndim == 1 else raw
    )


def time_variable(dataset: xr.Dataset, lead: str) -> str | None:
    for name, variable in sorted(dataset.variables.items(), key=lambda item: item[0] not in dataset.dims):
        timed = (
            variable.dtype.kind == "M"
            or " since " in text_attribute(variable.attrs, "units")
            or name in ("time_index", "time")
        )
        if timed and variable.ndim == 1 and variable.dims[0] in dataset.variables[lead].dims:
            return str(name)
    return None


def read_seconds(dataset: xr.Dataset, name: str) -> Ints:
    import xarray as xr

    variable = dataset.variables[name]
    kind = text_attribute(variable.attrs, "calendar").lower() or getattr(variable.values[0], "calendar", "")
    if kind in ("360_day", "all_leap", "366_day", "julian"):
        raise DataError(f"its calendar is {kind}, whose days are not real dates")
    if " since " in text_attribute(variable.attrs, "units"):
        variable = xr.decode_cf(xr.Dataset({"times": variable.to_base_variable()})).variables["times"]
    if variable.dtype.kind in "fiu":
        raise DataError(f"{name} has no unit such as 'hours since 1900-01-01'")
    values = variable.values
    times = pd.to_datetime(
        values if values.dtype.kind == "M" else [v.decode() if isinstance(v, bytes) else str(v) for v in values],
        utc=True,
        format="ISO8601",
    )
    if times.hasnans or times.min().year < EARLIEST_YEAR or times.max().year >= LATEST_YEAR:
        raise DataError(f"some of its times are missing, or outside the years {EARLIEST_YEAR} to {LATEST_YEAR - 1}")
    return np.asarray(times.round("s").as_unit("s").astype("int64"), dtype=np.int64)


def find_points(dataset: xr.Dataset, lead: str, time_dim: str) -> tuple[dict[str, int], Floats, bool]:
    """The dimensions of space, each point's position, and whether that changes in time.

    An in situ file has dimensions of latitude and longitude too, but its waves do not lie along them.
    """
    import xarray as xr

    sizes, axes, moves = dataset.variables[lead].sizes, [], False
    for *words, unit in _AXES:
        named = [
            str(name)
            for name in dataset.variables
            if squash(str(name)) in words or standard_name(dataset, str(name)) == words[0]
        ]
        named += [
            str(name)
            for name, each in dataset.variables.items()
            if re.match(unit, text_attribute(each.attrs, "units").lower())
        ]
        if "meta" in dataset.variables and words[0] in ((meta := dataset.variables["meta"]).dtype.names or ()):
            axis = xr.Variable(meta.dims, meta.values[words[0]].astype(str).astype(np.float64))
        elif named:
            name = max(named, key=lambda name: len(set(dataset.variables[name].dims) & set(sizes)))
            axis = xr.Variable(
                dataset.variables[name].dims, coordinate(dataset, name).reshape(dataset.variables[name].shape)
            )
        else:
            stated = [text_attribute(dataset.attrs, word) for word in words[:2]]
            axis = xr.Variable(
                (), next((float(each) for each in stated if re.fullmatch(r"-?[0-9]+\.?[0-9]*", each)), np.nan)
            )
        if over := [dim for dim in axis.dims if dim == time_dim or dim not in sizes]:
            moves |= bool((axis.max(over) > axis.min(over)).any())
            axis = axis.median(over)
        axes.append(axis)
    dims = {
        str(dim): size
        for dim, size in sizes.items()
        if any(dim in axis.dims for axis in axes) or (dim == "station" and size > 1)
    }
    spread = [axis.set_dims(dims).values.ravel() for axis in axes]  # type: ignore[no-untyped-call]
    positions = np.column_stack(spread).astype(np.float64)
    positions[:, 1] -= 360 * (positions[:, 1] > 180)
    return dims, positions.round(5), moves


def station_names(dataset: xr.Dataset, dims: Mapping[str, int], points: int) -> list[str]:
    """None where they are only numbered, since every file numbers from 1."""
    for word in STATION_NAMES:
        for name, variable in dataset.variables.items():
            if (
                squash(str(name)) == word
                and len(dims) == 1
                and variable.dims[:1] == tuple(dims)
                and (points > 1 or variable.dtype.kind in "SUO")
            ):
                cells = variable.values.reshape(points, -1)
                names = [
                    "".join(c.decode(errors="replace") if isinstance(c, bytes) else str(c) for c in row).strip()
                    for row in cells
                ]
                if len(set(names)) == points and not any(re.fullmatch(r"[0-9.]{0,4}", each) for each in names):
                    return names
        stated = [text_attribute(dataset.attrs, name) for name in dataset.attrs if squash(str(name)) == word]
        if points == 1 and any(stated):
            return stated[:1]
    return []


def read_depths(dataset: xr.Dataset, name: str | None, time_dim: str, dims: Mapping[str, int], points: int) -> Floats:
    """The median of the first few times, which evens out a tide."""
    depths = np.full(points, np.nan)
    if name and dataset.variables[name].dtype.kind in "fiu" and set(dims) <= set(dataset.variables[name].dims):
        steps = min(dataset.variables[name].sizes.get(time_dim, 1), _DEPTH_STEPS)
        raw = read_points(
            dataset.isel({time_dim: slice(steps)}, missing_dims="ignore"),
            name,
            time_dim or "time",
            steps,
            dims,
            np.arange(points),
        )
        unit = LENGTH.get(squash(text_attribute(dataset.variables[name].attrs, "units")), 1.0)
        depths = unit * np.nanmedian(Packing.of(dataset.variables[name]).unpack(raw).reshape(points, -1), axis=1)
    elif "meta" in dataset.variables and "water_depth" in (dataset.variables["meta"].dtype.names or ()):
        depths = dataset.variables["meta"].values["water_depth"].astype(np.float64)
    elif points == 1:
        stated = (text_attribute(dataset.attrs, key) for key in dataset.attrs if squash(str(key)) in DEPTH_NAMES)
        depths[:] = next((float(each) for each in stated if re.fullmatch(r"[0-9]+\.?[0-9]*", each)), np.nan)
    return np.where((depths > 0) & (depths <= 12_000), depths.round(3), np.nan)
