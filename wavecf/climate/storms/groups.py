"""The storms of each month, season or sector, as shares of one distribution of peaks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from wavecf.climate.storms.models import fit_peak_rates, likelihood_weights
from wavecf.climate.storms.sector_events import Events, sector_events
from wavecf.climate.storms.site_storms import SiteStorms
from wavecf.errors import NoFitError
from wavecf.models import calendar
from wavecf.models.arrays import Floats, Ints, Mask, totals
from wavecf.models.directions import sector_middles
from wavecf.models.peak_groups import shared_rates, shares_by_height
from wavecf.models.peaks import PeakRates
from wavecf.remarks.remark import Remarks

RatesOfReplicates = Sequence[PeakRates | None]
"""None for a replicate that has no fit."""


@dataclass(frozen=True)
class StormGroup:
    label: int | float | str
    """The month's number, the season's name, or the degrees at the sector's middle."""
    name: str
    peak_samples: Ints
    """Where each of its storms was highest within it, as indices into the storms' series."""
    years: float
    """For how long it was observed."""
    models: RatesOfReplicates
    """All are None for a group that the record says nothing of."""


def by_calendar(storms: SiteStorms, models: RatesOfReplicates, by: str) -> list[StormGroup]:
    """The selected months, or their seasons. A storm belongs to the month of its peak, so they add up to the year."""
    weights = storms.weights
    observed_hours, is_present = weights.times.hours_by_month, weights.present_months
    month_of_storm = storms.screened.series.times.month[storms.spans.peak]
    events = Events(month_of_storm, storms.spans.peak, storms.rates, storms.counts)
    wholes = _by_replicate(models)
    if wholes and weights.absent_months.any():
        events, wholes = _of_present_months(storms, month_of_storm)
    has_open_water = calendar.present(totals(weights.times.month, weights.open_hours, 12))
    possible = is_present & (has_open_water | np.isin(np.arange(12), events.group))

    groups = weights.selected.groups(by)
    members = np.array([weights.selected.of_group(group).months for group in groups])
    shared = _shared_out(storms, events, wholes, possible, members)
    hours_a_year = storms.definition.year_hours * calendar.MONTH_SHARES
    return [
        StormGroup(
            group.columns[by],
            group.name,
            storms.spans.peak[months[month_of_storm]],
            observed_hours[months].sum() / hours_a_year[months].sum(),
            _for_every_replicate(storms, own if is_present[months].all() else {}),
        )
        for group, months, own in zip(groups, members, shared, strict=True)
    ]


def _of_present_months(storms: SiteStorms, month_of_storm: Ints) -> tuple[Events, dict[int, PeakRates]]:
    """The storms of the months that are present, each month at its own rate, and the distribution of their peaks.

    Where a month is absent, the year's model takes the observed time for a whole year. Shares of that would give a
    well-observed month too many storms, and a thinly observed one too few.
    """
    is_kept = storms.weights.present_months[month_of_storm]
    samples = storms.spans.peak[is_kept]
    rates = storms.weights.rates_in_present_months(samples)
    events = Events(month_of_storm[is_kept], samples, rates, storms.counts[:, is_kept])
    try:
        return events, fit_peak_rates(storms.peaks[is_kept], events.rates, events.counts, storms.h_crit)
    except NoFitError:
        return events, {}


def by_sector(
    storms: SiteStorms, models: RatesOfReplicates, degrees: Floats, sectors: int, remarks: Remarks
) -> list[StormGroup]:
    """`degrees` has a direction, or NaN, for each row of the record.

    A storm that passes a height does so in at least one sector, and in none more than once. So the events are held to
    no fewer than the storms of the `models`, and each sector's to no more.
    """
    events = sector_events(storms, degrees, sectors, remarks)
    wholes = _by_replicate(models)
    of_events = {}
    if wholes:
        fitted = fit_peak_rates(
            storms.screened.series.values[events.sample], events.rates, events.counts, storms.h_crit
        )
        of_events = {number: fitted[number].at_least(wholes[number]) for number in fitted if number in wholes}
    shared = _shared_out(storms, events, of_events, np.ones(sectors, dtype=bool), np.eye(sectors, dtype=bool))
    years = float(events.counts[0].sum() / events.rates[0].sum())
    groups = []
    for sector, (middle, own) in enumerate(zip(sector_middles(sectors), shared, strict=True)):
        samples = events.sample[events.group == sector]
        held = {number: rates.at_most(wholes[number]) for number, rates in own.items()} if len(samples) else {}
        groups.append(StormGroup(float(middle), f"{middle:g}°", samples, years, _for_every_replicate(storms, held)))
    return groups


def _shared_out(
    storms: SiteStorms, events: Events, wholes: Mapping[int, PeakRates], possible: Mask, members: Mask
) -> list[dict[int, PeakRates]]:
    """Each group's part of the `wholes`, which are by the replicate's number and have the same heights.

    `members` has a row for each group, which says what months or sectors it is made of.
    """
    parts: list[dict[int, PeakRates]] = [{} for _ in members]
    if not wholes:
        return parts
    weights = likelihood_weights(events.rates[list(wholes)], events.counts[list(wholes)])
    peaks = storms.screened.series.values[events.sample]
    shares = shares_by_height(peaks, events.group, weights, possible, wholes[0].middles) @ members.T
    for (replicate, whole), its_shares in zip(wholes.items(), shares, strict=True):
        for part, rates in zip(parts, shared_rates(whole, its_shares), strict=True):
            part[replicate] = rates
    return parts


def _by_replicate(models: RatesOfReplicates) -> dict[int, PeakRates]:
    """The fitted ones, by the replicate's number."""
    return {replicate: model for replicate, model in enumerate(models) if model}


def _for_every_replicate(storms: SiteStorms, models: Mapping[int, PeakRates]) -> RatesOfReplicates:
    return [models.get(replicate) for replicate in range(storms.bootstrap.replicates)]
