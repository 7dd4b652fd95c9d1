"""The declarations are what the commands give, and all that shows a column follows from them."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import wavecf
from docs import generate
from tests.cli.test_commands import CALLS, DEVICE, MATRIX_AND_COSTS
from tests.helpers import ROOT, full_sea, put, sea
from tests.schema.declared import DECLARED, refuse_undeclared
from wavecf.analyses import site_figures
from wavecf.analyses.compare import ranked
from wavecf.analyses.entries import ANALYSES, POWER
from wavecf.output.netcdf import cf_unit
from wavecf.schema import sites
from wavecf.schema.declaration import interval_names
from wavecf.settings.sites import CompareSettings

TAKES_CI = {entry.command for entry in ANALYSES if "ci" in entry.settings.__dataclass_fields__} - {"contours"}
EXAMPLES = {words[0]: [[*words[1:], "site.parquet"]] for words in CALLS} | {
    "fit": [["site.parquet", "--by", "season"]],
    "power": [["site.parquet"], ["site.parquet", "--variable", "wind"]],
    "extremes": [["site.parquet"], ["site.parquet", "--by", "season"]],
    "map": [[ROOT / "sample_data" / "simulated-grid.nc", "--box", "33,-60,33,-59", *DEVICE]],
    "calc scatter": [["scatter.csv", *MATRIX_AND_COSTS, "--shutdown", 5]],
    "calc gamma": [["--shape", 2]],
    "calc weibull": [["--shape", 2]],
    "calc eps": [["--u", 1.3, "--w", 2, "--base", 190, "--thresholds", 5]],
    "calc wave": [["--height", 2, "--period", 8, "--depth", 60, "--below", 1], ["--hs", 3, "--te", 9]],
    "calc stream": [["--speed", 1, "--area", 3]],
    "ingest": [["site.parquet"]],
}
"""For each command, calls that together give all its columns."""


@pytest.mark.parametrize("command", EXAMPLES)
def test_every_declared_column_is_given_in_its_order_and_with_its_interval(cli, command):
    record = full_sea(1).assign(wind_speed_m_s=lambda table: 4 * table["hs_m"])
    record.iloc[100, 0] = 25  # a spike, so that the table of flags has a row
    record.to_parquet("site.parquet")
    sea(2).to_parquet("long.parquet")
    put("scatter.csv", "Hs/Te,6,8\n0.5,30,10\n1.5,20,40\n")
    ci = ["--ci"] if command in TAKES_CI else []
    results = [cli(*command.split(), *words, *ci, "--format", "json").json for words in EXAMPLES[command]]
    for table in filter(lambda table: table.columns, DECLARED[command]):
        declared = []
        for column in table.columns:
            has_interval = (ci and column.has_interval) or column.name == "slope_per_decade"
            declared += [column.name, *interval_names(column.name)] if has_interval else [column.name]
        given = [
            [name for name in row if name not in ("station", "season")]
            for each in results
            for row in each.get(table.name, [])[:1]
        ]
        assert set().union(*given) == set(declared), table.name
        for names in given:
            assert names == [name for name in declared if name in names]


@pytest.mark.parametrize("command", DECLARED)
def test_each_column_has_a_meaning_and_one_way_to_be_shown(command):
    shown = {}
    for column in (column for table in DECLARED[command] for column in table.columns):
        assert column.meaning.endswith(".") and column.label
        look = replace(column, meaning="", has_interval=False)
        assert shown.setdefault(column.name, look) == look


def test_a_column_or_a_table_that_is_not_declared_fails():
    with pytest.raises(AssertionError, match="hs_95_m"):
        refuse_undeclared(POWER.tables, {"summary": pd.DataFrame(columns=["observed_hours", "hs_95_m"])})
    with pytest.raises(AssertionError, match="percentiles"):
        refuse_undeclared(POWER.tables, {"percentiles": pd.DataFrame()})


@pytest.mark.parametrize(
    ("change", "name"),
    [
        (lambda figures: {**figures, "hs_95_m": 1.0}, "hs_95_m"),
        (lambda figures: {name: figures[name] for name in figures if name != "depth_m"}, "depth_m"),
        (lambda figures: {name: figures[name] for name in figures if not name.endswith("_low")}, "mean_kw_per_m_low"),
    ],
)
def test_a_calculation_that_strays_from_its_declarations_is_a_fault(monkeypatch, change, name):
    strayed = (lambda *arguments: change(site_figures.power(*arguments)), "power")
    monkeypatch.setitem(site_figures.CALCULATIONS, sites.Calculation.POWER, strayed)
    with pytest.raises(LookupError, match=name):
        wavecf.compare(sea(1), ci=True)


def test_every_figure_of_a_site_is_in_the_terminal_the_netcdf_and_the_manual(cli):
    record = sea(1).assign(water_depth_m=80.0)
    record.to_parquet("site.parquet")
    words = set(cli("compare", "site.parquet", *DEVICE).out.split())
    cli("map", *EXAMPLES["map"][0], "--ci", "-o", "map.nc")
    with xr.open_dataset("map.nc") as dataset:
        for figure in sites.SITE_FIGURES:
            assert figure.is_rare or set(figure.column.heading().split()) <= words
            assert f"| `{figure.name}`" in generate.columns_page()
            for name in figure.names(with_interval=True):
                assert dataset[name].attrs["comment"] == figure.column.meaning
                assert dataset[name].attrs["long_name"].startswith(figure.column.label)
    assert "Depth" in words and "ice" not in words


@pytest.mark.parametrize("figure", sites.SITE_FIGURES, ids=lambda figure: figure.name)
def test_a_figure_ranks_as_it_is_declared(figure):
    table = pd.DataFrame({"months_covered": 12, figure.name: [2, np.nan, 3, 1]})
    order = ranked(table, CompareSettings(sort=figure.name))[figure.name].dropna().tolist()
    assert order == ([1, 2, 3] if figure.name == "lcoe_per_mwh" else [3, 2, 1])


@pytest.mark.parametrize(
    ("unit", "spelt"),
    [("%", "1"), ("m", "m"), ("years", "year"), ("h/year", "h year-1"), ("MWh/m", "MW h m-1"), ("W/m²", "W m-2")],
)
def test_units_are_spelt_as_cf_has_them(unit, spelt):
    assert cf_unit(unit) == spelt
