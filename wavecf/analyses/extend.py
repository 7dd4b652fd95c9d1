"""`extend`: a long series for the site, from a short measurement and a long reference."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import partial

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Tables, one_row
from wavecf.climate.climate import Climate
from wavecf.climate.extension.correction import FEWEST_DAYS, Correction, Overlap, correct, correct_periods
from wavecf.climate.extension.marks import derived_marks
from wavecf.climate.extension.overlap_checks import best_lag, power_bias, warn_of_the_overlap
from wavecf.climate.extension.reference import usable_reference
from wavecf.climate.sea.period_sources import recorded_periods
from wavecf.climate.sea.periods import NoPeriodError, wave_periods
from wavecf.climate.sea.steps import record_step
from wavecf.errors import DataError
from wavecf.models.arrays import Floats, mean
from wavecf.models.calendar import months_since_1970
from wavecf.models.extension import Agreement, extension_error, jackknife_error
from wavecf.records.fact_columns import fact_columns
from wavecf.records.quantities import CAVEATS, DERIVED, ENERGY_PERIOD, HS, SIMULATED_COLUMN, Quantity
from wavecf.records.record import Record, Series
from wavecf.records.same_site import far_apart
from wavecf.remarks.figures import NO_PERIOD_CORRECTED, REFERENCE_ELSEWHERE, REFERENCE_WITHOUT_PERIOD, SERIES_DERIVED
from wavecf.remarks.remark import Remarks
from wavecf.settings.extension import ExtendSettings
from wavecf.wording import Phrase, count

_REFERENCE = "the reference"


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
    long_climate, overlap = _overlap(climate, reference, settings, remarks)

    heights = correct(overlap, HS, overlap.measurement.series.values, overlap.steps.values, remarks)
    site_periods = _periods_of(climate, settings, remarks)
    of_reference = Remarks()
    long_periods = _periods_of(long_climate, settings, of_reference)
    periods = correct_periods(overlap, site_periods, long_periods, remarks)
    columns = {HS.column: heights.corrected, **_period_columns(periods, long_periods, long_climate.record, remarks)}
    remarks.absorb(of_reference, _REFERENCE)

    warn_of_the_overlap(overlap, heights.agreement, remarks)
    te = periods.get(ENERGY_PERIOD)
    summary = _summary(climate.record, long_climate, overlap, heights, te, remarks)
    _say_what_it_is(climate.record, long_climate.record, heights.agreement, remarks)

    period_error = 0.0
    if te:
        period_error = wave_periods(climate, ENERGY_PERIOD, "auto", settings, remarks).yield_error(ENERGY_PERIOD)
    columns |= derived_marks(
        long_climate, overlap.steps, float(summary["extension_error"].iloc[0]), period_error, remarks
    )
    site = climate.record
    sources = site.sources + reference.sources
    derived = Record(f"{site.station}-extended", overlap.steps.times.start, pd.DataFrame(columns), sources, site.place)
    tables = {
        "agreement": _agreement({HS: heights}, "m"),
        "period_agreement": _agreement(periods, "s"),
        "summary": summary,
    }
    pairs = partial(_pairs, {HS: heights, **periods})
    return Extension(derived, Tables({"series": partial(_series, derived), **tables}, lambda: {"pairs": pairs()}))


def _overlap(
    climate: Climate, reference: Record, settings: ExtendSettings, remarks: Remarks
) -> tuple[Climate, Overlap]:
    """The part of the reference that is used, and its overlap. Raises DataError if that is too short."""
    measurement = climate.screened(HS, remarks)
    record_step(climate, remarks)
    of_reference = Remarks()
    try:
        long_climate, overlap = usable_reference(reference, measurement, settings, of_reference)
    except DataError as error:
        raise error.within(_REFERENCE) from error
    remarks.absorb(of_reference, _REFERENCE)
    if not overlap.is_long_enough(overlap.paired):
        raise DataError(
            f"the overlap is too short to use: {overlap.days:.1f} days in "
            f"{count(int(overlap.paired.sum()), 'pair')}, where {FEWEST_DAYS} of each are needed; "
            f"the measurement runs {climate.record.span()}, and the reference {long_climate.record.span()}"
        )
    return long_climate, overlap


def _period_columns(
    corrected: Mapping[Quantity, Correction],
    long_periods: Mapping[Quantity, Floats],
    reference: Record,
    remarks: Remarks,
) -> dict[str, Floats]:
    """The corrected periods; or the reference's own, if none could be corrected."""
    if corrected:
        return {kind.column: each.corrected for kind, each in corrected.items()}
    remarks.warn(NO_PERIOD_CORRECTED if long_periods else REFERENCE_WITHOUT_PERIOD)
    return {kind.column: values for kind, values in long_periods.items() if reference.has(kind.column)}


def _jackknife(steps: Series, heights: Correction, te: Correction | None) -> float:
    corrections = [heights, te] if te else [heights]
    in_open_water = [(each.measured, steps.in_open_water(each.reference)) for each in corrections]
    return jackknife_error(in_open_water, steps.hours, months_since_1970(steps.times.start))


def _summary(
    site: Record, long_climate: Climate, overlap: Overlap, heights: Correction, te: Correction | None, remarks: Remarks
) -> pd.DataFrame:
    steps, paired, reference = overlap.steps, overlap.paired, long_climate.record
    are_located = "latitude" in site.place and "latitude" in reference.place
    is_at_the_site = are_located and not far_apart(site.place, reference.place)
    weights = long_climate.screened(HS, Remarks()).weights
    lag = best_lag(overlap, remarks, may_travel=not is_at_the_site)
    bias = power_bias(overlap, heights, te, remarks)
    return one_row(
        reference=reference.station,
        overlap_days=overlap.days,
        reference_years=weights.observed_years,
        best_lag_h=lag,
        power_bias=bias,
        measured_mean_hs_m=mean(heights.measured[paired], steps.hours[paired]),
        long_mean_hs_m=float(weights.mean(np.nan_to_num(heights.corrected))[0] / weights.open_share[0]),
        extension_error=extension_error(_jackknife(steps, heights, te), overlap.days, bias),
    )


def _series(derived: Record) -> pd.DataFrame:
    """The table that every command reads back, with the site's position and depth."""
    table = derived.to_frame()
    whole_numbers = [mark.column for mark in (DERIVED, *CAVEATS) if mark.column in table]
    first = [*table.columns[: list(table.columns).index(DERIVED.column) + 1], SIMULATED_COLUMN]
    table = table[sorted(table.columns, key=lambda name: name not in first)].astype(
        dict.fromkeys(whole_numbers, "int64")
    )
    return table.assign(**fact_columns(derived))


def _periods_of(climate: Climate, settings: ExtendSettings, remarks: Remarks) -> dict[Quantity, Floats]:
    """The recorded periods. Te is worked out as `power` does it, so that the series has the site's power."""
    periods = recorded_periods(climate.screened(HS, remarks), remarks)
    with suppress(NoPeriodError):
        periods[ENERGY_PERIOD] = wave_periods(climate, ENERGY_PERIOD, "auto", settings, remarks).values
    return periods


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


def _agreement(corrections: Mapping[Quantity, Correction], unit: str) -> pd.DataFrame:
    rows = [{"variable": kind.column, **asdict(each.agreement)} for kind, each in corrections.items()]
    table = pd.DataFrame(rows, columns=["variable", *Agreement.__annotations__]).astype({"variable": "str"})
    return table.rename(columns={"bias": f"bias_{unit}", "rmse": f"rmse_{unit}"})


def _pairs(corrections: Mapping[Quantity, Correction]) -> pd.DataFrame:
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
