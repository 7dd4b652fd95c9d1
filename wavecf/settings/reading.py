"""How files are read, and where the store is."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from wavecf.errors import OptionError
from wavecf.settings.checks import file_name, number, position, some_text
from wavecf.settings.options import Settings, accepting, as_typed, option, switch
from wavecf.wording import Phrase

LAST_INPUT = "_last-input.zip"
STORE_BOOKKEEPING = ("_ledgers", "_locks", "_cache", LAST_INPUT)
STORE_PARTS = ("stations", *STORE_BOOKKEEPING)
COLUMN_ROLES = (
    "time",
    "station",
    "hs",
    "te",
    "tp",
    "tz",
    "tm01",
    "direction",
    "wind",
    "current",
    "ice",
    "depth",
    "spectrum",
)


def _texts(value: Any) -> tuple[str, ...]:
    return tuple(map(str, value)) if isinstance(value, list | tuple) else (str(value),)


@accepting("str | list[str] | tuple[str, ...]")
def _kept_codes(value: Any) -> tuple[str, ...]:
    if not all(re.fullmatch(r".*\S.*=.*", item) for item in _texts(value)):
        raise ValueError("COLUMN=V1,V2, as in flag=1,2")
    return _texts(value)


@accepting("str | Sequence[float] | Sequence[str | Sequence[float]]")
def _positions(value: Any) -> tuple[str, ...]:
    is_one_pair = len(value) == 2 and not isinstance(value[0], str | list | tuple)
    positions = [value] if isinstance(value, str) or is_one_pair else value
    return tuple(as_typed(position(each)) for each in positions)


def _zone(value: Any) -> str:
    from zoneinfo import available_timezones

    for name in available_timezones():
        if name.lower() == str(value).lower():
            return name
    raise ValueError("an IANA name, as in Europe/Paris")


def _encoding(value: Any) -> str:
    try:
        b"a".decode(str(value), errors="ignore")
    except (LookupError, UnicodeError):
        raise ValueError("the name of a text encoding, as in cp949 or latin-1") from None
    return str(value)


@accepting("str | list[str] | tuple[str, ...]")
def _column_choices(value: Any) -> tuple[str, ...]:
    chosen = _texts(value)
    for role, _, name in (str(item).partition("=") for item in chosen):
        if role.strip().lower() not in COLUMN_ROLES or not name.strip():
            raise ValueError("ROLE=NAME, where ROLE is one of " + ", ".join(COLUMN_ROLES))
    return chosen


class StoreSettings(Settings):
    store: str | Path = option(
        ".wavecf", "Folder of the parquet store.", file_name, "DIR", group="Reading", envvar="WAVECF_STORE"
    )


class ReadSettings(StoreSettings):
    station: str | None = option(None, "Take all the input as this one station.", some_text, "ID", group="Reading")
    column: Sequence[str] = option(
        (),
        f"Say which column, by name or number, holds what; ROLE is {', '.join(COLUMN_ROLES)}. "
        "A unit may follow in brackets, time=A+B joins columns, and ROLE=none reads no such column.",
        _column_choices,
        "ROLE=NAME",
        group="Reading",
        repeats=True,
    )
    provider: str | None = option(
        None,
        "Apply what is known of this provider's files, or nothing with none. By default the provider is recognised "
        "from the file.",
        some_text,
        "NAME",
        group="Reading",
    )
    encoding: str | None = option(
        None,
        "The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.",
        _encoding,
        "NAME",
        group="Reading",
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
    timezone: str | None = option(
        None,
        "The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.",
        _zone,
        "NAME",
        group="Reading",
    )
    keep: Sequence[str] = option(
        (),
        "Keep only the rows with these codes in a column or a variable.",
        _kept_codes,
        "COLUMN=V1,V2",
        group="Reading",
        repeats=True,
    )
    at: Sequence[str] = option(
        (),
        "Take the sea point of a grid that is nearest to this, °N and °E.",
        _positions,
        "LAT,LON",
        group="Reading",
        repeats=True,
    )
    strict: bool = switch("Refuse a file with bad rows instead of skipping them.", group="Reading")
    max_size: float = option(1024.0, "Largest file, unpacked, in MiB.", number(0.001, 1e6), "MIB", group="Reading")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.timezone and self.utc_offset is not None:
            raise OptionError(Phrase("give {--timezone} or {--utc-offset}, not both"))


class IngestSettings(ReadSettings):
    replace: bool = switch("Let these files replace all stored values over their span of time, whatever their names.")
    depth: float | None = option(
        None, "The station's water depth, m, which analyses then use.", number(0.1, 12_000), "M"
    )
    position: tuple[float, float] | None = option(None, "The station's position, °N and °E.", position, "LAT,LON")

    @property
    def place(self) -> dict[str, float]:
        """What the options say of the station."""
        place = {}
        if self.position:
            place["latitude"], place["longitude"] = self.position
        if self.depth:
            place["depth_m"] = self.depth
        return place
