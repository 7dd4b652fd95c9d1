"""How often do the 90 % intervals hold the truth? Shown on simulated seas. Run by `make coverage`.

The truth is each command's own figure on thousands of simulated years: an interval can only answer for sampling
error, not for a model's bias.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import signal, special

from wavecf.analyses.compare import compare
from wavecf.analyses.extremes import extremes
from wavecf.analyses.fit import fit
from wavecf.analyses.storms import storms
from wavecf.climate.climate import Climate
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.sources import plan_sources
from wavecf.readers.matrices.power_matrix import load_matrix
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings
from wavecf.settings.resource import FitSettings
from wavecf.settings.selection import Selection
from wavecf.settings.sites import SiteSettings
from wavecf.settings.storms import ExtremesSettings, StormSettings

MATRIX = Path(__file__).parent.parent / "sample_data" / "made-up-power-matrix.csv"
STEP_H = 3
TRUTH_YEARS = 390
SHIFTED_COLUMNS = ("capacity_factor_clipped", "relative_power_deviation", "shape", "location")
SITE_COLUMNS = (
    *("mean_kw_per_m", "capacity_factor_clipped", "relative_power_deviation", "storms_per_year", "missed_share"),
    *("hs_50y_m", "hs_50y_pareto_m", "annual_energy_mwh", "net_energy_mwh"),
)
STORM_COLUMNS = (
    *("observed_persistence_h", "model_persistence_h", "model_missed_energy_mwh_per_m", "return_period_y"),
    *("observed_downtime_h_per_year", "model_downtime_h_per_year"),
)


def simulated_sea(years: int, seed: int, yearly: float = 0.15) -> pd.DataFrame:
    """Weibull heights with seasons and storms of a day or two. `yearly` makes some years stormier than others."""
    random = np.random.default_rng(seed)
    time = pd.date_range("1801", str(1801 + years), freq=f"{STEP_H}h", inclusive="left", unit="s")

    def noise(hours: float) -> np.ndarray:
        keep = np.exp(-STEP_H / hours)
        return signal.lfilter([np.sqrt(1 - keep**2)], [1, -keep], random.standard_normal(len(time)))

    winter = np.cos(2 * np.pi * time.day_of_year.to_numpy() / 365.25)
    roughness = 0.7 * winter + 0.85 * noise(40) + yearly * random.standard_normal(years)[time.year - 1801]
    hs = 0.3 + 2 * (-special.log_ndtr(-roughness)) ** (1 / 1.6)
    period = (5 + 2.2 * np.sqrt(hs)) * np.exp(0.12 * noise(30))
    direction = (270 + 35 * noise(30)) % 360
    return pd.DataFrame({"hs_m": hs.round(2), "energy_period_s": period, "wave_direction_deg": direction}, time)


def climate_of(sea: pd.DataFrame) -> Climate:
    (station,) = plan_sources(sea, ReadSettings(), Messages()).stations
    return Climate.of(station.load(Remarks()), Selection())


def figures(years: int, seed: int, ci: bool = True) -> pd.DataFrame:
    """The analyses are called on one Climate, so that only these figures are worked out."""
    sea = simulated_sea(years, seed)
    climate, remarks = climate_of(sea), Remarks()
    settings = SiteSettings(matrix=MATRIX, ci=ci)
    site = compare(climate, settings, remarks, matrix=load_matrix(settings, remarks))["compare"]
    levels = storms(climate, StormSettings(thresholds=[4, 5, 6], ci=ci), remarks)["persistence"]
    published = fit(climate, FitSettings(dist="gamma", ci=ci), remarks)["fit"]
    # On the sea as it is, the gamma's location would always be held at zero.
    shifted = fit(climate_of(sea[["hs_m"]] + 1), FitSettings(ci=ci), remarks)["shifted"]
    design = {
        by: extremes(climate, ExtremesSettings(by=by, sectors=8, return_periods=50, ci=ci), remarks)["return_values"]
        for by in (None, "month", "sector")
    }
    wanted = {
        "fit: gamma capacity factor": (published, 0, "capacity_factor"),
        **{
            f"shifted {family}: {name}": (shifted, row, name)
            for name in SHIFTED_COLUMNS
            for row, family in enumerate(shifted["distribution"])
        },
        **{f"compare: {name}": (site, 0, name) for name in SITE_COLUMNS},
        **{f"storms, {4 + row} m: {name}": (levels, row, name) for name in STORM_COLUMNS for row in range(3)},
        "50-year highest wave": (design[None], 2, "hmax_m"),
        **{f"50-year Hs in month {month}": (design["month"], month - 1, "hs_m") for month in (1, 4, 7)},
        **{f"50-year Hs from {45 * row}°": (design["sector"], row, "hs_m") for row in (6, 5, 4)},
    }
    ends = ("_low", "_high") if ci else ("",)
    return pd.DataFrame(
        {name: [table[column + end][row] for end in ends] for name, (table, row, column) in wanted.items()}
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=400)
    records = parser.parse_args().records
    with ProcessPoolExecutor() as pool:
        truth = pd.concat(pool.map(figures, [TRUTH_YEARS] * 20, range(10**6, 10**6 + 20), [False] * 20)).mean()
        held = {}
        for years in (10, 30):
            found = pool.map(figures, [years] * records, range(years * 10_000, years * 10_000 + records))
            each = [((f.iloc[0] <= truth) & (truth <= f.iloc[1])).where(f.iloc[0].notna()) for f in found]
            held[f"{years} years"] = pd.DataFrame(each).astype(float).mean()
    print(f"Share (%) of {records} simulated records whose 90 % interval holds the truth\n")
    print((pd.DataFrame(held) * 100).round().astype(int).to_string())


if __name__ == "__main__":
    main()
