"""Chooses one column of a sheet for each quantity, and finds its unit."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import NamedTuple

from wavecf.errors import DataError
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.names import DECLARED_RANK, OWN_NAME_RANK, NameMatch, Vocabulary
from wavecf.readers.columns.providers import UNKNOWN
from wavecf.readers.columns.spelling import BRACKETS, bare, squash
from wavecf.readers.columns.standard_names import AT_THE_PEAK, STANDARD_NAMES
from wavecf.readers.sheets.sheet import Sheet
from wavecf.readers.sheets.titles import declaration_of
from wavecf.records.name_words import convention_in, spaced
from wavecf.records.quantities import (
    BY_ROLE,
    DEGREES,
    DIRECTION,
    HERTZ,
    HS,
    SECONDS,
    SPEED,
    Quantity,
    is_wave_column,
)
from wavecf.records.record import SourceColumn
from wavecf.remarks.call import NO_EFFECT
from wavecf.remarks.reading import COLUMN_NOT_READ, RIVAL_COLUMNS, UNIT_ASSUMED, UNIT_UNKNOWN
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase, alternatives, listed, option_phrase

_NO_UNIT = {"", "unit", "units"}
_UNIT_SPELLINGS = {"ms": "m/s", "cms": "cm/s", "mms": "mm/s", "kmh": "km/h", "fts": "ft/s", "c": "°C", "hpa": "hPa"}


@dataclass(frozen=True)
class Field:
    """A column that holds a known quantity, how it is brought to SI units, and why it is taken so."""

    index: int
    quantity: Quantity
    factor: float
    why: str
    _: KW_ONLY
    reciprocal: bool = False
    """Whether it holds a frequency in the place of a period."""
    convention: str | None = None
    """How a direction is counted, if the file or its provider says."""
    substitute: "Field | None" = None
    """The column that gives the values that this one lacks."""

    @property
    def unit(self) -> str:
        if self.reciprocal:
            return "Hz"
        squashed = next((unit for unit, factor in self.quantity.units.items() if factor == self.factor), "")
        return _UNIT_SPELLINGS.get(squashed, squashed)

    def described(self, name: str) -> SourceColumn:
        why = with_convention(self.why, self.convention)
        return SourceColumn(name, self.quantity.column, self.unit, why, convention=self.convention)


def with_convention(why: str, convention: str | None) -> str:
    """Why a column was taken, and for a direction whose convention is known, what that is."""
    words = {"from": "where waves come from", "to": "turned round", "cartesian": "turned from the Cartesian convention"}
    return f"{why}; {words[convention]}" if convention in words else why


class _Rival(NamedTuple):
    """A column that could hold a quantity."""

    rank: int
    is_peak_direction: bool
    is_converted: bool
    """Whether its unit is not the SI one. Of two names that differ only in their units, the other is taken."""
    column: int
    unit: str


def find_fields(sheet: Sheet, choices: Choices, remarks: Remarks) -> list[Field]:
    """One column for each quantity: by the user's choice, the file's declaration, the provider's name, or its name."""
    chosen = choices.columns_in(sheet.names)
    fields = []
    for role, index in chosen.items():
        if index is None:
            refuse_absent_column(sheet, option_phrase("--column", f"{role}={choices.typed(role)}"), remarks)
        elif role in BY_ROLE:
            fields.append(_chosen_field(sheet, index, BY_ROLE[role], choices.unit(role, sheet.names[index]), remarks))

    vocabulary = Vocabulary(sheet.names, sheet.provider)
    rivals: dict[Quantity, list[_Rival]] = {}
    for index, name in enumerate(sheet.names):
        declared = declaration_of(name, sheet.titles)
        match = None if declared.is_something_else else vocabulary.match(name)
        if declared.standard_name:
            match = NameMatch(STANDARD_NAMES[declared.standard_name], DECLARED_RANK, match.unit if match else "")
        if match and index not in chosen.values() and match.quantity.role not in chosen:
            unit = match.unit or sheet.units[index] or declared.unit
            rival = _Rival(
                rank=match.rank,
                is_peak_direction=match.quantity is DIRECTION and AT_THE_PEAK in (declared.standard_name or name),
                is_converted=match.quantity.units.get(squash(unit), 1) != 1,
                column=index,
                unit=unit,
            )
            rivals.setdefault(match.quantity, []).append(rival)
    has_waves = HS in rivals or "hs" in chosen
    for quantity, its_rivals in rivals.items():
        try:
            found = _surest_field(sheet, quantity, sorted(its_rivals), remarks)
        except DataError as doubt:
            if not (has_waves and quantity.units is SPEED):
                raise
            remarks.note(COLUMN_NOT_READ, quantity=quantity.words, cause=doubt)
            continue
        if found:
            fields.append(found)
    return fields


def convention_of(sheet: Sheet, index: int) -> str | None:
    """How a column of directions is counted, by its own name, the lines above the header, or the provider."""
    name = sheet.names[index]
    declared = convention_in(f"{name} {sheet.units[index]}") or declaration_of(name, sheet.titles).convention
    return declared or ("from" if sheet.provider.waves_from else None)


def _surest_field(sheet: Sheet, quantity: Quantity, rivals: list[_Rival], remarks: Remarks) -> Field | None:
    found = _named_field(sheet, quantity, rivals[0], remarks)
    if found is None or len(rivals) == 1 or not (quantity.role and quantity.analysed):
        return found
    provider = sheet.provider
    if provider.first_of_repeats and sheet.names[rivals[0].column] == sheet.names[rivals[1].column]:
        return replace(found, why=f"the first of its name, as in {provider.name}'s files")
    if provider.rivals_fill_blanks and is_wave_column(quantity.column):
        return replace(found, substitute=_named_field(sheet, quantity, rivals[1], remarks))
    _speak_of_rival(sheet, quantity, rivals[0], rivals[1], remarks)
    return found


def _named_field(sheet: Sheet, quantity: Quantity, rival: _Rival, remarks: Remarks) -> Field | None:
    """None for a minor quantity in a strange unit."""
    name, provider = sheet.names[rival.column], sheet.provider
    why = "its name"
    if rival.rank == DECLARED_RANK:
        why = "its standard name"
    elif provider.is_ndbc or bare(name) in provider.names:
        why = f"its name in {provider.name}'s files"

    unit = provider.units.get((bare(name), squash(rival.unit)), rival.unit)
    if quantity.units is SECONDS and (squash(unit) in HERTZ or bare(name) in provider.frequencies):
        return Field(rival.column, quantity, 1.0, why, reciprocal=True)
    if squash(unit) in quantity.units:
        factor = quantity.units[squash(unit)]
    elif squash(unit) not in _NO_UNIT:
        if quantity.analysed:
            raise unknown_unit(unit, name, quantity)
        return None
    elif provider.is_ndbc and rival.rank == 0:
        factor = quantity.ndbc_unit
    else:
        factor = 1.0
        if quantity.analysed and quantity.units is not SECONDS and rival.rank != OWN_NAME_RANK:
            remarks.note(UNIT_ASSUMED, column=name, unit=si_unit(quantity))
            why += "; the unit is assumed"
    convention = convention_of(sheet, rival.column) if quantity is DIRECTION else None
    return Field(rival.column, quantity, factor, why, convention=convention)


def unknown_unit(unit: str, name: str, quantity: Quantity) -> DataError:
    advice = None
    if quantity.role:
        choice = f"{quantity.role}={BRACKETS.sub('', name).strip()} ({si_unit(quantity)})"
        advice = Phrase("give the true one, as in {--column:{choice}}", choice=choice)
    return DataError(f"the unit {unit!r} of {name!r} is not known as one of {quantity.words}", advice)


def _speak_of_rival(sheet: Sheet, quantity: Quantity, best: _Rival, second: _Rival, remarks: Remarks) -> None:
    """Raises DataError if the two are equally sure."""
    name, other = sheet.names[best.column], sheet.names[second.column]
    differ_in_unit = second.rank == best.rank and second.is_converted and not best.is_converted
    if second.rank == best.rank and not differ_in_unit:
        typed = (best.column + 1, second.column + 1) if other == name else (name, other)
        options = alternatives([option_phrase("--column", f"{quantity.role}={each}") for each in typed])
        raise DataError(
            f"both {name!r} and {other!r} could be the {quantity.words}",
            Phrase("choose with {options}", options=options),
        )
    is_routine = differ_in_unit or quantity.units is SPEED or sheet.provider is not UNKNOWN
    remarks.note_or_warn(
        RIVAL_COLUMNS, serious=not is_routine, taken=name, other=other, quantity=quantity.words, role=quantity.role
    )


def _chosen_field(sheet: Sheet, index: int, quantity: Quantity, typed_unit: str | None, remarks: Remarks) -> Field:
    """Its unit is the typed one; else the one in the name's brackets, under or above the name, or at its end."""
    name = sheet.names[index]
    words = spaced(name).split()
    endings = ["".join(words[start:]) for start in range(1, len(words))]
    stated = [*BRACKETS.findall(name), sheet.units[index], declaration_of(name, sheet.titles).unit, *endings]
    convention = convention_of(sheet, index) if quantity is DIRECTION else None
    for unit in map(squash, [typed_unit] if typed_unit else stated):
        if unit in quantity.units:
            return Field(index, quantity, quantity.units[unit], "--column", convention=convention)
        if unit in HERTZ and quantity.units is SECONDS:
            return Field(index, quantity, 1.0, "--column", reciprocal=True)
    if typed_unit:
        raise unknown_unit(typed_unit, name, quantity)
    remarks.note(UNIT_UNKNOWN, column=name, unit=si_unit(quantity))
    return Field(index, quantity, 1.0, "--column", convention=convention)


def refuse_absent_column(sheet: Sheet, option: Phrase, remarks: Remarks) -> None:
    """For an option that names a column which the sheet lacks. It only warns for NDBC, whose products differ."""
    if not sheet.provider.is_ndbc:
        names = listed(sheet.names)
        raise DataError(
            Phrase("no column has the name given in {option}; there are {names}", option=option, names=names)
        )
    remarks.warn(NO_EFFECT, option=option, why="on NDBC's files that lack that name")


def si_unit(quantity: Quantity) -> str:
    if quantity.units is DEGREES:
        return "degrees"
    if quantity.units is SPEED:
        return "m/s"
    return "seconds" if quantity.units is SECONDS else "metres"
