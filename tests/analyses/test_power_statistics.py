"""The table `statistics`, against numpy's weighted percentiles and closed forms."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wavecf
from tests.helpers import C, frame, seasonal_sea

DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
FIGURES = slice("mean", "maximum")


def expected(values, weights):
    average = np.average(values, weights=weights)
    deviation = np.sqrt(np.average((values - average) ** 2, weights=weights))
    percentiles = np.percentile(values, [10, 50, 90, 99], weights=weights, method="inverted_cdf")
    return pytest.approx([average, deviation, values.min(), *percentiles, values.max()], rel=1e-3)


def statistics(data, **options):
    return wavecf.power(data, **options)["statistics"].set_index("variable")


def test_the_year_gives_each_month_its_share_and_not_that_of_its_samples():
    record = seasonal_sea(4)
    record = record[(record.index.year == 1981) | (record.index.month > 3)]
    month = record.index.month - 1
    weights = (DAYS / np.bincount(month))[month]
    hs, te = record.to_numpy().T
    result = wavecf.power(record)
    table = result["statistics"].set_index("variable")
    assert list(zip(table.index, table["unit"], strict=True)) == [("hs", "m"), ("te", "s"), ("power", "kW/m")]
    for name, values in (("hs", hs), ("te", te), ("power", C * te * hs**2)):
        assert list(table.loc[name, FIGURES]) == expected(values, weights)
    assert table.loc["hs", "mean"] > 1.05 * hs.mean()
    assert table.loc["power", "mean"] == pytest.approx(result["summary"]["annual_mean_kw_per_m"][0])


def test_a_month_is_of_its_own_samples():
    record = seasonal_sea(2)
    table = statistics(record, by="month")
    assert list(table["month"]) == list(np.repeat(np.arange(1, 13), 3))
    july = record["hs_m"][record.index.month == 7].to_numpy()
    assert list(table[table["month"] == 7].loc["hs", FIGURES]) == expected(july, np.ones(len(july)))


def test_a_season_gives_each_of_its_months_its_share():
    """January is observed twice and is 4 m high, and the other months once and 1 m."""
    record = frame(np.ones(365 + 31), "2001", "D", energy_period_s=8.0)
    record.loc[record.index.month == 1, "hs_m"] = 4
    assert statistics(record, by="season").loc["hs", "mean"].iloc[0] == pytest.approx(1 + 3 * 31 / 90.25)


def test_a_calm_has_no_period_ice_no_height_and_the_power_counts_both():
    """The last sea has no period, so it has only a height."""
    record = frame([2, 2, 0, 0, 2, 4], energy_period_s=[8, 8, 3, 3, 8, np.nan], ice_fraction=[0, 0, 0, 1, 0, 0])
    table = statistics(record)
    assert list(table["mean"]) == pytest.approx([10 / 5, 8, C * 32 * 3 / 5])
    assert list(table["observed_hours"]) == [5, 3, 5]


def test_a_wind_has_its_speed_and_its_power():
    table = statistics(frame([1, 1], wind_speed_m_s=[4.0, 10]), variable="wind")
    assert table[["minimum", "maximum", "unit"]].T.to_dict("list") == {
        "wind": [4, 10, "m/s"],
        "power": [pytest.approx(0.6125 * 64), pytest.approx(612.5), "W/m²"],
    }


def test_spectra_give_their_width_from_the_store_too_and_the_terminal_says_for_how_long(cli):
    """Equal bands at 0.1 and 0.2 Hz have ε0 = 1/3, and a single band has 0."""
    axes = {"time": pd.date_range("2010", periods=2, freq="h"), "frequency": [0.05, 0.1, 0.15, 0.2, 0.25]}
    xr.Dataset({"spectral_wave_density": (list(axes), [[0.0, 1, 0, 1, 0], [0, 1, 0, 0, 0]])}, axes).to_netcdf("a.nc")
    frame([1, 1], "2010-01-01 02:00", energy_period_s=8.0).to_csv("b.csv")
    cli("ingest", "a.nc", "b.csv", "--station", "site")
    assert list(statistics("site").loc["spectral_width", ["minimum", "mean", "maximum"]]) == pytest.approx(
        [0, 1 / 6, 1 / 3], abs=1e-6
    )
    assert "only the 2 h that have spectra" in cli("power", "site").out
    assert "that have spectra" not in cli("power", "a.nc").out


def test_the_report_has_the_year_the_months_and_their_plot(cli):
    seasonal_sea(1).to_csv("site.csv")
    cli("report", "site.csv", "--no-ci", "-o", "a.html")
    page = Path("a.html").read_text("utf-8")
    assert [
        words
        for words in ("Statistics", "Te (s) by month", "Hs by month, in percentiles", "shifted weibull")
        if words not in page
    ] == []
