"""Header names, with the accidents of their spelling taken out."""

import functools
import re
import unicodedata
from collections.abc import Sequence

BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")


def words_of(name: str) -> list[str]:
    """In lower case and without accents."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", plain.lower())


@functools.lru_cache(maxsize=4096)
def squash(name: str) -> str:
    """Letters and digits only."""
    return "".join(words_of(name))


def bare(name: str) -> str:
    """`squash`, less what stands in brackets."""
    return squash(BRACKETS.sub("", name))


def listed(names: Sequence[str]) -> str:
    """Names for a message, of which only the first twenty are given."""
    named = [name[:40] for name in names if name]
    if len(named) > 20:
        named[20:] = ["…"]
    return ", ".join(named)
