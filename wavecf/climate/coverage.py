"""Warns where a record is too short, too seasonal or too coarse to stand for a site."""

import numpy as np

from wavecf.errors import Remarks
from wavecf.models import calendar, quality
from wavecf.models.arrays import Mask, mean, totals
from wavecf.models.weights import USUAL_MAX_GAP_H
from wavecf.records.quantities import Quantity
from wavecf.records.record import Series
from wavecf.settings.selection import Selection

SHORT_HOURS = 0.9 * 8766
MUCH_COARSE = 0.05
THIN_MONTH = 0.5
"""A month with less than this share of its due time is thinly covered."""


def warn_of_coarseness(series: Series, quantity: Quantity, remarks: Remarks) -> None:
    """Of long steps in time, and of values rounded to large steps."""
    coarse = series.hours > 1.05 * USUAL_MAX_GAP_H
    if (share := mean(coarse, series.hours)) > MUCH_COARSE:
        when = f" for {share:.0%} of the time" * (share < 0.995)
        remarks.warn(
            f"samples are {np.median(series.hours[coarse]):g} h apart{when}, too far to follow storms and peaks"
        )
    step = quality.resolution(series.values)
    if len(series) >= 100 and step > 0.2 * mean(series.values, series.hours) > 0:
        remarks.warn(f"{quantity.words} is rounded to steps of {step:g}, coarse enough to distort fits and thresholds")


def warn_of_coverage(series: Series, selection: Selection, remarks: Remarks) -> None:
    """Of a short record, and of selected months that are absent or thinly observed."""
    observed = float(series.hours.sum())
    by_month = totals(series.times.month, series.hours, 12)
    asked = calendar.month_mask(selection.months)
    if len(series) == 1:
        remarks.warn("a single sample has no step; it was taken to stand for an hour")
    if observed < SHORT_HOURS * calendar.MONTH_SHARES[asked].sum():
        remarks.warn(f"the record is short: {observed / 24:,.1f} days observed, too little for a site's climate")
    if not asked.all():
        remarks.note("figures per year are what falls in the selected months of a year")
    absent = asked & ~calendar.present(by_month)
    if absent.any() and calendar.present(by_month).any():
        remarks.warn(
            f"the record has little or nothing for {month_list(absent)}: its figures cover only the other months, and "
            "with seasons missing any annual figure is biased"
        )
    due = (
        observed * calendar.MONTH_SHARES / calendar.MONTH_SHARES[asked & ~absent].sum()
        if (asked & ~absent).any()
        else 0
    )
    thin = asked & ~absent & (by_month < THIN_MONTH * due)
    if thin.any() and observed >= SHORT_HOURS:
        remarks.warn(
            f"the record is thin in {month_list(thin)}, so figures over all its time lean to the other seasons, "
            "and yearly ones rest on little there"
        )


def month_list(months: Mask) -> str:
    """`Jan, Feb`, from a mask of shape (12,)."""
    return ", ".join(name for name, chosen in zip(calendar.MONTH_NAMES, months, strict=True) if chosen)


def warn_of_partial_years(series: Series, remarks: Remarks) -> None:
    """Of calendar years that lack a month."""
    months = calendar.present(series.times.by_year_and_month(series.hours)).sum(axis=1)
    if partial := [str(year) for year in np.unique(series.times.year) if months[year - series.times.year[0]] < 12]:
        remarks.warn(f"these years lack some months, so their figures cover only the others: {', '.join(partial)}")
