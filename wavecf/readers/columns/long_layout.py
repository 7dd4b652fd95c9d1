"""The names by which a table with a row for each variable is known."""

from collections.abc import Sequence
from typing import NamedTuple

from wavecf.readers.columns.spelling import bare

_WORDS = "variable parameter param var quantity measurement measure observedproperty metric parametre parametro"
_ENDINGS = ("", "name", "code", "id", "type")
_VARIABLES = (
    " ".join(word + ending for word in _WORDS.split() for ending in _ENDINGS)
    + " standardname grootheidcode datatype element channel sensor name type"
)
_VALUES = "value values val result resultvalue obsvalue datavalue reading valeur valor wert numeriekewaarde"
_UNITS = "unit units uom unitname unitofmeasure unite unidad einheit eenheidcode"
_CODES = "valueqc qc qcflag flag quality qualityflag qualitycode qf"
"""Each lists squashed names, the surest first."""


class LongLayout(NamedTuple):
    """The places of the columns that speak of each row's own variable."""

    variable: int
    value: int
    unit: int | None
    code: int | None


def long_layout(names: Sequence[str]) -> LongLayout | None:
    words = [bare(name) for name in names]

    def place(known: str) -> int | None:
        return next((words.index(word) for word in known.split() if word in words), None)

    variable, value = place(_VARIABLES), place(_VALUES)
    if variable is None or value is None:
        return None
    return LongLayout(variable, value, place(_UNITS), place(_CODES))
