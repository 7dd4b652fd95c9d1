"""Which of NDBC's files make up a station's record, and how long each stays the same."""

import io
import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import date
from enum import Enum, auto
from functools import partial
from pathlib import Path

from wavecf.errors import DataError, EmptyError
from wavecf.fetch.client import CONNECTIONS, DAY_S, GZIP_MARK, Client
from wavecf.fetch.manners import UnreachableError
from wavecf.models.calendar import MONTH_NAMES
from wavecf.readers import files
from wavecf.readers.unpacking.decoding import read_text
from wavecf.settings.reading import ReadSettings

FIRST_YEAR = 1970
REALTIME_DAYS = 45


@dataclass(frozen=True)
class Product:
    folder: str
    letter: str
    realtime_ending: str


METEOROLOGY = Product("stdmet", "h", "txt")
SPECTRA = Product("swden", "w", "data_spec")
DIRECTIONAL_PRODUCTS = tuple(
    Product(name, letter, name) for name, letter in (("swdir", "d"), ("swdir2", "i"), ("swr1", "j"), ("swr2", "k"))
)


class FileSpan(Enum):
    YEAR = auto()
    MONTH = auto()
    REALTIME = auto()


@dataclass(frozen=True)
class Request:
    path: str
    span: FileSpan
    year: int
    keep_s: float = math.inf
    """For how long the cache's copy serves, and in `keep_absent_s` its knowledge that there is none."""
    keep_absent_s: float = 0.0


@dataclass
class Downloads:
    files: dict[Request, Path] = field(default_factory=dict)
    """The cached file for each request that was met."""
    transferred: int = 0
    failures: list[tuple[int, DataError]] = field(default_factory=list)
    """Each with the year that it leaves in doubt."""

    @property
    def years(self) -> set[int]:
        """The years that a yearly or monthly file came for."""
        return {request.year for request in self.files if request.span is not FileSpan.REALTIME}


def download_all(
    client: Client, station: str, product: Product, years: range, *, today: date, advance: Callable[[int, int], None]
) -> Downloads:
    """Yearly files; monthly ones for the recent years that have none yet; then realtime.

    `advance(planned, done)` reports how many more requests have been planned, or finished.
    """
    downloads = Downloads()
    name = station.lower()

    def is_recent(year: int, month: int) -> bool:
        return (today.year - year) * 12 + today.month - month <= 3

    def yearly(year: int, split: str = "") -> Request:
        path = f"historical/{product.folder}/{name}{product.letter}{split}{year}.txt.gz"
        is_awaited = year == today.year - 1 and not split
        return Request(path, FileSpan.YEAR, year, keep_s=30 * DAY_S, keep_absent_s=0 if is_awaited else 30 * DAY_S)

    def monthly(year: int, month: int) -> Request:
        path = f"{product.folder}/{MONTH_NAMES[month - 1]}/{name}{month:x}{year}.txt.gz"
        return Request(path, FileSpan.MONTH, year, keep_absent_s=0 if is_recent(year, month) else 7 * DAY_S)

    past_years = [yearly(year, split) for year in years if year < today.year for split in ("", "b")]
    _collect(client, past_years, downloads, advance)

    open_years = [year for year in years if year >= today.year - 1 and yearly(year) not in downloads.files]
    months = [(year, month) for year in open_years for month in range(1, 13) if date(year, month, 1) <= today]
    _collect(client, [monthly(year, month) for year, month in months], downloads, advance)

    changing = [
        Request(f"{product.folder}/{MONTH_NAMES[month - 1]}/{name}.txt", FileSpan.MONTH, year, keep_s=0)
        for year, month in months
        if is_recent(year, month) and monthly(year, month) not in downloads.files
    ]
    if years and (today - date(years[-1], 12, 31)).days <= REALTIME_DAYS:
        path = f"realtime2/{station.upper()}.{product.realtime_ending}"
        changing.append(Request(path, FileSpan.REALTIME, years[-1], keep_s=0))
    _collect(client, changing, downloads, advance)
    return downloads


def _collect(client: Client, wanted: list[Request], downloads: Downloads, advance: Callable[[int, int], None]) -> None:
    advance(len(wanted), 0)
    pool = ThreadPoolExecutor(CONNECTIONS)
    try:
        futures = [
            pool.submit(client.get, w.path, partial(_check, w.path), keep_s=w.keep_s, keep_absent_s=w.keep_absent_s)
            for w in wanted
        ]
        for each, future in zip(wanted, futures, strict=True):
            try:
                download = future.result()
            except UnreachableError:
                raise
            except DataError as error:
                downloads.failures.append((each.year, error))
            else:
                downloads.transferred += download.transferred
                if download.file:
                    downloads.files[each] = download.file
            advance(0, 1)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _check(path: str, body: bytes) -> None:
    """A reply is kept only if it reads as a record and, having no checksum of its own, ends at the end of a line."""
    if not body.startswith(GZIP_MARK) and not read_text(io.BytesIO(body), 1024).content.endswith(b"\n"):
        raise DataError("the reply was cut off in the middle of a row")
    if not files.read_stream(io.BytesIO(body), path, ReadSettings()).pieces:
        raise EmptyError("it has a header but no rows")
