"""`power`: the power in waves (kW/m), wind or a current (W/m²), by each method, with its variability."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np
import pandas as pd

from wavecf.analyses.power_statistics import Variable, statistics, stream_variables, wave_variables
from wavecf.analyses.tables import Frames, Tables, one_row, period_shares
from wavecf.climate.climate import Climate
from wavecf.climate.sea.distributions import fit_distributions, measured_distributions
from wavecf.climate.sea.periods import filled_for_calms
from wavecf.climate.sea.sea_states import sea_states, with_periods
from wavecf.climate.sea.variables import chosen_series
from wavecf.climate.weighting.bootstrap import Bootstrap
from wavecf.climate.weighting.groups import groups
from wavecf.climate.weighting.weights import YearWeights
from wavecf.errors import DataError, NoFitError
from wavecf.models import calendar, waves
from wavecf.models.arrays import Floats, histogram, mean, quantile, ratio, totals
from wavecf.models.distributions import Weibull
from wavecf.models.perturbation import Moments, with_deviation
from wavecf.models.years import has_all_months
from wavecf.records.record import Series
from wavecf.remarks.figures import NO_SEASONAL_INDEX, NO_SECOND_ORDER_DEVIATION, NO_WEIBULL_ESTIMATE, NO_YEARLY_INDEX
from wavecf.remarks.remark import Remarks
from wavecf.settings.resource import PowerSettings

METHODS = ("measured", "mean_values", "classical", "weibull", "second_order", "perturbation")


@dataclass(frozen=True, kw_only=True)
class _Resource:
    """The power at each sample: P = coefficient · T^period_order · X^order, where X is the value of `series`."""

    series: Series
    period: Floats
    power: Floats
    coefficient: float
    period_order: int
    """1 for waves, and 0 for wind and currents."""
    order: int

    @property
    def is_waves(self) -> bool:
        return self.period_order > 0

    @property
    def unit(self) -> str:
        return "kw_per_m" if self.is_waves else "w_per_m2"

    def part(self, samples: Series) -> "_Resource":
        if samples is self.series:
            return self
        chosen = np.searchsorted(self.series.rows, samples.rows)
        return replace(self, series=samples, period=self.period[chosen], power=self.power[chosen])


def power(climate: Climate, settings: PowerSettings, remarks: Remarks) -> Tables:
    series = chosen_series(climate, settings, remarks)
    if not series.values.any():
        raise DataError("every value is zero, so there is no power to describe")
    resource = _waves(climate, settings, remarks) if settings.variable == "hs" else _stream(series, settings)
    parts = []
    for group, samples in groups(resource.series, settings.by):
        weights = climate.year_weights(remarks, samples.times, settings, group)
        part = resource.part(samples)
        moments = _moments(part, weights.bootstrap)
        of_group = Remarks()
        weibull = _weibull_estimate(climate, part, settings, of_group)
        estimates = _estimates(part, moments, weibull, weights.bootstrap, of_group)
        remarks.absorb(of_group, group.context)
        summary, terms = partial(_summary, part, weights), partial(_terms, part, moments)
        parts.append((group, Tables({"estimates": estimates, "summary": summary, "terms": terms})))

    def of_all_groups(name: str) -> pd.DataFrame:
        return pd.concat([group.labelled(tables[name]) for group, tables in parts], ignore_index=True)

    tables: dict[str, Callable[[], pd.DataFrame]] = {
        name: partial(of_all_groups, name) for name in ("estimates", "summary", "terms")
    }
    tables["variability"] = partial(_variability, resource, remarks)
    if resource.is_waves:
        tables["periods"] = partial(period_shares, sea_states(climate, settings, remarks).periods.shares)

    @cache
    def variables() -> list[Variable]:
        if resource.is_waves:
            return wave_variables(climate, settings)
        return stream_variables(series, resource.power, settings)

    def curves() -> Frames:
        weights = climate.year_weights(Remarks(), resource.series.times, settings)
        return {**_curves(resource, weights), "monthly_statistics": statistics(climate, variables(), settings, "month")}

    tables["statistics"] = lambda: statistics(climate, variables(), settings, settings.by)
    return Tables(tables, curves)


def _waves(climate: Climate, settings: PowerSettings, remarks: Remarks) -> _Resource:
    states = sea_states(climate, settings, remarks)
    series, keep = with_periods(climate, states.periods, remarks)
    return _Resource(
        series=replace(series, values=states.hs[keep]),
        period=filled_for_calms(states.flux_period[keep], series.hours),  # a calm has no power at any period
        power=states.power_kw[keep],
        coefficient=waves.power_coefficient(settings.rho, settings.gravity),
        period_order=1,
        order=2,
    )


def _stream(series: Series, settings: PowerSettings) -> _Resource:
    density = settings.air_density if settings.variable == "wind" else settings.rho
    return _Resource(
        series=series,
        period=np.ones(len(series)),
        power=waves.stream_power(series.values, density),
        coefficient=density / 2,
        period_order=0,
        order=3,
    )


def _moments(resource: _Resource, bootstrap: Bootstrap) -> Moments:
    """The joint moments of each replicate, up to those that the power's square needs."""
    height, period, hours = resource.series.values, resource.period, resource.series.hours
    mean_period, mean_height = mean(period, hours), mean(height, hours)
    height_departure = height - mean_height
    sums = np.empty((bootstrap.replicates, 2 * resource.period_order + 1, 2 * resource.order + 1))
    for i in range(sums.shape[1]):
        term = hours * (period - mean_period) ** i
        for j in range(sums.shape[2]):
            sums[:, i, j] = bootstrap.sums(term)
            term = term * height_departure
    return Moments.from_sums(sums, mean_period, mean_height)


def _estimates(
    resource: _Resource, moments: Moments, weibull: tuple[Floats, Floats], bootstrap: Bootstrap, remarks: Remarks
) -> pd.DataFrame:
    """The mean power and its standard deviation by each method."""
    with np.errstate(invalid="ignore", divide="ignore"):  # a group that is all calm has no relative figures
        by_method = {
            name: (resource.coefficient * average, resource.coefficient * deviation)
            for name, (average, deviation) in moments.estimates(resource.period_order, resource.order).items()
        }
    hours = resource.series.hours
    total_hours = bootstrap.sums(hours)
    by_method["measured"] = with_deviation(
        bootstrap.sums(hours * resource.power) / total_hours, bootstrap.sums(hours * resource.power**2) / total_hours
    )
    by_method["weibull"] = weibull

    methods = list(METHODS)
    if not resource.is_waves:
        methods.remove("classical")  # with one variable it is the measured
    means = np.column_stack([by_method[name][0] for name in methods])
    deviations = np.column_stack([by_method[name][1] for name in methods])
    if np.isnan(deviations[0, methods.index("second_order")]):
        remarks.note(NO_SECOND_ORDER_DEVIATION)
    measured = methods.index("measured")
    figures = {f"mean_{resource.unit}": means, f"std_{resource.unit}": deviations}
    return bootstrap.table(
        {"method": methods},
        figures,
        of_power=figures,
        mean_error=ratio(means[0], means[0, measured]) - 1,
        std_error=ratio(deviations[0], deviations[0, measured]) - 1,
    )


def _weibull_estimate(
    climate: Climate, resource: _Resource, settings: PowerSettings, remarks: Remarks
) -> tuple[Floats, Floats]:
    """The power's mean and standard deviation, if X and the period had independent Weibull distributions."""
    moments = _weibull_moments(climate, resource.series, resource.order, settings, remarks)
    if resource.is_waves:
        periods = replace(resource.series, values=resource.period)
        moments = moments * _weibull_moments(climate, periods, resource.period_order, settings, remarks)
    return with_deviation(resource.coefficient * moments[0], resource.coefficient**2 * moments[1])


def _weibull_moments(climate: Climate, series: Series, order: int, settings: PowerSettings, remarks: Remarks) -> Floats:
    """E(X^order) and E(X^(2·order)) of the fitted distribution, with the calms put back; shape (2, replicates)."""
    measured = measured_distributions(climate, series, settings, remarks)
    moments = np.full((2, len(measured)), np.nan)
    try:
        for replicate, fitted in enumerate(
            fit_distributions(Weibull.fit, measured, samples=int((series.values > 0).sum()))
        ):
            if fitted:
                share_not_calm = measured[replicate].moment(0) * measured[replicate].open_share
                moments[:, replicate] = share_not_calm * np.array([fitted.moment(order), fitted.moment(2 * order)])
    except NoFitError as error:
        remarks.warn(NO_WEIBULL_ESTIMATE, cause=error)
    return moments


def _terms(resource: _Resource, moments: Moments) -> pd.DataFrame:
    """Each term E(T′ⁱ X′ʲ) of the expansions of the power's mean and mean square."""
    rows = []
    for exponent, moment in ((1, "mean"), (2, "mean_square")):
        period_order, order = exponent * resource.period_order, exponent * resource.order
        values = resource.coefficient**exponent * moments.terms(period_order, order)[0]
        for i, j in sorted(np.ndindex(values.shape), key=sum):
            if i + j == 1:  # E(T′) and E(X′) are zero
                continue
            term = _written_term("H" if resource.is_waves else "v", orders=(period_order, order), departures=(i, j))
            rows.append((moment, term, i + j, values[i, j], float(ratio(values[i, j], values.sum()))))
    return pd.DataFrame(rows, columns=["moment", "term", "order", "value", "share"])


def _written_term(symbol: str, *, orders: tuple[int, int], departures: tuple[int, int]) -> str:
    """As in `2 H E(T' H')`. Each pair has the exponent of T and that of the variable called `symbol`."""

    def product(symbols: Sequence[str], exponents: Iterable[int]) -> list[str]:
        return [name if n == 1 else f"{name}^{n}" for name, n in zip(symbols, exponents, strict=True) if n]

    words = product(["T", symbol], np.subtract(orders, departures))
    binomial = math.prod(map(math.comb, orders, departures))
    if binomial > 1:
        words.insert(0, str(binomial))
    if any(departures):
        primed = product(["T'", f"{symbol}'"], departures)
        words.append(f"E({' '.join(primed)})")
    return " ".join(words)


def _summary(resource: _Resource, weights: YearWeights) -> pd.DataFrame:
    """A month's or a season's energy is what falls to it in a year."""
    annual = weights.mean(resource.power)
    figures = {f"annual_mean_{resource.unit}": annual}
    if resource.is_waves:
        figures["annual_energy_mwh_per_m"] = annual * weights.hours / 1000
    else:
        figures["annual_energy_kwh_per_m2"] = annual * weights.hours / 1000
        figures["betz_limit_w_per_m2"] = annual * waves.BETZ_LIMIT
    return weights.bootstrap.table(
        {}, figures, of_power=figures, observed_hours=weights.times.hours.sum(), months_covered=weights.months_covered
    )


def _by_month(resource: _Resource) -> tuple[Floats, Floats]:
    """Energy and hours, with a row for each year and a column for each month."""
    series = resource.series
    return series.times.by_year_and_month(series.hours * resource.power), series.times.by_year_and_month(series.hours)


def _variability(resource: _Resource, remarks: Remarks) -> pd.DataFrame:
    energy, hours = _by_month(resource)
    monthly_index = seasonal_index = yearly_index = np.nan
    if calendar.present(hours.sum(axis=0)).all():
        months = energy.sum(axis=0) / hours.sum(axis=0)
        seasons = totals(calendar.SEASON_OF_MONTH, months * calendar.MONTH_SHARES, 4)
        seasons /= totals(calendar.SEASON_OF_MONTH, calendar.MONTH_SHARES, 4)
        annual = months @ calendar.MONTH_SHARES
        monthly_index, seasonal_index = np.ptp(months) / annual, np.ptp(seasons) / annual
    else:
        remarks.note(NO_SEASONAL_INDEX)
    whole = has_all_months(resource.series.times)
    if whole.sum() >= 3:
        yearly = (energy[whole] / hours[whole]) @ calendar.MONTH_SHARES
        yearly_index = yearly.std(ddof=1) / yearly.mean()
    else:
        remarks.note(NO_YEARLY_INDEX)
    average, deviation = with_deviation(
        np.array(mean(resource.power, resource.series.hours)), np.array(mean(resource.power**2, resource.series.hours))
    )
    return one_row(
        coefficient_of_variation=float(ratio(deviation, average)),
        monthly_index=monthly_index,
        seasonal_index=seasonal_index,
        year_to_year_index=yearly_index,
        whole_years=int(whole.sum()),
    )


def _curves(resource: _Resource, weights: YearWeights) -> Frames:
    energy, hours = (part.sum(axis=0) for part in _by_month(resource))
    exceeded = np.concatenate([np.geomspace(0.001, 0.02, 20), np.linspace(0.025, 0.995, 195)])
    level = quantile(*histogram(resource.power, weights.sample_hours), 1 - exceeded)
    monthly = calendar.monthly_means(energy, hours)
    return {
        "months": pd.DataFrame({"month": np.arange(1, 13), f"mean_{resource.unit}": monthly}),
        "duration": pd.DataFrame({"time_share": exceeded, "power": level}),
    }
