"""The generalised Pareto distribution of storm peaks over a threshold."""

from dataclasses import dataclass

import numpy as np

from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats, minimise

TAIL_PEAKS_A_YEAR = 5
"""A tail is fitted to so many of the highest peaks for each year of the record."""
FEWEST_PEAKS = 20
_GRID = 90
"""An even number, so that a shape of exactly zero is not among its values."""
_SHARPENING = 1.5
"""The likelihood is raised to this power, because an interval is afterwards widened for the few years that it has.

It was chosen on simulated seas, so that the 90 % intervals hold the truth about that often.
"""


@dataclass(frozen=True)
class Pareto:
    """P(peak > h) = (1 + shape (h − threshold)/scale)^(−1/shape), with heights and `scale` in m."""

    threshold: float
    shape: float
    scale: float

    @classmethod
    def fit(cls, threshold: float, peaks: Floats, counts: Floats) -> "Pareto":
        """Maximum likelihood, from distinct `peaks` (m) above the threshold and how often each occurs.

        For a given θ = ξ/σ the best shape is ξ = E ln(1 + θx), so only θ is searched.
        """
        if round(counts.sum()) < FEWEST_PEAKS:
            raise NoFitError(f"it needs {FEWEST_PEAKS} peaks above {threshold:.2f} m and has {counts.sum():.0f}")
        excess, share = peaks[counts > 0] - threshold, counts[counts > 0] / counts.sum()
        largest = excess.max()

        def profile(log_reach: Floats) -> tuple[Floats, Floats]:
            """`log_reach` is ln(1 + θ·largest), which can take any value."""
            theta = np.expm1(np.where(log_reach == 0, 1e-12, log_reach)) / largest
            shape = np.log1p(theta[:, None] * excess) @ share
            return shape, shape / theta

        def cost(log_reach: Floats) -> Floats:
            shape, scale = profile(log_reach)
            return np.where(np.abs(shape) < 1, np.log(scale) + shape, np.nan)  # below −1 the likelihood has no top

        best = minimise(cost, -8, 8, rounds=4)
        shape, scale = (float(value[0]) for value in profile(np.array([best])))
        if abs(best) == 8 or not abs(shape) < 0.95:
            raise NoFitError("the likelihood of the storms' peaks has no maximum")
        return cls(threshold, shape, scale)

    def likely_others(self, peaks: Floats, counts: Floats, number: int) -> list["Pareto"]:
        """Distributions drawn by their likelihood, from a grid around this fit to the same peaks.

        A resample of the peaks can never pass the highest, so fits to resamples scatter too little on the high side.
        """
        reach = min(7 / np.sqrt(counts.sum()), 1.5)
        shapes = np.linspace(max(self.shape - reach, -0.95), min(self.shape + reach, 0.95), _GRID)[:, None]
        scales = self.scale * np.exp(np.linspace(-1.2 * reach, 1.2 * reach, _GRID))
        base = 1 + (shapes / scales)[..., None] * (peaks - self.threshold)
        log_likelihood = -counts.sum() * np.log(scales) - (1 + 1 / shapes) * (np.log(np.maximum(base, 1e-300)) @ counts)
        log_likelihood[(base <= 0).any(axis=-1)] = -np.inf
        chances = np.exp(_SHARPENING * (log_likelihood - log_likelihood.max())).ravel()
        drawn = np.random.RandomState(0).choice(len(chances), number, p=chances / chances.sum())
        rows, columns = np.unravel_index(drawn, log_likelihood.shape)
        return [Pareto(self.threshold, *pair) for pair in zip(shapes[rows, 0], scales[columns], strict=True)]

    def share_above(self, h: Floats) -> Floats:
        """The share of the peaks that pass each height (m) above the threshold; 0 beyond the distribution's end."""
        base = 1 + self.shape * (h - self.threshold) / self.scale
        return np.where(base > 0, np.maximum(base, 1e-12) ** (-1 / self.shape), 0)

    def return_level(self, expected_peaks: Floats) -> Floats:
        """The height (m) passed once among each number of peaks; NaN for fewer than one."""
        log_count = np.log(np.where(expected_peaks >= 1, expected_peaks, np.nan))
        return np.asarray(self.threshold + self.scale * np.expm1(self.shape * log_count) / self.shape)
