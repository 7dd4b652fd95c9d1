"""Mean and spread of P = c Tᵃ Hᵇ from the joint moments of T and H (Altunkaynak 2014).

Waves have (a, b) = (1, 2). A stream has (0, 3), with its speed in the place of H. Arrays may have leading axes, one
entry a resample; the last two run over the powers of T and of H.
"""

import math
from dataclasses import dataclass

import numpy as np

from wavecf.models.arrays import Floats


def _binomials(power: int) -> Floats:
    return np.array([[math.comb(n, k) for k in range(power + 1)] for n in range(power + 1)], dtype=np.float64)


def _shift(power: int, by: Floats) -> Floats:
    """Takes the moments of X to those of X + by."""
    n = np.arange(power + 1)
    return np.asarray(_binomials(power) * np.asarray(by)[..., None, None] ** np.maximum(n[:, None] - n, 0))


@dataclass(frozen=True)
class Moments:
    """The means of T (s) and H (m, or m/s for a stream), and their joint central moments."""

    mean_t: Floats
    mean_h: Floats
    central: Floats
    """E(T′ⁱ H′ʲ) at [i, j]."""

    @classmethod
    def from_sums(cls, sums: Floats, origin_t: float, origin_h: float) -> "Moments":
        """From Σ w (T − origin)ⁱ (H − origin)ʲ. Such sums add up over years, which makes resampling cheap."""
        about = sums / sums[..., :1, :1]
        rows, columns = about.shape[-2:]
        off_h = about[..., 0, 1]
        off_t = about[..., 1, 0] if rows > 1 else np.zeros_like(off_h)
        central = _shift(rows - 1, -off_t) @ about @ np.swapaxes(_shift(columns - 1, -off_h), -1, -2)
        return cls(origin_t + off_t, origin_h + off_h, central)

    def terms(self, a: int, b: int) -> Floats:
        """E(Tᵃ Hᵇ) term by term: C(a,i) C(b,j) T̄^(a−i) H̄^(b−j) E(T′ⁱ H′ʲ) at [i, j] (Altunkaynak's eq. 5)."""
        of_t, of_h = _shift(a, self.mean_t)[..., a, :], _shift(b, self.mean_h)[..., b, :]
        return np.asarray(of_t[..., :, None] * of_h[..., None, :] * self.central[..., : a + 1, : b + 1])

    def expectation(self, a: int, b: int, up_to_order: int | None = None) -> Floats:
        """E(Tᵃ Hᵇ), from all its terms or only those with i + j up to an order."""
        order = np.add.outer(np.arange(a + 1), np.arange(b + 1))
        highest = a + b if up_to_order is None else up_to_order
        return np.asarray(np.where(order <= highest, self.terms(a, b), 0).sum((-1, -2)))

    def estimates(self, a: int, b: int) -> dict[str, tuple[Floats, Floats]]:
        """Mean and standard deviation of Tᵃ Hᵇ by each method that needs only moments."""
        at_means = self.expectation(a, b, 0)
        variation = b**2 * self.central[..., 0, 2] / self.mean_h**2
        if a:
            variation = variation + a**2 * self.central[..., 2, 0] / self.mean_t**2
        independent = (self.expectation(n * a, 0) * self.expectation(0, n * b) for n in (1, 2))
        return {
            "mean_values": (at_means, at_means * np.sqrt(np.maximum(variation, 0))),
            "classical": with_deviation(*independent),
            "second_order": with_deviation(self.expectation(a, b, 2), self.expectation(2 * a, 2 * b, 2)),
            "perturbation": with_deviation(self.expectation(a, b), self.expectation(2 * a, 2 * b)),
        }


def with_deviation(mean: Floats, mean_square: Floats) -> tuple[Floats, Floats]:
    """The mean and standard deviation, from the mean and the mean square.

    A truncated expansion can give a negative variance; its deviation is then NaN.
    """
    variance = mean_square - mean**2
    return mean, np.sqrt(np.where(variance > -1e-9 * mean**2, np.maximum(variance, 0), np.nan))


def for_part_of_the_time(mean: Floats, deviation: Floats, share: Floats) -> tuple[Floats, Floats]:
    """The mean and standard deviation of something that has these for a `share` of the time, and is else zero."""
    return share * mean, np.sqrt(share * (deviation**2 + (1 - share) * mean**2))
