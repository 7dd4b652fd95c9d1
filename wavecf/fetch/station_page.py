"""A station's page at NDBC, which alone gives its water depth and the height of its anemometer."""

import html
import re

from wavecf.errors import EmptyError
from wavecf.fetch.client import DAY_S, Client

_FACTS = {"depth_m": ("water depth", 12_000), "anemometer_height_m": ("anemometer height", 500)}


def load(client: Client, station: str) -> dict[str, float]:
    """What the page gives; nothing if there is none. From the cache for 30 days."""
    path, address = f"station_pages/{station}.html", f"../station_page.php?station={station.lower()}"
    file = client.get(path, _check, keep_s=30 * DAY_S, keep_absent_s=DAY_S, address=address).file
    return parse(file.read_text("utf-8", "replace")) if file else {}


def _check(body: bytes) -> None:
    """A page with neither fact may be one that stands in during an outage, so it is not kept."""
    if not parse(body.decode("utf-8", "replace")):
        raise EmptyError("it gives no depth or height")


def parse(page: str) -> dict[str, float]:
    """The anemometer's height is above its site, which for a buoy is the sea."""
    words = html.unescape(re.sub(r"<[^<>]*>", " ", page))
    facts = {}
    for name, (label, most) in _FACTS.items():
        match = re.search(rf"{label}:\s*([0-9]+(?:,[0-9]{{3}})*(?:\.[0-9]+)?)\s*m\b", words, re.IGNORECASE)
        metres = float(match[1].replace(",", "")) if match else 0
        if 0 < metres <= most:
            facts[name] = metres
    return facts
