"""`info`: what a record holds, when, and what in it is doubtful."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, one_row
from wavecf.climate.climate import Climate
from wavecf.climate.screening.coverage import warn_of_coverage, warn_of_time_means
from wavecf.climate.screening.flags import Flags, checked_variables
from wavecf.climate.sea.steps import record_step
from wavecf.models.arrays import mean, ratio, runs, totals
from wavecf.models.calendar import month_starts, months_since_1970
from wavecf.models.timeline import HOUR
from wavecf.records.quantities import DIRECTION, HS, ICE_FRACTION, quantity_of
from wavecf.records.record import Record, Series, SourceColumn, utc
from wavecf.remarks.record import ALL_ZERO, NO_WAVE_HEIGHTS
from wavecf.remarks.remark import Remarks
from wavecf.settings.selection import InfoSettings

DAY = 24 * HOUR


_MOST_PLOTTED_SAMPLES = 5000
_MOST_PLOTTED_STEPS = 1500


def info(climate: Climate, settings: InfoSettings, remarks: Remarks) -> Tables:
    record = climate.record
    waves = climate.flags(HS, remarks).series
    if len(waves):
        waves = climate.screened(HS, remarks).series
        warn_of_coverage(waves, settings, remarks)
        warn_of_time_means(record, waves, HS, remarks)
        record_step(climate, remarks)
        if not waves.values.any():
            remarks.warn(ALL_ZERO)
    else:
        remarks.warn(NO_WAVE_HEIGHTS, contents=record.contents())

    def columns() -> pd.DataFrame:
        rows = [asdict(column) for column in record.columns]
        table = pd.DataFrame(rows, columns=["column", "read_as", "unit", "why"], dtype="str")
        return table.assign(analysed=np.array([_is_analysed(column) for column in record.columns], dtype=bool))

    def flags() -> pd.DataFrame:
        variables = checked_variables(record) or [HS]
        each = [_flag_table(climate.flags(variable, remarks), variable.column) for variable in variables]
        return pd.concat(each, ignore_index=True)

    tables = {"coverage": lambda: _coverage(record, waves), "flags": flags, "columns": columns}
    return Tables({"record": _summary(record, waves), **tables}, lambda: _series_curves(waves))


def _is_analysed(column: SourceColumn) -> bool:
    """Whether the analyses use a column's values, or it picks their rows."""
    quantity = quantity_of(column.read_as)
    return column.is_used and (quantity is None or quantity.analysed or quantity in (DIRECTION, ICE_FRACTION))


def _summary(record: Record, waves: Series) -> pd.DataFrame:
    observed = float(waves.hours.sum())
    of_waves = {"coverage": 0.0} | dict.fromkeys(("mean_hs_m", "max_hs_m", "calm_share", "median_step_h"), np.nan)
    if len(waves):
        span_hours = (max(record.seconds[-1], waves.times.end[-1]) - record.seconds[0]) / HOUR
        of_waves = {
            "coverage": observed / span_hours,
            "mean_hs_m": waves.mean,
            "max_hs_m": waves.values.max(),
            "calm_share": waves.calm_share,
            "median_step_h": float(np.median(waves.hours)),
        }
    start, end = utc(record.seconds[[0, -1]])
    return one_row(
        start=start,
        end=end,
        rows=len(record.seconds),
        wave_samples=len(waves.open_water),
        observed_hours=observed,
        **of_waves,
        variables=record.contents(),
        **{name: record.place.get(name, np.nan) for name in ("latitude", "longitude", "depth_m")},
        provider=", ".join(sorted({source.provider for source in record.sources if source.provider})) or None,
        ice_share=mean(waves.iced, waves.hours) if len(waves) else 0.0,
    ).astype({"provider": "str"})


def _flag_table(flags: Flags, column: str) -> pd.DataFrame:
    """A row for each run of flagged samples, in the order of time."""
    flagged_runs = sorted(
        (first, stop, kind) for kind, mask in flags.kinds.items() for first, stop in zip(*runs(mask), strict=True)
    )
    firsts = np.array([first for first, _, _ in flagged_runs], dtype=np.int64)
    stops = np.array([stop for _, stop, _ in flagged_runs], dtype=np.int64)
    return pd.DataFrame(
        {
            "variable": pd.array([column] * len(flagged_runs), "str"),
            "flag": pd.array([kind for _, _, kind in flagged_runs], "str"),
            "start": utc(flags.series.times.start[firsts]),
            "end": utc(flags.series.times.start[stops - 1]),
            "samples": stops - firsts,
            "value": flags.series.values[firsts],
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
    if len(waves) <= _MOST_PLOTTED_SAMPLES:
        gaps = np.flatnonzero(waves.times.gap_after) + 1
        times = np.insert(start, gaps, waves.times.end[gaps - 1])
        return {"series": pd.DataFrame({"time": utc(times), "hs_m": np.insert(waves.values, gaps, np.nan)})}
    step = DAY * int(np.ceil((start[-1] - start[0] + 1) / DAY / _MOST_PLOTTED_STEPS))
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
