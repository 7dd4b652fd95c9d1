"""`directions`: time and energy by sector, and the spectra's width and directionality."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, joined, one_row
from wavecf.climate.climate import Climate
from wavecf.climate.screening.coverage import warn_of_coverage, warn_of_partial_years
from wavecf.climate.sea.directions import Directions, find_directions
from wavecf.climate.sea.periods import NoPeriodError
from wavecf.climate.sea.sea_states import sea_states
from wavecf.climate.sea.variables import checked_series
from wavecf.climate.weighting.groups import Group, groups
from wavecf.constants import NEGLIGIBLE
from wavecf.models.arrays import Floats, Ints, mean, ratio, totals
from wavecf.models.directions import COMPASS, circular_mean, directionality, plane_flux, sector_middles, sector_of
from wavecf.records.quantities import HS
from wavecf.records.record import Series
from wavecf.remarks.call import NO_FIGURES
from wavecf.remarks.figures import SCATTERED_DIRECTIONS, WAVES_LACKING
from wavecf.remarks.remark import Level, Remarks
from wavecf.settings.constants import Constants
from wavecf.settings.intervals import Yearly
from wavecf.settings.resource import DirectionSettings

MUCH_UNKNOWN = 0.05
SCATTERED = 0.3
"""Under this length of the mean unit vector, a mean direction says little."""
_HEIGHT_CLASSES = 4


def directions(climate: Climate, settings: DirectionSettings, remarks: Remarks) -> Tables:
    """Shares are of the time, and the energy, whose direction is known. A calm has none."""
    screened = checked_series(climate, HS, remarks)
    found = find_directions(screened, settings, remarks)
    seas = screened.series.part(screened.series.values > 0)
    directed = _having(seas, found.degrees, "direction", settings, remarks)
    power_kw = np.full(len(found.degrees), np.nan)
    try:
        power_kw[screened.series.rows] = sea_states(climate, settings, remarks).power_kw
        _having(directed, power_kw, "period, and so no energy", settings, remarks)
    except NoPeriodError as error:
        remarks.warn(NO_FIGURES, figures="energy by direction", cause=error)
    if not np.isnan(found.flux_terms).all():
        _having(directed, found.flux_terms[:, 0], "directional spectrum, and so no directionality", settings, remarks)
    if settings.by == "year" and not settings.months:
        warn_of_partial_years(directed, remarks)

    class_width = float(np.ceil(np.quantile(directed.values, 0.97) / _HEIGHT_CLASSES * 2) / 2)  # in half metres
    parts = []
    for group, series in groups(directed, settings.by):
        weighted = _Weighted.of(climate, group, series, settings, degrees=found.degrees, power_kw=power_kw)
        of_group = Remarks()
        parts.append(
            {
                "sectors": _sectors(weighted, settings.sectors),
                "rose": _rose(weighted, settings.sectors, class_width),
                **_summary_and_flux(weighted, found, of_group),
            }
        )
        remarks.absorb(of_group.at_most(Level.NOTE) if settings.by else of_group, group.context)
    tables = joined(parts)
    curves = {name: tables.pop(name) for name in ("rose", "flux")}
    return Tables(tables, curves.copy)


def _having(series: Series, by_row: Floats, what: str, settings: DirectionSettings, remarks: Remarks) -> Series:
    """The samples whose row has a value. Says how much of the time has no such thing."""
    has = ~np.isnan(by_row[series.rows])
    lacking = 1 - mean(has, series.hours)
    if not has.any():
        remarks.warn(WAVES_LACKING, per_cent=100, what=what)
    elif lacking > MUCH_UNKNOWN:
        remarks.warn(WAVES_LACKING, per_cent=min(round(lacking * 100), 99), what=what)
        warn_of_coverage(series.part(has), settings, remarks)
    elif lacking >= NEGLIGIBLE:
        remarks.note(WAVES_LACKING, per_cent=round(lacking * 100, 1), what=what)
    return series.part(has)


@dataclass(frozen=True)
class _Weighted:
    """The samples of one group that have a direction, with the hours and the energy of a year that each stands for."""

    group: Group
    series: Series
    yearly_hours: Callable[[Floats], Floats]
    """The hours of a year that each sample stands for among those that have a value; 0 for one that is NaN."""
    degrees: Floats
    hours: Floats
    energy: Floats

    @classmethod
    def of(
        cls, climate: Climate, group: Group, series: Series, settings: Constants, *, degrees: Floats, power_kw: Floats
    ) -> Self:
        """`degrees` and `power_kw` have a value for each row of the record."""
        without_intervals = Yearly.sharing(settings, Constants)

        def yearly_hours(values: Floats) -> Floats:
            has = ~np.isnan(values)
            hours = np.zeros(len(values))
            if has.any():
                hours[has] = climate.year_weights(
                    Remarks(), series.part(has).times, without_intervals, group
                ).sample_hours
            return hours

        degrees, power_kw = degrees[series.rows], power_kw[series.rows]
        energy = np.nan_to_num(power_kw) * yearly_hours(power_kw)
        return cls(group, series, yearly_hours, degrees, yearly_hours(degrees), energy)

    def shares(self, cell: Ints, cells: int) -> dict[str, Floats]:
        """The shares of the time and of the energy in each of some numbered cells."""
        return {
            "time_share": totals(cell, self.hours, cells) / self.hours.sum(),
            "energy_share": ratio(totals(cell, self.energy, cells), self.energy.sum()),
        }


def _sectors(weighted: _Weighted, sectors: int) -> pd.DataFrame:
    series = weighted.series
    sector = sector_of(weighted.degrees, sectors)
    highest = np.full(sectors, np.nan)
    np.fmax.at(highest, sector, series.values)
    mean_hs = ratio(totals(sector, series.hours * series.values, sectors), totals(sector, series.hours, sectors))
    return pd.DataFrame(
        {
            **weighted.group.columns,
            "sector_deg": sector_middles(sectors),
            **weighted.shares(sector, sectors),
            "mean_hs_m": mean_hs,
            "max_hs_m": highest,
        }
    )


def _rose(weighted: _Weighted, sectors: int, class_width: float) -> pd.DataFrame:
    """The shares by sector and by class of Hs, each class `class_width` (m) wide but the last."""
    height_class = np.minimum(weighted.series.values // class_width, _HEIGHT_CLASSES - 1).astype(np.int64)
    cell = height_class * sectors + sector_of(weighted.degrees, sectors)
    return pd.DataFrame(
        {
            **weighted.group.columns,
            "sector_deg": np.tile(sector_middles(sectors), _HEIGHT_CLASSES),
            "hs_from_m": np.repeat(np.arange(_HEIGHT_CLASSES) * class_width, sectors),
            **weighted.shares(cell, _HEIGHT_CLASSES * sectors),
        }
    )


def _summary_and_flux(weighted: _Weighted, found: Directions, remarks: Remarks) -> Frames:
    by_time, time_agreement = circular_mean(weighted.degrees, weighted.hours)
    by_power, power_agreement = circular_mean(weighted.degrees, weighted.energy)
    if time_agreement < SCATTERED or power_agreement < SCATTERED:
        remarks.warn(SCATTERED_DIRECTIONS)

    rows = weighted.series.rows
    width = found.spectral_width[rows]
    width_hours = weighted.yearly_hours(width)
    terms_hours = weighted.yearly_hours(found.flux_terms[rows, 0])
    terms = found.flux_terms[rows[terms_hours > 0]]
    terms_hours = terms_hours[terms_hours > 0]
    flux = plane_flux(ratio(terms_hours @ terms, terms_hours.sum()))
    summary = one_row(
        **weighted.group.columns,
        mean_direction_deg=by_time,
        power_direction_deg=by_power,
        spectral_width=float(ratio(width_hours @ np.nan_to_num(width), width_hours.sum())),
        directionality=mean(directionality(terms), terms_hours) if len(terms) else math.nan,
        max_power_direction_deg=COMPASS[np.argmax(flux)] if len(terms) else math.nan,
        observed_hours=weighted.series.hours.sum(),
    )
    return {
        "summary": summary,
        "flux": pd.DataFrame({**weighted.group.columns, "direction_deg": COMPASS, "kw_per_m": flux}),
    }
