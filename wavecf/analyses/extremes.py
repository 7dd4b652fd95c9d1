"""`extremes`: return values of Hs and of the highest wave, for the whole year or by month, season or sector."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables
from wavecf.climate.climate import Climate
from wavecf.climate.sea.directions import find_directions
from wavecf.climate.storms.arena import equivalent_seas, model_summary
from wavecf.climate.storms.design_seas import MODEL_NAMES, checked_models, design_seas, models_named
from wavecf.climate.storms.group_checks import warn_of_groups
from wavecf.climate.storms.groups import by_calendar, by_sector
from wavecf.climate.storms.highest_waves import highest_waves
from wavecf.climate.storms.models import pareto_models, peak_models, tail_threshold
from wavecf.climate.storms.return_values import return_values
from wavecf.climate.storms.site_storms import SiteStorms, site_storms
from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.remarks.remark import Level, Remarks
from wavecf.settings.resource import Depth, DirectionSettings, Sectors
from wavecf.settings.storms import ExtremesSettings
from wavecf.wording import Phrase, count


def extremes(climate: Climate, settings: ExtremesSettings, remarks: Remarks) -> Tables:
    storms = site_storms(climate, settings, remarks)
    periods = np.array(settings.return_periods)
    threshold = settings.pareto_threshold or tail_threshold(storms)
    if threshold < storms.h_crit:
        refusal = "{--pareto-threshold:{threshold:g}} m is below h_crit = {h_crit:.2f} m, where no peaks are"
        raise DataError(Phrase(refusal, threshold=threshold, h_crit=storms.h_crit))
    summary = partial(_summary, climate, storms, threshold, settings)
    heights = design_seas(climate, settings, periods, remarks, depth=settings.depth, pareto_threshold=threshold)
    if settings.by:
        return Tables({"return_values": _by_group(climate, settings.by, settings, remarks), "summary": summary})

    if settings.leading_model == "peaks":
        of_check = Remarks()
        heights["eps"] = return_values(storms, checked_models(climate, "eps", settings, periods, of_check), periods)
        remarks.absorb(of_check.at_most(Level.NOTE))
    else:  # the highest wave still rests on the peaks model, so its doubts stay warnings
        heights["peaks"] = return_values(storms, checked_models(climate, "peaks", settings, periods, remarks), periods)
    values = _by_model(climate, heights, settings, remarks)
    further: Frames = {}
    for by in settings.further_groupings:
        with suppress(DataError):  # a record with no directions has no sectors
            of_group = Remarks()
            further[f"by_{by}"] = _by_group(climate, by, settings, of_group)
            remarks.absorb(of_group)
    curves = partial(_curves, climate, threshold, settings)
    return Tables({"return_values": values, "summary": summary, **further}, curves)


def _by_model(
    climate: Climate, heights: Mapping[str, Floats], settings: ExtremesSettings, remarks: Remarks
) -> pd.DataFrame:
    """Each model's `heights`, and beside those of the peaks model the highest wave."""
    storms, periods = site_storms(climate, settings, Remarks()), np.array(settings.return_periods)
    depth = settings.depth or climate.record.known("depth_m")
    waves = highest_waves(storms, peak_models(climate, settings, Remarks()), periods, depth, remarks)
    no_waves = np.full_like(waves, np.nan)
    return storms.bootstrap.table(
        {"method": np.repeat(list(MODEL_NAMES), len(periods)), "return_period_y": np.tile(periods, len(MODEL_NAMES))},
        {
            "hs_m": np.hstack([heights[name] for name in MODEL_NAMES]),
            "hmax_m": np.hstack([waves if name == "peaks" else no_waves for name in MODEL_NAMES]),
        },
    )


def _by_group(climate: Climate, by: str, settings: ExtremesSettings, remarks: Remarks) -> pd.DataFrame:
    """The return values of each month, season or sector, beside its highest storm and the values of all together."""
    storms, models = site_storms(climate, settings, Remarks()), peak_models(climate, settings, Remarks())
    periods = np.array(settings.return_periods)
    if by == "sector":
        degrees = find_directions(storms.screened, DirectionSettings.sharing(settings, Sectors, Depth), remarks).degrees
        groups = by_sector(storms, models, degrees, settings.sectors, remarks)
    else:
        groups = by_calendar(storms, models, by)
    if models[0]:
        warn_of_groups(storms, groups, periods, remarks)
    recorded = [storms.screened.series.values[group.peak_samples] for group in groups]
    names = np.repeat([group.label for group in groups], len(periods))
    return storms.bootstrap.table(
        {by: names, "method": "peaks", "return_period_y": np.tile(periods, len(groups))},
        {
            "hs_m": np.hstack([return_values(storms, group.models, periods) for group in groups]),
            "overall_hs_m": np.tile(return_values(storms, models, periods), len(groups)),
        },
        max_hs_m=np.repeat([peaks.max() if len(peaks) else np.nan for peaks in recorded], len(periods)),
    )


def refuse_without_values(tables: Tables) -> None:
    if tables["return_values"]["hs_m"].isna().all():
        storms = int(tables["summary"]["storms"].iloc[0])
        raise DataError(f"no return value can be given from the record's {count(storms, 'storm')}")


def _summary(climate: Climate, storms: SiteStorms, threshold: float, settings: ExtremesSettings) -> pd.DataFrame:
    paretos = pareto_models(climate, threshold, settings, Remarks())
    return storms.bootstrap.table(
        {"h_crit_m": storms.h_crit, "storms": len(storms)},
        {
            **model_summary(storms, equivalent_seas(climate, settings.arena_method, settings, Remarks())),
            "pareto_shape": np.array([model.distribution.shape if model else np.nan for model in paretos]),
            "pareto_scale_m": np.array([model.distribution.scale if model else np.nan for model in paretos]),
        },
        pareto_threshold_m=threshold,
        method=settings.model,
        max_hs_m=storms.screened.highest,
        observed_years=storms.weights.observed_years,
    )


def _curves(climate: Climate, threshold: float, settings: ExtremesSettings) -> Frames:
    """Each model's line, and the storms' peaks at the return periods of their ranks."""
    storms, periods = site_storms(climate, settings, Remarks()), settings.return_periods
    fine = np.geomspace(min(periods[0], 0.2), max(periods[-1], 1.5 * storms.weights.years), 60)
    order = np.argsort(-storms.peaks, kind="stable")
    seen = pd.DataFrame({"return_period_y": 1 / np.cumsum(storms.rates[0, order]), "hs_m": storms.peaks[order]})
    lines = {}
    for name in MODEL_NAMES:
        models = models_named(climate, name, settings, Remarks(), pareto_threshold=threshold)
        lines[name] = return_values(storms, models[:1], fine)[0]
    return {
        "lines": pd.DataFrame({"return_period_y": fine, **lines}),
        "peaks": seen[seen["return_period_y"] >= fine[0]],
    }
