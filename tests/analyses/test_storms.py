import itertools

import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import SAMPLE, C, frame, row, said, sea, seasonal_sea

K = 1025 * 9.80665**1.5 * 1.12 * 10.4 / (64 * np.pi) / 1000


def two_runs(apart):
    return frame([1, 3, 4, *[1] * apart, 3.1, 1])


def test_runs_twelve_hours_apart_are_one_storm_and_thirteen_two():
    (one,) = wavecf.storms(two_runs(12), h_crit=2)["catalogue"].to_dict("records")
    assert (one["duration_h"], one["peak_hs_m"], one["incomplete"]) == (15, 4, False)
    assert [time.hour for time in (one["start"], one["peak_time"], one["end"])] == [1, 2, 16]
    assert one["energy_mwh_per_m"] == pytest.approx(K * (3**2.5 + 4**2.5 + 12 + 3.1**2.5) / 1000)
    assert list(wavecf.storms(two_runs(13), h_crit=2)["catalogue"]["duration_h"]) == [2, 1]
    assert list(wavecf.storms(two_runs(13), h_crit=2, min_duration=2)["catalogue"]["duration_h"]) == [2]


def test_observed_figures_of_a_worked_case():
    table = wavecf.storms(two_runs(13), h_crit=2, thresholds=[1.5, 2.5, 3.1, 5])["persistence"]
    assert list(table["observed_persistence_h"]) == pytest.approx([np.nan, 1.5, 1, np.nan], nan_ok=True)
    low, above = row(table, threshold_m=2.5), 3**2.5 + 4**2.5 + 3.1**2.5
    assert low["observed_missed_energy_mwh_per_m"] == pytest.approx(K * above / 2 / 1000)
    assert low["observed_downtime_h_per_year"] == pytest.approx(3 / 18 * 8766)
    assert low["observed_missed_share"] == pytest.approx(above / (above + 15))
    assert low["few_storms"]


def test_a_gap_is_neither_storm_nor_calm():
    record = pd.concat([frame([1, 1, 3, 3]), frame([3, 1, 1, 1], "2010-06-01")])
    result = wavecf.storms(record, h_crit=2, thresholds=[2])
    assert list(result["catalogue"]["duration_h"]) == [2, 1]
    assert result["catalogue"]["incomplete"].all()
    assert result["summary"]["storms_per_year"][0] == pytest.approx(2 / 8 * 8766)


def test_the_site_law_uses_each_samples_own_power():
    record = sea(3)
    record["energy_period_s"] = 5 * np.sqrt(record["hs_m"])
    site, jonswap = (wavecf.storms(record, power_law=law, thresholds=[4]) for law in (None, "jonswap"))
    assert (site["summary"]["k"][0], jonswap["summary"]["k"][0]) == pytest.approx((5 * C, K))
    for column in ("observed_missed_energy_mwh_per_m", "model_missed_energy_mwh_per_m"):
        assert site["persistence"][column][0] / jonswap["persistence"][column][0] == pytest.approx(5 * C / K)
    with pytest.raises(wavecf.DataError, match="no wave period"):
        wavecf.storms(record["hs_m"], power_law="site")


@pytest.mark.parametrize("heights", [[1.0] * 100, [2.0]])
def test_no_storms(heights):
    result = wavecf.storms(frame(heights))
    assert result["summary"]["storms"][0] == 0
    assert result["catalogue"].empty
    assert said(result, "no storms")


def test_too_few_storms_give_observations_and_no_model():
    result = wavecf.storms(sea(0.1))
    assert result["summary"]["lambda"][0] == 0.75
    assert result["persistence"].filter(regex="model|return").isna().all(axis=None)
    assert result["persistence"]["observed_persistence_h"].notna().all()
    assert said(result, "λ is taken as 0.75")


def test_the_published_fit_recovers_the_samples_law():
    summary = wavecf.storms(SAMPLE, method="published")["summary"].iloc[0]
    heights = np.array([5, 7, 9])
    fitted = ((heights - summary["h_l_m"]) / summary["w_m"]) ** summary["u"]
    assert fitted == pytest.approx(((heights - 0.8) / 2.12) ** 1.315, rel=0.02)


@pytest.mark.parametrize(("method", "emphasis"), [("weighted", 1), ("published", 0)])
@pytest.mark.parametrize("base_model", ["mean", "regression"])
def test_auto_takes_the_lambda_whose_persistence_is_nearest_the_observed(method, emphasis, base_model):
    record, options = sea(10), {"method": method, "base_model": base_model}
    result = wavecf.storms(record, **options)
    summary, tenth_peak = result["summary"].iloc[0], result["catalogue"]["peak_hs_m"].nlargest(10).iloc[-1]

    def error(lambda_):
        levels = np.linspace(summary["h_crit_m"], tenth_peak - 1e-6, 40)
        table = wavecf.storms(record, lambda_=lambda_, thresholds=levels, **options)["persistence"]
        relative = (table["model_persistence_h"] / table["observed_persistence_h"] - 1).abs()
        return np.average(relative, weights=table["storms"] ** emphasis)

    best = error(summary["lambda"])
    assert summary["persistence_error"] == pytest.approx(best) == result["calibration"]["persistence_error"].min()
    assert best < min(error(summary["lambda"] + step) for step in (-0.1, -0.01, 0.01, 0.1))


def test_the_models_downtime_is_that_of_the_simulated_law():
    downtime = wavecf.storms(sea(30, step_h=1), thresholds=[4, 5, 6])["persistence"]["model_downtime_h_per_year"]
    assert list(downtime) == pytest.approx(8766 * np.exp(-((np.array([4, 5, 6]) / 2) ** 1.5)), rel=0.12)


def test_storms_that_are_triangles_have_no_error_at_lambda_one():
    minutes = np.arange(-2400, 2400, 2)
    heights = np.concatenate([np.maximum(peak * (1 - np.abs(minutes) / 1200), 0.01) for peak in (5, 6, 7)])
    errors = row(wavecf.storms(frame(heights, step="2min"), h_crit=1)["calibration"], **{"lambda": 1})
    assert errors["mean_base_h"] == pytest.approx(40, rel=0.005)
    assert [value for name, value in errors.items() if "error" in name and "persistence" not in name] == pytest.approx(
        [0] * 7, abs=0.01
    )


def test_calc_eps_repeats_the_model_columns(cli):
    result = wavecf.storms(sea(5), method="published", power_law="jonswap", thresholds=[5])
    names = {"--u": "u", "--w": "w_m", "--h-l": "h_l_m", "--base": "mean_base_h", "--lambda": "lambda"}
    words = [word for flag, name in names.items() for word in (flag, result["summary"][name][0])]
    (found,) = cli("calc", "eps", *words, "--thresholds", "5", "--format", "json").json["persistence"]
    assert found == pytest.approx(result["persistence"][list(found)].iloc[0].to_dict())


@pytest.mark.parametrize(
    ("words", "method", "title"),
    [
        ("", "peaks", "the peaks model"),
        ("--lambda 0.75", "published", "Arena's model (published)"),
        ("--lambda 0.75 --method weighted", "weighted", "Arena's model (weighted)"),
        ("--lambda 0.75 --method peaks", "peaks", "the peaks model"),
    ],
)
def test_the_model_follows_the_options_and_the_papers_parameters_stay(cli, words, method, title):
    record = sea(2).to_csv()
    (summary,) = cli("storms", *words.split(), "--format", "json", stdin=record).json["summary"]
    assert (summary["method"], summary["u"] is None, summary["c0"] is None) == (method, False, method != "peaks")
    assert cli("storms", *words.split(), stdin=record).out.splitlines()[0].endswith(title)


def test_k_gives_the_energy_of_the_storms_and_not_of_all_seas():
    hs = np.tile([1.0] * 20 + [2.25] * 4, 30)
    record = frame(hs, energy_period_s=np.where(hs > 2, 12.0, 4.0))
    assert wavecf.storms(record, h_crit=2)["summary"]["k"][0] == pytest.approx(C * 12 / np.sqrt(2.25))


@pytest.mark.parametrize("options", [[], ["--lambda", "0.75"]])
def test_the_terminal_opens_with_the_persistence_and_ends_with_the_parameters(cli, options):
    sea(10).to_csv("site.csv")
    lines = cli("storms", "site.csv", *options).out.splitlines()
    first = cli("storms", "site.csv", *options, "--format", "json").json["persistence"][0]
    figures = [f"{first['observed_persistence_h']:.1f}", f"{first['model_persistence_h']:.1f}"]
    assert lines[5].split()[2:4] == figures
    last_title = [title for blank, title in itertools.pairwise(lines) if not blank][-1]
    assert (last_title, len(lines) <= 42, max(map(len, lines)) <= 80) == ("Parameters", True, True)


@pytest.mark.parametrize("seed", range(4))
def test_the_models_downtime_falls_with_height(seed):
    table = wavecf.storms(seasonal_sea(4, seed), thresholds=np.arange(3.5, 16, 0.05))["persistence"]
    assert (table["model_downtime_h_per_year"].diff().dropna() < 0).all()


def test_each_storm_has_a_row_for_each_height_that_it_exceeds():
    table = wavecf.storms(two_runs(13), h_crit=2, thresholds=[1.5, 2.5, 3.1, 5])["per_storm"]
    rows = list(zip(table["peak_time"].dt.hour, table["peak_hs_m"], table["threshold_m"], strict=True))
    assert rows == [(2, 4, 1.5), (2, 4, 2.5), (2, 4, 3.1), (16, 3.1, 1.5), (16, 3.1, 2.5)]
    assert table.query("threshold_m < 2").iloc[:, -4:].isna().all(axis=None)
    table = table.query("threshold_m > 2")
    assert list(table["observed_downtime_h"]) == [2, 1, 1]
    expected = K * np.array([3**2.5 + 4**2.5, 4**2.5, 3.1**2.5]) / 1000
    assert list(table["observed_missed_energy_mwh_per_m"]) == pytest.approx(expected)


@pytest.mark.parametrize("lambda_", [0.75, 2])
def test_a_storm_that_is_shaped_as_its_equivalent_has_that_ones_downtime_and_missed_energy(lambda_):
    heights = 8 * (1 - np.abs(np.linspace(-1, 1, 4801)[1:-1]) ** lambda_)
    record = frame(heights, step="min", energy_period_s=8 * heights**0.2)
    table = wavecf.storms(record, h_crit=2, lambda_=lambda_, thresholds=[4, 6])["per_storm"]
    assert list(table["eps_downtime_h"]) == pytest.approx(80 * np.array([0.5, 0.25]) ** (1 / lambda_), rel=0.005)
    expected = [8 * C * (heights[heights > level] ** 2.2).sum() / 60 / 1000 for level in (4, 6)]
    assert list(table["eps_missed_energy_mwh_per_m"]) == pytest.approx(expected, rel=0.005)


def test_the_single_storms_add_up_to_the_observed_means():
    result = wavecf.storms(sea(3), thresholds=[4, 5])
    means = result["per_storm"].groupby("threshold_m")[["observed_downtime_h", "observed_missed_energy_mwh_per_m"]]
    expected = result["persistence"][["observed_persistence_h", "observed_missed_energy_mwh_per_m"]]
    assert means.mean().to_numpy() == pytest.approx(expected.to_numpy())
