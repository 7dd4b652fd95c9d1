"""One station's clean series, and a variable of it with its time weights."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.models.calendar import months_since_1970
from wavecf.models.weights import Timeline, timeline
from wavecf.records.quantities import SPREADING, density_frequency, quantity_of
from wavecf.settings.checks import period_bounds
from wavecf.settings.selection import Selection


@dataclass(frozen=True)
class Source:
    name: str
    sha256: str


UNUSED = "not known; kept as it is"
FROM_NORTH = "; where waves come from"
"""Ends the `why` of a direction whose convention the file or its provider states."""


@dataclass(frozen=True)
class SourceColumn:
    """How one column of a file was read."""

    column: str
    read_as: str
    unit: str
    why: str


Place = Mapping[str, str | float]
"""`name`, `latitude`, `longitude`, `depth_m` and `anemometer_height_m`, where they are known."""


@dataclass(frozen=True, eq=False)
class Series:
    """The valid samples of one variable."""

    values: Floats
    times: Timeline
    rows: Ints
    """Where each sample stands in the record."""

    def __len__(self) -> int:
        return len(self.values)

    @property
    def hours(self) -> Floats:
        return self.times.hours

    def part(self, chosen: Mask) -> "Series":
        """Some of the samples, with the weights that they have in the whole."""
        times = Timeline(self.times.start[chosen], self.times.length[chosen], self.times.gap_after[chosen])
        return Series(self.values[chosen], times, self.rows[chosen])


@dataclass(frozen=True)
class Record:
    station: str
    seconds: Ints
    """UTC seconds since 1970, rising."""
    values: pd.DataFrame
    """A row for each time, in the columns of `quantities`."""
    sources: tuple[Source, ...] = ()
    place: Place = field(default_factory=dict)
    columns: tuple[SourceColumn, ...] = ()

    def known(self, name: str) -> float | None:
        """A number of the `place`."""
        return float(self.place[name]) if name in self.place else None

    @cached_property
    def _numbers(self) -> dict[str, Floats]:
        """The numeric columns as arrays, since pandas takes longer to hand one over than a short analysis takes."""
        return {str(name): column.to_numpy() for name, column in self.values.items() if column.dtype == np.float64}

    def column(self, name: str) -> Floats:
        """A numeric column's values; all NaN if the record lacks it."""
        return self._numbers[name] if name in self._numbers else np.full(len(self.seconds), np.nan)

    def has(self, name: str) -> bool:
        if name in self._numbers:
            return not np.isnan(self._numbers[name]).all()
        return name in self.values and bool(self.values[name].notna().any())

    def contents(self) -> str:
        """In words, the variables that have values."""
        known = [quantity_of(name) for name in self.values.columns if self.has(name)]
        words = [q.words for q in known if q and q.analysed]
        words += ["directional spectra"] * any(map(self.has, SPREADING))
        return ", ".join(dict.fromkeys(words)) or "no waves, wind or current"

    def series(self, values: Floats, max_gap: float | None) -> Series:
        """Weights are per variable: they come from the steps between the rows where `values` is not NaN."""
        rows = np.flatnonzero(~np.isnan(values))
        return Series(values[rows], timeline(self.seconds[rows], max_gap), rows)

    def spectra(self) -> Iterator[tuple[Ints, Floats, Floats]]:
        """The rows, frequencies and densities of each set of frequency bands in the record."""
        bands = sorted((f, name) for name in self.values.columns if (f := density_frequency(name)))
        if not bands:
            return
        present = np.column_stack([~np.isnan(self.column(name)) for _, name in bands])
        patterns = np.packbits(present, axis=1)
        _, examples, grid = np.unique(patterns.view(f"V{patterns.shape[1]}"), return_index=True, return_inverse=True)
        for number, example in enumerate(examples):
            own = [band for band, there in zip(bands, present[example], strict=True) if there]
            if len(own) > 1:
                rows = np.flatnonzero(grid.ravel() == number)
                yield rows, np.array([f for f, _ in own]), np.column_stack([self.column(name)[rows] for _, name in own])

    def narrowed(self, selection: Selection) -> "Record":
        if not (selection.start or selection.end or selection.months):
            return self
        keep = np.ones(len(self.seconds), dtype=bool)
        if selection.start:
            keep &= self.seconds >= np.datetime64(period_bounds(str(selection.start))[0], "s").astype(np.int64)
        if selection.end:
            keep &= self.seconds < np.datetime64(period_bounds(str(selection.end))[1], "s").astype(np.int64)
        if selection.months:
            keep &= np.isin(months_since_1970(self.seconds) % 12 + 1, selection.months)
        if not keep.any():
            raise DataError(f"no rows are left by --from, --to and --months; the record runs {self.span()}")
        return self if keep.all() else replace(self, seconds=self.seconds[keep], values=self.values[keep])

    def span(self) -> str:
        return f"from {day(self.seconds[0])} to {day(self.seconds[-1])}"

    def to_frame(self) -> pd.DataFrame:
        """`station`, `time`, and the columns that have values."""
        frame = self.values[[name for name in self.values.columns if self.has(name)]].reset_index(drop=True)
        return pd.concat([pd.DataFrame({"station": self.station, "time": utc(self.seconds)}), frame], axis=1)


def utc(seconds: Ints) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(seconds.astype("datetime64[s]").astype("datetime64[us]"), tz="UTC")


def day(second: int) -> str:
    return str(np.datetime64(int(second), "s").astype("datetime64[D]"))
