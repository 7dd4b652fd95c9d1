"""The storm mathematics, each part by a second route."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

from wavecf.models import eps
from wavecf.models.equivalent_sea import Base, EquivalentSea
from wavecf.models.pareto import Pareto
from wavecf.models.power_law import PowerLaw
from wavecf.models.storms import find_storms
from wavecf.models.tail import Tail
from wavecf.models.timeline import timeline

SPECTRUM = eps.Spectrum(0.73, 10.4, 9.80665)
TAILS = [Tail(0.67, 0.27, 1.0), Tail(1.315, 2.12, 0.8)]  # Arena et al., Table 1


def at(function, h):
    return function(np.array([float(h)]))[0]


def equivalents(hs, step_s=3600):
    line = timeline(np.arange(len(hs)) * step_s)
    return eps.EquivalentStorms.of(find_storms(hs, line, 1e-9, 12, 0), hs, line.hours, SPECTRUM)


def test_expected_highest_wave_against_quadrature():
    hs = np.array([2.1, 3.37, 5.02, 6.4, 4.9, 1.5, 3.3])

    def exceeded(height):
        waves = 3600 / (10.4 * np.sqrt(hs / 9.80665))
        return 1 - np.prod((1 - np.exp(-4 / 1.73 * (height / hs) ** 2)) ** waves)

    assert equivalents(hs).expected_hmax[0] == pytest.approx(integrate.quad(exceeded, 0, 30)[0], rel=2e-5)


@pytest.mark.parametrize("lambda_", [0.4, 0.75, 1, 2, 4])
def test_a_storm_shaped_as_an_eps_gives_back_its_base(lambda_):
    hours = np.linspace(-40, 40, 288_001)[1:-1]
    assert equivalents(7 * (1 - np.abs(hours / 40) ** lambda_), 1).bases(lambda_)[0] == pytest.approx(80, rel=3e-3)


@given(lambda_=st.floats(0.4, 4), share=st.floats(0.05, 0.98), exponent=st.floats(1.5, 3))
def test_time_and_energy_above_a_level_against_the_time_history(lambda_, share, exponent):
    peak, base = np.array([6.0]), np.array([90.0])

    def height(t):
        return 6 * (1 - (t / 45) ** lambda_)

    half = optimize.brentq(lambda t: height(t) - 6 * share, 0, 45, xtol=1e-14)
    assert eps.time_above(6 * share, peak, base, lambda_)[0] == pytest.approx(2 * half)
    energy = 2 * integrate.quad(lambda t: 1.8 * height(t) ** exponent, 0, half)[0]
    assert eps.energy_above(6 * share, peak, base, lambda_, PowerLaw(1.8, exponent))[0] == pytest.approx(energy / 1000)


@pytest.mark.parametrize("tail", TAILS)
@pytest.mark.parametrize("lambda_", [0.4, 0.5, 0.75, 1, 2, 4])
def test_return_periods_give_back_the_time_above_h(tail, lambda_):
    """P(h) = b̄ ∫ α (1 − h/a)^(α−1) h / (a² R(a)) da."""
    sea, alpha, h = EquivalentSea(tail, lambda_, Base(100)), 1 / lambda_, 5.0

    def smooth_part(a):
        return 100 * alpha * a ** (1 - alpha) * h / (a**2 * at(sea.return_period, a))

    found = integrate.quad(smooth_part, h, 70, weight="alg", wvar=(alpha - 1, 0), epsabs=0)[0]
    assert found == pytest.approx(np.exp(-(((h - tail.h_l) / tail.w) ** tail.u)), rel=1e-5)


@given(u=st.floats(0.4, 3), w=st.floats(0.2, 3), above=st.floats(1e-3, 15))
def test_the_triangular_storm_has_a_closed_form(u, w, above):
    h = 0.8 + above
    expected = 84 / (1 + u * h / w * (above / w) ** (u - 1))
    if (above / w) ** u < 500:
        assert at(EquivalentSea(Tail(u, w, 0.8), 1, Base(84)).persistence, h) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("lambda_", [0.5, 1])
def test_the_return_period_is_continuous_in_lambda(lambda_):
    below, exact, beyond = (
        at(EquivalentSea(TAILS[0], lambda_ + d, Base(90)).return_period, 6) for d in (-1e-7, 0, 1e-7)
    )
    assert below == pytest.approx(exact, rel=1e-5) == beyond


@pytest.mark.parametrize("tail", TAILS)
def test_mean_power_above_a_level_against_quadrature(tail):
    law = stats.weibull_min(tail.u, tail.h_l, tail.w)
    expected = integrate.quad(lambda x: x**2.5 * law.pdf(x), 4, np.inf)[0] / law.sf(4)
    assert tail.mean_above(np.array([4.0]), 2.5)[0] == pytest.approx(expected)


def test_no_answer_at_or_below_the_lower_bound_or_where_w_is_negative():
    assert np.isnan(EquivalentSea(TAILS[0], 0.75, Base(90)).persistence(np.array([0.5, 1.0]))).all()
    # At λ = 1/2, W = f″ of P(x)/x, which is negative where a steep law bends over.
    x = np.array([1.549, 1.55, 1.551])
    assert np.diff(np.exp(-((x / 2) ** 6)) / x, 2)[0] < 0
    assert np.isnan(at(EquivalentSea(Tail(6, 2, 0), 0.5, Base(90)).persistence, 1.55))


def test_a_base_that_depends_on_the_peak_follows_eq_6():
    tail, base = TAILS[1], Base(150, 0.4, 4, 12)
    peaks = np.linspace(5, 40, 3501)
    rate_at_unit_base = 1 / EquivalentSea(tail, 0.75, Base(1)).return_period(peaks)
    expected = 1 / np.sum(-np.diff(rate_at_unit_base) / base.at((peaks[1:] + peaks[:-1]) / 2))
    assert at(EquivalentSea(tail, 0.75, base).return_period, 5) == pytest.approx(expected, rel=1e-4)


def test_the_regression_recovers_a_power_law():
    peaks = np.linspace(3, 9, 50)
    base = Base.regression(peaks, 40 * peaks**-0.6, np.ones(50))
    assert base.at(np.array([5.0, 20.0])) == pytest.approx(40 * np.array([5.0, 9.0]) ** -0.6)


@pytest.mark.parametrize("tail", TAILS)
def test_the_tail_fit_recovers_its_law_and_return_levels_invert(tail):
    levels = np.linspace(1.7, 9, 40)
    fitted = Tail.fit(levels, stats.weibull_min(tail.u, tail.h_l, tail.w).sf(levels), np.ones(40), 1.69)
    assert (fitted.u, fitted.w, fitted.h_l) == pytest.approx((tail.u, tail.w, tail.h_l), rel=1e-3)
    sea, periods = EquivalentSea(tail, 0.75, Base(190)), np.array([1, 10, 100]) * 8766.0
    assert sea.return_period(sea.return_level(periods, 1.7)) == pytest.approx(periods, rel=2e-3)


@pytest.mark.parametrize("shape", [-0.3, 0.01, 0.35])
def test_the_pareto_fit_is_scipys(shape):
    peaks = stats.genpareto.rvs(shape, 2, 0.8, size=400, random_state=3)
    expected, _, scale = stats.genpareto.fit(peaks, floc=2)
    fitted = Pareto.fit(2, peaks, np.ones(400))
    assert (fitted.shape, fitted.scale) == pytest.approx((expected, scale), abs=1e-3)
    assert fitted.return_level(np.array([500.0]))[0] == pytest.approx(
        stats.genpareto.isf(1 / 500, expected, 2, scale), rel=2e-3
    )


def test_likely_pareto_shapes_scatter_as_those_from_half_as_many_peaks_again():
    """The estimate of ξ from n peaks has the deviation (1 + ξ)/√n (Smith 1987)."""
    peaks = stats.genpareto.ppf((np.arange(600) + 0.5) / 600, 0.1, 2, 0.8)
    others = Pareto.fit(2, peaks, np.ones(600)).likely_others(peaks, np.ones(600), 4000)
    assert np.std([each.shape for each in others]) == pytest.approx(1.1 / np.sqrt(1.5 * 600), rel=0.05)
