"""What the commands that read records add to a `Study`: they guard the outputs, and write them."""

import shlex
from dataclasses import replace
from functools import partial

from wavecf.analyses.entries import REPORT
from wavecf.analyses.entry import Analysis
from wavecf.cli.console import Console
from wavecf.cli.second_core import SecondCore
from wavecf.cli.targets import check_targets, refuse_overwriting
from wavecf.cli.writer import Writer, opened
from wavecf.output.layouts import layout_of
from wavecf.pipeline.sources import NoSource
from wavecf.pipeline.study import Study
from wavecf.pipeline.workers import available_cores
from wavecf.remarks.call import FILE_WRITTEN
from wavecf.settings.output import Output, Page
from wavecf.settings.selection import AnalysisSettings
from wavecf.settings.sites import ReportSettings


def analyse(analysis: Analysis, sources: list[str] | None, settings: AnalysisSettings, output: Output) -> None:
    console = Console(output, ranking=bool(analysis.combine))
    writer = Writer(analysis.command, layout_of(analysis), output, settings.recorded(), console)
    check_targets(output, settings.store)
    data = sources or NoSource.STDIN_OR_LAST_INPUT
    study = Study.prepare(analysis, settings, data, console, table=output.table, plotted=writer.wanted.curves)
    refuse_overwriting(output, settings.store, study.paths)
    for part in study.tables(writer.wanted, jobs=settings.jobs or available_cores(), remember=analysis.is_remembered):
        writer.add(part)
    writer.add_sources(study.sources())
    writer.finish()


def write_report(
    sources: list[str] | None, settings: ReportSettings, page: Page, second_core: SecondCore | None
) -> None:
    from wavecf.output.report import drawings, render, site_pages

    console = Console(page)
    check_targets(page, settings.store)
    study = Study.prepare(REPORT, settings, sources or NoSource.STDIN_OR_LAST_INPUT, console)
    refuse_overwriting(page, settings.store, study.paths)
    draw = drawings
    if second_core and len(study.plan.stations) == 1:
        study.inputs, draw = replace(study.inputs, on_section=second_core.begin), second_core.drawings
    elif second_core:
        second_core.close()  # the stations take a core each
    pages_of = partial(site_pages, settings=settings, draw=draw)
    results = study.each_station(pages_of, jobs=settings.jobs or available_cores())
    if results:
        sources = sources or study.plan.sources_again([source.name for result in results for source in result.sources])
        options = settings.arguments(leaving_out=["jobs"])  # the page is the same for any number
        html = render(
            [result.value for result in results],
            failures=[failure.named().message for failure in console.failures],
            settings=settings,
            command=shlex.join(["wavecf", "report", *sources, *options, "-o", page.output]),
        )
        with opened(page.output) as file:
            file.write(html.encode())
        with console.gathering() as remarks:
            remarks.note(FILE_WRITTEN, file=page.output)
    console.conclude(has_result=bool(results))
