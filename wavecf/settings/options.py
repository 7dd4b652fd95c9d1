"""How a setting is declared: one dataclass field gives its default, check, flag and help."""

from collections.abc import Callable, Set
from dataclasses import MISSING, Field, FrozenInstanceError, dataclass, field, fields
from typing import Any, ClassVar, Self, dataclass_transform

from wavecf.errors import OptionError, Remarks, nearest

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


def truth(value: Any) -> bool:
    """Not `bool`, which takes "no" for True."""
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

    return option(default, help, check, "|".join(words), group=group)


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Settings:
    """Each subclass is a frozen dataclass of keywords, which checks every field when it is made."""

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    given: ClassVar[frozenset[str]]
    """The fields that the caller set."""

    def __init_subclass__(cls) -> None:
        # The methods below serve all the classes. Generating each one's own would take a third of `--help`'s time.
        cls.__doc__ = cls.__doc__ or cls.__name__
        dataclass(init=False, eq=False, repr=False, kw_only=True)(cls)

    def __init__(self, **values: Any) -> None:
        defaults = {entry.name: entry.default for entry in fields(self)}
        if unknown := values.keys() - defaults:
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}{nearest(min(unknown), defaults)}")
        absent = (name for name, value in values.items() if value is None or value is False or _is_empty(value))
        vars(self).update(defaults | values, given=frozenset(values).difference(absent))
        self.__post_init__()

    def __setattr__(self, name: str, value: Any) -> None:
        raise FrozenInstanceError(name)

    def __post_init__(self) -> None:
        for entry in fields(self):
            value = getattr(self, entry.name)
            if value is None and entry.default is None:
                continue
            try:
                vars(self)[entry.name] = entry.metadata["option"].check(value)
            except (ValueError, TypeError) as error:
                raise OptionError(f"{self.flags(entry.name)[0]} must be {error}, not {value!r}") from None

    def idle(self) -> dict[str, str]:
        """For each field that can have no effect beside the others, the words that say when. Subclasses add theirs."""
        return {}

    def warnings(self, **idle: str) -> Remarks:
        """One for each option that was given and has no effect; `idle` adds those that the run shows."""
        reasons = (self.idle() | idle).items()
        return Remarks(
            warnings=[f"{self.flags(name)[0]} has no effect {why}" for name, why in reasons if name in self.given]
        )

    @classmethod
    def flags(cls, name: str) -> tuple[str, ...]:
        declared: Option = cls.__dataclass_fields__[name].metadata["option"]
        return declared.flags or ("--" + name.rstrip("_").replace("_", "-"),)

    @classmethod
    def like(cls, other: "Settings", **changes: Any) -> Self:
        """Settings of this kind, with the values that `other` has for the same fields."""
        shared = {entry.name: getattr(other, entry.name) for entry in fields(cls) if hasattr(other, entry.name)}
        return cls(**shared | changes)

    def only(self, names: Set[str]) -> Self:
        """These settings, with every other field as if it had not been given."""
        return type(self)(**{name: getattr(self, name) for name in self.given & names})

    @classmethod
    def values_in(cls, other: "Settings") -> tuple[Any, ...]:
        """The values that `other`, which includes this kind, has for this kind's fields."""
        return tuple([vars(other)[name] for name in cls.__dataclass_fields__])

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


def _is_empty(value: Any) -> bool:
    return isinstance(value, tuple) and not value


def when(condition: object, why: str, names: str) -> dict[str, str]:
    """For `Settings.idle`: the fields in `names`, parted by spaces, have no effect if `condition` holds."""
    return dict.fromkeys(names.split(), why) if condition else {}


def as_typed(value: Any) -> str:
    """A setting's value as one would type it."""
    if isinstance(value, tuple):
        return ",".join(as_typed(item) for item in value)
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)
