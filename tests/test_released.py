"""The first promise: what a release offered stays. `fixtures/released-0.1.0.json` was recorded from that release."""

import inspect
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import wavecf
from tests.helpers import MATRIX, ROOT, put, sea

RELEASED = json.loads((ROOT / "tests" / "fixtures" / "released-0.1.0.json").read_text())


@pytest.mark.parametrize("command", RELEASED["options"])
def test_options_stay(cli, command):
    offered = re.findall(r"(?<![\w-])--?[a-z][a-z-]*", cli(*command.split(), "--help").out)
    assert set(RELEASED["options"][command]) <= set(offered)


@pytest.mark.parametrize("call", RELEASED["tables"])
def test_tables_and_columns_stay_and_new_ones_come_after_them(cli, call):
    record = sea(5.2).assign(wind_speed_m_s=lambda table: 4 * table["hs_m"])
    record.iloc[100, 0] = 25  # a spike, so that the table of flags has a row
    record.to_parquet("site.parquet")
    shutil.copy(MATRIX, "matrix.csv")
    cli("ingest", "site.parquet")
    document = cli(*call.split(), "--format", "json").json
    assert set(RELEASED["meta"]) <= set(document.pop("meta"))
    assert next(iter(document)) == next(iter(RELEASED["tables"][call]))
    for table, columns in RELEASED["tables"][call].items():
        assert list(document[table][0])[: len(columns)] == columns, table


@pytest.mark.parametrize("name", RELEASED["api"])
def test_names_and_keywords_stay(name):
    assert name in wavecf.__all__
    if keywords := RELEASED["api"][name]:
        assert set(keywords) <= set(inspect.signature(getattr(wavecf, name)).parameters)


def test_a_type_checker_sees_the_keywords():
    put("script.py", "import wavecf\nwavecf.fit('a.txt', cut_in=0.1).notes\nwavecf.fit('a.txt', cut_on=0.1)\n")
    words = [sys.executable, "-m", "mypy", "--cache-dir", str(ROOT / ".mypy_cache"), str(Path("script.py").resolve())]
    errors = re.findall(
        r"script.py:(\d): error: (Unexpected keyword)?",
        subprocess.run(words, cwd=ROOT, capture_output=True, text=True).stdout,
    )
    assert errors == [("3", "Unexpected keyword")]
