import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, stats

import wavecf
from tests.helpers import C, frame, put, row, said, sea

G = 9.80665


def measured(record, **options):
    return wavecf.power(record, **options)["estimates"].iloc[0, 2]


def test_each_method_against_its_formula():
    record = sea(1)
    h, t = record["hs_m"].to_numpy(), record["energy_period_s"].to_numpy()
    big_h, big_t, var_h, var_t, cov = h.mean(), t.mean(), h.var(), t.var(), np.cov(t, h, ddof=0)[0, 1]
    law_h, law_t = (stats.weibull_min(*stats.weibull_min.fit(x, floc=0)) for x in (h, t))
    second = big_t * big_h**2 + big_t * var_h + 2 * big_h * cov
    second_square = (
        big_t**2 * big_h**4 + big_h**4 * var_t + 8 * big_t * big_h**3 * cov + 6 * (big_t * big_h) ** 2 * var_h
    )
    at_means = big_t * big_h**2
    moments = {
        "measured": ((t * h**2).mean(), (t**2 * h**4).mean()),
        "mean_values": (at_means, at_means**2 + big_h**4 * var_t + 4 * (big_t * big_h) ** 2 * var_h),
        "classical": (big_t * (h**2).mean(), (t**2).mean() * (h**4).mean()),
        "weibull": (law_t.mean() * law_h.moment(2), law_t.moment(2) * law_h.moment(4)),
        "second_order": (second, second_square),
        "perturbation": ((t * h**2).mean(), (t**2 * h**4).mean()),
    }
    result = wavecf.power(record)
    assert list(result["estimates"]["method"]) == list(moments)
    for method, (mean, square) in moments.items():
        found = row(result["estimates"], method=method)
        assert (found["mean_kw_per_m"], found["std_kw_per_m"]) == pytest.approx(
            (C * mean, C * np.sqrt(square - mean**2)), rel=2e-4
        )
        assert found["mean_error"] == pytest.approx(mean / moments["measured"][0] - 1, abs=2e-4)
    expected = [at_means, big_t * var_h, 2 * big_h * cov, ((t - big_t) * (h - big_h) ** 2).mean()]
    assert list(result["terms"].query("moment == 'mean'")["value"]) == pytest.approx(C * np.array(expected))


@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(1, 900), st.integers(55, 200)), min_size=2, max_size=30))
def test_the_full_expansion_is_exact(pairs):
    h, t = (np.array(pairs) / [100, 10]).T
    terms = wavecf.power(frame(h, energy_period_s=t))["terms"].groupby("moment")["value"].sum()
    assert list(terms) == pytest.approx([np.mean(C * t * h**2), np.mean((C * t * h**2) ** 2)])


def test_auto_takes_te_then_both_periods_then_dpd_then_apd_by_the_records_own_ratio():
    none = np.nan
    record = frame(
        [2] * 100,
        energy_period_s=[8.6] * 20 + [none] * 80,
        peak_period_s=[20] * 20 + [10] * 30 + [none] * 50,
        mean_period_s=[6] * 50 + [3] * 50,
    )
    assert list(wavecf.power(record)["periods"]["time_share"]) == [0.2, 0.3, 0.5]
    assert measured(record, peak_ratio=0.86) == pytest.approx(C * 4 * (8.6 + 4.3) / 2)
    both = 1.11 * 6**0.7 * 10**0.3
    assert measured(record) == pytest.approx(C * 4 * (0.2 * 8.6 + 0.3 * both) * 1.5)
    assert measured(record[["hs_m", "peak_period_s"]].iloc[20:50]) == pytest.approx(C * 4 * 8.6)
    assert measured(record, period="apd") == pytest.approx(C * 4 * 4.5)
    assert measured(record[["hs_m", "mean_period_s"]]) == pytest.approx(C * 4 * 4.5 * 1.25)
    assert said(wavecf.power(record, period="te"), "80% of the time with wave heights has no period")


def test_tm01_has_its_own_law():
    record = frame([2, 2], peak_period_s=12.0, tm01_s=8.0)
    assert measured(record) == pytest.approx(C * 4 * 1.075 * 8**0.79 * 12**0.21)


@pytest.mark.parametrize(("days", "factor", "exponent"), [(29, 1.11, 0.7), (30, 1.2, 0.5)])
def test_thirty_days_with_te_give_the_record_its_own_law(days, factor, exponent):
    tm, tp = np.random.default_rng(0).uniform([5, 9], [8, 15], (2000, 2)).T
    known = np.arange(2000) < 24 * days
    te = np.where(known, 1.2 * np.sqrt(tm * tp), np.nan)
    record = frame(np.ones(2000), energy_period_s=te, mean_period_s=tm, peak_period_s=tp)
    assert measured(record) == pytest.approx(
        C * np.where(known, te, factor * tm**exponent * tp ** (1 - exponent)).mean()
    )


@pytest.mark.parametrize("factor", [0.8, 1.03])
def test_power_follows_heights_that_were_changed_beside_their_spectra(factor):
    spectral = np.linspace(1, 3, 100)
    result = wavecf.power(frame(factor * spectral, spectral_hs_m=spectral, energy_period_s=9.0))
    assert result["estimates"]["mean_kw_per_m"][0] == pytest.approx(C * 9 * np.mean((factor * spectral) ** 2))
    assert any("spectral_hs_m" in text for text in result.warnings)


def test_heights_that_are_only_rounded_leave_the_power_to_the_spectra():
    spectral = np.linspace(1, 3, 100)
    result = wavecf.power(frame(spectral.round(1), spectral_hs_m=spectral, energy_period_s=9.0))
    assert result["estimates"]["mean_kw_per_m"][0] == pytest.approx(C * 9 * np.mean(spectral**2))
    assert not said(result, "spectral_hs_m")


def test_waves_that_would_break_are_warned_of():
    record = frame([2, 3.1], energy_period_s=10.0)
    assert [said(wavecf.power(record, depth=depth), "waves break") for depth in (5, 6)] == [True, False]


def test_calms_count_as_no_power_but_not_from_years_without_periods():
    with_periods = frame([2, 0] * 10, energy_period_s=[10, np.nan] * 10)
    assert measured(pd.concat([with_periods, frame([2, 0] * 10, "2011-01-01")])) == pytest.approx(C * 40 / 2)


def test_a_period_of_unknown_kind_is_not_guessed():
    source = put("site.csv", "time,wave height,wave period\n2020-01-01,2,10\n2020-01-02,2,10\n")
    with pytest.raises(wavecf.DataError, match="column='te=wave period'"):
        wavecf.power(source)
    with pytest.raises(wavecf.DataError, match="'Période' or 'Tm' might be one"):
        wavecf.power(put("b.csv", "time,hs,Tm,temp,Période\n2020-01-01,2,7,10,8\n"))
    assert measured(wavecf.read(source, column=["te=wave_period"])) == pytest.approx(C * 40)


def test_a_period_that_was_not_read_is_named_beside_the_peak_period():
    source = put("site.csv", "time,hs,Tp,Mean Period\n2020-01-01,2,10,7\n2020-01-02,2,10,7\n")
    assert "'Mean Period' might be one; say which kind it is: `column='tz=" in " ".join(wavecf.power(source).notes)
    told = wavecf.read(source, column=["tz=Mean_Period"])
    assert measured(told) == pytest.approx(C * 4 * 1.11 * 7**0.7 * 10**0.3)
    assert "might be" not in " ".join(wavecf.power(told).notes)


@pytest.mark.parametrize("depth", [0.1, 3, 30, 5000])
def test_finite_depth_against_the_slope_of_the_dispersion_relation(depth):
    def omega(k):
        return np.sqrt(G * k * np.tanh(k * depth))

    k = optimize.brentq(lambda k: omega(k) - 2 * np.pi / 10, 1e-6, 100, xtol=1e-14)
    group_velocity = (omega(k * 1.0001) - omega(k * 0.9999)) / (0.0002 * k)
    found = measured(frame([2, 2], energy_period_s=10.0), depth=depth)
    assert found == pytest.approx(1.025 * G * 4 / 16 * group_velocity, rel=1e-6)
    if depth in (0.1, 5000):
        assert found == pytest.approx(C * 40 if depth > 1 else 1.025 * G * 4 / 16 * np.sqrt(G * depth), rel=3e-3)


def test_the_deep_water_form_in_shallow_water_is_warned_of():
    result = wavecf.power(frame([2, 2], energy_period_s=10.0), depth=30, deep_water=True)
    assert result["estimates"]["mean_kw_per_m"][0] == pytest.approx(C * 40)
    assert said(result, "under half a wavelength")


def test_annual_figures_and_indices_of_a_sea_with_a_rough_january():
    record = frame(np.ones(1461 * 8), "2009-01-01", "3h", energy_period_s=10.0)
    record.loc[record.index.month == 1, "hs_m"] = 2
    uneven = record[(record.index.month != 1) | (record.index.year > 2009)]
    annual = 1 + 3 * 31 / 365.25
    result = wavecf.power(uneven)
    assert result["summary"]["annual_energy_mwh_per_m"][0] == pytest.approx(C * 10 * annual * 8.766)
    assert measured(uneven) == pytest.approx(C * 10 * (1 + 3 * 93 / 1430))
    indices = result["variability"].iloc[0]
    assert (indices["monthly_index"], indices["seasonal_index"]) == pytest.approx((3 / annual, 3 * 31 / 90.25 / annual))
    assert indices["year_to_year_index"] == pytest.approx(0, abs=1e-9)
    by_month = wavecf.power(uneven, by="month")["summary"]
    assert by_month["annual_energy_mwh_per_m"].sum() == pytest.approx(C * 10 * annual * 8.766)

    assert said(wavecf.power(uneven, by="year"), "cover only the others: 2009")

    without = wavecf.power(record[record.index.month != 1])
    assert said(without, "cover only the other months")
    assert np.isnan(without["variability"]["monthly_index"][0])


def test_wind_and_current():
    record = frame([1, 1], wind_speed_m_s=[4.0, 8.0], current_speed_m_s=[1.0, 2.0])
    assert measured(record, variable="wind") == pytest.approx(0.5 * 1.225 * 288)
    assert measured(record, variable="wind", anemometer_height=5, hub_height=100) == pytest.approx(
        176.4 * 20 ** (3 * 0.14)
    )
    betz = wavecf.power(record, variable="current")["summary"]["betz_limit_w_per_m2"][0]
    assert betz == pytest.approx(0.5 * 1025 * 4.5 * 16 / 27)
    with pytest.raises(wavecf.OptionError, match="needs `anemometer_height`"):
        wavecf.power(record, variable="wind", hub_height=100)


def test_wind_is_cubed_in_fit_too():
    speeds = 8 * np.random.default_rng(0).weibull(3, 40_000)
    fitted = row(wavecf.fit(frame(speeds, wind_speed_m_s=speeds), variable="wind")["fit"], distribution="weibull")
    assert fitted["relative_power_deviation"] == pytest.approx(1, rel=0.02)  # X³ is then exponential


def test_a_depth_bin_is_chosen_by_option():
    record = frame([1, 1], current_01_speed_m_s=1.0, current_02_speed_m_s=2.0)
    assert (measured(record, variable="current"), measured(record, variable="current", bin=2)) == (512.5, 4100)
    with pytest.raises(wavecf.DataError, match="it has bins 1, 2"):
        wavecf.power(record, variable="current", bin=3)


def test_calc_wave_and_stream(cli):
    def calc(kind, *words):
        return cli("calc", kind, *words, "--format", "json").json[kind][0]

    wave, length = calc("wave", "--height", 2, "--period", 8, "--below", 10), G * 64 / (2 * np.pi)
    assert wave["power_kw_per_m"] == pytest.approx(1.025 * G**2 * 4 * 8 / (32 * np.pi))
    assert (wave["wavelength_m"], wave["orbit_radius_m"]) == pytest.approx((length, np.exp(-20 * np.pi / length)))
    assert calc("wave", "--height", 2, "--period", 8, "--depth", 60)["deep_water"] is True
    at_the_bed = calc("wave", "--height", 2, "--period", 8, "--depth", 20, "--below", 20)
    assert (at_the_bed["deep_water"], at_the_bed["vertical_orbit_radius_m"]) == (False, 0)
    assert at_the_bed["orbit_radius_m"] == pytest.approx(1 / np.sinh(40 * np.pi / at_the_bed["wavelength_m"]))
    assert calc("wave", "--hs", 3, "--tp", 10)["power_kw_per_m"] == pytest.approx(C * 9 * 8.6)
    assert calc("stream", "--speed", 3, "--area", 10)["betz_limit_kw"] == pytest.approx(82)


def test_a_ratio_of_periods_is_weighted_by_energy_so_that_the_power_is_unbiased():
    """Te is 1.1 Tz in calm seas and 1.5 Tz in rough ones. The second day repeats the first, without Te."""
    hs, tz = np.tile([1.0, 2.4], 24), np.full(48, 6.0)
    te = tz * np.tile([1.1, 1.5], 24)
    record = frame(hs, mean_period_s=tz, energy_period_s=np.where(np.arange(48) < 24, te, np.nan))
    assert row(wavecf.power(record)["estimates"], method="measured")["mean_kw_per_m"] == pytest.approx(
        C * np.mean(te * hs**2)
    )


def test_the_year_to_year_index_is_a_sample_deviation_over_the_mean():
    record = frame(np.repeat([1.0, 2, 3], 8760), "2001-01-01", energy_period_s=8.0)
    expected = np.sqrt(((1 - 14 / 3) ** 2 + (4 - 14 / 3) ** 2 + (9 - 14 / 3) ** 2) / 2) / (14 / 3)
    assert wavecf.power(record)["variability"]["year_to_year_index"][0] == pytest.approx(expected)
