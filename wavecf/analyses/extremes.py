"""`extremes`: return values of Hs from the storms' peaks, beside the paper's model and a Pareto fit."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables
from wavecf.climate.climate import Climate
from wavecf.climate.eps_model import model_summary
from wavecf.climate.return_values import return_values, warn_of_higher_sea, warn_of_no_value, warn_of_reach
from wavecf.climate.storm_models import ReturnModel
from wavecf.errors import DataError, Remarks
from wavecf.models.arrays import Floats
from wavecf.settings.storms import ExtremesSettings, StormModel

NAMES = {"eps": "the paper's model", "pareto": "the Pareto fit", "peaks": "the peaks model"}
DISAGREEMENT = 0.15


def extremes(climate: Climate, settings: ExtremesSettings, remarks: Remarks) -> Tables:
    record, periods = climate.storms(remarks, settings), np.array(settings.return_periods)
    threshold = settings.pareto_threshold or record.h_crit
    if threshold < record.h_crit:
        raise DataError(
            f"--pareto-threshold {threshold:g} m is below h_crit = {record.h_crit:.2f} m, where no peaks are"
        )
    models = checked_models(climate, list(NAMES), periods, threshold, settings, remarks)
    for name, (model, *_) in models.items():  # here each kind of row may be designed to
        if model:
            warn_of_higher_sea(record, model, NAMES[name], periods, remarks)
    heights = np.hstack([return_values(record, each, periods) for each in models.values()])
    labels = {"method": np.repeat(list(NAMES), len(periods)), "return_period_y": np.tile(periods, len(NAMES))}

    def summary() -> pd.DataFrame:
        paretos = [model and model.law for model in climate.pareto_models(Remarks(), threshold, settings)]
        return record.resamples.table(
            {"h_crit_m": record.h_crit, "storms": len(record.storms)},
            {
                **model_summary(record, climate.equivalent_seas(Remarks(), settings.paper_method, settings)),
                "pareto_shape": np.array([pareto.shape if pareto else np.nan for pareto in paretos]),
                "pareto_scale_m": np.array([pareto.scale if pareto else np.nan for pareto in paretos]),
            },
            pareto_threshold_m=threshold,
            method=settings.model,
            max_hs_m=record.sample.series.values.max(),
            observed_years=record.sample.series.hours.sum() / settings.year_hours,
        )

    def curves() -> Frames:
        fine = np.geomspace(min(periods[0], 0.2), max(periods[-1], 1.5 * record.weights.years), 60)
        order = np.argsort(-record.peaks, kind="stable")
        seen = pd.DataFrame({"return_period_y": 1 / np.cumsum(record.rates[0, order]), "hs_m": record.peaks[order]})
        lines = {name: return_values(record, each[:1], fine)[0] for name, each in models.items()}
        return {
            "lines": pd.DataFrame({"return_period_y": fine, **lines}),
            "peaks": seen[seen["return_period_y"] >= fine[0]],
        }

    return Tables({"return_values": record.resamples.table(labels, {"hs_m": heights}), "summary": summary}, curves)


def leading(settings: StormModel) -> str:
    """The kind of row that is the answer; the others stand beside it."""
    return "peaks" if settings.model == "peaks" else "eps"


def checked_models(
    climate: Climate, names: list[str], periods: Floats, threshold: float, settings: StormModel, remarks: Remarks
) -> dict[str, Sequence[ReturnModel | None]]:
    """Each kind of model, by draw. What is doubtful in the leading one is a warning, and in the others a note."""
    record, lead = climate.storms(remarks, settings), leading(settings)
    models: dict[str, Sequence[ReturnModel | None]] = {}
    for name in names:
        own = Remarks()
        if name == "pareto":
            models[name] = climate.pareto_models(own, threshold, settings)
        else:
            models[name] = climate.storm_models(own, settings.paper_method if name == "eps" else name, settings)
        if model := models[name][0]:
            warn_of_no_value(record, model, NAMES[name], periods, own)
            warn_of_higher_sea(record, model, NAMES[name], periods, own)
        remarks.absorb(own if name == lead else own.as_notes())
    if any(each[0] for each in models.values()):
        warn_of_reach(record, periods, remarks)
    ours, pareto = (return_values(record, models[name][:1], periods)[0] for name in (lead, "pareto"))
    if (apart := np.abs(ours - pareto) > DISAGREEMENT * (ours + pareto) / 2).any():
        last = np.flatnonzero(apart)[-1]
        say = remarks.warn if pareto[last] > ours[last] else remarks.note  # a lower one takes nothing from safety
        say(
            f"{NAMES[lead]} and the Pareto fit disagree by over {DISAGREEMENT:.0%} ({ours[last]:.1f} m against "
            f"{pareto[last]:.1f} m at {periods[last]:g} years); the tail is poorly known"
        )
    return models
