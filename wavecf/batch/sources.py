"""From SOURCE arguments to stations: which files, pipes and stored records belong to each.

Planning reads as little as it can, and `StationInput.load` does the rest, so that only the stations in work are held
in memory.
"""

import os
import stat
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import IO, cast

import pandas as pd

from wavecf.batch.messages import Messages
from wavecf.batch.station_input import Part, StationInput
from wavecf.errors import DataError, NotARecordError, OptionError
from wavecf.readers.files import Reading, names_its_stations, naming, read_pandas, read_path, read_stream
from wavecf.readers.unpack import MIB, too_large
from wavecf.records import stations
from wavecf.settings.options import when
from wavecf.settings.reading import ReadSettings
from wavecf.store import last_input
from wavecf.store.folder import Store

STDIN = "stdin"
_HELD_BYTES = 256 * MIB
"""Files read for their station column are held up to this size in all; the rest are read again when needed."""


class Plan:
    """The stations that some sources hold, in the order of their first mention."""

    def __init__(self, settings: ReadSettings, messages: Messages) -> None:
        self.settings, self._messages = settings, messages
        self.from_last_input = False
        self._stations: dict[str, StationInput] = {}
        self._held = 0

    @property
    def stations(self) -> list[StationInput]:
        return list(self._stations.values())

    def add_sources(self, sources: Sequence[str]) -> "Plan":
        for source in dict.fromkeys(sources):
            try:
                self._add_source(source)
            except DataError as error:
                self._messages.fail(error)
        return self._checked()

    def add_data(self, data: object) -> "Plan":
        """What the Python API was given: a pandas object, a source, or several sources."""
        if isinstance(data, pd.DataFrame | pd.Series):
            self.add_reading(read_pandas(data, self.settings), "data")
            return self
        sources = [data] if isinstance(data, str | os.PathLike) else cast(Sequence[str], data)
        return self.add_sources([os.fspath(source) for source in sources])

    def add_default(self) -> "Plan":
        """Standard input if it is a pipe or a file with data, else what the last `fit` or `ingest` read."""
        if _stdin_is_redirected() and self._add_stream(sys.stdin.buffer, STDIN):
            return self
        recalled = last_input.recall(Path(self.settings.store))
        if recalled is None:
            raise OptionError("no SOURCE, and nothing read before; run `wavecf fit FILE` or `wavecf ingest FILE` first")
        command, remembered = recalled
        self.from_last_input = True
        self._messages.note(
            f"no SOURCE, so using all that the last {command} read: {', '.join(r.station for r in remembered)}"
        )
        for entry in remembered:
            if entry.copy is None:
                self._add_stored(entry.station)
            else:
                self._station(entry.station).remembered.append(entry)
        return self._checked()

    def sources_again(self, files: Sequence[str]) -> list[str]:
        """SOURCE arguments for a plan that had none, given the names of the files behind its records."""
        if all(station.only_stored for station in self.stations):
            return [station.station for station in self.stations]
        return ["-" if name == STDIN else name for name in dict.fromkeys(files)]

    def add_reading(self, reading: Reading, default: str, path: Path | None = None) -> None:
        default = self.settings.station or default
        self._held += sum(int(piece.rows.memory_usage().sum()) for piece in reading.pieces)
        for key in dict.fromkeys(stations.key(p.station or default) for p in reading.pieces) or [stations.key(default)]:
            own = [piece for piece in reading.pieces if stations.key(piece.station or default) == key]
            held = replace(reading, pieces=own) if path is None or self._held < _HELD_BYTES else None
            self._station((own and own[0].station) or default).parts.append(Part(path, default, reading=held))

    def _checked(self) -> "Plan":
        if self.stations and not any(station.parts for station in self.stations):
            why = "on a record that was read before; ingest its files again with it"
            self._messages.add(
                self.settings.warnings(**when(True, why, "column date_format utc_offset strict max_size"))
            )
        return self

    def _add_source(self, source: str) -> None:
        path = Path(source)
        if source == "-":
            if sys.stdin is None or not self._add_stream(sys.stdin.buffer, STDIN):
                raise DataError("standard input is empty; the command before it in the pipeline may have failed")
        elif not source.strip():
            raise DataError("a SOURCE is empty; is a shell variable unset?")
        elif not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on names that are too long)
            self._add_stored(source)
        elif path.is_dir():
            if Store(Path(self.settings.store)).holds(source):
                self._messages.note(f"reading the folder {source}, not the stored station of that name")
            inside = list(_walk(path))
            if not inside:
                raise DataError(f"{source}: the folder holds no files")
            for file in inside:
                self._add_file(file, in_folder=True)
        elif path.is_file():
            self._add_file(path, in_folder=False)
        else:
            with naming(source), path.open("rb") as pipe:
                filled = self._add_stream(pipe, STDIN)
            if not filled:
                raise DataError(f"{source}: the pipe is empty")

    def _add_stored(self, station: str) -> None:
        if not Store(Path(self.settings.store)).holds(station):
            raise DataError(f"{station}: no such file, folder or station in the store {self.settings.store}")
        stored = self._station(station).stored
        if stations.key(station) not in map(stations.key, stored):
            stored.append(station)

    def _add_file(self, path: Path, *, in_folder: bool) -> None:
        default = self.settings.station or stations.from_path(path)
        if self.settings.station or not names_its_stations(path, self.settings):
            self._station(default).parts.append(Part(path, default, in_folder, by_name=True))
            return
        try:
            self.add_reading(read_path(path, self.settings), default, path)
        except DataError as error:
            if in_folder and isinstance(error, NotARecordError):
                self._messages.warn(f"passed over {error}")
            else:
                self._messages.fail(error)

    def _add_stream(self, stream: IO[bytes], label: str) -> bool:
        """Whether there was any data."""
        with tempfile.SpooledTemporaryFile(32 * MIB) as copy:
            with naming(label):
                while chunk := stream.read(MIB):
                    copy.write(chunk)
                    if copy.tell() > self.settings.max_size * MIB:
                        raise too_large(self.settings.max_size)
            if not copy.tell():
                return False
            self.add_reading(read_stream(copy, label, self.settings), label)
        return True

    def _station(self, name: str) -> StationInput:
        name = stations.canonical(self.settings.station or name)
        return self._stations.setdefault(stations.key(name), StationInput(name, self.settings))


def _stdin_is_redirected() -> bool:
    try:
        mode = os.fstat(sys.stdin.fileno()).st_mode
    except (OSError, ValueError, AttributeError):
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode) or stat.S_ISSOCK(mode)


def _walk(folder: Path) -> Iterator[Path]:
    """Files at any depth, in order; not hidden ones, nor a store's own bookkeeping."""
    own = ("_ledgers", "_locks", "_cache", "__MACOSX", last_input.FILE_NAME)

    def refuse(error: OSError) -> None:
        raise DataError(f"{error.filename}: {error.strerror}")

    for top, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith(".") and name not in own)
        paths = (Path(top, name) for name in sorted(names) if not name.startswith(".") and name not in own)
        yield from (path for path in paths if path.is_file() or not path.exists())
