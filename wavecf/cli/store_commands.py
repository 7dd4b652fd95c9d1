"""The commands that fill, list and empty the store."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wavecf.analyses.entry import Task
from wavecf.cli.binding import Commands, Sources
from wavecf.cli.console import Console
from wavecf.cli.targets import check_targets, refuse_overwriting
from wavecf.errors import DataError, OptionError
from wavecf.remarks.remark import Remarks
from wavecf.remarks.store import EMPTY_STORE, NO_STATION_MATCHES, ONLY_DIRECTIONS_STORED, SERVER_PAUSE
from wavecf.settings.network import FetchSettings, StationSearch
from wavecf.settings.output import Output
from wavecf.settings.reading import IngestSettings, StoreSettings

if TYPE_CHECKING:
    from wavecf.cli.writer import Writer
    from wavecf.pipeline.station_input import StationInput

commands = Commands()
Stations = Annotated[list[str], typer.Argument(metavar="STATION", help="Station ids.", show_default=False)]


def _writer(command: str, output: Output, settings: StoreSettings) -> "Writer":
    from wavecf.cli.writer import Writer
    from wavecf.output.layouts import store

    check_targets(output, settings.store)
    return Writer(command, store.LAYOUTS[command], output, settings.used(), Console(output))


@commands.add("fetch", Task.GET_A_RECORD)
def fetch(ids: Stations, settings: FetchSettings, output: Output) -> None:
    """Download a buoy's record from NDBC into the store.

    Yearly files, recent months and realtime, as one record in SI units (m, s, m/s). --from and --to pick whole
    years. A second run asks only for what is new or still changing.

    Example:
      wavecf fetch 46006 --from 1977
    """
    from contextlib import closing

    from wavecf.fetch.client import Client
    from wavecf.fetch.manners import UnreachableError
    from wavecf.fetch.station import fetch_station

    for station in ids:
        if not re.fullmatch(r"[A-Za-z0-9]{4,7}", station):
            raise OptionError(
                f"{station!r} is not an NDBC id (4 to 7 letters and digits); try `wavecf stations --search`"
            )
    writer = _writer("fetch", output, settings)
    console = writer.console
    console.names_stations = len(ids) > 1
    rows = []
    with closing(Client(settings, lambda seconds: console.tell(SERVER_PAUSE, seconds=seconds))) as client:
        for station in dict.fromkeys(name.upper() for name in ids):
            remarks = Remarks()
            failures: list[DataError] = []
            try:
                with console.progress(f"fetch {station}") as advance:
                    rows.append(fetch_station(client, station, settings, remarks, failures=failures, advance=advance))
            except UnreachableError as error:  # it is the cause of all else that went wrong
                console.fail(error, station)
                break
            except DataError as error:
                failures.append(error)
            console.add(remarks, station)
            for failure in failures:
                console.fail(failure, station)
    writer.finish_with("fetch", rows)


@commands.add("ingest", Task.GET_A_RECORD)
def ingest(sources: Sources, settings: IngestSettings, output: Output) -> None:
    """Add files to the parquet store.

    Values are kept in SI units (m, s, m/s) with UTC times. Ingesting a file twice changes nothing; a changed file
    of the same name and site replaces its old values.

    Example:
      wavecf ingest downloads/46026/
    """
    from wavecf.pipeline import runner
    from wavecf.pipeline.sources import NoSource, plan_sources
    from wavecf.store.folder import Store
    from wavecf.store.last_input import LastInput, Remembered, remember
    from wavecf.store.listing import change_row

    writer = _writer("ingest", output, settings)
    console = writer.console
    store = Store(Path(settings.store))

    def work(station: "StationInput", remarks: Remarks) -> dict[str, Any] | None:
        files = station.files(remarks)
        if not files:
            return None
        change = store.ingest(station.station, files, remarks, replacing_all=settings.replace, place=settings.place)
        if any(file.only_directional for file in files) and not change.record.has("spectral_hs_m"):
            remarks.warn(ONLY_DIRECTIONS_STORED)
        writer.add_sources((change.record.station, file.source) for file in files)
        return change_row(change, files, skipped=len(station.input_files) - len(files))

    plan = plan_sources(sources or NoSource.STDIN, settings, console)
    refuse_overwriting(output, settings.store, plan.paths)
    if settings.place and len(plan.stations) > 1:
        raise OptionError(f"--depth and --position are one station's, but the sources hold {len(plan.stations)}")
    console.names_stations = len(plan.stations) > 1
    rows = runner.run(plan.stations, work, console, label="ingest")
    with console.gathering() as remarks:
        remember(store.root, LastInput("ingest", [Remembered(row["station"], None) for row in rows]), remarks)
    writer.finish_with("ingest", rows)


@commands.add("stations", Task.GET_A_RECORD)
def stations(settings: StationSearch, output: Output) -> None:
    """List the store's stations, or find buoys in NDBC's table.

    Positions are in degrees north and east, distances in km, times in UTC.

    Examples:
      wavecf stations
      wavecf stations --near 37.7,-122.8 --search buoy
    """
    writer = _writer("stations", output, settings)
    remarks = Remarks()
    settings.warn_of_unused(remarks, *settings.unused_options())
    if settings.search or settings.near:
        from contextlib import closing

        from wavecf.fetch import station_table
        from wavecf.fetch.client import Client

        with closing(Client(settings, lambda seconds: writer.console.tell(SERVER_PAUSE, seconds=seconds))) as client:
            table = station_table.search(station_table.load(client, remarks), settings.search, settings.near)
        if settings.near:
            table = table.head(settings.limit)
        if table.empty:
            remarks.note(NO_STATION_MATCHES)
    else:
        from wavecf.store.folder import Store
        from wavecf.store.listing import holdings

        table = holdings(Store(Path(settings.store)), writer.console.fail)
        if table.empty and not writer.console.failures:
            remarks.note(EMPTY_STORE, store=settings.store)
    writer.console.add(remarks)
    writer.finish_with("stations", table)


@commands.add("remove", Task.GET_A_RECORD)
def remove(ids: Stations, settings: StoreSettings, output: Output) -> None:
    """Delete stations from the store.

    The files that they came from, and the cache of downloads, stay.

    Example:
      wavecf remove 46026
    """
    from wavecf.store.folder import Store

    writer = _writer("remove", output, settings)
    removed = []
    for station in dict.fromkeys(ids):
        try:
            Store(Path(settings.store)).remove(station)
            removed.append({"station": station})
        except DataError as error:
            writer.console.fail(error, station)
    writer.finish_with("removed", removed)
