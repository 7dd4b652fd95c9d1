"""Brings one station from NDBC into the store."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from wavecf.errors import DataError, naming
from wavecf.fetch import archive, station_page, station_table
from wavecf.fetch.client import Client
from wavecf.fetch.manners import UnreachableError
from wavecf.models.arrays import Mask, runs
from wavecf.readers import files
from wavecf.records.file_rows import FileRows
from wavecf.records.merge import Rank, stack
from wavecf.remarks.remark import Remarks
from wavecf.remarks.store import (
    NO_DEPTH_SERVED,
    NO_DIRECTIONS_SERVED,
    NO_SPECTRA_SERVED,
    NO_STATION_PAGE,
    NO_STATION_TABLE,
    STATION_NOT_LISTED,
    YEARS_NOT_SERVED,
)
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
    *,
    failures: list[DataError],
    advance: Callable[[int, int], None],
) -> dict[str, Any]:
    """What was done, as a row. A file that fails is added to `failures`, and the rest are stored all the same."""
    today = datetime.now(UTC).date()
    first = period_bounds(str(settings.start))[0].year if settings.start else archive.FIRST_YEAR
    last = period_bounds(str(settings.end))[0].year if settings.end else today.year
    years = range(max(first, archive.FIRST_YEAR), min(last, today.year) + 1)
    place = _place(client, station, remarks)
    download = partial(archive.download_all, client, station, today=today, advance=advance)
    downloads = [download(archive.METEOROLOGY, years)]
    if settings.spectra:
        downloads += _download_spectra(download, years, remarks)
    failures += [error for each in downloads for _, error in each.failures]

    read, years_held = _read_downloads(downloads, remarks, failures)
    if not read and failures:
        raise DataError(f"no data came for {first} to {last}")
    if not read:
        raise DataError(f"no data came for {first} to {last}", "check the id with `wavecf stations --search`")
    try:
        place |= station_page.load(client, station)
    except DataError as error:
        remarks.warn(NO_STATION_PAGE, cause=error)
    change = Store(Path(settings.store)).ingest(station, read, remarks, place=place)
    if "depth_m" not in change.record.place:
        remarks.note(NO_DEPTH_SERVED)

    in_doubt = {year for each in downloads for year, _ in each.failures}
    asked = [year for year in years if settings.start or year >= min(years_held)]
    missing = _as_spans(asked, ~np.isin(asked, list(years_held | in_doubt)))
    if missing:
        remarks.note(YEARS_NOT_SERVED, years=missing)
    return change_row(change, read, skipped=0) | {
        "files_downloaded": sum(each.transferred for each in downloads),
        "files_failed": len(failures),
        "missing_years": missing,
        "name": change.record.place.get("name", ""),
    }


def _download_spectra(
    download: Callable[[archive.Product, range], archive.Downloads], years: range, remarks: Remarks
) -> Iterator[archive.Downloads]:
    """Each product is of no use without those before it, so it is asked for only from their first year on."""
    for product in (archive.SPECTRA, *archive.DIRECTIONAL_PRODUCTS):
        downloads = download(product, years)
        yield downloads
        if not downloads.files:
            if product is archive.SPECTRA:
                remarks.warn(NO_SPECTRA_SERVED)
            else:
                remarks.note(NO_DIRECTIONS_SERVED, product=product.folder)
            return
        years = range(min(downloads.years, default=years[-1]), years.stop)


def _read_downloads(
    downloads: Sequence[archive.Downloads], remarks: Remarks, failures: list[DataError]
) -> tuple[list[FileRows], set[int]]:
    """The files' rows, and the years that they cover.

    Years are judged by the files that came: many a year's file begins with the last row of the year before.
    """
    read = []
    years = {year for each in downloads for year in each.years}
    for request, cached in (item for each in downloads for item in each.files.items()):
        try:
            with naming(str(cached)), cached.open("rb") as file:
                reading = files.read_stream(file, request.path, ReadSettings())
        except DataError as error:
            failures.append(DataError(replace(error.message, advice="--refresh downloads it again")))
            continue
        remarks.absorb(reading.remarks)
        if not reading.pieces:
            continue
        rows = stack([piece.rows for piece in reading.pieces])
        if request.span is not archive.FileSpan.YEAR:  # a month yields to its year's file, once that appears
            rows.loc[rows["rank"] < Rank.MONTHLY, "rank"] += Rank.MONTHLY.value
        if request.span is archive.FileSpan.REALTIME:
            years |= reading.years
        read.append(FileRows(reading.source, rows, skipped=reading.skipped, columns=reading.pieces[0].columns))
    return read, years


def _as_spans(years: Sequence[int], chosen: Mask) -> str:
    """As in `1990, 1995-1997`."""
    spans = [(years[start], years[stop - 1]) for start, stop in zip(*runs(chosen), strict=True)]
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in spans)


def _place(client: Client, station: str, remarks: Remarks) -> dict[str, str | float]:
    try:
        place = station_table.place_of(station_table.load(client, remarks), station)
    except UnreachableError:
        raise
    except DataError as error:
        remarks.warn(NO_STATION_TABLE, cause=error)
        return {}
    if not place:
        remarks.note(STATION_NOT_LISTED)
    return place
