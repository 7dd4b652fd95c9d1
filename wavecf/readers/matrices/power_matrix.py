"""A device's power matrix: power in the cells, by height and period."""

import io
import math
import re
from functools import partial
from pathlib import Path
from typing import IO

import numpy as np
import pandas as pd

from wavecf.constants import YEAR_HOURS
from wavecf.errors import DataError, OptionError, naming
from wavecf.models.arrays import Floats
from wavecf.models.device import FROUDE_POWER, PowerMatrix
from wavecf.readers.matrices.bins import PERIOD_WORDS, Bins
from wavecf.readers.matrices.finding import find_matrix
from wavecf.readers.sheets.sheet import shown
from wavecf.remarks.figures import MATRIX_SCALED
from wavecf.remarks.reading import (
    IMPLAUSIBLE_MATRIX,
    MATRIX_LIKE_SCATTER,
    MATRIX_PERIOD_OVERRULED,
    MATRIX_TRANSPOSED,
    MATRIX_UNIT_OVERRULED,
    MATRIX_UNIT_TAKEN,
    NEGATIVE_MATRIX_CELLS,
)
from wavecf.remarks.remark import Remarks
from wavecf.settings.operation import Machine
from wavecf.wording import Phrase, alternatives, option_phrase

_KILOWATTS = {"w": 1e-3, "kw": 1.0, "mw": 1e3}
_SHORTEST_PERIOD_S = 2
_PLAUSIBLE_KW = (10, 30_000)
_SCATTER_WORDS = re.compile(r"scatter|occurr?ence|probabilit|\bjpd\b|\bcounts\b|hours (a|per) year")
_WHOLES = (1, 100, YEAR_HOURS)
"""What the cells of a scatter table add up to: a share, per cent, or a year's hours."""


def load_matrix(settings: Machine, remarks: Remarks) -> PowerMatrix | None:
    if settings.matrix is None:
        return None
    label = "the matrix" if isinstance(settings.matrix, pd.DataFrame) else str(settings.matrix)
    of_matrix = Remarks()
    with naming(label), _opened(settings.matrix) as file:
        bins = find_matrix(file, settings.matrix_sheet, partial(_is_scatter, settings=settings), of_matrix)
        matrix = _as_power(bins, label, settings, of_matrix)
    remarks.absorb(of_matrix, label)
    if settings.scale == 1:
        return matrix
    scale = settings.scale
    remarks.note(MATRIX_SCALED, scale=scale, periods=math.sqrt(scale), power=scale**FROUDE_POWER)
    return matrix.scaled(scale)


def _as_power(bins: Bins, label: str, settings: Machine, remarks: Remarks) -> PowerMatrix:
    if not (bins.cells > 0).any():
        raise DataError("no cell has any power")
    if (bins.cells < 0).any():
        remarks.warn(NEGATIVE_MATRIX_CELLS)
    is_turned = _has_periods_down(bins)
    if is_turned:
        bins = bins.turned()
        remarks.note(MATRIX_TRANSPOSED)
    if not settings.matrix_unit and not _stated_units(bins):
        _refuse_a_scatter_table(bins, remarks)
    kilowatts = _kilowatts(_stated_units(bins), float(np.nanmax(bins.cells)), settings, remarks)
    period_kind = _period_kind(bins, label, settings, remarks)
    if not is_turned and not settings.matrix_period and bins.names_period_first(period_kind):
        raise DataError(
            f"the corner cell, {shown(bins.corner)}, names the period first, but the numbers down look like heights",
            Phrase(
                "transpose the matrix, or confirm with {--matrix-period:{kind}} that periods run across",
                kind=period_kind,
            ),
        )
    return PowerMatrix(bins.heights, bins.periods, bins.cells * kilowatts, period_kind)


def _has_periods_down(bins: Bins) -> bool:
    """The numbers alone tell if those across start lower than any period, and those down do not.

    Else they need only be the larger, if the corner names the period first.
    """
    down, across = bins.heights, bins.periods
    if across[0] < _SHORTEST_PERIOD_S <= down[0] and down[-1] > across[-1]:
        return True
    return bool(down.mean() > across.mean() and any(map(bins.names_period_first, bins.period_kinds())))


def _stated_units(bins: Bins) -> set[str]:
    return _power_units(bins.corner) or _power_units(bins.title)


def _is_scatter(bins: Bins, settings: Machine) -> bool:
    has_unit = settings.matrix_unit or _stated_units(bins)
    return not has_unit and bool((bins.cells > 0).any()) and _why_a_scatter_table(bins) is not None


def _why_a_scatter_table(bins: Bins) -> str | None:
    """A scatter table says how often each sea occurs. Unlike a device's power, that fades towards the high seas."""
    if _SCATTER_WORDS.search(f"{bins.corner} {bins.title}"):
        return "its title says so"
    by_height = _by_height(bins)
    total = float(by_height.sum())
    if by_height[-1] < by_height.max() and any(math.isclose(total, whole, rel_tol=0.02) for whole in _WHOLES):
        return f"its cells add up to {total:,.4g}"
    return None


def _by_height(bins: Bins) -> Floats:
    """The sum of each row that has any."""
    sums = np.nansum(np.maximum(bins.cells, 0), axis=1)
    return np.asarray(sums[sums > 0])


def _refuse_a_scatter_table(bins: Bins, remarks: Remarks) -> None:
    why = _why_a_scatter_table(bins)
    if why:
        raise DataError(
            f"it is a scatter table of how often each sea occurs, and no power matrix: {why}",
            Phrase("if its cells are power after all, give their unit, as in {--matrix-unit:kw}"),
        )
    by_height = _by_height(bins)
    if len(by_height) >= 5 and by_height[-1] < 0.05 * by_height.max():
        remarks.warn(MATRIX_LIKE_SCATTER)


def _power_units(words: str) -> set[str]:
    """The units of power in some text. A rating, as in `1 MW device`, is not the cells' unit, nor is kW/m."""
    words = re.sub(r"\b(?:(k)ilo|(m)ega)?watts?\b", lambda match: (match[1] or match[2] or "") + "w", words)
    return set(re.findall(r"(?<![a-z\d.])(?<!\d[ -])([km]?w)(?![a-z.]|/m\b)", words))


def _kilowatts(stated: set[str], largest: float, settings: Machine, remarks: Remarks) -> float:
    """The kW that a cell's 1 stands for, given the units that the file has `stated` and its `largest` cell."""
    if settings.matrix_unit and stated - {settings.matrix_unit}:
        remarks.warn(MATRIX_UNIT_OVERRULED, unit=settings.matrix_unit)
    if not settings.matrix_unit and len(stated) > 1:
        raise DataError(f"it speaks of both {' and '.join(sorted(stated))}", Phrase("give {--matrix-unit}"))
    is_assumed = not settings.matrix_unit and not stated
    unit: str = settings.matrix_unit or min(stated, default="kw")
    peak_kw = largest * _KILOWATTS[unit]
    least, most = _PLAUSIBLE_KW
    if peak_kw > most:
        remarks.warn(IMPLAUSIBLE_MATRIX, power=peak_kw, unit="kw" if unit == "mw" else "w")
    elif is_assumed and peak_kw < least:
        remarks.warn(IMPLAUSIBLE_MATRIX, power=peak_kw, unit="mw")
    elif is_assumed or unit != "kw":
        remarks.note(MATRIX_UNIT_TAKEN, unit={"w": "W", "kw": "kW", "mw": "MW"}[unit])
    return _KILOWATTS[unit]


def _period_kind(bins: Bins, label: str, settings: Machine, remarks: Remarks) -> str:
    named, corner = bins.period_kinds(), shown(bins.corner)
    if settings.matrix_period:
        if named and settings.matrix_period not in named:
            remarks.warn(MATRIX_PERIOD_OVERRULED, period=settings.matrix_period, corner=corner)
        return settings.matrix_period
    if len(named) != 1:
        options = alternatives([option_phrase("--matrix-period", kind) for kind in PERIOD_WORDS])
        raise OptionError(
            f"{label}: the corner cell, {corner}, does not say which period it has",
            Phrase("give {options}", options=options),
        )
    return named[0]


def _opened(matrix: str | Path | pd.DataFrame) -> IO[bytes]:
    """A frame's axes' names are its corner cell."""
    if isinstance(matrix, pd.DataFrame):
        return io.BytesIO(
            matrix.to_csv(index_label=f"{matrix.index.name or ''} / {matrix.columns.name or ''}").encode()
        )
    return Path(matrix).open("rb")
