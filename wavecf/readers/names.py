"""What a header means: which columns hold the time and each quantity, and in what unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from wavecf.errors import DataError, Remarks
from wavecf.readers.providers import Provider, provider_of
from wavecf.readers.spelling import BRACKETS, bare, listed, squash, words_of
from wavecf.readers.zones import ZONE_NAMES
from wavecf.records.quantities import (
    BY_COLUMN,
    DIRECTION,
    HS,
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
from wavecf.records.record import FROM_NORTH

_TIME_PARTS = {
    "stamp": "time datetime timestamp timeindex validtime dateandtime datetimestamp obstime observationtime epoch "
    "epochtime unixtime unixtimestamp posixtime dateheure dateetheure horodatage temps fechahora fechayhora tiempo",
    "date": "date datum fecha",
    "year": "yy yyyy year yr y annee an ano anio aa aaaa",
    "month": "month mo mon mth mois mes",
    "day": "dd day dy jour jj dia",
    "hour": "hh hour hr heure hora",
    "minute": "minute min mn mi minuto",
    "second": "second sec ss seconde segundo",
}
_TIME_PART = {alias: part for part, aliases in _TIME_PARTS.items() for alias in aliases.split()}
_LETTERS = {
    ("year", "m"): "month",
    ("month", "d"): "day",
    ("day", "h"): "hour",
    ("hour", "m"): "minute",
    ("minute", "s"): "second",
}
"""A single letter is a part of the time only straight after the part before it."""
_ZONE_WORDS = re.compile(rf"^(utc|gmt|local)|({'|'.join(ZONE_NAMES)}|locale?)\d*$")
_PROVIDERS_OWN = 50
"""The sureness of a provider's own name: a usual name beside it wins."""
_NO_UNIT = {"", "unit", "units"}
_ANY_UNIT = {*LENGTH, *SPEED, *SECONDS}


@dataclass(frozen=True)
class Field:
    """A column that holds a known quantity, the factor that brings it to SI units, and why it is taken so."""

    index: int
    quantity: Quantity
    factor: float
    why: str

    @property
    def unit(self) -> str:
        spelt = next((unit for unit, factor in self.quantity.units.items() if factor == self.factor), "")
        return {"ms": "m/s", "cms": "cm/s", "mms": "mm/s", "kmh": "km/h", "fts": "ft/s", "c": "°C", "hpa": "hPa"}.get(
            spelt, spelt
        )


def column_named(names: Sequence[str], wanted: str) -> int | None:
    """By its name, however spelt and with a unit added or left out; else by its number, from 1."""
    wanted = wanted.strip()
    for same in (
        lambda name: name == wanted,
        lambda name: squash(wanted) in (squash(name), bare(name)),
        lambda name: squash(name) == bare(wanted),
    ):
        if matches := [index for index, name in enumerate(names) if name and same(name)]:
            return matches[0]
    return int(wanted) - 1 if re.fullmatch(r"[0-9]{1,5}", wanted) and 0 < int(wanted) <= len(names) else None


def chosen_columns(names: Sequence[str], choices: Sequence[str]) -> dict[str, int | None]:
    """The column of each role in `--column ROLE=NAME`; None where the header lacks that name."""
    return {role: column_named(names, wanted) for role, wanted in _by_role(choices).items()}


def time_columns(names: Sequence[str], choices: Sequence[str]) -> dict[str, int]:
    """The columns that hold the time or its parts; empty unless they make at least a date."""
    parts: dict[str, int] = {}
    both_cases, part = "MM" in names and "mm" in names, None
    for index, word in enumerate(map(bare, names)):
        part = _TIME_PART.get(word) or _TIME_PART.get(_ZONE_WORDS.sub("", word)) or _LETTERS.get((part or "", word))
        if word == "mm":
            part = "minute" if (names[index] == "mm" if both_cases else "month" in parts) else "month"
        if part and (part not in parts or "utc" in names[index].lower()):
            parts[part] = index
    if not {"month", "day"} <= set(parts) and bare(names[parts.get("year", 0)] if names else "") in ("y", "an", "aa"):
        parts.pop("year", None)
    if (chosen := chosen_columns(names, choices).get("time")) is not None and chosen not in parts.values():
        return {"stamp": chosen}
    return parts if {"stamp", "date"} & set(parts) or {"year", "month", "day"} <= set(parts) else {}


def frequency_columns(names: Sequence[str]) -> dict[int, float]:
    """The columns of a spectrum, headed by their frequencies in Hz."""
    bands = {i: float(n.replace(",", ".")) for i, n in enumerate(names) if re.fullmatch(r"[01]?[.,]\d+", n)}
    return bands if len(bands) >= 5 else {}


def first_pair(names: Sequence[str]) -> int | None:
    """Where the pairs of value and (frequency) begin in the rows of one of NDBC's realtime spectral files."""
    for index, word in enumerate(map(bare, names)):
        if word == "sepfreq" or (re.fullmatch(r"(alpha|r)[12]1", word) and is_ndbc(names)):
            return index + (word == "sepfreq")
    return None


def is_ndbc(names: Sequence[str]) -> bool:
    return {"mm", "dd", "hh"} <= {squash(name) for name in names}


def holds_data(names: Sequence[str], choices: Sequence[str]) -> bool:
    """Whether a header offers anything that wavecf analyses."""
    chosen = {role for role, index in chosen_columns(names, choices).items() if index is not None}
    known = aliases(names, provider_of(names))
    return bool(
        chosen - {"time", "station", "direction"}
        or any((match := recognise(name, known)) and match[0].analysed for name in names)
        or frequency_columns(names)
        or first_pair(names) is not None
        or any(map(density_frequency, names))
    )


def find_fields(
    names: Sequence[str], units: Sequence[str], provider: Provider, choices: Sequence[str], remarks: Remarks
) -> list[Field]:
    """One column for each quantity that the header names."""
    chosen = chosen_columns(names, choices)
    absent = [role for role, index in chosen.items() if index is None]
    if absent and is_ndbc(names):
        remarks.warn(f"--column {absent[0]}= has no effect on NDBC's files that lack that name")
    elif absent:
        raise DataError(f"no column has the name given in --column {absent[0]}=; there are {listed(names)}")
    fields = [
        Field(
            index,
            quantity,
            _chosen_factor(_by_role(choices)[role], names[index], units[index], quantity, remarks),
            "--column",
        )
        for quantity in QUANTITIES
        if (index := chosen.get(role := quantity.role or "")) is not None
    ]
    known, candidates = aliases(names, provider), dict[Quantity, list[tuple[int, int, str]]]()
    for index, name in enumerate(names):
        if index not in chosen.values() and (match := recognise(name, known)) and match[0].role not in chosen:
            candidates.setdefault(match[0], []).append((match[1], index, match[2]))
    has_waves = HS in candidates or "hs" in chosen
    for quantity, rivals in candidates.items():
        try:
            fields += _field(quantity, sorted(rivals), names, units, provider, remarks)
        except DataError as doubt:
            if not (has_waves and quantity.units is SPEED):
                raise
            remarks.note(f"the {quantity.words} was not read: {doubt}")
    return fields


def _field(
    quantity: Quantity,
    rivals: list[tuple[int, int, str]],
    names: Sequence[str],
    units: Sequence[str],
    provider: Provider,
    remarks: Remarks,
) -> list[Field]:
    """The surest of the `rivals`, each a sureness, an index and a unit; none for a minor one in a strange unit."""
    sureness, index, unit = rivals[0]
    name, ndbc = names[index], is_ndbc(names)
    why = (
        f"its name in {provider.name}'s files"
        if provider.name and (ndbc or bare(name) in provider.names)
        else "its name"
    )
    if len(rivals) > 1 and quantity.role and quantity.analysed:
        other = names[rivals[1][1]]
        if other == name and provider.first_of_repeats:
            why = f"the first of its name, as in {provider.name}'s files"
        elif rivals[1][0] == sureness:
            remedy = f"{index + 1} or {rivals[1][1] + 1}" if other == name else "NAME"
            raise DataError(
                f"both {name!r} and {other!r} could be the {quantity.words}; "
                f"choose with --column {quantity.role}={remedy}"
            )
        else:
            (remarks.note if quantity.units is SPEED or provider.codes else remarks.warn)(
                f"both {name!r} and {other!r} could be the {quantity.words}; "
                f"took {name!r} (--column {quantity.role}=NAME chooses)"
            )
    if quantity is DIRECTION and provider.waves_from:
        why += FROM_NORTH
    spelt = unit or units[index]
    spelt = provider.units.get((bare(name), squash(spelt)), spelt)
    if squash(spelt) in _NO_UNIT:
        by_ndbc = sureness == 0 and ndbc
        if quantity.analysed and not by_ndbc and quantity.units is not SECONDS and sureness >= 0:
            remarks.note(f"{name!r} has no unit; taken as {_si(quantity)}")
            why += "; the unit is assumed"
        return [Field(index, quantity, quantity.ndbc_unit if by_ndbc else 1.0, why)]
    if squash(spelt) in quantity.units:
        return [Field(index, quantity, quantity.units[squash(spelt)], why)]
    if quantity.analysed:
        raise DataError(f"the unit {spelt!r} of {name!r} is not known as one of {quantity.words}")
    return []


def _by_role(choices: Sequence[str]) -> dict[str, str]:
    return {role.strip().lower(): wanted for role, _, wanted in (choice.partition("=") for choice in choices)}


def aliases(names: Sequence[str], provider: Provider) -> dict[str, tuple[Quantity, int]]:
    """Each alias with its quantity and its place among that quantity's aliases."""
    words = {squash(name) for name in names}
    quantities = [*QUANTITIES, *(SUMMARY_QUANTITIES if {"wvht", "wwh"} <= words else ())]
    for word in words:
        if re.fullmatch(r"spd[0-9]{2}", word):
            quantities += current_bin(int(word[3:]))
    known = {alias: (q, place) for q in quantities for place, alias in enumerate(q.aliases.split())}
    if not is_ndbc(names) and not any((match := recognise(name, known)) and match[0].units is SPEED for name in names):
        known["dir"] = DIRECTION, _PROVIDERS_OWN + 1  # with no wind or current, it can only be the waves'
    for name, column in provider.names.items():
        known.pop(name, None)
        if column:
            known[name] = BY_COLUMN[column], _PROVIDERS_OWN
    return known


def recognise(name: str, known: dict[str, tuple[Quantity, int]]) -> tuple[Quantity, int, str] | None:
    """The quantity that a header cell names, how sure that is (lower is surer), and the unit that it gives."""
    if own := quantity_of(name.lower()):
        return own, -1, ""
    words = words_of(BRACKETS.sub(" ", name))
    for size in range(len(words), 0, -1):
        if alias := known.get("".join(words[:size])):
            quantity, place = alias
            rest = words[size + (words[size : size + 1] in (["in"], ["en"]) and len(words) > size + 1) :]
            extras = [squash(extra) for extra in ("".join(rest), *BRACKETS.findall(name))]
            extras = [e for e in extras if e and not e.isdecimal() and e not in quantity.aliases.split()]
            if not extras or (len(extras) == 1 and extras[0] in {*quantity.units, *_ANY_UNIT}):
                return quantity, place, "".join(extras)
    return None


def _chosen_factor(wanted: str, name: str, unit_row: str, quantity: Quantity, remarks: Remarks) -> float:
    words = words_of(name)
    endings = ["".join(words[start:]) for start in range(1, len(words))]
    for unit in (*BRACKETS.findall(wanted), *BRACKETS.findall(name), unit_row, *endings):
        if squash(unit) in quantity.units:
            return quantity.units[squash(unit)]
    remarks.note(f"{name!r} has no unit that wavecf knows; taken as {_si(quantity)}")
    return 1.0


def _si(quantity: Quantity) -> str:
    if quantity is DIRECTION:
        return "degrees"
    return "m/s" if quantity.units is SPEED else "seconds" if quantity.units is SECONDS else "metres"
