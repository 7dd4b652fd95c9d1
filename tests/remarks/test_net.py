"""The warnings on the way from gross to net, each on both of its sides."""

from pathlib import Path

import pytest

import wavecf
from tests.analyses.test_calc_scatter import COST_WORDS, SEASONS, through_a_table
from tests.analyses.test_gross_to_net import DAYS, sheet, steps_matrix
from tests.helpers import frame, put, workbook
from tests.remarks.sides import sides


@sides("no-repair-window", provokes=12.1, close=12)
def test_a_repair_that_the_weather_never_allows(value, check):
    check(wavecf.device_yield(DAYS[:240], matrix=steps_matrix(), failures=1, repair_hours=value, repair_max_hs=1))


@sides("no-cost", provokes=0.99, close=1)
@pytest.mark.parametrize("command", ["yield", "compare"])
def test_an_empty_cost_has_its_reason(cli, command, value, check):
    DAYS[:8760].to_csv("site.csv")
    table = "cost" if command == "yield" else "compare"
    done = cli(
        command,
        "site.csv",
        "--matrix",
        steps_matrix(),
        "--shutdown",
        value,
        *COST_WORDS,
        "--table",
        table,
        "--format",
        "json",
    )
    assert (done.json[table][0]["lcoe_per_mwh"] is None) == check.is_expected
    check(done)


@pytest.mark.usefixtures("blank_figures")
def test_a_report_with_no_cost_says_why(cli):
    DAYS[:2400].to_csv("site.csv")
    cli("report", "site.csv", "--matrix", steps_matrix(), *COST_WORDS, "--no-ci", "-o", "a.html")
    opening = Path("a.html").read_text("utf-8").partition("<section")[0]
    assert "<h4>Cost of a MWh</h4><strong>No figure" in opening
    assert "No P50, P90 or cost of energy: the record lacks months" in opening


@sides("matrix-sheet-taken", provokes=sheet(300), close=[["Notes"], ["Tested in a tank"]])
def test_a_second_sheet_that_holds_a_matrix_too(value, check):
    check(wavecf.device_yield(DAYS[:48], matrix=put("m.xlsx", workbook({"First": sheet(50), "Second": value}))))


@sides("shutdown-assumed", provokes=1, close=0)
def test_a_net_energy_that_the_default_shutdown_lowers(value, check):
    matrix = put("m.csv", f"Hs/Te (kW),7,9\n2,100,100\n4,100,100\n6,{value},{value}\n")
    check(wavecf.compare(frame([2, 3, 5.5, 3], energy_period_s=8.0), matrix=matrix))


@sides("scatter-lacks-months", provokes=2, close=13)
@pytest.mark.parametrize("by", [[], ["--by", "season"]], ids=["whole", "by season"])
def test_a_table_whose_record_lacks_a_month_gives_no_cost(cli, by, value, check):
    done = through_a_table(cli, SEASONS[SEASONS.index.month != value], by, *COST_WORDS)
    assert (done.json["scatter"][0]["lcoe_per_mwh"] is None) == check.is_expected
    check(done)
