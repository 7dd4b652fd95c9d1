"""A panel of a figure, and the parts that several share. matplotlib is loaded only when one is drawn."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.models.calendar import MONTH_NAMES
from wavecf.output.cells import interval_of
from wavecf.output.text import printable
from wavecf.output.text_tables import Placement, View

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
BLUE, ORANGE, GREEN, RED, PINK, SKY = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9"
INK, GREY = "#222222", "#999999"
LINES = ((BLUE, "-"), (ORANGE, "--"), (GREEN, "-."), (PINK, ":"))
"""Lines differ in pattern too, for printing in grey."""


@dataclass(frozen=True)
class Panel:
    title: str
    x_label: str
    y_label: str
    draw: Callable[[Axes], object]
    polar: bool = False
    placement: Placement = "section"

    def at(self, placement: Placement) -> Panel:
        return replace(self, placement=placement)

    def onto(self, axes: Axes) -> None:
        axes.set(title=printable(self.title), xlabel=self.x_label, ylabel=self.y_label)
        if not self.polar:
            axes.locator_params(nbins=6)
        self.draw(axes)
        if axes.get_legend_handles_labels()[0] and not axes.get_legend():
            axes.legend()


def month_axis(axes: Axes) -> None:
    axes.set_xticks(range(1, 13), [name[0] for name in MONTH_NAMES])
    axes.set_xlim(0.4, 12.6)
    axes.grid(visible=False, axis="x")


def log_axis(axes: Axes, which: str, steps: tuple[float, ...] = (1.0,)) -> None:
    """Logarithmic, with plain numbers."""
    from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

    axes.set(**{f"{which}scale": "log"})
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_major_locator(LogLocator(subs=steps))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def line_with_band(axes: Axes, table: pd.DataFrame, x: str, y: str, label: str, view: View) -> None:
    axes.plot(table[x], table[y], color=BLUE, label=label)
    band(axes, table, x, y, view)


def band(axes: Axes, table: pd.DataFrame, x: str, y: str, view: View) -> None:
    """The interval of column `y`, if it has one."""
    interval = interval_of(table, y)
    if interval:
        label = f"Its {view.settings['confidence'] * 100:g} % interval"
        axes.fill_between(table[x], *interval, color=BLUE, alpha=0.18, linewidth=0, label=label)


def monthly(title: str, view: View, name: str, column: str) -> Panel:
    table, scale = view.tables[name], view.columns[column].scale

    def draw(axes: Axes) -> None:
        axes.bar(table["month"], table[column] * scale, color=BLUE)
        for month in table["month"][table[column].isna()]:
            axes.text(
                month, 0.03, "too few data", rotation=90, ha="center", color=RED, transform=axes.get_xaxis_transform()
            )
        month_axis(axes)
        axes.set_ylim(bottom=0)

    return Panel(title, "Month", view.columns[column].heading(), draw)


def heat_map(
    axes: Axes, x: np.ndarray, y: np.ndarray, values: pd.DataFrame, label: str, top: float | None = None
) -> None:
    """`x` and `y` are the cells' evenly spaced edges."""
    from matplotlib import colormaps
    from matplotlib.colors import ListedColormap

    blues = ListedColormap(colormaps["Blues"](np.linspace(0.12, 1, 64)))  # not from white, which means no data
    cells = np.ma.masked_invalid(values.to_numpy())
    extent = (x[0], x[-1], y[0], y[-1])
    image = axes.imshow(
        cells, blues, aspect="auto", interpolation="none", vmin=0, vmax=top, origin="lower", extent=extent
    )
    axes.grid(visible=False)
    axes.figure.colorbar(image, ax=axes, label=label).ax.locator_params(nbins=5)
