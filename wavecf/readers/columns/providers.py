"""The providers that wavecf knows. `provider.Provider` says what an entry may hold."""

from collections.abc import Sequence

from wavecf.errors import OptionError
from wavecf.readers.columns.provider import UNKNOWN, Codes, DatasetHabits, Provider, TableHabits
from wavecf.readers.columns.spelling import bare, squash
from wavecf.records.quantities import (
    DIRECTION,
    ENERGY_PERIOD,
    HS,
    MEAN_PERIOD,
    PEAK_PERIOD,
    TM01,
    WIND,
)
from wavecf.wording import Phrase

_NDBC_TIME = "yy|yyyy mm dd hh"
_NDBC_NAMES = (
    r"wd|wdir|wspd|gst|gdr|gtime|wvht|dpd|apd|mwd|bar|baro|pres|ptdy|atmp|wtmp|dewp|vis|tide"
    r"|sw[hpd]|ww[hpd]|steepness|(dep|dir|spd)\d\d|sepfreq|(spec|freq|alpha[12]|r[12])\d|\d+"
)

PROVIDERS = (
    Provider(
        "NDBC",
        marks=_NDBC_TIME,
        vocabulary=_NDBC_NAMES,
        is_ndbc=True,
        units={("vis", "mi"): "nmi"},
        zone="UTC",
        waves_from=True,
    ),
    Provider(
        "NDBC continuous winds",
        marks=f"{_NDBC_TIME} dir spd gdr gsp",
        is_ndbc=True,
        names={"spd": WIND},
        units={("spd", ""): "m/s"},
        zone="UTC",
    ),
    Provider(
        "MEDS",
        marks="stnid qflag",
        names={"vtpd": PEAK_PERIOD, "vtp": PEAK_PERIOD},
        units={("vcar", ""): "m", ("vwh", ""): "m", ("wspd", ""): "m/s"},
        zone="UTC",
        codes=Codes(column="qflag", good=(1, 6), bad=(4,)),
        depth_names=("depth",),
        rivals_fill_blanks=True,
        west_positive=True,
        in_tables=TableHabits(date_order="mm/dd/yy", first_of_repeats=True),
    ),
    Provider(
        "Copernicus in situ",
        marks="(vhm0|vavh|vghs|vtdh)qc",
        names={"vtdh": HS},
        units={(name, ""): "m" for name in ("vhm0", "vavh", "vghs", "vtdh")},
        zone="UTC",
        codes=Codes(column="(.+)qc", good=(1, 2), bad=(3, 4, 9)),
        waves_from=True,
    ),
    Provider(
        "ERA5",
        marks="swh|validtime|expver|d2fd mwp|pp1d|mp1|mp2|mwd|d2fd",
        title="grib_to_netcdf|^grib_centre: ecmf",
        is_model=True,
        names={"mwp": ENERGY_PERIOD},
        units={("swh", ""): "m"},
        missing=(-32767,),
        waves_from=True,
    ),
    Provider(
        "NDBC netCDF",
        marks="dominantwpd|averagewpd",
        names={"dominantwpd": PEAK_PERIOD, "averagewpd": MEAN_PERIOD, "windspd": WIND, "meanwavedir": DIRECTION},
        waves_from=True,
    ),
    Provider(
        "NDBC archive",
        title=r"(?s)\A(?=.*^institution\w*: (ndbc|national data buoy center)$).*^\w+_release: ",
        waves_from=True,
        in_datasets=DatasetHabits(has_sensor_groups=True),
    ),
    Provider("Copernicus model", title=r"(?s)\A(?!.*_qc: ).*^vhm0: ", is_model=True, waves_from=True),
    Provider("NORA3", title=r"nora3|mywavewam", is_model=True),
    Provider("AODN", marks="wssh whth", names={"wssh": HS}),
    Provider(
        "WAVEWATCH",
        marks="f0m1|fp|f02",
        title=r"wave ?watch|^grib_centre: kwbc|^t0(m1|1|2): sea_surface_wind_wave",
        names={"f0m1": ENERGY_PERIOD, "fp": PEAK_PERIOD, "f02": MEAN_PERIOD},
        is_model=True,
        frequencies=("f0m1", "fp", "f02"),
        whole_sea=("t0m1", "t01", "t02"),
        partitions=r"p(hs|tp|dir|dp|tm10c?|t0[12]c?)\d+",
        in_datasets=DatasetHabits(false_spectral_range=True, spectra_per_radian=True),
    ),
    Provider(
        "WAVEWATCH table",
        marks="hs tr fp pdir",
        names={"tr": ENERGY_PERIOD, "fp": PEAK_PERIOD},
        is_model=True,
        frequencies=("fp",),
        units={("dir", "dn"): "deg"},
        zone="UTC",
        waves_from=True,
    ),
    Provider(
        "Channel Coastal Observatory",
        marks="flag hs tz dirp spread",
        names={"dirp": DIRECTION},
        codes=Codes(column="flag", good=(0, 4, 5, 8), bad=(1, 7, 9), fail_one={2: PEAK_PERIOD, 3: DIRECTION}),
    ),
    Provider(
        "Candhis",
        marks="dateheure h13d|thetam",
        names={"thetam": DIRECTION},
        time_name="dateheure",
        zone="UTC",
        waves_from=True,
    ),
    Provider(
        "WPTO",
        marks="timeindex meta",
        names={"meanzerocrossingperiod": MEAN_PERIOD},
        time_name="timeindex",
        in_datasets=DatasetHabits(divides_by_scale=True),
    ),
    Provider("Open-Meteo", title="utc_offset_seconds"),
    Provider(
        "Manly Hydraulics",
        title="manly hydraulics",
        names={"wdirbuoy": DIRECTION},
        waves_from=True,
        in_tables=TableHabits(zones={"est": "AEST"}),
    ),
    Provider(
        "NORA10",
        title=r"total sea.*(wind sea|swell)",
        names={"w10": WIND, "dirm": DIRECTION},
        units={("hs", ""): "m", ("w10", ""): "m/s"},
        zone="UTC",
        in_tables=TableHabits(first_of_repeats=True),
    ),
    Provider(
        "SWAN",
        title=r"swan version|^directional_convention: ",
        names={
            **dict.fromkeys(("rtpeak", "tpsmoo", "tps"), PEAK_PERIOD),
            "tmm10": ENERGY_PERIOD,
            "theta0": DIRECTION,
            "dir": None,
        },
        depth_names=("depth", "dep"),
    ),
    Provider("CDIP", marks="mo dy hr mn hs tp dp", names={"ta": TM01}, depth_names=("depth",), zone="UTC"),
    Provider(
        "Spotter",
        marks="epochtime significantwaveheight peakperiod",
        names={"meanperiod": TM01, "meandirection": DIRECTION},
    ),
    Provider("Puertos del Estado", title="valor nulo", names={"periodomedio": MEAN_PERIOD}),
)


def recognise_provider(names: Sequence[str], titles: Sequence[str] = ()) -> Provider:
    """The provider that best matches a header and the rows above it. It is asked once for each header."""
    words, above = [bare(name) for name in names], "\n".join(titles).lower()
    best = max(PROVIDERS, key=lambda provider: provider.match(words, above))
    return best if best.match(words, above) else UNKNOWN


def may_be_a_providers_time(names: Sequence[str]) -> bool:
    """Whether any provider calls its times by one of these names. This is far quicker than recognising one."""
    words = set(map(bare, names))
    return any(provider.time_name in words for provider in PROVIDERS)


def provider_named(typed: str) -> Provider:
    """The provider that `--provider` names."""
    for provider in PROVIDERS:
        if squash(provider.name) == squash(typed):
            return provider
    if squash(typed) == "none":
        return UNKNOWN
    names = [provider.name for provider in PROVIDERS]
    raise OptionError(
        Phrase("{--provider} must be none or one of {names:list}; not {typed!r}", names=names, typed=typed)
    )
