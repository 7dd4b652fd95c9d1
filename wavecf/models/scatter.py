"""A scatter table: the share of the time in each bin of Hs and period. Within a bin, the seas are spread evenly."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from wavecf.models.arrays import Floats, histogram
from wavecf.models.device import PowerMatrix, bin_edges
from wavecf.models.distributions import Measured

_PARTS = 50
"""For quantiles, each bin of Hs is parted into so many."""


@dataclass(frozen=True, kw_only=True)
class ScatterTable:
    """Each array has a row for each cell that has any time."""

    heights: Floats
    """The lower and the upper edge, m."""
    periods: Floats
    """The lower and the upper edge, s. Both are NaN for calms."""
    shares: Floats
    """Of the time in open water."""
    period_kind: str
    """te, tp or tz."""
    open_share: float = 1.0
    """The share of its time that is not under ice. Only wavecf's own table gives this, or any field below."""
    season_hours: float | None = None
    """The hours that it has in a year, if it is of some months only."""
    lacks_months: bool = False
    depth_m: float | None = None

    @property
    def hs(self) -> Floats:
        """Each cell's middle, m."""
        return np.asarray(self.heights.mean(axis=1))

    def scaled(self, factor: float, period_kind: str) -> Self:
        """With another kind of period, which is `factor` times its own."""
        return replace(self, periods=factor * self.periods, period_kind=period_kind)

    def distribution(self) -> Measured:
        """That of Hs."""
        places = (np.arange(_PARTS) + 0.5) / _PARTS
        values = self.heights[:, :1] + np.diff(self.heights) * places
        return Measured(*histogram(values.ravel(), np.repeat(self.shares, _PARTS)))

    def share_below(self, height: float) -> Floats:
        """The part of each cell that is not above a height (m)."""
        return _overlaps(self.heights, np.array([-1, height]))[:, 0]

    def output(self, matrix: PowerMatrix, shutdown: float = np.inf) -> tuple[Floats, Floats]:
        """Each cell's mean power (kW), by its area in each of the matrix's; and the part that the matrix covers."""
        down = _overlaps(self.heights, np.minimum(bin_edges(matrix.heights), shutdown))
        across = np.nan_to_num(_overlaps(self.periods, bin_edges(matrix.periods)))
        power = ((down @ np.nan_to_num(matrix.power_kw)) * across).sum(axis=1)
        return power, ((down @ ~np.isnan(matrix.power_kw)) * across).sum(axis=1)


def _overlaps(cells: Floats, edges: Floats) -> Floats:
    """The part of each cell that lies between each pair of neighbouring `edges`; shape (cells, edges − 1)."""
    low, high = cells[:, :1], cells[:, 1:]
    return np.asarray(np.diff(np.clip((edges - low) / np.maximum(high - low, 1e-12), 0, 1), axis=1))
