"""Merges rows of one time, column by column, with a result that does not depend on their order."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.records.conflicts import Conflict, tell_of_conflicts
from wavecf.records.quantities import DERIVED, HS, SPECTRAL_HS, density_frequency, in_order, is_wave_column
from wavecf.records.record import Record, Source
from wavecf.records.twins import TWIN_S, join_twins
from wavecf.remarks.record import REALTIME_ROWS_LEFT_OUT, REALTIME_WAVES_LEFT_OUT
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase

BOOKKEEPING = ("time", "rank", "source")
_STANDARD_COLUMNS = (HS.column, "pressure_hpa", "air_temperature_c", "water_temperature_c")
"""A file with any of these is a buoy's standard record, even if all its waves were struck out."""


class Rank(IntEnum):
    """Where two files give one value, the lower rank wins. Stores hold these numbers, so they never change."""

    ARCHIVE = 0
    ARCHIVE_SPECTRA = 1
    ARCHIVE_SPREADING = 2
    ARCHIVE_NETCDF = 3
    """NDBC's, which has more digits than its text, and so yields to that without a conflict."""
    MONTHLY = 10
    MONTHLY_SPECTRA = 11
    MONTHLY_SPREADING = 12
    REALTIME_SPECTRA = 20
    REALTIME = 21
    REALTIME_SUMMARY = 22
    REALTIME_SPREADING = 23


SPREADING_RANKS = (Rank.ARCHIVE_SPREADING, Rank.MONTHLY_SPREADING, Rank.REALTIME_SPREADING)


@dataclass(frozen=True)
class Merged:
    record: Record
    conflicts: int
    """How many values had another of the same rank against them."""
    overruled_heights: int
    """How many wave heights lost to a different one, of any rank."""


Values: TypeAlias = "Floats | pd.api.extensions.ExtensionArray"
"""Numbers, or text."""


class Merger:
    """The one rule by which rows of the same time merge, for tables and for the points of a map alike.

    A value beats a missing one, and a lower rank a higher; between different values of one rank, the larger wins. What
    depends only on the rows' times and ranks is worked out once, since all the points of a map share it.
    """

    def __init__(self, time: Ints, rank: Ints) -> None:
        order = np.argsort(time, kind="stable")
        is_first = np.diff(time[order], prepend=time.min() - 1) > 0
        shares_its_time = ~is_first | np.append(~is_first[1:], False)
        self._seconds = time[order][is_first]
        self._firsts = order[is_first]
        self._is_in_order = bool((np.diff(time) > 0).all())
        self._rivals = order[shares_its_time]
        """The rows that share their time with another, in the order of time."""
        self._slots = (np.cumsum(is_first) - 1)[shares_its_time]
        """For each rival, the row of the merged record that it competes for."""
        self._ranks = rank[self._rivals].astype(np.int64)

    def merge(self, station: str, columns: Mapping[str, Values], sources: Sequence[Source], remarks: Remarks) -> Merged:
        """Each of the `columns` has a value for each of the rows."""
        names = in_order(list(columns))
        values: dict[str, Values] = {}
        conflicts = []
        overruled_heights = 0
        best_spectra = self._best_spectra(columns)
        for name in names:
            column = columns[name]
            if not len(self._rivals):
                values[name] = column if self._is_in_order else column.take(self._firsts)
                continue
            if density_frequency(name):
                values[name] = self._merged(column, best_spectra)
                continue
            rivals = _sortable(column.take(self._rivals))
            contest = self._contest(rivals)
            values[name] = self._merged(column, contest.winners)
            if len(contest.disputed):
                rows = self._slots[contest.disputed]
                conflicts.append(Conflict(name, _sortable(values[name]), rows, rivals[contest.disputed]))
            if name == HS.column:
                overruled_heights = contest.overruled

        tell_of_conflicts(conflicts, self._seconds, remarks)
        record = Record(station, self._seconds, pd.DataFrame(values, copy=False), tuple(sources))
        return Merged(join_twins(record, remarks), sum(each.times for each in conflicts), overruled_heights)

    def _merged(self, column: Values, winners: Ints) -> Values:
        chosen = self._firsts.copy()
        chosen[self._slots[winners]] = self._rivals[winners]
        return column.take(chosen)

    def _best_spectra(self, columns: Mapping[str, Values]) -> Ints:
        """The rivals whose spectra win. A spectrum is one value, so that the bands of two are never mixed."""
        bands = [np.asarray(column.take(self._rivals)) for name, column in columns.items() if density_frequency(name)]
        if not bands:
            return np.empty(0, np.int64)
        # The higher sea wins, and the sum of the densities decides between equal ones.
        size = np.where(np.isnan(bands).all(axis=0), np.nan, np.nansum(bands, axis=0) * 1e-9)
        if SPECTRAL_HS.column in columns:
            size = np.fmax(size + np.asarray(columns[SPECTRAL_HS.column].take(self._rivals)), size)
        return self._contest(size).winners

    def _contest(self, values: Floats) -> "_Contest":
        """`values` has one for each rival."""
        present = np.flatnonzero(~np.isnan(values))
        if (np.diff(self._slots[present]) > 0).all():  # no two have a value for one time
            return _Contest(winners=present, disputed=present[:0], overruled=0)
        order = present[np.lexsort((-values[present], self._ranks[present], self._slots[present]))]
        leads = np.diff(self._slots[order], prepend=-1) > 0
        leader = order[leads][np.cumsum(leads) - 1]
        differs = values[order] != values[leader]
        disputes = differs & (self._ranks[order] == self._ranks[leader])
        return _Contest(order[leads], order[disputes], int(differs.sum()))


class _Contest(NamedTuple):
    winners: Ints
    """The rival that wins each slot that has a value."""
    disputed: Ints
    """The rivals that have their winner's own rank, but another value."""
    overruled: int


def merge(station: str, rows: pd.DataFrame, sources: Sequence[Source], remarks: Remarks) -> Merged:
    """`rows` has `time`, `rank`, `source` (a number for each file) and the values."""
    if DERIVED.column in rows and HS.column in rows and (rows[DERIVED.column].isna() & rows[HS.column].notna()).any():
        raise DataError(
            Phrase("a series that {wavecf:extend} derived never merges with measured waves"),
            "give it a station of its own",
        )
    rows = _without_struck_out(rows, remarks)
    columns = {
        str(name): column.to_numpy() if column.dtype == np.float64 else column.array
        for name, column in rows.items()
        if name not in BOOKKEEPING
    }
    return Merger(rows["time"].to_numpy(), rows["rank"].to_numpy()).merge(station, columns, sources, remarks)


def _without_struck_out(rows: pd.DataFrame, remarks: Remarks) -> pd.DataFrame:
    """Leaves out realtime rows inside the span of a checked file: they would bring back what NDBC's checks struck out.

    A file of spectra answers only for the waves, and one of winds or currents for nothing that realtime text holds.
    """
    time, rank = rows["time"].to_numpy(), rows["rank"].to_numpy()
    realtime = rank >= Rank.REALTIME_SPECTRA
    if realtime.all() or not realtime.any():
        return rows
    year = time.astype("datetime64[s]").astype("datetime64[Y]").astype(np.int64)
    standard = rows.filter(_STANDARD_COLUMNS).notna().any(axis=1).groupby(rows["source"]).transform("any").to_numpy()
    spectral = np.isin(rank, [Rank.ARCHIVE_SPECTRA, Rank.MONTHLY_SPECTRA])

    def realtime_inside(checked: Mask) -> Mask:
        """The spans are taken year by year, since `cat` can join files that are years apart."""
        by_file_and_year = pd.Series(time[checked]).groupby([rows["source"].to_numpy()[checked], year[checked]])
        spans_begun = np.searchsorted(np.sort(by_file_and_year.min()) - TWIN_S, time, side="right")
        spans_ended = np.searchsorted(np.sort(by_file_and_year.max()) + TWIN_S, time, side="left")
        return np.asarray(realtime & (spans_begun > spans_ended))

    dropped = realtime_inside(~realtime & ~spectral & standard)
    waveless = realtime_inside(spectral) & ~dropped
    if dropped.any():
        remarks.note(REALTIME_ROWS_LEFT_OUT, rows=dropped.sum())
    if waveless.any():
        remarks.note(REALTIME_WAVES_LEFT_OUT, rows=waveless.sum())
        rows = rows.copy()
        rows.loc[waveless, list(filter(is_wave_column, rows.columns))] = np.nan
    return rows[~dropped].reset_index(drop=True)


def _sortable(column: Values) -> Floats:
    """Numbers as they are, and text as its place in the alphabet."""
    if isinstance(column, np.ndarray):
        return column
    codes = pd.factorize(pd.Series(column), sort=True)[0]
    return np.where(codes < 0, np.nan, codes)


def stack(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Rows of several files in one frame. A column that is text in any of them is text in all."""
    if len(frames) == 1:
        return frames[0].reset_index(drop=True)
    rows = pd.concat(frames, ignore_index=True)
    mixed = [name for name in rows.columns if rows[name].dtype == object]
    return rows.astype(dict.fromkeys(mixed, "str")) if mixed else rows
