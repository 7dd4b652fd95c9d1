"""Pairs a measurement with a long reference, and corrects the reference's heights and periods to the site."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wavecf.climate.screening.screened import ScreenedSeries
from wavecf.errors import NoFitError
from wavecf.models.arrays import Floats, Mask, mean
from wavecf.models.extension import Agreement, StepMeans
from wavecf.records.quantities import HS, PERIODS, Quantity
from wavecf.records.record import Series
from wavecf.remarks.figures import CORRECTION_CLIPPED, PERIOD_NOT_CORRECTED, WEAK_PERIOD_CORRELATION
from wavecf.remarks.remark import Remarks

FEWEST_DAYS = FEWEST_PAIRS = 30
WEAK_PERIODS = 0.5
"""A correlation of the periods under this draws a warning."""
SHORTEST_PERIOD_S = 1.0


@dataclass(frozen=True)
class Overlap:
    """The wave heights of the measurement, and the steps of the reference."""

    measurement: ScreenedSeries
    steps: Series

    def step_means(self, values: Floats) -> Floats:
        """The mean over each step of values at the measurement's samples; NaN where too little of it was observed."""
        weights = self.measurement.weights
        means = StepMeans(weights.pick(self.measurement.series.in_open_water(values)), weights.times)
        return self.steps.in_open_water(means(self.steps.times.start, self.steps.times.length))

    @cached_property
    def paired(self) -> Mask:
        """The steps that have a measured height too."""
        return ~np.isnan(self.step_means(self.measurement.series.values))

    @property
    def days(self) -> float:
        return float(self.steps.hours[self.paired].sum()) / 24

    def is_long_enough(self, paired: Mask) -> bool:
        return bool(self.steps.hours[paired].sum() >= 24 * FEWEST_DAYS and paired.sum() >= FEWEST_PAIRS)


@dataclass(frozen=True, kw_only=True)
class Correction:
    """One variable at the site and in the reference."""

    recorded: Floats
    """At each sample of the measurement. The other arrays are at each step of the reference."""
    measured: Floats
    reference: Floats
    corrected: Floats
    agreement: Agreement


def correct(overlap: Overlap, quantity: Quantity, recorded: Floats, reference: Floats, remarks: Remarks) -> Correction:
    measured = overlap.step_means(recorded)
    try:
        agreement = Agreement.of(measured, reference, overlap.steps.hours)
    except NoFitError as error:
        raise error.within(f"the {quantity.words} cannot be corrected") from error
    corrected = overlap.steps.in_open_water(agreement.corrected(reference))
    least = 0 if quantity is HS else SHORTEST_PERIOD_S
    too_low = corrected < least
    if too_low.any():
        serious = mean(too_low, overlap.steps.hours) > 0.01
        remarks.note_or_warn(
            CORRECTION_CLIPPED, serious=serious, quantity=quantity.words, least=least, rows=too_low.sum()
        )
    return Correction(
        recorded=recorded,
        measured=measured,
        reference=reference,
        corrected=np.maximum(corrected, least),
        agreement=agreement,
    )


def correct_periods(
    overlap: Overlap, at_site: Mapping[Quantity, Floats], of_reference: Mapping[Quantity, Floats], remarks: Remarks
) -> dict[Quantity, Correction]:
    """Each kind of period that both have for long enough."""
    corrections = {}
    for kind in PERIODS:
        if kind not in at_site or kind not in of_reference:
            continue
        if not overlap.is_long_enough(~np.isnan(overlap.step_means(at_site[kind]) + of_reference[kind])):
            continue
        try:
            corrections[kind] = correct(overlap, kind, at_site[kind], of_reference[kind], remarks)
        except NoFitError as error:
            remarks.note(PERIOD_NOT_CORRECTED, cause=error)
            continue
        correlation = corrections[kind].agreement.correlation
        if correlation < WEAK_PERIODS:
            remarks.warn(WEAK_PERIOD_CORRELATION, quantity=kind.words, correlation=correlation)
    return corrections
