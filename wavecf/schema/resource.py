"""The results on the resource: `fit`, `power`, `scatter` and `directions`."""

from dataclasses import replace

from wavecf.schema.common import (
    CALM_SHARE,
    DEPTH_M,
    ENERGY_MWH_PER_M,
    MAX_HS_M,
    MEAN_HS_M,
    OBSERVED_HOURS,
    PERIODS,
    SAMPLES,
    TIME_SHARE,
)
from wavecf.schema.declaration import VARIABLE_UNIT, Column, Table
from wavecf.schema.record import VALUE

DISTRIBUTION = Column(
    "distribution", "Distribution", "", "gamma or weibull for a fit, and measured for the samples themselves."
)
SHAPE = Column("shape", "Shape", "", "The distribution's shape parameter.", decimals=3, has_interval=True)
SCALE = Column("scale", "Scale", VARIABLE_UNIT, "The distribution's scale parameter.", decimals=3, has_interval=True)
LOCATION = Column(
    "location", "Location", VARIABLE_UNIT, "The value at which the distribution starts.", decimals=3, has_interval=True
)
RELATIVE_DEVIATION = Column(
    "relative_deviation",
    "Relative deviation",
    "%",
    "The variable's standard deviation over its mean.",
    decimals=1,
    has_interval=True,
)
RELATIVE_POWER_DEVIATION = Column(
    "relative_power_deviation",
    "Relative power deviation",
    "%",
    "The power's standard deviation over its mean. Lower is steadier.",
    decimals=1,
    has_interval=True,
)
RELATIVE_POWER_DEVIATION_CUT_IN = Column(
    "relative_power_deviation_cut_in",
    "Relative power deviation, cut-in",
    "%",
    "The same, with no power below the cut-in.",
    decimals=1,
    has_interval=True,
)
CAPACITY_FACTOR = Column(
    "capacity_factor",
    "Capacity factor",
    "%",
    "An ideal generator's mean power, unclipped, over its rating, as Savenkov defines it. There is no power below the "
    "cut-in, except in the published gamma's.",
    decimals=1,
    has_interval=True,
)
CAPACITY_FACTOR_CLIPPED = Column(
    "capacity_factor_clipped",
    "Capacity factor, clipped",
    "%",
    "The same, with the power held at the rating, and none below the cut-in. Size a machine by this one. With `--by`, "
    "each group has a cut-in and a rating of its own, so it does not compare the groups.",
    decimals=1,
    has_interval=True,
)
AT_OVERALL_RATING = Column(
    "capacity_factor_at_overall_rating",
    "Capacity factor at the overall rating",
    "%",
    "With `--by`, the clipped capacity factor of one generator, whose cut-in and rating are those of all the groups' "
    "measured values together. Compare the groups by this one.",
    decimals=1,
    has_interval=True,
)
CUT_IN = Column(
    "cut_in",
    "Cut-in",
    VARIABLE_UNIT,
    "The value below which the ideal generator stands idle.",
    decimals=2,
    has_interval=True,
)
RATED = Column(
    "rated", "Rating", VARIABLE_UNIT, "The value at which it reaches its rating.", decimals=2, has_interval=True
)
DEPENDABILITY = (
    RELATIVE_DEVIATION,
    RELATIVE_POWER_DEVIATION,
    RELATIVE_POWER_DEVIATION_CUT_IN,
    CAPACITY_FACTOR,
    CAPACITY_FACTOR_CLIPPED,
    CUT_IN,
    RATED,
)
"""What `models.capacity.dependability` gives."""
MEAN_KW_PER_M = Column(
    "mean_kw_per_m", "Mean power", "kW/m", "The mean wave power through a metre of crest.", has_interval=True
)
ANNUAL_ENERGY_MWH_PER_M = Column(
    "annual_energy_mwh_per_m",
    "Energy a year",
    "MWh/m",
    "The energy that passes a metre of crest in a year.",
    has_interval=True,
)
BETZ_LIMIT_W_PER_M2 = Column(
    "betz_limit_w_per_m2",
    "Betz limit",
    "W/m²",
    "The most that a turbine could take: 16/27 of the power.",
    has_interval=True,
)
MONTHS_COVERED = Column(
    "months_covered", "Months covered", "", "How many of the year's twelve months have enough data.", decimals=0
)
ENERGY_SHARE = Column("energy_share", "Share of energy", "%", "The share of the waves' energy.", decimals=1)

_OF_A_FIT = (
    DISTRIBUTION,
    SHAPE,
    SCALE,
    *DEPENDABILITY,
    Column(
        "ks",
        "KS distance",
        "",
        "The Kolmogorov–Smirnov distance between the fit and the samples. Lower is better.",
        decimals=4,
    ),
    Column("aic", "AIC", "", "Akaike's information criterion. Lower is better. A shifted fit has none.", decimals=0),
    Column("ks_rank", "Rank by KS", "", "The fit's place in its table by that distance.", decimals=0),
    Column("aic_rank", "Rank by AIC", "", "The fit's place in its table by that criterion.", decimals=0),
    CALM_SHARE,
    SAMPLES,
    OBSERVED_HOURS,
)


def shifted_name(family: str) -> str:
    """What people are shown for a row of the table `shifted`."""
    return f"shifted {family}"


FIT_TABLES = (
    Table(
        "fit",
        "The parameters, deviations and capacity factors of each distribution, as published and as measured.",
        (*_OF_A_FIT, AT_OVERALL_RATING),
    ),
    Table(
        "shifted",
        "The same for each distribution with a location, which follows a sea better.",
        (*_OF_A_FIT, LOCATION, AT_OVERALL_RATING),
    ),
)
PERCENTILES = {
    level: Column(f"percentile_{level}", f"{level} %", "", f"The value that is not passed for {level} % of the time.")
    for level in (10, 50, 90, 99)
}
_STATISTICS = Table(
    "statistics",
    "The mean, the percentiles and the extremes of each variable, with each month given its share of the year.",
    (
        Column(
            "variable",
            "Variable",
            "",
            "hs, te, power and, from spectra, spectral_width; or wind or current, and power.",
        ),
        Column("mean", "Mean", "", "The mean over time."),
        Column("standard_deviation", "Standard deviation", "", "The standard deviation over time."),
        Column("minimum", "Lowest", "", "The lowest value recorded."),
        *PERCENTILES.values(),
        Column("maximum", "Highest", "", "The highest value recorded."),
        Column("unit", "Unit", "", "The unit of the row's figures."),
        OBSERVED_HOURS,
    ),
)
POWER_TABLES = (
    Table(
        "estimates",
        "The mean power and its standard deviation by each method; in kW/m for waves, else in W/m².",
        (
            Column("method", "Method", "", "How the mean and the deviation were estimated."),
            MEAN_KW_PER_M,
            Column(
                "std_kw_per_m", "Standard deviation", "kW/m", "The wave power's standard deviation.", has_interval=True
            ),
            Column(
                "mean_w_per_m2",
                "Mean power",
                "W/m²",
                "The mean power of the wind or the current through a square metre.",
                has_interval=True,
            ),
            Column("std_w_per_m2", "Standard deviation", "W/m²", "That power's standard deviation.", has_interval=True),
            Column(
                "mean_error", "Error of mean", "%", "How far this method's mean is above the measured one.", decimals=1
            ),
            Column(
                "std_error",
                "Error of deviation",
                "%",
                "How far its standard deviation is above the measured one.",
                decimals=1,
            ),
        ),
    ),
    Table(
        "summary",
        "The annual mean power, and the energy of a year; in MWh/m for waves, else in kWh/m².",
        (
            Column(
                "annual_mean_kw_per_m",
                "Annual mean power",
                "kW/m",
                "The mean power, with each month given its share of the year.",
                has_interval=True,
            ),
            ANNUAL_ENERGY_MWH_PER_M,
            Column(
                "annual_mean_w_per_m2",
                "Annual mean power",
                "W/m²",
                "The mean power, with each month given its share of the year.",
                has_interval=True,
            ),
            Column(
                "annual_energy_kwh_per_m2",
                "Energy a year",
                "kWh/m²",
                "The energy that passes a square metre in a year.",
                has_interval=True,
            ),
            BETZ_LIMIT_W_PER_M2,
            OBSERVED_HOURS,
            MONTHS_COVERED,
        ),
    ),
    Table(
        "terms",
        "Each term of the perturbation expansion.",
        (
            Column("moment", "Moment", "", "Whether the term belongs to the power's mean or to its mean square."),
            Column("term", "Term", "", "The term. A prime marks a departure from the mean."),
            Column("order", "Order", "", "The number of departures that are multiplied in it.", decimals=0),
            replace(VALUE, meaning="Its value, in the unit of the power or of its square."),
            Column("share", "Share", "%", "Its share of the sum of the terms.", decimals=1),
        ),
    ),
    Table(
        "variability",
        "How much the power varies between samples, months, seasons and years.",
        (
            Column(
                "coefficient_of_variation",
                "Coefficient of variation",
                "",
                "The power's standard deviation over its mean.",
                decimals=2,
            ),
            Column(
                "monthly_index",
                "Monthly index",
                "",
                "The richest month's mean power less the poorest's, over the annual mean.",
                decimals=2,
            ),
            Column("seasonal_index", "Seasonal index", "", "The same for the four seasons.", decimals=2),
            Column(
                "year_to_year_index",
                "Year-to-year index",
                "",
                "The standard deviation of the years' mean powers, over their mean.",
                decimals=2,
            ),
            Column(
                "whole_years",
                "Years with all months",
                "",
                "The number of years that have all twelve months.",
                decimals=0,
            ),
        ),
    ),
    PERIODS,
    _STATISTICS,
)
SCATTER_TABLES = (
    Table(
        "scatter",
        "The time (h) and the energy (MWh/m) in each bin of Hs and Te.",
        (
            Column("hs_from_m", "Hs from", "m", "The bin's lowest Hs, which belongs to it.", decimals=2),
            Column("hs_to_m", "Hs to", "m", "The Hs at which the next bin begins.", decimals=2),
            Column(
                "te_from_s", "Te from", "s", "The bin's shortest Te. Empty for calms that have no period.", decimals=1
            ),
            Column("te_to_s", "Te to", "s", "The Te at which the next bin begins.", decimals=1),
            Column("hours", "Time", "h", "The time in the bin, over the whole record.", decimals=0),
            Column("hours_per_year", "Time", "h/year", "The time in the bin in a year.", decimals=0),
            TIME_SHARE,
            ENERGY_MWH_PER_M,
            Column("energy_mwh_per_m_per_year", "Energy", "MWh/m a year", "That energy in a year."),
            ENERGY_SHARE,
            Column("ice_hours_per_year", "Under ice", "h/year", "The part of the bin's time that is ice.", decimals=0),
            Column(
                "months_lacking",
                "Months lacking",
                "",
                "How many of these months the record has little or nothing for.",
                decimals=0,
            ),
            replace(DEPTH_M, meaning="The depth that the energy is for. Empty for deep water."),
        ),
    ),
    PERIODS,
)
DIRECTIONS_TABLES = (
    Table(
        "sectors",
        "The shares of time and energy, and the mean and highest Hs (m), in each sector.",
        (
            Column("sector_deg", "From", "°", "The direction at the sector's middle.", decimals=1),
            TIME_SHARE,
            ENERGY_SHARE,
            MEAN_HS_M,
            MAX_HS_M,
        ),
    ),
    Table(
        "summary",
        "The mean directions (°) and, from spectra, the spectral width and the directionality.",
        (
            Column(
                "mean_direction_deg",
                "Mean direction, by time",
                "°",
                "The mean direction that waves come from, weighted by time.",
                decimals=0,
            ),
            Column("power_direction_deg", "Mean direction, by power", "°", "The same, weighted by power.", decimals=0),
            Column(
                "spectral_width", "Spectral width", "", "The mean spectral width, ε0. It needs spectra.", decimals=2
            ),
            Column(
                "directionality",
                "Directionality",
                "",
                "The share of the power that crosses the best-placed plane. It needs directional spectra.",
                decimals=2,
            ),
            Column(
                "max_power_direction_deg",
                "Direction of most power",
                "°",
                "The direction that this plane faces.",
                decimals=0,
            ),
            OBSERVED_HOURS,
        ),
    ),
)
