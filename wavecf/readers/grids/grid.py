"""A dataset as times by points, whatever its dimensions: one site, stations, a grid or an unstructured mesh."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Protocol, Self

import numpy as np

from wavecf.errors import DataError, naming
from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.readers.columns.identity import with_convention
from wavecf.readers.columns.provider import Provider
from wavecf.readers.grids.axes import Points
from wavecf.readers.grids.chunks import Storage, read_points
from wavecf.readers.grids.origin import Origin
from wavecf.readers.grids.quality import QualityFlag
from wavecf.readers.grids.spectra import Spectra
from wavecf.readers.grids.variables import SPECTRUM, DatasetVariable
from wavecf.readers.values.ice import presumed_ice
from wavecf.readers.values.possible_seas import refuse_impossible_sea
from wavecf.readers.values.spectra import spreading_values
from wavecf.records.merge import Rank
from wavecf.records.quantities import ALPHA1, DIRECTION, DOUBTFUL, HS, SPECTRAL_HS, SPREADING
from wavecf.records.record import Source, SourceColumn
from wavecf.remarks.reading import BAD_FLAGS, UNKNOWN_FLAGS
from wavecf.remarks.remark import Remarks

if TYPE_CHECKING:
    import xarray as xr

_SAMPLED_POINTS = 40
_SAMPLED_VALUES = 400


class Copy(Protocol):
    """A grid's stored values, in a form that is quicker to read than its file."""

    def read(self, name: str, own_points: Ints, steps: int) -> np.ndarray:
        """One variable or flag, shape (points, steps, levels)."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Grid:
    """What a dataset holds, and where; none of its values."""

    origin: Origin
    provider: Provider
    time_dim: str
    seconds: Ints
    points: Points
    names: list[str]
    """The names of its stations, if it has them."""
    variables: tuple[DatasetVariable, ...]
    spectra: Spectra | None
    depths: Floats
    """The water's depth at each point, m; NaN where unknown."""
    storage: Mapping[str, Storage]
    """Of each variable and flag."""
    runs: Floats | None = None
    """For each time of a forecast, when its run was begun."""
    ceded: Mapping[str, Mask] = field(default_factory=dict)
    """For a variable's column, the times that it leaves to a later run of the forecast, or to a better sensor."""
    copy: Copy | None = None
    """Is read in the place of the file, if there is one."""
    with_directions: bool = True
    nearest: Ints | None = None
    """Its own point for each point of another grid, if it serves that one: ERA5's wind is finer than its waves."""

    @property
    def positions(self) -> Floats:
        return self.points.positions

    @property
    def stored_names(self) -> list[str]:
        return sorted({name for variable in self.variables for name in variable.stored_names})

    @property
    def bytes_a_point(self) -> int:
        each = (self.storage[name] for name in self.stored_names)
        return len(self.seconds) * sum(storage.levels * storage.dtype.itemsize for storage in each)

    @property
    def row_length(self) -> int:
        """The number of points along its last dimension of space."""
        return list(self.points.dims.values())[-1] if self.points.dims else 1

    @property
    def has_waves(self) -> bool:
        return bool(self.only_heights().variables)

    @property
    def rank(self) -> Rank:
        """Its standing against other files of the same times."""
        if self.provider.in_datasets.has_sensor_groups:
            return Rank.ARCHIVE_NETCDF
        return Rank.ARCHIVE_SPECTRA if any(each.column == SPECTRUM for each in self.variables) else Rank.ARCHIVE

    @property
    def described(self) -> tuple[SourceColumn, ...]:
        """How its variables are read."""
        columns = [variable.described for variable in self.variables]
        for spectrum in [column for column in columns if column.read_as == SPECTRUM]:
            if self.spectra and self.spectra.convention and self.with_directions:
                why = with_convention("its axis of direction", self.spectra.convention)
                given = {column.read_as for column in columns}
                columns += [
                    SourceColumn(spectrum.column, name, "deg", why, convention=self.spectra.convention)
                    for name in (DIRECTION.column, ALPHA1)
                    if name not in given
                ]
        return tuple(columns)

    def source(self, *, checksum: bool = True) -> Source:
        return replace(self.origin.source(checksum=checksum), provider=self.provider.name)

    def own_points(self, points: Ints) -> Ints:
        """Its numbers for points of the region that it serves."""
        return points if self.nearest is None else self.nearest[points]

    def sharing_points_with(self, other: Grid) -> Self:
        """With the other's arrays in the place of its own equal ones, since a study may have a thousand files."""
        if self.points.dims != other.points.dims or not np.array_equal(self.positions, other.positions):
            return self
        has_same_depths = np.array_equal(self.depths, other.depths, equal_nan=True)
        points = other.points if self.points.moves == other.points.moves else self.points
        return replace(self, points=points, depths=other.depths if has_same_depths else self.depths)

    def only_heights(self) -> Self:
        by_column = {each.column: each for each in self.variables}
        heights = [by_column[column] for column in (HS.column, SPECTRUM) if column in by_column]
        return replace(self, variables=tuple(heights[:1]), with_directions=False)

    def without_directions(self) -> Self:
        wanted = tuple(each for each in self.variables if each.column not in (DIRECTION.column, *SPREADING))
        return replace(self, variables=wanted, with_directions=False)

    def has_sea(self, points: Ints) -> Mask:
        """Which of the points have any wave height above zero."""
        grid = self.only_heights()
        raw = grid.raw(points)
        heights = (grid.columns(raw, index, points[index], Remarks())[HS.column] for index in range(len(points)))
        return np.array([(hs > 0).any() for hs in heights])

    def raw(self, points: Ints) -> dict[str, np.ndarray]:
        """Each variable and flag as it is stored, shape (points, times, levels)."""
        points, steps = self.own_points(points), len(self.seconds)
        if self.copy is None:
            return self.read(self.stored_names, points, range(steps))
        return {name: self.copy.read(name, points, steps) for name in self.stored_names}

    def read(self, names: Sequence[str], own_points: Ints, steps: range) -> dict[str, np.ndarray]:
        """From the file itself."""
        with self.origin.opened() as dataset:
            return self.read_in(dataset, names, own_points, steps)

    def read_in(
        self, dataset: xr.Dataset, names: Sequence[str], own_points: Ints, steps: range
    ) -> dict[str, np.ndarray]:
        """From its dataset, while that is open."""
        read = partial(read_points, points=own_points, dims=self.points.dims, time_dim=self.time_dim, steps=steps)
        if "expver" in dataset.dims and "expver" in dataset.variables:  # ERA5's final stream comes first
            dataset = dataset.isel(expver=np.argsort(dataset.variables["expver"].values))
        return {name: read(dataset.variables[name]) for name in names}

    def sample(self, dataset: xr.Dataset) -> tuple[Ints, dict[str, np.ndarray]]:
        """Some points from all over it, and their `raw` values at the first times."""
        points = np.unique(np.linspace(0, len(self.positions) - 1, _SAMPLED_POINTS).astype(np.int64))
        steps = min(len(self.seconds), _SAMPLED_VALUES // len(points))
        return points, self.read_in(dataset, self.stored_names, points, range(steps))

    def columns(self, raw: Mapping[str, np.ndarray], index: int, point: int, remarks: Remarks) -> dict[str, Floats]:
        """The grid's `point`, which is at `index` in `raw`, as a record's columns, less the values that flags reject.

        Those of `SPREADING` have shape (times, bands).
        """
        of_point = {name: values[index] for name, values in raw.items()}
        columns: dict[str, Floats] = {}
        for variable in self.variables:
            given = self._columns_of(variable, of_point, remarks)
            if HS.column in given and HS.column not in columns and self._is_of_a_model:
                given |= presumed_ice(given[HS.column], self.provider, self.positions[point, 0])
            if variable.column in self.ceded:
                for values in given.values():
                    values[self.ceded[variable.column]] = np.nan
            columns = given | columns if variable.column == SPECTRUM else columns | given
        if SPECTRAL_HS.column in columns:  # `records.twins` knows a spectrum's row by the two being equal
            is_same = np.isclose(columns[HS.column], columns[SPECTRAL_HS.column], rtol=1e-4)
            columns[SPECTRAL_HS.column] = np.where(is_same, columns[HS.column], columns[SPECTRAL_HS.column])
        with naming(self.origin.label):
            refuse_impossible_sea(columns, [variable.identity for variable in self.variables if variable.identity])
        return columns

    @property
    def _is_of_a_model(self) -> bool:
        return self.provider.is_model or len(self.points.dims) > 1

    def _columns_of(
        self, variable: DatasetVariable, raw: Mapping[str, np.ndarray], remarks: Remarks
    ) -> dict[str, Floats]:
        if variable.column == SPECTRUM:
            return self._spectral_columns(variable, raw, remarks)
        values = variable.values(raw, remarks)
        if variable.column in SPREADING:
            return {variable.column: spreading_values(variable.column, values)[0]}
        doubts = self._apply_flags(variable, values, raw, remarks)
        return doubts | {variable.column: _first_level(values)}

    def _spectral_columns(
        self, variable: DatasetVariable, raw: Mapping[str, np.ndarray], remarks: Remarks
    ) -> dict[str, Floats]:
        """A bad flag on any band rejects that whole spectrum."""
        assert self.spectra
        columns = self.spectra.columns(raw[variable.name], variable.packing, with_directions=self.with_directions)
        hs = columns[HS.column][:, None].copy()
        doubts = self._apply_flags(replace(variable, column=HS.column), hs, raw, remarks)
        for values in columns.values():
            values[np.isnan(hs[:, 0])] = np.nan
        return columns | doubts

    def _apply_flags(
        self, variable: DatasetVariable, values: Floats, raw: Mapping[str, np.ndarray], remarks: Remarks
    ) -> dict[str, Floats]:
        """Blanks the bad ones among `values`. Returns the column that marks the doubtful ones, if there are any."""
        remarks = remarks.about(variable.subject)
        is_doubted = np.zeros(len(values), dtype=bool)
        for flag in variable.flags:
            codes = raw[flag.name]
            if not flag.is_understood:
                _warn_if_it_varies(flag, codes[~np.isnan(values).all(axis=1)], remarks)
                continue
            bad, doubtful = flag.judge(codes)
            if codes.shape != values.shape:
                bad, doubtful = (np.asarray(mask.any(axis=1, keepdims=True)) for mask in (bad, doubtful))
            bad, doubtful = bad & ~np.isnan(values), doubtful & ~np.isnan(values)
            is_doubted |= doubtful.any(axis=1)
            if bad.any():
                values[bad] = np.nan
                if variable.column == HS.column and np.isnan(values).all() and len(self.positions) == 1:
                    raise DataError(f"every wave height is flagged as bad by {flag.name}").within(self.origin.label)
                remarks.note(BAD_FLAGS, flag=flag.name, values=bad.sum(), variable=variable.name)
        if is_doubted.any() and variable.column in DOUBTFUL:
            return {DOUBTFUL[variable.column].column: np.where(is_doubted, 1.0, np.nan)}
        return {}


def _warn_if_it_varies(flag: QualityFlag, codes: np.ndarray, remarks: Remarks) -> None:
    distinct, counts = np.unique(codes[~np.isnan(codes)], return_counts=True)
    if len(distinct) > 1:
        remarks.warn(UNKNOWN_FLAGS, flag=flag.name, commonest=int(distinct[np.argmax(counts)]))


def _first_level(values: Floats) -> Floats:
    """At each time, the first level that has a value, among depths or ERA5's final and provisional streams."""
    if values.shape[1] == 1:
        return values[:, 0]
    return np.asarray(values[np.arange(len(values)), np.argmax(~np.isnan(values), axis=1)])
