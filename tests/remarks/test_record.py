"""The warnings on a record, each on both of its sides."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wavecf
from tests.helpers import frame, full_sea, put, said, sea
from tests.remarks.sides import sides

YEAR = sea(1, lowest=0.5)
REPORT = ("--no-ci", "-o", "a.html", "--fail-on", "warning")


def smooth(size, **columns):
    """Hourly heights from 1 to 2 m that no check flags."""
    return frame(1.5 + 0.5 * np.sin(np.arange(size) / 7), **columns)


def with_a_step(size, column="hs_m"):
    """Sixteen nearly equal years, of which the last eight are higher."""
    record = frame(np.ones(16 * 365), "2001-01-01", "D", energy_period_s=8.0)
    record["hs_m"] = 1.5 + 0.5 * np.sin(np.arange(len(record)))
    record[column] *= np.where(record.index.year > 2008, 1 + size, 1) * (1 + 0.002 * (record.index.year % 2))
    return record


@sides("simulated", provokes="simulated.csv", close="site.csv")
@pytest.mark.usefixtures("blank_figures")
def test_a_report_of_a_simulated_sea(cli, value, check):
    check(cli("report", put(value, frame([1, 2]).to_csv()), *REPORT))


@sides("derived-record", provokes={"derived_by_extend": 1}, close={})
def test_a_derived_series(value, check):
    check(wavecf.info(smooth(9, **value)))


@sides("extension-caveats", provokes=1, close=np.nan)
def test_a_derived_series_with_a_caveat(value, check):
    check(wavecf.info(smooth(9, derived_by_extend=1, caveat_time_zone=value)))


@sides("extension-error-unknown", provokes=np.nan, close=0.05)
def test_a_derived_series_without_its_error(value, check):
    check(wavecf.info(smooth(9, derived_by_extend=1, extension_error=value)))


@sides("section-of-measurement", provokes=full_sea, close=sea)
@pytest.mark.usefixtures("blank_figures")
def test_directions_that_only_the_measurement_has(cli, value, check):
    value(0.1).to_csv("site.csv")
    sea(0.2).to_csv("long.csv")
    check(cli("report", "site.csv", "--reference", "long.csv", *REPORT))


@sides("conflicting-values", provokes=2, close=1)
def test_two_heights_at_one_time(value, check):
    check(wavecf.info(pd.concat([frame([1, 3]), frame([value])])))


@sides("no-wave-heights", provokes=np.nan, close=1)
def test_a_record_of_wind_alone(value, check):
    check(wavecf.info(frame([np.nan, value], wind_speed_m_s=5.0)))


@sides("single-sample", provokes=[1], close=[1, 2])
def test_one_sample(value, check):
    check(wavecf.info(frame(value)))


@sides("short-record", provokes=328, close=329)
def test_under_nine_tenths_of_a_year(value, check):
    check(wavecf.info(smooth(24 * value)))


@sides("missing-months", provokes=71, close=72)
def test_a_month_with_under_three_days(value, check):
    check(wavecf.info(smooth(24 * 334 + value)))


@sides("missing-season", provokes=3, close=2)
def test_a_month_that_is_missing_in_three_years(value, check):
    record = smooth(8760 * value)
    check(wavecf.info(record[record.index.month != 2]))


@sides("thin-months", provokes=14, close=16)
def test_a_month_with_under_half_its_due(value, check):
    record = smooth(8760)
    check(wavecf.info(record[(record.index.month != 7) | (record.index.day <= value)]))


@sides("partial-years", provokes=71, close=72)
def test_a_year_that_lacks_a_month(value, check):
    check(wavecf.fit(smooth(8760 + 24 * 334 + value), by="year"))


@sides("long-steps", provokes="4h", close="3h")
def test_steps_of_over_three_hours(value, check):
    check(wavecf.fit(smooth(100, step=value)))


@sides("time-means", provokes="24h", close="23h")
def test_declared_means_over_a_day(value, check):
    times = pd.date_range("2020-01-01", periods=3, freq=value)
    check(wavecf.info(xr.Dataset({"hs": ("time", [1.0, 2, 3], {"cell_methods": "time: mean"})}, {"time": times})))


@sides("coarse-values", provokes=2, close=2.5)
def test_rounding_to_over_a_fifth_of_the_mean(value, check):
    check(wavecf.fit(frame(value + np.tile([0, 0.5, 0, -0.5, 0.5], 30))))


@sides("no-intervals", provokes=0.24, close=0.26)
def test_a_fifth_year_with_under_a_quarter_of_the_time(value, check):
    check(wavecf.fit(sea(4 + value, step_h=24), ci=True, resamples=50))


@sides("record-has-step", provokes=0.052, close=0.048)
def test_a_step_up_in_hs_of_a_twentieth(value, check):
    check(wavecf.info(with_a_step(value)))


@sides("record-has-step", provokes=-0.052, close=-0.048)
def test_a_step_down_in_hs_of_a_twentieth(value, check):
    check(wavecf.info(with_a_step(value)))


@sides("record-has-step", provokes=0.102, close=0.098)
def test_a_step_in_te_of_a_tenth(value, check):
    check(wavecf.info(with_a_step(value, "energy_period_s")))


@sides("record-has-step", provokes=0.02, close=0.08)
def test_a_step_that_the_years_own_scatter_could_make(value, check):
    """The step of 10 % explains 85 % of the variance beside a scatter of 2 %, and 26 % beside one of 8 %."""
    record = with_a_step(0.1)
    record["hs_m"] *= np.where(record.index.year % 2, 1 + value, 1 - value)
    check(wavecf.info(record))


@sides("reference-has-step", provokes=0.052, close=0.048)
def test_a_step_in_the_reference(value, check):
    reference = with_a_step(value)
    check(wavecf.extend(reference.loc["2010"], reference=reference))


@sides("all-zero", provokes=0, close=0.01)
def test_heights_that_are_all_zero(value, check):
    check(wavecf.info(frame([0, 0, value])))


def model_without_waves(steps, latitude):
    record = smooth(1000, latitude=latitude, longitude=0.0)
    record.iloc[:steps, 0] = np.nan
    return wavecf.info(record, provider="NORA3")


@sides("ice-presumed", provokes=11, close=10)
def test_a_northern_model_without_waves_for_over_a_hundredth(value, check):
    check(model_without_waves(value, latitude=70.0))


@sides("outage-as-ice", provokes=16, close=14)
def test_calm_for_over_a_fiftieth_of_the_three_best_covered_months(value, check):
    """June, July and August lack so many hours each, and the other months far more."""
    record = smooth(8760)
    hour_of_month = 24 * (record.index.day - 1) + record.index.hour
    lacking = np.where(record.index.month.isin([6, 7, 8]), value, 200)
    check(wavecf.fit(record[(hour_of_month < 100) | (hour_of_month >= 100 + lacking)], missing="calm"))


@sides("hs-missing-in-model", provokes=11, close=10)
def test_a_southern_model_without_waves_for_over_a_hundredth(value, check):
    check(model_without_waves(value, latitude=20.0))


def doubted(rows, size=1000):
    """Heights of 1 and 2 m by turns, of which some pairs are flagged. Those move only the time observed."""
    return frame(np.tile([1.0, 2.0], size // 2), hs_m_doubtful=np.where(np.arange(size) < rows, 1, np.nan))


@sides("flagged-move-figures", provokes=12, close=10)
def test_flags_on_over_a_hundredth_of_the_time(value, check):
    check(wavecf.fit(doubted(value)))


@sides("flagged-move-figures", provokes=2.03, close=2.01)
def test_a_flag_that_raises_the_highest_value_by_over_a_hundredth(value, check):
    record = doubted(1)
    record.iloc[0, 0] = value
    check(wavecf.fit(record))


@sides("flagged-above-height", provokes=12, close=10)
def test_flags_on_over_a_hundredth_of_the_time_above_a_height(value, check):
    check(wavecf.storms(doubted(value), h_crit=1.2, thresholds=1.5))


@sides("flagged-move-groups", provokes=8, close=6)
def test_flags_on_over_a_hundredth_of_a_month(value, check):
    check(wavecf.fit(doubted(value, size=2000), by="month"))


@sides("negative-values", provokes=-0.1, close=0)
def test_a_negative_height(value, check):
    check(wavecf.info(frame([1, value, 2])))


@sides("impossible-values", provokes=30.1, close=30)
def test_a_height_of_over_30_m(value, check):
    check(wavecf.info(frame([1, 1.1, value, 2])))


@sides("impossible-values", provokes=50.1, close=50)
def test_a_period_of_over_50_s(value, check):
    check(wavecf.power(frame([1, 1.1, 2], energy_period_s=[8, value, 8])))


@sides("usual-period-ratio", provokes=6, close=5)
def test_over_a_twentieth_of_the_periods_by_a_usual_ratio(value, check):
    is_early = np.arange(100) < value
    periods = {"energy_period_s": np.where(is_early, np.nan, 8), "mean_period_s": np.where(is_early, 6, np.nan)}
    check(wavecf.power(smooth(100, **periods)))


@sides("mean-period-as-te", provokes="apd", close="auto")
def test_the_mean_period_taken_as_it_stands(value, check):
    check(wavecf.power(smooth(9, mean_period_s=6.0), period=value))


@sides("time-without-period", provokes=11, close=9)
def test_over_a_hundredth_of_the_time_without_a_period(value, check):
    check(wavecf.power(smooth(1000, energy_period_s=np.where(np.arange(1000) < value, np.nan, 8))))


@sides("not-deep-water", provokes=49, close=51)
def test_a_depth_under_half_a_wavelength(value, check):
    """An 8 s wave is 99.9 m long in deep water."""
    check(wavecf.power(frame([1, 2, 3], energy_period_s=[5, 5, 8.0]), depth=value, deep_water=True))


@sides("breaking-seas", provokes=4.9, close=5.1)
def test_a_sea_of_over_six_tenths_of_the_depth(value, check):
    check(wavecf.power(frame([2, 3, 2.5], energy_period_s=8.0), depth=value))


@sides("hs-not-spectral", provokes=4, close=2)
def test_heights_apart_from_their_spectra_that_move_the_power_by_a_hundredth(value, check):
    """Each of the changed samples moves the mean power by 0.44 %."""
    spectral = np.where(np.arange(100) < value, 2.4, 2.0)
    check(wavecf.power(frame(np.full(100, 2.0), energy_period_s=8.0, spectral_hs_m=spectral)))


@sides("bin-depth-varies", provokes=11.1, close=10.9)
def test_a_bin_whose_depth_varies_by_over_a_tenth(value, check):
    record = frame([1, 1, 1], current_01_speed_m_s=[0.2, 0.3, 0.4], current_01_depth_m=[10, 10, value])
    result = wavecf.power(record, variable="current")
    check(result)
    assert said(result, "from 10 to 11.1 m") == check.is_expected
