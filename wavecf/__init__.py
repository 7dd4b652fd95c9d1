"""How good, and how dependable, is a wave-energy site?

The names in `__all__` are the whole public API; the modules are internal. `__init__.pyi` spells them out.
"""

__version__ = "0.4.0"
__all__ = [
    "DataError",
    "OptionError",
    "Result",
    "WavecfError",
    "WavecfWarning",
    "compare",
    "contours",
    "device_yield",
    "directions",
    "extend",
    "extremes",
    "fit",
    "info",
    "power",
    "read",
    "resource_map",
    "scatter",
    "storms",
    "trends",
    "windows",
]


def __getattr__(name: str) -> object:
    """The API is built on first use, so that the command line does not wait for the functions' help to be written."""
    if name not in __all__:
        raise AttributeError(f"module 'wavecf' has no attribute {name!r}")
    from wavecf.api import CLASSES, FUNCTIONS

    return CLASSES.get(name) or FUNCTIONS[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
