"""A file whose rows disagree at their own times holds several sites, times of day or variables."""

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Mask
from wavecf.records.file_rows import FileRows
from wavecf.records.quantities import CURRENT, HS, PERIODS, WIND
from wavecf.records.record import SourceColumn
from wavecf.wording import Phrase

REAL_OVERLAP = 10
"""Fewer common times show nothing."""
_ALIKE_SEAS = 3
"""Sites of one table are taken to have median heights within this factor, which heights and periods have not."""


def differ(ours: Floats, theirs: Floats) -> Mask:
    """Where values differ by more than a rounding to 0.1 could make them, or by over 15 % if they are small."""
    return np.asarray(np.abs(ours - theirs) > np.minimum(0.051, 0.15 * np.maximum(ours, theirs)))


def share_in_conflict(rows: pd.DataFrame) -> float:
    """The share of the rows with a value whose time has another value too, by more than a rounding.

    The waves decide if there are any: winds at several heights are no reason to doubt them.
    """
    steps = np.diff(np.sort(rows["time"].to_numpy(), kind="stable"))
    if (steps > 0).all():
        return 0.0
    names = [each.column for each in (HS, *PERIODS) if each.column in rows]
    names = names or [each.column for each in (WIND, CURRENT) if each.column in rows]
    values = rows[names]
    has_value = values.notna().any(axis=1)
    if not has_value.any():
        return 0.0
    by_time = values.groupby([rows[name] for name in ("time", "rank") if name in rows])
    apart = differ(by_time.transform("max").to_numpy(), by_time.transform("min").to_numpy())
    return float((apart & values.notna().to_numpy()).any(axis=1)[has_value].mean())


def refuse_repeated_times(file: FileRows) -> None:
    """Raises DataError if most rows are in conflict.

    A quarter of them are enough if they have over two values a time, or if only a name ties the file to its station.
    """
    share = share_in_conflict(file.rows)
    if share <= 0.25:
        return
    measured = next(each.column for each in (HS, WIND, CURRENT, *PERIODS) if each.column in file.rows)
    values_a_time = file.rows.groupby("time")[measured].transform("nunique")
    if (values_a_time > 2).mean() > 0.25:
        statement = f"it has up to {values_a_time.max():,} different values for one time"
    elif (share > 0.5 or file.by_name) and file.rows["time"].duplicated().sum() >= REAL_OVERLAP:
        statement = f"its times repeat, as if it held several sites, and {share:.0%} of its rows are in conflict"
    else:
        return
    raise DataError(statement, _how_to_tell_rows_apart(file)).within(file.source.name)


def _how_to_tell_rows_apart(file: FileRows) -> Phrase:
    """Offers a kept column that tells the rows of one time apart, if its values show what it holds."""
    kept = [column for column in file.columns if not column.is_used and column.read_as in file.rows]
    for column in sorted(kept, key=lambda column: file.rows[column.read_as].nunique()):
        values = file.rows[column.read_as]
        if values.nunique() > len(values) / 2 or file.rows.duplicated(["time", column.read_as]).mean() >= 0.05:
            continue
        if _are_hours(values, file.rows["time"]):
            dates = "+".join(each.column for each in file.columns if each.read_as == "time")
            advice = "if {name!r} is the time of day, give {--column:time={dates}+{name}}"
            return Phrase(advice, name=column.column, dates=dates)
        if _may_be_sites(file.rows, column):
            return Phrase("if {name!r} is the site, give {--column:station={name}}", name=column.column)
        advice = "{name!r} tells them apart; say what it holds with {--column}, or pick rows with {--keep}"
        return Phrase(advice, name=column.column)
    return Phrase("name the column of the site or the time of day with {--column}, or pick rows with {--keep}")


def _are_hours(values: pd.Series, times: pd.Series) -> bool:
    """Whether whole numbers step evenly through a day, beside times that are all dates."""
    if values.dtype != np.float64 or (times % 86400).nunique() > 1:
        return False
    hours = np.unique(values.dropna())
    return len(hours) > 1 and hours[0] >= 0 and hours[-1] <= 24 and bool((np.diff(hours) == 24 / len(hours)).all())


def _may_be_sites(rows: pd.DataFrame, column: SourceColumn) -> bool:
    """Small numbers may as well be minutes or depths, and names those of variables."""
    values = rows[column.read_as]
    if values.dtype == np.float64 and values.min() <= 2400:
        return False
    medians = rows.groupby(column.read_as)[HS.column].median() if HS.column in rows else pd.Series([1.0])
    return bool(medians.max() <= _ALIKE_SEAS * medians.min())
