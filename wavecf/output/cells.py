"""How a result's values are written for people, alike in the terminal, the plots and the report."""

import math
import re
from typing import Any

import numpy as np
import pandas as pd

from wavecf.schema.declaration import Column, interval_names

EMPTY = "–"


def shown(column: Column, value: Any) -> str:
    if pd.isna(value):
        return EMPTY
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, pd.Timestamp):
        return value.strftime("%Y-%m-%d %H:%M")
    if isinstance(value, str):
        return value
    number = float(value) * column.scale
    if abs(number) >= 1e9 or (column.decimals is None and 0 < abs(number) < 1e-4):
        return f"{number:.2e}"
    decimals = column.decimals
    if decimals is None:
        decimals = max(0, 2 - _magnitude(number)) if number else 0
    elif column.unit == "%" and 1e-6 < abs(number) < 0.1:  # a small share is not none
        return f"{number:.3f}" if abs(number) >= 0.0005 else "<0.001"
    return f"{number:z,.{decimals}f}" if abs(number) >= 1e4 else f"{number:z.{decimals}f}"


def rounded(column: Column, value: Any, low: Any, high: Any) -> list[str]:
    """A figure and its interval's ends, if it has any, to the first digit of a quarter of the interval's width.

    Each keeps two significant figures at least, or three with no interval, and none gains a decimal.
    """
    if pd.isna(low):
        return [_rounded(column, value, None)]
    if low >= high:
        return [shown(column, each) for each in (value, low, high)]
    return [_rounded(column, each, high - low) for each in (value, low, high)]


def _rounded(column: Column, value: Any, width: float | None) -> str:
    text = shown(column, value)
    if not re.fullmatch(r"-?[\d,.]+", text) or not value:
        return text
    number = float(value) * column.scale
    if width is None:
        wanted = 2 - _magnitude(number)
    else:
        wanted = max(1 - _magnitude(number), -_magnitude(width / 4 * column.scale))
    decimals = min(wanted, len(text.partition(".")[2]))
    return f"{round(number, decimals):z,.{max(decimals, 0)}f}"


def interval_of(table: pd.DataFrame, name: str) -> tuple[pd.Series, pd.Series] | None:
    """The two ends of a figure's interval in each row; None if no row has one."""
    low, high = interval_names(name)
    return (table[low], table[high]) if low in table and table[low].notna().any() else None


def cells(column: Column, table: pd.DataFrame, *, to_interval: bool = False) -> list[str]:
    """A column as text, each figure followed by its interval if it has one, and `rounded` to that if asked."""
    low_name, high_name = interval_names(column.name)
    if low_name not in table:
        return [shown(column, value) for value in table[column.name]]
    texts = []
    for value, low, high in zip(table[column.name], table[low_name], table[high_name], strict=True):
        if to_interval:
            text, *ends = rounded(column, value, low, high)
        else:
            text, *ends = (shown(column, each) for each in (value, low, high))
        joint = " to " if to_interval else ", "
        texts.append(text if pd.isna(low) else f"{text} [{joint.join(ends)}]")
    return texts


def _magnitude(number: float) -> int:
    """The power of ten of a number's first digit."""
    return math.floor(math.log10(abs(number)))
