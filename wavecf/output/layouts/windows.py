"""How `windows` is shown."""

from __future__ import annotations

from typing import TYPE_CHECKING

from wavecf.output.layouts import Layout
from wavecf.output.panels import LINES, Panel, month_axis, monthly
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.device import WINDOWS_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = columns_of(WINDOWS_TABLES)


def _text_tables(view: View) -> list[TextTable]:
    note = "Starts are hourly, and count only if the whole job was observed. A wait is cut off when it meets a gap."
    text_table = view.across("Weather windows", view.tables["windows"], notes=[note])
    text_table.rows.append(["All", *view.across("", view.tables["overall"]).rows[0]])
    if view.report:
        overall = view.down("Over the whole year", view.tables["overall"], notes=[f"For {_job(view)}. {note}"])
        return [overall, text_table.at("appendix")]
    return [text_table]


def _job(view: View) -> str:
    settings = view.settings
    wind = f" and {settings['max_wind']:g} m/s" if settings["max_wind"] else ""
    return f"{settings['hours']:g} h under {settings['max_hs']:g} m{wind}"


def _panels(view: View) -> list[Panel]:
    table = view.tables["windows"]

    def waits(axes: Axes) -> None:
        for name, (colour, pattern), marker in zip(
            ("median_wait_h", "mean_wait_h", "p90_wait_h"), LINES, "osd", strict=False
        ):
            line = {"color": colour, "linestyle": pattern, "marker": marker, "markersize": 4, "clip_on": False}
            axes.plot(table["month"], table[name], label=COLUMNS[name].label, **line)  # type: ignore[arg-type]
        month_axis(axes)
        axes.set_ylim(bottom=0)

    return [
        monthly(f"Starts for {_job(view)}", view, "windows", "possible_share"),
        Panel("Waiting for a window", "Month", "Wait (h)", waits),
    ]


LAYOUT = Layout(
    COLUMNS, _text_tables, _panels, "Access", "How often a job at sea can start, and how long a crew waits."
)
