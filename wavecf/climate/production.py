"""What a machine with a given power matrix makes in a record's seas, and loses by shutting down."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wavecf.climate.climate import Climate
from wavecf.climate.periods import AXES, Periods, filled_for_calms
from wavecf.climate.screening import warn_of_flags_above
from wavecf.climate.year_weights import YearWeights
from wavecf.models.arrays import Floats, Mask, mean, ratio
from wavecf.models.device import PowerMatrix
from wavecf.models.storms import RELIABLE_STORMS
from wavecf.records.quantities import HS
from wavecf.remarks.figures import (
    ABOVE_RATING,
    ENERGY_OUTSIDE_MATRIX,
    FEW_SHUTDOWNS,
    LOSSES_TAKEN,
    RATING_ASSUMED,
    SHUTDOWN_OUTSIDE_MATRIX,
)
from wavecf.remarks.remark import Level, Remarks
from wavecf.settings.operation import Device, Machine

MUCH_UNCOVERED = 0.1
"""It draws a warning if more than this share of the sea's energy, or of a shutdown's time, is outside the matrix."""


@dataclass(frozen=True, kw_only=True)
class Production:
    """The machine at each wave sample that has a period, if it never shut down."""

    weights: YearWeights
    periods: Periods
    keep: Mask
    """Which of the wave samples these are."""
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
        """Shape (replicates,), as are the next two."""
        return self.weights.mean(self.power_kw)

    @property
    def annual_energy_mwh(self) -> Floats:
        return self.delivered * self.mean_power_kw * self.weights.hours / 1000

    @property
    def capacity_factor(self) -> Floats:
        return self.mean_power_kw / self.rated_kw


def device_production(climate: Climate, matrix: PowerMatrix, settings: Device, remarks: Remarks) -> Production:
    periods = climate.periods(remarks, AXES[matrix.period_kind], "auto", settings)
    series, keep = climate.with_periods(remarks, periods)
    period = filled_for_calms(periods.values[keep], series.hours)
    power, outside, blank = matrix.output(series.values, period, interpolate=settings.interpolate)
    power[series.iced], outside[series.iced], blank[series.iced] = 0, False, False
    rated = rating(matrix, float(power.max()), settings, remarks)
    weights = climate.year_weights(remarks, series.times, settings)
    sea_power = period * series.values**2
    uncovered_energy_share = float(
        ratio(weights.mean(np.where(outside | blank, sea_power, 0))[0], weights.mean(sea_power)[0])
    )
    if uncovered_energy_share > MUCH_UNCOVERED:
        remarks.warn(ENERGY_OUTSIDE_MATRIX, share=uncovered_energy_share)
    return Production(
        weights=weights,
        periods=periods,
        keep=keep,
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
    rated = settings.rated_power or float(np.nanmax(matrix.power_kw))
    if not settings.rated_power:
        remarks.note(RATING_ASSUMED, rating=rated)
    elif rated < highest_kw:
        remarks.warn(ABOVE_RATING, power=highest_kw)
    if settings.losses:
        remarks.note(LOSSES_TAKEN, per_cent=settings.losses * 100)
    return rated


def downtime(climate: Climate, heights: Floats, settings: Device, remarks: Remarks) -> dict[str, Floats]:
    """Shutdowns and hours a year, shape (replicates, heights). They need no period, so they come from all the waves."""
    sample = climate.sample(remarks, HS)
    weights = climate.year_weights(remarks, sample.series.times, settings)
    number, hours = np.empty((2, weights.bootstrap.replicates, len(heights)))
    for column, height in enumerate(heights):
        stops, still_share = climate.shutdown(remarks, height, settings.restart_hours)
        number[:, column] = weights.per_year(np.ones(len(stops)), stops)
        hours[:, column] = weights.per_year(still_share * sample.series.hours)
        if len(stops) < RELIABLE_STORMS:  # no interval: a handful says nothing of the storms not yet seen
            number[1:, column] = hours[1:, column] = np.nan
    of_heights = Remarks()
    warn_of_flags_above(sample, heights, of_heights)
    _add_remarks_on_heights(of_heights, settings, remarks)
    return {"shutdowns_per_year": number, "downtime_h_per_year": hours}


def shutdown_energy(
    climate: Climate, production: Production, heights: Floats, settings: Device, remarks: Remarks
) -> dict[str, Floats]:
    """The energy (MWh a year) that is lost and left by shutting down, shape (replicates, heights)."""
    annual = production.annual_energy_mwh
    lost, net = np.empty((2, len(annual), len(heights)))
    of_heights = Remarks()
    for column, height in enumerate(heights):
        stops, still_share = climate.shutdown(remarks, height, settings.restart_hours)
        still_hours = still_share[production.keep] * production.weights.times.hours
        lost[:, column] = production.delivered * production.weights.per_year(still_hours * production.power_kw / 1000)
        net[:, column] = annual - lost[:, column]
        if len(stops) < RELIABLE_STORMS:
            lost[1:, column] = np.nan
            of_heights.warn(FEW_SHUTDOWNS, height=height, shutdowns=len(stops))
        uncovered_time_share = mean(production.outside | production.blank, still_hours) if still_hours.any() else 0.0
        if uncovered_time_share > MUCH_UNCOVERED:
            is_free = uncovered_time_share > 0.99
            of_heights.warn(SHUTDOWN_OUTSIDE_MATRIX, height=height, is_free=is_free, share=uncovered_time_share)
    _add_remarks_on_heights(of_heights, settings, remarks)
    return {"lost_energy_mwh_per_year": lost, "lost_share": ratio(lost, annual[:, None]), "net_energy_mwh": net}


def _add_remarks_on_heights(of_heights: Remarks, settings: Device, remarks: Remarks) -> None:
    """A shutdown height that nobody asked for draws only notes."""
    remarks.absorb(of_heights if "shutdown" in settings.given else of_heights.at_most(Level.NOTE))
