"""From gross to net: shutdowns, repairs and losses; a device's size; and the shutdown height that nobody chose."""

import html
import math
import re
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st

import wavecf
from tests.helpers import MATRIX, ROOT, C, codes, frame, put, row, said, sea, seasonal_sea, workbook

COSTS = {"capex": 1e6, "opex": 1e4, "fcr": 0.1}
GRID = ROOT / "sample_data" / "simulated-grid.nc"
DAYS = frame(np.tile([1.0] * 12 + [2.0] * 6 + [3.0] * 6, 1461), "2001-01-01", energy_period_s=8.0)
"""Each day of four years has 12 h of 1 m, 6 h of 2 m and 6 h of 3 m."""


def steps_matrix():
    return put("m.csv", "Hs/Te (kW),7,9\n1,100,100\n2,200,200\n3,400,400\n")


def running_hours(begin, end, failures):
    """Of the hours from `begin` to `end` after the start of a day's only window."""
    rate = failures / 8766
    return (math.exp(-rate * begin) - math.exp(-rate * end)) / rate


def test_each_step_takes_its_share_of_what_the_one_before_left():
    result = wavecf.device_yield(DAYS, matrix=steps_matrix(), shutdown=2.5, failures=100, losses=0.1, **COSTS)
    repaired = 100 * running_hours(24, 36, 100) + 200 * running_hours(12, 18, 100)
    remaining = np.array([4800, 2400, repaired, 0.9 * repaired]) * 365.25 / 1000
    table = result["gross_to_net"]
    assert list(table["step"]) == ["gross", "shutdown", "repairs", "losses"]
    assert table["remaining_mwh"].to_numpy() == pytest.approx(remaining)
    assert table["lost_mwh"].to_numpy() == pytest.approx([0, *-np.diff(remaining)])
    assert table["lost_share"].to_numpy() == pytest.approx([0, 0.5, 1 - repaired / 2400, 0.1])
    assert table["remaining_capacity_factor"].to_numpy() == pytest.approx(remaining / (0.4 * 8766))

    assert result["yield"]["annual_energy_mwh"][0] == pytest.approx(0.9 * remaining[0])
    assert result["yield"]["availability"][0] == pytest.approx(running_hours(12, 36, 100) / 24)
    assert result["shutdown"]["net_energy_mwh"][0] == pytest.approx(remaining[-1])
    assert row(result["exceedance"], horizon_y=1, probability=0.5)["energy_mwh"] == pytest.approx(remaining[-1])
    assert result["months"]["energy_mwh"].sum() == pytest.approx(remaining[-1])
    assert result["cost"]["lcoe_per_mwh"][0] == pytest.approx(110_000 / remaining[-1])


def test_a_year_without_windows_loses_its_own_energy_and_lowers_the_p90():
    record = DAYS.assign(hs_m=DAYS["hs_m"] + np.where(DAYS.index.year == 2003, 0.3, 0))
    options = {"matrix": steps_matrix(), "failures": 2}
    waits, sails = (wavecf.device_yield(record, repair_max_hs=limit, **options) for limit in (1.2, 1.4))
    years = waits["years"].set_index("year")["energy_mwh"]
    assert years[2003] / years[2002] == pytest.approx((1 - math.exp(-2)) / 2, rel=0.01)
    assert waits["exceedance"]["sigma"][0] > 2 * sails["exceedance"]["sigma"][0]


def test_a_gap_is_closed_up_and_ice_is_no_window():
    def availability(record, **options):
        return wavecf.compare(record, failures=5, **options)["compare"]["availability"][0]

    with_gaps = DAYS[DAYS.index.month > 2]
    assert availability(with_gaps) == pytest.approx(availability(DAYS))
    assert availability(with_gaps, ice_months="1-2") < availability(DAYS) - 0.04


def test_the_time_without_a_period_still_counts_in_the_wait():
    record = DAYS.assign(energy_period_s=DAYS["energy_period_s"].where(DAYS["hs_m"] > 1))
    table = wavecf.device_yield(record, matrix=steps_matrix(), failures=100, max_gap=1)["gross_to_net"]
    kept = (200 * running_hours(12, 18, 100) + 400 * running_hours(18, 24, 100)) / 3600
    assert row(table, step="repairs")["lost_share"] == pytest.approx(1 - kept)


def test_a_dead_sensor_that_may_pass_for_a_window_is_told_of():
    record = DAYS.assign(hs_m_doubtful=np.where(np.arange(len(DAYS)) < 48, 1, np.nan))
    assert "flagged-move-groups" in codes(wavecf.compare(record, failures=2)) - codes(wavecf.compare(record))


def test_a_seasons_capacity_factor_is_of_that_season():
    table = wavecf.device_yield(DAYS, matrix=steps_matrix(), months="6-8")["gross_to_net"]
    assert table["remaining_capacity_factor"].to_numpy() == pytest.approx(0.5)


def test_the_steps_intervals_include_an_extensions_error():
    result = wavecf.device_yield(sea(5).assign(derived_by_extend=1), matrix=MATRIX, ci=True, resamples=50)
    assert result["gross_to_net"]["remaining_mwh_low"].to_numpy() == pytest.approx(
        result["yield"]["annual_energy_mwh_low"][0]
    )


def test_repairs_can_turn_a_maps_ranking():
    options = {"matrix": MATRIX, "shutdown": "none", "sort": "net_energy_mwh", "box": (33, -60, 33, -56)}
    reliable, frail = (wavecf.resource_map(GRID, **options, **more)["map"] for more in ({}, {"failures": 60}))
    assert "availability" not in reliable
    assert frail["availability"][0] > row(frail, longitude=reliable["longitude"][0])["availability"]


@settings(max_examples=8)
@given(
    shutdown=st.sampled_from(["none", 3, "4,none"]),
    failures=st.sampled_from([None, 0, 3]),
    losses=st.floats(0, 0.5),
    scale=st.floats(0.4, 1.5),
)
def test_yield_and_compare_agree_and_no_step_adds_energy(shutdown, failures, losses, scale):
    options = {"matrix": MATRIX, "shutdown": shutdown, "failures": failures, "losses": losses, "scale": scale, **COSTS}
    record = seasonal_sea(2)
    alone, site = wavecf.device_yield(record, **options), wavecf.compare(record, **options)["compare"]
    assert (alone["gross_to_net"]["lost_mwh"] >= 0).all()
    for column, table, chosen, name in (
        ("shutdown_m", "gross_to_net", "step == 'losses'", "shutdown_m"),
        ("net_energy_mwh", "gross_to_net", "step == 'losses'", "remaining_mwh"),
        ("p90_energy_mwh", "exceedance", "horizon_y == 20 and probability == 0.9", "energy_mwh"),
        ("lcoe_per_mwh", "cost", "probability == 0.5", "lcoe_per_mwh"),
    ):
        assert list(site[column]) == pytest.approx(list(alone[table].query(chosen)[name]), nan_ok=True)


def test_the_terminal_begins_with_it_and_says_what_was_left_out(cli):
    DAYS.to_csv("site.csv")
    call = ("yield", "site.csv", "--matrix", steps_matrix())
    one = cli(*call, "--shutdown", 2.5, "--plot", "a.svg").out
    assert one.startswith("site: From gross to net")
    assert re.search(r"Shutdowns above 2.5 m +876.6 +50.0 +876.6 +25.0\nRepairs: none", one)
    assert re.search(r"\nNet +876.6 +1753.2\n", cli(*call, "--shutdown", "none,2.5").out)


def test_the_report_opens_with_steps_that_add_up_and_with_the_availability(cli):
    record = seasonal_sea(5)
    record.to_parquet("site.parquet")
    cli(
        "report",
        "site.parquet",
        "--matrix",
        MATRIX,
        "--shutdown",
        5,
        "--failures",
        3,
        "--resamples",
        50,
        "-o",
        "a.html",
    )
    opening = Path("a.html").read_text("utf-8").partition("<section")[0]
    steps = wavecf.device_yield(record, matrix=MATRIX, shutdown=5, failures=3)["gross_to_net"]
    assert all(f"<td>{energy:.1f}" in opening.partition("<img")[0] for energy in steps["remaining_mwh"])
    assert "<h4>Availability</h4>" in opening


@pytest.mark.parametrize("option", ["repair_hours", "repair_max_hs"])
def test_a_repairs_limits_need_failures(option):
    assert said(wavecf.compare(sea(0.1), **{option: 2}), f"`{option}` has no effect without `failures`")
    assert "no-effect" not in codes(wavecf.compare(sea(0.1), failures=1, **{option: 2}))


# Size


@pytest.mark.parametrize("rating", [None, 2000])
def test_a_scaled_device_in_a_sea_scaled_alike_has_froudes_power(rating):
    record = sea(1)
    small_sea = record.assign(hs_m=record["hs_m"] / 4, energy_period_s=record["energy_period_s"] / 2)
    whole = wavecf.device_yield(record, matrix=MATRIX, rated_power=rating)["yield"].iloc[0]
    small = wavecf.device_yield(small_sea, matrix=MATRIX, rated_power=rating, scale=0.25)["yield"].iloc[0]
    names = ["annual_energy_mwh", "rated_power_kw", "capacity_factor", "capture_width_m"]
    assert list(small[names] / whole[names]) == pytest.approx([1 / 128, 1 / 128, 1, 1 / 4])


def test_the_capture_width_is_the_gross_power_over_the_seas_at_its_depth():
    options = {"matrix": steps_matrix(), "shutdown": 2.5, "losses": 0.2}
    deep, shallow = (wavecf.device_yield(DAYS, depth=each, **options)["yield"].iloc[0] for each in (None, 20))
    assert deep["capture_width_m"] == pytest.approx(200 / (C * 8 * (12 + 6 * 4 + 6 * 9) / 24))
    sea_kw = wavecf.power(DAYS, depth=20)["summary"]["annual_mean_kw_per_m"][0]
    assert shallow["capture_width_m"] == pytest.approx(200 / sea_kw)
    assert shallow["capture_width_m"] < 0.9 * deep["capture_width_m"]


def sheet(kilowatts):
    return [["Hs/Te (kW)", 7, 9], *([height, kilowatts, kilowatts] for height in (1, 2, 3))]


def test_a_workbooks_sheet_is_picked_by_name():
    book = put("m.xlsx", workbook({"Small": sheet(50), "Large one": sheet(300)}))
    for name, power in ((None, 50), ("large ONE", 300)):
        table = wavecf.device_yield(DAYS[:48], matrix=book, matrix_sheet=name)["yield"]
        assert table["mean_power_kw"][0] == pytest.approx(power)
    with pytest.raises(wavecf.DataError, match="it has Small, Large one"):
        wavecf.device_yield(DAYS[:48], matrix=book, matrix_sheet="Medium")
    with pytest.raises(wavecf.DataError, match="no workbook"):
        wavecf.device_yield(DAYS[:48], matrix=MATRIX, matrix_sheet="Small")


# The shutdown height that nobody chose


def test_a_chosen_height_no_height_and_no_device_draw_no_such_warning():
    record = sea(1)
    assert "shutdown-assumed" in codes(wavecf.compare(record, matrix=MATRIX), "warning")
    for options in ({"matrix": MATRIX, "shutdown": 5}, {"matrix": MATRIX, "shutdown": "none"}, {}):
        assert "shutdown-assumed" not in codes(wavecf.compare(record, **options))
    assert "no-shutdown" in codes(wavecf.device_yield(record, matrix=MATRIX), "note")
    assert not {"no-shutdown", "few-shutdowns"} & codes(wavecf.device_yield(record, matrix=MATRIX, shutdown="none"))


@pytest.mark.parametrize(("shutdown", "coordinate"), [("none", math.inf), ("none,4", [4, math.inf])])
def test_a_map_of_a_device_that_never_stops(cli, shutdown, coordinate):
    call = ("map", GRID, "--box", "32.5,-60,33,-59.5", "--matrix", MATRIX, "--shutdown", shutdown)
    assert "Net yield" in cli(*call, "--plot", "map.png").out
    cli(*call, "-o", "map.nc")
    with xr.open_dataset("map.nc") as dataset:
        assert dataset["shutdown_m"].to_numpy().tolist() == coordinate
        assert float(dataset["net_energy_mwh"].max()) == pytest.approx(float(dataset["annual_energy_mwh"].max()))


@pytest.mark.parametrize("typed", [[], ["--shutdown", "5"], ["--shutdown", "none"]], ids=" ".join)
@pytest.mark.usefixtures("blank_figures")
def test_the_report_repeats_a_typed_shutdown_and_warns_of_an_untyped_one(cli, typed):
    sea(1).to_csv("site.csv")
    cli("report", "site.csv", "--matrix", MATRIX, *typed, "--no-ci", "-o", "a.html")
    page = html.unescape(Path("a.html").read_text("utf-8"))
    assert re.findall(r"--shutdown \w+", page.rpartition("<pre>")[2]) == ([" ".join(typed)] if typed else [])
    assert ("is assumed to shut down above 5 m" in page.partition("<section")[0]) == (not typed)
