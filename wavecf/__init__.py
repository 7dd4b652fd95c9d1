"""How good, and how dependable, is a wave-energy site?

The names in `__all__` are the whole public API; the modules are internal. They load on first use, which keeps the
command line quick to start.
"""

from typing import TYPE_CHECKING, Any

from wavecf.errors import DataError, OptionError, WavecfError, WavecfWarning

if TYPE_CHECKING:
    from wavecf.api import Result, compare, device_yield, extremes, fit, info, power, read, scatter, storms, windows

__version__ = "0.1.0"
__all__ = [
    "DataError",
    "OptionError",
    "Result",
    "WavecfError",
    "WavecfWarning",
    "compare",
    "device_yield",
    "extremes",
    "fit",
    "info",
    "power",
    "read",
    "scatter",
    "storms",
    "windows",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'wavecf' has no attribute {name!r}")
    from wavecf import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
