"""What a record knows besides its values, as columns of its table, so that it goes through any file or pipe."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from wavecf.records.quantities import (
    ALPHA1,
    DIRECTION,
    OTHER,
    SIMULATED_COLUMN,
    SPREADING,
    density_frequency,
    direction_rank,
    quantity_of,
)
from wavecf.records.record import UNSTATED, Record, SourceColumn

DEPTH_COLUMN, ANEMOMETER_COLUMN = "water_depth_m", "anemometer_height_m"
PLACE_COLUMNS = {
    "latitude": "latitude",
    "longitude": "longitude",
    "depth_m": DEPTH_COLUMN,
    "anemometer_height_m": ANEMOMETER_COLUMN,
}
"""By their keys in a `Place`."""
CONVENTION_DECLARED = "convention_declared"
"""The files said whether their directions are where the waves come from or go to."""
SPREADING_ASSUMED = "spreading_convention_assumed"
"""Their directional spectra did not say so."""
TIME_MEANS = "values_are_means"
"""Their values are means over time."""
MARKS = (CONVENTION_DECLARED, SPREADING_ASSUMED, TIME_MEANS)
"""Each is a column of ones, which a table has only if the mark holds."""


def fact_columns(record: Record) -> dict[str, float]:
    """Each has one value for all the rows."""
    place = {column: record.known(key) for key, column in PLACE_COLUMNS.items()}
    directions = [column for column in record.columns if _is_direction(column) and record.has(column.read_as)]
    holds = {
        CONVENTION_DECLARED: bool(directions) and all(column.convention for column in directions),
        SPREADING_ASSUMED: any(column.read_as == ALPHA1 and column.convention == UNSTATED for column in record.columns),
        TIME_MEANS: any(column.is_time_mean for column in record.columns),
    }
    known = {column: value for column, value in place.items() if value is not None}
    return known | {mark: 1 for mark in MARKS if holds[mark]}


def with_marks(column: SourceColumn, marks: Collection[str]) -> SourceColumn:
    """A column of a table that has these `MARKS`."""
    if CONVENTION_DECLARED in marks and _is_direction(column):
        column = replace(column, convention=column.convention or "from")
    if SPREADING_ASSUMED in marks and column.read_as == ALPHA1:
        column = replace(column, convention=UNSTATED)
    return replace(column, is_time_mean=True) if TIME_MEANS in marks and quantity_of(column.read_as) else column


def is_own_table(names: Sequence[str]) -> bool:
    """Whether these columns are as wavecf writes them."""
    known = {*SPREADING, SIMULATED_COLUMN, *PLACE_COLUMNS.values(), *MARKS}
    return sorted(names[:2]) == ["station", "time"] and all(
        name in known or name.startswith(OTHER) or quantity_of(name) or density_frequency(name) for name in names[2:]
    )


def _is_direction(column: SourceColumn) -> bool:
    name = column.read_as
    return name == DIRECTION.column or (name.startswith(OTHER) and direction_rank(name) is not None)
