"""`yield`: what a machine with a given power matrix would make, how surely, and at what cost."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Tables, period_shares
from wavecf.climate.climate import Climate
from wavecf.climate.device.exceedance import NetYield, net_yields
from wavecf.climate.device.net_energy import NetEnergy, availability_columns, downtime, net_energies
from wavecf.climate.device.production import Production, device_production
from wavecf.climate.sea.sea_states import mean_wave_power
from wavecf.climate.sea.variables import checked_series
from wavecf.errors import DataError
from wavecf.models.arrays import ratio
from wavecf.models.device import PowerMatrix
from wavecf.models.finance import cost_of_energy
from wavecf.models.storms import RELIABLE_STORMS
from wavecf.records.quantities import HS
from wavecf.remarks.figures import EXCEEDANCE_TOO_SURE, NO_SHUTDOWN
from wavecf.remarks.remark import Level, Remarks
from wavecf.settings.operation import YieldSettings
from wavecf.wording import Phrase

HIGHEST_SURE = 0.95
"""On real records, the levels above this probability were missed far more often than they should be."""
COST_PROBABILITIES = (0.5, 0.9)


def device_yield(climate: Climate, settings: YieldSettings, remarks: Remarks, *, matrix: PowerMatrix | None) -> Tables:
    if matrix is None:
        raise DataError("no power matrix was given", Phrase("add one with {--matrix:FILE}"))
    production = device_production(climate, matrix, settings, remarks)
    energies = net_energies(climate, production, settings, remarks)
    if not settings.shutdown:
        remarks.note(NO_SHUTDOWN)
    of_levels = Remarks()
    by_shutdown = net_yields(climate, production, energies, settings, of_levels)
    if max(settings.exceedance) > HIGHEST_SURE:
        of_levels.warn(EXCEEDANCE_TOO_SURE, probability=max(settings.exceedance))

    def with_level_remarks(table: Callable[[Sequence[NetYield], YieldSettings], pd.DataFrame]) -> pd.DataFrame:
        """Makes a table that rests on the exceedance levels. Only such a table brings their remarks."""
        remarks.absorb(of_levels)
        return table(by_shutdown, settings)

    tables: dict[str, pd.DataFrame | Callable[[], pd.DataFrame]] = {
        "yield": _yield(climate, production, matrix, settings, remarks),
        "shutdown": _shutdown(climate, production, energies, settings, remarks),
        "periods": period_shares(production.periods.shares),
        "years": lambda: pd.concat(map(_years, by_shutdown), ignore_index=True),
        "months": lambda: pd.concat(map(_months, by_shutdown), ignore_index=True),
        "exceedance": partial(with_level_remarks, _exceedance),
        "uncertainty": partial(with_level_remarks, _uncertainty),
        "cost": partial(with_level_remarks, _cost),
        "gross_to_net": lambda: pd.concat([_gross_to_net(production, each) for each in energies], ignore_index=True),
    }
    return Tables(tables, lambda: {"monthly_power": _monthly_power(production)})


def _yield(
    climate: Climate, production: Production, matrix: PowerMatrix, settings: YieldSettings, remarks: Remarks
) -> pd.DataFrame:
    weights = production.weights
    figures = {
        "mean_power_kw": production.mean_power_kw,
        "annual_energy_mwh": production.annual_energy_mwh,
        "capacity_factor": production.capacity_factor,
    }
    of_the_sea = Remarks()
    sea_kw_per_m, _ = mean_wave_power(climate, settings, settings, of_the_sea)
    remarks.absorb(of_the_sea.at_most(Level.NOTE))  # the energy does not rest on it
    table = weights.bootstrap.table(
        {},
        figures,
        of_power=figures,
        outside_share=weights.mean(production.outside)[0],
        blank_share=weights.mean(production.blank)[0],
        rated_power_kw=production.rated_kw,
        matrix_period=matrix.period_kind,
        observed_years=weights.observed_years,
        hidden_energy_share=production.uncovered_energy_share,
        losses=settings.losses,
        capture_width_m=float(ratio(production.mean_power_kw[0], sea_kw_per_m[0])),
    )
    return table if settings.failures is None else table.assign(**availability_columns(climate, settings, remarks))


def _shutdown(
    climate: Climate, production: Production, energies: Sequence[NetEnergy], settings: YieldSettings, remarks: Remarks
) -> pd.DataFrame:
    """It has no rows unless heights were given."""
    lost = production.delivered * np.column_stack([energy.shutdown_loss_mwh for energy in energies])
    lost[1:, [energy.shutdowns < RELIABLE_STORMS for energy in energies]] = np.nan  # too few for an interval
    figures = {
        "lost_energy_mwh_per_year": lost,
        "lost_share": ratio(lost, production.annual_energy_mwh[:, None]),
        "net_energy_mwh": np.column_stack([energy.net_mwh for energy in energies]),
    }
    of_all_waves = checked_series(climate, HS, remarks).weights.with_settings(settings, remarks).bootstrap
    columns = {
        "shutdown_m": settings.shutdown_heights,
        **of_all_waves.columns(downtime(climate, settings, remarks)),
        **production.weights.bootstrap.columns(figures, of_power=("lost_energy_mwh_per_year", "net_energy_mwh")),
    }
    return pd.DataFrame(columns).head(len(settings.shutdown or ()))


def _gross_to_net(production: Production, energy: NetEnergy) -> pd.DataFrame:
    remaining = np.column_stack(list(energy.remaining_mwh.values()))
    after = remaining[0]
    before = np.append(after[0], after[:-1])
    return production.weights.bootstrap.table(
        {
            "shutdown_m": energy.shutdown_m,
            "step": list(energy.remaining_mwh),
            "lost_mwh": before - after,
            "lost_share": ratio(before - after, before),
        },
        {"remaining_mwh": remaining},
        of_power=["remaining_mwh"],
        remaining_capacity_factor=1000 * after / (production.rated_kw * production.weights.hours_a_year),
    )


def _monthly_power(production: Production) -> pd.DataFrame:
    power = production.weights.monthly_means(production.power_kw)
    return pd.DataFrame({"month": np.arange(1, 13), "mean_power_kw": power})


def _years(net: NetYield) -> pd.DataFrame:
    """A year with too little observed has no energy."""
    yearly = net.yearly
    columns = {
        "year": yearly.years,
        "energy_mwh": np.where(yearly.counts_for_a_total, yearly.index * net.p50_mwh, np.nan),
        "index": yearly.index,
        "observed_share": yearly.usual_share,
        "shutdown_m": net.shutdown_m,
    }
    return pd.DataFrame(columns)[yearly.hours > 0]


def _months(net: NetYield) -> pd.DataFrame:
    return pd.DataFrame({"month": range(1, 13), "energy_mwh": net.by_month_mwh, "shutdown_m": net.shutdown_m})


def _exceedance(every: Sequence[NetYield], settings: YieldSettings) -> pd.DataFrame:
    rows = [
        (each.shutdown_m, horizon, probability, each.exceeded(probability, horizon), each.budget.total(horizon))
        for each in every
        for horizon in sorted({1, settings.life})
        for probability in settings.exceedance
    ]
    return pd.DataFrame(rows, columns=["shutdown_m", "horizon_y", "probability", "energy_mwh", "sigma"])


def _uncertainty(every: Sequence[NetYield], settings: YieldSettings) -> pd.DataFrame:
    rows = [
        (horizon, term, sigma, each.shutdown_m)
        for each in every
        for horizon in sorted({1, settings.life})
        for term, sigma in each.budget.terms(horizon).items()
    ]
    return pd.DataFrame(rows, columns=["horizon_y", "term", "sigma", "shutdown_m"])


def _cost(every: Sequence[NetYield], settings: YieldSettings) -> pd.DataFrame:
    """At the mean energy over the project's life. It has no rows without costs."""
    columns = ["shutdown_m", "probability", "lcoe_per_mwh"]
    if not settings.yearly_cost:
        return pd.DataFrame(columns=columns, dtype="float64")
    rows = [
        (each.shutdown_m, probability, cost_of_energy(settings.yearly_cost, each.exceeded(probability, settings.life)))
        for each in every
        for probability in (settings.exceedance if "exceedance" in settings.given else COST_PROBABILITIES)
    ]
    return pd.DataFrame(rows, columns=columns)
