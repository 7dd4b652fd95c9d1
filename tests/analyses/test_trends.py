"""Steps and trends, on seas whose years are scaled by known factors."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import signal, stats

import wavecf
from tests.helpers import C, codes, frame, row, said, sea
from wavecf.models.trends import find_trend, step_chance
from wavecf.models.years import YearlyIndex


def scaled(factors, te_factors=1.0):
    """Every year is the same seasonal sea, times its factor."""
    times = pd.date_range("1981", str(1981 + len(factors)), freq="3h", inclusive="left")
    year = times.year - 1981
    hs = np.where(times.month <= 6, 3.0, 1.0) * (1 + 0.1 * (-1) ** np.arange(len(times))) * np.asarray(factors)[year]
    return frame(hs, "1981", "3h", energy_period_s=8 * np.broadcast_to(te_factors, len(factors))[year])


WOBBLE = np.exp(0.01 * np.tile([1, -1], 7))
STEP = WOBBLE * np.repeat([1.0, 1.2], [6, 8])


def test_a_steps_year_and_size_and_the_power_on_either_side():
    result = wavecf.trends(scaled(STEP))
    hs, power = (row(result["trends"], variable=name) for name in ("hs", "power"))
    assert (hs["years"], hs["step_year"], power["step_year"]) == (14, 1987, 1987)
    assert (hs["step"], power["step"]) == pytest.approx((0.2, 0.44), rel=1e-3)
    (warning,) = [remark.text for remark in result.remarks if remark.code == "record-has-step"]
    before = C * 8 * 1.01 * (9 * 181.25 + 184) / 365.25
    assert f"{before:.1f} kW/m before and {1.44 * before:.1f} after" in warning
    assert "start=1987" in warning.replace("'", "")


def test_a_slope_is_a_fraction_a_decade_and_one_wild_year_does_not_move_it():
    factors = 1.05 ** (np.arange(12) / 10)
    factors[-1] *= 2
    assert row(wavecf.trends(scaled(factors))["trends"], variable="hs")["slope_per_decade"] == pytest.approx(
        0.05, rel=1e-3
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_trend_is_that_of_scipy_with_a_wider_interval(seed):
    random = np.random.default_rng(seed)
    years = np.sort(random.choice(np.arange(1950, 2020), random.integers(12, 60), replace=False))
    logs = random.normal(0, 0.002) * (years - 1985) + random.normal(0, 0.05, len(years))
    trend = find_trend(YearlyIndex(years, np.exp(logs), np.ones(len(years)), np.ones(len(years))), 0.9)
    line = stats.theilslopes(logs, years, alpha=0.9)
    assert trend.per_decade == pytest.approx(np.expm1(10 * line.slope))
    assert trend.low < np.expm1(10 * line.low_slope) < np.expm1(10 * line.high_slope) < trend.high
    assert trend.p_value > stats.kendalltau(years, logs, method="asymptotic").pvalue


def test_steady_but_correlated_years_have_a_false_trend_as_often_as_stated():
    """Taken as independent, 11 % of these have p < 0.05, and 17 % an interval that leaves out zero."""
    logs = signal.lfilter([0.05], [1, -0.2], np.random.default_rng(0).standard_normal((4000, 45)))[:, 5:]
    trends = [find_trend(YearlyIndex(np.arange(40), np.exp(each), np.ones(40), np.ones(40)), 0.9) for each in logs]
    assert np.mean([trend.p_value < 0.05 for trend in trends]) == pytest.approx(0.05, abs=0.01)
    assert np.mean([not trend.low < 0 < trend.high for trend in trends]) == pytest.approx(0.1, abs=0.012)


def test_years_that_lack_the_same_season_are_no_step():
    record = scaled(WOBBLE)
    record = record[(record.index.year >= 1987) | (record.index.month >= 5)]
    result = wavecf.trends(record)
    assert result["years"].query("variable == 'hs'")["index"].to_numpy() == pytest.approx(WOBBLE, abs=1e-3)
    assert "record-has-step" not in codes(result)


@pytest.mark.parametrize(
    ("hs", "te", "is_warned"), [(1.04, 1, False), (1.06, 1, True), (1, 1.09, False), (1, 1.11, True)]
)
def test_only_a_step_that_matters_draws_a_warning(hs, te, is_warned):
    record = scaled(WOBBLE * np.repeat([1, hs], [6, 8]), WOBBLE * np.repeat([1, te], [6, 8]))
    assert ("record-has-step" in codes(wavecf.fit(record))) == is_warned


@pytest.mark.parametrize("analysis", ["info", "fit", "power", "scatter", "storms", "windows", "compare"])
def test_each_analysis_warns_once_until_the_earlier_years_are_left_out(analysis):
    function = getattr(wavecf, analysis)
    assert [remark.code for remark in function(scaled(STEP)).remarks].count("record-has-step") == 1
    assert "record-has-step" not in codes(function(scaled(STEP), start=1987))


@pytest.mark.usefixtures("blank_figures")
def test_compare_gives_the_year_and_the_report_a_caveat(cli):
    assert wavecf.compare(scaled(STEP))["compare"]["step_year"][0] == 1987
    scaled(STEP).to_parquet("site.parquet")
    cli("report", "site.parquet", "--no-ci", "-o", "site.html")
    page = Path("site.html").read_text().lower()
    assert page.count("the years before 1987 differ") == 1
    assert page.index("the years before 1987 differ") < page.index("<img")


def test_a_references_step_is_left_out_by_its_own_option():
    reference = scaled(STEP)
    site = reference.loc["1990"] * 0.9
    assert "reference-has-step" in codes(wavecf.extend(site, reference=reference), "warning")
    later = wavecf.extend(site, reference=reference, reference_from=1987)
    assert "reference-has-step" not in codes(later)
    assert later["series"]["time"].min().year == 1987


def test_too_few_years_give_no_figures():
    result = wavecf.trends(sea(7))
    assert result["trends"][["slope_per_decade", "step"]].isna().all(axis=None)
    assert said(result, "needs 8 years")


@pytest.mark.parametrize("years", [9, 25, 70])
def test_the_p_value_is_that_of_a_steady_series_with_memory(years):
    series = signal.lfilter([1], [1, -0.2], np.random.default_rng(years).standard_normal((20_000, years + 8)))[:, 8:]
    residual = [series[:, :k].var(axis=1) * k + series[:, k:].var(axis=1) * (years - k) for k in range(3, years - 2)]
    explained = 1 - np.min(residual, axis=0) / (series.var(axis=1) * years)
    for chance in (0.3, 0.05, 0.01):
        assert step_chance(np.quantile(explained, 1 - chance), years) == pytest.approx(chance, rel=0.2)
