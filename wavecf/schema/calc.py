"""The results of `calc`."""

from dataclasses import replace

from wavecf.schema.common import DEPTH_M, MEAN_HS_M
from wavecf.schema.declaration import Column, Table
from wavecf.schema.device import ANNUAL_ENERGY_MWH, DOWNTIME_H_PER_YEAR, LCOE_PER_MWH, MEAN_POWER_KW, NET_ENERGY_MWH
from wavecf.schema.resource import (
    BETZ_LIMIT_W_PER_M2,
    DEPENDABILITY,
    DISTRIBUTION,
    LOCATION,
    MEAN_KW_PER_M,
    SCALE,
    SHAPE,
)
from wavecf.schema.sites import DEVICE_CAPACITY_FACTOR
from wavecf.schema.storms import (
    HS_M,
    MODEL_DOWNTIME_H_PER_YEAR,
    MODEL_MISSED_ENERGY_MWH_PER_M,
    MODEL_MISSED_ENERGY_MWH_PER_M_PER_YEAR,
    MODEL_PERSISTENCE_H,
    MODEL_STORMS_PER_YEAR,
    PERIOD_S,
    RETURN_PERIOD_Y,
    THRESHOLD_M,
)

_SCATTER = Table(
    "scatter",
    "The site's figures, and the device's if a matrix is given.",
    (
        MEAN_HS_M,
        MEAN_KW_PER_M,
        *DEPENDABILITY,
        DOWNTIME_H_PER_YEAR,
        MEAN_POWER_KW,
        ANNUAL_ENERGY_MWH,
        DEVICE_CAPACITY_FACTOR,
        NET_ENERGY_MWH,
        LCOE_PER_MWH,
    ),
)
_LOCATION = replace(
    LOCATION, meaning="The value of `--location`. Without one it is empty, and the row is as published."
)
_GAMMA = Table(
    "gamma",
    "The deviations and capacity factors of each shape.",
    (DISTRIBUTION, SHAPE, SCALE, *DEPENDABILITY, _LOCATION),
)
_WEIBULL = _GAMMA._replace(name="weibull")
_EPS = Table(
    "persistence",
    "The time (h) and the energy (MWh/m) above each height, by Arena's model.",
    (
        THRESHOLD_M,
        MODEL_PERSISTENCE_H,
        MODEL_MISSED_ENERGY_MWH_PER_M,
        RETURN_PERIOD_Y,
        MODEL_STORMS_PER_YEAR,
        MODEL_DOWNTIME_H_PER_YEAR,
        MODEL_MISSED_ENERGY_MWH_PER_M_PER_YEAR,
    ),
)
_WAVE = Table(
    "wave",
    "The power (kW/m) and the wavelength (m) of a regular wave or a sea state.",
    (
        HS_M,
        Column("energy_period_s", "Energy period", "s", "The energy period, Te.", decimals=2),
        Column("height_m", "Height", "m", "The regular wave's height from trough to crest.", decimals=2),
        PERIOD_S,
        Column("power_kw_per_m", "Power", "kW/m", "The power through a metre of crest."),
        Column("deep_water_power_kw_per_m", "Power in deep water", "kW/m", "The same by the formula for deep water."),
        Column("wavelength_m", "Wavelength", "m", "The wavelength.", decimals=1),
        DEPTH_M,
        Column("deep_water", "Deep water", "", "Whether the water is deeper than half a wavelength."),
        Column("deep_water_from_m", "Deep water from", "m", "The depth from which it is.", decimals=1),
        Column(
            "below_m",
            "Below the surface",
            "m",
            "The distance below the surface at which the orbit is given.",
            decimals=1,
        ),
        Column("orbit_radius_m", "Orbit radius", "m", "The horizontal radius of the water's orbit there."),
        Column("vertical_orbit_radius_m", "Vertical orbit radius", "m", "Its vertical radius."),
    ),
)
_STREAM = Table(
    "stream",
    "The power at each speed.",
    (
        Column("speed_m_s", "Speed", "m/s", "The speed of the wind or the current.", decimals=2),
        Column("power_w_per_m2", "Power", "W/m²", "The power through a square metre."),
        BETZ_LIMIT_W_PER_M2,
        Column("power_kw", "Power", "kW", "The power through the swept area."),
        Column("betz_limit_kw", "Betz limit", "kW", "The most of that which a turbine could take."),
    ),
)
FORMULA_TABLES = {
    "scatter": _SCATTER,
    "gamma": _GAMMA,
    "weibull": _WEIBULL,
    "eps": _EPS,
    "wave": _WAVE,
    "stream": _STREAM,
}
"""Each formula gives one table."""
