"""Finds out what one open dataset holds, from its names and attributes."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from wavecf.constants import MIB
from wavecf.errors import DataError, NotARecordError
from wavecf.readers.columns.choices import Choices, to_be_typed
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.remedies import Option, Untried
from wavecf.readers.columns.spelling import squash
from wavecf.readers.grids.attributes import text_attribute, time_statistic
from wavecf.readers.grids.axes import DepthVariable, Points, depth_variable, find_points, read_depths, station_names
from wavecf.readers.grids.chunks import Storage
from wavecf.readers.grids.grid import Grid
from wavecf.readers.grids.origin import Origin
from wavecf.readers.grids.spectra import find_spectra
from wavecf.readers.grids.spectral_scale import with_spectral_scale
from wavecf.readers.grids.spectrum_names import frequency_dims, may_be_a_spectrum
from wavecf.readers.grids.subsets import subsets
from wavecf.readers.grids.times import read_seconds, run_seconds, standard_name, time_variable
from wavecf.readers.grids.variables import SPECTRUM, DatasetVariable, find_variables
from wavecf.readers.unpacking.decoding import too_large
from wavecf.records.name_words import is_not_the_sea_state
from wavecf.records.quantities import BY_COLUMN, HS, LENGTH, SECONDS, SPREADING, is_wave_column
from wavecf.remarks.reading import FIRST_LEVEL_READ, UNIT_ASSUMED
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings
from wavecf.wording import Phrase, listed

if TYPE_CHECKING:
    import xarray as xr

_MOST_PACKED = 200
"""A file that declares over this many times its own size does not hold the data."""
_LEVEL_DIMS = re.compile("(?i)dep|expver|z$")
_BAND_DIMS = re.compile("(?i)freq|dir")


@dataclass(frozen=True)
class _Contents:
    """What a dataset's names and attributes tell."""

    provider: Provider
    candidates: dict[str, list[DatasetVariable]]
    depth: DepthVariable | None
    spectral_unit: str | None
    """The one that `--column` gives."""
    lead: str
    """The variable whose times and points are the dataset's."""


def grids_in(origin: Origin, dataset: xr.Dataset, settings: ReadSettings, remarks: Remarks) -> list[Grid]:
    contents = _contents(dataset, settings, remarks)
    time = time_variable(dataset, contents.lead, contents.provider)
    if time is None and contents.candidates:
        raise DataError(f"{contents.lead} has no axis of time, with a unit such as 'hours since 1900-01-01'")
    _refuse_too_large(dataset, origin, contents, time, settings)
    is_one_site = bool(settings.station)
    parts = subsets(dataset, contents.lead, time, contents.provider, remarks, is_one_site=is_one_site) if time else []
    if not parts:
        return [_grid(origin, dataset, contents, time, remarks)]
    return [_grid(replace(origin, subset=part), part.of(dataset), contents, time, remarks) for part in parts]


def _contents(dataset: xr.Dataset, settings: ReadSettings, remarks: Remarks) -> _Contents:
    names = [str(name) for name in dataset.variables]
    titles = [
        *(f"{name}: {text_attribute(dataset.attrs, name)}" for name in dataset.attrs),
        *(f"{name}: {standard_name(dataset, name)}" for name in names),
    ]
    choices = Choices.of(settings)
    provider = choices.provider_of(names, titles)
    candidates = find_variables(dataset, provider, settings, remarks)
    if not _needs_spectra(dataset, candidates, provider, choices):
        candidates = {column: each for column, each in candidates.items() if column not in (SPECTRUM, *SPREADING)}
    depth = depth_variable(dataset, provider, choices)
    leads = [candidates[column][0].name for column in (HS.column, SPECTRUM, *candidates) if column in candidates]
    if depth:
        leads.append(depth.name)
    if not leads:
        raise _nothing_known(dataset)
    is_chosen = SPECTRUM in candidates and choices.columns_in(names).get(SPECTRUM) is not None
    spectral_unit = choices.unit(SPECTRUM, candidates[SPECTRUM][0].name) if is_chosen else None
    return _Contents(provider, candidates, depth, spectral_unit, leads[0])


def _needs_spectra(
    dataset: xr.Dataset, candidates: Mapping[str, Sequence[DatasetVariable]], provider: Provider, choices: Choices
) -> bool:
    """Beside a wave height, spectra are read if they alone give a period, or are directional, NDBC's or chosen."""
    if SPECTRUM not in candidates:
        return False
    if HS.column not in candidates or provider.in_datasets.has_sensor_groups or SPECTRUM in dict(choices.by_role):
        return True
    has_period = any(column in BY_COLUMN and BY_COLUMN[column].units is SECONDS for column in candidates)
    further_dims = dataset[candidates[SPECTRUM][0].name].ndim - dataset[candidates[HS.column][0].name].ndim
    return not has_period or further_dims == 2


def _grid(origin: Origin, dataset: xr.Dataset, contents: _Contents, time: str | None, remarks: Remarks) -> Grid:
    time_dim = str(next(iter(dataset.variables[time].dims), time)) if time else ""
    points = find_points(dataset, contents.lead, time_dim, contents.provider)
    usable = [_usable(dataset, rivals, points, time_dim, contents.provider) for rivals in contents.candidates.values()]
    variables = {each.column: each for each in usable if each}
    for variable in variables.values():
        if variable.identity:
            variable.identity.remark_on_unit(remarks)
    spectra = None
    if SPECTRUM in variables:
        name, other_dims = variables[SPECTRUM].name, {time_dim, *points.dims}
        spectra = find_spectra(dataset, name, other_dims, contents.provider, contents.spectral_unit)
        if not (spectra.lacks_angle or contents.spectral_unit or text_attribute(dataset[name].attrs, "units")):
            remarks.note(UNIT_ASSUMED, column=name, unit="m²/Hz")
    if HS.column in variables or spectra is None:
        for dim, size in dataset.variables[contents.lead].sizes.items():
            if size > 1 and dim not in (time_dim, *points.dims) and not _LEVEL_DIMS.match(str(dim)):
                remarks.warn(FIRST_LEVEL_READ, variable=contents.lead, dimension=dim)
    station = origin.subset.station if origin.subset else None
    grid = Grid(
        origin=origin,
        provider=contents.provider,
        time_dim=time_dim,
        seconds=read_seconds(dataset, time, contents.provider, remarks)
        if time and variables
        else np.empty(0, np.int64),
        runs=run_seconds(dataset, time) if time and variables else None,
        points=points,
        names=[station] if station else station_names(dataset, points, contents.provider),
        variables=tuple(variables.values()),
        spectra=spectra,
        depths=read_depths(dataset, contents.depth, points, time_dim),
        storage={
            name: Storage.of(dataset.variables[name], points.dims, time_dim)
            for variable in variables.values()
            for name in variable.stored_names
        },
    )
    return with_spectral_scale(grid, dataset, remarks) if spectra and spectra.lacks_angle else grid


def _usable(
    dataset: xr.Dataset, rivals: Sequence[DatasetVariable], points: Points, time_dim: str, provider: Provider
) -> DatasetVariable | None:
    """The surest that lies along the dataset's times and points. Two may have one standard name, and one be empty."""
    needed = {time_dim, *points.dims} & set(dataset.dims)
    along = [each for each in rivals if needed <= set(dataset.variables[each.name].dims)]
    if len(along) > 1 and provider.rivals_fill_blanks and is_wave_column(along[0].column):
        return replace(along[0], substitute=along[1])
    if len(along) > 1 and len(points.positions) == 1 and along[0].column != SPECTRUM:
        for each in along:
            if not np.isnan(each.packing.unpack(dataset.variables[each.name].values)).all():
                return each
    return along[0] if along else None


def _nothing_known(dataset: xr.Dataset) -> NotARecordError:
    names = [str(name) for name in dataset.variables]
    statement = f"no variable is known as wave height, period, wind or current among {listed(names)}"
    lengths = [name for name in names if squash(text_attribute(dataset[name].attrs, "units")) in LENGTH]
    lengths = [name for name in lengths if name not in dataset.dims]
    for name in lengths:
        attrs = dataset[name].attrs
        description = text_attribute(attrs, "long_name") or standard_name(dataset, name)
        if time_statistic(attrs) not in (None, "mean"):
            return NotARecordError(f"it has no wave height: {name} is a {time_statistic(attrs)} over time")
        if is_not_the_sea_state(description):
            return NotARecordError(f"it has no wave height of the whole sea: {name} is {description!r}")
    heights = [name for name in lengths if "wave" in (standard_name(dataset, name) or "wave")]
    banded = [name for name in names if not frequency_dims(dataset).isdisjoint(dataset[name].dims)]
    spectra = [name for name in banded if may_be_a_spectrum(name, dataset.variables[name])]
    remedies = [
        (Option("--column", f"{role}={to_be_typed(names, names.index(name))}"),)
        for role, possible in (("hs", heights), (SPECTRUM, spectra))
        for name in possible
    ]
    if not remedies:
        return NotARecordError(statement, Phrase("name one with {--column}"))
    offer = "the likeliest is {options}"
    return NotARecordError(statement, Untried(remedies, offer, otherwise="name the right one with {--column}"))


def _refuse_too_large(
    dataset: xr.Dataset, origin: Origin, contents: _Contents, time: str | None, settings: ReadSettings
) -> None:
    """A grid is read in tiles, so under the usual limit it may be larger, if the file is large enough to hold it."""
    steps = dataset.variables[time].size if time else 1
    if not steps:
        raise DataError("it has no times")
    limit = settings.max_size * MIB
    names = [contents.lead, *(rivals[0].name for rivals in contents.candidates.values())]
    variables = [dataset.variables[name] for name in dict.fromkeys(names)]
    bands = max(
        math.prod(size for dim, size in each.sizes.items() if _BAND_DIMS.search(str(dim))) for each in variables
    )
    one_point = 8 * steps * (1 + len(variables)) + steps * (bands - 1) * variables[0].dtype.itemsize
    all_positions = 8 * 2 * variables[0].size // steps // bands
    if max(one_point, all_positions) > limit:
        raise too_large(settings.max_size)
    declared = sum(variable.nbytes for variable in variables)
    could_hold_it = origin.dataset is not None or (
        origin.path is not None and declared <= _MOST_PACKED * origin.path.stat().st_size
    )
    if declared > limit and ("max_size" in settings.given or not could_hold_it):
        raise too_large(settings.max_size)
