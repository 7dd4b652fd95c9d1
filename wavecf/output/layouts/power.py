"""How `power` is shown."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import numpy as np

from wavecf.output.layouts import Layout
from wavecf.output.layouts.power_statistics import statistics_panels, statistics_tables
from wavecf.output.panels import BLUE, INK, LINES, Panel, log_axis, monthly
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.resource import POWER_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = columns_of(POWER_TABLES)


def _text_tables(view: View) -> list[TextTable]:
    summary, estimates, terms = (view.tables[name] for name in ("summary", "estimates", "terms"))
    variability = view.down("Variability", view.tables["variability"])
    if view.group:
        table = summary.drop(columns="months_covered").rename(columns=lambda name: name.replace("annual_mean", "mean"))
        methods = view.advised("As measured", "--table estimates has every method")
        note = f"{methods} Energy is what falls to that part of a year."
        return [view.across("Power", table, notes=[note]), *statistics_tables(view), variability]
    weighting = "These and the statistics weight the months by the calendar, and the methods by the time observed."
    if summary["months_covered"].iloc[0] < 12:
        weighting = "Some months are absent: these figures cover only the others, as if they lasted all year."
    if view.settings["months"]:
        weighting = "The annual figures are of the selected months, each weighted by the calendar if all are present."
    unit = "W/m²" if "mean_w_per_m2" in estimates else "kW/m"
    meaning = f"Values are in {unit}. ⟨ ⟩ is a mean over time, and a primed letter the departure from its mean."
    terms = terms[terms["moment"] == "mean"].assign(term=lambda table: table["term"].map(_as_mathematics))
    if view.report:
        estimates = estimates.assign(method=estimates["method"].str.replace("_", " "))
    return [
        view.down("Power", summary, notes=[weighting]),
        *statistics_tables(view),
        variability.at("appendix"),
        view.across("By method", estimates).at("appendix"),
        view.across("Terms of the mean", terms, ("term", "order", "value", "share"), notes=[meaning]).at("appendix"),
    ]


def _as_mathematics(term: str) -> str:
    """`T E(H'^2)` as ⟨T⟩ ⟨H′²⟩."""
    means = re.sub(r"\b([THv])\b(?!')", r"⟨\1⟩", term)
    means = re.sub(r"E\((.*)\)", lambda match: f"⟨{match[1].replace(' ', '')}⟩", means)
    return means.replace("'", "′").replace("^2", "²").replace("^3", "³")


def _panels(view: View) -> list[Panel]:
    months, duration, estimates = (view.tables[name] for name in ("months", "duration", "estimates"))
    mean = months.columns[1]
    unit = COLUMNS[mean].unit

    def exceeded(axes: Axes) -> None:
        shown = duration[duration["power"] > duration["power"].max() / 2000]
        axes.plot(shown["time_share"] * 100, shown["power"], color=BLUE)
        log_axis(axes, "y", (1, 3))
        axes.set_xlim(0, 100)

    def methods(axes: Axes) -> None:
        others = estimates[estimates["method"] != "measured"]
        place = np.arange(len(others))
        axes.bar(place - 0.2, others["mean_error"] * 100, 0.4, color=BLUE, label="Mean")
        axes.bar(place + 0.2, others["std_error"] * 100, 0.4, color=LINES[1][0], hatch="//", label="Standard deviation")
        axes.axhline(0, color=INK, linewidth=0.8)
        low, high = axes.get_ylim()
        axes.set_ylim(low, high + 0.2 * (high - low))
        axes.legend(ncols=2, loc="upper center")
        axes.set_xticks(place, [name.replace("_", "\n") for name in others["method"]], fontsize=9)
        axes.grid(visible=False, axis="x")

    panels = [
        monthly("Mean power by month", view, "months", mean).at("lead"),
        Panel("Duration curve", "Share of time exceeded (%)", f"Power ({unit})", exceeded),
        *statistics_panels(view),
    ]
    if not view.group:
        panels.append(Panel("Each method against the measured", "", "Error (%)", methods).at("appendix"))
    return panels


LAYOUT = Layout(
    COLUMNS, _text_tables, _panels, "Wave power", "The power that passes each metre of wave crest, and how it varies."
)
