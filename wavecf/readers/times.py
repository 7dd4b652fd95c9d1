"""Reads a sheet's times, however they are spelt, as seconds since 1970 in UTC. Day and month are never guessed."""

import re
from collections.abc import Mapping

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError, Remarks
from wavecf.models.arrays import Floats
from wavecf.readers.date_orders import fitting_formats, refuse_two_orders
from wavecf.readers.sheet import Sheet, as_mask, numbers, shown, text
from wavecf.readers.zones import to_utc
from wavecf.settings.reading import ReadSettings

EARLIEST_YEAR, LATEST_YEAR = 1800, 2200
_MONTHS = pa.array(["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"])
_CLOCK = (
    r"(?:[-t_, ]+(?P<hour>\d\d?)(?:[:.h]?(?P<minute>\d\d)(?:[:.]?(?P<second>\d\d(?:[.,]\d+)?))?)?)?"
    r" *(?P<half>[ap]m)? *(?P<utc>z|utc|gmt)? *(?:(?P<sign>[-+])(?P<zone_hour>\d\d?):?(?P<zone_minute>\d\d)?)?$"
)
_SPELT = r"^(?:[a-z]{3,9}, )?(?P<a>\d{1,4}|[a-z]{3,9})[-/. ]+(?P<b>\d\d?|[a-z]{3,9})[-/., ]+(?P<c>\d{1,4})" + _CLOCK
_COMPACT = r"^((?:18|19|20|21)\d\d)(\d\d)(\d\d)[t_ .]?(\d\d(?:\d\d){0,2})?(z?)$"
_EPOCH_STEPS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
_NAMED_EPOCHS = {"excel": "days since 1899-12-30", "unix": "seconds since 1970-01-01"}


def read_times(sheet: Sheet, parts: Mapping[str, int], settings: ReadSettings, remarks: Remarks) -> Floats:
    """Whole seconds for each row, NaN where the time is unreadable."""
    cells = {part: sheet.columns[index] for part, index in parts.items()}
    hint = " ".join(f"{sheet.names[index]} {sheet.units[index]}" for index in parts.values()).lower()
    if "stamp" not in cells and "hour" in cells and as_mask(pc.match_substring(text(cells["hour"][:50]), ":")).any():
        cells["stamp"] = cells.pop("hour")
    split_date = {"year", "month", "day"} <= set(cells)
    whole_stamp = "stamp" in cells and not ((split_date or "date" in cells) and _is_clock(cells["stamp"]))
    if whole_stamp:
        seconds, zoned = _from_stamps(cells["stamp"], sheet, hint, settings.date_format, remarks)
    elif split_date and ("hour" in cells or not {"date", "stamp"} & set(cells)):
        seconds, zoned = _from_parts(cells, remarks), sheet.ndbc_text
        remarks.absorb(settings.warnings(date_format="where year, month and day have a column each"))
    else:
        seconds, zoned = _from_stamps(_joined(cells), sheet, hint, settings.date_format, remarks)
    if zoned:
        why = "on times that carry their own offset, or on NDBC's, which are UTC"
        remarks.absorb(settings.warnings(utc_offset=why, timezone=why))
    else:
        seconds = to_utc(seconds, sheet, hint, settings, remarks)
    limits = np.array([str(EARLIEST_YEAR), str(LATEST_YEAR)], "datetime64[s]").astype(np.int64)
    return np.where((seconds >= limits[0]) & (seconds < limits[1]), np.round(seconds), np.nan)


def _is_clock(cells: pa.Array) -> bool:
    sample = text(cells[:50]).drop_null()
    return bool(
        len(sample) and as_mask(pc.match_substring_regex(sample, r"^(\d\d?[:.]\d\d($|[^-/.])|\d{1,4}$)")).mean() > 0.5
    )


def _joined(cells: Mapping[str, pa.Array]) -> pa.Array:
    def padded(part: str) -> pa.Array:
        return pc.utf8_lpad(text(cells[part]), 2, "0")

    if "date" in cells:
        date = text(cells["date"])
    else:
        date = pc.binary_join_element_wise(text(cells["year"]), padded("month"), padded("day"), "-")
    clock = [padded(part) for part in ("stamp" if "stamp" in cells else "hour", "minute", "second") if part in cells]
    if not clock or as_mask(pc.match_substring(date[:50], ":")).any():
        return date
    time = clock[0] if "stamp" in cells else pc.binary_join_element_wise(*clock, ":")
    if as_mask(pc.match_substring_regex(time, r"^\d{3,4}$")).any():  # hhmm, with its leading zeros lost
        time = pc.utf8_lpad(time, 4, "0")
    return pc.binary_join_element_wise(date, time, " ")


def _from_parts(cells: Mapping[str, pa.Array], remarks: Remarks) -> Floats:
    year, month, day = (numbers(cells[part])[0] for part in ("year", "month", "day"))
    clock = []
    for part in ("hour", "minute", "second"):
        values, garbled = numbers(cells[part]) if part in cells else (np.zeros(len(year)), np.zeros(len(year), bool))
        if part == "minute" and (absent := np.isnan(values) & ~garbled).any():
            remarks.note("rows with no minute were taken as on the hour")
            values[absent] = 0
        clock.append(values)
    year = np.where((year >= 0) & (year < 100), year + np.where(year >= 70, 1900, 2000), year)
    return _seconds(year, month, day, *clock)


def _seconds(year: Floats, month: Floats, day: Floats, hour: Floats, minute: Floats, second: Floats) -> Floats:
    valid = np.ones(len(year), dtype=bool)
    for part, low, high in (
        (year, EARLIEST_YEAR, LATEST_YEAR),
        (month, 1, 12),
        (day, 1, 31),
        (hour, 0, 24),
        (minute, 0, 59),
    ):
        valid &= (part >= low) & (part <= high) & (part == np.floor(part))
    valid &= (second >= 0) & (second <= 60) & ((hour < 24) | (minute == 0))
    year, month, day, hour, minute, second = (np.where(valid, p, 1) for p in (year, month, day, hour, minute, second))
    months = np.where(valid, (year - 1970) * 12 + month - 1, 0).astype(np.int64)
    if not len(months):
        return np.empty(0)
    starts = np.arange(months.min(), months.max() + 2).astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)
    first, following = starts[months - months.min()], starts[months - months.min() + 1]
    valid &= day <= following - first
    return np.where(valid, (first + day - 1) * 86400 + hour * 3600 + minute * 60 + second, np.nan)


def _from_stamps(cells: pa.Array, sheet: Sheet, hint: str, form: str | None, remarks: Remarks) -> tuple[Floats, bool]:
    """The times, and whether they carry their own offset from UTC."""
    if pa.types.is_timestamp(cells.type):
        return _timestamp_seconds(cells), cells.type.tz is not None
    stamps = text(cells)
    epoch = _NAMED_EPOCHS.get((form or "").lower(), "" if form else hint)
    if match := re.search(r"(second|minute|hour|day)s since (\d{4}-\d\d-\d\d(?:[ t]\d\d:\d\d)?)", epoch):
        try:
            origin = np.datetime64(match[2].upper(), "s").astype(np.int64)
        except ValueError:
            raise DataError(f"the times count from {match[2]}, which is not a date") from None
        return origin + np.clip(numbers(stamps)[0], -1e15, 1e15) * _EPOCH_STEPS[match[1]], form == "unix"
    if form:
        refuse_two_orders(stamps, sheet)
        try:
            parsed = pd.to_datetime(stamps.to_pandas(), format=form, errors="coerce", utc=True)
        except (ValueError, re.error) as error:
            raise DataError(f"--date-format {form!r} cannot be used: {error}") from None
        return _timestamp_seconds(pa.array(parsed)), "%z" in form.lower()
    for kind in (pa.timestamp("us", "UTC"), pa.timestamp("us")):  # ISO 8601, by far the most usual
        try:
            stamps[:64].cast(kind)
            return _timestamp_seconds(stamps.cast(kind)), kind.tz is not None
        except pa.ArrowInvalid:
            pass
    if (counted := _from_epoch(stamps, hint, remarks)) is not None:
        return counted, True
    refuse_two_orders(stamps, sheet)
    return _from_spellings(pc.utf8_lower(stamps), sheet, hint, remarks)


def _from_epoch(stamps: pa.Array, hint: str, remarks: Remarks) -> Floats | None:
    """Seconds or milliseconds since 1970, if the header says so or the numbers can hardly be anything else."""
    counts = (
        numbers(stamps)[0]
        if re.fullmatch(r"\d{8,13}(\.\d*)?", next(iter(stamps.drop_null()[:1].to_pylist()), ""))
        else np.empty(0)
    )
    if not np.isfinite(counts).any():
        return None
    middle, said = float(np.nanmedian(counts)), bool(re.search("epoch|unix|posix", hint))
    seconds = counts / 1000 if middle > 1e11 else counts
    compact = (
        as_mask(
            pc.match_substring_regex(stamps, r"^(18|19|20|21)\d\d(0[1-9]|1[0-2])[0-3]\d([0-2]\d([0-5]\d){0,2})?(\.|$)")
        ).mean()
        > 0.9
    )
    if not said and (compact or not 3e8 < np.nanmedian(seconds) < 4e9):
        return None
    if not said:
        year = 1970 + int(np.nanmedian(seconds) / 31_557_600)
        remarks.warn(f"times were taken as counted from 1970, which gives {year}; --date-format unix confirms seconds")
    return seconds


def _timestamp_seconds(cells: pa.Array) -> Floats:
    ticks = cells.cast(pa.int64()).cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)
    return np.asarray(ticks / {"s": 1, "ms": 1e3, "us": 1e6, "ns": 1e9}[cells.type.unit])


def _from_spellings(stamps: pa.Array, sheet: Sheet, hint: str, remarks: Remarks) -> tuple[Floats, bool]:
    stamps = pc.utf8_rtrim(pc.replace_substring_regex(stamps, _COMPACT, r"\1-\2-\3 \4\5"), " ")
    fields = pc.extract_regex(stamps, _SPELT)
    matched = as_mask(fields.is_valid())

    def part(name: str) -> pa.Array:
        return pc.struct_field(fields, name)

    def value(name: str) -> Floats:
        return np.nan_to_num(numbers(part(name))[0])

    def refuse(row: int, why: str, remedy: str) -> DataError:
        return DataError(f"line {sheet.lines[row]}: {shown(stamps[row])} {why}; say which with --date-format {remedy}")

    if not matched.any():
        if len(counts := np.flatnonzero(~np.isnan(numbers(stamps)[0]))):
            raise refuse(int(counts[0]), "is a number, not a date", "excel (days) or --date-format unix (seconds)")
        return np.full(len(stamps), np.nan), True
    a, b, c = value("a"), value("b"), value("c")
    a_name, b_name = (
        numbers(pc.index_in(pc.utf8_slice_codeunits(part(name), 0, 3), _MONTHS))[0] + 1 for name in ("a", "b")
    )
    year_first, in_words = a > 31, ~np.isnan(a_name) | ~np.isnan(b_name)
    short_year = matched & ~year_first & (c < 100)
    if short_year.sum() > matched.sum() / 2:
        row = int(np.argmax(short_year))
        raise refuse(
            row, "could have its year first or last", fitting_formats(stamps, str(stamps[row]), ("dmy", "mdy", "ymd"))
        )
    month_first = ~np.isnan(a_name)
    if (open_order := matched & ~year_first & ~in_words & ~short_year).any():
        # The order is proved only by a field that passes 12 while the other never does, or by the header.
        days_first, days_second = (bool((field[open_order] > 12).any()) for field in (a, b))
        if not days_first and not days_second:
            days_first, days_second = (
                bool(re.search(order, f"{hint} {sheet.provider.date_order}"))
                for order in (r"(dd|jj)\Wmm\W(yy|aa)", r"mm\Wdd\Wyy")
            )
        if days_first == days_second:
            row = int(np.argmax(open_order))
            raise refuse(
                row, "could be day/month or month/day", fitting_formats(stamps, str(stamps[row]), ("dmY", "mdY"))
            )
        remarks.note(f"dates were read as {'day/month' if days_first else 'month/day'}/year, the only order that fits")
        month_first |= open_order & days_second
    a, b = np.where(np.isnan(a_name), a, a_name), np.where(np.isnan(b_name), b, b_name)
    month = np.where(month_first, a, b)
    day = np.where(year_first, c, np.where(month_first, b, a))
    hour = value("hour")
    morning, afternoon = (as_mask(pc.equal(part("half"), half)) for half in ("am", "pm"))
    hour = np.where(morning | afternoon, hour % 12 + 12 * afternoon, hour)
    seconds = _seconds(np.where(year_first, a, c), month, day, hour, value("minute"), value("second"))
    sign = np.where(as_mask(pc.equal(part("sign"), "-")), -1, 1)
    zoned = as_mask(pc.not_equal(part("sign"), "")) | as_mask(pc.not_equal(part("utc"), ""))
    if zoned.any() and not zoned[matched].all():
        remarks.warn("some times carry an offset from UTC and some do not; those without were taken as UTC")
    return seconds - sign * (value("zone_hour") * 3600 + value("zone_minute") * 60), bool(zoned.any())
