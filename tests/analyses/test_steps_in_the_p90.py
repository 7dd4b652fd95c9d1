"""A step in a record reaches the P90, and one in a reference does not reach the extended series."""

import math

import numpy as np
import pytest

import wavecf
from tests.helpers import codes, frame, put, row, said


def stepped(*levels):
    """Daily heights, with a level for each year from 2001."""
    record = frame(np.ones(round(len(levels) * 365.25)), "2001-01-01", "D", energy_period_s=8.0)
    level = np.array(levels)[record.index.year - 2001] * (1 + 0.002 * (record.index.year % 2))
    return record.assign(hs_m=level * (1 + 0.1 * np.sin(np.arange(len(record)))))


RISING = stepped(*[1] * 4, *[2] * 12)


def budget(record, **options):
    matrix = put("m.csv", "Hs/Te (kW),7,9\n1,100,100\n2,200,200\n")
    result = wavecf.device_yield(record, matrix=matrix, **options)
    return result, result["uncertainty"].query("horizon_y == 20").set_index("term")["sigma"]


def test_the_step_is_the_root_mean_square_of_each_side_over_the_whole():
    result, terms = budget(RISING)
    assert terms["step"] == pytest.approx(math.hypot(math.log(100 / 175), math.log(200 / 175)) / math.sqrt(2), rel=1e-3)
    p90 = row(result["exceedance"], horizon_y=20, probability=0.9)["energy_mwh"]
    assert p90 == pytest.approx(175 * 8.766 * math.exp(-1.28155 * math.hypot(*terms)), rel=1e-3)
    assert "step" not in budget(RISING, start=2005)[1]


def test_the_step_is_that_of_the_net_energy():
    """Shutting down for half of the later years' time leaves them the earlier years' energy."""
    assert budget(RISING, shutdown=2)[1]["step"] < 0.05


def test_a_year_without_periods_does_not_count_in_its_side_and_a_side_without_any_is_left_out():
    def step(first_with_periods):
        periods = RISING["energy_period_s"].where(RISING.index.year >= first_with_periods)
        record = RISING.assign(energy_period_s=periods)
        return budget(record)[1]["step"]

    whole = (2 * 100 + 12 * 200) / 14
    expected = math.hypot(math.log(100 / whole), math.log(200 / whole)) / math.sqrt(2)
    assert (step(2003), step(2005)) == pytest.approx((expected, 0), abs=1e-3)


def test_a_side_counts_each_year_by_how_much_of_it_was_observed():
    record = stepped(*[1] * 4, *[2] * 12, 1).loc[:"2017-01"]
    whole = (4 * 100 + 12 * 200 + 100 / 12) / (16 + 1 / 12)
    later = (12 * 200 + 100 / 12) / (12 + 1 / 12)
    expected = math.hypot(math.log(100 / whole), math.log(later / whole)) / math.sqrt(2)
    assert budget(record)[1]["step"] == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize("own", [0.1, 0.9])
def test_a_users_own_step_stands_if_it_is_the_larger(own):
    assert budget(RISING, uncertainty={"step": own})[1]["step"] == max(own, budget(RISING)[1]["step"])
    assert budget(RISING, start=2005, uncertainty={"step": own})[1]["step"] == own


def extended(reference, first, last, **options):
    """The site has 1 m in every year."""
    site = stepped(*[1] * 24).loc[first:last]
    result = wavecf.extend(site, reference=reference, **options)
    return result, result["series"].set_index("time")


@pytest.mark.parametrize(
    ("first", "last", "years", "side"),
    [("2004-05", "2005-07", (2001, 2004), "earlier"), ("2004-07", "2005-07", (2005, 2016), "later")],
)
def test_only_the_side_with_most_of_the_overlap_is_kept(first, last, years, side):
    result, series = extended(RISING, first, last)
    assert (series.index.year.min(), series.index.year.max()) == years
    assert series["hs_m"].mean() == pytest.approx(1, abs=0.01)
    assert said(result, f"only the {side} years")
    assert "caveat_reference_step" not in series


def test_with_no_overlap_the_refusal_gives_the_whole_reference():
    with pytest.raises(wavecf.DataError, match="the reference from 2001-01-01 to 2016"):
        extended(RISING, "2020", "2020")


def test_a_second_step_is_left_out_too():
    _, series = extended(stepped(*[1] * 8, *[1.2] * 8, *[2] * 8), "2010", "2010")
    assert (series.index.year.min(), series.index.year.max()) == (2009, 2016)


@pytest.mark.parametrize("years", [{"reference_from": 2001}, {"reference_to": 2016}])
def test_given_years_overrule_that_and_the_series_then_says_so_in_any_part(years):
    result, series = extended(RISING, "2003", "2003", **years)
    assert series.index.year.nunique() == 16
    assert "reference-has-step" in codes(result, "warning")
    assert said(budget(series, start=2005)[0], "on both sides of a step in the reference")


def test_a_derived_series_is_never_told_to_leave_out_its_earlier_years():
    _, series = extended(RISING, "2003", "2003", reference_from=2001)
    assert said(wavecf.power(RISING), "`start=2005`")
    result = wavecf.power(series)
    assert "record-has-step" in codes(result, "warning")
    assert not said(result, "start")
