"""Physical constants."""

from wavecf.constants import YEAR_HOURS
from wavecf.settings.checks import number
from wavecf.settings.options import Settings, option

PEAK_RATIO = 0.86


class Constants(Settings):
    rho: float = option(1025.0, "Density of water, kg/m³.", number(900, 1300), group="Constants")
    gravity: float = option(9.80665, "Acceleration of gravity, m/s².", number(9, 11), group="Constants")
    year_hours: float = option(YEAR_HOURS, "Length of a year, h.", number(8000, 9000), group="Constants")


class Jonswap(Constants):
    km: float = option(10.4, "Km in the mean period Tm = Km √(Hs/g).", number(5, 20), group="Constants")
    gamma_f: float = option(
        1.12, "The ratio of Te to the mean period in the JONSWAP power law.", number(0.8, 2), group="Constants"
    )


class PeakRatio(Settings):
    peak_ratio: float | None = option(
        None,
        "Take Te as this times Tp. By default Te is estimated from the mean and the peak period together, "
        f"and as {PEAK_RATIO} Tp where there is only a peak period.",
        number(0.5, 1.2),
        group="Constants",
    )

    @property
    def te_over_tp(self) -> float:
        return self.peak_ratio or PEAK_RATIO


class Air(Settings):
    air_density: float = option(1.225, "Density of air, kg/m³.", number(0.5, 2), group="Constants")
