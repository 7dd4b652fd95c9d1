"""Says which shutdown height a plot or a summary is for, and what its net energy is net of."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from wavecf.settings.operation import NEVER


def lowest_shutdown(table: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """The rows of the lowest height, and the words that a title then gains."""
    lowest = table["shutdown_m"].min()
    if pd.isna(lowest):
        return table, ", with no shutdowns"
    return table[table["shutdown_m"] == lowest], f", shutting down at {lowest:g} m"


def net_of(settings: Mapping[str, Any]) -> str:
    """Sentences that say what lies between the gross energy and the net, and what was assumed not to."""
    applies = {
        "shutdowns": any(height != NEVER for height in settings["shutdown"]),
        "repairs": settings["failures"],
        "other losses": settings["losses"],
    }
    taken = [name for name, given in applies.items() if given]
    left_out = [f"no {name}" for name in applies if name not in taken]
    sentences = [f"The net yield is after {_joined(taken)}."] if taken else []
    if left_out:
        sentences.append(f"It assumes {_joined(left_out)}." if taken else f"The net yield assumes {_joined(left_out)}.")
    return " ".join(sentences)


def _joined(words: list[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last
