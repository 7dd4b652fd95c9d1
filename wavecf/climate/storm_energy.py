"""The energy of each sample, and the relation k Hs^2.5 that stands for it in the storm model."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from wavecf.climate.periods import NoPeriodError
from wavecf.climate.sea_states import SeaStates
from wavecf.climate.storms import SiteStorms
from wavecf.models import eps
from wavecf.models.arrays import Floats, mean, ratio
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import JONSWAP_POWER, POWER_FROM_HEIGHT
from wavecf.settings.options import Unused
from wavecf.settings.storms import StormEnergy


@dataclass(frozen=True)
class Energy:
    """The energy in the waves."""

    power_law: str
    """`site` if it comes from the record's periods, and `jonswap` if from Hs alone."""
    k: Floats
    """In kW/m per m^2.5, shape (replicates,)."""
    mwh: Floats
    """The energy of each sample, per metre of crest."""


def sample_energy(
    storms: SiteStorms, sea_states: Callable[[], SeaStates], settings: StormEnergy, remarks: Remarks
) -> Energy:
    """By the record's periods if it has any and `--power-law` allows; else by eq. 16 of Arena et al."""
    series = storms.sample.series
    mwh_per_k = series.values**2 * np.sqrt(series.values) * series.hours / 1000
    if settings.power_law != "jonswap":
        try:
            return _site_energy(storms, sea_states(), mwh_per_k, remarks)
        except NoPeriodError as error:
            if settings.power_law == "site":
                raise
            remarks.warn(JONSWAP_POWER, cause=error)
    why = "on the storms' energy by the JONSWAP law, which is for deep water"
    settings.warn_of_unused(remarks, Unused(["depth"], why))
    k = eps.jonswap_k(settings.rho, settings.gravity, settings.gamma_f, settings.km)
    return Energy("jonswap", np.full(storms.bootstrap.replicates, k), k * mwh_per_k)


def _site_energy(storms: SiteStorms, states: SeaStates, mwh_per_k: Floats, remarks: Remarks) -> Energy:
    """Each sample's own energy where it has a period, with the k that gives the storms' total."""
    series = storms.sample.series
    mwh = states.power_kw * series.hours / 1000
    lacks_period = np.isnan(mwh)
    counted = ~lacks_period & (series.values > 0)
    if len(storms):
        counted &= storms.spans.in_storm(len(series))
    if not counted.any():
        raise NoPeriodError("no storm has a wave period")
    k = ratio(storms.bootstrap.sums(np.where(counted, mwh, 0)), storms.bootstrap.sums(np.where(counted, mwh_per_k, 0)))
    if lacks_period.any():
        mwh[lacks_period] = k[0] * mwh_per_k[lacks_period]
        among_the_highest = series.values >= np.quantile(series.values, 0.999)
        effect = max(mean(lacks_period, mwh), mean(lacks_period, mwh * among_the_highest))
        remarks.minor_or_note(POWER_FROM_HEIGHT, effect=effect)
    return Energy("site", k, mwh)
