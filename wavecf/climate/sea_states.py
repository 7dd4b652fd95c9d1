"""The power of each wave sample, from its height and energy period."""

import math
from dataclasses import dataclass

import numpy as np

from wavecf.climate.periods import Periods
from wavecf.climate.screening import MOVES, Sample
from wavecf.errors import Remarks, count
from wavecf.models import waves
from wavecf.models.arrays import Floats, Mask, mean, ratio
from wavecf.records.quantities import ENERGY_PERIOD, SPECTRAL_HS
from wavecf.settings.resource import WavePower

BREAKING = 0.6
"""Hs over depth, above which much of a sea breaks."""
_ROUNDING_M = 0.05
"""Half the step of NDBC's coarsest heights."""


@dataclass(frozen=True)
class SeaStates:
    """The height (m), period (s) and power (kW/m) of each wave sample."""

    periods: Periods
    hs: Floats
    """Hm0 where the period comes from a spectrum, so that the power is that spectrum's."""
    flux_period: Floats
    """The period itself, unless a depth changes it."""
    power_kw: Floats
    """NaN where a sea has no period."""


def find_sea_states(sample: Sample, periods: Periods, settings: WavePower, remarks: Remarks) -> SeaStates:
    """The power of each sample, from its energy period: P = c Te Hs², or with the group velocity at a known depth."""
    depth = settings.depth or sample.record.known("depth_m")
    if not depth:
        remarks.note("no depth is known, so the power is that in deep water; --depth gives one")
        if settings.deep_water:
            remarks.warn("--deep-water has no effect without a depth")
    elif not (settings.depth or settings.deep_water):
        remarks.note(
            f"the power is that at the station's depth, {round(depth, 1):g} m; --deep-water or --depth changes that"
        )
    hs, flux_period = sample.series.values, periods.values
    spectral = np.zeros(len(hs), dtype=bool)
    if settings.period in ("auto", "te") and sample.record.has(SPECTRAL_HS.column):
        spectral = ~np.isnan(sample.at(SPECTRAL_HS.column) + sample.at(ENERGY_PERIOD.column)) & (periods.source == 0)
        spectral &= _spectra_agree(sample, spectral, remarks)
        hs = np.where(spectral, sample.at(SPECTRAL_HS.column), hs)
    if depth and not settings.deep_water:
        flux_period = waves.flux_period(periods.values, depth, settings.gravity)
        from_spectra = np.full(len(sample.record.seconds), np.nan)
        for rows, frequency, density in sample.record.spectra():
            from_spectra[rows] = waves.spectral_flux_period(frequency, density, depth, settings.gravity)
        own = from_spectra[sample.series.rows]
        flux_period = np.where(spectral & ~np.isnan(own), own, flux_period)
    elif depth:
        shallow = depth < waves.wavelength(periods.values, None, settings.gravity) / 2
        if shallow.any():
            remarks.warn(
                f"{depth:g} m is under half a wavelength for {mean(shallow, sample.series.hours):.0%} "
                "of the time, where the deep-water formula does not hold; drop --deep-water"
            )
    if depth and (breaking := hs > BREAKING * depth).any():
        remarks.warn(
            f"in {depth:g} m of water, waves break above an Hs of about {BREAKING * depth:.1f} m; "
            f"seas above that hold {mean(breaking, sample.series.hours * hs**2):.1%} of the energy here, "
            "and would not arrive with all of it"
        )
    power = waves.power_coefficient(settings.rho, settings.gravity) * flux_period * hs**2
    return SeaStates(periods, hs, flux_period, np.where(hs == 0, 0.0, power))


def _spectra_agree(sample: Sample, spectral: Mask, remarks: Remarks) -> Mask:
    """Where the spectrum's Hm0 is the height itself, to its rounding. Elsewhere someone has changed one of them."""
    hs, hours = sample.series.values, sample.series.hours
    difference = np.where(spectral, sample.at(SPECTRAL_HS.column) - hs, 0)
    differs = np.abs(difference) > 1e-9
    apart = np.abs(difference) > 3 * _ROUNDING_M + 0.05 * hs
    rest = differs & ~apart
    if rest.any() and abs(difference[rest].mean()) > 0.02 + _ROUNDING_M / math.sqrt(rest.sum()):  # all one way
        apart = differs
    if apart.any():
        change = ratio((hours * apart) @ ((hs + difference) ** 2 - hs**2), hours @ hs**2)
        (remarks.note if abs(change) <= MOVES else remarks.warn)(
            f"hs_m is not the spectrum's height (spectral_hs_m) in {count(int(apart.sum()), 'sample')}; the power "
            f"follows hs_m there, where the spectra would change its mean by {change:+.1%}"
        )
    return np.asarray(~apart)
