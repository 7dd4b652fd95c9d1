"""Which quantity a column's name stands for."""

import functools
import re
from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from typing import NamedTuple

from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.spelling import BRACKETS, bare, squash, words_of
from wavecf.readers.columns.standard_names import STANDARD_NAMES, standard_name_in
from wavecf.records.name_words import name_words
from wavecf.records.quantities import (
    CURRENT,
    DEGREES,
    DIRECTION,
    ENERGY_PERIOD,
    HS,
    LENGTH,
    MEAN_PERIOD,
    PEAK_PERIOD,
    QUANTITIES,
    SECONDS,
    SPEED,
    SUMMARY_QUANTITIES,
    TM01,
    WIND,
    Quantity,
    current_bin,
    density_frequency,
    quantity_of,
)

# Of two names for one quantity, the one of lower rank is the surer.
OWN_NAME_RANK = -2
"""That of a name that wavecf itself writes."""
DECLARED_RANK = -1
"""That of a standard name."""
_RANK_STEP = 10
"""An alias ranks at this times its place among its quantity's aliases."""
_WORDS_RANK = 75
_BARE_WORDS_RANK = 400
"""That of `wave height`, which may be any height."""
_PROVIDER_RANK = 500
_BARE_DIRECTION_RANK = 510
_INITIALS = {
    "height": ("h",),
    "period": ("p", "t"),
    "peak": ("p",),
    "energy": ("e",),
    "zero": ("z",),
    "speed": ("s",),
}
"""The letters that a word may be cut to. S could be swell as well as significant, and W wind as well as wave."""
_COMMON_UNITS = {*LENGTH, *SPEED, *SECONDS}


class _Meaning(NamedTuple):
    quantity: Quantity
    needed: set[str]
    """The concepts that name it, with no symbol beside them."""
    allowed: set[str]
    """The further concepts that its name may have."""
    rank: int = _WORDS_RANK


_MEANINGS = (
    _Meaning(HS, {"significant", "height"}, {"wave"}),
    _Meaning(HS, {"wave", "height"}, set(), _BARE_WORDS_RANK),
    _Meaning(ENERGY_PERIOD, {"energy", "period"}, {"wave", "mean"}),
    _Meaning(PEAK_PERIOD, {"peak", "period"}, {"wave"}),
    _Meaning(MEAN_PERIOD, {"zero", "period"}, {"wave", "mean"}),
    _Meaning(TM01, {"tm01"}, {"wave", "mean", "period"}),  # no words alone name it
    _Meaning(DIRECTION, {"wave", "mean", "direction"}, {"from", "to"}),
    _Meaning(WIND, {"wind", "speed"}, {"mean"}),
    _Meaning(CURRENT, {"current", "speed"}, {"mean"}),
)


@dataclass(frozen=True)
class NameMatch:
    quantity: Quantity
    rank: int
    unit: str = ""
    """The unit that the name gives, squashed."""


class Vocabulary:
    """The names that one header can have: the usual ones, and its provider's."""

    @staticmethod
    @functools.lru_cache(maxsize=64)
    def of(names: tuple[str, ...], provider: Provider) -> "Vocabulary":
        """A station's yearly files share a few headers."""
        return Vocabulary(names, provider)

    def __init__(self, names: Sequence[str], provider: Provider) -> None:
        words = {squash(name) for name in names}
        quantities = list(QUANTITIES)
        if {"wvht", "wwh"} <= words:
            quantities += SUMMARY_QUANTITIES
        for word in words:
            if re.fullmatch(r"spd[0-9]{2}", word):
                quantities += current_bin(int(word.removeprefix("spd")))
        self._aliases = {
            alias: NameMatch(quantity, _RANK_STEP * place)
            for quantity in quantities
            for place, alias in enumerate(quantity.aliases.split())
        }
        if not provider.is_ndbc and not any(
            match and match.quantity.units is SPEED for match in map(self._match, names)
        ):
            self._aliases["dir"] = NameMatch(DIRECTION, _BARE_DIRECTION_RANK)  # it can only be the waves'
        for name, quantity in provider.names.items():
            if quantity:
                self._aliases[name] = NameMatch(quantity, _PROVIDER_RANK)
            else:
                self._aliases.pop(name, None)
        self.match = functools.cache(self._match)

    def _match(self, name: str) -> NameMatch | None:
        """A name is one of wavecf's own, a standard name, an alias, or words; a unit may follow it."""
        quantity = quantity_of(name.lower())
        if quantity:
            return NameMatch(quantity, OWN_NAME_RANK)
        standard = standard_name_in(BRACKETS.sub("", name).strip().lower().replace(" ", "_"))
        if standard:
            return NameMatch(STANDARD_NAMES[standard], DECLARED_RANK, squash("".join(BRACKETS.findall(name)[-1:])))
        return self._by_alias(name) or self._by_words(name)

    def _by_alias(self, name: str) -> NameMatch | None:
        words = words_of(BRACKETS.sub(" ", name))
        for length in range(len(words), 0, -1):
            alias = self._aliases.get("".join(words[:length]))
            if alias is None:
                continue
            rest = words[length:]
            if len(rest) > 1 and rest[0] in ("in", "en"):
                rest = rest[1:]
            extras = [squash(extra) for extra in ("".join(rest), *BRACKETS.findall(name))]
            extras = [e for e in extras if e and not e.isdecimal() and e not in alias.quantity.aliases.split()]
            if not extras or (len(extras) == 1 and _may_be_its_unit(extras[0], alias.quantity)):
                return replace(alias, unit="".join(extras))
        return None

    def _by_words(self, name: str) -> NameMatch | None:
        """Every word must be known, so that `maximum wave height` and `swell period` stay what they are."""
        in_brackets = [each for each in BRACKETS.findall(name) if squash(each) in {*_COMMON_UNITS, *DEGREES}]
        for unit in in_brackets:
            name = re.sub(rf"[(\[{{]{re.escape(unit)}[)\]}}]", " ", name)
        words = name_words(name)
        symbols = [self._aliases[word] for word in words.others if word in self._aliases]
        others = [word for word in words.others if word not in self._aliases]
        for meaning in _MEANINGS:
            concepts, rest = _with_initial(words.concepts, others, meaning)
            unit = "".join([*rest, *map(squash, in_brackets)])
            is_named = bool(symbols) or meaning.needed <= concepts
            symbols_agree = all(symbol.quantity is meaning.quantity for symbol in symbols)
            words_agree = concepts <= meaning.needed | meaning.allowed
            if is_named and symbols_agree and words_agree and (not unit or _may_be_its_unit(unit, meaning.quantity)):
                return NameMatch(meaning.quantity, min((each.rank for each in symbols), default=meaning.rank), unit)
        return None


def _with_initial(concepts: Set[str], others: list[str], meaning: _Meaning) -> tuple[Set[str], list[str]]:
    """The concepts and the other words, where one letter stands for the only concept that a meaning still needs."""
    lacking = meaning.needed - concepts
    if len(lacking) == 1 and concepts and others and others[0] in _INITIALS.get(min(lacking), ()):
        return concepts | lacking, others[1:]
    return concepts, others


def _may_be_its_unit(unit: str, quantity: Quantity) -> bool:
    """A unit of another kind is let through too, to be refused by name."""
    return unit in quantity.units or unit in _COMMON_UNITS or (quantity.units is SECONDS and unit in ("hz", "hertz"))


def frequency_columns(names: Sequence[str]) -> dict[int, float]:
    """The columns of a spectrum, headed by their frequencies in Hz."""
    bands = {
        index: float(name.replace(",", ".")) for index, name in enumerate(names) if re.fullmatch(r"[01]?[.,]\d+", name)
    }
    return bands if len(bands) >= 5 else {}


def first_pair(names: Sequence[str], provider: Provider) -> int | None:
    """Where the pairs of value and (frequency) begin in the rows of one of NDBC's realtime spectral files."""
    for index, word in enumerate(map(bare, names)):
        if word == "sepfreq":
            return index + 1
        if provider.is_ndbc and re.fullmatch(r"(alpha|r)[12]1", word):
            return index
    return None


def holds_data(names: Sequence[str], provider: Provider, choices: Choices) -> bool:
    """Whether a header offers anything that wavecf analyses."""
    chosen = {role for role, index in choices.columns_in(names).items() if index is not None}
    matches = map(Vocabulary.of(tuple(names), provider).match, names)
    return bool(
        chosen - {"time", "station", "direction"}
        or any(match and match.quantity.analysed for match in matches)
        or frequency_columns(names)
        or first_pair(names, provider) is not None
        or any(map(density_frequency, names))
    )
