"""How a result's tables and columns are declared."""

from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

VARIABLE_UNIT = "{unit}"
"""Stands for the unit of the variable that was analysed."""
_ENDS = ("low", "high")


@dataclass(frozen=True)
class Column:
    name: str
    label: str
    unit: str
    """`%` is that of a fraction, which people are shown as a percentage."""
    meaning: str
    _: KW_ONLY
    decimals: int | None = None
    """How many people are shown; None for three significant figures."""
    has_interval: bool = False
    """Whether `--ci` gives it one."""
    is_name: bool = False
    """Whether its cells are names from the user's files, which are never aligned or typeset as numbers are."""

    @property
    def scale(self) -> int:
        return 100 if self.unit == "%" else 1

    def heading(self, variable_unit: str = "") -> str:
        unit = self.unit.format(unit=variable_unit)
        return f"{self.label} ({unit})" if unit else self.label


class Table(NamedTuple):
    name: str
    description: str
    columns: tuple[Column, ...]
    """In order, after `station` and the group of `--by`. A record's series has none here, since they are its own."""


def interval_names(name: str) -> tuple[str, str]:
    """The columns that hold the two ends of a figure's interval."""
    low, high = _ENDS
    return f"{name}_{low}", f"{name}_{high}"


def interval_end(name: str) -> tuple[str, str] | None:
    """If a column is one end of an interval: the figure's column, and `low` or `high`."""
    figure, _, end = name.rpartition("_")
    return (figure, end) if end in _ENDS else None
