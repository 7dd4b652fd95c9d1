"""The warnings on the call, the store and downloads, each on both of its sides."""

import shutil

import xarray as xr

import wavecf
from tests.helpers import ROOT, frame, ndbc, needs_posix, process, put, sea
from tests.pipeline.test_long_maps import stored
from tests.readers.test_spreading import archived
from tests.remarks.sides import sides
from wavecf.pipeline.maps import scratch
from wavecf.pipeline.runner import Runner

GRID = ROOT / "sample_data" / "simulated-grid.nc"
JSON = ("--format", "json")
YEAR = ("--from", 2001, "--to", 2001)
TABLE = "stations/station_table.txt"


@sides("no-effect", provokes=False, close=True)
def test_a_seed_without_intervals(value, check):
    check(wavecf.fit(sea(0.1), seed=1, ci=value))


@sides("passed-over", provokes="notes.txt", close=".notes.txt")
def test_a_file_in_a_folder_that_is_no_record(value, check):
    put("site/46006h2010.txt", ndbc([1, 2]))
    put(f"site/{value}", "nothing of waves\n")
    check(wavecf.info("site"))


@sides("distant-point", provokes=50.62, close=50.58)
def test_a_position_over_two_steps_from_the_grid(value, check):
    axes = {"time": sea(0.001).index.tz_localize(None), "latitude": [50.0, 50.2], "longitude": [0.0]}
    check(wavecf.info(xr.Dataset({"hs": (list(axes), [[[1.0], [1.0]]] * 2)}, axes), at=(value, 0)))


@sides("station-left-out", provokes=[0, 0], close=[0, 1])
def test_a_station_that_fails_in_a_ranking(value, check):
    check(wavecf.compare([sea(0.1), frame(value)]))


@sides("no-figures", provokes=7, close=8)
def test_a_trend_needs_eight_years(value, check):
    check(wavecf.trends(sea(value, step_h=24)))


@sides("nothing-to-plot", provokes=[1, 2, 1, 2], close=[1, 2, 3, 2])
def test_a_histogram_needs_three_values(cli, value, check):
    check(cli("fit", put("46006.txt", ndbc(value)), "--plot", "a.svg", *JSON))


@sides("plot-cut-short", provokes=3, close=2)
def test_more_stations_than_a_plot_holds(cli, monkeypatch, value, check):
    monkeypatch.setattr("wavecf.cli.writer.MOST_PLOTTED", 2)
    files = [put(f"4600{number}.txt", ndbc([1, 2, 3])) for number in range(value)]
    check(cli("fit", *files, "--plot", "a.svg", *JSON))


@sides("scratch-not-shared", provokes=False, close=True)
def test_scratch_space_that_the_workers_cannot_see(monkeypatch, value, check):
    monkeypatch.setattr(scratch, "WORTH_SCRATCH", 1)
    monkeypatch.setattr(Runner, "all_see", lambda runner, path: value)
    check(wavecf.resource_map(stored("a.nc", (1, 5, 5)), box=(32, -60, 33, -59)))


@sides("only-directions-stored", provokes="d", close="wd")
def test_directional_files_without_their_spectra(cli, value, check):
    check(cli("ingest", *(put(f"41010{letter}2010.txt", archived(letter)) for letter in value), *JSON))


@sides("joined-by-name", provokes="south", close="north")
def test_a_file_from_another_folder_joins_by_its_name(cli, value, check):
    cli("ingest", put("north/waves_2010.csv", frame([1, 2], "2010-01-01").to_csv()))
    later = frame([1, 2], "2010-12-31 23:00")
    check(cli("ingest", put(f"{value}/waves.csv", later.to_csv()), *JSON))


@sides("not-merged-again", provokes=True, close=False)
def test_a_store_of_older_rules_that_has_lost_its_ledger(cli, value, check):
    shutil.copytree(ROOT / "tests" / "fixtures" / "store-format-1", ".wavecf")
    if value:
        shutil.rmtree(".wavecf/_ledgers")
    check(cli("info", "made-up", *JSON))


@sides("last-input-not-kept", provokes="a-file/store", close="a-folder/store")
def test_a_store_that_cannot_be_made(cli, value, check):
    put("a-file", "x")
    check(cli("fit", put("46006.txt", ndbc([1, 2, 3])), "--store", value, *JSON))


def fetched(cli, server, *options):
    server.put("historical/stdmet/46006h2001.txt.gz", ndbc([1, 2], "2001-01-01"))
    return cli("fetch", "46006", *YEAR, "--retries", 0, *options, *JSON)


@sides("no-spectra-served", provokes="46006w2002", close="46006w2001")
def test_spectra_that_the_server_lacks_for_those_years(cli, server, value, check):
    server.put(f"historical/swden/{value}.txt.gz", archived("w").replace("2010", value[-4:]))
    check(fetched(cli, server, "--spectra"))


@sides("no-station-page", provokes=500, close=404)
def test_a_station_page_that_fails_and_one_that_is_absent(cli, server, value, check):
    server.faults["station_page.php?station=46006"] = [(value, {})]
    check(fetched(cli, server))


@sides("no-station-table", provokes=1, close=0)
def test_a_station_table_that_fails(cli, server, value, check):
    server.faults[TABLE] = [(500, {})] * value
    check(fetched(cli, server))


@sides("old-station-table", provokes=500, close=None)
def test_a_station_table_from_the_cache(cli, server, value, check):
    cli("stations", "--search", "buoy")
    server.faults[TABLE] = [(value, {})] if value else []
    check(cli("stations", "--search", "buoy", "--refresh", "--retries", 0, *JSON))


@needs_posix
@sides("last-input-used", provokes={"input": b""}, close={})
def test_an_empty_pipe_that_falls_back_on_the_last_fit(cli, value, check):
    """With nothing piped, standard input is the null device, as in a job that has none."""
    cli("fit", put("46006.txt", ndbc([1, 2, 3])))
    done = process("info", *JSON, **value)
    check(done)
    assert "the last fit read: 46006" in done.err
