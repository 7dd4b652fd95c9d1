import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate

from wavecf.models import directions


def test_the_power_through_a_plane_is_the_plain_integral_over_directions():
    random = np.random.default_rng(0)
    power, alpha1, alpha2 = random.uniform(0, [[[5]], [[360]], [[360]]], (3, 1, 6))
    r1, r2 = random.uniform(0, 1, (2, 1, 6))

    def arriving(angle, facing):
        first, second = r1 * np.cos(angle - np.radians(alpha1)), r2 * np.cos(2 * (angle - np.radians(alpha2)))
        return (power * (0.5 + first + second) / np.pi).sum() * np.cos(angle - facing)

    flux = directions.plane_flux(directions.flux_terms(power, alpha1, alpha2, r1, r2))[0]
    for degree in (0, 47, 180, 301):
        facing = np.radians(degree)
        assert flux[degree] == pytest.approx(
            integrate.quad(arriving, facing - np.pi / 2, facing + np.pi / 2, facing)[0]
        )


@pytest.mark.parametrize(("r", "expected"), [(0, 1 / np.pi), (1, 1 / np.pi + 1 / 2 + 2 / (3 * np.pi))])
def test_directionality_from_all_sides_and_from_one(r, expected):
    one = np.ones((1, 3))
    assert directions.directionality(directions.flux_terms(one, 70 * one, 70 * one, r * one, r * one)) == pytest.approx(
        expected
    )


def test_a_band_with_no_direction_spoils_a_spectrum_only_if_it_has_power():
    angle, r = np.array([[np.nan, 90.0]] * 2), np.full((2, 2), 0.5)
    terms = directions.flux_terms(np.array([[0.0, 4], [1, 4]]), angle, angle, r, r)
    assert terms[0] == pytest.approx([4, 0, 2, -2, 0])
    assert np.isnan(terms[1]).all()


def test_the_width_of_two_equal_bands():
    """With periods of 10 and 5 s, ε0 is their standard deviation over their mean."""
    assert directions.spectral_width(np.array([0.1, 0.2]), np.array([[1.0, 1], [1, 0]])) == pytest.approx(
        [1 / 3, 0], abs=1e-7
    )


@given(st.integers(0, 359), st.integers(0, 80))
def test_directions_on_both_sides_average_to_the_middle(middle, apart):
    mean, length = directions.circular_mean(np.array([middle - apart, middle + apart]) % 360.0, np.ones(2))
    assert (mean, length) == pytest.approx((middle, np.cos(np.radians(apart))), abs=1e-6)


def test_sectors_are_centred_on_north():
    assert list(directions.sector_of(np.array([0, 44.9, 45, 314.9, 315, 360]), 4)) == [0, 0, 1, 3, 0, 0]
