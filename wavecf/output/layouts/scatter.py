"""How `scatter` is shown."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.output.layouts import Layout
from wavecf.output.panels import Panel, heat_map
from wavecf.output.text_tables import TextTable, View, group_name
from wavecf.schema.common import columns_of
from wavecf.schema.declaration import Column
from wavecf.schema.resource import SCATTER_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = columns_of(SCATTER_TABLES) | {"state": Column("state", "Hs and Te", "", "The bin, in words.")}


_SHADE_STEPS = (0.03, 0.15, 0.4, 0.7)
"""A cell takes the next darker shade above each of these shares of the largest cell."""
_KEY = "Rows are Hs (m) and columns Te (s), by each bin's lower edge. 0 is a little; blank is none."


def _text_tables(view: View) -> list[TextTable]:
    if view.tables["scatter"]["te_from_s"].isna().all():
        return [view.across("No waves", view.tables["scatter"], [*view.group, "hours_per_year", "ice_hours_per_year"])]
    shown = [_richest(view)]
    for of_group, table in _groups(view):
        hours = _shaded(f"Hours a year{of_group}", _matrix(table, "hours_per_year", view), decimals=0)
        calm = table[table["te_from_s"].isna()]["hours_per_year"].sum()
        if calm:
            hours.notes.append(f"Calms, which have no period, take another {calm:,.0f} hours.")
        shares = _shaded(f"Share of the energy{of_group} (%)", _matrix(table, "energy_share", view) * 100, decimals=1)
        shown += [hours, shares]
    shown[1].notes.insert(0, _KEY)
    return shown


def _groups(view: View) -> Iterator[tuple[str, pd.DataFrame]]:
    """The rows of each month or season that has waves, after the words that a title then gains."""
    table, by = view.tables["scatter"], view.settings["by"]
    for group, rows in table.groupby(by, sort=False) if by else [(None, table)]:
        if rows["te_from_s"].notna().any():
            yield f" in {group_name(by, group)}" if by else "", rows


def _richest(view: View) -> TextTable:
    """The five bins with most energy, or each group's one."""
    with_periods = (table.dropna(subset="te_from_s") for _, table in _groups(view))
    richest = pd.concat(table.nlargest(1 if view.group else 5, "energy_share") for table in with_periods)
    states = [
        f"{row.hs_from_m:g}–{row.hs_to_m:g} m, {row.te_from_s:g}–{row.te_to_s:g} s" for _, row in richest.iterrows()
    ]
    names = (*view.group, "state", "hours_per_year", "energy_share")
    return view.across("The sea states with most energy", richest.assign(state=states), names)


def _shaded(title: str, matrix: pd.DataFrame, *, decimals: int) -> TextTable:
    """The matrix with the highest seas at the top."""

    def cell(value: float) -> str:
        if pd.isna(value):
            return ""
        return f"{value:.{decimals}f}" if round(value, decimals) else "0"

    matrix = matrix.loc[matrix.last_valid_index() :: -1]
    shares = matrix.fillna(0).to_numpy() / (matrix.max().max() or 1)
    return TextTable(
        title,
        ["Hs", *(f"{period:g}" for period in matrix.columns)],
        [[f"{height:g}", *map(cell, row)] for height, row in zip(matrix.index, matrix.to_numpy(), strict=True)],
        shades=[[0, *row] for row in np.searchsorted(_SHADE_STEPS, shares).tolist()],
        placement="appendix",
    )


def _matrix(rows: pd.DataFrame, values: str, view: View) -> pd.DataFrame:
    """Some rows of the long table, with Hs down and Te across. It has every bin from the record's first to its last."""
    of_record = view.tables["scatter"].dropna(subset="te_from_s")

    def every(edges: pd.Series, step: float) -> list[float]:
        return [round(n * step, 9) for n in range(round(edges.min() / step), round(edges.max() / step) + 1)][:400]

    return rows.pivot_table(index="hs_from_m", columns="te_from_s", values=values).reindex(
        index=every(of_record["hs_from_m"], view.settings["hs_bin"]),
        columns=every(of_record["te_from_s"], view.settings["te_bin"]),
    )


def _panels(view: View) -> list[Panel]:
    def panel(title: str, rows: pd.DataFrame, column: str) -> Panel:
        def draw(axes: Axes) -> None:
            matrix = _matrix(rows, column, view)
            periods = np.append(matrix.columns, matrix.columns[-1] + view.settings["te_bin"])
            heights = np.append(matrix.index, matrix.index[-1] + view.settings["hs_bin"])
            top_of_all_groups = view.tables["scatter"].dropna(subset="te_from_s")[column].max()
            heat_map(axes, periods, heights, matrix, COLUMNS[column].heading(), top_of_all_groups)
            axes.locator_params("x", integer=True, steps=None, nbins=7)

        return Panel(title, "Energy period Te (s)", "Hs (m)", draw)

    panels = []
    for of_group, rows in _groups(view):
        panels.append(panel(f"Where the time is{of_group}", rows, "hours_per_year"))
        panels.append(panel(f"Where the energy is{of_group}", rows, "energy_mwh_per_m_per_year").at("lead"))
    return panels


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "Sea states",
    "The heights and periods that take the time, and those that carry the energy.",
)
