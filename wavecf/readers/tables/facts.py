"""Reads back the columns by which a table from wavecf carries its record's facts."""

from collections.abc import Sequence

import numpy as np
import pyarrow.compute as pc

from wavecf.models.arrays import Floats, Mask
from wavecf.readers.sheets.sheet import Sheet, numbers
from wavecf.records.fact_columns import (
    ANEMOMETER_COLUMN,
    CONVENTION_DECLARED,
    MARKS,
    PLACE_COLUMNS,
    is_own_table,
    with_marks,
)
from wavecf.records.record import Place, SourceColumn


def columns_of_facts(sheet: Sheet) -> list[str]:
    """The columns that are read as facts alone, and not kept as data too.

    A record knows only one position, so a position that changes from row to row is still kept as data.
    """
    if not is_own_table(sheet.names):
        return list(MARKS)

    def distinct(name: str) -> int:
        return int(pc.count_distinct(sheet.columns[sheet.names.index(name)]).as_py())

    of_place = [name for name in PLACE_COLUMNS.values() if name in sheet.names]
    return [*MARKS, *(name for name in of_place if distinct(name) <= distinct("station"))]


def marked(columns: Sequence[SourceColumn], sheet: Sheet, rows: Mask) -> tuple[SourceColumn, ...]:
    """With what the marks say of these rows. A doubt holds if any row has it, and an assurance only if all do."""
    is_set = {mark: _values(sheet, mark, rows) == 1 for mark in MARKS if mark in sheet.names}
    marks = [mark for mark, flags in is_set.items() if (flags.all() if mark == CONVENTION_DECLARED else flags.any())]
    return tuple(with_marks(column, marks) for column in columns)


def anemometer_of(sheet: Sheet, rows: Mask) -> Place:
    if ANEMOMETER_COLUMN not in sheet.names:
        return {}
    heights = _values(sheet, ANEMOMETER_COLUMN, rows)
    heights = heights[heights > 0]
    return {"anemometer_height_m": float(np.median(heights))} if len(heights) else {}


def _values(sheet: Sheet, name: str, rows: Mask) -> Floats:
    return numbers(sheet.columns[sheet.names.index(name)])[0][rows]
