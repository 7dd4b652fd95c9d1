"""`map`: the figures of `compare` at every sea point of some grids, a tile of points at a time."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import pandas as pd

from wavecf.analyses.compare import Figures, as_rows, site_figures
from wavecf.analyses.tables import Frames, Tables, joined
from wavecf.batch import runner
from wavecf.batch.messages import Messages
from wavecf.batch.sources import Plan
from wavecf.climate.climate import Climate
from wavecf.errors import DataError, Remarks, count
from wavecf.models.arrays import Ints
from wavecf.models.calendar import MONTH_NAMES
from wavecf.models.device import PowerMatrix
from wavecf.readers.netcdf.region import Region, points_a_tile, regions
from wavecf.settings.sites import MapSettings

_VARYING = re.compile(rf"[-+]?[\d.,]+|{'|'.join(MONTH_NAMES)}|\s|s\b")
_MOST_POINTS = 500
_TILES_A_WORKER = 4
_POINT_S, _SAMPLE_S = 2e-3, 2e-7
"""Roughly what a point costs, and each of its samples."""


@dataclass(frozen=True)
class Tile:
    """A worker reads its points itself."""

    region: Region
    points: Ints
    station: str = "a tile"


@dataclass
class Tally:
    """Remarks that differ only in their numbers and months are one, counted by the points that have it."""

    points: Counter[tuple[str, str]] = field(default_factory=Counter)
    examples: dict[tuple[str, str], str] = field(default_factory=dict)
    varying: set[tuple[str, str]] = field(default_factory=set)

    def add(self, remarks: Remarks) -> None:
        own = {
            (kind, _VARYING.sub("", text)): text
            for kind, texts in (("note", remarks.notes), ("warn", remarks.warnings))
            for text in texts
        }
        self.merge(Tally(Counter(own.keys()), own))

    def merge(self, other: "Tally") -> None:
        self.points.update(other.points)
        self.varying |= other.varying | {
            key for key, text in other.examples.items() if self.examples.get(key, text) != text
        }
        self.examples = other.examples | self.examples

    def remarks(self, total: int) -> Remarks:
        remarks = Remarks()
        for key, number in sorted(self.points.items(), key=lambda item: (-item[1], item[0])):
            where = f"at {number:,} of {count(total, 'point')}" + (", for example" if key in self.varying else "")
            (remarks.note if key[0] == "note" else remarks.warn)(f"{where}: {self.examples[key]}")
        return remarks


@dataclass
class Mapped:
    columns: Frames
    tally: Tally


def resource_map(
    plan: Plan, settings: MapSettings, messages: Messages, jobs: int, *, matrix: PowerMatrix | None
) -> Tables:
    """A row for each sea point and shutdown height, ranked as `compare` ranks."""
    if plan.stations:
        raise DataError(f"{plan.stations[0].station} is no netCDF or HDF5 grid; `wavecf compare` ranks such sites")
    every = regions(plan.grids, remarks := Remarks())
    messages.add(remarks)
    for region in every:
        if not any(grid.has_waves for grid in region.grids) or np.isnan(region.positions).all():
            raise DataError(f"{region.label}: it has no wave height at any position")
    tiles = [tile for region in every for tile in _tiles(region, settings.box, jobs)]
    if not tiles:
        raise DataError(f"--box holds no point of {every[0].bounds()}" if every else "no grid was found in the sources")
    seconds = sum(
        len(tile.points) * (_POINT_S + _SAMPLE_S * sum(len(grid.seconds) for grid in tile.region.grids))
        for tile in tiles
    )
    work = partial(_map_tile, settings, matrix)
    done = runner.run(
        tiles, work, messages, "map", jobs, scheduler=settings.scheduler, large=seconds > runner.WORTH_PROCESSES_S
    )
    tally = Tally()
    for tile in done:
        tally.merge(tile.tally)
    frames = joined([tile.columns for tile in done])
    if "map" not in frames:
        raise DataError("no point has any wave heights")
    messages.add(tally.remarks(len(frames["map"]) // len(settings.shutdown)))
    table = frames["map"].sort_values(settings.sort, ascending=settings.reverse, kind="stable", ignore_index=True)
    return Tables({"map": table}, partial(dict, {"land": frames["land"]}))


def _tiles(region: Region, box: Sequence[float] | None, jobs: int) -> Iterator[Tile]:
    """Whole rows of the grid, or parts of one row, so that little is read that is not wanted."""
    north, east = region.positions.T
    wanted = ~np.isnan(north + east)
    if box:
        wanted &= (
            (north >= box[0])
            & (north <= box[2])
            & ((east - box[1]) % 360 <= ((box[3] - box[1]) % 360 or 360 * (box[3] != box[1])) + 1e-9)
        )
    points = np.flatnonzero(wanted)
    size = min(points_a_tile(region.grids), _MOST_POINTS, math.ceil(len(points) / (jobs * _TILES_A_WORKER)) or 1)
    width = [1, *region.grids[0].dims.values()][-1]
    rows = np.split(points, np.flatnonzero(np.diff(points // width)) + 1) if len(points) else []
    together = max(size // max(map(len, rows), default=1), 1)
    for start in range(0, len(rows), together):
        band = np.concatenate(rows[start : start + together])
        yield from (Tile(region, part) for part in np.array_split(band, math.ceil(len(band) / size)))


def _map_tile(settings: MapSettings, matrix: PowerMatrix | None, tile: Tile, remarks: Remarks) -> Mapped:
    """A point that fails has an empty row, and its error is counted among the warnings."""
    record_of, tally = tile.region.tile(tile.points), Tally()
    sea, sites = np.ones(len(tile.points), dtype=bool), list[Figures]()
    for index in range(len(tile.points)):
        own = Remarks()
        try:
            if (record := record_of(index, own)) is None:
                sea[index] = False
                continue
            sites.append(site_figures(Climate.of(record, settings), settings, own, matrix))
        except DataError as error:
            own.warn(f"no figures: {error}")
            sites.append({})
        tally.add(own)
    places = pd.DataFrame(tile.region.positions[tile.points], columns=["latitude", "longitude"])
    frames = {"land": places[~sea]}
    if sites:
        repeated = places[sea].iloc[np.repeat(np.arange(len(sites)), len(settings.shutdown))].reset_index(drop=True)
        frames["map"] = pd.concat([repeated, as_rows(sites, settings)], axis=1)
    return Mapped(frames, tally)
