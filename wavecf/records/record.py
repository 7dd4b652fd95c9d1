"""One station's clean series, and a variable of it with its time weights."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.models.timeline import Timeline, timeline
from wavecf.records.quantities import SIMULATED_COLUMN, SPREADING, density_frequency, quantity_of
from wavecf.settings.checks import stretch_bounds
from wavecf.settings.selection import Selection
from wavecf.wording import Phrase


@dataclass(frozen=True)
class Source:
    """A file behind a record."""

    name: str
    sha256: str
    provider: str = ""
    """Whose layout it was recognised as, if anyone's."""
    simulated: bool = False


UNSTATED = "unstated"
"""The convention of a spectrum's directions, where its file gives none."""


@dataclass(frozen=True)
class SourceColumn:
    """How one column of a file was read."""

    column: str
    read_as: str
    unit: str
    why: str
    """For people to read. What the program needs to know has a field of its own."""
    is_used: bool = True
    """False for a column that is not known, and is only kept."""
    convention: str | None = None
    """How the file or its provider says that a direction is counted. The record has where the waves come from."""
    is_time_mean: bool = False
    """Whether the file declares each value to be the mean over its step."""


Place = Mapping[str, str | float]
"""`name`, `latitude`, `longitude`, `depth_m` and `anemometer_height_m`, where they are known."""


@dataclass(frozen=True, eq=False)
class Series:
    """The valid samples of one variable."""

    values: Floats
    times: Timeline
    rows: Ints
    """Where each sample stands in the record."""
    iced: Mask
    """The samples under ice, whose wave height is zero."""

    def __len__(self) -> int:
        return len(self.values)

    @property
    def hours(self) -> Floats:
        return self.times.hours

    def part(self, places: Ints) -> "Series":
        """Some of the samples, with the weights that they have in the whole."""
        return Series(self.values[places], self.times.part(places), self.rows[places], self.iced[places])

    def in_open_water(self, values: Floats | None = None) -> Floats:
        """Its own values, or others at its samples, with NaN under ice."""
        values = self.values if values is None else values
        return np.where(self.iced, np.nan, values) if self.iced.any() else values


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
    unread: frozenset[str] = frozenset()
    """The columns of a stored record that were left on the disk. To ask for one is a fault, never an empty answer."""
    excluded: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    """The stretches that `--exclude` took out, as they were typed: the first second of each, and the first after it."""
    timelines: dict[float | None, Timeline] = field(default_factory=dict, compare=False, repr=False)
    """The timeline of all its rows for each `max_gap`, once it is worked out. The points of a map share these."""

    @property
    def names(self) -> list[str]:
        """The names of all its columns, read or not."""
        return [*self.values.columns, *sorted(self.unread)]

    @property
    def simulated(self) -> bool:
        return any(source.simulated for source in self.sources)

    def known(self, name: str) -> float | None:
        """One of the numbers of its `place`."""
        return float(self.place[name]) if name in self.place else None

    def column(self, name: str) -> Floats:
        """A numeric column's values; all NaN if the record lacks it."""
        self._refuse_unread(name)
        if name in self._numbers:
            return self._numbers[name]
        return np.full(len(self.seconds), np.nan)

    def has(self, name: str) -> bool:
        """Whether a column has any value."""
        self._refuse_unread(name)
        if name in self._numbers:
            return not np.isnan(self._numbers[name]).all()
        return name in self._non_numeric_names and bool(self.values[name].notna().any())

    def contents(self) -> str:
        """In words, the variables that have values."""
        quantities = [quantity_of(name) for name in self.values.columns if self.has(name)]
        words = [quantity.words for quantity in quantities if quantity and quantity.analysed]
        if any(name in self.unread or self.has(name) for name in SPREADING):
            words.append("directional spectra")
        return ", ".join(dict.fromkeys(words)) or "no waves, wind or current"

    def series(self, values: Floats, max_gap: float | None, iced: Mask | None = None) -> Series:
        """Weights are per variable: they come from the steps between the rows where `values` is not NaN.

        The `iced` rows have the value zero.
        """
        if iced is None:
            iced = np.zeros(len(values), dtype=bool)
        elif iced.any():
            values = np.where(iced, 0.0, values)
        is_known = ~np.isnan(values)
        breaks = [start for start, _ in self.excluded.values()]
        if is_known.all():
            if max_gap not in self.timelines or self.timelines[max_gap].start is not self.seconds:
                self.timelines[max_gap] = timeline(self.seconds, max_gap, breaks)
            return Series(values, self.timelines[max_gap], np.arange(len(values)), iced)
        rows = np.flatnonzero(is_known)
        return Series(values[rows], timeline(self.seconds[rows], max_gap, breaks), rows, iced[rows])

    def spectra(self) -> Iterator[tuple[Ints, Floats, Floats]]:
        """The rows, frequencies (Hz) and densities (m²/Hz) of each set of frequency bands in the record."""
        names = sorted(name for name in self.names if density_frequency(name))
        if not names:
            return
        frequencies = np.array([density_frequency(name) for name in names])
        present = np.column_stack([~np.isnan(self.column(name)) for name in names])
        patterns = np.packbits(present, axis=1)
        _, examples, band_set = np.unique(
            patterns.view(f"V{patterns.shape[1]}"), return_index=True, return_inverse=True
        )
        for number, example in enumerate(examples):
            bands = np.flatnonzero(present[example])
            if len(bands) > 1:
                rows = np.flatnonzero(band_set.ravel() == number)
                yield rows, frequencies[bands], np.column_stack([self.column(names[band])[rows] for band in bands])

    def cut(self, selection: Selection) -> "Record":
        """The rows that `--from`, `--to` and `--exclude` leave."""
        if not (selection.start or selection.end or selection.exclude):
            return self
        keep = np.ones(len(self.seconds), dtype=bool)
        if selection.start:
            keep &= self.seconds >= _seconds_of(str(selection.start))[0]
        if selection.end:
            keep &= self.seconds < _seconds_of(str(selection.end))[1]
        excluded = {}
        for stretch in selection.exclude:
            start, stop = _seconds_of(stretch)
            if start <= self.seconds[-1] and stop > self.seconds[0]:
                excluded[stretch] = (start, stop)
                keep &= (self.seconds < start) | (self.seconds >= stop)
        if not keep.any():
            refusal = "no rows are left by {--from}, {--to} and {--exclude}; the record runs {span}"
            raise DataError(Phrase(refusal, span=self.span()))
        return replace(self, excluded=excluded).rows(keep)

    def rows(self, chosen: Mask) -> "Record":
        return self if chosen.all() else replace(self, seconds=self.seconds[chosen], values=self.values[chosen])

    def span(self) -> str:
        return f"from {day(self.seconds[0])} to {day(self.seconds[-1])}"

    def to_frame(self) -> pd.DataFrame:
        """`station`, `time`, and the columns that have values."""
        values = self.values[[name for name in self.names if self.has(name)]].reset_index(drop=True)
        frame = pd.concat([pd.DataFrame({"station": self.station, "time": utc(self.seconds)}), values], axis=1)
        if self.simulated:
            frame[SIMULATED_COLUMN] = 1
        return frame

    @cached_property
    def _numbers(self) -> dict[str, Floats]:
        """The numeric columns as arrays, since pandas takes longer to hand one over than a short analysis takes."""
        return {str(name): column.to_numpy() for name, column in self.values.items() if column.dtype == np.float64}

    @cached_property
    def _non_numeric_names(self) -> frozenset[str]:
        """The columns that `_numbers` lacks. A set is quicker to ask than pandas is."""
        return frozenset(self.values.columns.tolist()).difference(self._numbers)

    def _refuse_unread(self, name: str) -> None:
        if name in self.unread:
            raise LookupError(f"{name} was not read from the store; the analysis's entry must ask for more columns")


def _seconds_of(stretch: str) -> tuple[int, int]:
    start, stop = np.array(stretch_bounds(stretch), "datetime64[s]").astype(np.int64).tolist()
    return start, stop


def utc(seconds: Ints) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(seconds.astype("datetime64[s]").astype("datetime64[us]"), tz="UTC")


def day(second: int) -> str:
    return str(np.datetime64(int(second), "s").astype("datetime64[D]"))
