"""The figures that sites are compared by, in `compare`, `map` and the report's opening.

A new figure needs one entry at the end of `SITE_FIGURES`, and its value in the calculation that the entry names.
"""

from dataclasses import KW_ONLY, dataclass, replace
from enum import Enum, auto
from typing import Literal

from wavecf.schema import common, device, record, resource, storms
from wavecf.schema.declaration import Column, Table, interval_names


class Calculation(Enum):
    """Figures that share their work. `analyses.site_figures.CALCULATIONS` has the function of each."""

    OF_RECORD = auto()
    MONTHS = auto()
    POWER = auto()
    STEADINESS = auto()
    STORMS = auto()
    SHUTDOWNS = auto()
    DESIGN_SEA = auto()
    GROSS = auto()
    NET = auto()
    REPAIRS = auto()


class Topic(Enum):
    """The terminal shows a table for each, under this title."""

    RESOURCE = "Resource"
    STEADINESS = "Steadiness, as measured"
    STORMS = "Storms"
    DEVICE = "Device"
    SHUTDOWN = "Shutting down"
    """Its figures differ between the shutdown heights."""


class Needs(Enum):
    """What must be given for a figure."""

    RECORD = auto()
    MATRIX = auto()
    COSTS = auto()
    FAILURES = auto()


@dataclass(frozen=True)
class SiteFigure:
    column: Column
    calculation: Calculation
    topic: Topic
    _: KW_ONLY
    needs: Needs = Needs.RECORD
    smallest_first: bool = False
    """Which way `--sort` ranks it."""
    dtype: Literal["float64", "int64", "Int64"] = "float64"
    is_rare: bool = False
    """Whether it is empty or zero at most sites, so that people are shown it only if some site has it."""
    plot_title: str | None = None
    """The figures that have one are those that `compare` plots, and that `map` shows and plots by default."""

    @property
    def name(self) -> str:
        return self.column.name

    def names(self, *, with_interval: bool) -> tuple[str, ...]:
        """Its columns in a table."""
        return (self.name, *interval_names(self.name)) if with_interval and self.column.has_interval else (self.name,)


_MISSED_SHARE = Column(
    "missed_share",
    "Share missed",
    "%",
    "The share of the waves' energy that passes meanwhile.",
    decimals=1,
    has_interval=True,
)
_HS_50Y = Column(
    "hs_50y_m",
    "50-year Hs",
    "m",
    "The Hs that is passed once in 50 years, by the storm model.",
    decimals=1,
    has_interval=True,
)
_HS_50Y_PARETO = replace(
    _HS_50Y, name="hs_50y_pareto_m", label="50-year Hs, Pareto", meaning="The same by the Pareto fit, as a check."
)
DEVICE_CAPACITY_FACTOR = replace(
    device.CAPACITY_FACTOR, name="device_capacity_factor", label="Device's gross capacity factor"
)
_DEPTH = replace(common.DEPTH_M, meaning="The depth that the power is for. Empty for deep water.")
_STEP_YEAR = replace(
    record.STEP_YEAR, meaning="The first year after a step that draws a warning. Empty if there is none."
)
_P90 = Column(
    "p90_energy_mwh",
    "Net P90 yield",
    "MWh/year",
    "The P90 of the mean net energy a year over the project's life.",
    decimals=1,
)

SITE_FIGURES = (
    SiteFigure(common.OBSERVED_YEARS, Calculation.OF_RECORD, Topic.RESOURCE),
    SiteFigure(common.MEAN_HS_M, Calculation.OF_RECORD, Topic.RESOURCE),
    SiteFigure(resource.MEAN_KW_PER_M, Calculation.POWER, Topic.RESOURCE, plot_title="Wave power"),
    SiteFigure(resource.ANNUAL_ENERGY_MWH_PER_M, Calculation.POWER, Topic.RESOURCE),
    SiteFigure(resource.MONTHS_COVERED, Calculation.MONTHS, Topic.RESOURCE, dtype="int64"),
    SiteFigure(resource.CAPACITY_FACTOR, Calculation.STEADINESS, Topic.STEADINESS),
    SiteFigure(resource.CAPACITY_FACTOR_CLIPPED, Calculation.STEADINESS, Topic.STEADINESS, plot_title="Steadiness"),
    SiteFigure(resource.RELATIVE_POWER_DEVIATION, Calculation.STEADINESS, Topic.STEADINESS),
    SiteFigure(storms.STORMS_PER_YEAR, Calculation.STORMS, Topic.STORMS),
    SiteFigure(device.DOWNTIME_H_PER_YEAR, Calculation.SHUTDOWNS, Topic.SHUTDOWN, plot_title="Downtime"),
    SiteFigure(_MISSED_SHARE, Calculation.SHUTDOWNS, Topic.SHUTDOWN),
    SiteFigure(_HS_50Y, Calculation.DESIGN_SEA, Topic.STORMS, plot_title="Extreme seas"),
    SiteFigure(_HS_50Y_PARETO, Calculation.DESIGN_SEA, Topic.STORMS),
    SiteFigure(common.MAX_HS_M, Calculation.OF_RECORD, Topic.STORMS),
    SiteFigure(device.MEAN_POWER_KW, Calculation.GROSS, Topic.DEVICE, needs=Needs.MATRIX),
    SiteFigure(device.ANNUAL_ENERGY_MWH, Calculation.GROSS, Topic.DEVICE, needs=Needs.MATRIX),
    SiteFigure(DEVICE_CAPACITY_FACTOR, Calculation.GROSS, Topic.DEVICE, needs=Needs.MATRIX),
    SiteFigure(device.NET_ENERGY_MWH, Calculation.NET, Topic.SHUTDOWN, needs=Needs.MATRIX, plot_title="Net yield"),
    SiteFigure(_DEPTH, Calculation.POWER, Topic.RESOURCE, is_rare=True),
    SiteFigure(common.ICE_SHARE, Calculation.OF_RECORD, Topic.RESOURCE, is_rare=True),
    SiteFigure(_STEP_YEAR, Calculation.OF_RECORD, Topic.RESOURCE, dtype="Int64", is_rare=True),
    SiteFigure(_P90, Calculation.NET, Topic.SHUTDOWN, needs=Needs.MATRIX),
    SiteFigure(
        device.LCOE_PER_MWH,
        Calculation.NET,
        Topic.SHUTDOWN,
        needs=Needs.COSTS,
        smallest_first=True,
        plot_title="Cost of a MWh",
    ),
    SiteFigure(device.AVAILABILITY, Calculation.REPAIRS, Topic.DEVICE, needs=Needs.FAILURES, plot_title="Availability"),
)
FIGURE_NAMED = {figure.name: figure for figure in SITE_FIGURES}

_COLUMNS = (device.SHUTDOWN_M, *(figure.column for figure in SITE_FIGURES))
COMPARE_TABLES = (
    Table("compare", "The power (kW/m), steadiness, storms and yield, for each station and shutdown height.", _COLUMNS),
)
MAP_TABLES = (
    Table(
        "map",
        "The position (°N, °E) and the figures of `compare`, for each sea point and shutdown height.",
        (common.LATITUDE, common.LONGITUDE, *_COLUMNS),
    ),
)
