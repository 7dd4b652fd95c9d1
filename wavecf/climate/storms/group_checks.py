"""Checks the return values of each month, season or sector against its own recorded storms."""

import math
from collections.abc import Sequence

import numpy as np

from wavecf.climate.storms.groups import StormGroup
from wavecf.climate.storms.return_values import return_values, warn_of_higher_sea
from wavecf.climate.storms.site_storms import SiteStorms
from wavecf.models.arrays import Floats
from wavecf.models.peaks import PeakRates
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import GROUP_ABOVE_RECORD, GROUP_BELOW_RECORD, GROUPS_WITHOUT_VALUE, H_CRIT, ITS_HIGHEST
from wavecf.wording import Phrase

_SMALL_CHANCE = 0.001
"""A group's model is too high if it gives under this chance that no storm passed the highest recorded one. It is far
below 5 %, because most tables have so many groups that one would meet 5 % by luck."""
_FAR_APART = 1.3
"""A return value and the highest recorded sea are far apart if one is over this many times the other."""
_LONG_PERIOD = 2
"""A record should seldom pass the value for a return period of this many times its length."""


def warn_of_groups(storms: SiteStorms, groups: Sequence[StormGroup], periods: Floats, remarks: Remarks) -> None:
    """Speaks of groups with no value for the shortest of the `periods` (years), and of implausible values."""
    values = [return_values(storms, group.models[:1], periods)[0] for group in groups]
    without_values = [group.name for group, own in zip(groups, values, strict=True) if np.isnan(own[0])]
    if without_values:
        remarks.note(GROUPS_WITHOUT_VALUE, groups=without_values, period=periods[0])
    for group, own in zip(groups, values, strict=True):
        if model := group.models[0]:
            _check_against_its_storms(storms, group, model, own, periods, remarks)


def _check_against_its_storms(
    storms: SiteStorms, group: StormGroup, model: PeakRates, values: Floats, periods: Floats, remarks: Remarks
) -> None:
    """Warns if the group's values are too low for its highest storm, or too high.

    One great storm raises its own group's model, so the test of its chance seldom fails. The values are therefore also
    too low if that storm is far above one with a long return period.
    """
    height, described = storms.h_crit, Phrase(H_CRIT, height=storms.h_crit)
    if len(group.peak_samples):
        highest = storms.highest_of(group.peak_samples)
        height, described = highest["height"], Phrase(ITS_HIGHEST, **highest)
        name, improbable = f"the peaks model of {group.name}", Remarks()
        warn_of_higher_sea(storms, model, name, periods, improbable, among=group.peak_samples, years=group.years)
        remarks.absorb(improbable)
        far_passed = (periods >= _LONG_PERIOD * group.years) & (height > _FAR_APART * values)
        if far_passed.any() and not improbable.warnings:
            remarks.warn(GROUP_BELOW_RECORD, group=group.name, **highest, periods=periods[far_passed])
    expected = group.years * model.storms_per_year(np.array([height]))[0]
    if math.exp(-expected) < _SMALL_CHANCE and (values > _FAR_APART * height).any():
        remarks.warn(GROUP_ABOVE_RECORD, group=group.name, highest=described, storms=expected)
