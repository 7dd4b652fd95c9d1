"""Every analysis of one station, for the report."""

import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import pandas as pd

from wavecf.analyses import compare
from wavecf.analyses.entries import ANALYSES, COMPARE, EXTEND, INFO
from wavecf.analyses.entry import Analysis, ReportSection
from wavecf.analyses.extend import extension
from wavecf.analyses.tables import StationTables, Tables, Wanted, all_stations
from wavecf.climate.climate import Climate
from wavecf.constants import YEAR_DAYS
from wavecf.errors import DataError
from wavecf.models.device import PowerMatrix
from wavecf.models.geography import hemispheres
from wavecf.records.record import Place, Record, Source
from wavecf.remarks.call import NO_FIGURES
from wavecf.remarks.record import SECTION_OF_MEASUREMENT, SIMULATED
from wavecf.remarks.remark import Remarks
from wavecf.remarks.subjects import Subject
from wavecf.settings.extension import ExtendSettings
from wavecf.settings.selection import AnalysisSettings, Selection
from wavecf.settings.sites import CompareSettings, ReportSettings, SiteSettings
from wavecf.wording import Message


@dataclass(frozen=True)
class Section:
    """One analysis in the report, with the settings that it was run with."""

    analysis: Analysis
    settings: AnalysisSettings
    remarks: Remarks
    tables: Tables | None = None
    refusal: Message | None = None
    """Why there are no tables."""


@dataclass(frozen=True, kw_only=True)
class SiteReport:
    station: str
    place: Place
    description: str
    sources: tuple[Source, ...]
    sections: list[Section]
    figures: pd.DataFrame
    """The site's rows of `compare`, which the report opens with."""
    caveats: Remarks
    """The warnings that concern those figures."""
    measured_figures: pd.DataFrame | None = None
    """Those of the measurement alone, if `figures` are the long-term ones."""


def report(
    climate: Climate,
    settings: ReportSettings,
    remarks: Remarks,
    *,
    matrix: PowerMatrix | None,
    reference: Record | None,
    on_section: Callable[[Section], None] | None,
) -> SiteReport:
    """With a reference, the figures are those of the long-term series, wherever that has what they need."""
    measured = replace(climate, bootstraps_checks=False)
    record = measured.record
    extension_section, long_term = _long_term(measured, settings, reference, remarks)
    sections = []
    entries = sorted(((each.section, each) for each in ANALYSES if each.section), key=lambda pair: pair[0].place)
    for declared, analysis in entries:
        run = partial(_section, analysis, declared, report_settings=settings, inputs={"matrix": matrix})
        if analysis is EXTEND:
            sections.append(extension_section)
        elif long_term is None or declared.is_of_measurement:
            sections.append(run(measured))
        else:
            sections.append(_of_the_long_term(run, long_term, measured))
        if on_section:
            on_section(sections[-1])

    if record.simulated or (long_term and long_term.record.simulated):
        remarks.warn(SIMULATED)
    figures = _figures(long_term or measured, settings, remarks, matrix)
    caveats = Remarks(remark for remark in remarks.warnings if remark.concerns(Subject.WAVE_POWER))
    on_other_variables = [remark for remark in remarks.warnings if remark not in caveats]
    for section in sections:
        section.remarks.absorb(remark for remark in on_other_variables if remark.concerns(section.settings.subjects))
        remarks.absorb(section.remarks.warnings)
    description = _description(record, next(section.tables for section in sections if section.analysis is INFO))
    if long_term and extension_section.tables:
        description += f" {_agreement(extension_section.tables)}"
    return SiteReport(
        station=record.station,
        place=record.place,
        description=description,
        sources=record.sources + reference.sources if reference else record.sources,
        sections=sections,
        figures=figures,
        caveats=caveats,
        measured_figures=_figures(measured, settings, Remarks(), matrix) if long_term else None,
    )


def _long_term(
    measured: Climate, settings: ReportSettings, reference: Record | None, remarks: Remarks
) -> tuple[Section, Climate | None]:
    """The section on the extension, and the climate of its series if there is one."""
    assert EXTEND.section
    of_extension, its_remarks = ExtendSettings.sharing(settings, Selection, *EXTEND.section.topics), Remarks()
    try:
        extended = extension(measured, of_extension, its_remarks, reference)
        long_term = Climate.of(extended.record, settings.of_a_derived_series)
    except DataError as error:
        if reference:
            remarks.warn(NO_FIGURES, figures="long-term figures", cause=error)
        return Section(EXTEND, of_extension, its_remarks, refusal=error.message), None
    names = tuple(name for name in extended.tables if name != "series")
    tables = extended.tables.computed(Wanted(names=names, curves=True))
    return Section(EXTEND, of_extension, its_remarks, tables), replace(long_term, bootstraps_checks=False)


def _of_the_long_term(run: Callable[[Climate], Section], long_term: Climate, measured: Climate) -> Section:
    """The series has no directions and no wind, so a section that needs those is of the measurement, and says so."""
    section = run(long_term)
    if section.refusal is None:
        return section
    fallback = run(measured)
    if fallback.refusal is not None:
        return section
    fallback.remarks.warn(SECTION_OF_MEASUREMENT, section=fallback.analysis.command)
    return fallback


def _figures(climate: Climate, settings: ReportSettings, remarks: Remarks, matrix: PowerMatrix | None) -> pd.DataFrame:
    try:
        figures = compare.figures_of_site(climate, settings, remarks, matrix=matrix)
    except DataError as error:
        remarks.warn(NO_FIGURES, figures="figures", cause=error)
        figures = {}
    return compare.as_rows([figures], settings)


def _agreement(extension_tables: Tables) -> str:
    summary, heights = extension_tables["summary"].iloc[0], extension_tables["agreement"].iloc[0]
    return (
        f"The figures are long-term ones, from {summary['reference_years']:.0f} years of {summary['reference']} "
        f"corrected to this record. Over {summary['overlap_days']:,.0f} days together, their heights have a "
        f"correlation of {heights['correlation']:.2f}, which leaves an error of "
        f"{summary['extension_error'] * 100:.0f} % in the mean power."
    )


def comparison(sites: Sequence[SiteReport], settings: ReportSettings) -> Section:
    """The section that ranks several sites."""
    rows = all_stations([StationTables(site.station, Tables({"compare": site.figures})) for site in sites])
    ranking = CompareSettings.sharing(settings, SiteSettings)
    return Section(COMPARE, ranking, Remarks(), compare.ranked_stations(rows, ranking))


def _section(
    analysis: Analysis,
    declared: ReportSection,
    climate: Climate,
    report_settings: ReportSettings,
    inputs: Mapping[str, object],
) -> Section:
    settings = (declared.settings or analysis.settings).sharing(report_settings, Selection, *declared.topics)
    remarks = Remarks()
    try:
        tables = analysis.run(climate, settings, remarks, inputs)
        if declared.check:
            pkgutil.resolve_name(declared.check)(tables)
        return Section(analysis, settings, remarks, tables.computed(Wanted(curves=True)))
    except DataError as error:
        return Section(analysis, settings, remarks, refusal=error.message)


def _description(record: Record, info: Tables | None) -> str:
    text = f"The record runs {record.span()}"
    if info:
        summary = info["record"].iloc[0]
        days = summary["observed_hours"] / 24
        length = f"{days:,.0f} days" if days < 730 else f"{days / YEAR_DAYS:.1f} years"
        text += f", with wave heights for {summary['coverage'] * 100:.0f} % of that time ({length})"
    latitude, longitude = record.known("latitude"), record.known("longitude")
    if latitude is not None and longitude is not None:
        north_or_south, east_or_west = hemispheres(latitude, longitude)
        text += f", at {abs(latitude):.2f}° {north_or_south}, {abs(longitude):.2f}° {east_or_west}"
    return text + "."
