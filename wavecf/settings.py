"""Every setting of reading and analysis, declared once for the command line and the Python API."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, Literal
from urllib.parse import urlsplit

from wavecf.errors import OptionError
from wavecf.options import (
    REQUIRED,
    Settings,
    choice,
    months,
    number,
    option,
    period_bounds,
    several,
    switch,
    whole,
    year_or_date,
)

COLUMN_ROLES = ("time", "station", "hs", "te", "tp", "tz", "tm01", "wind", "current")
LAMBDA_RANGE = (0.4, 4.0)
PAPER_LAMBDA = 0.75
_height = number(0.01, 50)


def _column_choices(value: Any) -> tuple[str, ...]:
    chosen = (value,) if isinstance(value, str) else tuple(value)
    for role, _, name in (str(item).partition("=") for item in chosen):
        if role.strip().lower() not in COLUMN_ROLES or not name.strip():
            raise ValueError("ROLE=NAME, where ROLE is one of " + ", ".join(COLUMN_ROLES))
    return chosen


def _name(value: Any) -> str:
    if not str(value).strip():
        raise ValueError("a name")
    return str(value).strip()


@dataclass(frozen=True, kw_only=True)
class StoreSettings(Settings):
    store: str | Path = option(
        ".wavecf", "Folder of the parquet store.", os.fspath, "DIR", group="Reading", envvar="WAVECF_STORE"
    )


@dataclass(frozen=True, kw_only=True)
class ReadSettings(StoreSettings):
    station: str | None = option(None, "Take all the input as this one station.", _name, "ID", group="Reading")
    column: Sequence[str] = option(
        (),
        f"Say which column holds what; ROLE is {', '.join(COLUMN_ROLES)}. May be repeated.",
        _column_choices,
        "ROLE=NAME",
        group="Reading",
        repeats=True,
    )
    date_format: str | None = option(
        None,
        "How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.",
        _name,
        "F",
        group="Reading",
    )
    utc_offset: float | None = option(
        None, "Hours ahead of UTC, for a table whose times carry no offset.", number(-14, 14), "H", group="Reading"
    )
    strict: bool = switch("Refuse a file with bad rows instead of skipping them.", group="Reading")
    max_size: float = option(1024.0, "Largest file, unpacked, in MiB.", number(0.001, 1e6), "MIB", group="Reading")


@dataclass(frozen=True, kw_only=True)
class Span(Settings):
    start: str | int | date | None = option(
        None, "First year or date (UTC).", year_or_date, "DATE", flags=("--from",), group="Selection"
    )
    end: str | int | date | None = option(
        None, "Last year or date (UTC), inclusive.", year_or_date, "DATE", flags=("--to",), group="Selection"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.start and self.end and period_bounds(str(self.start))[0] >= period_bounds(str(self.end))[1]:
            raise OptionError(f"--from {self.start} is later than --to {self.end}")


@dataclass(frozen=True, kw_only=True)
class Selection(Span):
    months: Sequence[int] | None = option(
        None, "Only these months, as in 12,1,2 or 11-3.", months, "LIST", group="Selection"
    )
    max_gap: float | None = option(
        None,
        "A longer step, in hours, is a gap. Without it: 3 h, or the median step if that is longer.",
        number(0.001, 1e5),
        "H",
        group="Selection",
    )
    qc: Literal["warn", "strict"] = choice(
        "warn", "Keep flagged values and warn, or leave them out.", "warn", "strict", group="Selection"
    )


@dataclass(frozen=True, kw_only=True)
class Constants(Settings):
    rho: float = option(1025.0, "Density of water, kg/m³.", number(900, 1300), group="Constants")
    gravity: float = option(9.80665, "Acceleration of gravity, m/s².", number(9, 11), group="Constants")
    year_hours: float = option(8766.0, "Length of a year, h.", number(8000, 9000), group="Constants")


@dataclass(frozen=True, kw_only=True)
class Jonswap(Constants):
    km: float = option(10.4, "Km in the mean period Tm = Km √(Hs/g).", number(5, 20), group="Constants")
    gamma_f: float = option(1.12, "Energy period over mean period.", number(0.8, 2), group="Constants")


@dataclass(frozen=True, kw_only=True)
class PeakRatio(Settings):
    peak_ratio: float = option(0.86, "Energy period over peak period.", number(0.5, 1.2), group="Constants")


@dataclass(frozen=True, kw_only=True)
class Air(Settings):
    air_density: float = option(1.225, "Density of air, kg/m³.", number(0.5, 2), group="Constants")


@dataclass(frozen=True, kw_only=True)
class Intervals(Settings):
    ci: bool = switch("Add intervals from resampling whole years.", group="Intervals")
    confidence: float = option(0.9, "Level of the intervals, as a fraction.", number(0.5, 0.99), group="Intervals")
    resamples: int = option(300, "Number of resamples.", whole(50, 20_000), "N", group="Intervals")
    seed: int = option(0, "Seed of the resampling.", whole(0, 2**32), "N", group="Intervals")


@dataclass(frozen=True, kw_only=True)
class Variable(Selection):
    variable: Literal["hs", "wind", "current"] = choice(
        "hs", "Wave height (m), wind speed (m/s) or current speed (m/s).", "hs", "wind", "current"
    )
    by: Literal["month", "season", "year"] | None = choice(None, "One result for each.", "month", "season", "year")
    anemometer_height: float | None = option(None, "Height of the wind sensor, m.", number(0.5, 500), "M")
    hub_height: float | None = option(None, "Scale the wind to this height, m.", number(0.5, 500), "M")
    shear: float = option(0.14, "Exponent of the wind's power law in height.", number(0, 0.6))
    bin: int | None = option(None, "Depth bin of an ADCP record; the first without it.", whole(1, 99), "N")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.hub_height and not self.anemometer_height:
            raise OptionError("--hub-height needs --anemometer-height: NDBC's sensors stand at about 4, 5 or 10 m")
        if self.anemometer_height and self.variable != "wind":
            raise OptionError("--anemometer-height and --hub-height belong to --variable wind")
        if self.bin and self.variable != "current":
            raise OptionError("--bin belongs to --variable current")


@dataclass(frozen=True, kw_only=True)
class Rating(Settings):
    cut_in: float = option(0.2, "Cut-in, as a quantile: the share of time below it.", number(0, 0.99), "Q")
    rated: float = option(0.9, "Rating, as a quantile; 0.9 is the 10 % rule.", number(0.01, 0.9999), "Q")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.cut_in >= self.rated:
            raise OptionError(f"--cut-in ({self.cut_in:g}) must be below --rated ({self.rated:g})")


@dataclass(frozen=True, kw_only=True)
class FitSettings(Variable, Rating, Intervals):
    dist: Literal["both", "gamma", "weibull"] = choice("both", "Distribution to fit.", "both", "gamma", "weibull")


@dataclass(frozen=True, kw_only=True)
class WavePower(Selection, PeakRatio, Constants):
    period: Literal["auto", "te", "dpd", "apd"] = choice(
        "auto",
        "Period behind the power: the best that each sample has, Te alone, 0.86 DPD, or APD as it stands.",
        *("auto", "te", "dpd", "apd"),
    )
    depth: float | None = option(None, "Water depth, m; deep water without it.", number(0.1, 12_000), "M")
    deep_water: bool = switch("Keep the deep-water formula, and use --depth only to check that it holds.")


@dataclass(frozen=True, kw_only=True)
class PowerSettings(Variable, WavePower, Air, Intervals):
    def __post_init__(self) -> None:
        super().__post_init__()
        if self.variable != "hs" and (self.depth or self.period != "auto"):
            raise OptionError("--depth and --period belong to waves; for a current's depth use --bin")


@dataclass(frozen=True, kw_only=True)
class StormModel(Selection, Jonswap, Intervals):
    lambda_: float | Literal["auto"] = option(
        "auto", "Storm shape λ, 0.4 to 4 (1 is a triangle), or auto.", number(*LAMBDA_RANGE, word="auto"), "X|auto"
    )
    h_crit: float | None = option(None, "Storm threshold, m; without it, --factor times the mean Hs.", _height, "M")
    factor: float = option(1.5, "Storm threshold as a multiple of the mean Hs.", number(0.5, 10))
    calm_hours: float = option(12.0, "Runs at most this many hours apart are one storm.", number(0, 1000), "H")
    min_duration: float = option(0.0, "Leave out storms shorter than this, h.", number(0, 1000), "H")
    method: Literal["weighted", "published"] | None = choice(
        None,
        "How the storm model is fitted; without it, weighted for persistence and published for extremes.",
        *("weighted", "published"),
    )
    base_model: Literal["mean", "regression"] = choice(
        "mean", "One mean base for all storms, or a base that depends on the peak.", "mean", "regression"
    )
    psi: float = option(0.73, "Narrow-bandedness ψ* of the spectrum.", number(0.1, 1), group="Constants")


@dataclass(frozen=True, kw_only=True)
class StormEnergy(WavePower, StormModel):
    power_law: Literal["site", "jonswap"] | None = choice(
        None, "Power from the record's periods (site, if it has any) or from Hs alone.", "site", "jonswap"
    )


@dataclass(frozen=True, kw_only=True)
class StormSettings(StormEnergy):
    thresholds: Sequence[float] | None = option(
        None, "Heights to report, m, as in 3,4.5; without it, round ones from the record.", several(_height), "LIST"
    )


@dataclass(frozen=True, kw_only=True)
class ExtremesSettings(StormModel):
    return_periods: Sequence[float] = option(
        (1.0, 10.0, 50.0, 100.0), "Return periods, years.", several(number(0.01, 10_000)), "LIST"
    )
    pareto_threshold: float | None = option(
        None, "Fit the Pareto law to the peaks above this, m; without it, to all storms.", _height, "M"
    )


@dataclass(frozen=True, kw_only=True)
class ScatterSettings(WavePower):
    hs_bin: float = option(0.5, "Bin of Hs, m.", number(0.05, 10), "M")
    te_bin: float = option(1.0, "Bin of Te, s.", number(0.1, 10), "S")


@dataclass(frozen=True, kw_only=True)
class YieldSettings(Selection, PeakRatio, Constants, Intervals):
    matrix: str | Path | None = option(
        None, "The device's power matrix: CSV, Hs (m) down, period (s) across, kW.", os.fspath, "FILE"
    )
    matrix_period: Literal["te", "tp", "tz"] | None = choice(
        None, "The matrix's period, if its corner cell does not say.", "te", "tp", "tz"
    )
    interpolate: bool = switch("Interpolate between the matrix's cells instead of taking the nearest.")
    rated_power: float | None = option(
        None, "The device's rating, kW; without it, the largest cell.", number(1e-3, 1e6), "KW"
    )
    shutdown: Sequence[float] | None = option(None, "Shutdown heights, m, as in 4,5,6.", several(_height), "LIST")
    restart_hours: float = option(
        0.0, "Hours that the sea must stay at or below the height before a restart.", number(0, 1000), "H"
    )


@dataclass(frozen=True, kw_only=True)
class WindowSettings(Selection):
    hours: float = option(12.0, "Length of the job, h.", number(0.1, 2000), "H")
    max_hs: float = option(1.5, "Highest Hs that the job allows, m.", _height, "M")
    max_wind: float | None = option(None, "Highest wind that the job allows, m/s at the sensor.", number(0.1, 75), "V")


@dataclass(frozen=True, kw_only=True)
class CompareSettings(YieldSettings, StormEnergy, Rating):
    shutdown: Sequence[float] = option((5.0,), "Shutdown heights, m; a row for each.", several(_height), "LIST")


@dataclass(frozen=True, kw_only=True)
class ReportSettings(WindowSettings, CompareSettings):
    shutdown: Sequence[float] = option(
        (5.0,), "Shutdown heights, m; the opening figures use the lowest.", several(_height), "LIST"
    )
    ci: bool = option(True, "Add intervals from resampling whole years.", bool, "", group="Intervals")


@dataclass(frozen=True, kw_only=True)
class ShapeCalc(Rating):
    shape: Sequence[float] = option(REQUIRED, "Shape; a list gives a row each.", several(number(0.1, 1000)), "LIST")
    order: float = option(2.0, "Power goes as X to this: 2 for waves, 3 for wind and currents.", number(0.5, 6), "M")


@dataclass(frozen=True, kw_only=True)
class GammaCalc(ShapeCalc):
    rate: float = option(1.0, "Rate, 1/scale: 1/m for waves, s/m for speeds.", number(1e-6, 1e6))


@dataclass(frozen=True, kw_only=True)
class WeibullCalc(ShapeCalc):
    scale: float = option(1.0, "Scale: m for waves, m/s for speeds.", number(1e-6, 1e6))


@dataclass(frozen=True, kw_only=True)
class EpsCalc(Jonswap):
    u: float = option(REQUIRED, "Shape of the tail Weibull.", number(0.2, 10))
    w: float = option(REQUIRED, "Scale of the tail Weibull, m.", number(1e-4, 100), "M")
    h_l: float = option(0.0, "Lower bound of the tail Weibull, m.", number(0, 50), "M")
    base: float = option(REQUIRED, "Mean base of the storms, h.", number(0.01, 1e6), "H")
    lambda_: float = option(PAPER_LAMBDA, "Storm shape λ, 0.4 to 4; the base must be this λ's.", number(*LAMBDA_RANGE))
    thresholds: Sequence[float] = option(REQUIRED, "Heights, m, as in 3,4.5.", several(_height), "LIST")


@dataclass(frozen=True, kw_only=True)
class WaveCalc(PeakRatio, Constants):
    height: float | None = option(None, "Regular wave: crest-to-trough height, m.", number(0, 50), "M")
    period: float | None = option(None, "Regular wave: period, s.", number(0.1, 100), "S")
    below: float | None = option(None, "Regular wave: give the orbit this far below the surface, m.", number(0, 12_000))
    hs: float | None = option(None, "Sea state: significant height, m.", number(0, 50), "M")
    tp: float | None = option(None, "Sea state: peak period, s.", number(0.1, 100), "S")
    te: float | None = option(None, "Sea state: energy period, s.", number(0.1, 100), "S")
    depth: float | None = option(None, "Water depth, m; deep water without it.", number(0.1, 12_000), "M")

    def __post_init__(self) -> None:
        super().__post_init__()
        given = {name for name in ("height", "period", "below", "hs", "tp", "te") if getattr(self, name) is not None}
        if given not in ({"height", "period"}, {"height", "period", "below"}, {"hs", "tp"}, {"hs", "te"}):
            raise OptionError(
                "give --height and --period for a regular wave, or --hs with --tp or --te for a sea state"
            )
        if self.below is not None and self.depth is not None and self.below > self.depth:
            raise OptionError(f"--below ({self.below:g} m) is deeper than --depth ({self.depth:g} m)")


@dataclass(frozen=True, kw_only=True)
class StreamCalc(Air, Constants):
    speed: Sequence[float] = option(REQUIRED, "Speed, m/s; a list gives a row each.", several(number(0, 150)), "LIST")
    fluid: Literal["water", "air"] = choice("water", "Tidal stream or wind.", "water", "air")
    area: float | None = option(None, "Swept area, m².", number(1e-3, 1e6), "M2")


def _address(value: Any) -> str:
    parts = urlsplit(str(value))
    if parts.scheme not in ("http", "https") or not parts.hostname or not re.fullmatch(r"[!-~]+", str(value)):
        raise ValueError("an http or https address")
    if not re.fullmatch(r"(\[.*\]|[^:\[\]]*)(:\d{1,5})?", parts.netloc.rpartition("@")[2]):
        raise ValueError("an address with a numeric port")
    return str(value)


def _position(value: Any) -> tuple[float, float]:
    try:
        latitude, longitude = value.split(",") if isinstance(value, str) else value
        return number(-90, 90)(latitude), number(-180, 360)(longitude)
    except ValueError:
        raise ValueError("LAT,LON in degrees north and east, as in 37.7,-122.8") from None


@dataclass(frozen=True, kw_only=True)
class IngestSettings(ReadSettings):
    replace: bool = switch("Let these files replace all stored values over their span of time, whatever their names.")


@dataclass(frozen=True, kw_only=True)
class NetworkSettings(StoreSettings):
    base_url: str = option(
        "https://www.ndbc.noaa.gov/data/",
        "NDBC's data folder, or a mirror.",
        _address,
        "URL",
        group="Network",
        envvar="WAVECF_BASE_URL",
    )
    timeout: float = option(30.0, "Seconds to wait for the server.", number(0.05, 600), "S", group="Network")
    retries: int = option(4, "Further tries after a passing failure.", whole(0, 10), "N", group="Network")
    refresh: bool = switch("Ask for everything again, whatever the cache holds.", group="Network")


@dataclass(frozen=True, kw_only=True)
class FetchSettings(Span, NetworkSettings):
    spectra: bool = switch("Fetch the wave spectra too.")


@dataclass(frozen=True, kw_only=True)
class StationSearch(NetworkSettings):
    search: str | None = option(None, "Find NDBC's stations whose id, name or type has these words.", _name, "TEXT")
    near: tuple[float, float] | None = option(
        None, "Find NDBC's stations nearest to this, °N and °E.", _position, "LAT,LON"
    )
    limit: int = option(10, "How many of the nearest to list.", whole(1, 100_000), "N")
