"""What an overlap shows to be doubtful in an extension: its length and seasons, its clock, and its power."""

import numpy as np

from wavecf.climate.extension.correction import Correction, Overlap
from wavecf.models import calendar
from wavecf.models.arrays import mean, totals
from wavecf.models.extension import LAGS_H, Agreement, StepMeans, lagged_correlations
from wavecf.records.record import Series
from wavecf.remarks.figures import (
    EXTENSION_POWER_BIAS,
    OVERLAP_LACKS_MONTHS,
    SHORT_OVERLAP,
    SHORT_REFERENCE,
    WEAK_CORRELATION,
    WEATHER_TRAVELS,
    ZONE_LIKELY_WRONG,
    ZONE_NOT_CHECKED,
)
from wavecf.remarks.remark import Remarks
from wavecf.settings.intervals import Yearly

WEAK = 0.8
"""A correlation of the heights under this draws a warning."""
POWER_OFF = 0.02
_MOST_OF_A_YEAR = 0.7
"""A year's measurement has gaps. With less than this share of a year paired, the overlap counts as under one."""
_MOST_LAGGED = 20_000
_TRAVEL_H = 45
"""Two buoys lag by up to this times (1 − their correlation), since both grow with the distance between them.

On one coast, real pairs lag by 3 h at a correlation of 0.9, and by 9 h at 0.7.
"""


def warn_of_the_overlap(overlap: Overlap, agreement: Agreement, remarks: Remarks) -> None:
    steps, paired = overlap.steps, overlap.paired
    if agreement.correlation < WEAK:
        remarks.warn(WEAK_CORRELATION, correlation=agreement.correlation)
    months_of_reference = calendar.present(totals(steps.times.month, np.where(steps.iced, 0, steps.hours), 12))
    months_paired = calendar.present(totals(steps.times.month[paired], steps.hours[paired], 12))
    absent = months_of_reference & ~months_paired
    if absent.any():
        remarks.warn(OVERLAP_LACKS_MONTHS, months=calendar.month_names(absent))
    elif steps.hours[paired].sum() < _MOST_OF_A_YEAR * Yearly.year_hours * calendar.MONTH_SHARES[months_paired].sum():
        remarks.warn(SHORT_OVERLAP, days=overlap.days)
    if mean(paired, steps.hours) > 0.5:
        remarks.warn(SHORT_REFERENCE)


def best_lag(overlap: Overlap, remarks: Remarks, *, may_travel: bool) -> float:
    """The hours by which the measurement seems ahead. It warns unless the steps or the distance explain them."""
    samples = overlap.measurement.series.part(overlap.measurement.weights.at)
    steps = overlap.steps.part(np.flatnonzero(overlap.paired))
    some = slice(None, None, len(steps) // _MOST_LAGGED + 1)
    means = StepMeans(samples.values, samples.times)
    correlations = lagged_correlations(means, steps.values[some], steps.times.start[some], steps.times.length[some])
    if np.isnan(correlations).any():
        remarks.note(ZONE_NOT_CHECKED)
        return np.nan
    lag, best = int(LAGS_H[np.argmax(correlations)]), correlations.max()
    unshifted = correlations[LAGS_H == 0][0]

    def explained_by(series: Series) -> float:
        """A value may be that of an instant, and not of the step after it. A daily one is a mean, but a blunt clock."""
        return max(1 + min(float(np.median(series.hours)), 6) / 2, float(np.median(steps.hours)) / 4)

    fits_better = 1 - best**2 < 0.98 * (1 - unshifted**2)
    if fits_better and not -explained_by(steps) <= lag <= explained_by(samples):
        if may_travel and abs(lag) <= _TRAVEL_H * (1 - best):
            remarks.note(WEATHER_TRAVELS, hours=abs(lag), is_ahead=lag > 0)
        else:
            remarks.warn(ZONE_LIKELY_WRONG, best=best, unshifted=unshifted, hours=abs(lag), is_ahead=lag > 0)
    return float(lag)


def power_bias(overlap: Overlap, heights: Correction, te: Correction | None, remarks: Remarks) -> float:
    """The series' Te Hs², or Hs² with no `te`, over the measured, less 1, at the times that both have.

    Correcting each variable by itself does not make it 0: means over steps hide the peaks, and the two may not rise
    together as they do at the site.
    """
    recorded, derived = heights.recorded**2, heights.corrected**2
    if te:
        recorded, derived = te.recorded * recorded, te.corrected * derived
    measured = overlap.step_means(recorded)
    both = ~np.isnan(measured + derived)
    hours = overlap.steps.hours[both]
    bias = mean(derived[both], hours) / mean(measured[both], hours) - 1
    if abs(bias) > POWER_OFF:
        remarks.warn(EXTENSION_POWER_BIAS, bias=abs(bias), is_high=bias > 0)
    return bias
