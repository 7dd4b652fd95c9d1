"""`extremes`: return values of Hs from the storms' peaks, beside Arena's model and a Pareto fit."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables
from wavecf.climate.climate import Climate
from wavecf.climate.directions import find_directions
from wavecf.climate.eps_model import model_summary
from wavecf.climate.return_values import (
    return_values,
    warn_of_depth,
    warn_of_higher_sea,
    warn_of_no_value,
    warn_of_reach,
)
from wavecf.climate.storm_groups import by_calendar, by_sector
from wavecf.climate.storm_models import ReturnModel, tail_threshold
from wavecf.climate.storms import SiteStorms
from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.models.calendar import month_mask
from wavecf.remarks.remark import Level, Remarks
from wavecf.remarks.storms import GROUPS_WITHOUT_VALUE, PARETO_DISAGREES
from wavecf.settings.resource import Depth, DirectionSettings, Sectors
from wavecf.settings.storms import ExtremesSettings, StormModel
from wavecf.wording import Phrase, count

NAMES = {"eps": "Arena's model", "pareto": "the Pareto fit", "peaks": "the peaks model"}
DISAGREEMENT = 0.15


Models = Sequence[ReturnModel | None]
"""One for each replicate."""


def extremes(climate: Climate, settings: ExtremesSettings, remarks: Remarks) -> Tables:
    storms = climate.storms(remarks, settings)
    periods = np.array(settings.return_periods)
    threshold = settings.pareto_threshold or tail_threshold(storms)
    if threshold < storms.h_crit:
        refusal = "{--pareto-threshold:{threshold:g}} m is below h_crit = {h_crit:.2f} m, where no peaks are"
        raise DataError(Phrase(refusal, threshold=threshold, h_crit=storms.h_crit))
    summary = partial(_summary, climate, storms, threshold, settings)
    depth = settings.depth or climate.record.known("depth_m")

    if settings.by:
        whole = climate.peak_models(remarks, settings)[0]
        if whole:
            warn_of_reach(storms, periods, remarks)
            warn_of_higher_sea(storms, whole, NAMES["peaks"], periods, remarks)
        table, recorded = _by_group(climate, settings.by, settings, remarks)
        warn_of_depth(table["hs_m"].to_numpy(), depth, remarks)
        return Tables({"return_values": table, "summary": summary}, lambda: {f"highest_by_{settings.by}": recorded})

    models = checked_models(climate, settings, remarks, names=list(NAMES), periods=periods, threshold=threshold)
    heights = {name: return_values(storms, each, periods) for name, each in models.items()}
    warn_of_depth(heights[leading_model(settings)][0], depth, remarks)
    labels = {"method": np.repeat(list(NAMES), len(periods)), "return_period_y": np.tile(periods, len(NAMES))}
    further: Frames = {}
    for by in settings.further_groupings:
        with suppress(DataError):  # a record with no directions has no sectors
            of_group = Remarks()
            further[f"by_{by}"], further[f"highest_by_{by}"] = _by_group(climate, by, settings, of_group)
            remarks.absorb(of_group)
    values = storms.bootstrap.table(labels, {"hs_m": np.hstack(list(heights.values()))})
    return Tables({"return_values": values, "summary": summary, **further}, partial(_curves, storms, models, periods))


def _by_group(
    climate: Climate, by: str, settings: ExtremesSettings, remarks: Remarks
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The return values of each month, season or sector; and the highest peak that each has recorded."""
    storms, models = climate.storms(Remarks(), settings), climate.peak_models(Remarks(), settings)
    periods = np.array(settings.return_periods)
    if by == "sector":
        degrees = find_directions(storms.sample, DirectionSettings.sharing(settings, Sectors, Depth), remarks).degrees
        groups = by_sector(storms, models, degrees, settings.sectors, remarks)
    else:
        groups = by_calendar(storms, models, by, month_mask(settings.months))
    heights = [return_values(storms, group.models, periods) for group in groups]
    without_values = [group.name for group, values in zip(groups, heights, strict=True) if np.isnan(values[0, 0])]
    if without_values and models[0]:
        remarks.note(GROUPS_WITHOUT_VALUE, groups=without_values, period=periods[0])
    names = [group.label for group in groups]
    labels = {by: np.repeat(names, len(periods)), "method": "peaks", "return_period_y": np.tile(periods, len(groups))}
    recorded = pd.DataFrame({by: names, "max_hs_m": [group.highest_peak for group in groups]})
    return storms.bootstrap.table(labels, {"hs_m": np.hstack(heights)}), recorded


def refuse_without_values(tables: Tables) -> None:
    if tables["return_values"]["hs_m"].isna().all():
        storms = int(tables["summary"]["storms"].iloc[0])
        raise DataError(f"no return value can be given from the record's {count(storms, 'storm')}")


def leading_model(settings: StormModel) -> str:
    """The kind of row that is the answer; the others stand beside it."""
    return "peaks" if settings.model == "peaks" else "eps"


def checked_models(
    climate: Climate, settings: StormModel, remarks: Remarks, *, names: list[str], periods: Floats, threshold: float
) -> dict[str, Models]:
    """The named models, with the Pareto fit's `threshold` in m and the return `periods` in years.

    What is doubtful in the leading model is a warning, and in the others a note.
    """
    storms = climate.storms(remarks, settings)
    lead = leading_model(settings)
    models: dict[str, Models] = {}
    for name in names:
        of_model = Remarks()
        if name == "pareto":
            models[name] = climate.pareto_models(of_model, threshold, settings)
        else:
            models[name] = climate.storm_models(of_model, settings.arena_method if name == "eps" else name, settings)
        model = models[name][0]
        if model:
            warn_of_no_value(storms, model, NAMES[name], periods, of_model)
            warn_of_higher_sea(storms, model, NAMES[name], periods, of_model)
        remarks.absorb(of_model if name == lead else of_model.at_most(Level.NOTE))
    if any(each[0] for each in models.values()):
        warn_of_reach(storms, periods, remarks)

    answer = return_values(storms, models[lead][:1], periods)[0]
    pareto = return_values(storms, models["pareto"][:1], periods)[0]
    apart = np.flatnonzero(np.abs(answer - pareto) > DISAGREEMENT * (answer + pareto) / 2)
    if len(apart):
        longest = apart[-1]
        remarks.note_or_warn(
            PARETO_DISAGREES,
            serious=pareto[longest] > answer[longest],  # a lower one takes nothing from safety
            model=NAMES[lead],
            limit=DISAGREEMENT,
            height=answer[longest],
            pareto=pareto[longest],
            period=periods[longest],
        )
    return models


def _summary(climate: Climate, storms: SiteStorms, threshold: float, settings: ExtremesSettings) -> pd.DataFrame:
    paretos = climate.pareto_models(Remarks(), threshold, settings)
    return storms.bootstrap.table(
        {"h_crit_m": storms.h_crit, "storms": len(storms)},
        {
            **model_summary(storms, climate.equivalent_seas(Remarks(), settings.arena_method, settings)),
            "pareto_shape": np.array([model.distribution.shape if model else np.nan for model in paretos]),
            "pareto_scale_m": np.array([model.distribution.scale if model else np.nan for model in paretos]),
        },
        pareto_threshold_m=threshold,
        method=settings.model,
        max_hs_m=storms.sample.series.values.max(),
        observed_years=storms.sample.series.hours.sum() / settings.year_hours,
    )


def _curves(storms: SiteStorms, models: Mapping[str, Models], periods: Floats) -> Frames:
    """Each model's line, and the storms' peaks at the return periods of their ranks."""
    fine = np.geomspace(min(periods[0], 0.2), max(periods[-1], 1.5 * storms.weights.years), 60)
    order = np.argsort(-storms.peaks, kind="stable")
    seen = pd.DataFrame({"return_period_y": 1 / np.cumsum(storms.rates[0, order]), "hs_m": storms.peaks[order]})
    lines = {name: return_values(storms, each[:1], fine)[0] for name, each in models.items()}
    return {
        "lines": pd.DataFrame({"return_period_y": fine, **lines}),
        "peaks": seen[seen["return_period_y"] >= fine[0]],
    }
