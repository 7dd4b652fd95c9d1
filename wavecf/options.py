"""How a setting is declared: one dataclass field gives its default, check, flag and help.

A check takes either the text typed on the command line or a Python value, and returns the clean value, so the command
line and the Python API refuse the same things in the same words.
"""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import MISSING, dataclass, field, fields
from datetime import UTC, date, datetime, timedelta
from typing import Any, Self

from wavecf.errors import OptionError

Check = Callable[[Any], Any]
REQUIRED: Any = MISSING


@dataclass(frozen=True)
class Option:
    help: str
    check: Check
    metavar: str
    flags: tuple[str, ...]
    group: str
    repeats: bool
    envvar: str | None


def option(
    default: Any,
    help: str,
    check: Check = str,
    metavar: str = "X",
    *,
    flags: tuple[str, ...] = (),
    group: str = "Options",
    repeats: bool = False,
    envvar: str | None = None,
) -> Any:
    """A settings field. Its flag is its name with dashes, unless `flags` says otherwise."""
    return field(default=default, metadata={"option": Option(help, check, metavar, flags, group, repeats, envvar)})


def switch(help: str, *, group: str = "Options") -> Any:
    """A settings field that is off until its flag is given."""
    return option(False, help, bool, "", group=group)


def choice(default: str | None, help: str, *words: str, group: str = "Options") -> Any:
    """A settings field that takes one of a few words."""

    def check(value: Any) -> str:
        if str(value).lower() not in words:
            raise ValueError("one of " + ", ".join(words))
        return str(value).lower()

    return option(default, help, check, "|".join(words), group=group)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Checks every field when it is made."""

    def __post_init__(self) -> None:
        for entry in fields(self):
            value = getattr(self, entry.name)
            if value is None and entry.default is None:
                continue
            try:
                object.__setattr__(self, entry.name, entry.metadata["option"].check(value))
            except (ValueError, TypeError) as error:
                raise OptionError(f"{self.flags(entry.name)[0]} must be {error}, not {value!r}") from None

    @classmethod
    def flags(cls, name: str) -> tuple[str, ...]:
        declared: Option = cls.__dataclass_fields__[name].metadata["option"]
        return declared.flags or ("--" + name.rstrip("_").replace("_", "-"),)

    @classmethod
    def like(cls, other: "Settings", **changes: Any) -> Self:
        """Settings of this kind, with the values that `other` has for the same fields."""
        shared = {entry.name: getattr(other, entry.name) for entry in fields(cls) if hasattr(other, entry.name)}
        return cls(**shared | changes)

    def used(self) -> dict[str, Any]:
        """Every setting, under the name of its flag."""
        return {self.flags(f.name)[0][2:].replace("-", "_"): getattr(self, f.name) for f in fields(self)}

    def arguments(self) -> list[str]:
        """The command-line words that give these settings."""
        words: list[str] = []
        for entry in fields(self):
            value, flag = getattr(self, entry.name), self.flags(entry.name)[0]
            if value == entry.default:
                continue
            if isinstance(value, bool):
                words.append(flag if value else "--no-" + flag[2:])
            elif entry.metadata["option"].repeats:
                words += [word for item in value for word in (flag, item)]
            else:
                words += [flag, as_typed(value)]
        return words


def as_typed(value: Any) -> str:
    """A setting's value as one would type it."""
    if isinstance(value, tuple):
        return ",".join(as_typed(item) for item in value)
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def number(low: float, high: float, *, word: str | None = None) -> Check:
    """A number from `low` to `high`, or the one word that may stand for it."""

    def check(value: Any) -> float | str:
        if word is not None and str(value).lower() == word:
            return word
        try:
            parsed = float(value)
        except (ValueError, TypeError):
            parsed = math.nan
        if not low <= parsed <= high:
            raise ValueError(f"a number from {low:g} to {high:g}" + (f", or {word}" if word else ""))
        return parsed

    return check


def whole(low: int, high: int) -> Check:
    def check(value: Any) -> int:
        if not re.fullmatch(r"\s*[0-9]{1,18}\s*", str(value)) or not low <= int(value) <= high:
            raise ValueError(f"a whole number from {low} to {high}")
        return int(value)

    return check


def several(each: Check) -> Check:
    """A comma-separated list, sorted and without repeats."""

    def check(value: Any) -> tuple[Any, ...]:
        items = value.split(",") if isinstance(value, str) else list(value) if isinstance(value, Iterable) else [value]
        try:
            return tuple(sorted({each(item) for item in items or [""]}))
        except ValueError as error:
            raise ValueError(f"a comma-separated list, each {error}") from None

    return check


def months(value: Any) -> tuple[int, ...]:
    """Months as numbers, names or ranges; a range may run over the new year (`11-2`)."""
    names = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]

    def one(word: str) -> int:
        word = word.strip().lower()
        if word[:3] in names:
            return names.index(word[:3]) + 1
        if word.isdecimal() and 1 <= int(word) <= 12:
            return int(word)
        raise ValueError("months from 1 to 12, as in 12,1,2 or 11-3")

    def run(item: Any) -> tuple[int, ...]:
        first, dash, last = str(item).partition("-")
        start, stop = one(first), one(last if dash else first)
        return tuple((start - 1 + step) % 12 + 1 for step in range((stop - start) % 12 + 1))

    return tuple(sorted({month for found in several(run)(value) for month in found}))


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


def year_or_date(value: Any) -> str:
    text = value.isoformat() if isinstance(value, date) else str(value).strip()
    try:
        period_bounds(text)
    except (ValueError, OverflowError):
        raise ValueError("a year or a date, as in 2005 or 2005-03-31") from None
    return text
