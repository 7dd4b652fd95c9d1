"""`power`: the power in waves (kW/m), wind or a current (W/m²), by each method, with its variability."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np
import pandas as pd

from wavecf.analyses.power_statistics import Variable, statistics, stream_variables, wave_variables
from wavecf.analyses.tables import Frames, Tables, one_row, period_shares
from wavecf.climate.climate import Climate
from wavecf.climate.sea.distributions import fit_distributions
from wavecf.climate.sea.sea_states import sea_states, weights_with_periods
from wavecf.climate.sea.variables import chosen_values
from wavecf.climate.weighting.groups import Group
from wavecf.climate.weighting.weights import Weights
from wavecf.errors import DataError, NoFitError
from wavecf.models import calendar, waves
from wavecf.models.arrays import Floats, histogram, mean, quantile, ratio, totals
from wavecf.models.distributions import Weibull
from wavecf.models.perturbation import Moments, for_part_of_the_time, with_deviation
from wavecf.models.years import counts_for_annual_energy, whole_years_means
from wavecf.remarks.figures import (
    NO_ANNUAL_ENERGY,
    NO_SEASONAL_INDEX,
    NO_SECOND_ORDER_DEVIATION,
    NO_WEIBULL_ESTIMATE,
    NO_YEARLY_INDEX,
)
from wavecf.remarks.remark import Remarks
from wavecf.settings.resource import PowerSettings

METHODS = ("measured", "mean_values", "classical", "weibull", "second_order", "perturbation")


@dataclass(frozen=True, kw_only=True)
class _Resource:
    """The power at each sample: P = coefficient · T^period_order · X^order, where X is the height or the speed."""

    weights: Weights
    values: Floats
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

    def part(self, weights: Weights) -> "_Resource":
        """With only the samples that count in these weights."""
        values, period, power = map(weights.pick, (self.values, self.period, self.power))
        return replace(self, weights=weights, values=values, period=period, power=power)


def power(climate: Climate, settings: PowerSettings, remarks: Remarks) -> Tables:
    values, weights = chosen_values(climate, settings, remarks)
    if not values.any():
        raise DataError("every value is zero, so there is no power to describe")
    resource = _waves(climate, settings, remarks) if settings.variable == "hs" else _stream(values, weights, settings)
    groups = resource.weights.groups(settings.by)
    fragments = _fragments(groups, remarks) if settings.by == "year" else []
    parts = []
    for group, weights_of_group in groups.items():
        part = resource.part(weights_of_group.with_settings(settings, remarks))
        moments = _moments(part)
        of_group = Remarks()
        estimates = _estimates(part, moments, of_group)
        remarks.absorb(of_group, group.context)
        summary, terms = partial(_summary, part, is_fragment=group in fragments), partial(_terms, part, moments)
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
        return stream_variables(values, resource.power, weights, settings)

    tables["statistics"] = lambda: statistics(variables(), settings.by)
    return Tables(tables, lambda: {**_curves(resource), "monthly_statistics": statistics(variables(), "month")})


def _fragments(years: Mapping[Group, Weights], remarks: Remarks) -> list[Group]:
    """The years that have too little time for an annual energy."""
    is_enough = counts_for_annual_energy(np.array([weights.covered_hours for weights in years.values()]))
    fragments = list(itertools.compress(years, ~is_enough))
    if fragments:
        remarks.note(NO_ANNUAL_ENERGY, years=[year.name for year in fragments])
    return fragments


def _waves(climate: Climate, settings: PowerSettings, remarks: Remarks) -> _Resource:
    states = sea_states(climate, settings, remarks)
    return _Resource(
        weights=weights_with_periods(climate, states.periods, remarks),
        values=states.hs,
        period=states.periods.filled(states.flux_period),  # a calm has no power at any period
        power=states.power_kw,
        coefficient=waves.power_coefficient(settings.rho, settings.gravity),
        period_order=1,
        order=2,
    )


def _stream(speeds: Floats, weights: Weights, settings: PowerSettings) -> _Resource:
    density = settings.air_density if settings.variable == "wind" else settings.rho
    return _Resource(
        weights=weights,
        values=speeds,
        period=np.ones(len(speeds)),
        power=waves.stream_power(speeds, density),
        coefficient=density / 2,
        period_order=0,
        order=3,
    )


def _moments(resource: _Resource) -> Moments:
    """The joint moments of each replicate in open water, up to those that the power's square needs."""
    height, period, weights = resource.values, resource.period, resource.weights
    mean_period, mean_height = mean(period, weights.hours), mean(height, weights.hours)
    height_departure = height - mean_height
    sums = np.empty((weights.bootstrap.replicates, 2 * resource.period_order + 1, 2 * resource.order + 1))
    for i in range(sums.shape[1]):
        term = weights.open_hours * (period - mean_period) ** i
        for j in range(sums.shape[2]):
            sums[:, i, j] = weights.sums(term)
            term = term * height_departure
    sums[weights.open_share == 0, 0, 0] = 1  # with no open water, any finite moments give no power
    return Moments.from_sums(sums, mean_period, mean_height)


def _estimates(resource: _Resource, moments: Moments, remarks: Remarks) -> pd.DataFrame:
    """The mean power and its standard deviation by each method. Each is fitted to open water, and the ice is added."""
    weights = resource.weights
    with np.errstate(invalid="ignore", divide="ignore"):  # a group that is all calm has no relative figures
        in_open_water = {
            name: (resource.coefficient * average, resource.coefficient * deviation)
            for name, (average, deviation) in moments.estimates(resource.period_order, resource.order).items()
        }
    in_open_water["measured"] = with_deviation(weights.open_mean(resource.power), weights.open_mean(resource.power**2))
    in_open_water["weibull"] = _weibull_estimate(resource, remarks)
    by_method = {name: for_part_of_the_time(*each, weights.open_share) for name, each in in_open_water.items()}

    methods = list(METHODS)
    if not resource.is_waves:
        methods.remove("classical")  # with one variable it is the measured
    means = np.column_stack([by_method[name][0] for name in methods])
    deviations = np.column_stack([by_method[name][1] for name in methods])
    if np.isnan(deviations[0, methods.index("second_order")]):
        remarks.note(NO_SECOND_ORDER_DEVIATION)
    measured = methods.index("measured")
    figures = {f"mean_{resource.unit}": means, f"std_{resource.unit}": deviations}
    return weights.bootstrap.table(
        {"method": methods},
        figures,
        of_power=figures,
        mean_error=ratio(means[0], means[0, measured]) - 1,
        std_error=ratio(deviations[0], deviations[0, measured]) - 1,
    )


def _weibull_estimate(resource: _Resource, remarks: Remarks) -> tuple[Floats, Floats]:
    """The power's mean and standard deviation, if X and the period had independent Weibull distributions."""
    moments = _weibull_moments(resource.values, resource.weights, resource.order, remarks)
    if resource.is_waves:
        moments = moments * _weibull_moments(resource.period, resource.weights, resource.period_order, remarks)
    return with_deviation(resource.coefficient * moments[0], resource.coefficient**2 * moments[1])


def _weibull_moments(values: Floats, weights: Weights, order: int, remarks: Remarks) -> Floats:
    """E(X^order) and E(X^(2·order)) of the fitted distribution, with the calms put back; shape (2, replicates)."""
    measured = weights.distributions(values)
    moments, samples = np.full((2, len(measured)), np.nan), int(np.count_nonzero(values * weights.open_hours))
    try:
        for replicate, fitted in enumerate(fit_distributions(Weibull.fit, measured, samples=samples)):
            if fitted:
                share_not_calm = measured[replicate].moment(0)
                moments[:, replicate] = share_not_calm * np.array([fitted.moment(order), fitted.moment(2 * order)])
    except NoFitError as error:
        remarks.warn(NO_WEIBULL_ESTIMATE, cause=error)
    return moments


def _terms(resource: _Resource, moments: Moments) -> pd.DataFrame:
    """Each term E(T′ⁱ X′ʲ) of the expansions of the power's mean and mean square."""
    rows = []
    for exponent, moment in ((1, "mean"), (2, "mean_square")):
        period_order, order = exponent * resource.period_order, exponent * resource.order
        values = resource.weights.open_share[0] * resource.coefficient**exponent * moments.terms(period_order, order)[0]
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


def _summary(resource: _Resource, *, is_fragment: bool) -> pd.DataFrame:
    """A month's or a season's energy is what falls to it in a year."""
    weights = resource.weights
    annual = weights.mean(resource.power)
    energy = annual * (np.nan if is_fragment else weights.hours_a_year / 1000)
    figures = {f"annual_mean_{resource.unit}": annual}
    if resource.is_waves:
        figures["annual_energy_mwh_per_m"] = energy
    else:
        figures["annual_energy_kwh_per_m2"] = energy
        figures["betz_limit_w_per_m2"] = annual * waves.BETZ_LIMIT
    coverage = {"observed_hours": weights.observed_hours, "months_covered": weights.present_months.sum()}
    return weights.bootstrap.table({}, figures, of_power=figures, **coverage)


def _variability(resource: _Resource, remarks: Remarks) -> pd.DataFrame:
    weights, power = resource.weights, resource.weights.pick(resource.power)
    monthly_index = seasonal_index = yearly_index = np.nan
    if weights.present_months.all():
        months = weights.monthly_means(power)
        seasons = totals(calendar.SEASON_OF_MONTH, months * calendar.MONTH_SHARES, 4)
        seasons /= totals(calendar.SEASON_OF_MONTH, calendar.MONTH_SHARES, 4)
        annual = float(months @ calendar.MONTH_SHARES)
        monthly_index, seasonal_index = np.ptp(months) / annual, np.ptp(seasons) / annual
    else:
        remarks.note(NO_SEASONAL_INDEX)
    yearly = whole_years_means(power, weights.times)
    if len(yearly) >= 3:
        yearly_index = yearly.std(ddof=1) / yearly.mean()
    else:
        remarks.note(NO_YEARLY_INDEX)
    average, deviation = with_deviation(weights.observed_mean(power), weights.observed_mean(power**2))
    return one_row(
        coefficient_of_variation=ratio(deviation, average)[0],
        monthly_index=monthly_index,
        seasonal_index=seasonal_index,
        year_to_year_index=yearly_index,
        whole_years=len(yearly),
    )


def _curves(resource: _Resource) -> Frames:
    weights = resource.weights
    exceeded = np.concatenate([np.geomspace(0.001, 0.02, 20), np.linspace(0.025, 0.995, 195)])
    level = quantile(*histogram(weights.pick(resource.power), weights.yearly_hours), 1 - exceeded)
    monthly = weights.monthly_means(resource.power)
    return {
        "months": pd.DataFrame({"month": np.arange(1, 13), f"mean_{resource.unit}": monthly}),
        "duration": pd.DataFrame({"time_share": exceeded, "power": level}),
    }
