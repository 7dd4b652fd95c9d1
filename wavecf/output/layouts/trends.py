"""How `trends` is shown."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.climate.sea.steps import SIGNIFICANT
from wavecf.output.layouts import Layout
from wavecf.output.panels import BLUE, GREY, ORANGE, RED, Panel
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import VARIABLE_NAMES, columns_of
from wavecf.schema.record import TRENDS_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes

COLUMNS = columns_of(TRENDS_TABLES)


def _text_tables(view: View) -> list[TextTable]:
    table = view.tables["trends"]
    shown = view.across("Trends and steps", table.assign(variable=table["variable"].map(VARIABLE_NAMES)))
    notes = [
        f"The trend is Theil and Sen's, with its {view.settings['confidence'] * 100:g} % interval.",
        "Every record has a likeliest step. It is real only if its p is small, and wavecf warns below 0.01.",
        "A step also shows as a trend, and a trend as a step; the plot of the years tells which it is.",
    ]
    return [replace(shown, notes=notes, has_intervals=False)]


def _panels(view: View) -> list[Panel]:
    years = view.tables["years"]
    return [
        Panel(
            f"{VARIABLE_NAMES[row['variable']]}, year by year",
            "Year",
            "Share of the usual (%)",
            partial(_draw, years[years["variable"] == row["variable"]], row),
        ).at("appendix" if row["variable"] == "te" else "section")
        for _, row in view.tables["trends"].iterrows()
    ]


def _draw(years: pd.DataFrame, found: pd.Series, axes: Axes) -> None:
    counted, partial_years = years[years["counted"]], years[~years["counted"]]
    year, level = counted["year"].to_numpy(), 100 * counted["index"].to_numpy()
    axes.plot(year, level, "o", color=BLUE, markersize=4)
    if len(partial_years):
        axes.plot(partial_years["year"], 100 * partial_years["index"], "x", color=GREY, label="Too little observed")
    axes.locator_params(axis="x", integer=True)
    if pd.isna(found["step"]):
        return
    growth = (1 + found["slope_per_decade"]) ** ((year - np.median(year)) / 10)
    axes.plot(year, np.median(level / growth) * growth, "--", color=ORANGE, label="Trend")
    if found["step_p_value"] < SIGNIFICANT:
        is_later = year >= found["step_year"]
        before, after = (np.exp(np.log(level[side]).mean()) for side in (~is_later, is_later))
        edges = [year[0], found["step_year"] - 0.5, year[-1]]
        axes.stairs([before, after], edges, baseline=None, color=RED, label=f"Step in {found['step_year']}")


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "Trends and steps",
    "Whether the record is one steady climate, as every other figure here assumes.",
)
