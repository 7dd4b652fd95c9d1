"""The warnings on cyclone sites, on groups and on the highest wave; and that whatever rests on a value has its own."""

import html
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import wavecf
from tests.helpers import codes, exponential, row, said, sea, stormy
from tests.remarks.sides import sides
from wavecf.models.cyclones import growth, is_in_a_basin
from wavecf.models.peaks import PeakRates

GALES = stormy(exponential(400, 0.5), years=10)


@sides("cyclone-site", provokes=0.75, close=0.53)
def test_a_50_year_sea_of_over_1_7_times_the_yearly_one(value, check):
    """With 12 storms a year, the ratio is (2.05 + s ln 600)/(2.05 + s ln 12) for the scale s: 1.75 and 1.62."""
    check(wavecf.extremes(stormy(exponential(480, value), years=40), h_crit=2))


@sides("cyclone-site", provokes=10.1, close=10)
def test_a_cyclone_site_and_a_value_of_over_ten_years(cli, value, check):
    GALES.to_csv("site.csv")
    cli("ingest", "site.csv", "--position", "25,-90")
    check(wavecf.extremes("site", h_crit=2, return_periods=[1, value]))


@sides("cyclone-site", provokes=5.6, close=4.8)
def test_a_cyclone_site_and_a_height_rarer_than_ten_years_in_storms(cli, value, check):
    """Once in ten years is at 2.05 + 0.5 ln 400 = 5.05 m."""
    GALES.to_csv("site.csv")
    cli("ingest", "site.csv", "--position", "25,-90")
    check(wavecf.storms("site", h_crit=2, thresholds=[3, value]))


def test_no_value_no_warning_of_cyclones(cli):
    GALES[:8766].to_csv("site.csv")
    cli("ingest", "site.csv", "--position", "25,-90")
    assert "cyclone-site" not in codes(wavecf.extremes("site", h_crit=2, return_periods=[1, 50]))


@pytest.mark.parametrize(
    ("inside", "outside"),
    [
        ((34.9, 140), (35.1, 140)),
        ((8.1, 88), (7.9, 88)),
        ((15, 50.1), (15, 49.9)),
        ((29.9, -120), (30.1, -120)),
        ((34, 179.9), (34, -179.9)),
        ((34, -99.9), (34, -100.1)),
        ((34.9, -75), (35.1, -75)),
        ((20, -40.1), (20, -39.9)),
        ((20, 290), (20, 330)),
        ((-29.9, 154), (-30.1, 154)),
        ((-8.1, -175), (-7.9, -175)),
        ((-20, 30.1), (-20, 29.9)),
        ((-20, -130.1), (-20, -129.9)),
    ],
)
def test_the_edges_of_the_basins(inside, outside):
    assert (is_in_a_basin(*inside), is_in_a_basin(*outside)) == (True, False)


@pytest.mark.parametrize(
    ("storms_a_year", "scale", "expected"),
    [(np.e, 1, (3 + np.log(50)) / 3), (0.5, 1, (2 + np.log(25)) / 2), (np.e, 8, 30 / 10)],
    ids=["both in range", "under one storm a year", "beyond any sea"],
)
def test_the_growth_is_held_within_the_models_range(storms_a_year, scale, expected):
    heights = np.linspace(2, 30, 50)
    assert growth(PeakRates(heights, np.log(storms_a_year) - (heights - 2) / scale)) == pytest.approx(expected)


HURRICANES = stormy([*exponential(200), 18], years=4)
HURRICANES["energy_period_s"] = 3 + 3 * np.sqrt(HURRICANES["hs_m"]) + np.sin(np.arange(len(HURRICANES)))
HURRICANES["wave_direction_deg"] = 200 + 10 * np.sin(np.arange(len(HURRICANES)))
DOUBTS = {"cyclone-site", "pareto-disagrees", "higher-sea-recorded", "design-sea-breaks", "return-value-extrapolated"}


@pytest.mark.parametrize(
    ("analysis", "options"),
    [
        ("extremes", {"return_periods": [4, 50]}),
        *(("extremes", {"return_periods": [4, 50], "by": by}) for by in ("month", "season", "sector")),
        ("extremes", {"return_periods": [4, 50], "by": "month", "method": "weighted"}),
        ("contours", {"return_periods": [4, 50]}),
        ("compare", {}),
    ],
    ids=lambda each: each if isinstance(each, str) else each.get("by", ""),
)
def test_whatever_rests_on_a_return_value_has_its_warnings(analysis, options):
    expected = DOUBTS - {"higher-sea-recorded"} if analysis == "compare" else DOUBTS  # its 50-year Hs is above 18 m
    result = getattr(wavecf, analysis)(HURRICANES, h_crit=2, depth=20, **options)
    assert codes(result, "warning") >= expected
    assert said(result, "the peaks model and the Pareto fit disagree")


def test_arenas_model_is_warned_of_cyclones_by_the_peaks_model_whose_doubts_reach_the_highest_wave():
    result = wavecf.extremes(HURRICANES, h_crit=2, method="weighted", return_periods=[4, 50])
    assert "cyclone-site" in codes(result, "warning")
    assert any("than the peaks model gives" in warning for warning in result.warnings)


def test_a_pareto_value_beyond_any_sea_still_disagrees():
    record = stormy([*exponential(200), 14, 16, 18], years=4)
    result = wavecf.extremes(record, h_crit=2, return_periods=20)
    assert list(result["return_values"]["hs_m"].isna()) == [False, True, False]
    assert "pareto-disagrees" in codes(result, "warning")


@pytest.mark.usefixtures("blank_figures")
def test_a_map_warns_of_the_points_in_a_basin_and_a_report_says_what_to_do(cli):
    record = sea(3, lowest=2)
    hs = np.broadcast_to(record["hs_m"].to_numpy()[:, None, None], (len(record), 2, 1))
    axes = {"time": record.index.tz_localize(None), "latitude": [34.0, 36.0], "longitude": [-70.0]}
    xr.Dataset({"swh": (list(axes), hs, {"units": "m"})}, axes).to_netcdf("grid.nc")
    assert "at 1 of 2 points: the site lies in a basin of tropical cyclones" in cli("map", "grid.nc").err
    cli("report", "grid.nc", "--at", "34,-70", "--no-ci", "-o", "site.html")
    opening = html.unescape(Path("site.html").read_text("utf-8").partition("<section")[0])
    assert "use a longer record or a hindcast, and add a margin" in opening


def one_summer_storm(peak, **options):
    """Each month of 20 years has a storm: of about 8 m from October to March, and of about 2.3 m in the others."""
    peaks = exponential(240, 0.3) + np.tile([6, 6, 6, 0, 0, 0, 0, 0, 0, 6, 6, 6], 20)
    peaks[6] = peak
    return wavecf.extremes(stormy(peaks, years=20), h_crit=2, **options)


@sides("higher-sea-recorded", provokes=10.5, close=8)
def test_a_summer_storm_that_only_its_own_month_makes_improbable(value, check):
    assert "higher-sea-recorded" not in codes(one_summer_storm(value, return_periods=21), "warning")
    result = one_summer_storm(value, by="month", return_periods=21)
    check(result)
    assert all("the peaks model of Jul" in text for text in result.warnings if "a chance of" in text)
    assert "group-below-record" not in codes(one_summer_storm(value, by="month", return_periods=41))


@sides("group-below-record", provokes=41, close=39)
def test_a_months_storm_far_above_its_value_for_twice_the_records_length(value, check):
    check(one_summer_storm(9, by="month", return_periods=value))


@sides("group-below-record", provokes=9, close=7)
def test_a_months_storm_that_passes_its_value_by_three_tenths(value, check):
    result = one_summer_storm(value, by="month", return_periods=41)
    july = row(result["return_values"], month=7)
    assert (july["max_hs_m"] > 1.3 * july["hs_m"]) == check.is_expected
    assert july["max_hs_m"] > july["hs_m"]
    check(result)


@pytest.mark.parametrize(("peak", "years", "code"), [(9, 41, "group-below-record"), (10.5, 21, "higher-sea-recorded")])
def test_a_warning_on_a_groups_highest_storm_gives_the_date_that_excludes_it(peak, years, code):
    (text,) = (
        each.text for each in one_summer_storm(peak, by="month", return_periods=years).remarks if each.code == code
    )
    assert f"{peak} m on 2010-07-17" in text
    assert "`exclude='2010-07-17'`" in text
    assert code not in codes(one_summer_storm(peak, by="month", return_periods=years, exclude="2010-07-17"))


def lee_sector(storms, highest):
    """Every storm is from the west. In one, the waves come from the south-west until they pass `highest`."""
    record = stormy([7, *exponential(storms - 1)], years=10)
    is_early = np.arange(len(record)) < np.argmax(record["hs_m"] > highest)
    return record.assign(wave_direction_deg=np.where(is_early, 225.0, 270.0))


@sides("group-above-record", provokes=240, close=120)
def test_a_sector_that_borrows_seven_storms_above_its_highest(value, check):
    """It is lent 7 % of the storms, and six in ten of them pass 2.5 m."""
    check(wavecf.extremes(lee_sector(value, 2.6), by="sector", sectors=8, h_crit=2, return_periods=10))


@sides("group-above-record", provokes=2, close=1)
def test_a_borrowed_value_matters_only_well_above_the_highest_recorded(value, check):
    """It is lent 1.7 storms a year, so its values are about 2.6 m for one year and 3.3 m for two."""
    check(wavecf.extremes(lee_sector(240, 2.6), by="sector", sectors=8, h_crit=2, return_periods=value))


def test_a_sector_is_checked_against_only_the_years_that_have_directions():
    record = lee_sector(240, 2.6)
    record.loc["2013":, "wave_direction_deg"] = np.nan
    assert "group-above-record" not in codes(wavecf.extremes(record, by="sector", sectors=8, h_crit=2))


def test_a_stations_own_depth_checks_the_values(cli):
    GALES.to_csv("site.csv")
    cli("ingest", "site.csv", "--depth", 8)
    assert {"design-sea-breaks", "highest-wave-breaks"} <= codes(wavecf.extremes("site", h_crit=2), "warning")


@sides("highest-wave-breaks", provokes=0.79, close=0.77)
def test_a_highest_wave_of_over_78_per_cent_of_the_depth(value, check):
    height = wavecf.extremes(GALES, h_crit=2, return_periods=10)["return_values"]["hmax_m"].max()
    check(wavecf.extremes(GALES, h_crit=2, return_periods=10, depth=height / value))
