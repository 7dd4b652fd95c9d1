"""Each test has a real scheduler and real workers, on loopback and in a folder that is not the client's."""

import os
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import distributed
import pandas as pd
import pytest

import wavecf
from tests.helpers import process, put, sea
from tests.pipeline.test_mapping import GRID
from wavecf.pipeline import cluster as clusters


class Loopback:
    def __init__(self, folder, stack):
        self._folder, self._stack = folder, stack

    def start(self, *role, path=None):
        """`path` goes before the installed wavecf."""
        words = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        started = subprocess.Popen(
            [sys.executable, "-m", "dask", *role, *words, "--scheduler-file", "at.json"],
            cwd=self._folder,
            env=os.environ | ({"PYTHONPATH": str(Path(path).absolute())} if path else {}),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        self._stack.callback(started.wait)
        self._stack.callback(started.kill)
        return started

    def scheduler(self, path=None):
        return self.start("scheduler", "--port", "0", path=path)

    def worker(self, path=None):
        return self.start("worker", "--nthreads", "1", "--no-nanny", path=path)

    def address(self, workers):
        with distributed.Client(scheduler_file=self._folder / "at.json", timeout=120, set_as_default=False) as client:
            if workers:
                client.wait_for_workers(workers, timeout=120)
            return client.scheduler.address


@pytest.fixture
def loopback(tmp_path_factory):
    with ExitStack() as stack:
        yield Loopback(tmp_path_factory.mktemp("cluster"), stack)


def after_the_first_tile(monkeypatch, action):
    result = distributed.Future.result

    def then_act(future, timeout):
        value = result(future, timeout)
        action()
        return value

    monkeypatch.setattr(distributed.Future, "result", then_act)


def test_the_local_result_even_if_a_worker_is_killed_and_an_error_when_none_is_left(loopback, monkeypatch):
    loopback.scheduler()
    workers = [loopback.worker(), loopback.worker()]
    address, local = loopback.address(2), wavecf.resource_map(shutil.copy(GRID, "grid.nc"))
    for name, scale in (("calm", 1), ("rough", 3)):
        sea(1, scale=scale).to_csv(f"{name}.csv")
    sites = ["calm.csv", "rough.csv"]
    pd.testing.assert_frame_equal(wavecf.compare(sites, scheduler=address)["compare"], wavecf.compare(sites)["compare"])

    with monkeypatch.context() as patch:
        after_the_first_tile(patch, workers[0].kill)
        again = wavecf.resource_map("grid.nc", scheduler=address)
    assert workers[0].wait() != 0
    pd.testing.assert_frame_equal(again["map"], local["map"], check_exact=True)
    assert again.warnings == local.warnings

    after_the_first_tile(monkeypatch, workers[1].kill)
    monkeypatch.setattr(clusters, "LAST_WORKER_S", 0)
    with pytest.raises(wavecf.DataError, match="no workers left"):
        wavecf.resource_map("grid.nc", scheduler=address, resume="kept")
    pd.testing.assert_frame_equal(wavecf.resource_map("grid.nc", resume="kept")["map"], local["map"], check_exact=True)


def test_a_finished_result_that_dies_with_the_last_worker_is_not_waited_for(loopback, monkeypatch):
    loopback.scheduler()
    worker, result = loopback.worker(), distributed.Future.result

    def after_its_death(future, timeout):
        worker.kill()
        worker.wait()
        return result(future, timeout)

    address = loopback.address(1)
    monkeypatch.setattr(distributed.Future, "result", after_its_death)
    monkeypatch.setattr(clusters, "RESULT_S", 0.5)
    monkeypatch.setattr(clusters, "LAST_WORKER_S", 0)
    with pytest.raises(wavecf.DataError, match="no workers left"):
        wavecf.resource_map(shutil.copy(GRID, "grid.nc"), scheduler=address)


def test_a_worker_with_an_altered_wavecf_is_refused_also_if_it_joins_later(loopback, monkeypatch):
    shutil.copytree(Path(wavecf.__file__).parent, "altered/wavecf")
    with Path("altered/wavecf/models/waves.py").open("a") as source:
        source.write("BETZ_LIMIT = 1\n")
    loopback.scheduler()
    loopback.worker("altered")
    address = loopback.address(1)
    with pytest.raises(wavecf.DataError, match=r"the worker tcp://.* has wavecf \d.*install the same"):
        wavecf.resource_map(GRID, scheduler=address)
    monkeypatch.setattr(clusters.Cluster, "_check", lambda self: None)
    with pytest.raises(wavecf.DataError, match=r"a worker of the cluster .* has wavecf \d"):
        wavecf.resource_map(GRID, scheduler=address)


def test_a_scheduler_with_no_wavecf_is_refused(loopback):
    put("none/wavecf.py", "raise ImportError")
    loopback.scheduler("none")
    with pytest.raises(wavecf.DataError, match=r"the scheduler .* has no wavecf"):
        wavecf.resource_map(GRID, scheduler=loopback.address(0))


def test_a_dead_scheduler_and_missing_certificates_get_one_line(loopback, cli, monkeypatch):
    scheduler = loopback.scheduler()
    loopback.worker()
    address = loopback.address(1)
    insecure = process("map", GRID, "--scheduler", address.replace("tcp", "tls"))
    after_the_first_tile(monkeypatch, scheduler.kill)
    lost = cli("map", GRID, "--scheduler", address)
    absent = process("map", GRID, "--scheduler", address)
    for done, words in ((insecure, "certificates"), (lost, "was lost"), (absent, "no Dask scheduler answers")):
        assert (done.status, done.err.count("\n")) == (1, 1), done.err
        assert words in done.err


def test_without_dask_the_error_gives_the_command(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    done = cli("map", GRID, "--scheduler", "tcp://127.0.0.1:1")
    assert (done.status, 'pip install "wavecf[cluster]"' in done.err) == (2, True)
