"""A remark is a code, a level, values and advice. No logic reads its sentence."""

import copy
import operator
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum, auto
from functools import cached_property, reduce
from typing import Any, Self

from wavecf.constants import NEGLIGIBLE
from wavecf.errors import WavecfError
from wavecf.remarks.subjects import Subject
from wavecf.wording import Audience, Message, Phrase, Worded, listed

_MANY = 3
"""So many remarks of one kind on one file are given as one."""


class Level(IntEnum):
    MINOR = auto()
    """A note on a variable that the figures do not use, or on something too small to move them."""
    NOTE = auto()
    """Says what was done or assumed."""
    WARNING = auto()
    """Says why a number may mislead, and is for what an analyst would act on."""

    @property
    def word(self) -> str:
        """What users and their scripts know it as."""
        return "warning" if self is Level.WARNING else "note"


@dataclass(frozen=True)
class RemarkKind:
    """A kind of note, and how it is worded in the templates of `wavecf.wording`. A released code never changes."""

    code: str
    statement: str
    advice: str | None = None
    one_for_each: tuple[str, ...] = ()
    """The values that make two such remarks different ones on a map, where the others only vary from point to point."""
    meaning: str = ""
    """What the manual says of a remark whose statement would say little without its values."""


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
    subject: Subject = Subject.ALL
    """The variables whose figures it may bear on."""
    alike: tuple[str, ...] = ()
    """An entry for each further remark that was merged into this one: its column or variable, or "" if it had none."""

    @classmethod
    def worded_before(cls, code: str, level: Level, wordings: Mapping[str, str]) -> Self:
        """From the `wordings` of a remark, which unlike its values can be kept in a file."""
        text = Worded({Audience[name]: text for name, text in wordings.items()})
        return cls(RemarkKind(code, "{text}"), level, {"text": text})

    @property
    def wordings(self) -> dict[str, str]:
        """Its sentence for each audience, by the audience's name."""
        return {audience.name: self.worded(audience) for audience in Audience}

    def concerns(self, subjects: Subject) -> bool:
        return bool(self.subject & subjects)

    def for_figures_of(self, subjects: Subject) -> Self:
        """It is minor beside figures that use none of its variables."""
        return self if self.concerns(subjects) else replace(self, level=Level.MINOR)

    def within(self, context: str) -> Self:
        return replace(self, context=(context, *self.context))

    def worded(self, audience: Audience) -> str:
        advice = Phrase(self.kind.advice, **self.values) if self.kind.advice else None
        statement = Phrase(self.kind.statement, **self.values)
        if self.alike:
            named = listed(list(dict.fromkeys(self.alike)))
            template = "{statement} (likewise for {named})" if named else "{statement} (and {more:,} more like it)"
            statement = Phrase(template, statement=statement, named=named, more=len(self.alike))
        return Message(statement, advice, self.context).worded(audience)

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
        self._subject = Subject.ALL
        self.absorb(remarks)

    def __iter__(self) -> Iterator[Remark]:
        return iter(self._kept.values())

    def __contains__(self, remark: Remark) -> bool:
        return remark.identity in self._kept

    @property
    def notes(self) -> list[Remark]:
        """The minor ones too."""
        return [remark for remark in self if remark.level is not Level.WARNING]

    @property
    def warnings(self) -> list[Remark]:
        return [remark for remark in self if remark.level is Level.WARNING]

    def about(self, subject: Subject) -> Self:
        """These same remarks, for making one that concerns only some variables."""
        view = copy.copy(self)
        view._subject = subject
        return view

    def minor(self, kind: RemarkKind, /, **values: Any) -> None:
        self._add_new(kind, Level.MINOR, values)

    def minor_or_note(self, kind: RemarkKind, /, *, effect: float, **values: Any) -> None:
        """`effect` is about the largest share by which what it tells of can move a figure."""
        self._add_new(kind, Level.MINOR if effect < NEGLIGIBLE else Level.NOTE, values)

    def note(self, kind: RemarkKind, /, **values: Any) -> None:
        self._add_new(kind, Level.NOTE, values)

    def warn(self, kind: WarningKind, /, **values: Any) -> None:
        self._add_new(kind, Level.WARNING, values)

    def note_or_warn(self, kind: WarningKind, /, *, serious: bool, **values: Any) -> None:
        self._add_new(kind, Level.WARNING if serious else Level.NOTE, values)

    def _add_new(self, kind: RemarkKind, level: Level, values: Mapping[str, Any]) -> None:
        """Of an error among the values only the message is kept, since its traceback would hold on to a record."""
        values = {name: value.message if isinstance(value, WavecfError) else value for name, value in values.items()}
        self.add(Remark(kind, level, values, subject=self._subject))

    def add(self, remark: Remark) -> bool:
        """Returns whether the remark is new, or graver than it was."""
        earlier = self._kept.get(remark.identity)
        if earlier is not None:
            if earlier.level >= remark.level:
                return False
            del self._kept[remark.identity]
        self._kept[remark.identity] = remark
        return True

    def absorb(self, others: Iterable[Remark], context: str | None = None) -> None:
        """Adds other remarks, each after the `context` that they concern, if one is given."""
        for remark in others:
            self.add(remark.within(context) if context else remark)

    def condensed(self) -> list[Remark]:
        """The remarks on one file, in which many of one kind are one: the first of the gravest."""
        by_kind: dict[RemarkKind, list[Remark]] = {}
        for remark in self:
            by_kind.setdefault(remark.kind, []).append(remark)
        condensed = []
        for remarks in by_kind.values():
            if len(remarks) < _MANY:
                condensed += remarks
                continue
            first, *others = sorted(remarks, key=lambda remark: -remark.level)
            subject = reduce(operator.or_, (remark.subject for remark in remarks))
            alike = tuple(str(each.values.get("column") or each.values.get("variable", "")) for each in others)
            condensed.append(replace(first, subject=subject, alike=alike))
        return condensed

    def at_most(self, level: Level) -> list[Remark]:
        """The same remarks but no graver, for a figure that only stands beside the one that is decided on."""
        return [replace(remark, level=min(remark.level, level)) for remark in self]
