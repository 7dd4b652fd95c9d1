"""The few figures that a report opens with."""

from dataclasses import dataclass

import pandas as pd

from wavecf.output.layouts.compare import COLUMNS
from wavecf.settings.sites import ReportSettings


@dataclass(frozen=True)
class Headline:
    title: str
    value: str
    unit: str
    interval: str
    words: str


def headlines(figures: pd.DataFrame, settings: ReportSettings) -> list[Headline]:
    """From a site's rows of `compare`, at the lowest shutdown height."""
    row = figures.iloc[0]

    def rounded(name: str) -> list[str]:
        return COLUMNS[name].rounded(*(row.get(name + end) for end in ("", "_low", "_high")))

    def shown(name: str) -> str:
        return rounded(name)[0]

    def known(name: str, sentence: str) -> str:
        return sentence * bool(pd.notna(row[name]))

    span = "In the selected months of a year" if settings.months else "Over a year"
    water = "In deep water" if pd.isna(row["depth_m"]) else f"At a depth of {row['depth_m']:.0f} m"
    stopping = f"above an Hs of {row['shutdown_m']:g} m"
    waiting = f", and for {settings.restart_hours:g} h after" * bool(settings.restart_hours)
    losses = f", less {settings.losses * 100:g} % of losses" * bool(settings.losses)
    cards = {
        "mean_kw_per_m": (
            "Wave power",
            f"{water}. {span}, {shown('annual_energy_mwh_per_m')} MWh pass each metre of crest.",
        ),
        "net_energy_mwh": ("The device's yield", f"Shutting down {stopping}{waiting}{losses}."),
        "capacity_factor_clipped": (
            "Capacity factor",
            f"Of an ideal generator that runs at its rating for {(1 - settings.rated) * 100:g} % of the time.",
        ),
        "relative_power_deviation": ("Power deviation", "The swing of the power about its mean. Lower is steadier."),
        "downtime_h_per_year": (
            "Downtime",
            f"Shut down {stopping}{waiting}. That misses {shown('missed_share')} % of the sea's energy.",
        ),
        "hs_50y_m": (
            "50-year sea",
            f"The Hs passed once in 50 years. The highest recorded is {row['max_hs_m']:.1f} m."
            + known("hs_50y_pareto_m", f" A Pareto fit gives {shown('hs_50y_pareto_m')} m."),
        ),
    }
    made = []
    for name, (title, words) in cards.items():
        if name in row and pd.isna(row[name]):
            made.append(Headline(title, "No figure", "", "", "The record cannot support it; see the caveats."))
        elif name in row:
            value, *ends = rounded(name)
            interval = f"{settings.confidence * 100:g} % interval: {' to '.join(ends)}" * bool(ends)
            made.append(Headline(title, value, COLUMNS[name].unit, interval, words))
    return made
