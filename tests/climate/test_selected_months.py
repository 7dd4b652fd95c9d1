"""Sequences run through all the months, and `--months` only chooses what is summed."""

import io
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import wavecf
from tests.helpers import MATRIX, C, climate_of, codes, frame, put, row, said, sea, seasonal_sea
from wavecf.analyses.info import info
from wavecf.climate.climate import Climate
from wavecf.remarks.remark import Remarks
from wavecf.settings.selection import InfoSettings

STEADY = "Hs\\Te,7,9\n1,100,100\n3,100,100\n5,100,100\n"
"""A device that makes 100 kW in any of these seas."""


def rough_until(calm_from, years=1):
    """Hourly seas of about 3 m from New Year to this day of each year, and of about 1 m after it."""
    record = frame(np.zeros(8760 * years), "2001-01-01", energy_period_s=8.0)
    wobble = 0.1 * np.sin(np.arange(len(record)))
    return record.assign(hs_m=np.where(record.index.day_of_year < calm_from, 3, 1) + wobble)


def test_a_wait_that_begins_in_a_selected_month_runs_on_into_the_others():
    january = row(wavecf.windows(rough_until(100), months="1,12")["windows"], month=1)
    assert january["mean_wait_h"] == pytest.approx(99 * 24 - (31 * 24 - 1) / 2)
    assert (january["starts"], january["cut_off_share"]) == (31 * 24, 0)


def test_a_repair_waits_through_the_months_that_are_not_selected():
    """The last job of the year before began 12 h before New Year, and March begins 59 days after it."""
    rate, hours = 4 / 8766, 31 * 24
    expected = np.exp(-rate * (12 + 59 * 24)) * -np.expm1(-rate * hours) / (rate * hours)
    result = wavecf.device_yield(rough_until(100), matrix=put("m.csv", STEADY), failures=4, months=3)
    assert result["yield"]["availability"][0] == pytest.approx(expected)


@pytest.mark.parametrize(("gap_h", "has_window"), [(3, True), (4, False)])
def test_a_repairs_window_cannot_span_a_gap(gap_h, has_window):
    before = frame([3] * 50 + [1] * 7, "2010-01-01")
    after = frame([1] * 7 + [3] * 50, before.index[-1].tz_localize(None) + pd.Timedelta(hours=gap_h))
    result = wavecf.compare(pd.concat([before, after]), failures=2, figures="availability")
    assert (result["compare"]["availability"][0] > 0) == has_window


def test_a_storm_belongs_whole_to_the_month_of_its_peak_and_each_hour_to_its_own():
    record = frame([1] * 100 + [3, 3, 3, 4, 3] + [1] * 100, "2010-01-27 17:00")
    january, february = (wavecf.storms(record, h_crit=2, thresholds=2.5, months=month) for month in (1, 2))
    assert january["catalogue"].empty
    assert february["catalogue"].loc[0, ["duration_h", "incomplete"]].tolist() == [5, False]
    assert february["persistence"]["observed_persistence_h"][0] == 5
    assert january["persistence"]["observed_downtime_h_per_year"][0] == pytest.approx(3 / 103 * 31 * 24)
    assert february["persistence"]["observed_downtime_h_per_year"][0] == pytest.approx(2 / 102 * 28.25 * 24)


def test_a_restart_after_a_storm_in_another_month_is_downtime_but_no_shutdown():
    record = frame([1] * 100 + [5] * 3 + [1] * 200, "2010-01-27 17:00", energy_period_s=8.0)
    found = wavecf.device_yield(record, matrix=MATRIX, shutdown=4, restart_hours=10, months=2)["shutdown"].iloc[0]
    assert (found["shutdowns_per_year"], found["downtime_h_per_year"]) == pytest.approx((0, 10 / 200 * 28.25 * 24))


def test_the_threshold_the_highest_sea_and_the_law_of_power_are_the_selected_months():
    record = seasonal_sea(4)
    is_summer = record.index.month.isin([6, 7, 8])
    record["energy_period_s"] = 6 * record["hs_m"] ** np.where(is_summer, 0.1, 0.4)
    summary = wavecf.storms(record, months="6-8")["summary"].iloc[0]
    assert summary["h_crit_m"] == pytest.approx(1.5 * record["hs_m"][is_summer].mean())
    assert summary["power_exponent"] == pytest.approx(2.1)
    assert wavecf.compare(record, months="6-8")["compare"]["max_hs_m"][0] == record["hs_m"][is_summer].max()


def test_a_contours_peak_is_not_the_flank_of_a_storm_in_the_next_month():
    record = sea(10)
    is_flank = (record.index.month == 6) & (record.index.day == 30) & (record.index.hour == 21)
    is_peak = np.roll(is_flank, 1)
    rough = record.assign(energy_period_s=np.select([is_flank, is_peak], [19, 20], record["energy_period_s"]))
    longest = [
        wavecf.contours(each, months="4-6", return_periods=1)["contour"]["period_s"].max() for each in (record, rough)
    ]
    assert longest[1] == pytest.approx(longest[0], rel=0.03)


def winters_of_two_kinds():
    """Each winter, from July to June, is a fifth rougher or calmer than the last; so every calendar year is alike."""
    record = frame(np.zeros(4 * 4383), "2001-07-01", "6h", energy_period_s=8.0)
    winter = (record.index + pd.Timedelta(days=184)).year
    return record.assign(hs_m=np.where(winter % 2, 2.5, 1.5) + 0.1 * np.sin(np.arange(len(record))))


def test_a_season_across_new_year_is_one_year_in_the_bootstrap():
    record = winters_of_two_kinds()
    chosen = record[record.index.month.isin([11, 12, 1, 2])]
    winters = (C * 8 * chosen["hs_m"] ** 2).groupby((chosen.index + pd.Timedelta(days=184)).year).mean()
    found = wavecf.power(record, months="11-2", ci=True, resamples=4000)["summary"].iloc[0]
    low, high = stats.t.interval(0.9, len(winters) - 1, winters.mean(), stats.sem(winters))
    assert found["annual_mean_kw_per_m_high"] - found["annual_mean_kw_per_m_low"] == pytest.approx(high - low, rel=0.15)


def test_it_is_one_year_in_the_p90_with_the_number_of_its_january_but_not_under_by_year():
    matrix = put("m.csv", "Hs\\Te,7,9\n1.5,100,100\n2.5,300,300\n")
    result = wavecf.device_yield(winters_of_two_kinds(), matrix=matrix, months="11-2")
    assert list(result["years"]["year"]) == list(range(2002, 2014))
    assert list(result["years"]["index"]) == pytest.approx([0.5, 1.5] * 6, rel=0.003)
    terms = result["uncertainty"].query("horizon_y == 1").set_index("term")["sigma"]
    assert terms["record_length"] == pytest.approx(terms["years_to_come"] / np.sqrt(12), rel=0.002)
    by_year = wavecf.power(winters_of_two_kinds(), months="11-2", by="year")["summary"].set_index("year")
    assert list(by_year.index) == list(range(2001, 2014))
    assert by_year["annual_mean_kw_per_m"].loc[2002:2012].to_numpy() == pytest.approx(C * 8 * 4.25, rel=0.02)


@pytest.mark.parametrize(("first_day", "has_energy"), [("1981-07-02", True), ("1981-07-04", False)])
def test_a_year_with_under_half_of_the_time_has_a_mean_but_no_energy(first_day, has_energy):
    result = wavecf.power(sea(3).loc[first_day:"1983"], by="year")
    first = result["summary"].iloc[0]
    assert first["annual_mean_kw_per_m"] > 0
    assert (first["annual_energy_mwh_per_m"] > 0) == has_energy
    assert said(result, "no annual energy for 1981") != has_energy


def test_a_short_season_is_no_fragment_and_a_partial_year_lacks_a_selected_month():
    record = sea(3).loc["1981-02":"1983"]
    assert wavecf.power(record, by="season", months="2-5")["summary"]["annual_energy_mwh_per_m"].notna().all()
    assert said(wavecf.power(record, by="year", months="1-3"), "cover only the others: 1981")
    assert "partial-years" not in codes(wavecf.power(record, by="year", months="2-3"))


def test_coverage_is_of_the_selected_time():
    record = sea(2).loc[:"1982"]
    result = wavecf.info(record.drop(record.loc["1982-07"].index), months="6-8")
    summary = result["record"].iloc[0]
    assert (summary["coverage"], summary["rows"]) == pytest.approx((153 / 184, 153 * 8))
    assert (summary["start"], summary["end"].month) == (pd.Timestamp("1981-06-01", tz="UTC"), 8)
    assert list(result["coverage"]["coverage"]) == [1, 1, 1, 1, 0, 1]


def test_remarks_are_on_the_selected_months_alone():
    record = sea(1)
    record.loc["1981-01-10 00:00", "hs_m"] = 25
    record.loc["1981-01-20 00:00", "hs_m"] = -1
    record.loc["1981-01-25 00:00", "energy_period_s"] = 70
    record.loc["1981-02", "energy_period_s"] = np.nan
    of_winter = {"flagged-move-figures", "negative-values", "impossible-values", "time-without-period"}
    assert of_winter <= codes(wavecf.power(record, months="1-3"))
    assert not of_winter & codes(wavecf.power(record, months="6-8"))
    assert wavecf.info(record, months="6-8")["flags"].empty
    with pytest.raises(wavecf.DataError, match="no wave period"):
        wavecf.power(record, months=2)


def test_months_that_the_record_lacks_are_refused():
    with pytest.raises(wavecf.DataError, match="no rows are left by `months`"):
        wavecf.power(sea(0.3), months=8)
    with pytest.raises(wavecf.DataError, match="no usable wave height in the selected months"):
        wavecf.power(sea(1).assign(hs_m=lambda table: table["hs_m"].where(table.index.month != 8)), months=8)


def test_info_describes_months_that_have_no_waves():
    record = sea(1).assign(wind_speed_m_s=5.0)[["hs_m", "wind_speed_m_s"]]
    result = wavecf.info(record.assign(hs_m=record["hs_m"].where(record.index.month != 8)), months=8)
    assert result["record"].loc[0, ["rows", "wave_samples", "variables"]].tolist() == [31 * 8, 0, "wind speed"]
    assert "no-wave-heights" in codes(result)


def test_a_site_that_has_the_selected_months_lacks_none(cli):
    """The strong site has only summers, and the strongest only Junes."""
    record = sea(2)
    record.to_csv("weak.csv")
    (1.2 * record[record.index.month.isin([6, 7, 8])]).to_csv("strong.csv")
    (1.5 * record[record.index.month == 6]).to_csv("strongest.csv")
    files = ["weak.csv", "strong.csv", "strongest.csv"]
    assert list(wavecf.compare(files, months="6-8")["compare"]["station"]) == ["strong", "weak", "strongest"]
    shown = cli("compare", *files, "--months", "6-8").out
    assert ("strongest *" in shown, "strong *" in shown) == (True, False)


def test_an_extension_is_fitted_to_the_selected_months_of_the_measurement():
    reference = sea(4)
    site = reference.loc["1982", ["hs_m"]]
    site["hs_m"] *= np.where(site.index.month.isin([6, 7, 8]), 1.5, 1)
    agreement = wavecf.extend(site, reference=reference, months="6-8")["agreement"].iloc[0]
    assert (agreement["slope"], agreement["pairs"]) == pytest.approx((1.5, 92 * 8))


def test_only_the_months_that_run_up_to_new_year_join_the_next_year():
    years = wavecf.trends(sea(2).loc[:"1982"], months="12,1,6")["years"].query("variable == 'hs'")
    assert dict(zip(years["year"], years["observed_hours"] / 24, strict=True)) == {1981: 61, 1982: 92, 1983: 31}


def test_a_storms_hours_in_another_month_are_resampled_with_its_peak():
    """Each year has one storm, and all are alike. So every resample has the same persistence."""
    record = frame(1 + 0.1 * np.sin(np.arange(12 * 1461)), "2001-01-01", "6h")
    record.loc[record.index.strftime("%m-%d") == "01-31", "hs_m"] = 3
    record.loc[record.index.strftime("%m-%d") == "02-01", "hs_m"] = 4
    found = wavecf.storms(record, months=2, h_crit=2, thresholds=2.5, ci=True, resamples=50)["persistence"].iloc[0]
    assert found.filter(like="observed_persistence_h").tolist() == pytest.approx([48] * 3)


def test_a_month_with_only_the_flank_of_a_storm_has_no_storms_and_its_own_power():
    record = frame([1] * 100 + [3, 3, 3, 4, 3] + [1] * 100, "2010-01-27 17:00")
    result = wavecf.storms(
        record.assign(energy_period_s=np.where(record.index.month == 1, 6, 9) * record["hs_m"] ** 0.5),
        h_crit=2,
        months=1,
    )
    assert codes(result) & {"no-storms", "no-long-storms"} == {"no-storms"}
    assert result["summary"]["k"][0] == pytest.approx(6 * C)


def test_a_sea_that_breaks_or_exceeds_the_rating_in_another_month_draws_no_warning():
    options = {"matrix": put("m.csv", "Hs\\Te,7,9\n1,50,50\n3,200,200\n"), "rated_power": 100, "depth": 4}
    of_winter = {"above-rating", "breaking-seas"}
    assert of_winter <= codes(wavecf.device_yield(rough_until(100), months=2, **options))
    assert not of_winter & codes(wavecf.device_yield(rough_until(100), months=7, **options))


def test_a_group_lacks_only_its_own_months():
    record = sea(2)
    table = wavecf.scatter(record[record.index.month != 7], by="season")["scatter"]
    assert table.groupby("season")["months_lacking"].max().to_dict() == {"DJF": 0, "MAM": 0, "JJA": 1, "SON": 0}


def test_the_plot_of_a_record_has_a_gap_between_its_selected_months():
    settings = InfoSettings(months="1,3")
    curve = info(Climate.of(climate_of(sea(0.3)).record, settings), settings, Remarks()).curves()["series"]
    assert list(curve.loc[curve["hs_m"].isna(), "time"].dt.strftime("%m-%d")) == ["02-01", "04-01"]


def test_an_export_has_only_the_selected_months(cli):
    exported = pd.read_csv(io.StringIO(cli("export", "--months", "2", stdin=sea(0.3).to_csv()).out))
    assert (set(exported["time"].str[:7]), len(exported)) == ({"1981-02"}, 28 * 8)


@pytest.mark.usefixtures("blank_figures")
def test_the_months_reach_a_reports_long_term_figures(cli):
    reference = seasonal_sea(3, step_h=6)
    reference.to_csv("long.csv")
    reference.loc["1982"].to_csv("site.csv")
    cli("report", "site.csv", "--reference", "long.csv", "--months", "6-8", "--no-ci", "-o", "site.html")
    shown = re.search(r"Wave power\s+([\d.]+)", re.sub("<[^>]*>", " ", Path("site.html").read_text("utf-8")))
    power = C * reference["energy_period_s"] * reference["hs_m"] ** 2
    assert float(shown[1]) == pytest.approx(power[power.index.month.isin([6, 7, 8])].mean(), rel=0.01)


def test_max_gap_holds_for_the_time_without_a_period_too():
    record = frame(2 + np.sin(np.arange(101)), energy_period_s=np.where(np.arange(101) % 4 == 2, np.nan, 8))
    observed = [wavecf.power(record, max_gap=limit)["summary"]["observed_hours"][0] for limit in (1, 2)]
    assert observed == [76, 101]
