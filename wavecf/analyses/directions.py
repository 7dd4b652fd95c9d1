"""`directions`: time and energy by sector, and the spectra's width and directionality."""

import math

import numpy as np
import pandas as pd

from wavecf.analyses.tables import Frames, Tables, joined, one_row
from wavecf.climate.climate import Climate
from wavecf.climate.coverage import warn_of_coverage, warn_of_partial_years
from wavecf.climate.directions import Directions, find_directions
from wavecf.climate.periods import NoPeriodError
from wavecf.climate.variables import Label, groups, label_prefix
from wavecf.errors import Remarks
from wavecf.models.arrays import Floats, mean, ratio, totals
from wavecf.models.directions import COMPASS, circular_mean, directionality, plane_flux, sector_of
from wavecf.records.quantities import HS
from wavecf.records.record import Series
from wavecf.settings.intervals import Yearly
from wavecf.settings.resource import DirectionSettings

MUCH_UNKNOWN = 0.05
SCATTERED = 0.3
"""Under this length of the mean unit vector, a mean direction says little."""
_HEIGHT_CLASSES = 4


def directions(climate: Climate, settings: DirectionSettings, remarks: Remarks) -> Tables:
    """Shares are of the time, and the energy, whose direction is known. A calm has none."""
    sample = climate.sample(remarks, HS)
    known = find_directions(sample, settings, remarks)
    seas = sample.series.part(sample.series.values > 0)
    directed = _having(seas, known.degrees, "direction", settings, remarks)
    power = np.full(len(known.degrees), np.nan)
    try:
        states = climate.sea_states(remarks, settings)
        states.periods.shares(remarks)
        power[sample.series.rows] = states.power_kw
        _having(directed, power, "period, and so no energy", settings, remarks)
    except NoPeriodError as error:
        remarks.warn(f"no energy by direction: {error}")
    if not np.isnan(known.flux_terms).all():
        _having(directed, known.flux_terms[:, 0], "directional spectrum, and so no directionality", settings, remarks)
    if settings.by == "year" and not settings.months:
        warn_of_partial_years(directed, remarks)

    step = float(np.ceil(np.quantile(directed.values, 0.97) / _HEIGHT_CLASSES * 2) / 2)
    parts = []
    for label, group in groups(directed, settings.by):
        parts.append(_tables(climate, group, label, known, power, step, settings, own := Remarks()))
        remarks.absorb(own.as_notes() if label else own, label_prefix(label))
    tables = joined(parts)
    curves = {name: tables.pop(name) for name in ("rose", "flux")}
    return Tables(tables, curves.copy)


def _having(series: Series, values: Floats, what: str, settings: DirectionSettings, remarks: Remarks) -> Series:
    """The samples whose row has a value; says how much of the time has no such thing."""
    has = ~np.isnan(values[series.rows])
    if (lost := 1 - mean(has, series.hours)) > MUCH_UNKNOWN:
        remarks.warn(f"{min(lost, 0.99) if has.any() else 1:.0%} of the time with waves has no {what}")
        if has.any():
            warn_of_coverage(series.part(has), settings, remarks)
    elif lost >= 5e-4:
        remarks.note(f"{lost:.1%} of the time with waves has no {what}")
    return series.part(has)


def _tables(
    climate: Climate,
    series: Series,
    label: Label,
    known: Directions,
    power: Floats,
    step: float,
    settings: DirectionSettings,
    remarks: Remarks,
) -> Frames:
    """One group's. `power` (kW/m) is by the record's rows, and `step` (m) parts the rose's classes of Hs."""

    def weighted(values: Floats) -> tuple[Floats, Floats]:
        """The samples' values and their hours of a year; 0 for both where there is no value."""
        own = values[series.rows]
        has, hours = ~np.isnan(own), np.zeros(len(own))
        if has.any():
            hours[has] = climate.year_weights(
                remarks, series.part(has).times, Yearly.like(settings), label
            ).sample_hours
        return np.nan_to_num(own), hours

    degrees, hours = weighted(known.degrees)
    energy, size = np.multiply(*weighted(power)), settings.sectors
    sector, highest = sector_of(degrees, size), np.full(size, np.nan)
    np.fmax.at(highest, sector, series.values)
    sectors = {
        "sector_deg": np.arange(size) * 360 / size,
        "time_share": totals(sector, hours, size) / hours.sum(),
        "energy_share": ratio(totals(sector, energy, size), energy.sum()),
        "mean_hs_m": ratio(totals(sector, series.hours * series.values, size), totals(sector, series.hours, size)),
        "max_hs_m": highest,
    }
    cell = np.minimum(series.values // step, _HEIGHT_CLASSES - 1).astype(np.int64) * size + sector
    rose = {
        "sector_deg": np.tile(sectors["sector_deg"], _HEIGHT_CLASSES),
        "hs_from_m": np.repeat(np.arange(_HEIGHT_CLASSES) * step, size),
        "time_share": totals(cell, hours, _HEIGHT_CLASSES * size) / hours.sum(),
        "energy_share": ratio(totals(cell, energy, _HEIGHT_CLASSES * size), energy.sum()),
    }

    by_time, by_power = circular_mean(degrees, hours), circular_mean(degrees, energy)
    if by_time[1] < SCATTERED or by_power[1] < SCATTERED:
        remarks.warn("the waves come from many or opposite sides, so a mean direction says little; see the sectors")
    width, with_spectra = weighted(known.spectral_width)
    with_terms = weighted(known.flux_terms[:, 0])[1]
    terms, with_terms = known.flux_terms[series.rows[with_terms > 0]], with_terms[with_terms > 0]
    flux = plane_flux(ratio(with_terms @ terms, with_terms.sum()))
    summary = one_row(
        **label,
        mean_direction_deg=by_time[0],
        power_direction_deg=by_power[0],
        spectral_width=float(ratio(with_spectra @ width, with_spectra.sum())),
        directionality=mean(directionality(terms), with_terms) if len(terms) else math.nan,
        max_power_direction_deg=COMPASS[np.argmax(flux)] if len(terms) else math.nan,
        observed_hours=series.hours.sum(),
    )
    return {
        "sectors": pd.DataFrame({**label, **sectors}),
        "summary": summary,
        "rose": pd.DataFrame({**label, **rose}),
        "flux": pd.DataFrame({**label, "direction_deg": COMPASS, "kw_per_m": flux}),
    }
