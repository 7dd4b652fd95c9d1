"""The records of many points of a region, from one reading of its files."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from wavecf.models.arrays import Floats, Ints
from wavecf.models.timeline import Timeline
from wavecf.pipeline.maps.joining import joined_in_time
from wavecf.readers.grids.region import Region
from wavecf.records.file_rows import FileRows
from wavecf.records.merge import Merger
from wavecf.records.quantities import HS
from wavecf.records.record import Record
from wavecf.records.repeated_times import REAL_OVERLAP
from wavecf.records.same_site import refuse_two_sites
from wavecf.remarks.remark import Remarks


class TileReader:
    """Reads some points once. Each one's files are merged by the rules that hold between any files."""

    def __init__(self, region: Region, points: Ints) -> None:
        self._region = region
        self._points = points
        self._grids, self._raws = zip(*joined_in_time(region.grids, points), strict=True)
        self._timelines: dict[float | None, Timeline] = {}
        self._sources = [grid.source(checksum=False) for grid in self._grids]
        self._described = tuple(dict.fromkeys(column for grid in self._grids for column in grid.described))
        self._merger = Merger(
            np.concatenate([grid.seconds for grid in self._grids]),
            np.concatenate([np.full(len(grid.seconds), grid.rank) for grid in self._grids]),
        )

    def record(self, index: int, remarks: Remarks) -> Record | None:
        """The record of the point at this place among the tile's; None for land."""
        point = int(self._points[index])
        by_grid = [grid.columns(raw, index, point, remarks) for grid, raw in zip(self._grids, self._raws, strict=True)]
        merged = self._merger.merge("", self._stacked(by_grid), self._sources, remarks)
        place = self._region.place(point)
        record = replace(merged.record, place=place, columns=self._described, timelines=self._timelines)
        has_waves = (np.abs(record.column(HS.column)) > 0).any()  # land has only zeros or NaN
        if not has_waves:
            return None
        if merged.overruled_heights > REAL_OVERLAP / 2:  # with fewer, the slow check cannot fail
            refuse_two_sites(
                [
                    FileRows(source, pd.DataFrame({"time": grid.seconds, HS.column: columns[HS.column]}), by_name=True)
                    for source, grid, columns in zip(self._sources, self._grids, by_grid, strict=True)
                    if HS.column in columns
                ]
            )
        return record

    def _stacked(self, by_grid: Sequence[dict[str, Floats]]) -> dict[str, Floats]:
        """Each column through all the files, with NaN for a file that lacks it."""
        if len(by_grid) == 1:
            return by_grid[0]
        stacked = {}
        for name in dict.fromkeys(name for columns in by_grid for name in columns):
            parts = [
                columns[name] if name in columns else np.full(len(grid.seconds), np.nan)
                for grid, columns in zip(self._grids, by_grid, strict=True)
            ]
            stacked[name] = np.concatenate(parts)
        return stacked
