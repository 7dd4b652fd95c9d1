"""The commands that fill, list and empty the store."""

import re
from pathlib import Path
from typing import Annotated

import typer

from wavecf.cli.binding import Commands, Output, Sources
from wavecf.errors import DataError, OptionError, Remarks
from wavecf.settings.network import FetchSettings, StationSearch
from wavecf.settings.reading import IngestSettings, StoreSettings

commands = Commands()
Stations = Annotated[list[str], typer.Argument(metavar="STATION", help="Station ids.", show_default=False)]


@commands.add("fetch")
def fetch(ids: Stations, settings: FetchSettings, output: Output) -> None:
    """Download a buoy's record from NDBC into the store.

    Yearly files, recent months and realtime, as one record in SI units (m, s, m/s). --from and --to pick whole
    years. A second run asks only for what is new or still changing.

    Example:
      wavecf fetch 46006 --from 1977
    """
    from contextlib import closing

    import pandas as pd

    from wavecf.analyses.result import Findings
    from wavecf.cli.delivery import Delivery
    from wavecf.fetch.client import Client, UnreachableError
    from wavecf.fetch.station import fetch_station

    for station in ids:
        if not re.fullmatch(r"[A-Za-z0-9]{4,7}", station):
            raise OptionError(
                f"{station!r} is not an NDBC id (4 to 7 letters and digits); try `wavecf stations --search`"
            )
    delivery = Delivery("fetch", output, settings.used())
    speaker, rows = delivery.speaker, []
    with closing(Client(settings)) as client:
        for station in dict.fromkeys(name.upper() for name in ids):
            remarks, failures = Remarks(), list[DataError]()
            try:
                with speaker.progress(f"fetch {station}") as tick:
                    rows.append(fetch_station(client, station, settings, remarks, failures, tick))
            except DataError as error:
                failures.append(error)
            speaker.tell(remarks, station if len(ids) > 1 else None)
            for failure in failures:
                speaker.fail(failure, station)
            if any(isinstance(failure, UnreachableError) for failure in failures):
                break
    if rows:
        delivery.add(Findings({"fetch": pd.DataFrame(rows)}))
    delivery.finish()


@commands.add("ingest")
def ingest(sources: Sources, settings: IngestSettings, output: Output) -> None:
    """Add files to the parquet store.

    Values are kept in SI units (m, s, m/s) with UTC times. Ingesting a file twice changes nothing; a changed file
    of the same name replaces its old values.

    Example:
      wavecf ingest downloads/46026/
    """
    import pandas as pd

    from wavecf.analyses.result import Findings
    from wavecf.cli.delivery import Delivery
    from wavecf.cli.running import planned, remembered
    from wavecf.store.folder import Store
    from wavecf.store.listing import change_row

    delivery = Delivery("ingest", output, settings.used())
    speaker, store, rows = delivery.speaker, Store(Path(settings.store)), []
    plan = planned(sources, settings, speaker, output)
    stations = plan.stations
    with remembered(plan, "ingest", speaker) as memo, speaker.progress("ingest", len(stations)) as tick:
        for station in stations:
            remarks, name = Remarks(), None
            try:
                if files := station.files(remarks):
                    name = station.station if len(stations) > 1 else None
                    change = store.ingest(station.station, files, remarks, replacing_all=settings.replace)
                    rows.append(change_row(change, files, skipped=len(station.parts) - len(files)))
                    delivery.credit(change.record.station, tuple(file.source for file in files))
                    memo.add(change.record.station, None)
            except DataError as error:
                speaker.fail(error, station.station)
            speaker.tell(remarks, name)
            tick(0, 1)
    if rows:
        delivery.add(Findings({"ingest": pd.DataFrame(rows)}))
    delivery.finish()


@commands.add("stations")
def stations(settings: StationSearch, output: Output) -> None:
    """List the store's stations, or find buoys in NDBC's table.

    Positions are in degrees north and east, distances in km, times in UTC.

    Examples:
      wavecf stations
      wavecf stations --near 37.7,-122.8 --search buoy
    """
    from wavecf.analyses.result import Findings
    from wavecf.cli.delivery import Delivery

    delivery, remarks = Delivery("stations", output, settings.used()), Remarks()
    if settings.search or settings.near:
        from contextlib import closing

        from wavecf.fetch import station_table
        from wavecf.fetch.client import Client

        with closing(Client(settings)) as client:
            table = station_table.search(station_table.load(client, remarks), settings.search, settings.near)
        table = table.head(settings.limit) if settings.near else table
        nothing = "no station matches"
    else:
        from wavecf.store.folder import Store
        from wavecf.store.listing import holdings

        table = holdings(Store(Path(settings.store)), delivery.speaker.fail)
        nothing = f"the store {settings.store} has no stations; add some with `wavecf ingest` or `wavecf fetch`"
    if table.empty and not delivery.speaker.errors:
        remarks.note(nothing)
    delivery.speaker.tell(remarks)
    delivery.add(Findings({"stations": table}))
    delivery.finish()


@commands.add("remove")
def remove(ids: Stations, settings: StoreSettings, output: Output) -> None:
    """Delete stations from the store.

    The files that they came from, and the cache of downloads, stay.

    Example:
      wavecf remove 46026
    """
    import pandas as pd

    from wavecf.analyses.result import Findings
    from wavecf.cli.delivery import Delivery
    from wavecf.store.folder import Store

    delivery, removed = Delivery("remove", output, settings.used()), []
    for station in dict.fromkeys(ids):
        try:
            Store(Path(settings.store)).remove(station)
            removed.append(station)
        except DataError as error:
            delivery.speaker.fail(error, station)
    if removed:
        delivery.add(Findings({"removed": pd.DataFrame({"station": removed})}))
    delivery.finish()
