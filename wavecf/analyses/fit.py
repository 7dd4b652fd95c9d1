"""`fit`: the deviations and capacity factors of gamma and Weibull distributions, and those that were measured."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, joined, one_row
from wavecf.climate.climate import Climate
from wavecf.climate.sea.distributions import fit_distributions
from wavecf.climate.sea.variables import chosen_values
from wavecf.climate.weighting.weights import Weights
from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats, mean
from wavecf.models.capacity import clipped_capacity_factor, cut_in_and_rating, dependability
from wavecf.models.distributions import FAMILIES, Distribution, Gamma, Measured, Weibull, WithCalms
from wavecf.models.shifted import Shifted
from wavecf.remarks.figures import CALM_TIME, NO_CAPACITY_FACTOR, NO_FIT, POOR_FIT
from wavecf.remarks.remark import Remarks
from wavecf.schema.resource import AT_OVERALL_RATING, DEPENDABILITY, LOCATION, SCALE, SHAPE, shifted_name
from wavecf.settings.intervals import Intervals, Yearly
from wavecf.settings.resource import FitSettings, Rating

POOR_KS = 0.1
_FIGURES = [column.name for column in (SHAPE, SCALE, *DEPENDABILITY)]
_Row = dict[str, float]
"""The figures of one distribution in one replicate; none where it has no fit."""


def fit(climate: Climate, settings: FitSettings, remarks: Remarks) -> Tables:
    values, whole = chosen_values(climate, settings, remarks)
    generator = _overall_generator(whole.distributions(values)[0], settings, remarks) if settings.by else None
    intervals = Yearly.sharing(settings, Intervals)
    parts = []
    for group, weights in whole.groups(settings.by).items():
        of_group = Remarks()
        fits = _Fits.of(values, weights.with_settings(intervals, remarks), settings, of_group)
        tables = _tables(fits, settings, generator, of_group)
        closest = tables["fit"]["ks"].min()
        if closest > POOR_KS:
            of_group.warn(POOR_FIT, distance=closest)
        parts.append({name: group.labelled(table) for name, table in tables.items()})
        remarks.absorb(of_group, group.context)
    tables, calm = joined(parts), whole.observed_mean(values == 0)[0]
    if calm > 0.01:
        remarks.warn(CALM_TIME, per_cent=calm * 100)
    elif calm:
        remarks.minor_or_note(CALM_TIME, effect=tables["fit"]["calm_share"].max(), per_cent=calm * 100)
    if settings.by:  # the plots are of the whole, which is then fitted only if they are drawn
        return Tables(tables, lambda: _curves(_Fits.of(values, whole, settings, Remarks()), settings))
    return Tables(tables, partial(_curves, fits, settings))


def measured_rows(replicates: Sequence[Measured], settings: Rating, remarks: Remarks, *, order: int) -> list[_Row]:
    """The figures of the `measured` row in each replicate, for power that goes as X^order."""
    rows = [
        dependability(measured, order, settings.cut_in, settings.rated, open_share=measured.open_share)
        for measured in replicates
    ]
    if rows[0]["rated"] > rows[0]["cut_in"]:
        return rows
    remarks.warn(NO_CAPACITY_FACTOR, value=rows[0]["rated"])
    # Nothing is both above the cut-in and at the rating, so these would read 0.
    empty = dict.fromkeys(("capacity_factor", "capacity_factor_clipped", "relative_power_deviation_cut_in"), math.nan)
    return [row | empty for row in rows]


@dataclass(frozen=True)
class _Fits:
    """The distributions of a series, by family. Each list has one for each replicate, or None where there is no fit."""

    values: Floats
    """Of the samples that count."""
    weights: Weights
    measured: list[Measured]
    published: dict[str, list[Gamma | Weibull | None]]
    shifted: dict[str, list[Shifted | None]]

    @classmethod
    def of(cls, values: Floats, weights: Weights, settings: FitSettings, remarks: Remarks) -> "_Fits":
        measured = weights.distributions(values)
        fits = cls(weights.pick(values), weights, measured, {}, {})
        for family in FAMILIES if settings.dist == "both" else [settings.dist]:
            fits.published[family], fits.shifted[family] = [None] * len(measured), [None] * len(measured)
            from_zero: Callable[[Floats, Floats], Gamma | Weibull] = FAMILIES[family].fit
            try:
                fits.published[family] = fit_distributions(from_zero, measured, samples=fits.moving_samples)
            except NoFitError as error:
                remarks.warn(NO_FIT, distribution=family, cause=error)
                continue
            try:
                fits.shifted[family] = fit_distributions(
                    partial(Shifted.fit, FAMILIES[family]), measured, samples=fits.moving_samples
                )
            except NoFitError as error:
                remarks.warn(NO_FIT, distribution=shifted_name(family), cause=error)
        return fits

    @cached_property
    def moving(self) -> Measured:
        """The record's own values that are not calm, which the distributions are fitted to."""
        return self.measured[0].without_calms()

    @cached_property
    def moving_samples(self) -> int:
        """The number of samples behind those values."""
        return int((self.values > 0).sum())

    def ks(self, fitted: Gamma | Weibull | Shifted | None) -> float:
        return self.moving.ks_distance(fitted.cdf) if fitted else math.nan

    def aic(self, fitted: Gamma | Weibull | None) -> float:
        return self.moving.aic(fitted, samples=self.moving_samples) if fitted else math.nan


def _tables(fits: _Fits, settings: FitSettings, generator: tuple[float, float] | None, remarks: Remarks) -> Frames:
    """`fit` has each family as the papers have it, and last the measured row. `shifted` has each with a location."""

    def at_overall_rating(distribution: Distribution, measured: Measured) -> _Row:
        if generator is None:
            return {}
        factor = measured.open_share * clipped_capacity_factor(distribution, settings.order, *generator)
        return {AT_OVERALL_RATING.name: factor}

    def row(fitted: Gamma | Weibull | Shifted | None, measured: Measured) -> _Row:
        if fitted is None:
            return {}
        parameters = {"shape": fitted.shape, "scale": fitted.scale}
        distribution: Distribution = fitted
        if isinstance(fitted, Shifted):  # its figures count the calms, as the measured ones do
            parameters["location"] = fitted.location
            distribution = WithCalms(fitted, measured.calm_share)
        figures = dependability(
            distribution, settings.order, settings.cut_in, settings.rated, open_share=measured.open_share
        )
        return parameters | figures | at_overall_rating(distribution, measured)

    published = {family: list(map(row, each, fits.measured)) for family, each in fits.published.items()}
    as_measured = zip(measured_rows(fits.measured, settings, remarks, order=settings.order), fits.measured, strict=True)
    published["measured"] = [figures | at_overall_rating(measured, measured) for figures, measured in as_measured]
    shifted = {family: list(map(row, each, fits.measured)) for family, each in fits.shifted.items()}
    of_record = [*(each[0] for each in fits.published.values()), None]
    scores = {"ks": list(map(fits.ks, of_record)), "aic": list(map(fits.aic, of_record))}
    # Some samples lie below a location, so a shifted fit has no AIC.
    shifted_scores = {"ks": [fits.ks(each[0]) for each in fits.shifted.values()], "aic": [math.nan] * len(shifted)}
    last = [AT_OVERALL_RATING.name] if generator else []
    return {
        "fit": _table(published, scores, last, fits),
        "shifted": _table(shifted, shifted_scores, [LOCATION.name, *last], fits),
    }


def _table(
    rows: Mapping[str, Sequence[_Row]], scores: Mapping[str, list[float]], last: Sequence[str], fits: _Fits
) -> pd.DataFrame:
    """From each distribution's replicates. The figures that are named `last` stand after the scores."""
    weights, replicates = fits.weights, list(rows.values())
    table = weights.bootstrap.table({"distribution": list(rows)}, stacked(replicates, _FIGURES)).assign(**scores)
    return table.assign(
        ks_rank=table["ks"].rank(method="min").astype("Int64"),
        aic_rank=table["aic"].rank(method="min").astype("Int64"),
        calm_share=weights.observed_mean(fits.values == 0)[0],
        samples=weights.samples,
        observed_hours=weights.observed_hours,
        **weights.bootstrap.columns(stacked(replicates, last)),
    )


def _overall_generator(measured: Measured, settings: FitSettings, remarks: Remarks) -> tuple[float, float]:
    """The cut-in and the rating of one generator for all the groups; the rating is NaN if it is not the higher."""
    cut_in, rated = cut_in_and_rating(measured, settings.cut_in, settings.rated)
    if rated <= cut_in:
        remarks.warn(NO_CAPACITY_FACTOR, value=rated)
        return cut_in, math.nan
    return cut_in, rated


def stacked(rows: Sequence[Sequence[_Row]], names: Sequence[str]) -> dict[str, Floats]:
    """From the rows of each family's replicates, each named figure with the shape (replicates, families)."""
    return {name: np.array([[row.get(name, np.nan) for row in of_family] for of_family in rows]).T for name in names}


def _curves(fits: _Fits, settings: FitSettings) -> Frames:
    """The whole record's histogram, densities and quantiles, whatever `--by` says."""
    moving = fits.moving
    if len(moving.values) < 3:
        return {}
    edges = _histogram_edges(moving, fits.weights.samples)
    hours, _ = np.histogram(moving.values + 1e-9, edges, weights=moving.weights)
    histogram = {"from": edges[:-1], "to": edges[1:], "density": hours / moving.weights.sum() / np.diff(edges)}

    x = np.linspace(edges[-1] / 300, edges[-1], 300)
    log_odds = np.linspace(-5, min(np.log(fits.weights.samples), 9), 60)  # even steps in these crowd both tails
    shares = 1 / (1 + np.exp(-log_odds))
    density = {"x": x}
    quantiles = {"measured": moving.quantile(shares)}
    shifted = {shifted_name(family): each[0] for family, each in fits.shifted.items()}
    published = {family: each[0] for family, each in fits.published.items()}
    for name, fitted in (shifted | published).items():
        if fitted:
            density[name] = np.exp(fitted.log_density(x))
            quantiles[name] = fitted.quantile(shares)
    cut_in, rated = fits.measured[0].quantile(np.array([settings.cut_in, settings.rated]))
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
