"""When a job at sea can start, hour by hour through the whole record."""

import numpy as np

from wavecf.climate.climate import Climate
from wavecf.climate.screening.coverage import warn_of_coarseness, warn_of_coverage, warn_of_time_means
from wavecf.climate.screening.screened import warn_of_flags_by
from wavecf.climate.sea.variables import checked_series
from wavecf.climate.weighting.weights import Weights
from wavecf.errors import DataError
from wavecf.models.timeline import timeline
from wavecf.models.windows import Starts, find_starts
from wavecf.records.quantities import HS, WIND
from wavecf.remarks.figures import JOB, JOB_ASSUMED, JOB_WITH_WIND
from wavecf.remarks.remark import Remarks
from wavecf.settings.operation import Job
from wavecf.wording import Phrase


def job_starts(climate: Climate, job: Job, remarks: Remarks) -> tuple[Starts, Weights]:
    """The starts, and their weights. A wait belongs to the month of its start, wherever it ends."""
    screened = checked_series(climate, HS, remarks)
    warn_of_flags_by(screened, "month", remarks, order=None)
    series = screened.series
    limits = [(series.times, series.values > job.max_hs)]
    described = Phrase(JOB, hours=job.hours, max_hs=job.max_hs)
    if job.max_wind is not None:
        wind = climate.screened(WIND, remarks)
        warn_of_coarseness(wind, WIND, remarks)
        warn_of_time_means(wind, WIND, remarks)
        limits.append((wind.series.times, wind.series.values > job.max_wind))
        described = Phrase(JOB_WITH_WIND, **described.values, max_wind=job.max_wind)
    starts = find_starts(limits, series.iced, job.hours)
    if not climate.selected.holds(starts.second).any():
        raise DataError(Phrase("no stretch of the record without a gap is long enough for {job}", job=described))
    remarks.note(JOB_ASSUMED, job=described)
    each_an_hour = timeline(starts.second, max_gap_h=1)
    weights = Weights.of(np.arange(len(starts.second)), each_an_hour, starts.under_ice, climate.selected)
    if job.max_wind is not None:  # of the starts and not of the wind, which is not missed under ice
        warn_of_coverage(weights, remarks)
    return starts, weights
