"""Takes one column of a sheet for each quantity, from those that `ColumnRule` finds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from wavecf.errors import DataError
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.heading import Heading
from wavecf.readers.columns.identity import ColumnRule, Evidence, Identity
from wavecf.readers.columns.provider import UNKNOWN, Provider
from wavecf.readers.sheets.sheet import Sheet
from wavecf.records.quantities import HS, SPEED, is_wave_column
from wavecf.remarks.call import NO_EFFECT
from wavecf.remarks.reading import COLUMN_NOT_READ, RIVAL_COLUMNS
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase, alternatives, listed, option_phrase


@dataclass(frozen=True)
class Field:
    """The column that is taken for a quantity."""

    column: Identity
    substitute: Identity | None = None
    """The column that gives the values that it lacks."""


def find_fields(sheet: Sheet, headings: Sequence[Heading], choices: Choices, remarks: Remarks) -> list[Field]:
    rule = ColumnRule(headings, sheet.provider, choices)
    absent_roles = [role for role, place in rule.chosen.items() if place is None]
    for role in absent_roles:
        refuse_absent_column(sheet, option_phrase("--column", f"{role}={choices.typed(role)}"), remarks)

    candidates = rule.candidates()
    has_waves = HS in candidates or "hs" in rule.chosen
    fields = []
    for quantity, found in candidates.items():
        # A table keeps a loosely named direction under that name, and `climate.directions` takes it from there.
        rivals = [each for each in found if each.rank.evidence is not Evidence.LOOSE_NAME]
        if not rivals or quantity.role in absent_roles:
            continue
        if rivals[0].is_chosen:
            fields.append(_chosen_field(rivals[0], choices, remarks))
        elif quantity.analysed or not rivals[0].unit.strange:
            try:
                fields.append(_field_among(rivals, sheet.provider, remarks))
            except DataError as doubt:
                if not (has_waves and quantity.units is SPEED):
                    raise
                remarks.about(quantity.subject).note(COLUMN_NOT_READ, quantity=quantity.words, cause=doubt)
    return fields


def _chosen_field(column: Identity, choices: Choices, remarks: Remarks) -> Field:
    """What stands under a name may be no unit at all, so only a typed one must be known."""
    if column.unit.strange and choices.unit(column.quantity.role or "", column.name):
        raise column.strange_unit_error()
    column.remark_on_unit(remarks)
    return Field(column)


def _field_among(rivals: Sequence[Identity], provider: Provider, remarks: Remarks) -> Field:
    """The first of the `rivals`. Raises DataError if its unit is not known, or if the next is as sure."""
    best, quantity = _with_known_unit(rivals[0], remarks), rivals[0].quantity
    if len(rivals) == 1 or not (quantity.role and quantity.analysed):
        return Field(best)
    second = rivals[1]
    if provider.in_tables.first_of_repeats and best.name == second.name:
        return Field(replace(best, why=f"the first of its name, as in {provider.name}'s files"))
    if provider.rivals_fill_blanks and is_wave_column(quantity.column):
        return Field(best, substitute=_with_known_unit(second, remarks))

    differ_only_in_unit = best.rank == second.rank and best.unit.factor == 1 and second.unit.factor != 1
    if best.rank == second.rank and not differ_only_in_unit:
        raise _equal_rivals_error(best, second)
    is_routine = differ_only_in_unit or quantity.units is SPEED or provider is not UNKNOWN
    remarks.about(quantity.subject).note_or_warn(
        RIVAL_COLUMNS,
        serious=not is_routine,
        taken=best.name,
        other=second.name,
        quantity=quantity.words,
        role=quantity.role,
    )
    return Field(best)


def _with_known_unit(column: Identity, remarks: Remarks) -> Identity:
    if column.unit.strange:
        raise column.strange_unit_error()
    column.remark_on_unit(remarks)
    return column


def _equal_rivals_error(first: Identity, second: Identity) -> DataError:
    typed = (first.place + 1, second.place + 1) if first.name == second.name else (first.name, second.name)
    options = alternatives([option_phrase("--column", f"{first.quantity.role}={each}") for each in typed])
    return DataError(
        f"both {first.name!r} and {second.name!r} could be the {first.quantity.words}",
        Phrase("choose with {options}", options=options),
    )


def refuse_absent_column(sheet: Sheet, option: Phrase, remarks: Remarks) -> None:
    """For an option that names a column which the sheet lacks. It only warns for NDBC, whose products differ."""
    if not sheet.provider.is_ndbc:
        names = listed(sheet.names)
        raise DataError(
            Phrase("no column has the name given in {option}; there are {names}", option=option, names=names)
        )
    remarks.warn(NO_EFFECT, option=option, why="on NDBC's files that lack that name")
