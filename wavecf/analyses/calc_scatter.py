"""`calc scatter`: a site's figures from a scatter table, which has no times."""

import numpy as np

from wavecf.analyses.tables import Tables, one_row
from wavecf.climate.device.production import MUCH_UNCOVERED, rating
from wavecf.climate.sea.period_sources import USUAL_RATIOS
from wavecf.errors import OptionError
from wavecf.models import waves
from wavecf.models.arrays import Floats, ratio
from wavecf.models.capacity import dependability
from wavecf.models.device import PowerMatrix
from wavecf.models.finance import cost_of_energy
from wavecf.models.scatter import ScatterTable
from wavecf.records.quantities import MEAN_PERIOD
from wavecf.remarks.figures import (
    ENERGY_OUTSIDE_MATRIX,
    NO_COST,
    SCATTER_DEPTH_USED,
    SCATTER_LACKS_MONTHS,
    SCATTER_OF_A_SEASON,
    SCATTER_PERIOD_SCALED,
)
from wavecf.remarks.record import DEEP_WATER_ASSUMED
from wavecf.remarks.remark import Remarks
from wavecf.settings.calc import ScatterCalc
from wavecf.settings.constants import PEAK_RATIO


def scatter_figures(table: ScatterTable, matrix: PowerMatrix | None, settings: ScatterCalc, remarks: Remarks) -> Tables:
    _check_months(table, settings, remarks)
    sea_kw = _sea_power(table, settings, remarks)
    figures = {
        "mean_hs_m": table.shares @ table.hs,
        "mean_kw_per_m": table.open_share * table.shares @ sea_kw,
        **dependability(table.distribution(), 2, settings.cut_in, settings.rated, open_share=table.open_share),
    }
    if settings.shutdown:
        above = table.shares @ (1 - table.share_below(settings.stops_above))
        figures["downtime_h_per_year"] = _hours_a_year(table, settings) * table.open_share * above
    if matrix:
        figures |= _device(_as_kind(table, matrix.period_kind, settings, remarks), matrix, sea_kw, settings, remarks)
    return Tables({"scatter": one_row(**figures)})


def _hours_a_year(table: ScatterTable, settings: ScatterCalc) -> float:
    return table.season_hours or settings.year_hours


def _check_months(table: ScatterTable, settings: ScatterCalc, remarks: Remarks) -> None:
    """As `yield` does with `--months`, and with a record that lacks some."""
    if table.season_hours and settings.yearly_cost:
        raise OptionError(
            f"a cost of energy needs the energy of a whole year, and the table has {table.season_hours:,.0f} h of one"
        )
    if table.season_hours:
        remarks.note(SCATTER_OF_A_SEASON, hours=table.season_hours)
    if table.lacks_months:
        remarks.warn(SCATTER_LACKS_MONTHS)


def _as_kind(table: ScatterTable, kind: str, settings: ScatterCalc, remarks: Remarks) -> ScatterTable:
    if table.period_kind == kind:
        return table
    te_over = {"te": 1.0, "tp": settings.peak_ratio or PEAK_RATIO, "tz": USUAL_RATIOS[MEAN_PERIOD]}
    factor = te_over[table.period_kind] / te_over[kind]
    remarks.warn(SCATTER_PERIOD_SCALED, wanted=kind.capitalize(), factor=factor, own=table.period_kind.capitalize())
    return table.scaled(factor, kind)


def _sea_power(table: ScatterTable, settings: ScatterCalc, remarks: Remarks) -> Floats:
    """The power (kW/m) at each cell's middle."""
    period = _as_kind(table, "te", settings, remarks).periods.mean(axis=1)
    depth = settings.depth or table.depth_m
    if depth:
        period = waves.flux_period(period, depth, settings.gravity)
    else:
        remarks.note(DEEP_WATER_ASSUMED)
    if depth and not settings.depth:
        remarks.note(SCATTER_DEPTH_USED, depth=round(depth, 1))
    power = waves.power_coefficient(settings.rho, settings.gravity) * period * table.hs**2
    return np.where(np.isnan(period), 0.0, power)


def _device(
    table: ScatterTable, matrix: PowerMatrix, sea_kw: Floats, settings: ScatterCalc, remarks: Remarks
) -> dict[str, float]:
    power_kw, covered = table.output(matrix)
    uncovered_energy_share = float(ratio(table.shares @ (sea_kw * (1 - covered)), table.shares @ sea_kw))
    if uncovered_energy_share > MUCH_UNCOVERED:
        remarks.warn(ENERGY_OUTSIDE_MATRIX, share=uncovered_energy_share)
    mwh_per_kw = (1 - settings.losses) * _hours_a_year(table, settings) / 1000
    mean_kw = table.open_share * float(table.shares @ power_kw)
    net_mwh = mwh_per_kw * table.open_share * float(table.shares @ table.output(matrix, settings.stops_above)[0])
    figures = {
        "mean_power_kw": mean_kw,
        "annual_energy_mwh": mwh_per_kw * mean_kw,
        "device_capacity_factor": mean_kw / rating(matrix, float(power_kw.max()), settings, remarks),
    }
    if settings.shutdown:
        figures["net_energy_mwh"] = net_mwh
    if settings.yearly_cost:
        figures["lcoe_per_mwh"] = np.nan if table.lacks_months else cost_of_energy(settings.yearly_cost, net_mwh)
        if net_mwh <= 0:
            remarks.warn(NO_COST)
    return figures
