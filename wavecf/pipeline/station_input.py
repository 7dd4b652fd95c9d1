"""One station's files, pipes and stored records, and how they become its record."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import cast

import numpy as np

from wavecf.errors import DataError, EmptyError, NotARecordError
from wavecf.records import stations
from wavecf.records.column_sets import ColumnSet
from wavecf.records.file_rows import FileRows, described
from wavecf.records.merge import Rank, merge, stack
from wavecf.records.reading import Piece, Reading
from wavecf.records.record import Record
from wavecf.records.same_site import refuse_two_sites
from wavecf.records.spreading import DIRECTIONAL
from wavecf.remarks.call import PASSED_OVER
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings
from wavecf.store.folder import Store
from wavecf.store.last_input import Remembered
from wavecf.wording import Phrase


@dataclass(frozen=True, kw_only=True)
class InputFile:
    """A file, a pipe or a member of an archive that has rows for a station."""

    path: Path | None
    """Where it is read from, unless its `reading` is held."""
    default_station: str
    location: Path | None = None
    """Its path, or the one that it would have outside its archive; None for a pipe."""
    in_folder: bool = False
    reading: Reading | None = None
    years: stations.Years = None
    unread: bool = False
    """Its header had no sign of several sites, so all of it should be this station's."""
    by_name: bool = False
    """Only its name ties it to the station, and that holds no id."""


@dataclass
class StationInput:
    station: str
    settings: ReadSettings
    input_files: list[InputFile] = field(default_factory=list)
    stored: list[str] = field(default_factory=list)
    remembered: list[Remembered] = field(default_factory=list)
    folder: Path = field(default_factory=Path.cwd)
    """What its paths are relative to."""

    @property
    def only_stored(self) -> bool:
        same_name = [stations.key(name) for name in self.stored] == [stations.key(self.station)]
        return same_name and not self.input_files and not self.remembered

    def load(self, remarks: Remarks, columns: ColumnSet = ColumnSet.ALL) -> Record | None:
        """The merged record, or None if all the files were passed over. Of a stored one, only `columns` are read."""
        if self.only_stored:
            record = self._store.read(self._store.path(self.station), remarks, columns)
            self.station = record.station  # as the store spells it
            return record
        if [remembered.station for remembered in self.remembered] == [self.station]:
            return self.remembered[0].record(columns)
        files = self.files(remarks)
        if not files:
            return None
        if all(file.only_directional for file in files):
            refusal = DataError(DIRECTIONAL, "give the station's spectra (swden or data_spec) with it")
            refusal = refusal.within(files[0].source.name)
            if self.stored or not all(file.in_folder for file in self.input_files):
                raise refusal
            remarks.warn(PASSED_OVER, cause=refusal)
            return None
        sources = sorted({file.source for file in files}, key=lambda source: (source.name, source.sha256))
        rows = stack([file.rows for file in files])
        rows["source"] = np.repeat(np.arange(len(files), dtype=np.int32), [len(file.rows) for file in files])
        files = [replace(file, rows=rows[:0]) for file in files]  # frees each file's own rows
        return described(merge(self.station, rows, sources, remarks).record, files)

    def files(self, remarks: Remarks) -> list[FileRows]:
        """Each input's rows for this station, unmerged."""
        files, without_rows = [], []
        for file in self.input_files:
            try:
                reading = file.reading or self._read(file)
            except NotARecordError as error:
                if not file.in_folder:
                    raise
                remarks.warn(PASSED_OVER, cause=error)
                continue
            remarks.absorb(reading.remarks)
            pieces = self._pieces_of(file, reading)
            if pieces:
                files.append(self._file_rows(file, reading, pieces))
            elif not reading.pieces:
                without_rows.append(EmptyError("it has a header but no rows").within(reading.source.name))
        for name in self.stored:
            files += self._stored_files(name)
        for remembered in self.remembered:
            record = remembered.record(ColumnSet.ALL)
            rows = record.values.assign(time=record.seconds, rank=Rank.ARCHIVE.value)
            files.append(FileRows(record.sources[0], rows, named=False, place=record.place))

        if without_rows and not files:
            raise without_rows[-1]
        for refusal in without_rows:
            remarks.warn(PASSED_OVER, cause=refusal)
        refuse_two_sites(files)
        return files

    @property
    def _store(self) -> Store:
        return Store(self._reached(self.settings.store))

    def _reached(self, path: str | Path) -> Path:
        """The path from here: a cluster's worker has a working folder of its own."""
        return Path(path) if Path.cwd() == self.folder else self.folder / path

    def _read(self, file: InputFile) -> Reading:
        from wavecf.readers.files import read_path  # a stored record needs no reader

        assert file.path is not None
        return read_path(self._reached(file.path), str(file.path), self.settings)

    def _pieces_of(self, file: InputFile, reading: Reading) -> list[Piece]:
        key = stations.key(self.station)
        pieces = [piece for piece in reading.pieces if stations.key(piece.name(file.default_station)) == key]
        if file.unread and len(pieces) < len(reading.pieces):
            raise DataError(
                "some rows name another station, though the first header has no station column",
                Phrase("split the file, or give {--station}"),
            ).within(reading.source.name)
        return pieces

    def _file_rows(self, file: InputFile, reading: Reading, pieces: list[Piece]) -> FileRows:
        has_id = self.settings.station or pieces[0].station or (reading.ndbc and not file.by_name)
        return FileRows(
            replace(reading.source, simulated=reading.source.simulated or any(piece.simulated for piece in pieces)),
            stack([piece.rows for piece in pieces]),
            skipped=reading.skipped,
            named=file.location is not None,
            by_name=not has_id,
            folder=str(file.location.absolute().parent) if file.location else "",
            place=pieces[0].place,
            columns=tuple(column for piece in pieces for column in piece.columns),
        )

    def _stored_files(self, name: str) -> Iterator[FileRows]:
        """A stored station as the files that it was made of, so that it merges with others as they would."""
        record, ledger = self._store.ledger(name)
        assert ledger.rows is not None
        for number, rows in ledger.rows.groupby("source"):
            source = ledger.entries[cast(int, number)].source
            yield FileRows(source, rows.drop(columns="source"), place=record.place, columns=record.columns)
