"""The columns of a record: their names, what files call them, their units and their possible range."""

import functools
import math
import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

from wavecf.records.name_words import is_not_the_sea_state, name_words
from wavecf.remarks.subjects import Subject


def _factors(spellings: Mapping[str, float]) -> dict[str, float]:
    """Each spelling's factor. A unit of factor 1 that is spelt out also gets its prefixes, as in `centimetres`."""
    factors = {word: factor for words, factor in spellings.items() for word in words.split()}
    spelt_out = [word for word, factor in factors.items() if factor == 1 and len(word) > 4]
    prefixes = {"deci": 0.1, "centi": 0.01, "milli": 0.001}
    return factors | {prefix + word: size for prefix, size in prefixes.items() for word in spelt_out}


# Units are spelt here as `readers.columns.spelling.squash` leaves them: lower case, letters and digits only.
LENGTH = _factors(
    {
        "m meter meters metre metres": 1,
        "cm": 0.01,
        "mm": 0.001,
        "dm": 0.1,
        "ft feet foot": 0.3048,
        "in inch inches": 0.0254,
        "km": 1000,
        "mi miles": 1609.344,
        "nmi": 1852,
    }
)
SPEED = _factors(
    {
        "ms ms1 mps msec mpers metersecond meterspersecond metrespersecond meterssecond": 1,
        "cms cms1 cmsec cmpers": 0.01,
        "mms mms1": 0.001,
        "kt kts kn knot knots": 1852 / 3600,
        "kmh kmh1 kph kmhr": 1 / 3.6,
        "mph": 0.44704,
        "fts fts1 fps": 0.3048,
    }
)
SECONDS = _factors({"s sec secs second seconds": 1})
DEGREES = _factors(
    {"deg degr degt degtn degreet degree degrees degreestrue degreetrue": 1, "rad radian radians": 180 / math.pi}
)
HERTZ = ("hz", "s1", "1s", "hertz")
"""A period in one of these units is a frequency."""
CELSIUS = _factors({"c degc degreec degreesc celsius": 1})
HECTOPASCAL = _factors({"hpa mb mbar": 1, "pa": 0.01, "kpa": 10})
ANY_UNIT = {*LENGTH, *SPEED, *SECONDS, *DEGREES, *HERTZ, *CELSIUS, *HECTOPASCAL}


class Sensor(Enum):
    """The kinds of instrument whose values are checked for faults."""

    WAVES = auto()
    WIND = auto()
    CURRENT = auto()


@dataclass(frozen=True)
class Quantity:
    """What one column of a record holds. Values from `low` to `high`, in SI units, are possible."""

    column: str
    words: str
    units: Mapping[str, float] = field(hash=False)
    low: float
    high: float
    _: KW_ONLY
    aliases: str = ""
    """Its symbols and set names, squashed, the surest first. Names in words are read by `readers.columns`."""
    role: str | None = None
    """Its name in `--column`."""
    analysed: bool = False
    qualifies_another: bool = False
    """Whether it tells something of an analysed column, as a flag or a bin's depth does."""
    sensor: Sensor | None = None
    ndbc_unit: float = 1.0
    """What NDBC's own name for it (the first alias) is measured in, when the units line is absent."""

    @property
    def subject(self) -> Subject:
        return subject_of(self.column)


HS = Quantity(
    "hs_m",
    "wave height",
    LENGTH,
    low=0,
    high=30,
    aliases="wvht hs hm0 hmo swh vhm0 vcar hsig htsgw vghs vavh vwh h13 h13d",
    role="hs",
    analysed=True,
    sensor=Sensor.WAVES,
)


def _period(column: str, words: str, *, role: str, aliases: str) -> Quantity:
    return Quantity(column, words, SECONDS, low=0, high=50, aliases=aliases, role=role, analysed=True)


def _speed(column: str, words: str, *, high: float, role: str | None, sensor: Sensor, aliases: str) -> Quantity:
    return Quantity(column, words, SPEED, low=0, high=high, aliases=aliases, role=role, analysed=True, sensor=sensor)


ENERGY_PERIOD = _period("energy_period_s", "energy period", role="te", aliases="te tm10 vtm10 t0m1")
PEAK_PERIOD = _period("peak_period_s", "peak period", role="tp", aliases="dpd tp vtpk pp1d tpeak tp1")
MEAN_PERIOD = _period(
    "mean_period_s", "mean period", role="tz", aliases="apd tm02 tz t02 vtm02 vtza mp2 averagewaveperiod averageperiod"
)
TM01 = _period("tm01_s", "Tm01", role="tm01", aliases="tm01 t01 vtm01 mp1 meanabsoluteperiod")
PERIODS = (ENERGY_PERIOD, PEAK_PERIOD, MEAN_PERIOD, TM01)
WIND = _speed(
    "wind_speed_m_s", "wind speed", high=75, role="wind", sensor=Sensor.WIND, aliases="wspd windspeed wind ws"
)
CURRENT = _speed(
    "current_speed_m_s",
    "current speed",
    high=8,
    role="current",
    sensor=Sensor.CURRENT,
    aliases="currentspeed current seawaterspeed hcsp cspd waterspeed tidalspeed streamspeed",
)
SPEED_OF_EITHER = _speed("speed_m_s", "an unnamed speed", high=75, role=None, sensor=Sensor.WIND, aliases="speed spd")
SPECTRAL_HS = Quantity("spectral_hs_m", "spectra", LENGTH, low=0, high=30, analysed=True)
DIRECTION = Quantity(
    "wave_direction_deg",
    "wave direction",
    DEGREES,
    low=0,
    high=360,
    aliases="mwd meanwavedirection wavedirection vmdr",
    role="direction",
)

ICE_FRACTION = Quantity(
    "ice_fraction",
    "ice fraction",
    {
        **dict.fromkeys(("1", "01", "0to1", "11", "fraction", "frac", "fractional", "fractionof1", "proportion"), 1.0),
        **dict.fromkeys(("dimensionless", "nondimensional", "unitless", "none", "nounit", "na", "ratio"), 1.0),
        **dict.fromkeys(("numeric", "m2m2", "areafraction"), 1.0),
        **dict.fromkeys(("percent", "percentage", "pct", "pc", "0100", "0to100", "1e2"), 0.01),
        "tenths": 0.1,
    },
    low=0,
    high=100,
    aliases="siconc seaicecover seaiceconcentration icefraction icec ice sic seaicefraction iceconcentration "
    "iceconc icecover aice seaice",
    role="ice",
    qualifies_another=True,
)
"""The share of the sea that ice covers, from 0 to 1. It may be in per cent if its file gave no unit."""
PRESUMED_ICE = Quantity("presumed_ice", "presumed ice", {}, low=0, high=1, qualifies_another=True)
"""Set where a model or a grid has no Hs: 1 where that is taken for ice if nothing else tells, and 0 where it is not."""

SPREADING = ALPHA1, ALPHA2, R1, R2 = ("band_alpha1_deg", "band_alpha2_deg", "band_r1", "band_r2")
"""The columns of a directional spectrum; see `spreading`."""

QUANTITIES = (
    HS,
    ENERGY_PERIOD,
    PEAK_PERIOD,
    MEAN_PERIOD,
    TM01,
    SPECTRAL_HS,
    DIRECTION,
    WIND,
    Quantity("wind_direction_deg", "wind direction", DEGREES, low=0, high=360, aliases="wdir wd winddirection dir"),
    Quantity("gust_m_s", "gusts", SPEED, low=0, high=95, aliases="gst gust gsp"),
    Quantity("gust_direction_deg", "gust direction", DEGREES, low=0, high=360, aliases="gdr"),
    Quantity("gust_time_hhmm", "gust time", {"hhmm": 1}, low=0, high=2400, aliases="gtime"),
    CURRENT,
    SPEED_OF_EITHER,
    Quantity("pressure_hpa", "pressure", HECTOPASCAL, low=800, high=1100, aliases="pres bar baro"),
    Quantity("pressure_tendency_hpa", "pressure tendency", HECTOPASCAL, low=-50, high=50, aliases="ptdy"),
    Quantity("air_temperature_c", "air temperature", CELSIUS, low=-70, high=60, aliases="atmp"),
    Quantity("water_temperature_c", "water temperature", CELSIUS, low=-5, high=50, aliases="wtmp"),
    Quantity("dew_point_c", "dew point", CELSIUS, low=-70, high=60, aliases="dewp"),
    Quantity("visibility_m", "visibility", LENGTH, low=0, high=90_000, aliases="vis", ndbc_unit=1852),
    Quantity("tide_m", "tide", LENGTH, low=-20, high=20, aliases="tide", ndbc_unit=0.3048),
    ICE_FRACTION,
)
# In NDBC's `.spec` summary, SwH is the swell's part of the height and not the whole that `swh` is elsewhere.
SUMMARY_QUANTITIES = (
    Quantity("swell_height_m", "swell height", LENGTH, low=0, high=30, aliases="swh"),
    Quantity("swell_period_s", "swell period", SECONDS, low=0, high=50, aliases="swp"),
    Quantity("wind_wave_height_m", "wind-wave height", LENGTH, low=0, high=30, aliases="wwh"),
    Quantity("wind_wave_period_s", "wind-wave period", SECONDS, low=0, high=50, aliases="wwp"),
)
DOUBTFUL = {
    quantity.column: Quantity(
        f"{quantity.column}_doubtful", "doubtful values", {}, low=0, high=1, qualifies_another=True
    )
    for quantity in (HS, WIND, CURRENT)
}
"""For a variable, the column that is 1 where its provider's quality code doubts the value."""
DERIVED = Quantity("derived_by_extend", "derived values", {}, low=0, high=1, qualifies_another=True)
"""1 in the rows that `extend` made."""
EXTENSION_ERROR = Quantity("extension_error", "extension error", {}, low=0, high=10, qualifies_another=True)
"""In the rows that `extend` made, the standard deviation of the logarithm of their mean power."""
PERIOD_ERROR = Quantity("extension_period_error", "period error", {}, low=0, high=1, qualifies_another=True)
"""The same for a yield, where the measurement's own Te was an estimate."""


def _caveat(name: str, words: str) -> Quantity:
    return Quantity(f"caveat_{name}", words, {}, low=0, high=1, qualifies_another=True)


WEAK_CAVEAT = _caveat("weak_correlation", "the reference agreed only weakly with the measurement")
SEASONS_CAVEAT = _caveat("short_overlap", "the overlap was under a year or lacked months")
ZONE_CAVEAT = _caveat("time_zone", "a time zone seemed wrong")
BIAS_CAVEAT = _caveat("power_bias", "its power differed from the measured where they overlap")
PERIODS_CAVEAT = _caveat("periods", "its periods were corrected poorly or not at all")
STEP_CAVEAT = _caveat("reference_step", "one correction was used on both sides of a step in the reference")
CAVEATS = (WEAK_CAVEAT, SEASONS_CAVEAT, ZONE_CAVEAT, BIAS_CAVEAT, PERIODS_CAVEAT, STEP_CAVEAT)
"""Each is 1 in the rows that `extend` made under that warning."""
SIMULATED_COLUMN = "simulated_sea"
"""1 in a table of a simulated record. A record itself has no such column, since its sources tell that."""
_MARKS = (*DOUBTFUL.values(), DERIVED, PRESUMED_ICE, EXTENSION_ERROR, PERIOD_ERROR, *CAVEATS)
BY_COLUMN = {each.column: each for each in (*QUANTITIES, *SUMMARY_QUANTITIES, *_MARKS)}
BY_ROLE = {quantity.role: quantity for quantity in QUANTITIES if quantity.role}
OTHER = "other_"
"""Prefix of a source's columns that wavecf keeps but does not know."""

_DIRECTION_SYMBOLS = (r"dm|mdir|dirm|thq|thetam", r"", r"dpm?|dirp|pdir|vped|wpdi|th1p|thetap|mdps")
"""Those of the mean direction, of none in particular, and of the peak's."""
_WAVE_QUANTITIES = (HS, *PERIODS, SPECTRAL_HS, DIRECTION, *SUMMARY_QUANTITIES)
_WAVE_COLUMNS = {*(quantity.column for quantity in _WAVE_QUANTITIES), DOUBTFUL[HS.column].column, *SPREADING}
_SUBJECTS = {
    **{each.column: Subject.HEIGHT for each in (HS, DOUBTFUL[HS.column], SPECTRAL_HS, ICE_FRACTION, PRESUMED_ICE)},
    **{each.column: Subject.HEIGHT for each in (DERIVED, EXTENSION_ERROR, PERIOD_ERROR, *CAVEATS)},
    **{each.column: Subject.PERIOD for each in PERIODS},
    **dict.fromkeys((DIRECTION.column, *SPREADING), Subject.DIRECTION),
    **{each.column: Subject.WIND for each in (WIND, DOUBTFUL[WIND.column])},
    **{each.column: Subject.CURRENT for each in (CURRENT, DOUBTFUL[CURRENT.column])},
    SPEED_OF_EITHER.column: Subject.WIND | Subject.CURRENT,
}
_PERIOD_NAME = re.compile(r"p[eé]r[ií]od|^(t_?[a-z]?\d*|t[mh]\w?\d*\w?|tmean|tavg?|mwp|per)(_s|_sec)?$")
_BIN_COLUMN = re.compile(r"current_(\d\d)_(speed_m_s|depth_m|direction_deg)")
_DENSITY_COLUMN = re.compile(r"density_(\d\.\d{4})hz_m2_s")


class CurrentBin(NamedTuple):
    """The columns of one depth bin of an ADCP."""

    speed: Quantity
    depth: Quantity
    direction: Quantity


def current_bin(number: int) -> CurrentBin:
    digits = f"{number:02}"
    stem = f"current_{digits}"
    return CurrentBin(
        replace(CURRENT, column=f"{stem}_speed_m_s", aliases=f"spd{digits}", role=None, ndbc_unit=0.01),
        Quantity(
            f"{stem}_depth_m", "bin depth", LENGTH, low=0, high=9000, aliases=f"dep{digits}", qualifies_another=True
        ),
        Quantity(f"{stem}_direction_deg", "current direction", DEGREES, low=0, high=360, aliases=f"dir{digits}"),
    )


def bin_number(column: str) -> int | None:
    """The ADCP's bin that a column belongs to."""
    match = _BIN_COLUMN.fullmatch(column)
    return int(match[1]) if match else None


def density_column(frequency: float) -> str:
    return f"density_{frequency:.4f}hz_m2_s"


def density_frequency(column: str) -> float | None:
    """The frequency in Hz of a column of spectral density."""
    match = _DENSITY_COLUMN.fullmatch(column)
    return float(match[1]) if match else None


def quantity_of(column: str) -> Quantity | None:
    number = bin_number(column)
    if number is None:
        return BY_COLUMN.get(column)
    return next(quantity for quantity in current_bin(number) if quantity.column == column)


def is_wave_column(column: str) -> bool:
    """Whether a column is among those that one wave measurement gives."""
    return column in _WAVE_COLUMNS or density_frequency(column) is not None


def subject_of(column: str) -> Subject:
    """The figures that a column's values can bear on."""
    if column.startswith(OTHER):
        return Subject.OTHER if direction_rank(column) is None else Subject.DIRECTION
    if density_frequency(column):
        return Subject.HEIGHT | Subject.PERIOD
    if bin_number(column) is not None:
        return Subject.CURRENT
    return _SUBJECTS.get(column, Subject.OTHER)


def may_be_a_period(name: str) -> bool:
    """Whether the name of a column that wavecf does not know is one that a wave period might have."""
    concepts = name_words(name).concepts
    if "direction" in concepts or direction_rank(name) is not None or is_not_the_sea_state(name):
        return False
    return "period" in concepts or bool(_PERIOD_NAME.search(name.lower()))


@functools.lru_cache(maxsize=4096)
def direction_rank(name: str) -> int | None:
    """How surely a name that is no alias is that of the whole sea's direction: 0 for a mean, and 2 for the peak's."""
    words = name_words(name.removeprefix(OTHER))
    concepts = words.concepts - {"wave", "from", "to"}
    symbols = [word for word in words.others if word not in DEGREES and word not in ("t", "tn", "n", "e")]
    if not symbols:
        return {("direction", "mean"): 0, ("direction",): 1, ("direction", "peak"): 2}.get(tuple(sorted(concepts)))
    if len(symbols) == 1 and concepts <= {"direction", "mean", "peak"}:
        for rank, pattern in enumerate(_DIRECTION_SYMBOLS):
            if re.fullmatch(pattern, symbols[0].removeprefix("wave")):
                return rank
    return None


def in_order(columns: list[str]) -> list[str]:
    """The known columns as declared, then the rest by name."""
    return [name for name in BY_COLUMN if name in columns] + sorted(set(columns) - set(BY_COLUMN))
