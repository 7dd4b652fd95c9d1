"""Counts how often unseen years pass the design seas and the highest wave. Run by `make validate`."""

import argparse
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd

import wavecf
from benchmarks.validate import PERIODS, long_records
from wavecf.models.directions import sector_of

SECTORS = 8
IN_A_BASIN = (
    *("42040", "csv", "41008", "41112", "angourie", "nw_pacific", "nw_pacific_34N151E", "south_china"),
    *("tw_eluanbi", "tw_xiaoliuqiu"),
)
"""The records from where tropical cyclones go. They are model-labelled, by position."""
ALSO_IN_LONG = ("angourie", "east_london", "nw_pacific", "sydney")
"""The records of `long_directions` whose heights are among the long records already."""
H13_OVER_HM0 = 0.95
COUNTS = ["period", "passed", "due"]


def name_of(source: Path) -> str:
    return source.name.partition(".")[0]


def halves(record: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, pd.DataFrame]]:
    """Seen and unseen years, from July to June: early against late and odd against even, each way round."""
    year = (record.index + pd.Timedelta(days=184)).year.to_numpy()
    for is_first in (year < np.median(np.unique(year)), year % 2 == 0):
        yield record[is_first], record[~is_first]
        yield record[~is_first], record[is_first]


def storms_of(unseen: pd.DataFrame, h_crit: float) -> tuple[np.ndarray, float]:
    """The number of the storm that began last before each row, and the years that were observed."""
    result = wavecf.storms(unseen[["hs_m"]], h_crit=h_crit, power_law="jonswap")
    return np.searchsorted(result["catalogue"]["start"], unseen.index, "right"), result["summary"]["observed_years"][0]


def counted(values: pd.DataFrame, column: str, recorded: pd.Series, years: float) -> list[tuple[float, int, float]]:
    """For each row of return values that has one: its period, the `recorded` heights above it, and the number due."""
    rows = values.dropna(subset=column)
    pairs = zip(rows["return_period_y"], rows[column], strict=True)
    return [(period, int((recorded > value).sum()), years / period) for period, value in pairs]


def of_the_year(source: Path) -> pd.DataFrame:
    """The passes of the values for the whole year, and whether the seen half drew the warning of cyclones."""
    counts = []
    for seen, unseen in halves(wavecf.read(source)[["hs_m"]].dropna()):
        result = wavecf.extremes(seen, return_periods=PERIODS)
        storm, years = storms_of(unseen, result["summary"]["h_crit_m"][0])
        values = result["return_values"].query("method == 'peaks'")
        is_warned = any(remark.code == "cyclone-site" for remark in result.remarks)
        counts += [(*each, is_warned) for each in counted(values, "hs_m", unseen["hs_m"].groupby(storm).max(), years)]
    return pd.DataFrame(counts, columns=[*COUNTS, "warned"]).assign(record=name_of(source))


def by_month(source: Path) -> pd.DataFrame:
    """A storm passes a month's value if its peak does, in that month."""
    counts = []
    for seen, unseen in halves(wavecf.read(source)[["hs_m"]].dropna()):
        result = wavecf.extremes(seen, by="month", return_periods=PERIODS)
        storm, years = storms_of(unseen, result["summary"]["h_crit_m"][0])
        peaks = unseen["hs_m"][unseen["hs_m"].groupby(storm).idxmax()]
        for month, values in result["return_values"].groupby("month"):
            its_years = 12 * years * np.mean(unseen.index.month == month)
            counts += counted(values, "hs_m", peaks[peaks.index.month == month], its_years)
    return pd.DataFrame(counts, columns=COUNTS).assign(record=name_of(source))


def by_sector(source: Path) -> pd.DataFrame:
    """A storm passes a sector's value if its Hs does at any time while the waves come from that sector."""
    counts = []
    for seen, unseen in halves(wavecf.read(source)[["hs_m", "wave_direction_deg"]].dropna()):
        result = wavecf.extremes(seen, by="sector", sectors=SECTORS, convention="from", return_periods=PERIODS)
        storm, years = storms_of(unseen, result["summary"]["h_crit_m"][0])
        middle = sector_of(unseen["wave_direction_deg"].to_numpy(), SECTORS) * 360 / SECTORS
        for sector, values in result["return_values"].groupby("sector"):
            is_in = middle == sector
            counts += counted(values, "hs_m", unseen["hs_m"][is_in].groupby(storm[is_in]).max(), years)
    return pd.DataFrame(counts, columns=COUNTS).assign(record=name_of(source))


def of_the_highest_wave(sydney: Path, hs_factor: float) -> pd.DataFrame:
    """A storm passes a value if the highest wave that the buoy measured in it does."""
    record = wavecf.read(sydney)[["hs_m", "mean_period_s", "other_hmax"]].dropna()
    record["hs_m"] *= hs_factor
    counts = []
    for seen, unseen in halves(record):
        result = wavecf.extremes(seen, return_periods=[0.2, 1, 5, 20])
        storm, years = storms_of(unseen, result["summary"]["h_crit_m"][0])
        counts += counted(result["return_values"], "hmax_m", unseen["other_hmax"].groupby(storm).max(), years)
    return pd.DataFrame(counts, columns=COUNTS)


def ratios(counts: pd.DataFrame, by: str) -> pd.DataFrame:
    """How often each period's values were passed, over how often they should be; and the number due at the longest."""
    passed, due = (counts.pivot_table(name, by, "period", "sum") for name in ("passed", "due"))
    return (passed / due).assign(due=due.iloc[:, -1]).round(2)


def print_ratios(title: str, counts: pd.DataFrame) -> None:
    kind = np.where(counts["record"].isin(IN_A_BASIN), "cyclone sites", "other sites")
    pooled = pd.concat([counts.assign(sites="all"), counts.assign(sites=kind)])
    print(f"\n{title}: passes over those due, for each return period")
    print(ratios(pooled, "sites").assign(records=pooled.groupby("sites")["record"].nunique()).to_string())
    print(ratios(counts, "record").to_string())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of real records")
    data = parser.parse_args().data
    warnings.simplefilter("ignore", wavecf.WavecfWarning)
    directional = sorted(data.glob("long_directions/*"))
    records = [*long_records(data), *(path for path in directional if name_of(path) not in ALSO_IN_LONG)]
    with ProcessPoolExecutor() as pool:
        yearly = pd.concat(pool.map(of_the_year, records))
        print_ratios("The whole year", yearly)
        print_ratios("By month", pd.concat(pool.map(by_month, records)))
        with_directions = [*directional, data / "stdmet" / "42040", data / "stdmet" / "46026"]
        print_ratios("By sector", pd.concat(pool.map(by_sector, with_directions)))

    print("\nThe whole year, by whether the seen half drew the warning of cyclones with no position known")
    print(ratios(yearly, "warned").to_string())
    print("The share of the halves that drew it")
    print(yearly.groupby(yearly["record"].isin(IN_A_BASIN).rename("in a basin"))["warned"].mean().round(2).to_string())

    sydney = data / "long_directions" / "sydney.csv.gz"
    factors = {"H1/3, as recorded": 1, "Hm0": 1 / H13_OVER_HM0}
    waves = pd.concat(of_the_highest_wave(sydney, factor).assign(hs=name) for name, factor in factors.items())
    print("\nThe highest wave at Sydney: passes over those due")
    print(ratios(waves, "hs").to_string())


if __name__ == "__main__":
    main()
