import shutil
from pathlib import Path

import numpy as np
import pytest

import wavecf
from tests.helpers import MATRIX, ndbc, needs_posix, process, put, sea


@pytest.fixture
def buoy():
    return put("data/46006.txt", ndbc(sea(0.1)["hs_m"], step="3h"))


@pytest.mark.parametrize(
    "words",
    [
        "fit data -o data/46006.txt",
        "fit data/*.txt -o link.txt",
        "yield data --matrix m.csv -o m.csv",
        "export data -o .wavecf/stations/46006.parquet",
        "stations -o .wavecf/stations/new.parquet",
        "fit 46006 --plot .wavecf/x.png",
    ],
)
@needs_posix
def test_output_never_lands_on_what_is_read_or_stored(cli, buoy, words):
    cli("ingest", buoy)
    shutil.copy(MATRIX, "m.csv")
    Path("link.txt").symlink_to(buoy)

    def contents():
        return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file() and path.suffix != ".zip"}

    before = contents()
    assert cli(*words.split()).status == 2
    assert contents() == before


def test_nor_on_the_file_behind_standard_input(buoy):
    before = Path(buoy).read_bytes()
    with Path(buoy).open() as file:
        assert process("export", "-o", buoy, stdin=file).status == 2
    assert Path(buoy).read_bytes() == before


def test_ingest_never_falls_back(cli, buoy):
    cli("fit", buoy)
    assert cli("ingest", "--station", "X").status == 2
    assert cli("stations", "--format", "json").json["stations"] == []


@pytest.mark.parametrize(
    "words", ["nowhere.txt", "data --from 2030", "data --cut-in 7", "data --bogus", "data nowhere.txt"]
)
def test_a_failed_fit_leaves_nothing_to_fall_back_on(cli, buoy, words):
    cli("fit", buoy, "--store", "own")
    assert cli("fit", "--store=own", *words.split()).status
    assert "nothing read before" in cli("storms", "--store", "own").err


def test_quiet_does_not_hide_a_fallback(cli, buoy):
    cli("fit", buoy)
    assert "the last fit read: 46006" in cli("storms", "--quiet").err


def test_a_file_that_a_reader_holds_is_replaced_once_it_is_free(cli, buoy, monkeypatch):
    refusals, replace = [PermissionError(13, "in use")] * 2, Path.replace

    def held(draft, target):
        if refusals:
            raise refusals.pop()
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", held)
    assert (cli("ingest", buoy).status, refusals) == (0, [])


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (5, {}),
        (None, {}),
        ([np.ones(3)], {}),
        ("a", {"ci": "no"}),
        ("a", {"rated": [1]}),
        ("a", {"matrix": 5}),
        ("a", {"shutdown": True}),
    ],
)
def test_in_the_api_a_wrong_type_is_an_option_error(data, options):
    with pytest.raises(wavecf.OptionError):
        wavecf.compare(data, **options)
