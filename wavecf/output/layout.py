"""Arranges a command's tables for people, as grids of text. The terminal and the report show the same grids."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from wavecf.models.calendar import MONTH_NAMES
from wavecf.output.columns import COLUMNS, EMPTY, cells, is_bound

SHADES = " ░▒▓█"
_GROUPS = ("month", "season", "year")
_MOST_FLAGS = 20


@dataclass(frozen=True)
class Grid:
    title: str
    headings: list[str]
    rows: list[list[str]]
    keys: int = 1
    """How many leading columns name the row; they are repeated if the grid has to be split."""
    notes: list[str] = field(default_factory=list)
    shades: list[list[int]] | None = None
    """For each cell, an index into `SHADES`."""


@dataclass(frozen=True)
class View:
    """One station's tables, and the settings that made them."""

    tables: Mapping[str, pd.DataFrame]
    settings: Mapping[str, Any]

    @property
    def own_unit(self) -> str:
        return {"hs": "m", None: ""}.get(self.settings.get("variable"), "m/s")

    @property
    def group(self) -> list[str]:
        return [self.settings["by"]] if self.settings.get("by") else []

    def across(self, title: str, table: pd.DataFrame, names: Sequence[str] = (), keys: int = 1, *notes: str) -> Grid:
        """A row for each row."""
        names = [name for name in names or table.columns if name in table and not is_bound(name)]
        columns = [_month_names(table) if name == "month" else cells(table, name) for name in names]
        headings = [COLUMNS[name].heading(self.own_unit) for name in names]
        grid = Grid(title, headings, [list(row) for row in zip(*columns, strict=True)], keys, list(notes))
        if any(
            " [" in cell
            for name, column in zip(names, columns, strict=True)
            if f"{name}_low" in table
            for cell in column
        ):
            grid.notes.append(
                f"In brackets: {self.settings['confidence'] * 100:g} % intervals from resampling whole years."
            )
        return grid

    def down(
        self, title: str, table: pd.DataFrame, names: Sequence[str] = (), *notes: str, headed: bool = False
    ) -> Grid:
        """A row for each column. If `headed`, the first column's values are the headings."""
        grid = self.across(title, table, names, 1, *notes)
        rows = [list(row) for row in zip(grid.headings, *grid.rows, strict=True)]
        return replace(grid, headings=["", *rows[0][1:]] if headed else [], rows=rows[headed:])


def arrange(command: str, view: View, only: str | None = None) -> list[Grid]:
    """The usual view of a command, or the whole of the one table asked for."""
    if only is None and command in _LAYOUTS:
        return _LAYOUTS[command](view)
    name = only or next(iter(view.tables))
    table = view.tables[name]
    title = name.replace("_", " ").capitalize()
    keys = 1 + sum(column in _GROUPS for column in table.columns[:1])
    return [view.down(title, table) if len(table) == 1 else view.across(title, table, (), keys)]


def _month_names(table: pd.DataFrame) -> list[str]:
    return [MONTH_NAMES[int(month) - 1] for month in table["month"]]


_CAPACITY_NOTES = (
    "Capacity factor is as published: it counts power above the rating as harvested, which no generator does.",
    "The clipped one holds power at the rating. Use that one to size a machine.",
)
_DEPENDABILITY = (
    *("shape", "scale", "cut_in", "rated", "relative_deviation", "relative_power_deviation"),
    *("relative_power_deviation_cut_in", "capacity_factor", "capacity_factor_clipped"),
)


def _info(view: View) -> list[Grid]:
    coverage, flags = view.tables["coverage"], view.tables["flags"]
    by_month = coverage.pivot_table(index="year", columns="month", values="coverage").reindex(columns=range(1, 13))
    rows = [
        [
            str(year),
            *("" if pd.isna(share) else EMPTY if share == 0 else f"{max(share * 100, 1):.0f}" for share in shares),
        ]
        for year, shares in zip(by_month.index, by_month.to_numpy(), strict=True)
    ]
    grids = [
        view.down("Record", view.tables["record"]),
        Grid("Time with wave heights (%)", ["Year", *MONTH_NAMES], rows),
    ]
    if not len(flags):
        return [*grids, Grid("Flags: none", [], [])]
    more = [f"And {len(flags) - _MOST_FLAGS} more; --table flags lists them all."] * (len(flags) > _MOST_FLAGS)
    return [
        *grids,
        view.across("Flags", flags.head(_MOST_FLAGS), ("start", "variable", "flag", "samples", "value"), 1, *more),
    ]


def _fit(view: View) -> list[Grid]:
    table = view.tables["fit"]
    title = (
        "Fit to " + {"hs": "wave height", "wind": "wind speed", "current": "current speed"}[view.settings["variable"]]
    )
    names = ("distribution", *_DEPENDABILITY, "ks", "aic")
    if view.group:
        return [view.across(title, table, [*view.group, *names], 2, *_CAPACITY_NOTES)]
    best = []
    if table["ks"].count() > 1:
        by_ks, by_aic = (table["distribution"].iloc[table[score].argmin()] for score in ("ks", "aic"))
        best = [
            f"The closer fit is {by_ks} by KS distance" + (" and by AIC." if by_ks == by_aic else f", {by_aic} by AIC.")
        ]
    return [view.down(title, table, names, *_CAPACITY_NOTES, *best, headed=True)]


def _law(view: View) -> list[Grid]:
    ((family, table),) = view.tables.items()
    arranged = view.down if len(table) <= 4 else lambda title, t, names, *notes: view.across(title, t, names, 1, *notes)
    return [arranged(family.capitalize(), table, _DEPENDABILITY, *_CAPACITY_NOTES)]


def _storms(view: View) -> list[Grid]:
    summary, persistence, catalogue = (view.tables[name] for name in ("summary", "persistence", "catalogue"))
    hidden = ["base_exponent"] * (view.settings["base_model"] == "mean")
    grids = [view.down("Storms", summary.drop(columns=hidden))]
    if len(persistence):
        few = persistence["few_storms"]
        persistence = persistence.assign(storms=persistence["storms"].astype(str) + few.map({True: "*", False: " "}))
        notes = ["Persistence is the time that a storm spends above the height; missed is the energy in that time."]
        notes += ["* Under ten storms: the observed figures are rough."] * bool(few.any())

        def both(figure: str) -> list[str]:
            return [f"observed_{figure}", f"model_{figure}"]

        each = ["threshold_m", "storms", *both("persistence_h"), *both("missed_energy_mwh_per_m"), "return_period_y"]
        yearly = [*both("downtime_h_per_year"), *both("missed_energy_mwh_per_m_per_year"), *both("missed_share")]
        grids += [
            view.across("Per storm", persistence, each, 1, *notes),
            view.across(
                "Per year", persistence, ["threshold_m", *yearly], 1, "The share is of all the energy in the sea."
            ),
        ]
    if len(catalogue):
        largest = catalogue.sort_values("peak_hs_m", ascending=False, kind="stable").head(10)
        names = ["peak_time", "peak_hs_m", "duration_h", "expected_hmax_m", "base_h", "energy_mwh_per_m", "incomplete"]
        grids.append(view.across("Largest storms", largest, names + ["flagged"] * bool(largest["flagged"].any())))
    return grids


def _power(view: View) -> list[Grid]:
    summary, estimates, terms = (view.tables[name] for name in ("summary", "estimates", "terms"))
    variability = view.down("Variability", view.tables["variability"])
    if view.group:
        measured = estimates[estimates["method"] == "measured"].drop(columns=["method", "mean_error", "std_error"])
        table = measured.merge(summary.drop(columns=summary.filter(like="annual_mean").columns), on=view.group)
        notes = "As measured; --table estimates has every method. Energy is what falls to that part of a year."
        return [view.across("Power", table.drop(columns="months_covered"), (), 1, notes), variability]
    weighting = "The annual figures weight the months by the calendar; those below weight them by the time observed."
    if summary["months_covered"].iloc[0] < 12:
        weighting = "Some months are absent: these figures cover only the others, as if they lasted all year."
    unit = "W/m²" if "mean_w_per_m2" in estimates else "kW/m"
    meaning = f"Values are in {unit}. A plain letter is a mean, a primed one the departure from it."
    return [
        view.down("Power", summary, (), weighting),
        view.across("By method", estimates),
        view.across(
            "Terms of the mean", terms[terms["moment"] == "mean"], ("term", "order", "value", "share"), 1, meaning
        ),
        variability,
    ]


def _extremes(view: View) -> list[Grid]:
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


def _scatter(view: View) -> list[Grid]:
    table = view.tables["scatter"]
    calm = table[table["te_from_s"].isna()]["hours_per_year"].sum()
    notes = ["Rows are Hs (m) and columns Te (s), by each bin's lower edge. 0 is a little; blank is none."]
    grids = []
    for title, values, decimals in (
        ("Hours a year", "hours_per_year", 0),
        ("Share of the energy (%)", "energy_share", 1),
    ):
        matrix = scatter_matrix(table, values, view.settings).iloc[::-1] * (100 if decimals else 1)
        top = matrix.max().max() or 1
        rows, shades = [], []
        for height, row in zip(matrix.index, matrix.to_numpy(), strict=True):
            rows.append(
                [
                    f"{height:g}",
                    *("" if pd.isna(v) else f"{v:.{decimals}f}" if round(v, decimals) else "0" for v in row),
                ]
            )
            shades.append(
                [0, *(0 if pd.isna(v) else sum(v / top > step for step in (0.03, 0.15, 0.4, 0.7)) for v in row)]
            )
        grids.append(Grid(title, ["Hs", *(f"{period:g}" for period in matrix.columns)], rows, 1, list(notes), shades))
    if calm:
        grids[0].notes.append(f"Calms, which have no period, take another {calm:,.0f} hours.")
    return grids


def scatter_matrix(table: pd.DataFrame, values: str, settings: Mapping[str, Any]) -> pd.DataFrame:
    """The long table with Hs down and Te across, with no bin left out between the first and the last."""
    matrix = table.pivot_table(index="hs_from_m", columns="te_from_s", values=values)

    def every(edges: pd.Index, step: float) -> list[float]:
        return [round(n * step, 9) for n in range(round(edges[0] / step), round(edges[-1] / step) + 1)][:400]

    return matrix.reindex(
        index=every(matrix.index, settings["hs_bin"]), columns=every(matrix.columns, settings["te_bin"])
    )


def _yield(view: View) -> list[Grid]:
    note = "With no shutdowns. The yield weights the months by the calendar, the mean power by the time observed."
    grids = [view.down("Yield", view.tables["yield"], (), note)]
    if len(shutdown := view.tables["shutdown"]):
        wait = view.settings["restart_hours"]
        rule = f"The machine restarts after {wait:g} h at or below the height. Energy is electrical."
        grids.append(view.across("Shutting down in storms", shutdown, (), 1, rule))
    return grids


def _windows(view: View) -> list[Grid]:
    note = "Starts are hourly, and count only if the whole job was observed. A wait is cut off when it meets a gap."
    grid = view.across("Weather windows", view.tables["windows"], (), 1, note)
    grid.rows.append(["All", *view.across("", view.tables["overall"]).rows[0]])
    return [grid]


def _compare(view: View) -> list[Grid]:
    table = view.tables["compare"]
    sites = table.drop_duplicates("station")
    resource = ["observed_years", "months_covered", "mean_hs_m", "mean_kw_per_m", "annual_energy_mwh_per_m"]
    steadiness = ["capacity_factor", "capacity_factor_clipped", "relative_power_deviation"]
    severity = ["storms_per_year", "hs_50y_m", "hs_50y_pareto_m", "max_hs_m"]
    grids = [
        view.across("Resource", sites, ["station", *resource]),
        view.across("Steadiness, as measured", sites, ["station", *steadiness], 1, *_CAPACITY_NOTES),
        view.across("Storms", sites, ["station", *severity]),
        view.across(
            "Shutting down",
            table,
            ["station", "shutdown_m", "downtime_h_per_year", "missed_share", "net_energy_mwh"],
            2,
        ),
    ]
    if "mean_power_kw" in table:
        grids.insert(
            3, view.across("Device", sites, ["station", "mean_power_kw", "annual_energy_mwh", "device_capacity_factor"])
        )
    return grids


def _stations(view: View) -> list[Grid]:
    table = view.tables["stations"].dropna(axis="columns", how="all")
    return [view.across("Stations", table)] if len(table) else []


_LAYOUTS: dict[str, Callable[[View], list[Grid]]] = {
    "info": _info,
    "fit": _fit,
    "calc gamma": _law,
    "calc weibull": _law,
    "storms": _storms,
    "power": _power,
    "extremes": _extremes,
    "scatter": _scatter,
    "yield": _yield,
    "windows": _windows,
    "compare": _compare,
    "stations": _stations,
}
