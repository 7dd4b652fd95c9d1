"""What a map of a whole coast needs: each chunk unpacked once, work that can be taken up again, and a clean stop."""

import gc
import os
import shutil
import signal
import subprocess
import time
from collections import Counter, namedtuple
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st

import wavecf
from sample_data.generate import write_grid
from tests.helpers import MATRIX, PROGRAM, heed_ctrl_c, needs_posix, put, sea, zipped
from tests.pipeline.test_mapping import GRID
from tests.readers.test_grib import hindcast
from wavecf.pipeline.maps import mapping, scratch, tiling
from wavecf.readers.grids import chunks
from wavecf.readers.grids.grid import Grid
from wavecf.records.record import Record, Series

SOURCE = xr.load_dataset(GRID).isel(time=slice(600)).drop_encoding()


def stored(name, chunk, dataset=SOURCE, scale=0.001, offset=0.0):
    packing = {"zlib": True, "chunksizes": chunk, "dtype": "i2", "scale_factor": scale, "_FillValue": -32767}
    packing["add_offset"] = offset
    dataset.to_netcdf(name, encoding={"swh": packing, "mwp": packing})
    return name


@pytest.fixture
def reads(monkeypatch):
    """Counts how often each time of each variable is read from each file. Any saving is worth scratch space."""
    counts, read = Counter(), Grid.read

    def counting(self, names, points, steps):
        counts.update((self.origin.label, name, step) for name in names for step in steps)
        return read(self, names, points, steps)

    monkeypatch.setattr(Grid, "read", counting)
    monkeypatch.setattr(scratch, "WORTH_SCRATCH", 1)
    monkeypatch.setattr(scratch, "_PART_VALUES", 5000)
    return counts


@given(
    order=st.permutations(["time", "y", "x"]),
    chunk=st.tuples(st.integers(1, 9), st.integers(1, 5), st.integers(1, 7)),
    points=st.lists(st.integers(0, 34), min_size=1, unique=True),
    most=st.integers(1, 400),
)
def test_blocks_give_the_points_values_and_share_no_chunk(order, chunk, points, most):
    values = np.arange(9 * 5 * 7).reshape(9, 5, 7)
    variable = xr.Variable(("time", "y", "x"), values).transpose(*order)
    variable.encoding["preferred_chunks"] = dict(zip(("time", "y", "x"), chunk, strict=True))
    points, space = np.array(points), {"y": 5, "x": 7}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(chunks, "_BLOCK_VALUES", most)
        read = chunks.read_points(variable, points, dims=space, time_dim="time", steps=range(9))
    assert (read[..., 0] == values.reshape(9, -1).T[points]).all()
    blocks = chunks.Storage.of(variable, space, "time").blocks(points, most)
    of_group = [{(point // 7 // chunk[1], point % 7 // chunk[2]) for point in points[group]} for group in blocks.groups]
    assert sum(map(len, of_group)) == len(set().union(*of_group))
    assert blocks.steps % chunk[0] == 0 or blocks.steps >= 9


@pytest.mark.parametrize("kind", ["maps", "zip", "grib"])
def test_files_stored_map_by_map_are_unpacked_once_and_the_scratch_is_removed(cli, reads, kind):
    source = stored("maps.nc", (1, *SOURCE["swh"].shape[1:]))
    if kind != "maps":
        source = (
            put("a.zip", zipped({"a.nc": Path(source).read_bytes()})) if kind == "zip" else put("a.grib", hindcast())
        )
    options = ("--format", "csv", "--jobs", 1, "--scratch", "space")
    done = cli("map", source, *options)
    assert set(reads.values()) == {1}
    assert f"into {Path('space').absolute()}" in done.err
    assert list(Path("space").iterdir()) == []
    scratch.WORTH_SCRATCH = 1e99
    assert cli("map", source, *options).out == done.out
    assert max(reads.values()) > 2


def test_files_stored_along_time_need_no_scratch(cli, reads):
    assert "unpacking" not in cli("map", stored("along.nc", (600, 1, 1)), "--jobs", 1).err


def test_too_little_space_is_found_before_any_work(reads, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda path: namedtuple("Usage", "free")(1000))
    with pytest.raises(wavecf.DataError, match=r"has 0 free.*`scratch`"):
        wavecf.resource_map(stored("maps.nc", (1, *SOURCE["swh"].shape[1:])), scratch="space")
    assert not reads


def test_scratch_that_a_killed_run_left_is_removed(reads):
    put("space/wavecf-scratch-old/in-use", "")
    put("space/mine.txt", "kept")
    wavecf.resource_map(stored("maps.nc", (1, *SOURCE["swh"].shape[1:])), scratch="space")
    assert [path.name for path in Path("space").iterdir()] == ["mine.txt"]


def test_many_sites_of_a_grid_are_read_together(reads):
    places = [f"{latitude},{longitude}" for latitude in (31, 32, 33) for longitude in (-60, -59.5, -59)]
    assert len(wavecf.compare(stored("maps.nc", (1, *SOURCE["swh"].shape[1:])), at=places)["compare"]) == 9
    assert max(reads.values()) == 2  # once to find the sea, and once for the values


@pytest.mark.parametrize(
    ("scales", "offsets"), [((0.001, 0.002, 0.01), (0.0, 0.0, 0.0)), ((0.001, 0.001, 0.001), (1.0, 3.0, 6.0))]
)
def test_files_that_follow_one_another_keep_their_own_packing(scales, offsets):
    parts = [
        stored(f"{start}.nc", (200, 1, 1), SOURCE.isel(time=slice(start, start + 200)), scale, offset)
        for start, scale, offset in zip((400, 0, 200), scales, offsets, strict=True)
    ]
    whole = xr.concat([xr.load_dataset(part) for part in parts], "time").sortby("time")
    figures = ["mean_hs_m", "mean_kw_per_m", "max_hs_m"]
    pd.testing.assert_frame_equal(*(wavecf.resource_map(each)["map"][figures] for each in (parts, whole)), rtol=1e-5)


def interrupted(cli, monkeypatch, *words):
    """Runs a map that Ctrl-C stops in its third tile, and gives the list of the tiles that are begun afterwards."""
    begun = []

    def map_tile(*arguments):
        begun.append(arguments[3].name)
        if len(begun) == 3:
            raise KeyboardInterrupt
        return tiling.map_tile(*arguments)

    monkeypatch.setattr(mapping, "map_tile", map_tile)
    assert cli(*words, "--jobs", 1).status == 130
    return begun


@pytest.mark.parametrize("ending", ["csv", "json", "parquet", "nc"])
def test_a_resumed_map_is_the_same_to_the_byte(cli, monkeypatch, ending):
    words = ("map", stored("a.nc", (600, 1, 1)), "--matrix", MATRIX, "--shutdown", "4,6", "-o", f"map.{ending}")
    warnings = [line for line in cli(*words, "--jobs", 3).err.splitlines() if line.startswith("warning")]
    expected = Path(f"map.{ending}").read_bytes()
    begun = interrupted(cli, monkeypatch, *words, "--resume", "kept")
    done = cli(*words, "--resume", "kept", "--jobs", 2)
    assert Path(f"map.{ending}").read_bytes() == expected
    assert [line for line in done.err.splitlines() if line.startswith("warning")] == warnings
    assert (begun[3], len(set(begun))) == (begun[2], len(begun) - 1)


def test_other_sources_or_settings_are_refused_and_a_damaged_tile_is_done_again(cli):
    words = ("map", stored("a.nc", (600, 1, 1)), "--format", "csv", "--resume", "kept")
    expected = cli(*words).out
    assert "other settings (depth)" in cli(*words, "--depth", 30).err
    assert "other settings (matrix)" in cli(*words, "--matrix", MATRIX).err
    tile = next(Path("kept").glob("*.parquet"))
    tile.write_bytes(tile.read_bytes()[:-20])
    assert cli(*words).out == expected
    assert cli(*words, "--sort", "max_hs_m").status == 0
    stored("a.nc", (600, 1, 1), 2 * SOURCE)
    assert "other sources" in cli(*words).err
    assert "holds other files" in cli("map", "a.nc", "--resume", ".").err
    put("kept/wavecf-map.json", "{")
    assert "wavecf-map.json is damaged" in cli(*words).err


def test_a_resumed_map_knows_its_matrix_by_the_cells_and_not_by_the_name(cli):
    words = ("map", stored("a.nc", (600, 1, 1)), "--resume", "kept", "--matrix")
    device = "Hs/Te (kW),6,10\n1,10,20\n3,30,40\n"
    assert cli(*words, put("m.csv", device)).status == 0
    assert cli(*words, put("renamed.csv", device)).status == 0
    for before, after in (("40", "41"), ("\n3,", "\n4,"), (",6,", ",7,"), ("Te", "Tp")):
        assert "other settings (matrix)" in cli(*words, put("m.csv", device.replace(before, after))).err


@pytest.mark.parametrize(
    "words",
    [
        ("map", "-", "-o", "absent/map.nc"),
        ("fit", "-", "--plot", "absent/fit.png"),
        ("report", "-", "-o", "absent/site.html"),
        ("ingest", "-", "-o", "absent/rows.csv"),
        ("calc", "wave", "--hs", 1, "--te", 8, "--depth", 1, "-o", "absent/wave.csv"),
    ],
)
def test_an_output_that_cannot_be_written_is_found_before_any_work(cli, words):
    done = cli(*words, stdin="nothing that could be read")
    assert (done.status, done.err.count("\n")) == (1, 1)
    assert "cannot write absent/" in done.err


@needs_posix
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_no_worker_outlives_a_map_that_is_stopped(name, status):
    number = signal.Signals[name]
    write_grid(Path("grid.nc"), 40, 50, 1, 24, coast=False)
    words = [*PROGRAM, "map", "grid.nc", "--jobs", "2", "--figures", "mean_hs_m", "--resume", "kept", "-o", "map.csv"]
    pipes = {"stdin": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen(words, preexec_fn=heed_ctrl_c, start_new_session=True, **pipes) as run:
        while not list(Path().glob("kept/*.parquet")):
            assert run.poll() is None
            time.sleep(0.02)
        children = psutil.Process(run.pid).children()
        (os.killpg if number == signal.SIGINT else os.kill)(run.pid, number)
        errors = run.stderr.read()  # it ends only when no worker is left to hold it open
    assert (run.returncode, errors, len(children) > 2) == (status, b"", True)
    assert not Path("map.csv").exists()


@pytest.mark.parametrize("years", [0.01, 3])
def test_a_sites_record_is_freed_as_soon_as_its_figures_are_known(years):
    gc.collect()
    gc.disable()
    try:
        before = sum(isinstance(each, Series | Record) for each in gc.get_objects())
        wavecf.compare(sea(years))
        assert sum(isinstance(each, Series | Record) for each in gc.get_objects()) == before
    finally:
        gc.enable()
