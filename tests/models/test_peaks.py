"""The peaks model, against a sea whose law is known and against plain optimisation and quadrature."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, optimize

import wavecf
from tests.helpers import frame
from wavecf.models import peaks
from wavecf.models.peak_hazard import fit_peaks
from wavecf.models.time_law import fit_times

GALES, HURRICANES = 40, 0.5
"""A year's; their peaks are 2 m plus an exponential excess of 0.6 m and 3 m."""


def true_rate(h):
    return GALES * np.exp(-(h - 2) / 0.6) + HURRICANES * np.exp(-(h - 2) / 3)


def gales_and_hurricanes(years, seed):
    """Triangular storms, 48 h at the base, each in 192 h of its own."""
    random, slots = np.random.default_rng(seed), int(years * 8766 / 192)
    kind = random.random(slots) * 8766 / 192
    tops = np.where(kind < HURRICANES, 2 + random.exponential(3, slots), 2 + random.exponential(0.6, slots))
    tops = np.where(kind < GALES + HURRICANES, np.minimum(tops, 25), 1)
    heights = np.maximum(tops[:, None] * (1 - np.abs(np.arange(-96, 96)) / 24), 0.3)
    return frame(heights.ravel(), "1900-01-01")


def test_a_sea_of_gales_and_rare_hurricanes_is_recovered():
    record, levels = gales_and_hurricanes(150, 1), np.array([3.0, 5, 8, 11])
    table = wavecf.storms(record, h_crit=2, thresholds=levels)["persistence"]
    assert list(table["return_period_y"]) == pytest.approx(1 / true_rate(levels), rel=0.35)
    assert table["return_period_y"][0] == pytest.approx(1 / true_rate(3), rel=0.06)
    downtime = [integrate.quad(lambda a, h=h: 48 * h / a**2 * true_rate(a), h, 25)[0] for h in levels]
    assert list(table["model_downtime_h_per_year"]) == pytest.approx(downtime, rel=0.35)
    truth = optimize.brentq(lambda h: true_rate(h) - 1 / 50, 2, 30)
    values = wavecf.extremes(record, h_crit=2, pareto_threshold=2, return_periods=[50])["return_values"].set_index(
        "method"
    )["hs_m"]
    assert values["peaks"] == pytest.approx(truth, rel=0.1)
    assert values["pareto"] < 0.8 * truth  # one law for all the storms cannot follow both


def test_where_storms_are_many_the_law_is_the_penalised_likelihoods():
    tops = 2 + np.random.default_rng(0).weibull(1.4, 3000)
    knots = np.linspace(np.log(2), np.log(np.sort(tops)[-3]), 12)
    fine = np.linspace(2, tops.max(), 3000)

    def hazard(beta, a):
        total = integrate.cumulative_trapezoid(np.exp(np.interp(np.log(fine), knots, beta)), fine, initial=0)
        return np.interp(a, fine, total)

    def cost(beta):
        likelihood = np.interp(np.log(tops), knots, beta).sum() - hazard(beta, tops).sum()
        return (np.diff(beta) ** 2).sum() / (knots[1] - knots[0]) - likelihood

    beta, levels = optimize.minimize(cost, np.zeros(12)).x, np.array([2.3, 3, 4])
    heights, log_share = fit_peaks(tops, np.ones((1, 3000)), 2.0)
    assert -np.interp(levels, heights, log_share[0]) == pytest.approx(hazard(beta, levels), rel=0.006)


def test_the_regression_recovers_the_times():
    tops, levels = np.linspace(2.1, 9, 60), np.linspace(2, 8.5, 25)
    hours = np.exp(5.4) * tops[:, None] ** -0.4 * np.maximum(1 - levels / tops[:, None] + 0.02, 0) ** 1.5
    (law,) = fit_times(tops, np.ones((1, 60)), levels, hours)
    assert [*law.s, law.c1, law.c2] == pytest.approx([5.4] * 12 + [-0.4, 1.5], abs=1e-4)


@pytest.mark.parametrize(("h", "exponent"), [(2.5, 2.5), (7, 2.2)])
def test_time_and_energy_per_storm_against_quadrature(h, exponent):
    heights = np.linspace(2, 30, 50)
    model = peaks.PeakModel(
        heights, np.log(40) - (heights - 2) / 0.8, peaks.TimeLaw(np.log([2, 40]), [5.4, 4], -0.4, 1.5, 8.0)
    )

    def downtime(x):
        """Per storm that passes h."""

        def each(a):
            return (
                np.exp(5.4 - 1.4 * np.log(x / 2) / np.log(20))
                * min(a, 8) ** -0.4
                * (1 - x / a + 0.02) ** 1.5
                * np.exp(-(a - h) / 0.8)
                / 0.8
            )

        return integrate.quad(each, x, 30, points=[max(x, 8)])[0]

    edges = np.linspace(h, h + 14, 281)
    energy = -np.diff([downtime(x) for x in edges]) @ ((edges[1:] + edges[:-1]) / 2) ** exponent
    assert np.ravel(model.per_storm(np.array([h]), exponent)) == pytest.approx([downtime(h), energy], rel=2e-3)


@settings(max_examples=30)
@given(seed=st.integers(0, 999), storms=st.integers(20, 200), shape=st.floats(0.7, 3))
def test_any_peaks_give_a_falling_law_from_one(seed, storms, shape):
    random = np.random.default_rng(seed)
    tops = 2.01 + random.weibull(shape, storms).round(2)
    heights, log_share = fit_peaks(tops, np.vstack([np.ones(storms), random.poisson(1, (5, storms))]), 2.0)
    assert (np.diff(heights) > 0).all()
    assert (np.diff(log_share) < 0).all()
    assert (log_share[:, 0] == 0).all()


def test_each_level_of_noisy_times_weighs_by_the_root_of_its_storms():
    random = np.random.default_rng(2)
    tops, levels = 2.05 + random.exponential(1, 80).round(1), np.linspace(2, 4.5, 25)
    storm, level = np.nonzero(tops[:, None] > levels)
    hours = np.zeros((80, 25))
    hours[storm, level] = (
        40 * (tops[storm] - levels[level]) * np.exp(-levels[level] / 2) * random.gamma(4, 1, len(storm))
    )
    knots = np.log(np.geomspace(2, 4.5, 12))
    seen, weight = hours[storm, level], 1 / np.sqrt(np.bincount(level)[level])
    weight /= np.average(seen, weights=weight)

    def cost(c):
        s = np.interp(np.log(levels[level]), knots, c[:12])
        log_time = s + c[12] * np.log(tops[storm]) + c[13] * np.log(1.02 - levels[level] / tops[storm])
        return weight @ (np.exp(log_time) - seen * log_time) + 0.55 * (np.diff(c[:12]) ** 2).sum()

    expected = optimize.minimize(cost, [4] * 12 + [0, 1]).x
    law, twice = fit_times(tops, np.array([np.ones(80), np.arange(80) % 2 * 2.0]), levels, hours)
    assert [*law.s, law.c1, law.c2] == pytest.approx(expected, abs=2e-3)
    assert twice.c2 != pytest.approx(law.c2, abs=1e-3)


def test_a_resample_is_roughened_by_half_of_what_the_penalty_allows():
    """The penalty Σ (Δβ)²/Δx allows each step of the log hazard a deviation of √(Δx/2). Few storms hardly lessen it."""
    tops = 2 + np.random.default_rng(0).exponential(1, 20)
    heights, log_share = fit_peaks(tops, np.ones((2001, 20)), 2.0)
    log_hazard = np.log(-np.diff(log_share[1:]) / np.diff(heights))
    last_step = log_hazard[:, 88] - log_hazard[:, 80]
    knot_spacing = np.log(np.sort(tops)[-3] / 2) / 11
    assert last_step.std() == pytest.approx(0.5 * np.sqrt(knot_spacing / 2), rel=0.15)
