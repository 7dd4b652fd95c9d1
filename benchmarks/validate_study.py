"""Scores the step warning, the P90 and an extension's interval. Run by `make validate`."""

import argparse
import itertools
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import wavecf
from benchmarks.interval_coverage import simulated_sea
from benchmarks.validate import long_records

SIMULATED_SEAS = 500
OVERLAP_DAYS = (45, 90, 180, 365, 730)
PAIRS = (
    ("long/sydney.csv.gz", "netcdf/pair/sydney_waverys_1980-2023.nc", 1993),
    ("long/sydney.csv.gz", "long/crowdy_head.csv.gz", None),
    ("long/crowdy_head.csv.gz", "long/coffs_harbour.csv.gz", None),
    ("long/coffs_harbour.csv.gz", "long/crowdy_head.csv.gz", None),
    ("long/crowdy_head.csv.gz", "long/sydney.csv.gz", None),
    ("long/coffs_harbour.csv.gz", "long/angourie.csv.gz", 1993),
    ("long/46022.csv.gz", "stdmet/46026", 1994),
    ("long/44013.csv.gz", "stdmet/44005", 2001),
)
"""A site, its reference, and the year from which the reference has no step."""


def step_trial(yearly: float, step: float, seed: int) -> tuple[bool, float]:
    """Whether a simulated sea with a step halfway is warned of one; and the deviation of its years' mean Hs."""
    sea = simulated_sea(30, seed, yearly)
    deviation = np.log(sea["hs_m"].groupby(sea.index.year).mean()).std()
    sea.loc["1816":, "hs_m"] *= 1 + step
    return any(remark.code == "record-has-step" for remark in wavecf.info(sea).remarks), deviation


def real_deviation(source: Path) -> float:
    """That of a record's years, from the differences between neighbours, so that a step hardly counts."""
    years = wavecf.trends(source)["years"].query("variable == 'hs' and counted")
    return float(np.log(years["index"]).diff().std() / np.sqrt(2))


def p90_trials(device: dict[str, object], source: Path) -> pd.DataFrame:
    """From each run of 1, 3 and 10 whole years: whether the next 1 and 10 fell short of the P90, and its margin."""
    record = wavecf.read(source).filter(regex="^hs_m$|period_s$")
    try:
        energy = wavecf.device_yield(record, **device)["years"].set_index("year")["energy_mwh"].dropna()
    except wavecf.DataError:  # it has no periods
        return pd.DataFrame()
    trials = []
    for seen in (1, 3, 10):
        for first in range(len(energy) - seen):
            years, later = energy.index[first : first + seen], energy.iloc[first + seen :]
            levels = wavecf.device_yield(record[record.index.year.isin(years)], life=10, **device)["exceedance"]
            levels = levels.set_index(["horizon_y", "probability"])["energy_mwh"].dropna()
            for horizon in (1, 10):
                if len(later) >= horizon and len(levels):
                    p50, p90 = levels[horizon, 0.5], levels[horizon, 0.9]
                    trials.append((source.name, seen, horizon, later.iloc[:horizon].mean() < p90, 1 - p90 / p50))
    return pd.DataFrame(trials, columns=["record", "years seen", "horizon", "fell short", "P90 below P50"])


def extension_trials(device: dict[str, object], data: Path, pair: tuple[str, str, int | None]) -> pd.DataFrame:
    """From overlaps of each length: whether the series' 90 % interval holds the site's yield on its other days.

    They start 400 days apart, and so at every time of the year. One that lacks a quarter of its days is passed over.
    """
    site, reference = (
        wavecf.read(data / name).filter(regex="^hs_m$|period_s$").loc[str(pair[2] or 1800) :] for name in pair[:2]
    )
    days = [each["hs_m"].dropna().index.floor("D").unique() for each in (site, reference)]
    common = days[0].intersection(days[1])
    name = " from ".join(Path(each).name.partition(".")[0] for each in pair[:2])
    trials = []
    for start, length in itertools.product(pd.date_range(common[0], common[-1], freq="400D"), OVERLAP_DAYS):
        end = start + pd.Timedelta(days=length)
        is_in_overlap = (common >= start) & (common < end)
        if is_in_overlap.sum() < 0.75 * length:
            continue
        try:
            series = wavecf.extend(site[start:end], reference=reference)["series"]
        except wavecf.DataError:  # under 30 days are paired
            continue
        day = series["time"].dt.floor("D")
        other_days = common[~is_in_overlap].intersection(day)
        derived = wavecf.device_yield(series[day.isin(other_days)], ci=True, **device)["yield"]
        truth = wavecf.device_yield(site[site.index.floor("D").isin(other_days)], **device)["yield"]
        low, energy, high = (derived[f"annual_energy_mwh{side}"][0] for side in ("_low", "", "_high"))
        if pd.notna(low):
            trials.append((name, length, low <= truth["annual_energy_mwh"][0] <= high, (high - low) / 2 / energy))
    return pd.DataFrame(trials, columns=["pair", "overlap (days)", "held", "half width"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of real records")
    data = parser.parse_args().data
    warnings.simplefilter("ignore", wavecf.WavecfWarning)
    records = long_records(data)
    device = {"matrix": data / "sam" / "RM3_power_matrix.csv", "matrix_period": "te"}
    with ProcessPoolExecutor() as pool:
        print(f"Share (%) of {SIMULATED_SEAS} simulated seas of 30 years that are warned of a step")
        for yearly, step in itertools.product((0.02, 0.15), (0, 0.1, 0.15)):
            trial = partial(step_trial, yearly, step)
            share, deviation = np.mean(list(pool.map(trial, range(SIMULATED_SEAS))), axis=0)
            print(f"years that vary by {deviation:.1%}, a step of {step:.0%}: {100 * share:.1f}")
        deviations = 100 * np.array(list(pool.map(real_deviation, records)))
        print(f"The real records' years vary by {np.quantile(deviations, [0, 0.5, 1]).round(1)} %: least, median, most")

        trials = pd.concat(pool.map(partial(p90_trials, device), records))
        print(f"\nThe P90 on {trials['record'].nunique()} records (%)")
        by_case = trials.drop(columns="record").astype(float).groupby(["years seen", "horizon"])
        print((100 * by_case.mean()).round(1).assign(trials=by_case.size()).to_string())

        trials = pd.concat(pool.map(partial(extension_trials, device, data), PAIRS))
        print("\nThe 90 % interval of an extended series' yield (%)")
        for by in ("overlap (days)", "pair"):
            grouped = trials.groupby(by)[["held", "half width"]]
            print((100 * grouped.mean()).round(1).assign(trials=grouped.size()).to_string())


if __name__ == "__main__":
    main()
