"""Parts a table's rows into sites, by their ids, their names or their positions."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.models.arrays import Floats, Mask
from wavecf.models.geography import signed_longitude
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.spelling import BRACKETS, bare, squash
from wavecf.readers.sheets.sheet import BadRows, Sheet, numbers, unguarded
from wavecf.readers.sheets.titles import titled_numbers
from wavecf.readers.values.moorings import check_drift, site_numbers
from wavecf.records.record import Place
from wavecf.records.same_site import position_name

_IDS = {"station", "stationid", "stn", "stnid", "buoy", "buoyid", "site", "siteid", "platformid", "stationname"}
_NAMES = {
    "sitename",
    "buoyname",
    "locationname",
    "platform",
    "platformcode",
    "platformname",
    "stationcode",
    "estacion",
    "boya",
    "bouee",
}
"""Taken where there is no column of `_IDS`."""
_VAGUE = {"name", "location", "place", "nombre", "nom", "id", "locationid", "point", "pointid", "node", "nodeid", "gid"}
"""These may number the rows or name the storms, so they count only where they part the rows as sites do."""
_LATITUDES, _LONGITUDES = ("latitude", "lat", "latitud"), ("longitude", "lon", "long", "lng", "longitud")


@dataclass(frozen=True)
class SiteRows:
    rows: Mask
    station: str | None = None
    suffix: str = ""
    """What tells it from the other sites of a table that names none."""
    place: Place = field(default_factory=dict)


def may_hold_sites(names: Sequence[str], choices: Choices) -> bool:
    site_words = {*_IDS, *_NAMES, *_VAGUE, *_LATITUDES}
    return "station" in choices.columns_in(names) or any(bare(name) in site_words for name in names)


def columns_of_sites(names: Sequence[str], choices: Choices) -> list[int]:
    """Those whose names say that they tell one site's rows from another's."""
    chosen = choices.columns_in(names).get("station")
    site_words = {*_IDS, *_NAMES, *_LATITUDES, *_LONGITUDES, "location", "place", "point", "node"}
    return [index for index, name in enumerate(names) if index == chosen or bare(name) in site_words]


def station_column(sheet: Sheet, choices: Choices, seconds: Floats) -> int | None:
    chosen = choices.columns_in(sheet.names)
    if "station" in chosen:
        return chosen["station"]
    words = [squash(name) for name in sheet.names]
    for known in (_IDS, _NAMES):
        for index, word in enumerate(words):
            if word in known:
                return index
    for index, word in enumerate(words):
        if word in _VAGUE and _parts_rows_as_sites(sheet.columns[index], seconds):
            return index
    return None


def _parts_rows_as_sites(cells: pa.Array, seconds: Floats) -> bool:
    """Whether every row has one of a few values, which are words or tell rows of one time apart."""
    ids = station_ids(cells)
    if ids.isna().any() or not 1 < ids.nunique() <= len(ids) / 2:
        return False
    repeated_times = pd.Series(seconds).duplicated().sum()
    repeated_within_a_site = pd.DataFrame({"id": ids, "time": seconds}).duplicated().sum()
    return bool(repeated_times > repeated_within_a_site or np.isnan(numbers(cells)[0]).all())


def find_sites(
    sheet: Sheet, seconds: Floats, good: Mask, bad: BadRows, *, station: int | None, as_one: bool
) -> list[SiteRows]:
    """The sites of the `good` rows. `station` is the column of ids, if any; `as_one` takes all for one site."""
    position = _positions(sheet)
    if station is None and np.isnan(position[:, 0]).all():
        return [SiteRows(good)] if good.any() else []

    def site(rows: Mask, name: str | None = None) -> SiteRows:
        located = position[rows & ~np.isnan(position[:, 0])]
        if not len(located):
            return SiteRows(rows, name)
        latitude, longitude = np.quantile(located, 0.5, axis=0, method="lower")
        return SiteRows(rows, name, place={"latitude": float(latitude), "longitude": float(longitude)})

    if as_one:
        return [site(good)] if good.any() else []
    ids = None if station is None else station_ids(sheet.columns[station])
    if ids is not None and ids.notna().any():
        bad.add(sheet.lines[ids.isna().to_numpy() & good], "it names no station")
        site_of_row, names = pd.factorize(ids.where(good))
        for number in range(len(names)):
            check_drift(position[site_of_row == number], seconds[site_of_row == number], bad.remarks)
        return [site(site_of_row == number, str(name)) for number, name in enumerate(names)]
    site_of_row = site_numbers(position, np.where(good, seconds, np.nan), bad.remarks)
    sites = [site(good & (site_of_row == number)) for number in np.unique(site_of_row[good])]
    if len(sites) == 1:
        return sites
    return [replace(each, suffix=f"_{position_name(each.place)}") for each in sites]


def _positions(sheet: Sheet) -> Floats:
    """Degrees north and east, from −180 to 180, a row for each row; from its columns, else from the lines above."""
    position = np.full((len(sheet.lines), 2), np.nan)
    for axis, names in enumerate((_LATITUDES, _LONGITUDES)):
        index = next((index for index, name in enumerate(sheet.names) if bare(name) in names), None)
        stated = titled_numbers(sheet.titles, sheet.separator, names[0])
        if index is not None:
            position[:, axis] = numbers(sheet.columns[index])[0]
        elif len(stated) == 1:
            position[:, axis] = stated[0]
        unit = "" if index is None else sheet.units[index] or "".join(BRACKETS.findall(sheet.names[index]))
        if names is _LONGITUDES and sheet.provider.counts_west(unit):
            position[:, axis] *= -1
    if np.isnan(position).all():
        return position
    has_fix = (np.abs(position) <= [90, 360]).all(axis=1) & position.any(axis=1)  # 0, 0 is a receiver with no fix
    position[:, 1] = signed_longitude(position[:, 1])
    return np.where(has_fix[:, None], position.round(6), np.nan)


def station_ids(cells: pa.Array) -> pd.Series:
    trimmed = pc.utf8_trim_whitespace(cells.cast(pa.string()))
    return unguarded(pc.if_else(pc.equal(trimmed, ""), None, trimmed))
