"""The errors that wavecf raises on purpose, and the remarks that travel with a result."""

from collections.abc import Iterable
from dataclasses import dataclass, field


class WavecfError(Exception):
    """A failure with a known cause, which the message names."""


class DataError(WavecfError):
    """The data cannot be read, or cannot support what was asked. Exit status 1."""


class NotARecordError(DataError):
    """A file holds something other than a time series; in a folder it is passed over."""


class EmptyError(NotARecordError):
    """A file holds nothing."""


class OptionError(WavecfError, ValueError):
    """The call itself is wrong. Exit status 2."""


class WavecfWarning(UserWarning):
    """A caveat on a result of the Python API."""


class NoFitError(DataError):
    """A model could not be fitted; what does not depend on it can still be shown."""


@dataclass
class Remarks:
    """Notes say what was done or assumed; warnings say why a number may mislead. Each is kept once, at its gravest."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes and text not in self.warnings:
            self.notes.append(text)

    def warn(self, text: str) -> None:
        if text in self.notes:
            self.notes.remove(text)
        if text not in self.warnings:
            self.warnings.append(text)

    def as_notes(self) -> "Remarks":
        """For a figure that only stands beside the one that is decided on."""
        return Remarks([*self.notes, *self.warnings])

    def absorb(self, other: "Remarks", prefix: str = "") -> None:
        for text in other.notes:
            self.note(prefix + text)
        for text in other.warnings:
            self.warn(prefix + text)


def count(number: int, noun: str) -> str:
    """`1 row`, `2,000 rows`."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def nearest(typed: str, known: Iterable[str]) -> str:
    """`; did you mean 46026?`, if one of the `known` names is near to what was typed."""
    from difflib import get_close_matches

    spelt = {name.casefold(): name for name in known}
    return "".join(f"; did you mean {spelt[name]}?" for name in get_close_matches(typed.casefold(), spelt, 1, 0.7))
