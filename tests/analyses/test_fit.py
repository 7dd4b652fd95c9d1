import itertools
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import wavecf
from tests.helpers import HEADER, frame, ndbc, ndbc_rows, put, row, said, sea, seasonal_sea


def test_parameters_come_back_from_simulated_seas():
    weibull = row(wavecf.fit(sea(30))["fit"], distribution="weibull")
    assert (weibull["shape"], weibull["scale"], weibull["ks_rank"]) == pytest.approx((1.5, 2, 1), rel=0.03)
    gamma = row(wavecf.fit(frame(np.random.default_rng(0).gamma(4, 0.5, 50_000)))["fit"], distribution="gamma")
    assert (gamma["shape"], gamma["scale"], gamma["aic_rank"]) == pytest.approx((4, 0.5, 1), rel=0.02)


def test_sampling_part_of_a_record_more_often_changes_no_figure():
    slow = sea(1)
    mixed = pd.concat([slow.iloc[:1001].resample("10min").ffill().iloc[:-1], slow.iloc[1000:]])
    figures = ["shape", "scale", "capacity_factor", "capacity_factor_clipped", "relative_power_deviation", "ks"]
    pd.testing.assert_frame_equal(wavecf.fit(mixed)["fit"][figures], wavecf.fit(slow)["fit"][figures])


@settings(max_examples=8)
@given(seed=st.integers(0, 999), files=st.integers(1, 4))
def test_rows_shuffled_repeated_or_split_over_files_change_nothing(seed, files):
    rows, random = ndbc_rows(sea(0.7)["hs_m"], step="3h"), np.random.default_rng(seed)
    jumbled = random.permutation([*rows, *random.choice(rows, 300)])
    sources = [
        put(f"46006h200{n}.txt", HEADER + "".join(part)) for n, part in enumerate(np.array_split(jumbled, files))
    ]
    for analysis in (wavecf.fit, wavecf.storms):
        expected, found = analysis(put("46006.txt", HEADER + "".join(rows))), analysis(sources)
        for name in expected:
            pd.testing.assert_frame_equal(found[name], expected[name], check_exact=True)


def test_calms_count_in_time_but_not_in_the_likelihood():
    heights = sea(0.2)["hs_m"].to_numpy()
    result = wavecf.fit(frame([*heights, *0 * heights]))
    assert row(result["fit"], distribution="gamma")["shape"] == pytest.approx(
        wavecf.fit(frame(heights))["fit"]["shape"][0]
    )
    measured = row(result["fit"], distribution="measured")
    assert measured["calm_share"] == 0.5
    assert measured["relative_deviation"] == pytest.approx(np.sqrt(2 * np.mean(heights**2) / heights.mean() ** 2 - 1))


def test_by_season_puts_december_with_winter():
    record = sea(2)
    table = wavecf.fit(record, by="season", dist="gamma")["fit"]
    assert list(table["season"].unique()) == ["DJF", "MAM", "JJA", "SON"]
    winter = record["hs_m"][record.index.month.isin([12, 1, 2])]
    assert row(table, season="DJF", distribution="measured")["relative_deviation"] == pytest.approx(
        winter.std(ddof=0) / winter.mean()
    )


@pytest.mark.parametrize(
    ("heights", "why"), [([2.0] * 50, "equal"), ([0.0] * 49 + [1], "not calm"), ([1, 2, 3], "has 3")]
)
def test_a_failed_fit_gives_no_figure(heights, why):
    result = wavecf.fit(frame(heights))
    assert result["fit"].loc[:1, "shape":"aic"].isna().all(axis=None)
    assert said(result, why)


def test_warnings_of_short_seasonal_and_coarse_records():
    record = sea(3)
    assert not any("record" in text for text in wavecf.fit(record).warnings)
    assert said(wavecf.fit(record.iloc[:240]), "short")
    assert said(wavecf.fit(record[record.index.month > 2]), "little or nothing for Jan, Feb:")
    assert said(wavecf.fit((record * 2).round() / 2), "steps of 0.5")


def test_selection_is_inclusive():
    record = frame(np.ones(3 * 8760), "2009-01-01")

    def samples(**options):
        return wavecf.info(record, **options)["record"]["wave_samples"][0]

    assert samples(start=2010, end=2010) == 8760
    assert samples(start="2010-02-01", end="2010-02-02") == 48
    assert samples(end="2009-02") == 59 * 24
    assert samples(months="12-1") == 3 * 62 * 24
    with pytest.raises(wavecf.DataError, match="runs from 2009-01-01"):
        samples(start=2020)


def test_a_missing_variable_names_what_there_is():
    with pytest.raises(wavecf.DataError, match=r"no wave height.*it has peak period, mean period, wind speed"):
        wavecf.fit(put("46006.txt", ndbc([99, 99])))


def above(location, family=stats.gamma, shape=2):
    """A year of hourly heights that follow this distribution, with the scale 0.7, as closely as so many can."""
    return np.random.default_rng(0).permutation(family.ppf((np.arange(8760) + 0.5) / 8760, shape, location, 0.7))


@pytest.mark.parametrize(("name", "family"), [("gamma", stats.gamma), ("weibull", stats.weibull_min)])
@pytest.mark.parametrize("calm_hours", [0, 3000])
def test_a_shifted_fit_has_the_measured_figures_of_a_sea_of_its_kind_with_or_without_calms(name, family, calm_hours):
    result = wavecf.fit(frame([*above(0.5, family), *np.zeros(calm_hours)]))
    shifted, measured = result["shifted"].set_index("distribution").loc[name], result["fit"].iloc[-1]
    assert list(shifted[["shape", "scale", "location", "ks_rank"]]) == pytest.approx([2, 0.7, 0.5, 1], rel=0.01)
    figures = slice("relative_deviation", "rated")
    assert list(shifted[figures]) == pytest.approx(list(measured[figures]), rel=0.005)
    assert shifted["ks"] < 0.002 < row(result["fit"], distribution=name)["ks"]
    assert shifted[["aic", "aic_rank"]].isna().all()


def test_the_shifted_table_follows_the_options_and_has_the_columns_of_fit():
    record = sea(6, lowest=0.4).assign(wind_speed_m_s=lambda table: 4 * table["hs_m"])
    result = wavecf.fit(record, dist="weibull", by="season", variable="wind", ci=True, resamples=50)
    table = result["shifted"]
    *common, overall, low, high = result["fit"].columns
    assert list(table.columns) == [*common, "location", "location_low", "location_high", overall, low, high]
    assert list(table["season"] + table["distribution"]) == [f"{each}weibull" for each in ("DJF", "MAM", "JJA", "SON")]
    assert list(table["location"]) == pytest.approx([4 * 0.4] * 4, abs=0.4)
    assert ((table["location_low"] < table["location"]) & (table["location"] < table["location_high"])).all()
    assert list(table["relative_power_deviation"]) == pytest.approx(
        list(result["fit"].query("distribution == 'measured'")["relative_power_deviation"]), rel=0.2
    )


def test_the_terminal_has_the_measured_row_first_and_names_the_closest_fit(cli):
    frame(above(0.5, stats.weibull_min)).to_csv("site.csv")
    shown = cli("fit", "site.csv").out
    figures = shown.partition("─\n")[2].splitlines()
    assert [line[:15].strip() for line in figures[:5]] == [
        "measured",
        "shifted gamma",
        "shifted weibull",
        "gamma",
        "weibull",
    ]
    assert figures[5] == "The closest fit, by KS distance, is the shifted weibull."
    assert (shown.count("Distribution"), max(map(len, shown.splitlines())) <= 80) == (2, True)
    frame(above(0.5, stats.gamma)).to_csv("other.csv")
    assert "is the shifted gamma." in cli("fit", "other.csv").out
    assert "is the shifted gamma in 4 of 4 seasons." in cli("fit", "site.csv", "--by", "season", "--dist", "gamma").out


def test_calc_with_a_location_takes_the_definitions_of_the_measured_row(cli):
    """For an exponential distribution from zero, the rating is ln 10 and the cut-in −ln 0.8."""
    published, from_zero = (
        cli("calc", "gamma", "--shape", 1, *option, "--format", "json").json["gamma"][0]
        for option in ([], ["--location", 0])
    )
    cut_in = -np.log(0.8)
    assert (published["capacity_factor"], published["location"]) == (pytest.approx(2 / 2.34**2), None)
    assert from_zero["capacity_factor"] == pytest.approx(0.8 * (cut_in**2 + 2 * cut_in + 2) / np.log(10) ** 2)
    shifted = cli("calc", "weibull", "--shape", 1, "--scale", 2, "--location", 3, "--format", "json").json["weibull"][0]
    assert (shifted["relative_deviation"], shifted["rated"]) == pytest.approx((2 / 5, 3 + 2 * np.log(10)))


@pytest.mark.parametrize("cut_in", [0, 0.2])
def test_one_generator_for_all_seasons_makes_the_winter_the_best(cut_in):
    hs = seasonal_sea(3)["hs_m"]
    low, rated = np.quantile(hs, [cut_in, 0.9], method="inverted_cdf")
    low = low if cut_in else 0
    output = hs.clip(upper=rated).where(hs > low, 0) ** 2 / rated**2
    result = wavecf.fit(hs, by="season", cut_in=cut_in)
    for season, months in (("DJF", [12, 1, 2]), ("JJA", [6, 7, 8])):
        measured = row(result["fit"], season=season, distribution="measured")
        expected = output[hs.index.month.isin(months)].mean()
        assert measured["capacity_factor_at_overall_rating"] == pytest.approx(expected)
        for table, family in itertools.product(("fit", "shifted"), ("gamma", "weibull")):
            fitted = row(result[table], season=season, distribution=family)
            shaped = stats.gamma if family == "gamma" else stats.weibull_min
            law = shaped(fitted["shape"], fitted.get("location", 0), fitted["scale"])
            expected = law.expect(lambda x: x**2, lb=low, ub=rated) / rated**2 + law.sf(rated)
            assert fitted["capacity_factor_at_overall_rating"] == pytest.approx(expected, rel=1e-5)


def test_the_overall_rating_is_that_of_the_selection_and_counts_calms_and_ice():
    hs = seasonal_sea(2)["hs_m"]
    hs = hs.where(hs > 0.3, 0)[hs.index.month != 2]
    result = wavecf.fit(hs, by="season", months="12-2", ice_months=2)
    measured = row(result["fit"], distribution="measured")
    assert measured["capacity_factor_at_overall_rating"] == pytest.approx(measured["capacity_factor_clipped"])
    shifted = row(result["shifted"], distribution="weibull")
    assert shifted["capacity_factor_at_overall_rating"] == pytest.approx(measured["capacity_factor_clipped"], rel=0.02)


def test_the_overall_rating_leads_the_terminal_under_by_and_is_absent_without(cli):
    seasonal_sea(6).to_csv("site.csv")
    by_season = cli("fit", "site.csv", "--by", "season", "--ci", "--resamples", 50, "--format", "json").json["fit"]
    winter = by_season[2]
    name = "capacity_factor_at_overall_rating"
    assert list(winter)[-3:] == [name, f"{name}_low", f"{name}_high"]
    assert winter[f"{name}_low"] < winter[name] < winter[f"{name}_high"]
    shown = cli("fit", "site.csv", "--by", "season").out
    assert re.search(rf"DJF +measured +{100 * winter[name]:.1f} ", shown)
    assert "Size a machine" not in shown
    assert name not in wavecf.fit("site.csv")["fit"]
    assert "idle below its cut-in" in cli("fit", "site.csv").out
    assert "idle below its cut-in" not in cli("fit", "site.csv", "--cut-in", 0).out
