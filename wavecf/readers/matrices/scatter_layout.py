"""Finds the grid in a published scatter table, whose bins may be intervals and whose margins may hold totals."""

import itertools
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.models.device import bin_edges
from wavecf.readers.sheets.sheet import SEPARATORS, shown, split

_NUMBER = r"(\d{1,4}(?:[.,]\d*)?|[.,]\d+)"
_UNIT = r" ?(?:m|s|sec)?"
_CENTRE = re.compile(_NUMBER + _UNIT)
_INTERVAL = re.compile(
    rf"[(\[\]]? ?{_NUMBER}{_UNIT} ?(?:-+|–|—|to|\.\.|[,;]|<=? ?\w+ ?<=?) ?{_NUMBER}{_UNIT} ?[)\]\[]?{_UNIT}"
)
_BELOW = re.compile(rf"(?:<=?|≤) ?{_NUMBER}{_UNIT}")
_ABOVE = re.compile(rf"(?:>=?|≥) ?{_NUMBER}{_UNIT}|{_NUMBER} ?\+|[(\[]{_NUMBER}, ?inf[)\]]")
TOTAL = re.compile(r"\b(tot(al)?s?|sums?|all|marginal|cum\w*|exceed\w*|somme)\b|^%$|^σ$")
_MOST_TITLE_LINES = 50
LARGEST_LABEL = 60


@dataclass(frozen=True, kw_only=True)
class ScatterGrid:
    across: Floats
    """The lower and the upper edge of each column."""
    down: Floats
    labels_are_centres: bool
    as_centres: list[str]
    """The table's lines without its margins and with each bin named by its middle, as `bins.bins_in` takes them.

    The numbers in its titles are gone too, so that they cannot be taken for bins.
    """


def looks_like_a_grid(lines: Sequence[str]) -> bool:
    """Whether some lines are bins by height and period, with three columns or more."""
    try:
        grid = find_grid(lines)
        return len(grid.across) > 2 and max(grid.across.max(), grid.down.max()) <= LARGEST_LABEL
    except DataError:
        return False


def find_grid(lines: Sequence[str]) -> ScatterGrid:
    top, table, first, stop = _find_labels(lines)
    rows, margins = [], []
    for number, cells in enumerate(table[top + 1 :], start=top + 2):
        cells = cells + [""] * (stop - len(cells))
        label, values = cells[first - 1], [cell.rstrip("% ") for cell in cells[first:stop]]
        if _label(label):
            beyond = [
                cell for index, cell in enumerate(cells[stop:], stop) if cell and not _is_total(table, top, index)
            ]
            _check_totals(beyond[:1], [values], number)
            rows.append([*cells[: first - 1], label, *values])
        elif any(re.match(r"\d", value) for value in values) and not TOTAL.search(" ".join(cells[:first]).lower()):
            if label:
                raise DataError(f"line {number}: {shown(label)} is no bin, such as 1.25 or 1-1.5")
            margins.append((values, number))
    if len(rows) < 2:
        raise DataError(f"line {top + 1}: under these bins there are not two rows of bins")
    for values, number in margins:
        _check_totals(values, list(zip(*(row[first:] for row in rows), strict=True)), number)

    labels = table[top][first:stop]
    across, down = _edges(labels), _edges([row[first - 1] for row in rows])
    header = [*table[top][:first], *map(str, across.mean(axis=1))]
    body = [[*row[: first - 1], str(edges.mean()), *row[first:]] for row, edges in zip(rows, down, strict=True)]
    titles = ["\t".join(cell if re.search(r"[^\W\d]", cell) else "" for cell in cells) for cells in table[:top]]
    return ScatterGrid(
        across=across[np.argsort(across[:, 0])],
        down=down[np.argsort(down[:, 0])],
        labels_are_centres=any(_CENTRE.fullmatch(label.lower()) for label in (labels[1], rows[1][first - 1])),
        as_centres=[*titles, *("\t".join(cells) for cells in (header, *body))],
    )


def _find_labels(lines: Sequence[str]) -> tuple[int, list[list[str]], int, int]:
    """The first line with a run of bins, all the lines as cells, and the columns at which that run starts and stops."""
    for index, line in enumerate(lines[:_MOST_TITLE_LINES]):
        for separator in SEPARATORS:
            cells = split(line, separator)
            first = next((column for column in range(1, len(cells)) if _label(cells[column])), len(cells))
            stop = first + len(list(itertools.takewhile(_label, cells[first:])))
            is_rest_margin = all(not cell or TOTAL.search(cell.lower()) for cell in cells[stop:])
            if stop - first >= 2 and is_rest_margin and len(list(filter(None, cells[:first]))) <= 2:
                return index, [split(each, separator) for each in lines], first, stop
    raise DataError("no row of bins was found; a scatter table has periods (s) across the top and Hs (m) down the left")


def _is_total(table: list[list[str]], top: int, column: int) -> bool:
    """Whether a column is headed as a total, in the row of the bins or just above it."""
    return any(TOTAL.search("".join(cells[column : column + 1]).lower()) for cells in table[max(top - 1, 0) : top + 1])


def _check_totals(totals: Sequence[str], parts: Sequence[Sequence[str]], line: int) -> None:
    """Cells with no heading can only be totals, so they must be that."""

    def value(cell: str) -> float:
        plain = cell.rstrip("% ").replace(",", ".")
        return float(plain) if re.fullmatch(r"\d+\.?\d*(e-?\d+)?", plain.lower()) else 0.0

    sums = [sum(map(value, cells)) for cells in parts]
    for total, expected in zip(totals, sums, strict=False):
        last_digit = 10.0 ** -len(re.split("[.,]", total.rstrip("% ") + ".")[1])
        if not math.isclose(value(total), expected, rel_tol=0.02, abs_tol=last_digit * len(parts[0]) / 2):
            raise DataError(f"line {line}: {shown(total)} has no bin, and is not the total of the cells beside it")


def _label(cell: str) -> tuple[float, float] | None:
    """A bin's edges. A centre gives both, and an open end is infinite."""
    for pattern in (_CENTRE, _INTERVAL, _BELOW, _ABOVE):
        match = pattern.fullmatch(cell.lower())
        if match:
            numbers = [float(group.replace(",", ".")) for group in match.groups() if group]
            return -math.inf if pattern is _BELOW else numbers[0], math.inf if pattern is _ABOVE else numbers[-1]
    return None


def _edges(labels: Sequence[str]) -> Floats:
    """Each bin's edges, in the labels' order. A bin that is open at one end is as wide as its neighbour."""
    edges = np.array([_label(label) for label in labels])
    order = np.argsort(edges[:, 1], kind="stable")
    rising = edges[order]
    is_centre = rising[:, 0] == rising[:, 1]
    if is_centre.all() and (np.diff(rising[:, 0]) > 0).all():
        between = bin_edges(rising[:, 0])
        rising = np.column_stack([between[:-1], between[1:]])
    elif is_centre.any() or (rising[:, 0] > rising[:, 1]).any() or (rising[1:, 0] < rising[:-1, 1] - 1e-9).any():
        raise DataError(f"the bins {labels[0]!r} to {labels[-1]!r} overlap, or mix centres with intervals")
    if np.isinf(rising).any(axis=1).all():
        raise DataError(f"the bins {labels[0]!r} and {labels[-1]!r} have no width")
    if np.isinf(rising[0, 0]):
        rising[0, 0] = max(rising[0, 1] - np.ptp(rising[1]), 0)
    if np.isinf(rising[-1, 1]):
        rising[-1, 1] = rising[-1, 0] + np.ptp(rising[-2])
    edges[order] = rising
    return edges
