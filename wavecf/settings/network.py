"""Downloads from NDBC."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlsplit

from wavecf.settings.checks import number, position, some_text, whole
from wavecf.settings.options import Unused, option, switch
from wavecf.settings.reading import StoreSettings
from wavecf.settings.selection import Span


def _address(value: Any) -> str:
    parts = urlsplit(str(value))
    if parts.scheme not in ("http", "https") or not parts.hostname or not re.fullmatch(r"[!-~]+", str(value)):
        raise ValueError("an http or https address")
    if not re.fullmatch(r"(\[.*\]|[^:\[\]]*)(:\d{1,5})?", parts.netloc.rpartition("@")[2]):
        raise ValueError("an address with a numeric port")
    return str(value)


class NetworkSettings(StoreSettings):
    base_url: str = option(
        "https://www.ndbc.noaa.gov/data/",
        "NDBC's data folder, or a mirror.",
        _address,
        "URL",
        group="Network",
        envvar="WAVECF_BASE_URL",
    )
    timeout: float = option(30.0, "Seconds to wait for the server.", number(0.05, 600), "S", group="Network")
    retries: int = option(
        4, "How often to try again after a time-out or a busy server.", whole(0, 10), "N", group="Network"
    )
    pace: float = option(
        0.2,
        "Seconds from one request to the next, at least.",
        number(0, 60),
        "S",
        group="Network",
        envvar="WAVECF_PACE",
    )
    refresh: bool = switch("Ask for everything again, whatever the cache holds.", group="Network")


class FetchSettings(Span, NetworkSettings):
    spectra: bool = switch("Fetch the wave spectra too, with their directions.")


class StationSearch(NetworkSettings):
    search: str | None = option(None, "Find NDBC's stations whose id, name or type has these words.", some_text, "TEXT")
    near: tuple[float, float] | None = option(
        None, "Find NDBC's stations nearest to this, °N and °E.", position, "LAT,LON"
    )
    limit: int = option(10, "How many of the nearest to list.", whole(1, 100_000), "N")

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if not self.near:
            yield Unused(["limit"], "without {--near}")
        if not (self.near or self.search):
            yield Unused(["timeout", "retries", "refresh"], "without {--search} or {--near}")
