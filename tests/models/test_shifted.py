"""Distributions with a location, against scipy's and against the definitions of the L-moments."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from wavecf.models.distributions import Gamma, Weibull, WithCalms
from wavecf.models.shifted import LMoments, Shifted

FROZEN = {Gamma: stats.gamma, Weibull: stats.weibull_min}
SHARES = (np.arange(200_000) + 0.5) / 200_000
EVEN = np.ones(len(SHARES))


def test_l_moments_are_those_of_the_order_of_two_and_three_draws():
    values, weights = np.array([1.0, 2, 4, 9]), np.array([3.0, 1, 2, 1])
    times = np.repeat(values, weights.astype(int))
    two, three = (np.sort(list(itertools.product(times, repeat=n))).mean(axis=0) for n in (2, 3))
    spread = (two[1] - two[0]) / 2
    expected = (times.mean(), spread, (three[2] - 2 * three[1] + three[0]) / 3 / spread)
    assert LMoments.of(values, weights) == pytest.approx(expected)


@pytest.mark.parametrize(("family", "shape"), [(Gamma, 0.7), (Gamma, 3), (Gamma, 40), (Weibull, 0.8), (Weibull, 4)])
def test_a_fit_gives_the_parameters_back(family, shape):
    fitted = Shifted.fit(family, FROZEN[family].ppf(SHARES, shape, 0.6, 1.3), EVEN)
    assert (fitted.shape, fitted.location, fitted.scale) == pytest.approx((shape, 0.6, 1.3), rel=0.01)


@pytest.mark.parametrize("family", FROZEN)
@pytest.mark.parametrize("location", [-0.02, 0.02])
def test_a_location_below_zero_is_held_there_and_the_mean_and_the_spread_stay(family, location):
    values = FROZEN[family].ppf(SHARES, 3, location, 2)
    values = values[values > 0]
    fitted = Shifted.fit(family, values, np.ones(len(values)))
    assert fitted.location == pytest.approx(max(location, 0), rel=0.05, abs=0)
    frozen = FROZEN[family](fitted.shape, fitted.location, fitted.scale)
    spread = integrate.quad(lambda x: frozen.cdf(x) * frozen.sf(x), 0, 200, points=[1, 20])[0]
    assert (frozen.mean(), spread) == pytest.approx((values.mean(), stats.lmoment(values, 2)), rel=1e-4)


@pytest.mark.parametrize("family", FROZEN)
def test_values_that_lean_the_other_way_are_fitted_from_zero(family):
    values = 15 - stats.expon.ppf(SHARES[::-1])
    fitted = Shifted.fit(family, values, EVEN)
    assert (fitted.location, fitted.moment(1)) == pytest.approx((0, 14), rel=1e-4)


@pytest.mark.parametrize("family", FROZEN)
@pytest.mark.parametrize("order", [0, 2, 2.5, 6])
@pytest.mark.parametrize("limit", [0.3, 1.7])
def test_moments_on_either_side_of_a_limit_are_scipys(family, order, limit):
    """The first limit lies below the location."""
    shifted, frozen = Shifted(family(1.4, 0.9), 0.5), FROZEN[family](1.4, 0.5, 0.9)
    below, above = (
        frozen.expect(lambda x: x**order, lb=low, ub=high)
        for low, high in ((0.5, max(limit, 0.5)), (max(limit, 0.5), 80))
    )
    assert (shifted.moment_up_to(order, limit), shifted.moment(order, limit)) == pytest.approx((below, above), rel=1e-6)
    x = np.array([0.2, 0.5, 0.51, 3])
    assert shifted.cdf(x) == pytest.approx(frozen.cdf(x))
    assert np.exp(shifted.log_density(x)) == pytest.approx(frozen.pdf(x))
    assert shifted.quantile(SHARES[::9999]) == pytest.approx(frozen.ppf(SHARES[::9999]))


@given(
    family=st.sampled_from([Gamma, Weibull]),
    log_shape=st.floats(-1, 3),
    order=st.integers(1, 12),
    location=st.floats(0, 5),
)
def test_a_fractional_order_joins_the_whole_ones_in_any_tail(family, log_shape, order, location):
    shifted = Shifted(family(10**log_shape, 1.0), location)
    assert shifted.moment(order + 1e-9) == pytest.approx(shifted.moment(order), rel=1e-5)


def test_calms_take_their_share_of_the_time():
    """Half of the time is calm, and the other half exponential from 1."""
    mixed = WithCalms(Shifted(Gamma(1, 1), 1), 0.5)
    assert mixed.quantile(np.array([0.2, 0.5, 0.75])) == pytest.approx([0, 0, 1 + np.log(2)])
    assert (mixed.moment(0), mixed.moment(2), mixed.moment_up_to(1, 2)) == pytest.approx((0.5, 2.5, 1 - 1.5 / np.e))
