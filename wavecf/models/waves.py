"""Linear wave theory, wave spectra, and the power in waves and streams.

Periods are in s, lengths in m, gravity in m/s², densities in kg/m³ and wave power in kW/m; a depth of None is deep
water. A spectrum has `frequency` (Hz, shape (bands,)) and `density` (m²/Hz, shape (spectra, bands)).
"""

import math

import numpy as np

from wavecf.models.arrays import Floats, ratio

BETZ_LIMIT = 16 / 27
_NDBC_CENTRES = np.concatenate(
    [[0.02], np.linspace(0.0325, 0.0925, 13), np.linspace(0.1, 0.35, 26), np.linspace(0.365, 0.485, 7)]
)
_NDBC_WIDTHS = np.repeat([0.01, 0.005, 0.01, 0.02], [1, 13, 26, 7])


def power_coefficient(rho: float, gravity: float) -> float:
    """c in P = c Te Hs², in kW/(m³ s)."""
    return rho * gravity**2 / (64 * math.pi) / 1000


def stream_power(speed: Floats, density: float) -> Floats:
    """½ ρ v³ in W/m², for speeds in m/s."""
    return 0.5 * density * speed**3


def wavenumber(period: Floats, depth: float | None, gravity: float) -> Floats:
    """The root k of ω² = g k tanh(k d), in 1/m; deep water without a depth."""
    deep = (2 * math.pi / period) ** 2 / gravity
    if depth is None:
        return deep
    target = deep * depth
    kd = target / np.sqrt(np.tanh(target))
    for _ in range(4):  # Newton's steps, from a start that is within 5 %
        tanh = np.tanh(kd)
        kd -= (kd * tanh - target) / (tanh + kd * (1 - tanh**2))
    return np.asarray(kd / depth)


def wavelength(period: Floats, depth: float | None, gravity: float) -> Floats:
    """2π/k, in m."""
    return 2 * math.pi / wavenumber(period, depth, gravity)


def group_velocity(period: Floats, depth: float | None, gravity: float) -> Floats:
    """The speed (m/s) at which the energy of waves of each period travels: ½ c (1 + 2kd / sinh 2kd)."""
    half_phase_speed = wavelength(period, depth, gravity) / period / 2
    if depth is None:
        return half_phase_speed
    twice_kd = np.minimum(2 * wavenumber(period, depth, gravity) * depth, 100)
    return np.asarray(half_phase_speed * (1 + twice_kd / np.sinh(twice_kd)))


def flux_period(period: Floats, depth: float | None, gravity: float) -> Floats:
    """The deep-water period with the same group velocity, so that P = c T Hs² holds at any depth."""
    return period if depth is None else 4 * math.pi * group_velocity(period, depth, gravity) / gravity


def orbit_radii(amplitude: float, k: float, below: float, depth: float | None) -> tuple[float, float]:
    """Horizontal and vertical radius (m) of a particle's orbit, for `k` in 1/m; both a e^(−k·below) in deep water."""
    circle = amplitude * math.exp(-k * below)
    if depth is None:
        return circle, circle
    bed, scale = math.exp(-2 * k * (depth - below)), circle / -math.expm1(-2 * k * depth)
    return scale * (1 + bed), scale * (1 - bed)


def true_bands(frequency: Floats) -> tuple[Floats, Floats]:
    """The bands' centres and widths (Hz). On NDBC's grid they are its own; else each reaches halfway to its neighbours.

    NDBC's realtime files leave out the first band, and round the centres to 0.001 Hz.
    """
    skipped = len(_NDBC_CENTRES) - len(frequency)
    if skipped in (0, 1) and np.allclose(frequency, _NDBC_CENTRES[skipped:], rtol=0, atol=0.0006):
        return _NDBC_CENTRES[skipped:], _NDBC_WIDTHS[skipped:]
    return frequency, np.gradient(frequency)


def spectral_parameters(frequency: Floats, density: Floats) -> dict[str, Floats]:
    """Each spectrum's Hm0 (m), and Te, Tm01, Tm02 and Tp (s), from mₙ = Σ fⁿ S Δf. A flat calm has no periods."""
    frequency, widths = true_bands(frequency)
    variance = density * widths
    m_1, m0, m1, m2 = ((variance * frequency**n).sum(axis=1) for n in (-1, 0, 1, 2))
    return {
        "hm0": 4 * np.sqrt(m0),
        "te": ratio(m_1, m0),
        "tm01": ratio(m0, m1),
        "tm02": np.sqrt(ratio(m0, m2)),
        "tp": np.where(m0 > 0, 1 / frequency[np.argmax(density, axis=1)], np.nan),
    }


def spectral_flux_period(frequency: Floats, density: Floats, depth: float, gravity: float) -> Floats:
    """For each spectrum, the T (s) for which c T Hm0² equals ρ g ∫ cg S df."""
    frequency, widths = true_bands(frequency)
    variance = density * widths
    return ratio((variance * flux_period(1 / frequency, depth, gravity)).sum(axis=1), variance.sum(axis=1))
