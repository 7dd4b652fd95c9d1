"""Parts rows into sites by their positions, and tells a moving sensor from a moored one."""

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints, ratio
from wavecf.models.geography import MOORING_KM, distance_km
from wavecf.remarks.reading import POSITION_DRIFTS
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase

_STRAY_FIXES = 0.01
"""A place with less than this share of the rows, and under ten, is a fault of the receiver."""
_MOST_MOORINGS = 10
_LONGEST_DRIFT_KM = 250
"""Storms are wider than this, so a buoy that drifts no farther stays in much the same sea."""
_UNDER_WAY_M_S = 2.0
"""No moored buoy keeps moving so fast."""


def site_numbers(position: Floats, seconds: Floats, remarks: Remarks) -> Ints:
    """Each row's site. Places seen at the same times are sites, however near; others, if they are far apart."""
    located = np.flatnonzero(~np.isnan(position[:, 0] + seconds))
    places, site = np.unique(position[located], axis=0, return_inverse=True)
    if len(places) < 2:
        return np.zeros(len(position), np.int64)
    visits = pd.DataFrame({"time": seconds[located], "place": site}).drop_duplicates()
    share_times = visits["time"].duplicated().mean() > 0.2
    are_fixed = len(places) <= len(located) / 2 or visits["time"].nunique() == 1
    if not (share_times and are_fixed):
        if check_drift(position, seconds, remarks):
            return np.zeros(len(position), np.int64)
        site = _moorings(places, np.bincount(site))[site]
        is_steady = np.bincount(site)[site] >= min(_STRAY_FIXES * len(located), 10)
        if is_steady.any():
            located, site = located[is_steady], site[is_steady]
    last_located = np.maximum(np.searchsorted(located, np.arange(len(position)), side="right") - 1, 0)
    return np.asarray(site[last_located])


def check_drift(position: Floats, seconds: Floats, remarks: Remarks) -> bool:
    """Whether the places are ever new, and none holds the sensor for long. That draws a warning.

    Raises DataError for the longer track of a satellite, a ship or a drifter.
    """
    located = np.flatnonzero(~np.isnan(position[:, 0] + seconds))
    located = located[np.argsort(seconds[located], kind="stable")]
    position, seconds = position[located], seconds[located]
    if len(position) < 5 or distance_km(position, position[0]).max() <= 2 * MOORING_KM:
        return False
    places, rows_at_place = np.unique(position, axis=0, return_counts=True)
    if len(places) <= len(position) / 2 or (np.diff(seconds) == 0).mean() > 0.2:  # fixed sites, or several at once
        return False
    steps_km, reach_km = distance_km(position[1:], position[:-1]), distance_km(position, position[0]).max()
    is_slow = not np.nanmedian(ratio(1000 * steps_km, np.diff(seconds))) > _UNDER_WAY_M_S
    mooring = _moorings(places, rows_at_place, most=_MOST_MOORINGS)
    shares = np.bincount(mooring[mooring >= 0], rows_at_place[mooring >= 0]) / len(position)
    if is_slow and shares.max() < 1 / 3 and steps_km.max() < 2 * MOORING_KM and reach_km <= _LONGEST_DRIFT_KM:
        remarks.warn(POSITION_DRIFTS, distance=reach_km)
        return True
    if not is_slow or shares.sum() < 0.8:
        raise DataError(
            f"its position moves {reach_km:,.0f} km, so it is the track of a satellite, a ship or a drifter, and not "
            "the record of a site",
            Phrase("keep only the rows near the site, and give {--station} to take them as one"),
        )
    return False


def _moorings(places: Floats, rows_at_place: Ints, *, most: int | None = None) -> Ints:
    """For each place, the most often seen one within a mooring's reach; −1 for those beyond the `most` moorings."""
    mooring = np.full(len(places), -1)
    found = 0
    for centre in np.argsort(-rows_at_place, kind="stable"):
        if found == most:
            break
        if mooring[centre] < 0:
            mooring[(mooring < 0) & (distance_km(places, places[centre]) <= MOORING_KM)] = centre
            found += 1
    return mooring
