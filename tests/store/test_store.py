import json
import shutil
import subprocess
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow.parquet as pq
import pytest

import wavecf
from tests.helpers import ROOT, ndbc, needs_posix, process, put, realtime, sea
from tests.processes import exit_statuses

STATION = Path(".wavecf/stations/46006.parquet")


def heights(station="46006"):
    return list(wavecf.read(station)["hs_m"].dropna())


def contents():
    return {path: path.read_bytes() for path in Path(".wavecf").rglob("*") if path.suffix in (".parquet", ".ledger")}


@pytest.fixture
def stored(cli):
    assert cli("ingest", put("46006h2010.txt", ndbc([1, 2, 3]))).status == 0


def test_ingesting_twice_changes_nothing_and_a_new_year_adds(cli, stored):
    before = contents()
    again = cli("ingest", "46006h2010.txt", "--format", "json").json["ingest"][0]
    assert (again["files_unchanged"], again["rows_added"]) == (1, 0)
    assert contents() == before
    added = cli("ingest", put("46006h2011.txt", ndbc([4], "2011-01-01")), "--format", "json").json["ingest"][0]
    assert (added["rows_added"], added["rows"]) == (1, 4)
    assert heights() == [1, 2, 3, 4]


def test_pandas_and_duckdb_open_the_store_as_it_is(cli, stored):
    cli("ingest", put("00922.csv", "time,wind speed\n2020-01-01,5\n"))
    cli("fit", "46006h2010.txt")
    table = pd.read_parquet(".wavecf")
    assert list(table["station"]) == ["00922", "46006", "46006", "46006"]
    assert str(table["time"].dt.tz) == "UTC"
    query = "select station, count(hs_m), max(hs_m) from '.wavecf/**/*.parquet' group by 1 order by 1"
    assert duckdb.sql(query).fetchall() == [("00922", 0, None), ("46006", 3, 3)]
    about = json.loads(pq.read_schema(STATION).metadata[b"wavecf"])
    digest = subprocess.run(["sha256sum", "46006h2010.txt"], capture_output=True, text=True).stdout.split()[0]
    assert (about["format_version"], about["sources"]) == (
        1,
        [{"name": "46006h2010.txt", "sha256": digest, "provider": "NDBC", "simulated": False}],
    )


def test_a_corrected_file_takes_back_its_old_values(cli, stored):
    cli("ingest", put("46006.txt", realtime([1.1, 2.1, 3.1], "2010-01-01")))
    cli("ingest", put("fixed/46006h2010.txt", ndbc([0.5, 99, 3])))
    assert heights() == [0.5, 3]
    cli("ingest", "46006h2010.txt")
    assert heights() == [1, 2, 3]


def test_other_names_replace_only_when_told_to(cli, stored):
    done = cli("ingest", put("46006_fix.txt", ndbc([1.5], "2010-01-01 01:00")))
    assert heights() == [1, 2, 3]
    assert "conflict" in done.err
    cli("ingest", "46006_fix.txt", "--replace")
    assert heights() == [1, 1.5, 3]


def test_the_same_file_read_with_other_options_is_a_correction(cli):
    put("46006.csv", "time,a,b\n2020-01-01,5,1\n")
    for column in ("hs=a", "hs=b"):
        cli("ingest", "46006.csv", "--column", column)
    assert heights() == [1]


def test_a_rolling_realtime_file_and_two_pipes_lose_nothing(cli):
    for start in ("2010-01-01 00:00", "2010-01-01 01:00"):
        cli("ingest", put("46006.txt", realtime([1, 2], start)))
    assert heights() == [1, 1, 2]
    for start in ("2010-01-01 00:00", "2010-01-01 01:00"):
        cli("ingest", "--station", "piped", stdin=ndbc([1, 2], start, "2h"))
    assert heights("piped") == [1, 1, 2, 2]


def test_the_order_of_ingests_does_not_matter(cli):
    files = [
        put("46006h2010.txt", ndbc([1, 3])),
        put("46006h2009.txt", ndbc([2, 2])),
        put("46006.txt", realtime([9, 9, 9], "2010-01-01")),
    ]
    for station, order in (("one", files), ("two", files[::-1])):
        for file in order:
            cli("ingest", file, "--station", station)
    assert heights("one") == heights("TWO") == [2, 3, 9]


@pytest.mark.parametrize("name", ["../../out", "a/b", "..", "_hidden", "a\\b", "é" * 200, "CON"])
def test_a_name_cannot_leave_the_store(cli, name):
    assert cli("ingest", "--station", name, stdin=ndbc([1, 2])).status == 0
    assert [path.parent for path in Path().rglob("*.parquet")] == [STATION.parent]
    assert set(pd.read_parquet(".wavecf")["station"]) == {name}
    assert cli("remove", name).status == 0
    assert contents() == {}


def later_version(path):
    table = pq.read_table(path)
    about = json.loads(table.schema.metadata[b"wavecf"]) | {"format_version": 2}
    pq.write_table(table.replace_schema_metadata({"wavecf": json.dumps(about)}), path)


def one_bit_flipped(path):
    chunk = pq.read_metadata(path).row_group(0).column(2)
    content = bytearray(path.read_bytes())
    content[chunk.data_page_offset - 2] ^= 1
    path.write_bytes(content)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:200]), "damaged"),
        (one_bit_flipped, "damaged"),
        (later_version, "version 2"),
    ],
)
def test_a_damaged_or_later_file_is_named_and_never_overwritten(cli, stored, spoil, cause):
    spoil(STATION)
    before = contents()
    for words in (["fit", "46006"], ["stations"], ["ingest", put("46006h2011.txt", ndbc([4], "2011-01-01"))]):
        done = cli(*words)
        assert done.status == 1
        assert str(STATION) in done.err
        assert cause in done.err
    assert contents() == before
    assert cli("remove", "46006").status == (0 if cause == "damaged" else 1)


@needs_posix
def test_an_ingest_killed_at_any_step_leaves_the_station_whole(cli, stored):
    put("46006h2011.txt", ndbc([4], "2011-01-01"))
    shutil.copytree(".wavecf", "before")
    seen = set()
    for step in range(40):
        shutil.rmtree(".wavecf")
        shutil.copytree("before", ".wavecf")
        (status,) = exit_statuses([["ingest", "46006h2011.txt"]], store_steps=step)
        if status == 0:
            break
        assert status == -9
        seen.add(tuple(heights()))
        assert len(pd.read_parquet(".wavecf")) == len(heights())
        assert cli("ingest", "46006h2011.txt").status == 0
        assert heights() == [1, 2, 3, 4]
    assert seen == {(1, 2, 3), (1, 2, 3, 4)}


@needs_posix
def test_a_disk_that_takes_no_more_leaves_the_station_as_it_was(stored):
    import resource  # which only POSIX has

    before = contents()
    put("46006h2011.txt", ndbc(sea(2)["hs_m"], "2011-01-01"))
    full = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))}
    done = process("ingest", "46006h2011.txt", **full)
    assert done.status == 1
    assert "cannot write to the store" in done.err
    assert contents() == before
    done = process("fit", "46006h2011.txt", **full)
    assert (done.status, "shifted gamma" in done.out, "cannot write" in done.err) == (0, True, True)


def test_eight_ingests_at_once_lose_nothing():
    files = [put(f"{46006 + (n > 5)}h200{n}.txt", ndbc([n + 1] * 500, f"200{n}-01-01")) for n in range(8)]
    assert exit_statuses(["ingest", file] for file in files) == [0] * 8
    assert heights() + heights("46007") == [n + 1 for n in range(8) for _ in range(500)]


def test_parallel_fits_keep_to_their_own_input(cli):
    files = [put(f"4600{n}.txt", ndbc([1, 2, 3] * 10 * n)) for n in range(1, 5)]
    assert exit_statuses(["fit", file, "-o", f"{file}.json"] for file in files) == [0] * 4
    outputs = [Path(f"{file}.json").read_text() for file in files]
    assert [json.loads(out)["fit"][0]["samples"] for out in outputs] == [30, 60, 90, 120]
    (last,) = cli("info", "--format", "json").json["record"]
    assert last["wave_samples"] == 30 * int(last["station"][-1])


def test_a_store_of_format_1_opens_whole_and_takes_more(cli):
    shutil.copytree(ROOT / "tests" / "fixtures" / "store-format-1", ".wavecf")
    record = wavecf.read("made-up")
    assert list(record["hs_m"]) == [1.25, 1.5, 1.75, 2]
    assert (record["energy_period_s"].iloc[-1], record["density_0.1000hz_m2_s"].iloc[-1]) == pytest.approx((10, 25))
    assert cli("info", "--format", "json").json["record"][0]["wave_samples"] == 3  # the last input
    assert cli("ingest", put("waves.txt", ndbc([1, 1.1, 1.2])), "--station", "made-up").status == 0
    assert heights("made-up") == [1, 1.1, 1.2, 2]


def test_a_depth_and_a_position_stay_and_spectra_are_read_for_the_depth(cli):
    spectra = put("46006w2010.txt", "YYYY MM DD hh .06 .08 .10 .12 .14\n2010 01 01 00 9.0 0.0 0.0 0.0 9.0\n")
    cli("ingest", spectra, "--depth", "15", "--position", "40,-125")
    cli("ingest", put("46006h2011.txt", ndbc([99], "2011-01-01")))
    assert list(wavecf.info("46006")["record"].loc[0, "latitude":"depth_m"]) == [40, -125, 15]
    stored, given = wavecf.power("46006"), wavecf.power(spectra, depth=15)
    assert stored["estimates"]["mean_kw_per_m"][0] == given["estimates"]["mean_kw_per_m"][0]
    assert cli("ingest", spectra, put("46007.txt", ndbc([1])), "--depth", "15").status == 2
