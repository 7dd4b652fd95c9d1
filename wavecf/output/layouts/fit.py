"""How `fit` is shown."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.output.layouts import Layout
from wavecf.output.panels import GREY, INK, LINES, Panel
from wavecf.output.text_tables import TextTable, View
from wavecf.results.common import columns_of
from wavecf.results.resource import FIT_TABLES

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = columns_of(FIT_TABLES)
CAPACITY_NOTES = (
    "Capacity factor is as published: it counts power above the rating as harvested, which no generator does.",
    "The clipped one holds power at the rating. Use that one to size a machine.",
)
_PARAMETERS = ("shape", "scale", "cut_in", "rated")
_SHARES = (
    "relative_deviation",
    "relative_power_deviation",
    "relative_power_deviation_cut_in",
    "capacity_factor",
    "capacity_factor_clipped",
)
DEPENDABILITY = (*_PARAMETERS, *_SHARES)
_VARIABLES = {"hs": "wave height", "wind": "wind speed", "current": "current speed"}


def _text_tables(view: View) -> list[TextTable]:
    table = view.tables["fit"]
    title = f"Fit to {_VARIABLES[view.settings['variable']]}"
    names = ("distribution", *DEPENDABILITY, "ks", "aic")
    if view.group:
        return [view.across(title, table, [*view.group, *names], keys=2, notes=CAPACITY_NOTES)]
    if not view.report:
        return [view.down(title, table, names, notes=[*CAPACITY_NOTES, *_closer_fit(table)], headed=True)]
    parameters = ("distribution", *_PARAMETERS, "ks", "aic")
    return [
        view.down("As fitted and as measured", table, ("distribution", *_SHARES), notes=CAPACITY_NOTES, headed=True),
        view.down(title, table, parameters, notes=_closer_fit(table), headed=True).at("appendix"),
    ]


def _closer_fit(table: pd.DataFrame) -> list[str]:
    if table["ks"].count() < 2:
        return []
    by_ks, by_aic = (table["distribution"].iloc[table[score].argmin()] for score in ("ks", "aic"))
    if by_ks == by_aic:
        return [f"The closer fit is {by_ks} by KS distance and by AIC."]
    return [f"The closer fit is {by_ks} by KS distance, {by_aic} by AIC."]


def _panels(view: View) -> list[Panel]:
    if "histogram" not in view.tables:
        return []
    histogram, density, quantiles = (view.tables[name] for name in ("histogram", "density", "quantiles"))
    name = (_VARIABLES | {"hs": "Hs"})[view.settings["variable"]]
    label = f"{name} ({view.variable_unit})"
    families = list(zip(density.columns[1:], LINES, strict=False))

    def densities(axes: Axes) -> None:
        edges = np.append(histogram["from"], histogram["to"].iloc[-1])
        axes.stairs(histogram["density"], edges, fill=True, color="#d0d0d0", label="Measured")
        for family, (colour, pattern) in families:
            axes.plot(density["x"], density[family], color=colour, linestyle=pattern, label=family.capitalize())
        for column, pattern in (("cut_in", ":"), ("rated", "-.")):
            value = view.tables["rating"][column].iloc[0]
            words = f"Measured {COLUMNS[column].label.lower()}, {value:.2f} {view.variable_unit}"
            axes.axvline(value, color=INK, ymax=0.62, linestyle=pattern, linewidth=1, label=words)
        axes.set(xlim=(0, edges[-1]), ylim=(0, 1.25 * histogram["density"].max()))
        axes.legend(loc="upper right")

    def against(axes: Axes) -> None:
        axes.axline((0, 0), slope=1, color=GREY, linewidth=1, label="Perfect fit")
        for (family, (colour, _)), marker in zip(families, "os", strict=False):
            axes.plot(
                quantiles["measured"],
                quantiles[family],
                marker,
                markersize=3.5,
                color=colour,
                label=family.capitalize(),
            )

    per = "1/m" if view.variable_unit == "m" else "s/m"
    panels = [Panel("Distribution", label[0].upper() + label[1:], f"Probability density ({per})", densities)]
    if families:
        panels.append(Panel("Q–Q plot", f"Measured {label}", f"Fitted {label}", against).at("appendix"))
    return panels


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "Steadiness",
    "How much of its rating an ideal generator would deliver, with power going as Hs².",
)
