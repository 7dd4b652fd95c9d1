"""A delimited or aligned text as sheets, one for each of its blocks."""

from wavecf.readers.columns import names
from wavecf.readers.columns.choices import Choices
from wavecf.readers.sheets.sheet import BadRows, Sheet
from wavecf.readers.text import blocks, rows
from wavecf.readers.text.pair_rows import pair_sheets
from wavecf.readers.unpacking.decoding import Text


def text_sheets(text: Text, choices: Choices, bad: BadRows) -> list[Sheet]:
    sheets = []
    every_block = blocks.find_blocks(text.content, choices, bad)
    for block in every_block:
        if len(block.lines):
            sheets += _block_sheets(block, bad, cut_short=text.cut_short and block is every_block[-1])
    return sheets


def _block_sheets(block: blocks.Block, bad: BadRows, *, cut_short: bool) -> list[Sheet]:
    aligned = rows.aligned_sheet(block)
    if aligned:
        return [aligned]
    cells = rows.split_rows(block, bad, cut_short=cut_short)
    lead = names.first_pair(block.header.names, block.header.provider)
    if lead is None:
        return [rows.to_sheet(block, cells, bad)]
    return pair_sheets(block, lead, cells, bad)
