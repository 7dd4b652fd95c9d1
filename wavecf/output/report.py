"""The site report: one HTML file, made from the commands' own tables."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import resources
from typing import Any

import jinja2
import pandas as pd

from wavecf import __version__
from wavecf.analyses.report import Section, Site, comparison
from wavecf.analyses.tables import for_station, joined
from wavecf.output import layouts
from wavecf.output.canvas import svg
from wavecf.output.grids import Grid
from wavecf.output.layouts.compare import COLUMNS
from wavecf.output.text import printable
from wavecf.settings.options import as_typed
from wavecf.settings.sites import ReportSettings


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


@dataclass(frozen=True)
class SitePages:
    """A site's part of the report, ready for the template."""

    site: Site
    headlines: list[Headline]
    chapters: list[Chapter]


def site_pages(site: Site, settings: ReportSettings) -> SitePages:
    chapters = [_chapter(name, section, site.caveats) for name, section in site.sections.items()]
    return SitePages(replace(site, sections={}), _headlines(site.figures, settings.used()), chapters)


def render(
    sites: Sequence[SitePages],
    failures: Sequence[str],
    settings: ReportSettings,
    reading: Mapping[str, Any],
    command: str,
) -> str:
    figures = joined([for_station(pages.site.station, {"compare": pages.site.figures}) for pages in sites])
    used = settings.used() | dict(reading)
    environment = jinja2.Environment(
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    template = environment.from_string(resources.files(__package__).joinpath("report.html").read_text("utf-8"))
    return template.render(
        sites=sites,
        comparison=len(sites) > 1 and _chapter("compare", comparison(figures, settings), ()),
        failures=failures,
        settings={name: as_typed(value) for name, value in used.items() if value not in (None, ())},
        command=command,
        version=__version__,
    )


def _chapter(name: str, section: Section, said: Sequence[str]) -> Chapter:
    layout = layouts.of(name)
    remarks = [text for text in (*section.remarks.warnings, *section.remarks.notes) if text not in said]
    if section.tables is None:
        return Chapter(layout.title, layout.introduction, section.refusal, [], [], remarks)
    panels = layout.figures(section.tables, section.settings)
    figures = [(panel.title, "data:image/svg+xml;base64," + base64.b64encode(svg(panel)).decode()) for panel in panels]
    grids = [
        grid for grid in layout.arrange(section.tables, section.settings) if not grid.title.startswith("Time with")
    ]
    return Chapter(layout.title, layout.introduction, None, grids, figures, remarks)


def _headlines(figures: pd.DataFrame, settings: Mapping[str, Any]) -> list[Headline]:
    row = figures.iloc[0]

    def shown(name: str, of: str | None = None) -> str:
        return COLUMNS[of or name].show(row.get(name))

    span = "In the selected months of a year" if settings["months"] else "Over a year"
    height = f"{row['shutdown_m']:g} m"
    restart = f", restarting {settings['restart_hours']:g} h after" * bool(settings["restart_hours"])
    words = {
        "mean_kw_per_m": f"Mean wave power. {span}, {shown('annual_energy_mwh_per_m')} MWh pass each metre of crest.",
        "capacity_factor_clipped": "Capacity factor of an ideal generator that runs at its rating for "
        f"{(1 - settings['rated']) * 100:g} % of the time.",
        "relative_power_deviation": "Swing of the power about its mean. Lower is steadier.",
        "downtime_h_per_year": f"Time shut down above {height}{restart}. That misses {shown('missed_share')} % of "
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
