"""The columns of a record: their names, what files call them, their units and their possible range."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field


def _factors(spellings: Mapping[str, float]) -> dict[str, float]:
    return {word: factor for words, factor in spellings.items() for word in words.split()}


# Units are spelt here as `readers.spelling.squash` leaves them: lower case, letters and digits only.
LENGTH = _factors(
    {
        "m meter meters metre metres": 1,
        "cm centimeter centimeters centimetre centimetres": 0.01,
        "mm millimeters millimetres": 0.001,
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
DEGREES = _factors({"deg degr degt degtn degreet degree degrees degreestrue degreetrue": 1})
CELSIUS = _factors({"c degc degreec degreesc celsius": 1})
HECTOPASCAL = _factors({"hpa mb mbar": 1, "pa": 0.01, "kpa": 10})


@dataclass(frozen=True)
class Quantity:
    column: str
    words: str
    units: Mapping[str, float] = field(hash=False)
    low: float
    high: float
    aliases: str = ""
    """Squashed header names, the surest first."""
    role: str | None = None
    """Its name in `--column`."""
    analysed: bool = False
    ndbc_unit: float = 1.0
    """What NDBC's own name for it (the first alias) is measured in, when the units line is absent."""


HS = Quantity(
    *("hs_m", "wave height", LENGTH, 0, 30),
    "wvht hs hm0 hmo swh vhm0 vcar hsig significantwaveheight seasurfacewavesignificantheight sigwaveheight "
    "wavesignificantheight waveheightsignificant significantheight significantheightofcombinedwindwavesandswell "
    "wavehs htsgw vghs vavh vwh h13 h13d waveheightsig "
    "hauteursignificative hauteursignificativedesvagues hauteursignificativespectrale "
    "alturasignificante alturasignificativa alturasignifdeloleaje alturasignificantedeloleaje alturasignificativadeola "
    "alturasignificativadeloleaje waveheight hauteurdesvagues alturadeola alturadeloleaje",
    role="hs",
    analysed=True,
)
ENERGY_PERIOD = Quantity(
    *("energy_period_s", "energy period", SECONDS, 0, 50),
    "te energyperiod waveenergyperiod energywaveperiod tm10 vtm10 t0m1 "
    "periodeenergetique periodedenergie periodoenergetico periododeenergia",
    role="te",
    analysed=True,
)
PEAK_PERIOD = Quantity(
    *("peak_period_s", "peak period", SECONDS, 0, 50),
    "dpd tp peakperiod peakwaveperiod wavepeakperiod dominantwaveperiod dominantperiod vtpk pp1d tpeak wavetp tp1 "
    "waveperiodatspectralpeak periodepic periodedepic periodedupic periodopico periododepico "
    "seasurfacewaveperiodatvariancespectraldensitymaximum",
    role="tp",
    analysed=True,
)
MEAN_PERIOD = Quantity(
    *("mean_period_s", "mean period", SECONDS, 0, 50),
    "apd tm02 tz t02 vtm02 vtza mp2 zeroupcrossingperiod zerocrossingperiod meanzerocrossingperiod "
    "averagewaveperiod averageperiod wavetz periodomediotm02",
    role="tz",
    analysed=True,
)
TM01 = Quantity("tm01_s", "Tm01", SECONDS, 0, 50, "tm01 t01 vtm01 mp1 meanabsoluteperiod", "tm01", True)
WIND = Quantity(
    "wind_speed_m_s",
    "wind speed",
    SPEED,
    0,
    75,
    "wspd windspeed wind ws vitesseduvent velocidaddelviento",
    "wind",
    True,
)
CURRENT = Quantity(
    *("current_speed_m_s", "current speed", SPEED, 0, 8),
    "currentspeed current seawaterspeed hcsp cspd waterspeed tidalspeed streamspeed",
    role="current",
    analysed=True,
)
SPEED_OF_EITHER = Quantity("speed_m_s", "an unnamed speed", SPEED, 0, 75, "speed spd", analysed=True)
SPECTRAL_HS = Quantity("spectral_hs_m", "spectra", LENGTH, 0, 30, analysed=True)
DIRECTION = Quantity(
    "wave_direction_deg", "wave direction", DEGREES, 0, 360, "mwd meanwavedirection wavedirection vmdr", "direction"
)
SPREADING = ALPHA1, ALPHA2, R1, R2 = ("band_alpha1_deg", "band_alpha2_deg", "band_r1", "band_r2")
"""The columns of a directional spectrum; see `spreading`."""

QUANTITIES = (
    *(HS, ENERGY_PERIOD, PEAK_PERIOD, MEAN_PERIOD, TM01, SPECTRAL_HS, DIRECTION),
    WIND,
    Quantity("wind_direction_deg", "wind direction", DEGREES, 0, 360, "wdir wd winddirection dir"),
    Quantity("gust_m_s", "gusts", SPEED, 0, 95, "gst gust gsp"),
    Quantity("gust_direction_deg", "gust direction", DEGREES, 0, 360, "gdr"),
    Quantity("gust_time_hhmm", "gust time", {"hhmm": 1}, 0, 2400, "gtime"),
    *(CURRENT, SPEED_OF_EITHER),
    Quantity("pressure_hpa", "pressure", HECTOPASCAL, 800, 1100, "pres bar baro"),
    Quantity("pressure_tendency_hpa", "pressure tendency", HECTOPASCAL, -50, 50, "ptdy"),
    Quantity("air_temperature_c", "air temperature", CELSIUS, -70, 60, "atmp"),
    Quantity("water_temperature_c", "water temperature", CELSIUS, -5, 50, "wtmp"),
    Quantity("dew_point_c", "dew point", CELSIUS, -70, 60, "dewp"),
    Quantity("visibility_m", "visibility", LENGTH, 0, 90_000, "vis", ndbc_unit=1852),
    Quantity("tide_m", "tide", LENGTH, -20, 20, "tide", ndbc_unit=0.3048),
)
# In NDBC's `.spec` summary, SwH is the swell's part of the height and not the whole that `swh` is elsewhere.
SUMMARY_QUANTITIES = (
    Quantity("swell_height_m", "swell height", LENGTH, 0, 30, "swh"),
    Quantity("swell_period_s", "swell period", SECONDS, 0, 50, "swp"),
    Quantity("wind_wave_height_m", "wind-wave height", LENGTH, 0, 30, "wwh"),
    Quantity("wind_wave_period_s", "wind-wave period", SECONDS, 0, 50, "wwp"),
)
DOUBTFUL = {q.column: Quantity(f"{q.column}_doubtful", "doubtful values", {}, 0, 1) for q in (HS, WIND, CURRENT)}
"""For a variable, the column that is 1 where its provider's quality code doubts the value."""
DERIVED = Quantity("derived_by_extend", "derived values", {}, 0, 1)
"""1 in the rows that `extend` made."""
BY_COLUMN = {each.column: each for each in (*QUANTITIES, *SUMMARY_QUANTITIES, *DOUBTFUL.values(), DERIVED)}
OTHER = "other_"
"""Prefix of a source's columns that wavecf keeps but does not know."""

_DIRECTION_NAMES = (
    r"(wave)?mean(wave)?dir(ection)?|dm|mdir|dirm(ean)?|thq|wavedir|direcc(i[oó]n)?media.*|directionmoyenne.*",
    r"dir(ection|buoy)?|direcci[oó]n",
    r"(wave)?(peak|dominant)(wave)?dir(ection)?|(wave)?dpm?|dirp(buoy)?|pdir|vped|wpdi|th1p",
)
_BIN_COLUMN = re.compile(r"current_(\d\d)_(speed_m_s|depth_m|direction_deg)")
_DENSITY_COLUMN = re.compile(r"density_(\d\.\d{4})hz_m2_s")


def current_bin(number: int) -> tuple[Quantity, Quantity, Quantity]:
    """Speed, depth and direction of one depth bin of an ADCP."""
    stem, n = f"current_{number:02}", f"{number:02}"
    return (
        Quantity(f"{stem}_speed_m_s", CURRENT.words, SPEED, 0, CURRENT.high, f"spd{n}", None, True, ndbc_unit=0.01),
        Quantity(f"{stem}_depth_m", "bin depth", LENGTH, 0, 9000, f"dep{n}"),
        Quantity(f"{stem}_direction_deg", "current direction", DEGREES, 0, 360, f"dir{n}"),
    )


def density_column(frequency: float) -> str:
    return f"density_{frequency:.4f}hz_m2_s"


def density_frequency(column: str) -> float | None:
    """The frequency in Hz of a column of spectral density."""
    return float(match[1]) if (match := _DENSITY_COLUMN.fullmatch(column)) else None


def quantity_of(column: str) -> Quantity | None:
    if match := _BIN_COLUMN.fullmatch(column):
        return next(quantity for quantity in current_bin(int(match[1])) if quantity.column == column)
    return BY_COLUMN.get(column)


def wave_columns(columns: Iterable[str]) -> list[str]:
    """Those that one wave measurement gives."""
    own = {q.column for q in (HS, ENERGY_PERIOD, PEAK_PERIOD, MEAN_PERIOD, TM01, SPECTRAL_HS, *SUMMARY_QUANTITIES)}
    own |= {DIRECTION.column, DOUBTFUL[HS.column].column, *SPREADING}
    return [name for name in columns if name in own or density_frequency(name)]


def may_be_a_period(column: str) -> bool:
    """Whether a column that wavecf keeps but does not know is named as a wave period might be."""
    name = column.removeprefix(OTHER)
    return name != column and bool(
        re.search(r"p[eé]r[ií]od|^(t_?[a-z]?\d*|t[mh]\w?\d*\w?|tmean|tavg?|mwp|per)(_s|_sec)?$", name)
    )


def direction_rank(name: str) -> int | None:
    """How surely a name that is no alias is that of the whole sea's direction; lower is surer, and means come first."""
    word = re.sub(r"[\W_]", "", name.lower().removeprefix(OTHER))
    word = re.sub(r"(deg(rees?)?)?(t|tn|true)?\d*$", "", word)
    return next((rank for rank, pattern in enumerate(_DIRECTION_NAMES) if re.fullmatch(pattern, word)), None)


def in_order(columns: list[str]) -> list[str]:
    """The known columns as declared, then the rest by name."""
    return [name for name in BY_COLUMN if name in columns] + sorted(set(columns) - set(BY_COLUMN))
