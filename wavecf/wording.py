"""Sentences as templates and values, so that one sentence can be worded for a terminal, for Python and for a report.

A template is that of `str.format`, with five additions:

    {--depth}           an option: `--depth` on the command line, and the keyword `depth` in Python
    {--qc:strict}       an option with its value, quoted so that it can be pasted; the value may hold fields of its own
    {wavecf:info}       a command, or its Python function
    {rows:count row}    a number with its noun, as in `2 rows`; and `{heights:list}` joins a list with commas
    {is_high:above|below}   the first words if the value is true, else the second

Templates are written in the source. Whatever comes from a user or a file goes into the values.
"""

import functools
import shlex
import string
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any, Self

_KEYWORDS = {"--from": "start", "--to": "end", "--lambda": "lambda_"}
"""The options whose names Python reserves."""
_FUNCTIONS = {"map": "resource_map", "yield": "device_yield"}


class Audience(Enum):
    """Whom a sentence is worded for."""

    COMMAND_LINE = auto()
    PYTHON = auto()
    READER = auto()
    """The reader of a report cannot change an option, and so gets no advice."""


class Phrase:
    """A template with the values of its fields. A value may be another `Phrase` or a `Message`."""

    def __init__(self, template: str, /, **values: Any) -> None:
        self.template = template
        self.values = values

    def worded(self, audience: Audience) -> str:
        return _Formatter(audience).vformat(self.template, (), self.values)

    def facts(self) -> Hashable:
        """The values that it shows, each as precise as it is shown."""
        return tuple([_fact(self.values[name], spec) for name, spec in _fields(self.template)])


class Worded(Phrase):
    """A phrase that has been worded already, for each audience."""

    def __init__(self, wordings: Mapping[Audience, str]) -> None:
        super().__init__("")
        self._wordings = wordings

    def worded(self, audience: Audience) -> str:
        return self._wordings[audience]

    def facts(self) -> Hashable:
        return tuple(self._wordings.values())


@dataclass(frozen=True)
class Message:
    """What is the case, and what the caller can do about it. A plain string is shown exactly as it is."""

    statement: str | Phrase
    advice: str | Phrase | None = None
    context: tuple[str, ...] = ()
    """What the statement concerns, such as a file or a season, from the widest to the narrowest."""

    def within(self, context: str) -> Self:
        return replace(self, context=(context, *self.context))

    def worded(self, audience: Audience) -> str:
        text = ": ".join([*self.context, _worded(self.statement, audience)])
        if self.advice is None or audience is Audience.READER:
            return text
        return f"{text}; {_worded(self.advice, audience)}"


def option_phrase(flag: str, argument: str | None = None) -> Phrase:
    """One of wavecf's options, for a sentence that is not always about the same one."""
    if argument is None:
        return Phrase("{" + flag + "}")
    return Phrase("{" + flag + ":{argument}}", argument=argument)


def alternatives(phrases: Sequence[Phrase]) -> Phrase:
    """The phrases with `or` between them."""
    first, *rest = phrases
    return Phrase("{first} or {rest}", first=first, rest=alternatives(rest)) if rest else first


def in_a_row(phrases: Sequence[Phrase]) -> Phrase:
    """The phrases with spaces between them, as options are typed."""
    first, *rest = phrases
    return Phrase("{first} {rest}", first=first, rest=in_a_row(rest)) if rest else first


def count(number: int, noun: str) -> str:
    """A number with its noun, as in `1 row` and `2,000 rows`."""
    return f"1 {noun}" if number == 1 else f"{number:,} {noun}s"


def listed(names: Sequence[str]) -> str:
    """Names for a message, of which only the first twenty are given."""
    named = [name[:40] for name in names if name]
    if len(named) > 20:
        named[20:] = ["…"]
    return ", ".join(named)


def suggestion(typed: str, known: Iterable[str]) -> str | None:
    """The advice `did you mean 46026?`, if one of the `known` names is near to what was typed."""
    from difflib import get_close_matches

    spellings = {name.casefold(): name for name in known}
    matches = get_close_matches(typed.casefold(), spellings, n=1, cutoff=0.7)
    return f"did you mean {spellings[matches[0]]}?" if matches else None


def _worded(text: str | Phrase, audience: Audience) -> str:
    return text if isinstance(text, str) else text.worded(audience)


@dataclass(frozen=True)
class _Option:
    flag: str

    def worded(self, argument: str, audience: Audience) -> str:
        if audience is not Audience.PYTHON:
            return f"{self.flag} {_quoted(argument)}" if argument else self.flag
        keyword = _KEYWORDS.get(self.flag, self.flag.removeprefix("--").replace("-", "_"))
        if not argument:
            return f"`{keyword}`"
        is_number = argument.removeprefix("-").replace(".", "", 1).isdecimal()
        return f"`{keyword}={argument if is_number else repr(argument)}`"


class _Command:
    def worded(self, name: str, audience: Audience) -> str:
        if audience is Audience.PYTHON:
            return f"`wavecf.{_FUNCTIONS.get(name, name)}`"
        return f"`wavecf {name}`"


class _Formatter(string.Formatter):
    def __init__(self, audience: Audience) -> None:
        self._audience = audience

    def get_field(self, field_name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        if field_name.startswith("--"):
            return _Option(field_name), field_name
        if field_name == "wavecf":
            return _Command(), field_name
        return kwargs[field_name], field_name

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, _Option | _Command):
            return value.worded(format_spec, self._audience)
        if isinstance(value, Phrase | Message):
            return value.worded(self._audience)
        if "|" in format_spec:
            if_true, _, if_false = format_spec.partition("|")
            return if_true if value else if_false
        if format_spec.startswith("count "):
            return count(int(value), format_spec.removeprefix("count "))
        if format_spec == "list":
            return ", ".join(f"{item:g}" if isinstance(item, float) else self.format_field(item, "") for item in value)
        return format(value, format_spec)


@functools.lru_cache(maxsize=1024)
def _fields(template: str) -> list[tuple[str, str]]:
    """The name and the format of each value in a template, also of those within an option's argument."""
    fields = []
    for _, name, spec, _ in string.Formatter().parse(template):
        if name and (name.startswith("--") or name == "wavecf"):
            fields += _fields(spec or "")
        elif name:
            fields.append((name, spec or ""))
    return fields


def _fact(value: Any, spec: str) -> Hashable:
    if isinstance(value, Message):
        return value.context, _fact(value.statement, "")
    if isinstance(value, Phrase):
        return value.template, value.facts()
    if spec == "list":
        return tuple([_fact(item, "g" if isinstance(item, float) else "") for item in value])
    return _Formatter(Audience.PYTHON).format_field(value, spec)


def _quoted(argument: str) -> str:
    """For a shell. A date format is always quoted, which shows where it ends in a sentence."""
    quoted = shlex.quote(argument)
    return f"'{argument}'" if quoted == argument and "%" in argument else quoted
