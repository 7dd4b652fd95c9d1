"""`extend`: a long series for the site, from a short measurement and a long reference."""

from contextlib import suppress
from dataclasses import asdict, dataclass

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, one_row
from wavecf.climate.climate import Climate
from wavecf.climate.coverage import month_list
from wavecf.climate.periods import PERIODS, NoPeriodError, possible_periods
from wavecf.errors import DataError, NoFitError, Remarks, count
from wavecf.models import calendar
from wavecf.models.arrays import Floats, Mask, mean, totals
from wavecf.models.extension import LAGS_H, Agreement, StepMeans, lagged_correlations
from wavecf.records.quantities import DERIVED, ENERGY_PERIOD, HS, Quantity
from wavecf.records.record import Record, Series, utc
from wavecf.records.same_site import far_apart
from wavecf.settings.extension import ExtendSettings
from wavecf.settings.intervals import Yearly
from wavecf.settings.selection import Selection

FEWEST_DAYS = FEWEST_PAIRS = 30
WEAK = 0.8
"""A correlation of the heights under this draws a warning."""
WEAK_PERIODS = 0.5
POWER_OFF = 0.02
SHORTEST_PERIOD_S = 1.0
_MOST_LAGGED = 20_000


@dataclass(frozen=True)
class _Correction:
    """One variable as it was recorded at the site, and at each of the reference's steps."""

    recorded: Floats
    measured: Floats
    reference: Floats
    agreement: Agreement
    values: Floats


def extend(climate: Climate, settings: ExtendSettings, remarks: Remarks, *, reference: Record | None) -> Tables:
    """The selection applies to the measurement; the series is as long as the reference."""
    if reference is None:
        raise DataError("no long record was given to extend it by; add one with --reference SOURCE")
    ours, theirs = climate.screened(remarks, HS).series, Remarks()
    long = Climate.of(reference, Selection(qc=settings.qc))
    try:
        steps = long.sample(theirs, HS).series
    except DataError as error:
        raise DataError(f"the reference: {error}") from error
    means = StepMeans(ours.values, ours.times)
    measured = means(steps.times.start, steps.times.length)
    paired = ~np.isnan(measured)
    _refuse_short(steps, paired, climate.record, reference)

    heights = _correct(HS, ours.values, measured, steps.values, steps, remarks)
    periods, kept = _periods(climate, long, steps, settings, remarks, theirs)
    remarks.absorb(theirs, "the reference: ")
    _warn_of_the_overlap(steps, paired, heights.agreement, remarks)
    lag = _best_lag(means, ours, steps.part(paired), remarks)
    power_bias = _power_bias(ours, steps, heights, periods.get(ENERGY_PERIOD.column), remarks)
    _say_what_it_is(climate.record, reference, heights.agreement, remarks)

    def series() -> pd.DataFrame:
        values = {HS.column: heights.values, **{name: each.values for name, each in periods.items()}, **kept}
        labels = {"station": f"{climate.record.station}-extended", "time": utc(steps.times.start)}
        return pd.DataFrame({**labels, **values, DERIVED.column: 1})

    def curves() -> Frames:
        shown = {HS.column: heights, **periods}
        pairs = (
            pd.DataFrame(
                {"variable": name, "measured": each.measured, "reference": each.reference, "corrected": each.values}
            )
            for name, each in shown.items()
        )
        return {"pairs": pd.concat(each.dropna() for each in pairs)}

    years = steps.hours.sum() / Yearly.year_hours
    summary = one_row(
        reference=reference.station,
        overlap_days=steps.hours[paired].sum() / 24,
        reference_years=years,
        best_lag_h=lag,
        power_bias=power_bias,
        measured_mean_hs_m=mean(measured[paired], steps.hours[paired]),
        long_mean_hs_m=float(long.year_weights(Remarks(), steps.times, Yearly()).mean(heights.values)[0]),
    )
    tables = {
        "agreement": _agreement({HS.column: heights}, "m"),
        "period_agreement": _agreement(periods, "s"),
        "summary": summary,
    }
    return Tables({"series": series, **tables}, curves)


def _refuse_short(steps: Series, paired: Mask, measured: Record, reference: Record) -> None:
    days = steps.hours[paired].sum() / 24
    if days < FEWEST_DAYS or paired.sum() < FEWEST_PAIRS:
        raise DataError(
            f"the overlap is too short to use: {days:.1f} days in {count(int(paired.sum()), 'pair')}, where "
            f"{FEWEST_DAYS} of each are needed; the measurement runs {measured.span()}, "
            f"and the reference {reference.span()}"
        )


def _correct(
    quantity: Quantity, recorded: Floats, measured: Floats, reference: Floats, steps: Series, remarks: Remarks
) -> _Correction:
    try:
        agreement = Agreement.of(measured, reference, steps.hours)
    except NoFitError as error:
        raise NoFitError(f"the {quantity.words} cannot be corrected: {error}") from error
    values, least = agreement.corrected(reference), 0 if quantity is HS else SHORTEST_PERIOD_S
    if (low := values < least).any():
        say = remarks.warn if mean(low, steps.hours) > 0.01 else remarks.note
        say(f"the corrected {quantity.words} is held at {least:g} in {count(int(low.sum()), 'row')} that fall below it")
    return _Correction(recorded, measured, reference, agreement, np.maximum(values, least))


def _periods(
    climate: Climate, long: Climate, steps: Series, settings: ExtendSettings, remarks: Remarks, theirs: Remarks
) -> tuple[dict[str, _Correction], dict[str, Floats]]:
    """The periods that can be corrected, and the reference's own if none can.

    Te is worked out on both sides as `power` does, so that the series has the site's power; any other kind must have
    been recorded by both.
    """
    samples = climate.screened(remarks, HS), long.sample(theirs, HS)
    own = {kind: possible_periods(samples[1], kind.column, theirs) for kind in PERIODS if long.record.has(kind.column)}
    if not own:
        remarks.warn("the reference has no wave period, so the series has none")
        return {}, {}
    sides = {
        kind: (possible_periods(samples[0], kind.column, remarks), values)
        for kind, values in own.items()
        if kind is not ENERGY_PERIOD
    }
    with suppress(NoPeriodError):
        sides = {
            ENERGY_PERIOD: (
                climate.periods(remarks, ENERGY_PERIOD, "auto", settings).values,
                long.periods(theirs, ENERGY_PERIOD, "auto", settings).values,
            ),
            **sides,
        }
    corrections = {}
    for kind, (recorded, reference) in sides.items():
        measured = StepMeans(recorded, samples[0].series.times)(steps.times.start, steps.times.length)
        both = ~np.isnan(measured + reference)
        if steps.hours[both].sum() < 24 * FEWEST_DAYS or both.sum() < FEWEST_PAIRS:
            continue
        try:
            corrections[kind.column] = each = _correct(kind, recorded, measured, reference, steps, remarks)
        except NoFitError as error:
            remarks.note(str(error))
            continue
        if each.agreement.correlation < WEAK_PERIODS:
            remarks.warn(f"the correlation of the {kind.words} is weak, {each.agreement.correlation:.2f}")
    if corrections:
        return corrections, {}
    remarks.warn("no period could be corrected, so the series has the reference's own, and its power may be off")
    return {}, {kind.column: values for kind, values in own.items()}


def _warn_of_the_overlap(steps: Series, paired: Mask, agreement: Agreement, remarks: Remarks) -> None:
    if agreement.correlation < WEAK:
        remarks.warn(
            f"the correlation is weak, {agreement.correlation:.2f}: the reference may not see this site's seas, "
            "and the series is no better than that"
        )
    seen, due = (calendar.present(totals(steps.times.month, steps.hours * each, 12)) for each in (paired, True))
    if (absent := due & ~seen).any():
        remarks.warn(
            f"the overlap has little or nothing for {month_list(absent)}, "
            "so the correction may not hold in those seasons"
        )
    if mean(paired, steps.hours) > 0.5:
        remarks.warn("the reference is under twice as long as the overlap, so it adds little")


def _best_lag(means: StepMeans, ours: Series, steps: Series, remarks: Remarks) -> float:
    """The hours by which the measurement seems ahead; warns if neither side's step can explain them."""
    some = slice(None, None, len(steps) // _MOST_LAGGED + 1)
    times = steps.times
    correlations = lagged_correlations(means, steps.values[some], times.start[some], times.length[some])
    if np.isnan(correlations).any():
        remarks.note("the measurement has too many gaps to check its time zone against the reference")
        return np.nan
    best, now = int(np.argmax(correlations)), correlations[LAGS_H == 0][0]
    # A value may be that of an instant, and not of the step after it. A daily one is a mean, but a blunt clock.
    earliest, latest = (1 + min(float(np.median(each.hours)), 6) / 2 for each in (steps, ours))
    earliest, latest = (max(each, float(np.median(steps.hours)) / 4) for each in (earliest, latest))
    if not -earliest <= LAGS_H[best] <= latest and 1 - correlations[best] ** 2 < 0.98 * (1 - now**2):
        remarks.warn(
            f"the correlation peaks ({correlations[best]:.2f}, against {now:.2f}) with the measurement "
            f"{abs(LAGS_H[best])} h {'earlier' if LAGS_H[best] > 0 else 'later'}, so a time zone is likely wrong, "
            "unless the weather takes that long from one site to the other; see --utc-offset"
        )
    return float(LAGS_H[best])


def _power_bias(ours: Series, steps: Series, heights: _Correction, te: _Correction | None, remarks: Remarks) -> float:
    """The series' Te Hs², or Hs² with no `te`, over the measured, less 1, at the times that both have.

    Correcting each variable by itself does not make it 0: means over steps hide the peaks, and the two may not rise
    together as they do at the site.
    """
    recorded, derived = (te.recorded, te.values) if te else (1.0, 1.0)
    measured = StepMeans(recorded * ours.values**2, ours.times)(steps.times.start, steps.times.length)
    both = ~np.isnan(measured + (derived := derived * heights.values**2))
    bias = mean(derived[both], steps.hours[both]) / mean(measured[both], steps.hours[both]) - 1
    if abs(bias) > POWER_OFF:
        remarks.warn(
            f"where they overlap, the series' power is {abs(bias):.0%} {'above' if bias > 0 else 'below'} the "
            "measured; expect as much of its long-term power"
        )
    return bias


def _say_what_it_is(site: Record, reference: Record, fit: Agreement, remarks: Remarks) -> None:
    remarks.note(
        f"the series is derived, not measured: Hs = {fit.slope:.3f} × {reference.station} {fit.offset:+.2f} m, "
        f"from {count(fit.pairs, 'pair')} with a correlation of {fit.correlation:.2f}"
    )
    if apart := far_apart(site.place, reference.place):
        remarks.note(f"of the site and the reference, {apart}")
    if depth := site.known("depth_m"):
        remarks.note(f"the series does not carry the site's depth; give --depth {depth:g} with it")


def _agreement(corrections: dict[str, _Correction], unit: str) -> pd.DataFrame:
    rows = [{"variable": name, **asdict(each.agreement)} for name, each in corrections.items()]
    table = pd.DataFrame(rows, columns=["variable", *Agreement.__annotations__]).astype({"variable": "str"})
    return table.rename(columns={name: f"{name}_{unit}" for name in ("bias", "rmse")})
