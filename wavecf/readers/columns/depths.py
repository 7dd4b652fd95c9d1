"""Which column or variable holds the depth of the water."""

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
