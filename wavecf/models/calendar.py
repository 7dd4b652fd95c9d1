"""Months, seasons, and means that give each month its share of the year."""

import numpy as np

from wavecf.models.arrays import Floats, Mask, ratio

MONTH_NAMES = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
MONTH_SHARES = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) / 365.25
SEASON_NAMES = ("DJF", "MAM", "JJA", "SON")
SEASON_OF_MONTH = (np.arange(12) + 1) % 12 // 3
PRESENT_HOURS = 72.0
"""A month with less is absent: a few hours cannot stand for a twelfth of the year."""


def present(hours: Floats) -> Mask:
    return hours >= PRESENT_HOURS


def annual_mean(totals: Floats, hours: Floats) -> Floats:
    """Mean rate from sums by month (the last axis): by the calendar if all twelve are present, else by time."""
    by_calendar = ratio(totals, hours) @ MONTH_SHARES
    return np.where(present(hours).all(axis=-1), by_calendar, ratio(totals.sum(axis=-1), hours.sum(axis=-1)))
