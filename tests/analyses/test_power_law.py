"""The law c Hs^m by which the storm models turn heights into energy."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize

import wavecf
from tests.helpers import C, frame, row, sea


def steepening(record, exponent=0.2):
    """A sea whose power is exactly 6 C Hs^(2 + exponent)."""
    return record.assign(energy_period_s=6 * record["hs_m"] ** exponent)


def law_of(record, **options):
    return wavecf.storms(record, **options)["summary"].loc[0, ["power_coefficient", "power_exponent"]].tolist()


def test_the_law_solves_its_two_equations_over_the_high_seas_by_their_time():
    early, late = sea(1, step_h=1), sea(3, seed=1).loc["1982":]
    record = pd.concat([early.loc["1981"], late.assign(energy_period_s=late["energy_period_s"] + late["hs_m"] / 2)])
    high = record.assign(hours=np.where(record.index.year == 1981, 1, 3)).query("hs_m > 3")
    hs, hours = high["hs_m"], high["hours"]
    energy = hours * C * high["energy_period_s"] * hs**2
    wanted = np.average(np.log(hs), weights=energy)
    exponent = optimize.brentq(lambda m: np.average(np.log(hs), weights=hours * hs**m) - wanted, 1.5, 3)
    assert law_of(record, h_crit=3) == pytest.approx([energy.sum() / (hours * hs**exponent).sum(), exponent])


@pytest.mark.parametrize(("exponent", "expected"), [(-0.6, 1.5), (-0.4, 1.6), (0.9, 2.9), (1.1, 3)])
def test_the_exponent_is_held_in_its_range(exponent, expected):
    record = sea(1, lowest=0.5, scale=1)
    record["energy_period_s"] = 9 * (record["hs_m"] / 2) ** exponent
    assert law_of(record)[1] == pytest.approx(expected)


@pytest.mark.parametrize(("samples", "expected"), [(99, 2.5), (100, 2.2)])
def test_few_high_samples_keep_the_published_exponent(samples, expected):
    high = np.linspace(2.1, 4, samples)
    coefficient, exponent = law_of(steepening(frame([*[1] * 200, *high, 1])), h_crit=2)
    assert exponent == pytest.approx(expected)
    assert (coefficient * high**exponent).sum() == pytest.approx((6 * C * high**2.2).sum())


def test_one_height_tells_no_exponent():
    assert law_of(steepening(frame([1, *[3] * 120, 1])), h_crit=2) == pytest.approx([6 * C * 3**-0.3, 2.5])


def test_k_and_the_jonswap_law_keep_the_published_exponent():
    record = steepening(frame([1, *np.linspace(2.1, 4, 150), 1]))
    storm = record["hs_m"].iloc[1:-1]
    assert wavecf.storms(record, h_crit=2)["summary"]["k"][0] == pytest.approx(
        6 * C * (storm**2.2).sum() / (storm**2.5).sum()
    )
    published = wavecf.storms(record, h_crit=2, power_law="jonswap")["summary"].iloc[0]
    assert (published["power_coefficient"], published["power_exponent"]) == (published["k"], 2.5)


@pytest.mark.parametrize("method", ["peaks", "published", "weighted"])
def test_each_model_gives_the_high_seas_their_mean_power(method):
    """With the exponent 2.5 it would be 12 % too high."""
    record = steepening(sea(20))
    high = row(wavecf.storms(record, thresholds=[5], method=method)["persistence"], threshold_m=5)
    expected = (6 * C * record["hs_m"][record["hs_m"] > 5] ** 2.2).mean()
    assert 1000 * high["model_missed_energy_mwh_per_m"] / high["model_persistence_h"] == pytest.approx(expected, 0.03)


def test_a_sample_with_no_period_takes_the_fitted_law_in_every_command():
    whole = steepening(sea(3, lowest=0.3))
    lacking = whole.assign(energy_period_s=whole["energy_period_s"].where(whole["hs_m"] < 4.5))
    energy = whole["hs_m"] ** 2.2
    expected = wavecf.storms(whole, thresholds=[5])["persistence"]["observed_missed_share"][0]
    assert expected == pytest.approx(energy[whole["hs_m"] > 5].sum() / energy.sum(), rel=0.01)
    assert wavecf.storms(lacking, thresholds=[5])["persistence"]["observed_missed_share"][0] == pytest.approx(expected)
    assert wavecf.compare(lacking, shutdown=5)["compare"]["missed_share"][0] == pytest.approx(expected)


def test_each_resample_has_its_own_law():
    record = sea(8)
    alike = wavecf.storms(steepening(record), ci=True, resamples=50)
    assert alike["summary"].loc[0, ["power_exponent_low", "power_exponent_high"]].tolist() == pytest.approx([2.2, 2.2])
    mixed = wavecf.storms(steepening(record, np.where(record.index.year % 2, 0, 0.4)), ci=True, resamples=50)
    summary = mixed["summary"].iloc[0]
    assert summary["power_exponent_low"] + 0.05 < summary["power_exponent"] < summary["power_exponent_high"] - 0.05

    def log_width(result):
        first = result["persistence"].iloc[0]
        return np.log(first["model_missed_energy_mwh_per_m_high"] / first["model_missed_energy_mwh_per_m_low"])

    assert log_width(mixed) > 1.3 * log_width(alike)
