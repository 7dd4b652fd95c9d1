"""A remark is a code, a level, values and advice. No logic reads its sentence."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Any, Self

from wavecf.errors import WavecfError
from wavecf.wording import Audience, Message, Phrase


class Level(StrEnum):
    NOTE = "note"
    """Says what was done or assumed."""
    WARNING = "warning"
    """Says why a number may mislead, and is for what an analyst would act on."""


@dataclass(frozen=True)
class RemarkKind:
    """A kind of note, and how it is worded in the templates of `wavecf.wording`. A released code never changes."""

    code: str
    statement: str
    advice: str | None = None
    one_for_each: tuple[str, ...] = ()
    """The values that make two such remarks different ones on a map, where the others only vary from point to point."""


class WarningKind(RemarkKind):
    """A kind of remark that can be a warning too. Each has a test that provokes it, and one that just does not."""


@dataclass(frozen=True, eq=False)
class Remark:
    kind: RemarkKind
    level: Level
    values: Mapping[str, Any]
    context: tuple[str, ...] = ()
    """What it concerns within its station, such as a file or a season."""
    station: str | None = None

    def within(self, context: str) -> Self:
        return replace(self, context=(context, *self.context))

    def worded(self, audience: Audience) -> str:
        advice = Phrase(self.kind.advice, **self.values) if self.kind.advice else None
        return Message(Phrase(self.kind.statement, **self.values), advice, self.context).worded(audience)

    @cached_property
    def facts(self) -> Hashable:
        """The values that it shows, each as precise as it is shown."""
        return Phrase(self.kind.statement + (self.kind.advice or ""), **self.values).facts()

    @property
    def identity(self) -> Hashable:
        """Two remarks of one kind on the same thing, with the same facts, are the same one whatever their levels."""
        return self.station, self.context, self.kind.code, self.facts


class Remarks:
    """Remarks in the order that they were made. Each is kept once, at its gravest level."""

    def __init__(self, remarks: Iterable[Remark] = ()) -> None:
        self._kept: dict[Hashable, Remark] = {}
        self.absorb(remarks)

    def __iter__(self) -> Iterator[Remark]:
        return iter(self._kept.values())

    def __contains__(self, remark: Remark) -> bool:
        return remark.identity in self._kept

    @property
    def notes(self) -> list[Remark]:
        return [remark for remark in self if remark.level is Level.NOTE]

    @property
    def warnings(self) -> list[Remark]:
        return [remark for remark in self if remark.level is Level.WARNING]

    def note(self, kind: RemarkKind, /, **values: Any) -> None:
        self._add_new(kind, Level.NOTE, values)

    def warn(self, kind: WarningKind, /, **values: Any) -> None:
        self._add_new(kind, Level.WARNING, values)

    def note_or_warn(self, kind: WarningKind, /, *, serious: bool, **values: Any) -> None:
        self._add_new(kind, Level.WARNING if serious else Level.NOTE, values)

    def _add_new(self, kind: RemarkKind, level: Level, values: Mapping[str, Any]) -> None:
        """Of an error among the values only the message is kept, since its traceback would hold on to a record."""
        values = {name: value.message if isinstance(value, WavecfError) else value for name, value in values.items()}
        self.add(Remark(kind, level, values))

    def add(self, remark: Remark) -> bool:
        """Returns whether the remark is new, or graver than it was."""
        earlier = self._kept.get(remark.identity)
        if earlier is not None:
            if earlier.level is Level.WARNING or remark.level is Level.NOTE:
                return False
            del self._kept[remark.identity]
        self._kept[remark.identity] = remark
        return True

    def absorb(self, others: Iterable[Remark], context: str | None = None) -> None:
        """Adds other remarks, each after the `context` that they concern, if one is given."""
        for remark in others:
            self.add(remark.within(context) if context else remark)

    def as_notes(self) -> list[Remark]:
        """The same remarks as notes, for a figure that only stands beside the one that is decided on."""
        return [replace(remark, level=Level.NOTE) for remark in self]
