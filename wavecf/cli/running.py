"""What the commands that read records do: plan the sources, run on each station, write."""

import shlex
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from wavecf.analyses.entry import Analysis
from wavecf.analyses.tables import Tables
from wavecf.batch.analyse import Task, all_stations
from wavecf.batch.inputs import load_inputs
from wavecf.batch.runner import available_cores
from wavecf.batch.sources import Plan
from wavecf.cli.console import Console
from wavecf.cli.targets import refuse_overwriting
from wavecf.cli.writer import Writer, opened
from wavecf.errors import Remarks
from wavecf.output import layouts
from wavecf.settings.options import Settings, when
from wavecf.settings.output import MapOutput, Output, Page, Verbosity
from wavecf.settings.reading import IngestSettings, ReadSettings
from wavecf.settings.selection import AnalysisSettings
from wavecf.settings.sites import MapSettings, ReportSettings
from wavecf.store.last_input import Remembered, remember


def planned(
    sources: list[str] | None, settings: Settings, read: ReadSettings, console: Console, output: Verbosity
) -> tuple[Plan, dict[str, Any]]:
    """The sources' stations, and the run's other inputs. `ingest` never falls back on an earlier command's input."""
    inputs = load_inputs(settings, read, console)
    plan = Plan(inputs.reading, console, whole_grids=isinstance(settings, MapSettings))
    plan = plan.add_sources(sources) if sources else plan.add_default(fall_back=not isinstance(read, IngestSettings))
    refuse_overwriting(output, read.store, [*plan.paths, *inputs.paths])
    return plan, inputs.values


def keep_last_input(plan: Plan, command: str, stations: Sequence[Remembered], console: Console) -> None:
    remember(Path(plan.settings.store), command, stations, remarks := Remarks())
    console.add(remarks)


def analyse(
    analysis: Analysis, sources: list[str] | None, settings: AnalysisSettings, read: ReadSettings, output: Output
) -> None:
    settings.check_call(output.table)
    console = Console(output, ranking=bool(analysis.combined))
    writer = Writer(analysis.command, layouts.of(analysis.name), output, settings.used() | read.used(), console)
    plan, inputs = planned(sources, settings, read, console, output)
    remembers = analysis.command == "fit" and not plan.from_last_input
    task = Task(analysis, settings, partial(Tables.computed, wanted=writer.wanted), inputs, remembers)
    results = task.run(plan, console, settings.jobs or available_cores())
    if remembers:
        keep_last_input(plan, "fit", [result.last_input for result in results if result.last_input], console)
    if reference := inputs["reference"]:
        writer.credit(reference.station, reference.sources)
    for result in results:
        writer.credit(result.station, result.sources)
        if not analysis.combined:
            writer.add(result.value, result.station)
    if results and analysis.combined:
        writer.add(analysis.combined(all_stations(results), settings))
    writer.finish()


def write_map(sources: list[str] | None, settings: MapSettings, read: ReadSettings, output: MapOutput) -> None:
    from wavecf.batch.mapping import resource_map

    settings.check_call(output.table)
    console = Console(output)
    writer = Writer("map", layouts.of("resource_map"), output, settings.used() | read.used(), console)
    console.add(settings.warnings(**when(not output.plot, "without --plot", "show")))
    console.add(read.warnings(**when(True, "on a map", "at station date_format utc_offset timezone keep strict")))
    plan, inputs = planned(sources, settings, read, console, output)
    if plan.grids or not console.errors:
        writer.add(resource_map(plan, settings, console, settings.jobs or available_cores(), matrix=inputs["matrix"]))
        writer.credit("", [grid.origin.source() for grid in plan.grids])
    writer.finish()


def write_report(
    report: Analysis,
    sections: list[Analysis],
    sources: list[str] | None,
    settings: ReportSettings,
    read: ReadSettings,
    page: Page,
) -> None:
    from wavecf.output.report import render, site_pages

    console = Console(page)
    plan, inputs = planned(sources, settings, read, console, page)
    task = Task(report, settings, partial(site_pages, settings=settings), inputs | {"analyses": sections})
    if results := task.run(plan, console, settings.jobs or available_cores()):
        named = sources or plan.sources_again([source.name for result in results for source in result.sources])
        settings = replace(settings, jobs=None)  # the page is the same for any number
        again = shlex.join(["wavecf", "report", *named, *settings.arguments(), *read.arguments(), "-o", page.output])
        html = render([result.value for result in results], console.errors, settings, read.used(), again)
        with opened(page.output) as file:
            file.write(html.encode())
        console.note(f"wrote {page.output}")
    console.conclude(has_result=bool(results))
