"""What is known of each provider's layout. To add one, add an entry and a test.

Names are spelt as `spelling.squash` leaves them, less what stands in brackets.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from wavecf.errors import OptionError
from wavecf.readers.columns.spelling import bare, squash
from wavecf.records.quantities import (
    DIRECTION,
    ENERGY_PERIOD,
    HS,
    MEAN_PERIOD,
    PEAK_PERIOD,
    TM01,
    WIND,
    Quantity,
)
from wavecf.wording import Phrase


@dataclass(frozen=True, kw_only=True)
class Codes:
    """A quality column. A code that is in neither list is doubtful: its values are kept, and flagged."""

    column: str
    """A pattern for its name. It judges the column that its group names; with no group, the whole wave measurement."""
    good: tuple[int, ...]
    bad: tuple[int, ...]
    fail_one: Mapping[int, Quantity] = field(default_factory=dict)
    """The codes that fail only one quantity."""


@dataclass(frozen=True, eq=False)
class Provider:
    name: str
    _: KW_ONLY
    marks: str = ""
    """Patterns, parted by spaces, that must each match a name in the header."""
    vocabulary: str = ""
    """A pattern that over half of the header's other names must match, where the marks are too common to tell."""
    title: str = ""
    """A pattern, in lower case, that tells it by the rows above the header or by a dataset's attributes."""
    is_ndbc: bool = False
    """Whether it is one of NDBC's text products, whose file names, units and ranks in merging are known."""
    is_model: bool = False
    """Whether it is a wave model, which writes no Hs under ice."""
    names: Mapping[str, Quantity | None] = field(default_factory=dict)
    """The quantity of each of its own names; None for one that only looks like a known name."""
    frequencies: tuple[str, ...] = ()
    """Those of its names that hold a frequency in the place of a period."""
    whole_sea: tuple[str, ...] = ()
    """Its variables of the whole sea whose standard names wrongly speak of wind waves."""
    partitions: str = ""
    """A pattern for the names of its variables of a part of the sea."""
    false_spectral_range: bool = False
    """Whether the valid range that it declares for spectra leaves out real values."""
    depth_names: tuple[str, ...] = ()
    """Its names for the depth of the water."""
    units: Mapping[tuple[str, str], str] = field(default_factory=dict)
    """The true unit, for a name and the unit that the file gives it."""
    zone: str | None = None
    """The zone of times that carry none."""
    zones: Mapping[str, str] = field(default_factory=dict)
    """What it means by a zone's name that means something else elsewhere."""
    date_order: str = ""
    missing: tuple[float, ...] = ()
    """Its markers of a missing value, beyond the usual ones."""
    codes: Codes | None = None
    first_of_repeats: bool = False
    """Whether the first of two columns of one name is the one to take."""
    rivals_fill_blanks: bool = False
    """Whether a second column for a wave quantity gives the values that the first lacks."""
    west_positive: bool = False
    waves_from: bool = False
    """Whether its directions are known to be those that waves come from, clockwise from true north."""
    divides_by_scale: bool = False
    """Whether stored values are divided by their `scale_factor`, where CF multiplies."""

    def match(self, words: Sequence[str], titles: str) -> int:
        """How well a header's squashed names and the text above them fit: the names that it accounts for, or 0."""
        by_title = _TITLE_SCORE if self.title and re.search(self.title, titles, re.MULTILINE) else 0
        return by_title + self._names_accounted_for(words)

    def _names_accounted_for(self, words: Sequence[str]) -> int:
        marks = [{word for word in words if re.fullmatch(pattern, word)} for pattern in self.marks.split()]
        if not marks or not all(marks):
            return 0
        marked = set().union(*marks)
        others = [word for word in words if word and word not in marked]
        known = [word for word in others if word in self.names or re.fullmatch(self.vocabulary, word)]
        if self.vocabulary and len(known) <= len(others) / 2:
            return 0
        return len(marked) + len(known)


_TITLE_SCORE = 1000
"""A provider that the title names beats any that is known only by its columns."""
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
        date_order="mm/dd/yy",
        codes=Codes(column="qflag", good=(1, 6), bad=(4,)),
        depth_names=("depth",),
        first_of_repeats=True,
        rivals_fill_blanks=True,
        west_positive=True,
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
        false_spectral_range=True,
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
    Provider("Candhis", marks="dateheure h13d|thetam", names={"thetam": DIRECTION}, zone="UTC", waves_from=True),
    Provider("WPTO", marks="timeindex meta", names={"meanzerocrossingperiod": MEAN_PERIOD}, divides_by_scale=True),
    Provider("Open-Meteo", title="utc_offset_seconds"),
    Provider(
        "Manly Hydraulics",
        title="manly hydraulics",
        names={"wdirbuoy": DIRECTION},
        zones={"est": "AEST"},
        waves_from=True,
    ),
    Provider(
        "NORA10",
        title=r"total sea.*(wind sea|swell)",
        names={"w10": WIND, "dirm": DIRECTION},
        units={("hs", ""): "m", ("w10", ""): "m/s"},
        zone="UTC",
        first_of_repeats=True,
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
UNKNOWN = Provider("")


def recognise_provider(names: Sequence[str], titles: Sequence[str] = ()) -> Provider:
    """The provider that best matches a header and the rows above it. It is asked once for each header."""
    words, above = [bare(name) for name in names], "\n".join(titles).lower()
    best = max(PROVIDERS, key=lambda provider: provider.match(words, above))
    return best if best.match(words, above) else UNKNOWN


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
