"""How often do the 90 % intervals hold the truth? Shown on simulated seas. Run by `make coverage`.

The truth is each command's own figure on thousands of simulated years: an interval can only answer for sampling
error, not for a model's bias.
"""

import argparse
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import signal, special

import wavecf

MATRIX = Path(__file__).parent.parent / "sample_data" / "made-up-power-matrix.csv"
STEP_H = 3
TRUTH_YEARS = 390


def simulated_sea(years: int, seed: int) -> pd.DataFrame:
    """Weibull heights with seasons, storms of a day or two, and stormier and calmer years."""
    random = np.random.default_rng(seed)
    time = pd.date_range("1801", str(1801 + years), freq=f"{STEP_H}h", inclusive="left", unit="s")

    def noise(hours: float) -> np.ndarray:
        keep = np.exp(-STEP_H / hours)
        return signal.lfilter([np.sqrt(1 - keep**2)], [1, -keep], random.standard_normal(len(time)))

    winter = np.cos(2 * np.pi * time.day_of_year.to_numpy() / 365.25)
    roughness = 0.7 * winter + 0.85 * noise(40) + 0.15 * random.standard_normal(years)[time.year - 1801]
    hs = 0.3 + 2 * (-special.log_ndtr(-roughness)) ** (1 / 1.6)
    return pd.DataFrame(
        {"hs_m": hs.round(2), "energy_period_s": (5 + 2.2 * np.sqrt(hs)) * np.exp(0.12 * noise(30))}, time
    )


def figures(years: int, seed: int, ci: bool = True) -> pd.DataFrame:
    warnings.simplefilter("ignore", wavecf.WavecfWarning)
    sea = simulated_sea(years, seed)
    fit, power = wavecf.fit(sea, ci=ci)["fit"], wavecf.power(sea, ci=ci)["estimates"]
    storms = wavecf.storms(sea, thresholds=[5], ci=ci)["persistence"]
    extremes = wavecf.extremes(sea, return_periods=[50], ci=ci)["return_values"]
    device = wavecf.device_yield(sea, matrix=MATRIX, shutdown=[5], ci=ci)
    wanted = {
        "fit: gamma capacity factor": (fit, 0, "capacity_factor"),
        "fit: measured power deviation": (fit, 2, "relative_power_deviation"),
        "power: mean": (power, 0, "mean_kw_per_m"),
        "storms: observed persistence": (storms, 0, "observed_persistence_h"),
        "storms: model persistence": (storms, 0, "model_persistence_h"),
        "storms: observed downtime": (storms, 0, "observed_downtime_h_per_year"),
        "extremes: 50 years, storm model": (extremes, 0, "hs_m"),
        "extremes: 50 years, Pareto": (extremes, 1, "hs_m"),
        "yield: annual energy": (device["yield"], 0, "annual_energy_mwh"),
        "yield: energy lost": (device["shutdown"], 0, "lost_energy_mwh_per_year"),
    }
    ends = ("_low", "_high") if ci else ("",)
    return pd.DataFrame(
        {name: [table[column + end][row] for end in ends] for name, (table, row, column) in wanted.items()}
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=200)
    records = parser.parse_args().records
    with ProcessPoolExecutor() as pool:
        truth = pd.concat(pool.map(figures, [TRUTH_YEARS] * 10, range(10**6, 10**6 + 10), [False] * 10)).mean()
        held = {}
        for years in (5, 10, 30):
            found = pool.map(figures, [years] * records, range(years * 10_000, years * 10_000 + records))
            held[f"{years} years"] = pd.DataFrame([(f.iloc[0] <= truth) & (truth <= f.iloc[1]) for f in found]).mean()
    print(f"Share (%) of {records} simulated records whose 90 % interval holds the truth\n")
    print((pd.DataFrame(held) * 100).round().astype(int).to_string())


if __name__ == "__main__":
    main()
