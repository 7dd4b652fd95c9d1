"""A grid's values in scratch space, as plain arrays in which each point's times lie together."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wavecf.errors import DataError
from wavecf.models.arrays import Ints


@dataclass(frozen=True, eq=False)
class Part:
    """Some points of a variable, with a file for each span of time. Each has the shape (points, steps, levels)."""

    points: Ints
    """Rising."""
    files: Mapping[range, Path]


@dataclass(frozen=True, eq=False)
class Unpacked:
    """The parts of each variable and flag. It serves a `Grid` as its `copy`."""

    parts: Mapping[str, list[Part]]

    def read(self, name: str, own_points: Ints, steps: int) -> np.ndarray:
        try:
            return _read_parts(self.parts[name], own_points, steps)
        except OSError as error:
            raise DataError(f"{error.filename}: the scratch space cannot be read ({error.strerror})") from error


def _read_parts(parts: list[Part], points: Ints, steps: int) -> np.ndarray:
    """Shape (points, steps, levels). Each of the points must be in one of the parts."""
    values = None
    for part in parts:
        rows = np.minimum(np.searchsorted(part.points, points), len(part.points) - 1)
        is_here = part.points[rows] == points
        for span, path in part.files.items() if is_here.any() else ():
            stored = np.load(path, mmap_mode="r")
            if values is None:
                values = np.empty((len(points), steps, stored.shape[2]), stored.dtype)
            values[is_here, span.start : span.stop] = stored[rows[is_here]]
    assert values is not None
    return values
