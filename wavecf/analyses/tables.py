"""What every analysis returns."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd

from wavecf.errors import OptionError

Frames = dict[str, pd.DataFrame]


@dataclass(frozen=True)
class Wanted:
    """Which of an analysis's tables are to be worked out."""

    names: tuple[str, ...] | None = None
    """None for all of them; empty for the main one alone."""
    curves: bool = False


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
        self._tables[name] = table = table() if callable(table) else table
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
        names = list(self) if wanted.names is None else wanted.names or list(self)[:1]
        return Tables(
            {name: self.require(name) for name in names}, partial(dict, self.curves() if wanted.curves else {})
        )


def for_station(station: str, tables: Mapping[str, pd.DataFrame]) -> Frames:
    """The tables with `station` as their first column."""
    return {
        name: table
        if "station" in table
        else table.assign(station=pd.array([station] * len(table), "str"))[["station", *table.columns]]
        for name, table in tables.items()
    }


def joined(parts: Sequence[Mapping[str, pd.DataFrame]]) -> Frames:
    """Each table of several stations, or of several groups, as one."""
    names = dict.fromkeys(name for part in parts for name in part)
    return {name: pd.concat([part[name] for part in parts if name in part], ignore_index=True) for name in names}


def period_shares(shares: Mapping[str, float]) -> pd.DataFrame:
    return pd.DataFrame(shares.items(), columns=["period", "time_share"])


def one_row(**values: Any) -> pd.DataFrame:
    return pd.DataFrame([values])
