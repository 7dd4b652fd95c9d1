"""What the commands that read records add to a `Study`: they guard the outputs, and write them."""

import shlex
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial

from wavecf.analyses.entries import REPORT
from wavecf.analyses.entry import Analysis
from wavecf.batch.runner import available_cores
from wavecf.batch.sources import NoSource
from wavecf.batch.study import Study
from wavecf.cli.console import Console
from wavecf.cli.targets import check_targets, refuse_overwriting
from wavecf.cli.writer import Writer, opened
from wavecf.output.layouts import layout_of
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


def write_report(sources: list[str] | None, settings: ReportSettings, page: Page) -> None:
    from wavecf.cli.second_core import SecondCore
    from wavecf.output.report import render, site_pages

    console = Console(page)
    check_targets(page, settings.store)
    study = Study.prepare(REPORT, settings, sources or NoSource.STDIN_OR_LAST_INPUT, console)
    refuse_overwriting(page, settings.store, study.paths)
    jobs = settings.jobs or available_cores()
    with ExitStack() as stack:
        draw = None
        if jobs > 1 and len(study.plan.stations) == 1:
            second_core = stack.enter_context(closing(SecondCore()))
            study.inputs, draw = replace(study.inputs, on_section=second_core.begin), second_core.finish
        results = study.each_station(partial(site_pages, settings=settings, draw=draw), jobs=jobs)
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
