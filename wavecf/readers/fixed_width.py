"""Tables laid out in columns, where a missing value is a blank: a cell belongs to the name that it stands under."""

import re
from collections.abc import Callable, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.models.arrays import Ints

_CELL = re.compile(r"\S+")


def filled(
    rows: pa.Array,
    numbers: Ints,
    header: int,
    names: Sequence[str],
    units: list[str] | None,
    lines: Callable[[], list[str]],
) -> tuple[pa.Array, list[str] | None]:
    """The rows, with `NaN` for each blank, and the units, where they too have blanks.

    `numbers` and `header` count the file's `lines` from 1. A row whose cells do not each stand under one name is left
    as it is, to be counted as bad.
    """
    short = np.flatnonzero(pc.list_value_length(pc.ascii_split_whitespace(rows)).to_numpy() < len(names))
    unplaced = units is not None and not any(units)
    if not (len(short) or unplaced) or len(spans := _spans(lines()[header - 1], names)) < len(names):
        return rows, units
    if unplaced:
        units = _placed(lines()[header], spans, "", strictly=False)
    texts = rows.to_pylist()
    for index in short:
        if cells := _placed(lines()[numbers[index] - 1], spans, "NaN", strictly=True):
            texts[index] = " ".join(cells)
    return pa.array(texts, rows.type), units


def _spans(line: str, names: Sequence[str]) -> list[tuple[int, int]]:
    spans, end = [], 0
    for name in names:
        if (start := line.find(name, end)) >= 0:
            spans.append((start, end := start + len(name)))
    return spans


def _placed(line: str, spans: list[tuple[int, int]], blank: str, *, strictly: bool) -> list[str] | None:
    cells = [blank] * len(spans)
    for cell in _CELL.finditer(line):
        over = [index for index, (start, end) in enumerate(spans) if start < cell.end() and cell.start() < end]
        if len(over) == 1 and cells[over[0]] == blank:
            cells[over[0]] = cell[0]
        elif strictly:
            return None
    return cells if "  " in line.strip() or not strictly else None
