"""From the fields of dates and clock times to seconds since 1970."""

from typing import NamedTuple

import numpy as np

from wavecf.models.arrays import Floats
from wavecf.models.calendar import month_starts

EARLIEST_YEAR, LATEST_YEAR = 1800, 2200


class Times(NamedTuple):
    seconds: Floats
    """Since 1970; NaN for a time that cannot be read."""
    is_utc: bool
    """Whether they carried their own offset from UTC. Otherwise they are clock times, counted as if in UTC."""


def seconds_since_1970(
    *, year: Floats, month: Floats, day: Floats, hour: Floats, minute: Floats, second: Floats
) -> Floats:
    """NaN where the fields make no time."""
    valid = (second >= 0) & (second <= 60) & ((hour < 24) | (minute == 0))
    ranges = ((year, EARLIEST_YEAR, LATEST_YEAR), (month, 1, 12), (day, 1, 31), (hour, 0, 24), (minute, 0, 59))
    for values, low, high in ranges:
        valid &= (values >= low) & (values <= high) & (values == np.floor(values))
    if not valid.any():
        return np.full(len(year), np.nan)
    year, month, day, hour, minute, second = (
        np.where(valid, each, 1) for each in (year, month, day, hour, minute, second)
    )
    months = np.where(valid, (year - 1970) * 12 + month - 1, 0).astype(np.int64)
    first_days = month_starts(months.min(), months.max() + 1) // 86400
    first_day, first_of_next = first_days[months - months.min()], first_days[months - months.min() + 1]
    valid &= day <= first_of_next - first_day
    return np.where(valid, (first_day + day - 1) * 86400 + hour * 3600 + minute * 60 + second, np.nan)
