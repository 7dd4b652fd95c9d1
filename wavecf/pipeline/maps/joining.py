"""Joins files that follow one another in time, so that a point of a thousand files costs no more than one of one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from wavecf.models.arrays import Ints
from wavecf.readers.grids.grid import Grid
from wavecf.readers.grids.variables import DatasetVariable

Raw = dict[str, np.ndarray]


def joined_in_time(grids: Sequence[Grid], points: Ints) -> Iterator[tuple[Grid, Raw]]:
    """Each run of files that are alike, as one grid with the stored values of the points."""
    runs: list[list[Grid]] = []
    for grid in sorted(grids, key=lambda grid: grid.seconds[0]):
        run = next((run for run in runs if _continues(run[-1], grid)), None)
        if run is None:
            runs.append([grid])
        else:
            run.append(grid)
    for run in runs:
        yield (run[0], run[0].raw(points)) if len(run) == 1 else (_as_one(run), _raw(run, points))


def _continues(earlier: Grid, later: Grid) -> bool:
    """Whether the two differ only in their times, and in the scale and offset of their packing."""

    def kind(grid: Grid) -> object:
        variables = [replace(each, packing=replace(each.packing, scale=1, offset=0)) for each in grid.variables]
        layout = [(grid.storage[name].levels, grid.storage[name].dtype) for name in grid.stored_names]
        return variables, layout, grid.provider, grid.spectra, id(grid.nearest)

    if earlier.ceded or later.ceded:
        return False
    return bool(earlier.seconds.max() < later.seconds.min()) and kind(earlier) == kind(later)


def _as_one(run: Sequence[Grid]) -> Grid:
    steps = [len(grid.seconds) for grid in run]

    def variable(in_each: Sequence[DatasetVariable]) -> DatasetVariable:
        packings = [each.packing for each in in_each]
        if len(set(packings)) == 1:
            return in_each[0]
        scale = np.repeat([packing.scale for packing in packings], steps)[:, None]
        offset = np.repeat([packing.offset for packing in packings], steps)[:, None]
        return replace(in_each[0], packing=replace(packings[0], scale=scale, offset=offset))

    variables = tuple(map(variable, zip(*(grid.variables for grid in run), strict=True)))
    return replace(run[0], seconds=np.concatenate([grid.seconds for grid in run]), variables=variables)


def _raw(run: Sequence[Grid], points: Ints) -> Raw:
    steps = sum(len(grid.seconds) for grid in run)
    storage = run[0].storage
    raw = {
        name: np.empty((len(points), steps, storage[name].levels), storage[name].dtype) for name in run[0].stored_names
    }
    start = 0
    for grid in run:
        for name, values in grid.raw(points).items():
            raw[name][:, start : start + len(grid.seconds)] = values
        start += len(grid.seconds)
    return raw
