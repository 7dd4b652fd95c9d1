"""How `storms` is shown."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import pandas as pd

from wavecf.output.layouts import Layout
from wavecf.output.panels import BLUE, GREY, INK, LINES, Panel, line_with_band, log_axis
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.storms import STORMS_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes

COLUMNS = columns_of(STORMS_TABLES)
THRESHOLD_LABEL = "Threshold Hs (m)"
PERSISTENCE_LABEL, MISSED_LABEL = "Persistence (h)", "Missed energy (MWh/m)"


_SUMMARY = (
    "h_crit_m",
    "storms",
    "incomplete_storms",
    "storms_per_year",
    "mean_hs_m",
    "observed_years",
    "power_law",
    "power_coefficient",
    "power_exponent",
)
_ARENA = ("lambda", "mean_base_h", "u", "w_m", "h_l_m")
_SYMBOLS = {
    "h_crit_m": "h_crit",
    "storms_per_year": "A year",
    "lambda": "λ",
    "mean_base_h": "Base",
    "u": "u",
    "w_m": "w",
    "h_l_m": "h_l",
}
"""Labels that keep the terminal's row of parameters short."""
_ARENA_NOTE = (
    "λ is the storms' shape, and the base is their mean length. u, w and h_l are the shape, scale and location of the "
    "Weibull distribution of high seas."
)
_TIME_LAW_NOTE = (
    "A storm of peak a spends exp(s) a^c1 (1 − h/a + 0.02)^c2 hours above the height h. s varies with h, and c0 is its "
    "value at h_crit."
)


def model_name(summary: pd.DataFrame) -> str:
    method = summary["method"].iloc[0]
    return "the peaks model" if method == "peaks" else f"Arena's model ({method})"


def _text_tables(view: View) -> list[TextTable]:
    persistence = view.tables["persistence"]
    answer = _by_height(view, persistence) if len(persistence) else []
    return [*answer, *(_in_full(view) if view.report else [_in_short(view)])]


def _by_height(view: View, persistence: pd.DataFrame) -> list[TextTable]:
    def both(figure: str) -> list[str]:
        return [f"observed_{figure}", f"model_{figure}"]

    few = persistence["few_storms"]
    persistence = persistence.assign(storms=persistence["storms"].astype(str) + few.map({True: "*", False: " "}))
    notes = ["Persistence is a storm's time above the height, and missed the energy in it."]
    if few.any():
        notes.append("* Under ten storms: the observed figures are rough, and the model extrapolates.")
    per_storm = ["storms", *both("persistence_h"), *both("missed_energy_mwh_per_m"), "return_period_y"]
    per_year = [*both("downtime_h_per_year"), *both("missed_energy_mwh_per_m_per_year"), *both("missed_share")]
    title = f"Per storm, as observed and by {model_name(view.tables['summary'])}"
    return [
        view.across(title, persistence, ["threshold_m", *per_storm], notes=notes),
        view.across("Per year, with the share of all the sea's energy", persistence, ["threshold_m", *per_year]),
    ]


def _is_of_arena(view: View) -> bool:
    return bool(view.tables["summary"]["method"].iloc[0] != "peaks")


def _arena_parameters(view: View) -> list[str]:
    return list(_ARENA) if view.settings["base_model"] == "mean" else [*_ARENA, "base_exponent"]


def _power_law(view: View) -> str:
    law = view.tables["summary"].iloc[0]
    return f"{law['power_coefficient']:.3g} Hs^{law['power_exponent']:.2f}"


def _in_short(view: View) -> TextTable:
    """The parameters that a reader can use, in one row; and the highest storm."""
    summary, catalogue = view.tables["summary"], view.tables["catalogue"]
    names, notes = ["h_crit_m", "storms", "storms_per_year"], ["A storm is a spell of Hs above h_crit."]
    if _is_of_arena(view):
        names += _arena_parameters(view)
        notes.append(_ARENA_NOTE)
    source = "as fitted to this record" if summary["power_law"].iloc[0] == "site" else "by the JONSWAP law"
    notes.append(f"The model takes the power as {_power_law(view)} kW/m, {source}.")
    if len(catalogue):
        highest = catalogue.iloc[catalogue["peak_hs_m"].argmax()]
        notes.append(f"The highest storm reached {highest['peak_hs_m']:.2f} m on {highest['peak_time']:%Y-%m-%d}.")
    notes.append("--table summary has every parameter, and --table catalogue or --table per_storm every storm.")
    by_symbol = {name: replace(COLUMNS[name], label=symbol) for name, symbol in _SYMBOLS.items()}
    return replace(view, columns=COLUMNS | by_symbol).across(
        "Parameters", summary, names, keys=0, notes=[" ".join(notes)]
    )


def _in_full(view: View) -> list[TextTable]:
    """For the report's appendix."""
    summary, catalogue = view.tables["summary"], view.tables["catalogue"]
    of_storms = ["peak_time", "peak_hs_m", "duration_h", "expected_hmax_m", "energy_mwh_per_m", "incomplete"]
    if _is_of_arena(view):
        parameters, note = [*_arena_parameters(view), "persistence_error"], _ARENA_NOTE
        of_storms.insert(of_storms.index("energy_mwh_per_m"), "base_h")
    else:
        parameters, note = ["c0", "c1", "c2"], _TIME_LAW_NOTE
    shown = [view.down(f"Storms, with {model_name(summary)}", summary, [*_SUMMARY, *parameters], notes=[note])]
    if len(catalogue):
        largest = catalogue.sort_values("peak_hs_m", ascending=False, kind="stable").head(10)
        marks = [name for name in ("flagged", "censored") if largest[name].any()]
        shown.append(view.across("Largest storms", largest, [*of_storms, *marks]))
    return [each.at("appendix") for each in shown]


def _panels(view: View) -> list[Panel]:
    if "recorded" not in view.tables:
        return []
    largest = view.tables["catalogue"].sort_values("peak_hs_m", ascending=False, kind="stable")
    checks = [_power(view)] if "power" in view.tables else []
    checks += [_storm(view, rank, time) for rank, time in enumerate(largest["peak_time"].head(2 if view.report else 4))]
    if _is_of_arena(view):
        checks += _arena_diagnostics(view)
    return [
        _by_threshold(view, "Time above the threshold, per storm", "persistence_h", PERSISTENCE_LABEL),
        _by_threshold(view, "Energy above the threshold, per storm", "missed_energy_mwh_per_m", MISSED_LABEL),
        *([_rates(view).at("lead")] if "rates" in view.tables else []),
        *(panel.at("appendix") for panel in checks),
    ]


def _arena_diagnostics(view: View) -> list[Panel]:
    of_the_model = {"persistence_error": "Persistence (absolute)", "energy_error": "Storm energy"}
    panels = [_energies(view), _errors(view, "Error against λ", of_the_model)]
    if not view.report:
        panels += [
            _errors(view, "Error of single storms' missed energy", _at_shares("missed_energy_error")),
            _errors(view, "Error of single storms' downtime", _at_shares("downtime_error")),
        ]
    return panels


def _at_shares(stem: str) -> dict[str, str]:
    return {f"{stem}_{share}": f"Above {share} % of the peak" for share in (50, 65, 80)}


def _for_each_lambda(axes: Axes, table: pd.DataFrame, x: str, y: str) -> None:
    """The table's first λ is the one that was used."""
    for (lambda_, line), (colour, pattern) in zip(table.groupby("lambda", sort=False), LINES, strict=False):
        label = f"λ = {line['lambda'].iloc[0]:g}"
        if lambda_ == table["lambda"].iloc[0]:
            label += " (used)"
        axes.plot(line[x], line[y], color=colour, linestyle=pattern, label=label)


def _storm(view: View, rank: int, time: pd.Timestamp) -> Panel:
    def its_rows(name: str) -> pd.DataFrame:
        return view.tables[name][view.tables[name]["rank"] == rank]

    def draw(axes: Axes) -> None:
        recorded = its_rows("recorded")
        axes.plot(recorded["hours"], recorded["hs_m"], ".-", color=INK, linewidth=0.9, markersize=3, label="Recorded")
        if "equivalent" in view.tables:
            _for_each_lambda(axes, its_rows("equivalent"), "hours", "hs_m")
        elif "shapes" in view.tables:
            axes.plot(its_rows("shapes")["hours"], its_rows("shapes")["hs_m"], color=BLUE, label="Peaks model")
        axes.axhline(view.tables["summary"]["h_crit_m"].iloc[0], color=GREY, linewidth=1, label="h_crit")
        reach = recorded["reach_h"].iloc[0]
        axes.set(xlim=(-reach, reach), ylim=(0, 1.28 * recorded["hs_m"].max()))
        axes.legend(ncols=3, loc="upper center")

    title = f"Storm of {time:%Y-%m-%d}"
    if _is_of_arena(view):
        title += " and its equivalents"
    return Panel(title, "Time from the peak (h)", "Hs (m)", draw)


def _power(view: View) -> Panel:
    def draw(axes: Axes) -> None:
        power = view.tables["power"]
        axes.plot(power["hs_m"], power["observed"], "o", color=INK, markersize=4, label="Observed", zorder=3)
        axes.plot(power["hs_m"], power["law"], color=BLUE, label=_power_law(view))
        axes.set_ylim(bottom=0)

    return Panel("Power of the storms' seas", "Hs (m)", "Mean power (kW/m)", draw)


def _by_threshold(view: View, title: str, column: str, label: str) -> Panel:
    def draw(axes: Axes) -> None:
        observed = view.tables["observed"]
        axes.plot(observed["threshold_m"], observed[column], "o", color=INK, markersize=4, label="Observed", zorder=3)
        if "peaks" in view.tables:
            line_with_band(axes, view.tables["peaks"], "threshold_m", column, "Peaks model", view)
        elif "model" in view.tables:
            _for_each_lambda(axes, view.tables["model"], "threshold_m", column)
        axes.set_ylim(0, min(axes.get_ylim()[1] * 1.05, 2.2 * observed[column].max()))

    return Panel(title, THRESHOLD_LABEL, label, draw)


def _rates(view: View) -> Panel:
    rates = view.tables["rates"]

    def draw(axes: Axes) -> None:
        axes.plot(rates["threshold_m"], rates["observed"], "o", color=INK, markersize=3, label="Observed", zorder=3)
        line_with_band(axes, rates, "threshold_m", "model", "Model", view)
        log_axis(axes, "y")
        axes.set_ylim(bottom=rates["observed"].min() / 10)

    return Panel("Storms that pass the threshold", THRESHOLD_LABEL, "Storms a year", draw)


def _energies(view: View) -> Panel:
    catalogue = view.tables["catalogue"]

    def draw(axes: Axes) -> None:
        x, y = catalogue["energy_mwh_per_m"], catalogue["eps_energy_mwh_per_m"]
        axes.plot(
            x, y, ".", color=BLUE, markersize=5 if len(x) > 100 else 10, alpha=0.6, markeredgewidth=0, label="A storm"
        )
        axes.axline((0, 0), slope=1, color=INK, linewidth=1, label="Equal")
        axes.set(xlim=(0, None), ylim=(0, None))
        axes.legend(loc="upper left")

    return Panel("Energy of each storm", "Recorded (MWh/m)", "Equivalent storm (MWh/m)", draw)


def _errors(view: View, title: str, labels: dict[str, str]) -> Panel:
    table = view.tables["calibration"]

    def draw(axes: Axes) -> None:
        for (column, label), (colour, pattern) in zip(labels.items(), LINES, strict=False):
            if table[column].notna().any():
                axes.plot(table["lambda"], table[column] * 100, color=colour, linestyle=pattern, label=label)
        axes.axvline(view.tables["summary"]["lambda"].iloc[0], color=INK, linewidth=1, label="λ used")
        axes.axhline(0, color=GREY, linewidth=1)
        log_axis(axes, "x", (1, 1.5, 2, 3, 4, 5, 7))
        low, high = axes.get_ylim()
        axes.set(xlim=(0.4, 4), ylim=(max(low, -100), min(high, 100)))

    return Panel(title, COLUMNS["lambda"].heading(), "Mean relative error (%)", draw)


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "Storms",
    "How long storms stay above a shutdown height, and the energy that passes meanwhile.",
    ("persistence", "summary", "catalogue"),
)
