"""Warns where a record is too short, too seasonal or too coarse to stand for a site."""

import numpy as np

from wavecf.constants import YEAR_HOURS
from wavecf.models import calendar, quality
from wavecf.models.arrays import mean
from wavecf.models.timeline import USUAL_MAX_GAP_H
from wavecf.models.years import has_all_months
from wavecf.records.quantities import Quantity
from wavecf.records.record import Record, Series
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

SHORT_HOURS = 0.9 * YEAR_HOURS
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


def warn_of_coarseness(series: Series, quantity: Quantity, remarks: Remarks) -> None:
    """Warns of long steps in time, and of values rounded to large steps."""
    is_long = series.hours > 1.05 * USUAL_MAX_GAP_H
    share = mean(is_long, series.hours)
    if share > MUCH_COARSE:
        remarks.warn(LONG_STEPS, hours=np.median(series.hours[is_long]), share=share)
    step = quality.resolution(series.open_water.values)
    if len(series) >= 100 and step > 0.2 * series.mean > 0:
        remarks.warn(COARSE_VALUES, quantity=quantity.words, step=step)


def warn_of_time_means(record: Record, series: Series, quantity: Quantity, remarks: Remarks) -> None:
    """Warns of values that their file declares to be means over a day or more."""
    if any(column.is_time_mean and column.read_as == quantity.column for column in record.columns):
        step = float(np.median(series.hours))
        if step >= 24:
            remarks.warn(TIME_MEANS, hours=step)


def warn_of_coverage(series: Series, selection: Selection, remarks: Remarks) -> None:
    """Warns of a short record, and of selected months that are absent or thinly observed."""
    observed = float(series.hours.sum())
    by_month = series.times.hours_by_month
    asked = calendar.month_mask(selection.months)
    if len(series) == 1:
        remarks.warn(SINGLE_SAMPLE)
    if observed < SHORT_HOURS * calendar.MONTH_SHARES[asked].sum():
        remarks.warn(SHORT_RECORD, days=observed / 24)
    if not asked.all():
        remarks.note(SELECTED_MONTHS)
    present = asked & calendar.present(by_month)
    if not present.any():
        return
    if (asked & ~present).any():
        recurs = series.times.year[-1] - series.times.year[0] >= 2
        remarks.warn(MISSING_SEASON if recurs else MISSING_MONTHS, months=calendar.month_names(asked & ~present))
    due = observed * calendar.MONTH_SHARES / calendar.MONTH_SHARES[present].sum()
    thin = present & (by_month < THIN_MONTH * due)
    if thin.any() and observed >= SHORT_HOURS:
        remarks.warn(THIN_MONTHS, months=calendar.month_names(thin))


def warn_of_partial_years(series: Series, remarks: Remarks) -> None:
    """Warns of calendar years that lack a month."""
    is_whole = has_all_months(series.times)
    first_year = series.times.year[0]
    partial_years = [year for year in np.unique(series.times.year) if not is_whole[year - first_year]]
    if partial_years:
        remarks.warn(PARTIAL_YEARS, years=partial_years)
