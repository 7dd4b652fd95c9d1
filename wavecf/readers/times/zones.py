"""The zone of times that carry none: what the options, the file or its provider say."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from zoneinfo import available_timezones

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.spelling import bare
from wavecf.readers.sheets.sheet import Sheet, split, text
from wavecf.readers.sheets.titles import titled
from wavecf.remarks.reading import (
    LOCAL_TIME_AS_UTC,
    OFFSET_APPLIED,
    STANDARD_TIME_ASSUMED,
    TIME_DOES_NOT_EXIST,
    UTC_ASSUMED,
    ZONE_APPLIED,
)
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings

_FIXED = {
    **dict.fromkeys(("utc", "gmt", "tu"), 0.0),
    **{"aest": 10, "aedt": 11, "acst": 9.5, "acdt": 10.5, "awst": 8, "nzdt": 13, "jst": 9, "kst": 9, "sast": 2},
    **{"hst": -10, "akdt": -8, "pdt": -7, "mdt": -6, "cdt": -5, "edt": -4, "brt": -3, "cest": 2, "eest": 3},
}
_LOOSE = {"pst": -8, "mst": -7, "cst": -6, "est": -5, "akst": -9, "cet": 1, "eet": 2, "nzst": 12, "bst": 1}
"""Names that people also use for a clock with daylight saving, or for another zone."""
_VAGUE = ("lst", "ldt", "ist", "ast", "local", "locale")
ZONE_NAMES = sorted([*_FIXED, *_LOOSE, *_VAGUE], key=len, reverse=True)
_NAMED = re.compile(rf"(?<![a-z])({'|'.join(ZONE_NAMES)})(?![a-z])(?: ?([-+]) ?(\d\d?(?:\.\d+)?):?(\d\d)?)?")
_NUMBER = re.compile(r"([-+]?)(\d\d?(?:\.\d+)?):?(\d\d)?")
_IN_WORDS = re.compile(r"(standard|daylight|summer) time")
_SPEAKS_OF_TIMES = re.compile(
    r"\b(times?|time ?zone|timestamps?|dates?|zone|heures?|fuseau|horas?|horari[oa]|fechas?)\b"
)
_OF_THE_FILE = re.compile(r"generated|created|download|export|printed|updated|modified|\d:\d\d(:\d\d)? *[a-z]")
_REGIONS = (
    "africa|america|antarctica|arctic|asia|atlantic|australia|europe|indian|pacific|us|canada|brazil|chile|mexico"
)
_IANA_NAME = re.compile(rf"(?<![a-z])(?:etc/gmt[-+]\d\d?|(?:{_REGIONS})(?:/[a-z_-]+)+)")
"""The sign in `Etc/GMT-1` is POSIX's: that zone is an hour ahead."""
ZONE_COLUMNS = ("timezone", "tzcd", "utcoffset", "zonahoraria", "fuseauhoraire")


@dataclass(frozen=True)
class Zone:
    """Hours ahead of UTC, or an IANA name; neither for a local time that the file does not pin down."""

    words: str
    hours: float | None = None
    iana: str | None = None
    loose: bool = False


def to_utc(seconds: Floats, sheet: Sheet, heading: str, settings: ReadSettings, remarks: Remarks) -> Floats:
    """`seconds` are clock times counted as if in UTC; `heading` is the text over their columns."""
    if settings.timezone or settings.utc_offset is not None:
        return _applied(seconds, Zone("", settings.utc_offset, settings.timezone), remarks)
    provider = sheet.provider
    in_heading = _zone_in(heading, provider)
    column = next((index for index, name in enumerate(sheet.names) if bare(name) in ZONE_COLUMNS), None)
    if column is None or (in_heading and in_heading.hours is not None):
        declared = _first_pinned_down([in_heading, _in_titles(sheet.titles, sheet.separator, provider)])
        return from_zone(seconds, declared or providers_zone(provider), remarks)
    cells = text(sheet.columns[column]).to_pandas().fillna("")
    shifted = seconds.copy()
    for cell, rows in cells.groupby(cells).indices.items():
        shifted[rows] = from_zone(seconds[rows], _cell_zone(str(cell), provider) or Zone(str(cell)), remarks)
    return shifted


def providers_zone(provider: Provider) -> Zone | None:
    """Raises ValueError for an entry whose zone cannot be applied."""
    if provider.zone is None:
        return None
    zone = _cell_zone(provider.zone, provider)
    if zone is None or (zone.hours is None and zone.iana is None):
        raise ValueError(f"the entry of {provider.name} has the zone {provider.zone!r}, which is not known")
    return zone


def from_zone(seconds: Floats, zone: Zone | None, remarks: Remarks) -> Floats:
    """Clock times brought to UTC, with a remark on what was done or assumed."""
    if zone is None:
        remarks.note(UTC_ASSUMED)
        return seconds
    if zone.iana:
        remarks.note(ZONE_APPLIED, zone=zone.iana)
    elif zone.hours is None:
        remarks.warn(LOCAL_TIME_AS_UTC, zone=zone.words)
    elif zone.loose:
        remarks.warn(STANDARD_TIME_ASSUMED, zone=zone.words, hours=zone.hours)
    elif zone.hours:
        remarks.note(OFFSET_APPLIED, hours=zone.hours)
    return _applied(seconds, zone, remarks)


def _applied(seconds: Floats, zone: Zone, remarks: Remarks) -> Floats:
    if not zone.iana:
        return seconds - 3600 * (zone.hours or 0)
    known = np.flatnonzero(np.abs(seconds) < 9e9)
    clock = pd.Series(np.round(seconds[known]).astype(np.int64).astype("datetime64[s]"))
    # An hour comes twice when the clocks go back. The earlier half of its rows are the first time round.
    rising = len(clock) < 2 or clock.iloc[0] <= clock.iloc[-1]
    repeats = clock.groupby(clock)
    first_time = (repeats.cumcount(ascending=rising) < repeats.transform("size") / 2).to_numpy()
    local = pd.DatetimeIndex(clock).tz_localize(zone.iana, ambiguous=first_time, nonexistent="NaT")
    if local.hasnans:
        remarks.warn(TIME_DOES_NOT_EXIST, zone=zone.iana, time=str(clock[local.isna()].iloc[0]))
    shifted = np.full(len(seconds), np.nan)
    shifted[known] = (local - pd.Timestamp(0, tz="UTC")).total_seconds()
    return shifted


def _zone_in(words: str, provider: Provider) -> Zone | None:
    """A zone that is named anywhere in some text."""
    words = words.lower()
    for name in _IANA_NAME.findall(words):
        for iana in available_timezones():
            if iana.lower() == name:
                return Zone(iana, iana=iana)
    zones = []
    for match in _NAMED.finditer(words):
        name, sign, hours, minutes = match.groups()
        name = provider.in_tables.zones.get(name, name).lower()
        if sign and name in ("utc", "gmt", "tu"):
            return Zone(match[0].upper(), _hours(sign, hours, minutes))
        zones.append(Zone(name.upper(), (_FIXED | _LOOSE).get(name), loose=name in _LOOSE))
    zones += [Zone(match[0]) for match in _IN_WORDS.finditer(words)]
    return _first_pinned_down(zones)


def _first_pinned_down(zones: Iterable[Zone | None]) -> Zone | None:
    """The first whose hours or IANA name is known; else the first of all."""
    named = [zone for zone in zones if zone]
    pinned = [zone for zone in named if zone.hours is not None or zone.iana]
    return next(iter(pinned or named), None)


def _cell_zone(cell: str, provider: Provider) -> Zone | None:
    """The zone in a cell that holds nothing else, where it may be a bare number of hours."""
    match = _NUMBER.fullmatch(cell)
    if match and abs(_hours(*match.groups())) <= 14:
        return Zone(cell, _hours(*match.groups()))
    return _zone_in(cell, provider)


def _hours(sign: str, hours: str, minutes: str | None) -> float:
    size = float(hours) + int(minutes or 0) / 60
    return -size if sign == "-" else size


def _in_titles(titles: Sequence[str], separator: str | None, provider: Provider) -> Zone | None:
    offsets = {value for value in titled(titles, separator, "utcoffsetseconds") if re.fullmatch(r"[-+]?\d{1,5}", value)}
    if len(offsets) > 1:
        raise DataError("its places have different offsets from UTC; ask the provider for UTC, or for one place")
    if offsets:
        return Zone("", int(offsets.pop()) / 3600)
    zones = [_cell_zone(value, provider) for name in ZONE_COLUMNS for value in titled(titles, separator, name)[:2]]
    for line in map(str.lower, titles):
        is_prose = len(list(filter(None, split(line, separator or ",")))) < 6
        if is_prose and _SPEAKS_OF_TIMES.search(line) and not _OF_THE_FILE.search(line):
            zones.append(_zone_in(line, provider))
    return _first_pinned_down(zones)
