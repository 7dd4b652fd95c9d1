"""The few figures that a report opens with."""

from dataclasses import dataclass

import pandas as pd

from wavecf.analyses.report import SiteReport
from wavecf.models.finance import cost_of_energy
from wavecf.output.cells import rounded
from wavecf.output.layouts.compare import COLUMNS
from wavecf.output.shutdowns import net_of
from wavecf.schema.declaration import interval_names
from wavecf.settings.sites import ReportSettings


@dataclass(frozen=True)
class Headline:
    title: str
    value: str
    unit: str
    interval: str
    words: str
    measured: str = ""
    """The same figure from the measurement alone, beside a long-term one."""


def headlines(site: SiteReport, settings: ReportSettings) -> list[Headline]:
    """At the lowest shutdown height. With a power matrix the device's figures lead, and the ideal generator's go."""
    row = site.figures.iloc[0]
    measured = None if site.measured_figures is None else site.measured_figures.iloc[0]

    def headline(name: str, title: str, words: str) -> Headline:
        if pd.isna(row[name]):
            return Headline(title, "No figure", "", "", "The record cannot support it; see the caveats.")
        value, *ends = _rounded(row, name)
        interval = f"{settings.confidence * 100:g} % interval: {' to '.join(ends)}" if ends else ""
        beside = ""
        if measured is not None and pd.notna(measured[name]):
            beside = f"From the measurement alone: {_rounded(measured, name)[0]}"
        return Headline(title, value, COLUMNS[name].unit, interval, words, beside)

    span = "In the selected months of a year" if settings.months else "Over a year"
    water = "In deep water" if pd.isna(row["depth_m"]) else f"At a depth of {row['depth_m']:.0f} m"
    extremes = f"The Hs passed once in 50 years. The highest recorded is {row['max_hs_m']:.1f} m."
    if measured is not None:
        extremes = f"The Hs passed once in 50 years. The highest measured is {measured['max_hs_m']:.1f} m."
    if pd.notna(row["hs_50y_pareto_m"]):
        extremes += f" A Pareto fit gives {_rounded(row, 'hs_50y_pareto_m')[0]} m."
    energy = _rounded(row, "annual_energy_mwh_per_m")[0]
    missed = "The machine never shuts down."
    if settings.stopping_heights:
        after = f", and for {settings.restart_hours:g} h after" if settings.restart_hours else ""
        missed = f"Shut down above an Hs of {row['shutdown_m']:g} m{after}. "
        missed += f"That misses {_rounded(row, 'missed_share')[0]} % of the sea's energy."
    power = headline("mean_kw_per_m", "Wave power", f"{water}. {span}, {energy} MWh pass each metre of crest.")
    storms = [headline("downtime_h_per_year", "Downtime", missed), headline("hs_50y_m", "50-year sea", extremes)]
    if settings.failures:
        job = f"{settings.repair_hours:g} h with Hs up to {settings.repair_max_hs:g} m"
        repairs = f"With {settings.failures:g} failures a year, each of which waits for a window of {job}."
        storms.insert(1, headline("availability", "Availability", repairs))

    if settings.matrix is None:
        generator = f"Of an ideal generator that runs at its rating for {(1 - settings.rated) * 100:g} % of the time."
        swing = "The swing of the power about its mean. Lower is steadier."
        return [
            power,
            headline("capacity_factor_clipped", "Capacity factor", generator),
            headline("relative_power_deviation", "Power deviation", swing),
            *storms,
        ]
    expected = f"The device's expected energy. {net_of(settings.used())}"
    given = ", ".join(settings.given_uncertainties)
    budget = (
        f"It includes the uncertainties given for: {given}." if given else "It leaves out the power matrix's error."
    )
    surely = f"The mean over {settings.life} years exceeds this with a probability of 90 %. {budget}"
    device = [
        headline("net_energy_mwh", "Net P50 yield", expected),
        headline("p90_energy_mwh", "Net P90 yield", surely),
        headline("device_capacity_factor", "Gross capacity factor", "The device's own, before any stops or losses."),
    ]
    if settings.yearly_cost:
        words = "At the P50, in the currency of the costs given."
        if pd.notna(row["p90_energy_mwh"]):
            at_p90 = cost_of_energy(settings.yearly_cost, row["p90_energy_mwh"])
            words += f" At the P90 it is {rounded(COLUMNS['lcoe_per_mwh'], at_p90, None, None)[0]}."
        device.append(headline("lcoe_per_mwh", "Cost of a MWh", words))
    return [*device, power, *storms]


def _rounded(row: pd.Series, name: str) -> list[str]:
    return rounded(COLUMNS[name], row[name], *map(row.get, interval_names(name)))
