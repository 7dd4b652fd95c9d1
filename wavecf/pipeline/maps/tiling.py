"""Parts a region into tiles, and works out the figures of one tile's points."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wavecf.analyses.compare import as_rows
from wavecf.analyses.entry import Analysis
from wavecf.analyses.site_figures import Figures
from wavecf.climate.climate import Climate
from wavecf.errors import DataError
from wavecf.models.arrays import Ints, Mask
from wavecf.models.geography import Box
from wavecf.pipeline.maps.tally import Tally
from wavecf.pipeline.maps.tile_reader import TileReader
from wavecf.readers.grids.region import Region, points_at_once
from wavecf.remarks.call import NO_FIGURES
from wavecf.remarks.remark import Remarks
from wavecf.settings.sites import MapSettings

_MOST_POINTS = 500
_TILES_A_WORKER = 4
_POINT_S, _SAMPLE_S = 2e-3, 1.5e-7
"""Roughly the seconds that a point costs, and that each of its samples adds."""


@dataclass(frozen=True)
class Tile:
    """Some points of a region, which a worker reads for itself."""

    region: Region
    points: Ints
    name: str
    """It tells the tile from the map's others."""

    @property
    def station(self) -> str:
        latitude, longitude = self.region.positions[self.points[0]]
        return f"the {len(self.points)} points from {latitude:g},{longitude:g}"

    @property
    def expected_seconds(self) -> float:
        samples = sum(len(grid.seconds) for grid in self.region.grids)
        return len(self.points) * (_POINT_S + _SAMPLE_S * samples)


@dataclass
class MappedTile:
    name: str
    rows: pd.DataFrame
    """Those of its sea points."""
    is_sea: Mask
    tally: Tally


def tile_points(region: Region, box: Box | None, workers: int) -> list[Ints]:
    """Whole rows of the grid, or parts of one row, so that little is read that is not wanted."""
    wanted = ~np.isnan(region.positions).any(axis=1)
    if box:
        wanted &= box.contains(region.positions)
    points = np.flatnonzero(wanted)
    if not len(points):
        return []
    size = min(points_at_once(region.grids), _MOST_POINTS, math.ceil(len(points) / (workers * _TILES_A_WORKER)))
    row_of_point = points // region.grids[0].row_length
    rows = np.split(points, np.flatnonzero(np.diff(row_of_point)) + 1)
    rows_a_tile = max(size // max(map(len, rows)), 1)
    bands = (np.concatenate(rows[start : start + rows_a_tile]) for start in range(0, len(rows), rows_a_tile))
    return [part for band in bands for part in np.array_split(band, math.ceil(len(band) / size))]


def map_tile(
    analysis: Analysis, settings: MapSettings, inputs: Mapping[str, object], tile: Tile, remarks: Remarks
) -> MappedTile:
    """A point that fails has an empty row, and its error is counted among the warnings."""
    reader = TileReader(tile.region, tile.points)
    tally = Tally()
    is_sea = np.ones(len(tile.points), dtype=bool)
    sites: list[Figures] = []
    for index in range(len(tile.points)):
        point_remarks = Remarks()
        try:
            record = reader.record(index, point_remarks)
            if record is None:
                is_sea[index] = False
                continue
            sites.append(analysis.run(Climate.of(record, settings), settings, point_remarks, inputs))
        except DataError as error:
            point_remarks.warn(NO_FIGURES, figures="figures", cause=error)
            sites.append({})
        tally.add(remark.for_figures_of(settings.subjects) for remark in point_remarks)
    positions = np.repeat(tile.region.positions[tile.points[is_sea]], len(settings.shutdown), axis=0)
    rows = pd.concat([pd.DataFrame(positions, columns=["latitude", "longitude"]), as_rows(sites, settings)], axis=1)
    return MappedTile(tile.name, rows, is_sea, tally)
