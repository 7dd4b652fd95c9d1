"""How a setting is declared: one dataclass field gives its default, check, flag and help."""

from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields
from typing import Any, ClassVar, Self, TypeVar, dataclass_transform

from wavecf.errors import OptionError
from wavecf.remarks.call import NO_EFFECT
from wavecf.remarks.remark import Remarks
from wavecf.wording import Audience, Message, Phrase, option_phrase, suggestion

Check = Callable[[Any], Any]
C = TypeVar("C", bound=Check)
REQUIRED: Any = MISSING
OPTION_GROUPS = ("Options", "Finance", "Intervals", "Selection", "Network", "Output", "Reading", "Constants")
"""The headings of a command's help, in order."""


def accepting(annotation: str) -> Callable[[C], C]:
    """Marks a check that takes more than the clean value that it gives. Python's callers are shown this type."""

    def mark(check: C) -> C:
        vars(check)["accepts"] = annotation
        return check

    return mark


@dataclass(frozen=True)
class Option:
    help: Phrase
    check: Check
    metavar: str
    flags: tuple[str, ...]
    group: str
    repeats: bool
    envvar: str | None
    choices: tuple[str, ...]

    @property
    def accepts(self) -> str | None:
        """The type that a caller may give, if it is not the field's own."""
        return getattr(self.check, "accepts", None)

    def described(self, audience: Audience) -> str:
        sentences = [self.help.worded(audience)]
        if self.repeats:
            sentences.append("Give a list for several." if audience is Audience.PYTHON else "May be repeated.")
        if self.choices and audience is Audience.PYTHON:  # the command line shows them beside the flag
            sentences.append(f"One of {', '.join(map(repr, self.choices))}.")
        return " ".join(sentences)


def option(
    default: Any,
    help: str | Phrase,
    check: Check = str,
    metavar: str = "X",
    *,
    flags: tuple[str, ...] = (),
    group: str = "Options",
    repeats: bool = False,
    envvar: str | None = None,
    choices: tuple[str, ...] = (),
) -> Any:
    """A settings field. Its flag is its name with dashes, unless `flags` says otherwise.

    `help` is a template of `wavecf.wording`, so that it names other options as flags or as keywords.
    """
    declared = Option(
        help=Phrase(help) if isinstance(help, str) else help,
        check=check,
        metavar=metavar,
        flags=flags,
        group=group,
        repeats=repeats,
        envvar=envvar,
        choices=choices,
    )
    return field(default=default, metadata={"option": declared})


def truth(value: Any) -> bool:
    """The check of a switch. `bool` would not do, since it takes "no" for True."""
    if str(value) not in ("True", "False", "None", "1", "0") or isinstance(value, str):
        raise ValueError("True or False")
    return bool(value)


def switch(help: str, *, group: str = "Options") -> Any:
    """A settings field that is off until its flag is given."""
    return option(False, help, truth, "", group=group)


def choice(default: str | None, help: str, *words: str, group: str = "Options") -> Any:
    """A settings field that takes one of a few words."""

    def check(value: Any) -> str:
        if str(value).lower() not in words:
            raise ValueError("one of " + ", ".join(words))
        return str(value).lower()

    return option(default, help, check, "|".join(words), group=group, choices=words)


@dataclass(frozen=True)
class Unused:
    """Some fields that can have no effect, and the template that says when, as in `without {--ci}`."""

    names: Sequence[str]
    why: str | Phrase


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Settings:
    """Each subclass is a frozen dataclass of keywords, which checks every field when it is made.

    A small class is a topic, such as `Intervals`. The class of a command inherits from the topics that it needs.
    """

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    given: ClassVar[frozenset[str]]
    """The fields that the caller set."""

    def __init_subclass__(cls) -> None:
        # The methods below serve all the classes. Generating each one's own would take a third of `--help`'s time.
        cls.__doc__ = cls.__doc__ or cls.__name__
        dataclass(init=False, eq=False, repr=False, kw_only=True)(cls)

    def __init__(self, **values: Any) -> None:
        defaults = {entry.name: entry.default for entry in fields(self)}
        for name in values:
            if name not in defaults:
                message = Message(f"unexpected keyword argument {name!r}", suggestion(name, defaults))
                raise TypeError(message.worded(Audience.PYTHON))
        given = frozenset(name for name, value in values.items() if not _is_unset(value))
        vars(self).update(defaults | values, given=given)
        self.__post_init__()

    def __setattr__(self, name: str, value: Any) -> None:
        raise FrozenInstanceError(name)

    def __post_init__(self) -> None:
        for entry in fields(self):
            value = getattr(self, entry.name)
            if value is None and entry.default is None:
                continue
            try:
                vars(self)[entry.name] = self.option(entry.name).check(value)
            except (ValueError, TypeError) as error:
                refusal = Phrase(
                    "{option} must be {wanted}, not {value}",
                    option=option_phrase(self.flags(entry.name)[0]),
                    wanted=str(error),
                    value=repr(value),
                )
                raise OptionError(refusal) from None

    def unused_options(self) -> Iterator[Unused]:
        """The fields that can have no effect beside the others. Subclasses add theirs."""
        yield from ()

    def warn_of_unused(self, remarks: Remarks, *unused: Unused) -> None:
        """Warns of each field among `unused` that was given, for the last reason that names it."""
        reasons = {name: each.why for each in unused for name in each.names}
        for name, why in reasons.items():
            if name in self.given:
                phrase = Phrase(why) if isinstance(why, str) else why
                remarks.warn(NO_EFFECT, option=option_phrase(self.flags(name)[0]), why=phrase)

    @classmethod
    def option(cls, name: str) -> Option:
        declared: Option = cls.__dataclass_fields__[name].metadata["option"]
        return declared

    @classmethod
    def flags(cls, name: str) -> tuple[str, ...]:
        return cls.option(name).flags or ("--" + name.rstrip("_").replace("_", "-"),)

    @classmethod
    def sharing(cls, other: "Settings", *topics: type["Settings"]) -> Self:
        """Settings of this class with the values that `other` has for some topics, which both must inherit from."""
        assert all(issubclass(cls, topic) and isinstance(other, topic) for topic in topics)
        shared = cls(**{name: getattr(other, name) for topic in topics for name in topic.__dataclass_fields__})
        vars(shared)["given"] = shared.given & other.given
        return shared

    def only(self, names: Set[str]) -> Self:
        """These settings, with every other field as if it had not been given."""
        return type(self)(**{name: getattr(self, name) for name in self.given & names})

    @classmethod
    def values_in(cls, other: "Settings") -> tuple[Any, ...]:
        """The values that `other`, which inherits from this topic, has for this topic's fields."""
        return tuple([vars(other)[name] for name in cls.__dataclass_fields__])

    def used(self) -> dict[str, Any]:
        """Every setting, under the name of its flag."""
        used = {}
        for entry in fields(self):
            flag = self.flags(entry.name)[0]
            used[flag.removeprefix("--").replace("-", "_")] = getattr(self, entry.name)
        return used

    def recorded(self) -> dict[str, Any]:
        """The settings as a result records them."""
        return self.used()

    def arguments(self, *, leaving_out: Sequence[str] = ()) -> list[str]:
        """The command-line words that give these settings. A default that was typed stays, since it was chosen."""
        words: list[str] = []
        for entry in fields(self):
            value = getattr(self, entry.name)
            flag = self.flags(entry.name)[0]
            was_typed = entry.name in self.given and not isinstance(value, bool)
            if entry.name in leaving_out or (value == entry.default and not was_typed):
                continue
            if isinstance(value, bool):
                words.append(flag if value else "--no-" + flag.removeprefix("--"))
            elif self.option(entry.name).repeats:
                words += [word for item in value for word in (flag, item)]
            else:
                words += [flag, as_typed(value)]
        return words


def _is_unset(value: Any) -> bool:
    return value is None or value is False or (isinstance(value, tuple) and not value)


def as_typed(value: Any) -> str:
    """A setting's value as one would type it."""
    if isinstance(value, tuple):
        return ",".join(as_typed(item) for item in value)
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)
