"""Return values by month, season and sector."""

import re
from pathlib import Path

import numpy as np
import pytest

import wavecf
from tests.helpers import codes, exponential, full_sea, row, said, sea, seasonal_sea, stormy

SECTORS = {"by": "sector", "sectors": 4, "convention": "from"}


def values_of(record, by, **options):
    return wavecf.extremes(record, by=by, **options)["return_values"].set_index(by)["hs_m"]


def year_value(record, period, **options):
    return row(wavecf.extremes(record, return_periods=period, **options)["return_values"], method="peaks")["hs_m"]


def test_hurricanes_stay_in_their_own_season():
    record = seasonal_sea(20) / 2
    without = values_of(record, "month", return_periods=100)
    for day, peak in (("1985-08-29", 17), ("1991-09-15", 16), ("1997-09-02", 11)):
        record.loc[day, "hs_m"] = peak * np.array([0.3, 0.5, 0.8, 1, 0.8, 0.6, 0.4, 0.2])
    months = values_of(record, "month", return_periods=100)
    assert without.idxmax() in (12, 1, 2)
    assert months.idxmax() == 9
    assert months[1] < 0.75 * months[9]


def test_the_months_add_up_to_the_year():
    record, periods = seasonal_sea(10), np.geomspace(0.2, 240, 200)
    table = wavecf.extremes(record, by="month", return_periods=periods)["return_values"].dropna(subset="hs_m")
    height = year_value(record, 0.5)
    rates = [np.interp(height, own["hs_m"], 1 / own["return_period_y"], right=0) for _, own in table.groupby("month")]
    assert sum(rates) == pytest.approx(2, rel=0.01)


def test_each_group_stands_beside_its_highest_storm_and_the_value_of_all(cli):
    record = seasonal_sea(6)
    table = wavecf.extremes(record, by="month", return_periods=[1, 10])["return_values"]
    storms = wavecf.storms(record)["catalogue"]
    highest = storms.groupby(storms["peak_time"].dt.month)["peak_hs_m"].max().reindex(range(1, 13))
    assert table["max_hs_m"].to_numpy() == pytest.approx(highest.repeat(2).to_numpy(), nan_ok=True)
    assert list(table["overall_hs_m"]) == [year_value(record, 1), year_value(record, 10)] * 12
    record.to_csv("site.csv")
    shown = cli("extremes", "site.csv", "--by", "month", "--return-periods", 10).out
    assert re.search(rf"All +{year_value(record, 10):.2f} +{highest.max():.2f}", shown)


def test_each_month_of_a_sea_with_no_seasons_has_the_whole_years_value_of_a_twelfth_of_the_period():
    record = sea(40)
    months = wavecf.extremes(record, by="month", return_periods=12)["return_values"]
    whole = row(wavecf.extremes(record, return_periods=1)["return_values"], method="peaks")["hs_m"]
    assert (list(months["month"]), set(months["method"])) == (list(range(1, 13)), {"peaks"})
    assert months["hs_m"].to_numpy() == pytest.approx(whole, rel=0.08)


def test_no_month_passes_its_season_and_no_season_the_year():
    record, options = seasonal_sea(20), {"return_periods": 20}
    year = row(wavecf.extremes(record, **options)["return_values"], method="peaks")["hs_m"]
    months = wavecf.extremes(record, by="month", ci=True, **options)["return_values"].set_index("month")
    seasons = wavecf.extremes(record, by="season", **options)["return_values"].set_index("season")["hs_m"]
    assert months.loc[7, "hs_m"] < 0.6 * months.loc[1, "hs_m"]
    assert months.loc[[12, 1, 2], "hs_m"].max() < seasons["DJF"] < year
    assert ((months["hs_m_low"] < months["hs_m"]) & (months["hs_m"] < months["hs_m_high"])).all()


def test_a_month_that_was_not_observed_or_selected_has_no_value():
    record = sea(15)
    values = wavecf.extremes(record[record.index.month != 2], by="month", return_periods=10)["return_values"]
    assert list(values.loc[values["hs_m"].isna(), "month"]) == [2]
    selected = wavecf.extremes(record, by="month", months="6-8", return_periods=10)["return_values"]
    assert list(selected.dropna()["month"]) == [6, 7, 8]


def test_a_months_value_does_not_depend_on_which_other_months_were_observed():
    """In a sea with no seasons, June is seen in every year, October in a third of them, and the winter never."""
    record = sea(60)
    month, year = record.index.month, record.index.year
    seasonal = record[month.isin([5, 6, 7]) | (month.isin([9, 10, 11]) & (year % 3 == 0))]
    months = values_of(seasonal, "month", return_periods=1)
    assert months[[6, 10]].to_numpy() == pytest.approx(year_value(record, 1 / 12), rel=0.05)


def test_a_frozen_month_borrows_no_storms():
    record = sea(10)
    frozen = record.assign(hs_m=record["hs_m"].mask(record.index.month.isin([1, 2])))
    months = values_of(frozen, "month", return_periods=50, missing="calm")
    assert list(months.index[months.isna()]) == [1, 2]


def turning(record, rising, falling):
    return record.assign(wave_direction_deg=np.where(record["hs_m"].diff() >= 0, rising, falling).astype(float))


STORMS = stormy(exponential(120), years=3, hours=48)
"""An hour after its peak, a storm has lost a 24th of its height above 2 m."""


def test_a_storm_counts_in_every_sector_that_it_turns_through_also_from_the_store(cli):
    turning(STORMS, 90, 270).to_parquet("site.parquet")
    cli("ingest", "site.parquet")
    values = values_of("site", **SECTORS, h_crit=2, return_periods=3)
    whole = year_value(STORMS, 3, h_crit=2)
    assert values[[0, 180]].isna().all()
    assert values[[90, 270]].to_numpy() == pytest.approx(whole, rel=0.04)
    assert values.max() <= whole
    with pytest.raises(wavecf.DataError, match="no wave direction"):
        wavecf.extremes(sea(5), by="sector")


def test_a_sector_that_storms_pass_only_while_they_are_low_has_a_low_value():
    record = STORMS.assign(wave_direction_deg=np.where(STORMS["hs_m"] > 3, 270.0, 90.0))
    table = wavecf.extremes(record, **SECTORS, h_crit=2, return_periods=1)["return_values"].set_index("sector")
    assert table.loc[90, "max_hs_m"] == pytest.approx(3, abs=0.05)
    assert table.loc[90, "hs_m"] < 0.8 * table.loc[270, "hs_m"]


def test_a_sea_below_the_threshold_within_a_storm_is_no_event():
    record = STORMS.assign(wave_direction_deg=270.0)
    dip = np.flatnonzero(record["hs_m"] > 4)[0] + np.arange(3)
    record.iloc[dip] = [1.9, 90.0]
    assert np.isnan(values_of(record, **SECTORS, h_crit=2, return_periods=50)[90])


@pytest.mark.parametrize(("reading", "is_noted"), [(0.0, True), (np.nan, False)])
def test_a_peak_with_a_lone_direction_or_none_stays_in_its_neighbours_sector(reading, is_noted):
    record = STORMS.assign(wave_direction_deg=np.where(STORMS["hs_m"] == STORMS["hs_m"].max(), reading, 180.0))
    result = wavecf.extremes(record, **SECTORS, h_crit=2, return_periods=3)
    assert result["return_values"]["max_hs_m"].tolist() == pytest.approx(
        [np.nan, np.nan, STORMS["hs_m"].max(), np.nan], nan_ok=True
    )
    assert ("lone-directions" in codes(result)) == is_noted


def test_storms_with_a_direction_stand_for_those_without():
    twice = stormy(np.tile(exponential(60), 2), years=4, hours=48)
    whole = turning(twice, 90, 270)
    half = whole.assign(wave_direction_deg=whole["wave_direction_deg"].where(np.arange(len(whole)) < len(whole) / 2))
    of_whole, of_half = (values_of(each, **SECTORS, h_crit=2, return_periods=0.1) for each in (whole, half))
    assert of_half[270] == pytest.approx(of_whole[270], rel=0.02)


def test_the_highest_storms_are_not_lost_where_the_direction_failed_in_them():
    record = stormy([*exponential(120), 14, 15, 16], years=3)
    in_hurricane = record["hs_m"].rolling(60, center=True, min_periods=1).max() > 13
    record["wave_direction_deg"] = np.where(in_hurricane, np.nan, 270.0)
    result = wavecf.extremes(record, **SECTORS, h_crit=2, return_periods=10)
    assert row(result["return_values"], sector=270)["hs_m"] == pytest.approx(year_value(record, 10, h_crit=2), rel=0.01)
    assert "storms-without-direction" in codes(result, "warning")


def test_no_sector_passes_the_whole_although_only_the_roughest_year_has_directions():
    record = stormy([*exponential(120), *exponential(40, 2)], years=4)
    record["wave_direction_deg"] = np.where(record.index.year == 2013, 270.0, np.nan)
    assert values_of(record, **SECTORS, h_crit=2, return_periods=1)[270] == pytest.approx(
        year_value(record, 1, h_crit=2)
    )


@pytest.mark.parametrize(("hours_before", "hours_after", "sector"), [(2, 3, 90), (3, 2, 270)])
def test_a_peak_without_a_direction_takes_the_nearest_in_time(hours_before, hours_after, sector):
    record, peak = turning(STORMS, 90, 270), STORMS["hs_m"].argmax()
    record.iloc[peak - hours_before + 1 : peak + hours_after, 1] = np.nan
    table = wavecf.extremes(record, **SECTORS, h_crit=2, return_periods=3)["return_values"]
    assert row(table, max_hs_m=STORMS["hs_m"].max())["sector"] == sector


def test_sectors_have_intervals():
    table = wavecf.extremes(full_sea(8), **SECTORS, return_periods=10, ci=True, resamples=50)["return_values"]
    west = row(table, sector=270)
    assert 0.7 * west["hs_m"] < west["hs_m_low"] < west["hs_m"] < west["hs_m_high"] < 1.3 * west["hs_m"]


@pytest.mark.parametrize(
    "option",
    [{"pareto_threshold": 5}, {"psi": 0.7}, {"km": 10}, {"lambda_": 1}, {"method": "weighted"}, {"base_model": "mean"}],
    ids=lambda option: next(iter(option)),
)
def test_an_option_that_the_groups_ignore_says_so(option):
    record = sea(3)
    with_option = wavecf.extremes(record, by="season", **option)
    assert with_option["return_values"].equals(wavecf.extremes(record, by="season")["return_values"])
    assert said(with_option, f"`{next(iter(option))}` has no effect")
    assert "no-effect" not in codes(wavecf.extremes(record, **option))


def test_the_report_has_the_months_and_the_sectors(cli):
    full_sea(6).to_parquet("site.parquet")
    cli("report", "site.parquet", "--no-ci", "-o", "site.html")
    page = Path("site.html").read_text()
    assert all(page.count(f"Return values by {by}") == 2 for by in ("month", "sector"))
