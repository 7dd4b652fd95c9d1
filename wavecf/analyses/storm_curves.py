"""What the plots of `storms` show beyond its tables."""

import numpy as np
import pandas as pd

from wavecf.analyses.storm_figures import modelled
from wavecf.analyses.tables import Frames
from wavecf.climate.eps_model import FittedSeas
from wavecf.climate.storm_energy import Energy
from wavecf.climate.storms import StormRecord
from wavecf.models import eps
from wavecf.models.calibration import reliable_height
from wavecf.models.weights import HOUR


def storm_curves(record: StormRecord, fitted: FittedSeas, energy: Energy) -> Frames:
    if not len(record.storms):
        return {}
    series, storm = record.sample.series, record.storms
    lambdas = [fitted.lambda_, *(usual for usual in (0.75, 1.0, 2.0) if abs(usual - fitted.lambda_) > 0.04)]
    recorded, equivalent = [], []
    for rank, index in enumerate(np.argsort(-record.peaks, kind="stable")[:4]):
        peak_time = series.times.start[storm.peak[index]]
        reach = np.clip(
            np.abs(series.times.start[[storm.first[index], storm.last[index]]] - peak_time).max() / HOUR + 12, 24, 96
        )
        near = np.flatnonzero(np.abs(series.times.start - peak_time) <= reach * HOUR)
        gaps = np.flatnonzero(series.times.gap_after[near]) + 1
        hours = np.insert((series.times.start[near] - peak_time) / HOUR, gaps, np.nan)
        recorded.append(
            pd.DataFrame({"rank": rank, "hours": hours, "hs_m": np.insert(series.values[near], gaps, np.nan)})
        )
        for lambda_ in lambdas:
            base = record.equivalents.bases(lambda_)[index]
            half = min(base / 2, reach) * np.linspace(0, 1, 40) ** 2
            hours = np.concatenate([-half[:0:-1], half])
            height = eps.height(hours, record.peaks[index], base, lambda_)
            equivalent.append(pd.DataFrame({"rank": rank, "lambda": lambda_, "hours": hours, "hs_m": height}))

    top = reliable_height(record.peaks) if fitted.calibration else record.peaks.max() - 1e-6
    levels = np.linspace(record.h_crit, top, 16)
    observed = {
        "threshold_m": levels,
        "persistence_h": record.per_storm(levels, series.hours)[0],
        "missed_energy_mwh_per_m": record.per_storm(levels, energy.mwh)[0],
    }
    curves = {"recorded": pd.concat(recorded), "equivalent": pd.concat(equivalent), "observed": pd.DataFrame(observed)}
    if fitted.calibration:
        levels = np.linspace(record.h_crit, top, 60)
        lines = []
        for lambda_ in lambdas:
            persistence, missed, *_ = modelled(fitted.calibration.sea(lambda_), levels, energy.k[0], 1.0)
            line = {
                "lambda": lambda_,
                "threshold_m": levels,
                "persistence_h": persistence,
                "missed_energy_mwh_per_m": missed,
            }
            lines.append(pd.DataFrame(line))
        curves["model"] = pd.concat(lines)
    return curves
