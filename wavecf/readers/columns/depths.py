"""Which column or variable holds the depth of the water."""

from wavecf.readers.columns.heading import Heading
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.spelling import BRACKETS
from wavecf.readers.columns.units import endings, stated_unit, typed_unit
from wavecf.records.name_words import spaced
from wavecf.records.quantities import LENGTH, OTHER, Quantity

DEPTH_NAMES = (
    "wmb",
    "dpt",
    "deptho",
    "waterdepth",
    "modeldepth",
    "bathymetry",
    "bottomdepth",
    "seafloordepth",
    "sitedepth",
    "seafloordepthbelowseasurface",
    "seafloordepthbelowsealevel",
)
"""Squashed names that can only be the water's depth. A bare `depth` is often a sensor's."""
DEEPEST_M = 12_000
SHALLOWEST_BARE_M = 5
"""A bare `depth` under this is taken for a sensor's."""
_DEPTH = Quantity("depth_m", "depth", LENGTH, low=0, high=DEEPEST_M)


def is_depth(heading: Heading, provider: Provider) -> bool:
    """Whether it can only be the water's depth."""
    is_named = without_unit(heading.name) in (*DEPTH_NAMES, *provider.depth_names)
    return is_named or heading.standard_name.startswith("sea_floor_depth")


def depth_factor(heading: Heading, provider: Provider, typed: str | None) -> float:
    """What brings a depth to metres. `typed` is the unit that `--column` gives, if any."""
    if typed and not typed_unit(typed, _DEPTH).is_assumed:
        return typed_unit(typed, _DEPTH).factor
    return stated_unit(heading, _DEPTH, provider, in_name=endings(heading.name)[-1:]).factor


def without_unit(name: str) -> str:
    words = spaced(BRACKETS.sub("", name).removeprefix(OTHER)).split()  # `export` writes a kept column so
    return "".join(words[:-1] if len(words) > 1 and words[-1] in LENGTH else words)
