"""The rows of NDBC's realtime spectral files, in which each value is followed by its frequency."""

import numpy as np
import pyarrow.compute as pc

from wavecf.readers.columns.spelling import bare
from wavecf.readers.sheets.sheet import BadRows, Sheet, as_mask
from wavecf.readers.text.blocks import Block
from wavecf.readers.text.rows import Cells
from wavecf.records.quantities import SPREADING

_BY_HEADER = dict(zip(("alpha11", "alpha21", "r11", "r21"), SPREADING, strict=True))


def pair_sheets(block: Block, lead: int, cells: Cells, bad: BadRows) -> list[Sheet]:
    """Rows with pairs of `value (frequency)` after `lead` cells, as sheets headed by each set of frequencies."""
    spreading = _BY_HEADER.get(bare("".join(block.header.names[lead : lead + 1])))
    whole = cells.like_a_neighbour() & (cells.width >= lead + 10) & ((cells.width - lead) % 2 == 0)
    bad.add(cells.lines[~whole], "the pairs of value and (frequency) are incomplete")
    sheets = []
    for width in np.unique(cells.width[whole]):
        rows = cells.keep(whole & (cells.width == width))
        bracketed = [pc.utf8_trim(rows.column(index), "()") for index in range(lead + 1, width, 2)]
        band_sets = pc.binary_join_element_wise(*(column.cast("string") for column in bracketed), " ")
        for band_set in pc.unique(band_sets).to_pylist():
            same = rows.keep(as_mask(pc.equal(band_sets, band_set)))
            if len(same.lines) == 1 and len(rows.lines) > 1:
                bad.add(same.lines, "its frequencies differ from those of every other row")
                continue
            names = [*block.header.names[:lead], *band_set.split(" ")]
            sheet = Sheet(
                names=names,
                units=[""] * len(names),
                columns=[same.column(index) for index in (*range(lead), *range(lead, width, 2))],
                lines=same.lines,
                provider=block.header.provider,
                ndbc_text=True,
                realtime=True,
                spreading=spreading,
            )
            sheets.append(sheet)
    return sheets
