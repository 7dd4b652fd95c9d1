"""How `extremes` is shown."""

from __future__ import annotations

from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.output.cells import shown
from wavecf.output.layouts import Layout
from wavecf.output.layouts.storms import model_name
from wavecf.output.panels import INK, LINES, Panel, band, log_axis, month_axis
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.storms import EXTREMES_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = columns_of(EXTREMES_TABLES)


def _names(view: View) -> dict[str, str]:
    """Each kind of row, the leading one first."""
    names = {"peaks": "Peaks model", "eps": "Arena's model", "pareto": "Pareto"}
    return names if view.tables["summary"]["method"].iloc[0] == "peaks" else {"eps": names["eps"], **names}


def _text_tables(view: View) -> list[TextTable]:
    if view.group:
        return [_group_table(view, view.tables["return_values"], view.group[0])]
    table, summary, names = view.tables["return_values"], view.tables["summary"], _names(view)
    (leading, leading_name), *checks = names.items()
    columns = [
        (f"{leading_name} Hs (m)", leading, "hs_m"),
        (COLUMNS["hmax_m"].heading(), "peaks", "hmax_m"),
        *((f"{name} Hs (m)", method, "hs_m") for method, name in checks),
    ]
    each = [view.across("", table[table["method"] == method], [figure]) for _, method, figure in columns]
    periods = table["return_period_y"].drop_duplicates()
    rows = [
        [f"{period:g}", *(text_table.rows[number][0] for text_table in each)] for number, period in enumerate(periods)
    ]
    headings = [COLUMNS["return_period_y"].heading(), *(heading for heading, _, _ in columns)]
    notes = [
        "The first Hs is the answer; the others are fitted to the same storms, as a check.",
        "The highest wave is a single one, from trough to crest, by the peaks model. It takes Hs as Hm0, and is about "
        "5 % low if the record has H1/3.",
    ]
    notes += dict.fromkeys(note for text_table in each for note in text_table.notes)
    return [
        TextTable(
            f"Return values, by {model_name(summary)}", headings, rows, notes=notes, has_intervals=each[0].has_intervals
        ),
        *(_group_table(view, view.tables[f"by_{by}"], by).at("appendix") for by in _further_groupings(view)),
        view.down("Fits", summary).at("appendix"),
    ]


def _further_groupings(view: View) -> list[str]:
    return [by for by in ("month", "sector") if f"by_{by}" in view.tables]


def _group_table(view: View, table: pd.DataFrame, by: str) -> TextTable:
    """A row for each group and one for all; a column for each return period, and one for the highest recorded."""
    periods = table["return_period_y"].unique()
    by_period = [table[table["return_period_y"] == period] for period in periods]
    each = [view.across("", part, ["hs_m", "overall_hs_m"]) for part in by_period]
    recorded = view.across("", by_period[0], [by, "max_hs_m"])
    rows = [
        [name, *(part.rows[number][0] for part in each), highest]
        for number, (name, highest) in enumerate(recorded.rows)
    ]
    highest_of_all = shown(COLUMNS["max_hs_m"], view.tables["summary"]["max_hs_m"].iloc[0])
    rows.append(["All", *(part.rows[0][1] for part in each), highest_of_all])
    belonging = "in every sector that it turns through" if by == "sector" else f"in the {by} of its peak"
    notes = [
        f"Each value is passed in that {by} once in so many years. A storm counts {belonging}.",
        f"A structure that must stand in all {by}s needs the last row.",
        *dict.fromkeys(note for part in each for note in part.notes),
    ]
    headings = [recorded.headings[0], *(f"{period:g}-year Hs (m)" for period in periods), "Highest storm (m)"]
    has_intervals = any(part.has_intervals for part in each)
    return TextTable(f"Return values by {by}", headings, rows, notes=notes, has_intervals=has_intervals)


def _group_panels(view: View, table: pd.DataFrame, by: str) -> list[Panel]:
    if table["hs_m"].isna().all():
        return []
    recorded = table.drop_duplicates(by)
    places = np.arange(len(recorded)) if by == "season" else recorded[by].to_numpy()

    def draw(axes: Axes) -> None:
        longest_first = list(table.dropna(subset="hs_m")["return_period_y"].unique())[::-1]
        for period, (colour, pattern) in zip(longest_first, cycle(LINES)):
            rows = table[table["return_period_y"] == period].assign(place=places)
            axes.plot(places, rows["hs_m"], color=colour, linestyle=pattern, marker=".", label=f"{period:g}-year")
            if period == longest_first[0]:
                band(axes, rows, "place", "hs_m", view)
        axes.plot(places, recorded["max_hs_m"], "x", color=INK, markersize=4, label="Highest recorded")
        if by == "month":
            month_axis(axes)
        elif by == "season":
            axes.set_xticks(places, recorded[by])
        else:
            axes.set_xticks(range(0, 361, 90), ["N", "E", "S", "W", "N"])
        axes.set_ylim(0, 1.3 * axes.get_ylim()[1])
        axes.legend(loc="upper left", ncols=3, columnspacing=1, fontsize="small")

    x_label = "Direction that the waves come from" if by == "sector" else by.capitalize()
    return [Panel(f"Return values by {by}", x_label, "Hs (m)", draw)]


def _panels(view: View) -> list[Panel]:
    if view.group:
        return _group_panels(view, view.tables["return_values"], view.group[0])
    lines, peaks, values = (view.tables[name] for name in ("lines", "peaks", "return_values"))
    if values["hs_m"].isna().all():
        return []

    def draw(axes: Axes) -> None:
        axes.plot(peaks["return_period_y"], peaks["hs_m"], "o", color=INK, markersize=3, label="Storm peaks")
        names = _names(view)
        leading = next(iter(names))
        for (method, label), (colour, pattern) in zip(names.items(), LINES, strict=False):
            if lines[method].notna().any():
                axes.plot(lines["return_period_y"], lines[method], color=colour, linestyle=pattern, label=label)
            if method == leading:
                band(axes, values[values["method"] == method], "return_period_y", "hs_m", view)
        log_axis(axes, "x")
        axes.legend(loc="upper left")

    by_group = [panel for by in _further_groupings(view) for panel in _group_panels(view, view.tables[f"by_{by}"], by)]
    return [Panel("Return values", COLUMNS["return_period_y"].heading(), "Hs (m)", draw), *by_group]


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "Extreme seas",
    "The Hs and the single wave that are passed once in so many years on average, with two other fits as a check; and "
    "the Hs of each month and direction.",
)
