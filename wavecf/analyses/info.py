"""`info`: what a record holds, when, and what in it is doubtful."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, one_row
from wavecf.climate.climate import Climate
from wavecf.climate.screening.coverage import warn_of_coverage, warn_of_time_means
from wavecf.climate.screening.flags import Flags, checked_variables
from wavecf.climate.screening.screened import NoSamplesError, ScreenedSeries
from wavecf.climate.sea.steps import record_step
from wavecf.models.arrays import ratio, runs, totals
from wavecf.models.calendar import month_starts, months_since_1970, year_numbers
from wavecf.models.timeline import HOUR
from wavecf.records.quantities import DIRECTION, HS, ICE_FRACTION, quantity_of
from wavecf.records.record import Record, SourceColumn, utc
from wavecf.remarks.record import ALL_ZERO, NO_WAVE_HEIGHTS
from wavecf.remarks.remark import Remarks
from wavecf.settings.selection import InfoSettings

DAY = 24 * HOUR


_MOST_PLOTTED_SAMPLES = 5000
_MOST_PLOTTED_STEPS = 1500


def info(climate: Climate, settings: InfoSettings, remarks: Remarks) -> Tables:
    record = climate.record.rows(climate.selected.holds(climate.record.seconds))
    screened = _waves(climate, remarks)
    if screened is None:
        remarks.warn(NO_WAVE_HEIGHTS, contents=record.contents())

    def columns() -> pd.DataFrame:
        rows = [asdict(column) for column in record.columns]
        table = pd.DataFrame(rows, columns=["column", "read_as", "unit", "why"], dtype="str")
        return table.assign(analysed=np.array([_is_analysed(column) for column in record.columns], dtype=bool))

    def flags() -> pd.DataFrame:
        variables = checked_variables(record) or [HS]
        each = [_flag_table(climate.flags(variable, remarks).within(climate.selected)) for variable in variables]
        return pd.concat(each, ignore_index=True)

    tables = {"coverage": lambda: _coverage(climate, screened), "flags": flags, "columns": columns}
    return Tables({"record": _summary(record, screened), **tables}, lambda: _series_curves(screened))


def _waves(climate: Climate, remarks: Remarks) -> ScreenedSeries | None:
    try:
        screened = climate.screened(HS, remarks)
    except NoSamplesError:
        return None
    warn_of_coverage(screened.weights, remarks)
    warn_of_time_means(screened, HS, remarks)
    record_step(climate, remarks)
    if not screened.series.values.any():
        remarks.warn(ALL_ZERO)
    return screened


def _is_analysed(column: SourceColumn) -> bool:
    """Whether the analyses use a column's values, or it picks their rows."""
    quantity = quantity_of(column.read_as)
    return column.is_used and (quantity is None or quantity.analysed or quantity in (DIRECTION, ICE_FRACTION))


def _summary(record: Record, screened: ScreenedSeries | None) -> pd.DataFrame:
    ice_share = 0.0
    of_waves = {"wave_samples": 0, "observed_hours": 0.0, "coverage": 0.0}
    of_waves |= dict.fromkeys(("mean_hs_m", "max_hs_m", "calm_share", "median_step_h"), np.nan)
    if screened:
        weights = screened.weights
        ice_share = 1 - weights.open_share[0]
        of_waves = {
            "wave_samples": weights.samples,
            "observed_hours": weights.observed_hours,
            "coverage": min(weights.observed_hours / weights.selected.hours(), 1.0),
            "mean_hs_m": screened.mean,
            "max_hs_m": screened.highest,
            "calm_share": weights.observed_mean(screened.series.values == 0)[0],
            "median_step_h": float(np.median(weights.hours)),
        }
    start, end = utc(record.seconds[[0, -1]])
    return one_row(
        start=start,
        end=end,
        rows=len(record.seconds),
        **of_waves,
        variables=record.contents(),
        **{name: record.place.get(name, np.nan) for name in ("latitude", "longitude", "depth_m")},
        provider=", ".join(sorted({source.provider for source in record.sources if source.provider})) or None,
        ice_share=ice_share,
    ).astype({"provider": "str"})


def _flag_table(flags: Flags) -> pd.DataFrame:
    """A row for each run of flagged samples, in the order of time."""
    flagged_runs = sorted(
        (first, stop, kind) for kind, mask in flags.kinds.items() for first, stop in zip(*runs(mask), strict=True)
    )
    firsts = np.array([first for first, _, _ in flagged_runs], dtype=np.int64)
    stops = np.array([stop for _, stop, _ in flagged_runs], dtype=np.int64)
    return pd.DataFrame(
        {
            "variable": pd.array([flags.quantity.column] * len(flagged_runs), "str"),
            "flag": pd.array([kind for _, _, kind in flagged_runs], "str"),
            "start": utc(flags.series.times.start[firsts]),
            "end": utc(flags.series.times.start[stops - 1]),
            "samples": stops - firsts,
            "value": flags.series.values[firsts],
        }
    )


def _coverage(climate: Climate, screened: ScreenedSeries | None) -> pd.DataFrame:
    """A row for each selected month of each year."""
    first, last = months_since_1970(climate.record.seconds[[0, -1]])
    months, starts = np.arange(first, last + 1), month_starts(first, last + 1)
    hours = np.diff(screened.series.times.hours_before(starts)) if screened else np.zeros(len(months))
    columns = {
        "year": year_numbers(months),
        "month": months % 12 + 1,
        "observed_hours": hours,
        "coverage": np.minimum(hours * HOUR / np.diff(starts), 1),
    }
    return pd.DataFrame(columns)[climate.selected.holds(starts[:-1])].reset_index(drop=True)


def _series_curves(screened: ScreenedSeries | None) -> Frames:
    """The heights themselves if they are few, else their mean and range in steps of days; NaN in the gaps."""
    if screened is None:
        return {"series": pd.DataFrame(columns=["time", "hs_m"])}
    waves = screened.series.part(screened.weights.at)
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
