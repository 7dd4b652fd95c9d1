"""The results on the record itself: `info`, `export`, `extend` and `trends`."""

from dataclasses import replace

from wavecf.schema.common import (
    CALM_SHARE,
    DEPTH_M,
    END,
    ICE_SHARE,
    INDEX,
    LATITUDE,
    LONGITUDE,
    MAX_HS_M,
    MEAN_HS_M,
    MONTH,
    OBSERVED_HOURS,
    ROWS,
    SAMPLES,
    START,
    WAVE_SAMPLES,
    YEAR,
)
from wavecf.schema.declaration import Column, Table

COVERAGE = Column("coverage", "Coverage", "%", "The share of the time that has wave heights.", decimals=1)
VARIABLE = Column("variable", "Variable", "", "The quantity that the row concerns.")
VALUE = Column("value", "Value", "", "Its first value.")
STEP_YEAR = Column("step_year", "Year of a step", "", "The first year after the likeliest step.", decimals=0)

INFO_TABLES = (
    Table(
        "record",
        "The record's span, coverage, mean and highest Hs (m), position and depth (m).",
        (
            START,
            END,
            ROWS,
            WAVE_SAMPLES,
            OBSERVED_HOURS,
            COVERAGE,
            MEAN_HS_M,
            MAX_HS_M,
            CALM_SHARE,
            Column("median_step_h", "Median step", "h", "The median time between wave samples.", decimals=2),
            Column("variables", "Variables", "", "The quantities that have values."),
            LATITUDE,
            LONGITUDE,
            DEPTH_M,
            Column("provider", "Provider", "", "The provider that the files were recognised as."),
            ICE_SHARE,
        ),
    ),
    Table(
        "coverage",
        "The hours with wave heights in each month of each year.",
        (
            YEAR,
            MONTH,
            OBSERVED_HOURS,
            COVERAGE,
        ),
    ),
    Table(
        "flags",
        "Each run of flagged values.",
        (
            VARIABLE,
            Column("flag", "Flag", "", "The kind of fault: spike, stuck, dead, doubtful or impossible."),
            replace(START, meaning="The time of the run's first sample."),
            replace(END, meaning="The time of its last sample."),
            SAMPLES,
            VALUE,
        ),
    ),
    Table(
        "columns",
        "How each column of the files was read.",
        (
            Column("column", "Column", "", "The column's name in the file.", is_name=True),
            Column("read_as", "Read as", "", "Its name in wavecf."),
            Column("unit", "Unit", "", "The unit that it was taken to have."),
            Column("why", "Why", "", "What told wavecf its meaning."),
            Column("analysed", "Analysed", "", "Whether the analyses use it. Otherwise it is only kept."),
        ),
    ),
)
EXPORT_TABLES = (Table("series", "The clean series, in SI units with UTC times.", ()),)


def _agreement(unit: str) -> tuple[Column, ...]:
    return (
        VARIABLE,
        Column("pairs", "Pairs", "", "The number of the reference's steps that were also measured.", decimals=0),
        Column(
            f"bias_{unit}",
            "Bias",
            unit,
            "The reference's mean less the measured mean, before the correction.",
            decimals=2,
        ),
        Column(
            f"rmse_{unit}",
            "RMS error",
            unit,
            "The root mean square of the differences, before the correction.",
            decimals=2,
        ),
        Column(
            "scatter_index",
            "Scatter index",
            "%",
            "The standard deviation of the differences, over the measured mean.",
            decimals=1,
        ),
        Column("correlation", "Correlation", "", "The correlation of the reference with the measurement.", decimals=2),
        Column("slope", "Slope", "", "The corrected value is this times the reference's, plus the offset.", decimals=3),
        Column("offset", "Offset", "", "The offset of that line, in the variable's unit.", decimals=2),
    )


EXTEND_TABLES = (
    Table("series", "The long series of Hs (m) and periods (s), corrected to the site.", ()),
    Table(
        "agreement",
        "How the reference's heights (m) compare with the measured ones, and the line that corrects them.",
        _agreement("m"),
    ),
    Table("period_agreement", "The same for each period (s).", _agreement("s")),
    Table(
        "summary",
        "The overlap (days), the best lag (h), and the mean Hs (m) measured and in the long run.",
        (
            Column("reference", "Reference", "", "The reference's name."),
            Column("overlap_days", "Overlap", "days", "The time that the two have in common.", decimals=0),
            Column("reference_years", "Series", "years", "The length of the series.", decimals=1),
            Column(
                "best_lag_h",
                "Lag of the best correlation",
                "h",
                "How far the measurement's clock seems ahead of the reference's.",
                decimals=0,
            ),
            Column(
                "power_bias",
                "Power over the measured, in the overlap",
                "%",
                "How far the series' power is above the measured power, where they overlap.",
                decimals=1,
            ),
            Column(
                "measured_mean_hs_m",
                "Mean Hs measured in the overlap",
                "m",
                "The measured mean Hs in the overlap.",
                decimals=2,
            ),
            Column("long_mean_hs_m", "Mean Hs of the series", "m", "The series' mean Hs.", decimals=2),
            Column(
                "extension_error",
                "Error of its mean power",
                "%",
                "The standard deviation of the series' mean power that the extension causes.",
                decimals=1,
            ),
        ),
    ),
)
TRENDS_TABLES = (
    Table(
        "trends",
        "The trend in a decade and the likeliest step, as fractions, for Hs, Te and the power.",
        (
            VARIABLE,
            Column("years", "Years", "", "The number of years that count.", decimals=0),
            Column(
                "slope_per_decade",
                "Trend a decade",
                "%",
                "The trend: the change in ten years.",
                decimals=1,
                has_interval=True,
            ),
            Column(
                "slope_p_value",
                "Trend's p",
                "",
                "The chance of so clear a trend in a steady climate, by Kendall's test.",
            ),
            STEP_YEAR,
            Column(
                "step", "Step", "%", "How far the years after the likeliest step are above those before it.", decimals=1
            ),
            Column("step_p_value", "Step's p", "", "The chance of so clear a step in a steady climate."),
        ),
    ),
    Table(
        "years",
        "Each year's mean over the usual one for its observed times.",
        (
            VARIABLE,
            YEAR,
            INDEX,
            OBSERVED_HOURS,
            Column("counted", "Counted", "", "Whether the year has enough data to enter the tests."),
        ),
    ),
)
