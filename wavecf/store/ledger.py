"""A station's rows as its files gave them, before merging.

Keeping these is what lets a corrected file take back exactly its own old values, and what makes the merged record the
same in whatever order the files arrive.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

import numpy as np
import pandas as pd

from wavecf.records.merge import BOOKKEEPING, stack
from wavecf.records.record import Source
from wavecf.records.stations import unpacked_name


@dataclass(frozen=True)
class FileRows:
    """The rows that one file has for one station."""

    source: Source
    rows: pd.DataFrame
    skipped: int = 0
    named: bool = True
    """False for a pipe, whose name says nothing about which earlier file it corrects."""

    def fingerprint(self) -> str:
        """Of the values as read, so that the same bytes read with other options count as a correction."""
        digest = hashlib.sha256()
        for name in sorted(self.rows.columns):
            column = self.rows[name]
            digest.update(name.encode())
            digest.update(column.to_numpy().tobytes() if column.dtype.kind in "fi" else column.to_json().encode())
        return digest.hexdigest()


@dataclass(frozen=True)
class Entry:
    source: Source
    fingerprint: str
    """Empty once a later file has replaced some of its rows."""


@dataclass
class Ledger:
    entries: list[Entry] = field(default_factory=list)
    rows: pd.DataFrame | None = None
    """With `source`, the position of each row's entry."""

    def add(self, files: Sequence[FileRows], *, replace: bool) -> tuple[int, int]:
        """Enter new files; return how many were already there, and how many old rows they replaced.

        A file corrects the earlier ones of its name and kind (with `replace`, all earlier ones), but only over its
        own span of time: realtime files keep their name while their 45 days move on.
        """
        earlier = list(self.entries)
        marks = [(_file_name(file.source), file.fingerprint()) for file in files]
        offered = [n for n, entry in enumerate(earlier) if (_file_name(entry.source), entry.fingerprint) in marks]
        added, unchanged, replaced = [], 0, 0
        for file, (name, fingerprint) in zip(files, marks, strict=True):
            corrected = [
                number
                for number, entry in enumerate(earlier)
                if number not in offered and (replace or (file.named and _file_name(entry.source) == name))
            ]
            withdrawn = self._withdraw(corrected, file.rows, any_kind=replace) if corrected else 0
            replaced += withdrawn
            if any((_file_name(entry.source), entry.fingerprint) == (name, fingerprint) for entry in self.entries):
                unchanged += not withdrawn
                continue
            added.append(file.rows.assign(source=np.int32(len(self.entries))))
            self.entries.append(Entry(file.source, fingerprint))
        if added or replaced:
            rows = stack(added if self.rows is None else [self.rows, *added])
            alive, position = np.unique(rows["source"], return_inverse=True)
            self.entries = [self.entries[number] for number in alive]
            self.rows = rows.assign(source=position.astype(np.int32))
        return unchanged, replaced

    def _withdraw(self, sources: list[int], new: pd.DataFrame, *, any_kind: bool) -> int:
        """Blank the old values that `new` has a column for; a row with nothing else goes."""
        assert self.rows is not None
        rows = self.rows
        hit = rows["source"].isin(sources) & rows["time"].between(new["time"].min(), new["time"].max())
        if not any_kind:
            hit &= rows["rank"].isin(new["rank"].unique())
        values = [name for name in rows.columns if name not in BOOKKEEPING]
        shared = [name for name in values if name in new]
        rest = rows.loc[hit, [name for name in values if name not in new]].notna().any(axis=1)
        hit[rest.index[rest & rows.loc[hit, shared].isna().all(axis=1)]] = False
        for number in rows.loc[hit, "source"].unique():
            self.entries[number] = Entry(self.entries[number].source, "")
        rows.loc[hit, shared] = np.nan
        self.rows = rows.drop(rest.index[~rest])
        return int(hit.sum())


def _file_name(source: Source) -> str:
    return unpacked_name(PurePath(source.name).name).lower()
