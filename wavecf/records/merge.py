"""Merges rows of one time, column by column, with a result that does not depend on their order."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
import pandas as pd

from wavecf.errors import DataError, Remarks, count
from wavecf.models.arrays import Floats, Ints, Mask
from wavecf.records.quantities import DERIVED, HS, SPECTRAL_HS, density_frequency, in_order, wave_columns
from wavecf.records.record import Record, Source, day
from wavecf.records.twins import TWIN_S, join_twins

BOOKKEEPING = ("time", "rank", "source")
_STANDARD_COLUMNS = (HS.column, "pressure_hpa", "air_temperature_c", "water_temperature_c")
"""A file with any of these is a buoy's standard record, even if all its waves were struck out."""


class Rank(IntEnum):
    """Where two files give one value, the lower rank wins. Stores hold these numbers, so they never change."""

    ARCHIVE = 0
    ARCHIVE_SPECTRA = 1
    ARCHIVE_SPREADING = 2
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


def stack(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Rows of several files in one frame. A column that is text in any of them is text in all."""
    if len(frames) == 1:
        return frames[0].reset_index(drop=True)
    rows = pd.concat(frames, ignore_index=True)
    mixed = [name for name in rows.columns if rows[name].dtype == object]
    return rows.astype(dict.fromkeys(mixed, "str")) if mixed else rows


def merge(station: str, rows: pd.DataFrame, sources: Sequence[Source], remarks: Remarks) -> Merged:
    """A value beats a missing one, and a lower rank a higher; between different values of one rank, the larger wins.

    `rows` has `time`, `rank`, `source` (a number for each file) and the values.
    """
    if DERIVED.column in rows and (rows[DERIVED.column].isna() & rows.filter([HS.column]).notna().any(axis=1)).any():
        raise DataError(
            "a series that `wavecf extend` derived never merges with measured waves; give it a station of its own"
        )
    rows = _without_struck_out(rows, remarks)
    time = rows["time"].to_numpy()
    order = np.argsort(time, kind="stable")
    new = np.diff(time[order], prepend=time.min() - 1) > 0
    seconds, firsts = time[order][new], order[new]
    shared = ~new | np.append(~new[1:], False)
    rivals, slot = order[shared], (np.cumsum(new) - 1)[shared]
    rank = rows["rank"].to_numpy()[rivals].astype(np.int64)

    names = in_order([name for name in rows.columns if name not in BOOKKEEPING])
    spectral = [name for name in names if density_frequency(name)]
    if spectral and len(rivals):  # a spectrum is one value: the bands of two are never mixed
        key = rows[spectral].iloc[rivals].sum(axis=1, min_count=1).to_numpy()
        if SPECTRAL_HS.column in rows:
            key = np.fmax(key * 1e-9 + rows[SPECTRAL_HS.column].to_numpy()[rivals], key * 1e-9)
        best_spectra = _winners(key, slot, rank)[0]

    values: dict[str, pd.Series] = {}
    disputed: dict[str, Ints] = {}
    for name in names:
        column, pick = rows[name], firsts.copy() if len(rivals) else firsts
        if len(rivals) and name in spectral:
            pick[slot[best_spectra]] = rivals[best_spectra]
        elif len(rivals):
            winners, disputed[name] = _winners(_sortable(column.iloc[rivals]), slot, rank)
            pick[slot[winners]] = rivals[winners]
        values[name] = pd.Series(column.array.take(pick), copy=False)

    conflicts = sum(len(slots) for slots in disputed.values())
    if conflicts:
        name, slots = next((name, slots) for name, slots in disputed.items() if len(slots))
        remarks.warn(
            f"{count(conflicts, 'value')} in conflict between rows of the same time (the first in {name}, "
            f"{day(seconds[slots[0]])}); the larger was kept"
        )
    record = Record(station, seconds, pd.DataFrame(values, copy=False), tuple(sources))
    return Merged(join_twins(record, remarks), conflicts)


def _without_struck_out(rows: pd.DataFrame, remarks: Remarks) -> pd.DataFrame:
    """Inside the span of a checked file, less the realtime rows: they would bring back what NDBC's checks struck out.

    A file of spectra answers only for the waves, and one of winds or currents for nothing that realtime text holds.
    """
    time, rank = rows["time"].to_numpy(), rows["rank"].to_numpy()
    realtime = rank >= Rank.REALTIME_SPECTRA
    if realtime.all() or not realtime.any():
        return rows
    year = time.astype("datetime64[s]").astype("datetime64[Y]").astype(np.int64)
    standard = rows.filter(_STANDARD_COLUMNS).notna().any(axis=1).groupby(rows["source"]).transform("any").to_numpy()
    spectral = np.isin(rank, [Rank.ARCHIVE_SPECTRA, Rank.MONTHLY_SPECTRA])

    def inside(checked: Mask) -> Mask:
        """Year by year, since `cat` can join files that are years apart."""
        spans = (
            pd.Series(time[checked]).groupby([rows["source"].to_numpy()[checked], year[checked]]).agg(["min", "max"])
        )
        begun = np.searchsorted(np.sort(spans["min"]) - TWIN_S, time, side="right")
        return np.asarray(realtime & (begun > np.searchsorted(np.sort(spans["max"]) + TWIN_S, time, side="left")))

    dropped = inside(~realtime & ~spectral & standard)
    waveless = inside(spectral) & ~dropped
    if number := int((dropped | waveless).sum()):
        remarks.note(
            f"left out the {'waves of ' * (not dropped.any())}{count(number, 'realtime row')} that checked files cover"
        )
    if waveless.any():
        rows = rows.copy()
        rows.loc[waveless, wave_columns(rows.columns)] = np.nan
    return rows[~dropped].reset_index(drop=True)


def _sortable(column: pd.Series) -> Floats:
    if column.dtype == np.float64:
        return column.to_numpy()
    codes = pd.factorize(column, sort=True)[0]
    return np.where(codes < 0, np.nan, codes)


def _winners(values: Floats, slot: Ints, rank: Ints) -> tuple[Ints, Ints]:
    """The winning rival for each slot that has a value, and the slots where one of its own rank disagrees."""
    order = np.flatnonzero(~np.isnan(values))
    order = order[np.lexsort((-values[order], rank[order], slot[order]))]
    leads = np.diff(slot[order], prepend=-1) > 0
    leader = order[leads][np.cumsum(leads) - 1]
    differs = (rank[order] == rank[leader]) & (values[order] != values[leader])
    return order[leads], np.unique(slot[order][differs])
