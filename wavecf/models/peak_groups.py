"""Shares the storms of the `peaks` model out among months or sectors, so that the groups' rates add up to the whole.

A storm's chance of being in group g is a multinomial logit, αg + βg x, with x = ln(min(peak, highest peak)/h_crit).
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.models.newton import hat_basis, maximise
from wavecf.models.peaks import PeakRates

_NODES = 64
"""The expected numbers are summed over so many values of x, between which each storm's weight is shared."""


@dataclass(frozen=True)
class GroupShares:
    alpha: Floats
    """One for each group; −∞ for a group that cannot have a storm."""
    beta: Floats
    h_crit: float
    highest_peak: float

    def at(self, peaks: Floats) -> Floats:
        """The chance of each group for a storm of each peak (m), shape (peaks, groups)."""
        x = np.log(np.minimum(peaks, self.highest_peak) / self.h_crit)
        return np.asarray(special.softmax(self.alpha + self.beta * x[:, None], axis=-1))

    def rates(self, whole: PeakRates, choices: Mask) -> list[PeakRates]:
        """The storms a year in each choice of groups, Ng(h) = ∫ₕ^∞ pg (−dN). `choices` is (choices, groups)."""
        heights = whole.heights
        passing = np.exp(np.maximum(whole.log_rate, -600))
        peaking = -np.diff(passing, append=0)
        middles = np.append((heights[1:] + heights[:-1]) / 2, heights[-1])
        of_choices = choices @ self.at(middles).T * peaking
        passing_of_choices = np.cumsum(of_choices[:, ::-1], axis=1)[:, ::-1]
        return [PeakRates(heights, each) for each in np.log(np.maximum(passing_of_choices, 1e-300))]


def fit_shares(peaks: Floats, group: Ints, weights: Floats, h_crit: float, possible: Mask) -> list[GroupShares]:
    """Each replicate's shares. `weights` has the shape (replicates, storms), and `possible` (groups,).

    The groups lie round a circle. Half the squared step of α, and of β, between neighbours is taken off the
    log-likelihood, so that a group with few storms leans on those beside it.
    """
    members = np.flatnonzero(possible)
    size = len(members)
    x = np.log(peaks / h_crit)
    is_in = group[:, None] == members
    observed = weights @ np.hstack([is_in, is_in * x[:, None]])
    nodes = np.linspace(0, x.max(), _NODES)
    storms_at_node = weights @ hat_basis(x / x.max() * (_NODES - 1), _NODES)
    terms = np.column_stack([np.ones(_NODES), nodes])

    def expected(parameters: Floats) -> tuple[Floats, Floats]:
        chances = special.softmax(terms @ parameters.reshape(-1, 2, size), axis=-1)
        by_parameter = (terms[:, :, None] * chances[:, :, None, :]).reshape(len(parameters), _NODES, -1)
        weighted = by_parameter * storms_at_node[..., None]
        same_group = (weighted.transpose(0, 2, 1) @ terms).repeat(size, axis=2) * np.tile(np.eye(size), (2, 2))
        return weighted.sum(axis=1), same_group - weighted.transpose(0, 2, 1) @ by_parameter

    steps = np.eye(len(possible)) - np.roll(np.eye(len(possible)), 1, axis=1)
    steps = steps[possible & np.roll(possible, -1)][:, members]
    # A constant added to every α or β changes nothing, and the small ridge picks one.
    penalty = np.kron(np.eye(2), steps.T @ steps) + 1e-4 * np.eye(2 * size)
    fitted, _ = maximise(observed, expected, np.zeros_like(observed), penalty)
    alpha, beta = np.full((len(weights), len(possible)), -np.inf), np.zeros((len(weights), len(possible)))
    alpha[:, members], beta[:, members] = fitted[:, :size], fitted[:, size:]
    return [GroupShares(*each, h_crit, float(peaks.max())) for each in zip(alpha, beta, strict=True)]
