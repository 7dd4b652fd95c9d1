"""Trends and steps in a record's years: Theil and Sen's slope, and Alexandersson's test of homogeneity."""

import functools
import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from wavecf.models.arrays import Floats, Ints
from wavecf.models.years import YearlyIndex

FEWEST_YEARS = 8
FEWEST_ON_A_SIDE = 3
YEARLY_CORRELATION = 0.2
"""Both tests allow for this between one year and the next, since rough and calm years come in runs."""
STEP_CHANCES = (0.99, 0.9, 0.7, 0.5, 0.2, 0.05, 0.01, 0.001)
STEP_QUANTILES = {
    8: (0.09, 0.46, 1.22, 2.28, 5.35, 9.83, 14.53, 20.79),
    10: (0.26, 0.80, 1.73, 2.86, 5.99, 10.48, 15.19, 21.30),
    14: (0.52, 1.22, 2.28, 3.50, 6.62, 11.04, 15.65, 21.77),
    20: (0.77, 1.58, 2.73, 3.99, 7.11, 11.46, 16.14, 22.70),
    30: (1.00, 1.91, 3.15, 4.46, 7.59, 11.97, 16.71, 23.02),
    50: (1.25, 2.28, 3.62, 4.97, 8.16, 12.56, 17.40, 24.01),
    100: (1.58, 2.74, 4.17, 5.59, 8.84, 13.29, 18.17, 24.68),
    200: (1.89, 3.16, 4.68, 6.16, 9.50, 14.00, 18.97, 25.86),
}
"""For n years, the values of −n ln(1 − R²) that a steady series passes with each of `STEP_CHANCES`.

R² is the share of the variance that the best step explains, so Alexandersson's T is (n − 1) R². Each row is from
400,000 simulated AR(1) series with the `YEARLY_CORRELATION`.
"""


def _years_to_test(yearly: YearlyIndex) -> tuple[Ints, Floats] | None:
    """The years that count, with their ln index; None if they are too few, or all alike."""
    is_counted = yearly.counts_for_a_trend
    years, logs = yearly.years[is_counted], np.log(yearly.index[is_counted])
    if len(years) < FEWEST_YEARS or np.ptp(logs) < 1e-9:
        return None
    return years, logs


@dataclass(frozen=True)
class Step:
    year: int
    """The first year after it."""
    size: float
    """The later years over the earlier ones, less 1."""
    p_value: float


def find_step(yearly: YearlyIndex) -> Step | None:
    """The likeliest step in ln index; None with too few years, or if they are all alike.

    scipy.stats is not used, because its interval and its p-value take the years to be independent.
    """
    tested = _years_to_test(yearly)
    if tested is None:
        return None
    years, logs = tested
    n = len(years)
    departures = logs - logs.mean()
    before = np.arange(FEWEST_ON_A_SIDE, n - FEWEST_ON_A_SIDE + 1)
    explained = np.cumsum(departures)[before - 1] ** 2 * n / (before * (n - before)) / (departures**2).sum()
    k = int(before[np.argmax(explained)])
    return Step(int(years[k]), math.expm1(logs[k:].mean() - logs[:k].mean()), step_chance(explained.max(), n))


def step_chance(explained: float, years: int) -> float:
    """How often the best step of a steady series explains this share of the variance, or more."""
    statistic = -years * math.log(max(1 - explained, 1e-12))
    quantiles = _step_quantiles(years)
    log_chances = np.log(STEP_CHANCES)
    last_slope = (log_chances[-1] - log_chances[-2]) / (quantiles[-1] - quantiles[-2])
    beyond = max(statistic - quantiles[-1], 0) * last_slope
    return math.exp(np.interp(statistic, [0, *quantiles], [0, *log_chances]) + beyond)


@functools.cache
def _step_quantiles(years: int) -> tuple[float, ...]:
    """The row of `STEP_QUANTILES` for any number of years. Every point of a map asks for the same one."""
    table = np.array(list(STEP_QUANTILES.values()))
    return tuple(float(np.interp(math.log(years), np.log(list(STEP_QUANTILES)), column)) for column in table.T)


@dataclass(frozen=True)
class Trend:
    """The change in a decade as a fraction, its interval, and Kendall's p."""

    per_decade: float
    low: float
    high: float
    p_value: float


def find_trend(yearly: YearlyIndex, confidence: float) -> Trend | None:
    """Theil and Sen's line through ln index; None with too few years, or if they are all alike.

    scipy.stats is not used, because its interval and its p-value take the years to be independent.
    """
    tested = _years_to_test(yearly)
    if tested is None:
        return None
    years, logs = tested
    n = len(years)
    earlier, later = np.triu_indices(n, 1)
    slopes = np.sort((logs[later] - logs[earlier]) / (years[later] - years[earlier]))
    deviation = _kendalls_deviation(n)
    ranks = special.ndtri((1 + confidence) / 2) * deviation
    low = slopes[max(round((len(slopes) - ranks) / 2) - 1, 0)]
    high = slopes[min(round((len(slopes) + ranks) / 2), len(slopes) - 1)]
    per_decade, low, high = (math.expm1(10 * slope) for slope in (np.median(slopes), low, high))
    score = max(abs(np.sign(slopes).sum()) - 1, 0)  # less 1, since it moves in steps of 2
    return Trend(per_decade, low, high, 2 * float(special.ndtr(-score / deviation)))


def _kendalls_deviation(n: int) -> float:
    """That of the rising pairs less the falling ones, among n steady, correlated years (Hamed and Rao, 1998)."""
    lags = np.arange(1, n)
    rank_correlations = 6 / np.pi * np.arcsin(YEARLY_CORRELATION**lags / 2)
    triples = special.comb(n - lags, 3) / special.comb(n, 3)
    return math.sqrt(n * (n - 1) * (2 * n + 5) / 18 * (1 + 2 * triples @ rank_correlations))
