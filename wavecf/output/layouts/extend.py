"""How `extend` is shown."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.output.layouts import Layout
from wavecf.output.panels import BLUE, GREY, INK, ORANGE, Panel
from wavecf.output.text_tables import TextTable, View
from wavecf.records.quantities import BY_COLUMN, CAVEATS, DERIVED, HS, ICE_FRACTION, PERIOD_ERROR, SIMULATED_COLUMN
from wavecf.schema.common import DEPTH_M, LATITUDE, LONGITUDE, columns_of
from wavecf.schema.declaration import Column
from wavecf.schema.record import EXTEND_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_NAMES = {"hs_m": "Hs", "energy_period_s": "Te", "peak_period_s": "Tp", "mean_period_s": "Tm02", "tm01_s": "Tm01"}
_SERIES = (
    Column("time", "Time", "UTC", ""),
    *(Column(name, label, "m" if name == HS.column else "s", "", decimals=2) for name, label in _NAMES.items()),
    Column(SIMULATED_COLUMN, "Simulated", "", "", decimals=0),
    Column(DERIVED.column, "Derived", "", "", decimals=0),
    *(Column(mark.column, mark.words.capitalize(), "", "") for mark in (PERIOD_ERROR, ICE_FRACTION)),
    *(Column(caveat.column, caveat.column, "", "", decimals=0) for caveat in CAVEATS),
    LATITUDE,
    LONGITUDE,
    replace(DEPTH_M, name="water_depth_m"),
)
"""How a terminal shows the series. Its columns are a record's, whose meanings go with the store's."""
COLUMNS = columns_of(EXTEND_TABLES) | {column.name: column for column in _SERIES}


def _text_tables(view: View) -> list[TextTable]:
    def named(name: str) -> pd.DataFrame:
        return view.tables[name].replace({"variable": _NAMES})

    note = "Before correction. The bias is the reference less the measurement; corrected = slope × reference + offset."
    shown = [
        view.down("The derived series", view.tables["summary"], notes=[] if view.report else ["-o FILE writes it."]),
        view.across("Agreement of the heights", named("agreement"), notes=[note]),
    ]
    if len(view.tables["period_agreement"]):
        shown.append(view.across("Agreement of the periods", named("period_agreement")).at("appendix"))
    return shown


def _panels(view: View) -> list[Panel]:
    pairs = view.tables["pairs"]
    return [
        panel.at("section" if name == HS.column else "appendix")
        for name in pairs["variable"].unique()[:2]
        for panel in _pair(name, pairs[pairs["variable"] == name])
    ]


def _pair(name: str, pairs: pd.DataFrame) -> list[Panel]:
    """The scatter plot and the Q–Q plot of one variable."""
    heading, words = COLUMNS[name].heading(), BY_COLUMN[name].words.capitalize()
    values = pairs[["measured", "reference", "corrected"]]
    ends = [0 if name == HS.column else 0.9 * values.min().min(), 1.04 * values.max().max()]

    def square(axes: Axes) -> None:
        axes.plot(ends, ends, color=INK, linewidth=0.8, label="Equal")
        axes.set(xlim=ends, ylim=ends)

    def scatter(axes: Axes) -> None:
        shown = pairs.iloc[:: len(pairs) // 20_000 + 1]
        axes.plot(shown["reference"], shown["measured"], ".", color=GREY, markersize=2, label="Pairs", rasterized=True)
        line = pairs.sort_values("reference").iloc[np.linspace(0, len(pairs) - 1, 50).astype(int)]
        axes.plot(line["reference"], line["corrected"], color=BLUE, label="Correction")
        square(axes)

    def quantiles(axes: Axes) -> None:
        tail = np.geomspace(0.5 / len(pairs), 0.02, 12)
        table = values.quantile(np.concatenate([np.linspace(0.02, 0.98, 40), 1 - tail]))
        axes.plot(table["measured"], table["reference"], "s", color=ORANGE, markersize=3, label="Reference")
        axes.plot(table["measured"], table["corrected"], "o", color=BLUE, markersize=3, label="Corrected")
        square(axes)

    return [
        Panel(f"{words} at the same times", f"Reference {heading}", f"Measured {heading}", scatter),
        Panel(f"{words}, Q–Q", f"Measured {heading}", heading, quantiles),
    ]


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "A longer record",
    "How well the reference follows this site, and the long-term mean that it gives once corrected. "
    "The other sections are of that long-term series, and not of the measurement alone.",
    ("agreement", "period_agreement", "summary"),
)
