"""`info`: what a record holds, when, and what in it is doubtful."""

from dataclasses import asdict, fields

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, one_row
from wavecf.climate.climate import Climate
from wavecf.climate.coverage import warn_of_coverage
from wavecf.climate.screening import Flags, sensors
from wavecf.errors import Remarks
from wavecf.models.arrays import mean, ratio, runs, totals
from wavecf.models.calendar import month_starts, months_since_1970
from wavecf.models.weights import HOUR
from wavecf.records.quantities import HS
from wavecf.records.record import Record, Series, SourceColumn, utc
from wavecf.settings.selection import InfoSettings

DAY = 24 * HOUR


def info(climate: Climate, settings: InfoSettings, remarks: Remarks) -> Tables:
    record, waves = climate.record, climate.flags(remarks, HS).series
    if len(waves):
        waves = climate.screened(remarks, HS).series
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
        **{name: record.place.get(name, np.nan) for name in ("latitude", "longitude", "depth_m")},
    )

    def columns() -> pd.DataFrame:
        return pd.DataFrame(
            map(asdict, record.columns), columns=[each.name for each in fields(SourceColumn)], dtype="str"
        )

    def flags() -> pd.DataFrame:
        each = [_flag_table(climate.flags(remarks, sensor), sensor.column) for sensor in sensors(record) or [HS]]
        return pd.concat(each, ignore_index=True)

    return Tables(
        {"record": summary, "coverage": lambda: _coverage(record, waves), "flags": flags, "columns": columns},
        lambda: _series_curves(waves),
    )


def _flag_table(flags: Flags, column: str) -> pd.DataFrame:
    """A row for each run of flagged samples."""
    flagged = [
        (kind, first, stop) for kind, mask in flags.kinds.items() for first, stop in zip(*runs(mask), strict=True)
    ]
    flagged.sort(key=lambda run: run[1])
    first, stop = (np.array([run[part] for run in flagged], dtype=np.int64) for part in (1, 2))
    return pd.DataFrame(
        {
            "variable": pd.array([column] * len(flagged), "str"),
            "flag": pd.array([run[0] for run in flagged], "str"),
            "start": utc(flags.series.times.start[first]),
            "end": utc(flags.series.times.start[stop - 1]),
            "samples": stop - first,
            "value": flags.series.values[first],
        }
    )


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


def _series_curves(waves: Series) -> Frames:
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
