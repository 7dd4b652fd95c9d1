"""Which files, pipes and stored records belong to each station."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from wavecf.constants import MIB
from wavecf.errors import DataError
from wavecf.pipeline.station_input import InputFile, StationInput
from wavecf.records import stations
from wavecf.records.reading import SNAPSHOT, Piece, Reading
from wavecf.remarks.call import SITES_BY_FOLDER
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings

if TYPE_CHECKING:
    from wavecf.readers.grids.grid import Grid

STDIN = "stdin"
_SNAPSHOT_STATIONS = 5
_HELD_BYTES = 256 * MIB
"""Files read for their station column are held up to this size in all; the rest are read again when needed."""


class Plan:
    """The stations that some sources hold, in the order of their first mention."""

    def __init__(self, settings: ReadSettings) -> None:
        self.settings = settings
        self.from_last_input = False
        self.paths: list[Path] = []
        """Every file that the sources name."""
        self.grids: list[Grid] = []
        self._stations: dict[str, StationInput] = {}
        self._held_bytes = 0

    @property
    def stations(self) -> list[StationInput]:
        return list(self._stations.values())

    def find(self, name: str) -> StationInput | None:
        return self._stations.get(stations.key(name))

    def station(self, name: str) -> StationInput:
        """The station of this name, which is entered if it is new. Under `--station`, all names mean that one."""
        name = stations.canonical(self.settings.station or name)
        return self._stations.setdefault(stations.key(name), StationInput(name, self.settings))

    def add_reading(self, reading: Reading, name: str | Path, *, can_reread: bool = False) -> None:
        """Gives each station its pieces of an input that has been read. `name` is its path, or a pipe's label."""
        location = name if isinstance(name, Path) else None
        years = reading.years if location else None
        if self.settings.station:
            default, has_id = self.settings.station, True
        elif location:
            default = stations.from_path(location, years, ndbc=reading.ndbc)
            has_id = stations.id_in(location, ndbc=reading.ndbc) is not None
        else:
            default, has_id = str(name), False

        self._held_bytes += sum(int(piece.rows.memory_usage().sum()) for piece in reading.pieces)
        let_go = can_reread and self._held_bytes >= _HELD_BYTES
        by_station: dict[str, list[Piece]] = {}
        for piece in reading.pieces:
            by_station.setdefault(stations.key(piece.name(default)), []).append(piece)
        for pieces in by_station.values() or [[]]:  # a file with no rows still has a station, to fail as
            file = InputFile(
                path=location,
                default_station=default,
                location=location,
                reading=None if let_go else replace(reading, pieces=pieces),
                years=years,
                by_name=not has_id and not any(piece.station or piece.suffix for piece in pieces),
            )
            self.station(pieces[0].name(default) if pieces else default).input_files.append(file)

    def refuse_a_snapshot(self) -> None:
        """Raises DataError if all that there is is one table with a row for each of many stations."""
        files = [file for station in self.stations for file in station.input_files]
        readings = [file.reading for file in files if file.reading]
        if len(readings) < max(len(self.stations), _SNAPSHOT_STATIONS) or self.grids:
            return
        is_one_table = len({reading.source for reading in readings}) == 1
        if is_one_table and all(sum(len(piece.rows) for piece in reading.pieces) == 1 for reading in readings):
            raise DataError(SNAPSHOT).within(readings[0].source.name)

    def part_by_folder(self, remarks: Remarks) -> None:
        """Makes two sites of `north/waves.csv` and `south/waves.csv`, named after their folders."""
        unparted = self.stations
        self._stations = {}
        for station in unparted:
            loose = [(file, file.location) for file in station.input_files if file.by_name and file.location]
            folders = stations.site_folders([(location.absolute().parent, file.years) for file, location in loose])
            if len(set(folders)) > 1:
                station.input_files = [file for file in station.input_files if not (file.by_name and file.location)]
                names = [f"{folder}-{station.station}" if folder else station.station for folder in folders]
                for (file, _), name in zip(loose, names, strict=True):
                    self.station(name).input_files.append(replace(file, default_station=name))
                remarks.note(SITES_BY_FOLDER, sites=list(dict.fromkeys(names)))
            if station.input_files or station.stored or station.remembered:
                rest = self.station(station.station)
                rest.input_files += station.input_files
                rest.stored = station.stored
                rest.remembered = station.remembered

    def sources_again(self, files: Sequence[str]) -> list[str]:
        """SOURCE arguments for a plan that had none, given the names of the files behind its records."""
        if all(station.only_stored for station in self.stations):
            return [station.station for station in self.stations]
        return ["-" if name == STDIN else name for name in dict.fromkeys(files)]
