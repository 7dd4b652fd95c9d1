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

from wavecf.errors import DataError
from wavecf.records import stations
from wavecf.records.column_sets import ColumnSet
from wavecf.records.file_rows import FileRows, described
from wavecf.records.merge import Rank, merge
from wavecf.records.record import Place, Record
from wavecf.records.twins import join_twins
from wavecf.remarks.record import CONFLICTING_VALUES
from wavecf.remarks.remark import Remarks
from wavecf.remarks.store import NOT_MERGED_AGAIN, ROWS_REPLACED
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
from wavecf.wording import suggestion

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
        """The stations' names, as far as their files' names tell."""
        return [stations.canonical(unquote(path.stem)) for path in self.files()]

    def read(self, path: Path, remarks: Remarks, columns: ColumnSet) -> Record:
        """A station as today's rules merge it. One from older rules is merged again, and left as it is on disk."""
        record, about = self._open(path, columns)
        if about.get("merge_rules") == MERGE_RULES:
            return record
        try:
            ranks = self._ledger_rows(record.station, about, ["rank"])["rank"]
        except DataError as error:
            remarks.warn(NOT_MERGED_AGAIN, cause=error)
            ranks = pd.Series([Rank.ARCHIVE.value])
        if ranks.min() < Rank.REALTIME_SPECTRA <= ranks.max():
            of_merging = Remarks()
            merged = merge(record.station, self._ledger_rows(record.station, about), record.sources, of_merging)
            # Its conflicts were told when it was stored.
            remarks.absorb(remark for remark in of_merging if remark.kind is not CONFLICTING_VALUES)
            return replace(merged.record, place=record.place, columns=record.columns)
        has_twins = join_twins(record, Remarks()) is not record
        if has_twins and record.unread:  # a twin's other columns decide whether its row stays
            record, _ = self._open(path, ColumnSet.ALL)
        return join_twins(record, remarks)

    def ledger(self, station: str) -> tuple[Record, Ledger]:
        path = self.path(station)
        record, about = self._open(path, ColumnSet.ALL)
        with _naming(path), damage_named():
            folders = about.get("folders", [""] * len(record.sources))
            entries = [Entry(*each) for each in zip(record.sources, about["fingerprints"], folders, strict=True)]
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
            new_place = dict(old.place) if old else {}
            if replacing_all:
                new_place.update(files[0].place)
            elif old:
                for file in files:
                    if file.by_name:
                        ledger.check_site(file, old.place, remarks)
            new_place.update(place or {})
            unchanged, replaced = ledger.add(files, replace=replacing_all)
            if old and unchanged == len(files) and new_place == old.place:
                return Change(old, files_unchanged=unchanged, rows_added=0, rows_replaced=0, conflicts=0)
            assert ledger.rows is not None
            sources = [entry.source for entry in ledger.entries]
            merged = merge(old.station if old else station, ledger.rows, sources, remarks)
            old_columns = old.columns if old and not replaced else ()
            record = described(replace(merged.record, place=new_place, columns=old_columns), files)
            self._commit(record, ledger)
        if replaced:
            remarks.note(ROWS_REPLACED, rows=replaced)
        added = np.setdiff1d(record.seconds, old.seconds, assume_unique=True) if old else record.seconds
        return Change(
            record, files_unchanged=unchanged, rows_added=len(added), rows_replaced=replaced, conflicts=merged.conflicts
        )

    def remove(self, station: str) -> None:
        """A damaged station can be removed; one in a later format cannot, since not all its files may be known."""
        if not self.holds(station):
            advice = suggestion(station, self.names()) or "`wavecf stations` lists what it holds"
            raise DataError(f"the store {self.root} has no such station", advice)
        with self._locked(station):
            try:
                self._open(self.path(station), ColumnSet.ANALYSED)
            except LaterFormatError:
                raise
            except DataError:
                pass
            self.path(station).unlink(missing_ok=True)
            self._sweep(station, keep=None)

    def _open(self, path: Path, columns: ColumnSet) -> tuple[Record, dict[str, Any]]:
        with _naming(path):
            return read_record(path, columns)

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
                    "fingerprints": [entry.fingerprint for entry in ledger.entries],
                    "folders": [entry.folder for entry in ledger.entries],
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
        raise error.within(str(path)) from error
    except DataError as error:
        advice = "restore it, or `wavecf remove` the station and ingest it again"
        raise DataError(replace(error.message, advice=advice).within(str(path))) from error
    except OSError as error:
        raise DataError(str(error.strerror)).within(str(path)) from error
