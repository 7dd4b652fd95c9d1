"""The depth of the water, from a table's column or from the lines above it."""

import numpy as np

from wavecf.models.arrays import Floats
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.depths import DEEPEST_M, DEPTH_NAMES, SHALLOWEST_BARE_M
from wavecf.readers.columns.spelling import BRACKETS, squash
from wavecf.readers.sheets.sheet import Sheet, numbers
from wavecf.readers.sheets.titles import titled_metres
from wavecf.records.name_words import spaced
from wavecf.records.quantities import LENGTH, OTHER
from wavecf.remarks.reading import DEPTH_UNSURE
from wavecf.remarks.remark import Remarks


def table_depths(sheet: Sheet, choices: Choices, remarks: Remarks, *, only_waves: bool) -> Floats:
    """Each row's depth in m, or NaN. A bare `depth` counts only in a table of `only_waves`, with no currents."""
    chosen = choices.columns_in(sheet.names).get("depth")
    if chosen is not None:
        return _column(sheet, chosen, choices.unit("depth", sheet.names[chosen]))
    names = [_without_unit(name) for name in sheet.names]
    for index, name in enumerate(names):
        if name in DEPTH_NAMES or name in sheet.provider.depth_names:
            return _column(sheet, index)
    for name in (*DEPTH_NAMES, "depth") if sheet.titles else ():
        depth = abs(titled_metres(sheet.titles, sheet.separator, name) or 0)
        is_sure = name in DEPTH_NAMES or (only_waves and depth >= SHALLOWEST_BARE_M)
        if is_sure and 0 < depth <= DEEPEST_M:
            return np.full(len(sheet.lines), depth)
    if "depth" in names and only_waves:
        depths = _column(sheet, names.index("depth"))
        if not np.isnan(depths).all():
            if np.nanmin(depths) >= SHALLOWEST_BARE_M and not sheet.provider.codes:
                return depths
            remarks.note(DEPTH_UNSURE, column=sheet.names[names.index("depth")])
    return np.full(len(sheet.lines), np.nan)


def _without_unit(name: str) -> str:
    words = spaced(BRACKETS.sub("", name).removeprefix(OTHER)).split()  # `export` writes a kept column so
    return "".join(words[:-1] if len(words) > 1 and words[-1] in LENGTH else words)


def _column(sheet: Sheet, index: int, typed_unit: str | None = None) -> Floats:
    """Some files count the depth upwards, as a negative height."""
    name = sheet.names[index]
    units = [typed_unit or "", *BRACKETS.findall(name), sheet.units[index], spaced(name).rpartition(" ")[2]]
    factor = next((LENGTH[squash(unit)] for unit in units if squash(unit) in LENGTH), 1.0)
    values, _ = numbers(sheet.columns[index])
    depths = np.abs(np.where(np.isin(values, (-999, -9999, 9999, 99999)), np.nan, values)) * factor
    return np.where((depths > 0) & (depths <= DEEPEST_M), depths, np.nan)
