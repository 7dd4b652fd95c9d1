import os
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wavecf
from tests.helpers import MATRIX, ROOT, C, by_calendar, codes, said, sea
from tests.readers.test_netcdf import HS, TIMES, era5, saved
from wavecf.pipeline import cluster, runner
from wavecf.pipeline.maps.tally import Tally
from wavecf.readers.grids import chunks, grid, region
from wavecf.remarks.record import SELECTED_MONTHS, SHORT_RECORD
from wavecf.remarks.remark import Remarks

GRID = ROOT / "sample_data" / "simulated-grid.nc"
CORNER = (32, -58, 33, -56)


def test_a_point_of_the_map_is_compare_there_and_a_plain_mean(cli):
    sample = xr.load_dataset(GRID)
    saved(xr.Dataset({"deptho": xr.full_like(sample["swh"].isel(time=0, drop=True), 30.0).drop_encoding()}), "depth.nc")
    options = ("--matrix", MATRIX, "--shutdown", "4,5", "--from", "2001-03", "--format", "json")
    rows = cli("map", GRID, "depth.nc", "--box", "32.5,-59,33,-58.5", *options).json["map"]
    there = [row for row in rows if (row.pop("latitude"), row.pop("longitude")) == (32.5, -59)]
    site = cli("compare", GRID, "depth.nc", "--at", "32.5,-59", *options).json["compare"]
    assert (len(rows), there[0]["depth_m"]) == (8, 30)
    assert [list(row.items()) for row in there] == [list(row.items())[1:] for row in site]

    series = sample.sel(latitude=32.5, longitude=301).to_dataframe()
    (power,) = wavecf.resource_map(GRID, box=(32.5, -59, 32.5, -59))["map"]["mean_kw_per_m"]
    assert power == pytest.approx(by_calendar(C * series["mwp"] * series["swh"] ** 2), rel=1e-6)


def test_land_has_no_row_a_bad_point_an_empty_one_and_remarks_are_counted():
    dataset = era5()
    dataset["swh"][:, 1, 2] = -1
    result = wavecf.resource_map(dataset)
    assert list(result["map"]["mean_hs_m"]) == pytest.approx([*HS.mean() * np.array([4, 3, 2, 1]), np.nan], nan_ok=True)
    assert result["map"]["hs_50y_m"].isna().all()
    assert [text.split(":")[0] for text in result.warnings if "short" in text or "no figures" in text] == [
        "at 4 of 5 points",
        "at 1 of 5 points",
    ]


def test_one_points_numbers_are_given_as_an_example():
    tally, other = Tally(), Tally()
    for each, days in ((tally, 3), (other, 4)):
        remarks = Remarks()
        remarks.warn(SHORT_RECORD, days=days)
        remarks.note(SELECTED_MONTHS)
        each.add(remarks)
    tally.merge(other)
    assert [remark.context for remark in tally.remarks(3)] == [
        ("at 2 of 3 points, for example",),
        ("at 2 of 3 points",),
    ]


def test_each_shutdown_height_has_its_own_warning():
    result = wavecf.resource_map(GRID, box=(33, -60, 33, -60), matrix=MATRIX, shutdown=[14, 15, 16])
    few = [remark.text for remark in result.remarks if remark.code == "few-shutdowns"]
    assert [re.search(r"at (\d+) m", text)[1] for text in few] == ["14", "15", "16"]


def test_a_point_merges_as_any_files_do():
    """Given parameters beat a spectrum's, though the spectrum has the longer period."""
    parameters = era5()[["swh", "mwp"]].isel(latitude=[1], longitude=[0])
    density = np.multiply.outer(parameters["swh"].values ** 2 / 16 / 0.01, [0, 0, 1, 0, 0])
    spectra = xr.Dataset(
        {"spectral_wave_density": ((*parameters["swh"].dims, "frequency"), density)},
        {**parameters.coords, "frequency": np.arange(3, 8) / 100},
    )
    sources = [saved(spectra, "spectra.nc"), saved(parameters, "parameters.nc")]
    on_map, at_site = wavecf.resource_map(sources)["map"], wavecf.compare(sources, at="50,-10")["compare"]
    assert on_map["mean_hs_m"][0] == pytest.approx(3 * HS.mean())
    assert on_map["mean_kw_per_m"][0] == at_site["mean_kw_per_m"][0] == pytest.approx(C * 9 * np.mean((3 * HS) ** 2))


def test_of_two_heights_for_one_time_the_larger_wins_and_two_seas_are_refused():
    times = pd.date_range("2020", periods=12, freq="h")
    site = era5(times, np.ones(12)).isel(latitude=[0], longitude=[0])
    later = era5(times + pd.Timedelta(hours=11), np.full(12, 2)).isel(latitude=[0], longitude=[0])
    for sources in ([site, later], [later, site]):
        result = wavecf.resource_map(sources)
        assert result["map"]["mean_hs_m"][0] == pytest.approx((11 * 1 + 12 * 2) / 23)
        assert "conflicting-values" in codes(result)
    assert said(wavecf.resource_map([site, 2 * site]), "look like two sites")
    with pytest.raises(wavecf.DataError, match="look like two sites"):
        wavecf.compare([site, 2 * site])


def test_the_api_takes_the_reading_options_and_says_that_it_draws_nothing():
    result = wavecf.resource_map(era5().rename(swh="measured"), column="hs=measured", show="mean_hs_m")
    assert result["map"]["max_hs_m"].max() == 5 * HS.max()
    assert said(result, "`show` has no effect")


def test_files_that_split_the_record_and_a_box_across_the_date_line():
    whole = era5().assign_coords(longitude=[179.0, 180, 181])
    parts = [saved(whole[["swh"]].isel(valid_time=at), f"{at[0]}.nc") for at in ([0, 2], [1, 3])] + [
        saved(whole[["mwp"]], "te.nc")
    ]
    pd.testing.assert_frame_equal(wavecf.resource_map(parts)["map"], wavecf.resource_map(whole)["map"])
    assert sorted(wavecf.resource_map(whole, box="50,179.5,50,-178")["map"]["longitude"]) == [-179, 180]
    with pytest.raises(wavecf.DataError, match="`box` holds no point"):
        wavecf.resource_map(whole, box="0,0,1,1")
    with pytest.raises(wavecf.DataError, match=r"wavecf\.compare"):
        wavecf.resource_map(sea(0.1))


def test_a_file_is_read_once_a_tile_and_tiles_and_workers_change_nothing(monkeypatch):
    expected, reads, raw = wavecf.resource_map(GRID, box=CORNER), [], grid.Grid.raw
    monkeypatch.setattr(runner, "WORTH_PROCESSES_S", 0)
    in_workers = wavecf.resource_map(GRID, box=CORNER, jobs=2)
    monkeypatch.setattr(grid.Grid, "raw", lambda self, points: reads.append(len(points)) or raw(self, points))
    monkeypatch.setattr(region, "HELD_BYTES", 3 * 4 * 8766)  # three points of two 16-bit variables
    monkeypatch.setattr(chunks, "_BLOCK_VALUES", 5000)
    for result in (in_workers, wavecf.resource_map(GRID, box=CORNER)):
        pd.testing.assert_frame_equal(result["map"], expected["map"], check_exact=True)
        assert result.warnings == expected.warnings
    assert reads == [3, 2] * 3


@pytest.mark.parametrize("regular", [True, False])
def test_the_netcdf_and_the_figure(cli, regular):
    dataset = (
        era5() if regular else era5().stack(node=["latitude", "longitude"]).reset_index("node").isel(node=[0, 2, 4])
    )
    rows = cli("map", saved(dataset), "--format", "json").json["map"]
    assert cli("map", "site.nc", "-o", "map.nc", "--plot", "map.svg", "--show", "mean_kw_per_m,mean_hs_m").status == 0
    written = xr.load_dataset("map.nc")
    assert (written["mean_kw_per_m"].attrs["units"], written["latitude"].attrs["units"]) == ("kW m-1", "degrees_north")
    table = written["mean_kw_per_m"].to_dataframe().reset_index().dropna().set_index(["latitude", "longitude"])
    assert table["mean_kw_per_m"].to_dict() == {
        (row["latitude"], row["longitude"]): row["mean_kw_per_m"] for row in rows
    }
    assert written["mean_kw_per_m"].shape == ((2, 3) if regular else (2,))
    assert re.findall(r"Mean (\w+ \(.*?\))", Path("map.svg").read_text()) == ["power (kW/m)", "Hs (m)"]


def test_the_netcdf_has_a_crs_and_is_in_one_piece_across_the_date_line(cli):
    cli("map", saved(era5().assign_coords(longitude=[179.5, 180, 180.5])), "-o", "map.nc")
    written = xr.load_dataset("map.nc", decode_cf=False)
    assert list(written["longitude"]) == [179.5, 180, 180.5]
    assert list(written["mean_hs_m"].sel(latitude=50)) == pytest.approx(HS.mean() * np.array([3, 4, 5]))
    assert written[written["mean_hs_m"].attrs["grid_mapping"]].attrs["grid_mapping_name"] == "latitude_longitude"
    assert not [name for name, variable in written.variables.items() if variable.dtype == np.int64]


def test_no_scheduler_is_a_plain_error(cli, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_S", 0.5)
    nobody = os.environ["WAVECF_BASE_URL"].replace("http", "tcp").rstrip("/")  # a port on loopback that is held unused
    done = cli("map", GRID, "--scheduler", nobody)
    assert (done.status, done.err.count("\n")) == (1, 1)
    assert "no Dask scheduler answers" in done.err


def test_a_box_need_hold_points_of_only_one_grid():
    near, far = era5(), era5().assign_coords(longitude=[100.0, 101, 102])
    assert set(wavecf.resource_map([near, far], box="49,99,52,101.5")["map"]["longitude"]) == {100, 101}


def test_a_point_is_sea_if_any_of_its_files_has_waves_there():
    earlier, later = era5(), era5(TIMES + pd.Timedelta(days=1))
    earlier["swh"].loc[{"latitude": 50, "longitude": 350}] = np.nan
    record = wavecf.read([earlier, later], at="50,-10")
    assert list(record["hs_m"].dropna()) == pytest.approx(3 * HS)
