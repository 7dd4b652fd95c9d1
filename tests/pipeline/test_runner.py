import io
import multiprocessing
import os
from contextlib import closing
from functools import partial
from pathlib import Path

import pandas as pd
import pytest

import wavecf
from tests.helpers import ndbc, put, sea
from tests.processes import QUICK
from wavecf.pipeline import plan, runner
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.sources import plan_sources
from wavecf.pipeline.station_input import StationInput
from wavecf.pipeline.workers import Workers
from wavecf.settings.reading import ReadSettings


@pytest.fixture
def sites():
    """The slowest first, and one that fails, so that finishing order and giving order differ."""
    for name, years in (("a", 0.1), ("d", 20), ("c", 0.2), ("b", 0.1)):
        sea(years).to_parquet(f"{name}.parquet")
    return ["a.parquet", "d.parquet", put("46006.txt", ndbc([99, 99])), "c.parquet", "b.parquet"]


@pytest.fixture
def quick_workers(monkeypatch):
    monkeypatch.setattr(multiprocessing, "get_context", lambda method: QUICK)


@pytest.fixture
def pools(monkeypatch):
    """The number of workers that each run asked for."""
    asked, results = [], Workers.results
    monkeypatch.setattr(Workers, "results", lambda self, tasks, jobs: asked.append(jobs) or results(self, tasks, jobs))
    return asked


def test_workers_change_neither_the_output_nor_its_order(cli, sites, pools, monkeypatch):
    monkeypatch.setattr(runner, "WORTH_PROCESSES_S", 0)
    alone, together = (cli("storms", *sites, "--format", "csv", "--jobs", jobs) for jobs in (1, 2))
    assert pools == [2]
    assert alone == together
    assert list(pd.read_csv(io.StringIO(together.out))["station"].unique()) == ["a", "d", "c", "b"]
    assert together.status == 1


def test_workers_serve_the_api_only_when_asked(sites, pools, quick_workers, monkeypatch):
    monkeypatch.setattr(runner, "WORTH_PROCESSES_S", 0)
    alone = wavecf.compare(sites)
    assert pools == []
    together = wavecf.compare(sites, jobs=2)
    assert pools == [2]
    pd.testing.assert_frame_equal(alone["compare"], together["compare"])
    assert alone.warnings == together.warnings


def test_small_work_starts_no_process(cli, sites, pools, monkeypatch):
    monkeypatch.setattr(runner.time, "monotonic", lambda: 0.0)
    assert "capacity_factor" in cli("fit", *sites, "--format", "csv", "--jobs", "4").out
    assert pools == []


def test_no_more_workers_start_than_windows_can_wait_for(monkeypatch):
    started = []
    monkeypatch.setattr(runner, "WORTH_PROCESSES_S", 0)
    monkeypatch.setattr(Workers, "results", lambda self, tasks, jobs: started.append(jobs) or [])
    runner.run([StationInput("a", ReadSettings())] * 100, lambda *_: 1, Messages(), label="test", jobs=200)
    assert started == [61]


def die_at_first(deaths, station, remarks):
    """The worker of station `b` dies so many times."""
    tries = len(list(Path().glob("try-*")))
    if station.station == "b" and tries < deaths:
        Path(f"try-{tries}").touch()
        os._exit(1)
    return station.station


@pytest.mark.parametrize(("deaths", "values"), [(2, "abc"), (3, "ac")])
def test_a_worker_that_dies_costs_only_its_own_item_a_retry(quick_workers, deaths, values):
    messages, items = Messages(), [StationInput(name, ReadSettings()) for name in "abc"]
    with closing(runner.Runner(messages, jobs=2)) as each:
        assert each.run(items, partial(die_at_first, deaths), label="test", large=True) == list(values)
    assert [failure.station for failure in messages.failures] == sorted({*"abc"} - {*values})


@pytest.mark.parametrize(("seconds_each", "is_handed_on"), [(0.32, False), (0.34, True)])
def test_workers_start_if_the_pace_so_far_shows_three_seconds_of_work_left(monkeypatch, seconds_each, is_handed_on):
    """After the first of ten items nine are left, and that is when the most is left. The clock is simulated."""
    done, started = [], []
    monkeypatch.setattr(runner.time, "monotonic", lambda: len(done) * seconds_each)
    monkeypatch.setattr(Workers, "results", lambda self, tasks, jobs: started.append(len(tasks)) or [])
    runner.run([StationInput("a", ReadSettings())] * 10, lambda *_: done.append(1), Messages(), label="test", jobs=2)
    assert started == ([9] if is_handed_on else [])


@pytest.mark.parametrize(("held_bytes", "is_held"), [(10**6, True), (1, False)])
def test_a_table_that_was_read_for_the_plan_is_held_while_there_is_room(monkeypatch, held_bytes, is_held):
    monkeypatch.setattr(plan, "_HELD_BYTES", held_bytes)
    sea(0.1).assign(station="a").to_csv("site.csv")  # so that only its rows tell its station
    (station,) = plan_sources(["site.csv"], ReadSettings(), Messages()).stations
    assert (station.input_files[0].reading is not None) == is_held
