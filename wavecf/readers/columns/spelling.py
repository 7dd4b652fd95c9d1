"""Header names, with the accidents of their spelling taken out."""

import functools
import re
import unicodedata

BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")


@functools.lru_cache(maxsize=4096)
def words_of(name: str) -> tuple[str, ...]:
    """In lower case and without accents."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W_]+", plain.lower()))


@functools.lru_cache(maxsize=4096)
def squash(name: str) -> str:
    """Letters and digits only."""
    return "".join(words_of(name))


@functools.lru_cache(maxsize=4096)
def bare(name: str) -> str:
    """`squash`, less what stands in brackets."""
    return squash(BRACKETS.sub("", name))
