"""The shares of months and sectors among storms of about one height."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wavecf.models.directions import lone_directions
from wavecf.models.peak_groups import shared_rates, shares_by_height
from wavecf.models.peaks import PeakRates


def plain_shares(storms, possible, groups, height):
    """The method as it is written, one storm at a time. Each storm is its peak, its group and its weight."""

    def spread(own):
        angles = {other: min((own - other) % groups, (other - own) % groups) * 360 / groups for other in possible}
        nearness = np.array([math.exp(-((angles[g] / 20) ** 2) / 2) if g in angles else 0 for g in range(groups)])
        return nearness / nearness.sum()

    x = min(height, max(peak for peak, _, _ in storms))
    p = sum(weight * spread(group) for _, group, weight in storms) / sum(weight for _, _, weight in storms)
    for b in (0.6, 0.3, 0.15):
        c = sum(
            weight * spread(group) * math.exp(-((math.log(x / peak) / b) ** 2) / 2) for peak, group, weight in storms
        )
        p = (c + 2 * p) / (c.sum() + 2)
    return p


@pytest.mark.parametrize(("groups", "possible"), [(12, range(12)), (12, [0, 1, 2, 5, 11]), (16, range(16))])
def test_the_shares_are_those_of_a_plain_loop_for_each_replicate(groups, possible):
    random = np.random.default_rng(0)
    peaks, group = 2 + random.exponential(1, 60), random.choice(possible, 60)
    weights, heights = random.uniform(0.2, 1.8, (2, 60)), np.array([2.0, 3.3, peaks.max(), 30])
    shares = shares_by_height(peaks, group, weights, np.isin(range(groups), possible), heights)
    for of_replicate, its_weights in zip(shares, weights, strict=True):
        storms = list(zip(peaks, group, its_weights, strict=True))
        assert of_replicate == pytest.approx(np.array([plain_shares(storms, possible, groups, h) for h in heights]))


def test_two_hurricanes_outweigh_a_thousand_gales_at_their_own_height():
    peaks, month = np.append(np.linspace(2, 5, 1000), [15, 16]), np.append(np.zeros(1000, int), [7, 7])
    low, high = shares_by_height(peaks, month, np.ones((1, 1002)), np.ones(12, bool), np.array([4.0, 15]))[0]
    assert low[[11, 0, 1]].sum() > 0.95
    assert high[6:9].sum() > 0.7


def test_a_groups_rate_is_the_integral_of_its_share():
    """With N = e^(2 − h) and the share e^(2 − h), the group has ∫ e^(2 (2 − a)) da = N²/2."""
    heights = np.linspace(2, 30, 2000)
    whole = PeakRates(heights, 2 - heights)
    (group,) = shared_rates(whole, np.exp(2 - whole.middles)[:, None])
    assert group.storms_per_year(np.array([2.0, 5])) == pytest.approx([0.5, math.exp(-6) / 2], rel=1e-3)


@settings(max_examples=25)
@given(seed=st.integers(0, 999), groups=st.integers(4, 16), turn=st.integers(1, 3))
def test_the_groups_add_up_to_the_whole_and_turn_with_their_storms(seed, groups, turn):
    random = np.random.default_rng(seed)
    heights = np.linspace(2, 30, 80)
    whole = PeakRates(heights, np.log(30) - (heights - 2))
    peaks, group = 2.01 + random.exponential(1, 40), random.integers(0, 3, 40)
    shares, turned = (
        shares_by_height(peaks, each % groups, np.ones((1, 40)), np.ones(groups, bool), whole.middles)[0]
        for each in (group, group - turn)
    )
    each = [rates.storms_per_year(heights) for rates in shared_rates(whole, shares)]
    assert np.nansum(each, axis=0) == pytest.approx(whole.storms_per_year(heights))
    assert np.roll(turned, turn, axis=1) == pytest.approx(shares)


@pytest.mark.parametrize(
    ("degrees", "hours", "is_lone"),
    [
        ([242, 0, 213], [0, 1, 2], True),
        ([350, 101, 10], [0, 6, 12], True),
        ([350, 100, 10], [0, 1, 2], False),
        ([10, 100, 350], [0, 1, 2], False),
        ([0, 200, 45], [0, 1, 2], True),
        ([0, 200, 46], [0, 1, 2], False),
        ([0, 180, 0], [0, 7, 8], False),
        ([0, 180, 0], [0, 1, 8], False),
    ],
)
def test_a_lone_direction(degrees, hours, is_lone):
    assert list(lone_directions(np.array(degrees, float), 3600 * np.array(hours))) == [False, is_lone, False]
