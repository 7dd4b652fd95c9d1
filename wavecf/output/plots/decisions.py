"""Panels for `yield`, `windows` and `compare`."""

import pandas as pd
from matplotlib.axes import Axes

from wavecf.output.columns import COLUMNS
from wavecf.output.layout import View
from wavecf.output.plots.canvas import BLUE, INK, LINES, Panel, month_axis
from wavecf.output.plots.climate import monthly
from wavecf.output.text import printable

MOST_BARS = 20


def device_yield(view: View) -> list[Panel]:
    shutdown = view.tables["shutdown"]

    def by_height(title: str, column: str) -> Panel:
        def draw(axes: Axes) -> None:
            axes.plot(shutdown["shutdown_m"], shutdown[column], "o-", color=BLUE, clip_on=False)
            if f"{column}_low" in shutdown:
                axes.vlines(shutdown["shutdown_m"], shutdown[f"{column}_low"], shutdown[f"{column}_high"], color=BLUE)
            axes.set_ylim(bottom=0)

        return Panel(title, COLUMNS["shutdown_m"].heading(), COLUMNS[column].heading(), draw)

    panels = [monthly("The device's power by month", view.tables["months"], "mean_power_kw")]
    if len(shutdown) > 1:
        panels += [
            by_height("Energy lost to shutdowns", "lost_energy_mwh_per_year"),
            by_height("Downtime", "downtime_h_per_year"),
        ]
    return panels


def windows(view: View) -> list[Panel]:
    table, settings = view.tables["windows"], view.settings

    def waits(axes: Axes) -> None:
        for name, (colour, pattern), marker in zip(
            ("median_wait_h", "mean_wait_h", "p90_wait_h"), LINES, "osd", strict=False
        ):
            line = {"color": colour, "linestyle": pattern, "marker": marker, "markersize": 4, "clip_on": False}
            axes.plot(table["month"], table[name], label=COLUMNS[name].label, **line)  # type: ignore[arg-type]
        month_axis(axes)
        axes.set_ylim(bottom=0)

    job = f"{settings['hours']:g} h under {settings['max_hs']:g} m"
    if settings["max_wind"]:
        job += f" and {settings['max_wind']:g} m/s"
    return [
        monthly(f"Starts for {job}", table, "possible_share", 100),
        Panel("Waiting for a window", "Month", "Wait (h)", waits),
    ]


def compare(view: View) -> list[Panel]:
    table = view.tables["compare"]
    sites = table.drop_duplicates("station")
    first = f", first {MOST_BARS}" * (len(sites) > MOST_BARS)
    sites = sites.head(MOST_BARS)
    titles = {
        "mean_kw_per_m": "Wave power",
        "capacity_factor_clipped": "Steadiness",
        "downtime_h_per_year": f"Time above {sites['shutdown_m'].iloc[0]:g} m",
        "hs_50y_m": "Extreme seas",
        "annual_energy_mwh": "The device's yield",
    }
    return [
        _bars(title + first, sites, name)
        for name, title in titles.items()
        if name in sites and sites[name].notna().any()
    ]


def _bars(title: str, sites: pd.DataFrame, name: str) -> Panel:
    def draw(axes: Axes) -> None:
        scale = 100 if COLUMNS[name].unit == "%" else 1
        place = list(range(len(sites)))
        axes.barh(place, sites[name] * scale, 0.65, color=BLUE)
        if f"{name}_low" in sites:
            axes.hlines(place, sites[f"{name}_low"] * scale, sites[f"{name}_high"] * scale, color=INK)
        for row in (row for row, absent in enumerate(sites[name].isna()) if absent):
            axes.text(0.01, row, "no figure", va="center", transform=axes.get_yaxis_transform())
        names = [printable(name if len(name) <= 20 else name[:19] + "…") for name in sites["station"]]
        axes.set_yticks(place, names, fontsize=9 if len(sites) <= 12 else 7)
        axes.set(xlim=(0, None), ylim=(len(sites) - 0.4, -0.6))
        axes.grid(visible=False, axis="y")
        if axes.figure.get_layout_engine() is None:
            axes.figure.subplots_adjust(left=0.05 + 0.016 * max(map(len, names)))

    return Panel(title, COLUMNS[name].heading(), "", draw)
