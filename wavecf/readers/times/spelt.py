"""Times in any spelling but ISO 8601, such as `4 Mar 2021 2:30 pm` or `14/03/2021`. Day and month are never guessed."""

import re
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.readers.columns.remedies import Option, Untried
from wavecf.readers.sheets.sheet import Sheet, as_mask, numbers, shown
from wavecf.readers.times.clock import Times, seconds_since_1970
from wavecf.readers.times.date_orders import fitting_formats
from wavecf.remarks.reading import DATE_ORDER_INFERRED, SOME_OFFSETS_MISSING
from wavecf.remarks.remark import Remarks

_MONTHS = pa.array(["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"])
_CLOCK = (
    r"(?:[-t_, ]+(?P<hour>\d\d?)(?:(?P<minute>[:.h ]\d\d?|\d\d)(?P<second>(?:[:. ]\d\d?|\d\d)(?:[.,]\d+)?)?)?)?"
    r" *(?P<half>[ap]m)? *(?P<utc>z|utc|gmt)? *(?:(?P<sign>[-+])(?P<zone_hour>\d\d?):?(?P<zone_minute>\d\d)?)?$"
)
_SPELT = r"^(?:[a-z]{3,9}, )?(?P<a>\d{1,4}|[a-z]{3,9})[-/. ]+(?P<b>\d\d?|[a-z]{3,9})[-/., ]+(?P<c>\d{1,4})" + _CLOCK
"""The date's three fields are called a, b and c, since their order is not yet known."""
_COMPACT = r"^((?:18|19|20|21)\d\d)(\d\d)(\d\d)[t_ .]?(\d\d(?:\d\d){0,2}|\d\d?[: ][\d: ]+)?(z?)$"


class _Fields:
    """The fields of each time that is spelt as a date."""

    def __init__(self, stamps: pa.Array, lines: Ints) -> None:
        with_dashes = pc.replace_substring_regex(pc.utf8_lower(stamps), _COMPACT, r"\1-\2-\3 \4\5")
        self.stamps = pc.utf8_rtrim(with_dashes, " ")
        self._lines = lines
        self._fields = pc.extract_regex(self.stamps, _SPELT)
        self.matched = as_mask(self._fields.is_valid())

    def number(self, name: str) -> Floats:
        """0 where the field is absent, or is a word."""
        return np.nan_to_num(numbers(pc.utf8_ltrim(pc.struct_field(self._fields, name), ":.h "))[0])

    def month_named(self, name: str) -> Floats:
        """The month, from 1, where the field is a month's name; else NaN."""
        first_letters = pc.utf8_slice_codeunits(pc.struct_field(self._fields, name), 0, 3)
        return numbers(pc.index_in(first_letters, _MONTHS))[0] + 1

    def equals(self, name: str, value: str) -> Mask:
        return as_mask(pc.equal(pc.struct_field(self._fields, name), value))

    def refusal(self, rows: Mask, why: str, formats: Sequence[str]) -> DataError:
        """The error for the first of some rows, with the values of `--date-format` that would settle it."""
        row = int(np.argmax(rows))
        advice = Untried(
            [(Option("--date-format", each),) for each in formats],
            "say which with {options}",
            otherwise="name the columns of the time with {--column}, or its pattern with {--date-format}",
            is_a_choice=True,
        )
        return DataError(f"line {self._lines[row]}: {shown(self.stamps[row])} {why}", advice)

    def formats(self, rows: Mask, orders: Sequence[str]) -> list[str]:
        return fitting_formats(self.stamps, str(self.stamps[int(np.argmax(rows))]), orders)


def read_spelt_times(stamps: pa.Array, sheet: Sheet, heading: str, remarks: Remarks) -> Times:
    """`heading` is the text over the time's columns, which may give the order of day and month."""
    fields = _Fields(stamps, sheet.lines)
    if not fields.matched.any():
        is_number = ~np.isnan(numbers(fields.stamps)[0])
        if is_number.any():
            raise fields.refusal(is_number, "is a number, not a date: of days, or of seconds", ["excel", "unix"])
        return Times(np.full(len(stamps), np.nan), is_utc=True)

    year, month, day = _dates(fields, f"{heading} {sheet.provider.in_tables.date_order}", remarks)
    hour = fields.number("hour")
    hour = np.where(fields.equals("half", "am"), hour % 12, hour)
    hour = np.where(fields.equals("half", "pm"), hour % 12 + 12, hour)
    seconds = seconds_since_1970(
        year=year, month=month, day=day, hour=hour, minute=fields.number("minute"), second=fields.number("second")
    )
    offset = fields.number("zone_hour") * 3600 + fields.number("zone_minute") * 60
    has_offset = fields.matched & ~(fields.equals("sign", "") & fields.equals("utc", ""))
    if has_offset.any() and not has_offset[fields.matched].all():
        remarks.warn(SOME_OFFSETS_MISSING)
    return Times(seconds - np.where(fields.equals("sign", "-"), -offset, offset), is_utc=bool(has_offset.any()))


def _dates(fields: _Fields, stated_order: str, remarks: Remarks) -> tuple[Floats, Floats, Floats]:
    """Each row's year, month and day."""
    a, b, c = fields.number("a"), fields.number("b"), fields.number("c")
    month_in_a, month_in_b = fields.month_named("a"), fields.month_named("b")
    year_first = a > 31
    short_year = fields.matched & ~year_first & (c < 100)
    if short_year.sum() > fields.matched.sum() / 2:
        formats = fields.formats(short_year, ("dmy", "mdy", "ymd"))
        raise fields.refusal(short_year, "could have its year first or last", formats)

    month_first = ~np.isnan(month_in_a)
    open_order = fields.matched & ~year_first & ~short_year & np.isnan(month_in_a) & np.isnan(month_in_b)
    if open_order.any():
        # The order is proved only by a field that passes 12 while the other never does, or by the header.
        day_is_first, day_is_second = bool((a[open_order] > 12).any()), bool((b[open_order] > 12).any())
        if not day_is_first and not day_is_second:
            day_is_first = bool(re.search(r"(dd|jj)\Wmm\W(yy|aa)", stated_order))
            day_is_second = bool(re.search(r"mm\Wdd\Wyy", stated_order))
        if day_is_first == day_is_second:
            formats = fields.formats(open_order, ("dmY", "mdY"))
            raise fields.refusal(open_order, "could be day/month or month/day", formats)
        remarks.note(DATE_ORDER_INFERRED, order="day/month" if day_is_first else "month/day")
        if day_is_second:
            month_first |= open_order
    a = np.where(np.isnan(month_in_a), a, month_in_a)
    b = np.where(np.isnan(month_in_b), b, month_in_b)
    day = np.select([year_first, month_first], [c, b], a)
    return np.where(year_first, a, c), np.where(month_first, a, b), day
