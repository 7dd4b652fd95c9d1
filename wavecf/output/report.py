"""The site report: one HTML file, made from the commands' own tables and figures."""

import base64
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from importlib import resources
from typing import NamedTuple

import jinja2
from markupsafe import Markup, escape

from wavecf import __version__
from wavecf.analyses.report import Section, SiteReport, comparison
from wavecf.output.headlines import Headline, headlines
from wavecf.output.layouts import layout_of
from wavecf.output.text import printable
from wavecf.output.text_tables import Placement, TextTable
from wavecf.remarks.call import NO_EFFECT
from wavecf.remarks.remark import Remark, Remarks
from wavecf.settings.options import as_typed
from wavecf.settings.sites import ReportSettings
from wavecf.wording import Audience, Message


class Drawing(NamedTuple):
    title: str
    placement: Placement
    svg: bytes


@dataclass(frozen=True)
class ChapterPart:
    """What one analysis has in one place of the report."""

    figures: list[tuple[str, str]] = field(default_factory=list)
    """Each is a description and a data address."""
    text_tables: list[TextTable] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.figures or self.text_tables or self.remarks)


@dataclass(frozen=True)
class Chapter:
    title: str
    introduction: str
    refusal: str | None
    parts: dict[Placement, ChapterPart]


@dataclass(frozen=True)
class SitePages:
    """A site's part of the report, ready for the template."""

    site: SiteReport
    headlines: list[Headline]
    caveats: list[str]
    chapters: list[Chapter]


def drawings(section: Section) -> list[Drawing]:
    from wavecf.output.canvas import svg  # only the process that draws needs matplotlib

    if section.tables is None:
        return []
    panels = layout_of(section.analysis).figures(section.tables, section.settings.used(), report=True)
    return [Drawing(panel.title, panel.placement, svg(panel)) for panel in panels]


def site_pages(site: SiteReport, settings: ReportSettings, draw: Callable[[Section], list[Drawing]]) -> SitePages:
    return SitePages(
        site=replace(site, sections=[]),
        headlines=headlines(site, settings),
        caveats=_for_the_reader(site.caveats),
        chapters=[_chapter(section, draw(section), site.caveats) for section in site.sections],
    )


def render(sites: Sequence[SitePages], *, failures: Sequence[Message], settings: ReportSettings, command: str) -> str:
    """The page. `failures` are those of the stations that were left out, and `command` makes the page again."""
    environment = jinja2.Environment(
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters["maths"] = _maths
    template = environment.from_string(resources.files(__package__).joinpath("report.html").read_text("utf-8"))
    ranking = None
    if len(sites) > 1:
        section = comparison([pages.site for pages in sites], settings)
        ranking = _chapter(section, drawings(section), Remarks())
    used = {name: value for name, value in settings.used().items() if name != "jobs" and value not in (None, ())}
    return template.render(
        sites=sites,
        comparison=ranking,
        failures=[failure.worded(Audience.READER) for failure in failures],
        settings={name: as_typed(value) for name, value in used.items()},
        command=command,
        version=__version__,
    )


def _chapter(section: Section, drawn: Sequence[Drawing], caveats: Remarks) -> Chapter:
    """Its warnings stand in its section, unless the opening's `caveats` have them, and its notes in the appendix."""
    layout = layout_of(section.analysis)
    parts: dict[Placement, ChapterPart] = {"lead": ChapterPart(), "section": ChapterPart(), "appendix": ChapterPart()}
    if section.tables is None:
        assert section.refusal is not None
        return Chapter(layout.title, layout.introduction, section.refusal.worded(Audience.READER), parts)
    settings = section.settings.used()
    for drawing in drawn:
        address = "data:image/svg+xml;base64," + base64.b64encode(drawing.svg).decode()
        parts[drawing.placement].figures.append((drawing.title, address))
    for text_table in layout.arrange(section.tables, settings, report=True):
        parts[text_table.placement].text_tables.append(text_table)
    warnings = _for_the_reader(remark for remark in section.remarks.warnings if remark not in caveats)
    parts["section" if parts["section"] else "appendix"].remarks.extend(warnings)
    parts["appendix"].remarks.extend(_for_the_reader(section.remarks.notes))
    return Chapter(layout.title, layout.introduction, None, parts)


def _for_the_reader(remarks: Iterable[Remark]) -> list[str]:
    """That an option had no effect concerns whoever ran the command, and not the reader."""
    return [remark.worded(Audience.READER) for remark in remarks if remark.kind != NO_EFFECT]


def _maths(text: str) -> Markup:
    """With the field's subscripts and exponents set as such."""
    marked = re.sub(r"\bh_(crit|l)\b", r"h<sub>\1</sub>", str(escape(printable(text))))
    return Markup(re.sub(r"\b(Hs|APD|DPD|Tm01)\^(\d\.\d+)", r"\1<sup>\2</sup>", marked))
