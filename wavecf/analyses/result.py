"""What every analysis returns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

Tables = dict[str, pd.DataFrame]


@dataclass(frozen=True)
class Findings:
    """The tables for one station, the main one first."""

    tables: Tables
    curves: Callable[[], Tables] = dict
    """Finer tables for plots, worked out only when one is drawn."""


def for_station(station: str, tables: Tables) -> Tables:
    """The tables with `station` as their first column."""
    return {
        name: table
        if "station" in table
        else table.assign(station=pd.array([station] * len(table), "str"))[["station", *table.columns]]
        for name, table in tables.items()
    }


def joined(parts: Sequence[Tables]) -> Tables:
    """Each table of several stations, or of several groups, as one."""
    names = dict.fromkeys(name for part in parts for name in part)
    return {name: pd.concat([part[name] for part in parts if name in part], ignore_index=True) for name in names}


def one_row(**values: Any) -> pd.DataFrame:
    return pd.DataFrame([values])
