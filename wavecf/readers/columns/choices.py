"""What the user has said of a file's columns, and how a typed name finds its column."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self, cast

from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.providers import provider_named, recognise_provider
from wavecf.readers.columns.spelling import BRACKETS, bare, squash
from wavecf.records.quantities import BY_ROLE
from wavecf.settings.reading import ReadSettings


@dataclass(frozen=True)
class Choices:
    """The options that decide what counts as a header."""

    by_role: tuple[tuple[str, str], ...] = ()
    """Each role of `--column`, with the name that was typed for it."""
    provider: Provider | None = None
    unwanted: frozenset[str] = frozenset()
    """The roles that `--column ROLE=none` leaves unread."""

    @classmethod
    def of(cls, settings: ReadSettings) -> Self:
        pairs = (choice.partition("=") for choice in settings.column)
        by_role = {role.strip().lower(): typed for role, _, typed in pairs}
        unwanted = frozenset(role for role, typed in by_role.items() if role in BY_ROLE and typed.strip() == "none")
        named = tuple((role, typed) for role, typed in by_role.items() if role not in unwanted)
        return cls(named, provider_named(settings.provider) if settings.provider else None, unwanted)

    def typed(self, role: str) -> str:
        return dict(self.by_role)[role]

    def provider_of(self, names: Sequence[str], titles: Sequence[str] = ()) -> Provider:
        return self.provider or recognise_provider(names, titles)

    def columns_in(self, names: Sequence[str]) -> dict[str, int | None]:
        """The column of each chosen role, or the first of the time's; None where the header lacks that name."""
        columns = {role: column_named(names, typed) for role, typed in self.by_role}
        if "time" in columns:
            columns["time"] = next(iter(self.time_columns_in(names)), None)
        return columns

    def time_columns_in(self, names: Sequence[str]) -> list[int]:
        """The columns that `time=A+B` joins, or the one of `time=A`; none if the header lacks any of them."""
        typed = dict(self.by_role).get("time")
        if typed is None:
            return []
        for parts in ([typed.strip()] if typed.strip() in names else typed.split("+"), [typed]):
            columns = [column_named(names, part) for part in parts]
            if None not in columns:
                return cast(list[int], columns)
        return []

    @property
    def are_numbers(self) -> bool:
        """Whether the time and all else are chosen by number, as they must be in a table with no header."""
        typed = [BRACKETS.sub("", name) for _, name in self.by_role]
        return "time" in dict(self.by_role) and all(re.fullmatch(r"[0-9+ ]+", name) for name in typed)

    def unit(self, role: str, name: str) -> str | None:
        """The unit typed in brackets after a role's name, unless those are part of the column's `name`."""
        in_name = [squash(each) for each in BRACKETS.findall(name)]
        return next((each for each in BRACKETS.findall(self.typed(role)) if squash(each) not in in_name), None)


def column_named(names: Sequence[str], typed: str) -> int | None:
    """By its number, from 1; or by its name, however spelt and with a unit added or left out."""
    typed = typed.strip()
    if typed in names:
        return names.index(typed)
    number = BRACKETS.sub("", typed).strip()
    if re.fullmatch(r"[0-9]{1,5}", number) and 0 < int(number) <= len(names):
        return int(number) - 1
    tests: tuple[Callable[[str], bool], ...] = (
        lambda name: squash(typed) in (squash(name), bare(name)),
        lambda name: bare(typed) == squash(name),
        lambda name: bare(typed) == bare(name),
    )
    for is_same in tests:
        for index, name in enumerate(names):
            if squash(name) and is_same(name):
                return index
    return None


def to_be_typed(names: Sequence[str], place: int, unit: str = "") -> str:
    """What finds this column and no other in an option, with a `unit` if one is given: its name, or else its number."""
    name, in_brackets = (BRACKETS.sub("", names[place]).strip(), f" ({unit})") if unit else (names[place], "")
    is_plain = name.isprintable() and re.search(r"[^\W\d]", name) and not re.search(r"[+=;]|  |^-|^none$", name)
    if is_plain and names.count(names[place]) == 1 and column_named(names, name + in_brackets) == place:
        return name + in_brackets
    number = str(place + 1)
    return f"0{number}{in_brackets}" if number in names else number + in_brackets
