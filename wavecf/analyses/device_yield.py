"""`yield`: what a machine with a given power matrix would make, how surely, and at what cost."""

import functools
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, period_shares
from wavecf.climate.climate import Climate
from wavecf.climate.exceedance import NetYield, net_yields
from wavecf.climate.production import device_production, downtime, shutdown_energy
from wavecf.errors import DataError
from wavecf.models import calendar
from wavecf.models.arrays import totals
from wavecf.models.device import PowerMatrix
from wavecf.models.finance import cost_of_energy
from wavecf.records.quantities import HS
from wavecf.remarks.figures import EXCEEDANCE_TOO_SURE
from wavecf.remarks.remark import Remarks
from wavecf.settings.operation import YieldSettings
from wavecf.wording import Phrase

HIGHEST_SURE = 0.95
"""On real records, the levels above this probability were missed far more often than they should be."""
COST_PROBABILITIES = (0.5, 0.9)


def device_yield(climate: Climate, settings: YieldSettings, remarks: Remarks, *, matrix: PowerMatrix | None) -> Tables:
    if matrix is None:
        raise DataError("no power matrix was given", Phrase("add one with {--matrix:FILE}"))
    production = device_production(climate, matrix, settings, remarks)
    weights, times = production.weights, production.weights.times
    figures = {
        "mean_power_kw": production.mean_power_kw,
        "annual_energy_mwh": production.annual_energy_mwh,
        "capacity_factor": production.capacity_factor,
    }
    main = weights.bootstrap.table(
        {},
        figures,
        of_power=figures,
        outside_share=weights.mean(production.outside)[0],
        blank_share=weights.mean(production.blank)[0],
        rated_power_kw=production.rated_kw,
        matrix_period=matrix.period_kind,
        observed_years=times.hours.sum() / settings.year_hours,
        hidden_energy_share=production.uncovered_energy_share,
        losses=settings.losses,
    )
    heights = np.array(settings.shutdown or [], dtype=np.float64)
    of_all_waves = climate.bootstrap(remarks, climate.sample(remarks, HS).series.times, settings)
    energies = shutdown_energy(climate, production, heights, settings, remarks)
    shutdown = {
        "shutdown_m": heights,
        **of_all_waves.columns(downtime(climate, heights, settings, remarks)),
        **weights.bootstrap.columns(energies, of_power=("lost_energy_mwh_per_year", "net_energy_mwh")),
    }

    def curves() -> Frames:
        energy = totals(times.month, production.power_kw * times.hours, 12)
        power = calendar.monthly_means(energy, totals(times.month, times.hours, 12))
        return {"monthly_power": pd.DataFrame({"month": np.arange(1, 13), "mean_power_kw": power})}

    by_shutdown = functools.cache(partial(net_yields, climate, production, settings, remarks))
    tables: dict[str, pd.DataFrame | Callable[[], pd.DataFrame]] = {
        "yield": main,
        "shutdown": pd.DataFrame(shutdown),
        "periods": period_shares(production.periods.shares),
        "years": lambda: pd.concat(map(_years, by_shutdown()), ignore_index=True),
        "months": lambda: pd.concat(map(_months, by_shutdown()), ignore_index=True),
        "exceedance": lambda: _exceedance(by_shutdown(), settings, remarks),
        "uncertainty": lambda: _uncertainty(by_shutdown(), settings),
        "cost": lambda: _cost(by_shutdown(), settings),
    }
    return Tables(tables, curves)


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


def _exceedance(every: Sequence[NetYield], settings: YieldSettings, remarks: Remarks) -> pd.DataFrame:
    if max(settings.exceedance) > HIGHEST_SURE:
        remarks.warn(EXCEEDANCE_TOO_SURE, probability=max(settings.exceedance))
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
