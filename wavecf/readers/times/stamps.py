"""Reads a sheet's times, however they are laid out, as seconds since 1970 in UTC."""

import re
from collections.abc import Mapping
from contextlib import suppress

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.constants import YEAR_HOURS
from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.readers.columns.choices import to_be_typed
from wavecf.readers.columns.remedies import Option, Untried
from wavecf.readers.sheets.sheet import Sheet, as_mask, is_text, numbers, text
from wavecf.readers.times.clock import EARLIEST_YEAR, LATEST_YEAR, Times, seconds_since_1970
from wavecf.readers.times.date_orders import refuse_two_orders
from wavecf.readers.times.parts import is_joined
from wavecf.readers.times.spelt import read_spelt_times
from wavecf.readers.times.zones import to_utc
from wavecf.remarks.reading import EPOCH_ASSUMED, MINUTES_ASSUMED
from wavecf.remarks.remark import Remarks
from wavecf.settings.options import Unused
from wavecf.settings.reading import ReadSettings
from wavecf.wording import Phrase, listed

_EPOCH_STEPS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
_CLOCK_TIME = r"(?i)^\d\d?:\d\d(:\d\d(\.\d*)?)? *(z|[ap]m)?$"
_HHMMSS = r"^[0-2]\d[0-5]\d[0-5]\d$"
_NAMED_EPOCHS = {
    "excel": "days since 1899-12-30",
    "excel1904": "days since 1904-01-01",
    "unix": "seconds since 1970-01-01",
}
_SINCE = re.compile(r"(second|minute|hour|day)s since (\d{4}-\d\d-\d\d(?:[ t]\d\d:\d\d)?)")
_COMPACT_DATE = r"^(18|19|20|21)\d\d(0[1-9]|1[0-2])[0-3]\d([0-2]\d([0-5]\d){0,2})?(\.|$)"
_TICKS_A_SECOND = {"s": 1, "ms": 1e3, "us": 1e6, "ns": 1e9}
_SAMPLED_ROWS = 50
_MIDNIGHT = r"[ T]0?0:00(:00(\.0*)?)?$"
_DATE_ALONE = rf"^(\w+[-/. ]\w+[-/., ]+\d+|\d{{8}})($|{_MIDNIGHT})"


def with_clock(sheet: Sheet, parts: dict[str, int]) -> dict[str, int]:
    """The columns of the time. Where those give only dates, a column of any name that holds clock times joins them."""
    if not parts or "hour" in parts or is_joined(parts):
        return parts
    whole = [sheet.columns[parts[part]] for part in ("stamp", "date") if part in parts]
    if any(map(_has_time_of_day, whole)):
        return parts
    clocks = [
        index for index, cells in enumerate(sheet.columns) if index not in parts.values() and _holds_clock_times(cells)
    ]
    clocks = [index for index in clocks if re.search("(?i)utc|gmt", sheet.names[index])] or clocks
    if not clocks:
        return parts
    if len(clocks) > 1:
        dates = [parts[part] for part in ("stamp", "date", "year", "month", "day") if part in parts]
        typed = ["+".join(to_be_typed(sheet.names, place) for place in (*dates, index)) for index in clocks]
        advice = Untried(
            [(Option("--column", f"time={each}"),) for each in typed],
            "choose with {options}",
            otherwise="join the right one to the date with {--column}",
            is_a_choice=True,
        )
        names = listed([sheet.names[index] for index in clocks])
        raise DataError(f"several columns could be the time of day: {names}", advice)
    others = {"date" if part == "stamp" else part: index for part, index in parts.items()}
    return others | {"stamp": clocks[0]}


def _holds_clock_times(cells: pa.Array) -> bool:
    if not (is_text(cells) or pa.types.is_time(cells.type)):
        return False
    sample = text(cells[:_SAMPLED_ROWS]).drop_null()
    return bool(as_mask(pc.match_substring_regex(sample, _CLOCK_TIME)).sum() > len(sample) / 2)


def _has_time_of_day(cells: pa.Array) -> bool:
    """Whether a column is anything but dates alone, or dates at midnight."""
    sample = text(cells[:_SAMPLED_ROWS]).drop_null()
    return not as_mask(pc.match_substring_regex(sample, _DATE_ALONE)).all()


def read_times(sheet: Sheet, parts: Mapping[str, int], settings: ReadSettings, remarks: Remarks) -> Floats:
    """Whole seconds for each row, NaN where the time is unreadable. `parts` is what `time_columns` gives."""
    cells = {part: sheet.columns[index] for part, index in parts.items()}
    heading = " ".join(f"{sheet.names[index]} {sheet.units[index]}" for index in parts.values()).lower()
    if "stamp" not in cells and "hour" in cells and _has_colons(cells["hour"]):
        cells["stamp"] = cells.pop("hour")
    has_split_date = {"year", "month", "day"} <= set(cells)
    has_date = has_split_date or "date" in cells
    if is_joined(parts):
        stamps = pc.binary_join_element_wise(*map(text, cells.values()), " ")
        times = _from_stamps(stamps, sheet, heading, settings.date_format, remarks)
    elif "stamp" in cells and not (has_date and _is_clock(cells["stamp"])):
        times = _from_stamps(cells["stamp"], sheet, heading, settings.date_format, remarks)
    elif has_split_date and ("hour" in cells or not {"date", "stamp"} & set(cells)):
        times = Times(_from_parts(cells, remarks), is_utc=sheet.ndbc_text)
        settings.warn_of_unused(remarks, Unused(["date_format"], "where year, month and day have a column each"))
    else:
        times = _from_stamps(_joined(cells), sheet, heading, settings.date_format, remarks)

    seconds = times.seconds
    if times.is_utc:
        why = "on times that carry their own offset, or on NDBC's, which are UTC"
        settings.warn_of_unused(remarks, Unused(["utc_offset", "timezone"], why))
    else:
        seconds = to_utc(seconds, sheet, heading, settings, remarks)
    earliest, latest = np.array([str(EARLIEST_YEAR), str(LATEST_YEAR)], "datetime64[s]").astype(np.int64)
    return np.where((seconds >= earliest) & (seconds < latest), np.round(seconds), np.nan)


def _has_colons(cells: pa.Array) -> bool:
    return is_text(cells) and bool(as_mask(pc.match_substring(cells[:_SAMPLED_ROWS], ":")).any())


def _is_clock(cells: pa.Array) -> bool:
    """Whether a column holds times of day, and no dates."""
    sample = text(cells[:_SAMPLED_ROWS]).drop_null()
    is_clock = as_mask(pc.match_substring_regex(sample, r"^(\d\d?[:.]\d\d($|[^-/.])|\d{1,4}$)"))
    return _is_hhmmss(cells) or bool(is_clock.sum() > len(sample) / 2)


def _is_hhmmss(cells: pa.Array) -> bool:
    """Leading zeros may be lost. But some cells must have all six digits, as the seconds of a day never do."""
    sample = text(cells[: 30 * _SAMPLED_ROWS]).drop_null()
    lengths = pc.utf8_length(sample).to_numpy()
    if not len(sample) or lengths.max() != 6:
        return False
    return bool(as_mask(pc.match_substring_regex(pc.utf8_lpad(sample, 6, "0"), _HHMMSS)).mean() > 0.9)


def _joined(cells: Mapping[str, pa.Array]) -> pa.Array:
    """The date and the clock time of several columns as one text."""

    def padded(part: str) -> pa.Array:
        return pc.utf8_lpad(text(cells[part]), 2, "0")

    if "date" in cells:
        date = text(cells["date"])
        if not _has_time_of_day(date) and len(cells) > 1:
            date = pc.replace_substring_regex(date, _MIDNIGHT, "")
    else:
        date = pc.binary_join_element_wise(text(cells["year"]), padded("month"), padded("day"), "-")
    clock_parts = [padded(part) for part in ("hour", "minute", "second") if part in cells]
    if _has_colons(date) or not ("stamp" in cells or clock_parts):
        return date
    clock = padded("stamp") if "stamp" in cells else pc.binary_join_element_wise(*clock_parts, ":")
    if _is_hhmmss(clock):
        clock = pc.utf8_lpad(clock, 6, "0")
    elif as_mask(pc.match_substring_regex(clock, r"^\d{3,4}$")).any():  # hhmm, with its leading zeros lost
        clock = pc.utf8_lpad(clock, 4, "0")
    return pc.binary_join_element_wise(date, clock, " ")


def _from_parts(cells: Mapping[str, pa.Array], remarks: Remarks) -> Floats:
    values = dict.fromkeys(("hour", "minute", "second"), np.zeros(len(cells["year"])))
    for part in ("year", "month", "day", "hour", "minute", "second"):
        if part not in cells:
            continue
        values[part], garbled = numbers(cells[part])
        if part == "minute":
            blank = np.isnan(values[part]) & ~garbled
            if blank.any():
                remarks.note(MINUTES_ASSUMED)
                values[part][blank] = 0
    year = values["year"]
    century = np.where(year >= 70, 1900, 2000)
    values["year"] = np.where((year >= 0) & (year < 100), century + year, year)
    return seconds_since_1970(**values)


def _from_stamps(cells: pa.Array, sheet: Sheet, heading: str, date_format: str | None, remarks: Remarks) -> Times:
    if pa.types.is_timestamp(cells.type):
        return _from_timestamps(cells)
    stamps = text(cells)
    since = _SINCE.search(_NAMED_EPOCHS.get(date_format.lower(), "") if date_format else heading)
    if since:
        return Times(_counted_from(stamps, step=since[1], origin=since[2]), is_utc=date_format == "unix")
    if date_format:
        refuse_two_orders(stamps, sheet)
        return _by_pattern(stamps, date_format)
    for iso_8601 in (pa.timestamp("us", "UTC"), pa.timestamp("us")):  # by far the most usual
        with suppress(pa.ArrowInvalid):
            stamps[:64].cast(iso_8601)  # a cast that fails is slow, so try a few first
            return _from_timestamps(stamps.cast(iso_8601))
    unix_seconds = _as_unix_times(stamps, heading, remarks)
    if unix_seconds is not None:
        return Times(unix_seconds, is_utc=True)
    refuse_two_orders(stamps, sheet)
    return read_spelt_times(stamps, sheet, heading, remarks)


def _from_timestamps(cells: pa.Array) -> Times:
    ticks = cells.cast(pa.int64()).cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)
    return Times(np.asarray(ticks / _TICKS_A_SECOND[cells.type.unit]), is_utc=cells.type.tz is not None)


def _counted_from(stamps: pa.Array, *, step: str, origin: str) -> Floats:
    try:
        start = np.datetime64(origin.upper(), "s").astype(np.int64)
    except ValueError:
        raise DataError(f"the times count from {origin}, which is not a date") from None
    return np.asarray(start + np.clip(numbers(stamps)[0], -1e15, 1e15) * _EPOCH_STEPS[step])


def _by_pattern(stamps: pa.Array, pattern: str) -> Times:
    try:
        parsed = pd.to_datetime(stamps.to_pandas(), format=pattern, errors="coerce", utc=True)
    except (ValueError, re.error) as error:
        refusal = Phrase("{--date-format:{pattern}} cannot be used: {cause}", pattern=pattern, cause=str(error))
        raise DataError(refusal) from None
    return Times(_from_timestamps(pa.array(parsed)).seconds, is_utc="%z" in pattern.lower())


def _as_unix_times(stamps: pa.Array, heading: str, remarks: Remarks) -> Floats | None:
    """Seconds or milliseconds since 1970, if the header says so or the numbers can hardly be anything else."""
    first = stamps.drop_null()[:1].to_pylist()
    if not first or not re.fullmatch(r"\d{8,13}(\.\d*)?", first[0]):
        return None
    counts, _ = numbers(stamps)
    if not np.isfinite(counts).any():
        return None
    seconds = counts / 1000 if np.nanmedian(counts) > 1e11 else counts
    if re.search("epoch|unix|posix", heading):
        return seconds
    are_compact_dates = as_mask(pc.match_substring_regex(stamps, _COMPACT_DATE)).mean() > 0.9
    if are_compact_dates or not 3e8 < np.nanmedian(seconds) < 4e9:
        return None
    remarks.warn(EPOCH_ASSUMED, year=1970 + int(np.nanmedian(seconds) / (YEAR_HOURS * 3600)))
    return seconds
