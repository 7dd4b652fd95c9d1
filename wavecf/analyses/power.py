"""`power`: the power in waves (kW/m), wind or a current (W/m²), by each method, with its variability."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from wavecf.analyses.fit import fitted
from wavecf.analyses.intervals import Years
from wavecf.analyses.result import Findings, Tables, joined, one_row
from wavecf.analyses.screening import Sample, groups, label_prefix, variable_sample
from wavecf.analyses.sea_states import filled_for_calms, sea_states, with_periods
from wavecf.errors import DataError, NoFitError, Remarks
from wavecf.models import calendar, waves
from wavecf.models.arrays import Floats, Mask, histogram, mean, quantile, ratio, totals
from wavecf.models.distributions import Measured
from wavecf.models.perturbation import Moments, with_deviation
from wavecf.records.record import Record, Series
from wavecf.settings.resource import PowerSettings

METHODS = ("measured", "mean_values", "classical", "weibull", "second_order", "perturbation")


@dataclass(frozen=True)
class _Resource:
    """P = coefficient · Tᵃ Hᵇ at each sample of `series`, whose values are H."""

    series: Series
    period: Floats
    coefficient: float
    a: int
    b: int
    power: Floats

    @property
    def unit(self) -> str:
        return "kw_per_m" if self.a else "w_per_m2"


def power(record: Record, settings: PowerSettings, remarks: Remarks) -> Findings:
    sample = variable_sample(record, settings, remarks)
    if not sample.series.values.any():
        raise DataError("every value is zero, so there is no power to describe")
    resource, extra = (
        _waves(sample, settings, remarks) if settings.variable == "hs" else (_stream(sample, settings), {})
    )
    parts = []
    for label, rows in groups(resource.series, settings.by):
        years = Years.of(resource.series.year[rows], resource.series.hours[rows], settings, remarks)
        own = Remarks()
        estimates, terms = _estimates(resource, rows, years, own)
        remarks.absorb(own, label_prefix(label))
        part = {"estimates": estimates, "summary": _summary(resource, rows, years, settings), "terms": terms}
        parts.append({name: table.assign(**label)[[*label, *table.columns]] for name, table in part.items()})
    tables = joined(parts) | {"variability": _variability(resource, remarks)} | extra
    return Findings(tables, lambda: _curves(resource))


def _waves(sample: Sample, settings: PowerSettings, remarks: Remarks) -> tuple[_Resource, Tables]:
    states = sea_states(sample, settings, remarks)
    shares = states.periods.shares(sample.series, remarks)
    series, keep = with_periods(sample, states.periods, settings, remarks)
    period = filled_for_calms(states.flux_period[keep], series.hours)  # a calm has no power at any period
    coefficient = waves.power_coefficient(settings.rho, settings.gravity)
    series = replace(series, values=states.hs[keep])
    return _Resource(series, period, coefficient, 1, 2, states.power_kw[keep]), {"periods": shares}


def _stream(sample: Sample, settings: PowerSettings) -> _Resource:
    density, speed = settings.air_density if settings.variable == "wind" else settings.rho, sample.series.values
    return _Resource(sample.series, np.ones(len(speed)), density / 2, 0, 3, waves.stream_power(speed, density))


def _estimates(
    resource: _Resource, rows: Mask | slice, years: Years, remarks: Remarks
) -> tuple[pd.DataFrame, pd.DataFrame]:
    a, b, c = resource.a, resource.b, resource.coefficient
    height, period, hours, each = (
        x[rows] for x in (resource.series.values, resource.period, resource.series.hours, resource.power)
    )
    origin_t, origin_h = mean(period, hours), mean(height, hours)
    sums = np.empty((len(years.counts), 2 * a + 1, 2 * b + 1))
    off_centre = height - origin_h
    for i in range(2 * a + 1):
        term = hours * (period - origin_t) ** i
        for j in range(2 * b + 1):
            sums[:, i, j] = years.sums(term)
            term = term * off_centre
    moments = Moments.from_sums(sums, origin_t, origin_h)
    with np.errstate(invalid="ignore", divide="ignore"):  # a group that is all calm has no relative figures
        found = {name: (c * m, c * s) for name, (m, s) in moments.estimates(a, b).items()}
    found["measured"] = with_deviation(*(years.sums(hours * each**n) / sums[:, 0, 0] for n in (1, 2)))
    weibull = _weibull_moments(height, hours, years, b, remarks)
    if a:
        weibull = weibull * _weibull_moments(period, hours, years, a, remarks)
    found["weibull"] = with_deviation(c * weibull[0], c**2 * weibull[1])

    methods = [name for name in METHODS if a or name != "classical"]  # with one variable it is the measured
    means, deviations = (np.column_stack([found[name][part] for name in methods]) for part in (0, 1))
    if np.isnan(deviations[0, methods.index("second_order")]):
        remarks.note("second_order has no standard deviation: cut off there, the expansion gives a negative variance")
    estimates = years.table(
        {"method": methods},
        {f"mean_{resource.unit}": means, f"std_{resource.unit}": deviations},
        mean_error=ratio(means[0], means[0, 0]) - 1,
        std_error=ratio(deviations[0], deviations[0, 0]) - 1,
    )
    return estimates, _terms(resource, moments)


def _weibull_moments(values: Floats, hours: Floats, years: Years, order: int, remarks: Remarks) -> Floats:
    """E(X^order) and E(X^(2·order)) of the fitted law, a column a draw, with the calms put back as zeros."""
    found = np.full((2, len(years.counts)), np.nan)
    samples = int((values > 0).sum())
    for number, pair in enumerate(years.histograms(values, hours)):
        measured = Measured(*pair)
        try:
            law = fitted("weibull", measured, samples)
        except NoFitError as error:
            if number:
                continue
            remarks.warn(f"no weibull estimate: {error}")
            break
        found[:, number] = measured.moment(0) * np.array([law.moment(order), law.moment(2 * order)])
    return found


def _terms(resource: _Resource, moments: Moments) -> pd.DataFrame:
    def written(symbol: str, power: int) -> str:
        return "" if power == 0 else symbol if power == 1 else f"{symbol}^{power}"

    x = "H" if resource.a else "v"
    rows = []
    for n, moment in ((1, "mean"), (2, "mean_square")):
        a, b = n * resource.a, n * resource.b
        values = resource.coefficient**n * moments.terms(a, b)[0]
        for i, j in sorted(np.ndindex(values.shape), key=sum):
            if i + j == 1:  # E(T′) and E(H′) are zero
                continue
            factor = math.comb(a, i) * math.comb(b, j)
            fluctuation = " ".join(filter(None, [written("T'", i), written(f"{x}'", j)]))
            words = [
                str(factor) * (factor > 1),
                written("T", a - i),
                written(x, b - j),
                fluctuation and f"E({fluctuation})",
            ]
            share = float(ratio(values[i, j], values.sum()))
            rows.append((moment, " ".join(filter(None, words)), i + j, values[i, j], share))
    return pd.DataFrame(rows, columns=["moment", "term", "order", "value", "share"])


def _summary(resource: _Resource, rows: Mask | slice, years: Years, settings: PowerSettings) -> pd.DataFrame:
    """A month's or a season's energy is what falls to it in a year."""
    month, hours = resource.series.month[rows], resource.series.hours[rows]
    observed, energy = years.sums_by(month, hours, 12), years.sums_by(month, hours * resource.power[rows], 12)
    span = settings.year_hours
    if settings.by == "month":
        span *= calendar.MONTH_SHARES[month[0]]
    elif settings.by == "season":
        span *= calendar.MONTH_SHARES[calendar.SEASON_OF_MONTH[month[0]] == calendar.SEASON_OF_MONTH].sum()
    annual = calendar.annual_mean(energy, observed)
    figures = {f"annual_mean_{resource.unit}": annual}
    if resource.a:
        figures["annual_energy_mwh_per_m"] = annual * span / 1000
    else:
        figures["annual_energy_kwh_per_m2"] = annual * span / 1000
        figures["betz_limit_w_per_m2"] = annual * waves.BETZ_LIMIT
    return years.table({}, figures, observed_hours=hours.sum(), months_covered=int(calendar.present(observed[0]).sum()))


def _by_month(resource: _Resource) -> tuple[Floats, Floats]:
    """Energy and hours, a row a year and a column a month."""
    series = resource.series
    return series.by_year_and_month(series.hours * resource.power), series.by_year_and_month(series.hours)


def _variability(resource: _Resource, remarks: Remarks) -> pd.DataFrame:
    energy, hours = _by_month(resource)
    average, deviation = with_deviation(*(np.array(mean(resource.power**n, resource.series.hours)) for n in (1, 2)))
    monthly_index = seasonal_index = yearly_index = np.nan
    if calendar.present(hours.sum(axis=0)).all():
        months = energy.sum(axis=0) / hours.sum(axis=0)
        seasons = totals(calendar.SEASON_OF_MONTH, months * calendar.MONTH_SHARES, 4)
        seasons /= totals(calendar.SEASON_OF_MONTH, calendar.MONTH_SHARES, 4)
        monthly_index, seasonal_index = (
            np.ptp(means) / (months @ calendar.MONTH_SHARES) for means in (months, seasons)
        )
    else:
        remarks.note("no monthly or seasonal index: they need all twelve months")
    whole = calendar.present(hours).all(axis=1)
    if whole.sum() >= 3:
        yearly = calendar.annual_mean(energy[whole], hours[whole])
        yearly_index = yearly.std(ddof=1) / yearly.mean()
    else:
        remarks.note("no year-to-year index: it needs three years with all twelve months")
    return one_row(
        coefficient_of_variation=float(ratio(deviation, average)),
        monthly_index=monthly_index,
        seasonal_index=seasonal_index,
        year_to_year_index=yearly_index,
        whole_years=int(whole.sum()),
    )


def _curves(resource: _Resource) -> Tables:
    energy, hours = (part.sum(axis=0) for part in _by_month(resource))
    exceeded = np.concatenate([np.geomspace(0.001, 0.02, 20), np.linspace(0.025, 0.995, 195)])
    level = quantile(*histogram(resource.power, resource.series.hours), 1 - exceeded)
    monthly = calendar.monthly_means(energy, hours)
    return {
        "months": pd.DataFrame({"month": np.arange(1, 13), f"mean_{resource.unit}": monthly}),
        "duration": pd.DataFrame({"time_share": exceeded, "power": level}),
    }
