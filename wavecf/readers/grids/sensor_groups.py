"""NDBC's archive has a group for each sensor, and a buoy may carry two of a kind. Its text has only one's values."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

import numpy as np

from wavecf.models.arrays import Floats, Mask
from wavecf.readers.grids.attributes import Packing
from wavecf.readers.grids.grid import Grid
from wavecf.readers.grids.variables import SPECTRUM
from wavecf.records.quantities import HS
from wavecf.remarks.reading import NOT_RELEASED
from wavecf.remarks.remark import Remarks

if TYPE_CHECKING:
    import xarray as xr


@dataclass(frozen=True)
class Sensor:
    grid: Grid
    has_value: Mask
    """At each time, whether its first variable has a value that no flag rejects."""
    release: Floats
    """At each time, 1 if NDBC released that value, 0 if it held it back, and NaN if the file does not say."""

    @classmethod
    def of(cls, grid: Grid, dataset: xr.Dataset) -> Self:
        lead, point = grid.variables[0], np.zeros(1, np.int64)
        only_lead = replace(grid, variables=(lead,))
        raw = only_lead.read_in(dataset, only_lead.stored_names, point, range(len(grid.seconds)))
        values = only_lead.columns(raw, 0, 0, Remarks())[HS.column if lead.column == SPECTRUM else lead.column]
        release = np.full(len(grid.seconds), np.nan)
        flag = dataset.variables.get(f"{lead.name}_release")
        if flag is not None and flag.shape == release.shape:
            release = Packing.of(flag).unpack(flag.values)
        return cls(grid, ~np.isnan(values), release)

    @property
    def kind(self) -> str:
        return HS.column if self.grid.has_waves else self.grid.variables[0].column

    @property
    def is_held_back(self) -> bool:
        """Whether none of it was released. Old files mark only their first value."""
        return (self.release == 0).sum() > 1 and not (self.release == 1).any()


def one_sensor_at_a_time(sensors: Sequence[Sensor], remarks: Remarks) -> list[Grid]:
    """At each time, the first of each kind whose value was not held back. If all always were, the first serves."""
    grids = []
    for kind in dict.fromkeys(sensor.kind for sensor in sensors):
        of_kind = [sensor for sensor in sensors if sensor.kind == kind and sensor.has_value.any()]
        released = [sensor for sensor in of_kind if not sensor.is_held_back]
        if of_kind and not released:
            grids.append(of_kind[0].grid)
            if of_kind[0].grid.has_waves:
                remarks.warn(NOT_RELEASED, group=of_kind[0].grid.origin.group)
        taken = np.empty(0, np.int64)
        for sensor in sorted(released, key=lambda sensor: -np.count_nonzero(sensor.release == 1)):
            grid = sensor.grid
            serves = sensor.has_value & (sensor.release != 0) & ~np.isin(grid.seconds, taken)
            taken = np.union1d(taken, grid.seconds[serves])
            if serves.any():
                grids.append(replace(grid, ceded={each.column: ~serves for each in grid.variables}))
    return grids
