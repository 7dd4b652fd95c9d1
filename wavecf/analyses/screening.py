"""What every analysis does first: pick the variable, flag doubtful values, and say what the record lacks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from wavecf.errors import DataError, Remarks, count
from wavecf.models import calendar, quality
from wavecf.models.arrays import Floats, Mask, mean, runs, totals
from wavecf.models.weights import HOUR, USUAL_MAX_GAP_H
from wavecf.records.quantities import CURRENT, HS, SPEED_OF_EITHER, WIND, Quantity, current_bin
from wavecf.records.record import Record, Series, day, utc
from wavecf.settings.selection import Selection, Variable

SHORT_HOURS = 0.9 * 8766
THIN_MONTH = 0.5
"""A month with less than this share of its due time is thinly covered."""


@dataclass(frozen=True)
class Sample:
    """One variable of a narrowed record, ready for analysis."""

    record: Record
    series: Series
    flagged: Mask

    def at(self, column: str) -> Floats:
        """Another column's values at these samples."""
        return self.record.column(column)[self.series.rows]


def find_flags(record: Record, series: Series, quantity: Quantity) -> dict[str, Mask]:
    """For each kind of fault, the samples that show it. A sample has one flag at most."""
    values = series.values
    limits = {HS.words: quality.WAVE_LIMITS, CURRENT.words: quality.CURRENT_LIMITS}.get(
        quantity.words, quality.WIND_LIMITS
    )
    impossible = (values < quantity.low) | (values > quantity.high)
    spike, stuck = quality.spikes_and_stuck(values, series.times, limits)
    dead = np.zeros(len(values), dtype=bool)
    if quantity is HS and (values == 0).any():
        wind = _wind_at(record, series)
        dead = quality.dead(values, series.times, wind)
        stuck |= quality.ashore(values, series.times, wind) & ~dead
    return {"impossible": impossible, "dead": dead, "spike": spike & ~impossible & ~dead, "stuck": stuck & ~impossible}


def flag_table(series: Series, column: str, flags: dict[str, Mask]) -> pd.DataFrame:
    """A row for each run of flagged samples."""
    found = [(kind, first, stop) for kind, mask in flags.items() for first, stop in zip(*runs(mask), strict=True)]
    found.sort(key=lambda run: run[1])
    first, stop = (np.array([run[part] for run in found], dtype=np.int64) for part in (1, 2))
    return pd.DataFrame(
        {
            "variable": pd.array([column] * len(found), "str"),
            "flag": pd.array([run[0] for run in found], "str"),
            "start": utc(series.times.start[first]),
            "end": utc(series.times.start[stop - 1]),
            "samples": stop - first,
            "value": series.values[first],
        }
    )


def screened(record: Record, selection: Selection, remarks: Remarks, quantity: Quantity = HS) -> Sample:
    """The variable's samples, less what cannot be computed with and, under `--qc strict`, all that is flagged."""
    record = record.narrowed(selection)
    values = record.column(quantity.column)
    series = record.series(values, selection.max_gap)
    if not len(series):
        raise DataError(f"the record has no {quantity.words} {record.span()}; it has {record.contents()}")
    flags = find_flags(record, series, quantity)
    flagged = np.logical_or.reduce(list(flags.values()))
    dropped = flagged if selection.qc == "strict" else series.values < 0
    if dropped.any():
        if selection.qc == "strict":
            remarks.note(f"--qc strict left out {_described(series, flags, dropped, quantity)}")
        else:
            remarks.warn(f"left out {count(int(dropped.sum()), 'negative value')} of {quantity.words}")
        if dropped.all():
            raise DataError(f"every value of {quantity.words} is flagged; `wavecf info` lists them")
    if (kept := flagged & ~dropped).any():
        remarks.warn(
            f"the result includes {_described(series, flags, kept, quantity)}; "
            "`wavecf info` lists them, and --qc strict leaves them out"
        )
    if dropped.any():
        values = values.copy()
        values[series.rows[dropped]] = np.nan
        series = record.series(values, selection.max_gap)
    return Sample(record, series, flagged[~dropped])


def sampled(record: Record, selection: Selection, remarks: Remarks, quantity: Quantity = HS) -> Sample:
    """`screened`, with warnings where the record is too short, too seasonal or too coarse to stand for a site."""
    sample = screened(record, selection, remarks, quantity)
    warn_of_coverage(sample.series, selection, remarks)
    series = sample.series
    if (step := float(np.median(series.hours))) > USUAL_MAX_GAP_H:
        remarks.warn(f"samples are {step:g} h apart, too far to follow storms and peaks")
    step = quality.resolution(series.values)
    if len(series) >= 100 and step > 0.2 * mean(series.values, series.hours) > 0:
        remarks.warn(f"{quantity.words} is rounded to steps of {step:g}, coarse enough to distort fits and thresholds")
    return sample


def warn_of_coverage(series: Series, selection: Selection, remarks: Remarks) -> None:
    observed = float(series.hours.sum())
    by_month = totals(series.month, series.hours, 12)
    asked = np.isin(np.arange(1, 13), selection.months or range(1, 13))
    if len(series) == 1:
        remarks.warn("a single sample has no step; it was taken to stand for an hour")
    if observed < SHORT_HOURS * calendar.MONTH_SHARES[asked].sum():
        remarks.warn(f"the record is short: {observed / 24:,.1f} days observed, too little for a site's climate")
    if not asked.all():
        remarks.note("with --months, figures per year are for a whole year of such months")
    absent = asked & ~calendar.present(by_month)
    if absent.any() and calendar.present(by_month).any():
        remarks.warn(
            f"the record has little or nothing for {month_list(absent)}: its figures cover only the other months, and "
            "with seasons missing any annual figure is biased"
        )
    due = (
        observed * calendar.MONTH_SHARES / calendar.MONTH_SHARES[asked & ~absent].sum()
        if (asked & ~absent).any()
        else 0
    )
    thin = asked & ~absent & (by_month < THIN_MONTH * due)
    if thin.any() and observed >= SHORT_HOURS:
        remarks.warn(
            f"the record is thin in {month_list(thin)}, so figures over all its time lean to the other seasons"
        )


def month_list(months: Mask) -> str:
    return ", ".join(name for name, chosen in zip(calendar.MONTH_NAMES, months, strict=True) if chosen)


def variable_sample(record: Record, settings: Variable, remarks: Remarks) -> Sample:
    """The sample that `--variable`, `--bin` and `--hub-height` ask for."""
    sample = sampled(record, settings, remarks, _quantity(record, settings, remarks))
    if settings.by == "year" and not settings.months:
        _warn_of_partial_years(sample.series, remarks)
    if settings.variable != "wind":
        return sample
    if not (settings.hub_height and settings.anemometer_height):
        height = f"{settings.anemometer_height:g} m" if settings.anemometer_height else "the anemometer's height"
        remarks.note(f"wind is at {height}; --anemometer-height with --hub-height scales it")
        return sample
    factor = (settings.hub_height / settings.anemometer_height) ** settings.shear
    remarks.note(
        f"wind was extrapolated from {settings.anemometer_height:g} m to {settings.hub_height:g} m "
        f"with exponent {settings.shear:g} (× {factor:.3f})"
    )
    return replace(sample, series=replace(sample.series, values=sample.series.values * factor))


def groups(series: Series, by: str | None) -> Iterator[tuple[dict[str, int | str], Mask | slice]]:
    """The label and the samples of each group that `--by` asks for."""
    if by is None:
        yield {}, slice(None)
        return
    number = {"month": series.month + 1, "season": calendar.SEASON_OF_MONTH[series.month], "year": series.year}[by]
    for value in np.unique(number):
        yield {by: calendar.SEASON_NAMES[value] if by == "season" else int(value)}, number == value


def label_prefix(label: dict[str, int | str]) -> str:
    return "".join(f"{name} {value}: " for name, value in label.items())


def _warn_of_partial_years(series: Series, remarks: Remarks) -> None:
    months = calendar.present(series.by_year_and_month(series.hours)).sum(axis=1)
    if partial := [str(year) for year in np.unique(series.year) if months[year - series.year[0]] < 12]:
        remarks.warn(f"these years lack some months, so their figures cover only the others: {', '.join(partial)}")


def _quantity(record: Record, settings: Variable, remarks: Remarks) -> Quantity:
    if settings.variable == "hs":
        return HS
    named = WIND if settings.variable == "wind" else CURRENT
    bins = [
        int(m[1])
        for n in record.values.columns
        if (m := re.fullmatch(r"current_(\d\d)_speed_m_s", n)) and record.has(n)
    ]
    if named is CURRENT and (settings.bin or (bins and not record.has(named.column))):
        number = settings.bin or min(bins)
        if number not in bins:
            held = f"bins {', '.join(map(str, bins))}" if bins else f"no bins, but {record.contents()}"
            raise DataError(f"the record has no current in --bin {number}; it has {held}")
        speed, depth, _ = current_bin(number)
        depths = record.column(depth.column)[~np.isnan(record.column(depth.column))]
        where = f", {np.median(depths):g} m down" if len(depths) else ""
        remarks.note(f"the current is that of bin {number} of {max(bins)}{where}; --bin picks another")
        if len(depths) and np.ptp(depths) > 0.25 * np.median(depths):
            remarks.warn(f"the depth of bin {number} varies from {depths.min():g} to {depths.max():g} m")
        return speed
    if not record.has(named.column) and record.has(SPEED_OF_EITHER.column):
        remarks.note(f"the column named only 'speed' was taken as the {named.words}")
        return replace(named, column=SPEED_OF_EITHER.column)
    return named


def _wind_at(record: Record, series: Series) -> Floats:
    """The latest wind at each sample, if it is under an hour old."""
    wind = record.column(WIND.column)
    known = np.flatnonzero(~np.isnan(wind))
    if not len(known):
        return wind[series.rows]
    latest = known[np.maximum(np.searchsorted(known, series.rows, side="right") - 1, 0)]
    return np.where(np.abs(series.times.start - record.seconds[latest]) <= HOUR, wind[latest], np.nan)


def _described(series: Series, flags: dict[str, Mask], among: Mask, quantity: Quantity) -> str:
    kinds = ", ".join(f"{kind} {number:,}" for kind, mask in flags.items() if (number := int((mask & among).sum())))
    first = day(series.times.start[np.argmax(among)])
    return f"{count(int(among.sum()), 'flagged value')} of {quantity.words} ({kinds}; the first on {first})"
