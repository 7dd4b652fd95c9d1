"""The Python API as `help`, an editor and a type checker see it."""

import doctest
import inspect
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import jedi
import pandas as pd
import pytest

import wavecf
from docs import stub
from tests.helpers import HEADER, MATRIX, ROOT, full_sea, ndbc_rows, put, sea
from wavecf.analyses.entries import ANALYSES
from wavecf.api import CLASSES, FUNCTIONS

EACH = pytest.mark.parametrize("entry", ANALYSES, ids=lambda entry: entry.command)
SPELLINGS = [
    'fit(data, months="11-3", start=1981, end="1981-12-31", column="hs=hs_m", store=Path("s"))',
    'fit(data, months=[12, "jan"], start=date(1981, 1, 1), column=["hs=hs_m"], at=(33, -60))',
    'fit([data], months=range(1, 4), at=[(33, -60), (34, -60)], cut_in=0.1, by="season")',
    'storms(data, thresholds=5, lambda_="auto")',
    'storms(data["hs_m"], thresholds=np.arange(4.0, 6), lambda_=1)',
    'extremes(data, return_periods="1,2")',
    'device_yield(data, matrix=Path("device.csv"), shutdown="4,5", uncertainty={"matrix": 0.1}, exceedance=0.9)',
    'compare(data, matrix="device.csv", shutdown=4, uncertainty="matrix=0.1")',
    'resource_map("hindcast.nc", box="33,-60,33,-59", show="hs_50y_m")',
    "extend(data[:900], reference=data)",
]
"""Each of these works, so a type checker must accept it."""
SCRIPT = """from datetime import date
from pathlib import Path
import numpy as np
import wavecf
data = wavecf.read("buoy.csv")
"""


@pytest.fixture
def files():
    """Those that the examples name."""
    record = sea(3)
    rows = zip(ndbc_rows(record["hs_m"], step="3h"), record["energy_period_s"], strict=True)
    put(
        "46006.txt",
        HEADER + "".join(row.replace("10.00  7.00", f"{te / 0.9:5.2f} {te / 1.2:5.2f}") for row, te in rows),
    )
    shutil.copy(MATRIX, "device.csv")
    shutil.copy(ROOT / "sample_data" / "simulated-grid.nc", "hindcast.nc")
    at_site = wavecf.read("hindcast.nc", at=(33, -60)).drop(columns="station")[:1500]
    at_site.assign(wave_direction_deg=full_sea(1)["wave_direction_deg"].to_numpy()[:1500]).to_csv("buoy.csv")


def test_the_stub_is_current_and_has_the_whole_api():
    assert stub.PATH.read_text("utf-8") == stub.stub(), "run `make docs`"
    assert sorted([*FUNCTIONS, *CLASSES]) == wavecf.__all__


def test_a_function_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(wavecf.fit)) is wavecf.fit


def test_an_editor_shows_the_keywords_their_defaults_and_the_help():
    script = jedi.Script("import wavecf\nwavecf.storms(", project=jedi.Project(ROOT))
    (signature,) = script.get_signatures()
    assert [each.name for each in signature.params] == list(inspect.signature(wavecf.storms).parameters)
    assert "calm_hours: float=12.0" in signature.to_string()
    assert signature.docstring(raw=True) == wavecf.storms.__doc__


def advertised():
    """A call for each value that a keyword's help gives after `as in`."""
    calls = {}
    for name, function in FUNCTIONS.items():
        for keyword, text in re.findall(r"^(\w+)\n((?:    .*\n)+)", function.__doc__, re.MULTILINE):
            for values in re.findall(r"as in (\S+(?: or \S+)?)[.;,] ", " ".join(text.split()) + " "):
                for value in values.split(" or "):
                    typed = value if re.fullmatch(r"[\d.]+", value) else repr(value)
                    calls.setdefault((keyword, value), f"{name}(data, {keyword}={typed})")
    return list(calls.values())


def test_a_type_checker_accepts_what_works_and_what_the_help_advertises_and_no_more():
    right = [*SPELLINGS, *advertised()]
    wrong = ["fit(data, cut_on=0.1)", 'fit(data, by="week")', 'storms(data, calm_hours="long")']
    assert "info(data, months='11-3')" in right
    put("script.py", SCRIPT + "".join(f"wavecf.{call}\n" for call in [*right, *wrong]))
    words = [sys.executable, "-m", "mypy", "--cache-dir", str(ROOT / ".mypy_cache"), str(Path("script.py").resolve())]
    printed = subprocess.run(words, cwd=ROOT, capture_output=True, text=True).stdout
    lines = Path("script.py").read_text().splitlines()
    refused = [lines[int(number) - 1] for number in re.findall(r"script.py:(\d+): error", printed)]
    assert refused == [f"wavecf.{call}" for call in wrong], printed


def test_each_spelling_that_the_types_accept_works(files):
    names = {}
    exec(SCRIPT, names)
    for call in SPELLINGS:
        call = call.replace("1981", str(names["data"].index[0].year))
        assert len(next(iter(eval(f"wavecf.{call}", names).values()))), call


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_example_in_each_functions_help_runs(files, name):
    (example,) = doctest.DocTestParser().get_examples(getattr(wavecf, name).__doc__)
    names = {"wavecf": wavecf}
    exec(example.source, names)
    assert f"wavecf.{name}(" in example.source
    assert isinstance(names["table"], pd.DataFrame | pd.Series)


@EACH
def test_help_describes_every_keyword_and_table_in_pythons_terms(entry):
    function = getattr(wavecf, entry.name)
    for name in (*inspect.signature(function).parameters, *(table.name for table in entry.tables)):
        assert re.search(rf"^{name}\n    \w", function.__doc__, re.MULTILINE), name
    assert "--" not in re.sub(r"(?m)^-+$", "", function.__doc__)


def test_help_gives_the_units():
    assert re.search(r"^depth\n    Water depth, m;", wavecf.storms.__doc__, re.MULTILINE)
    assert "One of 'peaks', 'published', 'weighted'." in " ".join(wavecf.storms.__doc__.split())


def test_help_gives_pythons_own_defaults_and_ways(cli):
    in_python, on_command_line = (" ".join(text.split()) for text in (wavecf.fit.__doc__, cli("fit", "--help").out))
    assert "By default there are none" in in_python and "one for each core" not in in_python
    assert "one for each core" in on_command_line
    assert ("May be repeated" in in_python, "May be repeated" in on_command_line) == (False, True)
