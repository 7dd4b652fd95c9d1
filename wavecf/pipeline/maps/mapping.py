"""`map`: the figures of `compare` at every sea point of some grids, a tile of points at a time."""

from collections.abc import Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from wavecf.analyses.compare import ranked
from wavecf.analyses.entry import Analysis
from wavecf.analyses.tables import Tables
from wavecf.errors import DataError
from wavecf.models.geography import Box
from wavecf.pipeline import runner
from wavecf.pipeline.inputs import Inputs
from wavecf.pipeline.maps import scratch
from wavecf.pipeline.maps.resume import ResumeFolder, resume_folder
from wavecf.pipeline.maps.tally import Tally
from wavecf.pipeline.maps.tiling import MappedTile, Tile, map_tile, tile_points
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.plan import Plan
from wavecf.readers.grids.region import Region, regions
from wavecf.remarks.call import WORK_RESUMED
from wavecf.settings.sites import MapSettings
from wavecf.wording import Phrase

_CLUSTER_WORKERS = 16
"""Tiles are made for at least so many workers on a cluster."""


def resource_map(
    analysis: Analysis, settings: MapSettings, plan: Plan, inputs: Inputs, messages: Messages, *, jobs: int
) -> Tables:
    """A row for each sea point and shutdown height, ranked as `compare` ranks."""
    every_region = _regions(plan, messages)
    workers = max(jobs, _CLUSTER_WORKERS) if settings.scheduler else jobs
    with ExitStack() as stack:
        kept = None
        if settings.resume:
            kept = stack.enter_context(
                resume_folder(Path(settings.resume), plan.grids, settings, inputs.matrix, workers)
            )
        by_region = _tiles(every_region, settings, kept.workers if kept else workers)
        tiles = [tile for of_region in by_region for tile in of_region]
        mapped = _finished_before(kept, tiles, messages) if kept else {}

        def finished(_: Tile, tile: MappedTile) -> None:
            mapped[tile.name] = tile
            if kept:
                kept.keep(tile)

        tile_runner = stack.enter_context(closing(runner.Runner(messages, jobs=jobs, scheduler=settings.scheduler)))
        work = partial(map_tile, analysis, settings, inputs.by_keyword)
        for of_region in by_region:
            left = [tile for tile in of_region if tile.name not in mapped]
            if not left:
                continue
            is_large = sum(tile.expected_seconds for tile in left) > runner.WORTH_PROCESSES_S
            points = [tile.points for tile in left]
            with scratch.unpacked(left[0].region, points, settings.scratch, tile_runner, messages) as region:
                left = [replace(tile, region=region) for tile in left]
                tile_runner.run(left, work, label="map", large=is_large, finished=finished)
    done = [tile for tile in tiles if tile.name in mapped]
    lacking = sum(len(tile.points) for tile in tiles if tile.name not in mapped)
    if lacking:
        advice = "run it again to try only those" if kept else None
        failure = DataError(f"the map lacks {lacking:,} points that could not be worked out", advice)
        if not any(tile.is_sea.any() for tile in mapped.values()):
            raise failure
        messages.fail(failure)
    return _tables(done, [mapped[tile.name] for tile in done], settings, messages)


def _regions(plan: Plan, messages: Messages) -> list[Region]:
    if plan.stations:
        name = plan.stations[0].station
        raise DataError(f"{name} is no netCDF, HDF5 or GRIB grid", Phrase("{wavecf:compare} ranks such sites"))
    with messages.gathering() as remarks:
        every_region = regions(plan.grids, remarks)
    if not every_region:
        raise DataError("no grid was found in the sources")
    for region in every_region:
        if not any(grid.has_waves for grid in region.grids) or np.isnan(region.positions).all():
            raise DataError(f"{region.label}: it has no wave height at any position")
    # No figure of a map needs the directions.
    return [replace(region, grids=tuple(grid.without_directions() for grid in region.grids)) for region in every_region]


def _tiles(every_region: Sequence[Region], settings: MapSettings, workers: int) -> list[list[Tile]]:
    """Those of each region."""
    box = Box(*settings.box) if settings.box else None
    by_region = [
        [Tile(region, points, f"{number}-{points[0]}-{len(points)}") for points in tile_points(region, box, workers)]
        for number, region in enumerate(every_region)
    ]
    if not any(by_region):
        raise DataError(Phrase("{--box} holds no point of {bounds}", bounds=every_region[0].bounds()))
    return by_region


def _finished_before(kept: ResumeFolder, tiles: Sequence[Tile], messages: Messages) -> dict[str, MappedTile]:
    finished = {tile.name: tile for tile in filter(None, (kept.load(tile.name) for tile in tiles))}
    if finished:
        points = sum(len(tile.is_sea) for tile in finished.values())
        messages.tell(WORK_RESUMED, points=points, total=sum(len(tile.points) for tile in tiles))
    return finished


def _tables(tiles: Sequence[Tile], mapped: Sequence[MappedTile], settings: MapSettings, messages: Messages) -> Tables:
    if not any(tile.is_sea.any() for tile in mapped):
        raise DataError("no point has any wave heights")
    rows = pd.concat([tile.rows for tile in mapped if len(tile.rows)], ignore_index=True)
    tally = Tally()
    for tile in mapped:
        tally.merge(tile.tally)
    messages.add(tally.remarks(points=len(rows) // len(settings.shutdown)))
    land = [tile.region.positions[tile.points[~done.is_sea]] for tile, done in zip(tiles, mapped, strict=True)]
    land_table = pd.DataFrame(np.concatenate(land), columns=["latitude", "longitude"])
    return Tables({"map": ranked(rows, settings)}, partial(dict, land=land_table))
