# This file is written by `make docs`, from wavecf/api.py and the settings. Change those, and not this.

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from os import PathLike
from typing import Literal

import pandas as pd

from wavecf.api import Data
from wavecf.api import Result as Result
from wavecf.errors import DataError as DataError
from wavecf.errors import OptionError as OptionError
from wavecf.errors import WavecfError as WavecfError
from wavecf.errors import WavecfWarning as WavecfWarning

__version__: str
__all__ = [
    "DataError",
    "OptionError",
    "Result",
    "WavecfError",
    "WavecfWarning",
    "compare",
    "contours",
    "device_yield",
    "directions",
    "extend",
    "extremes",
    "fit",
    "info",
    "power",
    "read",
    "resource_map",
    "scatter",
    "storms",
    "trends",
    "windows",
]

def compare(
    data: Data,
    /,
    *,
    cut_in: float = 0.2,
    rated: float = 0.9,
    h_crit: float | None = None,
    factor: float = 1.5,
    calm_hours: float = 12.0,
    min_duration: float = 0.0,
    lambda_: float | Literal["auto"] = "auto",
    method: Literal["peaks", "published", "weighted"] | None = None,
    base_model: Literal["mean", "regression"] = "mean",
    depth: float | None = None,
    failures: float | None = None,
    repair_hours: float = 12.0,
    repair_max_hs: float = 1.5,
    shutdown: float | Iterable[float | str] | str = (5.0,),
    restart_hours: float = 0.0,
    period: Literal["auto", "te", "dpd", "apd"] = "auto",
    deep_water: bool = False,
    power_law: Literal["site", "jonswap"] | None = None,
    matrix: str | PathLike[str] | pd.DataFrame | None = None,
    matrix_period: Literal["te", "tp", "tz"] | None = None,
    matrix_unit: Literal["w", "kw", "mw"] | None = None,
    matrix_sheet: str | None = None,
    scale: float = 1.0,
    rated_power: float | None = None,
    losses: float = 0.0,
    interpolate: bool = False,
    jobs: int | None = None,
    sort: str = "mean_kw_per_m",
    reverse: bool = False,
    figures: str | Iterable[str] | None = None,
    scheduler: str | None = None,
    capex: float | None = None,
    opex: float | None = None,
    fcr: float | None = None,
    life: int = 20,
    uncertainty: Mapping[str, float] | str | list[str] | tuple[str, ...] = (),
    ci: bool = False,
    confidence: float = 0.9,
    resamples: int = 300,
    seed: int = 0,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
    rho: float = 1025.0,
    gravity: float = 9.80665,
    year_hours: float = 8766.0,
    km: float = 10.4,
    gamma_f: float = 1.12,
    psi: float = 0.73,
    peak_ratio: float | None = None,
) -> Result:
    """Rank sites: power (kW/m), steadiness, storms and yield.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    cut_in
        The share of the time for which the ideal generator is below its cut-in, and stands
        idle.
    rated
        The share of the time for which the ideal generator is below its rating.
    h_crit
        Storm threshold, m; without it, `factor` times the mean Hs.
    factor
        Storm threshold as a multiple of the mean Hs.
    calm_hours
        Two spells above the threshold are one storm if they are at most this many hours
        apart.
    min_duration
        Leave out storms shorter than this, h.
    lambda_
        The storms' shape λ in Arena's model, from 0.4 to 4; 1 is a triangle. A number
        selects that model, and auto fits λ.
    method
        The storm model. published and weighted are two ways to fit Arena's. The default is
        peaks, or published if `lambda_` is a number. One of 'peaks', 'published',
        'weighted'.
    base_model
        In Arena's model, give all storms their mean duration, or let it depend on the peak.
        One of 'mean', 'regression'.
    depth
        Water depth, m; without it, the station's own if known, else deep water.
    failures
        Failures a year. After each, the device stands until the record has a weather window
        for the repair.
    repair_hours
        Length of a repair at sea, h.
    repair_max_hs
        Highest Hs that a repair allows, m.
    shutdown
        Shutdown heights, m, or none; a row for each.
    restart_hours
        Hours that the sea must stay at or below the height before a restart.
    period
        The period that the power is worked out from. auto takes the best that each sample
        has; te, only a recorded Te; dpd, 0.86 times the peak period; apd, the mean period
        with no correction. One of 'auto', 'te', 'dpd', 'apd'.
    deep_water
        Keep the deep-water formula, and use the depth only to check that it holds.
    power_law
        Take the storms' power from the record's own periods (site), or from Hs alone by a
        JONSWAP spectrum. The default is site if the record has periods. One of 'site',
        'jonswap'.
    matrix
        The device's power matrix: CSV, Hs (m) down, period (s) across, kW.
    matrix_period
        The matrix's period, if its corner cell does not say. One of 'te', 'tp', 'tz'.
    matrix_unit
        The unit of the matrix's cells, if its corner or title does not say; else kW. One of
        'w', 'kw', 'mw'.
    matrix_sheet
        The workbook's sheet that holds the matrix; without it, the first.
    scale
        Make the device this many times as large, by Froude's law. Its matrix and its rating
        are scaled.
    rated_power
        The device's rating before any `scale`, kW; without it, the largest cell.
    losses
        Share of the energy that cables, converters and the like take, as in 0.07.
    interpolate
        Interpolate between the matrix's cells instead of taking the nearest.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    sort
        Column to rank by: the largest first, but for lcoe_per_mwh the cheapest.
    reverse
        Reverse the order.
    figures
        Work out only these columns, and those that the ranking and the plot need.
    scheduler
        Work on the Dask cluster at this address, as in tcp://head:8786.
    capex
        Capital cost of one device, in any currency.
    opex
        Operating cost of one device a year, in the same currency.
    fcr
        Fixed charge rate: the share of the capital that is paid each year, as in 0.108.
    life
        The project's life, years.
    uncertainty
        An uncertainty of your own in the energy: a standard deviation as a fraction, as in
        matrix=0.1. Give a list for several.
    ci
        Add confidence intervals, from a bootstrap of whole years.
    confidence
        The confidence level of the intervals, as a fraction.
    resamples
        The number of bootstrap resamples.
    seed
        The seed of the bootstrap's random numbers.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.
    rho
        Density of water, kg/m³.
    gravity
        Acceleration of gravity, m/s².
    year_hours
        Length of a year, h.
    km
        Km in the mean period Tm = Km √(Hs/g).
    gamma_f
        The ratio of Te to the mean period in the JONSWAP power law.
    psi
        Narrow-bandedness ψ* of the spectrum.
    peak_ratio
        Take Te as this times Tp. By default Te is estimated from the mean and the peak
        period together, and as 0.86 Tp where there is only a peak period.

    Returns
    -------
    A `Result` with these tables:

    compare
        The power (kW/m), steadiness, storms and yield, for each station and shutdown
        height.

    Examples
    --------
    >>> table = wavecf.compare(["46006.txt", "buoy.csv"], sort="capacity_factor_clipped")["compare"]
    """

def contours(
    data: Data,
    /,
    *,
    depth: float | None = None,
    h_crit: float | None = None,
    factor: float = 1.5,
    calm_hours: float = 12.0,
    min_duration: float = 0.0,
    lambda_: float | Literal["auto"] = "auto",
    method: Literal["peaks", "published", "weighted"] | None = None,
    base_model: Literal["mean", "regression"] = "mean",
    jobs: int | None = None,
    return_periods: float | Iterable[float] | str = (1.0, 10.0, 50.0, 100.0),
    period_axis: Literal["te", "tp", "tz"] | None = None,
    ci: bool = False,
    confidence: float = 0.9,
    resamples: int = 300,
    seed: int = 0,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
    peak_ratio: float | None = None,
    rho: float = 1025.0,
    gravity: float = 9.80665,
    year_hours: float = 8766.0,
    km: float = 10.4,
    gamma_f: float = 1.12,
    psi: float = 0.73,
) -> Result:
    """The sea states, Hs (m) and period (s), of a return period.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    depth
        Water depth, m; without it, the station's own if known, else deep water.
    h_crit
        Storm threshold, m; without it, `factor` times the mean Hs.
    factor
        Storm threshold as a multiple of the mean Hs.
    calm_hours
        Two spells above the threshold are one storm if they are at most this many hours
        apart.
    min_duration
        Leave out storms shorter than this, h.
    lambda_
        The storms' shape λ in Arena's model, from 0.4 to 4; 1 is a triangle. A number
        selects that model, and auto fits λ.
    method
        The storm model. published and weighted are two ways to fit Arena's. The default is
        peaks, or published if `lambda_` is a number. One of 'peaks', 'published',
        'weighted'.
    base_model
        In Arena's model, give all storms their mean duration, or let it depend on the peak.
        One of 'mean', 'regression'.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    return_periods
        Return periods, years.
    period_axis
        The period along the contour. The default is Te, or the only one that the record
        has. One of 'te', 'tp', 'tz'.
    ci
        Add confidence intervals, from a bootstrap of whole years.
    confidence
        The confidence level of the intervals, as a fraction.
    resamples
        The number of bootstrap resamples.
    seed
        The seed of the bootstrap's random numbers.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.
    peak_ratio
        Take Te as this times Tp. By default Te is estimated from the mean and the peak
        period together, and as 0.86 Tp where there is only a peak period.
    rho
        Density of water, kg/m³.
    gravity
        Acceleration of gravity, m/s².
    year_hours
        Length of a year, h.
    km
        Km in the mean period Tm = Km √(Hs/g).
    gamma_f
        The ratio of Te to the mean period in the JONSWAP power law.
    psi
        Narrow-bandedness ψ* of the spectrum.

    Returns
    -------
    A `Result` with these tables:

    contour
        The Hs (m) and period (s) around each contour.
    summary
        Each contour's top, and the record's hours and storms outside it.
    periods
        The share of the time for which each kind of period was used.

    Examples
    --------
    >>> table = wavecf.contours("46006.txt", return_periods=20, period_axis="tp")["contour"]
    """

def device_yield(
    data: Data,
    /,
    *,
    depth: float | None = None,
    failures: float | None = None,
    repair_hours: float = 12.0,
    repair_max_hs: float = 1.5,
    shutdown: float | Iterable[float | str] | str | None = None,
    restart_hours: float = 0.0,
    period: Literal["auto", "te", "dpd", "apd"] = "auto",
    deep_water: bool = False,
    matrix: str | PathLike[str] | pd.DataFrame | None = None,
    matrix_period: Literal["te", "tp", "tz"] | None = None,
    matrix_unit: Literal["w", "kw", "mw"] | None = None,
    matrix_sheet: str | None = None,
    scale: float = 1.0,
    rated_power: float | None = None,
    losses: float = 0.0,
    interpolate: bool = False,
    jobs: int | None = None,
    capex: float | None = None,
    opex: float | None = None,
    fcr: float | None = None,
    life: int = 20,
    uncertainty: Mapping[str, float] | str | list[str] | tuple[str, ...] = (),
    exceedance: float | Iterable[float] | str = (0.5, 0.75, 0.9),
    ci: bool = False,
    confidence: float = 0.9,
    resamples: int = 300,
    seed: int = 0,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
    rho: float = 1025.0,
    gravity: float = 9.80665,
    year_hours: float = 8766.0,
    peak_ratio: float | None = None,
) -> Result:
    """A device's energy (MWh a year): its P50, its P90 and its cost.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    depth
        Water depth, m; without it, the station's own if known, else deep water.
    failures
        Failures a year. After each, the device stands until the record has a weather window
        for the repair.
    repair_hours
        Length of a repair at sea, h.
    repair_max_hs
        Highest Hs that a repair allows, m.
    shutdown
        Shutdown heights, m, as in 4,5,6; or none, which is the default.
    restart_hours
        Hours that the sea must stay at or below the height before a restart.
    period
        The period that the power is worked out from. auto takes the best that each sample
        has; te, only a recorded Te; dpd, 0.86 times the peak period; apd, the mean period
        with no correction. One of 'auto', 'te', 'dpd', 'apd'.
    deep_water
        Keep the deep-water formula, and use the depth only to check that it holds.
    matrix
        The device's power matrix: CSV, Hs (m) down, period (s) across, kW.
    matrix_period
        The matrix's period, if its corner cell does not say. One of 'te', 'tp', 'tz'.
    matrix_unit
        The unit of the matrix's cells, if its corner or title does not say; else kW. One of
        'w', 'kw', 'mw'.
    matrix_sheet
        The workbook's sheet that holds the matrix; without it, the first.
    scale
        Make the device this many times as large, by Froude's law. Its matrix and its rating
        are scaled.
    rated_power
        The device's rating before any `scale`, kW; without it, the largest cell.
    losses
        Share of the energy that cables, converters and the like take, as in 0.07.
    interpolate
        Interpolate between the matrix's cells instead of taking the nearest.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    capex
        Capital cost of one device, in any currency.
    opex
        Operating cost of one device a year, in the same currency.
    fcr
        Fixed charge rate: the share of the capital that is paid each year, as in 0.108.
    life
        The project's life, years.
    uncertainty
        An uncertainty of your own in the energy: a standard deviation as a fraction, as in
        matrix=0.1. Give a list for several.
    exceedance
        Give the energies that are exceeded with these probabilities; 0.9 is the P90.
    ci
        Add confidence intervals, from a bootstrap of whole years.
    confidence
        The confidence level of the intervals, as a fraction.
    resamples
        The number of bootstrap resamples.
    seed
        The seed of the bootstrap's random numbers.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.
    rho
        Density of water, kg/m³.
    gravity
        Acceleration of gravity, m/s².
    year_hours
        Length of a year, h.
    peak_ratio
        Take Te as this times Tp. By default Te is estimated from the mean and the peak
        period together, and as 0.86 Tp where there is only a peak period.

    Returns
    -------
    A `Result` with these tables:

    yield
        The device's mean power (kW), energy (MWh a year), capacity factor and capture width
        (m), with no stops.
    shutdown
        The downtime (h a year), and the energy lost and left (MWh a year), at each shutdown
        height.
    periods
        The share of the time for which each kind of period was used.
    years
        The net energy (MWh) of each year.
    months
        The mean net energy (MWh) of each month.
    exceedance
        The energy (MWh a year) that is exceeded with each probability, in a year and over
        the life.
    uncertainty
        The uncertainties behind those levels, each a standard deviation as a fraction.
    cost
        The cost of a MWh at the P50 and the P90, in the currency of the costs.
    gross_to_net
        The energy (MWh a year) that shutdowns, repairs and other losses take in turn, and
        what each leaves.

    Examples
    --------
    >>> table = wavecf.device_yield("46006.txt", matrix="device.csv", shutdown=5)["exceedance"]
    """

def directions(
    data: Data,
    /,
    *,
    depth: float | None = None,
    period: Literal["auto", "te", "dpd", "apd"] = "auto",
    deep_water: bool = False,
    sectors: int = 16,
    convention: Literal["from", "to", "cartesian"] | None = None,
    jobs: int | None = None,
    by: Literal["month", "season", "year"] | None = None,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
    rho: float = 1025.0,
    gravity: float = 9.80665,
    year_hours: float = 8766.0,
    peak_ratio: float | None = None,
) -> Result:
    """Time and energy by the direction (°) that waves come from.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    depth
        Water depth, m; without it, the station's own if known, else deep water.
    period
        The period that the power is worked out from. auto takes the best that each sample
        has; te, only a recorded Te; dpd, 0.86 times the peak period; apd, the mean period
        with no correction. One of 'auto', 'te', 'dpd', 'apd'.
    deep_water
        Keep the deep-water formula, and use the depth only to check that it holds.
    sectors
        Number of sectors; the first is centred on north.
    convention
        How the file counts directions: where waves come from or go to, clockwise from
        north; or cartesian, where they go to, anticlockwise from east. One of 'from', 'to',
        'cartesian'.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    by
        Give a result for each month, season or year. One of 'month', 'season', 'year'.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.
    rho
        Density of water, kg/m³.
    gravity
        Acceleration of gravity, m/s².
    year_hours
        Length of a year, h.
    peak_ratio
        Take Te as this times Tp. By default Te is estimated from the mean and the peak
        period together, and as 0.86 Tp where there is only a peak period.

    Returns
    -------
    A `Result` with these tables:

    sectors
        The shares of time and energy, and the mean and highest Hs (m), in each sector.
    summary
        The mean directions (°) and, from spectra, the spectral width and the
        directionality.

    Examples
    --------
    >>> table = wavecf.directions("buoy.csv", sectors=8)["sectors"]
    """

def extend(
    data: Data,
    /,
    *,
    reference: Data = (),
    reference_from: str | int | date | None = None,
    reference_to: str | int | date | None = None,
    jobs: int | None = None,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
    peak_ratio: float | None = None,
) -> Result:
    """A long series for a site, from a short record and a long one.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    reference
        A long hindcast or neighbouring buoy: files, a folder or a stored station. Give a
        list for several.
    reference_from
        First year or date (UTC) of the reference to use.
    reference_to
        Last year or date (UTC) of the reference to use, inclusive.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.
    peak_ratio
        Take Te as this times Tp. By default Te is estimated from the mean and the peak
        period together, and as 0.86 Tp where there is only a peak period.

    Returns
    -------
    A `Result` with these tables:

    series
        The long series of Hs (m) and periods (s), corrected to the site.
    agreement
        How the reference's heights (m) compare with the measured ones, and the line that
        corrects them.
    period_agreement
        The same for each period (s).
    summary
        The overlap (days), the best lag (h), and the mean Hs (m) measured and in the long
        run.

    Examples
    --------
    >>> table = wavecf.extend("buoy.csv", reference="hindcast.nc", at=(33, -60))["series"]
    """

def extremes(
    data: Data,
    /,
    *,
    depth: float | None = None,
    sectors: int = 16,
    convention: Literal["from", "to", "cartesian"] | None = None,
    h_crit: float | None = None,
    factor: float = 1.5,
    calm_hours: float = 12.0,
    min_duration: float = 0.0,
    lambda_: float | Literal["auto"] = "auto",
    method: Literal["peaks", "published", "weighted"] | None = None,
    base_model: Literal["mean", "regression"] = "mean",
    jobs: int | None = None,
    return_periods: float | Iterable[float] | str = (1.0, 10.0, 50.0, 100.0),
    pareto_threshold: float | None = None,
    by: Literal["month", "season", "sector"] | None = None,
    ci: bool = False,
    confidence: float = 0.9,
    resamples: int = 300,
    seed: int = 0,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
    rho: float = 1025.0,
    gravity: float = 9.80665,
    year_hours: float = 8766.0,
    km: float = 10.4,
    gamma_f: float = 1.12,
    psi: float = 0.73,
) -> Result:
    """The Hs and the highest wave (m) of 1, 10, 50 and 100 years.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    depth
        Water depth, m; without it, the station's own if known, else deep water.
    sectors
        Number of sectors; the first is centred on north.
    convention
        How the file counts directions: where waves come from or go to, clockwise from
        north; or cartesian, where they go to, anticlockwise from east. One of 'from', 'to',
        'cartesian'.
    h_crit
        Storm threshold, m; without it, `factor` times the mean Hs.
    factor
        Storm threshold as a multiple of the mean Hs.
    calm_hours
        Two spells above the threshold are one storm if they are at most this many hours
        apart.
    min_duration
        Leave out storms shorter than this, h.
    lambda_
        The storms' shape λ in Arena's model, from 0.4 to 4; 1 is a triangle. A number
        selects that model, and auto fits λ.
    method
        The storm model. published and weighted are two ways to fit Arena's. The default is
        peaks, or published if `lambda_` is a number. One of 'peaks', 'published',
        'weighted'.
    base_model
        In Arena's model, give all storms their mean duration, or let it depend on the peak.
        One of 'mean', 'regression'.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    return_periods
        Return periods, years.
    pareto_threshold
        Fit the Pareto distribution to the peaks above this, m; without it, to the five
        highest a year.
    by
        Give the values of each month, season or sector. One of 'month', 'season', 'sector'.
    ci
        Add confidence intervals, from a bootstrap of whole years.
    confidence
        The confidence level of the intervals, as a fraction.
    resamples
        The number of bootstrap resamples.
    seed
        The seed of the bootstrap's random numbers.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.
    rho
        Density of water, kg/m³.
    gravity
        Acceleration of gravity, m/s².
    year_hours
        Length of a year, h.
    km
        Km in the mean period Tm = Km √(Hs/g).
    gamma_f
        The ratio of Te to the mean period in the JONSWAP power law.
    psi
        Narrow-bandedness ψ* of the spectrum.

    Returns
    -------
    A `Result` with these tables:

    return_values
        The Hs and the highest wave (m) of each return period (years), by each model; or the
        Hs of each group.
    summary
        The models' parameters, and the highest Hs (m) recorded.

    Examples
    --------
    >>> table = wavecf.extremes("46006.txt", return_periods=[25, 50])["return_values"]
    """

def fit(
    data: Data,
    /,
    *,
    cut_in: float = 0.2,
    rated: float = 0.9,
    variable: Literal["hs", "wind", "current"] = "hs",
    by: Literal["month", "season", "year"] | None = None,
    anemometer_height: float | None = None,
    hub_height: float | None = None,
    shear: float = 0.14,
    bin: int | None = None,
    jobs: int | None = None,
    dist: Literal["both", "gamma", "weibull"] = "both",
    ci: bool = False,
    confidence: float = 0.9,
    resamples: int = 300,
    seed: int = 0,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
) -> Result:
    """Capacity factor and relative power deviation.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    cut_in
        The share of the time for which the ideal generator is below its cut-in, and stands
        idle.
    rated
        The share of the time for which the ideal generator is below its rating.
    variable
        Wave height (m), wind speed (m/s) or current speed (m/s). One of 'hs', 'wind',
        'current'.
    by
        Give a result for each month, season or year. One of 'month', 'season', 'year'.
    anemometer_height
        Height of the wind sensor, m; without it, the station's own.
    hub_height
        Scale the wind to this height, m.
    shear
        Exponent of the wind's power law in height.
    bin
        Depth bin of an ADCP record; the first without it.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    dist
        Distribution to fit. One of 'both', 'gamma', 'weibull'.
    ci
        Add confidence intervals, from a bootstrap of whole years.
    confidence
        The confidence level of the intervals, as a fraction.
    resamples
        The number of bootstrap resamples.
    seed
        The seed of the bootstrap's random numbers.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.

    Returns
    -------
    A `Result` with these tables:

    fit
        The parameters, deviations and capacity factors of each distribution, as published
        and as measured.
    shifted
        The same for each distribution with a location, which follows a sea better.

    Examples
    --------
    >>> table = wavecf.fit("46006.txt", by="season")["fit"]
    """

def info(
    data: Data,
    /,
    *,
    jobs: int | None = None,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
) -> Result:
    """What a record holds, its gaps, and its doubtful values.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.

    Returns
    -------
    A `Result` with these tables:

    record
        The record's span, coverage, mean and highest Hs (m), position and depth (m).
    coverage
        The hours with wave heights in each month of each year.
    flags
        Each run of flagged values.
    columns
        How each column of the files was read.

    Examples
    --------
    >>> table = wavecf.info("46006.txt")["flags"]
    """

def power(
    data: Data,
    /,
    *,
    depth: float | None = None,
    period: Literal["auto", "te", "dpd", "apd"] = "auto",
    deep_water: bool = False,
    variable: Literal["hs", "wind", "current"] = "hs",
    by: Literal["month", "season", "year"] | None = None,
    anemometer_height: float | None = None,
    hub_height: float | None = None,
    shear: float = 0.14,
    bin: int | None = None,
    jobs: int | None = None,
    ci: bool = False,
    confidence: float = 0.9,
    resamples: int = 300,
    seed: int = 0,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
    rho: float = 1025.0,
    gravity: float = 9.80665,
    year_hours: float = 8766.0,
    air_density: float = 1.225,
    peak_ratio: float | None = None,
) -> Result:
    """Power of waves (kW/m), wind or a current (W/m²).

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    depth
        Water depth, m; without it, the station's own if known, else deep water.
    period
        The period that the power is worked out from. auto takes the best that each sample
        has; te, only a recorded Te; dpd, 0.86 times the peak period; apd, the mean period
        with no correction. One of 'auto', 'te', 'dpd', 'apd'.
    deep_water
        Keep the deep-water formula, and use the depth only to check that it holds.
    variable
        Wave height (m), wind speed (m/s) or current speed (m/s). One of 'hs', 'wind',
        'current'.
    by
        Give a result for each month, season or year. One of 'month', 'season', 'year'.
    anemometer_height
        Height of the wind sensor, m; without it, the station's own.
    hub_height
        Scale the wind to this height, m.
    shear
        Exponent of the wind's power law in height.
    bin
        Depth bin of an ADCP record; the first without it.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    ci
        Add confidence intervals, from a bootstrap of whole years.
    confidence
        The confidence level of the intervals, as a fraction.
    resamples
        The number of bootstrap resamples.
    seed
        The seed of the bootstrap's random numbers.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.
    rho
        Density of water, kg/m³.
    gravity
        Acceleration of gravity, m/s².
    year_hours
        Length of a year, h.
    air_density
        Density of air, kg/m³.
    peak_ratio
        Take Te as this times Tp. By default Te is estimated from the mean and the peak
        period together, and as 0.86 Tp where there is only a peak period.

    Returns
    -------
    A `Result` with these tables:

    estimates
        The mean power and its standard deviation by each method; in kW/m for waves, else in
        W/m².
    summary
        The annual mean power, and the energy of a year; in MWh/m for waves, else in kWh/m².
    terms
        Each term of the perturbation expansion.
    variability
        How much the power varies between samples, months, seasons and years.
    periods
        The share of the time for which each kind of period was used.
    statistics
        The mean, the percentiles and the extremes of each variable, with each month given
        its share of the year.

    Examples
    --------
    >>> table = wavecf.power("46006.txt", depth=55, months="11-3")["summary"]
    """

def read(
    data: Data,
    /,
    *,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
) -> pd.DataFrame:
    """The clean series of files, folders or stored stations.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.

    Returns
    -------
    A frame indexed by UTC time, with `station` and columns named for their units, such as `hs_m`.

    Examples
    --------
    >>> table = wavecf.read("46006.txt")["hs_m"]
    """

def resource_map(
    data: Data,
    /,
    *,
    cut_in: float = 0.2,
    rated: float = 0.9,
    h_crit: float | None = None,
    factor: float = 1.5,
    calm_hours: float = 12.0,
    min_duration: float = 0.0,
    lambda_: float | Literal["auto"] = "auto",
    method: Literal["peaks", "published", "weighted"] | None = None,
    base_model: Literal["mean", "regression"] = "mean",
    depth: float | None = None,
    failures: float | None = None,
    repair_hours: float = 12.0,
    repair_max_hs: float = 1.5,
    shutdown: float | Iterable[float | str] | str = (5.0,),
    restart_hours: float = 0.0,
    period: Literal["auto", "te", "dpd", "apd"] = "auto",
    deep_water: bool = False,
    power_law: Literal["site", "jonswap"] | None = None,
    matrix: str | PathLike[str] | pd.DataFrame | None = None,
    matrix_period: Literal["te", "tp", "tz"] | None = None,
    matrix_unit: Literal["w", "kw", "mw"] | None = None,
    matrix_sheet: str | None = None,
    scale: float = 1.0,
    rated_power: float | None = None,
    losses: float = 0.0,
    interpolate: bool = False,
    jobs: int | None = None,
    sort: str = "mean_kw_per_m",
    reverse: bool = False,
    figures: str | Iterable[str] | None = None,
    scheduler: str | None = None,
    box: Sequence[float] | str | None = None,
    show: str | Iterable[str] | None = None,
    resume: str | PathLike[str] | None = None,
    scratch: str | PathLike[str] | None = None,
    capex: float | None = None,
    opex: float | None = None,
    fcr: float | None = None,
    life: int = 20,
    uncertainty: Mapping[str, float] | str | list[str] | tuple[str, ...] = (),
    ci: bool = False,
    confidence: float = 0.9,
    resamples: int = 300,
    seed: int = 0,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
    rho: float = 1025.0,
    gravity: float = 9.80665,
    year_hours: float = 8766.0,
    km: float = 10.4,
    gamma_f: float = 1.12,
    psi: float = 0.73,
    peak_ratio: float | None = None,
) -> Result:
    """The figures of compare for every sea point of a grid.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    cut_in
        The share of the time for which the ideal generator is below its cut-in, and stands
        idle.
    rated
        The share of the time for which the ideal generator is below its rating.
    h_crit
        Storm threshold, m; without it, `factor` times the mean Hs.
    factor
        Storm threshold as a multiple of the mean Hs.
    calm_hours
        Two spells above the threshold are one storm if they are at most this many hours
        apart.
    min_duration
        Leave out storms shorter than this, h.
    lambda_
        The storms' shape λ in Arena's model, from 0.4 to 4; 1 is a triangle. A number
        selects that model, and auto fits λ.
    method
        The storm model. published and weighted are two ways to fit Arena's. The default is
        peaks, or published if `lambda_` is a number. One of 'peaks', 'published',
        'weighted'.
    base_model
        In Arena's model, give all storms their mean duration, or let it depend on the peak.
        One of 'mean', 'regression'.
    depth
        Water depth, m; without it, the station's own if known, else deep water.
    failures
        Failures a year. After each, the device stands until the record has a weather window
        for the repair.
    repair_hours
        Length of a repair at sea, h.
    repair_max_hs
        Highest Hs that a repair allows, m.
    shutdown
        Shutdown heights, m, or none; a row for each.
    restart_hours
        Hours that the sea must stay at or below the height before a restart.
    period
        The period that the power is worked out from. auto takes the best that each sample
        has; te, only a recorded Te; dpd, 0.86 times the peak period; apd, the mean period
        with no correction. One of 'auto', 'te', 'dpd', 'apd'.
    deep_water
        Keep the deep-water formula, and use the depth only to check that it holds.
    power_law
        Take the storms' power from the record's own periods (site), or from Hs alone by a
        JONSWAP spectrum. The default is site if the record has periods. One of 'site',
        'jonswap'.
    matrix
        The device's power matrix: CSV, Hs (m) down, period (s) across, kW.
    matrix_period
        The matrix's period, if its corner cell does not say. One of 'te', 'tp', 'tz'.
    matrix_unit
        The unit of the matrix's cells, if its corner or title does not say; else kW. One of
        'w', 'kw', 'mw'.
    matrix_sheet
        The workbook's sheet that holds the matrix; without it, the first.
    scale
        Make the device this many times as large, by Froude's law. Its matrix and its rating
        are scaled.
    rated_power
        The device's rating before any `scale`, kW; without it, the largest cell.
    losses
        Share of the energy that cables, converters and the like take, as in 0.07.
    interpolate
        Interpolate between the matrix's cells instead of taking the nearest.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    sort
        Column to rank by: the largest first, but for lcoe_per_mwh the cheapest.
    reverse
        Reverse the order.
    figures
        Work out only these columns, and those that the ranking and the plot need.
    scheduler
        Work on the Dask cluster at this address, as in tcp://head:8786.
    box
        Only the points in this box, °N and °E.
    show
        The columns that the command's plot draws; without it, power, steadiness, downtime
        and the 50-year Hs.
    resume
        Keep the finished work in this folder, and take it up again from there.
    scratch
        Unpack compressed maps in this folder; without it, in the system's temporary one.
    capex
        Capital cost of one device, in any currency.
    opex
        Operating cost of one device a year, in the same currency.
    fcr
        Fixed charge rate: the share of the capital that is paid each year, as in 0.108.
    life
        The project's life, years.
    uncertainty
        An uncertainty of your own in the energy: a standard deviation as a fraction, as in
        matrix=0.1. Give a list for several.
    ci
        Add confidence intervals, from a bootstrap of whole years.
    confidence
        The confidence level of the intervals, as a fraction.
    resamples
        The number of bootstrap resamples.
    seed
        The seed of the bootstrap's random numbers.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.
    rho
        Density of water, kg/m³.
    gravity
        Acceleration of gravity, m/s².
    year_hours
        Length of a year, h.
    km
        Km in the mean period Tm = Km √(Hs/g).
    gamma_f
        The ratio of Te to the mean period in the JONSWAP power law.
    psi
        Narrow-bandedness ψ* of the spectrum.
    peak_ratio
        Take Te as this times Tp. By default Te is estimated from the mean and the peak
        period together, and as 0.86 Tp where there is only a peak period.

    Returns
    -------
    A `Result` with these tables:

    map
        The position (°N, °E) and the figures of `compare`, for each sea point and shutdown
        height.

    Examples
    --------
    >>> table = wavecf.resource_map("hindcast.nc", box=(32, -60, 33, -59))["map"]
    """

def scatter(
    data: Data,
    /,
    *,
    depth: float | None = None,
    period: Literal["auto", "te", "dpd", "apd"] = "auto",
    deep_water: bool = False,
    jobs: int | None = None,
    hs_bin: float = 0.5,
    te_bin: float = 1.0,
    by: Literal["month", "season"] | None = None,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
    rho: float = 1025.0,
    gravity: float = 9.80665,
    year_hours: float = 8766.0,
    peak_ratio: float | None = None,
) -> Result:
    """Time (h) and energy (MWh/m) in bins of Hs and Te.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    depth
        Water depth, m; without it, the station's own if known, else deep water.
    period
        The period that the power is worked out from. auto takes the best that each sample
        has; te, only a recorded Te; dpd, 0.86 times the peak period; apd, the mean period
        with no correction. One of 'auto', 'te', 'dpd', 'apd'.
    deep_water
        Keep the deep-water formula, and use the depth only to check that it holds.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    hs_bin
        Bin of Hs, m.
    te_bin
        Bin of Te, s.
    by
        Give a table for each month or season. One of 'month', 'season'.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.
    rho
        Density of water, kg/m³.
    gravity
        Acceleration of gravity, m/s².
    year_hours
        Length of a year, h.
    peak_ratio
        Take Te as this times Tp. By default Te is estimated from the mean and the peak
        period together, and as 0.86 Tp where there is only a peak period.

    Returns
    -------
    A `Result` with these tables:

    scatter
        The time (h) and the energy (MWh/m) in each bin of Hs and Te.
    periods
        The share of the time for which each kind of period was used.

    Examples
    --------
    >>> table = wavecf.scatter("46006.txt", hs_bin=1, te_bin=2)["scatter"]
    """

def storms(
    data: Data,
    /,
    *,
    h_crit: float | None = None,
    factor: float = 1.5,
    calm_hours: float = 12.0,
    min_duration: float = 0.0,
    lambda_: float | Literal["auto"] = "auto",
    method: Literal["peaks", "published", "weighted"] | None = None,
    base_model: Literal["mean", "regression"] = "mean",
    depth: float | None = None,
    period: Literal["auto", "te", "dpd", "apd"] = "auto",
    deep_water: bool = False,
    power_law: Literal["site", "jonswap"] | None = None,
    jobs: int | None = None,
    thresholds: float | Iterable[float] | str | None = None,
    ci: bool = False,
    confidence: float = 0.9,
    resamples: int = 300,
    seed: int = 0,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
    rho: float = 1025.0,
    gravity: float = 9.80665,
    year_hours: float = 8766.0,
    km: float = 10.4,
    gamma_f: float = 1.12,
    psi: float = 0.73,
    peak_ratio: float | None = None,
) -> Result:
    """Persistence (h) and missed energy (MWh/m) above a height.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    h_crit
        Storm threshold, m; without it, `factor` times the mean Hs.
    factor
        Storm threshold as a multiple of the mean Hs.
    calm_hours
        Two spells above the threshold are one storm if they are at most this many hours
        apart.
    min_duration
        Leave out storms shorter than this, h.
    lambda_
        The storms' shape λ in Arena's model, from 0.4 to 4; 1 is a triangle. A number
        selects that model, and auto fits λ.
    method
        The storm model. published and weighted are two ways to fit Arena's. The default is
        peaks, or published if `lambda_` is a number. One of 'peaks', 'published',
        'weighted'.
    base_model
        In Arena's model, give all storms their mean duration, or let it depend on the peak.
        One of 'mean', 'regression'.
    depth
        Water depth, m; without it, the station's own if known, else deep water.
    period
        The period that the power is worked out from. auto takes the best that each sample
        has; te, only a recorded Te; dpd, 0.86 times the peak period; apd, the mean period
        with no correction. One of 'auto', 'te', 'dpd', 'apd'.
    deep_water
        Keep the deep-water formula, and use the depth only to check that it holds.
    power_law
        Take the storms' power from the record's own periods (site), or from Hs alone by a
        JONSWAP spectrum. The default is site if the record has periods. One of 'site',
        'jonswap'.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    thresholds
        Heights to report, m, as in 3,4.5; without it, round ones from the record.
    ci
        Add confidence intervals, from a bootstrap of whole years.
    confidence
        The confidence level of the intervals, as a fraction.
    resamples
        The number of bootstrap resamples.
    seed
        The seed of the bootstrap's random numbers.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.
    rho
        Density of water, kg/m³.
    gravity
        Acceleration of gravity, m/s².
    year_hours
        Length of a year, h.
    km
        Km in the mean period Tm = Km √(Hs/g).
    gamma_f
        The ratio of Te to the mean period in the JONSWAP power law.
    psi
        Narrow-bandedness ψ* of the spectrum.
    peak_ratio
        Take Te as this times Tp. By default Te is estimated from the mean and the peak
        period together, and as 0.86 Tp where there is only a peak period.

    Returns
    -------
    A `Result` with these tables:

    persistence
        The time (h) and the energy (MWh/m) above each height, observed and modelled.
    summary
        The storm threshold (m), the number of storms, and the models' parameters.
    catalogue
        Each storm's times, peak Hs (m), duration (h) and energy (MWh/m).
    calibration
        The errors of the equivalent power storm at each λ.
    per_storm
        Each storm's downtime (h) and missed energy (MWh/m) at each height that it exceeds.

    Examples
    --------
    >>> table = wavecf.storms("46006.txt", lambda_=0.75, thresholds=[5, 6.5])["persistence"]
    """

def trends(
    data: Data,
    /,
    *,
    jobs: int | None = None,
    confidence: float = 0.9,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
) -> Result:
    """Whether the record is one steady climate: its trends and steps.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    confidence
        Level of the slopes' intervals, as a fraction.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.

    Returns
    -------
    A `Result` with these tables:

    trends
        The trend in a decade and the likeliest step, as fractions, for Hs, Te and the
        power.
    years
        Each year's mean over the usual one for its observed times.

    Examples
    --------
    >>> table = wavecf.trends("46006.txt")["trends"]
    """

def windows(
    data: Data,
    /,
    *,
    hours: float = 12.0,
    max_hs: float = 1.5,
    max_wind: float | None = None,
    jobs: int | None = None,
    start: str | int | date | None = None,
    end: str | int | date | None = None,
    exclude: str | int | date | Iterable[str | int | date] = (),
    months: int | Iterable[int | str] | str | None = None,
    max_gap: float | None = None,
    qc: Literal["warn", "strict"] = "warn",
    missing: Literal["calm", "unknown"] | None = None,
    ice_months: int | Iterable[int | str] | str | None = None,
    store: str | PathLike[str] = ".wavecf",
    station: str | None = None,
    column: str | list[str] | tuple[str, ...] = (),
    provider: str | None = None,
    encoding: str | None = None,
    date_format: str | None = None,
    utc_offset: float | None = None,
    timezone: str | None = None,
    keep: str | list[str] | tuple[str, ...] = (),
    at: str | Sequence[float] | Sequence[str | Sequence[float]] = (),
    strict: bool = False,
    max_size: float = 1024.0,
) -> Result:
    """How often a job at sea can start, and the wait (h), by month.

    Parameters
    ----------
    data
        A frame from `read`, any pandas object with times, an xarray Dataset, a file, a
        folder or a stored station; or a list of these.
    hours
        Length of the job, h.
    max_hs
        Highest Hs that the job allows, m.
    max_wind
        Highest wind that the job allows, m/s at the sensor.
    jobs
        The number of worker processes. By default there are none. Workers import the
        calling script, so its work must stand under `if __name__ == '__main__':`.
    start
        First year or date (UTC).
    end
        Last year or date (UTC), inclusive.
    exclude
        Leave out this year, month or date (UTC), or FROM/TO inclusive, as in
        2005-08-28/2005-08-30. It becomes a gap. Give a list for several.
    months
        Only these months, as in 12,1,2 or 11-3.
    max_gap
        A step between samples that is longer than this many hours is a gap. The default is
        3 h, or the record's usual step if that is longer.
    qc
        Keep the values that look like a sensor's faults and warn of them, or leave them out
        (strict). One of 'warn', 'strict'.
    missing
        Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved
        (unknown). By default it is frozen only where a hindcast has ice. One of 'calm',
        'unknown'.
    ice_months
        The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs
        taken as ice.
    store
        Folder of the parquet store.
    station
        Take all the input as this one station.
    column
        Say which column, by name or number, holds what; ROLE is time, station, hs, te, tp,
        tz, tm01, direction, wind, current, ice, depth, spectrum. A unit may follow in
        brackets, time=A+B joins columns, and ROLE=none reads no such column. Give a list
        for several.
    provider
        Apply what is known of this provider's files, or nothing with none. By default the
        provider is recognised from the file.
    encoding
        The encoding of text files, as in cp949; without it UTF-8, UTF-16 or Windows-1252.
    date_format
        How a table writes times: a pattern such as '%d/%m/%Y %H:%M', excel or unix.
    utc_offset
        Hours ahead of UTC, for a table whose times carry no offset.
    timezone
        The zone of such times by its IANA name, as in Europe/Paris, with daylight saving.
    keep
        Keep only the rows with these codes in a column or a variable. Give a list for
        several.
    at
        Take the sea point of a grid that is nearest to this, °N and °E. Give a list for
        several.
    strict
        Refuse a file with bad rows instead of skipping them.
    max_size
        Largest file, unpacked, in MiB.

    Returns
    -------
    A `Result` with these tables:

    windows
        The share of the starts that are possible, and the wait (h), in each month.
    overall
        The same for all months together.

    Examples
    --------
    >>> table = wavecf.windows("46006.txt", hours=24, max_hs=2)["windows"]
    """
