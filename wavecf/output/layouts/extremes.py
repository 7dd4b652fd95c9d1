"""How `extremes` is shown."""

from __future__ import annotations

from typing import TYPE_CHECKING

from wavecf.output.columns import COMMON, Column, metres
from wavecf.output.grids import Grid, View
from wavecf.output.layouts import Layout
from wavecf.output.layouts.storms import MODEL_PARAMETERS
from wavecf.output.panels import INK, LINES, Panel, log_axis

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = (
    COMMON
    | MODEL_PARAMETERS
    | {
        "hs_m": metres("Hs"),
        "pareto_shape": Column("Pareto shape ξ", "", 3),
        "pareto_scale_m": Column("Pareto scale", "m", 3),
        "pareto_threshold_m": metres("Pareto threshold"),
    }
)


def _grids(view: View) -> list[Grid]:
    table = view.tables["return_values"]
    eps, pareto = (view.across("", table[table["method"] == name], ["hs_m"]) for name in ("eps", "pareto"))
    periods = table["return_period_y"].drop_duplicates()
    rows = [
        [f"{period:g}", *ours, *theirs] for period, ours, theirs in zip(periods, eps.rows, pareto.rows, strict=True)
    ]
    headings = [COLUMNS["return_period_y"].heading(), "Storm model Hs (m)", "Pareto Hs (m)"]
    return [
        Grid("Return values", headings, rows, notes=eps.notes or pareto.notes),
        view.down("Fits", view.tables["summary"]),
    ]


def _panels(view: View) -> list[Panel]:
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


LAYOUT = Layout(
    COLUMNS, _grids, _panels, "Extreme seas", "The Hs passed once in so many years on average, by two methods."
)
