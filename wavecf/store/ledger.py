"""A station's rows as its files gave them, before merging.

Keeping these is what lets a corrected file take back exactly its own old values, and what makes the merged record the
same in whatever order the files arrive.
"""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import cast

import numpy as np
import pandas as pd

from wavecf.errors import DataError, Remarks
from wavecf.models.calendar import years_of
from wavecf.records.file_rows import FileRows
from wavecf.records.merge import BOOKKEEPING, stack
from wavecf.records.record import Place, Source
from wavecf.records.same_site import Overlap, far_apart
from wavecf.records.stations import site_folders, unpacked_name


@dataclass(frozen=True)
class Entry:
    source: Source
    fingerprint: str
    """Empty once a later file has replaced some of its rows."""
    folder: str = ""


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
            self.entries.append(Entry(file.source, fingerprint, file.folder))
        if added or replaced:
            rows = stack(added if self.rows is None else [self.rows, *added])
            alive, position = np.unique(rows["source"], return_inverse=True)
            self.entries = [self.entries[number] for number in alive]
            self.rows = rows.assign(source=position.astype(np.int32))
        return unchanged, replaced

    def check_site(self, file: FileRows, place: Place, remarks: Remarks) -> None:
        """Raises DataError unless a file that belongs here only by its name is plausibly of the site at `place`."""
        assert self.rows is not None
        for number, rows in self.rows.groupby("source"):
            entry = self.entries[cast(int, number)]
            if entry.source.sha256 == file.source.sha256:
                continue
            why, overlap = far_apart(file.place, place), Overlap.of(file.rows, rows)
            folder = Path(entry.folder or Path(entry.source.name).absolute().parent)
            namesake = file.named and _file_name(entry.source) == _file_name(file.source)
            if overlap.disagrees:  # the very same file may have been rescaled, but then it still follows the same sea
                rescaled = namesake and folder == Path(file.folder) and overlap.in_step
                why = why or (None if rescaled else overlap.described())
            elif not why and not overlap.agrees and file.folder:
                pair = [
                    (Path(file.folder), years_of(file.rows["time"].to_numpy())),
                    (folder, years_of(rows["time"].to_numpy())),
                ]
                if len(set(site_folders(pair))) > 1 and namesake:
                    why = "they are from different folders, and no common times show them to be one"
                elif len(set(site_folders(pair))) > 1:
                    remarks.warn(
                        f"{file.source.name} joins files from another folder by its name alone; "
                        "if it is another site, `wavecf remove` the station and give --station"
                    )
            if why:
                raise DataError(
                    f"{file.source.name} may be another site than the stored {entry.source.name}: {why}. Nothing was "
                    "changed; give it a --station of its own, this station's to add it, or --replace"
                )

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
            self.entries[number] = dataclasses.replace(self.entries[number], fingerprint="")
        rows.loc[hit, shared] = np.nan
        self.rows = rows.drop(rest.index[~rest])
        return int(hit.sum())


def _file_name(source: Source) -> str:
    return unpacked_name(PurePath(source.name).name).lower()
