"""From gross to net: a machine's energy after shutdowns, then after repairs, and then after its other losses."""

from dataclasses import dataclass

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.device.production import MUCH_UNCOVERED, Production
from wavecf.climate.device.repairs import availability
from wavecf.climate.screening.screened import warn_of_flags_above
from wavecf.climate.sea.variables import checked_series
from wavecf.models.arrays import Floats, Ints, mean
from wavecf.models.device import shutdowns
from wavecf.models.storms import RELIABLE_STORMS
from wavecf.records.quantities import HS
from wavecf.remarks.figures import FEW_SHUTDOWNS, SHUTDOWN_OUTSIDE_MATRIX
from wavecf.remarks.remark import Level, Remarks
from wavecf.settings.operation import Device


@dataclass(frozen=True, kw_only=True)
class NetEnergy:
    """A machine with one shutdown height."""

    shutdown_m: float
    """NaN for one that never stops."""
    shutdowns: int
    """How many begin in the selected time."""
    remaining_mwh: dict[str, Floats]
    """The energy in a year that is left after each step, in their order; each has the shape (replicates,)."""
    net_kw: Floats
    """At each wave sample."""

    @property
    def net_mwh(self) -> Floats:
        """What is left in a year after every step, shape (replicates,)."""
        return self.remaining_mwh["losses"]

    @property
    def shutdown_loss_mwh(self) -> Floats:
        """What the shutdowns take from a year's gross energy, shape (replicates,)."""
        return self.remaining_mwh["gross"] - self.remaining_mwh["shutdown"]


@cached
def shutdown(climate: Climate, height: float, restart_hours: float, remarks: Remarks, /) -> tuple[Ints, Floats]:
    """Where in the selected time a machine stops above `height` (m), and the share of each sample that it stands still.

    With a height of NaN it never stops.
    """
    screened = checked_series(climate, HS, remarks)
    series = screened.series
    stops, still_hours = shutdowns(series.values, series.times, height, restart_hours)
    return stops[screened.weights.includes(stops)], still_hours / series.hours


def net_energies(climate: Climate, production: Production, settings: Device, remarks: Remarks) -> list[NetEnergy]:
    """One for each shutdown height."""
    energies = []
    for height in settings.shutdown_heights:
        stops, still_share = shutdown(climate, height, settings.restart_hours, remarks)
        power_kw = production.power_kw * (1 - still_share)
        remaining = {"gross": production.gross_energy_mwh, "shutdown": production.energy_mwh(power_kw)}
        remaining["repairs"] = remaining["shutdown"]
        if settings.failures:
            power_kw *= availability(climate, settings, remarks)
            remaining["repairs"] = production.energy_mwh(power_kw)
        remaining["losses"] = production.delivered * remaining["repairs"]
        if not np.isnan(height):
            _warn_of_shutdowns(production, height, len(stops), still_share, settings, remarks)
        net_kw = production.delivered * power_kw
        energies.append(NetEnergy(shutdown_m=height, shutdowns=len(stops), remaining_mwh=remaining, net_kw=net_kw))
    return energies


def _warn_of_shutdowns(
    production: Production, height: float, shutdowns: int, still_share: Floats, settings: Device, remarks: Remarks
) -> None:
    of_height = Remarks()
    if shutdowns < RELIABLE_STORMS:
        of_height.warn(FEW_SHUTDOWNS, height=height, shutdowns=shutdowns)
    weights = production.weights
    still_hours = weights.pick(still_share) * weights.hours
    uncovered_time_share = (
        mean(weights.pick(production.outside | production.blank), still_hours) if still_hours.any() else 0.0
    )
    if uncovered_time_share > MUCH_UNCOVERED:
        is_free = uncovered_time_share > 0.99
        of_height.warn(SHUTDOWN_OUTSIDE_MATRIX, height=height, is_free=is_free, share=uncovered_time_share)
    _add_remarks_on_heights(of_height, settings, remarks)


def downtime(climate: Climate, settings: Device, remarks: Remarks) -> dict[str, Floats]:
    """Shutdowns and hours a year, shape (replicates, heights). They need no period, so they come from all the waves."""
    screened, heights = checked_series(climate, HS, remarks), settings.shutdown_heights
    weights = screened.weights.with_settings(settings, remarks)
    number, hours = np.empty((2, weights.bootstrap.replicates, len(heights)))
    for column, height in enumerate(heights):
        stops, still_share = shutdown(climate, height, settings.restart_hours, remarks)
        number[:, column] = weights.event_rates(stops).sum(axis=1)
        hours[:, column] = weights.per_year(still_share * screened.series.hours)
        if len(stops) < RELIABLE_STORMS:  # no interval: a handful says nothing of the storms not yet seen
            number[1:, column] = hours[1:, column] = np.nan
    of_heights = Remarks()
    warn_of_flags_above(screened, np.array(settings.stopping_heights), of_heights)
    _add_remarks_on_heights(of_heights, settings, remarks)
    return {"shutdowns_per_year": number, "downtime_h_per_year": hours}


def availability_columns(climate: Climate, settings: Device, remarks: Remarks) -> dict[str, Floats]:
    """The share of a year in which the machine is not waiting for a repair, and its interval."""
    weights = checked_series(climate, HS, remarks).weights.with_settings(settings, remarks)
    return weights.bootstrap.columns({"availability": weights.mean(availability(climate, settings, remarks))})


def _add_remarks_on_heights(of_heights: Remarks, settings: Device, remarks: Remarks) -> None:
    """A shutdown height that nobody asked for draws only notes."""
    remarks.absorb(of_heights if "shutdown" in settings.given else of_heights.at_most(Level.NOTE))
