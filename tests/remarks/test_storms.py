"""The warnings on storms, their models, return values and contours, each on both of its sides."""

import numpy as np
import pytest

import wavecf
from tests.helpers import codes, exponential, sea, stormy
from tests.remarks.sides import sides

SEA = sea(10, lowest=0.3)


@sides("no-storms", provokes=3, close=2.99)
def test_a_sea_that_never_passes_the_threshold(value, check):
    check(wavecf.storms(stormy([3]), h_crit=value))


@sides("no-long-storms", provokes=24, close=23)
def test_storms_that_are_all_too_short(value, check):
    check(wavecf.storms(stormy([3]), h_crit=2, min_duration=value))


@sides("flagged-peak", provokes=10, close=11)
def test_a_flag_on_one_of_the_ten_highest_peaks(value, check):
    peaks = exponential(120)
    record = stormy(peaks, years=2)
    is_flagged = record["hs_m"] == round(np.sort(peaks)[-value], 3)
    check(wavecf.storms(record.assign(hs_m_doubtful=np.where(is_flagged, 1, np.nan)), h_crit=2))


@sides("storms-at-gaps", provokes=3, close=2)
def test_over_a_quarter_of_the_storms_at_a_gap(value, check):
    record = stormy([3.0] * 8)
    for peak in np.flatnonzero(record["hs_m"] == 3)[:value]:
        record.iloc[peak + 1 : peak + 6] = np.nan
    check(wavecf.storms(record, h_crit=2))


@sides("storms-last-a-season", provokes=21, close=19)
def test_storms_of_over_twenty_days(value, check):
    check(wavecf.storms(stormy([4, 5], hours=24 * value), h_crit=2))


@sides("jonswap-power", provokes=None, close="jonswap")
def test_the_jonswap_law_that_nobody_chose(value, check):
    check(wavecf.storms(stormy([3]), h_crit=2, power_law=value))


@sides("no-storm-model", provokes=19, close=20)
def test_too_few_storms_for_the_peaks_model(value, check):
    check(wavecf.storms(stormy(exponential(value)), h_crit=2))


@sides("no-arena-model", provokes=19, close=20)
def test_too_few_storms_for_arenas_model(value, check):
    check(wavecf.storms(stormy(exponential(value)), h_crit=2, lambda_=1))


@sides("poor-best-lambda", provokes=200, close=400)
def test_storms_that_no_lambda_follows(value, check):
    """The low storms last 400 h, and the high ones this long."""
    peaks = exponential(60)
    check(wavecf.storms(stormy(peaks, years=4, hours=np.where(peaks > 3.5, value, 400)), h_crit=2, method="published"))


@sides("poor-given-lambda", provokes=2, close=1.6)
def test_a_lambda_that_does_not_suit_the_storms(value, check):
    check(wavecf.storms(SEA, lambda_=value))


@sides("lambda-at-limit", provokes="auto", close=4)
def test_a_best_lambda_at_the_end_of_its_range(value, check):
    record = stormy(exponential(60), years=4, hours=100)
    flat_topped = record["hs_m"].rolling(100, center=True, min_periods=1).max() + 0.01 * np.sin(np.arange(len(record)))
    check(wavecf.storms(record.assign(hs_m=flat_topped), h_crit=2, method="published", lambda_=value))


@sides("lambda-not-resampled", provokes="auto", close=0.75)
def test_a_fitted_lambda_that_the_resamples_keep(value, check):
    options = {"method": "published", "base_model": "regression", "ci": True, "resamples": 50}
    check(wavecf.storms(SEA[:15_000], lambda_=value, **options))


@sides("below-storm-threshold", provokes=1.99, close=2)
def test_a_height_below_the_threshold(value, check):
    check(wavecf.storms(stormy([3]), h_crit=2, thresholds=value))


@sides("beyond-model", provokes=30.1, close=29.9)
def test_a_height_beyond_any_sea(value, check):
    check(wavecf.storms(SEA, thresholds=value))


@sides("beyond-arena-model", provokes=0.79, close=2)
def test_a_height_below_the_tails_bound(cli, value, check):
    tail = ("--u", 1.3, "--w", 2, "--h-l", 0.8, "--base", 190)
    check(cli("calc", "eps", *tail, "--thresholds", value, "--format", "json"))


@sides("too-rare-to-tell", provokes=12, close=9)
def test_a_height_rarer_than_25_record_lengths(value, check):
    """One in e^(h − 2.05) of the 200 storms passes h, so that is from 10.6 m up."""
    check(wavecf.storms(stormy(exponential(200), years=4), h_crit=2, thresholds=value))


@sides("model-far-from-observed", provokes=1.6, close=1.3)
def test_a_persistence_over_half_as_long_again_as_the_observed(value, check):
    check(wavecf.storms(SEA, lambda_=value, thresholds=4))


def with_hurricanes(number, **options):
    return wavecf.storms(stormy([*exponential(200, 0.3), *np.linspace(9, 9.2, number)], years=4), h_crit=2, **options)


@sides("more-storms-than-model", provokes=9, close=2)
def test_a_cluster_of_great_storms(value, check):
    check(with_hurricanes(value, thresholds=8.9))


@sides("more-storms-than-arena-model", provokes=3, close=2)
def test_a_cluster_of_great_storms_in_arenas_model(value, check):
    check(with_hurricanes(value, thresholds=8.9, lambda_=1))


@sides("return-period-too-long", provokes=51, close=49)
def test_a_return_period_of_over_25_record_lengths(value, check):
    check(wavecf.extremes(sea(2), return_periods=value))


@sides("return-value-extrapolated", provokes=10.1, close=9.9)
def test_a_return_period_of_over_5_record_lengths(value, check):
    check(wavecf.extremes(sea(2), return_periods=value))


@sides("no-return-value", provokes=0.024, close=0.026)
def test_a_return_period_shorter_than_the_time_between_storms(value, check):
    check(wavecf.extremes(stormy(exponential(40)), h_crit=2, return_periods=value))


@sides("higher-sea-recorded", provokes=18, close=14)
def test_a_recorded_sea_that_the_model_makes_improbable(value, check):
    check(wavecf.extremes(stormy([*exponential(200), value], years=4), h_crit=2, return_periods=4))


@sides("higher-sea-recorded", provokes=99, close=101)
def test_an_improbable_sea_is_told_of_only_beside_a_value_that_it_passes(value, check):
    """A record of 4 years has no value for over 100."""
    check(wavecf.extremes(stormy([*exponential(200), 18], years=4), h_crit=2, return_periods=value))


@sides("pareto-disagrees", provokes=14, close=9)
def test_a_pareto_value_well_above_the_answer(value, check):
    check(wavecf.extremes(stormy([*exponential(200), value], years=4), h_crit=2, return_periods=50))


@sides("design-sea-breaks", provokes=0.61, close=0.59)
def test_a_design_sea_of_over_six_tenths_of_the_depth(value, check):
    height = wavecf.extremes(SEA, return_periods=10)["return_values"].query("method == 'peaks'")["hs_m"].iloc[0]
    check(wavecf.extremes(SEA, return_periods=10, depth=height / value))


@sides("storms-without-direction", provokes=11, close=10)
def test_over_a_quarter_of_the_storms_without_a_direction(value, check):
    record = stormy(exponential(40))
    directions = np.where(np.arange(len(record)) < value * (len(record) // 40), np.nan, 270 + record["hs_m"])
    check(wavecf.extremes(record.assign(wave_direction_deg=directions), h_crit=2, by="sector"))


@sides("contour-period-too-long", provokes=1, close=0.5)
def test_a_contour_far_beyond_the_longest_period(value, check):
    swell = np.exp(value * np.random.default_rng(0).standard_exponential(len(SEA)) / 4)
    check(wavecf.contours(SEA.assign(energy_period_s=SEA["energy_period_s"] * swell), return_periods=200))


@sides("contour-few-years", provokes=8.9, close=9.1)
def test_a_contour_from_under_nine_years(value, check):
    check(wavecf.contours(sea(value), return_periods=1))


@sides("contour-scaled-period", provokes=0.06, close=0.04)
def test_over_a_twentieth_of_a_contours_periods_scaled(value, check):
    record = sea(2)
    is_early = np.arange(len(record)) < value * len(record)
    te = record["energy_period_s"]
    check(wavecf.contours(record.assign(energy_period_s=te.mask(is_early), peak_period_s=te.where(is_early))))


@sides("contour-coarse-period", provokes=0.041, close=0.039)
def test_periods_in_steps_of_over_four_per_cent(value, check):
    record = sea(2)
    stepped = np.exp((np.log(record["energy_period_s"]) / value).round() * value)
    check(wavecf.contours(record.assign(energy_period_s=stepped), return_periods=1))


@pytest.mark.parametrize(("storms", "is_noted"), [(19, True), (20, False)])
def test_too_few_peaks_for_the_pareto_fit_are_only_noted_since_it_is_never_the_answer(storms, is_noted):
    result = wavecf.extremes(stormy(exponential(storms)), h_crit=2)
    assert ("no-pareto-fit" in codes(result, "note")) == is_noted


def with_a_gap(*, rank=1, hours_from_peak=1, gap=30):
    """The sample `hours_from_peak` after one of the highest peaks is the last before a step of `gap` hours.

    If that number is negative, it is the first after such a step.
    """
    record = stormy(exponential(60), years=2)
    peak = record["hs_m"].index[record["hs_m"] == round(np.sort(exponential(60))[-rank], 3)][0]
    edge = record.index.get_loc(peak) + hours_from_peak
    missing = slice(edge + 1, edge + gap) if hours_from_peak >= 0 else slice(edge - gap + 1, edge)
    return record.drop(record.index[missing]), peak


@pytest.mark.parametrize("direction", [1, -1])
@sides("censored-peak", provokes=3, close=4)
def test_a_peak_within_three_hours_of_a_gap(value, check, direction):
    record, peak = with_a_gap(hours_from_peak=direction * value)
    result = wavecf.storms(record, h_crit=2)
    check(result)
    assert list(result["catalogue"].query("censored")["peak_time"]) == ([peak] if check.is_expected else [])


@sides("censored-peak", provokes=7, close=6)
def test_a_peak_at_a_gap_of_over_six_hours(value, check):
    check(wavecf.extremes(with_a_gap(gap=value)[0], h_crit=2))


@sides("censored-peak", provokes=3, close=4)
def test_a_censored_peak_among_the_three_highest(value, check):
    check(wavecf.extremes(with_a_gap(rank=value)[0], h_crit=2))


@sides("censored-peak", provokes=0, close=1)
def test_a_long_step_is_no_gap_where_it_is_the_usual_one(value, check):
    record = sea(10, step_h=12)
    top = record.index.get_loc(record["hs_m"].idxmax())
    check(wavecf.extremes(record.drop(record.index[top + 1 + value])))


@pytest.mark.parametrize("analysis", [wavecf.storms, wavecf.extremes, wavecf.contours, wavecf.compare])
@pytest.mark.parametrize("ending", ["a gap", "the record's end", "a gap that is taken as ice"])
def test_whatever_rests_on_a_return_level_names_the_censored_storm(analysis, ending):
    record = SEA.copy()
    record.loc["1988-11-05 06:00", "hs_m"] = record.loc["1988-11-05 09:00", "hs_m"] = 13.25
    record.loc["1988-11-05 12:00" : None if ending == "the record's end" else "1988-11-20"] = np.nan
    result = analysis(record, missing="calm" if ending == "a gap that is taken as ice" else None)
    assert "13.25 m on 1988-11-05" in next(each.text for each in result.remarks if each.code == "censored-peak")
