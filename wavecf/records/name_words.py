"""Reads a column's name as words, whatever their case, order, joints or short forms."""

import functools
import re
import unicodedata
from dataclasses import dataclass

_CONCEPTS = {
    "significant": "significant signif sign sig significative significante significativa significativo signifikante",
    "height": "height hgt hght ht hauteur altura hoogte hohe",
    "wave": "wave wv vague ola oleaje onda golf wellen",
    "period": "period per prd pd periode periodo tm",
    "peak": "peak pk dominant dom pic pico",
    "zero": "zero crossing cross upcross upcrossing downcross downcrossing",
    "energy": "energy energetique energie energetico energia",
    "mean": "mean average avg ave moyenne moyen medio media",
    "direction": "direction dirn dir direcc direccion direcao richting",
    "wind": "wind wnd vent viento vento",
    "current": "current courant corriente",
    "speed": "speed spd vitesse velocidad velocidade",
    "from": "from coming proced procedencia provenance",
    "to": "to towards toward going",
    "": "of the at in en de des du del la da d up down spectral spectrale spectrum total combined true buoy",
}
"""The words for each concept. Those of the last say nothing of what is measured."""
_NOUNS = ("height", "wave", "period", "direction", "wind", "current", "speed")
_CONCEPT_OF_WORD = {word: concept for concept, words in _CONCEPTS.items() for word in words.split()}
_CONCEPT_OF_WORD |= {f"{word}s": concept for word, concept in _CONCEPT_OF_WORD.items() if concept in _NOUNS}
_JOINABLE = [word for word in _CONCEPT_OF_WORD if len(word) >= 3 or word in ("wv", "ht")]
_LONG_WORDS = "|".join(sorted(_JOINABLE, key=len, reverse=True))
_JOINED_WORDS = re.compile(rf"({_LONG_WORDS})(?=(?:{_LONG_WORDS})*$)")
_WHOLE_SEA = re.compile(r"sea ?surface|total ?sea|(?:combined )?wind (?:waves? |sea )?and swell")
_SAYS_NOTHING = re.compile(r"\d+m?")
"""A number, or a sensor's height as in `10m`."""
_NOT_THE_SEA_STATE = re.compile(
    r"swell|wind ?(wave|sea)|partition|crest|spread|highest (?!1 3|(one )?third)"
    r"|\bmax(imum)? (\w+ ){0,2}(height|period)|(height|period) max|\b[ht] ?max"
    r"|standard (error|deviation)|status flag|quality flag"
)


@dataclass(frozen=True)
class NameWords:
    concepts: frozenset[str]
    others: tuple[str, ...]
    """The words that stand for no concept, such as symbols and units, in order."""


@functools.lru_cache(maxsize=4096)
def spaced(name: str) -> str:
    """A name in lower case and without accents, with one space between its words, also those of `CamelCase`."""
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name)
    plain = "".join(letter for letter in unicodedata.normalize("NFKD", parted) if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", plain.lower()))


@functools.lru_cache(maxsize=4096)
def name_words(name: str) -> NameWords:
    concepts, others = set(), []
    for word in _WHOLE_SEA.sub(" wave ", spaced(name)).split():
        if _parts_of(word):
            concepts |= {_CONCEPT_OF_WORD[part] for part in _parts_of(word)}
        elif word[-1] in "hpt" and _parts_of(word[:-1]) and len(word) > 4:  # as in `sigwaveh`
            concepts |= {_CONCEPT_OF_WORD[part] for part in _parts_of(word[:-1])}
            others.append(word[-1])
        elif not _SAYS_NOTHING.fullmatch(word):
            others.append(word)
    return NameWords(frozenset(concepts - {""}), tuple(others))


def _parts_of(word: str) -> list[str]:
    """The known words that it is made of; none if any of it is not known."""
    parts = [word] if word in _CONCEPT_OF_WORD else _JOINED_WORDS.findall(word)
    return parts if "".join(parts) == word else []


def is_not_the_sea_state(description: str) -> bool:
    """Whether a standard name or a description is that of a part of the sea, of a single wave, or of a spread."""
    return bool(_NOT_THE_SEA_STATE.search(_WHOLE_SEA.sub("", spaced(description))))


def convention_in(description: str) -> str | None:
    """`to` or `from`, if a direction's name or description says which it is."""
    words = spaced(description)
    if re.search(r"\b(to direction|direction to$|going to|towards?|(travell?ing|propagating) to)\b", words):
        return "to"
    return "from" if re.search(r"\b(from direction|direction from$|(coming|comes?) from)\b", words) else None


def is_magnetic(description: str) -> bool:
    """Whether a direction's name or description speaks of magnetic north."""
    return "magnetic" in description.lower()
