"""Datasets that share their points, and split the record between them by year, by variable or by hour of the day."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from wavecf.errors import DataError, Remarks
from wavecf.models.arrays import Floats, Ints
from wavecf.models.geography import distance_km
from wavecf.readers.files import Reading
from wavecf.readers.netcdf.grid import Grid
from wavecf.readers.netcdf.variables import SPECTRUM
from wavecf.readers.unpack import MIB
from wavecf.readers.values import Piece
from wavecf.records.merge import Rank
from wavecf.records.quantities import HS, SPREADING
from wavecf.records.record import Place, Record, SourceColumn
from wavecf.records.spreading import packed

TILE_BYTES = 256 * MIB
"""The most that is held of a region at once, as it is stored."""
_SAME_DEG = 2e-4


@dataclass(frozen=True, eq=False)
class Region:
    grids: tuple[Grid, ...]
    depths: Floats
    """Of the water at each point, m; NaN where unknown."""

    @property
    def positions(self) -> Floats:
        return self.grids[0].positions

    @property
    def label(self) -> str:
        return self.grids[0].origin.label + f" and {len(self.grids) - 1} more" * (len(self.grids) > 1)

    def bounds(self) -> str:
        (south, west), (north, east) = np.nanmin(self.positions, axis=0), np.nanmax(self.positions, axis=0)
        return f"latitudes {south:g} to {north:g} and longitudes {west:g} to {east:g}"

    def place(self, point: int) -> Place:
        facts = zip(("latitude", "longitude", "depth_m"), (*self.positions[point], self.depths[point]), strict=True)
        return {name: float(value) for name, value in facts if not np.isnan(value)}

    def nearest_sea_point(self, position: tuple[float, float]) -> tuple[int, float]:
        """The point, and its distance in km. Land is where Hs is missing throughout."""
        distance = distance_km(self.positions, np.array(position))
        order = np.argsort(distance, kind="stable")[: np.count_nonzero(~np.isnan(distance))]
        heights = [
            replace(grid, variables=tuple(v for v in grid.variables if v.column in (HS.column, SPECTRUM)))
            for grid in self.grids
            if grid.has_waves
        ]
        if not heights and len(order):
            return int(order[0]), float(distance[order[0]])
        size = min(points_a_tile(heights), 200)
        for nearest in np.split(order, range(1, len(order), size)) if len(order) else ():
            sea = np.zeros(len(nearest), dtype=bool)
            for grid in heights:
                raw, (variable,) = grid.raw(nearest), grid.variables
                sea |= [not np.isnan(variable.in_si_units(values.ravel())).all() for values in raw[variable.name]]
            if sea.any():
                return int(nearest[sea][0]), float(distance[nearest[sea][0]])
        raise DataError(f"{self.label}: no point has a position and a wave height")

    def readings(self, point: int) -> Iterator[Reading]:
        """One point of each dataset, as if it were a table."""
        for grid in self.grids:
            columns = grid.columns(grid.raw(np.array([point])), 0, remarks := Remarks())
            spectral = any(variable.column == SPECTRUM for variable in grid.variables)
            rank = np.int8(Rank.ARCHIVE_SPECTRA if spectral else Rank.ARCHIVE)
            cells = {name: packed(values) if name in SPREADING else values for name, values in columns.items()}
            rows = pd.DataFrame({**cells, "time": grid.seconds, "rank": rank})
            described = tuple(SourceColumn(each.name, each.column, each.unit, each.why) for each in grid.variables)
            yield Reading(grid.origin.source(), [Piece(None, rows, "", self.place(point), described)], remarks, 0)

    def tile(self, points: Ints) -> Callable[[int, Remarks], Record | None]:
        """Reads some points once, and gives the record of each by its place among them; None for land.

        As between any files, the larger of two values for one time wins.
        """
        grids = [grid.without_directions() for grid in self.grids]  # no figure of a map needs them
        raws = [grid.raw(points) for grid in grids]
        seconds = np.unique(np.concatenate([grid.seconds for grid in self.grids]))
        slots = [
            None if np.array_equal(grid.seconds, seconds) else np.searchsorted(seconds, grid.seconds)
            for grid in self.grids
        ]

        def record(index: int, remarks: Remarks) -> Record | None:
            merged: dict[str, Floats] = {}
            for grid, raw, slot in zip(grids, raws, slots, strict=True):
                for name, values in grid.columns(raw, index, remarks).items():
                    if slot is None and name not in merged:
                        merged[name] = values
                        continue
                    whole, at = (
                        merged.setdefault(name, np.full(len(seconds), np.nan)),
                        np.arange(len(seconds)) if slot is None else slot,
                    )
                    if name == HS.column and (np.abs(whole[at] - values) > 0.051).any():
                        remarks.warn("files give different heights for the same times; the larger was kept")
                    np.fmax.at(whole, at, values)
            if np.isnan(merged[HS.column]).all():
                return None
            return Record("", seconds, pd.DataFrame(merged, copy=False), place=self.place(int(points[index])))

        return record


def points_a_tile(grids: Sequence[Grid]) -> int:
    return max(TILE_BYTES // max(sum(grid.bytes_a_point for grid in grids), 1), 1)


def regions(grids: Sequence[Grid], remarks: Remarks) -> list[Region]:
    """The datasets that have values, grouped by their points; each with the depths that any of the datasets gives."""
    groups: list[list[Grid]] = []
    for grid in (grid for grid in grids if grid.variables):
        if group := next((group for group in groups if _same_points(group[0], grid)), None):
            group.append(grid)
        else:
            groups.append([grid])
    bathymetry = [grid for grid in grids if not grid.variables]
    if bathymetry and not groups:
        raise DataError(f"{bathymetry[0].origin.label}: it has depths, but no wave height")
    every = []
    for group in groups:
        depths = np.full(len(group[0].positions), np.nan)
        for grid in (*bathymetry, *group):
            depths = np.where(
                np.isnan(depths), grid.depths if grid in group else _depths_at(group[0].positions, grid), depths
            )
        every.append(Region(tuple(group), depths))
        if bathymetry and np.isnan(depths).all():
            remarks.warn(f"the depths of {bathymetry[0].origin.label} do not reach {every[-1].label}")
    return every


def _same_points(ours: Grid, theirs: Grid) -> bool:
    alike = list(ours.dims.values()) == list(theirs.dims.values()) and ours.names == theirs.names
    return alike and bool((np.abs(ours.positions - theirs.positions) < _SAME_DEG).all())


def _depths_at(positions: Floats, bathymetry: Grid) -> Floats:
    """From the nearest of its points, if that is within their own spacing."""
    from scipy.spatial import KDTree

    known, depths = ~np.isnan(positions[:, 0]), np.full(len(positions), np.nan)
    if np.isnan(bathymetry.positions).any():
        return depths
    tree = KDTree(bathymetry.positions)
    spacing = tree.query(bathymetry.positions[0], 2)[0][1] if len(bathymetry.positions) > 1 else _SAME_DEG  # type: ignore[index]
    distance, nearest = tree.query(positions[known])
    depths[known] = np.where(distance <= spacing, bathymetry.depths[nearest], np.nan)
    return depths
