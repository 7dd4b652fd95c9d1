"""Ice and land. The sea is the same all year, and frozen from January to March, so each share has a closed form."""

import re

import numpy as np
import pytest
import xarray as xr

import wavecf
from tests.helpers import MATRIX, climate_of, codes, frame, put, row, sea
from wavecf.records.quantities import HS
from wavecf.remarks.remark import Remarks

OPEN = sea(4).rename_axis("time")
FROZEN = OPEN.index.month <= 3
SHARE = 90.25 / 365.25


def model(latitude=60.0, *, fraction=False):
    """As ERA5's. Its points are never frozen, frozen in winter, and land written as zeros."""
    hs = np.column_stack([OPEN["hs_m"], 1.1 * OPEN["hs_m"].mask(FROZEN), np.zeros(len(OPEN))])
    dims = ("time", "latitude", "longitude")
    variables = {"swh": (dims, hs[:, None]), "mwp": (dims, np.where(np.isnan(hs), np.nan, 8.0)[:, None])}
    if fraction:
        variables["siconc"] = (dims, np.where(np.isnan(hs), fraction, 0.0)[:, None])
    axes = {"time": OPEN.index.tz_localize(None), "latitude": [latitude], "longitude": [0.0, 0.5, 1.0]}
    return xr.Dataset(variables, axes)


def ice_share(data, **options):
    return wavecf.compare(data, **options)["compare"]["ice_share"][0]


@pytest.mark.parametrize(
    ("latitude", "fraction", "missing", "share", "code"),
    [
        (60, 0.15, None, SHARE, "ice-declared"),
        (20, 80, None, SHARE, "ice-declared"),
        (60, 0.14, None, 0, "hs-missing-in-model"),
        (-60, False, None, SHARE, "ice-presumed"),
        (36, False, None, 0, "hs-missing-in-model"),
        (36, False, "calm", SHARE, "missing-as-calm"),
        (60, 0.9, "unknown", 0, "missing-season"),
    ],
)
def test_the_rule_and_what_it_says(latitude, fraction, missing, share, code):
    result = wavecf.compare(model(latitude, fraction=fraction), at=[f"{latitude},0.5"], missing=missing)
    assert result["compare"]["ice_share"][0] == pytest.approx(share)
    assert code in codes(result)


def test_ice_gives_no_energy_and_leaves_the_open_waters_own_figures():
    iced = wavecf.read(model(), at=["60,0.5"])
    alone = iced[["hs_m", "energy_period_s"]].dropna()

    def both(analysis, table, column, **options):
        function = getattr(wavecf, analysis)
        return function(iced, **options)[table][column], function(alone, months="4-12", **options)[table][column]

    for analysis, table, column, options in (
        ("power", "summary", "annual_energy_mwh_per_m", {}),
        ("device_yield", "yield", "annual_energy_mwh", {"matrix": MATRIX}),
        ("storms", "summary", "h_crit_m", {}),
        ("storms", "persistence", "observed_downtime_h_per_year", {"thresholds": [4]}),
        ("fit", "fit", "shape", {}),
    ):
        with_ice, without = both(analysis, table, column, **options)
        assert list(with_ice) == pytest.approx(list(without), rel=1e-6, nan_ok=True), column
    with_ice, without = both("fit", "fit", "capacity_factor_clipped")
    assert list(with_ice) == pytest.approx(list(without * (1 - SHARE)), rel=1e-3)
    power = (iced["hs_m"].fillna(0) ** 2).to_numpy()
    deviation = row(wavecf.fit(iced)["fit"], distribution="measured")["relative_power_deviation"]
    assert deviation == pytest.approx(power.std() / power.mean())
    assert "dead" not in set(wavecf.info(iced)["flags"]["flag"])


def test_no_job_starts_in_ice():
    table = wavecf.windows(model(), at=["60,0.5"], max_hs=29)["windows"]
    assert (row(table, month=2)["possible_share"], row(table, month=6)["possible_share"]) == (0, 1)


@pytest.mark.parametrize("fraction", [False, 0.9])
def test_ice_passes_through_a_pipe_and_the_store(cli, fraction):
    model(fraction=fraction).to_netcdf("era5.nc")
    exported = cli("export", "era5.nc", "--at", "60,0.5").out
    assert cli("compare", "--format", "json", stdin=exported).json["compare"][0]["ice_share"] == pytest.approx(SHARE)
    cli("ingest", "era5.nc", "--at", "60,0.5", "--station", "north")
    assert ice_share("north") == pytest.approx(SHARE)
    assert ice_share(put("plain.csv", cli("export", "north", "--missing", "unknown").out)) == 0


def test_a_buoy_that_is_taken_out_for_the_winter(cli):
    OPEN[~FROZEN].to_csv("buoy.csv")
    assert "--missing calm" in cli("power", "buoy.csv").err
    assert ice_share("buoy.csv", missing="calm") == pytest.approx(SHARE)
    assert ice_share(put("filled.csv", cli("export", "buoy.csv", "--missing", "calm").out)) == pytest.approx(SHARE)


LAKE = OPEN[~FROZEN & ~((OPEN.index.year == 1982) & (OPEN.index.month == 7))]
"""A buoy that is taken out for the winter, and that failed for one July."""


@pytest.mark.parametrize("options", [{}, {"missing": "calm"}])
def test_with_an_ice_season_an_outage_in_summer_is_unobserved(options):
    result = wavecf.compare(LAKE, ice_months="12-4", **options)
    open_water = wavecf.compare(LAKE, months="4-12")["compare"]["annual_energy_mwh_per_m"][0]
    assert result["compare"]["ice_share"][0] == pytest.approx(SHARE)
    assert result["compare"]["annual_energy_mwh_per_m"][0] == pytest.approx(open_water)
    assert "outage-as-ice" not in codes(wavecf.compare(OPEN[OPEN.index.day > 2], ice_months="1-12", **options))
    assert ice_share(LAKE, missing="calm") == pytest.approx(SHARE + 31 / 4 / 365.25)


def test_an_ice_season_overrules_the_files_and_goes_through_a_pipe(cli):
    assert ice_share(model(fraction=0.9), at=["60,0.5"], ice_months="2", months="2,4-12") == pytest.approx(
        28.25 / 303.25
    )
    assert ice_share(model(fraction=0.9), at=["60,0.5"], ice_months="6-8") == 0
    OPEN.assign(hs_m=LAKE["hs_m"], wind_speed_m_s=5 + OPEN["hs_m"]).to_csv("buoy.csv")
    piped = wavecf.compare(put("filled.csv", cli("export", "buoy.csv", "--ice-months", "1-3").out))
    assert piped["compare"]["ice_share"][0] == pytest.approx(SHARE)
    assert piped.warnings == wavecf.compare("buoy.csv", ice_months="1-3").warnings


def test_an_ice_season_and_unknown_missing_time_contradict_each_other():
    with pytest.raises(wavecf.OptionError, match="ice_months"):
        wavecf.power(LAKE, ice_months="1-3", missing="unknown")


@pytest.mark.parametrize(
    ("options", "share"), [({"ice_months": "1-3"}, SHARE), ({"missing": "calm"}, SHARE + 31 / 4 / 365.25), ({}, 0)]
)
def test_the_ice_reaches_a_reference(options, share):
    assert ice_share(wavecf.extend(LAKE.loc["1983"], reference=LAKE, **options)["series"]) == pytest.approx(share)


def test_an_extended_series_keeps_the_references_ice():
    reference = wavecf.read(model(), at=["60,0.5"])
    site = (reference.loc["1982", ["hs_m"]] + 0.3).dropna()
    series = wavecf.extend(site, reference=reference)["series"]
    assert ice_share(series) == pytest.approx(SHARE)
    assert series["hs_m"].to_numpy() == pytest.approx(reference["hs_m"].to_numpy() + 0.3, nan_ok=True)


@pytest.mark.parametrize("latitude", [60, 20])
def test_a_map_leaves_out_land_and_ranks_no_point_on_months_that_it_lacks(latitude):
    assert list(wavecf.resource_map(model(latitude))["map"]["longitude"]) == [0, 0.5]


def test_a_site_that_lacks_months_is_marked(cli):
    OPEN.to_csv("whole.csv")
    (2 * OPEN[~FROZEN]).to_csv("part.csv")
    shown = cli("compare", "part.csv", "whole.csv").out
    assert shown.index("whole") < shown.index("part *")


def test_zeros_throughout_are_land():
    assert wavecf.info(model(), at=["60,1"])["record"]["longitude"][0] == 0.5
    with pytest.raises(wavecf.DataError, match="land"):
        wavecf.windows(frame(np.zeros(100)))


def test_a_lost_minus_sign_is_refused_with_the_position_that_was_meant():
    with pytest.raises(wavecf.DataError, match=r"13,3\d\d km off.*-60,0.5"):
        wavecf.read(model(-60), at=["60,0.5"])


def test_a_monsoon_draws_a_height_that_parts_its_storms():
    record = sea(10)
    record["hs_m"] = record["hs_m"] / 3 + np.where(record.index.month.isin([6, 7, 8]), 3, 0.3)
    (warning,) = [each.text for each in wavecf.storms(record).remarks if each.code == "storms-last-a-season"]
    parted = wavecf.storms(record, h_crit=float(re.search(r"h_crit=([\d.]+)", warning)[1]))
    assert "storms-last-a-season" not in codes(parted)
    assert parted["summary"]["storms_per_year"][0] > 4


def test_a_calm_site_is_not_warned_of_a_shutdown_height_that_nobody_asked_for():
    calm = OPEN.assign(hs_m=OPEN["hs_m"] / 3)
    assert "few-shutdowns" not in codes(wavecf.compare(calm, matrix=MATRIX), "warning")
    assert "few-shutdowns" in codes(wavecf.compare(calm, matrix=MATRIX, shutdown=[5]), "warning")


@pytest.mark.parametrize(("noise", "code"), [(1.0, "weather-travels"), (0.1, "zone-likely-wrong")])
def test_a_lag_is_the_weathers_only_between_sites_that_differ(noise, code):
    reference = sea(2, step_h=1)
    site = (reference[["hs_m"]] + noise * sea(2, seed=1, step_h=1)[["hs_m"]]).shift(5, freq="h").loc["1981"]
    assert code in codes(wavecf.extend(site, reference=reference))


def read_as_ice(heights, fractions):
    """The hours of an hourly record that count as ice."""
    return list(np.flatnonzero(climate_of(frame(heights, ice_fraction=fractions)).iced(HS, Remarks())))


def test_a_days_ice_fraction_holds_for_that_day_and_no_longer():
    heights = [1, 1, 1, *[0] * 30]
    assert read_as_ice(heights, [0, 0, 0, 0.9, *[np.nan] * 29]) == list(range(3, 28))


def test_under_ice_a_height_of_zero_is_ice_and_any_other_is_waves():
    assert read_as_ice([1, 0, 0.01, 0, 1], [0, 0.9, 0.9, 0.1, 0.9]) == [1]
