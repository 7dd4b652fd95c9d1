"""`windows`: how often a job at sea can start, and how long one waits."""

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Tables
from wavecf.climate.climate import Climate
from wavecf.climate.device.job_starts import job_starts
from wavecf.climate.weighting.groups import Group
from wavecf.models import calendar
from wavecf.models.arrays import Floats, Ints, ratio
from wavecf.models.windows import Starts, waiting_time
from wavecf.remarks.figures import SPARSE_WINDOW_MONTHS, WAITS_CUT_OFF
from wavecf.remarks.remark import Remarks
from wavecf.settings.operation import WindowSettings


def windows(climate: Climate, settings: WindowSettings, remarks: Remarks) -> Tables:
    starts, weights = job_starts(climate, settings, remarks)
    by_month = [weights.of_group(Group("month", month)) for month in range(1, 13)]
    table = pd.DataFrame([_row(starts, each.at, each.hours) for each in by_month])
    table.insert(0, "month", range(1, 13))
    observed = table["starts"].to_numpy(np.float64)
    sparse = (observed > 0) & (observed < calendar.PRESENT_SHARE * observed.max())
    if sparse.any():
        table.loc[sparse, "possible_share":] = np.nan
        remarks.warn(SPARSE_WINDOW_MONTHS, months=calendar.month_names(sparse))
    cut_off = table["mean_wait_h"].isna().to_numpy() & (observed > 0) & ~sparse
    if cut_off.any():
        remarks.note(WAITS_CUT_OFF, months=calendar.month_names(cut_off))
    return Tables({"windows": table, "overall": lambda: pd.DataFrame([_row(starts, weights.at, weights.yearly_hours)])})


def _row(starts: Starts, at: Ints, weights: Floats) -> dict[str, float]:
    """The figures of the starts `at`, each with its weight."""
    mean, median, ninety = waiting_time(starts.wait_h[at], starts.cut_off[at], weights)
    return {
        "starts": len(at),
        "possible_share": float(ratio(weights[starts.possible[at]].sum(), weights.sum())),
        "mean_wait_h": mean,
        "median_wait_h": median,
        "p90_wait_h": ninety,
        "cut_off_share": float(ratio(weights[starts.cut_off[at]].sum(), weights.sum())),
    }
