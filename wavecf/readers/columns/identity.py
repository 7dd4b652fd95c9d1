"""The one rule by which a table's column or a dataset's variable is known: its quantity, its unit, and why.

The user's `--column` comes first, then what the file declares, then what its provider means, and last the name.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import NamedTuple

from wavecf.errors import DataError
from wavecf.readers.columns.choices import Choices, to_be_typed
from wavecf.readers.columns.heading import Heading
from wavecf.readers.columns.names import DECLARED_RANK, OWN_NAME_RANK, NameMatch, Vocabulary
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.remedies import Option, Untried
from wavecf.readers.columns.spelling import bare, squash
from wavecf.readers.columns.standard_names import AT_THE_PEAK, STANDARD_NAMES
from wavecf.readers.columns.units import Unit, endings, si_unit, stated_unit, typed_unit
from wavecf.records.name_words import convention_in, is_not_the_sea_state, spaced
from wavecf.records.quantities import ANY_UNIT, BY_ROLE, DIRECTION, ICE_FRACTION, SECONDS, Quantity, direction_rank
from wavecf.records.record import SourceColumn
from wavecf.remarks.reading import COLUMN_NOT_READ, UNIT_ASSUMED, UNIT_UNKNOWN, UNITS_DISAGREE
from wavecf.remarks.remark import Remarks

_NO_ALIAS_RANK = 1000
_USUAL_UNITS = ("m", "cm", "ft", "s", "m/s", "cm/s", "knots", "km/h", "deg")
_NAMES_A_STATISTIC = re.compile(r"\b(max|min|std|err|error)\b")


class Evidence(IntEnum):
    """What tells a column's quantity, the surest first."""

    OPTION = 0
    OWN_NAME = 1
    """A name that wavecf itself writes."""
    STANDARD_NAME = 2
    NAME = 3
    LOOSE_NAME = 4
    """A name such as `Dp` or `Direction`, which is no alias but can only be the waves' direction."""
    COMPONENTS = 5


class Rank(NamedTuple):
    """Of two columns for one quantity, the one of lower rank is the surer."""

    is_second_best: bool
    """Whether it yields to any other: the peak's direction to a mean one, and `hs_max` to `hs`."""
    evidence: Evidence
    is_time_mean: bool
    of_name: int


@dataclass(frozen=True, kw_only=True)
class Identity:
    place: int = field(compare=False)
    """Its place among the file's columns or variables. Two files may have the same ones in another order."""
    among: Sequence[str] = field(compare=False, repr=False)
    """The names of them all."""
    name: str
    quantity: Quantity
    unit: Unit
    why: str
    rank: Rank
    convention: str | None
    """How a direction is counted, if the file or its provider says."""

    @property
    def is_chosen(self) -> bool:
        return self.rank.evidence is Evidence.OPTION

    @property
    def described(self) -> SourceColumn:
        why = f"{self.why}; the unit is assumed" if self._unit_is_a_guess else self.why
        return SourceColumn(
            self.name,
            self.quantity.column,
            self.unit.spelt(self.quantity),
            with_convention(why, self.convention),
            convention=self.convention,
            is_time_mean=self.rank.is_time_mean,
        )

    def remark_on_unit(self, remarks: Remarks) -> None:
        """For a column that is taken: says what is assumed or doubtful in its unit."""
        remarks = remarks.about(self.quantity.subject)
        if self.unit.overruled:
            taken = self.unit.spelt(self.quantity)
            remarks.warn(UNITS_DISAGREE, column=self.name, taken=taken, other=self.unit.overruled)
        elif self.unit.is_assumed and self.is_chosen:
            remarks.note(UNIT_UNKNOWN, column=self.name, unit=si_unit(self.quantity))
        elif self._unit_is_a_guess:
            remarks.note(UNIT_ASSUMED, column=self.name, unit=si_unit(self.quantity))

    def tell_that_it_is_unread(self, remarks: Remarks) -> None:
        """For a column that is passed over for its unit, though its standard name or its name claims the quantity."""
        is_declared = self.rank.evidence <= Evidence.STANDARD_NAME
        if is_declared or squash(self.unit.strange) not in ANY_UNIT:
            serious = is_declared or self.quantity is ICE_FRACTION
            remarks.about(self.quantity.subject).note_or_warn(
                COLUMN_NOT_READ, serious=serious, quantity=self.quantity.words, cause=self.strange_unit_error()
            )

    def option(self, *, role: str | None = None, unit: str = "") -> Option:
        """The one that takes this column: for its own quantity or another `role`, and perhaps in a `unit`."""
        return Option("--column", f"{role or self.quantity.role}={to_be_typed(self.among, self.place, unit)}")

    def strange_unit_error(self) -> DataError:
        """A unit that begins with the same letter may be the one that is meant, as with `metros`."""
        statement = f"the unit {self.unit.strange!r} of {self.name!r} is not known as one of {self.quantity.words}"
        if not self.quantity.role:
            return DataError(statement)
        spelt = squash(self.unit.strange)
        usual = [unit for unit in _USUAL_UNITS if squash(unit) in self.quantity.units and spelt.startswith(unit[0])]
        advice = Untried(
            [(self.option(unit=unit),) for unit in ([] if spelt in ANY_UNIT else usual)],
            "if that is the unit meant, give {options}",
            otherwise="give the true one in brackets after the name, with {--column}",
        )
        return DataError(statement, advice)

    @property
    def _unit_is_a_guess(self) -> bool:
        """A period is never in anything but seconds, and wavecf's own names end in their units."""
        has_other_units = self.quantity.analysed and self.quantity.units is not SECONDS
        return self.unit.is_assumed and has_other_units and self.rank.evidence > Evidence.OWN_NAME


class _Meaning(NamedTuple):
    quantity: Quantity
    evidence: Evidence
    why: str
    match: NameMatch | None = None
    """The name's own, if it stands for the same quantity."""
    is_second_best: bool = False


class ColumnRule:
    """The rule, for the columns or variables of one file."""

    def __init__(self, headings: Sequence[Heading], provider: Provider, choices: Choices) -> None:
        self._headings = headings
        self._provider = provider
        self._choices = choices
        self._names = [heading.name for heading in headings]
        self._vocabulary = Vocabulary.of(tuple(self._names), provider)
        self.chosen = choices.columns_in(self._names)
        """The place of each role that `--column` names; None where the file lacks that name."""

    def candidates(self) -> dict[Quantity, list[Identity]]:
        """For each quantity, the columns that could hold it, the surest first. A chosen one has no rivals.

        Of two that are equally sure, one in SI units comes first.
        """
        found: dict[Quantity, list[Identity]] = {}
        for identity in self._identities():
            found.setdefault(identity.quantity, []).append(identity)
        for rivals in found.values():
            rivals.sort(key=lambda each: (each.rank, each.unit.factor != 1))
        return found

    def is_chosen(self, quantity: Quantity) -> bool:
        """Whether `--column` names one of this file's columns for it, or says that none is to be read."""
        return quantity.role in self._choices.unwanted or self.chosen.get(quantity.role or "") is not None

    def component(self, place: int, quantity: Quantity) -> Identity:
        """A column that is the eastward or the northward part of a velocity."""
        return self._identity(place, _Meaning(quantity, Evidence.COMPONENTS, "the speed of these components"))

    def _identities(self) -> Iterator[Identity]:
        for role, place in self.chosen.items():
            if place is not None and role in BY_ROLE:
                match = self._vocabulary.match(self._headings[place].name)
                yield self._identity(place, _Meaning(BY_ROLE[role], Evidence.OPTION, "--column", match))
        for place, heading in enumerate(self._headings):
            meaning = None if place in self.chosen.values() else self._meaning(heading)
            if meaning and not self.is_chosen(meaning.quantity):
                yield self._identity(place, meaning)

    def _meaning(self, heading: Heading) -> _Meaning | None:
        provider, name = self._provider, bare(heading.name)
        if heading.statistic not in (None, "mean") or (provider.partitions and re.fullmatch(provider.partitions, name)):
            return None
        match = self._vocabulary.match(heading.name)
        if match and name in provider.whole_sea:
            return _Meaning(match.quantity, Evidence.STANDARD_NAME, f"its name in {provider.name}'s files", match)
        if heading.standard_name in STANDARD_NAMES:
            return _by_standard_name(heading, STANDARD_NAMES[heading.standard_name], match)
        if match and match.rank == DECLARED_RANK and not is_not_the_sea_state(heading.standard_name):
            return _by_standard_name(heading, match.quantity, match)
        if is_not_the_sea_state(heading.standard_name or heading.long_name):
            return None
        return self._by_name(heading, match)

    def _by_name(self, heading: Heading, match: NameMatch | None) -> _Meaning | None:
        may_be_of_waves = not heading.standard_name or "wave" in heading.standard_name
        as_direction = direction_rank(heading.name) if may_be_of_waves else None
        is_said_to_be_of_waves = "wave" in (heading.standard_name or heading.long_name).lower()
        if match and match.quantity is DIRECTION and not may_be_of_waves:
            return None
        if match and not match.quantity.role and as_direction is not None and is_said_to_be_of_waves:
            match = None  # `dir` beside a wind is the wind's, unless the file says otherwise
        if match:
            is_providers = self._provider.is_ndbc or bare(heading.name) in self._provider.names
            why = f"its name in {self._provider.name}'s files" if is_providers else "its name"
            evidence = Evidence.OWN_NAME if match.rank == OWN_NAME_RANK else Evidence.NAME
            return _Meaning(match.quantity, evidence, why, match)
        if as_direction is None:
            return None
        loosely = NameMatch(DIRECTION, _NO_ALIAS_RANK + as_direction)
        return _Meaning(DIRECTION, Evidence.LOOSE_NAME, "its name", loosely, is_second_best=as_direction > 0)

    def _identity(self, place: int, meaning: _Meaning) -> Identity:
        heading = self._headings[place]
        return Identity(
            place=place,
            among=self._names,
            name=heading.name,
            quantity=meaning.quantity,
            unit=self._unit(heading, meaning),
            why=meaning.why,
            rank=Rank(
                is_second_best=meaning.is_second_best,
                evidence=meaning.evidence,
                is_time_mean=heading.statistic == "mean",
                of_name=meaning.match.rank if meaning.match else _NO_ALIAS_RANK,
            ),
            convention=convention_of(heading, self._provider) if meaning.quantity is DIRECTION else None,
        )

    def _unit(self, heading: Heading, meaning: _Meaning) -> Unit:
        quantity, match = meaning.quantity, meaning.match
        in_name = [match.unit] if match else []
        if meaning.evidence is Evidence.OPTION:
            typed = self._choices.unit(quantity.role or "", heading.name)
            if typed:
                return typed_unit(typed, quantity)
            in_name = endings(heading.name)
        unit = stated_unit(heading, quantity, self._provider, in_name=in_name)
        if not unit.is_assumed or unit.strange or match is None:
            return unit
        if match.unit and meaning.evidence is not Evidence.OPTION:
            return replace(unit, strange=match.unit)
        has_ndbcs_name = self._provider.is_ndbc and match.rank == 0 and match.quantity.units is quantity.units
        return Unit(factor=match.quantity.ndbc_unit) if has_ndbcs_name else unit


def _by_standard_name(heading: Heading, quantity: Quantity, match: NameMatch | None) -> _Meaning:
    is_peak_direction = quantity is DIRECTION and AT_THE_PEAK in (heading.standard_name or heading.name)
    is_statistic = bool(_NAMES_A_STATISTIC.search(spaced(heading.name)))
    its_match = match if match and match.quantity is quantity else None
    return _Meaning(quantity, Evidence.STANDARD_NAME, "its standard name", its_match, is_peak_direction or is_statistic)


def convention_of(heading: Heading, provider: Provider) -> str | None:
    """How a direction is counted: as the file declares, as its name says, or as its provider does.

    One from magnetic north counts as unknown, which draws a warning, unless it must be turned.
    """
    convention = heading.convention or convention_in(f"{heading.name} {heading.unit}")
    if convention is None and provider.waves_from:
        convention = "from"
    return None if heading.is_magnetic and convention == "from" else convention


def with_convention(why: str, convention: str | None) -> str:
    """Why a column was taken, and for a direction whose convention is known, what that is."""
    words = {"from": "where waves come from", "to": "turned round", "cartesian": "turned from the Cartesian convention"}
    return f"{why}; {words[convention]}" if convention in words else why
