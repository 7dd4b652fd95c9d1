"""NDBC's older files have no minutes, so a half-hourly station has two rows with the same hour, in order of time."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from wavecf.models.arrays import Mask
from wavecf.models.timeline import HOUR
from wavecf.records.quantities import HS, WIND
from wavecf.records.repeated_times import REAL_OVERLAP
from wavecf.remarks.reading import HALF_HOURS_ASSUMED
from wavecf.remarks.remark import Remarks

_TWO_SITES = 3
"""Pairs are of two sites if their rows differ by over this many times the change from one hour to the next.

At one site, even pure noise makes that ratio only 1.4.
"""


def ends_at_the_hour(time_parts: Mapping[str, int]) -> bool:
    return set(time_parts) == {"year", "month", "day", "hour"}


def with_half_hours(rows: pd.DataFrame, remarks: Remarks) -> pd.DataFrame:
    """Where adjacent rows of one hour hold two different observations, the second is put half an hour later.

    Rows that are equal in every column are one observation, and merge as any repeat does.
    """
    begins_an_hour = rows["time"].diff() != 0
    if begins_an_hour.all():
        return rows
    observation = pd.util.hash_pandas_object(rows, index=False)
    by_hour = observation.groupby(begins_an_hour.cumsum())
    is_paired = (by_hour.transform("nunique") == 2).to_numpy()
    is_second = is_paired & (observation != by_hour.transform("first")).to_numpy()
    if not is_second.any() or _are_two_sites(rows, is_paired):
        return rows
    remarks.minor_or_note(HALF_HOURS_ASSUMED, effect=float(is_second.mean()))
    return rows.assign(time=rows["time"] + np.where(is_second, HOUR // 2, 0))


def _are_two_sites(rows: pd.DataFrame, is_paired: Mask) -> bool:
    """The wave heights decide, or the wind if too few pairs have those."""
    for name in (HS.column, WIND.column):
        if name not in rows:
            continue
        pairs = rows[is_paired].groupby("time")[name].agg(["count", "min", "max", "mean"]).query("count > 1")
        if len(pairs) >= REAL_OVERLAP:
            within_an_hour = (pairs["max"] - pairs["min"]).mean()
            return bool(within_an_hour > _TWO_SITES * pairs["mean"].diff().abs().mean())
    return False
