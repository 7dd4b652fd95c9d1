"""Remarks are data: scripts get their codes, and each audience gets its own wording."""

import ast
import json
import re
from pathlib import Path

import pyarrow.parquet as pq
import pytest

import wavecf
from tests.cli.test_commands import COMMANDS
from tests.helpers import ROOT, codes, ndbc, put, said, sea
from wavecf import wording
from wavecf.remarks.catalogue import CODES, KINDS_BY_TOPIC, TOPICS
from wavecf.remarks.reading import OUTSIDE_VALID_RANGE
from wavecf.remarks.record import SHORT_RECORD
from wavecf.remarks.remark import Level, RemarkKind, Remarks
from wavecf.wording import Audience, Message, Phrase

SOURCE = {path: path.read_text() for path in (ROOT / "wavecf").rglob("*.py")}


@pytest.fixture
def buoy():
    return put("46006.txt", ndbc(sea(0.1)["hs_m"]))


def test_json_gives_each_remark_with_its_code_level_and_station(cli, buoy):
    other = put("46007.txt", ndbc(sea(0.1)["hs_m"]))
    meta = cli("power", buoy, other, "--seed", "1", "--format", "json").json["meta"]
    rows = {(row["code"], row["level"], row["station"]): row["text"] for row in meta["remarks"]}
    assert rows["no-effect", "warning", None] == "--seed has no effect without --ci"
    assert f"46007: {rows['short-record', 'warning', '46007']}" in meta["warnings"]
    assert f"46006: {rows['deep-water-assumed', 'note', '46006']}" in meta["notes"]
    assert len(meta["remarks"]) == len(meta["warnings"]) + len(meta["notes"])


def test_python_gives_the_same_codes_and_advises_keywords(cli, buoy):
    result = wavecf.power(buoy)
    assert codes(result) == {row["code"] for row in cli("power", buoy, "--format", "json").json["meta"]["remarks"]}
    assert [remark.text for remark in result.remarks if remark.level == "warning"] == list(result.warnings)
    assert said(result, "in deep water; `depth` gives one")
    assert not said(result, "--")


@pytest.mark.parametrize(
    ("fatal", "status"),
    [("warning", 1), ("short-record", 1), ("flagged-peak,deep-water-assumed", 1), ("flagged-peak", 0)],
)
def test_fail_on_writes_the_result_and_then_fails(cli, buoy, fatal, status):
    done = cli("power", buoy, "--fail-on", fatal, "--format", "csv", "--quiet")
    assert (done.status, done.out) == (status, cli("power", buoy, "--format", "csv").out)


def test_fail_on_warning_lets_notes_pass_and_refuses_a_mistyped_code(cli, buoy):
    sea(1).to_csv("year.csv")
    done = cli("power", "year.csv", "--fail-on", "warning")
    assert (done.status, "note: " in done.err) == (0, True)
    done = cli("power", buoy, "--fail-on", "short-recrod")
    assert (done.status, done.out, "did you mean short-record?" in done.err) == (2, "", True)


@pytest.mark.parametrize(
    ("audience", "expected"),
    [
        (Audience.COMMAND_LINE, "a {b}.csv: 2 rows; give --column 'hs=a {b} (cm)' --from 1993, or see `wavecf map`"),
        (
            Audience.PYTHON,
            "a {b}.csv: 2 rows; give `column='hs=a {b} (cm)'` `start=1993`, or see `wavecf.resource_map`",
        ),
        (Audience.READER, "a {b}.csv: 2 rows"),
    ],
)
def test_each_voice_and_a_users_braces(audience, expected):
    advice = Phrase("give {--column:hs={name} (cm)} {--from:{year}}, or see {wavecf:map}", name="a {b}", year=1993)
    assert Message(Phrase("{rows:count row}", rows=2), advice).within("a {b}.csv").worded(audience) == expected


def test_a_remark_is_kept_once_at_its_gravest():
    remarks = Remarks()
    remarks.note(SHORT_RECORD, days=3)
    remarks.warn(SHORT_RECORD, days=3)
    remarks.note(SHORT_RECORD, days=3)
    assert (len(remarks.notes), len(remarks.warnings)) == (0, 1)


def test_remarks_are_told_apart_by_their_kinds_and_shown_values_and_not_by_their_sentences():
    remarks = Remarks()
    for days in (3.01, 3.04, 3.2):  # it shows one decimal
        remarks.warn(SHORT_RECORD, days=days)
    assert [remark.values["days"] for remark in remarks] == [3.01, 3.2]
    remarks.note(RemarkKind("another-code", SHORT_RECORD.statement), days=3.2)
    remarks.absorb(list(remarks)[:1], "a.csv")
    assert len(list(remarks)) == 4


@pytest.mark.parametrize(("is_high", "expected"), [(True, "5% above"), (False, "5% below")])
def test_a_template_chooses_its_words_by_a_flag(is_high, expected):
    assert Phrase("{bias:.0%} {is_high:above|below}", bias=0.05, is_high=is_high).worded(Audience.READER) == expected


def test_codes_are_distinct_and_every_kind_is_used():
    assert len(set(CODES)) == len(CODES)
    assert all(re.fullmatch(r"[a-z]+(-[a-z]+)*", code) for code in CODES)
    declared = [
        name
        for text in SOURCE.values()
        for name in re.findall(r"^(\w+) = (?:Remark|Warning)Kind\(", text, re.MULTILINE)
    ]
    elsewhere = "\n".join(text for path, text in SOURCE.items() if path.parent.name != "remarks")
    assert len(declared) == len(CODES)
    assert set(declared) - set(re.findall(r"\w+", elsewhere)) == set()


def test_every_remark_is_given_the_values_that_its_wording_needs():
    modules = [module for topic, module in TOPICS.items() if KINDS_BY_TOPIC[topic]]
    kinds = {name: kind for module in modules for name, kind in vars(module).items() if isinstance(kind, RemarkKind)}
    checked = 0
    for path, text in SOURCE.items():
        for call in ast.walk(ast.parse(text)):
            if not (isinstance(call, ast.Call) and getattr(call.func, "attr", "") in ("note", "warn", "note_or_warn")):
                continue
            given = {keyword.arg for keyword in call.keywords}
            named = [node.id for argument in call.args[:1] for node in ast.walk(argument) if isinstance(node, ast.Name)]
            for kind in (kinds[name] for name in named if name in kinds and None not in given):
                needed = set(re.findall(r"\{([a-z_]+)[:!}]", f"{kind.statement} {kind.advice}")) - {"wavecf"}
                assert needed | set(kind.one_for_each) <= given, f"{path.name}:{call.lineno}"
                checked += 1
            if named and named[0] in kinds:
                sentences = [node for node in ast.walk(call) if isinstance(node, ast.JoinedStr)]
                assert not sentences, f"{path.name}:{call.lineno} words a value itself"
    assert checked > 100


def test_templates_are_written_in_the_source_and_name_real_options(cli):
    offered = {flag for words in COMMANDS for flag in re.findall(r"--[a-z-]+", cli(*words, "--help").out)}
    for path, text in SOURCE.items():
        if path != Path(wording.__file__):
            assert not re.search(r'Phrase\(\s*f"', text), path.name
            assert set(re.findall(r"\{(--[a-z-]+)", text)) <= offered, path.name


@pytest.mark.parametrize("route", ["file", "store", "export"])
@pytest.mark.usefixtures("blank_figures")
def test_a_simulated_sea_says_so_under_any_name(cli, route):
    source = ["simulated.csv", "--station", "offshore"]
    sea(0.1).to_csv("simulated.csv")
    if route == "store":
        cli("ingest", *source)
        source = ["offshore"]
    elif route == "export":
        source = [put("plain.csv", cli("export", *source).out)]
    assert cli("report", *source, "--no-ci", "-o", "site.html").status == 0
    assert "data is simulated" in Path("site.html").read_text()


def test_a_real_sea_is_not_simulated_by_its_stations_name():
    assert "simulated" not in codes(wavecf.info(sea(0.1), station="not-simulated"))


def test_what_a_released_store_said_in_words_is_still_known(cli):
    put("simulated.txt", ndbc(sea(0.1)["hs_m"]).replace("7.00 999", "7.00 270"))
    cli("ingest", "simulated.txt", "--station", "offshore")
    path = Path(".wavecf/stations/offshore.parquet")
    table = pq.read_table(path)
    about = json.loads(table.schema.metadata[b"wavecf"])
    del about["column_facts"]
    about["sources"] = [{"name": each["name"], "sha256": each["sha256"]} for each in about["sources"]]
    for column in about["columns"]:
        column["why"] = "its name in NDBC's files" + ("; where waves come from" if column["column"] == "MWD" else "")
    pq.write_table(table.replace_schema_metadata({"wavecf": json.dumps(about)}), path)
    found = codes(wavecf.directions("offshore"))
    assert "simulated" in found
    assert "convention-assumed" not in found


def test_many_remarks_of_one_kind_are_the_gravest_of_them_and_two_stay_two():
    remarks = Remarks()
    for variable, serious in (("tp", False), ("hs", True), ("tz", False)):
        assert len(remarks.condensed()) == len(list(remarks))
        remarks.note_or_warn(OUTSIDE_VALID_RANGE, serious=serious, values=1, variable=variable, example=99)
    (one,) = remarks.condensed()
    assert one.level is Level.WARNING
    assert re.fullmatch(r"1 value of hs, .* \(likewise for tp, tz\)", one.worded(Audience.PYTHON))
