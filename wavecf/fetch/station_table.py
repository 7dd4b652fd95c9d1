"""NDBC's table of stations: names and positions."""

import html
import io
import math
import re

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.fetch.client import DAY_S, Client
from wavecf.fetch.manners import UnreachableError
from wavecf.models.geography import distance_km
from wavecf.readers.unpacking.decoding import read_text
from wavecf.records import stations
from wavecf.remarks.remark import Remarks
from wavecf.remarks.store import OLD_STATION_TABLE

PATH = "stations/station_table.txt"
_POSITION = re.compile(r"(\d+(?:\.\d+)?) ([NS]) +(\d+(?:\.\d+)?) ([EW])")


def parse(content: bytes) -> pd.DataFrame:
    rows = []
    for line in read_text(io.BytesIO(content), 64).content.decode().split("\n"):
        cells = [html.unescape(cell).strip() for cell in line.split("|")]
        if len(cells) < 7 or line.startswith("#"):
            continue
        latitude = longitude = math.nan
        match = _POSITION.match(cells[6])
        if match:
            latitude = float(match[1]) * (1 if match[2] == "N" else -1)
            longitude = float(match[3]) * (1 if match[4] == "E" else -1)
        rows.append((stations.canonical(cells[0].upper()), cells[4], cells[2], latitude, longitude))
    if not rows:
        raise DataError("it is not NDBC's station table")
    return pd.DataFrame(rows, columns=["station", "name", "type", "latitude", "longitude"])


def load(client: Client, remarks: Remarks) -> pd.DataFrame:
    """From the cache for a week, and for longer if the server cannot give it."""
    try:
        file = client.get(PATH, parse, keep_s=7 * DAY_S, keep_absent_s=0).file
    except DataError as error:
        file = client.cached(PATH)
        if not file:
            raise
        remarks.note_or_warn(OLD_STATION_TABLE, serious=not isinstance(error, UnreachableError), cause=error)
    if file is None:
        raise DataError(f"{client.base}{PATH}: the server has no station table")
    return parse(file.read_bytes())


def place_of(table: pd.DataFrame, station: str) -> dict[str, str | float]:
    rows = table[table["station"].map(stations.key) == stations.key(station)][["name", "latitude", "longitude"]]
    return {
        str(name): value for row in rows.to_dict("records")[:1] for name, value in row.items() if not pd.isna(value)
    }


def search(table: pd.DataFrame, words: str | None, near: tuple[float, float] | None) -> pd.DataFrame:
    """Stations whose id, name or type holds every word; the nearest first, by great circle."""
    described = (table["station"] + " " + table["name"] + " " + table["type"]).str.casefold()
    for word in (words or "").casefold().split():
        table = table[described[table.index].str.contains(word, regex=False)]
    if near:
        distance = distance_km(table[["latitude", "longitude"]].to_numpy(), np.array(near))
        table = table.assign(distance_km=distance).dropna(subset="distance_km")
        table = table.sort_values("distance_km", kind="stable")
    return table.reset_index(drop=True)
