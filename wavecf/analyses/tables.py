"""What every analysis returns."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd

from wavecf.errors import OptionError

Frames = dict[str, pd.DataFrame]


@dataclass(frozen=True, kw_only=True)
class Wanted:
    """Which of an analysis's tables are to be worked out. With no arguments, all of them."""

    names: tuple[str, ...] | None = None
    main_only: bool = False
    curves: bool = False
    """Whether the finer tables that only plots use are wanted too."""


class Tables(Mapping[str, pd.DataFrame]):
    """One station's tables by name, the main one first. One given as a function is worked out when first read."""

    def __init__(
        self, tables: Mapping[str, pd.DataFrame | Callable[[], pd.DataFrame]], curves: Callable[[], Frames] = dict
    ) -> None:
        self._tables = dict(tables)
        self.curves = curves
        """Gives the finer tables that only plots use."""

    def __getitem__(self, name: str) -> pd.DataFrame:
        table = self._tables[name]
        if callable(table):
            table = table()
            self._tables[name] = table
        return table

    def __contains__(self, name: object) -> bool:
        return name in self._tables

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)

    def require(self, name: str) -> pd.DataFrame:
        """The table that `--table` names."""
        if name not in self:
            raise OptionError(f"--table must be one of {', '.join(self)}, not {name!r}")
        return self[name]

    def computed(self, wanted: Wanted) -> "Tables":
        """The wanted tables as plain frames, which no longer hold the record and can pass between processes."""
        names = list(self)[:1] if wanted.main_only else wanted.names or list(self)
        frames = {name: self.require(name) for name in names}
        curves = self.curves() if wanted.curves else {}
        return Tables(frames, partial(dict, curves))


@dataclass(frozen=True)
class StationTables:
    station: str | None
    """None for a ranking, a map or a formula, whose tables belong to no one station."""
    tables: Tables


def all_stations(parts: Sequence[StationTables]) -> Frames:
    """Each table with the rows of every station, and `station` as its first column."""
    return joined([{name: _with_station(table, part.station) for name, table in part.tables.items()} for part in parts])


def _with_station(table: pd.DataFrame, station: str | None) -> pd.DataFrame:
    if station is None or "station" in table:
        return table
    named = table.copy(deep=False)
    named.insert(0, "station", pd.Series(station, table.index, "str"))
    return named


def joined(parts: Sequence[Mapping[str, pd.DataFrame]]) -> Frames:
    """Each table of several stations, or of several groups, as one."""
    names = dict.fromkeys(name for part in parts for name in part)
    return {name: pd.concat([part[name] for part in parts if name in part], ignore_index=True) for name in names}


def period_shares(shares: Mapping[str, float]) -> pd.DataFrame:
    return pd.DataFrame(shares.items(), columns=["period", "time_share"])


def one_row(**values: Any) -> pd.DataFrame:
    return pd.DataFrame([values])
