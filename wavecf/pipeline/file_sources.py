"""Enters files, pipes and the caller's own data in a plan. Importing this loads the readers."""

from __future__ import annotations

import tempfile
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

import pandas as pd

from wavecf.constants import MIB
from wavecf.errors import DataError, NotARecordError, naming
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.plan import STDIN, Plan
from wavecf.pipeline.station_input import InputFile
from wavecf.readers.files import Kind, kind_of, read_members, read_pandas, read_stream
from wavecf.readers.unpacking.archives import Member, is_archive
from wavecf.readers.unpacking.decoding import too_large
from wavecf.readers.unpacking.marks import MARK_BYTES, is_dataset
from wavecf.records import stations
from wavecf.remarks.call import PASSED_OVER

if TYPE_CHECKING:
    import xarray as xr

_RECENT_GRIDS = 2
"""Files of waves and of wind may alternate."""


class FileSources:
    def __init__(self, plan: Plan, messages: Messages) -> None:
        self._plan = plan
        self._messages = messages
        self._settings = plan.settings

    def add_pandas(self, data: pd.DataFrame | pd.Series, label: str) -> None:
        self._plan.add_reading(read_pandas(data, self._settings), label)

    def add_xarray(self, dataset: xr.Dataset, label: str) -> None:
        self._add_dataset(label, dataset=dataset)

    def add_file(self, path: Path, *, in_folder: bool) -> None:
        """A file is read now only if its rows can decide its station."""
        self._plan.paths.append(path)
        kind = kind_of(path, self._settings)
        known = self._settings.station or stations.id_in(path, ndbc=kind is Kind.NDBC)
        if kind is not Kind.ANY_SITES and (known or not stations.may_name_a_year(path)):
            name = known or stations.from_path(path)
            unread = InputFile(
                path=path, default_station=name, location=path, in_folder=in_folder, unread=True, by_name=not known
            )
            self._plan.station(name).input_files.append(unread)
            return
        try:
            with naming(str(path)):
                file = path.open("rb")
            with file:
                self._add_contents(file, path)
        except DataError as error:
            if in_folder and isinstance(error, NotARecordError):
                with self._messages.gathering() as remarks:
                    remarks.warn(PASSED_OVER, cause=error)
            else:
                self._messages.fail(error)

    def add_stream(self, first_byte: bytes, stream: IO[bytes]) -> None:
        """A pipe, of which the caller has taken the first byte to see that it is not empty."""
        with tempfile.SpooledTemporaryFile(32 * MIB) as spooled:
            spooled.write(first_byte)
            with naming(STDIN):
                for chunk in iter(partial(stream.read, MIB), b""):
                    spooled.write(chunk)
                    if spooled.tell() > self._settings.max_size * MIB:
                        raise too_large(self._settings.max_size)
            self._add_contents(spooled, STDIN)

    def _add_contents(self, file: IO[bytes], name: str | Path) -> None:
        """`name` is a file's path, or the label of a pipe, whose bytes must be kept since it cannot be read again."""
        path = name.absolute() if isinstance(name, Path) else None

        def add_member(member: Member) -> None:
            label = f"{name}/{member.name}"
            if path:
                self._add_dataset(label, path=path, member=member.name)
            else:
                self._add_dataset(label, content=member.content)

        file.seek(0)
        start = file.read(MARK_BYTES)
        if is_dataset(start):
            self._add_dataset(str(name), path=path, content=None if path else start + file.read())
        elif is_archive(file):
            with self._messages.gathering() as remarks:
                for location, reading in read_members(file, Path(name), self._settings, remarks, add_member):
                    self._plan.add_reading(reading, location)
        else:
            self._plan.add_reading(read_stream(file, str(name), self._settings), name, can_reread=path is not None)

    def _add_dataset(self, label: str, **where: Any) -> None:
        """`where` holds the other fields of an `Origin`. Tables are read without loading what reads datasets."""
        from wavecf.readers.grids.describe import describe
        from wavecf.readers.grids.origin import Origin

        with self._messages.gathering() as remarks:
            grids = self._plan.grids
            for grid in describe(Origin(label, **where), self._settings, remarks):
                for earlier in grids[-_RECENT_GRIDS:]:
                    grid = grid.sharing_points_with(earlier)
                grids.append(grid)
