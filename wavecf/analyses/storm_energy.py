"""The energy of each sample, and the law k Hs^2.5 that stands for it in the storm model."""

from dataclasses import dataclass

import numpy as np

from wavecf.analyses.sea_states import NoPeriodError, sea_states
from wavecf.analyses.storm_model import StormRecord
from wavecf.errors import Remarks
from wavecf.models import eps
from wavecf.models.arrays import Floats, ratio
from wavecf.settings.storms import StormSettings


@dataclass(frozen=True)
class Energy:
    law: str
    k: Floats
    """In kW/m per m^2.5, by draw."""
    mwh: Floats
    """Of each sample, per metre of crest."""


def sample_energy(found: StormRecord, settings: StormSettings, remarks: Remarks) -> Energy:
    series = found.sample.series
    shape = series.values**2.5 * series.hours / 1000
    k = np.full(len(found.years.counts), eps.jonswap_k(settings.rho, settings.gravity, settings.gamma_f, settings.km))
    if settings.power_law != "jonswap":
        try:
            states = sea_states(found.sample, settings, remarks)
            own = states.power_kw * series.hours / 1000
            counted = ~np.isnan(own) & (series.values > 0)
            if len(found.storms):
                counted &= np.isin(np.arange(len(series)), found.storms.members)
            if not counted.any():
                raise NoPeriodError("no storm has a wave period")
        except NoPeriodError as error:
            if settings.power_law == "site":
                raise
            remarks.warn(f"power follows the JONSWAP law, which can be a third too low in swell: {error}")
        else:
            k = ratio(found.years.sums(np.where(counted, own, 0)), found.years.sums(shape * counted))
            if (states.periods.shares(series, remarks)["period"] == "none").any():
                remarks.note("samples with no period took their power from the fitted law k Hs^2.5")
            return Energy("site", k, np.where(np.isnan(own), k[0] * shape, own))
    if settings.depth:
        remarks.warn("--depth has no effect on the JONSWAP law, which is for deep water")
    return Energy("jonswap", k, k[0] * shape)
