"""The columns that several kinds of result have."""

from collections.abc import Iterable

from wavecf.schema.declaration import Column, Table

STATION = Column("station", "Station", "", "The station's name.", is_name=True)
START = Column("start", "Start", "UTC", "The time of the first row.")
END = Column("end", "End", "UTC", "The time of the last row.")
ROWS = Column("rows", "Rows", "", "The number of times in the record.", decimals=0)
WAVE_SAMPLES = Column("wave_samples", "Wave samples", "", "The number of times that have a wave height.", decimals=0)
OBSERVED_HOURS = Column("observed_hours", "Observed", "h", "The time that the samples stand for.", decimals=0)
MEAN_HS_M = Column("mean_hs_m", "Mean Hs", "m", "The mean Hs over time, in open water.", decimals=2)
MAX_HS_M = Column("max_hs_m", "Highest Hs", "m", "The highest Hs recorded.", decimals=2)
CALM_SHARE = Column(
    "calm_share", "Calm", "%", "The share of the time with a value of exactly zero, apart from ice.", decimals=1
)
LATITUDE = Column("latitude", "Latitude", "°N", "The site's latitude.", decimals=3)
LONGITUDE = Column("longitude", "Longitude", "°E", "The site's longitude, from −180 to 180.", decimals=3)
DEPTH_M = Column("depth_m", "Depth", "m", "The water's depth. Empty where it is unknown.", decimals=1)
ICE_SHARE = Column("ice_share", "Under ice", "%", "The share of the time under ice.", decimals=1)
YEAR = Column("year", "Year", "", "The calendar year, in UTC.", decimals=0)
MONTH = Column("month", "Month", "", "The month, from 1 for January.", decimals=0)
SAMPLES = Column("samples", "Samples", "", "The number of recorded samples.", decimals=0)
INDEX = Column(
    "index", "Index", "", "The year's mean, over the usual mean for the times of year that it observed.", decimals=3
)
TIME_SHARE = Column("time_share", "Share of time", "%", "The share of the time.", decimals=1)
ENERGY_MWH_PER_M = Column("energy_mwh_per_m", "Energy", "MWh/m", "The energy through a metre of crest.")
OBSERVED_YEARS = Column(
    "observed_years", "Observed", "years", "The time that the samples stand for, without the gaps.", decimals=1
)
GROUPS = (
    MONTH,
    Column("season", "Season", "", "DJF, MAM, JJA or SON."),
    YEAR,
    Column("sector", "Sector", "°", "The direction at the sector's middle.", decimals=1),
)
"""With `--by`, a table begins with one of these."""
VARIABLE_NAMES = {
    "hs": "Hs",
    "te": "Te",
    "wind": "Wind speed",
    "current": "Current speed",
    "power": "Power",
    "spectral_width": "Spectral width",
}
"""What people are shown for the values of a column `variable`, in the order that they are shown."""
PERIODS = Table(
    "periods",
    "The share of the time for which each kind of period was used.",
    (Column("period", "Period", "", "The recorded periods that the period came from."), TIME_SHARE),
)


def columns_of(tables: Iterable[Table]) -> dict[str, Column]:
    """By name, all that one command's tables can have. Two of one name are shown alike."""
    declared = [column for table in tables for column in table.columns]
    return {column.name: column for column in (STATION, *GROUPS, *declared)}
