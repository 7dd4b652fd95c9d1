"""`--figures` gives the same numbers as the whole table, and works out nothing else."""

from pathlib import Path

import pandas as pd
import pytest

import wavecf
from tests.helpers import MATRIX, ROOT, codes, sea
from wavecf.schema.sites import SITE_FIGURES

GRID = ROOT / "sample_data" / "simulated-grid.nc"
BOX = ("--box", "33,-60,33,-59")
SITE = sea(6, step_h=6)
ALL_NEEDS = {"matrix": MATRIX, "capex": 1e6, "opex": 1e4, "fcr": 0.1, "failures": 2, "shutdown": [3, 4], "ci": True}


@pytest.fixture(scope="module")
def whole():
    return wavecf.compare(SITE, resamples=50, **ALL_NEEDS)["compare"]


@pytest.mark.parametrize("figure", SITE_FIGURES, ids=lambda figure: figure.name)
def test_each_figure_alone_is_that_of_the_whole_table(whole, figure):
    table = wavecf.compare(SITE, figures=figure.name, sort="station", resamples=50, **ALL_NEEDS)["compare"]
    assert set(table) == {"station", "shutdown_m", "months_covered", *figure.names(with_interval=True)}
    pd.testing.assert_frame_equal(table, whole[list(table)], check_exact=True)


def test_the_power_and_the_yield_need_no_storms_and_no_shutdowns(monkeypatch):
    for name in (
        "storms.site_storms.find_storms",
        "device.net_energy.shutdowns",
        "weighting.weights.Weights.distributions",
    ):
        monkeypatch.delattr(f"wavecf.climate.{name}")
    options = {"box": BOX[1], "matrix": MATRIX, "figures": "mean_kw_per_m,annual_energy_mwh"}
    table = wavecf.resource_map(GRID, **options)["map"]
    monkeypatch.undo()
    whole = wavecf.resource_map(GRID, **options | {"figures": None})["map"]
    pd.testing.assert_frame_equal(table, whole[list(table)], check_exact=True)


def test_the_ranking_and_the_plot_get_their_columns(cli):
    words = (
        "--figures",
        "ice_share",
        "--sort",
        "max_hs_m",
        "--show",
        "mean_hs_m",
        "--plot",
        "m.svg",
        "--format",
        "csv",
    )
    header = cli("map", GRID, *BOX, *words).out.splitlines()[0]
    assert header == "latitude,longitude,shutdown_m,mean_hs_m,months_covered,max_hs_m,ice_share"


@pytest.mark.parametrize("figure", ["step_year", "net_energy_mwh"])
@pytest.mark.parametrize("words", [("compare", "--at", "33,-60"), ("map", *BOX, "-o", "m.nc"), ("map", *BOX)])
def test_every_output_does_without_the_other_columns(cli, words, figure):
    done = cli(*words, GRID, "--matrix", MATRIX, "--figures", f"mean_hs_m,{figure}", "--plot", "m.svg")
    assert done.status == 0
    assert "Mean Hs" in Path("m.svg").read_text()
    assert "Wave power" not in Path("m.svg").read_text()


def test_a_wrong_name_and_a_matrix_for_nothing():
    with pytest.raises(wavecf.OptionError, match="must be one of"):
        wavecf.compare(SITE, figures="power")
    with pytest.raises(wavecf.OptionError, match="needs `matrix`"):
        wavecf.compare(SITE, figures="annual_energy_mwh")
    assert "no-effect" in codes(wavecf.compare(SITE, figures="mean_hs_m", matrix=MATRIX))
    assert "no-effect" in codes(wavecf.compare(SITE, figures="availability", failures=2, matrix=MATRIX))
    assert "no-effect" not in codes(wavecf.compare(SITE, figures="mean_power_kw", matrix=MATRIX))


def test_a_map_is_not_resumed_with_a_ranking_that_needs_another_column(cli):
    words = ("map", GRID, *BOX, "--figures", "mean_hs_m", "--resume", "kept")
    assert cli(*words).status == cli(*words, "--reverse").status == 0
    assert "other settings (figures)" in cli(*words, "--sort", "max_hs_m").err


def test_a_figure_that_no_site_has_is_shown_only_if_it_is_asked_for(cli):
    SITE.to_parquet("site.parquet")
    assert "Under ice" not in cli("compare", "site.parquet").out
    assert "Under ice" in cli("compare", "site.parquet", "--figures", "ice_share").out
