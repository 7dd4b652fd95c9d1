"""How `compare` is shown."""

from __future__ import annotations

from typing import TYPE_CHECKING

import pandas as pd

from wavecf.climate.weighting.selected_time import lacks_months
from wavecf.output.cells import interval_of, shown
from wavecf.output.layouts import Layout
from wavecf.output.layouts.fit import capacity_notes
from wavecf.output.panels import BLUE, INK, Panel
from wavecf.output.shutdowns import lowest_shutdown, net_of
from wavecf.output.text import printable
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.sites import COMPARE_TABLES, SITE_FIGURES, SiteFigure, Topic

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = columns_of(COMPARE_TABLES)
MOST_BARS = 20


def marked(view: View, table: pd.DataFrame, name: str) -> tuple[pd.DataFrame, list[str]]:
    """The table with a star in the column `name` at each site that lacks months, and the note that explains it."""
    lacking = lacks_months(table, view.settings)
    if not lacking.any():
        return table, []
    cells = [shown(view.columns[name], value) for value in table[name]]
    starred = [f"{cell} *" if lacks else cell for cell, lacks in zip(cells, lacking, strict=True)]
    return table.assign(**{name: starred}), [
        "* It lacks months, so its figures are biased, and it ranks after the others."
    ]


def worth_showing(view: View, table: pd.DataFrame) -> list[SiteFigure]:
    """The table's figures, less the rare ones that no site has and nobody asked for."""
    present = [figure for figure in SITE_FIGURES if figure.name in table]
    if view.settings["figures"]:
        return present
    return [figure for figure in present if not figure.is_rare or (table[figure.name] > 0).any()]


def _text_tables(view: View) -> list[TextTable]:
    table, lacking_notes = marked(view, view.tables["compare"], "station")
    notes = _notes(view, table)
    notes[Topic.RESOURCE] = [*lacking_notes, *notes[Topic.RESOURCE]]
    text_tables = []
    for topic in Topic:
        names = [figure.name for figure in worth_showing(view, table) if figure.topic is topic]
        if not names:
            continue
        keys = ["station", "shutdown_m"] if topic is Topic.SHUTDOWN else ["station"]
        rows = table.drop_duplicates(keys)
        text_tables.append(view.across(topic.value, rows, [*keys, *names], keys=len(keys), notes=notes[topic]))
    return text_tables


def _notes(view: View, table: pd.DataFrame) -> dict[Topic, list[str]]:
    notes: dict[Topic, list[str]] = {topic: [] for topic in Topic}
    if "depth_m" in table and table["depth_m"].isna().any():
        notes[Topic.RESOURCE].append("Where no depth is shown, the power is that in deep water.")
    notes[Topic.STEADINESS].extend(capacity_notes(view))
    if "p90_energy_mwh" not in table and "net_energy_mwh" in table:
        notes[Topic.SHUTDOWN].append(net_of(view.settings))
    if "p90_energy_mwh" in table:
        notes[Topic.SHUTDOWN].append(
            f"{net_of(view.settings)} The P90 is of the mean over {view.settings['life']} years. It "
            "leaves out the errors of the power matrix, of the losses and of a hindcast, unless they were given."
        )
    return notes


def _panels(view: View) -> list[Panel]:
    table, _ = marked(view, view.tables["compare"], "station")
    sites, shutting_down = lowest_shutdown(table)
    first = f", first {MOST_BARS}" if len(sites) > MOST_BARS else ""
    sites = sites.head(MOST_BARS)
    panels = []
    asked = view.settings["figures"]
    for figure in worth_showing(view, sites):
        is_plotted = figure.name in asked if asked else figure.plot_title
        if is_plotted and sites[figure.name].notna().any():
            title = figure.plot_title or figure.column.label
            title += shutting_down if figure.topic is Topic.SHUTDOWN else ""
            panels.append(_bars(title + first, sites, figure.name))
    return panels


def _bars(title: str, sites: pd.DataFrame, name: str) -> Panel:
    def draw(axes: Axes) -> None:
        scale = COLUMNS[name].scale
        place = list(range(len(sites)))
        axes.barh(place, sites[name].astype("float64") * scale, 0.65, color=BLUE)
        interval = interval_of(sites, name)
        if interval:
            axes.hlines(place, interval[0] * scale, interval[1] * scale, color=INK)
        for row in (row for row, absent in enumerate(sites[name].isna()) if absent):
            axes.text(0.01, row, "no figure", va="center", transform=axes.get_yaxis_transform())
        names = [printable(name if len(name) <= 20 else name[:19] + "…") for name in sites["station"]]
        axes.set_yticks(place, names, fontsize=9 if len(sites) <= 12 else 7)
        axes.set(xlim=(0, None), ylim=(len(sites) - 0.4, -0.6))
        axes.grid(visible=False, axis="y")
        if axes.figure.get_layout_engine() is None:
            axes.figure.subplots_adjust(left=0.05 + 0.016 * max(map(len, names)))

    return Panel(title, COLUMNS[name].heading(), "", draw)


LAYOUT = Layout(COLUMNS, _text_tables, _panels, "Comparison", "The sites side by side, the most powerful first.")
