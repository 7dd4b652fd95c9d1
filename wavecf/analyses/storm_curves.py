"""What the plots of `storms` show beyond its tables."""

import numpy as np
import pandas as pd

from wavecf.analyses.result import Tables
from wavecf.analyses.storm_energy import Energy
from wavecf.analyses.storm_model import FittedSeas, StormRecord, modelled
from wavecf.models import eps
from wavecf.models.calibration import reliable_height
from wavecf.models.weights import HOUR


def storm_curves(found: StormRecord, fitted: FittedSeas, energy: Energy) -> Tables:
    if not len(found.storms):
        return {}
    series, storm = found.sample.series, found.storms
    lambdas = [fitted.lambda_, *(usual for usual in (0.75, 1.0, 2.0) if abs(usual - fitted.lambda_) > 0.04)]
    recorded, equivalent = [], []
    for rank, index in enumerate(np.argsort(-found.peaks, kind="stable")[:4]):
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
            base = found.equivalents.bases(lambda_)[index]
            half = min(base / 2, reach) * np.linspace(0, 1, 40) ** 2
            hours = np.concatenate([-half[:0:-1], half])
            height = eps.height(hours, found.peaks[index], base, lambda_)
            equivalent.append(pd.DataFrame({"rank": rank, "lambda": lambda_, "hours": hours, "hs_m": height}))

    top = reliable_height(found.peaks) if fitted.calibration else found.peaks.max() - 1e-6
    levels = np.linspace(found.h_crit, top, 16)
    observed = {
        "threshold_m": levels,
        "persistence_h": found.per_storm(levels, series.hours)[0],
        "missed_energy_mwh_per_m": found.per_storm(levels, energy.mwh)[0],
    }
    curves = {"recorded": pd.concat(recorded), "equivalent": pd.concat(equivalent), "observed": pd.DataFrame(observed)}
    if fitted.calibration:
        levels = np.linspace(found.h_crit, top, 60)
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
