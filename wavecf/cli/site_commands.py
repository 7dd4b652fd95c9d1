"""The commands that put several analyses, or several stations, side by side."""

import shlex
from dataclasses import dataclass
from functools import partial

import typer

from wavecf.cli.binding import Commands, Page, Plotted, Sources
from wavecf.errors import DataError, Remarks
from wavecf.settings.checks import whole
from wavecf.settings.options import Settings, option, switch
from wavecf.settings.reading import ReadSettings
from wavecf.settings.sites import CompareSettings, ReportSettings

commands = Commands()


@dataclass(frozen=True, kw_only=True)
class Ranking(Settings):
    sort: str = option("mean_kw_per_m", "Column to rank by, the largest first.", str, "COLUMN")
    reverse: bool = switch("Put the smallest first.")
    jobs: int | None = option(None, "Stations worked on at once; without it, one for each core.", whole(1, 256), "N")


@commands.add("compare")
def compare(sources: Sources, ranking: Ranking, settings: CompareSettings, read: ReadSettings, output: Plotted) -> None:
    """Rank sites: power (kW/m), steadiness, storms and yield.

    Example:
      wavecf compare 46026 44005 42040 --shutdown 4 --sort capacity_factor_clipped
    """
    from wavecf.analyses import compare
    from wavecf.analyses.result import Findings, for_station, joined
    from wavecf.batch.runner import run_in_parallel
    from wavecf.cli.delivery import Delivery
    from wavecf.cli.running import heard, planned
    from wavecf.readers.matrix import load_matrix

    compare.check_sort(ranking.sort, with_yield=settings.matrix is not None)
    delivery = Delivery("compare", output, settings.used() | ranking.used() | read.used())
    matrix = load_matrix(settings, remarks := Remarks())
    delivery.speaker.tell(remarks)
    stations = planned(sources, read, delivery.speaker, output).stations
    outcomes = []
    with delivery.speaker.progress("compare", len(stations)) as tick:
        work = partial(compare.compare, matrix, settings)
        for outcome in run_in_parallel(stations, work, ranking.jobs, whole=bool(settings.depth)):
            outcomes.append(outcome)
            tick(0, 1)
    rows = []
    for outcome in sorted(outcomes, key=lambda outcome: outcome.station):
        if findings := heard(outcome, delivery.speaker, named=True, notes=False):
            rows.append(for_station(outcome.station, findings.tables))
            delivery.credit(outcome.station, outcome.sources)
    if rows:
        delivery.add(
            Findings({"compare": compare.ranked(joined(rows)["compare"], ranking.sort, reverse=ranking.reverse)})
        )
    delivery.finish()


@commands.add("report")
def report(sources: Sources, settings: ReportSettings, read: ReadSettings, page: Page) -> None:
    """Every analysis, with figures, in one HTML file to hand on.

    Heights are in m, times in h, wave power in kW/m. Several stations add a comparison.

    Example:
      wavecf report 46026 --shutdown 5 --matrix device.csv -o site.html
    """
    from wavecf.analyses.site import comparison, survey
    from wavecf.batch.runner import run_station
    from wavecf.cli.delivery import opened
    from wavecf.cli.running import heard, planned
    from wavecf.cli.speech import Speaker
    from wavecf.output.report import render
    from wavecf.readers.matrix import load_matrix

    speaker = Speaker(page)
    matrix = load_matrix(settings, remarks := Remarks())
    speaker.tell(remarks)
    plan = planned(sources, read, speaker, page)
    sites = []
    with speaker.progress("report", len(plan.stations)) as tick:
        for station in plan.stations:
            outcome = run_station(station, partial(survey, matrix, settings), whole=bool(settings.depth))
            if site := heard(outcome, speaker, named=len(plan.stations) > 1):
                sites.append(site)
            tick(0, 1)
    if sites:
        named = sources or plan.sources_again([source.name for site in sites for source in site.sources])
        again = shlex.join(["wavecf", "report", *named, *settings.arguments(), *read.arguments(), "-o", page.output])
        html = render(sites, comparison(sites, settings), speaker.errors, settings.used() | read.used(), again)
        with opened(page.output) as file:
            file.write(html.encode())
        speaker.tell(Remarks(notes=[f"wrote {page.output}"]))
    elif not speaker.errors:
        raise DataError("no record was found in the sources")
    if speaker.errors:
        raise typer.Exit(1)
