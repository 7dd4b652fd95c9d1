"""What a dataset declares by the CF conventions, and what the wave models are known to mean."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wavecf
from tests.helpers import codes, put, zipped
from tests.readers.test_netcdf import HS, STANDARD, TIMES, heights, point, saved

TE = "sea_surface_wave_mean_period_from_variance_spectral_density_inverse_frequency_moment"


@pytest.mark.parametrize(
    ("stored", "attrs"),
    [
        (np.array([1.5, 25.5, 3.1, 2.5]), {"valid_max": 25.0}),
        (np.array([1.5, 0.01, 3.1, 2.5]), {"valid_min": 0.1}),
        (np.array([15, 255, 31, 25], "i2"), {"scale_factor": 0.1, "valid_range": np.array([0, 250], "i2")}),
        (np.array([15, 255, 31, 25], "i2"), {"scale_factor": 0.1, "valid_range": np.array([0.0, 25.0])}),
        (np.array([75, -1, -101, 125], "i1"), {"scale_factor": 0.02, "_Unsigned": "true", "_FillValue": np.int8(-1)}),
        (np.array([150, -32767, 310, 250], "i2"), {"scale_factor": 0.01, "add_offset": 0.0}),
    ],
)
def test_masks_and_packing_in_a_file_and_as_xarray_decodes_it(stored, attrs):
    source = saved(point(values=stored, units="m", **attrs))
    assert heights(source) == [1.5, 0, 3.1, 2.5]
    with xr.open_dataset(source) as decoded:
        assert heights(decoded.where(decoded["hs"] > 0) if stored.min() == -32767 else decoded) == [1.5, 0, 3.1, 2.5]


def test_the_fill_of_whole_numbers_that_were_never_written_is_no_sea():
    assert heights(saved(point(values=np.array([15, 65535, 31, 25], "u2"), scale_factor=1e-4))) == pytest.approx(
        [0.0015, 0, 0.0031, 0.0025]
    )


def test_a_valid_range_that_cuts_off_real_seas_is_a_warning():
    assert "outside-valid-range" in codes(wavecf.info(point(values=[1.5, 25.5, 3.1, 2.5], valid_max=25.0)), "note")
    long = xr.Dataset(
        {"hs": ("time", np.arange(1.0, 9), {"valid_max": 4.0})}, {"time": pd.date_range("2020", periods=8)}
    )
    assert "outside-valid-range" in codes(wavecf.info(long), "warning")


def flagged(name="status", values=(0, 1, 2, 0), **attrs):
    return point(ancillary_variables="status").assign({name: ("time", np.array(values, "i1"), attrs)})


@pytest.mark.parametrize(
    ("meanings", "expected"),
    [
        ("quality_good sensor_nonfunctional outside_valid_range", [1.5, 0, 0, 2.5]),
        ("OK not_good not_evaluated", [1.5, 0, 3.1, 2.5]),
        ("invalid valid suspect", [0, 2.0, 3.1, 0]),
    ],
)
def test_beside_a_good_meaning_the_others_are_not_good(meanings, expected):
    assert heights(flagged(flag_values=[0, 1, 2], flag_meanings=meanings)) == expected


def test_a_mask_may_have_a_bit_that_is_good():
    assert heights(flagged(values=(1, 3, 1, 0), flag_masks=[1, 2], flag_meanings="good_data spike")) == [
        1.5,
        0,
        3.1,
        2.5,
    ]


def test_a_flag_with_no_plain_meaning_is_a_warning_until_its_codes_are_given():
    dataset = flagged(flag_values=[0, 1, 2], flag_meanings="class_a class_b class_c")
    assert heights(dataset) == list(HS)
    assert "unknown-flags" in codes(wavecf.info(dataset), "warning")
    assert heights(dataset, keep=["status=0,2"]) == [1.5, 0, 3.1, 2.5]
    assert "unknown-flags" not in codes(wavecf.info(flagged(values=(1, 1, 1, 1))))


def test_a_bad_time_rejects_its_values():
    meanings = {"flag_values": [1, 4], "flag_meanings": "good_data bad_data"}
    assert heights(point().assign(time_qc=("time", [1, 1, 4, 1], meanings))) == [1.5, 2.0, 0, 2.5]


def test_a_maximum_is_not_the_wave_height():
    maximum = point("a", 2 * HS, standard_name=STANDARD, units="m", cell_methods="area: mean time: maximum")
    assert heights(maximum.merge(point("b", standard_name=STANDARD, cell_methods="time: mean"))) == list(HS)
    with pytest.raises(wavecf.DataError, match="a is a maximum over time"):
        wavecf.read(maximum)
    assert "statistic-chosen" in codes(wavecf.info(maximum, column=["hs=a"]), "warning")


@pytest.mark.parametrize(("step", "is_warned"), [("3h", False), ("D", True)])
def test_means_over_a_day_or_more_draw_a_warning(step, is_warned):
    dataset = point(cell_methods="time: mean").assign_coords(time=pd.date_range("2020", periods=4, freq=step))
    assert ("time-means" in codes(wavecf.fit(dataset), "warning")) == is_warned


def test_a_standard_name_beats_an_alias():
    wam = point("swh").merge(point("mwp", 4 * HS, standard_name="maximum_wave_period", units="s"))
    assert "energy_period_s" not in wavecf.read(wam)
    both = point().merge(point("te", 4 * HS)).merge(point("tmp", 3 * HS, standard_name=TE))
    assert list(wavecf.read(both)["energy_period_s"]) == pytest.approx(3 * HS)


def test_wavewatchs_whole_sea_is_read_and_its_partitions_are_not():
    name = TE.replace("surface_wave", "surface_wind_wave")
    dataset = point().merge(point("ptm10c0", 2 * HS, standard_name=TE)).merge(point("t0m1", 4 * HS, standard_name=name))
    assert list(wavecf.read(dataset)["energy_period_s"]) == pytest.approx(4 * HS)


@pytest.mark.parametrize(("convention", "expected"), [("cartesian", 240), ("nautical", 30), (None, 210)])
def test_swans_convention_beats_its_standard_name(convention, expected):
    dataset = point().merge(point("theta0", [30.0] * 4, standard_name="sea_surface_wave_to_direction"))
    dataset.attrs = {"Directional_convention": convention} if convention else {}
    assert set(wavecf.read(dataset)["wave_direction_deg"]) == {expected}


def test_a_unit_spelt_out_or_overruled():
    assert heights(point(values=1000 * HS, units="millimeter")) == list(HS)
    assert heights(point(values=100 * HS, units="m"), column=["hs=hs (cm)"]) == list(HS)


def two_stations(layout):
    """`outer` has `HS`, and `inner` half of its first three."""
    hs, times, station = np.r_[HS, HS[:3] / 2], TIMES.append(TIMES[:3]), np.repeat([0, 1], [4, 3])
    names, latitudes, longitudes = np.array(["outer", "inner"]), np.array([62.4, 60.1]), np.array([6.0, 4.0])
    role = {"cf_role": "timeseries_id"}
    places = {"id": ("site", names, role), "lat": ("site", latitudes), "lon": ("site", longitudes)}
    if layout == "contiguous":
        counts = ("site", [4, 3], {"sample_dimension": "obs"})
        return xr.Dataset({"hs": ("obs", hs), "time": ("obs", times), "row_size": counts, **places})
    if layout == "padded":
        padded = np.array([TIMES.values, [*TIMES.values[:3], np.datetime64("NaT")]], "datetime64[s]")
        return xr.Dataset({"hs": (("site", "obs"), [HS, HS / 2]), "time": (("site", "obs"), padded), **places})
    order = np.argsort(times, kind="stable")
    rows = {"hs": ("obs", hs[order]), "time": ("obs", times[order])}
    station = station[order]
    if layout == "indexed":
        return xr.Dataset({**rows, "which": ("obs", station, {"instance_dimension": "site"}), **places})
    rows |= {"lat": ("obs", latitudes[station]), "lon": ("obs", longitudes[station])}
    return xr.Dataset(rows | ({"id": ("obs", names[station], role)} if layout == "named rows" else {}))


@pytest.mark.parametrize("layout", ["contiguous", "indexed", "padded", "named rows", "placed rows"])
def test_several_stations_in_one_file_stay_apart(layout):
    source = saved(two_stations(layout))
    record = wavecf.info(source)["record"].sort_values("latitude")
    assert record[["latitude", "wave_samples", "max_hs_m"]].to_numpy().tolist() == [[60.1, 3, 1.55], [62.4, 4, 3.1]]
    assert list(record["station"]) == (["60.1N_4E", "62.4N_6E"] if layout == "placed rows" else ["inner", "outer"])
    assert heights(source, at=["62.3,6"]) == list(HS)


def test_a_track_is_refused():
    times = pd.date_range("2020", periods=60, freq="s")
    along = {
        "hs": ("time", np.full(60, 2.0)),
        "lat": ("time", 50 + 0.06 * np.arange(60)),
        "lon": ("time", np.zeros(60)),
    }
    with pytest.raises(wavecf.DataError, match="track"):
        wavecf.read(xr.Dataset(along, {"time": times}))


def test_a_forecast_holds_at_its_valid_time_and_the_latest_run_wins():
    runs = ("run", TIMES[[0, 2]], {"standard_name": "forecast_reference_time"})
    leads = ("lead", [0, 1, 2], {"standard_name": "forecast_period", "units": "hours"})
    dataset = xr.Dataset({"hs": (("run", "lead"), [[1.5, 2.0, 9.0], [3.1, 2.5, np.nan]])}, {"run": runs, "lead": leads})
    assert wavecf.read(saved(dataset))["hs_m"].dropna().to_dict() == dict(
        zip(TIMES.tz_localize("UTC"), HS, strict=True)
    )
    assert list(wavecf.read(dataset.isel(run=1))["hs_m"].dropna().index.hour) == [2, 3]


def test_matlabs_days():
    days = 737_791 + np.arange(4) / 24  # datenum(2020, 1, 1) is 737791
    assert heights(xr.Dataset({"hs": ("row", HS), "datenum": ("row", days)})) == list(HS)


def test_wind_components_on_a_finer_grid_join_the_waves():
    def grid(latitudes, **values):
        shape = (len(TIMES), len(latitudes), 2)
        variables = {
            name: (("time", "latitude", "longitude"), np.broadcast_to(each, shape)) for name, each in values.items()
        }
        return xr.Dataset(variables, {"time": TIMES, "latitude": latitudes, "longitude": [3.0, 3.5]}).to_netcdf()

    eastward = np.array([3.0, 30, 6])[:, None]
    files = {"wave.nc": grid([60.0, 60.5], swh=1.5), "wind.nc": grid([60.0, 60.25, 60.5], u10=eastward, v10=-8.0)}
    source = put("download.zip", zipped({name: bytes(content) for name, content in files.items()}))
    assert set(wavecf.read(source, at=["60.3,3"])["wind_speed_m_s"]) == {10}


def test_depths_that_lie_elsewhere_are_not_taken():
    depths = xr.Dataset({"deptho": (("lat", "lon"), np.full((2, 2), 30.0))}, {"lat": [10.0, 10.5], "lon": [0.0, 0.5]})
    result = wavecf.info([point().assign_coords(lat=50.0, lon=0.0), depths])
    assert pd.isna(result["record"]["depth_m"][0])
    assert "depths-elsewhere" in codes(result, "warning")


@pytest.mark.parametrize("calendar", ["utc", "UTC", "tai", "Gregorian"])
def test_calendars_whose_days_are_real_dates(calendar):
    time = ("time", np.arange(4.0), {"units": "hours since 2020-01-01 00:00:00 UTC", "calendar": calendar})
    assert heights(point().assign_coords(time=time)) == list(HS)


@pytest.mark.parametrize("order", [1, -1])
def test_the_latest_run_wins_across_files_of_netcdf(order):
    def run(hour, heights):
        begun = ((), TIMES[hour].to_datetime64(), {"standard_name": "forecast_reference_time"})
        dataset = point(values=heights).isel(time=slice(hour, None))
        return saved(dataset.assign_coords(reftime=begun, latitude=50.0, longitude=0.0), f"run{hour}.nc")

    assert heights([run(0, [5.0, 5, 5, 5]), run(2, [0, 0, 2.0, 1])][::order]) == [5, 5, 2, 1]
