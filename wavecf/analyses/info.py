"""`info` and `export`: what a record holds, when, and what in it is doubtful."""

from dataclasses import replace

import numpy as np
import pandas as pd

from wavecf.analyses.result import Findings, Tables, one_row
from wavecf.analyses.screening import find_flags, flag_table, screened, warn_of_coverage
from wavecf.errors import Remarks, count
from wavecf.models.arrays import mean, ratio, totals
from wavecf.models.weights import HOUR
from wavecf.records.quantities import CURRENT, HS, SPEED_OF_EITHER, WIND, Quantity, quantity_of
from wavecf.records.record import Record, Series, month_starts, months_since_1970, utc
from wavecf.settings.selection import Selection

DAY = 24 * HOUR
_FLAGGED = {quantity.words for quantity in (HS, WIND, CURRENT, SPEED_OF_EITHER)}


def info(record: Record, settings: Selection, remarks: Remarks) -> Findings:
    record = record.narrowed(settings)
    waves = record.series(record.column(HS.column), settings.max_gap)
    flags = [flag_table(waves, HS.column, {})]
    for quantity in _sensors(record):
        series = record.series(record.column(quantity.column), settings.max_gap)
        flags.append(flag_table(series, quantity.column, find_flags(record, series, quantity)))
    if len(waves):
        waves = screened(record, settings, remarks).series
        warn_of_coverage(waves, settings, remarks)
    else:
        remarks.warn(f"the record has no wave heights; it has {record.contents()}")

    observed = float(waves.hours.sum())
    span = (max(record.seconds[-1], *waves.times.end[-1:]) - record.seconds[0]) / HOUR if len(waves) else np.inf
    start, end = utc(record.seconds[[0, -1]])
    summary = one_row(
        start=start,
        end=end,
        rows=len(record.seconds),
        wave_samples=len(waves),
        observed_hours=observed,
        coverage=observed / span,
        mean_hs_m=mean(waves.values, waves.hours) if len(waves) else np.nan,
        max_hs_m=waves.values.max() if len(waves) else np.nan,
        calm_share=mean(waves.values == 0, waves.hours) if len(waves) else np.nan,
        median_step_h=np.median(waves.hours) if len(waves) else np.nan,
        variables=record.contents(),
    )
    tables = {"record": summary, "coverage": _coverage(record, waves), "flags": pd.concat(flags, ignore_index=True)}
    return Findings(tables, lambda: _series_curves(waves))


def export(record: Record, settings: Selection, remarks: Remarks) -> Findings:
    record = record.narrowed(settings)
    if settings.qc == "strict":
        values = record.values.copy()
        for quantity in _sensors(record):
            series = record.series(record.column(quantity.column), settings.max_gap)
            flagged = series.rows[np.logical_or.reduce(list(find_flags(record, series, quantity).values()))]
            if len(flagged):
                values.loc[values.index[flagged], quantity.column] = np.nan
                remarks.note(f"--qc strict left out {count(len(flagged), 'flagged value')} of {quantity.column}")
        record = replace(record, values=values)
    return Findings({"series": record.to_frame()})


def _sensors(record: Record) -> list[Quantity]:
    known = (quantity_of(name) for name in record.values.columns)
    return [quantity for quantity in known if quantity and quantity.words in _FLAGGED and record.has(quantity.column)]


def _coverage(record: Record, waves: Series) -> pd.DataFrame:
    first, last = months_since_1970(record.seconds[[0, -1]])
    months, starts = np.arange(first, last + 1), month_starts(first, last + 1)
    hours = np.diff(waves.times.hours_before(starts)) if len(waves) else np.zeros(len(months))
    return pd.DataFrame(
        {
            "year": months // 12 + 1970,
            "month": months % 12 + 1,
            "observed_hours": hours,
            "coverage": np.minimum(hours * HOUR / np.diff(starts), 1),
        }
    )


def _series_curves(waves: Series) -> Tables:
    """The heights themselves if they are few, else their mean and range in steps of days; NaN in the gaps."""
    if not len(waves):
        return {"series": pd.DataFrame(columns=["time", "hs_m"])}
    start = waves.times.start
    if len(waves) <= 5000:
        gaps = np.flatnonzero(waves.times.gap_after) + 1
        times = np.insert(start, gaps, waves.times.end[gaps - 1])
        return {"series": pd.DataFrame({"time": utc(times), "hs_m": np.insert(waves.values, gaps, np.nan)})}
    step = DAY * int(np.ceil((start[-1] - start[0] + 1) / DAY / 1500))
    slot = (start - start[0]) // step
    size = int(slot[-1]) + 1
    hours = totals(slot, waves.hours, size)
    extremes = pd.Series(waves.values).groupby(slot).agg(["min", "max"]).reindex(range(size))
    series = {
        "time": utc(start[0] + step // 2 + step * np.arange(size)),
        "hs_m": ratio(totals(slot, waves.values * waves.hours, size), hours),
        "min_hs_m": extremes["min"],
        "max_hs_m": extremes["max"],
    }
    return {"series": pd.DataFrame(series)}
