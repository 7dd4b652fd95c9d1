"""What a machine with a given power matrix makes in a record's seas, if it never stops."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wavecf.climate.climate import Climate
from wavecf.climate.sea.periods import AXES, Periods, wave_periods
from wavecf.climate.sea.sea_states import weights_with_periods
from wavecf.climate.weighting.weights import Weights
from wavecf.models.arrays import Floats, Mask, ratio
from wavecf.models.device import FROUDE_POWER, PowerMatrix
from wavecf.remarks.figures import ABOVE_RATING, ENERGY_OUTSIDE_MATRIX, LOSSES_TAKEN, RATING_ASSUMED
from wavecf.remarks.remark import Remarks
from wavecf.settings.operation import Device, Machine

MUCH_UNCOVERED = 0.1
"""It draws a warning if more than this share of the sea's energy, or of a shutdown's time, is outside the matrix."""


@dataclass(frozen=True, kw_only=True)
class Production:
    """The machine at each wave sample, if it never shut down. Only the samples that have a period count."""

    weights: Weights
    periods: Periods
    power_kw: Floats
    outside: Mask
    blank: Mask
    uncovered_energy_share: float
    """The share of the sea's energy that is in seas outside the matrix or in a blank cell."""
    period_error: float
    """The uncertainty of the energy from estimating the matrix's period."""
    rated_kw: float
    delivered: float
    """The share of the energy that `--losses` leaves. The mean power and the capacity factor are before them."""

    @cached_property
    def mean_power_kw(self) -> Floats:
        """Shape (replicates,), as are the next three."""
        return self.weights.mean(self.power_kw)

    @cached_property
    def gross_energy_mwh(self) -> Floats:
        return self.energy_mwh(self.power_kw)

    @property
    def annual_energy_mwh(self) -> Floats:
        return self.delivered * self.gross_energy_mwh

    @property
    def capacity_factor(self) -> Floats:
        return self.mean_power_kw / self.rated_kw

    def energy_mwh(self, power_kw: Floats) -> Floats:
        """The energy in a year, shape (replicates,), of a power at each wave sample."""
        return self.weights.mean(power_kw) * self.weights.hours_a_year / 1000


def device_production(climate: Climate, matrix: PowerMatrix, settings: Device, remarks: Remarks) -> Production:
    periods = wave_periods(climate, AXES[matrix.period_kind], "auto", settings, remarks)
    weights = weights_with_periods(climate, periods, remarks).with_settings(settings, remarks)
    series, period = periods.screened.series, periods.filled(periods.values)
    power, outside, blank = matrix.output(series.values, period, interpolate=settings.interpolate)
    if series.iced.any():
        power[series.iced], outside[series.iced], blank[series.iced] = 0, False, False
    rated = rating(matrix, float(weights.pick(power).max()), settings, remarks)
    sea_power = period * series.values**2
    uncovered_energy_share = float(
        ratio(weights.mean(np.where(outside | blank, sea_power, 0))[0], weights.mean(sea_power)[0])
    )
    if uncovered_energy_share > MUCH_UNCOVERED:
        remarks.warn(ENERGY_OUTSIDE_MATRIX, share=uncovered_energy_share)
    return Production(
        weights=weights,
        periods=periods,
        power_kw=power,
        outside=outside,
        blank=blank,
        uncovered_energy_share=uncovered_energy_share,
        period_error=periods.yield_error(AXES[matrix.period_kind]),
        rated_kw=rated,
        delivered=1 - settings.losses,
    )


def rating(matrix: PowerMatrix, highest_kw: float, settings: Machine, remarks: Remarks) -> float:
    """The device's rated power (kW). It also says what is assumed of the rating and the losses."""
    if settings.rated_power:
        rated = float(settings.rated_power * settings.scale**FROUDE_POWER)
        if rated < highest_kw:
            remarks.warn(ABOVE_RATING, power=highest_kw)
    else:
        rated = float(np.nanmax(matrix.power_kw))
        remarks.note(RATING_ASSUMED, rating=rated)
    if settings.losses:
        remarks.note(LOSSES_TAKEN, per_cent=settings.losses * 100)
    return rated
