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
_Row = Mapping[str, float]
"""The figures of one distribution in one replicate; none where it has no fit."""


def fit(climate: Climate, settings: FitSettings, remarks: Remarks) -> Tables:
    values, whole = chosen_values(climate, settings, remarks)
    generator = _overall_generator(whole.distributions(values)[0], settings, remarks) if settings.by else None
    intervals = Yearly.sharing(settings, Intervals)
    parts = []
    for group, weights in whole.groups(settings.by).items():
        of_group = Remarks()
        fits = _Fits.of(values, weights.with_settings(intervals, remarks), settings, of_group)
        tables = {
            "fit": _published(fits, settings, of_group),
            "shifted": _shifted(fits, settings),
        }
        if generator:
            for name, distributions in (("fit", fits.published_and_measured), ("shifted", fits.shifted_with_calms)):
                factors = _at_overall_rating(distributions, fits.measured, generator, settings.order)
                tables[name] = tables[name].assign(**fits.weights.bootstrap.columns({AT_OVERALL_RATING.name: factors}))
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
    return Tables(tables, lambda: _curves(_Fits.of(values, whole, settings, Remarks()), settings))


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
        values = weights.pick(values)
        measured, samples = weights.distributions(values), int((values > 0).sum())
        fits = cls(values, weights, measured, {}, {})
        for family in FAMILIES if settings.dist == "both" else [settings.dist]:
            fits.published[family], fits.shifted[family] = [None] * len(measured), [None] * len(measured)
            from_zero: Callable[[Floats, Floats], Gamma | Weibull] = FAMILIES[family].fit
            try:
                fits.published[family] = fit_distributions(from_zero, measured, samples=samples)
            except NoFitError as error:
                remarks.warn(NO_FIT, distribution=family, cause=error)
                continue
            try:
                fits.shifted[family] = fit_distributions(
                    partial(Shifted.fit, FAMILIES[family]), measured, samples=samples
                )
            except NoFitError as error:
                remarks.warn(NO_FIT, distribution=shifted_name(family), cause=error)
        return fits

    @cached_property
    def moving(self) -> Measured:
        """The record's own values that are not calm, which the distributions are fitted to."""
        return self.measured[0].without_calms()

    @property
    def published_and_measured(self) -> list[Sequence[Distribution | None]]:
        """The distributions behind each row of the table `fit`."""
        return [*self.published.values(), self.measured]

    @cached_property
    def shifted_with_calms(self) -> list[Sequence[Distribution | None]]:
        """Those behind each row of `shifted`, whose figures count the calms as the measured ones do."""
        calm_shares = [measured.calm_share for measured in self.measured]
        return [
            [WithCalms(fitted, calm) if fitted else None for fitted, calm in zip(of_family, calm_shares, strict=True)]
            for of_family in self.shifted.values()
        ]

    def ks(self, fitted: Gamma | Weibull | Shifted | None) -> float:
        return self.moving.ks_distance(fitted.cdf) if fitted else math.nan

    def aic(self, fitted: Gamma | Weibull | None) -> float:
        return self.moving.aic(fitted, samples=int((self.values > 0).sum())) if fitted else math.nan


def _published(fits: _Fits, settings: FitSettings, remarks: Remarks) -> pd.DataFrame:
    """A row for each family as the papers have it, and last the measured one."""

    def row(fitted: Gamma | Weibull | None, measured: Measured) -> _Row:
        if fitted is None:
            return {}
        return {"shape": fitted.shape, "scale": fitted.scale, **_dependability(fitted, measured, settings)}

    figures = _stacked([list(map(row, each, fits.measured)) for each in fits.published.values()], _FIGURES)
    as_measured = measured_figures(fits.measured, settings, remarks, order=settings.order)
    no_parameter = np.full(fits.weights.bootstrap.replicates, np.nan)
    figures = {name: np.column_stack([each, as_measured.get(name, no_parameter)]) for name, each in figures.items()}
    of_record = [*(each[0] for each in fits.published.values()), None]
    table = fits.weights.bootstrap.table({"distribution": [*fits.published, "measured"]}, figures)
    return _with_scores(table, fits, ks=list(map(fits.ks, of_record)), aic=list(map(fits.aic, of_record)))


def _shifted(fits: _Fits, settings: FitSettings) -> pd.DataFrame:
    """A row for each family with a location."""

    def row(fitted: Shifted | None, with_calms: Distribution | None, measured: Measured) -> _Row:
        if fitted is None or with_calms is None:
            return {}
        parameters = {"shape": fitted.shape, "scale": fitted.scale, "location": fitted.location}
        return parameters | _dependability(with_calms, measured, settings)

    families = zip(fits.shifted.values(), fits.shifted_with_calms, strict=True)
    rows = [list(map(row, fitted, with_calms, fits.measured)) for fitted, with_calms in families]
    table = fits.weights.bootstrap.table({"distribution": list(fits.shifted)}, _stacked(rows, _FIGURES))
    ks = [fits.ks(each[0]) for each in fits.shifted.values()]
    table = _with_scores(table, fits, ks=ks, aic=[math.nan] * len(ks))  # some samples lie below the location
    return table.assign(**fits.weights.bootstrap.columns(_stacked(rows, [LOCATION.name])))


def _overall_generator(measured: Measured, settings: FitSettings, remarks: Remarks) -> tuple[float, float]:
    """The cut-in and the rating of one generator for all the groups; the rating is NaN if it is not the higher."""
    cut_in, rated = cut_in_and_rating(measured, settings.cut_in, settings.rated)
    if rated <= cut_in:
        remarks.warn(NO_CAPACITY_FACTOR, value=rated)
        return cut_in, math.nan
    return cut_in, rated


def _at_overall_rating(
    rows: Sequence[Sequence[Distribution | None]],
    measured: Sequence[Measured],
    generator: tuple[float, float],
    order: int,
) -> Floats:
    """That generator's clipped capacity factor in each row's distribution, shape (replicates, rows)."""
    in_open_water = [
        [clipped_capacity_factor(each, order, *generator) if each else math.nan for each in replicates]
        for replicates in rows
    ]
    return np.transpose(np.array(in_open_water) * [each.open_share for each in measured])


def _dependability(distribution: Distribution, measured: Measured, settings: FitSettings) -> dict[str, float]:
    return dependability(distribution, settings.order, settings.cut_in, settings.rated, open_share=measured.open_share)


def _stacked(rows: Sequence[Sequence[_Row]], names: Sequence[str]) -> dict[str, Floats]:
    """From the rows of each family's replicates, each named figure with the shape (replicates, families)."""
    return {name: np.array([[row.get(name, np.nan) for row in of_family] for of_family in rows]).T for name in names}


def _with_scores(table: pd.DataFrame, fits: _Fits, *, ks: list[float], aic: list[float]) -> pd.DataFrame:
    table = table.assign(ks=ks, aic=aic)
    return table.assign(
        ks_rank=table["ks"].rank(method="min").astype("Int64"),
        aic_rank=table["aic"].rank(method="min").astype("Int64"),
        calm_share=fits.weights.observed_mean(fits.values == 0)[0],
        samples=fits.weights.samples,
        observed_hours=fits.weights.observed_hours,
    )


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
