"""The commands that follow from the list of analyses, with `export` and `report`."""

import inspect
from collections.abc import Callable
from dataclasses import replace

from wavecf.analyses.entry import Analysis
from wavecf.api import ANALYSES, EXPORT
from wavecf.cli.binding import Commands, Sources
from wavecf.settings.output import MapOutput, Output, Page, Plotted
from wavecf.settings.reading import ReadSettings
from wavecf.settings.selection import AnalysisSettings, ExportSettings
from wavecf.settings.sites import MapSettings, ReportSettings

commands = Commands()
REPORT = Analysis("report", ReportSettings, "report")


def _command(analysis: Analysis) -> Callable[..., None]:
    def command(sources: Sources, settings: AnalysisSettings, read: ReadSettings, output: Plotted) -> None:
        from wavecf.cli.running import analyse

        analyse(analysis, sources, settings, read, output)

    command.__annotations__["settings"] = analysis.settings
    return command


for _analysis in ANALYSES:
    commands.add(_analysis.command, _analysis.help)(_command(_analysis))


@commands.add("export", EXPORT.help)
def export(sources: Sources, settings: ExportSettings, read: ReadSettings, output: Output) -> None:
    from wavecf.cli.running import analyse

    if output.kind == "table":
        output = replace(output, format="tsv" if output.format else "csv")
    analyse(EXPORT, sources, settings, read, output)


@commands.add("map", inspect.getdoc(MapSettings))
def resource_map(sources: Sources, settings: MapSettings, read: ReadSettings, output: MapOutput) -> None:
    from wavecf.cli.running import write_map

    write_map(sources, settings, read, output)


@commands.add("report", REPORT.help)
def report(sources: Sources, settings: ReportSettings, read: ReadSettings, page: Page) -> None:
    from wavecf.cli.running import write_report

    sections = sorted((entry for entry in ANALYSES if entry.section), key=lambda entry: entry.section or 0)
    write_report(REPORT, sections, sources, settings, read, page)
