"""How good, and how dependable, is a wave-energy site?

The names in `__all__` are the whole public API; the modules are internal.
"""

from wavecf.api import *  # noqa: F403
from wavecf.api import __all__ as __all__

__version__ = "0.2.0"
