"""Minor notes: those on a variable that the figures do not use, and those on something too small to move them."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wavecf
from tests.helpers import MATRIX, codes, frame, full_sea, ndbc, put, sea
from tests.readers.test_netcdf import era5
from wavecf.analyses.entries import ANALYSES
from wavecf.remarks.subjects import Subject

YEAR = sea(1, step_h=1, lowest=0.5)
ORDINARY = YEAR.index[(YEAR["hs_m"] - 2).abs().argmin()]
"""A time with an Hs of 2 m. The mean Hs² is 7.3 m²."""


def level(cli, code, *words):
    """`minor`, `note` or `warning`."""
    (remark,) = (each for each in cli(*words, "--format", "json").json["meta"]["remarks"] if each["code"] == code)
    return "minor" if remark["minor"] else remark["level"]


def saved(record):
    record.to_csv("site.csv")
    return "site.csv"


def with_a_conflict(column, **columns):
    """In a record so short that one value moves its figures."""
    record = frame(np.linspace(1, 2, 20), energy_period_s=8.0, **columns)
    return saved(pd.concat([record, record.iloc[[3]].assign(**{column: record[column].iloc[3] + 1})]))


@pytest.mark.parametrize(
    ("column", "minor_in", "warns_in"),
    [
        ("air_temperature_c", "power", "info"),
        ("wind_speed_m_s", "fit", "fit --variable wind"),
        ("wind_speed_m_s", "windows", "windows --max-wind 9"),
        ("hs_m", "power --variable wind", "power"),
        ("energy_period_s", "fit", "storms"),
        ("wave_direction_deg", "scatter", "directions"),
    ],
)
def test_a_conflict_is_minor_unless_its_variable_is_used(cli, column, minor_in, warns_in):
    source = with_a_conflict(
        column, air_temperature_c=9.0, wind_speed_m_s=np.linspace(3, 8, 20), wave_direction_deg=270.0
    )
    assert level(cli, "conflicting-values", *minor_in.split(), source) == "minor"
    assert level(cli, "conflicting-values", *warns_in.split(), source) == "warning"


@pytest.mark.parametrize(
    ("code", "columns", "cells", "user"),
    [
        ("rival-columns", "Tp (s),peak period (s)", "8,9", "power"),
        ("missing-markers", "Tp (s)", "99", "power"),
    ],
)
def test_a_doubt_in_reading_a_column_is_minor_unless_it_is_used(cli, code, columns, cells, user):
    usual = ",".join(["7"] * len(cells.split(",")))
    source = put("a.csv", f"time,Hs (m),{columns}\n2020-01-13T00:00Z,1,{usual}\n2020-01-13T01:00Z,2,{cells}\n")
    assert level(cli, code, "fit", source) == "minor"
    assert level(cli, code, *user.split(), source) != "minor"


def test_a_height_in_two_units_is_minor_for_the_wind(cli):
    source = put("a.csv", "time,hs (cm),wind\nUTC,m,m/s\n2020-01-13T00:00Z,1,5\n2020-01-13T01:00Z,2,6\n")
    assert level(cli, "units-disagree", "fit", source, "--variable", "wind") == "minor"
    assert level(cli, "units-disagree", "fit", source) == "warning"


def test_a_flag_on_a_grids_wind_is_minor_on_a_map(cli):
    grid = era5()[["swh", "mwp"]]
    flags = xr.zeros_like(grid["swh"]).fillna(0).assign_attrs(flag_values=[0, 1], flag_meanings="good failed")
    flags[0] = 1
    wind = (5 + grid["swh"]).assign_attrs(standard_name="wind_speed", units="m/s", ancillary_variables="check")
    grid.assign(wind=wind, check=flags).to_netcdf("a.nc")
    assert level(cli, "bad-flags", "map", "a.nc") == "minor"
    assert level(cli, "bad-flags", "fit", "a.nc", "--at", "50,-10", "--variable", "wind") == "note"


def test_a_fault_of_arenas_model_is_minor_beside_the_peaks_model(cli):
    source = saved(YEAR.iloc[:500])
    assert level(cli, "no-arena-model", "storms", source) == "minor"
    assert level(cli, "no-arena-model", "storms", source, "--lambda", 1) == "warning"


def test_a_conflict_in_the_wind_does_not_hide_one_in_the_height():
    record = pd.concat([frame([1, 2, 3], wind_speed_m_s=5.0), frame([4], wind_speed_m_s=6.0)])
    rows = [each for each in wavecf.fit(record).remarks if each.code == "conflicting-values"]
    assert [(each.level, re.search(r"first in (\w+)", each.text)[1]) for each in rows] == [
        ("note", "wind_speed_m_s"),
        ("warning", "hs_m"),
    ]


@pytest.mark.parametrize(("other", "expected"), [(2.5, "minor"), (2.6, "note"), (5.9, "note"), (6.1, "warning")])
def test_a_conflict_in_the_height_is_as_grave_as_its_effect(cli, other, expected):
    """0.05 % of a month's Hs² is 2.6 m², and of the year's 32 m²."""
    source = saved(pd.concat([YEAR, YEAR.loc[[ORDINARY]].assign(hs_m=other)]))
    assert level(cli, "conflicting-values", "fit", source) == expected


def test_the_least_conflict_over_the_highest_sea_is_a_warning(cli):
    highest = YEAR.nlargest(1, "hs_m")
    assert level(cli, "conflicting-values", "fit", saved(pd.concat([YEAR, highest - [0.01, 0]]))) == "warning"


@pytest.mark.parametrize(
    ("hours", "options", "expected"), [(4, [], "minor"), (5, [], "note"), (4, ["--by", "month"], "note")]
)
def test_calms_are_minor_if_they_are_under_a_2000th_of_every_group(cli, hours, options, expected):
    source = saved(YEAR.assign(hs_m=YEAR["hs_m"].mask(np.arange(len(YEAR)) < hours, 0)))
    assert level(cli, "calm-time", "fit", source, *options) == expected


def doubting(times):
    return saved(YEAR.assign(hs_m_doubtful=np.where(YEAR.index.isin(times), 1, np.nan)))


def test_a_flag_is_minor_only_if_it_moves_no_figure_of_the_whole_of_a_group_or_of_a_height(cli):
    assert level(cli, "flagged-included", "fit", doubting([ORDINARY])) == "minor"
    assert level(cli, "flagged-included", "fit", "site.csv", "--by", "month") == "note"
    assert level(cli, "flagged-included", "fit", doubting(YEAR.index[YEAR["hs_m"] == 2][:5])) == "note"
    in_a_storm = YEAR.index[(YEAR["hs_m"] - 3.8).abs().argmin()]
    assert level(cli, "flagged-included", "storms", doubting([in_a_storm]), "--thresholds", 4) == "minor"
    assert level(cli, "flagged-included", "storms", "site.csv", "--thresholds", 3.7) == "note"


def test_a_flag_on_the_lowest_value_is_not_minor(cli):
    record = YEAR.assign(hs_m=YEAR["hs_m"].mask(YEAR.index == YEAR["hs_m"].idxmin(), 0.4))
    source = saved(record.assign(hs_m_doubtful=np.where(record["hs_m"] == 0.4, 1, np.nan)))
    assert level(cli, "flagged-included", "power", source) == "note"


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        (YEAR.nsmallest(4, "hs_m").index, "minor"),
        (YEAR.nsmallest(5, "hs_m").index, "warning"),
        (YEAR.nlargest(1, "hs_m").index, "warning"),
    ],
)
def test_impossible_periods_are_minor_if_they_hold_little_time_and_little_energy(cli, times, expected):
    source = saved(YEAR.assign(energy_period_s=YEAR["energy_period_s"].mask(YEAR.index.isin(times), 70)))
    assert level(cli, "impossible-values", "power", source) == expected


@pytest.mark.parametrize(("column", "expected"), [("energy_period_s", "minor"), ("peak_period_s", "note")])
def test_which_period_was_used_is_minor_unless_it_was_estimated(cli, column, expected):
    assert level(cli, "periods-used", "power", saved(YEAR.rename(columns={"energy_period_s": column}))) == expected


@pytest.mark.parametrize(("time", "expected"), [(ORDINARY, "minor"), (YEAR["hs_m"].idxmax(), "note")])
def test_one_sample_without_a_period_matters_only_among_the_highest(cli, time, expected):
    source = saved(YEAR.assign(energy_period_s=YEAR["energy_period_s"].mask(YEAR.index == time)))
    assert level(cli, "power-from-height", "storms", source) == expected


def test_the_extrapolation_is_minor_at_the_default_heights_where_the_table_marks_it(cli):
    assert level(cli, "model-extrapolated", "storms", saved(YEAR)) == "minor"
    assert "the model extrapolates" in cli("storms", "site.csv").out
    assert level(cli, "model-extrapolated", "storms", "site.csv", "--thresholds", 8) == "note"


def test_the_terminal_counts_them_and_verbose_json_python_and_fail_on_have_them(cli):
    source = with_a_conflict("air_temperature_c", air_temperature_c=9.0)
    usual, verbose = cli("fit", source), cli("fit", source, "--verbose")
    assert ("conflict" in usual.err, usual.err.splitlines()[-1]) == (False, "note: --verbose prints 1 minor note")
    assert ("note: 1 value in conflict" in verbose.err, "--verbose" in verbose.err) == (True, False)
    assert "note" not in cli("fit", source, "--quiet").err
    assert any("conflict" in note for note in cli("fit", source, "--format", "json").json["meta"]["notes"])
    assert "conflicting-values" in codes(wavecf.fit(source), "note")
    failed = cli("fit", source, "--fail-on", "conflicting-values")
    assert (failed.status, "note: 1 value in conflict" in failed.err) == (1, True)
    assert cli("fit", source, "--quiet", "--verbose").status == 2


def test_a_ranking_counts_its_stations_notes(cli):
    assert re.search(r"--verbose prints \d more notes", cli("compare", saved(YEAR)).err)
    assert "note: site: no depth is known" in cli("compare", "site.csv", "--verbose").err


def test_what_fit_set_aside_is_told_to_the_next_command_that_uses_it(cli):
    assert "conflict" not in cli("fit", with_a_conflict("energy_period_s")).err
    assert "warning: 1 value in conflict" in cli("storms").err
    assert level(cli, "conflicting-values", "windows") == "minor"


def test_a_step_in_the_period_is_minor_for_a_fit_and_is_told_once_afterwards(cli):
    record = sea(10, lowest=0.5)
    record.loc["1986":, "energy_period_s"] *= 1.3
    assert level(cli, "record-has-step", "fit", saved(record)) == "minor"
    assert level(cli, "record-has-step", "power") == "warning"


@pytest.mark.usefixtures("blank_figures")
def test_the_reports_caveats_are_those_on_its_opening_figures(cli):
    record = full_sea(0.05).assign(wind_speed_m_s=5.0)
    cli("report", saved(pd.concat([record, record.iloc[[3]] + [0, 1, 1, 1]])), "--no-ci", "-o", "a.html")
    opening, _, rest = Path("a.html").read_text("utf-8").partition("<section")
    assert re.findall(r"the first in (\w+)", opening) == ["energy_period_s"]
    assert set(re.findall(r"the first in (\w+)", rest)) == {"wave_direction_deg", "wind_speed_m_s"}


def test_a_clean_buoy_draws_few_lines(cli):
    fit = cli("fit", put("46006.txt", ndbc(sea(10, lowest=0.5)["hs_m"], "2001-01-01", "3h")), "--fail-on", "warning")
    storms = cli("storms", "46006.txt", "--fail-on", "warning")
    assert (fit.status, storms.status) == (0, 0)
    assert (len(fit.err.splitlines()) <= 2, len(storms.err.splitlines()) <= 4) == (True, True)


COLUMN_OF = {
    Subject.HEIGHT: "hs_m",
    Subject.PERIOD: "energy_period_s",
    Subject.DIRECTION: "wave_direction_deg",
    Subject.DEPTH: "water_depth_m",
    Subject.WIND: "wind_speed_m_s",
    Subject.CURRENT: "current_speed_m_s",
    Subject.OTHER: "air_temperature_c",
}
OPTIONS = {
    "fit": [{}, {"variable": "wind"}],
    "power": [{}, {"variable": "current"}],
    "extremes": [{}, {"by": "sector"}],
    "windows": [{}, {"max_wind": 8}],
    "device_yield": [{"matrix": MATRIX}],
    "extend": [{"reference": sea(3)}],
}


@pytest.mark.parametrize(
    ("analysis", "options"),
    [(each, options) for each in ANALYSES if not each.maps_grids for options in OPTIONS.get(each.name, [{}])],
    ids=lambda each: getattr(each, "name", None),
)
def test_no_figure_depends_on_a_variable_that_its_analysis_does_not_declare(analysis, options):
    record = full_sea(1)
    speeds = sea(1, seed=1)["hs_m"]
    record = record.assign(
        water_depth_m=40.0, wind_speed_m_s=4 * speeds, current_speed_m_s=speeds / 4, air_temperature_c=9.0
    )
    unused = [column for subject, column in COLUMN_OF.items() if subject not in analysis.settings(**options).subjects]
    function = getattr(wavecf, analysis.name)
    whole, changed = function(record, **options), function(record.assign(**(record[unused] * 0.7)), **options)
    for name in whole:
        pd.testing.assert_frame_equal(whole[name], changed[name])
