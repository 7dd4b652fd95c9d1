"""From SOURCE arguments, or the API's data, to a plan of stations.

Planning reads as little as it can, and `StationInput.load` does the rest, so that only the stations in work are held
in memory.
"""

import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from enum import Enum, auto
from functools import cached_property
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

import pandas as pd

from wavecf.errors import DataError, OptionError, naming
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.paths import files_in, paths_beside, stdin_is_redirected, wildcard_matches
from wavecf.pipeline.plan import STDIN, Plan
from wavecf.records import stations
from wavecf.remarks.call import FOLDER_NOT_STATION, LAST_INPUT_USED
from wavecf.settings.options import Unused
from wavecf.settings.reading import IngestSettings, ReadSettings
from wavecf.store import last_input
from wavecf.store.folder import Store
from wavecf.wording import suggestion

if TYPE_CHECKING:
    from wavecf.pipeline.file_sources import FileSources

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
    if not isinstance(settings, IngestSettings):  # snapshots add up to records in a store
        plan.refuse_a_snapshot()
    if plan.grids and not whole_grids:
        from wavecf.pipeline.grid_sites import add_grid_sites

        add_grid_sites(plan, messages)
    with messages.gathering() as remarks:
        plan.part_by_folder(remarks)
        if plan.stations and not shares_options:
            settings.warn_of_unused(remarks, *_unused_options(plan))
    return plan


def _unused_options(plan: Plan) -> Iterator[Unused]:
    if not plan.grids:
        yield Unused(["at"], "without a netCDF or GRIB source")
    files = [file for station in plan.stations for file in station.input_files]
    datasets = {Path(grid.origin.label) for grid in plan.grids}
    if all(file.location in datasets for file in files):
        yield Unused(["encoding", "date_format", "utc_offset", "timezone", "strict"], "on netCDF, GRIB or a Dataset")
    if not files:
        yield Unused(_TEXT_OPTIONS, "on a record that was read before; ingest its files again with it")


class _Planner:
    """Enters each kind of source in a plan. One source that fails leaves the others alone."""

    def __init__(self, plan: Plan, messages: Messages) -> None:
        self._plan = plan
        self._messages = messages
        self._settings = plan.settings
        self._store = Store(Path(plan.settings.store))

    @cached_property
    def _files(self) -> "FileSources":
        """A stored record needs no reader, so they are loaded only for the first source of another kind."""
        from wavecf.pipeline.file_sources import FileSources

        return FileSources(self._plan, self._messages)

    def add_data(self, data: Any) -> None:
        is_one = isinstance(data, str | bytes | Mapping | pd.DataFrame | pd.Series) or not isinstance(data, Iterable)
        items = [data] if is_one else list(data)
        sources = []
        for number, item in enumerate(items, start=1):
            label = "data" if len(items) == 1 else f"data{number}"
            if isinstance(item, str | os.PathLike):
                sources.append(os.fspath(item))
            elif isinstance(item, pd.DataFrame | pd.Series):
                self._files.add_pandas(item, label)
            elif "xarray" in sys.modules and isinstance(item, sys.modules["xarray"].Dataset):
                self._files.add_xarray(item, label)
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
        is_redirected = stdin_is_redirected()
        if is_redirected and self._add_stream(sys.stdin.buffer):
            return
        if default is NoSource.STDIN:
            raise OptionError(
                "no SOURCE, and nothing on standard input; the command before it in a pipeline may have failed"
            )
        recalled = last_input.recall(self._store.root)
        if recalled is None:
            raise OptionError("no SOURCE, and nothing read before; run `wavecf fit FILE` or `wavecf ingest FILE` first")
        self._plan.from_last_input = True
        with self._messages.gathering() as remarks:
            remarks.note_or_warn(
                LAST_INPUT_USED,
                serious=is_redirected,
                is_redirected=is_redirected,
                command=recalled.command,
                stations=[entry.station for entry in recalled.stations],
            )
        self._messages.names_stations = len(recalled.stations) > 1
        self._messages.add(recalled.set_aside)
        for entry in recalled.stations:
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
            self._files.add_file(path, in_folder=False)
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
            self._files.add_file(file, in_folder=True)

    def _add_stream(self, stream: IO[bytes]) -> bool:
        """Returns whether there was any data."""
        with naming(STDIN):
            first_byte = stream.read(1)
        if first_byte:
            self._files.add_stream(first_byte, stream)
        return bool(first_byte)
