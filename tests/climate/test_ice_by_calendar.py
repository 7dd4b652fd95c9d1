"""Ice has its share of the calendar whatever the outages, and is taken off once."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import MATRIX, C, codes, frame, row, said, sea

WHOLE = sea(6, lowest=0.2).loc[:"1986"]
OPEN = WHOLE[WHOLE.index.month > 3]
OPEN_SHARE = 1 - 90.25 / 365.25
ICE = {"ice_months": "1-3"}
PATCHY = OPEN[OPEN.index.day % 2 == 1]


@pytest.mark.parametrize("record", [OPEN, PATCHY], ids=["no outages", "half the days"])
def test_every_estimate_of_the_power_is_the_open_waters_times_its_share(record):
    cold, alone = (wavecf.power(record, **more) for more in (ICE, {"months": "4-12"}))
    mean, deviation = (alone["estimates"][name] for name in ("mean_kw_per_m", "std_kw_per_m"))
    assert list(cold["estimates"]["mean_kw_per_m"]) == pytest.approx(list(OPEN_SHARE * mean))
    expected = np.sqrt(OPEN_SHARE * (deviation**2 + mean**2) - (OPEN_SHARE * mean) ** 2)
    assert list(cold["estimates"]["std_kw_per_m"]) == pytest.approx(list(expected), nan_ok=True)
    assert cold["terms"].query("moment == 'mean'")["value"].sum() == pytest.approx(OPEN_SHARE * mean[0])
    assert cold["variability"]["coefficient_of_variation"][0] == pytest.approx(expected[0] / (OPEN_SHARE * mean[0]))


def test_outages_in_open_water_add_no_ice():
    cold, alone = (wavecf.fit(PATCHY, **more)["fit"] for more in (ICE, {"months": "4-12"}))
    assert list(cold["capacity_factor_clipped"]) == pytest.approx(list(OPEN_SHARE * alone["capacity_factor_clipped"]))
    assert list(cold["samples"]) == [len(PATCHY)] * 3
    assert wavecf.info(PATCHY, **ICE)["record"]["ice_share"][0] == pytest.approx(1 - OPEN_SHARE)


def test_nor_does_a_month_that_was_never_observed():
    """The record's first three months are not known to be ice, so it has five winters in 5.75 years."""
    record = PATCHY[PATCHY.index.month != 7]
    site = wavecf.compare(record, **ICE)
    ice_share = 5 * 90.2 / (6 * 365.17 - 90)
    assert "missing-season" in codes(site)
    assert site["compare"]["ice_share"][0] == pytest.approx(ice_share, rel=0.002)
    in_open_water = (C * record["energy_period_s"] * record["hs_m"] ** 2).mean()
    assert site["compare"]["mean_kw_per_m"][0] == pytest.approx((1 - ice_share) * in_open_water, rel=0.002)


def test_ice_does_not_lengthen_a_record_with_outages():
    def term(**more):
        return row(wavecf.device_yield(PATCHY, matrix=MATRIX, **more)["uncertainty"], horizon_y=1, term="record_length")

    assert term(**ICE)["sigma"] == pytest.approx(term(months="4-12")["sigma"], rel=0.01)


def test_ice_does_not_make_a_year_of_a_few_weeks_of_open_water():
    is_open = WHOLE.index.month.isin([6, 7, 8, 9, 10])
    record = WHOLE[is_open & ((WHOLE.index.year != 1983) | (WHOLE.index.month == 6))]
    by_year = wavecf.power(record, by="year", ice_months="11-5")["summary"].set_index("year")
    assert list(by_year["annual_energy_mwh_per_m"].loc[1982:1984].isna()) == [False, True, False]


def test_a_frozen_month_has_no_power_by_any_method():
    february = wavecf.power(OPEN, by="month", ci=True, resamples=50, **ICE)["estimates"].query("month == 2")
    assert list(february.query("method != 'weibull'")["mean_kw_per_m"]) == [0] * 5


def test_a_month_that_is_mostly_frozen_weighs_only_its_open_water_among_the_directions():
    """The waves come from the north in the last five days of March, and from the west in the other open water."""
    record = WHOLE[WHOLE.index.strftime("%m-%d") >= "03-27"].loc["1981-04":]
    result = wavecf.directions(record.assign(wave_direction_deg=np.where(record.index.month == 3, 0.0, 270.0)), **ICE)
    assert row(result["sectors"], sector_deg=0)["time_share"] == pytest.approx(5 / 280)
    assert "missing-season" not in codes(result)


def test_years_without_directions_do_not_keep_their_ice():
    record = WHOLE[WHOLE.index.strftime("%m-%d") >= "03-17"].loc["1981-04":]
    degrees = np.where(record.index.month == 3, 0.0, 270.0)
    has_direction = (record.index >= "1983-06-01") & (record.index < "1985-06-01")
    result = wavecf.directions(record.assign(wave_direction_deg=np.where(has_direction, degrees, np.nan)), **ICE)
    assert row(result["sectors"], sector_deg=0)["time_share"] == pytest.approx(15 / 290, rel=0.01)


def test_under_ice_no_job_starts_even_where_the_wind_is_unknown():
    record = OPEN.assign(wind_speed_m_s=5 + OPEN["hs_m"])
    plain, limited = (wavecf.windows(record, **ICE, **more) for more in ({}, {"max_wind": 60}))
    assert row(limited["windows"], month=2)["possible_share"] == 0
    pd.testing.assert_frame_equal(limited["overall"], plain["overall"])
    no_wind_in_july = record.assign(wind_speed_m_s=record["wind_speed_m_s"].where(record.index.month != 7))
    lacking = wavecf.windows(no_wind_in_july, max_wind=60, **ICE)
    assert row(lacking["windows"], month=7)["starts"] == 0
    assert (limited.warnings, said(lacking, "little or nothing for Jul:")) == (plain.warnings, True)


@pytest.mark.parametrize(("step", "max_gap"), [("h", 1), ("10min", 0.25)])
def test_ice_fills_every_gap_that_max_gap_makes(step, max_gap):
    record = frame(2 + np.sin(np.arange(1001)), step=step)
    absent = record[np.arange(len(record)) % 10 < 8]
    found = wavecf.info(absent, missing="calm", max_gap=max_gap)["record"].iloc[0]
    assert (found["ice_share"], found["coverage"]) == pytest.approx((200 / 1001, 1))


@pytest.mark.parametrize("time", ["1982-01-01 00:00", "1983-03-31 21:00"])
def test_ice_fills_the_time_between_the_waves_and_the_records_first_or_last_row(time):
    record = pd.concat([frame([np.nan], time, wind_speed_m_s=5.0), OPEN.loc["1982"]])
    assert wavecf.info(record, **ICE)["record"]["observed_hours"][0] == 8760


def test_a_remark_on_ice_gives_its_share_of_the_selected_time():
    declared, told = OPEN.loc["1981-12":"1982"], WHOLE.assign(hs_m=OPEN["hs_m"], ice_fraction=0.9).loc["1982"]
    for record, options in ((declared, ICE), (told, {})):
        assert said(wavecf.power(record, months="3-4", **options), f"{31 / 61:.1%} of the time")
        assert not codes(wavecf.power(record, months="6-8", **options)) & {"missing-as-calm", "ice-declared"}


def test_ice_is_no_calm():
    record = OPEN.assign(hs_m=OPEN["hs_m"].where(OPEN.index.hour > 0, 0))
    assert wavecf.info(record, **ICE)["record"]["calm_share"][0] == pytest.approx(OPEN_SHARE / 8)


def test_a_scatter_table_and_the_windows_have_the_same_ice_where_a_month_is_absent():
    record = PATCHY[PATCHY.index.month != 7]
    ice_share = wavecf.info(record, **ICE)["record"]["ice_share"][0]
    table = wavecf.scatter(record, **ICE)["scatter"]
    assert (table["hours_per_year"].sum(), table["ice_hours_per_year"].sum()) == pytest.approx((8766, 8766 * ice_share))
    overall = wavecf.windows(record, max_hs=29, hours=1, **ICE)["overall"]
    assert overall["possible_share"][0] == pytest.approx(1 - ice_share, rel=0.001)


def test_a_winter_that_is_excluded_whole_does_not_lower_the_share_of_ice():
    """October is never observed, so the ice has its share of the time in the winters that have samples."""
    record = OPEN[OPEN.index.month != 10].loc["1981-11":"1986-04"]
    found = wavecf.info(record, months="10-4", exclude="1982-10/1984-04", **ICE)["record"].iloc[0]
    assert found["ice_share"] == pytest.approx(3 * 90 / (3 * 212 - 31), rel=0.002)


def test_a_gap_of_a_few_hours_does_not_make_fragments_of_frozen_years():
    by_year = wavecf.power(OPEN.shift(freq="50min"), months=2, by="year", exclude="1983-02-10", **ICE)["summary"]
    assert list(by_year["annual_energy_mwh_per_m"]) == [0] * 5


def test_a_job_that_runs_from_ice_into_a_gap_is_unknown():
    record = frame([1.0] * 24 + [np.nan] * 48 + [1.0] * 24, "2010-03-30") + np.resize([0, 0.1], (96, 1))
    assert row(wavecf.windows(record, **ICE)["windows"], month=3)["starts"] == 48 - 11


@pytest.mark.parametrize(
    "words", [["scatter"], ["scatter", "--by", "season"], ["report", "--no-ci", "-o", "site.html"]]
)
def test_a_selection_that_is_frozen_throughout_can_be_shown(cli, words):
    done = cli(*words, "--months", "2", "--ice-months", "1-3", stdin=OPEN.loc[:"1982"].to_csv())
    assert done.status == 0
    assert "No waves" in (done.out or Path("site.html").read_text("utf-8"))
