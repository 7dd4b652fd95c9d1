"""What the lines above a table's header declare."""

import re
from collections.abc import Iterator, Sequence

from wavecf.readers.columns.heading import Heading
from wavecf.readers.columns.spelling import BRACKETS, bare, squash
from wavecf.readers.columns.standard_names import standard_name_in
from wavecf.readers.sheets.sheet import Sheet, split
from wavecf.records.name_words import convention_in, is_magnetic, is_not_the_sea_state
from wavecf.records.quantities import DEGREES, LENGTH, SECONDS, SPEED

_LABEL_END = re.compile(r"\s*[:=]\s*")
_LENGTH = re.compile(r"(-?[0-9]+(?:\.[0-9]*)?) *([a-z]*)")


def titled(titles: Sequence[str], separator: str | None, name: str) -> list[str]:
    """What the lines may give for a squashed `name`: after it, or under it in a row of names."""
    return [value for _, value in _labelled(titles, separator, name)]


def titled_numbers(titles: Sequence[str], separator: str | None, name: str) -> list[float]:
    """Those of the `titled` values that are plain numbers."""
    return [float(value) for value in titled(titles, separator, name) if re.fullmatch(r"-?[0-9]+(\.[0-9]*)?", value)]


def titled_metres(titles: Sequence[str], separator: str | None, name: str) -> float | None:
    """The first of the `titled` values that is a length. Its unit follows it or its label, or else is metres."""
    for label, value in _labelled(titles, separator, name):
        match = _LENGTH.fullmatch(value.lower())
        if match:
            unit = match[2] or squash("".join(BRACKETS.findall(label))) or "m"
            if unit in LENGTH:
                return float(match[1]) * LENGTH[unit]
    return None


def headings(sheet: Sheet) -> list[Heading]:
    """What the sheet says of each column: by its name, the unit under it, and a line above the header."""
    return [_heading(name, unit, sheet.titles) for name, unit in zip(sheet.names, sheet.units, strict=True)]


def _heading(name: str, unit: str, titles: Sequence[str]) -> Heading:
    """A line that declares a column reads as `# hs; sea_surface_wave_significant_height; m`."""
    for line in titles:
        label, *cells = (cell.strip(' "') for cell in re.split(r"[;,:=|\t]", line))
        description = " ".join(cells)
        if not description.strip() or not bare(name) or bare(label) != bare(name):
            continue
        units = [
            cell for cell in (*cells, *BRACKETS.findall(line)) if squash(cell) in {*LENGTH, *SECONDS, *SPEED, *DEGREES}
        ]
        return Heading(
            name,
            unit=unit or (units[-1] if units else ""),
            standard_name=_standard_name(description),
            convention=convention_in(description),
            is_magnetic=is_magnetic(f"{name} {unit} {description}"),
        )
    return Heading(name, unit=unit, is_magnetic=is_magnetic(f"{name} {unit}"))


def _standard_name(description: str) -> str:
    """One that wavecf knows, or that of a part of the sea. Other words with underscores may be anything."""
    words = re.findall(r"\b[a-z]+(?:_[a-z]+)+\b", description)
    known = filter(None, map(standard_name_in, words))
    return next(known, "") or next(filter(is_not_the_sea_state, words), "")


def _labelled(titles: Sequence[str], separator: str | None, name: str) -> Iterator[tuple[str, str]]:
    rows = [[part for cell in split(line, separator or ",") for part in _parts(cell)] for line in titles]
    for number, cells in enumerate(rows):
        for index, cell in enumerate(cells):
            label, *after = _LABEL_END.split(cell, maxsplit=1)
            if bare(label) == name:
                below = [row[index] for row in rows[number + 1 :] if len(row) > index] if len(cells) > 2 else []
                yield from ((label, value) for value in (*after, *cells[index + 1 : index + 2], *below) if value)


def _parts(cell: str) -> list[str]:
    """One cell may hold several labelled values, as in `LONGITUDE:3.5;LATITUDE:60.5`."""
    return re.split(r";\s*(?=[\w ]+[:=])", cell)
