"""The unit of a column whose quantity is known."""

from collections.abc import Sequence
from dataclasses import dataclass

from wavecf.readers.columns.heading import Heading
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.spelling import BRACKETS, bare, squash
from wavecf.records.name_words import spaced
from wavecf.records.quantities import DEGREES, HERTZ, SECONDS, SPEED, Quantity

_NO_UNIT = {"", "unit", "units"}
_SPELLINGS = {
    **{"ms": "m/s", "cms": "cm/s", "mms": "mm/s", "kmh": "km/h", "fts": "ft/s", "c": "°C", "hpa": "hPa"},
    **{"decidegtn": "0.1 deg", "centidegtn": "0.01 deg", "millisecond": "ms", "1": "", "percent": "%"},
}
"""For people, where a unit's first squashed spelling would not do."""


@dataclass(frozen=True, kw_only=True)
class Unit:
    factor: float = 1.0
    """What brings the values to SI units."""
    is_frequency: bool = False
    """Whether the values are in Hz, in the place of a period."""
    is_assumed: bool = False
    """Whether nothing gives a unit that the quantity has, so that the SI one is taken."""
    strange: str = ""
    """If it is assumed: the unit that is given instead, if any."""
    overruled: str = ""
    """Another of the quantity's units that the file gives as well."""

    def spelt(self, quantity: Quantity) -> str:
        if self.is_frequency:
            return "Hz"
        squashed = next((unit for unit, factor in quantity.units.items() if factor == self.factor), "")
        return _SPELLINGS.get(squashed, squashed)


def typed_unit(typed: str, quantity: Quantity) -> Unit:
    """The one that `--column` gives, which overrules the file and its provider."""
    return _known_unit(typed, quantity) or Unit(is_assumed=True, strange=typed)


def stated_unit(heading: Heading, quantity: Quantity, provider: Provider, *, in_name: Sequence[str]) -> Unit:
    """The unit in the name's brackets; else the heading's own; else the first of those that may be `in_name`.

    The provider corrects a unit that its files give wrongly, and supplies one that they lack.
    """
    name = bare(heading.name)
    if heading.name.endswith("%"):
        in_name = [*in_name, "%"]
    given = [
        unit for unit in (*BRACKETS.findall(heading.name), heading.unit, *in_name) if _squashed(unit) not in _NO_UNIT
    ]
    corrected = [provider.units.get((name, squash(unit)), unit) for unit in given]
    known = {spelling: unit for spelling in corrected if (unit := _known_unit(spelling, quantity))}
    if known:
        first = next(iter(known.values()))
        overruled = next((spelling for spelling, unit in known.items() if unit != first), "")
        return Unit(factor=first.factor, is_frequency=first.is_frequency, overruled=overruled)
    if quantity.units is SECONDS and name in provider.frequencies:
        return Unit(is_frequency=True)
    if squash(heading.unit) not in _NO_UNIT:
        return Unit(is_assumed=True, strange=heading.unit)
    return _known_unit(provider.units.get((name, ""), ""), quantity) or Unit(is_assumed=True)


def endings(name: str) -> list[str]:
    """What may be a unit at the end of a name whose words are not known, the longest first."""
    words = spaced(name).split()
    return ["".join(words[start:]) for start in range(1, len(words))]


def si_unit(quantity: Quantity) -> str:
    if quantity.units is DEGREES:
        return "degrees"
    if quantity.units is SPEED:
        return "m/s"
    return "seconds" if quantity.units is SECONDS else "metres"


def _squashed(unit: str) -> str:
    return squash(unit.replace("%", "percent"))


def _known_unit(spelling: str, quantity: Quantity) -> Unit | None:
    if _squashed(spelling) in quantity.units:
        return Unit(factor=quantity.units[_squashed(spelling)])
    if quantity.units is SECONDS and squash(spelling) in HERTZ:
        return Unit(is_frequency=True)
    return None
