import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, stats

from wavecf.errors import NoFitError
from wavecf.models.arrays import histogram
from wavecf.models.capacity import dependability
from wavecf.models.distributions import Gamma, Measured, Weibull

PAIRS = [(Gamma, stats.gamma), (Weibull, stats.weibull_min)]


@pytest.mark.parametrize(("ours", "theirs"), PAIRS)
@pytest.mark.parametrize("shape", [0.4, 1.7, 30])
def test_a_weighted_fit_is_scipys_fit_of_the_repeated_samples(ours, theirs, shape):
    random = np.random.default_rng(1)
    values, repeats = theirs.rvs(shape, scale=2, size=300, random_state=random), random.integers(1, 5, 300)
    law, repeated = ours.fit(values, repeats * 1.0), np.repeat(values, repeats)
    expected, _, scale = theirs.fit(repeated, floc=0)
    assert (law.shape, law.scale) == pytest.approx((expected, scale), rel=1e-3)

    measured, frozen = Measured(*histogram(values, repeats * 1.0)), theirs(law.shape, scale=law.scale)
    assert measured.ks_distance(law.cdf) == pytest.approx(stats.kstest(repeated, frozen.cdf).statistic)
    assert measured.aic(law, len(repeated)) == pytest.approx(4 - 2 * frozen.logpdf(repeated).sum())


@pytest.mark.parametrize(("ours", "theirs"), PAIRS)
@settings(max_examples=20)
@given(shape=st.floats(1, 8), order=st.sampled_from([2, 3]), cut_in=st.floats(0, 0.5), rated=st.floats(0.6, 0.89))
def test_closed_forms_against_quadrature(ours, theirs, shape, order, cut_in, rated):
    law = theirs(shape, scale=1.3)
    low, high = law.ppf([cut_in, rated])

    def expect(function, start=0.0, stop=None):
        return integrate.quad(lambda x: function(x) * law.pdf(x), start, stop or law.isf(1e-18))[0]

    def deviation(power, start=0.0):
        return np.sqrt(expect(lambda x: x ** (2 * power), start) / expect(lambda x: x**power, start) ** 2 - 1)

    expected = {
        "relative_deviation": deviation(1),
        "relative_power_deviation": deviation(order),
        "relative_power_deviation_cut_in": deviation(order, low),
        "capacity_factor": expect(lambda x: (x / high) ** order, 0 if ours is Gamma else low),
        "capacity_factor_clipped": expect(lambda x: (x / high) ** order, low, high) + 1 - rated,
        "cut_in": low,
        "rated": high,
    }
    assert dependability(ours(shape, 1.3), order, cut_in, rated) == pytest.approx(expected, rel=1e-5)


def test_the_clipped_factor_keeps_its_digits_in_a_very_heavy_tail():
    # X = T^10 for an exponential T, so power goes as T^60.
    rated = np.log(10)
    expected = integrate.quad(lambda t: (t / rated) ** 60 * np.exp(-t), -np.log(0.8), rated)[0] + 0.1
    assert dependability(Weibull(0.1, 1), 6, 0.2, 0.9)["capacity_factor_clipped"] == pytest.approx(expected)


def test_the_gamma_papers_example():
    found = dependability(Gamma(4, 1 / 3), 2, 0.2, 0.9)
    assert found["rated"] == pytest.approx(2.227, abs=5e-4)
    assert found["capacity_factor"] == pytest.approx(5 * 4 / (1.34 * 2 + 4) ** 2)  # eq. 47
    assert found["relative_power_deviation"] == pytest.approx(np.sqrt(4 * 10 * 11) / 20)  # eq. 38


def test_measured_figures_of_ten_equal_hours():
    found = dependability(Measured(np.arange(1.0, 11), np.ones(10)), 2, 0.2, 0.9)
    assert (found["cut_in"], found["rated"]) == (2, 9)
    assert found["capacity_factor"] == pytest.approx(38 / 81)  # 3² + … + 10² = 380
    assert found["capacity_factor_clipped"] == pytest.approx(36.1 / 81)  # with 81 in the place of 100


@pytest.mark.parametrize("family", [Gamma, Weibull])
def test_nearly_equal_values_have_no_fit(family):
    with pytest.raises(NoFitError, match="nearly equal"):
        family.fit(np.array([2, 2.00001, 2.00002]), np.ones(3))
