"""Scatter tables: a published grid of counts, hours or shares, or the table that `wavecf scatter` writes."""

import re
from dataclasses import replace
from typing import IO

import numpy as np

from wavecf.errors import DataError, OptionError
from wavecf.models.arrays import Floats, mean
from wavecf.models.scatter import ScatterTable
from wavecf.readers.matrices.bins import PERIOD_WORDS, Bins, bins_in, lines_of
from wavecf.readers.matrices.own_scatter import OWN_COLUMNS, own_scatter
from wavecf.readers.matrices.scatter_layout import find_grid
from wavecf.readers.unpacking.marks import PARQUET_MARK
from wavecf.remarks.reading import (
    LABELS_AS_CENTRES,
    PERIOD_AXIS_OVERRULED,
    SCATTER_DOES_NOT_FADE,
    SCATTER_TOTAL_OFF,
    SCATTER_TRANSPOSED,
)
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase, alternatives, option_phrase

_OTHER_CELLS = re.compile(r"power matrix|energy (share|distribution|\()|\b[km]wh?\b")


def read_scatter(file: IO[bytes], period_axis: str | None, remarks: Remarks) -> ScatterTable:
    is_parquet = file.read(4) == PARQUET_MARK
    file.seek(0)
    lines = [] if is_parquet else lines_of(file)
    if is_parquet or OWN_COLUMNS[0] in "".join(lines):
        if period_axis not in (None, "te"):
            raise OptionError(Phrase("wavecf's own table is by Te; drop {--period-axis}"))
        return own_scatter(file, lines)

    grid = find_grid(lines)
    bins = bins_in(grid.as_centres)
    cells = _checked_cells(bins, remarks)
    heights, periods = grid.down, grid.across
    if mean(heights.mean(axis=1), cells.sum(axis=1)) > mean(periods.mean(axis=1), cells.sum(axis=0)):
        remarks.note(SCATTER_TRANSPOSED)  # no sea's mean Hs in metres passes its period in seconds
        heights, periods, cells = periods, heights, cells.T
    if grid.labels_are_centres:
        remarks.note(LABELS_AS_CENTRES)
    by_height = cells.sum(axis=1)
    if len(by_height) >= 5 and by_height[by_height > 0][-1] >= by_height.max() / 2:
        remarks.warn(SCATTER_DOES_NOT_FADE)
    row, column = np.nonzero(cells)
    return ScatterTable(
        heights=np.maximum(heights[row], 0),
        periods=np.maximum(periods[column], 0),
        shares=cells[row, column] / cells.sum(),
        period_kind=_period_kind(bins, period_axis, remarks),
    )


def _checked_cells(bins: Bins, remarks: Remarks) -> Floats:
    """The cells, with zeros for blanks."""
    cells = np.nan_to_num(bins.cells)
    if (cells < 0).any() or not cells.any():
        raise DataError("its cells must be counts, hours or shares of the time: none negative, and not all zero")
    words = _OTHER_CELLS.search(re.sub(r"kw/m", "", f"{bins.corner} {bins.title}"))
    if words:
        raise DataError(f"it speaks of {words[0].strip(' (')!r}, so its cells are not how often each sea occurs")
    total = float(cells.sum())
    are_counts = bool((cells == cells.round()).all()) and total > 110
    for whole in () if are_counts else (1, 100):
        if 0.02 < abs(total / whole - 1) < 0.3:
            remarks.warn(SCATTER_TOTAL_OFF, total=total, whole=whole)
    return cells


def _period_kind(bins: Bins, period_axis: str | None, remarks: Remarks) -> str:
    named = bins.period_kinds() or replace(bins, corner=bins.title).period_kinds()
    if period_axis:
        if named and period_axis not in named:
            remarks.warn(PERIOD_AXIS_OVERRULED, period=period_axis, named=named)
        return period_axis
    if len(named) != 1:
        options = alternatives([option_phrase("--period-axis", kind) for kind in PERIOD_WORDS])
        raise OptionError(
            "the scatter table does not say which period it has", Phrase("give {options}", options=options)
        )
    return named[0]
