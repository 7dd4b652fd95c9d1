"""A storm turns, so a mooring meets it in several sectors. An event is a storm's highest Hs in one of them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from wavecf.climate.storms.site_storms import SiteStorms
from wavecf.errors import DataError
from wavecf.models.arrays import Floats, Ints, Mask, ratio
from wavecf.models.calibration import FEWEST_STORMS
from wavecf.models.directions import lone_directions, sector_of
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import LONE_DIRECTIONS, STORMS_WITHOUT_DIRECTION

_MUCH_UNKNOWN = 0.25


@dataclass(frozen=True)
class Events:
    """Each has a month or a sector, its `group`, and its highest sample, which is an index into the storms' series.

    `rates` and `counts` are as those of `SiteStorms`, with the shape (replicates, events).
    """

    group: Ints
    sample: Ints
    rates: Floats
    counts: Floats


def sector_events(storms: SiteStorms, degrees: Floats, sectors: int, remarks: Remarks) -> Events:
    """Those above h_crit. `degrees` has a direction, or NaN, for each row of the record.

    Each is as frequent as its storm. The storms that have a direction also stand for those that have none.
    """
    seas = _seas_of_storms(storms, degrees, remarks)
    has_direction = np.isin(np.arange(len(storms)), seas["storm"])
    _check_directions(storms, has_direction, remarks)
    seas["sector"] = sector_of(seas["degrees"].to_numpy(), sectors)
    highest = seas.loc[seas.groupby(["storm", "sector"])["hs"].idxmax()]
    storm = highest["storm"].to_numpy()
    all_over_known = np.nan_to_num(ratio(storms.rates.sum(axis=1), storms.rates[:, has_direction].sum(axis=1)))
    return Events(
        group=highest["sector"].to_numpy(),
        sample=highest["sample"].to_numpy(),
        rates=storms.rates[:, storm] * all_over_known[:, None],
        counts=storms.counts[:, storm],
    )


def _seas_of_storms(storms: SiteStorms, degrees: Floats, remarks: Remarks) -> pd.DataFrame:
    """The samples above h_crit. One with no direction, or a lone one, takes the nearest in time within its storm."""
    series, members = storms.screened.series, storms.spans.members
    of_samples = degrees[series.rows]
    known = np.flatnonzero(~np.isnan(of_samples))
    lone = known[lone_directions(of_samples[known], series.times.start[known])]
    of_samples[lone] = np.nan
    lone_in_storms = np.intersect1d(lone, members)
    if len(lone_in_storms):
        remarks.note(LONE_DIRECTIONS, directions=len(lone_in_storms), **storms.highest_of(lone_in_storms))

    moments = pd.DataFrame({"storm": storms.spans.owner, "second": series.times.start[members]})
    readings = moments.assign(degrees=of_samples[members]).dropna()
    seas = moments.assign(sample=members, hs=series.values[members])
    seas = pd.merge_asof(seas[seas["hs"] > storms.h_crit], readings, on="second", by="storm", direction="nearest")
    return seas.dropna()


def _check_directions(storms: SiteStorms, has_direction: Mask, remarks: Remarks) -> None:
    if has_direction.sum() < FEWEST_STORMS:
        raise DataError(
            f"sectors need {FEWEST_STORMS} storms with a direction, and the record has {has_direction.sum()}"
        )
    without = storms.spans.peak[~has_direction]
    if len(without):
        highest = storms.highest_of(without)
        serious = len(without) > _MUCH_UNKNOWN * len(storms) or highest["height"] > storms.peaks[has_direction].max()
        remarks.note_or_warn(
            STORMS_WITHOUT_DIRECTION, serious=serious, storms=len(without), total=len(storms), **highest
        )
