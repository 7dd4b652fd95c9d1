"""`directions`: time and energy by sector, and the spectra's width and directionality."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, joined, one_row
from wavecf.climate.climate import Climate
from wavecf.climate.screening.coverage import warn_of_coverage, warn_of_partial_years
from wavecf.climate.screening.screened import ScreenedSeries
from wavecf.climate.sea.directions import find_directions
from wavecf.climate.sea.periods import NoPeriodError
from wavecf.climate.sea.sea_states import sea_states
from wavecf.climate.sea.variables import checked_series
from wavecf.climate.weighting.weights import Weights
from wavecf.constants import NEGLIGIBLE
from wavecf.models.arrays import Floats, Ints, Mask, mean, ratio, totals
from wavecf.models.directions import COMPASS, circular_mean, directionality, plane_flux, sector_middles, sector_of
from wavecf.records.quantities import HS
from wavecf.remarks.call import NO_FIGURES
from wavecf.remarks.figures import SCATTERED_DIRECTIONS, WAVES_LACKING
from wavecf.remarks.remark import Level, Remarks
from wavecf.settings.resource import DirectionSettings

MUCH_UNKNOWN = 0.05
SCATTERED = 0.3
"""Under this length of the mean unit vector, a mean direction says little."""
_HEIGHT_CLASSES = 4


def directions(climate: Climate, settings: DirectionSettings, remarks: Remarks) -> Tables:
    """Shares are of the time, and the energy, whose direction is known. A calm has none."""
    screened = checked_series(climate, HS, remarks)
    found = find_directions(screened, settings, remarks)
    series = screened.series
    is_sea = series.values > 0
    degrees, widths = found.degrees[series.rows], found.spectral_width[series.rows]
    has_direction = is_sea & ~np.isnan(degrees)
    directed = _having(screened, has_direction, is_sea, "direction", remarks)
    power_kw = np.full(len(series), np.nan)
    try:
        power_kw = sea_states(climate, settings, remarks).power_kw
        _having(screened, ~np.isnan(power_kw), has_direction, "period, and so no energy", remarks)
    except NoPeriodError as error:
        remarks.warn(NO_FIGURES, figures="energy by direction", cause=error)
    has_spectrum = ~np.isnan(found.flux_terms[series.rows, 0])
    if not np.isnan(found.flux_terms).all():
        _having(screened, has_spectrum, has_direction, "directional spectrum, and so no directionality", remarks)
    if settings.by == "year":
        warn_of_partial_years(directed, remarks)

    # Each figure is weighted by the calendar among the seas that have what it needs.
    subsets = [has_direction & has for has in (has_direction, ~np.isnan(power_kw), ~np.isnan(widths), has_spectrum)]
    weighted = [(screened.having(subset), subset) for subset in subsets]
    high = np.quantile(series.values[has_direction & screened.is_counted], 0.97)
    class_width = float(np.ceil(high / _HEIGHT_CLASSES * 2) / 2)  # in half metres
    parts = []
    for group in directed.groups(settings.by):
        by_time, by_energy, with_width, with_spectrum = (each.of_group(group).where(has) for each, has in weighted)
        if not len(by_time.at):
            continue
        energy = np.zeros(len(by_time.at))
        energy[np.searchsorted(by_time.at, by_energy.at)] = power_kw[by_energy.at] * by_energy.yearly_hours
        seas = _Seas(series.values[by_time.at], degrees[by_time.at], by_time.times.hours, by_time.yearly_hours, energy)
        width = float(ratio(with_width.yearly_hours @ widths[with_width.at], with_width.yearly_hours.sum()))
        terms = found.flux_terms[series.rows[with_spectrum.at]]
        of_group = Remarks()
        tables = {
            "sectors": _sectors(seas, settings.sectors),
            "rose": _rose(seas, settings.sectors, class_width),
            **_summary_and_flux(seas, width, terms, with_spectrum.yearly_hours, of_group),
        }
        parts.append({name: group.labelled(table) for name, table in tables.items()})
        remarks.absorb(of_group.at_most(Level.NOTE) if settings.by else of_group, group.context)
    tables = joined(parts)
    curves = {name: tables.pop(name) for name in ("rose", "flux")}
    return Tables(tables, curves.copy)


def _having(screened: ScreenedSeries, has: Mask, among: Mask, what: str, remarks: Remarks) -> Weights:
    """The weights of those `among` some samples that have something. Says how much of their time has no such thing."""
    weights = screened.having(has & among)
    lacking = 1 - mean(has, screened.counted_hours * among)
    if lacking == 1:
        remarks.warn(WAVES_LACKING, per_cent=100, what=what)
    elif lacking > MUCH_UNKNOWN:
        remarks.warn(WAVES_LACKING, per_cent=min(round(lacking * 100), 99), what=what)
        warn_of_coverage(weights, remarks)
    elif lacking >= NEGLIGIBLE:
        remarks.note(WAVES_LACKING, per_cent=round(lacking * 100, 1), what=what)
    return weights


@dataclass(frozen=True)
class _Seas:
    """The samples of one group that have a direction, with the hours and the energy of a year that each stands for."""

    hs: Floats
    degrees: Floats
    observed_hours: Floats
    hours: Floats
    energy: Floats

    def shares(self, cell: Ints, cells: int) -> dict[str, Floats]:
        """The shares of the time and of the energy in each of some numbered cells."""
        return {
            "time_share": totals(cell, self.hours, cells) / self.hours.sum(),
            "energy_share": ratio(totals(cell, self.energy, cells), self.energy.sum()),
        }


def _sectors(seas: _Seas, sectors: int) -> pd.DataFrame:
    sector, hours = sector_of(seas.degrees, sectors), seas.observed_hours
    highest = np.full(sectors, np.nan)
    np.fmax.at(highest, sector, seas.hs)
    mean_hs = ratio(totals(sector, hours * seas.hs, sectors), totals(sector, hours, sectors))
    figures = {**seas.shares(sector, sectors), "mean_hs_m": mean_hs, "max_hs_m": highest}
    return pd.DataFrame({"sector_deg": sector_middles(sectors), **figures})


def _rose(seas: _Seas, sectors: int, class_width: float) -> pd.DataFrame:
    """The shares by sector and by class of Hs, each class `class_width` (m) wide but the last."""
    height_class = np.minimum(seas.hs // class_width, _HEIGHT_CLASSES - 1).astype(np.int64)
    cell = height_class * sectors + sector_of(seas.degrees, sectors)
    return pd.DataFrame(
        {
            "sector_deg": np.tile(sector_middles(sectors), _HEIGHT_CLASSES),
            "hs_from_m": np.repeat(np.arange(_HEIGHT_CLASSES) * class_width, sectors),
            **seas.shares(cell, _HEIGHT_CLASSES * sectors),
        }
    )


def _summary_and_flux(seas: _Seas, width: float, terms: Floats, terms_hours: Floats, remarks: Remarks) -> Frames:
    """`width` is the mean spectral width. The flux `terms` and their hours are of the seas that have a spectrum."""
    by_time, time_agreement = circular_mean(seas.degrees, seas.hours)
    by_power, power_agreement = circular_mean(seas.degrees, seas.energy)
    if time_agreement < SCATTERED or power_agreement < SCATTERED:
        remarks.warn(SCATTERED_DIRECTIONS)
    flux = plane_flux(ratio(terms_hours @ terms, terms_hours.sum()))
    summary = one_row(
        mean_direction_deg=by_time,
        power_direction_deg=by_power,
        spectral_width=width,
        directionality=mean(directionality(terms), terms_hours) if len(terms) else math.nan,
        max_power_direction_deg=COMPASS[np.argmax(flux)] if len(terms) else math.nan,
        observed_hours=seas.observed_hours.sum(),
    )
    return {"summary": summary, "flux": pd.DataFrame({"direction_deg": COMPASS, "kw_per_m": flux})}
