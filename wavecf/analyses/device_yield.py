"""`yield`: what a machine with a given power matrix would make, and lose by shutting down in storms."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, period_shares
from wavecf.climate.climate import Climate
from wavecf.climate.periods import AXES, filled_for_calms
from wavecf.climate.screening import warn_of_flags_above
from wavecf.climate.year_weights import YearWeights
from wavecf.errors import DataError, Remarks, count
from wavecf.models import calendar
from wavecf.models.arrays import Floats, Mask, mean, ratio, totals
from wavecf.models.device import PowerMatrix
from wavecf.models.storms import RELIABLE_STORMS
from wavecf.records.quantities import HS
from wavecf.settings.operation import Device, YieldSettings

MUCH_HIDDEN = 0.1
"""Of the sea's energy, or of a shutdown's time: more than this in seas that the matrix leaves out draws a warning."""
_SHUTDOWN_COLUMNS = (
    "shutdowns_per_year",
    "downtime_h_per_year",
    "lost_energy_mwh_per_year",
    "lost_share",
    "net_energy_mwh",
)


@dataclass(frozen=True)
class Production:
    """The machine at each wave sample that has a period, if it never shut down."""

    weights: YearWeights
    keep: Mask
    """Which of the wave samples these are."""
    power_kw: Floats
    outside: Mask
    blank: Mask
    hidden_share: float
    """Of the sea's energy, in seas that are outside the matrix or in a blank cell."""
    rated_kw: float
    periods: dict[str, float]
    delivered: float
    """The share of the energy that `--losses` leaves. The mean power and the capacity factor are before them."""

    @cached_property
    def figures(self) -> dict[str, Floats]:
        """By draw."""
        mean_power = self.weights.mean(self.power_kw)
        annual = self.delivered * mean_power * self.weights.hours / 1000
        return {"mean_power_kw": mean_power, "annual_energy_mwh": annual, "capacity_factor": mean_power / self.rated_kw}


def device_yield(climate: Climate, settings: YieldSettings, remarks: Remarks, *, matrix: PowerMatrix | None) -> Tables:
    if matrix is None:
        raise DataError("no power matrix was given; add one with --matrix FILE")
    made = production(climate, matrix, settings, remarks)
    weights, times = made.weights, made.weights.times
    main = weights.resamples.table(
        {},
        made.figures,
        outside_share=weights.mean(made.outside)[0],
        blank_share=weights.mean(made.blank)[0],
        rated_power_kw=made.rated_kw,
        matrix_period=matrix.period_kind,
        observed_years=times.hours.sum() / settings.year_hours,
        hidden_energy_share=made.hidden_share,
        losses=settings.losses,
    )
    heights = np.array(settings.shutdown or [], dtype=np.float64)
    all_waves = climate.year_weights(remarks, climate.sample(remarks, HS).series.times, settings).resamples
    shutdown = {
        **all_waves.columns(downtime(climate, heights, settings, remarks)),
        **weights.resamples.columns(losses(climate, made, heights, settings, remarks)),
    }

    def curves() -> Frames:
        energy, hours = (totals(times.month, amount, 12) for amount in (made.power_kw * times.hours, times.hours))
        return {
            "months": pd.DataFrame({"month": np.arange(1, 13), "mean_power_kw": calendar.monthly_means(energy, hours)})
        }

    return Tables(
        {
            "yield": main,
            "shutdown": pd.DataFrame({"shutdown_m": heights, **shutdown}),
            "periods": period_shares(made.periods),
        },
        curves,
    )


def production(climate: Climate, matrix: PowerMatrix, settings: Device, remarks: Remarks) -> Production:
    periods = climate.periods(remarks, AXES[matrix.period_kind], "auto", settings)
    shares = periods.shares(remarks)
    series, keep = climate.with_periods(remarks, periods)
    period = filled_for_calms(periods.values[keep], series.hours)
    output, outside, blank = matrix.output(series.values, period, interpolate=settings.interpolate)
    rated = settings.rated_power or float(np.nanmax(matrix.power_kw))
    if not settings.rated_power:
        remarks.note(f"the rating is taken as the matrix's largest cell, {rated:g} kW; --rated-power sets it")
    elif rated < output.max():
        remarks.warn(f"the matrix gives up to {output.max():g} kW here, above the given rating; it was not capped")
    if settings.losses:
        remarks.note(
            f"the device's energies are after losses of {settings.losses * 100:g} %; "
            "its mean power and capacity factor are before them"
        )
    weights, sea = climate.year_weights(remarks, series.times, settings), period * series.values**2
    hidden = float(ratio(weights.mean(sea * (outside | blank))[0], weights.mean(sea)[0]))
    if hidden > MUCH_HIDDEN:
        remarks.warn(
            f"{hidden:.0%} of the sea's energy is outside the matrix or in its blank cells, and counts as no power"
        )
    return Production(weights, keep, output, outside, blank, hidden, rated, shares, 1 - settings.losses)


def downtime(climate: Climate, heights: Floats, settings: Device, remarks: Remarks) -> dict[str, Floats]:
    """Shutdowns and hours a year, shape (draws, heights). They need no period, so they come from all the heights."""
    sample = climate.sample(remarks, HS)
    weights = climate.year_weights(remarks, sample.series.times, settings)
    figures = np.empty((2, len(weights.resamples.counts), len(heights)))
    for column, height in enumerate(heights):
        stops, still = climate.shutdown(remarks, height, settings.restart_hours)
        figures[:, :, column] = (
            weights.per_year(np.ones(len(stops)), stops),
            weights.per_year(still * sample.series.hours),
        )
        if len(stops) < RELIABLE_STORMS:
            figures[:, 1:, column] = np.nan  # no interval: a handful says nothing of the storms not yet seen
    warn_of_flags_above(sample, heights, remarks)
    return dict(zip(_SHUTDOWN_COLUMNS[:2], figures, strict=True))


def losses(
    climate: Climate, made: Production, heights: Floats, settings: Device, remarks: Remarks
) -> dict[str, Floats]:
    """The energy lost and left (MWh a year) by shutting down, shape (draws, heights)."""
    annual, hours = made.figures["annual_energy_mwh"], made.weights.times.hours
    figures = np.empty((3, len(annual), len(heights)))
    for column, height in enumerate(heights):
        stops, share = climate.shutdown(remarks, height, settings.restart_hours)
        still = share[made.keep] * hours
        lost = made.delivered * made.weights.per_year(still * made.power_kw / 1000)
        figures[:, :, column] = lost, ratio(lost, annual), annual - lost
        if len(stops) < RELIABLE_STORMS:
            figures[:-1, 1:, column] = np.nan
            remarks.warn(f"the losses at {height:g} m rest on {count(len(stops), 'shutdown')}, too few to rely on")
        if still.any() and (hidden := mean(made.outside | made.blank, still)) > MUCH_HIDDEN:
            remarks.warn(
                f"shutting down at {height:g} m looks {'free' if hidden > 0.99 else 'cheaper than it may be'}: for "
                f"{hidden:.0%} of the downtime the sea is outside the matrix or in a blank cell, "
                "which gives no power anyway"
            )
    return dict(zip(_SHUTDOWN_COLUMNS[2:], figures, strict=True))
