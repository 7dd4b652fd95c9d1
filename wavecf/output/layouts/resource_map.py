"""How `map` is shown."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from wavecf.climate.weighting.selected_time import lacks_months
from wavecf.models.arrays import Mask
from wavecf.output.layouts import Layout
from wavecf.output.layouts.compare import marked
from wavecf.output.panels import RED, Panel
from wavecf.output.shutdowns import lowest_shutdown, net_of
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.sites import FIGURE_NAMED, MAP_TABLES, SITE_FIGURES, Topic
from wavecf.wording import count

if TYPE_CHECKING:
    from matplotlib.axes import Axes

COLUMNS = columns_of(MAP_TABLES)
BEST = 10
_LAND = "#d9d2c0"


def is_regular(places: pd.DataFrame) -> bool:
    """Whether distinct positions fill most of the crossings of their latitudes and longitudes."""
    rows, columns = places["latitude"].nunique(), places["longitude"].nunique()
    return min(rows, columns) > 1 and len(places) > 0.7 * rows * columns


def crosses_date_line(longitudes: pd.Series) -> bool:
    """Whether longitudes from −180 to 180 are in one piece only when counted from 0 to 360."""
    return bool(np.ptp(longitudes % 360) < np.ptp(longitudes) - 1e-6)


def _text_tables(view: View) -> list[TextTable]:
    table, _ = lowest_shutdown(view.tables["map"])
    sort = view.settings["sort"]
    if table[sort].isna().all() and "mean_hs_m" in table:
        table, sort = table.sort_values("mean_hs_m", ascending=False, kind="stable"), "mean_hs_m"
    names = [
        name
        for name in dict.fromkeys([sort, "mean_hs_m", *_usual(view, table), "depth_m"])
        if name in table and table[name].notna().any()
    ]
    title = f"The first {min(BEST, len(table))} of {count(len(table), 'sea point')}, by {sort}"
    height = table["shutdown_m"].iloc[0]
    has_shutdown = pd.notna(height) and any(FIGURE_NAMED[name].topic is Topic.SHUTDOWN for name in names)
    said = [f"The device shuts down above {height:g} m."] if has_shutdown else []
    if "net_energy_mwh" in names:
        said.append(net_of(view.settings))
    note = " ".join([*said, "--format csv or -o gives every point and column."])
    best, notes = marked(view, table.head(BEST), "longitude")
    return [view.across(title, best, ["latitude", "longitude", *names], keys=2, notes=[*notes, note])]


def _usual(view: View, table: pd.DataFrame) -> list[str]:
    if view.settings["figures"]:
        return list(view.settings["figures"])
    names = [figure.name for figure in SITE_FIGURES if figure.plot_title]
    if table["shutdown_m"].isna().all():
        names.remove("downtime_h_per_year")
    return [*names, "ice_share"] if (table["ice_share"] > 0).any() else names


def _panels(view: View) -> list[Panel]:
    table, shutting_down = lowest_shutdown(view.tables["map"])
    shown = [
        name for name in view.settings["show"] or _usual(view, table) if name in table and table[name].notna().any()
    ]
    if not (view.settings["show"] or view.settings["figures"] or "mean_kw_per_m" in shown):
        shown.insert(0, "mean_hs_m")
    return [
        Panel(
            COLUMNS[name].label + (shutting_down if FIGURE_NAMED[name].topic is Topic.SHUTDOWN else ""),
            "Longitude (°E)",
            "Latitude (°N)",
            partial(_draw, table, view.tables["land"], name, lacks_months(table, view.settings)),
        )
        for name in shown
    ]


def _draw(table: pd.DataFrame, land: pd.DataFrame, name: str, lacking: Mask, axes: Axes) -> None:
    """Land is where the grid has no waves, so it needs no coastline from elsewhere."""
    from matplotlib.colors import ListedColormap

    values = table[name].astype("float64") * COLUMNS[name].scale
    points = pd.concat([table.assign(value=values, land=np.nan, lacking=lacking), land.assign(land=1.0, lacking=False)])
    points = points.drop_duplicates(["latitude", "longitude"])
    if crosses_date_line(points["longitude"]):
        points["longitude"] %= 360
    if is_regular(points):
        for column, colours in (("land", ListedColormap([_LAND])), ("value", "viridis")):
            cells = points.set_index(["latitude", "longitude"])[column].unstack()
            drawn: Any = axes.pcolormesh(
                cells.columns, cells.index, cells.to_numpy(), cmap=colours, shading="nearest", rasterized=True
            )
    else:
        size = float(np.clip(8000 / len(points), 1, 40))
        axes.scatter(
            points["longitude"], points["latitude"], size * points["land"], _LAND, linewidths=0, rasterized=True
        )
        drawn = axes.scatter(
            points["longitude"], points["latitude"], size, points["value"], linewidths=0, rasterized=True
        )
    if lacking.any() and not lacking.all():
        crosses = points[points["lacking"]]
        size = float(np.clip(4000 / len(points), 1, 20))
        axes.scatter(crosses["longitude"], crosses["latitude"], size, RED, marker="x", label="Lacks months")
    axes.set_aspect(1 / max(math.cos(math.radians(points["latitude"].mean())), 0.05))
    axes.grid(visible=False)
    axes.locator_params(nbins=5)
    axes.ticklabel_format(useOffset=False)
    axes.figure.colorbar(drawn, cax=axes.inset_axes((1.03, 0, 0.04, 1)), label=COLUMNS[name].heading())


LAYOUT = Layout(COLUMNS, _text_tables, _panels)
