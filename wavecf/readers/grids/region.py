"""Datasets that share their points, and split the record between them by year, by variable or by hour of the day."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from wavecf.constants import MIB
from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints
from wavecf.models.geography import distance_km
from wavecf.readers.grids.forecast_runs import with_latest_runs
from wavecf.readers.grids.grid import Grid
from wavecf.records.quantities import SPREADING
from wavecf.records.reading import Piece, Reading
from wavecf.records.record import Place, Source
from wavecf.records.spreading import packed
from wavecf.remarks.reading import DEPTHS_ELSEWHERE
from wavecf.remarks.remark import Remarks
from wavecf.remarks.subjects import Subject

HELD_BYTES = 256 * MIB
"""The most that is held of a region at once, as it is stored."""
_SAME_DEG = 2e-4
_REACH_GROWTH = 16
"""In the search for a sea point, each round tries this many times the points of the round before."""


@dataclass(frozen=True, eq=False)
class Region:
    grids: tuple[Grid, ...]
    depths: Floats
    """The water's depth at each point, m; NaN where unknown."""

    @property
    def positions(self) -> Floats:
        return self.grids[0].positions

    @property
    def label(self) -> str:
        first = self.grids[0].origin.label
        return f"{first} and {len(self.grids) - 1} more" if len(self.grids) > 1 else first

    def nearest_sea_points(self, positions: Sequence[tuple[float, float]]) -> list[tuple[int, float]]:
        """For each position, the point and its distance in km. Land is where Hs is missing or zero throughout.

        All the positions are looked for together, and the very nearest points first, so the files are read few times.
        """
        with_waves = [grid.only_heights() for grid in self.grids if grid.has_waves]
        is_sea = np.full(len(self.positions), not with_waves)
        is_tried = np.isnan(self.positions.sum(axis=1))
        is_sea &= ~is_tried
        found: dict[int, tuple[int, float]] = {}
        reach = 1
        while True:
            to_try = []
            for number, position in enumerate(positions):
                if number in found:
                    continue
                distance = distance_km(self.positions, np.array(position))
                candidates = np.flatnonzero(is_sea | ~is_tried)
                if not len(candidates):
                    raise DataError(f"{self.label}: no point has a position and a wave height")
                nearest = candidates[np.argsort(distance[candidates], kind="stable")[:reach]]
                if is_sea[nearest[0]]:
                    found[number] = int(nearest[0]), float(distance[nearest[0]])
                else:
                    to_try.append(nearest[~is_tried[nearest]])
            if not to_try:
                return [found[number] for number in range(len(positions))]
            for points in _in_batches(np.unique(np.concatenate(to_try)), with_waves):
                is_sea[points] = np.any([grid.has_sea(points) for grid in with_waves], axis=0)
                is_tried[points] = True
            reach *= _REACH_GROWTH

    def readings(self, points: Sequence[int]) -> Iterator[tuple[int, list[Reading]]]:
        """Each point, with what each dataset has for it, as if that were a table. Many points are read at once."""
        sources = [grid.source() for grid in self.grids]
        for batch in _in_batches(np.array(points), self.grids):
            raws = [grid.raw(batch) for grid in self.grids]
            for index, point in enumerate(map(int, batch)):
                of_files = zip(self.grids, raws, sources, strict=True)
                yield point, [self._reading(grid, raw, source, index, point) for grid, raw, source in of_files]

    def _reading(self, grid: Grid, raw: Mapping[str, np.ndarray], source: Source, index: int, point: int) -> Reading:
        remarks = Remarks()
        columns = grid.columns(raw, index, point, remarks)
        cells = {name: packed(values) if name in SPREADING else values for name, values in columns.items()}
        rows = pd.DataFrame({**cells, "time": grid.seconds, "rank": np.int8(grid.rank)})
        return Reading(source, [Piece(rows, place=self.place(point), columns=grid.described)], remarks)

    def bounds(self) -> str:
        (south, west), (north, east) = np.nanmin(self.positions, axis=0), np.nanmax(self.positions, axis=0)
        return f"latitudes {south:g} to {north:g} and longitudes {west:g} to {east:g}"

    def place(self, point: int) -> Place:
        facts = zip(("latitude", "longitude", "depth_m"), (*self.positions[point], self.depths[point]), strict=True)
        return {name: float(value) for name, value in facts if not np.isnan(value)}


def points_at_once(grids: Sequence[Grid]) -> int:
    """How many points of these grids may be held together."""
    return max(HELD_BYTES // max(sum(grid.bytes_a_point for grid in grids), 1), 1)


def _in_batches(points: Ints, grids: Sequence[Grid]) -> list[Ints]:
    return np.array_split(points, math.ceil(len(points) / points_at_once(grids)))


def regions(grids: Sequence[Grid], remarks: Remarks) -> list[Region]:
    """The datasets that have values, grouped by their points; each with the depths that any of the datasets gives."""
    bathymetry = [grid for grid in grids if not grid.variables]
    groups: list[list[Grid]] = []
    for grid in grids:
        if not grid.variables:
            continue
        for group in groups:
            if _same_points(group[0], grid):
                group.append(grid)
                break
        else:
            groups.append([grid])
    if bathymetry and not groups:
        raise DataError(f"{bathymetry[0].origin.label}: it has depths, but no wave height")
    every = []
    for group in _with_other_grids(groups):
        depths = np.full(len(group[0].positions), np.nan)
        own_depths = [grid.depths for grid in group if grid.nearest is None]
        for given in (*(_depths_at(group[0].positions, grid) for grid in bathymetry), *own_depths):
            depths = np.where(np.isnan(depths), given, depths)
        region = Region(tuple(with_latest_runs(group, remarks)), depths)
        if bathymetry and np.isnan(depths).all():
            remarks.about(Subject.DEPTH).warn(DEPTHS_ELSEWHERE, depths=bathymetry[0].origin.label, waves=region.label)
        every.append(region)
    return every


def _same_points(ours: Grid, theirs: Grid) -> bool:
    alike = list(ours.points.dims.values()) == list(theirs.points.dims.values()) and ours.names == theirs.names
    if alike and ours.positions is theirs.positions:
        return True
    return alike and bool((np.abs(ours.positions - theirs.positions) < _SAME_DEG).all())


def _with_other_grids(groups: list[list[Grid]]) -> list[list[Grid]]:
    """Joins each grid without waves, such as one of wind, to those with waves that it covers."""
    of_waves = [group for group in groups if any(grid.has_waves for grid in group)]
    others = []
    for group in groups:
        if group in of_waves:
            continue
        is_joined = False
        for waves in of_waves if len(group[0].positions) > 1 and not group[0].names else ():
            nearest = _nearest_points(waves[0].positions, group[0])
            if (nearest >= 0).all():
                waves += [replace(grid, nearest=nearest) for grid in group]
                is_joined = True
        if not is_joined:
            others.append(group)
    return [*of_waves, *others]


def _depths_at(positions: Floats, bathymetry: Grid) -> Floats:
    nearest = _nearest_points(positions, bathymetry)
    return np.where(nearest >= 0, bathymetry.depths[nearest], np.nan)


def _nearest_points(positions: Floats, grid: Grid) -> Ints:
    """For each position, the grid's nearest point if that is within the grid's own spacing; else −1."""
    from scipy.spatial import KDTree

    known, nearest = ~np.isnan(positions[:, 0]), np.full(len(positions), -1)
    if np.isnan(grid.positions).any():
        return nearest
    tree = KDTree(grid.positions)
    spacing = tree.query(grid.positions[0], 2)[0][1] if len(grid.positions) > 1 else _SAME_DEG  # type: ignore[index]
    distance, points = tree.query(positions[known])
    nearest[known] = np.where(distance <= spacing, points, -1)
    return nearest
