"""`windows`: how often a job at sea can start, and how long one waits."""

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Tables
from wavecf.climate.climate import Climate
from wavecf.climate.screening.screened import warn_of_flags_by
from wavecf.climate.sea.variables import checked_series
from wavecf.errors import DataError
from wavecf.models import calendar
from wavecf.models.arrays import Floats, ratio
from wavecf.models.calendar import months_since_1970
from wavecf.models.windows import Starts, find_starts, waiting_time
from wavecf.records.quantities import HS, WIND
from wavecf.remarks.figures import JOB, JOB_ASSUMED, JOB_WITH_WIND, SPARSE_WINDOW_MONTHS, WAITS_CUT_OFF
from wavecf.remarks.remark import Remarks
from wavecf.settings.operation import WindowSettings
from wavecf.wording import Phrase


def windows(climate: Climate, settings: WindowSettings, remarks: Remarks) -> Tables:
    waves = checked_series(climate, HS, remarks)
    warn_of_flags_by(waves, "month", remarks, order=None)
    limits = [(waves.series.times, (waves.series.values > settings.max_hs) | waves.series.iced)]
    job = Phrase(JOB, hours=settings.hours, max_hs=settings.max_hs)
    if settings.max_wind is not None:
        wind = checked_series(climate, WIND, remarks).series
        limits.append((wind.times, wind.values > settings.max_wind))
        job = Phrase(JOB_WITH_WIND, **job.values, max_wind=settings.max_wind)
    starts = find_starts(limits, settings.hours)
    if not len(starts.second):
        raise DataError(Phrase("no stretch of the record without a gap is long enough for {job}", job=job))
    remarks.note(JOB_ASSUMED, job=job)

    month = months_since_1970(starts.second) % 12
    table = pd.DataFrame([{"month": n + 1, **_row(starts, np.where(month == n, 1.0, 0.0))} for n in range(12)])
    observed = table["starts"].to_numpy(np.float64)
    sparse = (observed > 0) & (observed < calendar.PRESENT_SHARE * observed.max())
    if sparse.any():
        table.loc[sparse, "possible_share":] = np.nan
        remarks.warn(SPARSE_WINDOW_MONTHS, months=calendar.month_names(sparse))
    cut_off = table["mean_wait_h"].isna().to_numpy() & (observed > 0) & ~sparse
    if cut_off.any():
        remarks.note(WAITS_CUT_OFF, months=calendar.month_names(cut_off))
    month_weights = calendar.month_factors(observed[None], calendar.month_mask(settings.months))[0]
    return Tables({"windows": table, "overall": lambda: pd.DataFrame([_row(starts, month_weights[month])])})


def _row(starts: Starts, weights: Floats) -> dict[str, float]:
    """The figures of the starts that have any weight."""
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
