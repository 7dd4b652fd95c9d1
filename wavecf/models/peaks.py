"""The `peaks` storm model: a smooth distribution of the storms' peaks, and a law for each one's time above a height.

Arena et al. (2015) derive the peaks from the time above each height. This reads the same identity forwards, so that one
model can follow both gales and hurricanes. Heights are in m. Every fit takes `weights` of shape (replicates, storms),
how much each storm counts in the record and in each bootstrap resample of it, and fits all of them at once.
"""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import EXPONENTIAL_NODES, EXPONENTIAL_WEIGHTS, Floats
from wavecf.models.newton import Expectation, hat_basis, maximise

KNOTS = 12
HIGHEST_M = 30.0
"""No sea is higher; the model says nothing beyond."""
TIME_LEVELS = 25
_CELLS = 8 * (KNOTS - 1)
"""The hazard is taken as constant across each of these, between h_crit and the last knot."""
_PAIRS = 100
"""The mean over the uncertainty of the hazard is taken at this many points, and at their mirror images."""
_SMOOTHING_ERROR = 0.5
"""Resampling shows the scatter of the fit, but not the error that its smoothing makes. So each resample's hazard is
given a random roughness, of this share of what the penalty allows. At this share, the 90 % intervals of simulated seas
hold the truth about 90 % of the time."""
_MARGIN_AT_PEAK = 0.02
"""Keeps the time at a storm's very peak above zero, as a sample's is."""
_TIME_STIFFNESS = 0.55
"""The penalty on each squared step of s from one knot to the next."""

_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(8)


@dataclass(frozen=True)
class PeakRates:
    """`log_rate` is ln N, the storms a year that pass each of the rising `heights`, from h_crit to `HIGHEST_M`."""

    heights: Floats
    log_rate: Floats

    def storms_per_year(self, h: Floats) -> Floats:
        """N at each height; NaN outside the model's range, or where it is too small for a number."""
        log_rate = self._log_rate(h)
        return np.exp(np.where(log_rate > -600, log_rate, np.nan))

    def return_level(self, years: Floats) -> Floats:
        """The height passed once in each number of years; NaN outside the model's range."""
        return np.interp(np.log(years), -self.log_rate, self.heights, left=np.nan, right=np.nan)

    def _log_rate(self, h: Floats) -> Floats:
        return np.interp(h, self.heights, self.log_rate, left=np.nan, right=np.nan)


@dataclass(frozen=True)
class TimeLaw:
    """A storm of peak a spends exp(s(ln h)) · min(a, highest_peak)^c1 · (1 − h/a + 0.02)^c2 hours above h.

    s is linear between its values at the `knots`, which are in ln h, and constant beyond them.
    """

    knots: Floats
    s: Floats
    c1: float
    c2: float
    highest_peak: float

    def hours_above(self, h: Floats, peak: Floats) -> Floats:
        constant = np.exp(np.interp(np.log(h), self.knots, self.s))
        return np.asarray(
            constant * np.minimum(peak, self.highest_peak) ** self.c1 * (1 - h / peak + _MARGIN_AT_PEAK) ** self.c2
        )


@dataclass(frozen=True)
class PeakModel(PeakRates):
    times: TimeLaw

    def per_storm(self, h: Floats) -> tuple[Floats, Floats]:
        """The mean hours above each height of a storm that passes it, and its mean ∫ Hs^2.5 dt there, in m^2.5 h.

        Among those storms, ln N(h) − ln N(a) is exponential. By parts, a storm's integral is
        h^2.5 t(h, a) + ∫ₕᵃ 2.5 x^1.5 t(x, a) dx.
        """
        peak = np.interp(EXPONENTIAL_NODES - self._log_rate(h)[:, None], -self.log_rate, self.heights)
        level = h[:, None]
        hours, half = self.times.hours_above(level, peak), (peak - level) / 2
        x = level[..., None] + half[..., None] * (_NODES + 1)
        integrand = 2.5 * x * np.sqrt(x) * self.times.hours_above(x, peak[..., None])
        energy = level**2.5 * hours + half * (integrand @ _NODE_WEIGHTS)
        return hours @ EXPONENTIAL_WEIGHTS, energy @ EXPONENTIAL_WEIGHTS


def top_level(peaks: Floats) -> float:
    """The third-highest peak, up to which the model is fitted."""
    return float(np.sort(peaks)[-3])


def fit_peaks(peaks: Floats, weights: Floats, h_crit: float) -> tuple[Floats, Floats]:
    """Heights from `h_crit` up, and ln S, where S is the share of storms that pass each; (replicates, heights).

    The hazard η = −d ln S/da has ln η piecewise linear in ln a, with the values β at the knots, and constant beyond.
    β maximises the log-likelihood less Σ (βᵢ₊₁ − βᵢ)²/Δx. The record's S is the mean over the normal distribution of β
    at that optimum: the best fit alone would make rare levels too low. A replicate's weights sum to its number of
    storms.
    """
    top = top_level(peaks)
    edges = np.geomspace(h_crit, top, _CELLS + 1)
    place = np.append((np.arange(_CELLS) + 0.5) / _CELLS, 1) * (KNOTS - 1)  # of each cell among the knots; then beyond
    basis = hat_basis(place, KNOTS)
    widths = np.append(np.diff(edges), np.inf)
    exposure = weights @ np.clip(peaks[:, None] - edges, 0, widths)
    events = weights @ basis[np.searchsorted(edges, peaks) - 1]
    differences = np.diff(np.eye(KNOTS), axis=0)
    stiffness = math.sqrt(2 * (KNOTS - 1) / math.log(top / h_crit))
    penalty = stiffness**2 * differences.T @ differences

    start = np.log(events.sum(axis=1) / exposure.sum(axis=1))[:, None] * np.ones(KNOTS)
    products = (basis[:, :, None] * basis[:, None, :]).reshape(len(basis), -1)

    def expected_events(betas: Floats) -> tuple[Floats, Floats]:
        in_cell = exposure * np.exp(betas @ basis.T)
        return in_cell @ basis, (in_cell @ products).reshape(-1, KNOTS, KNOTS)

    beta, curvature = maximise(events, expected_events, start, penalty)

    beyond = (max(HIGHEST_M, 1.5 * top) - top) * np.linspace(0, 1, 61) ** 3
    heights, covariance = np.append(edges, top + beyond[1:]), np.linalg.inv(curvature)
    random = np.random.RandomState(0)  # the legacy stream never changes

    def log_share(betas: Floats) -> Floats:
        hazard = np.exp(betas @ basis.T)[:, np.minimum(np.arange(len(heights) - 1), _CELLS)]
        return np.asarray(-np.cumsum(hazard * np.diff(heights), axis=1))

    normal = random.standard_normal((_PAIRS, KNOTS)) @ np.linalg.cholesky(covariance[0]).T
    scattered = log_share(beta[0] + np.vstack([normal, -normal]))
    largest = scattered.max(axis=0)  # taken out of the mean, so that nothing underflows
    of_record = largest + np.log(np.exp(np.maximum(scattered - largest, -50)).mean(axis=0))

    roughness = random.standard_normal((len(weights) - 1, KNOTS - 1)) @ differences * stiffness
    of_resamples = log_share(beta[1:] + _SMOOTHING_ERROR * (covariance[1:] @ roughness[..., None])[..., 0])
    return heights, np.pad(np.vstack([of_record, of_resamples]), ((0, 0), (1, 0)))


def fit_times(peaks: Floats, weights: Floats, levels: Floats, hours: Floats) -> list[TimeLaw]:
    """Each replicate's law, from the `hours` of each storm above each rising level, shape (storms, levels).

    It is a Poisson regression. Each storm that passes a level is one observation, weighted by 1/√(storms that pass the
    level) over the mean of the hours. The knots span the levels.
    """
    knots = np.linspace(math.log(levels[0]), math.log(levels[-1]), KNOTS)
    basis = hat_basis(np.interp(np.log(levels), knots, np.arange(KNOTS)), KNOTS)
    passes = peaks[:, None] > levels
    emphasis = np.where(passes, 1 / np.sqrt(np.maximum(passes.sum(axis=0), 1)), 0)
    mean_hours = (weights @ (emphasis * hours).sum(axis=1)) / (weights @ emphasis.sum(axis=1))
    weights = weights / mean_hours[:, None]
    gaps = 1 - np.minimum(levels / peaks[:, None], 1) + _MARGIN_AT_PEAK
    log_gaps = np.log(gaps, out=np.zeros_like(gaps), where=passes)
    counted = emphasis * hours
    by_storm = [counted @ basis, counted.sum(axis=1) * np.log(peaks), (counted * log_gaps).sum(axis=1)]
    observed = weights @ np.column_stack(by_storm)

    differences = np.diff(np.eye(KNOTS, KNOTS + 2), axis=0)
    penalty = 2 * _TIME_STIFFNESS * differences.T @ differences
    penalty[KNOTS:, KNOTS:] = 1e-8 * np.eye(2)  # for a resample whose storms are all alike
    usual_shape = weights[0] @ (emphasis * gaps * np.sqrt(gaps))
    by_level = np.log((weights[0] @ counted + 1e-9) / (usual_shape + 1e-9))
    start = np.append(np.interp(knots, np.log(levels), by_level), [0, 1.5])[None]  # c2 is usually near 1.5
    fitted, _ = maximise(observed[:1], _expected_hours(peaks, weights[:1], levels, basis), start, penalty)
    if len(weights) > 1:
        start = np.repeat(fitted, len(weights), axis=0)
        fitted, _ = maximise(observed, _expected_hours(peaks, weights, levels, basis), start, penalty)
    return [TimeLaw(knots, row[:KNOTS], row[KNOTS], row[KNOTS + 1], peaks.max()) for row in fitted]


def _expected_hours(peaks: Floats, weights: Floats, levels: Floats, basis: Floats) -> Expectation:
    """What the law expects of the statistics in `fit_times`. Storms with equal peaks are taken together."""
    order = np.argsort(peaks, kind="stable")
    starts = np.flatnonzero(np.diff(peaks[order], prepend=-np.inf))
    distinct, weight_of_peak = peaks[order[starts]], np.add.reduceat(weights[:, order], starts, axis=1)
    level, peak = np.nonzero(levels[:, None] < distinct)
    storms_passing = len(peaks) - np.searchsorted(peaks[order], levels, side="right")
    exposure = weight_of_peak[:, peak] / np.sqrt(storms_passing[level])
    terms = np.column_stack(
        [np.ones(len(peak)), np.log(distinct[peak]), np.log(1 - levels[level] / distinct[peak] + _MARGIN_AT_PEAK)]
    )
    products = (terms[:, :, None] * terms[:, None, :]).reshape(-1, 9)
    of_level = [slice(*ends) for ends in itertools.pairwise(np.searchsorted(level, np.arange(len(levels) + 1)))]
    # For each level, this turns the three terms into the parameters that they belong to.
    to_parameters = np.zeros((len(levels), 3, KNOTS + 2))
    to_parameters[:, 0, :KNOTS] = basis
    to_parameters[:, 1:, KNOTS:] = np.eye(2)

    def expected(beta: Floats) -> tuple[Floats, Floats]:
        without_s = exposure * np.exp(beta[:, KNOTS:] @ terms[:, 1:].T)
        sums = np.stack([without_s[:, rows] @ products[rows] for rows in of_level], axis=1)
        sums = (sums * np.exp(beta[:, :KNOTS] @ basis.T)[..., None]).reshape(len(beta), -1, 3, 3)
        by_term = sums @ to_parameters
        flat = to_parameters.reshape(-1, KNOTS + 2)
        return by_term[:, :, 0].sum(axis=1), flat.T @ by_term.reshape(len(beta), -1, KNOTS + 2)

    return expected
