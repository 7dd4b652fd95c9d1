"""Relative deviations and capacity factors of a distribution (both Savenkov papers)."""

import math

import numpy as np

from wavecf.models.distributions import Distribution, Gamma

TEN_PERCENT_RULE = 0.9
RATING_DEVIATIONS = 1.34
"""The gamma paper's distance from the mean to the 90 % quantile, in standard deviations (eq. 43)."""


def dependability(
    distribution: Distribution, order: float, cut_in_share: float, rated_share: float, *, open_share: float = 1.0
) -> dict[str, float]:
    """The columns of `fit` for power that goes as X^order (gamma paper, eqs. 38 to 47; Weibull paper, 14 to 29).

    The two shares are quantiles, from 0 to 1. `cut_in` and `rated` come back in the unit of X, and the rest as
    fractions. A figure that would divide by zero is NaN. The distribution holds for the `open_share` of the time, and
    the rest is under ice. The rating is then that of open water, and the other figures are of all the time.
    """
    cut_in, rated = cut_in_and_rating(distribution, cut_in_share, rated_share)
    rated_power = rated**order or math.nan
    published = distribution.moment(order, cut_in) / rated_power
    if isinstance(distribution, Gamma):  # eq. 47 has no cut-in
        rule = distribution.scale * (RATING_DEVIATIONS * math.sqrt(distribution.shape) + distribution.shape)
        published = distribution.moment(order) / (rule**order if rated_share == TEN_PERCENT_RULE else rated_power)
    return {
        "relative_deviation": _relative_deviation(distribution, 1, open_share),
        "relative_power_deviation": _relative_deviation(distribution, order, open_share),
        "relative_power_deviation_cut_in": _relative_deviation(distribution, order, open_share, cut_in),
        "capacity_factor": open_share * published,
        "capacity_factor_clipped": open_share * clipped_capacity_factor(distribution, order, cut_in, rated),
        "cut_in": cut_in,
        "rated": rated,
    }


def cut_in_and_rating(distribution: Distribution, cut_in_share: float, rated_share: float) -> tuple[float, float]:
    """The ideal generator that suits a distribution: its two quantiles, in the unit of X. A share of 0 is no cut-in."""
    cut_in, rated = distribution.quantile(np.array([cut_in_share, rated_share])).tolist()
    if cut_in_share == 0:
        cut_in = 0.0
    return cut_in, rated


def clipped_capacity_factor(distribution: Distribution, order: float, cut_in: float, rated: float) -> float:
    """E[min(X, rated)^order; X > cut_in] / rated^order, with both limits in the unit of X."""
    part_load = distribution.moment_up_to(order, rated) - distribution.moment_up_to(order, cut_in)
    return part_load / (rated**order or math.nan) + distribution.moment(0, rated)


def _relative_deviation(distribution: Distribution, order: float, open_share: float, cut_in: float = 0.0) -> float:
    """σ/mean of X^order, set to zero below the cut-in (gamma eq. 40; Weibull eqs. 14 and 23)."""
    average = distribution.moment(order, cut_in) or math.nan
    return math.sqrt(max(distribution.moment(2 * order, cut_in) / average / average / open_share - 1, 0.0))
