import sys
from collections import Counter

import pytest

import wavecf
from tests.helpers import MATRIX, climate_of, frame, sea
from wavecf.analyses import storms as storms_analysis
from wavecf.climate import climate
from wavecf.climate.sea import periods
from wavecf.climate.sea.sea_states import sea_states
from wavecf.climate.storms.site_storms import site_storms
from wavecf.remarks.record import SHORT_RECORD
from wavecf.remarks.remark import Remarks
from wavecf.settings.resource import PowerSettings
from wavecf.settings.storms import ExtremesSettings, StormSettings


@pytest.fixture
def calls(monkeypatch):
    """Counts the calls of the costly steps."""
    counted = Counter()

    def count(module, name):
        step = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *args, **more: counted.update([name]) or step(*args, **more))

    count(climate, "find_flags")
    count(climate, "screen")
    count(periods, "period_candidates")
    count(sys.modules[sea_states.__module__], "_depth")
    count(sys.modules[site_storms.__module__], "find_storms")
    count(storms_analysis, "calibration")
    count(storms_analysis, "catalogue")
    return counted


@pytest.mark.parametrize("words", [["compare"], ["report", "--no-ci", "-o", "site.html"]], ids=lambda words: words[0])
@pytest.mark.usefixtures("blank_figures")
def test_the_record_is_prepared_once_for_all_analyses(cli, calls, words):
    assert cli(*words, "--matrix", MATRIX, stdin=sea(1).to_csv()).status == 0
    assert {calls[name] for name in ("screen", "period_candidates", "_depth", "find_storms")} == {1}
    assert calls["find_flags"] == {"compare": 1, "report": 2}[words[0]]  # a report lists the period's flags too


@pytest.mark.parametrize(
    ("words", "made"),
    [("--format csv", [0, 0]), ("", [1, 0]), ("--table calibration", [0, 1]), ("--format json", [1, 1])],
)
def test_only_the_tables_asked_for_are_worked_out(cli, calls, words, made):
    cli("storms", *words.split(), stdin=sea(1).to_csv())
    assert [calls["catalogue"], calls["calibration"]] == made


def test_a_kept_answer_brings_its_remarks_and_its_error_to_every_caller():
    site, first, second = climate_of(frame([1, 2, 1])), Remarks(), Remarks()
    assert site_storms(site, StormSettings(thresholds=[3]), first) is site_storms(site, ExtremesSettings(), second)
    assert list(first) == list(second)
    assert first.warnings[0].kind is SHORT_RECORD
    assert site_storms(site, StormSettings(h_crit=1.2), first).h_crit == 1.2
    for _ in range(2):
        with pytest.raises(wavecf.DataError, match="no wave period"):
            sea_states(site, PowerSettings(), Remarks())
