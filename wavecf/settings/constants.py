"""Physical constants."""

from dataclasses import dataclass

from wavecf.settings.checks import number
from wavecf.settings.options import Settings, option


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
