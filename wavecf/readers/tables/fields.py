"""Takes one column of a sheet for each quantity, from those that `ColumnRule` finds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from wavecf.errors import DataError
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.heading import Heading
from wavecf.readers.columns.identity import ColumnRule, Evidence, Identity
from wavecf.readers.columns.provider import UNKNOWN
from wavecf.readers.columns.remedies import Untried
from wavecf.readers.hints.unknown_columns import first_cells, shown_columns
from wavecf.readers.sheets.sheet import Sheet, numbers
from wavecf.readers.values.conversion import as_quantity
from wavecf.records.quantities import HS, ICE_FRACTION, SPEED, is_wave_column
from wavecf.remarks.call import NO_EFFECT
from wavecf.remarks.reading import COLUMN_NOT_READ, RIVAL_COLUMNS
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase, listed, option_phrase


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
        elif quantity is ICE_FRACTION and rivals[0].unit.strange:
            rivals[0].tell_that_it_is_unread(remarks)
        elif quantity.analysed or not rivals[0].unit.strange:
            try:
                fields.append(_field_among(rivals, sheet, remarks))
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


def _field_among(rivals: Sequence[Identity], sheet: Sheet, remarks: Remarks) -> Field:
    """The first of the `rivals`. Raises DataError if its unit is not known, or if the next is as sure."""
    best, quantity = _with_known_unit(rivals[0], remarks), rivals[0].quantity
    if len(rivals) == 1 or not (quantity.role and quantity.analysed):
        return Field(best)
    second, provider = rivals[1], sheet.provider
    if provider.in_tables.first_of_repeats and best.name == second.name:
        return Field(replace(best, why=f"the first of its name, as in {provider.name}'s files"))
    if provider.rivals_fill_blanks and is_wave_column(quantity.column):
        return Field(best, substitute=_with_known_unit(second, remarks))

    differ_only_in_unit = best.rank == second.rank and best.unit.factor == 1 and second.unit.factor != 1
    if best.rank == second.rank and not differ_only_in_unit:
        raise _equal_rivals_error(rivals, sheet)
    if not _has_values(sheet, second):
        return Field(best)
    is_routine = differ_only_in_unit or quantity.units is SPEED or provider is not UNKNOWN
    remarks.about(quantity.subject).note_or_warn(
        RIVAL_COLUMNS,
        serious=not is_routine,
        taken=best.name,
        other=second.name,
        quantity=quantity.words,
        choice=second.option().value,
    )
    return Field(best)


def _with_known_unit(column: Identity, remarks: Remarks) -> Identity:
    if column.unit.strange:
        raise column.strange_unit_error()
    column.remark_on_unit(remarks)
    return column


def _equal_rivals_error(rivals: Sequence[Identity], sheet: Sheet) -> DataError:
    equals = [each for each in rivals if each.rank == rivals[0].rank]
    shown = shown_columns(sheet.names, [first_cells(cells) for cells in sheet.columns], [each.place for each in equals])
    advice = Untried(
        [(each.option(),) for each in equals if _has_values(sheet, each)],
        "choose with {options}",
        otherwise="choose one, by name or number, with {--column}",
        is_a_choice=True,
    )
    return DataError(f"each of these could be the {rivals[0].quantity.words}: {shown}", advice)


def _has_values(sheet: Sheet, column: Identity) -> bool:
    return (
        not column.unit.strange and not np.isnan(as_quantity(numbers(sheet.columns[column.place])[0], column)[0]).all()
    )


def refuse_absent_column(sheet: Sheet, option: Phrase, remarks: Remarks) -> None:
    """For an option that names a column which the sheet lacks. It only warns for NDBC, whose products differ."""
    if not sheet.provider.is_ndbc:
        names = listed(sheet.names)
        raise DataError(
            Phrase("no column has the name given in {option}; there are {names}", option=option, names=names)
        )
    remarks.warn(NO_EFFECT, option=option, why="on NDBC's files that lack that name")
