"""netCDF with groups: made-up files in the layout of NDBC's archive, and in no provider's."""

import netCDF4
import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import codes, ndbc, put
from tests.remarks.sides import sides

FREQUENCY = [0.08, 0.09, 0.1, 0.11, 0.12]
HS = np.array([1.234, 2.346, 3.457, 2.123] * 3)
ALL, NONE = [1] * len(HS), [0] * len(HS)
STANDARD = {
    "significant_wave_height": ("sea_surface_wave_significant_height", "m"),
    "wind_speed": ("wind_speed", "m/s"),
}


def add(group, name, values, dims, kind="f4", **attrs):
    variable = group.createVariable(name, kind, dims, fill_value=-9 if kind == "i1" else None)
    variable.setncatts(attrs)
    variable[:] = values


def sensor(file, path, name, values, time, *, release=ALL, quality=NONE):
    group = file.createGroup(path)
    add(group, name, values, time, standard_name=STANDARD[name][0], units=STANDARD[name][1])
    meanings = "quality_good out_of_range sensor_nonfunctional questionable"
    add(group, f"{name}_qc", quality, time, "i1", flag_values=[0, 1, 2, 3], flag_meanings=meanings)
    add(group, f"{name}_release", release, time, "i1", flag_values=[0, 1], flag_meanings="not_released released")
    return group


def waves(file, path, hs, **flags):
    """All the variance is at 0.1 Hz, from 300°."""
    group = sensor(file, path, "significant_wave_height", hs, ("time_wpm_20",), **flags)
    banded = ("time_wpm_20", "wave_wpm")
    density = np.outer((hs / 4) ** 2 / 0.01, [0, 0, 1, 0, 0])
    add(group, "c11", density, banded, standard_name="sea_surface_wave_variance_spectral_density", units="m**2/hz")
    add(group, "c11m", 2 * density, banded, long_name="sea_surface_wave_variance_spectral_density_uncorrected")
    for name, value in {"alpha1": 300, "alpha2": 300, "r1": 0.9, "r2": 0.7}.items():
        add(group, name, np.full(density.shape, value), banded)


def archive(*wave_sensors, minute=0, name="NDBC_46006_201001_D1_v00.nc"):
    """Each wave sensor is its heights and its flags. The first anemometer is dead, and held back."""
    with netCDF4.Dataset(name, "w") as file:
        place = {"nominal_latitude": "40.8", "nominal_longitude": "-137.5", "sea_floor_depth_below_sea_level": "44.2"}
        file.setncatts({"id": "46006", "station_name": "FAR WEST", "institution": "National Data Buoy Center", **place})
        hours = pd.Timestamp("2010-01-01").timestamp() + 3600 * np.arange(len(HS))
        for time, seconds in (("time", hours), ("time_wpm_20", hours + 60 * minute)):
            file.createDimension(time, len(HS))
            add(file, time, seconds, (time,), "i4", units="seconds since 1970-01-01 00:00:00 UTC")
        file.createDimension("wave_wpm", len(FREQUENCY))
        add(file, "wave_wpm", FREQUENCY, ("wave_wpm",), units="Hz")
        sensor(file, "payload_1/anemometer_1", "wind_speed", np.full(len(HS), 30), ("time",), release=NONE)
        sensor(file, "payload_1/anemometer_2", "wind_speed", np.full(len(HS), 5.04), ("time",))
        for number, (hs, flags) in enumerate(wave_sensors or [(HS, {})], start=1):
            waves(file, f"payload_{number}/wave_sensor_1", hs, **flags)
    return name


def test_the_archive_gives_its_station_its_spectra_its_directions_and_its_depth():
    record = wavecf.read(source := archive())
    assert list(record["hs_m"]) == pytest.approx(HS)
    first = record.iloc[0][["station", "energy_period_s", "wind_speed_m_s"]]
    assert list(first) == ["46006", pytest.approx(10), 5.04]
    about = wavecf.info(source)["record"].iloc[0]
    assert list(about[["depth_m", "latitude", "longitude", "provider"]]) == [44.2, 40.8, -137.5, "NDBC archive"]
    directions = wavecf.directions(source)
    assert directions["summary"]["max_power_direction_deg"][0] == 300
    assert "convention-assumed" not in codes(directions)


@pytest.mark.parametrize("minute", [0, 10])
@pytest.mark.parametrize("stored", [False, True])
def test_it_merges_with_ndbcs_text_as_one_sample_a_time_and_without_conflicts(cli, minute, stored):
    sources = [archive(minute=minute), put("46006h2010.txt", ndbc(HS))]
    if stored:
        assert [cli("ingest", source).status for source in (*sources, sources[0])] == [0, 0, 0]
        sources = ["46006"]
    record = wavecf.read(sources)
    assert list(record["hs_m"]) == list(HS.round(2))
    assert list(record["energy_period_s"]) == pytest.approx([10] * len(HS))
    assert set(record["wind_speed_m_s"]) == {5}
    assert not {"conflicting-values", "hs-not-spectral"} & codes(wavecf.power(sources))


def test_of_two_wave_sensors_each_time_has_the_one_that_was_released():
    early, late = [1] * 7 + [0] * 5, [0] * 7 + [1] * 5
    record = wavecf.read(archive((HS, {"release": early}), (2 * HS, {"release": late})))
    assert list(record["hs_m"]) == pytest.approx([*HS[:7], *2 * HS[7:]])
    assert list(record["spectral_hs_m"]) == pytest.approx(list(record["hs_m"]))


def test_of_two_that_were_both_released_the_second_only_fills_what_the_first_lacks():
    source = archive((HS, {"quality": [0] * 11 + [2]}), (2 * HS, {}))
    assert list(wavecf.read(source)["hs_m"]) == pytest.approx([*HS[:11], 2 * HS[11]])


@sides("not-released", provokes=NONE, close=[0] * 11 + [1])
def test_waves_that_were_never_released(value, check):
    check(wavecf.info(archive((HS, {"release": value}))))


def test_an_old_file_that_marks_only_its_first_value_loses_only_that():
    result = wavecf.info(archive((HS, {"release": [0] + [-9] * 11})))
    assert (result["record"]["wave_samples"][0], "not-released" in codes(result)) == (11, False)


def grouped(groups, unit="m"):
    with netCDF4.Dataset("site.nc", "w") as file:
        file.createDimension("time", len(HS))
        add(file, "time", np.arange(len(HS)), ("time",), units="hours since 2010-01-01")
        for path, variables in groups.items():
            for name, values in variables.items():
                add(file.createGroup(path), name, values, ("time",), units=unit if path == "b" else "m")
    return "site.nc"


def test_the_only_group_of_waves_is_the_files_site_and_several_are_a_site_each():
    alone = wavecf.read(grouped({"data/waves": {"hs": HS}, "engineering": {"cable": HS}}))
    assert (set(alone["station"]), list(alone["hs_m"])) == ({"site"}, pytest.approx(HS))
    both = wavecf.read(grouped({"north": {"hs": HS}, "south": {"hs": 2 * HS}}))
    assert both.groupby("station")["hs_m"].max().to_dict() == pytest.approx({"north": 3.457, "south": 6.914})


@sides("group-not-read", provokes="fathom", close="ft")
def test_a_group_that_cannot_be_read_costs_no_other(value, check):
    check(wavecf.info(grouped({"a": {"hs": HS}, "b": {"hs": HS}}, unit=value)))


def test_a_variable_in_a_group_can_be_named():
    source = grouped({"a": {"x1": HS}, "b": {"volts": -HS}})
    with pytest.raises(wavecf.DataError, match="column='hs=x1'"):
        wavecf.read(source)
    assert "no-such-variable" not in codes(wavecf.info(source, column="hs=x1"))


def test_the_real_archives_spectra_give_its_own_heights_and_periods(real):
    record = wavecf.read(source := real / "networks/NDBC_41009_201204_D1_v00.nc")
    with netCDF4.Dataset(source) as file:
        assert list(record["spectral_hs_m"]) == pytest.approx(
            list(file["payload_1/wave_sensor_1/significant_wave_height"][:]), rel=1e-4
        )
        assert list(record["wind_speed_m_s"]) == pytest.approx(list(file["payload_1/anemometer_1/wind_speed"][:]))
