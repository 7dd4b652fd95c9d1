"""How a variable is stored, and how its points are read so that each of its chunks is unpacked once."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from wavecf.models.arrays import Ints

if TYPE_CHECKING:
    import xarray as xr

_BLOCK_VALUES = 1 << 22
"""How many values are asked of a file at once, unless one chunk has more."""


@dataclass(frozen=True)
class Blocks:
    """Some points of a variable, parted into blocks of whole chunks."""

    groups: list[Ints]
    """For each block of space, the places among the points of those that lie in it."""
    steps: int
    """The times in a block."""


@dataclass(frozen=True, kw_only=True)
class Storage:
    sizes: Mapping[str, int]
    """Of each dimension, in the order in which the file has them."""
    chunk: Mapping[str, int]
    """A chunk's extent along each. It is 1 in a variable without chunks, of which any part can be read alone."""
    space: Mapping[str, int]
    """The sizes of the dataset's dimensions of space, along which its points are numbered."""
    time_dim: str
    dtype: np.dtype

    @classmethod
    def of(cls, variable: xr.Variable, space: Mapping[str, int], time_dim: str) -> Storage:
        sizes = {str(dim): size for dim, size in variable.sizes.items()}
        stated = variable.encoding.get("preferred_chunks") or {}
        chunk = {dim: min(int(stated.get(dim, 1)), size) for dim, size in sizes.items()}
        return cls(sizes=sizes, chunk=chunk, space=space, time_dim=time_dim, dtype=variable.dtype)

    @property
    def level_dims(self) -> list[str]:
        """The dimensions that are neither time nor space."""
        return [dim for dim in self.sizes if dim != self.time_dim and dim not in self.space]

    @property
    def levels(self) -> int:
        return math.prod(self.sizes[dim] for dim in self.level_dims)

    def indices(self, points: Ints) -> dict[str, Ints]:
        """Where the points lie along each dimension of space that the variable has."""
        along_each = np.unravel_index(points, tuple(self.space.values())) if self.space else ()
        return {dim: index for dim, index in zip(self.space, along_each, strict=True) if dim in self.sizes}

    def chunk_numbers(self, points: Ints) -> Ints:
        """The same number for points that share their chunks."""
        return self._numbers(points, self.chunk)

    def blocks(self, points: Ints, most_values: int) -> Blocks:
        """A block grows from one chunk, first along the dimension that the file stores last."""
        extents = dict(self.sizes) | {dim: int(np.ptp(index)) + 1 for dim, index in self.indices(points).items()}
        shape = dict(self.chunk) | {dim: self.sizes[dim] for dim in self.level_dims}
        for dim in reversed(list(self.sizes)):
            values = math.prod(min(shape[each], extents[each]) for each in shape)
            shape[dim] *= max(most_values // values, 1)
            if shape[dim] < extents[dim]:
                break
            shape[dim] = self.sizes[dim]
        numbers = self._numbers(points, shape)
        order = np.argsort(numbers, kind="stable")
        groups = np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1)
        return Blocks(groups, shape.get(self.time_dim, 1 << 62))

    def _numbers(self, points: Ints, shape: Mapping[str, int]) -> Ints:
        numbers = np.zeros(len(points), np.int64)
        for dim, index in self.indices(points).items():
            numbers = numbers * self.sizes[dim] + index // shape[dim]
        return numbers


def read_points(
    variable: xr.Variable, points: Ints, *, dims: Mapping[str, int], time_dim: str, steps: range
) -> np.ndarray:
    """A variable as it is stored, shape (points, steps, levels). `dims` are those of space."""
    storage = Storage.of(variable, dims, time_dim)
    blocks = storage.blocks(points, _BLOCK_VALUES)
    values = np.empty((len(points), len(steps), storage.levels), variable.dtype)
    for group in blocks.groups:
        indices = storage.indices(points[group])
        box = {dim: slice(int(index.min()), int(index.max()) + 1) for dim, index in indices.items()}
        within_box = tuple(index - box[dim].start for dim, index in indices.items())
        for start in range(steps.start, steps.stop, blocks.steps):
            stop = min(start + blocks.steps, steps.stop)
            block = variable.isel(box | {time_dim: slice(start, stop)}, missing_dims="ignore").load()
            if time_dim not in block.dims:
                block = block.set_dims({time_dim: 1, **block.sizes})  # type: ignore[no-untyped-call]
            picked = block.transpose(*indices, time_dim, *storage.level_dims).values[within_box]
            values[group, start - steps.start : stop - steps.start] = picked.reshape(
                -1, block.sizes[time_dim], storage.levels
            )
    return values
