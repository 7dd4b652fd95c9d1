"""The table that `wavecf scatter` writes, with what it tells of its months, its ice and its depth."""

import io
import json
from typing import IO

import numpy as np
import pandas as pd

from wavecf.constants import YEAR_HOURS
from wavecf.errors import DataError
from wavecf.models.scatter import ScatterTable

OWN_COLUMNS = ["hs_from_m", "hs_to_m", "te_from_s", "te_to_s", "time_share"]
_FURTHER_COLUMNS = ["hours_per_year", "ice_hours_per_year", "months_lacking", "depth_m"]
_MOST_OF_A_YEAR = 11.5 / 12


def own_scatter(file: IO[bytes], lines: list[str]) -> ScatterTable:
    """From parquet if there are no `lines`, else from JSON, TSV or CSV. The groups of `--by` add up by their hours."""
    table = _numbers(file, lines)
    heights, periods = table[OWN_COLUMNS[:2]].to_numpy(), table[OWN_COLUMNS[2:4]].to_numpy()
    has_hours = table["hours_per_year"].notna().any()
    time = table["hours_per_year" if has_hours else "time_share"].to_numpy()
    in_open_water = np.maximum(time - table["ice_hours_per_year"].fillna(0).to_numpy(), 0) if has_hours else time
    if not (heights >= 0).all() or not (time >= 0).all() or (periods < 0).any() or not in_open_water.any():
        raise DataError("its heights and times must be numbers that are not negative, and not all zero")
    is_calm = np.isnan(periods).any(axis=1)
    return ScatterTable(
        heights=np.where(is_calm[:, None], 0, heights),
        periods=periods,
        shares=in_open_water / in_open_water.sum(),
        period_kind="te",
        open_share=in_open_water.sum() / time.sum(),
        season_hours=time.sum() if has_hours and time.sum() < _MOST_OF_A_YEAR * YEAR_HOURS else None,
        lacks_months=bool((table["months_lacking"] > 0).any()),
        depth_m=table["depth_m"].max() if (table["depth_m"] > 0).any() else None,
    )


def _numbers(file: IO[bytes], lines: list[str]) -> pd.DataFrame:
    """A further column that it lacks, as one from an earlier release does, is empty."""
    text = "\n".join(lines)
    try:
        if not lines:
            table = pd.read_parquet(file)
        elif text.lstrip().startswith("{"):
            table = pd.DataFrame(json.loads(text)["scatter"])
        else:
            separator = max("\t;,", key=lines[0].count)
            decimal = "," if separator == ";" else "."
            table = pd.read_csv(io.StringIO(text), sep=separator, decimal=decimal, skipinitialspace=True)
            table = table.rename(columns=str.strip).dropna(how="all")
        numbers = table[OWN_COLUMNS].join(table.reindex(columns=_FURTHER_COLUMNS)).astype(np.float64)
    except (ValueError, KeyError, TypeError):
        raise DataError(f"wavecf's own scatter table needs numbers under {', '.join(OWN_COLUMNS)}") from None
    if np.isinf(numbers.to_numpy()).any():
        raise DataError("it has an infinite number")
    if "station" in table and table["station"].nunique() > 1:
        raise DataError(f"it holds {table['station'].nunique()} stations", "write one for each")
    return numbers
