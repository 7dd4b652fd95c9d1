"""How `directions` is shown."""

from __future__ import annotations

import itertools
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.output.layouts import Layout
from wavecf.output.panels import BLUE, ORANGE, Panel
from wavecf.output.text_tables import TextTable, View, group_name
from wavecf.schema.common import columns_of
from wavecf.schema.resource import DIRECTIONS_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes

COLUMNS = columns_of(DIRECTIONS_TABLES)
_SHADES = ("#b5d8ee", "#6fb4dd", BLUE, "#003554")


def _text_tables(view: View) -> list[TextTable]:
    sectors, summary = view.tables["sectors"], view.tables["summary"].dropna(axis=1, how="all")
    arranged = view.across if view.group else view.down
    note = "Each sector is named by its middle; those with no waves are left out."
    by_sector = view.across("By sector", sectors[sectors["time_share"] > 0], keys=1 + len(view.group), notes=[note])
    return [
        arranged("Direction", summary, notes=["Waves come from these directions, clockwise from true north."]),
        by_sector.at("appendix"),
    ]


def _panels(view: View) -> list[Panel]:
    rose, flux, by = view.tables["rose"], view.tables["flux"], view.settings.get("by")
    if by == "year":
        return [_by_year(view.tables["summary"])]
    has_energy = rose["energy_share"].notna().any()
    if by:
        column, words = ("energy_share", "Energy") if has_energy else ("time_share", "Time")
        return [
            _rose(f"{words}, {group_name(by, value)}", part, column) for value, part in rose.groupby(by, sort=False)
        ]

    def draw(axes: Axes) -> None:
        around = np.arange(361) % 360
        axes.plot(np.radians(flux["direction_deg"].iloc[around]), flux["kw_per_m"].iloc[around].clip(0), color=BLUE)
        _compass(axes, flux["direction_deg"].iloc[flux["kw_per_m"].argmax()], "")

    panels = [_rose("Time by direction", rose, "time_share")]
    if has_energy:
        panels.append(_rose("Energy by direction", rose, "energy_share"))
    if flux["kw_per_m"].notna().any():
        panels.append(Panel("Power through a plane, by the way it faces (kW/m)", "", "", draw, polar=True))
    return panels


def _rose(title: str, table: pd.DataFrame, name: str) -> Panel:
    def draw(axes: Axes) -> None:
        shares = table.pivot_table(name, "hs_from_m", "sector_deg", dropna=False).fillna(0) * 100
        # A petal is an arc of six points, with a point at the centre on either side of it.
        arcs = np.radians(shares.columns.to_numpy()[:, None] + np.linspace(-0.46, 0.46, 6) * 360 / shares.shape[1])
        angles = np.pad(arcs, ((0, 0), (1, 1)), mode="edge").ravel()
        labels = [f"{low:g} to {high:g}" for low, high in itertools.pairwise(shares.index)]
        labels.append(f"{shares.index[-1]:g} or more")
        # One outline for each class, of its own share and those below it; the outermost is drawn first.
        for label, top, colour in reversed(list(zip(labels, shares.cumsum().to_numpy(), _SHADES, strict=True))):
            axes.fill(angles, np.outer(top, [0, 1, 1, 1, 1, 1, 1, 0]).ravel(), color=colour, linewidth=0, label=label)
        _compass(axes, shares.sum().idxmax(), " %")
        axes.legend(title="Hs (m)", loc="center left", bbox_to_anchor=(1.12, 0.5), title_fontsize=8.5)

    return Panel(f"{title} (%)", "", "", draw, polar=True)


def _compass(axes: Axes, busiest: object, unit: str) -> None:
    """North is up, and the rings are labelled on the side away from the waves."""
    from matplotlib.projections.polar import PolarAxes
    from matplotlib.ticker import MaxNLocator

    assert isinstance(axes, PolarAxes)
    axes.set_theta_zero_location("N")
    axes.set_theta_direction(-1)
    axes.set_xticks(np.radians([0, 90, 180, 270]), list("NESW"))
    axes.tick_params(axis="x", pad=-1)
    axes.set_ylim(bottom=0)
    axes.yaxis.set_major_locator(MaxNLocator(4, prune="lower"))
    axes.yaxis.set_major_formatter(f"{{x:g}}{unit}")
    axes.tick_params(axis="y", labelsize=8)
    axes.set_rlabel_position((float(str(busiest)) + 135) // 90 * 90 + 45)


def _by_year(summary: pd.DataFrame) -> Panel:
    def draw(axes: Axes) -> None:
        middle = summary["mean_direction_deg"].median()
        for name, colour, marker in (("mean_direction_deg", BLUE, "o"), ("power_direction_deg", ORANGE, "s")):
            near = (summary[name] - middle + 180) % 360 + middle - 180  # so that north is no jump
            axes.plot(summary["year"], near, marker, color=colour, label=COLUMNS[name].label)
        axes.yaxis.set_major_formatter(lambda value, _: f"{value % 360:g}")
        axes.locator_params("x", integer=True)

    return Panel("Direction by year", "Year", "From (°)", draw)


LAYOUT = Layout(COLUMNS, _text_tables, _panels, "Direction", "Where the waves, and their energy, come from.")
