"""Array types, and the few numerical tools that several models share."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]


_T = np.linspace(-4, 4, 65)
EXPONENTIAL_NODES = np.exp(_T - np.exp(-_T))
EXPONENTIAL_WEIGHTS = EXPONENTIAL_NODES * (1 + np.exp(-_T)) * (_T[1] - _T[0]) * np.exp(-EXPONENTIAL_NODES)
"""Nodes and weights of the double-exponential rule for ∫₀^∞ g(t) e^(−t) dt."""


def mean(values: Floats | Mask, weights: Floats) -> float:
    """The weighted mean of two arrays of one shape. Of a mask, it is the share of the weight where that holds."""
    return float((values * weights).sum() / weights.sum())


def quantile(values: Floats, weights: Floats, shares: Floats) -> Floats:
    """For each of `shares` (0 to 1), the least of the rising `values` at or below which it lies, by weight."""
    cumulative = np.cumsum(weights)
    return np.asarray(values[np.searchsorted(cumulative, np.maximum(shares * cumulative[-1] * (1 - 1e-12), 1e-300))])


def histogram(values: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The distinct values in order, and the weight of each."""
    distinct, place = np.unique(values, return_inverse=True)
    return distinct, totals(place, weights, len(distinct))


def pooled(values: Floats, weights: Floats, most: int) -> tuple[Ints, Floats]:
    """Pools rising values into at most about `most` bins of equal ratio: each value's bin, and each bin's mean."""
    if len(values) <= most:
        return np.arange(len(values)), values
    edges = np.geomspace(values[values > 0][0], values[-1], most)
    _, pool = np.unique(np.searchsorted(edges, values, side="right"), return_inverse=True)
    return pool, np.bincount(pool, values * weights) / np.bincount(pool, weights)


def totals(group: Ints, weights: Floats, size: int) -> Floats:
    """The sum of `weights` in each group, shape (size,). `group` numbers each weight's group from 0."""
    return np.bincount(group, weights, size).astype(np.float64, copy=False)


def runs(mask: Mask) -> tuple[Ints, Ints]:
    """First index, and last index plus one, of each run of true values."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]


def last_where(mask: Mask) -> Ints:
    """For each position, the latest index up to it where `mask` holds, or −1."""
    return np.maximum.accumulate(np.where(mask, np.arange(len(mask)), -1))


def ratio(top: Floats | float, bottom: Floats | float) -> Floats:
    """`top / bottom`, and NaN where `bottom` is not positive."""
    return np.asarray(top / np.where(np.asarray(bottom) > 0, bottom, np.nan))


def minimise(cost: Callable[[Floats], Floats], low: float, high: float, rounds: int = 5) -> float:
    """Where, from `low` to `high`, `cost` is least: a grid over the range, then finer grids around the best point.

    Each round gains a factor of 16. Unlike a bracketing search it copes with several minima and with NaN, and `cost`
    sees whole arrays, which keeps hundreds of refits cheap.
    """
    for _ in range(rounds):
        grid = np.linspace(low, high, 33)
        costs = cost(grid)
        best = int(np.argmin(np.where(np.isnan(costs), np.inf, costs)))
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, 32)]
    return float(grid[best])
