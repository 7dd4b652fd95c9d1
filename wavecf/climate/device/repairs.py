"""How much of each wave sample a machine runs, if it fails at random and waits for the record's own weather windows."""

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.screening.screened import warn_of_flags_by
from wavecf.climate.sea.variables import checked_series
from wavecf.models.arrays import Floats
from wavecf.models.repairs import RepairWindows
from wavecf.records.quantities import HS
from wavecf.remarks.figures import JOB, NO_REPAIR_WINDOW, REPAIRS_ASSUMED
from wavecf.remarks.remark import Remarks
from wavecf.settings.operation import Repairs
from wavecf.wording import Phrase


@cached
def availability(climate: Climate, settings: Repairs, remarks: Remarks, /) -> Floats:
    """The share of each sample in which it runs. Time under ice has no waves, but no boat can work in it."""
    screened = checked_series(climate, HS, remarks)
    series = screened.series
    if not settings.failures:
        return np.ones(len(series))
    job = Phrase(JOB, hours=settings.repair_hours, max_hs=settings.repair_max_hs)
    is_workable = series.in_open_water() <= settings.repair_max_hs
    windows = RepairWindows.of(series.times, is_workable, settings.repair_hours)
    remarks.note(REPAIRS_ASSUMED, failures=settings.failures, job=job)
    warn_of_flags_by(screened, "month", remarks, order=None)  # a dead sensor looks like a window
    if not len(windows):
        remarks.warn(NO_REPAIR_WINDOW, job=job)
    return windows.availability(settings.failures / settings.year_hours)
