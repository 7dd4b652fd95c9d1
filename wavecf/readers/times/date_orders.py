"""Day and month are never guessed: this refuses a file with both orders, and suggests the formats that fit one."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.readers.sheets.sheet import Sheet, numbers, shown


def refuse_two_orders(stamps: pa.Array, sheet: Sheet) -> None:
    """A spreadsheet that takes some dates for its own order, and leaves the rest, gives a file that no format reads."""
    fields = pc.extract_regex(stamps, r"^(?P<a>\d\d?)[-/.](?P<b>\d\d?)[-/.](?P<year>\d{4})")
    a, b, year = (numbers(pc.struct_field(fields, name))[0] for name in ("a", "b", "year"))
    day_first, month_first = (a > 12) & (a <= 31) & (b <= 12), (b > 12) & (b <= 31) & (a <= 12)
    if day_first.any() != month_first.any():
        # Only one order is proved. The other rows have the other order if that alone puts the file in sequence.
        open_order = (a <= 12) & (b <= 12) & (a != b)
        month, day = (b, a) if day_first.any() else (a, b)
        as_proved = year * 400 + month * 32 + day
        swapped = np.where(open_order, year * 400 + day * 32 + month, as_proved)
        if _in_sequence(swapped) and not _in_sequence(as_proved):
            if day_first.any():
                month_first = open_order
            else:
                day_first = open_order
    if day_first.any() and month_first.any():
        first, second = (
            f"line {sheet.lines[row]} has {shown(stamps[int(row)])}" for row in map(np.argmax, (day_first, month_first))
        )
        raise DataError(
            f"its dates are in both orders, day/month or month/day: {first}, and {second}; "
            "get the file again from its source"
        )


def _in_sequence(values: Floats) -> bool:
    steps = np.diff(values[~np.isnan(values)])
    return bool((steps >= 0).all() or (steps <= 0).all())


def fitting_formats(stamps: pa.Array, example: str, orders: Sequence[str]) -> list[str]:
    """The patterns that read most rows, of those spelt like `example` with the date in one of the `orders`."""
    match = re.fullmatch(r"(\w+)(\W+)(\w+)(\W+)(\d+)(.*)", example)
    if not match:
        return ["%d/%m/%Y %H:%M"]
    first, first_gap, second, second_gap, third, clock = match.groups()
    rows = stamps.drop_null().to_pandas()
    share_read = {}
    for order in orders:
        a, b, c = (
            "%b" if cell.isalpha() else f"%{code}" for code, cell in zip(order, (first, second, third), strict=True)
        )
        pattern = f"{a}{first_gap}{b}{second_gap}{c}{_clock_pattern(clock)}"
        share_read[pattern] = 0.0
        with suppress(ValueError, re.error):
            share_read[pattern] = pd.to_datetime(rows, format=pattern, errors="coerce", utc=True).notna().mean()
    return [pattern for pattern, share in share_read.items() if share == max(share_read.values())]


def _clock_pattern(clock: str) -> str:
    """The `strptime` pattern of what follows a date, as in ` 14:30` or ` 2:30 pm +01:00`."""
    codes = iter(["%I" if re.search("[ap]m", clock) else "%H", "%M", "%S", "%f"])

    def code(match: re.Match[str]) -> str:
        return "%z" if match["offset"] else next(codes, match[0])

    return re.sub("[ap]m", "%p", re.sub(r"(?P<offset>[-+]\d\d:?\d\d$)|\d+", code, clock))
