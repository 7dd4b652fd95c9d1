"""`extend`: a long series for the site, from a short measurement and a long reference."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Tables, one_row
from wavecf.climate.climate import Climate
from wavecf.climate.period_sources import PERIODS, recorded_periods
from wavecf.climate.periods import NoPeriodError
from wavecf.errors import DataError, NoFitError
from wavecf.models import calendar
from wavecf.models.arrays import Floats, Mask, mean, totals
from wavecf.models.calendar import months_since_1970
from wavecf.models.extension import LAGS_H, Agreement, StepMeans, extension_error, lagged_correlations
from wavecf.records.quantities import (
    BIAS_CAVEAT,
    CAVEATS,
    DERIVED,
    ENERGY_PERIOD,
    EXTENSION_ERROR,
    HS,
    ICE_FRACTION,
    PERIOD_ERROR,
    PERIODS_CAVEAT,
    SEASONS_CAVEAT,
    SIMULATED_COLUMN,
    WEAK_CAVEAT,
    ZONE_CAVEAT,
    Quantity,
)
from wavecf.records.record import Record, Series
from wavecf.records.same_site import far_apart
from wavecf.remarks.figures import (
    CORRECTION_CLIPPED,
    EXTENSION_POWER_BIAS,
    NO_PERIOD_CORRECTED,
    OVERLAP_LACKS_MONTHS,
    PERIOD_NOT_CORRECTED,
    REFERENCE_ELSEWHERE,
    REFERENCE_WITHOUT_PERIOD,
    SERIES_DERIVED,
    SHORT_OVERLAP,
    SHORT_REFERENCE,
    WEAK_CORRELATION,
    WEAK_PERIOD_CORRELATION,
    WEATHER_TRAVELS,
    ZONE_LIKELY_WRONG,
    ZONE_NOT_CHECKED,
)
from wavecf.remarks.record import RECORD_HAS_STEP, REFERENCE_HAS_STEP
from wavecf.remarks.remark import Remark, Remarks
from wavecf.settings.extension import ExtendSettings
from wavecf.settings.intervals import Yearly
from wavecf.wording import Phrase, count

FEWEST_DAYS = FEWEST_PAIRS = 30
WEAK = 0.8
"""A correlation of the heights under this draws a warning."""
WEAK_PERIODS = 0.5
POWER_OFF = 0.02
_MOST_OF_A_YEAR = 0.7
"""A year's measurement has gaps. With less than this share of a year paired, the overlap counts as under one."""
SHORTEST_PERIOD_S = 1.0
_MOST_LAGGED = 20_000
_TRAVEL_H = 45
"""Two buoys lag by up to this times (1 − their correlation), since both grow with the distance between them.

On one coast, real pairs lag by 3 h at a correlation of 0.9, and by 9 h at 0.7.
"""

_REFERENCE = "the reference"
_PLACE_COLUMNS = {"latitude": "latitude", "longitude": "longitude", "depth_m": "water_depth_m"}
_CAVEATS = {
    WEAK_CORRELATION: WEAK_CAVEAT,
    OVERLAP_LACKS_MONTHS: SEASONS_CAVEAT,
    SHORT_OVERLAP: SEASONS_CAVEAT,
    ZONE_LIKELY_WRONG: ZONE_CAVEAT,
    EXTENSION_POWER_BIAS: BIAS_CAVEAT,
    NO_PERIOD_CORRECTED: PERIODS_CAVEAT,
    WEAK_PERIOD_CORRELATION: PERIODS_CAVEAT,
}
"""The warnings that travel with the series, each as a column."""


@dataclass(frozen=True)
class _Pair:
    """The wave samples of the measurement, and the steps of the reference."""

    samples: Series
    steps: Series

    def step_means(self, values: Floats) -> Floats:
        """The mean over each step of values at the measurement's samples; NaN where too little of it was observed."""
        in_open_water = StepMeans(np.where(self.samples.iced, np.nan, values), self.samples.times)
        return np.where(self.steps.iced, np.nan, in_open_water(self.steps.times.start, self.steps.times.length))

    def is_long_enough(self, paired: Mask) -> bool:
        return bool(self.steps.hours[paired].sum() >= 24 * FEWEST_DAYS and paired.sum() >= FEWEST_PAIRS)


@dataclass(frozen=True, kw_only=True)
class _Correction:
    """One variable at the site and in the reference."""

    recorded: Floats
    """At each sample of the measurement. The other arrays are at each step of the reference."""
    measured: Floats
    reference: Floats
    corrected: Floats
    agreement: Agreement


@dataclass(frozen=True)
class Extension:
    record: Record
    tables: Tables


def extend(climate: Climate, settings: ExtendSettings, remarks: Remarks, *, reference: Record | None) -> Tables:
    return extension(climate, settings, remarks, reference).tables


def extension(climate: Climate, settings: ExtendSettings, remarks: Remarks, reference: Record | None) -> Extension:
    """The selection applies to the measurement; the series is as long as the reference."""
    if reference is None:
        raise DataError("no long record was given to extend it by", Phrase("add one with {--reference:SOURCE}"))
    samples = climate.screened(remarks, HS).series
    climate.step(remarks)
    long_climate = Climate.of(reference, settings.reference_selection)
    of_reference = Remarks()
    try:
        steps = long_climate.sample(of_reference, HS).series
    except DataError as error:
        raise error.within(_REFERENCE) from error
    pair = _Pair(samples, steps)
    paired = ~np.isnan(pair.step_means(samples.values))
    reference = long_climate.record
    if not pair.is_long_enough(paired):
        raise DataError(
            f"the overlap is too short to use: {steps.hours[paired].sum() / 24:.1f} days in "
            f"{count(int(paired.sum()), 'pair')}, where {FEWEST_DAYS} of each are needed; "
            f"the measurement runs {climate.record.span()}, and the reference {reference.span()}"
        )

    heights = _correct(pair, HS, samples.values, steps.values, remarks)
    site_periods = _periods_of(climate, settings, remarks)
    long_periods = _periods_of(long_climate, settings, of_reference)
    periods = _correct_periods(pair, site_periods, long_periods, remarks)
    columns = {kind.column: each.corrected for kind, each in {HS: heights, **periods}.items()}
    if not long_periods:
        remarks.warn(REFERENCE_WITHOUT_PERIOD)
    elif not periods:
        remarks.warn(NO_PERIOD_CORRECTED)
        columns |= {kind.column: values for kind, values in long_periods.items() if reference.has(kind.column)}
    remarks.absorb(map(_of_the_reference, of_reference), _REFERENCE)
    _warn_of_the_overlap(steps, paired, heights.agreement, remarks)
    in_open_water = [
        (each.measured, np.where(steps.iced, np.nan, each.reference))
        for each in filter(None, (heights, periods.get(ENERGY_PERIOD)))
    ]
    power_error = extension_error(in_open_water, steps.hours, months_since_1970(steps.times.start))
    long_hs = np.nan_to_num(heights.corrected)
    open_share = long_climate.year_weights(Remarks(), steps.times, Yearly()).mean(~steps.iced)[0]
    places = climate.record.place, reference.place
    is_at_the_site = all("latitude" in place for place in places) and not far_apart(*places)
    summary = one_row(
        reference=reference.station,
        overlap_days=steps.hours[paired].sum() / 24,
        reference_years=steps.hours.sum() / Yearly.year_hours,
        best_lag_h=_best_lag(samples, steps.part(paired), remarks, may_travel=not is_at_the_site),
        power_bias=_power_bias(pair, heights, periods.get(ENERGY_PERIOD), remarks),
        measured_mean_hs_m=mean(heights.measured[paired], steps.hours[paired]),
        long_mean_hs_m=float(long_climate.year_weights(Remarks(), steps.times, Yearly()).mean(long_hs)[0] / open_share),
        extension_error=power_error,
    )
    _say_what_it_is(climate.record, reference, heights.agreement, remarks)

    marks = {DERIVED: 1.0, EXTENSION_ERROR: power_error}
    if ENERGY_PERIOD in periods:
        marks[PERIOD_ERROR] = climate.periods(remarks, ENERGY_PERIOD, "auto", settings).yield_error(ENERGY_PERIOD)
    marks |= {_CAVEATS[warning.kind]: 1.0 for warning in remarks.warnings if warning.kind in _CAVEATS}
    columns |= {mark.column: np.full(len(steps), value) for mark, value in marks.items() if value}
    if steps.iced.any():
        columns[ICE_FRACTION.column] = np.where(steps.iced, 1.0, 0.0)
    site = climate.record
    sources = site.sources + reference.sources
    derived = Record(f"{site.station}-extended", steps.times.start, pd.DataFrame(columns), sources, site.place)
    tables = {
        "agreement": _agreement({HS: heights}, "m"),
        "period_agreement": _agreement(periods, "s"),
        "summary": summary,
    }
    pairs = partial(_pairs, {HS: heights, **periods})
    return Extension(derived, Tables({"series": partial(_series, derived), **tables}, lambda: {"pairs": pairs()}))


def _series(derived: Record) -> pd.DataFrame:
    """The table that every command reads back, with the site's position and depth."""
    table = derived.to_frame()
    whole_numbers = [mark.column for mark in (DERIVED, *CAVEATS) if mark.column in table]
    first = [*table.columns[: list(table.columns).index(DERIVED.column) + 1], SIMULATED_COLUMN]
    table = table[sorted(table.columns, key=lambda name: name not in first)].astype(
        dict.fromkeys(whole_numbers, "int64")
    )
    return table.assign(**{name: derived.place[key] for key, name in _PLACE_COLUMNS.items() if key in derived.place})


def _of_the_reference(remark: Remark) -> Remark:
    """Another option leaves out the reference's earlier years."""
    return replace(remark, kind=REFERENCE_HAS_STEP) if remark.kind is RECORD_HAS_STEP else remark


def _correct(pair: _Pair, quantity: Quantity, recorded: Floats, reference: Floats, remarks: Remarks) -> _Correction:
    measured = pair.step_means(recorded)
    try:
        agreement = Agreement.of(measured, reference, pair.steps.hours)
    except NoFitError as error:
        raise error.within(f"the {quantity.words} cannot be corrected") from error
    corrected = np.where(pair.steps.iced, np.nan, agreement.corrected(reference))
    least = 0 if quantity is HS else SHORTEST_PERIOD_S
    too_low = corrected < least
    if too_low.any():
        serious = mean(too_low, pair.steps.hours) > 0.01
        remarks.note_or_warn(
            CORRECTION_CLIPPED, serious=serious, quantity=quantity.words, least=least, rows=too_low.sum()
        )
    return _Correction(
        recorded=recorded,
        measured=measured,
        reference=reference,
        corrected=np.maximum(corrected, least),
        agreement=agreement,
    )


def _periods_of(climate: Climate, settings: ExtendSettings, remarks: Remarks) -> dict[Quantity, Floats]:
    """The recorded periods. Te is worked out as `power` does it, so that the series has the site's power."""
    periods = recorded_periods(climate.screened(remarks, HS), remarks)
    with suppress(NoPeriodError):
        periods[ENERGY_PERIOD] = climate.periods(remarks, ENERGY_PERIOD, "auto", settings).values
    return periods


def _correct_periods(
    pair: _Pair, at_site: Mapping[Quantity, Floats], of_reference: Mapping[Quantity, Floats], remarks: Remarks
) -> dict[Quantity, _Correction]:
    """Each kind of period that both have for long enough."""
    corrections = {}
    for kind in PERIODS:
        if kind not in at_site or kind not in of_reference:
            continue
        if not pair.is_long_enough(~np.isnan(pair.step_means(at_site[kind]) + of_reference[kind])):
            continue
        try:
            corrections[kind] = _correct(pair, kind, at_site[kind], of_reference[kind], remarks)
        except NoFitError as error:
            remarks.note(PERIOD_NOT_CORRECTED, cause=error)
            continue
        correlation = corrections[kind].agreement.correlation
        if correlation < WEAK_PERIODS:
            remarks.warn(WEAK_PERIOD_CORRELATION, quantity=kind.words, correlation=correlation)
    return corrections


def _warn_of_the_overlap(steps: Series, paired: Mask, agreement: Agreement, remarks: Remarks) -> None:
    if agreement.correlation < WEAK:
        remarks.warn(WEAK_CORRELATION, correlation=agreement.correlation)
    months_of_reference = calendar.present(totals(steps.times.month, np.where(steps.iced, 0, steps.hours), 12))
    months_paired = calendar.present(totals(steps.times.month[paired], steps.hours[paired], 12))
    absent = months_of_reference & ~months_paired
    if absent.any():
        remarks.warn(OVERLAP_LACKS_MONTHS, months=calendar.month_names(absent))
    elif steps.hours[paired].sum() < _MOST_OF_A_YEAR * Yearly.year_hours * calendar.MONTH_SHARES[months_paired].sum():
        remarks.warn(SHORT_OVERLAP, days=steps.hours[paired].sum() / 24)
    if mean(paired, steps.hours) > 0.5:
        remarks.warn(SHORT_REFERENCE)


def _best_lag(samples: Series, steps: Series, remarks: Remarks, *, may_travel: bool) -> float:
    """The hours by which the measurement seems ahead. It warns unless the steps or the distance explain them."""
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


def _power_bias(pair: _Pair, heights: _Correction, te: _Correction | None, remarks: Remarks) -> float:
    """The series' Te Hs², or Hs² with no `te`, over the measured, less 1, at the times that both have.

    Correcting each variable by itself does not make it 0: means over steps hide the peaks, and the two may not rise
    together as they do at the site.
    """
    recorded, derived = heights.recorded**2, heights.corrected**2
    if te:
        recorded, derived = te.recorded * recorded, te.corrected * derived
    measured = pair.step_means(recorded)
    both = ~np.isnan(measured + derived)
    hours = pair.steps.hours[both]
    bias = mean(derived[both], hours) / mean(measured[both], hours) - 1
    if abs(bias) > POWER_OFF:
        remarks.warn(EXTENSION_POWER_BIAS, bias=abs(bias), is_high=bias > 0)
    return bias


def _say_what_it_is(site: Record, reference: Record, line: Agreement, remarks: Remarks) -> None:
    remarks.note(
        SERIES_DERIVED,
        slope=line.slope,
        reference=reference.station,
        offset=line.offset,
        pairs=line.pairs,
        correlation=line.correlation,
    )
    distance = far_apart(site.place, reference.place)
    if distance:
        remarks.note(REFERENCE_ELSEWHERE, distance=distance)


def _agreement(corrections: Mapping[Quantity, _Correction], unit: str) -> pd.DataFrame:
    rows = [{"variable": kind.column, **asdict(each.agreement)} for kind, each in corrections.items()]
    table = pd.DataFrame(rows, columns=["variable", *Agreement.__annotations__]).astype({"variable": "str"})
    return table.rename(columns={"bias": f"bias_{unit}", "rmse": f"rmse_{unit}"})


def _pairs(corrections: Mapping[Quantity, _Correction]) -> pd.DataFrame:
    """The paired steps of each variable, for the plots."""
    return pd.concat(
        pd.DataFrame(
            {
                "variable": kind.column,
                "measured": each.measured,
                "reference": each.reference,
                "corrected": each.corrected,
            }
        ).dropna()
        for kind, each in corrections.items()
    )
