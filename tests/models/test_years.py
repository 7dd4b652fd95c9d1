"""Which years count, in a record with one sample for each day from the start of 2001."""

import numpy as np
import pytest

from wavecf.models.timeline import timeline
from wavecf.models.years import YearlyIndex, counts_for_a_bootstrap, whole_years_means


def days(number):
    return timeline(np.datetime64("2001-01-01", "s").astype(np.int64) + 86400 * np.arange(number), None)


@pytest.mark.parametrize(("observed", "counts"), [(183, True), (182, False)])
def test_a_trend_takes_a_year_with_half_of_the_fullest_ones_time(observed, counts):
    yearly = YearlyIndex.of(np.ones(365 + observed), days(365 + observed))
    assert list(yearly.counts_for_a_trend) == [True, counts]


@pytest.mark.parametrize(("observed", "counts"), [(276, True), (272, False)])
def test_a_total_takes_a_year_with_three_quarters_of_the_usual(observed, counts):
    yearly = YearlyIndex.of(np.ones(365 + observed), days(365 + observed))
    assert list(yearly.counts_for_a_total) == [True, counts]


def test_a_bootstrap_counts_a_year_with_a_quarter_of_the_fullest_ones_time():
    assert list(counts_for_a_bootstrap(np.array([8000.0, 2000, 1999]))) == [True, True, False]


@pytest.mark.parametrize(("observed", "counts"), [(365, True), (334, False)])
def test_a_plain_mean_needs_december_too(observed, counts):
    values = np.where(np.arange(365 + observed) < 365, 1.0, 3.0)
    assert list(whole_years_means(values, days(365 + observed))) == pytest.approx([1, 3] if counts else [1])


def test_the_time_of_an_unknown_value_is_unobserved():
    """In the second year the value is twice the first's, but known only in January."""
    values = np.concatenate([np.ones(365), np.full(31, 2.0), np.full(334, np.nan)])
    yearly = YearlyIndex.of(values, days(730))
    assert list(yearly.hours) == [365 * 24, 31 * 24]
    assert list(yearly.index) == pytest.approx([365 / (334 + 31 * 1.5), 2 / 1.5])
    assert list(yearly.counts_for_a_trend) == [True, False]
