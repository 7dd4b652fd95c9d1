"""Text tables for a terminal or a pipe. A table that is too wide is split; a number is never cut."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TextIO

from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.text import Text

from wavecf.output.text import printable
from wavecf.output.text_tables import SHADES, TextTable

PIPE_WIDTH = 80
_NUMBER = re.compile(r"[-<]?\d[\d.,e+-]*[ *]?( \[.*)?|–|")


def show(sections: Sequence[tuple[str | None, Sequence[TextTable]]], file: TextIO, *, colour: bool) -> None:
    """Each section is a station's name, if there is one, and its tables."""
    console = Console(file=file, color_system="standard" if colour else None, soft_wrap=True)
    width = console.width if file.isatty() else PIPE_WIDTH
    lines: list[Text] = []
    for station, tables in sections:
        for table in tables:
            if lines:
                lines.append(Text())
            title = f"{station}: {table.title}" if station and table is tables[0] else table.title
            lines.append(Text(printable(title), "bold"))
            lines += _table_lines(table, width)
            lines += [Text(line, "dim") for note in table.notes for line in textwrap.wrap(note, width)]
    console.print(Text("\n").join(lines))


@dataclass(frozen=True)
class _TextColumn:
    heading: str
    cells: list[str]
    width: int
    is_numeric: bool

    def padded(self, text: str) -> str:
        padding = " " * (self.width - cell_len(text))
        return padding + text if self.is_numeric else text + padding


def _table_lines(table: TextTable, width: int) -> Iterator[Text]:
    if not table.rows:
        return
    if not table.headings and len(table.rows[0]) == 2:
        yield from _labelled_figures(table.rows, width)
        return
    columns = [_text_column(table, index) for index in range(len(table.rows[0]))]
    gap = "" if table.shades else "  "
    for number, part in enumerate(_parts(columns, keys=table.keys, width=width, gap=len(gap))):
        if number > 0:
            yield Text()
        part = _widened(part, spare=width - _total_width(part, len(gap)))

        def line(texts: Sequence[str], part: list[_TextColumn] = part) -> str:
            return gap.join(column.padded(text) for column, text in zip(part, texts, strict=True)).rstrip()

        wrapped = [
            textwrap.wrap(column.heading, column.width or 1, break_on_hyphens=False, drop_whitespace=not table.shades)
            for column in part
        ]
        depth = max(map(len, wrapped))
        for texts in zip(*([""] * (depth - len(words)) + words for words in wrapped), strict=True):
            yield Text(line(texts), "cyan")
        yield Text("─" * _total_width(part, len(gap)), "dim")
        for texts in zip(*(column.cells for column in part), strict=True):
            yield Text(line(texts))


def _text_column(table: TextTable, index: int) -> _TextColumn:
    """A column as narrow as its cells and the longest word of its heading allow."""
    heading = printable(table.headings[index]) if table.headings else ""
    cells = [printable(row[index]) for row in table.rows]
    if table.shades and index > 0:
        cells = [cell + SHADES[shades[index]] for cell, shades in zip(cells, table.shades, strict=True)]
        return _TextColumn(f"{heading} ", cells, max(*map(cell_len, cells), cell_len(heading) + 1, 3), is_numeric=True)
    width = max(map(cell_len, [*cells, *heading.split()]))
    if table.shades:
        return _TextColumn(heading, cells, width + 1, is_numeric=True)
    holds_names = index == 0 and table.begins_with_names
    has_numbers = any(cell and _NUMBER.fullmatch(cell) for cell in cells)
    return _TextColumn(heading, cells, width, is_numeric=has_numbers and not holds_names)


def _total_width(columns: Sequence[_TextColumn], gap: int) -> int:
    return sum(column.width for column in columns) + gap * (len(columns) - 1)


def _parts(columns: list[_TextColumn], *, keys: int, width: int, gap: int) -> list[list[_TextColumn]]:
    """The columns of each part of a split table, the key columns first."""
    parts = [columns[:keys]]
    for column in columns[keys:]:
        if len(parts[-1]) > keys and _total_width([*parts[-1], column], gap) > width:
            parts.append(columns[:keys])
        parts[-1].append(column)
    return parts


def _widened(columns: list[_TextColumn], *, spare: int) -> list[_TextColumn]:
    """Each column takes its share of the `spare` width, as far as its heading needs it.

    If there is room for every heading to stand on one line, each takes all that it needs.
    """
    needed = sum(max(cell_len(each.heading) - each.width, 0) for each in columns)
    share = spare if needed <= spare else max(spare // len(columns), 0)
    return [replace(each, width=max(each.width, min(each.width + share, cell_len(each.heading)))) for each in columns]


def _labelled_figures(rows: list[list[str]], width: int) -> Iterator[Text]:
    """Long words wrap, and do not push the numbers aside."""
    pairs = [(printable(label), printable(value)) for label, value in rows]
    left = max(cell_len(label) for label, _ in pairs) + 2
    for label, value in pairs:
        pieces = [value]
        if not _NUMBER.fullmatch(value):
            pieces = textwrap.wrap(value, max(width - left, 20), break_long_words=False) or [""]
        yield Text(set_cell_size(label, left) + pieces[0])
        yield from (Text(" " * left + piece) for piece in pieces[1:])
