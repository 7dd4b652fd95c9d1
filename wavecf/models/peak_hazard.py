"""Fits the distribution of the storms' peaks, for the record and for all its resamples at once. Heights are in m.

S(a) is the share of the storms whose peak passes a, and its hazard is η = −d ln S/da. ln η is linear in ln a between
knots, where it has the values β, and is constant beyond the last. β maximises the log-likelihood less
Σ (βᵢ₊₁ − βᵢ)²/Δx, where Δx is the knots' spacing in ln a.
"""

import math
from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import Floats
from wavecf.models.newton import hat_basis, maximise
from wavecf.models.peaks import HIGHEST_M, KNOTS, top_level

_CELLS = 8 * (KNOTS - 1)
"""The hazard is taken as constant across each of these, between h_crit and the last knot."""
_HEIGHTS_BEYOND = 60
_PAIRS = 100
"""The mean over the uncertainty of the hazard is taken at this many points, and at their mirror images."""
_SMOOTHING_ERROR = 0.5
"""Resampling shows the scatter of the fit, but not the error that its smoothing makes. So each resample's hazard is
given a random roughness, of this share of what the penalty allows. At this share, the 90 % intervals of simulated seas
hold the truth about 90 % of the time."""


@dataclass(frozen=True)
class _Cells:
    """The heights from h_crit up, parted into cells of constant hazard. The last cell has no upper edge."""

    lower_edges: Floats
    basis: Floats
    """ln η in each cell is `basis @ β`. Shape (cells, knots)."""
    roughness: Floats
    """The penalty is half the sum of the squares of `roughness @ β`. Shape (knots − 1, knots)."""

    @classmethod
    def between(cls, h_crit: float, top: float) -> "_Cells":
        """`top` is the height of the last knot."""
        middles = np.append((np.arange(_CELLS) + 0.5) / _CELLS, 1)
        knot_spacing = math.log(top / h_crit) / (KNOTS - 1)
        return cls(
            lower_edges=np.geomspace(h_crit, top, _CELLS + 1),
            basis=hat_basis(middles * (KNOTS - 1), KNOTS),
            roughness=math.sqrt(2 / knot_spacing) * np.diff(np.eye(KNOTS), axis=0),
        )

    @property
    def heights(self) -> Floats:
        """Those at which S is given: the edges, and then ever wider steps through the last cell."""
        top = self.lower_edges[-1]
        beyond = (max(HIGHEST_M, 1.5 * top) - top) * np.linspace(0, 1, _HEIGHTS_BEYOND + 1) ** 3
        return np.append(self.lower_edges, top + beyond[1:])

    def log_shares(self, betas: Floats) -> Floats:
        """ln S at each of the `heights` but the first, for each row of β: minus the integral of the hazard."""
        steps = np.diff(self.heights)
        cell_of_step = np.minimum(np.arange(len(steps)), _CELLS)
        hazard = np.exp(betas @ self.basis.T)[:, cell_of_step]
        return np.asarray(-np.cumsum(hazard * steps, axis=1))


def fit_peaks(peaks: Floats, weights: Floats, h_crit: float) -> tuple[Floats, Floats]:
    """Heights from `h_crit` up; and ln S at each, shape (replicates, heights).

    `weights`, shape (replicates, storms), says how much each storm counts. Each row sums to its number of storms.
    """
    cells = _Cells.between(h_crit, top_level(peaks))
    betas, covariances = _likeliest_betas(cells, peaks, weights)
    random = np.random.RandomState(0)  # the legacy stream never changes
    of_record = _mean_over_uncertainty(cells, betas[0], covariances[0], random)
    of_resamples = cells.log_shares(_roughened(cells, betas[1:], covariances[1:], random))
    at_h_crit = np.zeros((len(weights), 1))
    return cells.heights, np.hstack([at_h_crit, np.vstack([of_record, of_resamples])])


def _likeliest_betas(cells: _Cells, peaks: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Each replicate's β and its covariance.

    A storm is exposed to a cell's hazard for the metres that it rises through that cell. The likelihood is greatest
    where the peaks that this exposure leads one to expect, shared among the knots, are those that were seen.
    """
    widths = np.append(np.diff(cells.lower_edges), np.inf)
    exposure = weights @ np.clip(peaks[:, None] - cells.lower_edges, 0, widths)
    cell_of_peak = np.searchsorted(cells.lower_edges, peaks) - 1
    seen_at_knots = weights @ cells.basis[cell_of_peak]
    basis_products = np.einsum("ck,cl->ckl", cells.basis, cells.basis).reshape(len(cells.basis), -1)

    def expected_at_knots(betas: Floats) -> tuple[Floats, Floats]:
        peaks_in_cell = exposure * np.exp(betas @ cells.basis.T)
        derivatives = (peaks_in_cell @ basis_products).reshape(-1, KNOTS, KNOTS)
        return peaks_in_cell @ cells.basis, derivatives

    constant_hazard = seen_at_knots.sum(axis=1) / exposure.sum(axis=1)
    start = np.log(constant_hazard)[:, None] * np.ones(KNOTS)
    betas, curvatures = maximise(seen_at_knots, expected_at_knots, start, penalty=cells.roughness.T @ cells.roughness)
    return betas, np.asarray(np.linalg.inv(curvatures), dtype=np.float64)


def _mean_over_uncertainty(cells: _Cells, beta: Floats, covariance: Floats, random: np.random.RandomState) -> Floats:
    """ln of the mean S over the normal distribution of β. The best fit alone would make rare levels too low."""
    departures = random.standard_normal((_PAIRS, KNOTS)) @ np.linalg.cholesky(covariance).T
    log_shares = cells.log_shares(beta + np.vstack([departures, -departures]))
    largest = log_shares.max(axis=0)  # taken out of the mean, so that nothing underflows
    return np.asarray(largest + np.log(np.exp(np.maximum(log_shares - largest, -50)).mean(axis=0)))


def _roughened(cells: _Cells, betas: Floats, covariances: Floats, random: np.random.RandomState) -> Floats:
    """Each resample's β, as it would be if the penalty pulled towards a randomly rough hazard and not a smooth one."""
    pull = random.standard_normal((len(betas), KNOTS - 1)) @ cells.roughness
    return np.asarray(betas + _SMOOTHING_ERROR * (covariances @ pull[..., None])[..., 0])
