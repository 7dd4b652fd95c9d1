"""The grids of a netCDF or GRIB file, from all its parts and groups."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from wavecf.errors import DataError, NotARecordError
from wavecf.readers.columns.remedies import Untried
from wavecf.readers.grids.contents import grids_in
from wavecf.readers.grids.grid import Grid
from wavecf.readers.grids.origin import Origin
from wavecf.readers.grids.sensor_groups import Sensor, one_sensor_at_a_time
from wavecf.readers.hints.trials import trying_remedies
from wavecf.records.quantities import HS
from wavecf.remarks.reading import GROUP_NOT_READ, NO_SUCH_VARIABLE
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings
from wavecf.wording import listed


def describe(origin: Origin, settings: ReadSettings, remarks: Remarks) -> list[Grid]:
    """A file is one grid, unless it holds several: GRIB's may, and so may groups, or stations with times of their own.

    Raises DataError for what cannot be read, and NotARecordError for a dataset with nothing that wavecf uses.
    """
    of_file = Remarks()
    parts = origin.probed(settings.max_size, of_file)
    with trying_remedies(partial(_attempt, parts), settings):
        grids = _grids_of_parts(parts, settings, of_file)
    remarks.absorb(of_file.condensed(), origin.label)
    return grids


def _attempt(parts: Sequence[Origin], settings: ReadSettings) -> list[pd.DataFrame]:
    """The first rows of some sea points."""
    grid = max(_grids_of_parts(parts, settings, Remarks()), key=lambda grid: grid.has_waves)
    with grid.origin.opened() as dataset:
        points, raw = grid.sample(dataset)
    sites = []
    for index, point in enumerate(points):
        columns = replace(grid, ceded={}).without_directions().columns(raw, index, point, Remarks())
        if (columns.get(HS.column, np.ones(1)) > 0).any():
            rows = pd.DataFrame(columns)
            sites.append(rows.assign(time=grid.seconds[: len(rows)]))
    return sorted(sites, key=lambda rows: rows[HS.column].median() if HS.column in rows else 0)[-1:]


def _grids_of_parts(parts: Sequence[Origin], settings: ReadSettings, remarks: Remarks) -> list[Grid]:
    """A file's groups are looked into only if it has nothing outside them."""
    grids, refusals = [], []
    for part in parts:
        of_part = Remarks()
        try:
            with part.opened() as dataset:
                grids += grids_in(part, dataset, settings, of_part)
        except NotARecordError as refusal:
            if part.groups:
                return _grids_of_groups(part, settings, remarks)
            refusals.append(refusal)
        remarks.absorb(of_part)
    if not grids:
        raise refusals[0]
    return grids


def _grids_of_groups(origin: Origin, settings: ReadSettings, remarks: Remarks) -> list[Grid]:
    """A group that cannot be read costs no other's waves. Groups of waves are sites, unless they are NDBC's sensors."""
    grids, sensors = [], []
    failures: dict[str, DataError] = {}
    for group in origin.groups:
        part, of_group = replace(origin, group=group, groups=()), Remarks()
        try:
            with part.opened() as dataset:
                found = grids_in(part, dataset, settings, of_group)
                for grid in found:
                    if grid.provider.in_datasets.has_sensor_groups and grid.variables:
                        sensors.append(Sensor.of(grid, dataset))
                    else:
                        grids.append(grid)
        except DataError as error:
            failures[group] = error
        else:
            has_waves = any(grid.has_waves for grid in found)
            remarks.absorb(each for each in of_group if has_waves or each.kind is not NO_SUCH_VARIABLE)
    if sum(grid.has_waves for grid in grids) > 1:
        grids = [_named_after_group(grid) for grid in grids]
    grids += one_sensor_at_a_time(sensors, remarks)

    faults = {group: error for group, error in failures.items() if not isinstance(error, NotARecordError)}
    if faults and not any(grid.has_waves for grid in grids):
        raise next(iter(faults.values()))
    if not grids:
        untried = [error for error in failures.values() if isinstance(error.message.advice, Untried)]
        unknown = NotARecordError(f"no variable is known in any of its groups, {listed(origin.groups)}")
        raise untried[0] if untried else unknown.within(origin.label)
    for group, fault in faults.items():
        remarks.warn(GROUP_NOT_READ, group=group, cause=replace(fault.message, context=()))
    return grids


def _named_after_group(grid: Grid) -> Grid:
    if grid.names or len(grid.positions) > 1 or not grid.has_waves or not grid.origin.group:
        return grid
    return replace(grid, names=[grid.origin.group.strip("/").replace("/", "-")])
