"""How the steps from a device's gross energy to its net energy are shown."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import pandas as pd

from wavecf.output.panels import BLUE, ORANGE, Panel
from wavecf.output.shutdowns import lowest_shutdown
from wavecf.output.text_tables import TextTable, View

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def text_table(view: View) -> TextTable:
    """For one shutdown height, what each step takes and leaves. For several, what it leaves at each of them."""
    view = replace(view, report=False)  # rounded to their intervals, the steps would not add up
    table = view.tables["gross_to_net"]
    by_height = [rows for _, rows in table.groupby("shutdown_m", dropna=False)]
    names = _step_names(view, table)
    if len(by_height) == 1:
        columns = ["step", "lost_mwh", "lost_share", "remaining_mwh", "remaining_capacity_factor"]
        shown = view.across("From gross to net", table.assign(step=names), columns)
        gross, *steps = shown.rows
        return replace(shown, rows=[_total_row("Gross", gross), *steps, _total_row("Net", steps[-1])])
    each = [view.across("", rows, ["remaining_mwh"]) for rows in by_height]
    rows = [[name, *(part.rows[number][0] for part in each)] for number, name in enumerate(names)]
    rows.append(["Net", *rows[-1][1:]])
    heights = table["shutdown_m"].unique()
    headings = ["Step", *("No shutdown" if pd.isna(height) else f"Shutdown at {height:g} m" for height in heights)]
    return replace(each[0], title="From gross to net: what remains (MWh/year)", headings=headings, rows=rows)


def _total_row(name: str, cells: Sequence[str]) -> list[str]:
    """A step's row with only what remains, and with nothing in the two columns of what is lost."""
    return [name, "", "", *cells[-2:]]


def _step_names(view: View, table: pd.DataFrame) -> list[str]:
    """Each says what was assumed, so that a step that takes nothing is seen to have been left out."""
    heights, failures, losses = table["shutdown_m"].unique(), view.settings["failures"], view.settings["losses"]
    shutdowns = "Shutdowns"
    if len(heights) == 1:
        shutdowns += ": none" if pd.isna(heights[0]) else f" above {heights[0]:g} m"
    return [
        "Gross",
        shutdowns,
        f"Repairs, {failures:g} a year" if failures else "Repairs: none",
        f"Other losses of {losses * 100:g} %" if losses else "Other losses: none",
    ]


def panel(view: View) -> Panel:
    """Each loss hangs from what the step before left."""
    table, shutting_down = lowest_shutdown(view.tables["gross_to_net"])
    remaining, lost = table["remaining_mwh"].to_numpy(), table["lost_mwh"].to_numpy()[1:]

    def draw(axes: Axes) -> None:
        totals = axes.bar([0, 4], remaining[[0, -1]], color=BLUE)
        losses = axes.bar([1, 2, 3], lost, bottom=remaining[1:], color=ORANGE)
        decimals = 0 if remaining[0] >= 100 else 1
        axes.bar_label(totals, [f"{energy:,.{decimals}f}" for energy in remaining[[0, -1]]], padding=2)
        axes.bar_label(losses, [f"−{energy:,.{decimals}f}" if energy else "0" for energy in lost], padding=2)
        axes.set_xticks(range(5), ["Gross", "Shutdowns", "Repairs", "Losses", "Net"])
        axes.set_ylim(0, 1.15 * remaining[0] or 1)
        axes.grid(visible=False, axis="x")

    return Panel(f"Gross to net{shutting_down}", "", "Energy (MWh/year)", draw)
