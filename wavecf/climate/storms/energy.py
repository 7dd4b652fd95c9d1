"""The energy of each sample, and the law c Hs^m that stands for its power in the storm models."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.sea.periods import NoPeriodError
from wavecf.climate.sea.sea_states import sea_states
from wavecf.climate.storms.site_storms import SiteStorms, site_storms
from wavecf.models import eps
from wavecf.models.arrays import Floats, mean, ratio
from wavecf.models.power_law import FEWEST_SAMPLES, JONSWAP_EXPONENT, PowerLaw, fit_exponent
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import JONSWAP_POWER, POWER_FROM_HEIGHT
from wavecf.settings.options import Unused
from wavecf.settings.storms import StormEnergy


@dataclass(frozen=True)
class Energy:
    """The energy in the waves."""

    source: str
    """`site` if it comes from the record's periods, and `jonswap` if from Hs alone."""
    mwh: Floats
    """The energy of each sample, per metre of crest."""
    k: float
    """The factor (kW/m per m^2.5) at which k Hs^2.5 gives the storms' total energy."""
    laws: Callable[[], list[PowerLaw]]
    """Gives the law of each replicate. The laws are fitted on first use, since a map's point seldom needs them."""


@cached
def storm_energy(climate: Climate, settings: StormEnergy, remarks: Remarks, /) -> Energy:
    """By the record's periods if it has any and `--power-law` allows; else by eq. 16 of Arena et al."""
    storms = site_storms(climate, settings, remarks)
    series = storms.screened.series
    if settings.power_law != "jonswap":
        try:
            return _site_energy(storms, sea_states(climate, settings, remarks).power_kw, remarks)
        except NoPeriodError as error:
            if settings.power_law == "site":
                raise
            remarks.warn(JONSWAP_POWER, cause=error)
    why = "on the storms' energy by the JONSWAP law, which is for deep water"
    settings.warn_of_unused(remarks, Unused(["depth"], why))
    law = PowerLaw(eps.jonswap_k(settings.rho, settings.gravity, settings.gamma_f, settings.km))
    mwh = law.power_kw(series.values) * series.hours / 1000
    return Energy("jonswap", mwh, law.coefficient, lambda: [law] * storms.bootstrap.replicates)


def _site_energy(storms: SiteStorms, power_kw: Floats, remarks: Remarks) -> Energy:
    """Each sample's own energy where it has a period, and that of the fitted law where it has none."""
    series = storms.screened.series
    mwh = power_kw * series.hours / 1000
    lacks_period = np.isnan(mwh)
    in_storms = storms.spans.members if len(storms) else storms.weights.at
    known = in_storms[~lacks_period[in_storms] & (series.values[in_storms] > 0)]
    if not len(known):
        raise NoPeriodError("no storm has a wave period")
    at_jonswap = PowerLaw.with_energy(
        series.values[known], series.hours[known], 1000 * mwh[known].sum(), JONSWAP_EXPONENT
    )
    laws = cache(partial(_fitted_laws, storms, power_kw, fallback=at_jonswap))
    if lacks_period.any():
        mwh[lacks_period] = laws()[0].power_kw(series.values[lacks_period]) * series.hours[lacks_period] / 1000
    if storms.weights.pick(lacks_period).any():
        hs, lacks, counted_mwh = map(storms.weights.pick, (series.values, lacks_period, mwh))
        effect = max(mean(lacks, counted_mwh), mean(lacks, counted_mwh * (hs >= np.quantile(hs, 0.999))))
        remarks.minor_or_note(POWER_FROM_HEIGHT, effect=effect)
    return Energy("site", mwh, at_jonswap.coefficient, laws)


def _fitted_laws(storms: SiteStorms, power_kw: Floats, *, fallback: PowerLaw) -> list[PowerLaw]:
    """Each replicate's law, from the samples above h_crit that have a period; the `fallback` if there are none."""
    weights = storms.weights
    hs, power_kw = weights.pick(storms.screened.series.values), weights.pick(power_kw)
    is_fitted = (hs > storms.h_crit) & ~np.isnan(power_kw)
    if not is_fitted.any():
        return [fallback] * weights.bootstrap.replicates
    kwh = np.where(is_fitted, power_kw * weights.hours, 0)
    energies = weights.sums(kwh)
    mean_logs = ratio(weights.sums(kwh * np.log(np.where(is_fitted, hs, 1))), energies)
    tells_the_exponent = is_fitted.sum() >= FEWEST_SAMPLES
    laws = []
    for seas, energy, mean_log in zip(weights.distributions(hs, is_fitted), energies, mean_logs, strict=True):
        exponent = fit_exponent(seas.values, seas.weights, mean_log) if tells_the_exponent else JONSWAP_EXPONENT
        laws.append(PowerLaw.with_energy(seas.values, seas.weights, energy, exponent))
    return laws
