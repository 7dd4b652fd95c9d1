"""Directions, in degrees that waves come from, clockwise from true north; and the power of a directional spectrum.

The spectral figures are those of IEC TS 62600-101 as commonly quoted, from the first two pairs of Fourier coefficients
that a buoy measures (Longuet-Higgins's spreading function, with its negative lobes kept).
"""

import math

import numpy as np

from wavecf.models.arrays import Floats, Ints, Mask, ratio
from wavecf.models.timeline import HOUR
from wavecf.models.waves import true_bands

COMPASS = np.arange(360.0)
UNKNOWN_SHARE = 0.01
"""So much of a spectrum's power may be in bands with no direction. It is spread evenly."""


def bearing(north: Floats | float, east: Floats | float) -> Floats:
    """The direction (degrees, from 0 up to 360) of each vector."""
    return np.asarray(np.round(np.degrees(np.arctan2(east, north)), 9) % 360)


def coming_from(degrees: Floats, convention: str) -> Floats:
    """Directions as wavecf has them, from those counted by a convention.

    `from` and `to` count clockwise from north. `cartesian` is where waves go to, anticlockwise from east.
    """
    if convention == "to":
        return (degrees + 180) % 360
    if convention == "cartesian":
        return (270 - degrees) % 360
    return degrees % 360


def circular_mean(degrees: Floats, weights: Floats) -> tuple[float, float]:
    """The weighted mean direction, NaN if they cancel; and the mean unit vector's length, 1 if all agree."""
    angle = np.radians(degrees)
    north, east = (float(ratio(weights @ part, weights.sum())) for part in (np.cos(angle), np.sin(angle)))
    length = math.hypot(north, east)
    return float(bearing(north, east)) if length > 1e-9 else math.nan, length


def sector_of(degrees: Floats, sectors: int) -> Ints:
    """The sector of each direction. Sector 0 is centred on north, and each holds its anticlockwise edge."""
    return np.floor(np.round(degrees * sectors / 360 + 0.5, 9)).astype(np.int64) % sectors


def sector_middles(sectors: int) -> Floats:
    """The direction (degrees) at the middle of each sector."""
    return np.arange(sectors) * 360 / sectors


def lone_directions(degrees: Floats, seconds: Ints) -> Mask:
    """Which readings are over 90° from both neighbours, while those are within 45° of each other.

    A sea does not turn and turn back so fast. It may in a day, so each neighbour must be within 6 h.
    """
    before, own, after = degrees[:-2], degrees[1:-1], degrees[2:]
    is_soon = np.diff(seconds) <= 6 * HOUR
    jumps = (angle_between(before, own) > 90) & (angle_between(own, after) > 90)
    is_lone = np.zeros(len(degrees), dtype=bool)
    is_lone[1:-1] = jumps & (angle_between(before, after) <= 45) & is_soon[:-1] & is_soon[1:]
    return is_lone


def angle_between(degrees: Floats, others: Floats) -> Floats:
    """The shorter way round, from 0° to 180°."""
    return np.asarray(np.abs((degrees - others + 180) % 360 - 180))


def spectral_width(frequency: Floats, density: Floats) -> Floats:
    """ε0 = √(m0 m₋₂ / m₋₁² − 1) of each spectrum; `frequency` is (bands,) in Hz and `density` (spectra, bands)."""
    frequency, widths = true_bands(frequency)
    m0, m_1, m_2 = (density @ (widths * frequency**-n) for n in range(3))
    return np.sqrt(np.maximum(ratio(m0 * m_2, m_1**2) - 1, 0))


def fourier_spreading(variance: Floats, degrees: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """α1 and α2 (degrees), r1 and r2 of each band, shape (spectra, bands), as a buoy would measure them.

    `variance` has the shape (spectra, bands, directions), for the directions in `degrees`. An empty band has r = 0.
    """
    angle, total = np.radians(degrees), variance.sum(axis=-1)
    north1, east1, north2, east2 = (variance @ wave(n * angle) for n in (1, 2) for wave in (np.cos, np.sin))
    r1 = np.where(total == 0, 0, ratio(np.hypot(north1, east1), total))
    r2 = np.where(total == 0, 0, ratio(np.hypot(north2, east2), total))
    return bearing(north1, east1), bearing(north2, east2) / 2, r1, r2


def flux_terms(power: Floats, alpha1: Floats, alpha2: Floats, r1: Floats, r2: Floats) -> Floats:
    """Each spectrum's J, Σ P r1 (cos α1, sin α1) and Σ P r2 (cos 2α2, sin 2α2), shape (spectra, 5).

    All five arguments have shape (spectra, bands); the terms have the unit of `power`, and the angles are in degrees.
    A spectrum with no power, or with over `UNKNOWN_SHARE` of it in bands that lack a value, gives NaN.
    """
    known, total = ~np.isnan(alpha1 + alpha2 + r1 + r2), power.sum(axis=1)
    pairs = ((r1, np.radians(alpha1)), (r2, np.radians(2 * alpha2)))
    sums = [np.where(known, power * r * wave(angle), 0).sum(axis=1) for r, angle in pairs for wave in (np.cos, np.sin)]
    usable = ratio(np.where(known, 0, power).sum(axis=1), total) <= UNKNOWN_SHARE
    return np.where(usable[:, None], np.column_stack([total, *sums]), np.nan)


def plane_flux(terms: Floats) -> Floats:
    """J(θ), the power that meets a plane facing each degree of `COMPASS`, shape (..., 360), from `flux_terms`."""
    angle, second = np.radians(COMPASS), 2 / (3 * math.pi)
    shapes = [np.full(360, 1 / math.pi), np.cos(angle) / 2, np.sin(angle) / 2]
    return np.asarray(terms @ np.array([*shapes, second * np.cos(2 * angle), second * np.sin(2 * angle)]))


def directionality(terms: Floats) -> Floats:
    """max J(θ) / J, shape (spectra,), from `flux_terms`: 1/π for a sea from all sides, and 1.03 for one direction."""
    highest = [plane_flux(part).max(axis=1) for part in np.array_split(terms, len(terms) // 10_000 + 1)]
    return np.concatenate(highest) / terms[:, 0]
