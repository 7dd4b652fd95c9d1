"""Measure, correlate, predict: a long reference series, corrected to agree with a short measurement."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats, Ints, mean, ratio, totals
from wavecf.models.timeline import HOUR, Timeline

OBSERVED_SHARE = 0.75
"""A step of the reference is paired if the measurement covers this much of it."""
LEAST_ERROR = 0.05
"""What no overlap shows of an extension's error: the years outside it, and the reference's own drift."""
_NO_OVERLAP_ERROR = 0.17
"""What an overlap that shrinks to nothing would add. A few weeks can agree well, and be of one kind of weather."""
LAGS_H = np.arange(-24, 25)


class StepMeans:
    """The time mean of a measured series over any steps. `values` has one for each of `times`, NaN where unknown."""

    def __init__(self, values: Floats, times: Timeline) -> None:
        known = ~np.isnan(values)
        self._edges = np.column_stack([times.start, times.end]).ravel()
        amounts = (np.where(known, times.length, 0), times.length * np.nan_to_num(values))
        self._sums = [np.repeat(np.append(0, np.cumsum(amount)), 2)[1:-1] for amount in amounts]

    def __call__(self, start: Ints, length: Ints) -> Floats:
        """For each step (s since 1970, and s); NaN where under `OBSERVED_SHARE` of it was observed."""
        seen, total = (
            np.interp(start + length, self._edges, sums) - np.interp(start, self._edges, sums) for sums in self._sums
        )
        return np.where(seen >= OBSERVED_SHARE * length - 1e-6, ratio(total, seen), np.nan)


@dataclass(frozen=True)
class Agreement:
    """How a reference compares with a measurement, and the line that corrects it; in the variable's unit."""

    pairs: int
    bias: float
    """The reference's mean less the measured one."""
    rmse: float
    scatter_index: float
    """The standard deviation of the differences, over the measured mean."""
    correlation: float
    slope: float
    offset: float

    @classmethod
    def of(cls, measured: Floats, reference: Floats, hours: Floats) -> "Agreement":
        """The line is the variance ratio's, which keeps the measured mean and spread; least squares would shrink the
        spread. The arrays have one shape, and a pair with a NaN is left out. Raises NoFitError if either is constant.
        """
        both = ~np.isnan(measured + reference)
        y, x, hours = measured[both], reference[both], hours[both]
        if not len(y) or min(np.ptp(x), np.ptp(y)) < 1e-6:
            raise NoFitError("one of the two never varies where they overlap")
        x_mean, y_mean = mean(x, hours), mean(y, hours)
        dx, dy = x - x_mean, y - y_mean
        x_spread, y_spread, scatter = (math.sqrt(mean(each**2, hours)) for each in (dx, dy, dx - dy))
        bias, slope = x_mean - y_mean, y_spread / x_spread
        correlation = mean(dx * dy, hours) / (x_spread * y_spread)
        return cls(
            len(y), bias, math.hypot(bias, scatter), scatter / y_mean, correlation, slope, y_mean - slope * x_mean
        )

    def corrected(self, reference: Floats) -> Floats:
        """μ_measured + (σ_measured/σ_reference)(x − μ_reference), which may be below zero."""
        return self.slope * reference + self.offset


def lagged_correlations(means: StepMeans, reference: Floats, start: Ints, length: Ints) -> Floats:
    """The correlation with the reference's steps if the measurement's clock were ahead by each of `LAGS_H`.

    All lags use the same steps, so that they can be compared; they are NaN if too few steps are paired at all of them.
    """
    shifted = np.array([means(start + lag * HOUR, length) for lag in LAGS_H])
    common = ~np.isnan(shifted).any(axis=0)
    if common.sum() < 10:
        return np.full(len(LAGS_H), np.nan)
    y, x = (each - each.mean(axis=-1, keepdims=True) for each in (shifted[:, common], reference[common]))
    return ratio(y @ x, np.sqrt((y**2).sum(axis=1) * (x @ x)))


def extension_error(jackknife: float, overlap_days: float, power_bias: float) -> float:
    """The standard deviation of the logarithm of a long series' mean power. Its four parts add in quadrature."""
    shortness = max(1 - overlap_days / 365, 0)
    return math.hypot(LEAST_ERROR, jackknife, _NO_OVERLAP_ERROR * shortness, power_bias)


def jackknife_error(variables: Sequence[tuple[Floats, Floats]], hours: Floats, months: Ints) -> float:
    """The standard deviation of ln(the long series' mean Hs² Te), or of ln(its mean Hs²) with no Te.

    `variables` has Hs and perhaps Te, each as measured (NaN outside the overlap) and in the reference, at each step of
    the reference. Each of the `months` of the overlap is left out in turn, and the correction is made again.
    """
    left_out = np.unique(months[~np.isnan(variables[0][0])])
    lines = [_lines_without_each(*pair, hours, months, left_out) for pair in variables]
    hs = variables[0][1]
    te, (te_slope, te_offset) = (variables[1][1], lines[1]) if len(lines) > 1 else (np.ones(len(hs)), (0.0, 1.0))
    known = ~np.isnan(hs + te)
    slope, offset = lines[0]
    # (slope Hs + offset)² (te_slope Te + te_offset) is expanded, so that the long series is summed only once.
    power = np.zeros(len(left_out))
    for exponent, factor in ((2, slope**2), (1, 2 * slope * offset), (0, offset**2)):
        of_hs = hs[known] ** exponent
        power += factor * (te_slope * mean(of_hs * te[known], hours[known]) + te_offset * mean(of_hs, hours[known]))
    logs = np.log(power[power > 0])
    return math.sqrt((len(logs) - 1) * logs.var()) if len(logs) > 1 else 0.0


def _lines_without_each(
    measured: Floats, reference: Floats, hours: Floats, months: Ints, left_out: Ints
) -> tuple[Floats, Floats]:
    """The variance ratio's slope and offset without each of the months; NaN where nothing is left."""
    paired = ~np.isnan(measured + reference) & np.isin(months, left_out)
    block = np.searchsorted(left_out, months[paired])

    def sums_without_each(values: Floats | float) -> Floats:
        by_month = totals(block, hours[paired] * values, len(left_out))
        return np.asarray(by_month.sum() - by_month)

    def moments(values: Floats) -> tuple[Floats, Floats]:
        average, square = (ratio(sums_without_each(values[paired] ** n), sums_without_each(1.0)) for n in (1, 2))
        return average, np.sqrt(np.maximum(square - average**2, 0))

    (y_mean, y_spread), (x_mean, x_spread) = moments(measured), moments(reference)
    slope = ratio(y_spread, x_spread)
    return slope, y_mean - slope * x_mean
