"""Which of NDBC's files make up a station's record, and how long each stays the same."""

import io
import math
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from pathlib import Path

from wavecf.errors import DataError, EmptyError
from wavecf.fetch.client import CONNECTIONS, DAY_S, GZIP_MARK, Client, UnreachableError
from wavecf.models.calendar import MONTH_NAMES
from wavecf.readers import files
from wavecf.readers.unpack import read_text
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
SPREADING = tuple(
    Product(name, letter, name) for name, letter in (("swdir", "d"), ("swdir2", "i"), ("swr1", "j"), ("swr2", "k"))
)


@dataclass(frozen=True)
class Request:
    path: str
    year: int
    keep_s: float = math.inf
    keep_absent_s: float = 0.0


@dataclass
class Downloads:
    files: dict[str, Path] = field(default_factory=dict)
    """The cached file for each path on the server."""
    years: set[int] = field(default_factory=set)
    """Those that a yearly or monthly file came for."""
    transferred: int = 0
    failures: list[tuple[int, DataError]] = field(default_factory=list)
    """Each with the year that it leaves in doubt."""


def download_all(
    client: Client, station: str, product: Product, years: range, today: date, advance: Callable[[int, int], None]
) -> Downloads:
    """Yearly files; monthly ones for the recent years that have none yet; then realtime.

    `advance(planned, done)` reports how many more requests have been planned, or finished.
    """
    downloads, name = Downloads(), station.lower()

    def collect(wanted: Iterable[Request]) -> None:
        _collect(client, list(wanted), downloads, advance)

    def yearly(year: int, split: str = "") -> str:
        return f"historical/{product.folder}/{name}{product.letter}{split}{year}.txt.gz"

    def monthly(year: int, month: int) -> str:
        return f"{product.folder}/{MONTH_NAMES[month - 1]}/{name}{month:x}{year}.txt.gz"

    past = [year for year in years if year < today.year]
    collect(
        Request(
            yearly(year, split),
            year,
            30 * DAY_S,
            keep_absent_s=0 if year == today.year - 1 and not split else 30 * DAY_S,
        )
        for year in past
        for split in ("", "b")
    )
    open_years = [year for year in years if year >= today.year - 1 and yearly(year) not in downloads.files]
    ago = {
        (year, month): (today.year - year) * 12 + today.month - month for year in open_years for month in range(1, 13)
    }
    months = [when for when, age in ago.items() if age >= 0]
    collect(Request(monthly(*when), when[0], keep_absent_s=0 if ago[when] <= 3 else 7 * DAY_S) for when in months)
    changing = [
        Request(f"{product.folder}/{MONTH_NAMES[month - 1]}/{name}.txt", year, keep_s=0)
        for year, month in months
        if ago[year, month] <= 3 and monthly(year, month) not in downloads.files
    ]
    if years and (today - date(years[-1], 12, 31)).days <= REALTIME_DAYS:
        changing.append(Request(f"realtime2/{station.upper()}.{product.realtime_ending}", years[-1], keep_s=0))
    collect(changing)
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
                    downloads.files[each.path] = download.file
                    downloads.years |= set() if each.path.startswith("realtime") else {each.year}
            advance(0, 1)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _check(path: str, body: bytes) -> None:
    """A reply is kept only if it reads as a record and, having no checksum of its own, ends at the end of a line."""
    if not body.startswith(GZIP_MARK) and not read_text(io.BytesIO(body), 1024).content.endswith(b"\n"):
        raise DataError("the reply was cut off in the middle of a row")
    if not files.read_stream(io.BytesIO(body), path, ReadSettings()).pieces:
        raise EmptyError("it has a header but no rows")
