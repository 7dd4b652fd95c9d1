"""What the last `fit` or `ingest` read, for commands that are given no source.

It is one zip file, replaced in one step, so runs in parallel never see a mixture: a list of stations, with a copy of
each record that is not in the store.
"""

import io
import json
import time
import zipfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from wavecf.errors import DataError
from wavecf.records.column_sets import ColumnSet
from wavecf.records.record import Record
from wavecf.records.twins import join_twins
from wavecf.remarks.remark import Level, Remark, Remarks
from wavecf.remarks.store import LAST_INPUT_NOT_KEPT
from wavecf.remarks.subjects import Subject
from wavecf.settings.reading import LAST_INPUT
from wavecf.store.format import MERGE_RULES, read_record, replacing, write_record

_ABANDONED_AFTER_S = 24 * 3600


@dataclass(frozen=True)
class Remembered:
    station: str
    copy: bytes | None
    """None for a station of the store."""

    @classmethod
    def of(cls, record: Record, *, stored: bool) -> "Remembered":
        if stored:
            return cls(record.station, None)
        copy = io.BytesIO()
        write_record(record, copy, {})
        return cls(record.station, copy.getvalue())

    def record(self, columns: ColumnSet) -> Record:
        assert self.copy is not None
        record, about = read_record(io.BytesIO(self.copy), columns)
        return record if about.get("merge_rules") == MERGE_RULES else join_twins(record, Remarks())


class LastInput(NamedTuple):
    command: str
    stations: Sequence[Remembered]
    set_aside: Sequence[Remark] = ()
    """The remarks on variables that this command did not use. The next one may use them, and must then be told."""


def remember(root: Path, last: LastInput, remarks: Remarks) -> None:
    """A store that cannot be written costs a warning, never the result."""
    if not last.stations:
        return
    try:
        root.mkdir(parents=True, exist_ok=True)
        with replacing(root / LAST_INPUT, durable=False) as file, zipfile.ZipFile(file, "w") as archive:
            listing = []
            for number, entry in enumerate(last.stations):
                listing.append({"station": entry.station, "member": entry.copy and f"{number}.parquet"})
                if entry.copy:
                    archive.writestr(f"{number}.parquet", entry.copy)
            about = {"command": last.command, "stations": listing, "remarks": list(map(_as_json, last.set_aside))}
            archive.writestr("input.json", json.dumps(about))
    except OSError as error:
        with suppress(OSError):  # better no last input than an older one that passes for this
            (root / LAST_INPUT).unlink()
        remarks.warn(LAST_INPUT_NOT_KEPT, store=root, cause=error.strerror)
    with suppress(OSError):
        for draft in root.glob(f".{LAST_INPUT}.*.tmp"):
            if time.time() - draft.stat().st_mtime > _ABANDONED_AFTER_S:
                draft.unlink()


def recall(root: Path) -> LastInput | None:
    """The command that last read something, and what it read."""
    path = root / LAST_INPUT
    try:
        with zipfile.ZipFile(path) as archive:
            listing = json.loads(archive.read("input.json"))
            stations = [
                Remembered(entry["station"], entry["member"] and archive.read(entry["member"]))
                for entry in listing["stations"]
            ]
            return LastInput(listing["command"], stations, list(map(_from_json, listing.get("remarks", ()))))
    except (FileNotFoundError, NotADirectoryError):
        return None
    except (OSError, zipfile.BadZipFile, ValueError, LookupError, TypeError) as error:
        raise DataError(f"{path} cannot be read ({error}); give a SOURCE, or run `wavecf fit` again") from error


def _as_json(remark: Remark) -> dict[str, Any]:
    return {
        "code": remark.kind.code,
        "level": remark.level.name,
        "wordings": remark.wordings,
        "station": remark.station,
        "subject": remark.subject.value,
    }


def _from_json(kept: Mapping[str, Any]) -> Remark:
    remark = Remark.worded_before(kept["code"], Level[kept["level"]], kept["wordings"])
    return replace(remark, station=kept["station"], subject=Subject(kept["subject"]))
