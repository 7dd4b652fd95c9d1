"""What a header means: which columns hold the time, the station and each quantity, and in what unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from wavecf.errors import DataError, Remarks
from wavecf.records.quantities import (
    LENGTH,
    QUANTITIES,
    SECONDS,
    SPEED,
    SUMMARY_QUANTITIES,
    Quantity,
    current_bin,
    density_frequency,
    quantity_of,
)

_TIME_PARTS = {
    "stamp": "time datetime timestamp timeindex validtime dateandtime datetimestamp obstime observationtime epoch",
    "date": "date datum fecha",
    "year": "yy yyyy year yr",
    "month": "month mo mon",
    "day": "dd day dy",
    "hour": "hh hour hr",
    "minute": "minute min mn mi",
    "second": "second sec ss",
}
_TIME_PART = {alias: part for part, aliases in _TIME_PARTS.items() for alias in aliases.split()}
_STATION = {"station", "stationid", "stn", "stnid", "buoy", "buoyid", "site", "siteid", "platformid", "stationname"}
_ZONE_WORDS = re.compile(r"^(utc|gmt|local)|(utc|gmt|local|lst|[ecmp][sd]t|ces?t|aest)\d*$")
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_NO_UNIT = {"", "unit", "units"}
_ANY_UNIT = {*LENGTH, *SPEED, *SECONDS}


@dataclass(frozen=True)
class Field:
    """A column that holds a known quantity, and the factor that brings it to SI units."""

    index: int
    quantity: Quantity
    factor: float


def squash(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.lower())


def chosen_columns(names: Sequence[str], choices: Sequence[str]) -> dict[str, int | None]:
    """The column of each role in `--column ROLE=NAME`; None where the header lacks that name."""
    chosen: dict[str, int | None] = {}
    for role, _, wanted in (choice.partition("=") for choice in choices):
        matches = [i for i, name in enumerate(names) if name == wanted.strip()] or [
            i for i, name in enumerate(names) if squash(wanted) in (squash(name), squash(_BRACKETS.sub("", name)))
        ]
        chosen[role.strip().lower()] = matches[0] if matches else None
    return chosen


def time_columns(names: Sequence[str], choices: Sequence[str]) -> dict[str, int]:
    """The columns that hold the time or its parts; empty unless they make at least a date."""
    parts: dict[str, int] = {}
    bare = [squash(_BRACKETS.sub("", name)) for name in names]
    both_cases = "MM" in names and "mm" in names
    for index, word in enumerate(bare):
        part = _TIME_PART.get(word) or _TIME_PART.get(_ZONE_WORDS.sub("", word))
        if word == "mm":
            part = "minute" if (names[index] == "mm" if both_cases else "month" in parts) else "month"
        if part and (part not in parts or "utc" in names[index].lower()):
            parts[part] = index
    if (chosen := chosen_columns(names, choices).get("time")) is not None and chosen not in parts.values():
        return {"stamp": chosen}
    return parts if {"stamp", "date"} & set(parts) or {"year", "month", "day"} <= set(parts) else {}


def station_column(names: Sequence[str], choices: Sequence[str]) -> int | None:
    usual = next((index for index, name in enumerate(names) if squash(name) in _STATION), None)
    return chosen_columns(names, choices).get("station", usual)


def frequency_columns(names: Sequence[str]) -> dict[int, float]:
    """The columns of a spectrum, headed by their frequencies in Hz."""
    bands = {i: float(n.replace(",", ".")) for i, n in enumerate(names) if re.fullmatch(r"[01]?[.,]\d+", n)}
    return bands if len(bands) >= 5 else {}


def is_ndbc(names: Sequence[str]) -> bool:
    return {"mm", "dd", "hh"} <= {squash(name) for name in names}


def holds_data(names: Sequence[str], choices: Sequence[str]) -> bool:
    """Whether a header offers anything that wavecf analyses."""
    chosen = {role for role, index in chosen_columns(names, choices).items() if index is not None}
    known = _known(names)
    return bool(
        chosen - {"time", "station"}
        or any((match := _recognise(name, known)) and match[0].analysed for name in names)
        or frequency_columns(names)
        or any(squash(name) == "sepfreq" or density_frequency(name) for name in names)
    )


def find_fields(names: Sequence[str], units: Sequence[str], choices: Sequence[str], remarks: Remarks) -> list[Field]:
    """One column for each quantity that the header names."""
    chosen = chosen_columns(names, choices)
    ndbc = is_ndbc(names)
    absent = [role for role, index in chosen.items() if index is None]
    if absent and ndbc:
        remarks.warn(f"--column {absent[0]}= has no effect on NDBC's files that lack that name")
    elif absent:
        raise DataError(f"no column has the name given in --column {absent[0]}=; there are {listed(names)}")
    fields = {
        quantity.column: Field(index, quantity, _chosen_factor(names[index], units[index], quantity, remarks))
        for quantity in QUANTITIES
        if (index := chosen.get(quantity.role or "")) is not None
    }
    known = _known(names)
    candidates = [
        (match[1], index, match[0], match[2])
        for index, name in enumerate(names)
        if index not in chosen.values() and (match := _recognise(name, known)) and match[0].role not in chosen
    ]
    taken: dict[str, int] = {}
    for sureness, index, quantity, unit in sorted(candidates, key=lambda candidate: candidate[:2]):
        if quantity.column in fields:
            first, second = names[fields[quantity.column].index], names[index]
            if quantity.role:
                doubt = f"both {first!r} and {second!r} could be the {quantity.words}"
                if taken[quantity.column] == sureness:
                    raise DataError(f"{doubt}; choose with --column {quantity.role}=NAME")
                remarks.warn(f"{doubt}; took {first!r} (--column {quantity.role}=NAME chooses)")
            continue
        spelt = unit or units[index]
        if squash(spelt) in _NO_UNIT:
            by_ndbc = sureness == 0 and (ndbc or quantity.ndbc_unit == 1)
            if quantity.analysed and not (ndbc and by_ndbc) and quantity.units is not SECONDS and sureness >= 0:
                remarks.note(f"{names[index]!r} has no unit; taken as {_si(quantity)}")
            factor = quantity.ndbc_unit if by_ndbc else 1.0
        elif squash(spelt) in quantity.units:
            factor = quantity.units[squash(spelt)]
        elif quantity.analysed:
            raise DataError(f"the unit {spelt!r} of {names[index]!r} is not known as one of {quantity.words}")
        else:
            continue
        fields[quantity.column], taken[quantity.column] = Field(index, quantity, factor), sureness
    return list(fields.values())


def listed(names: Sequence[str]) -> str:
    named = [name[:40] for name in names if name]
    return ", ".join(named[:20]) + (", …" if len(named) > 20 else "")


def _known(names: Sequence[str]) -> dict[str, tuple[Quantity, int]]:
    """Each alias with its quantity and its place among that quantity's aliases."""
    words = {squash(name) for name in names}
    quantities = [*QUANTITIES, *(SUMMARY_QUANTITIES if {"wvht", "wwh"} <= words else ())]
    for word in words:
        if re.fullmatch(r"spd[0-9]{2}", word):
            quantities += current_bin(int(word[3:]))
    return {alias: (q, place) for q in quantities for place, alias in enumerate(q.aliases.split())}


def _recognise(name: str, known: dict[str, tuple[Quantity, int]]) -> tuple[Quantity, int, str] | None:
    """The quantity that a header cell names, how sure that is (lower is surer), and the unit that it gives."""
    if own := quantity_of(name.lower()):
        return own, -1, ""
    words = re.findall(r"[^\W_]+", _BRACKETS.sub(" ", name).lower())
    for size in range(len(words), 0, -1):
        if alias := known.get("".join(words[:size])):
            quantity, place = alias
            rest = words[size + (words[size : size + 1] == ["in"] and len(words) > size + 1) :]
            extras = [squash(extra) for extra in ("".join(rest), *_BRACKETS.findall(name))]
            extras = [e for e in extras if e and not e.isdecimal() and e not in quantity.aliases.split()]
            if not extras or (len(extras) == 1 and extras[0] in {*quantity.units, *_ANY_UNIT}):
                return quantity, place, "".join(extras)
    return None


def _chosen_factor(name: str, unit_row: str, quantity: Quantity, remarks: Remarks) -> float:
    words = re.findall(r"[^\W_]+", name.lower())
    endings = ["".join(words[start:]) for start in range(1, len(words))]
    for unit in (*_BRACKETS.findall(name), unit_row, *endings):
        if squash(unit) in quantity.units:
            return quantity.units[squash(unit)]
    remarks.note(f"{name!r} has no unit that wavecf knows; taken as {_si(quantity)}")
    return 1.0


def _si(quantity: Quantity) -> str:
    return "m/s" if quantity.units is SPEED else "seconds" if quantity.units is SECONDS else "metres"
