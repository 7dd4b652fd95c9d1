"""Real buoy records, against the papers and against plain pandas."""

import gzip

import numpy as np
import pandas as pd
import pytest

import wavecf
from benchmarks.validate import contour_check, extension_errors
from benchmarks.validate_seas import H13_OVER_HM0, of_the_highest_wave
from tests.helpers import MATRIX, codes, row, said


def test_a_year_with_a_new_column_against_plain_pandas(real):
    path = real / "stdmet/46026/46026h2000.txt.gz"
    with gzip.open(path, "rt") as file:
        expected = pd.read_csv(file, sep=r"\s+", na_values={"WVHT": [99]})["WVHT"].dropna()
    assert list(wavecf.read(path, strict=True)["hs_m"].dropna()) == list(expected)


@pytest.mark.parametrize(("lambda_", "base"), [(0.7, 237.308), (0.75, 188.608), (1, 82.551)])
def test_arenas_threshold_and_bases_for_42001(real, lambda_, base):
    summary = wavecf.storms(real / "csv/42001_1996-2005.csv.gz", lambda_=lambda_, min_duration=12)["summary"].iloc[0]
    assert summary["h_crit_m"] == pytest.approx(1.65, abs=0.005)
    assert summary["mean_base_h"] == pytest.approx(base, rel=0.07)  # the paper had 1975 to 2012


def test_hm0_from_spectra_is_wvht_to_its_rounding(real):
    spectra, reported = (
        wavecf.read(real / name)["hs_m"] for name in ("data_spec/44013.data_spec", "realtime2/44013.txt")
    )
    difference = (spectra - reported).dropna()
    assert len(difference) > 500
    assert np.sqrt((difference**2).mean()) < 0.05  # half of the 0.1 m that WVHT is rounded to
    assert abs(difference.mean()) < 0.02


def test_power_from_hm0_tp_and_tm02_is_near_the_spectral(real):
    record = wavecf.read(sorted(real.glob("swden/46022*")))
    spectral, estimated = (
        wavecf.power(each)["estimates"]["mean_kw_per_m"][0]
        for each in (record, record[["hs_m", "peak_period_s", "mean_period_s"]])
    )
    assert estimated == pytest.approx(spectral, rel=0.04)


def test_faults_are_flagged_and_hurricanes_are_not(real):
    flags = wavecf.info(real / "stdmet/44005")["flags"]
    assert flags.query("flag == 'dead'")["samples"].max() == 717
    assert row(flags, value=4.3)["start"].date().isoformat() == "1979-06-27"
    peaks = wavecf.storms(real / "stdmet/42040", qc="strict")["catalogue"]["peak_hs_m"]
    assert list(peaks.nlargest(2)) == [16.91, 15.96]
    assert "higher-sea-recorded" in codes(wavecf.extremes(real / "long/41008.csv.gz", method="published"), "warning")


@pytest.mark.parametrize(
    ("station", "heights"), [("42040", [4.96, 10.8, 16.9, 19.9]), ("46026", [5.95, 7.73, 8.94, 9.51])]
)
def test_the_peaks_model_against_a_separate_prototype(real, station, heights):
    record = wavecf.read(real / "stdmet" / station)
    assert wavecf.contours(record)["summary"]["max_hs_m"].to_numpy() == pytest.approx(heights, rel=0.01)
    values = wavecf.extremes(record)["return_values"].query("method == 'peaks'")["hs_m"]
    assert list(values) == pytest.approx(heights, rel=0.01)


def test_the_gulfs_hurricanes_come_in_late_summer_and_not_from_the_land(real):
    record = wavecf.read(real / "stdmet/42040")
    by_month = wavecf.extremes(record, by="month", return_periods=50)
    months = by_month["return_values"].set_index("month")["hs_m"]
    assert list(months[[1, 8, 9]]) == pytest.approx([6.6, 11.5, 13.2], rel=0.02)  # a separate prototype's
    assert {"cyclone-site", "pareto-disagrees", "group-below-record"} <= codes(by_month, "warning")
    sectors = wavecf.extremes(record, by="sector", sectors=8, convention="from", return_periods=50)["return_values"]
    assert row(sectors, sector=0)["hs_m"] < 7


def test_sydneys_measured_waves_pass_the_yearly_highest_wave_about_once_a_year(real):
    counts = of_the_highest_wave(real / "long_directions/sydney.csv.gz", 1 / H13_OVER_HM0).query("period == 1")
    assert counts["passed"].sum() == pytest.approx(counts["due"].sum(), rel=0.25)


def test_missing_winters_are_neither_calm_nor_storm(real):
    record = wavecf.read(real / "stdmet/45004")
    storms = wavecf.storms(record)
    assert storms["catalogue"]["duration_h"].max() < 21 * 24
    assert storms["summary"]["observed_years"][0] < 0.6 * 22
    assert wavecf.windows(record)["windows"]["possible_share"][:2].isna().all()
    assert said(wavecf.device_yield(record, matrix=MATRIX), "little or nothing for Jan, Feb")


@pytest.mark.parametrize(
    ("name", "column", "rows"),
    [
        ("erddap/cwwcNDBCMet_e13b_a87a_95c5.csv", "hs_m", 9369),
        ("hindcast/Wave_resource_timeseries.csv", "hs_m", 2920),
        ("hindcast/single_year_hindcast_multiparam.csv", "peak_period_s", 8748),
        ("tidal/Tidal_resource_timeseries.csv", "speed_m_s", 8760),
        ("adcp/44029.adcp", "current_01_speed_m_s", 1092),
        ("cwind/46002c2016.txt", "wind_speed_m_s", 28468),
        ("spec/44013.spec", "hs_m", 1073),
    ],
)
def test_every_data_line_of_other_files_is_read(real, name, column, rows):
    table = wavecf.read(real / name, strict=True)
    assert len(table) == rows
    assert table[column].notna().mean() > 0.9


def test_a_renamed_directional_file_is_still_refused(real, cli):
    assert "directional" in cli("fit", stdin=(real / "directional/41010d2019part.txt.gz").read_bytes()).err


def test_a_hindcast_point_against_plain_xarray(real):
    import xarray as xr

    path = real / "netcdf/era5_old/ERA5_DutchCoast.nc"
    expected = xr.load_dataset(path, engine="h5netcdf").sel(latitude=55, longitude=6.5)
    record = wavecf.read(path, at=(55, 6.5))
    for ours, theirs in (("hs_m", "swh"), ("energy_period_s", "mwp"), ("peak_period_s", "pp1d")):
        assert list(record[ours]) == pytest.approx(list(expected[theirs].values), abs=1e-5)


def test_a_contour_from_ten_years_holds_the_next_thirteen(real):
    top, _, hours, _ = contour_check(real / "csv")
    assert (top < 11, hours <= 15) == (True, True)


def test_single_years_at_sydney_give_the_other_years(real):
    errors = (extension_errors(real) ** 2).mean() ** 0.5
    assert errors["extended"] < min(0.07, errors["the year alone"])


@pytest.mark.parametrize("year", [1990, 1999])
def test_a_half_hourly_buoy_keeps_every_height_in_the_order_of_its_file(real, year):
    path = real / f"stdmet/41009/41009h{year}.txt.gz"
    heights = pd.read_csv(path, sep=r"\s+")["WVHT"]
    assert wavecf.read(path)["hs_m"].dropna().tolist() == heights[heights < 99].tolist()
