"""How the table `statistics` of `power` is shown."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import pandas as pd

from wavecf.models import calendar
from wavecf.output.panels import BLUE, INK, ORANGE, Panel, month_axis
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import VARIABLE_NAMES
from wavecf.schema.resource import PERCENTILES

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FIGURES = ("mean", "standard_deviation", "minimum", *(column.name for column in PERCENTILES.values()), "maximum")


def statistics_tables(view: View) -> list[TextTable]:
    """One table of the year, or one for each variable under `--by`. The report has the months in its appendix."""
    table = view.tables["statistics"]
    if view.group:
        *earlier, last = _by_group(view, table, view.settings["by"])
        return [*earlier, replace(last, notes=_notes(table))]
    labelled = table.assign(variable=[_label(rows) for rows in _each_variable(table)])
    shown = [view.across("Statistics", labelled, ["variable", *_FIGURES], notes=_notes(table))]
    if view.report:
        shown += [each.at("appendix") for each in _by_group(view, view.tables["monthly_statistics"], "month")]
    return shown


def statistics_panels(view: View) -> list[Panel]:
    return list(map(_monthly, _each_variable(view.tables["monthly_statistics"])))


def _each_variable(table: pd.DataFrame) -> list[pd.DataFrame]:
    return [table[table["variable"] == name] for name in VARIABLE_NAMES if (table["variable"] == name).any()]


def _label(rows: pd.DataFrame) -> str:
    name, unit = VARIABLE_NAMES[rows["variable"].iloc[0]], rows["unit"].iloc[0]
    return f"{name} ({unit})" if unit else name


def _notes(table: pd.DataFrame) -> list[str]:
    notes = ["Each percentile is the value that is not passed for that share of the time."]
    hours = table.groupby("variable")["observed_hours"].sum()
    if "spectral_width" in hours and hours["spectral_width"] < 0.95 * hours["te"]:
        notes.append(f"The spectral width is that of only the {hours['spectral_width']:,.0f} h that have spectra.")
    return notes


def _by_group(view: View, table: pd.DataFrame, by: str) -> list[TextTable]:
    return [view.across(f"{_label(rows)} by {by}", rows, [by, *_FIGURES]) for rows in _each_variable(table)]


def _monthly(rows: pd.DataFrame) -> Panel:
    months = rows.set_index("month")[[*_FIGURES, "observed_hours"]].reindex(range(1, 13))
    months.loc[~calendar.present(months["observed_hours"].fillna(0).to_numpy())] = None

    def draw(axes: Axes) -> None:
        low, high = months["percentile_10"], months["percentile_90"]
        axes.bar(months.index, high - low, 0.6, bottom=low, color=BLUE, alpha=0.3, label="10 to 90 %")
        axes.plot(months.index, months["percentile_99"], "v:", color=ORANGE, markersize=5, label="99 %")
        axes.plot(months.index, months["mean"], "o", color=INK, markersize=3, label="Mean", zorder=3)
        axes.plot(months.index, months["percentile_50"], "_", color=BLUE, markersize=14, mew=2, label="Median")
        month_axis(axes)
        axes.set_ylim(0, 1.2 * axes.get_ylim()[1])
        axes.legend(ncols=4, loc="upper center", columnspacing=1)

    variable = rows["variable"].iloc[0]
    panel = Panel(f"{VARIABLE_NAMES[variable]} by month, in percentiles", "Month", _label(rows), draw)
    return panel.at("appendix") if variable in ("te", "spectral_width") else panel
