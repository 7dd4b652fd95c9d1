"""Which columns of a header hold the time, or its parts."""

import re
from collections.abc import Mapping, Sequence

from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.provider import UNKNOWN, Provider
from wavecf.readers.columns.spelling import bare
from wavecf.readers.times.zones import ZONE_NAMES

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
_VAGUE_YEARS = ("y", "an", "aa")
"""These name a year only beside a month and a day."""
_ZONE_WORDS = re.compile(rf"^(utc|gmt|local)|({'|'.join(ZONE_NAMES)}|locale?)\d*$")


def time_columns(names: Sequence[str], choices: Choices, provider: Provider = UNKNOWN) -> dict[str, int]:
    """The column of each part of the time; empty unless they make at least a date.

    The part `stamp` is a whole time. Each part `joined N` is a column whose text follows that, after a space.
    """
    parts = named_parts(names)
    for index, name in enumerate(names):
        if bare(name) == provider.time_name:
            parts["stamp"] = index
            break
    chosen = choices.time_columns_in(names)
    if len(chosen) > 1 or (chosen and chosen[0] not in parts.values()):
        return joined_parts(chosen)
    if "stamp" in parts or "date" in parts or {"year", "month", "day"} <= set(parts):
        return parts
    return {}


def joined_parts(columns: Sequence[int]) -> dict[str, int]:
    first, *rest = columns
    return {"stamp": first} | {f"joined {number}": index for number, index in enumerate(rest, start=1)}


def is_joined(parts: Mapping[str, int]) -> bool:
    return "joined 1" in parts


def named_parts(names: Sequence[str]) -> dict[str, int]:
    """Of two columns for one part the first is taken, unless the other is in UTC."""
    parts: dict[str, int] = {}
    part = None
    for index, name in enumerate(names):
        word = bare(name)
        if word == "mm" and "MM" in names and "mm" in names:
            part = "minute" if name == "mm" else "month"
        elif word == "mm":
            part = "minute" if "month" in parts else "month"
        else:
            part = _TIME_PART.get(word) or _TIME_PART.get(_ZONE_WORDS.sub("", word)) or _LETTERS.get((part or "", word))
        if part and (part not in parts or "utc" in name.lower()):
            parts[part] = index
    if "year" in parts and bare(names[parts["year"]]) in _VAGUE_YEARS and not {"month", "day"} <= set(parts):
        del parts["year"]
    return parts
