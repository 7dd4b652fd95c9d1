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
from wavecf.readers.sheet import Sheet, numbers, shown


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
            day_first, month_first = (day_first, open_order) if day_first.any() else (open_order, month_first)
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


def fitting_formats(stamps: pa.Array, example: str, orders: Sequence[str]) -> str:
    """The patterns, spelt as `example` is and with its date's fields in one of the `orders`, that read every row."""
    match = re.fullmatch(r"(\w+)(\W+)(\w+)(\W+)(\d+)(.*)", example)
    if not match:
        return "and a pattern such as '%d/%m/%Y %H:%M'"
    half = re.search("[ap]m", match[6])
    clock = iter(["%I" if half else "%H", "%M", "%S", "%f"])
    rest = re.sub(
        "[ap]m",
        "%p",
        re.sub(r"[-+]\d\d:?\d\d$|\d+", lambda m: "%z" if m[0][0] in "-+" else next(clock, m[0]), match[6]),
    )
    patterns = []
    for order in orders:
        fields = [
            "%b" if cell.isalpha() else f"%{code}" for code, cell in zip(order, match.groups()[:5:2], strict=True)
        ]
        patterns.append(f"{fields[0]}{match[2]}{fields[1]}{match[4]}{fields[2]}{rest}")
    rows, fitting = stamps.drop_null().to_pandas(), {}
    for pattern in patterns:
        with suppress(ValueError, re.error):
            times = pd.to_datetime(rows, format=pattern, errors="coerce", utc=True)
            fitting[pattern] = times.notna().mean()
    return " or ".join(
        f"'{pattern}'" for pattern in patterns if fitting.get(pattern, 0) >= max(fitting.values(), default=0)
    )
