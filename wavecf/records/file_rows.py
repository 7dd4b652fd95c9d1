"""One file's part of a station, before merging."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from wavecf.records.merge import SPREADING_RANKS
from wavecf.records.record import Place, Record, Source, SourceColumn


@dataclass(frozen=True)
class FileRows:
    """The rows that one file has for one station."""

    source: Source
    rows: pd.DataFrame
    skipped: int = 0
    named: bool = True
    """False for a pipe, whose name says nothing about which earlier file it corrects."""
    by_name: bool = False
    """Whether nothing but the file's name says which station it is: no id of NDBC's, no column and no --station."""
    folder: str = ""
    """Where it lay, as an absolute path; empty for a pipe."""
    place: Place = field(default_factory=dict)
    columns: tuple[SourceColumn, ...] = ()

    @property
    def only_directional(self) -> bool:
        return bool(self.rows["rank"].isin(SPREADING_RANKS).all())

    def fingerprint(self) -> str:
        """Of the values as read, so that the same bytes read with other options count as a correction."""
        digest = hashlib.sha256()
        for name in sorted(self.rows.columns):
            column = self.rows[name]
            digest.update(name.encode())
            digest.update(column.to_numpy().tobytes() if column.dtype.kind in "fi" else column.to_json().encode())
        return digest.hexdigest()


def described(record: Record, files: Sequence[FileRows]) -> Record:
    """The record with what its files say of their place and their columns, after what it knows already."""
    place = {name: value for file in reversed(files) for name, value in file.place.items()} | dict(record.place)
    columns = dict.fromkeys([*record.columns, *(column for file in files for column in file.columns)])
    return replace(record, place=place, columns=tuple(columns))
