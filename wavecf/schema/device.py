"""The results for a machine: `yield` and `windows`."""

from dataclasses import replace

from wavecf.schema.common import INDEX, MONTH, OBSERVED_YEARS, PERIODS, YEAR
from wavecf.schema.declaration import Column, Table

MEAN_POWER_KW = Column(
    "mean_power_kw",
    "Gross mean power",
    "kW",
    "The device's mean power, before shutdowns, repairs and losses.",
    decimals=1,
    has_interval=True,
)
ANNUAL_ENERGY_MWH = Column(
    "annual_energy_mwh",
    "Yield after losses, with no stops",
    "MWh/year",
    "The device's energy in a year, after losses but with no shutdowns and no repairs.",
    decimals=1,
    has_interval=True,
)
CAPACITY_FACTOR = Column(
    "capacity_factor",
    "Gross capacity factor",
    "%",
    "The device's mean power over its rating, before shutdowns, repairs and losses.",
    decimals=1,
    has_interval=True,
)
SHUTDOWN_M = Column(
    "shutdown_m", "Shutdown Hs", "m", "The Hs above which the device stops. Empty if it never does.", decimals=2
)
DOWNTIME_H_PER_YEAR = Column(
    "downtime_h_per_year",
    "Downtime",
    "h/year",
    "The time in a year that it stands still for storms.",
    has_interval=True,
)
NET_ENERGY_MWH = Column(
    "net_energy_mwh",
    "Net yield",
    "MWh/year",
    "The device's energy in a year, after shutdowns, repairs and losses. This is the P50.",
    decimals=1,
    has_interval=True,
)
AVAILABILITY = Column(
    "availability",
    "Availability",
    "%",
    "With `--failures`, the share of a year in which the device is not waiting for a repair or under one.",
    decimals=1,
    has_interval=True,
)
ENERGY_MWH = Column(
    "energy_mwh", "Net energy", "MWh", "The year's net energy. Empty if too little of it was observed.", decimals=1
)
HORIZON_Y = Column("horizon_y", "Horizon", "years", "The number of years that the energy is averaged over.", decimals=0)
PROBABILITY = Column("probability", "Probability", "%", "The probability that the energy is exceeded: 0.9 for the P90.")
SIGMA = Column(
    "sigma",
    "Standard deviation",
    "%",
    "The standard deviation of the energy's logarithm, from all the uncertainties together.",
    decimals=1,
)
LCOE_PER_MWH = Column(
    "lcoe_per_mwh",
    "Cost of a MWh",
    "",
    "The levelised cost of a MWh, in the costs' currency. It is at the P50 unless the row says P90.",
)
_WAITS = (
    Column(
        "starts", "Starts observed", "", "The number of hourly starts for which the whole job was observed.", decimals=0
    ),
    Column(
        "possible_share",
        "Possible starts",
        "%",
        "The share of those starts at which the job could be done.",
        decimals=1,
    ),
    Column("mean_wait_h", "Mean wait", "h", "The mean wait until it can start.", decimals=0),
    Column("median_wait_h", "Median wait", "h", "The median wait.", decimals=0),
    Column("p90_wait_h", "90 % wait", "h", "The wait that nine in ten do not pass.", decimals=0),
    Column("cut_off_share", "Waits cut off", "%", "The share of the waits that ran into a gap.", decimals=1),
)

YIELD_TABLES = (
    Table(
        "yield",
        "The device's mean power (kW), energy (MWh a year), capacity factor and capture width (m), with no stops.",
        (
            MEAN_POWER_KW,
            ANNUAL_ENERGY_MWH,
            CAPACITY_FACTOR,
            Column(
                "outside_share",
                "Time outside the matrix",
                "%",
                "The share of the time that the sea is outside the power matrix.",
                decimals=1,
            ),
            Column(
                "blank_share",
                "Time in blank cells",
                "%",
                "The share of the time that it is in a blank cell.",
                decimals=1,
            ),
            Column("rated_power_kw", "Rating", "kW", "The device's rating."),
            Column("matrix_period", "Matrix's period", "", "The kind of period in the power matrix."),
            OBSERVED_YEARS,
            Column(
                "hidden_energy_share",
                "Sea's energy outside or blank",
                "%",
                "The share of the waves' energy in either of those, where the device gives nothing.",
                decimals=1,
            ),
            Column(
                "losses",
                "Losses taken off the yield",
                "%",
                "The share of the energy that was taken off as losses.",
                decimals=1,
            ),
            Column(
                "capture_width_m",
                "Capture width",
                "m",
                "The device's gross mean power over the sea's mean power: the length of crest that it takes in.",
            ),
            AVAILABILITY,
        ),
    ),
    Table(
        "shutdown",
        "The downtime (h a year), and the energy lost and left (MWh a year), at each shutdown height.",
        (
            SHUTDOWN_M,
            Column("shutdowns_per_year", "Shutdowns a year", "", "How often it stops in a year.", has_interval=True),
            DOWNTIME_H_PER_YEAR,
            Column(
                "lost_energy_mwh_per_year",
                "Lost, after losses",
                "MWh/year",
                "The energy that the device would have made meanwhile, after losses but with no repairs.",
                has_interval=True,
            ),
            Column(
                "lost_share",
                "Share lost",
                "%",
                "That energy's share of what it would make with no shutdowns.",
                decimals=1,
                has_interval=True,
            ),
            NET_ENERGY_MWH,
        ),
    ),
    PERIODS,
    Table(
        "years",
        "The net energy (MWh) of each year.",
        (
            YEAR,
            ENERGY_MWH,
            INDEX,
            Column(
                "observed_share",
                "Observed",
                "%",
                "The share of a year's energy that the observed times would usually hold.",
                decimals=1,
            ),
            SHUTDOWN_M,
        ),
    ),
    Table(
        "months",
        "The mean net energy (MWh) of each month.",
        (
            MONTH,
            replace(ENERGY_MWH, meaning="The month's mean net energy."),
            SHUTDOWN_M,
        ),
    ),
    Table(
        "exceedance",
        "The energy (MWh a year) that is exceeded with each probability, in a year and over the life.",
        (
            SHUTDOWN_M,
            HORIZON_Y,
            PROBABILITY,
            replace(ENERGY_MWH, meaning="The mean net energy a year that is exceeded with that probability."),
            SIGMA,
        ),
    ),
    Table(
        "uncertainty",
        "The uncertainties behind those levels, each a standard deviation as a fraction.",
        (
            HORIZON_Y,
            Column("term", "Uncertainty", "", "The source of the uncertainty.", is_name=True),
            replace(SIGMA, meaning="The standard deviation that it gives to the energy's logarithm."),
            SHUTDOWN_M,
        ),
    ),
    Table(
        "cost",
        "The cost of a MWh at the P50 and the P90, in the currency of the costs.",
        (
            SHUTDOWN_M,
            PROBABILITY,
            LCOE_PER_MWH,
        ),
    ),
    Table(
        "gross_to_net",
        "The energy (MWh a year) that shutdowns, repairs and other losses take in turn, and what each leaves.",
        (
            SHUTDOWN_M,
            Column("step", "Step", "", "gross, shutdown, repairs or losses, in that order."),
            Column("lost_mwh", "Lost", "MWh/year", "The energy that this step takes.", decimals=1),
            Column("lost_share", "Share lost", "%", "Its share of what the step before left.", decimals=1),
            Column(
                "remaining_mwh",
                "Remaining",
                "MWh/year",
                "The energy that is left. After `losses`, it is the net energy.",
                decimals=1,
                has_interval=True,
            ),
            Column(
                "remaining_capacity_factor",
                "Capacity factor",
                "%",
                "That energy over what the device would make at its rating.",
                decimals=1,
            ),
        ),
    ),
)
WINDOWS_TABLES = (
    Table("windows", "The share of the starts that are possible, and the wait (h), in each month.", (MONTH, *_WAITS)),
    Table("overall", "The same for all months together.", _WAITS),
)
