"""Every analysis of one station, for the report."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd

from wavecf.analyses import compare
from wavecf.analyses.device_yield import device_yield
from wavecf.analyses.extremes import extremes
from wavecf.analyses.fit import fit
from wavecf.analyses.info import info
from wavecf.analyses.power import power
from wavecf.analyses.result import Findings, for_station, joined
from wavecf.analyses.scatter import scatter
from wavecf.analyses.storms import storms
from wavecf.analyses.windows import windows
from wavecf.errors import DataError, Remarks, count
from wavecf.models.device import PowerMatrix
from wavecf.records.record import Record, Source
from wavecf.settings.options import Settings
from wavecf.settings.resource import FitSettings, PowerSettings, ScatterSettings
from wavecf.settings.sites import ReportSettings
from wavecf.settings.storms import ExtremesSettings, StormSettings


@dataclass(frozen=True)
class Section:
    findings: Findings | None
    settings: Mapping[str, Any]
    remarks: Remarks
    refusal: str | None = None
    """Why there are no findings."""


@dataclass(frozen=True)
class Site:
    station: str
    place: Mapping[str, str | float]
    description: str
    sources: tuple[Source, ...]
    sections: dict[str, Section]
    deciding: pd.DataFrame
    """Its rows of `compare`."""
    caveats: list[str]


def survey(matrix: PowerMatrix | None, settings: ReportSettings, record: Record, remarks: Remarks) -> Site:
    steps: dict[str, tuple[Callable[..., Findings], Settings]] = {
        "info": (info, settings),
        "power": (power, PowerSettings.like(settings)),
        "scatter": (scatter, ScatterSettings.like(settings)),
        "fit": (fit, FitSettings.like(settings)),
        "storms": (partial(storms, also=settings.shutdown), StormSettings.like(settings)),
        "extremes": (extremes, ExtremesSettings.like(settings)),
        "windows": (windows, settings),
        "yield": (partial(device_yield, matrix) if matrix else _no_matrix, settings),
    }
    record = record.narrowed(settings)
    sections = {}
    for name, (analysis, own) in steps.items():
        said = Remarks()
        try:
            findings = analysis(record, own, said)
            if name == "extremes" and findings.tables["return_values"]["hs_m"].isna().all():
                storms_found = count(int(findings.tables["summary"]["storms"].iloc[0]), "storm")
                raise DataError(f"neither method can be fitted to the record's {storms_found}")
            sections[name] = Section(findings, own.used(), said)
        except DataError as error:
            sections[name] = Section(None, own.used(), said, str(error))

    if "simulated" in record.station.lower():
        remarks.warn("this station's data is simulated, and describes no real site")
    for name, section in sections.items():
        if name != "windows":  # the opening figures say nothing of access
            remarks.absorb(Remarks(warnings=section.remarks.warnings))
    done = {name: section.findings.tables for name, section in sections.items() if section.findings}
    summary = done["info"]["record"].iloc[0] if "info" in done else None
    description = f"The record runs {record.span()}"
    if summary is not None:
        days = summary["observed_hours"] / 24
        description += f", with wave heights for {summary['coverage']:.0%} of that time ({days:,.0f} days)"
    deciding = compare.comparison_rows(done, settings, with_yield=matrix is not None)
    return Site(
        record.station, record.place, description + ".", record.sources, sections, deciding, list(remarks.warnings)
    )


def _no_matrix(*_: object) -> Findings:
    raise DataError("no power matrix was given; add one with --matrix FILE")


def comparison(sites: Sequence[Site], settings: ReportSettings) -> Section | None:
    if len(sites) < 2:
        return None
    table = joined([for_station(site.station, {"compare": site.deciding}) for site in sites])["compare"]
    return Section(
        Findings({"compare": compare.ranked(table, "mean_kw_per_m", reverse=False)}), settings.used(), Remarks()
    )
