"""The ways in which a record can give a period, and how each relates to the energy period Te."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from wavecf.climate.screening.flags import Flags, period_faults
from wavecf.climate.screening.screened import MOVES, ScreenedSeries, described_flags
from wavecf.constants import NEGLIGIBLE
from wavecf.models.arrays import Floats, Mask, mean, ratio
from wavecf.models.periods import FROM_TM01, FROM_TM02, PeriodRelation
from wavecf.records.quantities import ENERGY_PERIOD, MEAN_PERIOD, PEAK_PERIOD, PERIODS, TM01, Quantity
from wavecf.records.record import Series, day
from wavecf.remarks.record import (
    FITTED_PERIOD_RELATION,
    FLAGGED_INCLUDED,
    FLAGGED_LEFT_OUT,
    FLAGGED_MOVE_FIGURES,
    IMPOSSIBLE_VALUES,
)
from wavecf.remarks.remark import Remarks

SHORT_NAMES = {ENERGY_PERIOD: "Te", PEAK_PERIOD: "DPD", MEAN_PERIOD: "APD", TM01: "Tm01"}
USUAL_RATIOS = {MEAN_PERIOD: 1.25, TM01: 1.12}
"""Te over each mean period, for a record with no rows to learn it from."""
_USUAL_RELATIONS = {MEAN_PERIOD: FROM_TM02, TM01: FROM_TM01}
_FEWEST_PAIRS = 24
_HOURS_FOR_A_RELATION = 30 * 24


@dataclass(frozen=True, eq=False)
class Candidate:
    """One recorded period, or the estimate of Te from two, at each wave sample."""

    kinds: tuple[Quantity, ...]
    values: Floats
    te_ratio: float = 1.0
    """Te over these values."""
    ratio_is_assumed: bool = False
    """Whether `te_ratio` is a mean period's usual one, because the record has no rows to learn it from."""


def recorded_periods(screened: ScreenedSeries, remarks: Remarks) -> dict[Quantity, Floats]:
    """Each kind of period (s) that the record has, at each wave sample.

    It is NaN where it is impossible and, under `--qc strict`, where it is flagged.
    """
    recorded = {}
    for kind in PERIODS:
        if not screened.record.has(kind.column):
            continue
        values = screened.at(kind.column)
        flags = Flags(kind, screened.series, period_faults(kind, values, screened.series.values))
        dropped = flags.to_leave_out(screened.selection)
        recorded[kind] = values
        if dropped.any():
            recorded[kind] = np.where(dropped, np.nan, values)
            _tell_of_dropped(screened, flags, values, dropped & screened.is_counted, remarks)
    return recorded


def _tell_of_dropped(screened: ScreenedSeries, flags: Flags, values: Floats, dropped: Mask, remarks: Remarks) -> None:
    if not dropped.any():
        return
    first = np.argmax(dropped)
    when = day(screened.series.times.start[first])
    found = {"values": dropped.sum(), "quantity": flags.quantity.column, "example": values[first], "day": when}
    if screened.selection.qc == "strict":
        remarks.note(FLAGGED_LEFT_OUT, **described_flags(flags, dropped))
    elif screened.share_of_time_or_energy(dropped) < NEGLIGIBLE:
        remarks.minor(IMPOSSIBLE_VALUES, **found)
    else:
        remarks.warn(IMPOSSIBLE_VALUES, **found)


def tell_of_spikes(screened: ScreenedSeries, spikes: Mask, periods: Floats, remarks: Remarks) -> None:
    """Says what the `spikes` of the peak period do to the mean power, by way of the `periods` (s) that are used."""
    hours = np.where(np.isnan(periods), 0, screened.counted_hours)
    power = np.nan_to_num(periods) * screened.series.values**2
    change = abs(float(ratio(mean(power, hours), mean(power, np.where(spikes, 0, hours)))) - 1)
    described = described_flags(Flags(PEAK_PERIOD, screened.series, {"spike": spikes}), spikes)
    if change <= MOVES:
        remarks.minor_or_note(FLAGGED_INCLUDED, effect=change, **described)
    else:
        remarks.warn(FLAGGED_MOVE_FIGURES, **described, figure="the mean power")


def period_candidates(
    series: Series, recorded: Mapping[Quantity, Floats], peak_ratio: float, remarks: Remarks, *, from_both: bool
) -> dict[tuple[Quantity, ...], Candidate]:
    """By the kinds that they rest on, the best first: Te, both periods, the peak period, and each mean period.

    A kind that the record lacks is NaN throughout.
    """
    absent = np.full(len(series), np.nan)
    candidates = [Candidate((ENERGY_PERIOD,), recorded.get(ENERGY_PERIOD, absent))]
    if from_both and PEAK_PERIOD in recorded:
        candidates += _from_both_periods(series, candidates[0].values, recorded, remarks)
    candidates.append(Candidate((PEAK_PERIOD,), recorded.get(PEAK_PERIOD, absent), peak_ratio))
    better = list(candidates)
    for kind, usual in USUAL_RATIOS.items():
        learnt = _learnt_ratio(series, better, recorded[kind]) if kind in recorded else None
        candidates.append(Candidate((kind,), recorded.get(kind, absent), learnt or usual, learnt is None))
    return {candidate.kinds: candidate for candidate in candidates}


def _from_both_periods(
    series: Series, te: Floats, recorded: Mapping[Quantity, Floats], remarks: Remarks
) -> Iterator[Candidate]:
    """Te from the peak period with each mean period, by the record's own relation where it shows one."""
    tp = recorded[PEAK_PERIOD]
    lacking = np.isnan(te)
    for kind, relation in _USUAL_RELATIONS.items():
        if kind not in recorded:
            continue
        tm = recorded[kind]
        has_both = ~np.isnan(tm + tp)
        if not (has_both & lacking).any():
            continue
        has_all = has_both & ~np.isnan(te)
        if series.hours[has_all].sum() >= _HOURS_FOR_A_RELATION:
            relation = PeriodRelation.fit(te[has_all], tm[has_all], tp[has_all], series.hours[has_all], relation)
            remarks.note(
                FITTED_PERIOD_RELATION,
                factor=relation.factor,
                period=SHORT_NAMES[kind],
                exponent=relation.exponent,
                peak_exponent=1 - relation.exponent,
            )
        yield Candidate((kind, PEAK_PERIOD), relation.energy_period(tm, tp))
        lacking &= ~has_both


def _learnt_ratio(series: Series, better: Sequence[Candidate], mean_period: Floats) -> float | None:
    """Te over a mean period, if enough rows have both. It is weighted by energy, so that the mean power is unbiased."""
    te = np.full(len(series), np.nan)
    for candidate in better:
        te = np.where(np.isnan(te), candidate.te_ratio * candidate.values, te)
    both = ~np.isnan(te + mean_period) & (series.values > 0)
    if both.sum() < _FEWEST_PAIRS:
        return None
    energy = (series.hours * series.values**2)[both]
    return mean(te[both], energy) / mean(mean_period[both], energy)
