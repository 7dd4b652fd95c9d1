"""What a reader makes of one input, before its rows are given to their stations."""

from dataclasses import KW_ONLY, dataclass, field

import pandas as pd

from wavecf.models.calendar import years_of
from wavecf.records.record import Place, Source, SourceColumn
from wavecf.remarks.remark import Remarks

SNAPSHOT = "it is a snapshot of many stations at one time, not a record"


@dataclass(frozen=True)
class Piece:
    """One site's rows in the file's order: `time` in seconds, `rank` and the values. A time may repeat."""

    rows: pd.DataFrame
    _: KW_ONLY
    station: str | None = None
    suffix: str = ""
    """Added to the name that the file gives, where positions alone tell its sites apart."""
    place: Place = field(default_factory=dict)
    columns: tuple[SourceColumn, ...] = ()
    simulated: bool = False
    """Whether the table itself says so."""

    def name(self, default: str) -> str:
        """Its station, given the one that the file's name suggests."""
        return self.station or default + self.suffix


@dataclass(frozen=True)
class Reading:
    source: Source
    pieces: list[Piece]
    remarks: Remarks
    skipped: int = 0
    """The number of bad rows."""
    ndbc: bool = False
    """Whether it is laid out as NDBC's own files are."""
    text_bytes: int = 0

    @property
    def years(self) -> frozenset[int]:
        """The years that it has rows in."""
        return frozenset().union(*(years_of(piece.rows["time"].to_numpy()) for piece in self.pieces))
