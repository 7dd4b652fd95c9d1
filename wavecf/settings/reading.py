"""How files are read, and where the store is."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wavecf.settings.checks import number, some_text
from wavecf.settings.options import Settings, option, switch

COLUMN_ROLES = ("time", "station", "hs", "te", "tp", "tz", "tm01", "wind", "current")


def _column_choices(value: Any) -> tuple[str, ...]:
    chosen = (value,) if isinstance(value, str) else tuple(value)
    for role, _, name in (str(item).partition("=") for item in chosen):
        if role.strip().lower() not in COLUMN_ROLES or not name.strip():
            raise ValueError("ROLE=NAME, where ROLE is one of " + ", ".join(COLUMN_ROLES))
    return chosen


@dataclass(frozen=True, kw_only=True)
class StoreSettings(Settings):
    store: str | Path = option(
        ".wavecf", "Folder of the parquet store.", os.fspath, "DIR", group="Reading", envvar="WAVECF_STORE"
    )


@dataclass(frozen=True, kw_only=True)
class ReadSettings(StoreSettings):
    station: str | None = option(None, "Take all the input as this one station.", some_text, "ID", group="Reading")
    column: Sequence[str] = option(
        (),
        f"Say which column holds what; ROLE is {', '.join(COLUMN_ROLES)}. May be repeated.",
        _column_choices,
        "ROLE=NAME",
        group="Reading",
        repeats=True,
    )
    date_format: str | None = option(
        None,
        "How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.",
        some_text,
        "F",
        group="Reading",
    )
    utc_offset: float | None = option(
        None, "Hours ahead of UTC, for a table whose times carry no offset.", number(-14, 14), "H", group="Reading"
    )
    strict: bool = switch("Refuse a file with bad rows instead of skipping them.", group="Reading")
    max_size: float = option(1024.0, "Largest file, unpacked, in MiB.", number(0.001, 1e6), "MIB", group="Reading")


@dataclass(frozen=True, kw_only=True)
class IngestSettings(ReadSettings):
    replace: bool = switch("Let these files replace all stored values over their span of time, whatever their names.")
