"""What the plots of `storms` show beyond its tables."""

import itertools
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from wavecf.analyses.storm_figures import modelled, modelled_replicates
from wavecf.analyses.tables import Frames
from wavecf.climate.storms.arena import FittedSeas
from wavecf.climate.storms.energy import Energy
from wavecf.climate.storms.models import ArenaModel, DurationModel
from wavecf.climate.storms.site_storms import SiteStorms
from wavecf.models import eps
from wavecf.models.arrays import Floats, Ints
from wavecf.models.calibration import reliable_height
from wavecf.models.peaks import PeakModel, TimeLaw
from wavecf.models.power_law import PowerLaw
from wavecf.models.timeline import HOUR

_STORMS_DRAWN = 4


def storm_curves(
    storms: SiteStorms, models: Sequence[DurationModel | None], energy: Energy, arena: FittedSeas | None
) -> Frames:
    """`arena` is Arena's model if that is the selected one."""
    if not len(storms):
        return {}
    top = reliable_height(storms.peaks) if models[0] else storms.peaks.max() - 1e-6
    levels = np.linspace(storms.h_crit, top, 16)
    observed = {
        "persistence_h": storms.per_storm(levels, storms.screened.series.hours)[0],
        "missed_energy_mwh_per_m": storms.per_storm(levels, energy.mwh)[0],
    }
    largest = np.argsort(-storms.peaks, kind="stable")[:_STORMS_DRAWN]
    curves = {"observed": pd.DataFrame({"threshold_m": levels, **observed}), "recorded": _recorded(storms, largest)}
    if arena:
        curves |= _of_arena(storms, arena, energy.laws()[0], largest, top)
    elif isinstance(models[0], PeakModel):
        levels = np.linspace(storms.h_crit, top, 12)
        figures = _per_storm(modelled_replicates(models, levels, energy.laws()))
        curves["peaks"] = storms.bootstrap.table({"threshold_m": levels}, figures)
        curves["shapes"] = _shapes(storms, models[0].times, largest)
    if models[0]:
        curves["rates"] = _rates(storms, models)
    if energy.source == "site":
        curves["power"] = _power(storms, energy)
    return curves


def _of_arena(storms: SiteStorms, fitted: FittedSeas, law: PowerLaw, largest: Ints, top: float) -> Frames:
    """The equivalent power storms and the model's figures, at the λ in use and then at the usual ones."""
    lambdas = [fitted.lambda_, *(usual for usual in (0.75, 1.0, 2.0) if abs(usual - fitted.lambda_) > 0.04)]
    equivalents = []
    for (rank, storm), lambda_ in itertools.product(enumerate(largest), lambdas):
        base = storms.equivalents.bases(lambda_)[storm]
        after_peak = base / 2 * np.linspace(0, 1, 80) ** 2
        hours = np.concatenate([-after_peak[:0:-1], after_peak])
        height = eps.height(hours, storms.peaks[storm], base, lambda_)
        equivalents.append(pd.DataFrame({"rank": rank, "lambda": lambda_, "hours": hours, "hs_m": height}))
    curves = {"equivalent": pd.concat(equivalents)}
    if fitted.calibration:
        levels = np.linspace(storms.h_crit, top, 60)
        lines = []
        for lambda_ in lambdas:
            figures = _per_storm(modelled(ArenaModel(fitted.calibration.sea(lambda_), 1.0), levels, law))
            lines.append(pd.DataFrame({"lambda": lambda_, "threshold_m": levels, **figures}))
        curves["model"] = pd.concat(lines)
    return curves


def _per_storm(columns: Mapping[str, Floats]) -> dict[str, Floats]:
    return {
        "persistence_h": columns["model_persistence_h"],
        "missed_energy_mwh_per_m": columns["model_missed_energy_mwh_per_m"],
    }


def _recorded(storms: SiteStorms, largest: Ints) -> pd.DataFrame:
    """The sea around the peak of each of the `largest` storms, with NaN in its gaps."""
    series, spans = storms.screened.series, storms.spans
    lines = []
    for rank, storm in enumerate(largest):
        from_peak = (series.times.start - series.times.start[spans.peak[storm]]) / HOUR
        longer_side = max(-from_peak[spans.first[storm]], from_peak[spans.last[storm]])
        reach = np.clip(longer_side + 12, 24, 96)
        near = np.flatnonzero(np.abs(from_peak) <= reach)
        gaps = np.flatnonzero(series.times.gap_after[near]) + 1
        line = {"hours": np.insert(from_peak[near], gaps, np.nan), "hs_m": np.insert(series.values[near], gaps, np.nan)}
        lines.append(pd.DataFrame({"rank": rank, "reach_h": reach, **line}))
    return pd.concat(lines)


def _shapes(storms: SiteStorms, law: TimeLaw, largest: Ints) -> pd.DataFrame:
    """The peaks model's mean storm of each of those peaks, with half of its time above a height on either side."""
    lines = []
    for rank, peak in enumerate(storms.peaks[largest]):
        rising = np.linspace(storms.h_crit, peak, 60)
        half = law.hours_above(rising, np.array(peak)) / 2
        line = {"hours": np.append(-half, half[::-1]), "hs_m": np.append(rising, rising[::-1])}
        lines.append(pd.DataFrame({"rank": rank, **line}))
    return pd.concat(lines)


def _power(storms: SiteStorms, energy: Energy) -> pd.DataFrame:
    """The mean power (kW/m) of the storms' seas in bands of Hs, as observed and by the law."""
    members = storms.spans.members
    high = members[storms.screened.series.values[members] > storms.h_crit]
    hs, hours = storms.screened.series.values[high], storms.screened.series.hours[high]
    band = np.searchsorted(np.linspace(storms.h_crit, hs.max(), 21), hs)
    sums = {"hs_m": hs * hours, "observed": 1000 * energy.mwh[high], "law": energy.laws()[0].power_kw(hs) * hours}
    by_band = pd.DataFrame({**sums, "hours": hours}).groupby(band).sum()
    return by_band[list(sums)].div(by_band["hours"], axis=0)


def _rates(storms: SiteStorms, models: Sequence[DurationModel | None]) -> pd.DataFrame:
    """The storms a year that pass each height, modelled and observed."""
    levels = np.linspace(storms.h_crit, 1.1 * storms.peaks.max(), 60)
    rates = np.array([model.storms_per_year(levels) if model else np.full(len(levels), np.nan) for model in models])
    seen = storms.storms_per_year(levels)[0]
    return storms.bootstrap.table({"threshold_m": levels}, {"model": rates}, observed=np.where(seen > 0, seen, np.nan))
