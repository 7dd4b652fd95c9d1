"""The power of each wave sample, from its height and energy period."""

import math
from dataclasses import dataclass

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.screening.coverage import warn_of_coverage
from wavecf.climate.screening.screened import MOVES, ScreenedSeries
from wavecf.climate.sea.periods import Periods, wave_periods
from wavecf.climate.sea.variables import checked_series
from wavecf.climate.weighting.weights import Weights
from wavecf.models import waves
from wavecf.models.arrays import Floats, Mask, mean, ratio
from wavecf.records.quantities import ENERGY_PERIOD, HS, SPECTRAL_HS
from wavecf.records.record import Record
from wavecf.remarks.record import (
    BREAKING_SEAS,
    DEEP_WATER_ASSUMED,
    HS_NOT_SPECTRAL,
    NOT_DEEP_WATER,
    STATION_DEPTH_USED,
    TIME_WITHOUT_PERIOD,
)
from wavecf.remarks.remark import Remarks
from wavecf.settings.intervals import Yearly
from wavecf.settings.options import Unused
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


@cached
def sea_states(climate: Climate, settings: WavePower, remarks: Remarks, /) -> SeaStates:
    """The power of each sample, from its energy period: P = c Te Hs², or with the group velocity at a known depth."""
    periods = wave_periods(climate, ENERGY_PERIOD, settings.period, settings, remarks)
    screened = checked_series(climate, HS, remarks)
    depth = _depth(screened.record, settings, remarks)
    hs = screened.series.values
    by_spectrum = np.zeros(len(hs), dtype=bool)
    if screened.record.has(SPECTRAL_HS.column):
        spectral_hs = screened.at(SPECTRAL_HS.column)
        by_spectrum = ~np.isnan(spectral_hs) & periods.taken_from(lambda source: source.kinds == (ENERGY_PERIOD,))
        by_spectrum &= _spectra_agree(screened, by_spectrum, remarks)
        hs = np.where(by_spectrum, spectral_hs, hs)

    flux_period = periods.values
    if depth and settings.deep_water:
        shallow = depth < waves.wavelength(periods.values, None, settings.gravity) / 2
        if screened.weights.pick(shallow).any():
            remarks.warn(NOT_DEEP_WATER, depth=depth, share=mean(shallow, screened.counted_hours))
    elif depth:
        flux_period = waves.flux_period(periods.values, depth, settings.gravity)
        of_spectra = _spectral_flux_periods(screened, depth, settings.gravity)
        flux_period = np.where(by_spectrum & ~np.isnan(of_spectra), of_spectra, flux_period)
    if depth and screened.weights.pick(hs).max() > BREAKING * depth:
        share = mean(hs > BREAKING * depth, screened.counted_hours * hs**2)
        remarks.warn(BREAKING_SEAS, depth=depth, height=BREAKING * depth, share=share)
    power = waves.power_coefficient(settings.rho, settings.gravity) * flux_period * hs**2
    periods.note_shares(remarks)
    return SeaStates(periods, hs, flux_period, np.where(hs == 0, 0.0, power))


@cached
def weights_with_periods(climate: Climate, periods: Periods, remarks: Remarks, /) -> Weights:
    """`Periods.weights`, with the remarks on the heights, on the periods, and on the time that has none."""
    periods.note_shares(remarks)
    lost = 1 - periods.weights.observed_hours / checked_series(climate, HS, remarks).weights.observed_hours
    if lost > 0.01:
        remarks.warn(TIME_WITHOUT_PERIOD, share=lost)
        warn_of_coverage(periods.weights, remarks)
    return periods.weights


def mean_wave_power(climate: Climate, settings: WavePower, yearly: Yearly, remarks: Remarks) -> tuple[Floats, Weights]:
    """The mean over a year (kW/m), shape (replicates,), and the weights of the samples that have a period."""
    states = sea_states(climate, settings, remarks)
    weights = weights_with_periods(climate, states.periods, remarks).with_settings(yearly, remarks)
    return weights.mean(states.power_kw), weights


def _depth(record: Record, settings: WavePower, remarks: Remarks) -> float | None:
    """The water's depth (m), from the options or the station."""
    depth = settings.depth or record.known("depth_m")
    if not depth:
        remarks.note(DEEP_WATER_ASSUMED)
        settings.warn_of_unused(remarks, Unused(["deep_water"], "without a depth"))
    elif not (settings.depth or settings.deep_water):
        remarks.note(STATION_DEPTH_USED, depth=round(depth, 1))
    return depth


def _spectral_flux_periods(screened: ScreenedSeries, depth: float, gravity: float) -> Floats:
    """The flux period (s) of each sample's spectrum; NaN where it has none."""
    by_row = np.full(len(screened.record.seconds), np.nan)
    for rows, frequency, density in screened.record.spectra():
        by_row[rows] = waves.spectral_flux_period(frequency, density, depth, gravity)
    return by_row[screened.series.rows]


def _spectra_agree(screened: ScreenedSeries, spectral: Mask, remarks: Remarks) -> Mask:
    """Where the spectrum's Hm0 is the height itself, to its rounding. Elsewhere someone has changed one of them."""
    hs, hours = screened.series.values, screened.counted_hours
    difference = np.where(spectral, screened.at(SPECTRAL_HS.column) - hs, 0)
    differs = np.abs(difference) > 1e-9
    apart = np.abs(difference) > 3 * _ROUNDING_M + 0.05 * hs
    slight = difference[differs & ~apart]
    if len(slight) and abs(slight.mean()) > 0.02 + _ROUNDING_M / math.sqrt(len(slight)):
        apart = differs  # rounding does not go all one way
    if number := (apart & screened.is_counted).sum():
        change = float(ratio(hours[apart] @ ((hs + difference) ** 2 - hs**2)[apart], hours @ hs**2))
        remarks.note_or_warn(HS_NOT_SPECTRAL, serious=not abs(change) <= MOVES, samples=number, change=change)
    return np.asarray(~apart)
