"""The tables of `storms` that set each recorded storm beside its equivalent power storm."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from wavecf.climate.storms.arena import FittedSeas
from wavecf.climate.storms.energy import Energy
from wavecf.climate.storms.site_storms import SiteStorms
from wavecf.models import eps
from wavecf.models.arrays import Floats
from wavecf.models.calibration import LAMBDAS
from wavecf.models.timeline import HOUR
from wavecf.records.record import utc

PEAK_SHARES = (50, 65, 80)
"""Arena's shutdown heights for single storms, in per cent of the peak."""


def catalogue(storms: SiteStorms, lambda_: float, energy: Energy) -> pd.DataFrame:
    times, spans = storms.screened.series.times, storms.spans
    bases = storms.equivalents.bases(lambda_)
    return pd.DataFrame(
        {
            "start": utc(times.start[spans.first]),
            "peak_time": utc(times.start[spans.peak]),
            "end": utc(times.end[spans.last]),
            "peak_hs_m": storms.peaks,
            "duration_h": (times.end[spans.last] - times.start[spans.first]) / HOUR,
            "expected_hmax_m": storms.equivalents.expected_hmax,
            "base_h": bases,
            "energy_mwh_per_m": spans.total(energy.mwh[spans.members]),
            "eps_energy_mwh_per_m": eps.energy_above(storms.h_crit, storms.peaks, bases, lambda_, energy.laws()[0]),
            "incomplete": spans.incomplete,
            "flagged": spans.total(storms.screened.flagged[spans.members].astype(np.float64)) > 0,
            "censored": storms.censored,
        }
    )


def per_storm(storms: SiteStorms, levels: Floats, lambda_: float, energy: Energy) -> pd.DataFrame:
    """Each storm's time and energy above each level (m) that it exceeds, as recorded and by Arena's eqs. 2 and 17."""
    series = storms.screened.series
    storm, level = np.nonzero(storms.peaks[:, None] > levels)
    peaks, bases, heights = storms.peaks[storm], storms.equivalents.bases(lambda_)[storm], levels[level]
    figures = {
        "observed_downtime_h": storms.each_above(levels, series.hours)[storm, level],
        "observed_missed_energy_mwh_per_m": storms.each_above(levels, energy.mwh)[storm, level],
        "eps_downtime_h": eps.time_above(heights, peaks, bases, lambda_),
        "eps_missed_energy_mwh_per_m": eps.energy_above(heights, peaks, bases, lambda_, energy.laws()[0]),
    }
    peak_times = utc(series.times.start[storms.spans.peak[storm]])
    table = pd.DataFrame({"peak_time": peak_times, "peak_hs_m": peaks, "threshold_m": heights, **figures})
    table.loc[heights < storms.h_crit, list(figures)] = np.nan  # a storm is cut off at h_crit
    return table


def calibration(storms: SiteStorms, fitted: FittedSeas, energy: Energy) -> pd.DataFrame:
    """For each λ, the error that `--lambda auto` minimises, and Arena's eq. 23: (recorded − EPS) / recorded."""
    spans, series, peaks = storms.spans, storms.screened.series, storms.peaks
    lambdas = np.unique(np.append(LAMBDAS, fitted.lambda_)) if len(storms) else np.empty(0)
    bases = {float(lambda_): storms.equivalents.bases(float(lambda_)) for lambda_ in lambdas}
    no_errors = np.full(len(lambdas), np.nan)

    def errors(level: Floats, per_member: Floats, of_equivalent: Callable[..., Floats]) -> Floats:
        recorded = spans.total(per_member)
        # Below h_crit a storm has been cut off and its EPS has not, so the two cannot be compared.
        used = (level >= storms.h_crit) & (recorded > 0)
        if not used.any():
            return no_errors
        equivalents = (of_equivalent(level[used], peaks[used], base[used], lambda_) for lambda_, base in bases.items())
        return np.array([np.mean(1 - equivalent / recorded[used]) for equivalent in equivalents])

    eps_energy = partial(eps.energy_above, law=energy.laws()[0])
    mwh, hours = energy.mwh[spans.members], series.hours[spans.members]
    columns = {
        "lambda": lambdas,
        "mean_base_h": np.array([base.mean() for base in bases.values()]),
        "persistence_error": fitted.calibration.errors(lambdas) if fitted.calibration else no_errors,
        "energy_error": errors(np.full(len(storms), storms.h_crit), mwh, eps_energy),
    }
    for share in PEAK_SHARES:
        level = np.round(peaks * share / 100, 9)
        above = series.values[spans.members] > level[spans.owner]
        columns[f"missed_energy_error_{share}"] = errors(level, np.where(above, mwh, 0), eps_energy)
        columns[f"downtime_error_{share}"] = errors(level, np.where(above, hours, 0), eps.time_above)
    return pd.DataFrame(columns)
