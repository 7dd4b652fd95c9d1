"""Turns a table with a row for each variable into one with a column for each."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from wavecf.errors import DataError
from wavecf.models.arrays import Ints, Mask
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.long_layout import LongLayout, long_layout
from wavecf.readers.columns.names import holds_data
from wavecf.readers.hints.unknown_columns import first_cells, unknown_columns
from wavecf.readers.sheets.sheet import BadRows, Sheet, text
from wavecf.readers.tables.sites import columns_of_sites
from wavecf.readers.times.parts import time_columns
from wavecf.readers.times.stamps import with_clock
from wavecf.remarks.reading import LONG_COLUMNS_LEFT_OUT

_MOST_VARIABLES = 200


def with_variables_across(sheet: Sheet, choices: Choices, bad: BadRows) -> Sheet:
    """Any other sheet is returned as it is. A variable that one time has twice gives two rows, as in any table."""
    layout = long_layout(sheet.names)
    if layout is None or holds_data(sheet.names, sheet.provider, choices):
        return sheet
    variable, names = pd.factorize(_cells(sheet, layout.variable))
    if len(names) > _MOST_VARIABLES:
        raise DataError(f"{sheet.names[layout.variable]!r} names over {_MOST_VARIABLES} variables")
    bad.add(sheet.lines[variable < 0], "it names no variable")
    new_row = _new_rows(sheet, variable, choices)
    firsts = np.flatnonzero(~pd.Series(new_row).duplicated() & (new_row >= 0))

    others = [index for index in range(len(sheet.names)) if index not in layout]
    shared = [index for index in others if _cells(sheet, index).groupby(new_row).nunique().max() <= 1]
    if shared != others:
        bad.remarks.minor(LONG_COLUMNS_LEFT_OUT, columns=[sheet.names[each] for each in others if each not in shared])
    columns = [(sheet.names[index], sheet.units[index], sheet.columns[index].take(firsts)) for index in shared]
    for number, name in enumerate(names):
        origin = np.full(len(firsts), -1)
        origin[new_row[variable == number]] = np.flatnonzero(variable == number)
        rows = pa.array(origin, mask=origin < 0)
        columns.append((name, _unit(sheet, layout, variable == number, name), sheet.columns[layout.value].take(rows)))
        if layout.code is not None:
            columns.append((f"{name}_QC", "", sheet.columns[layout.code].take(rows)))

    new_names, units, cells = map(list, zip(*columns, strict=True))
    provider = choices.provider_of(new_names, sheet.titles)
    if not holds_data(new_names, provider, choices):
        raise unknown_columns(new_names, list(map(first_cells, cells)), choices)
    return replace(sheet, names=new_names, units=units, columns=cells, lines=sheet.lines[firsts], provider=provider)


def _cells(sheet: Sheet, index: int) -> pd.Series:
    return pd.Series(text(sheet.columns[index]).to_pandas(), dtype="str")


def _new_rows(sheet: Sheet, variable: Ints, choices: Choices) -> Ints:
    """For each row, its place in the new table; −1 if it has no variable. Rows of one time and site share theirs."""
    times = with_clock(sheet, time_columns(sheet.names, choices, sheet.provider)).values()
    keys = [_cells(sheet, index) for index in (*times, *columns_of_sites(sheet.names, choices))]
    repeat = pd.Series(variable).groupby([*keys, variable], dropna=False).cumcount()
    group = repeat.groupby([*keys, repeat], dropna=False).ngroup()
    return np.asarray(pd.factorize(group.where(variable >= 0))[0])


def _unit(sheet: Sheet, layout: LongLayout, rows: Mask, name: str) -> str:
    if layout.unit is None:
        return ""
    units = _cells(sheet, layout.unit)[rows].dropna().unique()
    if len(units) > 1:
        raise DataError(f"{name!r} is given in both {units[0]!r} and {units[1]!r}", "split the file by its units")
    return str(units[0]) if len(units) else ""
