"""What the report says, and where."""

import base64
import html
import multiprocessing
import re
import shlex
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import wavecf
from tests.helpers import MATRIX, SAMPLE, frame, full_sea, ndbc, put, sea
from wavecf.output.cells import rounded
from wavecf.pipeline.workers import Died, Workers
from wavecf.schema.declaration import Column


def text_of(page):
    return " ".join(html.unescape(re.sub(r"<style.*?</style>|<[^>]+>", " ", page, flags=re.DOTALL)).split())


def report(cli, *words, status=0):
    assert cli("report", *words, "-o", "site.html").status == status
    return Path("site.html").read_text()


def parts(page):
    """The opening, the sections and the appendix."""
    return re.split(r'<div class="(?:opening|sections|appendix)">', page)[1:]


def test_the_report_leads_with_the_decision_and_can_be_made_again(cli):
    page = report(cli, SAMPLE, "--matrix", MATRIX, "--shutdown", "7", "--losses", "0.2", "--resamples", "50")
    assert len(page) < 3e6
    assert not re.findall(r'(?:src|href)="(?!data:|#)|<script|<link', page)
    assert page.count("<img") >= 20
    opening, sections, appendix = parts(page)

    def headline(title):
        return float(re.search(rf"{title} ([\d,.]+)", text_of(opening))[1].replace(",", ""))

    assert headline("Wave power") == pytest.approx(wavecf.power(SAMPLE)["summary"]["annual_mean_kw_per_m"][0], abs=0.5)
    gross = wavecf.device_yield(SAMPLE, matrix=MATRIX, shutdown=[7])["shutdown"]["net_energy_mwh"][0]
    assert headline("P50 yield") == pytest.approx(0.8 * gross, abs=5)
    assert all(words in text_of(opening) for words in ("90 % interval", "simulated", "Other losses of 20 %"))
    assert re.findall(r"<h4>([^<]+)</h4>\s*<div class=.scroll.>", opening) == ["From gross to net"]
    for section in sections.split("<section")[1:]:
        assert section.index("<img") < section.index("<table")
    for detail in ("Flags", "⟨T⟩ ⟨H′²⟩", "c0 is its value", "AIC"):
        assert detail in appendix
        assert detail not in opening + sections
    assert cli("info", SAMPLE, "--format", "json").json["meta"]["sources"][0]["sha256"] in appendix

    again = shlex.split(html.unescape(re.search("<pre>(.*?)</pre>", page)[1]))
    Path("site.html").unlink()
    assert cli(*again[1:], "--jobs", 2).status == 0  # now another process draws
    assert Path("site.html").read_text() == page


@pytest.mark.parametrize(
    ("column", "figures", "shown"),
    [
        (Column("x", "Yield", "MWh", "", decimals=1), (2051.7, 2011.7, 2091.7), ["2,050", "2,010", "2,090"]),
        (Column("x", "Yield", "MWh", "", decimals=1), (2051.7, 1500, 2600), ["2,100", "1,500", "2,600"]),
        (Column("x", "Yield", "MWh", "", decimals=1), (2051.7, np.nan, np.nan), ["2,050"]),
        (Column("x", "Hs", "m", "", decimals=2), (9.04, 8.21, 9.63), ["9.0", "8.2", "9.6"]),
        (Column("x", "Share", "%", "", decimals=1), (0.40512, 0.4050, 0.4053), ["40.5", "40.5", "40.5"]),
        (Column("x", "Downtime", "h", ""), (0, 0, 0), ["0", "0", "0"]),
        (Column("x", "Downtime", "h", ""), (np.nan, np.nan, np.nan), ["–"]),
    ],
)
def test_figures_are_rounded_to_what_their_intervals_support(column, figures, shown):
    assert rounded(column, *figures) == shown


def test_a_poor_record_gets_plain_caveats_and_reasons(cli):
    stuck = frame([1.5] * 60, "1981-02-01")
    pd.concat([sea(0.08), stuck])["hs_m"].to_csv("month.csv")
    page = report(cli, "month.csv", "--confidence", "0.8", "--losses", "0.1")
    text = text_of(page[: page.index("<summary>Settings")])
    for reason in ("Wave power: the record has no wave period", "Extreme seas: no return value", "no power matrix"):
        assert reason in text
    assert all(words in text_of(parts(page)[0]) for words in ("The record is short", "60 flagged values", "No figure"))
    assert not re.findall(r"--[a-z]|`|In brackets", text)


def test_a_reference_gets_its_section_and_its_checksum(cli):
    full_sea(3).to_csv("long.csv")
    full_sea(3)[:2000].to_csv("short.csv")
    _, sections, appendix = parts(report(cli, "short.csv", "--reference", "long.csv"))
    assert "<h3>A longer record</h3>" in sections
    assert cli("info", "long.csv", "--format", "json").json["meta"]["sources"][0]["sha256"] in appendix


def test_a_station_name_stays_text_and_two_stations_are_compared(cli):
    names = ["<b>x</b>", r"$\nope{$"]
    pd.concat([sea(0.05)[["hs_m"]].assign(station=name) for name in names]).to_csv("two.csv")
    page = report(cli, "two.csv", put("46006.txt", ndbc([])), status=1)
    assert "<b>" not in page
    assert all(words in text_of(page) for words in (*names, "Comparison", "header but no rows"))
    first_figure = base64.b64decode(re.search(r"base64,([^\"]+)", page)[1])
    assert {f"{name} *" for name in names} <= set(ElementTree.fromstring(first_figure).itertext())


def short_sites(*names):
    """Their reports have few figures."""
    return [put(f"{name}.csv", frame([1, 2, 3] * 9).to_csv()) for name in names]


@pytest.mark.parametrize(("sites", "is_drawn_here"), [(["a"], False), (["a", "b"], True)])
def test_only_one_station_is_drawn_by_another_process(cli, blank_figures, sites, is_drawn_here):
    assert cli("report", *short_sites(*sites), "--jobs", 2, "-o", "site.html").status == 0
    figures = set(re.findall(r"base64,([^\"]+)", Path("site.html").read_text()))
    assert figures
    assert (figures == {base64.b64encode(b"<svg/>").decode()}) == is_drawn_here
    assert multiprocessing.active_children() == []


def test_the_report_has_its_figures_even_if_the_other_process_keeps_dying(cli, monkeypatch):
    words = ("report", *short_sites("a"), "-o", "site.html")
    cli(*words)
    expected = Path("site.html").read_text()
    monkeypatch.setattr(Workers, "results", lambda self, tasks, jobs: iter([(0, Died())]))
    assert cli(*words, "--jobs", 2).status == 0
    assert Path("site.html").read_text() == expected
