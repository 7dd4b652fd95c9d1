"""What is known of each provider's layout. To add one, add an entry and a test.

Names are spelt as `spelling.squash` leaves them, less what stands in brackets.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from wavecf.readers.spelling import bare
from wavecf.records.quantities import (
    ALPHA1,
    ALPHA2,
    CURRENT,
    DIRECTION,
    ENERGY_PERIOD,
    HS,
    MEAN_PERIOD,
    PEAK_PERIOD,
    R1,
    R2,
    TM01,
    WIND,
)


@dataclass(frozen=True)
class Codes:
    """A quality column. A code that is in neither list is doubtful: its values are kept, and flagged."""

    column: str
    """A pattern for its name. It judges the column that its group names; with no group, the whole wave measurement."""
    good: tuple[int, ...]
    bad: tuple[int, ...]


@dataclass(frozen=True)
class Provider:
    name: str
    columns: str = ""
    """Patterns, parted by spaces, that must each match a name in the header."""
    title: str = ""
    """A pattern that the rows above the header must hold, in lower case."""
    names: Mapping[str, str] = field(default_factory=dict)
    """The record's column for each of its own names; empty for one that only looks like a known name."""
    units: Mapping[tuple[str, str], str] = field(default_factory=dict)
    """The true unit, for a name and the unit that the file gives it."""
    zone: str | None = None
    """Of times that carry none."""
    zones: Mapping[str, str] = field(default_factory=dict)
    """What it means by a zone's name that means something else elsewhere."""
    date_order: str = ""
    missing: tuple[float, ...] = ()
    """Beyond the usual markers."""
    codes: Codes | None = None
    first_of_repeats: bool = False
    """Whether the first of two columns of one name is the one to take."""
    west_positive: bool = False
    waves_from: bool = False
    """Whether its directions are known to be those that waves come from, clockwise from true north."""
    divides_by_scale: bool = False
    """Whether stored values are divided by their `scale_factor`, where CF multiplies."""


_TE, _TP, _TM02, _TM01 = (q.column for q in (ENERGY_PERIOD, PEAK_PERIOD, MEAN_PERIOD, TM01))
_FROM = DIRECTION.column

PROVIDERS = (
    Provider(
        "NDBC continuous winds", "mm dd hh dir spd gdr gsp", names={"spd": WIND.column}, units={("spd", ""): "m/s"}
    ),
    Provider("NDBC", "mm dd hh", units={("vis", "mi"): "nmi"}, waves_from=True),
    Provider(
        "MEDS",
        "stnid qflag",
        names={"vtpd": _TP, "vtp": _TP},
        units={("vcar", ""): "m", ("vwh", ""): "m", ("wspd", ""): "m/s"},
        zone="UTC",
        date_order="mm/dd/yy",
        codes=Codes("qflag", good=(1, 6), bad=(4,)),
        first_of_repeats=True,
        west_positive=True,
    ),
    Provider(
        "Copernicus in situ",
        "(vhm0|vavh|vghs|vtdh)qc",
        names={"vtdh": HS.column},
        units={(name, ""): "m" for name in ("vhm0", "vavh", "vghs", "vtdh")},
        zone="UTC",
        codes=Codes("(.+)qc", good=(1, 2), bad=(3, 4, 9)),
        waves_from=True,
    ),
    Provider(
        "ERA5",
        "swh|validtime|expver|longitude mwp|pp1d|mp1|mp2",
        names={"mwp": _TE},
        units={("swh", ""): "m"},
        missing=(-32767,),
        waves_from=True,
    ),
    Provider(
        "NDBC netCDF",
        "dominantwpd|averagewpd",
        names={"dominantwpd": _TP, "averagewpd": _TM02, "windspd": WIND.column, "meanwavedir": _FROM},
        waves_from=True,
    ),
    Provider("AODN", "wssh whth", names={"wssh": HS.column}),
    Provider("WAVEWATCH", "hs f0m1|fp|f02", names={"f0m1": _TE, "fp": _TP, "f02": _TM02}),
    Provider("WPTO", "timeindex meta", names={"meanzerocrossingperiod": _TM02}, divides_by_scale=True),
    Provider("Open-Meteo", title="utc_offset_seconds"),
    Provider(
        "Manly Hydraulics", title="manly hydraulics", names={"wdirbuoy": _FROM}, zones={"est": "AEST"}, waves_from=True
    ),
    Provider(
        "NORA10",
        title=r"total sea.*(wind sea|swell)",
        names={"w10": WIND.column, "dirm": _FROM},
        units={("hs", ""): "m", ("w10", ""): "m/s"},
        zone="UTC",
        first_of_repeats=True,
    ),
    Provider("SWAN", title="swan version", names={"rtpeak": _TP, "tpsmoo": _TP, "tps": _TP, "tmm10": _TE, "dir": ""}),
    Provider("CDIP", "mo dy hr mn hs tp dp", names={"ta": _TM01}, zone="UTC"),
    Provider(
        "Spotter", "epochtime significantwaveheight peakperiod", names={"meanperiod": _TM01, "meandirection": _FROM}
    ),
    Provider("Puertos del Estado", title="valor nulo", names={"periodomedio": _TM02}),
)
UNKNOWN = Provider("")

_WAVE, _MOMENT = "sea_surface_wave_", "sea_surface_wave_mean_period_from_variance_spectral_density_{}_frequency_moment"
AT_THE_PEAK = "_at_variance_spectral_density_maximum"
STANDARD_NAMES = {
    f"{_WAVE}significant_height": HS.column,
    _MOMENT.format("inverse"): _TE,
    _MOMENT.format("first"): _TM01,
    _MOMENT.format("second"): _TM02,
    f"{_WAVE}zero_upcrossing_period": _TM02,
    f"{_WAVE}period{AT_THE_PEAK}": _TP,
    **{f"{_WAVE}{kind}_direction": _FROM for kind in ("from", "mean_from", "to", "mean_to")},
    **{f"{_WAVE}{kind}_direction{AT_THE_PEAK}": _FROM for kind in ("from", "mean_from", "to")},
    "wind_speed": WIND.column,
    "sea_water_speed": CURRENT.column,
}
"""The record's column for CF's names. One with `to_direction` is turned round."""
SPECTRUM_NAMES = (f"{_WAVE}variance_spectral_density", "spectral_wave_density")
SPREADING_NAMES = {"meanwavedir": ALPHA1, "principalwavedir": ALPHA2, "wavespectrumr1": R1, "wavespectrumr2": R2}
"""NDBC's, beside a spectrum."""
DEPTH_NAMES = ("wmb", "dpt", "deptho", "waterdepth", "modeldepth", "bathymetry", "bottomdepth")
STATION_NAMES = ("platformcode", "stationname", "stationid", "station", "sitename", "wmoid")


def provider_of(names: Sequence[str], titles: Sequence[str] = ()) -> Provider:
    """The first whose marks a header, and the rows above it, have."""
    words, above = {bare(name) for name in names}, "\n".join(titles).lower()
    for provider in PROVIDERS:
        named = all(any(re.fullmatch(pattern, word) for word in words) for pattern in provider.columns.split())
        if named and re.search(provider.title, above):
            return provider
    return UNKNOWN
