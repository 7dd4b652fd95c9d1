"""What the last `fit` or `ingest` read, for commands that are given no source.

It is one zip file, replaced in one step, so runs in parallel never see a mixture: a list of stations, with a copy of
each record that is not in the store.
"""

import io
import json
import time
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from wavecf.errors import DataError, Remarks
from wavecf.record import Record
from wavecf.store.format import read_record, replacing, write_record

FILE_NAME = "_last-input.zip"
_ABANDONED_AFTER_S = 24 * 3600


@dataclass(frozen=True)
class Remembered:
    station: str
    copy: bytes | None
    """None for a station of the store."""

    def record(self, *, whole: bool) -> Record:
        assert self.copy is not None
        return read_record(io.BytesIO(self.copy), whole=whole)[0]


class Memo:
    """Collects a run's stations. A store that cannot be written costs a warning, never the result."""

    def __init__(self, root: Path, remarks: Remarks) -> None:
        self._root, self._remarks = root, remarks
        self._stations: list[dict[str, str | None]] = []
        self._files = ExitStack()
        self._zip: zipfile.ZipFile | None = None
        self._failed = False

    def add(self, station: str, record: Record | None) -> None:
        if self._failed:
            return
        with self._tolerant():
            if self._zip is None:
                self._root.mkdir(parents=True, exist_ok=True)
                draft = self._files.enter_context(replacing(self._root / FILE_NAME, durable=False))
                self._zip = self._files.enter_context(zipfile.ZipFile(draft, "w"))
            member = None if record is None else f"{len(self._stations)}.parquet"
            if record is not None and member is not None:
                write_record(record, copy := io.BytesIO(), {})
                self._zip.writestr(member, copy.getvalue())
            self._stations.append({"station": station, "member": member})

    def finish(self, command: str) -> None:
        if self._zip is None or self._failed:
            return
        with self._tolerant():
            self._zip.writestr("input.json", json.dumps({"command": command, "stations": self._stations}))
            self._files.close()
        with suppress(OSError):
            for draft in self._root.glob(f".{FILE_NAME}.*.tmp"):
                if time.time() - draft.stat().st_mtime > _ABANDONED_AFTER_S:
                    draft.unlink()

    def abandon(self, error: BaseException) -> None:
        self._failed = True
        with suppress(OSError, ValueError):
            self._files.__exit__(type(error), error, None)

    @contextmanager
    def _tolerant(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.abandon(error)
            with suppress(OSError):  # better no last input than an older one that passes for this
                (self._root / FILE_NAME).unlink()
            self._remarks.warn(
                f"cannot write to {self._root} ({error.strerror}), so the next command needs its own SOURCE"
            )


@contextmanager
def remembering(root: Path, command: str, remarks: Remarks) -> Iterator[Memo]:
    memo = Memo(root, remarks)
    try:
        yield memo
    except BaseException as error:
        memo.abandon(error)
        raise
    memo.finish(command)


def recall(root: Path) -> tuple[str, list[Remembered]] | None:
    """The command that last read something, and what it read."""
    path = root / FILE_NAME
    try:
        with zipfile.ZipFile(path) as archive:
            listing = json.loads(archive.read("input.json"))
            return listing["command"], [
                Remembered(entry["station"], entry["member"] and archive.read(entry["member"]))
                for entry in listing["stations"]
            ]
    except (FileNotFoundError, NotADirectoryError):
        return None
    except (OSError, zipfile.BadZipFile, ValueError, LookupError, TypeError) as error:
        raise DataError(f"{path} cannot be read ({error}); give a SOURCE, or run `wavecf fit` again") from error
