"""The results on storms: `storms`, `extremes` and `contours`."""

from dataclasses import replace

from wavecf.schema.common import END, ENERGY_MWH_PER_M, MAX_HS_M, MEAN_HS_M, OBSERVED_YEARS, PERIODS, START
from wavecf.schema.declaration import Column, Table

THRESHOLD_M = Column(
    "threshold_m", "Hs above", "m", "The height, such as the one at which a machine shuts down.", decimals=2
)
MODEL_PERSISTENCE_H = Column(
    "model_persistence_h",
    "Model persistence",
    "h",
    "The mean time above the height, for a storm that passes it, by the storm model.",
    decimals=1,
    has_interval=True,
)
MODEL_MISSED_ENERGY_MWH_PER_M = Column(
    "model_missed_energy_mwh_per_m",
    "Model missed",
    "MWh/m",
    "The mean energy of the waves in that time, by the storm model.",
    has_interval=True,
)
RETURN_PERIOD_Y = Column(
    "return_period_y",
    "Return period",
    "years",
    "The mean time between storms that pass the height, by the storm model.",
    has_interval=True,
)
MODEL_STORMS_PER_YEAR = Column(
    "model_storms_per_year",
    "Model storms a year",
    "",
    "The number of storms a year that pass the height, by the storm model.",
    has_interval=True,
)
MODEL_DOWNTIME_H_PER_YEAR = Column(
    "model_downtime_h_per_year",
    "Model downtime",
    "h/year",
    "The time above the height in a year, by the storm model.",
    has_interval=True,
)
MODEL_MISSED_ENERGY_MWH_PER_M_PER_YEAR = Column(
    "model_missed_energy_mwh_per_m_per_year",
    "Model missed",
    "MWh/m a year",
    "The energy of the waves in that time, by the storm model.",
    has_interval=True,
)
H_CRIT_M = Column("h_crit_m", "Storm threshold h_crit", "m", "The Hs above which the sea is a storm.", decimals=2)
STORMS = Column("storms", "Storms", "", "The number of storms in the record.", decimals=0)
STORMS_PER_YEAR = Column(
    "storms_per_year", "Storms a year", "", "The number of storms in a year.", decimals=1, has_interval=True
)
LAMBDA = Column("lambda", "Storm shape λ", "", "The storms' shape λ in Arena's model.", decimals=2, has_interval=True)
MEAN_BASE_H = Column(
    "mean_base_h",
    "Mean base",
    "h",
    "The mean base of the equivalent power storms in Arena's model.",
    decimals=1,
    has_interval=True,
)
U = Column("u", "Tail shape u", "", "The shape of the Weibull tail in Arena's model.", decimals=3, has_interval=True)
W_M = Column("w_m", "Tail scale w", "m", "The scale of that tail.", decimals=3, has_interval=True)
H_L_M = Column("h_l_m", "Tail lower bound h_l", "m", "The lower bound of that tail.", decimals=3, has_interval=True)
PERSISTENCE_ERROR = Column(
    "persistence_error",
    "Persistence error",
    "%",
    "The mean relative error of the persistence by Arena's model.",
    decimals=1,
)
METHOD = Column("method", "Method", "", "The storm model that the figures are from.")
_DESIGN_PERIOD = replace(RETURN_PERIOD_Y, meaning="The return period.", has_interval=False)
HS_M = Column("hs_m", "Hs", "m", "The significant wave height.", decimals=2)
PERIOD_S = Column("period_s", "Period", "s", "The period.", decimals=2)
_PEAK_TIME = Column("peak_time", "Peak", "UTC", "The time of the storm's highest Hs.")
_PEAK_HS_M = Column("peak_hs_m", "Peak Hs", "m", "The storm's highest Hs.", decimals=2)

STORMS_TABLES = (
    Table(
        "persistence",
        "The time (h) and the energy (MWh/m) above each height, observed and modelled.",
        (
            THRESHOLD_M,
            replace(STORMS, meaning="The number of recorded storms that pass the height."),
            Column(
                "observed_persistence_h",
                "Observed persistence",
                "h",
                "The mean time above the height, for a storm that passes it, as observed.",
                decimals=1,
                has_interval=True,
            ),
            MODEL_PERSISTENCE_H,
            Column(
                "observed_missed_energy_mwh_per_m",
                "Observed missed",
                "MWh/m",
                "The mean energy of the waves in that time, as observed.",
                has_interval=True,
            ),
            MODEL_MISSED_ENERGY_MWH_PER_M,
            RETURN_PERIOD_Y,
            Column(
                "observed_storms_per_year",
                "Observed storms a year",
                "",
                "The number of storms a year that pass the height, as observed.",
                has_interval=True,
            ),
            Column(
                "observed_downtime_h_per_year",
                "Observed downtime",
                "h/year",
                "The time above the height in a year, as observed.",
                has_interval=True,
            ),
            Column(
                "observed_missed_energy_mwh_per_m_per_year",
                "Observed missed",
                "MWh/m a year",
                "The energy of the waves in that time, as observed.",
                has_interval=True,
            ),
            Column(
                "observed_missed_share",
                "Observed share missed",
                "%",
                "That energy's share of the year's, as observed.",
                decimals=1,
                has_interval=True,
            ),
            MODEL_STORMS_PER_YEAR,
            MODEL_DOWNTIME_H_PER_YEAR,
            MODEL_MISSED_ENERGY_MWH_PER_M_PER_YEAR,
            Column(
                "model_missed_share",
                "Model share missed",
                "%",
                "That energy's share of the year's, by the storm model.",
                decimals=1,
                has_interval=True,
            ),
            Column(
                "few_storms",
                "Under ten storms",
                "",
                "Whether fewer than ten storms pass the height, so that the observed figures are rough.",
            ),
        ),
    ),
    Table(
        "summary",
        "The storm threshold (m), the number of storms, and the models' parameters.",
        (
            H_CRIT_M,
            STORMS,
            Column(
                "incomplete_storms", "Storms at a gap", "", "The number of storms that hold or touch a gap.", decimals=0
            ),
            STORMS_PER_YEAR,
            LAMBDA,
            MEAN_BASE_H,
            U,
            W_M,
            H_L_M,
            Column(
                "base_exponent",
                "Exponent of base on peak",
                "",
                "The power of the peak that the base goes as; 0 for one mean base.",
                decimals=2,
            ),
            PERSISTENCE_ERROR,
            METHOD,
            Column(
                "power_law",
                "Power law",
                "",
                "site if the power comes from the record's periods, and jonswap if from Hs alone.",
            ),
            Column(
                "k",
                "k in power = k Hs^2.5",
                "kW/m at 1 m",
                "The factor at which k Hs^2.5 gives the storms' total energy, in kW/m with Hs in m. The models use "
                "`power_coefficient` and `power_exponent`.",
            ),
            MEAN_HS_M,
            OBSERVED_YEARS,
            Column(
                "c0",
                "Time above a height: c0",
                "",
                "In the peaks model's law of a storm's time above a height, the constant at h_crit.",
                decimals=2,
            ),
            Column("c1", "Its exponent of the peak, c1", "", "In that law, the exponent of the peak.", decimals=2),
            Column(
                "c2",
                "Its exponent of 1 − h/peak, c2",
                "",
                "In that law, the exponent of the distance below the peak.",
                decimals=2,
            ),
            Column(
                "power_exponent",
                "m in power = c Hs^m",
                "",
                "The exponent in the storm models' law of power. It is fitted to the seas above h_crit, or is 2.5 by "
                "the JONSWAP law.",
                decimals=2,
                has_interval=True,
            ),
            Column(
                "power_coefficient",
                "c in power = c Hs^m",
                "kW/m at 1 m",
                "The factor in that law, in kW/m with Hs in m.",
                has_interval=True,
            ),
        ),
    ),
    Table(
        "catalogue",
        "Each storm's times, peak Hs (m), duration (h) and energy (MWh/m).",
        (
            replace(START, meaning="The time at which Hs first passes h_crit."),
            _PEAK_TIME,
            replace(END, meaning="The time at which it last falls below it."),
            _PEAK_HS_M,
            Column("duration_h", "Duration", "h", "The time from its start to its end.", decimals=0),
            Column(
                "expected_hmax_m", "Highest wave", "m", "The expected height of its highest single wave.", decimals=1
            ),
            Column("base_h", "Base", "h", "The base of its equivalent power storm.", decimals=0),
            ENERGY_MWH_PER_M,
            Column("eps_energy_mwh_per_m", "EPS energy", "MWh/m", "The energy of that equivalent storm above h_crit."),
            Column("incomplete", "At a gap", "", "Whether it holds or touches a gap."),
            Column("flagged", "Flagged", "", "Whether it holds a flagged value."),
            Column(
                "censored",
                "Censored",
                "",
                "Whether its peak is within 3 h of a gap of over 6 h, so that its true peak may have been higher.",
            ),
        ),
    ),
    Table(
        "calibration",
        "The errors of the equivalent power storm at each λ.",
        (
            replace(LAMBDA, meaning="The λ that the row tries.", has_interval=False),
            replace(MEAN_BASE_H, meaning="The mean base of the equivalent power storms at that λ.", has_interval=False),
            PERSISTENCE_ERROR,
            Column(
                "energy_error",
                "Storm energy error",
                "%",
                "The mean of (recorded − equivalent)/recorded for the storms' energy.",
                decimals=1,
            ),
            Column(
                "missed_energy_error_50",
                "Missed energy error at 0.50 of peak",
                "%",
                "The same for the energy above 50 % of the peak.",
                decimals=1,
            ),
            Column(
                "downtime_error_50",
                "Downtime error at 0.50 of peak",
                "%",
                "The same for the time above 50 % of the peak.",
                decimals=1,
            ),
            Column(
                "missed_energy_error_65",
                "Missed energy error at 0.65 of peak",
                "%",
                "The same for the energy above 65 % of the peak.",
                decimals=1,
            ),
            Column(
                "downtime_error_65",
                "Downtime error at 0.65 of peak",
                "%",
                "The same for the time above 65 % of the peak.",
                decimals=1,
            ),
            Column(
                "missed_energy_error_80",
                "Missed energy error at 0.80 of peak",
                "%",
                "The same for the energy above 80 % of the peak.",
                decimals=1,
            ),
            Column(
                "downtime_error_80",
                "Downtime error at 0.80 of peak",
                "%",
                "The same for the time above 80 % of the peak.",
                decimals=1,
            ),
        ),
    ),
    Table(
        "per_storm",
        "Each storm's downtime (h) and missed energy (MWh/m) at each height that it exceeds.",
        (
            _PEAK_TIME,
            _PEAK_HS_M,
            THRESHOLD_M,
            Column(
                "observed_downtime_h",
                "Observed downtime",
                "h",
                "The storm's recorded time above the height. Below h_crit, this and the next three are empty.",
                decimals=1,
            ),
            Column(
                "observed_missed_energy_mwh_per_m", "Observed missed", "MWh/m", "The energy of the waves in that time."
            ),
            Column(
                "eps_downtime_h",
                "EPS downtime",
                "h",
                "The time that its equivalent power storm spends above the height, by Arena's eq. 2.",
                decimals=1,
            ),
            Column(
                "eps_missed_energy_mwh_per_m",
                "EPS missed",
                "MWh/m",
                "The energy of that equivalent storm above the height, by Arena's eq. 17.",
            ),
        ),
    ),
)
EXTREMES_TABLES = (
    Table(
        "return_values",
        "The Hs and the highest wave (m) of each return period (years), by each model; or the Hs of each group.",
        (
            replace(METHOD, meaning="peaks for the peaks model, eps for Arena's, and pareto for the Pareto fit."),
            _DESIGN_PERIOD,
            replace(HS_M, meaning="The Hs that is passed once in that period, on average.", has_interval=True),
            Column(
                "hmax_m",
                "Highest wave",
                "m",
                "The height, from trough to crest, that a single wave passes once in that period. Only the rows of "
                "peaks have it, and only without `--by`.",
                decimals=1,
                has_interval=True,
            ),
            replace(
                HS_M,
                name="overall_hs_m",
                label="Hs of all",
                meaning="With `--by`, the value of all the groups together.",
                has_interval=True,
            ),
            replace(MAX_HS_M, meaning="With `--by`, the highest Hs of the group's recorded storms."),
        ),
    ),
    Table(
        "summary",
        "The models' parameters, and the highest Hs (m) recorded.",
        (
            H_CRIT_M,
            STORMS,
            LAMBDA,
            MEAN_BASE_H,
            U,
            W_M,
            H_L_M,
            Column("pareto_shape", "Pareto shape ξ", "", "The Pareto fit's shape, ξ.", decimals=3, has_interval=True),
            Column("pareto_scale_m", "Pareto scale", "m", "The Pareto fit's scale.", decimals=3, has_interval=True),
            Column(
                "pareto_threshold_m",
                "Pareto threshold",
                "m",
                "The height above which the Pareto fit takes the storms' peaks.",
                decimals=2,
            ),
            METHOD,
            MAX_HS_M,
            OBSERVED_YEARS,
        ),
    ),
)
CONTOURS_TABLES = (
    Table(
        "contour",
        "The Hs (m) and period (s) around each contour.",
        (
            _DESIGN_PERIOD,
            HS_M,
            PERIOD_S,
        ),
    ),
    Table(
        "summary",
        "Each contour's top, and the record's hours and storms outside it.",
        (
            _DESIGN_PERIOD,
            replace(MAX_HS_M, meaning="The contour's highest Hs.", decimals=1),
            Column("period_at_max_s", "Its period", "s", "The period at the contour's top.", decimals=1),
            Column(
                "hours_outside",
                "All seas outside",
                "h",
                "The record's time outside the contour, with the low seas.",
                decimals=0,
            ),
            Column(
                "storms_outside",
                "Storms outside",
                "",
                "The number of storms that those high seas belong to.",
                decimals=0,
            ),
            Column(
                "max_hs_outside_m",
                "Highest Hs outside",
                "m",
                "The highest recorded Hs outside the contour.",
                decimals=1,
            ),
            Column("period_axis", "Period", "", "The kind of period: te, tp or tz."),
            OBSERVED_YEARS,
            Column(
                "period_low_s",
                "Near the top from",
                "s",
                "The shortest period at which the contour is within 2 % of its top.",
                decimals=1,
            ),
            Column("period_high_s", "Near the top to", "s", "The longest such period.", decimals=1),
            Column(
                "high_hours_outside",
                "High seas outside",
                "h",
                "The part of that time in which Hs is above its mean.",
                decimals=0,
            ),
        ),
    ),
    PERIODS,
)
