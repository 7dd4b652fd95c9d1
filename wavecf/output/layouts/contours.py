"""How `contours` is shown."""

from __future__ import annotations

from itertools import cycle
from typing import TYPE_CHECKING

from wavecf.output.layouts import Layout
from wavecf.output.panels import LINES, RED, Panel
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.storms import CONTOURS_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes

COLUMNS = columns_of(CONTOURS_TABLES)
_SHOWN = (
    *("return_period_y", "max_hs_m", "period_at_max_s", "period_low_s", "period_high_s"),
    *("high_hours_outside", "storms_outside", "max_hs_outside_m"),
)
_TERMS = "Near the top is within 2 % of the highest Hs. High seas, and storms, are above the record's mean Hs."
_AXES = {"te": "Energy period Te", "tp": "Peak period Tp", "tz": "Zero-crossing period Tz"}


def _text_tables(view: View) -> list[TextTable]:
    summary = view.tables["summary"]
    first = summary.iloc[0]
    note = (
        "Each side of a contour is passed once in its return period, and it has many sides, so a few storms outside "
        f"in each period are as they should be. The record has {first['observed_years']:.1f} years."
    )
    title = f"Contours of Hs and {first['period_axis'].capitalize()}"
    summary = summary.assign(return_period_y=summary["return_period_y"].map("{:g}".format))
    return [view.across(title, summary, _SHOWN, notes=[_TERMS, note])]


def _panels(view: View) -> list[Panel]:
    record, beyond, contour = (view.tables[name] for name in ("record", "outside", "contour"))

    def draw(axes: Axes) -> None:
        for least, colour, label in ((0, "#d4d4d4", "Recorded"), (record["hours"].sum() / 1000, "#999999", "")):
            cells = record[record["hours"] > least]
            axes.plot(cells["period_s"], cells["hs_m"], "s", color=colour, markersize=2.2, label=label, rasterized=True)
        for (years, part), (colour, pattern) in zip(contour.groupby("return_period_y"), cycle(LINES), strict=False):
            axes.plot(part["period_s"], part["hs_m"], color=colour, linestyle=pattern, label=f"{years:g}-year")
        if len(beyond):
            axes.plot(beyond["period_s"], beyond["hs_m"], "x", color=RED, markersize=4, label="Outside them all")
        axes.set(xlim=(0, None), ylim=(0, 1.25 * max(contour["hs_m"].max(), record["hs_m"].max())))
        axes.legend(loc="upper left", ncols=3, columnspacing=1)

    return [Panel("Design contours", f"{_AXES[view.tables['summary']['period_axis'].iloc[0]]} (s)", "Hs (m)", draw)]


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "Design contours",
    "The pairs of height and period that are met once in so many years, over the record that they come from.",
)
