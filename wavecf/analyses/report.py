"""Every analysis of one station, for the report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from wavecf.analyses import compare
from wavecf.analyses.entry import Analysis
from wavecf.analyses.tables import Frames, Tables, Wanted
from wavecf.climate.climate import Climate
from wavecf.errors import DataError, Remarks, count
from wavecf.models.device import PowerMatrix
from wavecf.records.record import Record, Source
from wavecf.settings.sites import CompareSettings, ReportSettings


@dataclass(frozen=True)
class Section:
    tables: Tables | None
    settings: Mapping[str, Any]
    remarks: Remarks
    refusal: str | None = None
    """Why there are no tables."""


@dataclass(frozen=True)
class Site:
    station: str
    place: Mapping[str, str | float]
    description: str
    sources: tuple[Source, ...]
    sections: dict[str, Section]
    figures: pd.DataFrame
    """Its rows of `compare`."""
    caveats: list[str]


def report(
    climate: Climate,
    settings: ReportSettings,
    remarks: Remarks,
    *,
    analyses: Sequence[Analysis],
    matrix: PowerMatrix | None,
    reference: Record | None,
) -> Site:
    """`analyses` are those that have a section, in the report's order."""
    record, sections = climate.record, {}
    for analysis in analyses:
        own, said = analysis.settings.like(settings), Remarks()
        try:
            tables = analysis(climate, own, said, matrix=matrix, reference=reference, also=settings.shutdown)
            if analysis.name == "extremes" and tables["return_values"]["hs_m"].isna().all():
                storms = count(len(climate.storms(said, settings).storms), "storm")
                raise DataError(f"no return value can be given from the record's {storms}")
            sections[analysis.name] = Section(tables.computed(Wanted(curves=True)), own.used(), said)
        except DataError as error:
            sections[analysis.name] = Section(None, own.used(), said, str(error))

    if "simulated" in record.station.lower():
        remarks.warn("this station's data is simulated, and describes no real site")
    for name, section in sections.items():
        if name != "windows":  # the opening figures say nothing of access
            remarks.absorb(Remarks(warnings=section.remarks.warnings))
    description = f"The record runs {record.span()}"
    if info := sections["info"].tables:
        summary = info["record"].iloc[0]
        days = summary["observed_hours"] / 24
        description += f", with wave heights for {summary['coverage']:.0%} of that time ({days:,.0f} days)"
    try:
        opening = compare.site_figures(climate, settings, Remarks(), matrix)  # the sections have said what it would
    except DataError:
        opening = {}
    figures = compare.as_rows([opening], settings)
    return Site(
        record.station, record.place, description + ".", record.sources, sections, figures, list(remarks.warnings)
    )


def comparison(stations: Frames, settings: ReportSettings) -> Section:
    """The section that ranks several sites, from their rows of `compare`."""
    return Section(compare.combined(stations, CompareSettings.like(settings)), settings.used(), Remarks())
