"""What the plots draw."""

import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy import stats

from tests.helpers import MATRIX, C, frame, full_sea, sea
from wavecf.output import canvas

CALCS = [
    ["calc", "gamma", "--shape", "4"],
    ["calc", "weibull", "--shape", "2"],
    ["calc", "eps", "--u", "1.3", "--w", "2", "--base", "190", "--thresholds", "5,9"],
]


@pytest.fixture
def drawn(cli, monkeypatch):
    """Runs a command with --plot, and gives its axes by title and its tables."""

    def draw(*words, record=None):
        found = {}

        def keep(groups, kind, file):
            for panel in groups[0][1]:
                panel.onto(found.setdefault(panel.title, Figure().add_subplot(polar=panel.polar)))

        monkeypatch.setattr(canvas, "save", keep)
        done = cli(*words, "--plot", "x.png", "--format", "json", stdin="" if record is None else record.to_csv())
        assert done.status == 0
        return found, done.json

    return draw


def line(axes, label):
    return next(each for each in axes.lines if each.get_label().startswith(label)).get_data()


@pytest.mark.parametrize(
    "words",
    [[name, "site.csv"] for name in ("info", "fit", "storms", "power", "scatter", "extremes", "windows", "compare")]
    + [["yield", "site.csv", "--matrix", MATRIX, "--shutdown", "4,5"], *CALCS]
    + [["contours", "site.csv"], ["extend", "site.csv", "--reference", "site.csv"]]
    + [["directions", "site.csv", *by] for by in ([], ["--by", "season"], ["--by", "year"])],
    ids=lambda words: words[0],
)
def test_every_plot_is_drawn_with_units(cli, words):
    full_sea(2).to_csv("site.csv")
    assert cli(*words, "--plot", "x.svg").status == 0
    assert any(
        re.search(r"\((m|°|%|h|kW/m|kW|MWh/m)\)", text) for text in ElementTree.parse("x.svg").getroot().itertext()
    )


@pytest.mark.parametrize(("name", "mark"), [("x.png", b"\x89PNG"), ("x.PDF", b"%PDF")])
def test_the_ending_gives_the_format(cli, name, mark):
    cli(*CALCS[0], "--plot", name)
    assert Path(name).read_bytes().startswith(mark)


def test_gaps_stay_gaps(drawn):
    axes, _ = drawn("info", record=pd.concat([frame([1, 2]), frame([3, 4], "2010-02-01")]))
    assert list(line(axes["Significant wave height"], "Hs")[1]) == pytest.approx(
        [1, 2, np.nan, 3, 4, np.nan], nan_ok=True
    )


def test_fit_draws_the_fitted_densities_over_a_histogram_of_area_one(drawn):
    axes, tables = drawn("fit", record=sea(2))
    for fit, law in zip(tables["fit"], (stats.gamma, stats.weibull_min), strict=False):
        x, y = line(axes["Distribution"], fit["distribution"].capitalize())
        assert y == pytest.approx(law.pdf(x, fit["shape"], scale=fit["scale"]))
    heights, edges, _ = axes["Distribution"].patches[0].get_data()
    assert heights @ np.diff(edges) == pytest.approx(1, abs=0.002)
    assert line(axes["Distribution"], "Measured rating")[0][0] == tables["fit"][2]["rated"]


def test_storms_draws_the_record_and_its_equivalent(drawn):
    record = sea(2)
    axes, tables = drawn("storms", "--lambda", "0.8", record=record)
    largest = max(tables["catalogue"], key=lambda storm: storm["peak_hs_m"])
    panel = axes[f"Storm of {largest['peak_time'][:10]} and its equivalents"]
    hours, height = line(panel, "λ = 0.8")
    assert height == pytest.approx(record["hs_m"].max() * (1 - (2 * np.abs(hours) / largest["base_h"]) ** 0.8))
    peaks = np.array([storm["peak_hs_m"] for storm in tables["catalogue"]])
    for level, persistence in zip(*line(axes["Time above the threshold, per storm"], "Observed"), strict=True):
        assert persistence == pytest.approx(3 * (record["hs_m"] > level).sum() / (peaks > level).sum())


def test_storms_draws_only_the_model_that_was_used(drawn):
    record = sea(5).assign(energy_period_s=lambda table: 6 * table["hs_m"] ** 0.2)
    arenas, _ = drawn("storms", "--method", "weighted", record=record)
    axes, tables = drawn("storms", record=record)
    assert {"Error against λ", "Energy of each storm"} <= set(arenas) - set(axes)
    assert [each for panel in axes.values() for each in panel.lines if "λ" in each.get_label()] == []

    largest, summary = max(tables["catalogue"], key=lambda storm: storm["peak_hs_m"]), tables["summary"][0]
    hours, heights = line(axes[f"Storm of {largest['peak_time'][:10]}"], "Peaks model")
    peak, h_crit = largest["peak_hs_m"], summary["h_crit_m"]
    above_h_crit = np.exp(summary["c0"]) * peak ** summary["c1"] * (1 - h_crit / peak + 0.02) ** summary["c2"]
    assert (hours[-1] - hours[0], heights[0], heights.max()) == pytest.approx((above_h_crit, h_crit, peak))
    for label in ("Observed", f"{6 * C:.3g} Hs^2.20"):
        heights, power = line(axes["Power of the storms' seas"], label)
        assert power == pytest.approx(6 * C * heights**2.2, rel=0.002)


@pytest.mark.parametrize("method", ["peaks", "published"])
def test_the_terminal_explains_the_parameters_that_it_shows(cli, method):
    shown = cli("storms", "--method", method, stdin=sea(3).to_csv()).out.partition("Parameters")[2].replace("\n", " ")
    assert ("c0" in shown, "Error" in shown, "The model takes the power as" in shown) == (False, False, True)
    assert ("h_l" in shown, "λ is the storms' shape" in shown) == (method == "published",) * 2


def test_power_draws_each_months_mean_and_the_duration_curve(drawn):
    record = sea(2)
    power = C * record["energy_period_s"] * record["hs_m"] ** 2
    axes, _ = drawn("power", record=record)
    assert [bar.get_height() for bar in axes["Mean power by month"].patches] == pytest.approx(
        list(power.groupby(power.index.month).mean())
    )
    for share, level in zip(*axes["Duration curve"].lines[0].get_data(), strict=True):
        assert 100 * (power > level).mean() == pytest.approx(share, abs=0.1)


def test_a_rose_has_north_up_and_each_petal_as_long_as_its_share(drawn):
    axes, _ = drawn("directions", "--sectors", "4", record=frame([1, 1, 1, 3], wave_direction_deg=[0, 0, 0, 90]))
    rose = axes["Time by direction (%)"]
    angle, reach = rose.patches[0].get_xy().T
    assert (reach[np.cos(angle) > 0.9].max(), reach[np.sin(angle) > 0.9].max()) == (75, 25)
    assert (rose.get_theta_offset(), rose.get_theta_direction()) == (np.pi / 2, -1)
