"""What a project is financed on: its life, the user's own uncertainties, and its costs."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from wavecf.errors import OptionError
from wavecf.settings.checks import number, whole
from wavecf.settings.options import Settings, accepting, option
from wavecf.wording import Phrase, in_a_row, option_phrase

OWN_TERMS = ("record_length", "years_to_come", "slow_change", "period", "extension")
"""The names of the uncertainties that wavecf always works out, which a user's own may not take."""
_COSTS = ("capex", "opex", "fcr")


class Costs(Settings):
    capex: float | None = option(
        None, "Capital cost of one device, in any currency.", number(0, 1e15), "MONEY", group="Finance"
    )
    opex: float | None = option(
        None, "Operating cost of one device a year, in the same currency.", number(0, 1e15), "MONEY", group="Finance"
    )
    fcr: float | None = option(
        None,
        "Fixed charge rate: the share of the capital that is paid each year, as in 0.108.",
        number(0.001, 0.999),
        "F",
        group="Finance",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        lacking = [option_phrase(f"--{name}") for name in _COSTS if getattr(self, name) is None]
        if 0 < len(lacking) < len(_COSTS):
            statement = "a cost of energy needs {--capex}, {--opex} and {--fcr}, and wavecf assumes none; add {lacking}"
            raise OptionError(Phrase(statement, lacking=in_a_row(lacking)))
        if self.yearly_cost == 0:
            raise OptionError(Phrase("{--capex} and {--opex} are both zero, so there is no cost"))

    @property
    def yearly_cost(self) -> float | None:
        """None without costs."""
        if self.capex is None or self.opex is None or self.fcr is None:
            return None
        return self.fcr * self.capex + self.opex


@accepting("Mapping[str, float] | str | list[str] | tuple[str, ...]")
def _uncertainties(value: Any) -> tuple[str, ...]:
    if isinstance(value, Mapping):
        value = [f"{name}={sigma}" for name, sigma in value.items()]
    items = tuple(map(str, value)) if isinstance(value, list | tuple) else (str(value),)
    names = [item.partition("=")[0].strip() for item in items]
    try:
        for item in items:
            number(0, 0.99)(item.partition("=")[2])
    except ValueError:
        raise ValueError("NAME=F, with F a fraction under 1, as in matrix=0.1") from None
    if not all(re.fullmatch(r"\w[\w -]{0,39}", name) for name in names):
        raise ValueError("NAME=F, with a name of up to 40 letters and digits, as in matrix=0.1")
    if len({*names, *OWN_TERMS}) < len(names) + len(OWN_TERMS):
        raise ValueError(f"given once for each name, and for none of {', '.join(OWN_TERMS)}")
    return items


class Finance(Costs):
    life: int = option(20, "The project's life, years.", whole(1, 100), "N", group="Finance")
    uncertainty: Sequence[str] = option(
        (),
        "An uncertainty of your own in the energy: a standard deviation as a fraction, as in matrix=0.1.",
        _uncertainties,
        "NAME=F",
        group="Finance",
        repeats=True,
    )

    @property
    def given_uncertainties(self) -> dict[str, float]:
        pairs = (item.partition("=") for item in self.uncertainty)
        return {name.strip(): float(sigma) for name, _, sigma in pairs}
