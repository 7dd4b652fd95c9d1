"""Splits a dataset whose rows are not one axis of time: CF's ragged stations, and the runs of a forecast."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints
from wavecf.models.geography import signed_longitude
from wavecf.readers.columns.provider import Provider
from wavecf.readers.grids.attributes import text_attribute
from wavecf.readers.grids.axes import are_names, position_axis, station_variables, texts_of
from wavecf.readers.grids.times import seconds_or_nan
from wavecf.readers.values.moorings import site_numbers
from wavecf.records.same_site import position_name
from wavecf.remarks.reading import SHORTEST_LEADS
from wavecf.remarks.remark import Remarks

if TYPE_CHECKING:
    import xarray as xr

MOST_STATIONS = 500


@dataclass(frozen=True, eq=False)
class Subset:
    """Some rows of a dataset, which make one axis of time."""

    dim: str
    rows: Ints
    at: Mapping[str, int] = field(default_factory=dict)
    """The place along each dimension that it fixes."""
    station: str | None = None

    def of(self, dataset: xr.Dataset) -> xr.Dataset:
        first, last = int(self.rows.min()), int(self.rows.max())
        span = dataset.isel({**self.at, self.dim: slice(first, last + 1)})
        return span if len(self.rows) == last + 1 - first else span.isel({self.dim: self.rows - first})


def subsets(
    dataset: xr.Dataset, lead: str, time: str, provider: Provider, remarks: Remarks, *, is_one_site: bool
) -> list[Subset]:
    """None at all for a dataset that needs no splitting. `is_one_site` says that changes of position do not count."""
    times = dataset.variables[time]
    lead_dims = set(dataset.variables[lead].dims)
    axes = [position_axis(dataset, name, lead_dims, provider) for name in ("latitude", "longitude")]
    if times.ndim == 2:
        of_stations = {dim for each in (*axes, *station_variables(dataset)) for dim in each.dims[:1]}
        station_dims = [str(dim) for dim in times.dims if dim in of_stations]
        if station_dims:
            return _own_times(dataset, time, station_dims[0], axes)
        return _latest_runs(dataset, time, remarks)
    if times.ndim == 0:
        return []
    dim = str(times.dims[0])
    ragged = _ragged_index(dataset, dim)
    if ragged:
        station_dim, index = ragged
        names = _names_along(dataset, station_dim, axes)
        rows_of = _rows_of_each(np.where((index >= 0) & (index < len(names)), index, -1))
        return [Subset(dim, rows, {station_dim: number}, names[number]) for number, rows in rows_of.items()]
    if lead_dims & {other for axis in axes for other in axis.dims} - {dim}:  # its points have a dimension
        return []
    return _station_per_row(dataset, time, axes, remarks, is_one_site=is_one_site)


def _ragged_index(dataset: xr.Dataset, dim: str) -> tuple[str, Ints] | None:
    """The dimension of the stations, and each row's place along it."""
    for name, variable in dataset.variables.items():
        if text_attribute(variable.attrs, "sample_dimension") == dim:
            counts = np.maximum(variable.values.astype(np.int64), 0)
            if counts.sum() > dataset.sizes[dim]:
                raise DataError(f"the counts in {name} add up to more rows than it has")
            index = np.full(dataset.sizes[dim], -1)
            index[: counts.sum()] = np.repeat(np.arange(len(counts)), counts)
            return str(variable.dims[0]), index
        station_dim = text_attribute(variable.attrs, "instance_dimension")
        if station_dim in dataset.dims and variable.dims == (dim,):
            return station_dim, np.nan_to_num(variable.values, nan=-1).astype(np.int64)
    return None


def _station_per_row(
    dataset: xr.Dataset, time: str, axes: list[xr.Variable], remarks: Remarks, *, is_one_site: bool
) -> list[Subset]:
    """By the name that each row carries, or else by its position."""
    dim = str(dataset.variables[time].dims[0])
    size = dataset.sizes[dim]
    positions = None
    if all(axis.dims == (dim,) for axis in axes):
        positions = np.column_stack([axes[0].values, signed_longitude(axes[1].values)])
    for variable in station_variables(dataset):
        if variable.dims[:1] == (dim,):
            index, names = pd.factorize(np.array(texts_of(variable, size)))
            if len(names) > 1:
                return [Subset(dim, rows, station=names[number]) for number, rows in _rows_of_each(index).items()]
    if positions is None or is_one_site:
        return []
    rows_of = _rows_of_each(site_numbers(positions, seconds_or_nan(dataset, time), remarks))
    if len(rows_of) == 1:
        return []
    return [Subset(dim, rows, station=_named_by(np.nanmedian(positions[rows], axis=0))) for rows in rows_of.values()]


def _own_times(dataset: xr.Dataset, time: str, station_dim: str, axes: list[xr.Variable]) -> list[Subset]:
    """For `time(station, obs)`, in which the shorter records are padded."""
    dims = [str(dim) for dim in dataset.variables[time].dims]
    seconds = np.moveaxis(seconds_or_nan(dataset, time), dims.index(station_dim), 0)
    (dim,) = set(dims) - {station_dim}
    return [
        Subset(dim, np.flatnonzero(~np.isnan(seconds[number])), {station_dim: number}, name)
        for number, name in enumerate(_names_along(dataset, station_dim, axes))
        if not np.isnan(seconds[number]).all()
    ]


def _latest_runs(dataset: xr.Dataset, time: str, remarks: Remarks) -> list[Subset]:
    """For times by run and lead. Each time is taken once, at its shortest lead."""
    dims = [str(dim) for dim in dataset.variables[time].dims]
    seconds = seconds_or_nan(dataset, time)
    if dims[0].lower().startswith(("step", "lead", "forecast_p", "forecast_h")):
        dims, seconds = dims[::-1], seconds.T
    leads = seconds - np.nanmin(seconds, axis=1, keepdims=True)
    by_lead = np.argsort(leads.ravel(), kind="stable")[: np.count_nonzero(~np.isnan(seconds))]
    _, first = np.unique(seconds.ravel()[by_lead], return_index=True)
    is_taken = np.zeros(seconds.shape, dtype=bool)
    is_taken.flat[by_lead[first]] = True
    if len(first) < len(by_lead):
        remarks.note(SHORTEST_LEADS)
    if len(is_taken) > len(is_taken.T):  # the fewer the subsets, the sooner they are read
        dims, is_taken = dims[::-1], is_taken.T
    return [Subset(dims[1], np.flatnonzero(row), {dims[0]: place}) for place, row in enumerate(is_taken) if row.any()]


def _rows_of_each(index: Ints) -> dict[int, Ints]:
    numbers = np.unique(index[index >= 0])
    _refuse_too_many(len(numbers))
    return {int(number): np.flatnonzero(index == number) for number in numbers}


def _names_along(dataset: xr.Dataset, station_dim: str, axes: list[xr.Variable]) -> list[str]:
    """The stations' own names; else their positions; else their numbers."""
    size = dataset.sizes[station_dim]
    _refuse_too_many(size)
    for variable in station_variables(dataset):
        if variable.dims[:1] == (station_dim,) and are_names(texts_of(variable, size)):
            return texts_of(variable, size)
    if all(axis.dims == (station_dim,) for axis in axes):
        names = list(map(_named_by, np.column_stack([axes[0].values, signed_longitude(axes[1].values)])))
        if are_names(names):
            return names
    return [str(number + 1) for number in range(size)]


def _named_by(position: Floats) -> str:
    return position_name({"latitude": float(position[0]), "longitude": float(position[1])})


def _refuse_too_many(stations: int) -> None:
    if stations > MOST_STATIONS:
        raise DataError(f"it holds {stations:,} stations with times of their own", f"keep at most {MOST_STATIONS}")
