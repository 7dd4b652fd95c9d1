"""A device's power matrix: heights down, periods across, power in the cells."""

import io
import math
import re
from pathlib import Path
from typing import IO

import numpy as np
import pandas as pd

from wavecf.errors import DataError, OptionError, Remarks
from wavecf.models.arrays import Floats
from wavecf.models.device import PowerMatrix
from wavecf.readers.archives import is_archive, members
from wavecf.readers.files import naming
from wavecf.readers.sheet import shown, split
from wavecf.readers.unpack import read_text
from wavecf.settings.operation import Device

LARGEST_MIB = 8
_PERIOD_WORDS = {"te": r"te|tm-?10|energy period", "tp": r"tp|dpd|peak period", "tz": r"tz|tm?02|apd|zero"}
_HEIGHT_WORDS = r"hs|hm0|swh|height"
_KILOWATTS = {"w": 1e-3, "kw": 1.0, "mw": 1e3}
_PLAUSIBLE_KW = (10, 30_000)
_BLANK = {"", "-", "nan", "na", "n/a"}


def load_matrix(settings: Device, remarks: Remarks) -> PowerMatrix | None:
    if settings.matrix is None:
        return None
    with naming(_label(settings)), _opened(settings.matrix) as file:
        sheets = members(file, LARGEST_MIB) if is_archive(file) else []
        lines = read_text(io.BytesIO(sheets[0].content) if sheets else file, LARGEST_MIB).content.decode().split("\n")
        top, separator = _find_periods(lines)
        corner, *across = _trimmed(split(lines[top], separator))
        rows = [(n + 1, _trimmed(split(line, separator))) for n, line in enumerate(lines) if n > top]
        rows = [(number, cells) for number, cells in rows if cells]
        for number, cells in rows:
            if len(cells) > len(across) + 1:
                raise DataError(f"line {number}: {len(cells) - 1} cells under {len(across)} periods")
        heights = np.array([_number(cells[0], number) for number, cells in rows])
        periods = np.array([_number(cell, top + 1) for cell in across])
        power = np.full((len(rows), len(across)), np.nan)
        for row, (number, cells) in zip(power, rows, strict=True):
            row[: len(cells) - 1] = [_number(cell, number) for cell in cells[1:]]
        down, along = _order(heights, "heights"), _order(periods, "periods")
        if not (power > 0).any():
            raise DataError("no cell has any power")
        if (power < 0).any():
            remarks.warn(f"{_label(settings)}: some cells are negative, and count as power drawn")
        title = " ".join(lines[:top]).lower()
        _refuse_other_axes(corner.lower(), title)
        power *= _kilowatts(corner.lower(), title, float(np.nanmax(power)), settings, remarks)
        kind = _period_kind(corner.lower(), settings, remarks)
    return PowerMatrix(heights[down], periods[along], power[down][:, along], kind)


def _label(settings: Device) -> str:
    return "the matrix" if isinstance(settings.matrix, pd.DataFrame) else str(settings.matrix)


def _opened(matrix: str | Path | pd.DataFrame) -> IO[bytes]:
    """A frame's axes' names are its corner cell."""
    if isinstance(matrix, pd.DataFrame):
        return io.BytesIO(
            matrix.to_csv(index_label=f"{matrix.index.name or ''} / {matrix.columns.name or ''}").encode()
        )
    return Path(matrix).open("rb")


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells = cells[:-1]
    return cells


def _number(cell: str, line: int) -> float:
    if cell.lower() in _BLANK:
        return math.nan
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", cell):
        raise DataError(f"line {line}: the comma in {shown(cell)} could mark decimals or thousands")
    if not _is_number(cell):
        raise DataError(f"line {line}: {shown(cell)} is not a number")
    return float(cell.replace(",", "."))


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+]?([0-9]{1,9}[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?0?[0-9])?", cell))


def _find_periods(lines: list[str]) -> tuple[int, str]:
    for index, line in enumerate(lines[:50]):
        for separator in "\t;,":
            across = _trimmed(split(line, separator))[1:]
            if len(across) >= 2 and all(map(_is_number, across)):
                if index and _is_number(corner := split(line, separator)[0]) and float(corner.replace(",", ".")):
                    raise DataError(f"line {index}: the periods above the matrix must be plain numbers, in seconds")
                return index, separator
    raise DataError(
        "no row of periods was found; a matrix is CSV with periods (s) across the top and Hs (m) down the left"
    )


def _order(axis: Floats, name: str) -> slice:
    steps = np.diff(axis)
    if len(axis) < 2 or not (axis >= 0).all() or not ((steps > 0).all() or (steps < 0).all()):
        raise DataError(f"the {name} must be two or more numbers, none blank or negative, that rise or fall throughout")
    return slice(None, None, 1 if steps[0] > 0 else -1)


def _refuse_other_axes(corner: str, title: str) -> None:
    for where, words in (("corner cell", corner), ("title", title)):
        if unit := re.search(r"(?<![a-z\d])(?<!\d )(ft|feet|foot|cm|hz)(?![a-z])", words):
            spelt = "feet (ft)" if unit[0].startswith("f") else unit[0]
            raise DataError(
                f"the {where} gives {spelt}; a matrix must have its heights in metres and periods in seconds"
            )


def _kilowatts(corner: str, title: str, largest: float, settings: Device, remarks: Remarks) -> float:
    """The kW that a cell's 1 stands for. A rating in the title, as in `1 MW device`, is not the cells' unit."""

    def units(words: str) -> set[str]:
        words = re.sub(r"\b(?:(k)ilo|(m)ega)?watts?\b", lambda match: (match[1] or match[2] or "") + "w", words)
        return set(re.findall(r"(?<![a-z\d.])(?<!\d[ -])([km]?w)(?![a-z.])", words))

    stated = units(corner) or units(title)
    if settings.matrix_unit and stated - {settings.matrix_unit}:
        remarks.warn(f"--matrix-unit {settings.matrix_unit} overrides the unit that {_label(settings)} gives")
    if not settings.matrix_unit and len(stated) > 1:
        raise DataError(f"it speaks of both {' and '.join(sorted(stated))}; give --matrix-unit")
    unit: str | None = settings.matrix_unit or min(stated, default=None)
    peak, (least, most) = largest * _KILOWATTS[unit or "kw"], _PLAUSIBLE_KW
    if peak > most or (unit is None and peak < least):
        likely = "mw" if peak < least else "kw" if unit == "mw" else "w"
        remarks.warn(
            f"{_label(settings)}: its largest cell would be {peak:,.6g} kW, which is implausible; "
            f"--matrix-unit {likely} may be meant"
        )
    elif unit != "kw":
        remarks.note(f"{_label(settings)}: its cells were taken as {({'w': 'W', 'mw': 'MW'}).get(unit or '', 'kW')}")
    return _KILOWATTS[unit or "kw"]


def _period_kind(corner: str, settings: Device, remarks: Remarks) -> str:
    def find(words: str) -> re.Match[str] | None:
        return re.search(rf"(?<![a-z])(?:{words})(?![a-z])", corner)

    named = {kind: match for kind, words in _PERIOD_WORDS.items() if (match := find(words))}
    if settings.matrix_period:
        if named and settings.matrix_period not in named:
            remarks.warn(
                f"--matrix-period {settings.matrix_period} overrides the matrix's corner cell, {shown(corner)}"
            )
        return settings.matrix_period
    if len(named) != 1:
        raise OptionError(
            f"{_label(settings)}: the corner cell, {shown(corner)}, does not say which period runs across; "
            "give --matrix-period te, tp or tz"
        )
    ((kind, period),) = named.items()
    if (height := find(_HEIGHT_WORDS)) and period.start() < height.start():
        raise DataError(
            f"the corner cell, {shown(corner)}, names the period first, as if periods ran down; transpose the "
            f"matrix, or confirm with --matrix-period {kind} that they run across"
        )
    return kind
