"""Where files of several runs of a forecast have one time, the latest run wins."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from wavecf.readers.grids.grid import Grid
from wavecf.remarks.reading import SHORTEST_LEADS
from wavecf.remarks.remark import Remarks


def with_latest_runs(grids: Sequence[Grid], remarks: Remarks) -> list[Grid]:
    """Grids of the same points, each with the times of its variables that a later run has too."""
    grids = list(grids)
    runs = {number: grid.runs for number, grid in enumerate(grids) if grid.runs is not None}
    for column in {variable.column for number in runs for variable in grids[number].variables}:
        rivals = [number for number in runs if any(each.column == column for each in grids[number].variables)]
        times = np.unique(np.concatenate([grids[number].seconds for number in rivals]))
        places = {number: np.searchsorted(times, grids[number].seconds) for number in rivals}
        latest = np.full(len(times), -np.inf)
        for number in rivals:
            np.fmax.at(latest, places[number], runs[number])
        for number in rivals:
            is_outdated = runs[number] < latest[places[number]]
            if is_outdated.any():
                grids[number] = replace(grids[number], ceded={**grids[number].ceded, column: is_outdated})
                remarks.note(SHORTEST_LEADS)
    return grids
