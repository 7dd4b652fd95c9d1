"""The one route to a return value of Hs, so that whatever rests on one carries all of its warnings."""

from collections.abc import Sequence

import numpy as np

from wavecf.climate.climate import Climate
from wavecf.climate.storms.models import ReturnModel, pareto_models, peak_models, storm_models, tail_threshold
from wavecf.climate.storms.return_values import (
    return_values,
    warn_of_censored_peaks,
    warn_of_depth,
    warn_of_higher_sea,
    warn_of_no_value,
    warn_of_reach,
)
from wavecf.climate.storms.site_storms import site_storms
from wavecf.models import cyclones
from wavecf.models.arrays import Floats
from wavecf.remarks.remark import Level, Remarks
from wavecf.remarks.storms import CYCLONE_SITE, IN_A_BASIN, PARETO_DISAGREES, RARE_STORMS
from wavecf.settings.storms import StormDefinition, StormModel
from wavecf.wording import Phrase

MODEL_NAMES = {"eps": "Arena's model", "pareto": "the Pareto fit", "peaks": "the peaks model"}
DISAGREEMENT = 0.15
CYCLONE_YEARS = 10
"""At a cyclone site, the values for longer return periods than this have proved too low."""

Models = Sequence[ReturnModel | None]
"""One for each replicate."""


def design_seas(
    climate: Climate,
    settings: StormModel,
    periods: Floats,
    remarks: Remarks,
    *,
    depth: float | None,
    pareto_threshold: float | None = None,
) -> dict[str, Floats]:
    """Hs (m) for each return period (years), shape (replicates, periods), by the leading model and by `pareto`.

    `depth` (m) is the one that was given, if any. The Pareto fit is only a check, so its own failings are notes.
    """
    storms, lead = site_storms(climate, settings, remarks), settings.leading_model
    models = checked_models(climate, lead, settings, periods, remarks)
    of_check = Remarks()
    paretos = checked_models(climate, "pareto", settings, periods, of_check, pareto_threshold=pareto_threshold)
    remarks.absorb(of_check.at_most(Level.NOTE))
    heights = return_values(storms, models, periods)
    if models[0] or paretos[0]:
        warn_of_reach(storms, periods, remarks)
        warn_of_censored_peaks(storms, remarks)
    if paretos[0]:
        _warn_of_disagreement(MODEL_NAMES[lead], heights[0], paretos[0].return_level(periods), periods, remarks)
    warn_of_cyclones(climate, settings, periods[~np.isnan(heights[0])], remarks)
    warn_of_depth(heights[0], depth or climate.record.known("depth_m"), remarks)
    return {lead: heights, "pareto": return_values(storms, paretos, periods)}


def models_named(
    climate: Climate, name: str, settings: StormModel, remarks: Remarks, *, pareto_threshold: float | None = None
) -> Models:
    """One of `MODEL_NAMES`. The Pareto fit takes the five highest peaks a year, unless it is given a threshold (m)."""
    if name == "pareto":
        threshold = pareto_threshold or tail_threshold(site_storms(climate, settings, Remarks()))
        return pareto_models(climate, threshold, settings, remarks)
    return storm_models(climate, settings.arena_method if name == "eps" else name, settings, remarks)


def checked_models(
    climate: Climate,
    name: str,
    settings: StormModel,
    periods: Floats,
    remarks: Remarks,
    *,
    pareto_threshold: float | None = None,
) -> Models:
    """`models_named`, with what is doubtful in their own values for these return periods (years)."""
    storms = site_storms(climate, settings, Remarks())
    models = models_named(climate, name, settings, remarks, pareto_threshold=pareto_threshold)
    if model := models[0]:
        words, years = MODEL_NAMES[name], storms.weights.years
        warn_of_no_value(storms, model, words, periods, remarks)
        warn_of_higher_sea(storms, model, words, periods, remarks, among=storms.spans.peak, years=years)
    return models


def _warn_of_disagreement(name: str, heights: Floats, pareto: Floats, periods: Floats, remarks: Remarks) -> None:
    apart = np.flatnonzero(np.abs(heights - pareto) > DISAGREEMENT * (heights + pareto) / 2)
    if len(apart):
        longest = apart[-1]
        remarks.note_or_warn(
            PARETO_DISAGREES,
            serious=pareto[longest] > heights[longest],  # a lower one takes nothing from safety
            model=name,
            limit=DISAGREEMENT,
            height=heights[longest],
            pareto=pareto[longest],
            period=periods[longest],
        )


def warn_of_cyclones(climate: Climate, settings: StormDefinition, periods: Floats, remarks: Remarks) -> None:
    """Warns of a result that has these return periods (years), if any is long and the site shows a sign of cyclones.

    The sign in the record is that of the peaks model whichever leads, since Arena's can miss the rare storms.
    """
    if not (periods > CYCLONE_YEARS).any():
        return
    model = peak_models(climate, settings, Remarks())[0]
    latitude, longitude = climate.record.known("latitude"), climate.record.known("longitude")
    growth = cyclones.growth(model) if model else np.nan
    if growth > cyclones.STEEP_GROWTH:
        sign = Phrase(RARE_STORMS, growth=growth)
    elif latitude is not None and longitude is not None and cyclones.is_in_a_basin(latitude, longitude):
        sign = Phrase(IN_A_BASIN)
    else:
        return
    remarks.warn(CYCLONE_SITE, sign=sign, years=CYCLONE_YEARS)
