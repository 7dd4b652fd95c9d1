"""The part of a long reference that one correction can serve, and its overlap with the measurement."""

from dataclasses import replace

from wavecf.climate.climate import Climate
from wavecf.climate.extension.correction import Overlap
from wavecf.climate.screening.screened import ScreenedSeries
from wavecf.climate.sea.steps import record_step
from wavecf.climate.sea.variables import checked_series
from wavecf.records.quantities import HS
from wavecf.records.record import Record
from wavecf.remarks.record import ACROSS_THE_STEP, ONE_SIDE_KEPT, RECORD_HAS_STEP, REFERENCE_HAS_STEP
from wavecf.remarks.remark import Remark, Remarks
from wavecf.settings.extension import ExtendSettings
from wavecf.wording import Phrase


def usable_reference(
    reference: Record, measured: ScreenedSeries, settings: ExtendSettings, remarks: Remarks
) -> tuple[Climate, Overlap]:
    """At each step in it, only the side that holds most of the overlap is kept, unless its years were given."""
    climate = Climate.of(reference, settings.reference_selection)
    while True:
        overlap = Overlap(measured, climate.screened(HS, Remarks()).series)
        of_step = Remarks()
        step = record_step(climate, of_step)
        if step is None or not overlap.paired.any():
            break
        if settings.reference_from or settings.reference_to:
            remarks.absorb(_with_outcome(each, Phrase(ACROSS_THE_STEP)) for each in of_step)
            break
        hours = overlap.steps.hours * overlap.paired
        is_later = hours[overlap.steps.times.year >= step.year].sum() >= hours.sum() / 2
        remarks.absorb(_with_outcome(each, Phrase(ONE_SIDE_KEPT, is_later=is_later)) for each in of_step)
        selection = climate.selection
        kept_side = replace(selection, start=step.year) if is_later else replace(selection, end=step.year - 1)
        climate = Climate.of(reference, kept_side)
    of_record = Remarks()
    checked_series(climate, HS, of_record)
    remarks.absorb(remark for remark in of_record if remark.kind is not RECORD_HAS_STEP)
    return climate, overlap


def _with_outcome(of_step: Remark, outcome: Phrase) -> Remark:
    return replace(of_step, kind=REFERENCE_HAS_STEP, values={**of_step.values, "outcome": outcome})
