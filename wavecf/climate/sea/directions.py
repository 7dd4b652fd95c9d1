"""Where each wave sample comes from, and what its spectrum says of its power by direction."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from wavecf.climate.screening.screened import ScreenedSeries
from wavecf.errors import DataError
from wavecf.models import directions, waves
from wavecf.models.arrays import Floats, Ints
from wavecf.records.quantities import ALPHA1, DIRECTION, OTHER, SPREADING, direction_rank
from wavecf.records.record import UNSTATED, Record
from wavecf.records.spreading import unpacked
from wavecf.remarks.figures import (
    CONVENTION_ASSUMED,
    CONVENTION_GIVEN,
    CONVENTION_OVERRULED,
    DIRECTION_FROM_SPECTRUM,
    DIRECTION_STUCK,
    IMPOSSIBLE_DIRECTIONS,
    SPECTRAL_FILES_APART,
    SPECTRAL_FILES_MISSING,
)
from wavecf.remarks.remark import Remarks
from wavecf.settings.resource import DirectionSettings
from wavecf.wording import Phrase

_SPECTRA_AT_ONCE = 20_000
_MEANINGS = {
    "from": "where waves come from, clockwise from north",
    "to": "where waves go to, clockwise from north",
    "cartesian": "where waves go to, anticlockwise from east",
}


@dataclass(frozen=True)
class Directions:
    """An entry for each row of the record; NaN where it is unknown."""

    degrees: Floats
    spectral_width: Floats
    flux_terms: Floats
    """In kW/m, shape (rows, 5); see `models.directions.flux_terms`."""


def find_directions(screened: ScreenedSeries, settings: DirectionSettings, remarks: Remarks) -> Directions:
    """The recorded direction, else that of the spectrum's power. Raises DataError if no sea has either."""
    record = screened.record
    degrees = _recorded(record, settings, remarks)
    width, terms = _spectral(record, settings, remarks)
    from_spectrum = np.isnan(degrees) & ~np.isnan(terms[:, 0])
    if from_spectrum.any():
        remarks.note(DIRECTION_FROM_SPECTRUM, samples=from_spectrum.sum())
        degrees = np.where(from_spectrum, directions.bearing(terms[:, 1], terms[:, 2]), degrees)
    if np.isnan(degrees[screened.series.rows[screened.is_counted & (screened.series.values > 0)]]).all():
        raise DataError(
            f"the record has no wave direction; it has {record.contents()}",
            Phrase("name a column with {--column:direction=NAME}, or add NDBC's directional spectra"),
        )
    return Directions(degrees, width, terms)


def _direction_column(record: Record) -> str | None:
    """The record's own column, else the kept one that is most surely named as a wave direction."""
    ranks = {name: direction_rank(name) for name in record.names if name.startswith(OTHER)}
    kept = sorted((rank, name) for name, rank in ranks.items() if rank is not None)
    for name in (DIRECTION.column, *(name for _, name in kept)):
        if np.isfinite(record.column(name)).any():
            return name
    return None


def _recorded(record: Record, settings: DirectionSettings, remarks: Remarks) -> Floats:
    """The degrees that waves come from, for each row; NaN where no direction is recorded."""
    column = _direction_column(record)
    if column is None:
        return record.column(DIRECTION.column)
    origins = [each for each in record.columns if each.read_as == column]
    name = origins[0].column if origins else column
    correct = _correction(name, {each.convention for each in origins}, settings, remarks)
    return correct(_possible_degrees(record.column(column), name, remarks))


def _correction(
    name: str, declared: set[str | None], settings: DirectionSettings, remarks: Remarks
) -> Callable[[Floats], Floats]:
    """What `--convention` does to directions that were read by the conventions that their files `declared`."""
    is_declared = bool(declared) and not declared & {None, UNSTATED}
    applied = {each if each in _MEANINGS else "from" for each in declared} or {"from"}
    given = settings.convention
    if given is None:
        if not is_declared:
            remarks.warn(CONVENTION_ASSUMED, column=name, meaning=_MEANINGS["from"])
        return lambda degrees: degrees % 360
    if len(applied) > 1:
        raise DataError(
            f"its files count {name!r} in different ways, and each was read so", Phrase("drop {--convention}")
        )
    (read_as,) = applied
    if is_declared and given != read_as:
        remarks.warn(CONVENTION_OVERRULED, column=name, declared=_MEANINGS[read_as], meaning=_MEANINGS[given])
    else:
        remarks.note(CONVENTION_GIVEN, column=name, meaning=_MEANINGS[given])
    # Each convention is its own inverse, so the first turn gives the file's own numbers back.
    return lambda degrees: directions.coming_from(directions.coming_from(degrees, read_as), given)


def _possible_degrees(degrees: Floats, name: str, remarks: Remarks) -> Floats:
    values, rows = np.unique(degrees[~np.isnan(degrees)], return_counts=True)
    if len(values) > 20 and np.abs(values).max() <= 2 * np.pi:
        raise DataError(f"{name!r} never passes 6.3, so it may be in radians; wavecf reads degrees")
    if rows.sum() >= 100 and rows.max() > rows.sum() / 2:
        remarks.warn(DIRECTION_STUCK, column=name, value=values[np.argmax(rows)], share=rows.max() / rows.sum())
    is_signed = (values < 0).sum() > 3 and values[-1] <= 180  # from −180 to 180; a marker is one value, or a few
    lowest = -180 if is_signed else 0
    impossible = (degrees < lowest) | (degrees > 360)
    if impossible.any():
        remarks.note(IMPOSSIBLE_DIRECTIONS, values=impossible.sum(), example=degrees[impossible][0])
    return np.where(impossible, np.nan, degrees)


def spectral_widths(spectra: Iterable[tuple[Ints, Floats, Floats]], size: int) -> Floats:
    """ε0 of each of a record's `size` rows, from its `spectra`; NaN where a row has none."""
    width = np.full(size, np.nan)
    for rows, frequency, density in spectra:
        width[rows] = directions.spectral_width(frequency, density)
    return width


def _spectral(record: Record, settings: DirectionSettings, remarks: Remarks) -> tuple[Floats, Floats]:
    """Each row's spectral width and flux terms."""
    spectra = list(record.spectra())
    width = spectral_widths(spectra, len(record.seconds))
    terms = np.full((len(record.seconds), 5), np.nan)
    lacking = [letter for letter, name in zip("dijk", SPREADING, strict=True) if not record.has(name)]
    depth = settings.depth_at(record.known("depth_m"))
    coefficient = 16 * waves.power_coefficient(settings.rho, settings.gravity)  # Hs² is 16 times the variance
    with_axes = [each for each in record.columns if each.read_as == ALPHA1 and each.convention]
    correct: Callable[[Floats], Floats] = np.asarray  # NDBC's own spectra need nothing
    if with_axes:
        correct = _correction(with_axes[0].column, {each.convention for each in with_axes}, settings, remarks)
    directional_spectra = [] if lacking else spectra
    for rows, frequency, density in directional_spectra:
        centres, band_widths = waves.true_bands(frequency)
        power_per_density = coefficient * band_widths * waves.flux_period(1 / centres, depth, settings.gravity)
        for start in range(0, len(rows), _SPECTRA_AT_ONCE):
            part = slice(start, start + _SPECTRA_AT_ONCE)
            alpha1, alpha2, r1, r2 = (
                unpacked(record.values[name].iloc[rows[part]], len(frequency)) for name in SPREADING
            )
            power = density[part] * power_per_density
            terms[rows[part]] = directions.flux_terms(power, correct(alpha1), correct(alpha2), r1, r2)
    if len(lacking) < len(SPREADING) and np.isnan(terms).all():
        if np.isnan(width).all():
            lacking.insert(0, "w")
        if lacking:
            remarks.warn(SPECTRAL_FILES_MISSING, files=lacking)
        else:
            remarks.warn(SPECTRAL_FILES_APART)
    return width, terms
