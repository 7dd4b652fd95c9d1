"""`storms`: persistence and missed energy, observed beside modelled."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import pandas as pd

from wavecf.analyses.result import Findings
from wavecf.analyses.screening import sampled
from wavecf.analyses.storm_curves import storm_curves
from wavecf.analyses.storm_energy import Energy, sample_energy
from wavecf.analyses.storm_model import (
    MODEL_COLUMNS,
    FittedSeas,
    StormRecord,
    fit_seas,
    in_metres,
    model_summary,
    modelled,
    warn_of_no_answer,
)
from wavecf.errors import Remarks
from wavecf.models import eps
from wavecf.models.arrays import Floats, mean, ratio
from wavecf.models.calibration import LAMBDAS, RECIPES, reliable_height
from wavecf.models.storms import RELIABLE_STORMS
from wavecf.models.weights import HOUR
from wavecf.records.record import Record, utc
from wavecf.settings.storms import StormSettings

PEAK_SHARES = (50, 65, 80)
"""The paper's shutdown heights for single storms, in per cent of the peak."""


def storms(record: Record, settings: StormSettings, remarks: Remarks, also: Sequence[float] = ()) -> Findings:
    """`also` adds heights to those given or chosen."""
    found = StormRecord.of(sampled(record, settings, remarks), settings, remarks)
    method = settings.method or "weighted"
    fitted = fit_seas(found, settings, RECIPES[method], remarks)
    energy = sample_energy(found, settings, remarks)
    levels = np.unique(np.array([*(settings.thresholds or _round_thresholds(found)), *also], dtype=np.float64))
    persistence = _persistence(found, fitted, energy, levels, settings)
    _warn_of_thresholds(found, fitted, persistence, remarks)

    series, years, sea = found.sample.series, found.years, fitted.seas[0]
    observed_years = years.sums(series.hours) / settings.year_hours
    summary = years.table(
        {
            "h_crit_m": found.h_crit,
            "storms": len(found.storms),
            "incomplete_storms": int(found.storms.incomplete.sum()),
        },
        {
            "storms_per_year": found.storms_above(np.array([found.h_crit]))[:, 0] / observed_years,
            **model_summary(found, fitted),
        },
        base_exponent=sea.base.exponent if sea else np.nan,
        persistence_error=fitted.calibration.errors(np.array([fitted.lambda_])) if fitted.calibration else np.nan,
        method=method,
        power_law=energy.law,
        k=energy.k[0],
        mean_hs_m=mean(series.values, series.hours),
        observed_years=observed_years[0],
    )
    tables = {
        "persistence": persistence,
        "summary": summary,
        "catalogue": _catalogue(found, fitted.lambda_, energy),
        "calibration": _calibration(found, fitted, energy),
    }
    return Findings(tables, lambda: storm_curves(found, fitted, energy))


def _round_thresholds(found: StormRecord) -> list[float]:
    """At most ten round heights between h_crit and the third-highest peak (the highest, if storms are few)."""
    if not len(found.storms):
        return []
    top = np.sort(found.peaks)[-3 if len(found.storms) >= RELIABLE_STORMS else -1]
    if len(found.storms) > RELIABLE_STORMS:  # a few hurricanes must not coarsen the whole list
        top = min(top, 2 * reliable_height(found.peaks))
    step = next((s for s in (0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5) if (top - found.h_crit) / s <= 10), top / 10)
    return [round(n * step, 2) for n in range(int(np.ceil(found.h_crit / step)), int(np.ceil(top / step - 1e-9)))]


def _persistence(
    found: StormRecord, fitted: FittedSeas, energy: Energy, levels: Floats, settings: StormSettings
) -> pd.DataFrame:
    hours, years = found.sample.series.hours, found.years
    observed_years = years.sums(hours)[:, None] / settings.year_hours
    resource = years.sums(energy.mwh)[:, None] / observed_years
    number = found.storms_above(levels)
    in_storms = np.where(levels >= found.h_crit, 1, np.nan)  # below h_crit, time above a level is not all in storms
    missed = found.above(levels, energy.mwh) / observed_years
    nothing = np.full((len(MODEL_COLUMNS), len(levels)), np.nan)
    by_draw = [
        modelled(sea, levels, k, settings.year_hours) if sea else nothing
        for sea, k in zip(fitted.seas, energy.k, strict=True)
    ]
    model = dict(zip(MODEL_COLUMNS, np.swapaxes(by_draw, 0, 1) * in_storms, strict=True))
    figures = {
        "observed_persistence_h": found.per_storm(levels, hours) * in_storms,
        "model_persistence_h": model.pop("model_persistence_h"),
        "observed_missed_energy_mwh_per_m": found.per_storm(levels, energy.mwh) * in_storms,
        "model_missed_energy_mwh_per_m": model.pop("model_missed_energy_mwh_per_m"),
        "return_period_y": model.pop("return_period_y"),
        "observed_storms_per_year": number / observed_years * in_storms,
        "observed_downtime_h_per_year": found.above(levels, hours) / observed_years,
        "observed_missed_energy_mwh_per_m_per_year": missed,
        "observed_missed_share": ratio(missed, resource),
        **model,
        "model_missed_share": ratio(model["model_missed_energy_mwh_per_m_per_year"], resource),
    }
    table = years.table(
        {"threshold_m": levels, "storms": number[0].astype(np.int64)}, figures, few_storms=number[0] < RELIABLE_STORMS
    )
    # Resampling a handful of storms, or none, says nothing about those not yet seen.
    table.loc[table["few_storms"], table.columns.str.contains(r"^observed_.*_(?:low|high)$")] = np.nan
    return table


def _warn_of_thresholds(found: StormRecord, fitted: FittedSeas, table: pd.DataFrame, remarks: Remarks) -> None:
    levels = table["threshold_m"].to_numpy()
    if (low := levels < found.h_crit).any():
        remarks.warn(f"no storm figures at {in_metres(levels[low])}, below h_crit = {found.h_crit:.2f} m; see --h-crit")
    if not fitted.calibration:
        return
    warn_of_no_answer(levels[~low], table["model_persistence_h"].to_numpy()[~low], remarks)
    if (beyond := levels > fitted.calibration.evidence.levels[-1]).any():
        remarks.note(f"the model is extrapolated from {levels[beyond][0]:g} m up, where fewer than ten storms pass")
    seen, expected = (
        table["storms"],
        table["model_storms_per_year"] * (table["storms"] / table["observed_storms_per_year"]),
    )
    if (missed := ((seen >= 3) & (seen > 2 * expected + 2)).to_numpy()).any():
        remarks.warn(
            f"the record has over twice the storms that the model expects at {in_metres(levels[missed])}; "
            "trust the observed figures there; --method published and `wavecf extremes` follow rare seas better"
        )


def _catalogue(found: StormRecord, lambda_: float, energy: Energy) -> pd.DataFrame:
    times, storm = found.sample.series.times, found.storms
    bases = found.equivalents.bases(lambda_)
    return pd.DataFrame(
        {
            "start": utc(times.start[storm.first]),
            "peak_time": utc(times.start[storm.peak]),
            "end": utc(times.end[storm.last]),
            "peak_hs_m": found.peaks,
            "duration_h": (times.end[storm.last] - times.start[storm.first]) / HOUR,
            "expected_hmax_m": found.equivalents.expected_hmax,
            "base_h": bases,
            "energy_mwh_per_m": storm.total(energy.mwh[storm.members]),
            "eps_energy_mwh_per_m": eps.energy_above(found.h_crit, found.peaks, bases, lambda_, energy.k[0] / 1000),
            "incomplete": storm.incomplete,
            "flagged": storm.total(found.sample.flagged[storm.members].astype(np.float64)) > 0,
        }
    )


def _calibration(found: StormRecord, fitted: FittedSeas, energy: Energy) -> pd.DataFrame:
    """For each λ, the error that `--lambda auto` minimises, and the paper's eq. 23: (recorded − EPS) / recorded."""
    storm, series, peaks, k = found.storms, found.sample.series, found.peaks, energy.k[0] / 1000
    lambdas = np.unique(np.append(LAMBDAS, fitted.lambda_)) if len(storm) else np.empty(0)
    bases = [(float(lambda_), found.equivalents.bases(float(lambda_))) for lambda_ in lambdas]

    def errors(level: Floats, per_member: Floats, equivalent: Callable[..., Floats]) -> Floats:
        # Below h_crit a storm has been cut off and its EPS has not, so the two cannot be compared.
        recorded = storm.total(per_member)
        own = (level >= found.h_crit) & (recorded > 0)
        if not own.any():
            return np.nan * lambdas
        return np.array([np.mean(1 - equivalent(level[own], peaks[own], b[own], x) / recorded[own]) for x, b in bases])

    eps_energy = partial(eps.energy_above, k=k)
    columns = {
        "lambda": lambdas,
        "mean_base_h": np.array([base.mean() for _, base in bases]),
        "persistence_error": fitted.calibration.errors(lambdas) if fitted.calibration else np.nan * lambdas,
        "energy_error": errors(np.full(len(storm), found.h_crit), energy.mwh[storm.members], eps_energy),
    }
    for share in PEAK_SHARES:
        level = np.round(peaks * share / 100, 9)
        above = series.values[storm.members] > level[storm.owner]
        columns[f"missed_energy_error_{share}"] = errors(level, energy.mwh[storm.members] * above, eps_energy)
        columns[f"downtime_error_{share}"] = errors(level, series.hours[storm.members] * above, eps.time_above)
    return pd.DataFrame(columns)
