"""The commands that follow from the list of analyses, with `export` and `report`."""

from contextlib import closing, nullcontext
from dataclasses import replace

from wavecf.analyses.entries import ANALYSES, EXPORT, REPORT
from wavecf.analyses.entry import Analysis
from wavecf.cli.binding import Commands, Sources
from wavecf.settings.output import MapOutput, Output, Page, Plotted
from wavecf.settings.selection import AnalysisSettings, ExportSettings
from wavecf.settings.sites import ReportSettings

commands = Commands()


def _add_command(analysis: Analysis) -> None:
    def command(sources: Sources, settings: AnalysisSettings, output: Plotted) -> None:
        from wavecf.cli.running import analyse

        analyse(analysis, sources, settings, output)

    # A command's options are those of the classes that annotate its parameters.
    command.__annotations__["settings"] = analysis.settings
    command.__annotations__["output"] = MapOutput if analysis.maps_grids else Plotted
    text = analysis.help
    if len(analysis.tables) > 1:
        text += f"\n\nTables: {', '.join(table.name for table in analysis.tables)}."
    commands.add(analysis.command, analysis.task, text)(command)


for _analysis in ANALYSES:
    _add_command(_analysis)


@commands.add(EXPORT.command, EXPORT.task, EXPORT.help)
def export(sources: Sources, settings: ExportSettings, output: Output) -> None:
    from wavecf.cli.running import analyse

    if output.kind == "table":
        output = replace(output, format="tsv" if output.format else "csv")
    analyse(EXPORT, sources, settings, output)


@commands.add(REPORT.command, REPORT.task, REPORT.help)
def report(sources: Sources, settings: ReportSettings, page: Page) -> None:
    from wavecf.cli.second_core import SecondCore
    from wavecf.pipeline.workers import available_cores

    has_second_core = (settings.jobs or available_cores()) > 1
    with closing(SecondCore()) if has_second_core else nullcontext() as second_core:
        from wavecf.cli.running import write_report

        write_report(sources, settings, page, second_core)
