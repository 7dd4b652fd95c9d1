"""The results of the store's commands."""

from wavecf.schema.common import DEPTH_M, END, LATITUDE, LONGITUDE, ROWS, START, WAVE_SAMPLES
from wavecf.schema.declaration import Column, Table


def _count(name: str, label: str, meaning: str) -> Column:
    return Column(name, label, "", meaning, decimals=0)


_FILES = _count("files", "Files", "The number of files.")
_NAME = Column("name", "Name", "", "The station's name at NDBC.")
_EXTENT = (START, END, ROWS, WAVE_SAMPLES)
_CHANGE = (
    _FILES,
    _count("files_unchanged", "Already stored", "The number that were stored already."),
    _count("files_skipped", "Files skipped", "The number that could not be read."),
    _count("rows_added", "Rows added", "The number of new times."),
    _count("rows_merged", "Rows merged", "The number of rows whose time was there already."),
    _count("rows_replaced", "Rows replaced", "The number of rows whose stored values were replaced."),
    _count("rows_skipped", "Bad rows skipped", "The number of bad rows."),
    _count("conflicts", "Conflicts", "The number of values that differed from another for the same time."),
    *_EXTENT,
)
_DOWNLOAD = (
    _count("files_downloaded", "Downloaded", "The number of files that came from the server, and not from the cache."),
    _count("files_failed", "Failed", "The number of files that could not be downloaded or read."),
    Column("missing_years", "Missing years", "", "The years that were asked for, and that the server has nothing for."),
    _NAME,
)
HOLDINGS = Table("stations", "The store's stations.", (*_EXTENT, _FILES, _NAME, LATITUDE, LONGITUDE, DEPTH_M))
_FOUND = Table(
    "stations",
    "With `--search` or `--near`, NDBC's stations.",
    (
        _NAME,
        Column("type", "Type", "", "The kind of station, as NDBC describes it."),
        LATITUDE,
        LONGITUDE,
        Column("distance_km", "Distance", "km", "How far it is from the position of `--near`.", decimals=0),
    ),
)
STORE_TABLES = {
    "ingest": (Table("ingest", "What the files did to each station.", _CHANGE),),
    "fetch": (Table("fetch", "What the downloads did to each station.", (*_CHANGE, *_DOWNLOAD)),),
    "stations": (HOLDINGS, _FOUND),
    "remove": (Table("removed", "The stations that were removed.", ()),),
}
