"""Shares storms out among months or sectors, as the recorded storms of about the same height are shared.

So a hurricane's season and direction are taken from the recorded hurricanes, and not from the far more numerous gales.
Heights are in m.
"""

import numpy as np

from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.models.directions import angle_between, sector_middles
from wavecf.models.peaks import PeakRates

_SPREAD_DEG = 20.0
"""A storm might as well have come a little earlier or later, or from a little to one side. A month is 30°."""
_BANDWIDTHS = (0.6, 0.3, 0.15)
"""In ln Hs. Each in turn narrows what is meant by about the same height."""
_PRIOR_STORMS = 2.0
"""At each bandwidth, the shares at the one before count as so many storms."""


def shares_by_height(peaks: Floats, group: Ints, weights: Floats, possible: Mask, heights: Floats) -> Floats:
    """The chance of each group for a storm that peaks at each of the `heights`; shape (replicates, heights, groups).

    The groups lie evenly round a circle, and only the `possible` ones get a share. `weights` has the shape
    (replicates, storms), and each row sums to its number of storms. Above the highest peak the shares stay as there.
    """
    spread = _spread(possible)
    members = [group == number for number in range(len(possible))]

    def storms_in_groups(likeness: Floats) -> Floats:
        """`likeness` says how much each storm counts at each height, shape (storms, heights)."""
        return np.stack([weights[:, own] @ likeness[own] for own in members], axis=-1) @ spread

    log_ratios = np.log(np.minimum(heights, peaks.max()) / peaks[:, None])
    storms = storms_in_groups(np.ones_like(log_ratios))
    shares = storms / storms.sum(axis=-1, keepdims=True)
    for bandwidth in _BANDWIDTHS:
        storms = storms_in_groups(np.exp(-0.5 * (log_ratios / bandwidth) ** 2)) + _PRIOR_STORMS * shares
        shares = storms / storms.sum(axis=-1, keepdims=True)
    return np.asarray(shares)


def _spread(possible: Mask) -> Floats:
    """What a storm in each group (row) gives to each group (column). A possible group's row sums to 1."""
    middles = sector_middles(len(possible))
    nearness = np.exp(-0.5 * (angle_between(middles[:, None], middles) / _SPREAD_DEG) ** 2) * possible
    return np.asarray(nearness / nearness.sum(axis=1, keepdims=True))


def shared_rates(whole: PeakRates, shares: Floats) -> list[PeakRates]:
    """The storms a year in each group, Ng(h) = ∫ₕ^∞ pg (−dN). `shares` is at `whole.middles`: (heights, groups)."""
    peaking = shares.T * whole.peaking
    passing = np.cumsum(peaking[:, ::-1], axis=1)[:, ::-1]
    return [PeakRates(whole.heights, each) for each in np.log(np.maximum(passing, 1e-300))]
