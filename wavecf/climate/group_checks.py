"""Checks the return values of each month, season or sector against its own recorded storms."""

import math
from collections.abc import Sequence

import numpy as np

from wavecf.climate.return_values import return_values, warn_of_higher_sea
from wavecf.climate.storm_groups import StormGroup
from wavecf.climate.storms import SiteStorms
from wavecf.models.arrays import Floats
from wavecf.models.peaks import PeakRates
from wavecf.remarks.remark import Remarks
from wavecf.remarks.storms import GROUP_ABOVE_RECORD, GROUP_BELOW_RECORD, GROUPS_WITHOUT_VALUE

_UNHEARD_OF = 0.001
"""A group's values are too high if it had so small a chance of recording nothing higher than it did. A table has many
groups, so a chance of 5 % would be met in most."""
_FAR = 1.3
"""A value and the highest recorded sea are far apart if one is so many times the other."""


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
    """A lone great storm earns its group a share, and so is seldom improbable. Hence the check of its margin."""
    highest = storms.sample.series.values[group.peak_samples].max(initial=storms.h_crit)
    improbable = Remarks()
    if len(group.peak_samples):
        name = f"the peaks model of {group.name}"
        warn_of_higher_sea(storms, model, name, periods, improbable, among=group.peak_samples, years=group.years)
    remarks.absorb(improbable)
    far_passed = (periods >= 2 * group.years) & (highest > _FAR * values)
    if far_passed.any() and not improbable.warnings:
        remarks.warn(GROUP_BELOW_RECORD, group=group.name, height=highest, periods=periods[far_passed])
    expected = group.years * model.storms_per_year(np.array([highest]))[0]
    if math.exp(-expected) < _UNHEARD_OF and (values > _FAR * highest).any():
        remarks.warn(GROUP_ABOVE_RECORD, group=group.name, height=highest, storms=expected)
