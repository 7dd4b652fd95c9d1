"""Text made fit to show: harmless in a terminal, and plain in a report."""

import re

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Control characters, which a terminal would obey, written out as escapes."""
    return _CONTROLS.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def without_options(text: str) -> str:
    """A remark less its advice on options and commands, which always follows a semicolon."""
    first, *rest = text.split("; ")
    kept = "; ".join([first, *(clause for clause in rest if not re.search(r"(^|\s)--[a-z]|`wavecf ", clause))])
    return kept + "." * (text.endswith(".") and not kept.endswith("."))
