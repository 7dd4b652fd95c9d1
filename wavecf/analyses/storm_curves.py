"""What the plots of `storms` show beyond its tables."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from wavecf.analyses.storm_figures import modelled, modelled_replicates
from wavecf.analyses.tables import Frames
from wavecf.climate.eps_model import FittedSeas
from wavecf.climate.storm_energy import Energy
from wavecf.climate.storm_models import ArenaModel, DurationModel
from wavecf.climate.storms import SiteStorms
from wavecf.models import eps
from wavecf.models.arrays import Floats
from wavecf.models.calibration import reliable_height
from wavecf.models.peaks import PeakModel
from wavecf.models.weights import HOUR


def storm_curves(
    storms: SiteStorms, fitted: FittedSeas, models: Sequence[DurationModel | None], energy: Energy
) -> Frames:
    if not len(storms):
        return {}
    lambdas = [fitted.lambda_, *(usual for usual in (0.75, 1.0, 2.0) if abs(usual - fitted.lambda_) > 0.04)]
    curves = _largest_storms(storms, lambdas)

    top = reliable_height(storms.peaks) if models[0] else storms.peaks.max() - 1e-6
    levels = np.linspace(storms.h_crit, top, 16)
    observed = {
        "persistence_h": storms.per_storm(levels, storms.sample.series.hours)[0],
        "missed_energy_mwh_per_m": storms.per_storm(levels, energy.mwh)[0],
    }
    curves["observed"] = pd.DataFrame({"threshold_m": levels, **observed})
    if isinstance(models[0], PeakModel):
        levels = np.linspace(storms.h_crit, top, 12)
        figures = _per_storm(modelled_replicates(models, levels, energy.laws()))
        curves["peaks"] = storms.bootstrap.table({"threshold_m": levels}, figures)
    elif fitted.calibration:
        levels = np.linspace(storms.h_crit, top, 60)
        lines = []
        for lambda_ in lambdas:
            figures = _per_storm(modelled(ArenaModel(fitted.calibration.sea(lambda_), 1.0), levels, energy.laws()[0]))
            lines.append(pd.DataFrame({"lambda": lambda_, "threshold_m": levels, **figures}))
        curves["model"] = pd.concat(lines)
    if models[0]:
        curves["rates"] = _rates(storms, models)
    return curves


def _per_storm(columns: Mapping[str, Floats]) -> dict[str, Floats]:
    return {
        "persistence_h": columns["model_persistence_h"],
        "missed_energy_mwh_per_m": columns["model_missed_energy_mwh_per_m"],
    }


def _largest_storms(storms: SiteStorms, lambdas: Sequence[float]) -> Frames:
    """The four largest storms as recorded, and as equivalent power storms of each λ."""
    series, spans = storms.sample.series, storms.spans
    recorded, equivalent = [], []
    for rank, index in enumerate(np.argsort(-storms.peaks, kind="stable")[:4]):
        from_peak = (series.times.start - series.times.start[spans.peak[index]]) / HOUR
        longer_side = max(-from_peak[spans.first[index]], from_peak[spans.last[index]])
        reach = np.clip(longer_side + 12, 24, 96)
        near = np.flatnonzero(np.abs(from_peak) <= reach)
        gaps = np.flatnonzero(series.times.gap_after[near]) + 1
        line = {"hours": np.insert(from_peak[near], gaps, np.nan), "hs_m": np.insert(series.values[near], gaps, np.nan)}
        recorded.append(pd.DataFrame({"rank": rank, **line}))
        for lambda_ in lambdas:
            base = storms.equivalents.bases(lambda_)[index]
            after_peak = min(base / 2, reach) * np.linspace(0, 1, 40) ** 2
            hours = np.concatenate([-after_peak[:0:-1], after_peak])
            height = eps.height(hours, storms.peaks[index], base, lambda_)
            equivalent.append(pd.DataFrame({"rank": rank, "lambda": lambda_, "hours": hours, "hs_m": height}))
    return {"recorded": pd.concat(recorded), "equivalent": pd.concat(equivalent)}


def _rates(storms: SiteStorms, models: Sequence[DurationModel | None]) -> pd.DataFrame:
    """The storms a year that pass each height, modelled and observed."""
    levels = np.linspace(storms.h_crit, 1.1 * storms.peaks.max(), 60)
    rates = np.array([model.storms_per_year(levels) if model else np.full(len(levels), np.nan) for model in models])
    seen = storms.storms_per_year(levels)[0]
    return storms.bootstrap.table({"threshold_m": levels}, {"model": rates}, observed=np.where(seen > 0, seen, np.nan))
