"""P values, costs and an extension's error. The device gives 100 kW at 1 m and 200 kW at 2 m, so energy goes as Hs."""

import math
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import wavecf
from tests.helpers import MATRIX, codes, frame, put, row, sea

LINEAR = pd.DataFrame([[0, 0], [400, 400]], pd.Index([0, 4], name="Hs (m)"), pd.Index([2, 20], name="Te (s), kW"))
DEVICE = {"matrix": LINEAR, "interpolate": True}
COSTS = {"capex": 4e6, "opex": 1e5, "fcr": 0.1}
HEIGHTS = np.array([1.0, 1.2, 0.8, 1.4])
P50 = 100 * HEIGHTS.mean() * 8.766
S = math.sqrt((3 * np.log(HEIGHTS).var(ddof=1) + 3 * 0.11**2) / 6)


def years(heights=HEIGHTS, **periods):
    times = pd.date_range("2001", str(2001 + len(heights)), freq="3h", inclusive="left")
    return frame(np.asarray(heights)[times.year - 2001], "2001", "3h", **(periods or {"energy_period_s": 8.0}))


def test_the_levels_against_the_formula():
    result = wavecf.device_yield(years(), life=15, losses=0.1, uncertainty=["matrix=0.08", "wake=0.02"], **DEVICE)
    for level in result["exceedance"].itertuples():
        sigma = math.hypot(S / 2, S / math.sqrt(level.horizon_y), 0.06, 0.08, 0.02)
        assert level.energy_mwh == pytest.approx(
            0.9 * P50 * math.exp(-stats.norm.ppf(level.probability) * sigma), rel=1e-3
        )
    assert list(result["exceedance"]["horizon_y"]) == [1, 1, 1, 15, 15, 15]
    assert row(result["uncertainty"], horizon_y=15, term="years_to_come")["sigma"] == pytest.approx(
        S / 15**0.5, rel=1e-3
    )
    assert list(result["years"]["energy_mwh"]) == pytest.approx(90 * HEIGHTS * 8.766, rel=1e-3)
    assert result["months"]["energy_mwh"].sum() == pytest.approx(0.9 * P50, rel=1e-3)


def test_one_year_takes_the_usual_deviation():
    budget = wavecf.device_yield(years([1.0]), **DEVICE)["uncertainty"]
    assert row(budget, horizon_y=1, term="record_length")["sigma"] == pytest.approx(0.11, rel=1e-3)


def test_a_year_counts_by_the_energy_that_its_times_usually_hold_and_not_by_its_hours():
    record = years([1.0] * 4)
    record.loc[record.index.month <= 3, "hs_m"] = 3.0  # a quarter of the time, and half of the energy
    year, month = record.index.year, record.index.month
    gappy = record[~((year == 2002) & (month <= 2)) & ~((year == 2003) & (month >= 9))]
    assert list(wavecf.device_yield(gappy, **DEVICE)["years"]["energy_mwh"].isna()) == [False, True, False, False]


@pytest.mark.parametrize(
    ("periods", "sigma"),
    [
        ({"energy_period_s": 8.0}, 0),
        ({"peak_period_s": 9.0, "mean_period_s": 6.0}, 0.03),
        ({"peak_period_s": 9.0}, 0.07),
    ],
)
def test_the_periods_term(periods, sigma):
    budget = wavecf.device_yield(years(**periods), **DEVICE)["uncertainty"]
    assert row(budget, horizon_y=1, term="period")["sigma"] == pytest.approx(sigma)


def test_each_shutdown_height_has_its_own_levels_and_cost():
    result = wavecf.device_yield(years(), shutdown=[1.3, 3], **DEVICE, **COSTS)
    assert row(result["exceedance"], shutdown_m=1.3, horizon_y=1, probability=0.5)["energy_mwh"] == pytest.approx(
        75 * 8.766, rel=2e-3
    )
    p90 = row(result["exceedance"], shutdown_m=3, horizon_y=20, probability=0.9)["energy_mwh"]
    assert list(result["cost"].query("shutdown_m == 3")["lcoe_per_mwh"]) == pytest.approx(
        [5e5 / P50, 5e5 / p90], rel=1e-3
    )


def test_sandias_reference_model_costs_760_dollars_a_mwh():
    """For one of its hundred devices, which each give 700.74 MWh a year."""
    costs = {"capex": 389.79e4, "opex": 9.359e4, "fcr": 0.11258}
    result = wavecf.device_yield(years([700.74 / 876.6]), **DEVICE, **costs)
    assert row(result["cost"], probability=0.5)["lcoe_per_mwh"] == pytest.approx(760, abs=0.5)


def test_compare_ranks_the_cheapest_first():
    sites = [years().assign(station="poor"), years(2 * HEIGHTS).assign(station="rich")]
    table = wavecf.compare(sites, sort="lcoe_per_mwh", **DEVICE, **COSTS)["compare"]
    assert list(table["station"]) == ["rich", "poor"]
    sigma = math.hypot(S / 2, S / math.sqrt(20), 0.06)
    assert table["p90_energy_mwh"][1] == pytest.approx(P50 * math.exp(-1.2816 * sigma), rel=1e-3)
    assert table["lcoe_per_mwh"][1] == pytest.approx(5e5 / P50, rel=1e-3)


def test_a_record_that_lacks_months_has_no_levels_and_no_cost():
    result = wavecf.device_yield(years().loc[:"2001-09"], **DEVICE, **COSTS)
    assert result["exceedance"]["energy_mwh"].isna().all()
    assert result["cost"]["lcoe_per_mwh"].isna().all()
    assert "no-exceedance-levels" in codes(result, "warning")


def test_what_the_levels_leave_out_is_said():
    result = wavecf.device_yield(years(), exceedance=[0.99], **DEVICE)
    assert {"uncertainties-left-out", "exceedance-too-sure"} <= codes(result)
    assert "exceedance-too-sure" not in codes(wavecf.device_yield(years(), exceedance=[0.95], **DEVICE))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"capex": 1e6, "fcr": 0.1}, "assumes none; add `opex`"),
        (COSTS | {"fcr": 10.8}, "fcr"),
        (COSTS | {"opex": -1}, "opex"),
        (COSTS | {"months": "1-3"}, "whole year"),
        (COSTS | {"matrix": None}, "power matrix"),
        ({"uncertainty": ["matrix=10"]}, "a fraction under 1"),
        ({"uncertainty": ["a=0.1", "a=0.2"]}, "once for each name"),
        ({"uncertainty": {"period": 0.1}}, "none of"),
        ({"sort": "lcoe_per_mwh"}, "needs `matrix`, `capex`"),
    ],
)
def test_bad_or_partial_costs_are_refused(options, cause):
    with pytest.raises(wavecf.OptionError, match=cause):
        wavecf.compare(years(), **(DEVICE | options))


REFERENCE = sea(8)
_MONTHLY = np.random.default_rng(1).uniform(0.6, 1.4, 12)
SITE = REFERENCE.loc["1983"].assign(hs_m=lambda site: site["hs_m"] * _MONTHLY[site.index.month - 1] + 0.5)


@pytest.mark.parametrize(("last_month", "shortness"), [(12, 0), (3, 1 - 90 / 365)])
def test_the_extensions_error_has_a_jackknife_five_per_cent_the_shortness_and_the_bias(last_month, shortness):
    site = SITE[SITE.index.month <= last_month]
    site = site.assign(energy_period_s=20 - site["hs_m"])  # so the series' power is too high

    def corrected(part):
        own = REFERENCE.loc[part.index]
        return (REFERENCE - own.mean()) * part.std() / own.std() + part.mean()

    def power(table):
        return (table["hs_m"] ** 2 * table["energy_period_s"]).mean()

    logs = np.log([power(corrected(site[site.index.month != month])) for month in range(1, last_month + 1)])
    jackknife, bias = math.sqrt((last_month - 1) * logs.var()), power(corrected(site).loc[site.index]) / power(site) - 1
    assert min(jackknife, bias) > 0.06
    error = wavecf.extend(site, reference=REFERENCE)["summary"]["extension_error"][0]
    assert error == pytest.approx(math.hypot(jackknife, 0.05, 0.17 * shortness, bias), rel=1e-4)


def test_the_error_the_caveats_and_the_depth_travel_through_a_file_a_pipe_and_the_store(cli):
    site = SITE.loc[:"1983-05"].rename(columns={"energy_period_s": "peak_period_s"})
    site.assign(water_depth=30, lat=50, lon=-9).to_csv("site.csv")
    REFERENCE.to_csv("long.csv")
    extend = ("extend", "site.csv", "--reference", "long.csv")
    error = cli(*extend, "--format", "json").json["summary"][0]["extension_error"]
    cli(*extend, "-o", "series.parquet")
    cli("ingest", "series.parquet")
    piped = put("piped.csv", cli("export", stdin=cli(*extend, "--format", "csv").out).out)
    for source in ("series.parquet", "site-extended", piped):
        result = wavecf.device_yield(source, matrix=MATRIX)
        budget = result["uncertainty"].query("horizon_y == 1").set_index("term")["sigma"]
        assert (budget["extension"], budget["period"]) == pytest.approx((error, 0.07))
        assert any("lacked months" in text for text in result.warnings)
        assert wavecf.info(source)["record"]["depth_m"][0] == 30
    assert wavecf.info("site-extended")["record"]["latitude"][0] == 50


def test_the_error_widens_the_intervals_of_power_and_of_nothing_else():
    series = wavecf.extend(SITE, reference=REFERENCE)["series"]
    plain = series[["time", "hs_m", "energy_period_s"]]
    derived, alone = (wavecf.compare(each, ci=True, matrix=MATRIX)["compare"].iloc[0] for each in (series, plain))
    for name in ("mean_kw_per_m", "net_energy_mwh"):
        reach = math.hypot(math.log(alone[name] / alone[f"{name}_low"]), 1.6449 * series["extension_error"][0])
        assert derived[f"{name}_low"] == pytest.approx(alone[name] * math.exp(-reach), rel=1e-4)
    assert derived["hs_50y_m_low"] == alone["hs_50y_m_low"]
    assert "extension-in-intervals" in codes(wavecf.storms(series, ci=True))


def test_a_series_with_no_stated_error_takes_the_least_and_warns():
    result = wavecf.device_yield(years().assign(derived_by_extend=1), **DEVICE)
    assert row(result["uncertainty"], horizon_y=1, term="extension")["sigma"] == 0.05
    assert "extension-error-unknown" in codes(result, "warning")


def test_the_report_leads_with_the_long_terms_p50_p90_and_cost(cli):
    rough_year = REFERENCE.assign(hs_m=REFERENCE["hs_m"] * np.where(REFERENCE.index.year == 1983, 1.4, 1))
    rough_year.to_parquet("long.parquet")
    rough_year.loc["1983"].assign(wave_direction_deg=270.0).to_parquet("site.parquet")
    costs = [word for name, value in COSTS.items() for word in (f"--{name}", value)]
    cli("report", "site.parquet", "--reference", "long.parquet", "--matrix", MATRIX, *costs, "--no-ci", "-o", "a.html")
    page = Path("a.html").read_text()
    cards = dict(re.findall(r"<h4>([^<]+)</h4><strong>([\d,.]+)</strong>", page))
    assert list(cards)[:4] == ["Net P50 yield", "Net P90 yield", "Gross capacity factor", "Cost of a MWh"]
    long, short = (wavecf.compare(f"{name}.parquet", matrix=MATRIX)["compare"].iloc[0] for name in ("long", "site"))
    assert float(cards["Net P50 yield"].replace(",", "")) == pytest.approx(long["net_energy_mwh"], rel=0.005)
    assert float(cards["Gross capacity factor"]) == pytest.approx(100 * long["device_capacity_factor"], rel=0.005)
    beside = re.search(r"From the measurement alone: ([\d,.]+)", page)[1]
    assert float(beside.replace(",", "")) == pytest.approx(short["net_energy_mwh"], rel=0.005)
    assert "figures of directions are of the measurement alone" in page
