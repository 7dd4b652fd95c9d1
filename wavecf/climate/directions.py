"""Where each wave sample comes from, and what its spectrum says of its power by direction."""

from dataclasses import dataclass

import numpy as np

from wavecf.climate.screening import Sample
from wavecf.errors import DataError, Remarks, count
from wavecf.models import directions, waves
from wavecf.models.arrays import Floats, histogram
from wavecf.records.quantities import DIRECTION, OTHER, SPREADING, direction_rank
from wavecf.records.record import FROM_NORTH, Record
from wavecf.records.spreading import unpacked
from wavecf.settings.resource import DirectionSettings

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


def find_directions(sample: Sample, settings: DirectionSettings, remarks: Remarks) -> Directions:
    """The recorded direction, else that of the spectrum's power. Raises DataError if no sea has either."""
    record = sample.record
    degrees, (width, terms) = _recorded(record, settings, remarks), _spectral(record, settings, remarks)
    if (filled := np.isnan(degrees) & ~np.isnan(terms[:, 0])).any():
        remarks.note(f"the direction of {count(int(filled.sum()), 'sample')} is that of the spectrum's power")
        degrees = np.where(filled, directions.bearing(terms[:, 1], terms[:, 2]), degrees)
    if np.isnan(degrees[sample.series.rows[sample.series.values > 0]]).all():
        raise DataError(
            f"the record has no wave direction; it has {record.contents()}; "
            "name a column with --column direction=NAME, or add NDBC's directional spectra"
        )
    return Directions(degrees, width, terms)


def _recorded(record: Record, settings: DirectionSettings, remarks: Remarks) -> Floats:
    """From the record's own column, else from a kept one that is named as a wave direction."""
    named = [
        (rank, name)
        for name in record.values.columns
        if name.startswith(OTHER) and (rank := direction_rank(name)) is not None
    ]
    columns = [
        name for name in (DIRECTION.column, *dict(sorted(named)).values()) if np.isfinite(record.column(name)).any()
    ]
    if not columns:
        return record.column(DIRECTION.column)
    degrees, origins = record.column(columns[0]), [each for each in record.columns if each.read_as == columns[0]]
    label = repr(origins[0].column if origins else columns[0])
    stated = bool(origins) and all(each.why.endswith(FROM_NORTH) for each in origins)
    if not stated and not settings.convention:
        remarks.warn(
            f"nothing says how {label} counts directions, so it is assumed to be {_MEANINGS['from']}; "
            "--convention says otherwise"
        )
    elif stated and settings.convention not in (None, "from"):
        remarks.warn(
            f"{label} was read as {_MEANINGS['from']}, as its file says, and is turned again; drop --convention"
        )
    elif settings.convention:
        remarks.note(f"{label} was taken as {_MEANINGS[settings.convention]}")

    values, times = histogram(degrees[~np.isnan(degrees)], np.ones(np.count_nonzero(~np.isnan(degrees))))
    if len(values) > 20 and np.abs(values).max() <= 2 * np.pi:
        raise DataError(f"{label} never passes 6.3, so it may be in radians; wavecf reads degrees")
    if times.sum() >= 100 and times.max() > times.sum() / 2:
        remarks.warn(
            f"{label} is exactly {values[np.argmax(times)]:g} in {times.max() / times.sum():.0%} of its rows, "
            "which may stand for no reading"
        )
    signed = (values < 0).sum() > 3 and values[-1] <= 180  # from −180 to 180; a marker is one value, or a few
    if (impossible := (degrees < -180 * signed) | (degrees > 360)).any():
        remarks.note(f"{count(int(impossible.sum()), 'value')} such as {degrees[impossible][0]:g} are no direction")
    turned = {"to": degrees + 180, "cartesian": 270 - degrees}.get(settings.convention or "", degrees)
    return np.where(impossible, np.nan, turned % 360)


def _spectral(record: Record, settings: DirectionSettings, remarks: Remarks) -> tuple[Floats, Floats]:
    """Each row's spectral width and flux terms."""
    width, terms = np.full(len(record.seconds), np.nan), np.full((len(record.seconds), 5), np.nan)
    lacking = [name for name in SPREADING if not record.has(name)]
    depth, scale = (
        settings.depth_at(record.known("depth_m")),
        16 * waves.power_coefficient(settings.rho, settings.gravity),
    )
    for rows, frequency, density in record.spectra():
        width[rows] = directions.spectral_width(frequency, density)
        centres, widths = waves.true_bands(frequency)
        per_density = scale * widths * waves.flux_period(1 / centres, depth, settings.gravity)
        for start in range(0, len(rows) * (not lacking), _SPECTRA_AT_ONCE):
            part = slice(start, start + _SPECTRA_AT_ONCE)
            spreading = (unpacked(record.values[name].iloc[rows[part]], len(frequency)) for name in SPREADING)
            terms[rows[part]] = directions.flux_terms(density[part] * per_density, *spreading)
    if len(lacking) < len(SPREADING) and np.isnan(terms).all():
        absent = [letter for letter, name in zip("dijk", SPREADING, strict=True) if name in lacking]
        absent = ["w"] * bool(np.isnan(width).all()) + absent
        remarks.warn(
            "there is no directionality, which needs all five of NDBC's spectral files at the same times"
            + f"; the record lacks {', '.join(absent)}" * bool(absent)
        )
    return width, terms
