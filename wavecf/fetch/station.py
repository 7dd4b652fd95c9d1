"""Brings one station from NDBC into the store."""

from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import numpy as np

from wavecf.errors import DataError, Remarks
from wavecf.fetch import archive, station_page, station_table
from wavecf.fetch.client import Client, UnreachableError
from wavecf.models.arrays import runs
from wavecf.readers import files
from wavecf.records.file_rows import FileRows
from wavecf.records.merge import Rank, stack
from wavecf.settings.checks import period_bounds
from wavecf.settings.network import FetchSettings
from wavecf.settings.reading import ReadSettings
from wavecf.store.folder import Store
from wavecf.store.listing import change_row


def fetch_station(
    client: Client,
    station: str,
    settings: FetchSettings,
    remarks: Remarks,
    failures: list[DataError],
    advance: Callable[[int, int], None],
) -> dict[str, Any]:
    """What was done, as a row. A file that fails is added to `failures`, and the rest are stored all the same."""
    today = datetime.now(UTC).date()
    first = period_bounds(str(settings.start))[0].year if settings.start else archive.FIRST_YEAR
    last = period_bounds(str(settings.end))[0].year if settings.end else today.year
    years = range(max(first, archive.FIRST_YEAR), min(last, today.year) + 1)
    place = _place(client, station, remarks)
    downloads = [archive.download_all(client, station, archive.METEOROLOGY, years, today, advance)]
    wanted = years
    for product in (archive.SPECTRA, *archive.SPREADING) if settings.spectra else ():
        downloads.append(latest := archive.download_all(client, station, product, wanted, today, advance))
        if not latest.files and product is archive.SPECTRA:
            remarks.warn("the server has no spectra for these years")
        elif not latest.files:
            remarks.note(f"the server has no directional spectra ({product.folder}) for these years")
        if not latest.files:  # each is of no use without those before it
            break
        wanted = range(min(latest.years, default=years[-1]), years.stop)
    failures += [error for each in downloads for _, error in each.failures]

    read, held = [], {year for each in downloads for year in each.years}
    for path, cached in (item for each in downloads for item in each.files.items()):
        try:
            with files.naming(str(cached)), cached.open("rb") as file:
                reading = files.read_stream(file, path, ReadSettings())
        except DataError as error:
            failures.append(DataError(f"{error}; --refresh downloads it again"))
            continue
        remarks.absorb(reading.remarks)
        if reading.pieces:
            rows = stack([piece.rows for piece in reading.pieces])
            if not path.startswith("historical/"):  # a month yields to its year's file, once that appears
                rows.loc[rows["rank"] < Rank.MONTHLY, "rank"] += Rank.MONTHLY.value
            read.append(FileRows(reading.source, rows, reading.skipped, columns=reading.pieces[0].columns))
            held |= reading.years if path.startswith("realtime") else set()
    if not read:
        raise DataError(f"no data came for {first} to {last}; check the id with `wavecf stations --search`")

    try:
        place |= station_page.load(client, station)
    except DataError as error:
        remarks.warn(f"no depth or anemometer height: {error}")
    change = Store(Path(settings.store)).ingest(station, read, remarks, place=place)
    if "depth_m" not in change.record.place:
        remarks.note("its depth is not known, so its power will be that in deep water; an analysis takes --depth")
    # Years are judged by the files that came: many a year's file begins with the last row of the year before.
    in_doubt = {year for each in downloads for year, _ in each.failures}
    asked = np.array([year for year in years if settings.start or year >= min(held)])
    starts, stops = runs(~np.isin(asked, list(held | in_doubt)))
    missing = ", ".join(
        f"{asked[a]}" + f"-{asked[b - 1]}" * bool(b - a > 1) for a, b in zip(starts, stops, strict=True)
    )
    if missing:
        remarks.note(f"the server has nothing for {missing}")
    return change_row(change, read, skipped=0) | {
        "files_downloaded": sum(each.transferred for each in downloads),
        "files_failed": len(failures),
        "missing_years": missing,
        "name": change.record.place.get("name", ""),
    }


def _place(client: Client, station: str, remarks: Remarks) -> dict[str, str | float]:
    try:
        place = station_table.place_of(station_table.load(client, remarks), station)
    except UnreachableError:
        raise
    except DataError as error:
        remarks.warn(f"no name or position: {error}")
        return {}
    if not place:
        remarks.note("the station table does not list this id")
    return place
