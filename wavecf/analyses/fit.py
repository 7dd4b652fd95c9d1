"""`fit`: gamma and Weibull distributions beside the measured one, with their deviations and capacity factors."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, one_row
from wavecf.climate.bootstrap import Bootstrap
from wavecf.climate.climate import Climate
from wavecf.climate.groups import groups
from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats, mean
from wavecf.models.capacity import dependability
from wavecf.models.distributions import FAMILIES, Measured
from wavecf.records.record import Series
from wavecf.remarks.figures import CALM_TIME, NO_CAPACITY_FACTOR, NO_FIT, POOR_FIT
from wavecf.remarks.remark import Remarks
from wavecf.results.resource import DEPENDABILITY, SCALE, SHAPE
from wavecf.settings.resource import FitSettings, Rating

POOR_KS = 0.1
_FIGURES = [column.name for column in (SHAPE, SCALE, *DEPENDABILITY)]


def fit(climate: Climate, settings: FitSettings, remarks: Remarks) -> Tables:
    series = climate.variable(remarks, settings)
    parts = []
    for group, samples in groups(series, settings.by):
        of_group = Remarks()
        bootstrap = climate.bootstrap(remarks, samples.times, settings)
        parts.append(group.labelled(_fit_group(climate, samples, bootstrap, settings, of_group)))
        remarks.absorb(of_group, group.context)
    calm = series.calm_share
    if calm:
        remarks.note_or_warn(CALM_TIME, serious=calm > 0.01, per_cent=calm * 100)
    return Tables({"fit": pd.concat(parts, ignore_index=True)}, lambda: _curves(climate, series, settings))


def measured_figures(
    replicates: Sequence[Measured], settings: Rating, remarks: Remarks, *, order: int
) -> dict[str, Floats]:
    """The figures of the `measured` row, each of shape (replicates,), for power that goes as X^order."""
    rows = [
        dependability(measured, order, settings.cut_in, settings.rated, open_share=measured.open_share)
        for measured in replicates
    ]
    figures = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    if rows[0]["rated"] <= rows[0]["cut_in"]:  # nothing is both above the cut-in and at the rating: these would read 0
        for name in ("capacity_factor", "capacity_factor_clipped", "relative_power_deviation_cut_in"):
            figures[name][:] = np.nan
        remarks.warn(NO_CAPACITY_FACTOR, value=rows[0]["rated"])
    return figures


def _families(settings: FitSettings) -> list[str]:
    return list(FAMILIES) if settings.dist == "both" else [settings.dist]


def _fit_group(
    climate: Climate, series: Series, bootstrap: Bootstrap, settings: FitSettings, remarks: Remarks
) -> pd.DataFrame:
    """A row for each fitted family, and last the measured one."""
    families = _families(settings)
    measured = climate.measured_distributions(remarks, series, settings)
    without_calms = measured[0].without_calms()
    figures = {name: np.full((bootstrap.replicates, len(families) + 1), np.nan) for name in _FIGURES}
    ks, aic = np.full((2, len(families) + 1), np.nan)
    for row, family in enumerate(families):
        try:
            distributions = climate.fitted_distributions(remarks, series, family, settings)
        except NoFitError as error:
            remarks.warn(NO_FIT, distribution=family, cause=error)
            continue
        for replicate, fitted in enumerate(distributions):
            if fitted is None:
                continue
            open_share = measured[replicate].open_share
            values = dependability(fitted, settings.order, settings.cut_in, settings.rated, open_share=open_share)
            for name, value in (values | {"shape": fitted.shape, "scale": fitted.scale}).items():
                figures[name][replicate, row] = value
            if replicate == 0:
                ks[row] = without_calms.ks_distance(fitted)
                aic[row] = without_calms.aic(fitted, samples=int((series.values > 0).sum()))
    for name, by_replicate in measured_figures(measured, settings, remarks, order=settings.order).items():
        figures[name][:, -1] = by_replicate
    closest = np.fmin.reduce(ks)
    if closest > POOR_KS:
        remarks.warn(POOR_FIT, distance=closest)
    table = bootstrap.table({"distribution": [*families, "measured"]}, figures, ks=ks, aic=aic)
    return table.assign(
        ks_rank=table["ks"].rank(method="min").astype("Int64"),
        aic_rank=table["aic"].rank(method="min").astype("Int64"),
        calm_share=series.calm_share,
        samples=len(series),
        observed_hours=series.hours.sum(),
    )


def _curves(climate: Climate, series: Series, settings: FitSettings) -> Frames:
    """The whole record's histogram, densities and quantiles, whatever `--by` says."""
    measured = climate.measured_distributions(Remarks(), series, settings)[0]
    without_calms = measured.without_calms()
    if len(without_calms.values) < 3:
        return {}
    edges = _histogram_edges(without_calms, len(series))
    hours, _ = np.histogram(without_calms.values + 1e-9, edges, weights=without_calms.weights)
    histogram = {"from": edges[:-1], "to": edges[1:], "density": hours / without_calms.weights.sum() / np.diff(edges)}

    x = np.linspace(edges[-1] / 300, edges[-1], 300)
    log_odds = np.linspace(-5, min(np.log(len(series)), 9), 60)  # even steps in these crowd the points into both tails
    shares = 1 / (1 + np.exp(-log_odds))
    density = {"x": x}
    quantiles = {"measured": without_calms.quantile(shares)}
    for family in _families(settings):
        try:
            fitted = climate.fitted_distributions(Remarks(), series, family, settings)[0]
        except NoFitError:
            continue
        assert fitted is not None
        density[family] = np.exp(fitted.log_density(x))
        quantiles[family] = fitted.quantile(shares)
    cut_in, rated = measured.quantile(np.array([settings.cut_in, settings.rated]))
    return {
        "histogram": pd.DataFrame(histogram),
        "density": pd.DataFrame(density),
        "quantiles": pd.DataFrame(quantiles),
        "rating": one_row(cut_in=cut_in, rated=rated),
    }


def _histogram_edges(measured: Measured, samples: int) -> Floats:
    """Bins are whole multiples of the step that most values are rounded to, or they would alternate in height."""
    rounding = 0.0
    for step in (1.0, 0.5, 0.1, 0.01):
        is_multiple = np.round(measured.values / step, 6) % 1 == 0
        if mean(is_multiple, measured.weights) > 0.25:
            rounding = step
            break
    top = float(measured.quantile(np.array([0.9995]))[0])
    wanted = top / min(70, math.sqrt(samples))
    width = next((step for step in (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0) if step >= max(wanted, rounding)), wanted)
    return np.asarray(rounding / 2 + width * np.arange(np.ceil(top / width) + 1))
