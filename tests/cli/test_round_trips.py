"""A record gives the same figures and warnings from its file, from the store, and through each format of `export`."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wavecf
from tests.cli.test_commands import CALLS
from tests.helpers import codes, frame, full_sea, ndbc, put, sea
from wavecf.analyses.entries import ANALYSES

FORMATS = ("csv", "tsv", "json", "parquet")
OF_THE_FILE = {"columns", "sources", "provider"}
"""What `info` tells of the file itself."""


def buoy(cli, random):
    """In shallow water where cyclones go, with a fault and a gap, and with directions that it does not explain."""
    record = full_sea(1.5).assign(wind_speed_m_s=lambda table: 3 * table["hs_m"])
    record.iloc[random.integers(100, 1000), 0] = 25
    place = {"lat": random.uniform(10, 30), "lon": random.uniform(260, 300), "water depth (ft)": random.uniform(30, 60)}
    record.drop(record.index[2000:2300]).assign(**place).to_csv("site.csv")
    return "site.csv"


def hindcast(cli, random):
    """Daily means with ice in winter, whose directions are where the waves go to."""
    record = sea(10, seed=random.integers(99), step_h=24)
    variables = {
        "swh": ("time", record["hs_m"].mask(record.index.month == 2), {"cell_methods": "time: mean"}),
        "mwp": ("time", record["energy_period_s"]),
        "going": ("time", random.uniform(0, 90, len(record)), {"standard_name": "sea_surface_wave_to_direction"}),
    }
    axes = {"time": record.index.tz_localize(None), "latitude": 65.0, "longitude": 22.0}
    xr.Dataset(variables, axes).to_netcdf("site.nc")
    return "site.nc"


def of_ndbc(cli, random):
    heights = sea(1, seed=random.integers(99))["hs_m"]
    return put(
        "46006.txt", ndbc(heights, step="3h").replace("7.00 999", "7.00 271", 1461).replace("7.00 999", "7.00  99")
    )


def derived(cli, random):
    """From two months, so that it has caveats."""
    reference = sea(2, seed=random.integers(99))
    reference.to_parquet("reference.parquet")
    (1.1 * reference[:500]).assign(water_depth_m=25.0).to_parquet("short.parquet")
    cli("extend", "short.parquet", "--reference", "reference.parquet", "-o", "site.parquet")
    return "site.parquet"


def outcome(cli, words, source):
    """The exit status, the tables and the warnings."""
    done = cli(*words, *source, "--format", "json")
    if not done.out:
        return done.status, None, None
    document = done.json
    warnings = sorted(each["text"] for each in document.pop("meta")["remarks"] if each["level"] == "warning")
    tables = {
        name: [{column: value for column, value in row.items() if column not in OF_THE_FILE} for row in rows]
        for name, rows in document.items()
        if name not in OF_THE_FILE
    }
    return done.status, tables, warnings


@pytest.mark.parametrize("make", [buoy, hindcast, of_ndbc, derived])
def test_every_analysis_is_the_same_by_every_way(cli, make):
    source = make(cli, np.random.default_rng(0))
    sea(2).to_parquet("long.parquet")
    station = cli("ingest", source, "--format", "json").json["ingest"][0]["station"]
    for ending in FORMATS:
        cli("export", station, "-o", f"exported.{ending}")
    cli("fit", source)
    ways = [[station], [], *([f"exported.{ending}"] for ending in FORMATS)]
    for words in [*(each for each in CALLS if each[0] != "fit"), ["extremes", "--by", "sector"], ["fit"]]:
        expected = outcome(cli, words, [source])
        for way in ways:
            status, tables, warnings = outcome(cli, words, way)
            if warnings and not way:
                warnings = [text for text in warnings if "the last fit read" not in text]
            assert (status, warnings) == (expected[0], expected[2]), (words, way)
            assert tables == expected[1], (words, way)


@pytest.mark.parametrize("make", [buoy, hindcast, of_ndbc, derived])
def test_an_export_of_an_export_is_the_same_file(cli, make):
    once = cli("export", make(cli, np.random.default_rng(1))).out
    assert cli("export", "-", stdin=once).out == once


def test_the_stations_own_depth_and_position_go_through_a_pipe_before_those_of_its_file(cli):
    sea(0.2).assign(water_depth=300, lat=50, lon=-9).to_csv("site.csv")
    cli("ingest", "site.csv", "--depth", 15, "--position", "25,-90")
    (record,) = cli("info", "-", "--format", "json", stdin=cli("export", "site").out).json["record"]
    assert (record["depth_m"], record["latitude"], record["longitude"]) == (15, 25, -90)
    assert wavecf.power(wavecf.read("site"))["estimates"].equals(wavecf.power("site")["estimates"])


def test_the_anemometers_height_goes_with_the_record():
    record = wavecf.read(frame(np.ones(50), wind_speed_m_s=np.linspace(4, 6, 50), anemometer_height_m=5.0))
    table = wavecf.fit(record, variable="wind", hub_height=80, shear=0.25)["fit"]
    assert table.equals(wavecf.fit(record.assign(wind_speed_m_s=2 * record["wind_speed_m_s"]), variable="wind")["fit"])


def test_a_position_that_moves_is_still_kept_row_by_row():
    record = frame([1, 2, 3], station="a", latitude=[50, 50.001, 50.002], longitude=-9.0)
    assert list(wavecf.read(record[["station", "hs_m", "latitude", "longitude"]])["other_latitude"]) == [
        50,
        50.001,
        50.002,
    ]


@pytest.mark.parametrize(("marks", "is_assumed"), [([1, 1], False), ([1, np.nan], True)])
def test_directions_count_as_declared_only_if_every_row_says_so(marks, is_assumed):
    record = frame([1, 2], wave_direction_deg=[10, 20], convention_declared=marks)
    assert ("convention-assumed" in codes(wavecf.directions(record))) == is_assumed


def test_one_file_that_does_not_declare_its_directions_leaves_them_in_doubt():
    first = put("a.csv", "time,hs,wave direction (from)\n2020-01-01T00:00Z,1,10\n")
    second = put("b.csv", "time,hs,mwd\n2020-01-01T01:00Z,2,20\n")
    assert "convention_declared" in wavecf.read(first)
    assert "convention_declared" not in wavecf.read([first, second], station="a")


def test_a_flat_lake_that_wakes_is_not_taken_for_a_change_of_unit():
    waves = 0.5 + 0.1 * np.sin(np.arange(200))
    lake = np.concatenate([waves, np.geomspace(0.4, 0.01, 30), np.linspace(0.002, 0.01, 14), waves])
    assert "unit-may-change" not in codes(wavecf.fit(frame(lake)))
    late = np.concatenate([np.linspace(0.002, 0.01, 50), waves])
    assert "unit-may-change" in codes(wavecf.fit(frame(late))) - codes(wavecf.fit(frame(late, derived_by_extend=1)))


def test_a_models_spectra_keep_the_doubt_about_their_directions(cli):
    axes = {
        "time": pd.date_range("2020", periods=4, freq="h"),
        "freq": ("freq", [0.08, 0.1, 0.12], {"units": "Hz"}),
        "dir": ("dir", np.arange(0.0, 360, 45), {"units": "degree"}),
    }
    density = np.random.default_rng(0).uniform(0, 0.05, (4, 3, 8))
    xr.Dataset({"efth": (list(axes), density, {"units": "m2 s degree-1"})}, axes).to_netcdf("site.nc")
    for source in ("site.nc", put("site.csv", cli("export", "site.nc").out)):
        assert "convention-assumed" in codes(wavecf.directions(source), "warning")


NOT_OF_THE_TABLE = {
    "yield": {
        table: {"exceedance-too-sure", "no-exceedance-levels"}
        for table in ("yield", "shutdown", "periods", "years", "months", "gross_to_net")
    }
}
"""The warnings that concern other tables alone."""


@pytest.mark.parametrize("words", CALLS, ids=lambda words: words[0])
def test_one_table_has_every_warning_of_the_whole_result(cli, words):
    source = buoy(cli, np.random.default_rng(2))
    table = pd.read_csv(source)
    table[table["time"].str[5:7] != "03"].to_csv(source, index=False)
    sea(2).to_parquet("long.parquet")
    (entry,) = (each for each in ANALYSES if each.command == words[0])
    more = {"yield": ["--exceedance", 0.99], "storms": ["--lambda", 3, "--thresholds", "3,29"]}.get(entry.command, [])

    def warnings(*only):
        remarks = cli(*words, source, *more, *only, "--format", "json").json["meta"]["remarks"]
        return {remark["code"] for remark in remarks if remark["level"] == "warning"}

    of_all = warnings()
    assert of_all
    for table in entry.tables:
        assert of_all - warnings("--table", table.name) == NOT_OF_THE_TABLE.get(words[0], {}).get(table.name, set())
