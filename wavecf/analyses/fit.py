"""`fit`: gamma and Weibull laws beside the measured one, with their deviations and capacity factors."""

import math

import numpy as np
import pandas as pd

from wavecf.analyses.intervals import Years
from wavecf.analyses.result import Findings, Tables
from wavecf.analyses.screening import groups, label_prefix, variable_sample
from wavecf.errors import NoFitError, Remarks
from wavecf.models.arrays import Floats, histogram, mean
from wavecf.models.capacity import dependability
from wavecf.models.distributions import FAMILIES, Gamma, Measured, Weibull
from wavecf.records.record import Record, Series
from wavecf.settings.resource import FitSettings

FEWEST_SAMPLES = 10
POOR_KS = 0.1
_FIGURES = (
    *("shape", "scale", "relative_deviation", "relative_power_deviation", "relative_power_deviation_cut_in"),
    *("capacity_factor", "capacity_factor_clipped", "cut_in", "rated"),
)


def fit(record: Record, settings: FitSettings, remarks: Remarks) -> Findings:
    series = variable_sample(record, settings, remarks).series
    parts = []
    for label, rows in groups(series, settings.by):
        values, hours = series.values[rows], series.hours[rows]
        own = Remarks()
        years = Years.of(series.year[rows], hours, settings, remarks)
        parts.append(_fit_group(values, hours, years, settings, own).assign(**label))
        remarks.absorb(own, label_prefix(label))
    table = pd.concat(parts, ignore_index=True)
    if settings.by:
        table.insert(0, settings.by, table.pop(settings.by))
    calm = mean(series.values == 0, series.hours)
    if calm:
        say = remarks.warn if calm > 0.01 else remarks.note
        say(f"{calm * 100:.2g}% of the time is calm (zero): the measured row counts it, the fits leave it out")
    return Findings({"fit": table}, lambda: _curves(series, settings))


def fitted(family: str, measured: Measured, samples: int) -> Gamma | Weibull:
    """`samples` is the number of them that are not calm."""
    rough = measured.without_calms()
    if samples < FEWEST_SAMPLES:
        raise NoFitError(f"it needs {FEWEST_SAMPLES} samples that are not calm, and has {samples}")
    if len(rough.values) < 3:
        raise NoFitError("all the values are equal" if len(rough.values) == 1 else "there are only two distinct values")
    return FAMILIES[family].fit(rough.values, rough.weights)


def _families(settings: FitSettings) -> list[str]:
    return list(FAMILIES) if settings.dist == "both" else [settings.dist]


def _fit_group(values: Floats, hours: Floats, years: Years, settings: FitSettings, remarks: Remarks) -> pd.DataFrame:
    order = 2 if settings.variable == "hs" else 3
    names = [*_families(settings), "measured"]
    samples = int((values > 0).sum())
    draws = [Measured(*pair) for pair in years.histograms(values, hours)]
    figures = {name: np.full((len(draws), len(names)), np.nan) for name in _FIGURES}
    ks, aic = np.full(len(names), np.nan), np.full(len(names), np.nan)
    for row, name in enumerate(names):
        for number, measured in enumerate(draws):
            try:
                law = measured if name == "measured" else fitted(name, measured, samples)
            except NoFitError as error:
                if number:
                    continue
                remarks.warn(f"no {name} fit: {error}")
                break
            found = dependability(law, order, settings.cut_in, settings.rated)
            if not isinstance(law, Measured):
                found |= {"shape": law.shape, "scale": law.scale}
                if number == 0:
                    rough = measured.without_calms()
                    ks[row], aic[row] = rough.ks_distance(law), rough.aic(law, samples)
            for column, value in found.items():
                figures[column][number, row] = value

    cut_in, rated = figures["cut_in"][0, -1], figures["rated"][0, -1]
    if rated <= cut_in:  # nothing is both above the cut-in and at the rating, so these would read 0 %
        for column in ("capacity_factor", "capacity_factor_clipped", "relative_power_deviation_cut_in"):
            figures[column][:, -1] = np.nan
        remarks.warn(f"no measured capacity factor: the cut-in and the rating are the same value, {rated:g}")
    if not math.isnan(best := np.fmin.reduce(ks)) and best > POOR_KS:
        remarks.warn(f"no fitted law follows the data closely (KS {best:.2f}); trust the measured row")
    table = years.table({"distribution": names}, figures, ks=ks, aic=aic)
    table["ks_rank"], table["aic_rank"] = (table[name].rank(method="min").astype("Int64") for name in ("ks", "aic"))
    return table.assign(calm_share=mean(values == 0, hours), samples=len(values), observed_hours=hours.sum())


def _curves(series: Series, settings: FitSettings) -> Tables:
    """The whole record's histogram, densities and quantiles, whatever `--by` says."""
    measured = Measured(*histogram(series.values, series.hours))
    rough = measured.without_calms()
    if len(rough.values) < 3:
        return {}
    top = float(rough.quantile(np.array([0.9995]))[0])
    # Bins are whole multiples of the step that most values are rounded to, or they would alternate in height.
    steps = (
        u
        for u in (1.0, 0.5, 0.1, 0.01)
        if rough.weights[np.round(rough.values / u, 6) % 1 == 0].sum() > rough.weights.sum() / 4
    )
    grain, wanted = next(steps, 0.0), top / min(70, math.sqrt(len(series)))
    width = next((unit for unit in (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0) if unit >= max(wanted, grain)), wanted)
    edges = grain / 2 + width * np.arange(np.ceil(top / width) + 1)
    share = np.histogram(rough.values + 1e-9, edges, weights=rough.weights)[0] / rough.weights.sum()
    x = np.linspace(edges[-1] / 300, edges[-1], 300)
    levels = 1 / (1 + np.exp(-np.linspace(-5, min(np.log(len(series)), 9), 60)))
    density, quantiles = {"x": x}, {"measured": rough.quantile(levels)}
    for family in _families(settings):
        try:
            law = fitted(family, measured, int((series.values > 0).sum()))
        except NoFitError:
            continue
        density[family], quantiles[family] = np.exp(law.log_density(x)), law.quantile(levels)
    cut_in, rated = measured.quantile(np.array([settings.cut_in, settings.rated]))
    return {
        "histogram": pd.DataFrame({"from": edges[:-1], "to": edges[1:], "density": share / width}),
        "density": pd.DataFrame(density),
        "quantiles": pd.DataFrame(quantiles),
        "rating": pd.DataFrame({"cut_in": [cut_in], "rated": [rated]}),
    }
