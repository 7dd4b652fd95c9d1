"""The store's stations: one parquet file each, changed under a lock and replaced in one step."""

import hashlib
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from wavecf.errors import DataError, Remarks, count, nearest
from wavecf.records import stations
from wavecf.records.file_rows import FileRows, described
from wavecf.records.merge import Rank, merge
from wavecf.records.record import Place, Record
from wavecf.records.twins import join_twins
from wavecf.store.format import (
    MERGE_RULES,
    LaterFormatError,
    damage_named,
    read_record,
    replacing,
    write_record,
    write_table,
)
from wavecf.store.ledger import Entry, Ledger

LOCK_PATIENCE_S = 600


@dataclass(frozen=True)
class Change:
    """What an ingest did to a station."""

    record: Record
    files_unchanged: int
    rows_added: int
    rows_replaced: int
    conflicts: int


@dataclass(frozen=True)
class Store:
    root: Path

    def path(self, station: str) -> Path:
        return self.root / "stations" / f"{stations.file_stem(station)}.parquet"

    def holds(self, station: str) -> bool:
        return self.path(station).exists()

    def files(self) -> list[Path]:
        return sorted((self.root / "stations").glob("[!.]*.parquet"))

    def names(self) -> list[str]:
        """Of the stations, as far as their files' names tell."""
        return [stations.canonical(unquote(path.stem)) for path in self.files()]

    def read(self, path: Path, remarks: Remarks, *, whole: bool) -> Record:
        """A station as today's rules merge it. One from older rules is merged again, and left as it is on disk."""
        record, about = self._open(path, whole=whole)
        if about.get("merge_rules") == MERGE_RULES:
            return record
        try:
            ranks = self._ledger_rows(record.station, about, ["rank"])["rank"]
        except DataError as error:
            remarks.warn(f"realtime rows that checked files cover may be included: {error}")
            ranks = pd.Series([Rank.ARCHIVE.value])
        if ranks.min() < Rank.REALTIME_SPECTRA <= ranks.max():
            merged = merge(record.station, self._ledger_rows(record.station, about), record.sources, own := Remarks())
            remarks.absorb(Remarks(notes=own.notes))  # its conflicts were told when it was stored
            return replace(merged.record, place=record.place, columns=record.columns)
        if not whole and join_twins(record, Remarks()) is not record:  # a twin's other columns decide if its row stays
            record = self._open(path, whole=True)[0]
        return join_twins(record, remarks)

    def ledger(self, station: str) -> tuple[Record, Ledger]:
        path = self.path(station)
        record, about = self._open(path, whole=True)
        with _naming(path), damage_named():
            entries = [
                Entry(*each)
                for each in zip(
                    record.sources, about["fingerprints"], about.get("folders", [""] * len(record.sources)), strict=True
                )
            ]
        return record, Ledger(entries, self._ledger_rows(station, about))

    def ingest(
        self,
        station: str,
        files: Sequence[FileRows],
        remarks: Remarks,
        *,
        replacing_all: bool = False,
        place: Place | None = None,
    ) -> Change:
        """`place` corrects what is known of the station. Without `replacing_all`, a file of another site is refused."""
        with self._locked(station):
            old, ledger = self.ledger(station) if self.holds(station) else (None, Ledger())
            for file in files:
                if old and file.by_name and not replacing_all:
                    ledger.check_site(file, old.place, remarks)
            known = {**(old.place if old else {}), **(files[0].place if replacing_all else {}), **(place or {})}
            unchanged, replaced = ledger.add(files, replace=replacing_all)
            if old and unchanged == len(files) and known == old.place:
                return Change(old, unchanged, 0, 0, 0)
            assert ledger.rows is not None
            merged = merge(old.station if old else station, ledger.rows, [e.source for e in ledger.entries], remarks)
            record = described(
                replace(merged.record, place=known, columns=old.columns if old and not replaced else ()), files
            )
            self._commit(record, ledger)
        if replaced:
            remarks.note(f"{count(replaced, 'row')} from earlier files replaced, over the new files' spans of time")
        added = len(np.setdiff1d(record.seconds, old.seconds, assume_unique=True)) if old else len(record.seconds)
        return Change(record, unchanged, added, replaced, merged.conflicts)

    def remove(self, station: str) -> None:
        """A damaged station can be removed; one in a later format cannot, since not all its files may be known."""
        if not self.holds(station):
            hint = nearest(station, self.names()) or "; `wavecf stations` lists what it holds"
            raise DataError(f"the store {self.root} has no such station{hint}")
        with self._locked(station):
            try:
                self._open(self.path(station), whole=False)
            except LaterFormatError:
                raise
            except DataError:
                pass
            self.path(station).unlink(missing_ok=True)
            self._sweep(station, keep=None)

    def _open(self, path: Path, *, whole: bool) -> tuple[Record, dict[str, Any]]:
        with _naming(path):
            return read_record(path, whole=whole)

    def _ledger_rows(self, station: str, about: Mapping[str, Any], columns: list[str] | None = None) -> pd.DataFrame:
        with _naming(self.path(station)), damage_named():
            kept = self._ledgers(station) / Path(about["ledger"]).name
        with _naming(kept), damage_named(), pq.ParquetFile(kept, page_checksum_verification=True) as parquet:
            rows: pd.DataFrame = parquet.read(columns).to_pandas()
        return rows

    def _commit(self, record: Record, ledger: Ledger) -> None:
        """The ledger goes first, under a new name; replacing the station's file, which names it, is the commit."""
        path = self.path(record.station)
        kept = self._ledgers(record.station) / f"{uuid.uuid4().hex}.ledger"
        for folder in (path.parent, kept.parent):
            folder.mkdir(parents=True, exist_ok=True)
        with replacing(kept) as file:
            write_table(pa.Table.from_pandas(ledger.rows, preserve_index=False).replace_schema_metadata(), file)
        with replacing(path) as file:
            write_record(
                record,
                file,
                {
                    "ledger": kept.name,
                    "fingerprints": [e.fingerprint for e in ledger.entries],
                    "folders": [e.folder for e in ledger.entries],
                },
            )
        self._sweep(record.station, keep=kept)

    def _sweep(self, station: str, keep: Path | None) -> None:
        """Delete old ledgers, and whatever a killed ingest left."""
        path = self.path(station)
        with suppress(OSError):
            for stale in (*self._ledgers(station).iterdir(), *path.parent.glob(f".{path.name}.*.tmp")):
                if stale != keep:
                    stale.unlink()
            if keep is None:
                self._ledgers(station).rmdir()

    def _ledgers(self, station: str) -> Path:
        return self.root / "_ledgers" / stations.file_stem(station)

    @contextmanager
    def _locked(self, station: str) -> Iterator[None]:
        from filelock import FileLock, Timeout

        try:
            (self.root / "_locks").mkdir(parents=True, exist_ok=True)
            name = hashlib.sha256(stations.key(station).encode()).hexdigest()[:16]
            with FileLock(self.root / "_locks" / name, timeout=LOCK_PATIENCE_S):
                yield
        except Timeout:
            raise DataError(f"another wavecf has been writing this station for {LOCK_PATIENCE_S} s") from None
        except OSError as error:
            raise DataError(
                f"cannot write to the store {self.root}: {error.strerror or error}; nothing was lost"
            ) from error


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except LaterFormatError as error:
        raise LaterFormatError(f"{path}: {error}") from error
    except DataError as error:
        raise DataError(f"{path}: {error}; restore it, or `wavecf remove` the station and ingest it again") from error
    except OSError as error:
        raise DataError(f"{path}: {error.strerror}") from error
