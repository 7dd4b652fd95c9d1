import csv
import io
import os
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import wavecf
from tests.helpers import (
    MATRIX,
    PROGRAM,
    SAMPLE,
    frame,
    full_sea,
    heed_ctrl_c,
    ndbc,
    needs_posix,
    on_a_terminal,
    process,
    put,
    sea,
)
from wavecf.analyses.entries import ANALYSES
from wavecf.cli import analysis_commands, calc_commands, store_commands

COMMANDS = [[name] for module in (analysis_commands, store_commands) for name in module.commands]
COMMANDS += [["calc", name] for name in calc_commands.commands]
MATRIX_AND_COSTS = ["--matrix", MATRIX, "--capex", "1e6", "--opex", "1e4", "--fcr", "0.1"]
DEVICE = [*MATRIX_AND_COSTS, "--shutdown", "4,5", "--failures", "2"]
INPUTS = {"matrix": DEVICE, "reference": ["--reference", "long.parquet"]}
CALLS = [
    [entry.command, *(word for name in entry.inputs for word in INPUTS[name])]
    for entry in ANALYSES
    if not entry.maps_grids
]
"""Every analysis of stations, with the inputs that it takes."""


@pytest.fixture
def buoy():
    return put("46006.txt", ndbc(sea(1)["hs_m"], step="3h"))


def test_storms_takes_what_fit_read_even_after_the_file_is_gone(cli, buoy):
    expected = cli("storms", buoy, "--lambda", "0.75").out
    cli("fit", buoy)
    Path(buoy).unlink()
    done = process("storms", "--lambda", "0.75")
    assert (done.status, done.out) == (0, expected)
    assert "the last fit read: 46006" in done.err
    assert cli("stations", "--format", "json").json["stations"] == []


def test_with_nothing_to_read(cli, buoy):
    assert (cli("storms").status, "wavecf fit FILE" in cli("storms").err) == (2, True)
    cli("ingest", buoy)
    assert cli("storms").status == 0
    assert (cli("storms", "-").status, "standard input is empty" in cli("storms", "-").err) == (1, True)


def test_a_real_pipeline(cli, buoy):
    exported = process("export", buoy, "--from", "2010-03-01", "--format", "csv").out.encode()
    piped = process("storms", "--lambda", "0.75", "--format", "json", input=exported).json
    direct = cli("storms", buoy, "--from", "2010-03-01", "--lambda", "0.75", "--format", "json").json
    assert piped["persistence"] == [pytest.approx(each) for each in direct["persistence"]]


@pytest.mark.parametrize("name", ["a.csv", "a.tsv", "a.json", "a.parquet", "a.txt"])
def test_every_export_reads_back(cli, buoy, name):
    assert cli("export", buoy, "-o", name).out == ""
    pd.testing.assert_frame_equal(wavecf.read(name), wavecf.read(buoy), check_exact=True)
    assert cli("export", stdin=Path(name).read_bytes()).out == cli("export", buoy).out


@pytest.mark.parametrize("words", CALLS, ids=lambda words: words[0])
def test_every_table_in_every_format(cli, words):
    full_sea(5.2 if words[0] != "extend" else 0.1).assign(station="north").to_parquet("north.parquet")
    sea(0.3).to_parquet("long.parquet")
    words = [*words, "north.parquet", *["--ci", "--resamples", "50"] * ("--ci" in cli(words[0], "--help").out)]
    document = cli(*words, "--format", "json").json
    assert {"version", "sources", "settings", "warnings"} <= set(document.pop("meta"))
    for name, rows in document.items():
        table = pd.read_csv(io.StringIO(cli(*words, "--format", "tsv", "--table", name).out), sep="\t")
        assert (len(table), table.columns[0]) == (len(rows), "station")
        assert all(list(each) == list(table.columns) for each in rows)
        assert max(map(len, cli(*words, "--table", name).out.splitlines())) <= 80
    shown = cli(*words).out
    assert max(map(len, shown.splitlines())) <= 80
    assert not re.search(r"\x1b|…|nan", shown)


@pytest.mark.parametrize("words", CALLS, ids=lambda words: words[0])
@pytest.mark.parametrize("heights", [[1.5], [0] * 40, [2] * 40, [1, 2, 3] * 4, [99] * 5, [0, 0, 0.01] * 9], ids=str)
def test_too_little_data_never_ends_in_a_fault(cli, words, heights):
    put("46006.txt", ndbc(heights).replace("7.00 999", "7.00 270"))
    frame(heights).to_parquet("long.parquet")
    for more in (["--plot", "x.svg"], ["--format", "json"]):
        done = cli(*words, "46006.txt", *more)
        assert done.status in (0, 1)
        assert ("error: " if done.status else "warning: ") in done.err


def test_a_failed_station_leaves_the_others(cli, buoy):
    done = cli("fit", "nowhere.txt", buoy, put("46007.txt", "<html>"), "--format", "csv")
    assert done.status == 1
    assert set(pd.read_csv(io.StringIO(done.out))["station"]) == {46006}
    assert len(re.findall("^error: (nowhere.txt|46007.txt)", done.err, re.MULTILINE)) == 2
    assert "Traceback" not in done.err
    assert "Traceback" in cli("fit", "46007.txt", "--debug").err


@pytest.mark.parametrize(
    "words",
    [
        "storms --lambda 0.3",
        "storms --lambda nan",
        "storms --thresholds 3,x",
        "storms --table nope",
        "fit --cut-in 0.95",
        "fit --rated 1",
        "fit --months 13",
        "fit --from 2011 --to 2010",
        "fit --from yesterday",
        "fit --format xml",
        "fit --column height=x",
        "fit -o out.xlsx",
        "fit --plot x.gif",
        "fit --bogus",
        "power --depth -5",
        "compare --sort nope",
    ],
)
def test_a_wrong_call_is_refused_by_name(cli, buoy, words):
    done = cli(*words.split(), buoy, "--quiet")
    assert (done.status, done.out) == (2, "")
    assert words.split()[1] in done.err.splitlines()[-1]


def test_output_never_overwrites_its_source(cli, buoy):
    before = Path(buoy).read_bytes()
    assert cli("fit", buoy, "-o", buoy).status == 2
    assert Path(buoy).read_bytes() == before
    assert "cannot write" in cli("fit", buoy, "-o", "no/such/folder.csv").err


@pytest.mark.parametrize("name", ["=1+1", "-2", "@x", "'=1", 'a,"b"', "[red]x[/red]\x1b[31m"])
def test_names_stay_text(cli, buoy, name):
    exported = cli("export", buoy, f"--station={name}").out
    assert list(csv.reader(io.StringIO(exported)))[1][0][0] not in "=+-@"
    assert cli("info", "--format", "json", stdin=exported.replace("\x1b[31m", "")).json["record"][0][
        "station"
    ] == name.replace("\x1b[31m", "")
    assert name.replace("\x1b", "\\x1b") in cli("info", buoy, f"--station={name}").out


@pytest.mark.parametrize("words", [[], ["calc"], *COMMANDS], ids=" ".join)
def test_every_help_has_an_example(cli, words):
    done = cli(*words, "--help")
    assert done.status == 0
    assert re.search(rf"Examples?:\n +wavecf {' '.join(words)}", done.out)
    assert "<list" not in done.out


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [
        (["fit", "--help"], "numpy pandas scipy pyarrow"),
        (
            ["storms", SAMPLE],
            "pydantic scipy.stats scipy.optimize matplotlib httpx xarray h5py netCDF4 openpyxl distributed",
        ),
    ],
)
def test_heavy_imports_wait(words, unwanted):
    done = subprocess.run([sys.executable, "-X", "importtime", "-m", "wavecf", *words], capture_output=True, text=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & set(unwanted.split())


@needs_posix
def test_head_ends_quietly():
    with subprocess.Popen([*PROGRAM, "export", SAMPLE], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as running:
        assert running.stdout.readline().startswith(b"station,time,hs_m")
        running.stdout.close()
        assert (running.stderr.read(), running.wait()) == (b"", 0)


def test_an_advised_date_format_is_quoted(cli):
    put("site.csv", "date,Hs\n10/3/07,1.6\n10/4/07,1.7\n10/25/07,1.8\n")
    assert "--date-format '%m/%d/%y'" in cli("info", "site.csv").err


@needs_posix
def test_ctrl_c_ends_quietly():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, "fit"], preexec_fn=heed_ctrl_c, **pipes) as running:
        running.stdin.write(b"\n" * 1_000_000)  # more than a pipe holds, so wavecf is reading by now
        running.stdin.flush()
        running.send_signal(signal.SIGINT)
        assert (running.communicate(), running.returncode) == ((b"", b""), 130)


@pytest.mark.parametrize(("environment", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
@needs_posix
def test_colour_only_on_a_terminal_that_wants_it(environment, coloured):
    shown = on_a_terminal("calc", "gamma", "--shape", "4", env=os.environ | {"TERM": "xterm"} | environment)
    assert b"44.8" in shown
    assert (b"\x1b[" in shown) == coloured


def test_the_store_follows_the_option_then_the_environment(cli, buoy, monkeypatch):
    monkeypatch.setenv("WAVECF_STORE", "there")
    cli("ingest", buoy)
    cli("ingest", buoy, "--store", "here")
    assert sorted(path.parts[0] for path in Path().rglob("*.parquet")) == ["here", "there"]
    assert len(wavecf.read("46006")) == 2922


def test_the_api_gives_the_commands_tables_and_leaves_its_input_alone(cli):
    record = sea(1)
    record.to_csv("data.csv")
    before = record.copy()
    expected = cli("fit", "data.csv", "--cut-in", "0.1", "--format", "json").json["fit"][0]
    for data in (
        record,
        record["hs_m"].rename(None),
        record.reset_index(),
        record.tz_convert("Asia/Tokyo"),
        Path("data.csv"),
    ):
        assert wavecf.fit(data, cut_in=0.1)["fit"].iloc[0].to_dict() == pytest.approx(expected)
    assert record.equals(before)
    with pytest.warns(wavecf.WavecfWarning, match="short"):
        wavecf.info(frame([1, 2]))
    assert all(getattr(wavecf, name).__doc__ for name in wavecf.__all__)


def test_the_help_groups_every_command_by_task_and_lists_the_version(cli):
    shown = cli("--help").out
    assert {words[0] for words in COMMANDS} == set(re.findall(r"^  ([a-z]+)  ", shown, re.MULTILINE))
    assert re.search(r"Assess the resource:\n  fit ", shown)
    assert ("--version" in shown, cli("--version").out) == (True, f"wavecf {wavecf.__version__}\n")


def test_a_mistyped_name_suggests_the_nearest(cli, buoy):
    cli("ingest", buoy)
    for words, meant in (
        ("stroms", "'storms'"),
        ("fit 46060", "46006?"),
        ("remove 4606", "46006?"),
        ("fit 46006.tx", "46006.txt?"),
    ):
        assert f"id you mean {meant}" in cli(*words.split()).err
    assert "you mean" not in cli("fit", "elsewhere").err


@needs_posix
def test_completion_is_installed_and_completes(tmp_path):
    home = os.environ | {"HOME": str(tmp_path)}
    script = f"{shlex.join(PROGRAM)} --install-completion; true"  # under a real shell, which it must recognise
    subprocess.run(["bash", "-c", script], env=home, check=True, capture_output=True)
    assert "wavecf" in Path(".bashrc").read_text()
    for line, expected in (("wavecf ext", {"extend", "extremes"}), ("wavecf storms --lam", {"--lambda"})):
        asked = {"_WAVECF_COMPLETE": "complete_bash", "COMP_WORDS": line, "COMP_CWORD": str(line.count(" "))}
        assert set(process(env=home | asked).out.split()) == expected
