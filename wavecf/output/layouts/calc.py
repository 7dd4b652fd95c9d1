"""How `calc` is shown."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from wavecf.output.layouts import Layout
from wavecf.output.layouts.fit import PARAMETERS, SHARES, capacity_notes
from wavecf.output.layouts.storms import MISSED_LABEL, PERSISTENCE_LABEL, THRESHOLD_LABEL
from wavecf.output.panels import BLUE, LINES, Panel
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.calc import FORMULA_TABLES
from wavecf.schema.common import columns_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _distribution_tables(view: View) -> list[TextTable]:
    ((family, table),) = view.tables.items()
    if view.settings["location"] is None:
        table = table.drop(columns="location")
    shape, *other_parameters = PARAMETERS
    arranged = view.down if len(table) <= 4 else view.across
    return [arranged(family.capitalize(), table, [shape, *SHARES, *other_parameters], notes=capacity_notes(view))]


def _distribution_panels(view: View) -> list[Panel]:
    sweep, asked = view.tables["sweep"], next(iter(view.tables.values()))

    def panel(title: str, names: list[str]) -> Panel:
        def draw(axes: Axes) -> None:
            for name, (colour, pattern) in zip(names, LINES, strict=False):
                label = view.columns[name].label
                axes.plot(sweep["shape"], sweep[name] * 100, color=colour, linestyle=pattern, label=label)
                axes.plot(asked["shape"], asked[name] * 100, "o", color=colour, markersize=4)
            axes.set_ylim(bottom=0)

        shape = f"{asked['distribution'].iloc[0].capitalize()} shape"
        return Panel(f"{title}, power of order {view.settings['order']:g}", shape, f"{title} (%)", draw)

    return [
        panel("Deviation", ["relative_deviation", "relative_power_deviation", "relative_power_deviation_cut_in"]),
        panel("Capacity factor", ["capacity_factor", "capacity_factor_clipped"]),
    ]


def _eps_panels(view: View) -> list[Panel]:
    def panel(title: str, column: str, label: str) -> Panel:
        def draw(axes: Axes) -> None:
            axes.plot(view.tables["sweep"]["threshold_m"], view.tables["sweep"][column], color=BLUE)
            axes.plot(view.tables["persistence"]["threshold_m"], view.tables["persistence"][column], "o", color=BLUE)
            axes.set_ylim(bottom=0)

        return Panel(f"{title}, λ = {view.settings['lambda']:g}", THRESHOLD_LABEL, label, draw)

    return [
        panel("Persistence per storm", "model_persistence_h", PERSISTENCE_LABEL),
        panel("Missed energy per storm", "model_missed_energy_mwh_per_m", MISSED_LABEL),
    ]


def _scatter_tables(view: View) -> list[TextTable]:
    of_waves = replace(view, settings={**view.settings, "variable": "hs"})
    note = "A scatter table has no years and no storms, so it gives no P90 and no persistence."
    table = view.tables["scatter"]
    first = ("annual_energy_mwh", "net_energy_mwh", "lcoe_per_mwh", "mean_kw_per_m", "mean_hs_m", *SHARES)
    names = list(dict.fromkeys([*first, *table.columns]))
    return [of_waves.down("From the scatter table", table, names, notes=[*capacity_notes(view), note])]


_COLUMNS = {formula: columns_of([table]) for formula, table in FORMULA_TABLES.items()}
LAYOUTS = {
    "gamma": Layout(_COLUMNS["gamma"], _distribution_tables, _distribution_panels),
    "weibull": Layout(_COLUMNS["weibull"], _distribution_tables, _distribution_panels),
    "eps": Layout(_COLUMNS["eps"], None, _eps_panels),
    "scatter": Layout(_COLUMNS["scatter"], _scatter_tables),
    "wave": Layout(_COLUMNS["wave"]),
    "stream": Layout(_COLUMNS["stream"]),
}
