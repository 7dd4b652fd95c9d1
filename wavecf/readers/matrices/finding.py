"""Picks a file's power matrix from among its sheets, and from among the blocks on a sheet."""

import itertools
from collections.abc import Callable
from contextlib import suppress
from typing import IO, NamedTuple

from wavecf.errors import DataError
from wavecf.readers.matrices.bins import Bins, bins_in, lines_of, sheets_of
from wavecf.readers.matrices.blocks import Table
from wavecf.remarks.reading import MATRIX_CELLS_TAKEN, MATRIX_SHEET_TAKEN
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase, listed


class _Found(NamedTuple):
    bins: Bins
    cells: str | None = None
    """Where it stands; None if it has the sheet to itself."""
    has_rivals: bool = False


def find_matrix(file: IO[bytes], sheet: str | None, is_scatter: Callable[[Bins], bool], remarks: Remarks) -> Bins:
    """`sheet` is `--matrix-sheet`. A block that `is_scatter` yields to any other on its sheet."""
    sheets = sheets_of(file)
    if sheet is None:
        found = _of_any_sheet(sheets, is_scatter, remarks) if sheets else _on_sheet(file, is_scatter)
    elif not sheets:
        raise DataError("it is no workbook, so it has no sheets", Phrase("drop {--matrix-sheet}"))
    else:
        name = next((name for name in sheets if name.strip().casefold() == sheet.casefold()), None)
        if name is None:
            raise DataError(f"no sheet with any cells is named {sheet!r}; it has {listed(list(sheets))}")
        found = _on_sheet(sheets[name], is_scatter)
    if found.cells:
        remarks.note_or_warn(MATRIX_CELLS_TAKEN, serious=found.has_rivals, cells=found.cells)
    return found.bins


def _of_any_sheet(sheets: dict[str, IO[bytes]], is_scatter: Callable[[Bins], bool], remarks: Remarks) -> _Found:
    """The only sheet with a matrix; or the first sheet, if it holds one and nothing else."""
    found = {}
    for name, sheet in sheets.items():
        with suppress(DataError):
            found[name] = _on_sheet(sheet, is_scatter)
    first = next(iter(sheets))
    if not found:
        return _on_sheet(sheets[first], is_scatter)  # for its error
    found = {name: each for name, each in found.items() if not is_scatter(each.bins)} or found
    taken = next(iter(found))
    if len(found) > 1 and (taken != first or found[taken].cells):
        advice = Phrase("pick one, as in {--matrix-sheet:{name}}", name=taken.strip())
        raise DataError(f"each of these sheets has a matrix: {listed(list(found))}", advice)
    if len(sheets) > 1:
        others = listed([name for name in sheets if name != taken])
        remarks.note_or_warn(MATRIX_SHEET_TAKEN, serious=len(found) > 1 or taken != first, sheet=taken, others=others)
    return found[taken]


def _on_sheet(sheet: IO[bytes], is_scatter: Callable[[Bins], bool]) -> _Found:
    lines = lines_of(sheet)
    try:
        return _Found(bins_in(lines))
    except DataError:
        table = Table(lines)
        blocks = list(table.blocks())
        if not blocks:
            raise
    each_block = (_Found(bins_in(table.lines_of(block)), block.cells, table.has_more_than(block)) for block in blocks)
    first = next(each_block)
    return next((found for found in itertools.chain([first], each_block) if not is_scatter(found.bins)), first)
