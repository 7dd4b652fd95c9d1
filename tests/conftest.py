import gc
import os
import socket
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.fetch.server import Ndbc
from tests.helpers import Done
from tests.schema.declared import DECLARED, refuse_undeclared
from wavecf.cli.main import run
from wavecf.cli.writer import Writer
from wavecf.pipeline.allocator import tune_memory
from wavecf.pipeline.study import Study
from wavecf.remarks.remark import Level, Remarks, WarningKind

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
REAL_DATA = os.environ.get("WAVECF_REAL_DATA") and Path(os.environ["WAVECF_REAL_DATA"]).resolve()


def pytest_configure():
    tune_memory()


def pytest_collection_finish():
    """As in the program itself, the garbage collector need not keep going through all that was imported."""
    gc.freeze()


@pytest.fixture(autouse=True)
def one_core(monkeypatch):
    """pytest runs a process on each core already. A test that wants workers gives `--jobs`."""
    for module in ("wavecf.pipeline.workers", "wavecf.cli.running"):
        monkeypatch.setattr(f"{module}.available_cores", lambda: 1)


@pytest.fixture
def blank_figures(monkeypatch):
    """For a test of a report's words alone. Drawing takes most of a small report's time."""
    monkeypatch.setattr("wavecf.output.canvas.svg", lambda panel: b"<svg/>")


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    """Each test has an empty working folder, and a base address on loopback where nothing listens."""
    monkeypatch.chdir(tmp_path)
    for name in ("WAVECF_STORE", "NO_COLOR"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("WAVECF_PACE", "0")
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        monkeypatch.setenv("WAVECF_BASE_URL", f"http://127.0.0.1:{unused.getsockname()[1]}/")
        yield


@pytest.fixture(autouse=True)
def only_declared_columns(monkeypatch):
    """Whatever a test runs, a column that `wavecf.schema` does not declare for its table fails it."""
    tables_of_study, add_to_writer = Study.tables, Writer.add

    def tables(study, *arguments, **keywords):
        parts = tables_of_study(study, *arguments, **keywords)
        for part in parts:
            refuse_undeclared(study.analysis.tables, part.tables)
        return parts

    def add(writer, part):
        refuse_undeclared(DECLARED[writer._command], part.tables)
        add_to_writer(writer, part)

    monkeypatch.setattr(Study, "tables", tables)
    monkeypatch.setattr(Writer, "add", add)


@pytest.fixture(autouse=True)
def only_warning_kinds(monkeypatch):
    """Whatever a test runs, a warning of a kind that is not declared as one fails it."""
    add_new = Remarks._add_new

    def checked(remarks, kind, level, values):
        assert level is not Level.WARNING or isinstance(kind, WarningKind), kind.code
        add_new(remarks, kind, level, values)

    monkeypatch.setattr(Remarks, "_add_new", checked)


@pytest.fixture(scope="session")
def stdin_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("stdin")


@pytest.fixture
def cli(capfd, monkeypatch, stdin_folder):
    def call(*words, stdin=b""):
        source = stdin_folder / "data"
        source.write_bytes(stdin if isinstance(stdin, bytes) else stdin.encode())
        with source.open() as file:
            monkeypatch.setattr(sys, "stdin", file)
            status = run([str(word) for word in words])
        done = Done(status, *capfd.readouterr())
        assert "a fault in wavecf" not in done.err
        return done

    return call


@pytest.fixture
def server(own_folder, monkeypatch):
    with Ndbc() as ndbc:
        monkeypatch.setenv("WAVECF_BASE_URL", ndbc.url)
        yield ndbc


@pytest.fixture(scope="session")
def real():
    if not REAL_DATA:
        pytest.skip("WAVECF_REAL_DATA does not name a folder of real records")
    return REAL_DATA
