"""The site report: one HTML file, made from the commands' own tables."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import resources
from typing import Any

import jinja2
import pandas as pd

from wavecf import __version__
from wavecf.analyses.site import Section, Site
from wavecf.output.columns import COLUMNS
from wavecf.output.layout import Grid, View, arrange
from wavecf.output.plots.canvas import svg
from wavecf.output.plots.panels import PANELS
from wavecf.output.text import printable
from wavecf.settings.options import as_typed

_INTRODUCTIONS = {
    "info": ("The record", "What was measured, and when. Every figure is weighted by time, and gaps count as unknown."),
    "power": ("Wave power", "The power that passes each metre of wave crest, and how it varies."),
    "scatter": ("Sea states", "The heights and periods that take the time, and those that carry the energy."),
    "fit": ("Steadiness", "How much of its rating an ideal generator would deliver, with power going as Hs²."),
    "storms": ("Storms", "How long storms stay above a shutdown height, and the energy that passes meanwhile."),
    "extremes": ("Extreme seas", "The Hs passed once in so many years on average, by two methods."),
    "windows": ("Access", "How often a job at sea can start, and how long a crew waits."),
    "yield": ("Device yield", "What the machine with the given power matrix would deliver here."),
    "compare": ("Comparison", "The sites side by side, the most powerful first."),
}


@dataclass(frozen=True)
class Chapter:
    title: str
    introduction: str
    refusal: str | None
    grids: Sequence[Grid]
    figures: Sequence[tuple[str, str]]
    """Each a description and a data address."""
    remarks: Sequence[str]


@dataclass(frozen=True)
class Headline:
    value: str
    unit: str
    interval: str
    words: str


def render(
    sites: Sequence[Site],
    comparison: Section | None,
    failures: Sequence[str],
    settings: Mapping[str, Any],
    command: str,
) -> str:
    environment = jinja2.Environment(
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    template = environment.from_string(resources.files(__package__).joinpath("report.html").read_text("utf-8"))
    return template.render(
        sites=[
            {
                "site": site,
                "headlines": _headlines(site.deciding, settings),
                "chapters": [_chapter(name, section, site.caveats) for name, section in site.sections.items()],
            }
            for site in sites
        ],
        comparison=comparison and _chapter("compare", comparison, ()),
        failures=failures,
        settings={name: as_typed(value) for name, value in settings.items() if value not in (None, ())},
        command=command,
        version=__version__,
    )


def _chapter(name: str, section: Section, said: Sequence[str]) -> Chapter:
    title, introduction = _INTRODUCTIONS[name]
    remarks = [text for text in (*section.remarks.warnings, *section.remarks.notes) if text not in said]
    if section.findings is None:
        return Chapter(title, introduction, section.refusal, [], [], remarks)
    tables = section.findings.tables
    panels = PANELS[name](View(tables | section.findings.curves(), section.settings))
    figures = [(panel.title, "data:image/svg+xml;base64," + base64.b64encode(svg(panel)).decode()) for panel in panels]
    grids = [grid for grid in arrange(name, View(tables, section.settings)) if not grid.title.startswith("Time with")]
    return Chapter(title, introduction, None, grids, figures, remarks)


def _headlines(deciding: pd.DataFrame, settings: Mapping[str, Any]) -> list[Headline]:
    row = deciding.iloc[0]

    def shown(name: str, of: str | None = None) -> str:
        return COLUMNS[of or name].show(row.get(name))

    height = f"{row['shutdown_m']:g} m"
    words = {
        "mean_kw_per_m": f"Mean wave power. Over a year, {shown('annual_energy_mwh_per_m')} MWh pass each metre of "
        "crest.",
        "capacity_factor_clipped": "Capacity factor of an ideal generator that runs at its rating for "
        f"{(1 - settings['rated']) * 100:g} % of the time.",
        "relative_power_deviation": "Swing of the power about its mean. Lower is steadier.",
        "downtime_h_per_year": f"Time with Hs above {height}. Shutting down then misses {shown('missed_share')} % of "
        "the sea's energy.",
        "hs_50y_m": "Hs passed once in 50 years, by the storm model. The Pareto fit gives "
        f"{shown('hs_50y_pareto_m')} m; the highest recorded is {shown('max_hs_m')} m.",
        "net_energy_mwh": f"The device's yield, shutting down above {height}.",
    }
    headlines = []
    for name, sentence in words.items():
        if name not in row:
            continue
        if pd.isna(row[name]):
            headlines.append(
                Headline("No figure", "", "", f"{COLUMNS[name].label}: the record cannot support it; see below.")
            )
            continue
        interval = ""
        if not pd.isna(row.get(f"{name}_low")):
            low, high = (shown(f"{name}_{end}", name) for end in ("low", "high"))
            interval = f"{settings['confidence'] * 100:g} % interval: {low} to {high}"
        headlines.append(Headline(shown(name), COLUMNS[name].unit, interval, sentence))
    return headlines
