"""`windows`: how often a job at sea can start, and how long one waits."""

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Tables
from wavecf.climate.climate import Climate
from wavecf.climate.coverage import month_list
from wavecf.climate.screening import warn_of_flags_by
from wavecf.errors import DataError, Remarks
from wavecf.models import calendar
from wavecf.models.arrays import Floats, ratio
from wavecf.models.calendar import months_since_1970
from wavecf.models.windows import Starts, find_starts, waiting_time
from wavecf.records.quantities import HS, WIND
from wavecf.settings.operation import WindowSettings


def windows(climate: Climate, settings: WindowSettings, remarks: Remarks) -> Tables:
    waves = climate.sample(remarks, HS).series
    warn_of_flags_by(climate.sample(remarks, HS), "month", 0, remarks)
    limits = [(waves.times, waves.values > settings.max_hs)]
    job = f"a job of {settings.hours:g} h with Hs up to {settings.max_hs:g} m"
    if settings.max_wind is not None:
        wind = climate.sample(remarks, WIND).series
        limits.append((wind.times, wind.values > settings.max_wind))
        job += f" and wind up to {settings.max_wind:g} m/s"
    starts = find_starts(limits, settings.hours)
    if not len(starts.second):
        raise DataError(f"no stretch of the record without a gap is long enough for {job}")
    remarks.note(f"for {job}")
    month = months_since_1970(starts.second) % 12
    table = pd.DataFrame([{"month": number + 1, **_row(starts, (month == number) * 1.0)} for number in range(12)])
    number = table["starts"].to_numpy()
    sparse = (number > 0) & (number < calendar.PRESENT_SHARE * number.max())
    if sparse.any():
        table.loc[sparse, "possible_share":] = np.nan
        remarks.warn(f"no figures for {month_list(sparse)}: too little was observed to stand for the month")
    if (hidden := table["mean_wait_h"].isna().to_numpy() & (number > 0) & ~sparse).any():
        remarks.warn(f"in {month_list(hidden)} too many waits outlast the record or run into a gap to give them all")
    factors = calendar.month_factors(number[None] * 1.0, calendar.month_mask(settings.months))[0]
    return Tables({"windows": table, "overall": lambda: pd.DataFrame([_row(starts, factors[month])])})


def _row(starts: Starts, weights: Floats) -> dict[str, float]:
    """Of the starts that have any weight."""
    chosen = weights > 0
    mean, median, ninety = waiting_time(starts.wait_h[chosen], starts.cut_off[chosen], weights[chosen])
    return {
        "starts": int(chosen.sum()),
        "possible_share": float(ratio(weights[starts.possible].sum(), weights.sum())),
        "mean_wait_h": mean,
        "median_wait_h": median,
        "p90_wait_h": ninety,
        "cut_off_share": float(ratio(weights[starts.cut_off].sum(), weights.sum())),
    }
