"""Warns where a record is too short, too seasonal or too coarse to stand for a site."""

import numpy as np

from wavecf.climate.screening.screened import ScreenedSeries
from wavecf.climate.weighting.weights import Weights
from wavecf.models import calendar, quality
from wavecf.models.arrays import mean
from wavecf.models.timeline import USUAL_MAX_GAP_H
from wavecf.records.quantities import Quantity
from wavecf.records.record import Record
from wavecf.remarks.call import NO_EFFECT
from wavecf.remarks.record import (
    COARSE_VALUES,
    LONG_STEPS,
    MISSING_MONTHS,
    MISSING_SEASON,
    PARTIAL_YEARS,
    SELECTED_MONTHS,
    SHORT_RECORD,
    SINGLE_SAMPLE,
    THIN_MONTHS,
    TIME_EXCLUDED,
    TIME_MEANS,
)
from wavecf.remarks.remark import Remarks
from wavecf.settings.selection import Selection
from wavecf.wording import option_phrase

SHORT_YEARS = 0.9
MUCH_COARSE = 0.05
THIN_MONTH = 0.5
"""A month with less than this share of its due time is thinly covered."""


def tell_of_exclusions(record: Record, selection: Selection, remarks: Remarks) -> None:
    """A stretch that misses the record was probably mistyped, and so the fault that it was meant for is still in."""
    if record.excluded:
        remarks.note(TIME_EXCLUDED, stretches=list(record.excluded))
    for stretch in selection.exclude:
        if stretch not in record.excluded:
            remarks.warn(NO_EFFECT, option=option_phrase("--exclude", stretch), why="outside the record's time")


def warn_of_coarseness(screened: ScreenedSeries, quantity: Quantity, remarks: Remarks) -> None:
    """Warns of long steps in time, and of values rounded to large steps."""
    weights = screened.weights
    is_long = weights.hours > 1.05 * USUAL_MAX_GAP_H
    share = mean(is_long, weights.hours)
    if share > MUCH_COARSE:
        remarks.warn(LONG_STEPS, hours=np.median(weights.hours[is_long]), share=share)
    series = screened.series
    step = quality.resolution(series.values[~series.iced] if series.iced.any() else series.values)
    if len(weights) >= 100 and step > 0.2 * screened.mean > 0:
        remarks.warn(COARSE_VALUES, quantity=quantity.words, step=step)


def warn_of_time_means(screened: ScreenedSeries, quantity: Quantity, remarks: Remarks) -> None:
    """Warns of values that their file declares to be means over a day or more."""
    if any(column.is_time_mean and column.read_as == quantity.column for column in screened.record.columns):
        step = float(np.median(screened.weights.hours))
        if step >= 24:
            remarks.warn(TIME_MEANS, hours=step)


def warn_of_coverage(weights: Weights, remarks: Remarks) -> None:
    """Warns of a short record, and of selected months that are absent or thinly observed."""
    observed, present, years = weights.observed_hours, weights.present_months, weights.times.year
    if len(weights) == 1:
        remarks.warn(SINGLE_SAMPLE)
    if weights.years < SHORT_YEARS:
        remarks.warn(SHORT_RECORD, days=observed / 24)
    if not weights.selected.months.all():
        remarks.note(SELECTED_MONTHS)
    if not present.any():
        return
    if weights.absent_months.any():
        recurs = years[-1] - years[0] >= 2
        remarks.warn(MISSING_SEASON if recurs else MISSING_MONTHS, months=calendar.month_names(weights.absent_months))
    due = observed * calendar.MONTH_SHARES / calendar.MONTH_SHARES[present].sum()
    thin = present & (weights.times.hours_by_month < THIN_MONTH * due)
    if thin.any() and weights.observed_years >= SHORT_YEARS:
        remarks.warn(THIN_MONTHS, months=calendar.month_names(thin))


def warn_of_partial_years(weights: Weights, remarks: Remarks) -> None:
    """Warns of calendar years that lack a selected month."""
    partial_years = [group.number for group, year in weights.groups("year").items() if year.absent_months.any()]
    if partial_years:
        remarks.warn(PARTIAL_YEARS, years=partial_years)
