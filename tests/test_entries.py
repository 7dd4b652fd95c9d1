"""What must hold for every entry in the list of analyses."""

from pathlib import Path

import pytest

from tests.cli.test_commands import CALLS
from tests.helpers import full_sea, modules_loaded, sea
from wavecf.analyses.entries import ANALYSES, EXPORT, REPORT
from wavecf.records.column_sets import ColumnSet
from wavecf.remarks.remark import Remarks
from wavecf.settings.options import choice
from wavecf.settings.resource import Rating
from wavecf.settings.selection import AnalysisSettings, Selection
from wavecf.settings.sites import ReportSettings
from wavecf.store.folder import Store


@pytest.mark.parametrize("words", CALLS, ids=lambda words: words[0])
def test_a_stored_record_gives_the_tables_of_its_file_and_the_entry_lists_them(cli, words):
    record = full_sea(1).assign(wind_speed_m_s=6.0, pressure_hpa=1013.0)
    record.rename(columns={"wave_direction_deg": "Dp"}).to_parquet("site.parquet")
    sea(2).to_parquet("long.parquet")
    cli("ingest", "site.parquet")
    from_file, from_store = (cli(*words, source, "--format", "json").json for source in ("site.parquet", "site"))
    del from_file["meta"], from_store["meta"]
    assert from_store == from_file
    assert list(from_file) == [table.name for entry in ANALYSES if entry.command == words[0] for table in entry.tables]


def test_a_column_that_was_left_in_the_store_is_never_taken_for_absent(cli):
    full_sea(0.1).to_csv("site.csv")
    cli("ingest", "site.csv")
    store = Store(Path(".wavecf"))
    record = store.read(store.path("site"), Remarks(), ColumnSet.ANALYSED)
    for ask in (record.has, record.column):
        with pytest.raises(LookupError, match="was not read from the store"):
            ask("wave_direction_deg")


@pytest.mark.parametrize("entry", [*ANALYSES, EXPORT, REPORT], ids=lambda entry: entry.command)
def test_no_command_inherits_two_unrelated_options_of_one_name(entry):
    for name in entry.settings.__dataclass_fields__:
        declaring = [each for each in entry.settings.__mro__ if name in vars(each).get("__annotations__", {})]
        assert all(issubclass(declaring[0], each) for each in declaring), name


def test_a_section_takes_only_the_reports_options_that_its_entry_names():
    class Settings(AnalysisSettings, Rating):
        method: str = choice("mine", "An option of its own, named as the storm model's is.", "mine")

    shared = Settings.sharing(ReportSettings(method="weighted", rated=0.8, months="1"), Selection, Rating)
    assert (shared.method, shared.rated, shared.months) == ("mine", 0.8, (1,))


@pytest.mark.parametrize("entry", [entry for entry in ANALYSES if entry.section], ids=lambda entry: entry.command)
def test_a_section_gets_every_topic_that_it_has_in_common_with_the_report(entry):
    common = [topic for topic in entry.settings.__mro__ if issubclass(ReportSettings, topic)]
    named = (AnalysisSettings, *entry.section.topics)
    assert [topic for topic in common if not any(issubclass(each, topic) for each in named)] == []


def test_a_stored_record_loads_no_reader(cli):
    sea(1).to_csv("site.csv")
    cli("ingest", "site.csv")
    assert [name for name in modules_loaded("power", "site") if name.startswith("wavecf.readers")] == []
    assert "wavecf.readers.files" in modules_loaded("power", "site.csv")


def test_typer_converts_no_value_and_so_does_not_load_pydantic():
    assert "pydantic" not in modules_loaded("calc", "gamma", "--shape", "2")
