"""Arena's model of the storms, their equivalent sea, for the record and for each resample of its years."""

from dataclasses import dataclass, replace

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.storms.site_storms import SiteStorms, site_storms
from wavecf.climate.weighting.bootstrap import fit_resamples
from wavecf.errors import NoFitError
from wavecf.models import calibration
from wavecf.models.arrays import Floats, ratio
from wavecf.models.calibration import FIT_METHODS, Calibration, Observations
from wavecf.models.equivalent_sea import EquivalentSea
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import (
    LAMBDA_AT_LIMIT,
    LAMBDA_NOT_RESAMPLED,
    NO_ARENA_MODEL,
    POOR_BEST_LAMBDA,
    POOR_GIVEN_LAMBDA,
)
from wavecf.settings.storms import ARENA_LAMBDA, LAMBDA_RANGE, StormModel

POOR_CALIBRATION = 0.3


@dataclass(frozen=True)
class FittedSeas:
    """The record's λ and calibration, and the equivalent sea of each replicate."""

    lambda_: float
    calibration: Calibration | None
    seas: list[EquivalentSea | None]
    """None where the fit failed."""


@cached
def equivalent_seas(climate: Climate, name: str, settings: StormModel, remarks: Remarks, /) -> FittedSeas:
    """Fits the tail distribution, and λ unless it is given (Arena et al., section 2.2). With no fit, it warns.

    The method's `name` is `published` or `weighted`.
    """
    storms, method = site_storms(climate, settings, Remarks()), FIT_METHODS[name]
    with_resamples = climate.bootstraps_checks or name == settings.model
    given = None if settings.lambda_ == "auto" else float(settings.lambda_)
    regression = settings.base_model == "regression"

    def calibrate(observations: Observations) -> Calibration:
        tail = calibration.fit_tail(observations, method)
        return Calibration(observations, tail, storms.equivalents, method, regression)

    try:
        observed, *resamples = _observations(storms)
        calibrated = calibrate(observed)
        lambda_ = given or calibrated.best_lambda()
    except NoFitError as error:
        remarks.warn(NO_ARENA_MODEL, cause=error, lambda_=given or ARENA_LAMBDA)
        return FittedSeas(given or ARENA_LAMBDA, None, [None] * storms.bootstrap.replicates)

    misfit = calibrated.errors(np.array([lambda_]))[0]
    if misfit > POOR_CALIBRATION:
        remarks.warn(POOR_GIVEN_LAMBDA if given else POOR_BEST_LAMBDA, lambda_=lambda_, error=misfit)
    if not given and lambda_ in LAMBDA_RANGE:
        remarks.warn(LAMBDA_AT_LIMIT, lambda_=lambda_)
    fixed_lambda = given
    if not given and regression and resamples and with_resamples:
        fixed_lambda = lambda_
        remarks.warn(LAMBDA_NOT_RESAMPLED)

    def resampled_sea(observations: Observations) -> EquivalentSea:
        resampled = calibrate(observations)
        return resampled.sea(fixed_lambda or replace(resampled, observations=observations.thinned()).best_lambda())

    seas = [calibrated.sea(lambda_), *fit_resamples(resampled_sea, resamples, wanted=with_resamples)]
    return FittedSeas(lambda_, calibrated, seas)


def model_summary(storms: SiteStorms, fitted: FittedSeas) -> dict[str, Floats]:
    """λ, the mean base (h), and the tail distribution's u, w (m) and h_l (m), each of shape (replicates,)."""
    lambdas = [fitted.lambda_, *(sea.lambda_ if sea else np.nan for sea in fitted.seas[1:])]
    mean_bases = [
        np.nan if np.isnan(lambda_) else float(ratio(counts @ storms.equivalents.bases(lambda_), counts.sum()))
        for counts, lambda_ in zip(storms.counts, lambdas, strict=True)
    ]
    u, w, h_l = np.array([(sea.tail.u, sea.tail.w, sea.tail.h_l) if sea else [np.nan] * 3 for sea in fitted.seas]).T
    return {"lambda": np.array(lambdas), "mean_base_h": np.array(mean_bases), "u": u, "w_m": w, "h_l_m": h_l}


def _observations(storms: SiteStorms) -> list[Observations]:
    """What each replicate shows. The threshold, the storms and the levels stay those of the whole record."""
    levels = calibration.fitting_levels(storms.peaks, storms.h_crit)
    hours = storms.screened.series.hours
    exceedance = storms.per_year(levels, hours) / storms.weights.hours_a_year
    rows = zip(exceedance, storms.number_above(levels), storms.per_storm(levels, hours), storms.counts, strict=True)
    return [Observations(levels, *row) for row in rows]
