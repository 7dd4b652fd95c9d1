"""How `info` is shown."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.models.calendar import MONTH_NAMES
from wavecf.output.cells import EMPTY
from wavecf.output.layouts import Layout
from wavecf.output.panels import BLUE, INK, SKY, Panel, heat_map, month_axis
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.record import INFO_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = columns_of(INFO_TABLES)
_SHOWN_IF_KNOWN = ("latitude", "longitude", "depth_m", "provider")


def _text_tables(view: View) -> list[TextTable]:
    record = view.tables["record"]
    hidden = [name for name in _SHOWN_IF_KNOWN if record[name].isna().all()]
    if not record["ice_share"].any():
        hidden.append("ice_share")
    shown = [view.down("Record", record.drop(columns=hidden))]
    columns = view.tables["columns"]
    analysed = columns[columns["analysed"] & (columns["read_as"] != "time")].drop(columns="analysed")
    if len(analysed):
        notes = _more(view, len(columns) - len(analysed), "columns")
        shown.append(view.across("How the columns were read", analysed, notes=notes))
    flags = view.tables["flags"]
    if len(flags):
        names = ("start", "variable", "flag", "samples", "value")
        notes = _more(view, len(flags) - _MOST_FLAGS, "flags")
        shown.append(view.across("Flags", flags.head(_MOST_FLAGS), names, notes=notes))
    else:
        shown.append(TextTable("Flags: none", [], []))
    if not view.report:  # it has the figure instead
        shown.append(_coverage(view.tables["coverage"]))
    return [each.at("appendix") for each in shown]


def _more(view: View, rows: int, table: str) -> list[str]:
    return [view.advised(f"And {rows} more", f"--table {table} lists them all")] if rows > 0 else []


def _by_year_and_month(coverage: pd.DataFrame) -> pd.DataFrame:
    return coverage.pivot_table(index="year", columns="month", values="coverage").reindex(columns=range(1, 13))


def _coverage(coverage: pd.DataFrame) -> TextTable:
    def cell(share: float) -> str:
        if pd.isna(share):
            return ""
        return EMPTY if share == 0 else f"{max(share * 100, 1):.0f}"

    rows = [[str(year), *map(cell, shares)] for year, shares in _by_year_and_month(coverage).iterrows()]
    return TextTable("Time with wave heights (%)", ["Year", *MONTH_NAMES], rows)


_MOST_FLAGS = 20


def _panels(view: View) -> list[Panel]:
    series, coverage = view.tables["series"], view.tables["coverage"]
    mean = view.tables["record"]["mean_hs_m"].iloc[0]

    def heights(axes: Axes) -> None:
        from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

        time = series["time"].dt.tz_localize(None)
        label = "Hs"
        if "max_hs_m" in series:
            days = (time.iloc[1] - time.iloc[0]).days
            label = "Daily mean" if days == 1 else f"{days}-day mean"
            axes.fill_between(time, series["min_hs_m"], series["max_hs_m"], color=SKY, linewidth=0.4, label="Range")
        axes.plot(time, series["hs_m"], color=BLUE, linewidth=0.6 if "max_hs_m" in series else 1, label=label)
        axes.axhline(mean, color=INK, linestyle="--", linewidth=1, label=f"Mean, {mean:.2f} m")
        axes.set_ylim(0, 1.18 * max(view.tables["record"]["max_hs_m"].iloc[0], 0.1))
        axes.legend(ncols=3, loc="upper center")
        dates = AutoDateLocator(minticks=3, maxticks=7)  # type: ignore[no-untyped-call]
        axes.xaxis.set(major_locator=dates, major_formatter=ConciseDateFormatter(dates))  # type: ignore[no-untyped-call]

    def months(axes: Axes) -> None:
        matrix = _by_year_and_month(coverage)
        edges = np.append(matrix.index, matrix.index[-1] + 1) - 0.5
        heat_map(
            axes, np.arange(13) + 0.5, edges, matrix.where(matrix > 0) * 100, COLUMNS["coverage"].heading(), top=100
        )
        month_axis(axes)
        axes.locator_params("y", integer=True, min_n_ticks=1, steps=None, nbins=7)
        axes.ticklabel_format(axis="y", useOffset=False)
        axes.invert_yaxis()

    panels = []
    if len(series):
        panels.append(Panel("Significant wave height", "Time (UTC)", "Hs (m)", heights).at("lead"))
    return [*panels, Panel("Time with wave heights (blank: none)", "Month", "Year", months).at("appendix")]


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "The record",
    "What was measured, and when. Every figure is weighted by time, and gaps count as unknown.",
)
