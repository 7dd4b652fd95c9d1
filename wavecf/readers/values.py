"""Turns a sheet's cells into a record's columns: SI units, nulls for missing values, and the rows' standing."""

import re
import shlex
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError, Remarks, count
from wavecf.models.arrays import Floats, Mask
from wavecf.readers import names
from wavecf.readers.codes import apply_codes, kept_rows, warn_of_unknown_codes
from wavecf.readers.sheet import BadRows, Sheet, as_mask, is_text, numbers, shown, text, titled, unguarded
from wavecf.readers.sites import find_sites, station_column
from wavecf.readers.spectra import read_spectra, read_spreading
from wavecf.readers.spelling import BRACKETS, listed, squash
from wavecf.readers.times import read_times
from wavecf.records.merge import Rank
from wavecf.records.quantities import DIRECTION, HS, OTHER, SECONDS, SPREADING, density_frequency, wave_columns
from wavecf.records.record import UNUSED, Place, SourceColumn
from wavecf.settings.reading import ReadSettings

_MARKER = re.compile(r"-?9+(\.9+)?|-?3276[78]")
_MOSTLY = 1 / 3


@dataclass(frozen=True)
class Piece:
    """Rows as one file has them: `time` in seconds, `rank`, and the values. Not sorted, and a time may repeat."""

    station: str | None
    rows: pd.DataFrame
    suffix: str = ""
    """Added to the name that the file gives, where positions alone tell its sites apart."""
    place: Place = field(default_factory=dict)
    columns: tuple[SourceColumn, ...] = ()

    def name(self, default: str) -> str:
        """Its station, given the one that the file's name suggests."""
        return self.station or default + self.suffix


def read_sheet(sheet: Sheet, settings: ReadSettings, bad: BadRows, remarks: Remarks) -> list[Piece]:
    """`remarks` takes what holds for any file of this kind; `bad.remarks` what must name this one."""
    parts = names.time_columns(sheet.names, settings.column)
    if not parts:
        raise DataError(f"line {sheet.lines[0]}: the header above it names no time among {listed(sheet.names)}")
    ndbc = names.is_ndbc(sheet.names)
    seconds = read_times(sheet, parts, settings, Remarks() if ndbc and not sheet.ndbc_text else remarks)
    good = ~np.isnan(seconds)
    if not good.all():
        row = int(np.argmin(good))
        spelt = " ".join(str(sheet.columns[index][row]) for index in sorted(parts.values()))
        bad.add(sheet.lines[~good], f"{shown(spelt)} is not a time" + ("" if ndbc else " (see --date-format)"))

    kept, codes = kept_rows(sheet, settings.keep, bad.remarks)
    good &= kept
    values: dict[str, Floats] = {}
    columns: dict[str, Floats | pd.Series] = {}
    if (bands := names.frequency_columns(sheet.names)) and sheet.spreading:
        columns[sheet.spreading], garbled = read_spreading(sheet, bands, sheet.spreading)
        bad.add(sheet.lines[garbled & good], "a band's angle or ratio is impossible or not a number")
        good &= ~garbled
    elif bands:
        values, garbled = read_spectra(sheet, bands, bad.remarks)
        bad.add(sheet.lines[garbled & good], "a spectral density is negative or not a number")
        good &= ~garbled
    fields = names.find_fields(sheet.names, sheet.units, sheet.provider, settings.column, remarks)
    beside_waves = not sheet.ndbc_text and any(each.quantity is HS for each in fields)
    for each in list(fields):
        optional = beside_waves and (each.quantity is DIRECTION or not wave_columns([each.quantity.column]))
        if (read := _read_field(sheet, each, good, bad, optional=optional)) is None:
            fields.remove(each)
        else:
            values[each.quantity.column] = read
    codes |= apply_codes(sheet, fields, values, good, codes, bad.remarks)
    for each in fields:
        if each.quantity is HS:
            refuse_other_units(values[HS.column][good], sheet.names[each.index], each.factor)

    station = station_column(sheet, settings.column, seconds)
    how = {index: ("time", "", f"the {part}" if part != "stamp" else "its name") for part, index in parts.items()}
    how |= {each.index: (each.quantity.column, each.unit, each.why) for each in fields}
    how |= {} if station is None else {station: ("station", "", "its name")}
    others = [index for index, name in enumerate(sheet.names) if name and index not in how and index not in bands]
    warn_of_unknown_codes(sheet, (index for index in others if index not in codes), bad.remarks)
    columns = {**values, **columns}
    for index in others:
        name = _kept_name(sheet.names[index], set(columns))
        columns[name], how[index] = (
            _as_found(sheet.columns[index], sheet.names[index]),
            (name, "", codes.get(index, UNUSED)),
        )
    described = [
        SourceColumn(sheet.names[index], *how[index])
        for index in sorted(how)
        if not density_frequency(sheet.names[index])
    ]
    spectrum = (sheet.spreading, "", "NDBC's name") if sheet.spreading else ("spectrum", "m²/Hz", "their names")
    described += [SourceColumn(f"{len(bands)} frequencies", *spectrum)] * bool(bands)

    time, rank = np.nan_to_num(seconds).astype(np.int64), np.full(len(good), _rank(sheet, bool(bands)), np.int8)
    rows = pd.DataFrame({**columns, "time": time, "rank": rank})
    return [
        Piece(site.station, rows if site.rows.all() else rows[site.rows], site.suffix, site.place, tuple(described))
        for site in find_sites(sheet, station, seconds, good, bad, as_one=bool(settings.station))
    ]


def _read_field(sheet: Sheet, field: names.Field, good: Mask, bad: BadRows, *, optional: bool) -> Floats | None:
    """A column in SI units, or None if it is words. A garbled cell makes its row no longer `good`.

    But no doubt about an `optional` column, such as the wind, costs the waves beside it.
    """
    cells, name, quantity = sheet.columns[field.index], sheet.names[field.index], field.quantity
    values, garbled = numbers(cells)
    if garbled.any():  # a cell may repeat its column's unit: 0.97 m
        same = "|".join(unit for unit, factor in quantity.units.items() if factor == field.factor)
        values, garbled = numbers(pc.replace_substring_regex(text(cells), rf"(\d) ?({same})$", r"\1"))
    if (optional or not quantity.analysed) and garbled.sum() > len(garbled) / 2:
        return None  # words, such as points of the compass, are kept as text
    if (garbled := garbled & good).any():
        cause = f"{shown(cells[int(np.argmax(garbled))])} under {name} is not a number"
        if optional:
            bad.remarks.note(f"{cause}; {count(int(garbled.sum()), 'such cell')} taken as missing")
        else:
            bad.add(sheet.lines[garbled], cause)
            good &= ~garbled
    try:
        _refuse_thousands(cells, field, sheet)
    except DataError as doubt:
        if not optional:
            raise
        bad.remarks.note(f"the {quantity.words} was not read: {doubt}")
        return None
    si, markers = in_si_units(values, field, _stated_markers(sheet))
    if markers.any() and not names.is_ndbc(sheet.names) and quantity.analysed:
        bad.remarks.note(
            f"{name}: {count(int(markers.sum()), 'marker')} such as {values[markers][0]:g} taken as missing"
        )
    return si


def _stated_markers(sheet: Sheet) -> list[float]:
    """The values that the provider, or a line above the header, says stand for missing ones."""
    labels = ("missingvalue", "fillvalue", "nodata", "nodatavalue", "valornulo", "valeurmanquante")
    stated = [cell for label in labels for cell in titled(sheet.titles, sheet.separator, label)[:1]]
    return [*sheet.provider.missing, *(float(cell) for cell in stated if re.fullmatch(r"-?[0-9]+(\.[0-9]*)?", cell))]


def in_si_units(values: Floats, field: names.Field, stated: list[float]) -> tuple[Floats, Mask]:
    """A run of nines is a missing value wherever it could not be a real one: 99 m and 999°, but not 99° or 99 cm."""
    quantity = field.quantity
    si = values
    if field.factor != 1:
        si = np.round(np.clip(values, -1e30, 1e30) * field.factor, 9)  # rounded so that 310 cm is exactly 3.1 m
    markers = (si < quantity.low) | (si > quantity.high)
    if len(odd := values[markers]):
        distinct = odd[:1] if (odd == odd[0]).all() else pd.unique(odd)
        if len(nines := list(filter(_is_marker, distinct))) < len(distinct):
            markers[markers] = np.isin(odd, nines)
    if stated:
        markers |= np.isin(values, stated)
    return np.where(markers | ((si == 0) & (quantity.units is SECONDS)), np.nan, si), markers


def _is_marker(value: float) -> bool:
    return bool(abs(value) > 1e6 or _MARKER.fullmatch(f"{value:.7g}") or _MARKER.fullmatch(f"{value:.15g}"))


def refuse_other_units(hs: Floats, name: str, factor: float) -> None:
    """Leaving out only the impossible ones would keep the calmest seas, a hundred times too high."""
    seas = hs[hs > 0]
    if len(seas) >= 3 and (share := float((seas > HS.high).mean())) > _MOSTLY and np.median(seas) > HS.high / 2:
        unit, words = ("cm", "centimetres") if np.quantile(seas, 0.9) / factor < 1000 else ("mm", "millimetres")
        choice = shlex.quote(f"hs={BRACKETS.sub('', name).strip()} ({unit})")
        raise DataError(
            f"{share:.0%} of the heights under {name!r} are impossible (their median is {np.median(seas):g} m); "
            f"if they are in {words}, give --column {choice}"
        )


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
    own = density_frequency(name) or name in SPREADING
    plain = name if own else re.sub(r"[\W_]+", "_", name.lower()).strip("_")[:60]
    kept = plain if own or plain.startswith(OTHER) else OTHER + (plain or "column")
    while kept in taken:
        kept += "_2"
    return kept


def _as_found(cells: pa.Array, name: str) -> Floats | pd.Series:
    values, garbled = numbers(cells)
    words = name in SPREADING or (garbled.any() and not density_frequency(name))
    return unguarded(text(cells)) if words else values


def _rank(sheet: Sheet, spectral: bool) -> Rank:
    words = {squash(name) for name in sheet.names}
    if spectral and sheet.spreading:
        return Rank.REALTIME_SPREADING if sheet.realtime else Rank.ARCHIVE_SPREADING
    if spectral:
        return Rank.REALTIME_SPECTRA if sheet.realtime else Rank.ARCHIVE_SPECTRA
    if not names.is_ndbc(sheet.names):
        return Rank.ARCHIVE
    if "steepness" in words:
        return Rank.REALTIME_SUMMARY
    return Rank.REALTIME if "ptdy" in words else Rank.ARCHIVE
