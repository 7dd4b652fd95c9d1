"""`storms`: persistence and missed energy, observed beside modelled."""

import math
from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from wavecf.analyses.single_storms import calibration, catalogue, per_storm
from wavecf.analyses.storm_curves import storm_curves
from wavecf.analyses.storm_figures import modelled_replicates, warn_of_no_answer
from wavecf.analyses.tables import Tables
from wavecf.climate.climate import Climate
from wavecf.climate.screening.screened import warn_of_flags_above
from wavecf.climate.storms.arena import FittedSeas, equivalent_seas, model_summary
from wavecf.climate.storms.design_seas import warn_of_cyclones
from wavecf.climate.storms.energy import Energy, storm_energy
from wavecf.climate.storms.models import DurationModel, storm_models
from wavecf.climate.storms.return_values import LONGEST, warn_of_censored_peaks
from wavecf.climate.storms.site_storms import SiteStorms, site_storms
from wavecf.models.arrays import Floats, ratio
from wavecf.models.calibration import reliable_height
from wavecf.models.peaks import PeakModel
from wavecf.models.storms import RELIABLE_STORMS
from wavecf.remarks.remark import Level, Remarks
from wavecf.remarks.storms import (
    BELOW_STORM_THRESHOLD,
    MODEL_EXTRAPOLATED,
    MODEL_FAR_FROM_OBSERVED,
    MORE_STORMS_THAN_ARENA_MODEL,
    MORE_STORMS_THAN_MODEL,
    TOO_RARE_TO_TELL,
)
from wavecf.settings.storms import StormSettings

FAR_FROM_OBSERVED = 1.5
"""The factor between the model's persistence and the observed that draws a warning."""
_OBSERVED = (
    "observed_persistence_h",
    "observed_missed_energy_mwh_per_m",
    "observed_storms_per_year",
    "observed_downtime_h_per_year",
    "observed_missed_energy_mwh_per_m_per_year",
    "observed_missed_share",
)


def storms(climate: Climate, settings: StormSettings, remarks: Remarks) -> Tables:
    found = site_storms(climate, settings, remarks)
    models = storm_models(climate, settings.model, settings, remarks)
    energy = storm_energy(climate, settings, remarks)
    thresholds = [*(settings.thresholds or _round_thresholds(found)), *settings.extra_thresholds]
    levels = np.unique(np.array(thresholds, dtype=np.float64))
    persistence = _persistence(found, models, energy, levels)
    asked = persistence[~np.isin(levels, settings.unasked_thresholds)]
    _warn_of_thresholds(found, models[0], asked, settings, remarks)
    if models[0]:
        warn_of_censored_peaks(found, remarks)
    warn_of_cyclones(climate, settings, asked["return_period_y"].to_numpy(), remarks)
    warn_of_flags_above(found.screened, asked["threshold_m"].to_numpy(), remarks)

    def arena() -> FittedSeas:
        """Under `peaks`, Arena's model gives no figure to decide on, so its faults are minor."""
        of_arena = Remarks()
        fitted = equivalent_seas(climate, settings.arena_method, settings, of_arena)
        remarks.absorb(of_arena.at_most(Level.MINOR) if settings.model == "peaks" else of_arena)
        return fitted

    tables: dict[str, pd.DataFrame | Callable[[], pd.DataFrame]] = {
        "persistence": persistence,
        "summary": lambda: _summary(found, arena(), models[0], energy, settings),
        "catalogue": lambda: catalogue(found, arena().lambda_, energy),
        "calibration": lambda: calibration(found, arena(), energy),
        "per_storm": lambda: per_storm(found, levels, arena().lambda_, energy),
    }
    return Tables(tables, lambda: storm_curves(found, models, energy, None if settings.model == "peaks" else arena()))


def _summary(
    storms: SiteStorms, fitted: FittedSeas, model: DurationModel | None, energy: Energy, settings: StormSettings
) -> pd.DataFrame:
    sea = fitted.seas[0]
    c0, c1, c2 = np.nan, np.nan, np.nan
    if isinstance(model, PeakModel):
        c0, c1, c2 = model.times.s[0], model.times.c1, model.times.c2
    of_the_law = {
        "power_exponent": np.array([law.exponent for law in energy.laws()]),
        "power_coefficient": np.array([law.coefficient for law in energy.laws()]),
    }
    return storms.bootstrap.table(
        {"h_crit_m": storms.h_crit, "storms": len(storms), "incomplete_storms": int(storms.spans.incomplete.sum())},
        {"storms_per_year": storms.number_a_year, **model_summary(storms, fitted)},
        base_exponent=sea.base.exponent if sea else np.nan,
        persistence_error=fitted.calibration.errors(np.array([fitted.lambda_])) if fitted.calibration else np.nan,
        method=settings.model,
        power_law=energy.source,
        k=energy.k,
        mean_hs_m=storms.screened.mean,
        observed_years=storms.weights.observed_years,
        c0=c0,
        c1=c1,
        c2=c2,
        **storms.bootstrap.columns(of_the_law),
    )


def _round_thresholds(storms: SiteStorms) -> list[float]:
    """At most ten round heights between h_crit and the third-highest peak (the highest, if storms are few)."""
    if not len(storms):
        return []
    top = np.sort(storms.peaks)[-3 if len(storms) >= RELIABLE_STORMS else -1]
    if len(storms) > RELIABLE_STORMS:  # a few hurricanes must not coarsen the whole list
        top = min(top, 2 * reliable_height(storms.peaks))
    round_steps = (0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5)
    step = next((step for step in round_steps if (top - storms.h_crit) / step <= 10), top / 10)
    return [round(n * step, 2) for n in range(math.ceil(storms.h_crit / step), math.ceil(top / step - 1e-9))]


def _persistence(
    storms: SiteStorms, models: Sequence[DurationModel | None], energy: Energy, levels: Floats
) -> pd.DataFrame:
    hours = storms.screened.series.hours
    resource = storms.weights.per_year(energy.mwh)[:, None]
    missed = storms.per_year(levels, energy.mwh)
    model = modelled_replicates(models, levels, energy.laws())
    regrouping = storms.regrouping(levels)

    def of_storms(figure: Floats) -> Floats:
        """Below h_crit the time above a level is not all in storms, so storms say nothing there."""
        return np.where(levels >= storms.h_crit, figure, np.nan)

    def of_one_storm(figure: Floats) -> Floats:
        return of_storms(figure / regrouping)

    def number_of_storms(figure: Floats) -> Floats:
        return of_storms(figure * regrouping)

    figures = {
        "observed_persistence_h": of_one_storm(storms.per_storm(levels, hours)),
        "model_persistence_h": of_one_storm(model["model_persistence_h"]),
        "observed_missed_energy_mwh_per_m": of_one_storm(storms.per_storm(levels, energy.mwh)),
        "model_missed_energy_mwh_per_m": of_one_storm(model["model_missed_energy_mwh_per_m"]),
        "return_period_y": of_one_storm(model["return_period_y"]),
        "observed_storms_per_year": number_of_storms(storms.storms_per_year(levels)),
        "observed_downtime_h_per_year": storms.per_year(levels, hours),
        "observed_missed_energy_mwh_per_m_per_year": missed,
        "observed_missed_share": ratio(missed, resource),
        "model_storms_per_year": number_of_storms(model["model_storms_per_year"]),
        "model_downtime_h_per_year": of_storms(model["model_downtime_h_per_year"]),
        "model_missed_energy_mwh_per_m_per_year": of_storms(model["model_missed_energy_mwh_per_m_per_year"]),
        "model_missed_share": of_storms(ratio(model["model_missed_energy_mwh_per_m_per_year"], resource)),
    }
    number = storms.number_above(levels)[0].astype(np.int64)
    few = number < RELIABLE_STORMS
    for name in _OBSERVED:  # resampling a handful of storms, or none, says nothing about those not yet seen
        figures[name][1:, few] = np.nan
    return storms.bootstrap.table({"threshold_m": levels, "storms": number}, figures, few_storms=few)


def _warn_of_thresholds(
    storms: SiteStorms, model: DurationModel | None, table: pd.DataFrame, settings: StormSettings, remarks: Remarks
) -> None:
    levels = table["threshold_m"].to_numpy()
    years = storms.weights.years
    is_arena_model = settings.model != "peaks"
    low = levels < storms.h_crit
    if low.any():
        remarks.warn(BELOW_STORM_THRESHOLD, heights=levels[low], h_crit=storms.h_crit)
    if model is None:
        return
    warn_of_no_answer(
        levels[~low], table["model_persistence_h"].to_numpy()[~low], remarks, is_arena_model=is_arena_model
    )
    extrapolated = levels[levels > reliable_height(storms.peaks)]
    if len(extrapolated) and "thresholds" in settings.given:
        remarks.note(MODEL_EXTRAPOLATED, height=extrapolated[0])
    elif len(extrapolated):  # the default heights nearly always reach so far, and the table marks them
        remarks.minor(MODEL_EXTRAPOLATED, height=extrapolated[0])
    too_rare = table["return_period_y"].to_numpy() > LONGEST * years
    if too_rare.any():
        remarks.warn(TOO_RARE_TO_TELL, years=years, heights=levels[too_rare])
    seen = table["storms"].to_numpy()
    over_observed = (table["model_persistence_h"] / table["observed_persistence_h"]).to_numpy()
    far = (seen >= RELIABLE_STORMS) & ((over_observed > FAR_FROM_OBSERVED) | (over_observed < 1 / FAR_FROM_OBSERVED))
    if far.any():
        remarks.warn(MODEL_FAR_FROM_OBSERVED, heights=levels[far], ratio=over_observed[far][0])
    expected = table["model_storms_per_year"].to_numpy() * years
    underrated = (seen >= 3) & (seen > 2 * expected + 2)
    if underrated.any():
        remarks.warn(
            MORE_STORMS_THAN_ARENA_MODEL if is_arena_model else MORE_STORMS_THAN_MODEL, heights=levels[underrated]
        )
