"""Fits the `TimeLaw` of the peaks model, for the record and for all its resamples at once. Heights are in m.

It is a Poisson regression. Each storm that passes a level is one observation of its hours above that level, whose
logarithm the law makes s(ln h) + c1 ln a + c2 ln(margin), where the margin is 1 − h/a + 0.02. The parameters are s at
each knot, then c1, then c2.
"""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import Floats
from wavecf.models.newton import Expectation, hat_basis, maximise
from wavecf.models.peaks import KNOTS, MARGIN_AT_PEAK, TimeLaw

TIME_LEVELS = 25
_PARAMETERS = KNOTS + 2
_STIFFNESS = 0.55
"""The penalty on each squared step of s from one knot to the next."""
_USUAL_C2 = 1.5


@dataclass(frozen=True)
class _Observations:
    peaks: Floats
    levels: Floats
    knots: Floats
    """In ln h. They span the levels."""
    basis: Floats
    """s at each level is `basis @` s at the knots. Shape (levels, knots)."""
    level_weights: Floats
    """1/√(storms that pass the level), so that the few at high levels are not drowned by the many at low ones."""

    @classmethod
    def of(cls, peaks: Floats, levels: Floats) -> "_Observations":
        knots = np.linspace(math.log(levels[0]), math.log(levels[-1]), KNOTS)
        basis = hat_basis(np.interp(np.log(levels), knots, np.arange(KNOTS)), KNOTS)
        storms_passing = (peaks[:, None] > levels).sum(axis=0)
        return cls(peaks, levels, knots, basis, 1 / np.sqrt(np.maximum(storms_passing, 1)))


def fit_times(peaks: Floats, weights: Floats, levels: Floats, hours: Floats) -> list[TimeLaw]:
    """Each replicate's law, from the `hours` of each storm above each rising level, shape (storms, levels).

    `weights`, shape (replicates, storms), says how much each storm counts.
    """
    observations = _Observations.of(peaks, levels)
    emphasis = np.where(peaks[:, None] > levels, observations.level_weights, 0)
    margins = _margin(np.minimum(levels, peaks[:, None]), peaks[:, None])
    emphasised_hours = emphasis * hours
    # In units of the mean hours, the penalty is as strong for long storms as for short ones.
    mean_hours = (weights @ emphasised_hours.sum(axis=1)) / (weights @ emphasis.sum(axis=1))
    weights = weights / mean_hours[:, None]

    for_s = emphasised_hours @ observations.basis
    for_c1 = emphasised_hours.sum(axis=1) * np.log(peaks)
    for_c2 = (emphasised_hours * np.log(margins)).sum(axis=1)
    observed = weights @ np.column_stack([for_s, for_c1, for_c2])

    # The record starts from the s that suits c1 = 0 and the usual c2; its resamples start from the record's fit.
    at_usual_c2 = weights[0] @ (emphasis * margins * np.sqrt(margins))
    s_at_levels = np.log((weights[0] @ emphasised_hours + 1e-9) / (at_usual_c2 + 1e-9))
    start = np.append(np.interp(observations.knots, np.log(levels), s_at_levels), [0, _USUAL_C2])
    fitted, _ = maximise(observed[:1], _expectation(observations, weights[:1]), start[None], _penalty())
    if len(weights) > 1:
        starts = np.repeat(fitted, len(weights), axis=0)
        fitted, _ = maximise(observed, _expectation(observations, weights), starts, _penalty())
    return [TimeLaw(observations.knots, row[:KNOTS], row[KNOTS], row[KNOTS + 1], peaks.max()) for row in fitted]


def _margin(level: Floats, peak: Floats) -> Floats:
    return 1 - level / peak + MARGIN_AT_PEAK


def _penalty() -> Floats:
    steps_of_s = np.diff(np.eye(KNOTS, _PARAMETERS), axis=0)
    penalty: Floats = 2 * _STIFFNESS * steps_of_s.T @ steps_of_s
    penalty[KNOTS:, KNOTS:] = 1e-8 * np.eye(2)  # for a resample whose storms are all alike
    return penalty


def _expectation(observations: _Observations, weights: Floats) -> Expectation:
    """What a law expects of the sums that `fit_times` observes, with their derivatives.

    Within one level, an observation has only three terms: 1, ln a and ln(margin). So the sums are taken over those,
    level by level, and only then spread over the parameters.
    """
    levels, basis = observations.levels, observations.basis
    distinct_peaks, weight_of_peak = _pooled(observations.peaks, weights)
    level, peak = np.nonzero(levels[:, None] < distinct_peaks)  # a pair for each peak that passes a level
    weight_of_pair = weight_of_peak[:, peak] * observations.level_weights[level]
    log_margins = np.log(_margin(levels[level], distinct_peaks[peak]))
    terms = np.column_stack([np.ones(len(peak)), np.log(distinct_peaks[peak]), log_margins])
    term_products = np.einsum("pi,pj->pij", terms, terms).reshape(-1, 9)
    pairs_of_level = [slice(*ends) for ends in itertools.pairwise(np.searchsorted(level, np.arange(len(levels) + 1)))]
    # For each level, the parameters that each term belongs to: the first to the knots beside it, the others to c1, c2.
    to_parameters = np.zeros((len(levels), 3, _PARAMETERS))
    to_parameters[:, 0, :KNOTS] = basis
    to_parameters[:, 1:, KNOTS:] = np.eye(2)

    def expected(parameters: Floats) -> tuple[Floats, Floats]:
        replicates = len(parameters)
        s, exponents = parameters[:, :KNOTS], parameters[:, KNOTS:]
        hours_but_for_s = weight_of_pair * np.exp(exponents @ terms[:, 1:].T)
        by_level = np.stack([hours_but_for_s[:, pairs] @ term_products[pairs] for pairs in pairs_of_level], axis=1)
        by_level = (by_level * np.exp(s @ basis.T)[..., None]).reshape(replicates, len(levels), 3, 3)
        by_term_and_parameter = by_level @ to_parameters
        sums = by_term_and_parameter[:, :, 0].sum(axis=1)
        spreading = to_parameters.reshape(-1, _PARAMETERS).T
        return sums, spreading @ by_term_and_parameter.reshape(replicates, -1, _PARAMETERS)

    return expected


def _pooled(peaks: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The distinct peaks in order, and each replicate's weight of each. Rounded heights make them few."""
    order = np.argsort(peaks, kind="stable")
    distinct, firsts = np.unique(peaks[order], return_index=True)
    return distinct, np.add.reduceat(weights[:, order], firsts, axis=1)
