"""How `fit` is shown."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.output.layouts import Layout
from wavecf.output.panels import GREY, INK, LINES, Panel
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.resource import AT_OVERALL_RATING, FIT_TABLES, shifted_name
from wavecf.wording import count

if TYPE_CHECKING:
    from matplotlib.axes import Axes


COLUMNS = columns_of(FIT_TABLES)
_CLIPPED_NOTE = (
    "Size a machine by the clipped capacity factor. The other is as published, and counts the power above the "
    "rating as harvested, which no generator does."
)
_GROUP_NOTE = (
    "Compare the {by}s by the first column, which is the clipped capacity factor of one generator for the whole "
    "record. In the other two, each {by} has a generator rated for itself, so they show how steady it is and not how "
    "strong. The last is as published, and counts the power above the rating as harvested."
)
_AT_OWN_RATING = {
    "capacity_factor_clipped": replace(COLUMNS["capacity_factor_clipped"], label="At its own rating, clipped"),
    "capacity_factor": replace(COLUMNS["capacity_factor"], label="At its own rating, unclipped"),
}
_SHIFTED_NOTE = "The published gamma and weibull start at zero. A sea seldom does, so the shifted ones have a location."
PARAMETERS = ("shape", "scale", "location", "cut_in", "rated")
_FACTORS = ("capacity_factor_clipped", "capacity_factor")
_DEVIATIONS = ("relative_power_deviation", "relative_power_deviation_cut_in", "relative_deviation")
SHARES = (*_FACTORS, *_DEVIATIONS)
_VARIABLES = {"hs": "wave height", "wind": "wind speed", "current": "current speed"}


def capacity_notes(view: View) -> list[str]:
    """What stands under the ideal generator's capacity factors."""
    notes = [_GROUP_NOTE.format(by=view.settings["by"]) if view.group else _CLIPPED_NOTE]
    if view.settings["cut_in"]:
        notes.append(
            f"The generator is idle below its cut-in, for the calmest {100 * view.settings['cut_in']:g} % of the time. "
            "That lowers every capacity factor but the published gamma's unclipped one."
        )
    return notes


def _text_tables(view: View) -> list[TextTable]:
    table = _together(view)
    keys = [*view.group, "distribution"]
    title = "As measured and as fitted" if view.report else f"Fit to {_VARIABLES[view.settings['variable']]}"
    of_fits = [*_closest(view, table), _SHIFTED_NOTE]
    if not view.group:
        return [
            view.across(title, table, [*keys, *SHARES], notes=[*of_fits, *capacity_notes(view)]),
            view.across("Parameters", table, [*keys, *PARAMETERS, "ks", "aic"]).at("appendix"),
        ]
    across = partial(replace(view, columns=COLUMNS | _AT_OWN_RATING).across, table=table, keys=len(keys))
    return [
        across(title, names=[*keys, AT_OVERALL_RATING.name, *_FACTORS], notes=capacity_notes(view)),
        across("Deviations", names=[*keys, *_DEVIATIONS], notes=of_fits),
        across("Parameters", names=[*keys, *PARAMETERS, "ks"]),  # with the AIC too, it does not fit 80 columns
    ]


def _together(view: View) -> pd.DataFrame:
    """For each group the measured row, then the shifted fits, and then the published ones."""
    published, shifted = view.tables["fit"], view.tables["shifted"]
    is_measured = published["distribution"] == "measured"
    shifted = shifted.assign(distribution=shifted["distribution"].map(shifted_name))
    table = pd.concat([published[is_measured], shifted, published[~is_measured]], ignore_index=True)
    if not view.group:
        return table
    place_of_group, _ = pd.factorize(table[view.settings["by"]])
    return table.iloc[np.argsort(place_of_group, kind="stable")]


def _closest(view: View, table: pd.DataFrame) -> list[str]:
    fitted = table.dropna(subset="ks").sort_values("ks", kind="stable")
    if len(fitted) < 2:
        return []
    if not view.group:
        return [f"The closest fit, by KS distance, is the {fitted['distribution'].iloc[0]}."]
    wins = fitted.drop_duplicates(view.group)["distribution"].value_counts()
    groups = count(int(wins.sum()), view.settings["by"])
    return [f"The closest fit, by KS distance, is the {wins.index[0]} in {wins.iloc[0]} of {groups}."]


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
            axes.plot(density["x"], density[family], color=colour, linestyle=pattern, label=_in_a_legend(family))
        for column, pattern in (("cut_in", ":"), ("rated", "-.")):
            value = view.tables["rating"][column].iloc[0]
            words = f"Measured {COLUMNS[column].label.lower()}, {value:.2f} {view.variable_unit}"
            axes.axvline(value, color=INK, ymax=0.62, linestyle=pattern, linewidth=1, label=words)
        axes.set(xlim=(0, edges[-1]), ylim=(0, 1.25 * histogram["density"].max()))
        axes.legend(loc="upper right")

    def against(axes: Axes) -> None:
        axes.axline((0, 0), slope=1, color=GREY, linewidth=1, label="Perfect fit")
        for (family, (colour, _)), marker in zip(families, "os^v", strict=False):
            axes.plot(
                quantiles["measured"],
                quantiles[family],
                marker,
                markersize=3,
                color=colour,
                label=_in_a_legend(family),
            )

    per = "1/m" if view.variable_unit == "m" else "s/m"
    panels = [Panel("Distribution", label[0].upper() + label[1:], f"Probability density ({per})", densities)]
    if families:
        panels.append(Panel("Q–Q plot", f"Measured {label}", f"Fitted {label}", against).at("appendix"))
    return panels


def _in_a_legend(name: str) -> str:
    return name.capitalize().replace("weibull", "Weibull")


LAYOUT = Layout(
    COLUMNS,
    _text_tables,
    _panels,
    "Steadiness",
    "How much of its rating an ideal generator would deliver, with power going as Hs².",
)
