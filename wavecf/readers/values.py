"""Turns a sheet's cells into a record's columns: SI units, nulls for missing values, and the rows' standing."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError, Remarks, count
from wavecf.models.arrays import Floats, Mask
from wavecf.readers import names
from wavecf.readers.sheet import BadRows, Sheet, as_mask, is_text, numbers, shown, text
from wavecf.readers.spectra import read_spectra
from wavecf.readers.times import read_times
from wavecf.records.merge import Rank
from wavecf.records.quantities import OTHER, SECONDS, density_frequency
from wavecf.settings.reading import ReadSettings

_NINES = np.sort([9.99, 9.999, 99, 99.9, 99.99, 99.999, 999, 999.9, 999.99, 9999, 9999.9, 99999, 999999, 32767, 32768])


@dataclass(frozen=True)
class Piece:
    """Rows as one file has them: `time` in seconds, `rank`, and the values. Not sorted, and a time may repeat."""

    station: str | None
    rows: pd.DataFrame


def read_sheet(sheet: Sheet, settings: ReadSettings, bad: BadRows, remarks: Remarks) -> list[Piece]:
    """`remarks` takes what holds for any file of this kind; `bad.remarks` what must name this one."""
    parts = names.time_columns(sheet.names, settings.column)
    ndbc = names.is_ndbc(sheet.names)
    seconds = read_times(sheet, parts, settings, Remarks() if ndbc and not sheet.ndbc_text else remarks)
    good = ~np.isnan(seconds)
    if not good.all():
        row = int(np.argmin(good))
        spelt = " ".join(str(sheet.columns[index][row]) for index in sorted(parts.values()))
        bad.add(sheet.lines[~good], f"{shown(spelt)} is not a time" + ("" if ndbc else " (see --date-format)"))

    columns: dict[str, Floats | pd.Series] = {}
    station = names.station_column(sheet.names, settings.column)
    bands = names.frequency_columns(sheet.names)
    used = {*parts.values(), *bands, station}
    if bands:
        spectra, garbled = read_spectra(sheet, bands, bad.remarks)
        columns |= spectra
        bad.add(sheet.lines[garbled & good], "a spectral density is negative or not a number")
        good &= ~garbled
    for field in names.find_fields(sheet.names, sheet.units, settings.column, remarks):
        cells, name = sheet.columns[field.index], sheet.names[field.index]
        values, garbled = numbers(cells)
        if garbled.any():  # a cell may repeat its column's unit: 0.97 m
            same = "|".join(unit for unit, factor in field.quantity.units.items() if factor == field.factor)
            values, garbled = numbers(pc.replace_substring_regex(text(cells), rf"(\d) ?({same})$", r"\1"))
        if not field.quantity.analysed and garbled.sum() > len(garbled) / 2:
            continue  # words, such as points of the compass: kept below as text
        if (garbled := garbled & good).any():
            bad.add(sheet.lines[garbled], f"{shown(cells[int(np.argmax(garbled))])} under {name} is not a number")
            good &= ~garbled
        _refuse_thousands(cells, field, sheet)
        columns[field.quantity.column], markers = _in_si_units(values, field)
        if markers.any() and not ndbc and field.quantity.analysed:
            bad.remarks.note(
                f"{name}: {count(int(markers.sum()), 'marker')} such as {values[markers][0]:g} taken as missing"
            )
        used.add(field.index)
    for index, name in enumerate(sheet.names):
        if index not in used and name:
            columns[_kept_name(name, set(columns))] = _as_found(sheet.columns[index], name)

    time, rank = np.nan_to_num(seconds).astype(np.int64), np.full(len(good), _rank(sheet, bool(bands)), np.int8)
    rows = pd.DataFrame({**columns, "time": time, "rank": rank})
    if station is None or settings.station:
        return [Piece(None, rows if good.all() else rows[good])]
    ids = _station_ids(sheet.columns[station])
    if ids.notna().any() and (nameless := ids.isna().to_numpy() & good).any():
        bad.add(sheet.lines[nameless], "it names no station")
        good &= ~nameless
    return [Piece(str(name) or None, group) for name, group in rows[good].groupby(ids[good].fillna(""), sort=False)]


def _in_si_units(values: Floats, field: names.Field) -> tuple[Floats, Mask]:
    """A run of nines is a missing value wherever it could not be a real one: 99 m and 999°, but not 99° or 99 cm."""
    quantity = field.quantity
    si = values
    if field.factor != 1:
        si = np.round(np.clip(values, -1e30, 1e30) * field.factor, 9)  # rounded so that 310 cm is exactly 3.1 m
    markers = (si < quantity.low) | (si > quantity.high)
    odd = np.abs(values[markers])
    markers[markers] = (_NINES[np.searchsorted(_NINES[:-1], odd)] == odd) | (odd > 1e6) | (values[markers] == -9)
    return np.where(markers | ((si == 0) & (quantity.units is SECONDS)), np.nan, si), markers


def _refuse_thousands(cells: pa.Array, field: names.Field, sheet: Sheet) -> None:
    """In metres 1,250 can only be a decimal; in centimetres or millimetres it could be either."""
    if field.factor <= 0.01 and field.quantity.analysed and is_text(cells):
        with_comma = as_mask(pc.match_substring(cells, ","))
        if with_comma.any() and as_mask(pc.match_substring_regex(cells, r"^ *\d{1,2},\d{3} *$"))[with_comma].all():
            row = int(np.argmax(with_comma))
            raise DataError(
                f"line {sheet.lines[row]}: the comma in {shown(cells[row])} could mark decimals or thousands; "
                "save the file without thousands separators"
            )


def _kept_name(name: str, taken: set[str]) -> str:
    plain = name if density_frequency(name) else re.sub(r"[\W_]+", "_", name.lower()).strip("_")[:60]
    kept = plain if density_frequency(plain) or plain.startswith(OTHER) else OTHER + (plain or "column")
    while kept in taken:
        kept += "_2"
    return kept


def _as_found(cells: pa.Array, name: str) -> Floats | pd.Series:
    values, garbled = numbers(cells)
    return _unguarded(text(cells)) if garbled.any() and not density_frequency(name) else values


def _station_ids(cells: pa.Array) -> pd.Series:
    trimmed = pc.utf8_trim_whitespace(cells.cast(pa.string()))
    return _unguarded(pc.if_else(pc.equal(trimmed, ""), None, trimmed))


def _unguarded(cells: pa.Array) -> pd.Series:
    """Text, less the apostrophe that wavecf's own CSV puts before what a spreadsheet would run as a formula."""
    if pc.any(pc.starts_with(cells, "'")).as_py():
        cells = pc.replace_substring_regex(cells, r"^'('*[-=+@\t\r])", r"\1")
    return pd.Series(cells.to_pandas(), dtype="str")


def _rank(sheet: Sheet, spectral: bool) -> Rank:
    words = {names.squash(name) for name in sheet.names}
    if spectral:
        return Rank.REALTIME_SPECTRA if sheet.realtime else Rank.ARCHIVE_SPECTRA
    if not names.is_ndbc(sheet.names):
        return Rank.ARCHIVE
    if "steepness" in words:
        return Rank.REALTIME_SUMMARY
    return Rank.REALTIME if "ptdy" in words else Rank.ARCHIVE
