"""The CF conventions' standard names of the quantities that wavecf reads."""

import re

from wavecf.records.quantities import (
    CURRENT,
    DIRECTION,
    ENERGY_PERIOD,
    HS,
    ICE_FRACTION,
    MEAN_PERIOD,
    PEAK_PERIOD,
    TM01,
    WIND,
)

_WAVE = "sea_surface_wave_"
_MOMENT = "sea_surface_wave_mean_period_from_variance_spectral_density_{}_frequency_moment"
AT_THE_PEAK = "_at_variance_spectral_density_maximum"
STANDARD_NAMES = {
    f"{_WAVE}significant_height": HS,
    _MOMENT.format("inverse"): ENERGY_PERIOD,
    _MOMENT.format("first"): TM01,
    _MOMENT.format("second"): MEAN_PERIOD,
    f"{_WAVE}zero_upcrossing_period": MEAN_PERIOD,
    f"{_WAVE}period{AT_THE_PEAK}": PEAK_PERIOD,
    **{f"{_WAVE}{kind}_direction": DIRECTION for kind in ("from", "mean_from", "to", "mean_to")},
    **{f"{_WAVE}{kind}_direction{AT_THE_PEAK}": DIRECTION for kind in ("from", "mean_from", "to")},
    f"{_WAVE}peak_frequency": PEAK_PERIOD,
    "wind_speed": WIND,
    "sea_water_speed": CURRENT,
    "sea_ice_area_fraction": ICE_FRACTION,
}
COMPONENTS = {
    ("eastward_wind", "northward_wind"): WIND,
    ("x_wind", "y_wind"): WIND,
    ("eastward_sea_water_velocity", "northward_sea_water_velocity"): CURRENT,
}
"""The pairs that give a speed."""
SPECTRUM_NAME = re.compile(
    rf"(base_ten_logarithm_of_)?({_WAVE}(directional_)?variance_spectral_density"
    r"|power_spectral_density_of_surface_elevation)"
)


def standard_name_in(text: str) -> str | None:
    """The known standard name that a text is, or that it is nearly all of: NORA3's tables cut off the last letter."""
    if text in STANDARD_NAMES:
        return text
    return next((name for name in STANDARD_NAMES if len(text) > 60 and name[:-1] == text), None)
