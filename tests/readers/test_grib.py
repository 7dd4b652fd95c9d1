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


def heights(*messages, at=(51, -10)):
    return list(wavecf.read(put("a.grib", b"".join(messages)), at=at)["hs_m"])


def product(value, template, **keys):
    return message("swh", value, centre="kwbc", productDefinitionTemplateNumber=template, **keys)


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (lambda: product(0.5, 2, derivedForecast=2), "spread"),
        (lambda: product(0.5, 2, derivedForecast=9), "extreme"),
        (lambda: product(0.5, 5), "probability"),
        (lambda: product(0.5, 6), "percentile"),
        (lambda: product(0.5, 0, typeOfGeneratingProcess=7), "error"),
        (lambda: message("swh", 0.5, edition=1, marsType="es"), "spread"),
        (lambda: message("swh", 0.5, edition=1, marsType="ep"), "probability"),
    ],
)
def test_only_a_value_of_the_whole_sea_is_hs(other, words):
    with pytest.raises(wavecf.DataError, match=words):
        heights(other())
    edition = other()[7]
    assert heights(other(), message("swh", 3.0, edition=edition)) == [3]
    assert "fields-left-out" in codes(wavecf.info("a.grib", at=(51, -10)))


def test_a_band_of_periods_is_not_hs():
    with pytest.raises(wavecf.DataError, match="band of periods"):
        heights(product(0.5, 103))


@pytest.mark.parametrize("edition", [1, 2])
def test_an_ensembles_mean_serves_with_a_note_for_want_of_a_member(edition):
    if edition == 1:
        mean, member = message("swh", 2.0, edition=1, marsType="em"), message("swh", 3.0, edition=1, number=4)
    else:
        mean, member = product(2.0, 2, derivedForecast=0), product(3.0, 1, number=4)
    assert heights(mean) == [2]
    assert "ensemble-mean-read" in codes(wavecf.info("a.grib", at=(51, -10)))
    assert heights(mean, member) == [3]
    assert not {"ensemble-mean-read", "first-member-read"} & codes(wavecf.info("a.grib", at=(51, -10)))


def test_rows_that_alternate_on_a_grid_by_latitude():
    assert heights(message("swh", 1.0, alternativeRowScanning=1), at=(50, -8)) == [4]


@pytest.mark.parametrize(("alternates", "northwards", "hs"), [(0, 1, 4), (1, 1, 6), (0, 0, 1)])
def test_the_order_of_the_rows_on_a_projection(alternates, northwards, hs):
    """The point is the first of the northern row."""
    handle = eccodes.codes_grib_new_from_samples("polar_stereographic_sfc_grib2")
    keys = {"shortName": "swh", "Nx": 3, "Ny": 2, "DxInMetres": 100_000, "DyInMetres": 100_000}
    for key, setting in (keys | {"alternativeRowScanning": alternates, "jScansPositively": northwards}).items():
        eccodes.codes_set(handle, key, setting)
    eccodes.codes_set_values(handle, np.arange(1.0, 7))
    latitude, longitude = (eccodes.codes_get_array(handle, axis)[3] for axis in ("latitudes", "longitudes"))
    assert heights(eccodes.codes_get_message(handle), at=(latitude, (longitude + 180) % 360 - 180)) == [hs]


def test_the_latest_run_wins_across_files_for_each_variable():
    put("runs/00z.grib", b"".join(message(*each, step=step) for each in [("swh", 5.0), ("mwp", 9)] for step in (3, 6)))
    put("runs/06z.grib", message("swh", 2.0, 6) + message("swh", 1.0, 6, step=3))
    record = wavecf.read("runs", at=(51, -10))
    assert list(record["hs_m"]) == [5, 2, 1]
    assert list(record["energy_period_s"]) == pytest.approx([9, 9, np.nan], nan_ok=True)
    assert "presumed_ice" not in record
    result = wavecf.resource_map("runs")
    assert result["map"]["mean_hs_m"].min() == pytest.approx(8 / 3)
    assert "shortest-leads" in codes(result)
    assert "conflicting-values" not in codes(result)


def test_a_bulletins_heading_before_each_message(cli):
    heading = b"\x01\r\r\n001\r\r\nECJA88 KWBJ 010000\r\r\n"
    bulletins = heading + message("swh", 1.0) + b"\r\r\n\x03" + heading + message("swh", 2.0, 6)
    assert heights(bulletins) == [1, 2]
    assert len(wavecf.read(put("a.zip", zipped({"a.bin": bulletins})), at=(51, -10))) == 2
    assert cli("export", "-", "--at", "51,-10", stdin=bulletins).status == 0
    assert len(wavecf.read(put("a.csv", "From GRIB files\ntime,hs\n2020-01-01,1\n"))) == 1


def test_several_fields_in_one_message():
    """A further field repeats the sections from the fourth on."""
    first, second = message("swh", 1.5, centre="kwbc"), message("perpw", 11, centre="kwbc")
    start = 16
    while second[start + 4] != 4:
        start += int.from_bytes(second[start : start + 4])
    sections = first[16:-4] + second[start:]
    both = first[:8] + (16 + len(sections)).to_bytes(8) + sections
    record = wavecf.read(put("a.grib", both + message("swh", 2.0, 6, centre="kwbc")), at=(51, -9))
    assert list(record["hs_m"]) == [3, 4]
    assert record["peak_period_s"].iloc[0] == 22


def test_low_codes_are_the_wmos_in_a_table_that_eccodes_lacks():
    def coded(code, value, centre):
        return message("swh", value, edition=1, centre=centre, table2Version=128, indicatorOfParameter=code)

    (sea,) = wavecf.read(
        put("a.grib", coded(100, 2.0, 88) + coded(108, 9, 88) + coded(31, 0.5, 88)), at=(51, -10)
    ).to_dict("records")
    assert (sea["hs_m"], sea["peak_period_s"], "ice_fraction" in sea) == (2, 9, False)
    at_ecmwf = wavecf.read(put("b.grib", message("swh", 2.0, edition=1) + coded(31, 0.5, 98)), at=(51, -10))
    assert list(at_ecmwf["ice_fraction"]) == [0.5]


def test_a_map_does_not_join_an_outdated_file_to_the_one_before_it():
    for name, hs, hour, step in (("a", 1.0, 0, 3), ("b", 5.0, 0, 6), ("c", 2.0, 6, 0)):
        put(f"runs/{name}.grib", message("swh", hs, hour, step=step))
    assert wavecf.resource_map("runs")["map"]["max_hs_m"].min() == 2


def test_an_ensembles_mean_of_one_variable_is_no_member_beside_anothers():
    mean = message("swh", 2.0, edition=1, marsType="em", number=0)
    record = wavecf.read(put("a.grib", mean + message("mwp", 9, edition=1, number=3)), at=(51, -10))
    assert list(record.iloc[0][["hs_m", "energy_period_s"]]) == [2, 9]
