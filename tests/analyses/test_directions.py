import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wavecf
from tests.helpers import frame, ndbc, put, row, said, sea
from tests.readers.test_spectra_2d import spectra


def two_seas():
    """Three hours in four are 1 m from 350°; the fourth is 3 m from 80°, with three times their energy together."""
    return frame([1, 1, 1, 3] * 30, energy_period_s=8.0, wave_direction_deg=[350.0, 350, 350, 80] * 30)


def test_time_and_energy_by_sector():
    result = wavecf.directions(two_seas(), sectors=4)
    assert result["sectors"].iloc[:, 1:].to_numpy() == pytest.approx(
        np.array([[0, 0.75, 0.25, 1, 1], [90, 0.25, 0.75, 3, 3], *[[d, 0, 0, np.nan, np.nan] for d in (180, 270)]]),
        nan_ok=True,
    )
    summary, turn = result["summary"].iloc[0], np.degrees(np.arctan(1 / 3))
    assert (summary["mean_direction_deg"], summary["power_direction_deg"]) == pytest.approx((turn - 10, 80 - turn))


def test_samples_count_by_their_time_and_months_by_the_calendar():
    year = frame(np.ones(8760), energy_period_s=8.0)
    year["wave_direction_deg"] = np.where(year.index.month <= 3, 0, 180)
    thinned = year[(year.index.month > 3) | ((year.index.hour % 3 == 0) & (year.index.day <= 15))]
    assert wavecf.directions(thinned, sectors=4)["sectors"]["time_share"][0] == pytest.approx(90.25 / 365.25)
    seasons = wavecf.directions(year, sectors=4, by="season")["sectors"]
    assert row(seasons, season="MAM", sector_deg=0)["energy_share"] == pytest.approx(31 / 92)


def test_what_is_lacking_is_said():
    record = two_seas()
    result = wavecf.directions(record.drop(columns="energy_period_s"))
    assert result["sectors"]["energy_share"].isna().all()
    assert said(result, "no energy by direction: the record has no wave period")
    record.iloc[:60, 2] = -99.9
    assert said(wavecf.directions(record), "50% of the time with waves has no direction")
    with pytest.raises(wavecf.DataError, match="no wave direction"):
        wavecf.directions(sea(0.1))
    with pytest.raises(wavecf.DataError, match="radians"):
        wavecf.directions(frame(np.ones(50), wave_direction_deg=np.linspace(0, 6, 50)))


@pytest.mark.parametrize(
    ("header", "options"),
    [("Peak Direction (degrees)", []), ("dir", []), ("MWD", []), ("Dp", []), ("Kurs", ["--column", "direction=Kurs"])],
)
def test_a_tables_direction_is_found_also_in_the_store_and_its_convention_is_assumed(cli, header, options):
    cli("ingest", put("a.csv", f"time,Hs,{header}\n2020-01-01 00:00,1,340\n2020-01-01 01:00,1,20\n"), *options)
    done = cli("directions", "a", "--format", "json")
    assert done.json["summary"][0]["mean_direction_deg"] == 0
    assert f"warning: nothing says how '{header}' counts directions, so it is assumed" in done.err


@pytest.mark.parametrize(("convention", "expected"), [("from", 30), ("to", 210), ("cartesian", 240)])
def test_a_given_convention(convention, expected):
    result = wavecf.directions(frame([1, 1], wave_direction_deg=30.0), convention=convention)
    assert result["summary"]["mean_direction_deg"][0] == pytest.approx(expected)
    assert not said(result, "assumed")


def test_directions_from_minus_180_to_180():
    record = frame(np.ones(9), wave_direction_deg=np.arange(-100.0, -10, 10))
    assert wavecf.directions(record)["summary"]["mean_direction_deg"][0] == pytest.approx(300)


def test_a_stated_convention_is_not_called_assumed():
    attrs = {"standard_name": "sea_surface_wave_to_direction_at_variance_spectral_density_maximum"}
    dataset = xr.Dataset(
        {"hs": ("time", [1.0, 2]), "x": ("time", [90.0, 90], attrs)},
        {"time": pd.date_range("2020", periods=2, freq="h")},
    )
    for source in (dataset, put("46006.txt", ndbc([1, 2]).replace("7.00 999", "7.00 270"))):
        result = wavecf.directions(source)
        assert (result["summary"]["mean_direction_deg"][0], said(result, "assumed")) == (270, False)


@pytest.mark.parametrize(("depth", "direction"), [(None, 270), (2, 90)])
def test_the_depth_decides_whether_swell_or_wind_sea_has_the_most_power(depth, direction):
    """A 20 s swell has half the variance of a 4 s sea. It is five times as fast in deep water, and 1.3 times in 2 m."""
    frequency = [0.05, 0.1, 0.15, 0.2, 0.25]
    by_band = {
        "spectral_wave_density": [0.3, 0, 0, 0, 0.6],
        "mean_wave_dir": [270, 0, 0, 0, 90],
        "principal_wave_dir": [270, 0, 0, 0, 90],
        "wave_spectrum_r1": [1] * 5,
        "wave_spectrum_r2": [1] * 5,
    }
    dataset = xr.Dataset(
        {name: (("time", "frequency"), np.tile(np.array(values, float), (2, 1))) for name, values in by_band.items()},
        {"time": pd.date_range("2020", periods=2, freq="h"), "frequency": frequency},
    )
    assert wavecf.directions(dataset, depth=depth)["summary"]["max_power_direction_deg"][0] == direction


def test_a_spectrum_gives_the_direction_only_where_none_is_recorded():
    times = pd.date_range("2020", periods=2, freq="h", tz="UTC")
    record = wavecf.read(spectra().isel(time=[0, 1])).set_axis(times).assign(wave_direction_deg=[90, np.nan])
    sectors = wavecf.directions(record, sectors=4, convention="from")["sectors"]
    assert list(sectors["time_share"]) == [0, 0.5, 0, 0.5]


def test_one_convention_cannot_be_given_for_files_that_count_in_two():
    def declared(way, start):
        attrs = {"standard_name": f"sea_surface_wave_{way}_direction", "units": "degree"}
        times = pd.date_range(start, periods=2, freq="h")
        return xr.Dataset({"hs": ("time", [1.0, 2]), "dir": ("time", [90.0, 100], attrs)}, {"time": times})

    alike, unlike = ([declared("from", "2020"), declared(way, "2021")] for way in ("from", "to"))
    assert len(wavecf.directions(alike, station="a", convention="from")["summary"]) == 1
    with pytest.raises(wavecf.DataError, match="in different ways"):
        wavecf.directions(unlike, station="a", convention="from")
