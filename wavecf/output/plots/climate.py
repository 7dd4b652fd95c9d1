"""Panels for `info`, `fit`, `calc gamma|weibull`, `power` and `scatter`."""

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator

from wavecf.output.columns import COLUMNS
from wavecf.output.layout import View, scatter_matrix
from wavecf.output.plots.canvas import BLUE, GREY, INK, LINES, RED, SKY, Panel, log_axis, month_axis


def info(view: View) -> list[Panel]:
    series, coverage = view.tables["series"], view.tables["coverage"]
    mean = view.tables["record"]["mean_hs_m"].iloc[0]

    def heights(axes: Axes) -> None:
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

    def months(axes: Axes) -> None:
        matrix = coverage.pivot_table(index="year", columns="month", values="coverage").reindex(columns=range(1, 13))
        edges = np.append(matrix.index, matrix.index[-1] + 1) - 0.5
        _heat(axes, np.arange(13) + 0.5, edges, matrix.where(matrix > 0) * 100, COLUMNS["coverage"].heading(), top=100)
        month_axis(axes)
        axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.ticklabel_format(axis="y", useOffset=False)
        axes.invert_yaxis()

    panels = [Panel("Time with wave heights (blank: none)", "Month", "Year", months)]
    return [Panel("Significant wave height", "Time (UTC)", "Hs (m)", heights), *panels] if len(series) else panels


def fit(view: View) -> list[Panel]:
    if "histogram" not in view.tables:
        return []
    histogram, density, quantiles = (view.tables[name] for name in ("histogram", "density", "quantiles"))
    name = {"hs": "Hs", "wind": "wind speed", "current": "current speed"}[view.settings["variable"]]
    label = f"{name} ({view.own_unit})"
    laws = list(zip(density.columns[1:], LINES, strict=False))

    def densities(axes: Axes) -> None:
        edges = np.append(histogram["from"], histogram["to"].iloc[-1])
        axes.stairs(histogram["density"], edges, fill=True, color="#d0d0d0", label="Measured")
        for law, (colour, pattern) in laws:
            axes.plot(density["x"], density[law], color=colour, linestyle=pattern, label=law.capitalize())
        for column, pattern in (("cut_in", ":"), ("rated", "-.")):
            value = view.tables["rating"][column].iloc[0]
            words = f"Measured {COLUMNS[column].label.lower()}, {value:.2f} {view.own_unit}"
            axes.axvline(value, color=INK, ymax=0.62, linestyle=pattern, linewidth=1, label=words)
        axes.set(xlim=(0, edges[-1]), ylim=(0, 1.25 * histogram["density"].max()))
        axes.legend(loc="upper right")

    def against(axes: Axes) -> None:
        axes.axline((0, 0), slope=1, color=GREY, linewidth=1, label="Perfect fit")
        for (law, (colour, _)), marker in zip(laws, "os", strict=False):
            axes.plot(
                quantiles["measured"], quantiles[law], marker, markersize=3.5, color=colour, label=law.capitalize()
            )

    per = "1/m" if view.own_unit == "m" else "s/m"
    panels = [Panel("Distribution", label[0].upper() + label[1:], f"Probability density ({per})", densities)]
    return panels + [Panel("Q–Q plot", f"Measured {label}", f"Fitted {label}", against)] * bool(laws)


def law(view: View) -> list[Panel]:
    sweep, asked = view.tables["sweep"], next(iter(view.tables.values()))

    def panel(title: str, names: list[str]) -> Panel:
        def draw(axes: Axes) -> None:
            for name, (colour, pattern) in zip(names, LINES, strict=False):
                axes.plot(sweep["shape"], sweep[name] * 100, color=colour, linestyle=pattern, label=COLUMNS[name].label)
                axes.plot(asked["shape"], asked[name] * 100, "o", color=colour, markersize=4)
            axes.set_ylim(bottom=0)

        shape = f"{asked['distribution'].iloc[0].capitalize()} shape"
        return Panel(f"{title}, power of order {view.settings['order']:g}", shape, f"{title} (%)", draw)

    return [
        panel("Deviation", ["relative_deviation", "relative_power_deviation", "relative_power_deviation_cut_in"]),
        panel("Capacity factor", ["capacity_factor", "capacity_factor_clipped"]),
    ]


def power(view: View) -> list[Panel]:
    months, duration, estimates = (view.tables[name] for name in ("months", "duration", "estimates"))
    mean = months.columns[1]
    unit = COLUMNS[mean].unit

    def exceeded(axes: Axes) -> None:
        shown = duration[duration["power"] > duration["power"].max() / 2000]
        axes.plot(shown["time_share"] * 100, shown["power"], color=BLUE)
        log_axis(axes, "y", (1, 3))
        axes.set_xlim(0, 100)

    def methods(axes: Axes) -> None:
        others = estimates[estimates["method"] != "measured"]
        place = np.arange(len(others))
        axes.bar(place - 0.2, others["mean_error"] * 100, 0.4, color=BLUE, label="Mean")
        axes.bar(place + 0.2, others["std_error"] * 100, 0.4, color=LINES[1][0], hatch="//", label="Standard deviation")
        axes.axhline(0, color=INK, linewidth=0.8)
        low, high = axes.get_ylim()
        axes.set_ylim(low, high + 0.2 * (high - low))
        axes.legend(ncols=2, loc="upper center")
        axes.set_xticks(place, [name.replace("_", "\n") for name in others["method"]], fontsize=9)
        axes.grid(visible=False, axis="x")

    panels = [
        monthly("Mean power by month", months, mean),
        Panel("Duration curve", "Share of time exceeded (%)", f"Power ({unit})", exceeded),
    ]
    return panels + [Panel("Each method against the measured", "", "Error (%)", methods)] * (not view.group)


def monthly(title: str, table: pd.DataFrame, column: str, scale: float = 1) -> Panel:
    def draw(axes: Axes) -> None:
        axes.bar(table["month"], table[column] * scale, color=BLUE)
        for month in table["month"][table[column].isna()]:
            axes.text(
                month, 0.03, "too few data", rotation=90, ha="center", color=RED, transform=axes.get_xaxis_transform()
            )
        month_axis(axes)
        axes.set_ylim(bottom=0)

    return Panel(title, "Month", COLUMNS[column].heading(), draw)


def scatter(view: View) -> list[Panel]:
    def panel(title: str, column: str) -> Panel:
        def draw(axes: Axes) -> None:
            matrix = scatter_matrix(view.tables["scatter"], column, view.settings)
            periods = np.append(matrix.columns, matrix.columns[-1] + view.settings["te_bin"])
            heights = np.append(matrix.index, matrix.index[-1] + view.settings["hs_bin"])
            _heat(axes, periods, heights, matrix, COLUMNS[column].heading())
            axes.xaxis.set_major_locator(MaxNLocator(integer=True))

        return Panel(title, "Energy period Te (s)", "Hs (m)", draw)

    return [panel("Where the time is", "hours_per_year"), panel("Where the energy is", "energy_mwh_per_m_per_year")]


def _heat(axes: Axes, x: np.ndarray, y: np.ndarray, values: pd.DataFrame, label: str, top: float | None = None) -> None:
    blues = ListedColormap(colormaps["Blues"](np.linspace(0.12, 1, 64)))  # not from white, which means no data
    cells = np.ma.masked_invalid(values.to_numpy())
    mesh = axes.pcolormesh(x, y, cells, cmap=blues, vmin=0, vmax=top, edgecolors="face", linewidth=0.3)
    axes.grid(visible=False)
    axes.figure.colorbar(mesh, ax=axes, label=label)
