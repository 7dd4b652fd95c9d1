"""From SOURCE arguments, or the API's data, to a plan of stations.

Planning reads as little as it can, and `StationInput.load` does the rest, so that only the stations in work are held
in memory.
"""

import os
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from enum import Enum, auto
from functools import partial
from pathlib import Path
from typing import IO, Any

import pandas as pd

from wavecf.batch.grid_sites import add_grid_sites
from wavecf.batch.messages import Messages
from wavecf.batch.paths import files_in, paths_beside, stdin_is_redirected, wildcard_matches
from wavecf.batch.plan import STDIN, Plan
from wavecf.batch.station_input import InputFile
from wavecf.errors import DataError, NotARecordError, OptionError
from wavecf.readers.files import Kind, kind_of, naming, read_members, read_pandas, read_stream
from wavecf.readers.grids.describe import describe
from wavecf.readers.grids.origin import MARKS, Origin
from wavecf.readers.unpacking.archives import Member, is_archive
from wavecf.readers.unpacking.decoding import MIB, too_large
from wavecf.records import stations
from wavecf.remarks.call import FOLDER_NOT_STATION, LAST_INPUT_USED, PASSED_OVER
from wavecf.settings.options import Unused
from wavecf.settings.reading import ReadSettings
from wavecf.store import last_input
from wavecf.store.folder import Store
from wavecf.wording import suggestion

_TEXT_OPTIONS = (
    "column",
    "provider",
    "encoding",
    "date_format",
    "utc_offset",
    "timezone",
    "keep",
    "strict",
    "max_size",
)


_RECENT_GRIDS = 2
"""Files of waves and of wind may alternate."""


class NoSource(Enum):
    """What a command reads when it is given no SOURCE."""

    STDIN = auto()
    STDIN_OR_LAST_INPUT = auto()


def plan_sources(
    data: object, settings: ReadSettings, messages: Messages, *, whole_grids: bool = False, shares_options: bool = False
) -> Plan:
    """`data` is a source, a pandas object or an xarray Dataset; a list of them; or `NoSource`.

    With `whole_grids`, netCDF sources stay in the plan's `grids`, and give no stations. With `shares_options`, the
    settings also serve other sources, so one that has no effect here is no fault.
    """
    plan = Plan(settings)
    planner = _Planner(plan, messages)
    if isinstance(data, NoSource):
        planner.add_default(data)
    else:
        planner.add_data(data)
    if not whole_grids:
        add_grid_sites(plan, messages)
    with messages.gathering() as remarks:
        plan.part_by_folder(remarks)
        if plan.stations and not shares_options:
            settings.warn_of_unused(remarks, *_unused_options(plan))
    return plan


def _unused_options(plan: Plan) -> Iterator[Unused]:
    if not plan.grids:
        yield Unused(["at"], "without a netCDF or GRIB source")
    if not any(station.input_files for station in plan.stations):
        yield Unused(_TEXT_OPTIONS, "on a record that was read before; ingest its files again with it")


class _Planner:
    """Enters each kind of source in a plan. One source that fails leaves the others alone."""

    def __init__(self, plan: Plan, messages: Messages) -> None:
        self._plan = plan
        self._messages = messages
        self._settings = plan.settings
        self._store = Store(Path(plan.settings.store))

    def add_data(self, data: Any) -> None:
        is_one = isinstance(data, str | bytes | Mapping | pd.DataFrame | pd.Series) or not isinstance(data, Iterable)
        items = [data] if is_one else list(data)
        sources = []
        for number, item in enumerate(items, start=1):
            label = "data" if len(items) == 1 else f"data{number}"
            if isinstance(item, str | os.PathLike):
                sources.append(os.fspath(item))
            elif isinstance(item, pd.DataFrame | pd.Series):
                self._plan.add_reading(read_pandas(item, self._settings), label)
            elif "xarray" in sys.modules and isinstance(item, sys.modules["xarray"].Dataset):
                self._add_dataset(Origin(label, dataset=item))
            else:
                raise OptionError(
                    f"the data must be a pandas object, an xarray Dataset, a path or a station, "
                    f"not {type(item).__name__}"
                )
        for source in dict.fromkeys(sources):
            try:
                self._add_source(source)
            except DataError as error:
                self._messages.fail(error)

    def add_default(self, default: NoSource) -> None:
        if stdin_is_redirected() and self._add_stream(sys.stdin.buffer):
            return
        if default is NoSource.STDIN:
            raise OptionError(
                "no SOURCE, and nothing on standard input; the command before it in a pipeline may have failed"
            )
        recalled = last_input.recall(self._store.root)
        if recalled is None:
            raise OptionError("no SOURCE, and nothing read before; run `wavecf fit FILE` or `wavecf ingest FILE` first")
        command, remembered = recalled
        self._plan.from_last_input = True
        with self._messages.gathering() as remarks:
            remarks.note(LAST_INPUT_USED, command=command, stations=[entry.station for entry in remembered])
        for entry in remembered:
            if entry.copy is None:
                self._add_stored(entry.station)
            else:
                self._plan.station(entry.station).remembered.append(entry)

    def _add_source(self, source: str) -> None:
        path = Path(source)
        if source == "-":
            if sys.stdin is None or not self._add_stream(sys.stdin.buffer):
                raise DataError("standard input is empty; the command before it in the pipeline may have failed")
        elif not source.strip():
            raise DataError("a SOURCE is empty; is a shell variable unset?")
        elif not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on names that are too long)
            matches = wildcard_matches(source)
            for match in matches:
                self._add_source(match)
            if not matches:
                self._add_stored(source)
        elif path.is_dir():
            self._add_folder(source)
        elif path.is_file():
            self._add_file(path, in_folder=False)
        else:
            with naming(source), path.open("rb") as pipe:
                had_data = self._add_stream(pipe)
            if not had_data:
                raise DataError(f"{source}: the pipe is empty")

    def _add_stored(self, name: str) -> None:
        if not self._store.holds(name):
            raise DataError(
                f"{name}: no such file, folder or station in the store {self._settings.store}",
                suggestion(name, [*self._store.names(), *paths_beside(name)]),
            )
        stored = self._plan.station(name).stored
        if stations.key(name) not in map(stations.key, stored):
            stored.append(name)

    def _add_folder(self, source: str) -> None:
        if self._store.holds(source):
            with self._messages.gathering() as remarks:
                remarks.note(FOLDER_NOT_STATION, folder=source)
        files = list(files_in(Path(source)))
        if not files:
            raise DataError(f"{source}: the folder holds no files")
        for file in files:
            self._add_file(file, in_folder=True)

    def _add_file(self, path: Path, *, in_folder: bool) -> None:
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

    def _add_stream(self, stream: IO[bytes]) -> bool:
        """Returns whether there was any data."""
        with tempfile.SpooledTemporaryFile(32 * MIB) as spooled:
            with naming(STDIN):
                for chunk in iter(partial(stream.read, MIB), b""):
                    spooled.write(chunk)
                    if spooled.tell() > self._settings.max_size * MIB:
                        raise too_large(self._settings.max_size)
            if not spooled.tell():
                return False
            self._add_contents(spooled, STDIN)
        return True

    def _add_contents(self, file: IO[bytes], name: str | Path) -> None:
        """`name` is a file's path, or the label of a pipe, whose bytes must be kept since it cannot be read again."""
        path = name.absolute() if isinstance(name, Path) else None

        def add_member(member: Member) -> None:
            label = f"{name}/{member.name}"
            self._add_dataset(Origin(label, path, member.name) if path else Origin(label, content=member.content))

        file.seek(0)
        mark = file.read(4)
        if mark in MARKS:
            self._add_dataset(Origin(str(name), path) if path else Origin(str(name), content=mark + file.read()))
        elif is_archive(file):
            with self._messages.gathering() as remarks:
                for location, reading in read_members(file, Path(name), self._settings, remarks, add_member):
                    self._plan.add_reading(reading, location)
        else:
            self._plan.add_reading(read_stream(file, str(name), self._settings), name, can_reread=path is not None)

    def _add_dataset(self, origin: Origin) -> None:
        with self._messages.gathering() as remarks:
            grids = self._plan.grids
            for grid in describe(origin, self._settings, remarks):
                for earlier in grids[-_RECENT_GRIDS:]:
                    grid = grid.sharing_points_with(earlier)
                grids.append(grid)
