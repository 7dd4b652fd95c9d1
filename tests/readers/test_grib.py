"""GRIB files made with ecCodes: two rows of three points, of which the last is land."""

import importlib.util
from pathlib import Path

import eccodes
import numpy as np
import pytest

import wavecf
from tests.helpers import codes, put, zipped

FACTORS = np.array([1.0, 2, 3, 4, 5, np.nan])


def message(name, value, hour=0, *, step=0, edition=2, centre="ecmf", **keys):
    handle = eccodes.codes_grib_new_from_samples(f"regular_ll_sfc_grib{edition}")
    grid = {"Ni": 3, "Nj": 2, "iDirectionIncrementInDegrees": 1.0, "jDirectionIncrementInDegrees": 1.0}
    corners = {"latitudeOfFirst": 51.0, "latitudeOfLast": 50.0, "longitudeOfFirst": 350.0, "longitudeOfLast": 352.0}
    grid |= {f"{corner}GridPointInDegrees": degrees for corner, degrees in corners.items()}
    times = {"dataDate": 20200101, "dataTime": 100 * hour, "step": step}
    for key, setting in ({"centre": centre, "shortName": name, "bitmapPresent": 1} | grid | times | keys).items():
        eccodes.codes_set(handle, key, setting)
    eccodes.codes_set_values(handle, np.nan_to_num(value * FACTORS, nan=9999))
    content = eccodes.codes_get_message(handle)
    eccodes.codes_release(handle)
    return content


def hindcast(edition=2):
    fields = [("swh", 0.5, 0), ("mwp", 4, 0), ("swh", 1.0, 6), ("shww", 0.1, 6), ("mwp", 5, 6)]
    return b"".join(message(*field, edition=edition) for field in fields)


@pytest.mark.parametrize("edition", [1, 2])
def test_a_site_and_a_map_from_either_edition_and_no_file_is_left(edition):
    source = put("data/era5.grib", hindcast(edition))
    record = wavecf.read(source, at=["51,-9"])
    assert record[["hs_m", "energy_period_s"]].to_numpy() == pytest.approx(np.array([[1, 8], [2, 10]]), abs=1e-3)
    assert list(record.index.hour) == [0, 6]
    assert len(wavecf.resource_map(source)["map"]) == 5
    assert [path.name for path in Path("data").iterdir()] == ["era5.grib"]


def test_in_a_zip_and_through_a_pipe(cli):
    assert len(wavecf.read(put("a.zip", zipped({"data.grib": hindcast()})), at=["51,-9"])) == 2
    assert (
        cli("info", "-", "--at", "51,-9", "--format", "json", stdin=hindcast()).json["record"][0]["wave_samples"] == 2
    )


def test_noaas_primary_wave_is_the_peak_and_a_forecast_holds_at_its_valid_time():
    fields = [("swh", 1.0), ("perpw", 11), ("dirpw", 60)]
    first_run = [message(name, value, step=6, centre="kwbc") for name, value in fields]
    source = put("gfs.grib2", b"".join([message("swh", 2.0, 6, centre="kwbc"), *first_run]))
    (sea,) = wavecf.read(source, at=["51,-10"]).itertuples()
    assert (sea.Index.hour, sea.hs_m, sea.peak_period_s, sea.wave_direction_deg) == (6, 2, 11, 60)
    assert "shortest-leads" in codes(wavecf.info(source, at=["51,-10"]))


def test_swell_alone_is_no_wave_height():
    with pytest.raises(wavecf.DataError, match=r"no wave height of the whole sea.*swell"):
        wavecf.read(put("a.grib", message("shts", 1.0)), at=["51,-9"])


@pytest.mark.parametrize(
    "damage", [lambda whole: whole[:-30], lambda whole: whole.replace(b"7777GRIB", b"7777GRAB", 1)]
)
def test_a_damaged_file_gets_one_error(cli, damage):
    done = cli("info", put("a.grib", damage(hindcast())), "--at", "51,-9")
    assert (done.status, done.out, done.err.count("\n")) == (1, "", 1)
    assert "damaged" in done.err


def test_without_eccodes_the_error_gives_the_command(monkeypatch):
    source = put("a.grib", hindcast())
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    with pytest.raises(wavecf.DataError, match=r'pip install "wavecf\[grib\]"'):
        wavecf.read(source, at=["51,-9"])


def test_of_an_ensemble_the_first_member_is_read():
    members = [message("swh", hs, edition=1, number=number) for number, hs in ((2, 2.0), (1, 1.0), (3, 3.0))]
    assert list(wavecf.read(put("a.grib", b"".join(members)), at=(51, -10))["hs_m"]) == [1]


@pytest.mark.parametrize(("height", "is_read"), [(10, True), (11, False)])
def test_a_wind_is_read_up_to_ten_metres(height, is_read):
    wind = message("ws", 7.0, typeOfLevel="heightAboveGround", level=height)
    record = wavecf.read(put("a.grib", message("swh", 1.0) + wind), at=(51, -10))
    assert list(record.get("wind_speed_m_s", [])) == ([7] if is_read else [])


def test_a_time_without_its_message_has_no_value():
    fields = [("swh", 1.0, 0), ("mwp", 8, 0), ("mwp", 9, 6), ("swh", 2.0, 12)]
    record = wavecf.read(put("a.grib", b"".join(message(*field) for field in fields)), at=(51, -10))
    assert list(record["hs_m"]) == pytest.approx([1, np.nan, 2], nan_ok=True)
