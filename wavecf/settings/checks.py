"""Checks of an option's value.

A check takes either the text typed on the command line or a Python value, and returns the clean value, so the command
line and the Python API refuse the same things in the same words. Its ValueError completes "--flag must be".
"""

import math
import os
import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta
from typing import Any

from wavecf.settings.options import Check, accepting


def number(low: float, high: float, *, word: str | None = None) -> Check:
    """A number from `low` to `high`, or the one word that may stand for it."""

    def check(value: Any) -> float | str:
        if word is not None and str(value).lower() == word:
            return word
        try:
            parsed = math.nan if isinstance(value, bool) else float(value)
        except (ValueError, TypeError):
            parsed = math.nan
        if not low <= parsed <= high:
            wanted = f"a number from {low:g} to {high:g}"
            raise ValueError(f"{wanted}, or {word}" if word else wanted)
        return parsed

    return check


def whole(low: int, high: int) -> Check:
    def check(value: Any) -> int:
        if not re.fullmatch(r"\s*[0-9]{1,18}\s*", str(value)) or not low <= int(value) <= high:
            raise ValueError(f"a whole number from {low} to {high}")
        return int(value)

    return check


def several(each: Check, *, as_given: bool = False, of_words: bool = False) -> Check:
    """A comma-separated list of numbers or words, without repeats, and sorted unless it is to stay `as_given`."""

    @accepting("str | Iterable[str]" if of_words else "float | Iterable[float] | str")
    def check(value: Any) -> tuple[Any, ...]:
        if isinstance(value, str):
            items = value.split(",")
        elif isinstance(value, Iterable):
            items = list(value)
        else:
            items = [value]
        try:
            distinct = dict.fromkeys(each(item) for item in items or [""])
        except ValueError as error:
            raise ValueError(f"a comma-separated list, each {error}") from None
        return tuple(distinct if as_given else sorted(distinct))

    return check


@accepting("int | Iterable[int | str] | str")
def month_numbers(value: Any) -> tuple[int, ...]:
    """Months as numbers, names or ranges; a range may run over the new year (`11-2`)."""
    names = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]

    def month_number(word: str) -> int:
        word = word.strip().lower()
        if word[:3] in names:
            return names.index(word[:3]) + 1
        if word.isdecimal() and 1 <= int(word) <= 12:
            return int(word)
        raise ValueError("months from 1 to 12, as in 12,1,2 or 11-3")

    def month_range(item: Any) -> tuple[int, ...]:
        first, dash, last = str(item).partition("-")
        start = month_number(first)
        stop = month_number(last) if dash else start
        if start <= stop:
            return tuple(range(start, stop + 1))
        return (*range(start, 13), *range(1, stop + 1))

    return tuple(sorted({month for months in several(month_range)(value) for month in months}))


def period_bounds(text: str) -> tuple[datetime, datetime]:
    """The first instant of a year, month, day or time in UTC, and the first instant after it."""
    if re.fullmatch(r"\d{4}", text):
        return datetime(int(text), 1, 1), datetime(int(text) + 1, 1, 1)
    if re.fullmatch(r"\d{4}-\d\d", text):
        first = datetime(int(text[:4]), int(text[5:]), 1)
        return first, (first + timedelta(days=31)).replace(day=1)
    start = datetime.fromisoformat(text)
    if start.tzinfo:
        start = start.astimezone(UTC).replace(tzinfo=None)
    return start, start + (timedelta(days=1) if len(text) <= 10 else timedelta(seconds=1))


def stretch_bounds(text: str) -> tuple[datetime, datetime]:
    """`period_bounds` of one period, or from the first instant of FROM to the end of TO in `FROM/TO`."""
    first, slash, last = text.partition("/")
    return period_bounds(first.strip())[0], period_bounds((last if slash else first).strip())[1]


@accepting("str | int | date | Iterable[str | int | date]")
def stretches(value: Any) -> tuple[str, ...]:
    """Each is a year, a month or a date, or two of those as `FROM/TO`."""
    items = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    texts = [item.isoformat() if isinstance(item, date) else str(item).strip() for item in items]
    for text in texts:
        try:
            start, stop = stretch_bounds(text)
        except (ValueError, OverflowError):
            raise ValueError("a year, a month, a date or FROM/TO, as in 2004-09 or 2005-08-28/2005-08-30") from None
        if start >= stop:
            raise ValueError("FROM/TO with the earlier one first")
    return tuple(dict.fromkeys(texts))


def year_or_date(value: Any) -> str:
    text = value.isoformat() if isinstance(value, date) else str(value).strip()
    try:
        period_bounds(text)
    except (ValueError, OverflowError):
        raise ValueError("a year or a date, as in 2005 or 2005-03-31") from None
    return text


@accepting("str | PathLike[str]")
def file_name(value: Any) -> str:
    if not isinstance(value, str | os.PathLike):
        raise ValueError("a path")
    return str(os.fspath(value))


def some_text(value: Any) -> str:
    if not str(value).strip():
        raise ValueError("a name")
    return str(value).strip()


def position(value: Any) -> tuple[float, float]:
    try:
        latitude, longitude = value.split(",") if isinstance(value, str) else value
        return number(-90, 90)(latitude), number(-180, 360)(longitude)
    except (ValueError, TypeError):
        raise ValueError("LAT,LON in degrees north and east, as in 37.7,-122.8") from None


WAVE_HEIGHT_RANGE = (0.01, 50)
wave_height = number(*WAVE_HEIGHT_RANGE)
