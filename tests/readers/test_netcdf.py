"""Small made-up datasets, each shaped as one provider's are."""

import gzip
from pathlib import Path

import h5py
import netCDF4
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st

import wavecf
from tests.helpers import C, put, said, zipped
from wavecf.readers.grids import origin

TIMES = pd.date_range("2020-01-01", periods=4, freq="h")
HS = np.array([1.5, 2.0, 3.1, 2.5])
STANDARD = "sea_surface_wave_significant_height"


def point(name="hs", values=HS, **attrs):
    return xr.Dataset({name: ("time", values, attrs)}, {"time": TIMES})


def saved(dataset, name="site.nc", **options):
    Path(name).parent.mkdir(exist_ok=True)
    dataset.to_netcdf(name, **options)
    return name


def heights(source, **options):
    record = wavecf.read(source, **options)
    assert list(record.index.tz_localize(None)) == list(TIMES)
    return list(record["hs_m"].fillna(0))


def era5(times=TIMES, heights=HS):
    """Latitudes fall, longitudes run to 360, and the north-east corner is land, where the period still has values."""
    factors = np.array([[1, 2, np.nan], [3, 4, 5]])
    dims = ("valid_time", "latitude", "longitude")
    swh = np.asarray(heights)[:, None, None] * factors
    return xr.Dataset(
        {
            "swh": (dims, swh, {"units": "m", "standard_name": "unknown"}),
            "mwp": (dims, np.full(swh.shape, 9.0), {"units": "s"}),
            "tp": (dims, np.zeros(swh.shape), {"units": "m"}),
        },
        {"valid_time": times, "latitude": [51.0, 50.0], "longitude": [350.0, 351.0, 352.0]},
    )


@pytest.mark.parametrize("form", ["NETCDF3_CLASSIC", "NETCDF3_64BIT", "NETCDF4"])
def test_each_format_with_its_packing(form):
    packing = {"hs": {"dtype": "i2", "scale_factor": 0.01, "add_offset": 2.0, "_FillValue": -999}}
    source = saved(point(values=[1.5, np.nan, 3.1, 2.5], units="m"), "site.dat", format=form, encoding=packing)
    assert heights(source) == [1.5, 0, 3.1, 2.5]


@pytest.mark.parametrize(
    "dataset",
    [
        point(values=HS.astype("f4")),
        point("x", standard_name=STANDARD),
        point(values=HS * 1000, units="mm"),
        point("WSSH", HS * np.nan, standard_name=STANDARD).assign(WHTH=point(standard_name=STANDARD)["hs"]),
        point("VHM0").assign(
            VHM0_WW=("time", HS / 2),
            hs=("time", HS / 3, {"standard_name": "sea_surface_swell_wave_significant_height"}),
        ),
        point().assign_coords(
            time=("time", TIMES.as_unit("ns").astype("int64"), {"units": "nanoseconds since 1970-01-01"})
        ),
        point().assign_coords(
            time=("time", 25567 + np.arange(4) / 24 - 1e-7, {"units": "days since 1950-01-01T00:00:00Z"})
        ),
    ],
    ids=["32 bits", "standard name", "mm", "one empty", "partitions", "nanoseconds", "float days"],
)
def test_names_units_and_times(dataset):
    assert heights(saved(dataset)) == list(HS)


def test_periods_from_frequencies_and_directions_that_waves_go_to():
    dataset = point().assign(
        f0m1=("time", [0.1] * 4, {"units": "s-1"}),
        thq=("time", [10, 190.0, 0, 270], {"standard_name": "sea_surface_wave_to_direction"}),
    )
    record = wavecf.read(saved(dataset))
    assert (list(record["energy_period_s"]), list(record["wave_direction_deg"])) == ([10] * 4, [190, 10, 180, 90])


def test_ndbcs_periods_in_seconds_are_no_time_spans():
    dataset = point("wave_height", units="meters").assign(
        dominant_wpd=("time", [10.0] * 4, {"units": "seconds"}), average_wpd=("time", [6.5] * 4, {"units": "seconds"})
    )
    record = wavecf.read(saved(dataset.expand_dims(latitude=[40.0], longitude=[-70.0]).assign_attrs(station="44999")))
    assert record.iloc[0, :4].to_dict() == {"station": "44999", "hs_m": 1.5, "peak_period_s": 10, "mean_period_s": 6.5}


def test_a_spectrum_gives_the_sea_state():
    density = np.tile([0, 0, 25.0, 0, 0], (4, 1))  # Hm0 = 4 √(25 × 0.01) = 2 m
    dataset = xr.Dataset(
        {"spectral_wave_density": (("time", "frequency"), density)},
        {"time": TIMES, "frequency": np.arange(8, 13) / 100},
    )
    assert list(wavecf.read(saved(dataset)).iloc[0][["hs_m", "energy_period_s"]]) == pytest.approx([2, 10])


def test_an_in_situ_file_is_no_grid_and_its_flags_and_depth_level_count():
    flags = {"flag_values": [1, 2, 3, 4], "flag_meanings": "good_data probably_good_data bad_but_correctable bad_data"}
    dataset = xr.Dataset(
        {
            "VHM0": (("TIME", "DEPTH"), np.column_stack([HS * np.nan, HS])),
            "VHM0_QC": (("TIME", "DEPTH"), np.array([[9, 1], [9, 2], [9, 3], [9, 4]], "i1"), flags),
        },
        {"TIME": TIMES, "LATITUDE": [54, 54.001, 54, 54], "LONGITUDE": [6.5, 6.5, 6.501, 6.5]},
        {"platform_code": "MADEUP", "bottom_depth": "30"},
    )
    assert heights(saved(dataset)) == [1.5, 2, 0, 0]
    record = wavecf.info("site.nc")["record"].iloc[0]
    assert list(record[["station", "latitude", "longitude", "depth_m"]]) == ["MADEUP", 54, 6.5, 30]


def test_a_cdip_buoy_with_several_time_axes():
    flags = {"flag_values": [1, 2, 3, 4, 9], "flag_meanings": "good not_evaluated questionable bad missing"}

    def buoy(codes):
        variables = {
            "waveHs": ("waveTime", HS, {"standard_name": STANDARD}),
            "waveFlagPrimary": ("waveTime", np.array(codes, "i1"), flags),
            "acmSpeed": ("acmTime", [1.0, 1], {"standard_name": "sea_water_speed"}),
        }
        return saved(xr.Dataset(variables, {"acmTime": TIMES[:2], "waveTime": TIMES}))

    assert heights(buoy([1, 2, 3, 4])) == [1.5, 2, 3.1, 0]
    assert list(wavecf.info("site.nc")["flags"]["flag"]) == ["doubtful"]
    with pytest.raises(wavecf.DataError, match="every wave height is flagged"):
        wavecf.read(buoy([4] * 4))


def test_in_a_bit_mask_zero_is_good():
    assert heights(saved(point().assign(qc_hs=("time", [0, 4, 0, 1], {"flag_masks": [1, 2, 4]})))) == [1.5, 0, 3.1, 0]


def test_the_final_stream_of_era5_comes_before_the_provisional():
    streams = np.array([[9, 1.5], [9, 2], [3.1, np.nan], [2.5, np.nan]])
    assert heights(
        saved(xr.Dataset({"swh": (("time", "expver"), streams)}, {"time": TIMES, "expver": [5, 1]}))
    ) == list(HS)


def test_a_grid_needs_at_which_takes_the_nearest_sea_point(cli):
    source = saved(era5())
    with pytest.raises(wavecf.DataError, match=r"latitudes 50 to 51 and longitudes -10 to -8.*`at="):
        wavecf.read(source)
    assert heights(source, at=(50.1, -9.9)) == pytest.approx(3 * HS)
    done = cli("power", source, "--at", "51,-8", "--at", "50,352", "--format", "json")
    assert "nearest to 51,-8 is 51,-9, 70.0 km off" in done.err  # 111.19 km × cos 51°
    measured = {row["station"]: row["mean_kw_per_m"] for row in done.json["estimates"] if row["method"] == "measured"}
    assert measured == pytest.approx({"51N_9W": C * 9 * 4 * np.mean(HS**2), "50N_8W": C * 9 * 25 * np.mean(HS**2)})
    assert "warning: the sea point nearest to 48.6,-9" in cli("info", source, "--at", "48.6,-9").err


def test_files_split_by_time_or_variable_are_one_site_and_another_gives_the_depth(cli):
    site = era5().isel(latitude=[0], longitude=[0])
    sources = [
        saved(site[["swh"]].isel(valid_time=[0, 2]), "even.nc"),
        saved(site[["swh"]].isel(valid_time=[1, 3]), "odd.nc"),
        saved(site[["mwp"]], "period/mwp.nc"),
        saved(xr.Dataset({"wmb": 0 * era5()["mwp"] + 25}), "depth.nc"),
    ]
    assert cli("ingest", *sources).status == 0
    assert heights("even") == list(HS)
    assert said(wavecf.power("even"), "the station's depth, 25 m")
    assert len(wavecf.info([sources[0], saved(era5().isel(latitude=[1], longitude=[0]), "b/even.nc")])["record"]) == 2


def test_a_zip_named_nc_a_pipe_and_a_dataset(cli):
    content = Path(saved(point())).read_bytes()
    rain = Path(saved(point("tp", units="m"), "rain.nc")).read_bytes()
    assert heights(put("download.nc", zipped({"stream-oper.nc": rain, "stream-wave.nc": content}))) == list(HS)
    assert cli("info", "-", "--format", "json", stdin=content).json["record"][0]["max_hs_m"] == 3.1
    assert heights(point()) == heights(xr.load_dataset("site.nc")) == list(HS)


def test_named_stations_are_each_read():
    dataset = xr.Dataset(
        {"hs": (("time", "station"), np.column_stack([HS, 2 * HS])), "station_name": ("station", ["North", "South"])},
        {"time": TIMES, "latitude": ("station", [51.0, 50]), "longitude": ("station", [1.0, 1])},
    )
    assert wavecf.read(saved(dataset)).groupby("station")["hs_m"].max().to_dict() == {"North": 3.1, "South": 6.2}


def test_unstructured_sites_with_a_table_of_them():
    with h5py.File("sites.h5", "w") as file:
        file["time_index"] = np.array([f"{time}+00:00" for time in TIMES], "S25")
        file["meta"] = np.array(
            [(41, -71, 12, b"A"), (42, -70, 80, b"B")],
            [("latitude", "f4"), ("longitude", "f4"), ("water_depth", "f4"), ("state", "S4")],
        )
        file["significant_wave_height"] = (np.column_stack([HS / 2, HS]) * 100).round().astype("i2")
        file["significant_wave_height"].attrs["scale_factor"] = 100
    assert heights("sites.h5", at="42,-70") == list(HS)
    assert sorted(wavecf.resource_map("sites.h5")["map"]["mean_hs_m"]) == pytest.approx([HS.mean() / 2, HS.mean()])


def declared_huge():
    with netCDF4.Dataset("huge.nc", "w") as file:
        for name, size in (("time", 10**5), ("latitude", 1000), ("longitude", 1000)):
            file.createDimension(name, size)
        file.createVariable("time", "i4", ("time",)).units = "hours since 2000-01-01"
        file.createVariable("swh", "f4", ("time", "latitude", "longitude"), chunksizes=(1, 10, 10))
    return "huge.nc"


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: put("a.grib", b"GRIB" + bytes(200)), "damaged"),
        (
            lambda: saved(
                point().assign_coords(
                    time=("time", range(4), {"units": "days since 2000-01-01", "calendar": "360_day"})
                )
            ),
            "360_day",
        ),
        (
            lambda: saved(
                xr.Dataset({"efth": (("time", "frequency", "direction"), np.ones((4, 3, 2)))}, {"time": TIMES})
            ),
            "frequency, whose values it does not give",
        ),
        (lambda: saved(point("X1", units="m")), "among X1.*column='hs=X1'"),
        (lambda: put("a.nc", Path(saved(point(), format="NETCDF3_CLASSIC")).read_bytes()[:-12]), "damaged"),
        (lambda: put("a.nc", Path(saved(point())).read_bytes()[:-500]), "damaged"),
        (lambda: put("a.nc.gz", gzip.compress(Path(saved(point())).read_bytes())), "unpack it first"),
        (declared_huge, "`max_size`"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_by_name(make, cause):
    with pytest.raises(wavecf.DataError, match=cause):
        wavecf.read(make())


def test_a_library_that_dies_on_a_file_costs_only_that_file(monkeypatch):
    source, helper = saved(point()), origin._helper
    assert heights(source) == list(HS)
    with monkeypatch.context() as crashing:
        crashing.setattr(helper().stdout, "readline", lambda: helper().kill() or "")
        with pytest.raises(wavecf.DataError, match="crashes the library"):
            wavecf.read(source)
    assert heights(source) == list(HS)


@pytest.mark.parametrize("form", ["NETCDF3_CLASSIC", "NETCDF4"])
@settings(max_examples=40)
@given(where=st.floats(0, 1), scrap=st.binary(min_size=1, max_size=8))
def test_any_damage_gives_a_record_or_a_clear_error(form, where, scrap):
    content = Path(saved(point(units="m"), format=form)).read_bytes()
    start = 4 + int(where * (len(content) - 12))
    try:
        record = wavecf.read(put("damaged.nc", content[:start] + scrap + content[start + len(scrap) :]))
    except wavecf.DataError as error:
        assert "damaged.nc" in str(error)
    else:
        assert record.index.is_monotonic_increasing


def test_a_density_per_radian_is_2π_times_smaller_than_per_hertz():
    density = np.tile([0, 0, 25 / (2 * np.pi), 0, 0], (4, 1))
    dataset = xr.Dataset(
        {"spectral_wave_density": (("time", "frequency"), density, {"units": "m2 s rad-1"})},
        {"time": TIMES, "frequency": np.arange(8, 13) / 100},
    )
    assert heights(dataset) == pytest.approx([2] * 4)


def test_a_depth_has_its_own_unit():
    dataset = point().assign(water_depth=((), 100.0, {"units": "ft"}))
    assert wavecf.info(dataset)["record"]["depth_m"][0] == 30.48
