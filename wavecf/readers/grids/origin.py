"""Where a dataset comes from, and how it is opened without harm to this process."""

from __future__ import annotations

import atexit
import functools
import json
import shutil
import subprocess
import sys
import tempfile
import threading
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Any

from wavecf.constants import MIB
from wavecf.errors import DataError
from wavecf.readers.grids.grib import GribGrid, grib_grids, require_eccodes
from wavecf.readers.grids.subsets import Subset
from wavecf.readers.grids.times import with_valid_time
from wavecf.readers.unpacking.checksum import sha256_of
from wavecf.readers.unpacking.decoding import too_large
from wavecf.readers.unpacking.marks import MARK_BYTES, is_grib
from wavecf.records.record import Source
from wavecf.records.stations import is_labelled_simulated
from wavecf.remarks.remark import Remarks

if TYPE_CHECKING:
    import xarray as xr

_PATIENCE_S = 120
_PROBING = threading.Lock()


@dataclass(frozen=True, eq=False)
class Origin:
    """A file, a member of a zip, a pipe's bytes or the caller's dataset. The first two can go to any worker."""

    label: str
    path: Path | None = None
    """Absolute."""
    member: str | None = None
    content: bytes | None = None
    dataset: xr.Dataset | None = None
    grib: GribGrid | None = None
    """Which of a GRIB file's messages it has."""
    subset: Subset | None = None
    group: str | None = None
    """Which of a netCDF file's groups it is. That also has the variables and attributes of those above it."""
    groups: tuple[str, ...] = ()
    """For a file that has been probed, those that hold variables."""

    @contextmanager
    def opened(self) -> Iterator[xr.Dataset]:
        """The dataset, with nothing loaded or decoded. Any failure inside is the file's."""
        try:
            with warnings.catch_warnings(action="ignore"), ExitStack() as stack:
                if self.dataset is not None:
                    dataset = self.dataset
                elif self.grib:
                    dataset = self.grib.dataset(stack.enter_context(self._on_disk()))
                else:
                    dataset = _open(stack.enter_context(self._on_disk()), self.group, stack)
                dataset = with_valid_time(dataset)
                yield self.subset.of(dataset) if self.subset else dataset
        except DataError as error:
            raise error.within(self.label) from error
        except (FileNotFoundError, PermissionError) as error:
            raise DataError(f"{self.path}: {error.strerror}; a cluster's workers need it at this same path") from error
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RuntimeError, OverflowError) as error:
            damage = DataError(f"it is damaged, or laid out in a way that wavecf cannot read ({error})")
            raise damage.within(self.label) from error

    def probed(self, max_size: float, remarks: Remarks) -> list[Origin]:
        """Itself, or one for each grid of a GRIB file. A file is tried in another process first.

        Raises DataError for one that cannot be opened.
        """
        if self.dataset is not None:
            return [self]
        try:
            with self._on_disk() as path, path.open("rb") as file, _PROBING:
                as_grib = is_grib(file.read(MARK_BYTES))
                if as_grib:
                    require_eccodes()
                answer = _probed(path, as_grib=as_grib)
            if "fault" in answer:
                raise DataError(f"it is damaged ({answer['fault']})", "get it again")
            if not as_grib:
                return [replace(self, groups=tuple(answer["groups"]))]
            grids = grib_grids(answer["headers"], remarks)
            if any(16 * grid.points > max_size * MIB for grid in grids):
                raise too_large(max_size)
        except DataError as error:
            raise error.within(self.label) from error
        except (ValueError, LookupError) as error:
            raise DataError(f"it is damaged ({error})", "get it again").within(self.label) from error
        return [replace(self, grib=grid) for grid in grids]

    def source(self, *, checksum: bool = True) -> Source:
        """A file of over 1 GiB has no checksum, which would take longer than reading a point of it."""
        source = Source(self.label, "", simulated=is_labelled_simulated(self.label))
        if not checksum or self.dataset is not None or (self.path and self.path.stat().st_size > 1024 * MIB):
            return source
        if self.path and not self.member:
            status = self.path.stat()
            return replace(source, sha256=_remembered_sha256(self.path, (status.st_mtime_ns, status.st_size)))
        with self._on_disk() as path:
            return replace(source, sha256=_sha256(path))

    @property
    def is_packed(self) -> bool:
        """Whether it must be copied out of a zip, or out of memory, each time that it is opened."""
        return self.member is not None or self.content is not None

    def packed_size(self) -> int:
        """The bytes of such a copy."""
        if self.path and self.member:
            with zipfile.ZipFile(self.path) as archive:
                return archive.getinfo(self.member).file_size
        return len(self.content or b"")

    def copy_to(self, copy: Path) -> None:
        with copy.open("wb") as file:
            if self.path and self.member:
                with zipfile.ZipFile(self.path) as archive, archive.open(self.member) as member:
                    shutil.copyfileobj(member, file)
            else:
                file.write(self.content or b"")

    @contextmanager
    def _on_disk(self) -> Iterator[Path]:
        if self.path and not self.member:
            yield self.path
            return
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, "copy.nc")
            self.copy_to(copy)
            yield copy


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return sha256_of(file)


@functools.lru_cache(maxsize=4096)
def _remembered_sha256(path: Path, _version: tuple[int, int]) -> str:
    """Each station of a file asks for it."""
    return _sha256(path)


def _open(path: Path, group: str | None, stack: ExitStack) -> xr.Dataset:
    import xarray as xr

    options: dict[str, Any] = {"decode_cf": False, "cache": False, "create_default_indexes": False}
    with path.open("rb") as file:
        if file.read(3) == b"CDF":
            return stack.enter_context(xr.open_dataset(path, engine="netcdf4", **options))
    if group is None:
        return stack.enter_context(xr.open_dataset(path, engine="h5netcdf", phony_dims="sort", **options))
    import h5netcdf

    hdf = stack.enter_context(h5netcdf.File(path, phony_dims="access", decode_vlen_strings=True))
    dataset = xr.Dataset()
    for level in (*reversed(PurePosixPath(group).parents), group):
        inner = xr.open_dataset(xr.backends.H5NetCDFStore(hdf, group=str(level), mode="r"), **options)
        outer = dataset.drop_dims([dim for dim, size in inner.sizes.items() if dataset.sizes.get(dim, size) != size])
        coordinates = xr.Coordinates({**outer.variables, **inner.variables}, indexes={})
        dataset = xr.Dataset(coords=coordinates, attrs=outer.attrs | inner.attrs)
    return dataset


def _probed(path: Path, *, as_grib: bool) -> dict[str, Any]:
    """The helper process's answer; see `probe`."""
    if _helper().poll() is not None:
        _helper.cache_clear()
    helper = _helper()
    assert helper.stdin and helper.stdout
    watchdog = threading.Timer(_PATIENCE_S + path.stat().st_size / MIB, helper.kill)
    watchdog.start()
    try:
        print(json.dumps([str(path), as_grib]), file=helper.stdin, flush=True)
        answer = helper.stdout.readline()
    finally:
        watchdog.cancel()
    if not answer:
        helper.wait()
        return {"fault": "it crashes the library that reads it"}
    return dict(json.loads(answer))


@cache
def _helper() -> subprocess.Popen[str]:
    script = [sys.executable, "-P", str(Path(__file__).with_name("probe.py"))]
    helper = subprocess.Popen(
        script, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    )
    atexit.register(helper.communicate)  # it also ends with its input, so it cannot outlive this process
    atexit.register(helper.kill)
    return helper
