"""Runs the examples in the README and docs/.

`sh` and `python` blocks must succeed. In a `console` block, each `$` command must print what follows it, where a line
of `…` stands for any lines. A page's blocks run in order, in one folder, against a server on loopback.
"""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import wavecf
from docs import generate
from tests.cli.test_commands import CALLS, COMMANDS
from tests.helpers import ROOT, full_sea, ndbc, needs_posix, put, sea

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "\n".join(page.read_text() for page in PAGES)


def shell(script):
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    words = ["bash", "-euo", "pipefail", "-c", script]
    done = subprocess.run(words, env=os.environ | path, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert done.returncode == 0, f"{script}\n{done.stderr}"
    return done.stdout


def output_of(script, cli):
    """Plain calls of wavecf run in this process, which spares each its imports. Anything else needs a shell."""
    lines = script.replace("\\\n", "").splitlines()
    if not all(re.fullmatch(r"wavecf [\w ,./=:-]+", line) for line in lines):
        return shell(script)
    calls = [cli(*line.split()[1:]) for line in lines]
    assert [done.err for done in calls if done.status] == [], script
    return "".join(done.out for done in calls)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if re.search("```(sh|console|python)", p.read_text())], ids=lambda p: p.name
)
@needs_posix
def test_examples_run_and_print_what_they_show(page, server, cli):
    if "| jq" in page.read_text() and not shutil.which("jq"):
        pytest.skip("jq is not installed")
    shutil.copytree(ROOT / "sample_data", "sample_data")
    for seed, station in enumerate(("46006", "46026")):
        text = ndbc(sea(6, seed)["hs_m"], "2001-01-01", "3h")
        server.put(f"historical/stdmet/{station}h2001.txt.gz", text)
        put(f"downloads/{station}h2001.txt", text)
    for kind, block in re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE):
        if kind == "sh":
            output_of(block, cli)
        elif kind == "python":
            exec(block, {"__name__": "__main__"})
        elif kind == "console":
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
                pattern, printed = re.escape(shown).replace("…\\\n", r"(?:.*\n)*"), output_of(command, cli)
                assert re.fullmatch(pattern, printed), f"{command} now prints\n{printed}"


def test_links_and_make_targets_exist():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
    targets = re.findall(r"^(\w+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    assert set(re.findall(r"(?:^|`)make (\w+)(?:`| +#|$)", MANUAL, re.MULTILINE)) == set(targets)


def test_the_modules_that_the_guide_names_exist():
    named = re.findall(r"`([\w/]+/(?:\w+\.py)?)`", (ROOT / "docs" / "contributing.md").read_text())
    folders = (ROOT, ROOT / "wavecf", ROOT / "wavecf" / "readers", ROOT / "wavecf" / "climate")
    assert len(named) > 30
    assert [name for name in named if not any((folder / name).exists() for folder in folders)] == []


def test_the_manual_names_every_option_and_no_other(cli):
    flags = {flag for words in ([], *COMMANDS) for flag in re.findall(r"--[a-z][a-z-]*", cli(*words, "--help").out)}
    assert flags == set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", re.sub(r"dask worker .*", "", MANUAL)))


def test_the_manual_names_every_table_column_and_function(cli):
    full_sea(1).to_csv("site.csv")
    sea(0.3).to_parquet("long.parquet")
    documents = [cli(*words, "site.csv", "--format", "json").json for words in (*CALLS, ["ingest"])]
    names = {
        name
        for document in documents
        for table, rows in document.items()
        if table != "meta"
        for name in (table, *next(iter(rows), ()))
    }
    names |= set(wavecf.__all__)
    assert [name for name in sorted(names) if f"`{name}`" not in MANUAL] == []


@pytest.mark.parametrize("name", generate.PAGES)
def test_the_generated_pages_are_current(name):
    assert (ROOT / "docs" / name).read_text("utf-8") == generate.PAGES[name](), "run `make docs`"


def test_each_remark_has_words_of_its_own_in_the_manual():
    rows = re.findall(r"^\| `(.*?)` \|.*?\| (.*?) \|", generate.remarks_page(), re.MULTILINE)
    assert len(rows) > 200
    assert [code for code, says in rows if len(re.findall(r"\w{2,}", re.sub(r"\*.*?\*", "", says))) < 4] == []


def test_the_description_for_an_index_has_no_link_or_picture_that_needs_the_source():
    hook = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["metadata"]["hooks"]
    description = (ROOT / "README.md").read_text()
    for each in hook["fancy-pypi-readme"]["substitutions"]:
        description = re.sub(each["pattern"], each["replacement"], description)
    assert re.findall(r"\]\((?!https:).*", description) == []
    assert "| Glossary (`docs/glossary.md`) |" in description
