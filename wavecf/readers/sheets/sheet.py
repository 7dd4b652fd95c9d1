"""What every format is brought to before its values are read: named columns of cells, and the rows set aside."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.readers.columns.provider import Provider
from wavecf.remarks.reading import BAD_ROWS_SKIPPED
from wavecf.remarks.remark import Remarks
from wavecf.wording import Message, Phrase

FEW_ROWS, FEW_SHARE = 10, 0.05
SEPARATORS = ("\t", ";", ",", "|", None)
"""None stands for runs of spaces."""
_MISSING = pa.array(
    ["", "mm", "/", "//", "///", "////", "/////", "-", "--", "---", "na", "n/a", "#n/a", "nan", "null", "none", "<na>"]
)
_COMPASS_POINTS = ["n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw"]
_NUMBER = r"^-?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?$"


@dataclass(frozen=True, kw_only=True)
class Sheet:
    names: list[str]
    units: list[str]
    columns: list[pa.Array]
    lines: Ints
    """Where each row stands in the file."""
    provider: Provider
    titles: Sequence[str] = ()
    """The lines above the header."""
    separator: str | None = None
    ndbc_text: bool = False
    """Whether it is NDBC's own text, and not a table that someone made of that."""
    realtime: bool = False
    spreading: str | None = None
    """The record's column, if its bands hold a part of a directional spectrum and no energy."""


@dataclass
class BadRows:
    """Rows that were skipped: how many, and why the first was."""

    total: int = 0
    first: tuple[int, str | Message] | None = None
    remarks: Remarks = field(default_factory=Remarks)
    """Whatever else must be said of this file by its name."""

    def add(self, lines: Ints, cause: str | Message) -> None:
        """`cause` describes the first of `lines`."""
        self.total += len(lines)
        if len(lines) and (self.first is None or lines[0] < self.first[0]):
            self.first = (int(lines[0]), cause)

    def settle(self, good: int, *, strict: bool) -> None:
        """A few are counted in a warning; many mean that the file is misunderstood."""
        if self.first is None:
            return
        line, cause = self.first
        values = {"line": line, "cause": cause, "rows": self.total}
        if strict:
            raise DataError(Phrase("line {line}: {cause}; {--strict} refuses bad rows ({rows:,} here)", **values))
        if self.total > good or self.total > max(FEW_ROWS, FEW_SHARE * (good + self.total)):
            refusal = "line {line}: {cause}; {rows:,} of {all_rows:,} rows are bad, too many to skip"
            raise DataError(Phrase(refusal, **values, all_rows=good + self.total))
        self.remarks.warn(BAD_ROWS_SKIPPED, **values)


def split(line: str, separator: str | None) -> list[str]:
    if separator is None:
        return line.strip('",;\t ').split()
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])]


def is_data(cells: Sequence[str]) -> bool:
    """Whether a line's cells are a row of values, and not names: it has a date, or numbers in a third of them."""
    numbers = [cell for cell in cells if re.match(r"[-+.]?\d", cell)]
    return any(re.search(r"\d[-/:]\w{1,3}[-/:]\d", cell) for cell in numbers) or len(numbers) > len(cells) / 3


def as_mask(flags: pa.Array) -> Mask:
    known = flags.fill_null(False) if flags.null_count else flags
    return np.array(known.to_numpy(zero_copy_only=False), dtype=bool)


def characters(rows: pa.Array) -> tuple[np.ndarray, Ints]:
    """The bytes behind large strings, with no copy, and where each string starts in them and the last one ends."""
    _, offsets, text = rows.buffers()
    starts = np.frombuffer(offsets, np.int64)[rows.offset : rows.offset + len(rows) + 1]
    return np.frombuffer(text or b"", np.uint8), starts


def is_text(cells: pa.Array) -> bool:
    return bool(pa.types.is_string(cells.type) or pa.types.is_large_string(cells.type))


def text(cells: pa.Array) -> pa.Array:
    """The cells as trimmed text, with nulls for the usual ways to write that a value is missing."""
    trimmed = pc.utf8_trim_whitespace(cells.cast(pa.string()))
    return pc.if_else(pc.is_in(pc.utf8_lower(trimmed), _MISSING), None, trimmed)


def numbers(cells: pa.Array) -> tuple[Floats, Mask]:
    """The cells as numbers, NaN where missing; and which cells are neither a number nor missing."""
    if pa.types.is_float32(cells.type):
        cells = cells.cast(pa.string())  # through the shortest decimal, so that 3.1 stays 3.1
    garbled = np.zeros(len(cells), dtype=bool)
    try:
        if is_text(cells):
            cells[:64].cast(pa.float64())  # a cast that fails is slow, so try a few first
        parsed = cells if pa.types.is_float64(cells.type) else cells.cast(pa.float64())
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        plain = pc.utf8_ltrim(pc.replace_substring(pc.utf8_lower(text(cells)), ",", "."), "+")
        valid = pc.match_substring_regex(plain, _NUMBER)
        garbled = as_mask(pc.invert(valid))
        parsed = pc.if_else(valid, plain, None).cast(pa.float64())
    values = np.array(parsed.to_numpy(zero_copy_only=False), dtype=np.float64)
    garbled |= np.isinf(values)
    values[garbled] = np.nan
    return values, garbled


def from_compass_points(cells: pa.Array) -> Floats:
    """The degrees of N, NNE and so on; NaN for anything else."""
    points = pc.index_in(pc.utf8_lower(text(cells)), pa.array(_COMPASS_POINTS))
    return numbers(points)[0] * 360 / len(_COMPASS_POINTS)


def unguarded(cells: pa.Array) -> pd.Series:
    """Text, less the apostrophe that wavecf's own CSV puts before what a spreadsheet would run as a formula."""
    if pc.any(pc.starts_with(cells, "'")).as_py():
        cells = pc.replace_substring_regex(cells, r"^'('*[-=+@\t\r])", r"\1")
    return pd.Series(cells.to_pandas(), dtype="str")


def shown(cell: object) -> str:
    """A cell or a line, quoted and short enough for a message."""
    value = str(cell)
    return repr(value if len(value) <= 40 else value[:40] + "…")
