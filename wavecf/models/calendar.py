"""Months, seasons, and means that give each month its share of the year."""

from collections.abc import Sequence

import numpy as np

from wavecf.constants import YEAR_DAYS
from wavecf.models.arrays import Floats, Ints, Mask, ratio

MONTH_NAMES = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
MONTH_SHARES = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) / YEAR_DAYS
SEASON_NAMES = ("DJF", "MAM", "JJA", "SON")
SEASON_OF_MONTH = (np.arange(12) + 1) % 12 // 3
PRESENT_HOURS = 72.0
PRESENT_SHARE = 0.05
"""A month with fewer hours, or with less than this share of the best-covered month's, cannot stand for a twelfth of
the year, and counts as absent."""


def present(hours: Floats) -> Mask:
    """Which months can stand for their part of the year, from the hours observed in each, shape (..., 12)."""
    return np.asarray(hours >= np.maximum(PRESENT_HOURS, PRESENT_SHARE * hours.max(axis=-1, keepdims=True)))


def monthly_means(totals: Floats, hours: Floats) -> Floats:
    """Each month's total per hour observed, shape (..., 12); NaN for the months that are absent."""
    return np.where(present(hours), ratio(totals, hours), np.nan)


def month_factors(hours: Floats, wanted: Mask) -> Floats:
    """The share of a year that one observed hour of each month stands for, from the `hours`; both (replicates, 12).

    If all the `wanted` months (shape (12,)) are present, each gets its share of the calendar. Otherwise every hour
    counts alike, and together they stand for all the wanted months. The first row decides, so that a record's resamples
    are weighted as the record is.
    """
    by_time = np.broadcast_to(ratio(MONTH_SHARES[wanted].sum(), hours.sum(axis=1, keepdims=True)), hours.shape)
    if not present(hours[0])[wanted].all():
        return by_time
    by_calendar = np.nan_to_num(ratio(MONTH_SHARES, hours))
    has_every_month = hours[:, wanted].all(axis=1, keepdims=True)
    return np.where(has_every_month, by_calendar, by_time)


def month_mask(numbers: Sequence[int] | None) -> Mask:
    """Shape (12,), from months numbered 1 to 12; all of them for None."""
    return np.array([not numbers or month in numbers for month in range(1, 13)])


def month_names(months: Mask) -> list[str]:
    """The names of the months in a mask of shape (12,)."""
    return [name for name, chosen in zip(MONTH_NAMES, months, strict=True) if chosen]


def months_since_1970(seconds: Ints) -> Ints:
    """The month of each of some rising UTC times (s since 1970), with 0 for January 1970.

    Searching the months' starts is many times quicker than converting each time.
    """
    if not len(seconds):
        return seconds
    first, last = seconds[[0, -1]].astype("datetime64[s]").astype("datetime64[M]").astype(np.int64)
    return np.repeat(np.arange(first, last + 1), np.diff(np.searchsorted(seconds, month_starts(first, last + 1))))


def year_numbers(months: Ints, first_month: int = 0) -> Ints:
    """The year of each month since January 1970. A year begins with `first_month`, and is named by its January."""
    return (months + (12 - first_month) % 12) // 12 + 1970


def years_of(seconds: Ints) -> frozenset[int]:
    """The calendar years of some UTC times (s since 1970), in any order."""
    days = np.unique(seconds // 86400).astype("datetime64[D]")
    return frozenset((np.unique(days.astype("datetime64[Y]")).astype(np.int64) + 1970).tolist())


def month_starts(first: int, last: int) -> Ints:
    """The first second (UTC, since 1970) of each month from `first` to `last`, numbered from January 1970."""
    return np.arange(first, last + 1).astype("datetime64[M]").astype("datetime64[s]").astype(np.int64)
