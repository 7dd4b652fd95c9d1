"""`windows`: how often a job at sea can start, and how long one waits."""

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Tables
from wavecf.climate.climate import Climate
from wavecf.climate.coverage import month_list
from wavecf.errors import DataError, Remarks
from wavecf.models import calendar
from wavecf.models.arrays import Mask, ratio
from wavecf.models.calendar import months_since_1970
from wavecf.models.windows import Starts, find_starts, waiting_time
from wavecf.records.quantities import HS, WIND
from wavecf.settings.operation import WindowSettings


def windows(climate: Climate, settings: WindowSettings, remarks: Remarks) -> Tables:
    waves = climate.sample(remarks, HS).series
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
    table = pd.DataFrame([{"month": number + 1, **_row(starts, month == number)} for number in range(12)])
    number = table["starts"].to_numpy()
    sparse = (number > 0) & (number < calendar.PRESENT_SHARE * number.max())
    if sparse.any():
        table.loc[sparse, "possible_share":] = np.nan
        remarks.warn(f"no figures for {month_list(sparse)}: too little was observed to stand for the month")
    if (hidden := table["mean_wait_h"].isna().to_numpy() & (number > 0) & ~sparse).any():
        remarks.warn(f"in {month_list(hidden)} too many waits outlast the record or run into a gap to give them all")
    return Tables({"windows": table, "overall": lambda: pd.DataFrame([_row(starts, np.ones(len(month), dtype=bool))])})


def _row(starts: Starts, chosen: Mask) -> dict[str, float]:
    mean, median, ninety = waiting_time(starts.wait_h[chosen], starts.cut_off[chosen])
    return {
        "starts": int(chosen.sum()),
        "possible_share": float(ratio(starts.possible[chosen].sum(), chosen.sum())),
        "mean_wait_h": mean,
        "median_wait_h": median,
        "p90_wait_h": ninety,
        "cut_off_share": float(ratio(starts.cut_off[chosen].sum(), chosen.sum())),
    }
