"""Scatter, yield, windows, compare, and the intervals."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import wavecf
from tests.helpers import MATRIX, C, frame, ndbc, put, row, said, sea
from wavecf.models.windows import waiting_time

FLAT = "Hs/Te,0,15,30\n0,100,100,100\n10,100,100,100\n20,100,100,100\n"
SMALL = "Hs (m) / Te (s),6,8,12\n1,10,20,30\n2,40,,60\n4,70,80,90\n"


def output(matrix, hs, period, **options):
    result = wavecf.device_yield(frame([hs, hs], energy_period_s=float(period)), matrix=put("m.csv", matrix), **options)
    return result["yield"].iloc[0]


def test_scatter_of_a_worked_case():
    record = frame([0.5, 0.99, 1.0, 0], step="2h", energy_period_s=[6, 6.9, 7, np.nan])
    table = wavecf.scatter(record)["scatter"]
    assert list(table["hours"]) == [2, 4, 2]
    low = row(table, hs_from_m=0.5, te_from_s=6)
    assert low["energy_mwh_per_m"] == pytest.approx(2 * C * (6 * 0.25 + 6.9 * 0.99**2) / 1000)
    assert low["hours_per_year"] == 8766 / 2
    assert wavecf.scatter(frame([0.3, 0.3], energy_period_s=5.0), hs_bin=0.1)["scatter"]["hs_from_m"][0] == 0.3


@pytest.mark.parametrize("step_h", [1, 3])
def test_a_flat_100_kw_matrix_gives_876_6_mwh(step_h):
    record = sea(1.5, step_h=step_h)
    found = wavecf.device_yield(record.drop(record.index[500:900]), matrix=put("m.csv", FLAT))["yield"].iloc[0]
    assert list(found[["mean_power_kw", "annual_energy_mwh", "capacity_factor"]]) == pytest.approx([100, 876.6, 1])


@pytest.mark.parametrize(
    ("hs", "period", "power", "outside", "blank"),
    [(1, 6, 10, 0, 0), (0.5, 9.9, 20, 0, 0), (3, 10, 90, 0, 0), (2, 8, 0, 0, 1), (5, 8, 0, 1, 0), (1, 4.9, 0, 1, 0)],
)
def test_uneven_bins_and_blank_cells(hs, period, power, outside, blank):
    assert list(output(SMALL, hs, period)[["mean_power_kw", "outside_share", "blank_share"]]) == [power, outside, blank]


def test_interpolation_and_other_ways_to_write_a_matrix():
    assert output(SMALL, 1, 9, interpolate=True)["mean_power_kw"] == pytest.approx(22.5)
    assert output("My device\n\nHs\\Te;8;6\n2,5;4,5;3\n1,5;2;1\n", 2.5, 8)["mean_power_kw"] == 4.5


def test_the_period_axis_is_read_or_given_never_guessed():
    assert output(SMALL.replace("Te", "Tp"), 1, 8.7)["mean_power_kw"] == 30  # Tp = 8.7 / 0.86 = 10.1 s
    unlabelled = SMALL.replace("Hs (m) / Te (s)", "")
    with pytest.raises(wavecf.OptionError, match="--matrix-period"):
        output(unlabelled, 1, 8)
    assert output(unlabelled, 1, 8, matrix_period="tz")["mean_power_kw"] == 10  # Tz = 8 / 1.25 = 6.4 s


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("20,30", "x,30", "line 2: 'x'"),
        ("\n4,", "\n1.5,", "rise or fall"),
        ("Hs (m) / Te", "Te / Hs", "transpose"),
        ("(m)", "(ft)", "ft"),
    ],
)
def test_broken_matrices(old, new, cause):
    with pytest.raises(wavecf.DataError, match=cause):
        output(SMALL.replace(old, new), 1, 8)


@pytest.mark.parametrize(("restart", "stops", "down"), [(0, 2, 3), (1.5, 2, 6), (3, 1, 8)])
def test_shutdowns_of_a_worked_case(restart, stops, down):
    record = frame([4, 5, 5, 4, 4, 5, 4, 4, 4, 4], energy_period_s=8.0)
    result = wavecf.device_yield(record, matrix=put("m.csv", FLAT), shutdown=[4], restart_hours=restart)
    expected = [stops * 876.6, down * 876.6, down * 87.66, down / 10, 876.6 - down * 87.66]
    assert list(result["shutdown"].iloc[0, 2:]) == pytest.approx(expected)
    assert said(result, "too few to rely on")


def test_windows_of_a_worked_case():
    # A 2 h job can start at hours 0, 5, 6 and 7; from hours 1 to 4 one waits 4, 3, 2 and 1 h.
    found = wavecf.windows(frame([1, 1.5, 2, 1, 2, 1, 1, 1, 1]), hours=2)["overall"].iloc[0]
    assert list(found["starts":"p90_wait_h"]) == pytest.approx([8, 0.5, 10 / 8, 0, 4])


@settings(max_examples=40)
@given(
    st.lists(st.tuples(st.sampled_from([1.0, 2.0]), st.sampled_from([5.0, 12.0])), min_size=6, max_size=60),
    st.integers(1, 5),
)
def test_possible_starts_against_counting(states, hours):
    hs, wind = np.array(states).T
    fine = [(hs[n : n + hours] <= 1.5).all() and (wind[n : n + hours] <= 10).all() for n in range(len(hs) - hours + 1)]
    found = wavecf.windows(frame(hs, wind_speed_m_s=wind), hours=hours, max_wind=10)["overall"].iloc[0]
    assert (found["starts"], found["possible_share"]) == pytest.approx((len(fine), np.mean(fine)))


def test_no_window_spans_a_gap_and_no_wait_is_invented():
    table = wavecf.windows(pd.concat([frame([1] * 20), frame([3] * 20, "2010-03-01")]), hours=12)["windows"]
    assert list(table["starts"][:4]) == [9, 0, 9, 0]
    assert list(table["possible_share"][:3]) == pytest.approx([1, np.nan, 0], nan_ok=True)
    assert table.loc[2, "mean_wait_h":"p90_wait_h"].isna().all()


def test_waits_cut_off_by_gaps_do_not_flatter_the_site():
    random = np.random.default_rng(0)
    true, gap = random.geometric(0.05, 100_000) - 1, random.geometric(0.03, 100_000)
    found = waiting_time(np.minimum(true, gap) * 1.0, true >= gap)
    assert found == pytest.approx((19, *stats.geom(0.05, -1).ppf([0.5, 0.9])), rel=0.03)


def test_compare_repeats_the_single_commands(cli):
    for name, scale in (("calm", 1), ("rough", 3)):
        sea(3, scale=scale).to_csv(f"{name}.csv")
    put("46006.txt", ndbc([99, 99]))
    words = ("compare", "calm.csv", "46006.txt", "rough.csv", "--matrix", MATRIX, "--shutdown", "4", "--format", "json")
    done = cli(*words, "--jobs", "2")
    assert done.status == 1
    assert "46006: the record has no wave height" in done.err
    rough, calm = done.json["compare"]
    record = sea(3, scale=3)
    assert (rough["station"], calm["station"]) == ("rough", "calm")
    assert rough["mean_kw_per_m"] == pytest.approx((C * record["energy_period_s"] * record["hs_m"] ** 2).mean())
    assert rough["downtime_h_per_year"] == pytest.approx((record["hs_m"] > 4).mean() * 8766)
    assert rough["hs_50y_m"] == pytest.approx(wavecf.extremes(record)["return_values"]["hs_m"][2])
    assert rough["annual_energy_mwh"] == pytest.approx(
        wavecf.device_yield(record, matrix=MATRIX)["yield"]["annual_energy_mwh"][0]
    )
    assert cli(*words, "--jobs", "1", "--sort", "mean_hs_m", "--reverse").json["compare"] == [
        pytest.approx(calm),
        pytest.approx(rough),
    ]


@pytest.mark.parametrize(
    ("analysis", "column", "options"),
    [
        (wavecf.fit, "capacity_factor", {}),
        (wavecf.power, "mean_kw_per_m", {}),
        (wavecf.storms, "model_persistence_h", {"thresholds": [5]}),
        (wavecf.extremes, "hs_m", {}),
        (wavecf.device_yield, "annual_energy_mwh", {"matrix": MATRIX}),
    ],
)
def test_intervals_are_seeded_leave_the_figure_alone_and_need_five_years(analysis, column, options):
    def main(record, **more):
        return next(iter(analysis(record, resamples=60, **options, **more).values()))

    record = sea(8)
    table = main(record, ci=True)
    assert list(table[column]) == pytest.approx(list(main(record)[column]))
    assert (table[f"{column}_low"] < table[column]).all()
    assert (table[f"{column}_high"] > table[column]).all()
    assert table.equals(main(record, ci=True))
    assert not table.equals(main(record, ci=True, seed=1))
    few = analysis(sea(3), ci=True, **options)
    assert next(iter(few.values()))[f"{column}_low"].isna().all()
    assert said(few, "no intervals")


def test_the_interval_of_a_mean_is_students_over_the_years():
    record = sea(20).loc[:"1999"]
    yearly = (C * record["energy_period_s"] * record["hs_m"] ** 2).groupby(record.index.year).mean()
    found = wavecf.power(record, ci=True, resamples=4000)["estimates"].iloc[0]
    low, high = stats.t.interval(0.9, len(yearly) - 1, yearly.mean(), stats.sem(yearly))
    assert found["mean_kw_per_m_high"] - found["mean_kw_per_m_low"] == pytest.approx(high - low, rel=0.06)
