"""Two signs that tropical cyclones, or storms as rare, set a site's extremes."""

import numpy as np

from wavecf.models.geography import Box
from wavecf.models.peaks import PeakRates

STEEP_GROWTH = 1.7
"""Where gales set the extremes, the 50-year Hs is seldom more than this many times the 1-year Hs."""
_BASINS = (
    Box(south=8, west=50, north=35, east=180),  # the north Indian Ocean and the north-west Pacific
    Box(south=8, west=-180, north=30, east=-100),  # the north-east Pacific
    Box(south=8, west=-100, north=35, east=-40),  # the north Atlantic
    Box(south=-30, west=30, north=-8, east=-130),  # the south Indian Ocean and the south Pacific
)


def is_in_a_basin(latitude: float, longitude: float) -> bool:
    """Whether a position (°N, °E) lies, roughly, where tropical cyclones go."""
    return any(basin.contains(np.array([[latitude, longitude]]))[0] for basin in _BASINS)


def growth(rates: PeakRates) -> float:
    """The 50-year Hs over the 1-year Hs. Each is held within the model's range, so the true ratio may be greater."""
    yearly, rare = np.interp(np.log([1, 50]), -rates.log_rate, rates.heights)
    return float(rare / yearly)
