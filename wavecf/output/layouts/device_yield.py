"""How `yield` is shown."""

from __future__ import annotations

from itertools import cycle
from typing import TYPE_CHECKING

import pandas as pd

from wavecf.output.cells import interval_of, rounded, shown
from wavecf.output.layouts import Layout, gross_to_net
from wavecf.output.panels import BLUE, INK, SKY, Panel, monthly
from wavecf.output.shutdowns import lowest_shutdown
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.device import YIELD_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = columns_of(YIELD_TABLES)


_DEVICE_FIRST = ("rated_power_kw", "mean_power_kw", "capacity_factor", "capture_width_m", "availability")
_TERMS = {
    "record_length": "The record's length",
    "years_to_come": "The years to come",
    "slow_change": "Slow change of the climate and the instrument",
    "period": "Estimating the period",
    "extension": "Extending the record",
    "step": "The step in the record",
}


def _text_tables(view: View) -> list[TextTable]:
    """The net energy, what can be counted on and its cost come first, and then what those rest on."""
    has_levels = view.tables["exceedance"]["energy_mwh"].notna().any()
    text_tables = [gross_to_net.text_table(view).at("lead")]
    if has_levels:
        text_tables += [_exceedance(view), *_costs(view)]
    shutdown = view.tables["shutdown"]
    if shutdown["shutdown_m"].notna().any():
        wait = view.settings["restart_hours"]
        when = f"after {wait:g} h" if wait else "as soon as Hs is"
        rule = f"The machine restarts {when} at or below the height."
        names = [name for name in shutdown.columns if name != "lost_energy_mwh_per_year"]
        text_tables.append(view.across("Shutting down in storms", shutdown, names, notes=[rule]))
    if has_levels:
        text_tables.append(_budget(view))
    names = list(dict.fromkeys([*_DEVICE_FIRST, *view.tables["yield"].columns]))
    note = "Seas outside the matrix, or in a blank cell, give no power."
    return [*text_tables, view.down("The device and the record", view.tables["yield"], names, notes=[note])]


def _level(probability: float) -> str:
    return f"P{probability * 100:g}"


def _shutting_down(height: float) -> str:
    return "None" if pd.isna(height) else f"{height:g}"


def _horizon(years: int) -> str:
    return "One year" if years == 1 else f"Mean of {years} years"


def _by_level(view: View, table: pd.DataFrame, column: str) -> list[str]:
    if view.report:
        return [rounded(COLUMNS[column], value, None, None)[0] for value in table[column]]
    return [shown(COLUMNS[column], value) for value in table[column]]


def _exceedance(view: View) -> TextTable:
    table = view.tables["exceedance"]
    rows = [
        [
            _shutting_down(part["shutdown_m"].iloc[0]),
            _horizon(part["horizon_y"].iloc[0]),
            *_by_level(view, part, "energy_mwh"),
        ]
        for _, part in table.groupby(["shutdown_m", "horizon_y"], dropna=False)
    ]
    headings = [COLUMNS["shutdown_m"].heading(), "Over", *map(_level, table["probability"].unique())]
    note = "The P90 is the net energy that is exceeded with a probability of 90 %."
    return TextTable("Exceedance levels of the net energy (MWh/year)", headings, rows, keys=2, notes=[note])


def _budget(view: View) -> TextTable:
    table, shutting_down = lowest_shutdown(view.tables["uncertainty"])
    sigmas = table.pivot_table("sigma", "term", "horizon_y", sort=False)
    named = [(_TERMS.get(str(term), str(term)), row) for term, row in sigmas.iterrows()]
    named.append(("All together", (sigmas**2).sum() ** 0.5))
    rows = [[name, *(shown(COLUMNS["sigma"], sigma) for sigma in row)] for name, row in named]
    left_out = view.advised(
        "The errors of the power matrix, of the losses and of a hindcast are not in it, unless they are listed",
        "add yours, as in --uncertainty matrix=0.1",
    )
    headings = ["", *(_horizon(int(years)) for years in sigmas.columns)]
    return TextTable(
        f"Standard deviations (%){shutting_down}", headings, rows, notes=[left_out], begins_with_names=True
    )


def _costs(view: View) -> list[TextTable]:
    table, settings = view.tables["cost"], view.settings
    if table.empty:
        return []
    rows = [
        [_shutting_down(part["shutdown_m"].iloc[0]), *_by_level(view, part, "lcoe_per_mwh")]
        for _, part in table.groupby("shutdown_m", dropna=False)
    ]
    headings = [COLUMNS["shutdown_m"].heading(), *(f"At the {_level(each)}" for each in table["probability"].unique())]
    note = (
        f"For one device over {settings['life']} years, in the currency of its costs: {settings['fcr'] * 100:g} % of "
        f"{settings['capex']:,.0f} and {settings['opex']:,.0f} a year."
    )
    return [TextTable("Cost of a MWh", headings, rows, notes=[note])]


def _years_panel(view: View) -> list[Panel]:
    years, shutting_down = lowest_shutdown(view.tables["years"])
    levels, _ = lowest_shutdown(view.tables["exceedance"])
    levels = levels[levels["horizon_y"] == 1].dropna(subset="energy_mwh")
    if years["energy_mwh"].isna().all():
        return []

    def draw(axes: Axes) -> None:
        axes.bar(years["year"], years["energy_mwh"], color=SKY)
        for level, pattern in zip(levels.to_dict("records"), cycle(("-", ":", "--")), strict=False):
            label = f"{_level(level['probability'])} of a year"
            axes.axhline(level["energy_mwh"], color=INK, linestyle=pattern, linewidth=1, label=label)
        axes.set_ylim(0, 1.2 * axes.get_ylim()[1])
        axes.locator_params(axis="x", integer=True)
        axes.grid(visible=False, axis="x")
        if len(levels):
            axes.legend(loc="upper left", ncols=3, columnspacing=1, fontsize="small")

    return [Panel(f"Each year{shutting_down}", "Year", COLUMNS["energy_mwh"].heading(), draw).at("lead")]


def _panels(view: View) -> list[Panel]:
    shutdown = view.tables["shutdown"]

    def by_height(title: str, column: str) -> Panel:
        def draw(axes: Axes) -> None:
            axes.plot(shutdown["shutdown_m"], shutdown[column], "o-", color=BLUE, clip_on=False)
            interval = interval_of(shutdown, column)
            if interval:
                axes.vlines(shutdown["shutdown_m"], *interval, color=BLUE)
            axes.set_ylim(bottom=0)

        return Panel(title, COLUMNS["shutdown_m"].heading(), COLUMNS[column].heading(), draw)

    panels = [
        gross_to_net.panel(view).at("lead"),
        monthly("The device's gross power by month", view, "monthly_power", "mean_power_kw"),
        *_years_panel(view),
    ]
    if len(shutdown) > 1:
        panels += [
            by_height("Energy lost to shutdowns", "lost_energy_mwh_per_year"),
            by_height("Downtime", "downtime_h_per_year"),
        ]
    return panels


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "Device yield",
    "What the machine with the given power matrix would deliver here, and how surely.",
)
