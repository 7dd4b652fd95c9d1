"""What an analyst would write without wavecf: pandas to read NDBC's yearly files, scipy.stats to fit."""

import gzip
import sys
from pathlib import Path

import pandas as pd
from scipy import stats

years = []
for path in sorted(Path(sys.argv[1]).glob("*.txt.gz")):
    with gzip.open(path, "rt") as file:
        names = file.readline().lstrip("#").split()
    table = pd.read_csv(path, sep=r"\s+", names=names, skiprows=1, comment="#")
    year = table[names[0]].where(table[names[0]] > 100, table[names[0]] + 1900)
    parts = {"year": year, "month": table["MM"], "day": table["DD"], "hour": table["hh"], "minute": table.get("mm", 0)}
    years.append(table.set_index(pd.to_datetime(parts))["WVHT"])
hs = pd.concat(years).sort_index()
hs = hs[(hs > 0) & (hs < 99)]
hs = hs[~hs.index.duplicated()]
print(stats.gamma.fit(hs, floc=0), stats.weibull_min.fit(hs, floc=0))
