"""Gives each wave sample a period, and so a power, and says where the periods came from."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from wavecf.climate.coverage import warn_of_coverage
from wavecf.climate.screening import Sample
from wavecf.errors import DataError, Remarks, count
from wavecf.models import waves
from wavecf.models.arrays import Floats, Ints, Mask, last_where, mean, totals
from wavecf.records.quantities import ENERGY_PERIOD, MEAN_PERIOD, OTHER, PEAK_PERIOD, SPECTRAL_HS, TM01, Quantity
from wavecf.records.record import Series
from wavecf.settings.constants import PeakRatio
from wavecf.settings.resource import WavePower
from wavecf.settings.selection import Selection

USUAL_RATIOS = {MEAN_PERIOD.column: 1.25, TM01.column: 1.12}
"""Te over the mean period, for a record with no rows to learn it from."""
_FEWEST_PAIRS = 24
_SHORT_NAMES = {ENERGY_PERIOD.column: "Te", PEAK_PERIOD.column: "DPD", MEAN_PERIOD.column: "APD", TM01.column: "Tm01"}


class NoPeriodError(DataError):
    """The record has none of the periods that were asked for."""


@dataclass(frozen=True, eq=False)
class Periods:
    """One kind of period (s) at each wave sample: its own column where that has a value, else another one scaled."""

    values: Floats
    source: Ints
    """Index into `labels`; −1 where there is no period."""
    labels: list[str]

    def shares(self, series: Series, remarks: Remarks) -> pd.DataFrame:
        """The share of the time that each source gave. A calm needs no period."""
        labels = [*self.labels, "calm", "none"]
        source = np.where(self.source >= 0, self.source, len(self.labels) + (series.values > 0))
        share = totals(source, series.hours, len(labels)) / series.hours.sum()
        table: pd.DataFrame = pd.DataFrame({"period": labels, "time_share": share})[share > 0].reset_index(drop=True)
        listing = ", ".join(f"{label} {part:.1%}" for label, part in zip(labels, share, strict=True) if part >= 5e-4)
        remarks.note(f"period used, by share of the time: {listing}")
        return table


@dataclass(frozen=True)
class SeaStates:
    """The height (m), period (s) and power (kW/m) of each wave sample."""

    periods: Periods
    hs: Floats
    """Hm0 where the period comes from a spectrum, so that the power is that spectrum's."""
    flux_period: Floats
    """The period itself, unless a depth changes it."""
    power_kw: Floats
    """NaN where a sea has no period."""


def find_periods(
    sample: Sample, target: Quantity, settings: PeakRatio, remarks: Remarks, only: str = "auto"
) -> Periods:
    """The `target` period (energy, peak or mean) of each sample. `only` is `--period`."""
    column = {name: _possible(sample, name, remarks) for name in _SHORT_NAMES}
    to_te = {ENERGY_PERIOD.column: 1.0, PEAK_PERIOD.column: settings.peak_ratio}
    te = np.where(
        np.isnan(column[ENERGY_PERIOD.column]),
        settings.peak_ratio * column[PEAK_PERIOD.column],
        column[ENERGY_PERIOD.column],
    )
    learnt = set()
    for name, usual in USUAL_RATIOS.items():
        both = ~np.isnan(te + column[name]) & (sample.series.values > 0)
        energy = (sample.series.hours * sample.series.values**2)[both]  # so that the mean power comes out unbiased
        if both.sum() >= _FEWEST_PAIRS:
            learnt.add(name)
        to_te[name] = mean(te[both], energy) / mean(column[name][both], energy) if name in learnt else usual

    factors = {name: to_te[name] / to_te[target.column] for name in dict.fromkeys([target.column, *to_te])}
    if only != "auto":
        name = {"te": ENERGY_PERIOD, "dpd": PEAK_PERIOD, "apd": MEAN_PERIOD}[only].column
        factors = {name: 1.0 if only == "apd" else factors[name]}
    values, source, labels = np.full(len(te), np.nan), np.full(len(te), -1), list[str]()
    for name, factor in factors.items():
        fills = np.isnan(values) & ~np.isnan(column[name])
        if not fills.any():
            continue
        values[fills], source[fills] = factor * column[name][fills], len(labels)
        labels.append(_SHORT_NAMES[name] if factor == 1 else f"{factor:.2f} × {_SHORT_NAMES[name]}")
        if factor != 1 and {name, target.column} & (set(USUAL_RATIOS) - learnt):
            remarks.warn(
                f"the period {labels[-1]} rests on a usual ratio, since no rows here have both; it can be 15 % off"
            )
    if not labels:
        raise NoPeriodError(_no_period(sample, only))
    if only == "apd":
        remarks.warn(
            "APD is shorter than the energy period, so this power is about 20 % low; --period auto corrects it"
        )
    return Periods(values, source, labels)


def find_sea_states(sample: Sample, periods: Periods, settings: WavePower, remarks: Remarks) -> SeaStates:
    """The power of each sample, from its energy period: P = c Te Hs², or with the group velocity at `--depth`."""
    hs, flux_period = sample.series.values, periods.values
    spectral = np.zeros(len(hs), dtype=bool)
    if settings.period in ("auto", "te") and sample.record.has(SPECTRAL_HS.column):
        spectral = ~np.isnan(sample.at(SPECTRAL_HS.column) + sample.at(ENERGY_PERIOD.column)) & (periods.source == 0)
        hs = np.where(spectral, sample.at(SPECTRAL_HS.column), hs)
    if settings.depth and not settings.deep_water:
        flux_period = waves.flux_period(periods.values, settings.depth, settings.gravity)
        from_spectra = np.full(len(sample.record.seconds), np.nan)
        for rows, frequency, density in sample.record.spectra():
            from_spectra[rows] = waves.spectral_flux_period(frequency, density, settings.depth, settings.gravity)
        own = from_spectra[sample.series.rows]
        flux_period = np.where(spectral & ~np.isnan(own), own, flux_period)
    elif settings.depth:
        shallow = settings.depth < waves.wavelength(periods.values, None, settings.gravity) / 2
        if shallow.any():
            remarks.warn(
                f"{settings.depth:g} m is under half a wavelength for {mean(shallow, sample.series.hours):.0%} "
                "of the time, where the deep-water formula does not hold; drop --deep-water"
            )
    power = waves.power_coefficient(settings.rho, settings.gravity) * flux_period * hs**2
    return SeaStates(periods, hs, flux_period, np.where(hs == 0, 0.0, power))


def with_periods(sample: Sample, periods: Periods, selection: Selection, remarks: Remarks) -> tuple[Series, Mask]:
    """The heights that have a period, weighted anew, and which of the sample's those are.

    A calm stays if the last sea before it had a period. Otherwise years without periods would leave only their calms.
    """
    series, known = sample.series, periods.source >= 0
    telling = known | (series.values > 0)
    keep = known[np.maximum(last_where(telling), np.argmax(telling))]
    if keep.all():
        return series, keep
    values = np.full(len(sample.record.seconds), np.nan)
    values[series.rows[keep]] = series.values[keep]
    usable = sample.record.series(values, selection.max_gap)
    if (lost := 1 - usable.hours.sum() / series.hours.sum()) > 0.01:
        remarks.warn(f"{lost:.0%} of the time with wave heights has no period, and is left out")
        warn_of_coverage(usable, selection, remarks)
    return usable, keep


def filled_for_calms(period: Floats, hours: Floats) -> Floats:
    """After `with_periods`, only calms can lack a period. They take the mean one."""
    known = ~np.isnan(period)
    return np.where(known, period, mean(period[known], hours[known]))


def _possible(sample: Sample, column: str, remarks: Remarks) -> Floats:
    values = sample.at(column)
    if (impossible := (values < 0) | (values > ENERGY_PERIOD.high)).any():
        remarks.warn(f"left out {count(int(impossible.sum()), 'impossible value')} of {column}")
    return np.where(impossible, np.nan, values)


def _no_period(sample: Sample, only: str) -> str:
    asked = "wave period" if only == "auto" else f"period for --period {only}"
    unsure = [
        name.removeprefix(OTHER) for name in sample.record.values.columns if name.startswith(OTHER) and "period" in name
    ]
    hint = f"; say which period {unsure[0]!r} is with --column te={unsure[0]} (or tp=, tz=)" if unsure else ""
    return f"the record has no {asked}; it has {sample.record.contents()}{hint}"
