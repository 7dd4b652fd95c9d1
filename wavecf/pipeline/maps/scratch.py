"""Unpacks a region's files once, into scratch space, where reading them tile by tile would unpack them many times.

Providers store a hindcast map by map and compressed, so each tile would otherwise unpack all of it.
"""

import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from filelock import FileLock, Timeout

from wavecf.constants import MIB
from wavecf.errors import DataError
from wavecf.models.arrays import Ints
from wavecf.pipeline.maps.unpacked import Part, Unpacked
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.runner import Runner
from wavecf.readers.grids.grid import Grid
from wavecf.readers.grids.origin import Origin
from wavecf.readers.grids.region import Region
from wavecf.remarks.call import SCRATCH_NOT_SHARED, SCRATCH_USED
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase

WORTH_SCRATCH = 32 * MIB
"""Files go to scratch space if that saves unpacking so many bytes again."""
_MOST_REPEATS = 1.5
_PART_VALUES = 1 << 24
_PREFIX = "wavecf-scratch-"
_LOCK = "in-use"


@dataclass(frozen=True)
class _Copy:
    """A zip's member, or a pipe's bytes, to be made a file of its own."""

    origin: Origin
    path: Path

    @property
    def station(self) -> str:
        return self.origin.label

    def write(self) -> None:
        self.origin.copy_to(self.path)


@dataclass(frozen=True)
class _Block:
    """Whole chunks of one variable, to be written with each point's times together."""

    grid: Grid
    name: str
    points: Ints
    steps: range
    path: Path

    @property
    def station(self) -> str:
        return self.grid.origin.label

    def write(self) -> None:
        np.save(self.path, self.grid.read([self.name], self.points, self.steps)[self.name])


@contextmanager
def unpacked(
    region: Region, tiles: Sequence[Ints], parent: str | Path | None, runner: Runner, messages: Messages
) -> Iterator[Region]:
    """The region, reading from scratch space under `parent` where that pays. The space is removed afterwards."""
    wasteful = [grid for grid in region.grids if _repeats(grid, tiles) > _MOST_REPEATS]
    points = np.concatenate(tiles)
    if sum((_repeats(grid, tiles) - 1) * grid.bytes_a_point * len(points) for grid in wasteful) < WORTH_SCRATCH:
        yield region
        return
    with _folder(Path(parent or tempfile.gettempdir()).absolute()) as folder:
        if not runner.all_see(folder):
            with messages.gathering() as remarks:
                remarks.warn(SCRATCH_NOT_SHARED, folder=folder.parent)
            yield region
            return
        size = sum(grid.bytes_a_point * len(np.unique(grid.own_points(points))) for grid in wasteful)
        size += sum(grid.origin.packed_size() for grid in wasteful if grid.origin.is_packed)
        free = shutil.disk_usage(folder).free
        if size > free:
            raise DataError(
                f"unpacking {region.label} takes {size / MIB:,.0f} MiB, and {folder.parent} has {free / MIB:,.0f} free",
                Phrase("name another folder with {--scratch}, or map a smaller {--box}"),
            )
        messages.tell(SCRATCH_USED, mib=size / MIB, folder=folder)
        in_scratch = dict(zip(wasteful, _unpack(wasteful, points, folder, runner), strict=True))
        yield replace(region, grids=tuple(in_scratch.get(grid, grid) for grid in region.grids))


def _repeats(grid: Grid, tiles: Sequence[Ints]) -> float:
    """How often the tiles would unpack each chunk of its first variable, on average."""
    if grid.origin.dataset is not None or not grid.variables:
        return 1.0
    if grid.origin.is_packed:
        return len(tiles)
    storage = grid.storage[grid.variables[0].name]
    if all(storage.chunk.get(dim, 1) == 1 for dim in storage.space):
        return 1.0
    by_tile = [np.unique(storage.chunk_numbers(grid.own_points(tile))) for tile in tiles]
    return sum(map(len, by_tile)) / len(np.unique(np.concatenate(by_tile)))


def _unpack(grids: Sequence[Grid], points: Ints, folder: Path, runner: Runner) -> list[Grid]:
    copies: list[_Copy] = []
    blocks: list[_Block] = []
    in_scratch = []
    known_parts: dict[bytes, Ints] = {}  # so that files with the same parts share their arrays
    for number, grid in enumerate(grids):
        origin = grid.origin
        if origin.is_packed:
            copies.append(_Copy(origin, folder / f"{number}.copy"))
            origin = replace(origin, path=copies[-1].path, member=None, content=None)
        readable = replace(grid, origin=origin)
        own, steps = np.unique(grid.own_points(points)), len(grid.seconds)
        parts: dict[str, list[Part]] = {name: [] for name in grid.stored_names}
        for name in parts:
            layout = grid.storage[name].blocks(own, _PART_VALUES)
            spans = [range(start, min(start + layout.steps, steps)) for start in range(0, steps, layout.steps)]
            for group in layout.groups:
                its_points = known_parts.setdefault(own[group].tobytes(), own[group])
                files = {span: folder / f"{len(blocks) + place}.npy" for place, span in enumerate(spans)}
                blocks += [_Block(readable, name, its_points, span, path) for span, path in files.items()]
                parts[name].append(Part(its_points, files))
        in_scratch.append(replace(readable, copy=Unpacked(parts)))
    for items in (copies, blocks):
        if len(runner.run(items, _write, label="unpack", large=True)) < len(items):
            raise DataError("the sources could not be unpacked")
    return in_scratch


def _write(item: _Copy | _Block, remarks: Remarks) -> bool:
    try:
        item.write()
    except OSError as error:
        raise DataError(f"cannot write to the scratch space {item.path.parent}: {error.strerror}") from error
    return True


@contextmanager
def _folder(parent: Path) -> Iterator[Path]:
    """A new folder for as long as it is needed. Those that killed runs have left there are removed first."""
    for lock in parent.glob(f"{_PREFIX}*/{_LOCK}"):
        with suppress(Timeout, OSError), FileLock(lock, timeout=0):
            shutil.rmtree(lock.parent)
    with ExitStack() as cleaning:
        try:
            parent.mkdir(parents=True, exist_ok=True)
            folder = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=parent))
            cleaning.callback(shutil.rmtree, folder, ignore_errors=True)
            cleaning.enter_context(FileLock(folder / _LOCK))
        except OSError as error:
            statement = f"cannot make scratch space in {parent}: {error.strerror}"
            raise DataError(statement, Phrase("name another folder with {--scratch}")) from error
        yield folder
