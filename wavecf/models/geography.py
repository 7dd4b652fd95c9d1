"""Distances on the Earth, taken as a sphere."""

import numpy as np

from wavecf.models.arrays import Floats

EARTH_RADIUS_KM = 6371.0
MOORING_KM = 10.0
"""A buoy in the deepest water swings about this far."""


def distance_km(places: Floats, here: Floats) -> Floats:
    """By great circle, from each of `places`, shape (n, 2), to `here`, shape (2,); both degrees north and east."""
    there, origin = np.radians(places).T, np.radians(here)
    north, east = np.sin((there - origin[:, None]) / 2) ** 2
    chord = np.sqrt(np.minimum(north + np.cos(origin[0]) * np.cos(there[0]) * east, 1))
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(chord))
