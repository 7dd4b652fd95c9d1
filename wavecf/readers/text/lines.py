"""Splits a text into its lines, and searches them, without a Python loop over the rows."""

import re
from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.models.arrays import Ints, Mask
from wavecf.readers.sheets.sheet import as_mask, characters

_PIECE = 8 << 20
"""Bytes that are split at once, which bounds the memory."""


@dataclass(frozen=True)
class Lines:
    """The lines of a text that hold something."""

    rows: pa.Array
    numbers: Ints
    """Where each stands in the text, from 1."""
    unterminated: set[int]
    """The numbers of those that no line end follows."""

    @classmethod
    def of(cls, content: bytes) -> Self:
        rows, numbers = [], []
        unterminated = set()
        joints = _joined_headers(content)
        start, line = 0, 1
        while start < len(content):
            line_end = content.find(b"\n", start + _PIECE)
            stop = line_end + 1 if line_end >= 0 else len(content)
            if joints and joints[0] <= stop:
                stop = joints.pop(0)
            text = pa.array([content[start:stop]], pa.large_binary()).cast(pa.large_string())
            piece = pc.split_pattern(text, "\n").values
            filled = np.flatnonzero(matching_rows(piece, r'[^ \t,;|"]', for_numbers=True))
            rows.append(pc.ascii_trim(piece.take(filled), " "))
            numbers.append(filled + line)
            start = stop
            line += len(piece) - 1
            if not content.endswith(b"\n", 0, stop):
                unterminated.add(line)
        if not rows:
            return cls(pa.array([], pa.large_string()), np.empty(0, np.int64), unterminated)
        return cls(rows[0] if len(rows) == 1 else pa.concat_arrays(rows), np.concatenate(numbers), unterminated)


def matching_rows(rows: pa.Array, pattern: str, *, for_numbers: bool = False) -> Mask:
    """Nearly every row starts with a digit. Those get the answer `for_numbers`, and only the rest are searched."""
    matches = np.full(len(rows), for_numbers)
    text, offsets = characters(rows)
    first = text[np.minimum(offsets[:-1], len(text) - 1)] if len(text) else np.zeros(len(rows))
    others = np.flatnonzero((first < ord("0")) | (first > ord("9")) | (np.diff(offsets) == 0))
    if len(others):
        matches[others] = as_mask(pc.match_substring_regex(rows.take(others), pattern))
    return matches


def _joined_headers(content: bytes) -> list[int]:
    """Where an NDBC header starts in mid-line, because the file before it had no last line end."""
    starts = []
    for match in re.finditer(rb"YY(?:YY)? +MM +DD +hh", content[: content.rfind(b"Y") + 256]):
        start = match.start()
        if content.endswith(b"#", 0, start):
            start -= 1
        before_on_the_line = content[content.rfind(b"\n", 0, start) + 1 : start]
        if re.match(rb" *\d+ +\d", before_on_the_line):
            starts.append(start)
    return starts
