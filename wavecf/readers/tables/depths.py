"""The depth of the water, from a table's column or from the lines above it."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from wavecf.models.arrays import Floats
from wavecf.readers.columns.choices import Choices, to_be_typed
from wavecf.readers.columns.depths import (
    DEEPEST_M,
    DEPTH_NAMES,
    SHALLOWEST_BARE_M,
    depth_factor,
    is_depth,
    without_unit,
)
from wavecf.readers.columns.heading import Heading
from wavecf.readers.sheets.sheet import Sheet, numbers
from wavecf.readers.sheets.titles import titled_metres
from wavecf.records.fact_columns import DEPTH_COLUMN
from wavecf.remarks.reading import DEPTH_UNSURE
from wavecf.remarks.remark import Remarks
from wavecf.remarks.subjects import Subject


def table_depths(
    sheet: Sheet, headings: Sequence[Heading], choices: Choices, remarks: Remarks, *, only_waves: bool
) -> Floats:
    """Each row's depth in m, or NaN. A bare `depth` counts only in a table of `only_waves`, with no currents."""

    def column(index: int, typed_unit: str | None = None) -> Floats:
        return _depths(sheet.columns[index], depth_factor(headings[index], sheet.provider, typed_unit))

    chosen = choices.columns_in(sheet.names).get("depth")
    if chosen is not None:
        return column(chosen, choices.unit("depth", sheet.names[chosen]))
    if DEPTH_COLUMN in sheet.names:  # `export` writes the station's depth after any column that it kept
        return column(sheet.names.index(DEPTH_COLUMN))
    for index, heading in enumerate(headings):
        if is_depth(heading, sheet.provider):
            return column(index)
    for name in (*DEPTH_NAMES, "depth") if sheet.titles else ():
        depth = abs(titled_metres(sheet.titles, sheet.separator, name) or 0)
        is_sure = name in DEPTH_NAMES or (only_waves and depth >= SHALLOWEST_BARE_M)
        if is_sure and 0 < depth <= DEEPEST_M:
            return np.full(len(sheet.lines), depth)
    names = [without_unit(name) for name in sheet.names]
    if "depth" in names and only_waves:
        place = names.index("depth")
        depths = column(place)
        if not np.isnan(depths).all():
            if np.nanmin(depths) >= SHALLOWEST_BARE_M and not sheet.provider.codes:
                return depths
            remarks.about(Subject.DEPTH).note(
                DEPTH_UNSURE, column=sheet.names[place], typed=to_be_typed(sheet.names, place)
            )
    return np.full(len(sheet.lines), np.nan)


def _depths(cells: pa.Array, factor: float) -> Floats:
    """Some files count the depth upwards, as a negative height."""
    values, _ = numbers(cells)
    depths = np.abs(np.where(np.isin(values, (-999, -9999, 9999, 99999)), np.nan, values)) * factor
    return np.where((depths > 0) & (depths <= DEEPEST_M), depths, np.nan)
