import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wavecf.models.timeline import timeline


def hours(times, max_gap=None):
    return list(timeline((np.array(times) * 3600).astype(np.int64), max_gap).hours)


@pytest.mark.parametrize(
    ("times", "max_gap", "expected"),
    [
        ([0, 1, 1.5, 4.5], None, [1, 0.5, 3, 3]),
        ([0, 1, 3, 100, 101], None, [1, 2, 2, 1, 1]),
        ([0, 50, 52, 53], None, [2, 2, 1, 1]),
        ([0, 6, 12, 18, 48], None, [6, 6, 6, 6, 6]),
        ([0, 1, 3, 4], 1, [1, 1, 1, 1]),
        ([5], None, [1]),
    ],
)
def test_worked_cases(times, max_gap, expected):
    assert hours(times, max_gap) == expected


@given(st.lists(st.sampled_from([600, 1800, 3600, 10800, 10801, 14400, 21600, 900_000]), min_size=1, max_size=40))
def test_samples_never_overlap_and_only_gaps_are_unobserved(steps):
    line = timeline(np.cumsum([0, *steps]))
    assert (line.length > 0).all()
    assert list(line.end[:-1] < line.start[1:]) == list(line.gap_after[:-1])
    assert (line.end[:-1] <= line.start[1:]).all()
    assert line.hours_before(line.end[-1:])[0] == pytest.approx(line.hours.sum())


def test_the_ordinary_step_is_that_of_the_samples_around():
    six_hourly, hourly = 6 * np.arange(100), 600 + np.arange(1000)
    assert hours([*six_hourly, *hourly]) == [6] * 100 + [1] * 1000
    assert hours([*hourly[:500], *hourly[505:]]) == [1] * 995
    assert sum(hours(six_hourly + np.arange(100) % 2 / 60)) == pytest.approx(600, abs=0.1)
