"""The heights passed once in so many years, within what the record can support, and what is doubtful in them."""

import math
from collections.abc import Sequence

import numpy as np

from wavecf.climate.sea.sea_states import BREAKING
from wavecf.climate.storms.models import ReturnModel
from wavecf.climate.storms.site_storms import SiteStorms
from wavecf.models.arrays import Floats, Ints
from wavecf.records.quantities import HS
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import (
    CENSORED_PEAK,
    DESIGN_SEA_BREAKS,
    HIGHER_SEA_RECORDED,
    NO_RETURN_VALUE,
    PEAK,
    RETURN_PERIOD_TOO_LONG,
    RETURN_VALUE_EXTRAPOLATED,
)
from wavecf.wording import Phrase

LONGEST = 25
"""No value is given for a return period of more than this many record lengths."""
FAR, VERY_FAR = 3, 5
"""Beyond so many record lengths a value is noted, and warned of."""
IMPROBABLE = 0.05
DECISIVE_PEAKS = 3


def return_values(storms: SiteStorms, models: Sequence[ReturnModel | None], periods: Floats) -> Floats:
    """Hs (m) for each return period (years), shape (replicates, periods); NaN where there is no answer."""
    periods = np.where(periods <= LONGEST * storms.weights.years, periods, np.nan)
    heights = np.array([model.return_level(periods) if model else np.full(len(periods), np.nan) for model in models])
    return np.where(heights[0] <= HS.high, heights, np.nan)


def warn_of_reach(storms: SiteStorms, periods: Floats, remarks: Remarks) -> None:
    """Warns of return periods (years) that are long beside the record."""
    years = storms.weights.years
    beyond = periods > LONGEST * years
    if beyond.any():
        remarks.warn(RETURN_PERIOD_TOO_LONG, years=years, periods=periods[beyond])
    far = periods[(periods > FAR * years) & ~beyond]
    if len(far):
        remarks.note_or_warn(RETURN_VALUE_EXTRAPOLATED, serious=far.max() > VERY_FAR * years, periods=far, years=years)


def warn_of_no_value(storms: SiteStorms, model: ReturnModel, name: str, periods: Floats, remarks: Remarks) -> None:
    """Warns of periods (years) within the record's reach that the model called `name` has no value for."""
    within_reach = periods <= LONGEST * storms.weights.years
    unanswered = np.isnan(return_values(storms, [model], periods)[0]) & within_reach
    if unanswered.any():
        remarks.warn(NO_RETURN_VALUE, model=name, periods=periods[unanswered])


def warn_of_higher_sea(
    storms: SiteStorms, model: ReturnModel, name: str, periods: Floats, remarks: Remarks, *, among: Ints, years: float
) -> None:
    """Warns of a recorded sea above a return value, if the model called `name` makes that sea improbable.

    The model is of the storms that peak at the samples `among`, which took so many `years` to observe. It takes no
    fault to pass the value itself: a 30-year record passes its true 50-year Hs nearly half the time.
    """
    highest = storms.highest_of(among)
    expected = years * float(np.nan_to_num(model.storms_per_year(np.array([highest["height"]]))[0]))
    chance = -math.expm1(-expected)
    passed = (periods >= years) & (return_values(storms, [model], periods)[0] < highest["height"])
    if chance < IMPROBABLE and passed.any():
        remarks.warn(HIGHER_SEA_RECORDED, **highest, model=name, periods=periods[passed], chance=IMPROBABLE)


def warn_of_censored_peaks(storms: SiteStorms, remarks: Remarks) -> None:
    """Warns if the instrument may have missed the top of one of the highest storms. No fit allows for that."""
    highest = np.argsort(-storms.peaks, kind="stable")[:DECISIVE_PEAKS]
    censored = highest[storms.censored[highest]]
    if len(censored):
        peaks = [Phrase(PEAK, **storms.highest_of(storms.spans.peak[[storm]])) for storm in censored]
        remarks.warn(CENSORED_PEAK, peaks=peaks)


def warn_of_depth(heights: Floats, depth: float | None, remarks: Remarks) -> None:
    """Warns of design heights (m) that cannot stand in water of a known depth (m)."""
    if depth and (heights > BREAKING * depth).any():
        remarks.warn(DESIGN_SEA_BREAKS, height=np.nanmax(heights), depth=depth, limit=BREAKING * depth)
