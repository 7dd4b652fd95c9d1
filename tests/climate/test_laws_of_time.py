"""One question asked in two ways, of every analysis and under pairs of options.

The tests run over `ANALYSES` and find each one's options and columns for themselves, so a new analysis is held to them.
"""

import ast
import functools
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import MATRIX, ROOT, climate_of, sea, seasonal_sea
from wavecf.analyses.entries import ANALYSES, EXPORT, EXTEND, EXTREMES
from wavecf.climate.climate import Climate
from wavecf.errors import DataError
from wavecf.readers.matrices.power_matrix import load_matrix
from wavecf.remarks.remark import Remarks

ENTRIES = [entry for entry in (*ANALYSES, EXPORT) if not entry.maps_grids]  # a map's point is a row of `compare`
FIXED = {"matrix": MATRIX, "h_crit": 3, "thresholds": [3.5, 5], "shutdown": [4]}
"""Given wherever they apply. By default the storm threshold and the heights would follow the selection."""
OPTIONS = [
    {"ice_months": "1-3"},
    {"missing": "calm"},
    {"qc": "strict"},
    {"max_gap": 4},
    {"exclude": "1982-06-20/1982-07-05"},
    {"start": "1981-02-10", "end": "1985-11-20"},
    {"ci": True, "resamples": 50},
    {"year_hours": 8760},
    {"depth": 30},
    {"failures": 6, "repair_hours": 24, "repair_max_hs": 1},
    {"restart_hours": 48},
    {"calm_hours": 72},
    {"hours": 48, "max_hs": 1},
    {"max_wind": 8},
]
ADDS_UP = re.compile(
    r"(?!model_).*_per_year|annual_energy_.*(?<!_low)(?<!_high)|(net_energy|lost|remaining)_mwh"
    r"|storms|starts|samples|wave_samples|rows|hours|observed_hours"
)
"""The names of the columns whose months add up to the year. A model's figures are fitted anew, and so do not."""
SEASONS = {"DJF": "12-2", "MAM": "3-5", "JJA": "6-8"}


@functools.cache
def patchy_sea(seed):
    """Six simulated years, hourly in one and 3-hourly in the others, with NaN for the outages and the winter's ice.

    It has calms and a spike, some low seas lack a period, and some weeks lack directions.
    """
    random = np.random.default_rng(seed)
    record = seasonal_sea(6, seed, step_h=1).loc[:"1986"]
    record = record[(record.index.year == 1983) | (record.index.hour % 3 == 0)]
    size, day = len(record), (record.index - record.index[0]).days.to_numpy()
    record["hs_m"] = record["hs_m"].where(record["hs_m"] > 0.08, 0)
    record.loc["1984-05-05 06:00", "hs_m"] = 11
    record["energy_period_s"] = (record["energy_period_s"] + 2).mask((record["hs_m"] < 1) & (random.random(size) < 0.2))
    record["wave_direction_deg"] = np.where(day // 7 % 9 == 0, np.nan, random.normal(280, 30, size).round() % 360)
    record["wind_speed_m_s"] = (2 + 3 * record["hs_m"] + random.random(size)).round(1)
    is_frozen = np.abs(record.index.day_of_year - 45) < random.integers(5, 35, 6)[record.index.year - 1981]
    is_frozen &= record.index.year != 1985  # with no February at all, the year would not be the sum of its months
    is_out = (random.random(day[-1] + 1) < 0.03)[day] | (random.random(size) < 0.01)
    is_out |= (record.index.year == 1984) & (record.index.month == random.integers(6, 13))
    is_out[[0, -1]] = False
    return record.mask(np.broadcast_to((is_frozen | is_out)[:, None], record.shape))


@functools.cache
def record_of(seed, *, with_empty_rows=False):
    table = patchy_sea(seed)
    return climate_of(table if with_empty_rows else table.dropna(how="all")).record


@functools.cache
def reference():
    hindcast = patchy_sea(0)[["hs_m", "energy_period_s"]].resample("6h").mean().interpolate()
    return climate_of(pd.concat([hindcast, sea(9, step_h=6).loc["1987":]])).record


def takes(entry, options):
    return set(options) <= set(entry.settings.__dataclass_fields__)


def run(entry, record, options):
    fixed = {name: value for name, value in FIXED.items() if takes(entry, [name])}
    chosen = entry.settings(**fixed | options)
    inputs = {"matrix": load_matrix(chosen, Remarks()) if "matrix" in fixed else None, "reference": reference()}
    return entry.run(Climate.of(record, chosen), chosen, Remarks(), inputs)


def cases(entry):
    """A sea's seed, and a pair of the options that the entry takes."""
    options = st.sampled_from([each for each in OPTIONS if takes(entry, each)])
    pairs = st.lists(options, min_size=2, max_size=2, unique_by=str).map(lambda pair: pair[0] | pair[1])
    return st.tuples(st.integers(0, 3), pairs)


def assert_same(first, second):
    pd.testing.assert_frame_equal(first.reset_index(drop=True), second.reset_index(drop=True), rtol=1e-9, atol=1e-9)


def each_entry(entries):
    return pytest.mark.parametrize("entry", entries, ids=lambda entry: entry.command)


def tables_that_add_up(entry):
    return [table.name for table in entry.tables if any(ADDS_UP.fullmatch(column.name) for column in table.columns)]


@each_entry([entry for entry in ENTRIES if tables_that_add_up(entry)])
@settings(max_examples=4)
@given(data=st.data())
def test_twelve_single_months_add_up_to_the_year(entry, data):
    seed, options = data.draw(cases(entry))
    options = {name: value for name, value in options.items() if name not in ("ci", "resamples")}

    def totals(**months):
        tables = run(entry, record_of(seed), options | months)
        columns = {
            (name, column): tables[name][column] for name in tables_that_add_up(entry) for column in tables[name]
        }
        return pd.Series({key: values.sum() for key, values in columns.items() if ADDS_UP.fullmatch(key[1])})

    assert sum(totals(months=month) for month in range(1, 13)).to_dict() == pytest.approx(totals().to_dict())


def has_groups(entry):
    """`extremes --by` shares out the year's model, which is not a season's own fit."""
    return takes(entry, ["by"]) and entry is not EXTREMES


@each_entry(list(filter(has_groups, ENTRIES)))
@settings(max_examples=8)
@given(data=st.data(), season=st.sampled_from(list(SEASONS)), month=st.sampled_from([None, 3, 12]))
def test_a_group_equals_the_same_selection_of_months(entry, data, season, month):
    seed, options = data.draw(cases(entry))
    by, group, months = ("month", month, month) if month else ("season", season, SEASONS[season])
    grouped, alone = (run(entry, record_of(seed), options | more) for more in ({"by": by}, {"months": months}))
    names = [name for name in grouped if by in grouped[name]]
    assert names
    for name in names:
        assert_same(grouped[name].loc[grouped[name][by] == group, list(alone[name])], alone[name])


@each_entry(list(filter(has_groups, ENTRIES)))
def test_a_group_has_only_the_selected_months(entry):
    options = {"ice_months": "1-3"}
    grouped = run(entry, record_of(0), options | {"by": "season", "months": "2-4"})
    alone = run(entry, record_of(0), options | {"months": "3-4"})
    for name in (name for name in grouped if "season" in grouped[name]):
        assert set(grouped[name]["season"]) == {"DJF", "MAM"}
        assert_same(grouped[name].loc[grouped[name]["season"] == "MAM", list(alone[name])], alone[name])


@each_entry([entry for entry in ENTRIES if entry is not EXPORT])
@settings(max_examples=5)
@given(data=st.data(), months=st.sampled_from([None, "11-3"]))
def test_an_absent_row_equals_an_empty_one(entry, data, months):
    seed, options = data.draw(cases(entry))
    absent, empty = (
        run(entry, record_of(seed, with_empty_rows=has_them), options | {"months": months})
        for has_them in (False, True)
    )
    of_the_rows = ["rows"]
    if "start" in options:  # a record runs from its first row to its last, so a cut in a gap shows where the rows are
        of_the_rows += ["start", "end", "coverage"]
    for name in set(absent) - set(of_the_rows):
        assert_same(*(each[name].drop(columns=of_the_rows, errors="ignore") for each in (absent, empty)))


NEVER_BINDS = [
    {"months": "1-12"},
    {"start": 1900, "end": 2100},
    {"exclude": 1900},
    {"max_wind": 75},
    {"min_duration": 0.5},
    {"losses": 0},
]


@each_entry(ENTRIES)
@settings(max_examples=4)
@given(data=st.data())
def test_a_limit_that_never_binds_changes_nothing(entry, data):
    seed, options = data.draw(cases(entry))
    limits = {name: value for each in NEVER_BINDS if takes(entry, each) for name, value in each.items()}
    plain, limited = (run(entry, record_of(seed), more | options) for more in ({}, limits))
    for name in plain:
        assert_same(plain[name], limited[name])


@each_entry([entry for entry in ENTRIES if entry is not EXTEND])
def test_a_frozen_month_has_figures_or_a_clear_refusal(entry):
    table = patchy_sea(0)
    record = climate_of(table[table.index.month != 2]).record
    try:
        tables = run(entry, record, {"months": 2, "ice_months": 2})
    except DataError as error:
        assert re.search("no wave direction|no contour", str(error))
        return
    for name in tables_that_add_up(entry):
        assert not tables[name].filter(regex="energy.*(year|mwh$)|annual_energy").any(axis=None)


def test_no_analysis_reads_the_selected_months_or_the_ice():
    for path in (ROOT / "wavecf" / "analyses").glob("*.py"):
        attributes = {node.attr for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Attribute)}
        assert not attributes & {"months", "ice_months", "missing", "iced", "_ice"}, path.name
