"""How `scatter` is shown."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from wavecf.output.layouts import Layout
from wavecf.output.panels import Panel, heat_map
from wavecf.output.text_tables import TextTable, View
from wavecf.results.common import columns_of
from wavecf.results.declaration import Column
from wavecf.results.resource import SCATTER_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = columns_of(SCATTER_TABLES) | {"state": Column("state", "Hs and Te", "", "The bin, in words.")}


_SHADE_STEPS = (0.03, 0.15, 0.4, 0.7)
"""A cell takes the next darker shade above each of these shares of the largest cell."""


def _text_tables(view: View) -> list[TextTable]:
    table = view.tables["scatter"]
    shown = [
        _shaded("Hours a year", _matrix(table, "hours_per_year", view.settings), decimals=0),
        _shaded("Share of the energy (%)", _matrix(table, "energy_share", view.settings) * 100, decimals=1),
    ]
    calm = table[table["te_from_s"].isna()]["hours_per_year"].sum()
    if calm:
        shown[0].notes.append(f"Calms, which have no period, take another {calm:,.0f} hours.")
    if view.report:
        richest = table.nlargest(5, "energy_share")
        states = [
            f"{row.hs_from_m:g}–{row.hs_to_m:g} m, {row.te_from_s:g}–{row.te_to_s:g} s" for _, row in richest.iterrows()
        ]
        names = ("state", "hours_per_year", "energy_share")
        shown.append(view.across("The sea states with most energy", richest.assign(state=states), names))
    return shown


def _shaded(title: str, matrix: pd.DataFrame, *, decimals: int) -> TextTable:
    """The matrix with the highest seas at the top."""

    def cell(value: float) -> str:
        if pd.isna(value):
            return ""
        return f"{value:.{decimals}f}" if round(value, decimals) else "0"

    matrix = matrix.iloc[::-1]
    shares = matrix.fillna(0).to_numpy() / (matrix.max().max() or 1)
    return TextTable(
        title,
        ["Hs", *(f"{period:g}" for period in matrix.columns)],
        [[f"{height:g}", *map(cell, row)] for height, row in zip(matrix.index, matrix.to_numpy(), strict=True)],
        notes=["Rows are Hs (m) and columns Te (s), by each bin's lower edge. 0 is a little; blank is none."],
        shades=[[0, *row] for row in np.searchsorted(_SHADE_STEPS, shares).tolist()],
        placement="appendix",
    )


def _matrix(table: pd.DataFrame, values: str, settings: Mapping[str, Any]) -> pd.DataFrame:
    """The long table with Hs down and Te across, with no bin left out between the first and the last."""
    matrix = table.pivot_table(index="hs_from_m", columns="te_from_s", values=values)

    def every(edges: pd.Index, step: float) -> list[float]:
        return [round(n * step, 9) for n in range(round(edges[0] / step), round(edges[-1] / step) + 1)][:400]

    return matrix.reindex(
        index=every(matrix.index, settings["hs_bin"]), columns=every(matrix.columns, settings["te_bin"])
    )


def _panels(view: View) -> list[Panel]:
    def panel(title: str, column: str) -> Panel:
        def draw(axes: Axes) -> None:
            matrix = _matrix(view.tables["scatter"], column, view.settings)
            periods = np.append(matrix.columns, matrix.columns[-1] + view.settings["te_bin"])
            heights = np.append(matrix.index, matrix.index[-1] + view.settings["hs_bin"])
            heat_map(axes, periods, heights, matrix, COLUMNS[column].heading())
            axes.locator_params("x", integer=True, steps=None, nbins=7)

        return Panel(title, "Energy period Te (s)", "Hs (m)", draw)

    return [
        panel("Where the time is", "hours_per_year"),
        panel("Where the energy is", "energy_mwh_per_m_per_year").at("lead"),
    ]


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "Sea states",
    "The heights and periods that take the time, and those that carry the energy.",
)
