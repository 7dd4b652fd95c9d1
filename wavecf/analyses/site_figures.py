"""The calculations that `schema.sites` names, by the same steps as the other analyses."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wavecf.analyses.fit import measured_rows, stacked
from wavecf.climate.climate import Climate
from wavecf.climate.device.exceedance import net_yields
from wavecf.climate.device.net_energy import NetEnergy, availability_columns, downtime, net_energies, shutdown
from wavecf.climate.device.production import Production, device_production
from wavecf.climate.screening.screened import ScreenedSeries
from wavecf.climate.sea.sea_states import mean_wave_power, sea_states, weights_with_periods
from wavecf.climate.sea.steps import record_step
from wavecf.climate.storms.design_seas import design_seas
from wavecf.climate.storms.energy import storm_energy
from wavecf.climate.storms.site_storms import site_storms
from wavecf.constants import NEGLIGIBLE
from wavecf.errors import DataError
from wavecf.models.arrays import Floats, ratio
from wavecf.models.device import PowerMatrix
from wavecf.models.finance import cost_of_energy
from wavecf.remarks.figures import SHUTDOWN_ASSUMED
from wavecf.remarks.remark import Remarks
from wavecf.schema.sites import FIGURE_NAMED, Calculation
from wavecf.settings.sites import SiteSettings

DESIGN_PERIOD_Y = 50.0
Figures = Mapping[str, Floats | float]
"""Columns, each with one value or with one for each shutdown height. `Bootstrap.columns` adds a figure's interval."""


@dataclass(frozen=True)
class Site:
    """What every calculation takes."""

    climate: Climate
    heights: ScreenedSeries
    settings: SiteSettings
    matrix: PowerMatrix | None

    @cached_property
    def production(self) -> tuple[Production, Remarks]:
        """The gross and the net yield share it, with its remarks."""
        assert self.matrix
        remarks = Remarks()
        return device_production(self.climate, self.matrix, self.settings, remarks), remarks


def of_record(site: Site, remarks: Remarks) -> Figures:
    weights = site.heights.weights.with_settings(site.settings, remarks)
    step = record_step(site.climate, remarks)
    return {
        "observed_years": weights.observed_years,
        "ice_share": 1 - weights.open_share[0],
        "step_year": step.year if step else np.nan,
        "mean_hs_m": site.heights.mean,
        "max_hs_m": site.heights.highest,
    }


def months_covered(site: Site, remarks: Remarks) -> Figures:
    """Those of the samples that have a period, since the power rests on these; of all the waves if none has one."""
    climate, weights = site.climate, site.heights.weights
    with suppress(DataError):
        weights = weights_with_periods(climate, sea_states(climate, site.settings, remarks).periods, remarks)
    return {"months_covered": weights.present_months.sum()}


def steadiness(site: Site, remarks: Remarks) -> Figures:
    weights = site.heights.weights.with_settings(site.settings, remarks)
    rows = measured_rows(weights.distributions(site.heights.series.values), site.settings, remarks, order=2)
    return weights.bootstrap.columns(stacked([rows], [name for name in rows[0] if name in FIGURE_NAMED]))


def power(site: Site, remarks: Remarks) -> Figures:
    climate, settings = site.climate, site.settings
    mean_kw, weights = mean_wave_power(climate, settings, settings, remarks)
    figures = {"mean_kw_per_m": mean_kw, "annual_energy_mwh_per_m": mean_kw * weights.hours_a_year / 1000}
    depth = settings.depth_at(climate.record.known("depth_m"))
    of_power = weights.bootstrap.columns(figures, of_power=figures)
    return {**of_power, "depth_m": depth or np.nan}


def storms(site: Site, remarks: Remarks) -> Figures:
    found = site_storms(site.climate, site.settings, remarks)
    return found.bootstrap.columns({"storms_per_year": found.number_a_year})


def design_sea(site: Site, remarks: Remarks) -> Figures:
    climate, settings = site.climate, site.settings
    found = site_storms(climate, settings, remarks)
    heights = design_seas(climate, settings, np.array([DESIGN_PERIOD_Y]), remarks, depth=settings.depth)
    return found.bootstrap.columns({"hs_50y_m": heights[settings.leading_model], "hs_50y_pareto_m": heights["pareto"]})


def shutdowns(site: Site, remarks: Remarks) -> Figures:
    climate, settings = site.climate, site.settings
    found = site_storms(climate, settings, remarks)
    energy = storm_energy(climate, settings, remarks).mwh
    hours_down = downtime(climate, settings, remarks)["downtime_h_per_year"]
    still_shares = (
        shutdown(climate, height, settings.restart_hours, remarks)[1] for height in settings.shutdown_heights
    )
    missed = np.column_stack([found.weights.per_year(share * energy) for share in still_shares])
    missed_share = ratio(missed, found.weights.per_year(energy)[:, None])
    figures = {
        "downtime_h_per_year": hours_down,
        "missed_share": np.where(np.isnan(hours_down), np.nan, missed_share),  # with no interval where that has none
    }
    return found.bootstrap.columns(figures)


def gross_yield(site: Site, remarks: Remarks) -> Figures:
    production, of_production = site.production
    remarks.absorb(of_production)
    figures = {
        "mean_power_kw": production.mean_power_kw,
        "annual_energy_mwh": production.annual_energy_mwh,
        "device_capacity_factor": production.capacity_factor,
    }
    return production.weights.bootstrap.columns(figures, of_power=figures)


def net_yield(site: Site, remarks: Remarks) -> Figures:
    climate, settings = site.climate, site.settings
    production, of_production = site.production
    remarks.absorb(of_production)
    energies = net_energies(climate, production, settings, remarks)
    if "shutdown" not in settings.given:
        _speak_of_assumed_shutdown(energies[0], remarks)
    figures = {"net_energy_mwh": np.column_stack([energy.net_mwh for energy in energies])}
    by_shutdown = net_yields(climate, production, energies, settings, remarks)
    finance = {"p90_energy_mwh": np.array([each.exceeded(0.9, settings.life) for each in by_shutdown])}
    if settings.yearly_cost:
        p50s = [each.exceeded(0.5, settings.life) for each in by_shutdown]
        finance["lcoe_per_mwh"] = np.array([cost_of_energy(settings.yearly_cost, p50) for p50 in p50s])
    return {**production.weights.bootstrap.columns(figures, of_power=figures), **finance}


def _speak_of_assumed_shutdown(energy: NetEnergy, remarks: Remarks) -> None:
    share = float(np.nan_to_num(ratio(energy.shutdown_loss_mwh, energy.remaining_mwh["gross"])[0]))
    if share >= NEGLIGIBLE:
        remarks.warn(SHUTDOWN_ASSUMED, height=energy.shutdown_m, share=share)
    elif not np.isnan(energy.shutdown_m):
        remarks.minor(SHUTDOWN_ASSUMED, height=energy.shutdown_m, share=share)


def repairs(site: Site, remarks: Remarks) -> Figures:
    return availability_columns(site.climate, site.settings, remarks)


CALCULATIONS: dict[Calculation, tuple[Callable[[Site, Remarks], Figures], str]] = {
    Calculation.OF_RECORD: (of_record, "figures of the record"),
    Calculation.MONTHS: (months_covered, "count of months"),
    Calculation.POWER: (power, "power"),
    Calculation.STEADINESS: (steadiness, "capacity factor"),
    Calculation.STORMS: (storms, "storms"),
    Calculation.SHUTDOWNS: (shutdowns, "storms"),
    Calculation.DESIGN_SEA: (design_sea, "storms"),
    Calculation.GROSS: (gross_yield, "yield"),
    Calculation.NET: (net_yield, "yield"),
    Calculation.REPAIRS: (repairs, "availability"),
}
"""Each one's function, and what a warning says is lacking if the record cannot support it."""
