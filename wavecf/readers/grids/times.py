"""A dataset's times: which variable holds them, and what they are in UTC."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints
from wavecf.readers.columns.provider import Provider
from wavecf.readers.columns.spelling import bare
from wavecf.readers.grids.attributes import Packing, as_text, text_attribute
from wavecf.readers.times.clock import EARLIEST_YEAR, LATEST_YEAR
from wavecf.readers.times.zones import from_zone, providers_zone
from wavecf.remarks.remark import Remarks

if TYPE_CHECKING:
    import xarray as xr

VALID_TIME = "valid_time"
UTC_SECONDS = "seconds since 1970-01-01T00:00:00Z"
_OFFSET = re.compile(r"(?i)(z|utc|gmt|:\d\d(\.\d*)? *[-+]\d\d?(:?\d\d)?)$")
RUN_TIME = "forecast_reference_time"
_SECONDS_IN = {"s": 1, "m": 60, "h": 3600, "d": 86400}
_DATENUM_OF_1970 = 719_529
_WITH_LEAP_SECONDS = ("utc", "tai")
"""These calendars are within a minute of the standard one."""


def standard_name(dataset: xr.Dataset, name: str) -> str:
    return text_attribute(dataset.variables[name].attrs, "standard_name")


def time_variable(dataset: xr.Dataset, lead: str, provider: Provider) -> str | None:
    """The variable of the times at which the variable `lead` holds. A forecast's valid time beats its run's."""
    lead_dims = set(dataset.variables[lead].dims)
    along_lead = {
        str(name): variable
        for name, variable in dataset.variables.items()
        if variable.ndim <= 2 and set(variable.dims) <= lead_dims
    }
    for name, variable in along_lead.items():
        is_plain_count = variable.dtype.kind in "fiu" and " since " not in text_attribute(variable.attrs, "units")
        if bare(name) == provider.time_name and not is_plain_count:
            return name

    def rank(name: str) -> tuple[bool, ...]:
        is_scalar = dataset.variables[name].ndim == 0
        return is_scalar, name != VALID_TIME, standard_name(dataset, name) == RUN_TIME, name not in dataset.dims

    return min((name for name, variable in along_lead.items() if holds_times(name, variable)), key=rank, default=None)


def holds_times(name: str, variable: xr.Variable) -> bool:
    has_epoch = " since " in text_attribute(variable.attrs, "units")
    return variable.dtype.kind == "M" or has_epoch or name.lower() in ("time_index", "time", "datenum")


def with_valid_time(dataset: xr.Dataset) -> xr.Dataset:
    """The dataset with the times at which a forecast holds, if it gives only those of its runs and the leads."""
    import xarray as xr

    names = [str(name) for name in dataset.variables]
    leads = [
        name
        for name in names
        if standard_name(dataset, name) == "forecast_period"
        or (name in dataset.dims and re.fullmatch(r"step|lead(_?time)?|forecast_(period|hour)", name))
    ]
    if not leads or VALID_TIME in names:
        return dataset
    times = [name for name in names if holds_times(name, dataset.variables[name]) and dataset[name].ndim <= 2]
    runs = [name for name in times if standard_name(dataset, name) == RUN_TIME]
    lead = dataset.variables[leads[0]]
    if not runs and lead.ndim:
        runs = [name for name in times if not set(lead.dims) & set(dataset[name].dims)]
    if not runs or len(runs) < len(times):
        return dataset
    if lead.dtype.kind == "m":
        lead_seconds = lead.values / np.timedelta64(1, "s")
    else:
        unit = text_attribute(lead.attrs, "units")[:1].lower()
        if unit not in _SECONDS_IN:
            raise DataError(f"the lead {leads[0]} of its forecast has no unit such as hours")
        lead_seconds = lead.values * float(_SECONDS_IN[unit])
    run = xr.Variable(dataset[runs[0]].dims, seconds_or_nan(dataset, runs[0]))
    valid = run + xr.Variable(lead.dims, lead_seconds)
    unit = UTC_SECONDS if _has_offset(dataset.variables[runs[0]]) else "seconds since 1970-01-01"
    run.attrs = {"units": unit, "standard_name": RUN_TIME}
    return dataset.assign({VALID_TIME: (valid.dims, valid.values, {"units": unit}), "start_of_run": run})


def seconds_or_nan(dataset: xr.Dataset, name: str) -> Floats:
    """A variable's times as seconds since 1970, in its own shape."""
    import xarray as xr

    variable = dataset.variables[name]
    values = variable.values.ravel()
    calendar = text_attribute(variable.attrs, "calendar").lower() or getattr(values[0], "calendar", "")
    if calendar in ("360_day", "all_leap", "366_day", "julian"):
        raise DataError(f"its calendar is {calendar}, whose days are not real dates")
    seconds = np.full(variable.size, np.nan)
    is_given = np.ones(variable.size, dtype=bool)
    if variable.dtype.kind in "fiu":
        numbers = Packing.of(variable).unrounded(values)
        if name.lower() == "datenum" or "datenum" in str(variable.attrs).lower():  # MATLAB's days
            return np.round((numbers - _DATENUM_OF_1970) * 86400).reshape(variable.shape)
        if " since " not in text_attribute(variable.attrs, "units"):
            raise DataError(f"{name} has no unit such as 'hours since 1900-01-01'")
        is_given = ~np.isnan(numbers) & (values != np.iinfo(np.int64).min)
        attrs = variable.attrs | ({"calendar": "standard"} if calendar in _WITH_LEAP_SECONDS else {})
        values = xr.decode_cf(xr.Dataset({"times": ("row", values[is_given], attrs)}))["times"].values
    times = pd.to_datetime(
        values if values.dtype.kind == "M" else list(map(as_text, values)), utc=True, format="ISO8601"
    )
    seconds[is_given] = np.where(times.isna(), np.nan, times.round("s").as_unit("s").astype("int64"))
    return seconds.reshape(variable.shape)


def _has_offset(times: xr.Variable) -> bool:
    """Whether the times say how they stand to UTC: by their type, by the epoch in their unit, or in their text."""
    if times.dtype.kind in "OSU":
        return bool(_OFFSET.search(as_text(times.values.flat[0])))
    unit = text_attribute(times.attrs, "units") or text_attribute(times.encoding, "units")
    return hasattr(times.dtype, "tz") or bool(_OFFSET.search(unit))


def read_seconds(dataset: xr.Dataset, name: str, provider: Provider, remarks: Remarks) -> Ints:
    """Times with no offset are in the provider's zone, or else in UTC, as CF has it.

    Raises DataError for a time that is missing or cannot be.
    """
    seconds = seconds_or_nan(dataset, name).ravel()
    zone = providers_zone(provider)
    if zone and not _has_offset(dataset.variables[name]):
        seconds = from_zone(seconds, zone, remarks)
    earliest, latest = (pd.Timestamp(year, 1, 1, tz="UTC").timestamp() for year in (EARLIEST_YEAR, LATEST_YEAR))
    if not ((seconds >= earliest) & (seconds < latest)).all():
        raise DataError(f"some of its times are missing, or outside the years {EARLIEST_YEAR} to {LATEST_YEAR - 1}")
    return seconds.astype(np.int64)


def run_seconds(dataset: xr.Dataset, time: str) -> Floats | None:
    """For each of a forecast's times, when its run was begun. None if the dataset does not say."""
    times = dataset.variables[time]
    for name, variable in dataset.variables.items():
        is_run = name != time and standard_name(dataset, str(name)) == RUN_TIME and holds_times("", variable)
        if is_run and (variable.size == 1 or variable.dims == times.dims):
            return np.broadcast_to(seconds_or_nan(dataset, str(name)).ravel(), times.size)
    return None
