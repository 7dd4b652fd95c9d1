"""Panels for `storms`, `calc eps` and `extremes`."""

import pandas as pd
from matplotlib.axes import Axes

from wavecf.output.columns import COLUMNS
from wavecf.output.layout import View
from wavecf.output.plots.canvas import BLUE, GREY, INK, LINES, Panel, log_axis

_THRESHOLD = "Threshold Hs (m)"
_PERSISTENCE, _MISSED = "Persistence (h)", "Missed energy (MWh/m)"


def storms(view: View) -> list[Panel]:
    if "recorded" not in view.tables:
        return []
    largest = view.tables["catalogue"].sort_values("peak_hs_m", ascending=False, kind="stable").head(4)
    return [
        _by_threshold(view, "Time above the threshold, per storm", "persistence_h", _PERSISTENCE),
        _by_threshold(view, "Energy above the threshold, per storm", "missed_energy_mwh_per_m", _MISSED),
        *(_storm(view, rank, time) for rank, time in enumerate(largest["peak_time"])),
        _energies(view),
        _errors(
            view, "Error against λ", {"persistence_error": "Persistence (absolute)", "energy_error": "Storm energy"}
        ),
        _errors(view, "Error of single storms' missed energy", _at_shares("missed_energy_error")),
        _errors(view, "Error of single storms' downtime", _at_shares("downtime_error")),
    ]


def _at_shares(stem: str) -> dict[str, str]:
    return {f"{stem}_{share}": f"Above {share} % of the peak" for share in (50, 65, 80)}


def _for_each_lambda(axes: Axes, table: pd.DataFrame, x: str, y: str) -> None:
    for (lambda_, line), (colour, pattern) in zip(table.groupby("lambda", sort=False), LINES, strict=False):
        axes.plot(
            line[x], line[y], color=colour, linestyle=pattern, label=f"λ = {lambda_:g}" + " (used)" * (pattern == "-")
        )


def _storm(view: View, rank: int, time: pd.Timestamp) -> Panel:
    recorded, equivalent = (
        table[table["rank"] == rank] for table in (view.tables["recorded"], view.tables["equivalent"])
    )

    def draw(axes: Axes) -> None:
        axes.plot(recorded["hours"], recorded["hs_m"], ".-", color=INK, linewidth=0.9, markersize=3, label="Recorded")
        _for_each_lambda(axes, equivalent, "hours", "hs_m")
        axes.axhline(view.tables["summary"]["h_crit_m"].iloc[0], color=GREY, linewidth=1, label="h_crit")
        axes.set_ylim(0, 1.28 * recorded["hs_m"].max())
        axes.legend(ncols=3, loc="upper center")

    return Panel(f"Storm of {time:%Y-%m-%d} and its equivalents", "Time from the peak (h)", "Hs (m)", draw)


def _by_threshold(view: View, title: str, column: str, label: str) -> Panel:
    def draw(axes: Axes) -> None:
        observed = view.tables["observed"]
        axes.plot(observed["threshold_m"], observed[column], "o", color=INK, markersize=4, label="Observed", zorder=3)
        if "model" in view.tables:
            _for_each_lambda(axes, view.tables["model"], "threshold_m", column)
        axes.set_ylim(0, min(axes.get_ylim()[1] * 1.05, 2.2 * observed[column].max()))

    return Panel(title, _THRESHOLD, label, draw)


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


def calc_eps(view: View) -> list[Panel]:
    def panel(title: str, column: str, label: str) -> Panel:
        def draw(axes: Axes) -> None:
            axes.plot(view.tables["sweep"]["threshold_m"], view.tables["sweep"][column], color=BLUE)
            axes.plot(view.tables["persistence"]["threshold_m"], view.tables["persistence"][column], "o", color=BLUE)
            axes.set_ylim(bottom=0)

        return Panel(f"{title}, λ = {view.settings['lambda']:g}", _THRESHOLD, label, draw)

    return [
        panel("Persistence per storm", "model_persistence_h", _PERSISTENCE),
        panel("Missed energy per storm", "model_missed_energy_mwh_per_m", _MISSED),
    ]


def extremes(view: View) -> list[Panel]:
    lines, peaks, values = (view.tables[name] for name in ("lines", "peaks", "return_values"))
    if values["hs_m"].isna().all():
        return []

    def draw(axes: Axes) -> None:
        axes.plot(peaks["return_period_y"], peaks["hs_m"], "o", color=INK, markersize=3, label="Storm peaks")
        for (method, label), (colour, pattern) in zip(
            {"eps": "Storm model", "pareto": "Pareto"}.items(), LINES, strict=False
        ):
            own = values[values["method"] == method]
            if own["hs_m"].notna().any():
                axes.plot(lines["return_period_y"], lines[method], color=colour, linestyle=pattern, label=label)
            if "hs_m_low" in own and own["hs_m_low"].notna().any():
                band = f"Its {view.settings['confidence'] * 100:g} % interval"
                bounds = own["hs_m_low"], own["hs_m_high"]
                axes.fill_between(own["return_period_y"], *bounds, color=colour, alpha=0.18, linewidth=0, label=band)
        log_axis(axes, "x")
        axes.legend(loc="upper left")

    return [Panel("Return values", COLUMNS["return_period_y"].heading(), "Hs (m)", draw)]
