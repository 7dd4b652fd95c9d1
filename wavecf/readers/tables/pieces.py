"""Turns a sheet's cells into a record's columns: SI units, nulls for missing values, and the rows' standing."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Mask
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.identity import Identity, convention_of, with_convention
from wavecf.readers.columns.names import frequency_columns
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.spelling import squash
from wavecf.readers.sheets.sheet import (
    BadRows,
    Sheet,
    as_mask,
    from_compass_points,
    is_text,
    numbers,
    shown,
    text,
    unguarded,
)
from wavecf.readers.sheets.titles import headings, titled_numbers
from wavecf.readers.tables.codes import apply_codes, kept_rows, warn_of_unknown_codes
from wavecf.readers.tables.depths import table_depths
from wavecf.readers.tables.facts import anemometer_of, columns_of_facts, marked
from wavecf.readers.tables.fields import Field, find_fields
from wavecf.readers.tables.half_hours import ends_at_the_hour, with_half_hours
from wavecf.readers.tables.sites import SiteRows, find_sites, station_column
from wavecf.readers.tables.spectra import read_spectra, read_spreading
from wavecf.readers.times.offsets import with_offset
from wavecf.readers.times.parts import time_columns
from wavecf.readers.times.stamps import read_times, with_clock
from wavecf.readers.values.conversion import as_quantity, turned, with_blanks_filled
from wavecf.readers.values.ice import presumed_ice
from wavecf.readers.values.possible_seas import refuse_impossible_sea
from wavecf.readers.values.wrong_units import check_one_unit
from wavecf.records.merge import Rank
from wavecf.records.quantities import (
    DEGREES,
    DERIVED,
    DIRECTION,
    DOUBTFUL,
    HS,
    OTHER,
    PERIODS,
    SIMULATED_COLUMN,
    SPREADING,
    Sensor,
    density_frequency,
    direction_rank,
    is_wave_column,
)
from wavecf.records.reading import Piece
from wavecf.records.record import Place, SourceColumn
from wavecf.remarks.reading import CELLS_NOT_NUMBERS, COLUMN_NOT_READ, MISSING_MARKERS
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings
from wavecf.wording import Message, Phrase, listed

_MARKER_TITLES = ("missing", "missingvalue", "fillvalue", "nodata", "nodatavalue", "valornulo", "valeurmanquante")


def read_sheet(sheet: Sheet, settings: ReadSettings, bad: BadRows, remarks: Remarks) -> list[Piece]:
    """`remarks` takes what holds for any file of this kind; `bad.remarks` what must name this one."""
    choices = Choices.of(settings)
    time_parts = with_clock(sheet, time_columns(sheet.names, choices, sheet.provider))
    time_parts = with_offset(sheet, time_parts, settings)
    seconds = _read_seconds(sheet, time_parts, settings, bad, remarks)
    kept, code_uses = kept_rows(sheet, settings.keep, bad.remarks)
    good = kept & ~np.isnan(seconds)

    bands = frequency_columns(sheet.names)
    values, texts = _read_bands(sheet, bands, good, bad)
    of_columns = headings(sheet)
    fields = _read_fields(sheet, find_fields(sheet, of_columns, choices, remarks), good, bad)
    values |= {each.quantity.column: column for each, column in fields.items()}
    code_uses |= apply_codes(sheet, list(fields), values, bad.remarks, kept=good, settled=code_uses)
    of_the_sea = [each.column for each in (HS, *PERIODS) if each.column in values]
    refuse_impossible_sea(
        {column: values[column][good] for column in of_the_sea}, list(fields), is_ndbc=sheet.ndbc_text
    )
    for each in fields:
        if each.quantity is HS:
            _flag_another_unit(sheet, each, values, good, bad.remarks)

    described = {
        index: SourceColumn(sheet.names[index], "time", "", "its name" if part == "stamp" else f"the {part}")
        for part, index in time_parts.items()
    }
    described |= {each.place: each.described for each in fields}
    station = station_column(sheet, choices, seconds)
    if station is not None:
        described[station] = SourceColumn(sheet.names[station], "station", "", "its name")
    not_kept = {"", SIMULATED_COLUMN, *columns_of_facts(sheet)}
    others = [
        index
        for index, name in enumerate(sheet.names)
        if name not in not_kept and index not in described and index not in bands
    ]
    unused = [index for index in others if index not in code_uses]
    if unused:
        warn_of_unknown_codes(sheet, unused, _rows_with_values(fields, values, good), bad.remarks)
    columns: dict[str, Floats | pd.Series] = {**values, **texts}
    for index in others:
        name = sheet.names[index]
        kept_name = _kept_name(name, columns)
        columns[kept_name] = _as_found(sheet.columns[index], name)
        if not density_frequency(name):
            why = code_uses.get(index, "not known; kept as it is")
            # `directions` may take a kept column, so one that says where waves go to is turned round like any other.
            convention = convention_of(of_columns[index], sheet.provider) if direction_rank(name) is not None else None
            if convention == "to" and isinstance(columns[kept_name], np.ndarray):
                columns[kept_name] = turned(np.asarray(columns[kept_name]), convention)
            why = with_convention(why, convention)
            described[index] = SourceColumn(name, kept_name, "", why, is_used=index in code_uses, convention=convention)
    source_columns = (*(described[index] for index in sorted(described)), *_described_bands(sheet, bands))

    rank = np.full(len(good), _rank(sheet, spectral=bool(bands)), np.int8)
    rows = pd.DataFrame({**columns, "time": np.nan_to_num(seconds).astype(np.int64), "rank": rank})
    simulated = np.zeros(len(good), dtype=bool)
    if SIMULATED_COLUMN in sheet.names:
        simulated = numbers(sheet.columns[sheet.names.index(SIMULATED_COLUMN)])[0] == 1
    has_currents = any(each.quantity.sensor is Sensor.CURRENT for each in fields)
    depths = table_depths(sheet, of_columns, choices, bad.remarks, only_waves=HS.column in values and not has_currents)

    def rows_of(site: SiteRows) -> pd.DataFrame:
        own = rows if site.rows.all() else rows[site.rows]
        if sheet.provider.is_ndbc and ends_at_the_hour(time_parts):
            own = with_half_hours(own, remarks)
        return _with_ice(own, sheet.provider, site.place)

    return [
        Piece(
            rows_of(site),
            station=site.station,
            suffix=site.suffix,
            place={**_with_depth(site.place, depths[site.rows]), **anemometer_of(sheet, site.rows)},
            columns=marked(source_columns, sheet, site.rows),
            simulated=bool(simulated[site.rows].any()),
        )
        for site in find_sites(sheet, seconds, good, bad, station=station, as_one=bool(settings.station))
    ]


def _rows_with_values(fields: Collection[Identity], values: Mapping[str, Floats], good: Mask) -> dict[int, Mask]:
    """By the place of each column that an analysis can use, with the wave height first."""
    used = sorted((each for each in fields if each.quantity.role), key=lambda each: each.quantity is not HS)
    return {each.place: good & ~np.isnan(values[each.quantity.column]) for each in used}


def _with_ice(rows: pd.DataFrame, provider: Provider, place: Place) -> pd.DataFrame:
    if not provider.is_model or HS.column not in rows:
        return rows
    return rows.assign(**presumed_ice(rows[HS.column].to_numpy(), provider, float(place.get("latitude", np.nan))))


def _with_depth(place: Place, depths: Floats) -> Place:
    known = depths[~np.isnan(depths)]
    return {**place, "depth_m": round(float(np.median(known)), 6)} if len(known) else place


def _flag_another_unit(
    sheet: Sheet, heights: Identity, values: dict[str, Floats], good: Mask, remarks: Remarks
) -> None:
    if sheet.provider.is_ndbc or DERIVED.column in values:  # these are in metres for certain
        return
    hs = np.where(good, values[HS.column], np.nan)
    too_high = check_one_unit(hs, heights.name, sheet.lines, remarks)
    if too_high.any():
        marks = DOUBTFUL[HS.column].column
        values[marks] = np.where(too_high, 1.0, values.get(marks, np.nan))


def _read_seconds(
    sheet: Sheet, parts: Mapping[str, int], settings: ReadSettings, bad: BadRows, remarks: Remarks
) -> Floats:
    """Each row's time. A row with none is bad, and has NaN."""
    if not parts:
        raise DataError(f"line {sheet.lines[0]}: the header above it names no time among {listed(sheet.names)}")
    seconds = read_times(sheet, parts, settings, remarks)
    unreadable = np.isnan(seconds)
    if unreadable.any():
        row = int(np.argmax(unreadable))
        spelt = " ".join(str(sheet.columns[index][row]) for index in sorted(parts.values()))
        advice = None if sheet.provider.is_ndbc else Phrase("see {--date-format}")
        bad.add(sheet.lines[unreadable], Message(f"{shown(spelt)} is not a time", advice))
    return seconds


def _read_bands(
    sheet: Sheet, bands: Mapping[int, float], good: Mask, bad: BadRows
) -> tuple[dict[str, Floats], dict[str, pd.Series]]:
    """The numbers that a spectrum gives, and the text of a directional one. Garbled rows are no longer `good`."""
    if not bands:
        return {}, {}
    if sheet.spreading:
        column, garbled = read_spreading(sheet, bands, sheet.spreading)
        bad.add(sheet.lines[garbled & good], "a band's angle or ratio is impossible or not a number")
        good &= ~garbled
        return {}, {sheet.spreading: column}
    values, garbled = read_spectra(sheet, bands, bad.remarks)
    bad.add(sheet.lines[garbled & good], "a spectral density is negative or not a number")
    good &= ~garbled
    return values, {}


def _described_bands(sheet: Sheet, bands: Mapping[int, float]) -> list[SourceColumn]:
    if not bands:
        return []
    if sheet.spreading:
        return [SourceColumn(f"{len(bands)} frequencies", sheet.spreading, "", "NDBC's name")]
    return [SourceColumn(f"{len(bands)} frequencies", "spectrum", "m²/Hz", "their names")]


def _read_fields(sheet: Sheet, fields: Sequence[Field], good: Mask, bad: BadRows) -> dict[Identity, Floats]:
    """The columns that hold numbers, in SI units. Rows with a garbled cell are no longer `good`."""
    beside_waves = not sheet.ndbc_text and any(each.column.quantity is HS for each in fields)
    read = partial(_read_column, sheet, good=good, bad=bad, stated_markers=_stated_markers(sheet))
    columns = {}
    for each in fields:
        quantity = each.column.quantity
        optional = beside_waves and (quantity is DIRECTION or not is_wave_column(quantity.column))
        values = read(each.column, optional=optional)
        if values is None:
            continue
        if each.substitute:
            substitutes = read(each.substitute, optional=True)
            if substitutes is not None:
                values = with_blanks_filled(values, substitutes, each.column, each.substitute, bad.remarks)
        columns[each.column] = values
    return columns


def _read_column(
    sheet: Sheet, column: Identity, *, good: Mask, bad: BadRows, stated_markers: Sequence[float], optional: bool
) -> Floats | None:
    """None for a column of words. No doubt about an `optional` column, such as the wind, costs the waves beside it."""
    cells, name, quantity = sheet.columns[column.place], column.name, column.quantity
    remarks = bad.remarks.about(quantity.subject)
    values, garbled = numbers(cells)
    if garbled.any():  # a cell may repeat its column's unit: 0.97 m
        spellings = "|".join(unit for unit, factor in quantity.units.items() if factor == column.unit.factor)
        values, garbled = numbers(pc.replace_substring_regex(text(cells), rf"(\d) ?({spellings})$", r"\1"))
    if garbled.any() and quantity.units is DEGREES:
        values = np.where(garbled, from_compass_points(cells), values)
        garbled &= np.isnan(values)
    if (optional or not quantity.analysed) and garbled.sum() > len(garbled) / 2:
        return None
    garbled &= good
    if garbled.any():
        cause = f"{shown(cells[int(np.argmax(garbled))])} under {name} is not a number"
        if optional:
            remarks.note(CELLS_NOT_NUMBERS, cause=cause, cells=garbled.sum())
        else:
            bad.add(sheet.lines[garbled], cause)
            good &= ~garbled
    try:
        _refuse_thousands(cells, column, sheet)
    except DataError as doubt:
        if not optional:
            raise
        remarks.note(COLUMN_NOT_READ, quantity=quantity.words, cause=doubt)
        return None
    si, markers = as_quantity(values, column, stated_markers)
    if markers.any() and not sheet.provider.is_ndbc and quantity.analysed:
        remarks.note(MISSING_MARKERS, column=name, markers=markers.sum(), example=values[markers][0])
    return si


def _stated_markers(sheet: Sheet) -> list[float]:
    """The values that the provider, or a line above the header, says stand for missing ones."""
    markers = list(sheet.provider.missing)
    for title in _MARKER_TITLES:
        markers += titled_numbers(sheet.titles, sheet.separator, title)[:1]
    return markers


def _refuse_thousands(cells: pa.Array, column: Identity, sheet: Sheet) -> None:
    """In metres 1,250 can only be a decimal; in centimetres or millimetres it could be either."""
    if column.unit.factor <= 0.01 and column.quantity.analysed and is_text(cells):
        with_comma = as_mask(pc.match_substring(cells, ","))
        if with_comma.any() and as_mask(pc.match_substring_regex(cells, r"^ *\d{1,2},\d{3} *$"))[with_comma].all():
            row = int(np.argmax(with_comma))
            raise DataError(
                f"line {sheet.lines[row]}: the comma in {shown(cells[row])} could mark decimals or thousands",
                "save the file without thousands separators",
            )


def _kept_name(name: str, taken: Collection[str]) -> str:
    """The record's name for a column that is no field. The columns of wavecf's own spectra keep theirs."""
    kept = name
    if not density_frequency(name) and name not in SPREADING:
        plain = re.sub(r"[\W_]+", "_", name.lower()).strip("_")[:60] or "column"
        kept = plain if plain.startswith(OTHER) else OTHER + plain
    while kept in taken:
        kept += "_2"
    return kept


def _as_found(cells: pa.Array, name: str) -> Floats | pd.Series:
    values, garbled = numbers(cells)
    is_words = name in SPREADING or (garbled.any() and not density_frequency(name))
    return unguarded(text(cells)) if is_words else values


def _rank(sheet: Sheet, *, spectral: bool) -> Rank:
    if spectral and sheet.spreading:
        return Rank.REALTIME_SPREADING if sheet.realtime else Rank.ARCHIVE_SPREADING
    if spectral:
        return Rank.REALTIME_SPECTRA if sheet.realtime else Rank.ARCHIVE_SPECTRA
    if not sheet.provider.is_ndbc:
        return Rank.ARCHIVE
    words = {squash(name) for name in sheet.names}
    if "steepness" in words:
        return Rank.REALTIME_SUMMARY
    return Rank.REALTIME if "ptdy" in words else Rank.ARCHIVE
