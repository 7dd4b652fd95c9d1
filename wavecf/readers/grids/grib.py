"""GRIB 1 and 2, through ecCodes, as datasets with CF's names. No index file is written."""

from __future__ import annotations

import importlib.util
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from wavecf.errors import DataError, NotARecordError
from wavecf.models.arrays import Ints
from wavecf.readers.columns.standard_names import AT_THE_PEAK
from wavecf.readers.grids.times import UTC_SECONDS
from wavecf.remarks.reading import FIRST_MEMBER_READ, SHORTEST_LEADS
from wavecf.remarks.remark import Remarks

if TYPE_CHECKING:
    import xarray as xr

_STANDARD_NAMES = {
    "swh": "sea_surface_wave_significant_height",
    **dict.fromkeys(("perpw", "pp1d"), f"sea_surface_wave_period{AT_THE_PEAK}"),
    **dict.fromkeys(("dirpw", "pwd"), f"sea_surface_wave_from_direction{AT_THE_PEAK}"),
    "mwd": "sea_surface_wave_from_direction",
    **dict.fromkeys(("ci", "siconc"), "sea_ice_area_fraction"),
    **dict.fromkeys(("ws", "10si"), "wind_speed"),
    **dict.fromkeys(("u", "10u"), "eastward_wind"),
    **dict.fromkeys(("v", "10v"), "northward_wind"),
}
"""By ecCodes's short names. `mwp` is left to the provider, since only ECMWF's is known to be Te."""
_ALOFT = ("isobaric", "hybrid", "sigma", "theta", "potentialVorticity")


@dataclass(frozen=True, eq=False)
class GribVariable:
    attrs: Mapping[str, str]
    offsets: Ints
    """Where the message of each time begins in the file; −1 where there is none."""


@dataclass(frozen=True, eq=False)
class GribGrid:
    """The messages of a file that share their points."""

    centre: str
    points: int
    seconds: Ints
    variables: Mapping[str, GribVariable]

    def dataset(self, path: Path) -> xr.Dataset:
        """The values are decoded only when they are asked for."""
        import xarray as xr
        from xarray.core.indexing import LazilyIndexedArray

        from wavecf.readers.grids.grib_values import GribValues, positions

        latitude, longitude = positions(path, int(next(iter(self.variables.values())).offsets.max()))
        by_message = {"preferred_chunks": {"time": 1, "point": self.points}}
        variables = {}
        for name, each in self.variables.items():
            values = LazilyIndexedArray(GribValues(path, each.offsets, self.points))
            variables[name] = xr.Variable(("time", "point"), values, each.attrs, encoding=by_message)
        variables["time"] = xr.Variable("time", self.seconds, {"units": UTC_SECONDS})
        variables["latitude"], variables["longitude"] = xr.Variable("point", latitude), xr.Variable("point", longitude)
        return xr.Dataset(variables, attrs={"GRIB_centre": self.centre})


def require_eccodes() -> None:
    if importlib.util.find_spec("eccodes") is None:
        raise DataError("it is GRIB, which needs ecCodes", 'install that with: pip install "wavecf[grib]"')


def grib_grids(headers: Sequence[Mapping[str, Any]], remarks: Remarks) -> list[GribGrid]:
    """The grids of a file, from the keys of its messages."""
    messages = pd.DataFrame(headers)
    is_high = (messages["typeOfLevel"] == "heightAboveGround") & (messages["level"] > 10)
    messages = messages[~(is_high | messages["typeOfLevel"].str.startswith(_ALOFT))]
    if messages.empty:
        raise NotARecordError("it has no wave height, nor anything else of the sea's surface")
    if "number" in messages and messages["number"].nunique() > 1:
        remarks.warn(FIRST_MEMBER_READ, members=messages["number"].nunique())
        messages = messages[~(messages["number"] > messages["number"].min())]
    clock = messages["validityDate"].astype(str) + messages["validityTime"].astype(str).str.zfill(4)
    messages["seconds"] = pd.to_datetime(clock, format="%Y%m%d%H%M").dt.as_unit("s").astype("int64")
    is_statistic = messages["stepType"] != "instant"
    has_instants = messages["shortName"].isin(messages.loc[~is_statistic, "shortName"])
    messages = messages[~(is_statistic & has_instants)]
    return [_grid(on_grid, remarks) for _, on_grid in messages.groupby("md5GridSection", sort=False)]


def _grid(messages: pd.DataFrame, remarks: Remarks) -> GribGrid:
    seconds = np.unique(messages["seconds"].to_numpy())
    variables = {}
    for name, of_name in messages.groupby("shortName", sort=False):
        first = of_name.iloc[0]
        same = of_name[(of_name["level"] == first["level"]) & (of_name["stepType"] == first["stepType"])]
        runs = same.drop_duplicates(["seconds", "dataDate", "dataTime"])
        latest = runs.sort_values(["dataDate", "dataTime"], kind="stable").drop_duplicates("seconds", keep="last")
        if len(latest) < len(runs):
            remarks.note(SHORTEST_LEADS)
        offsets = np.full(len(seconds), -1)
        offsets[np.searchsorted(seconds, latest["seconds"])] = latest["offset"]
        attrs = {"long_name": first["name"], "units": first["units"], "GRIB_stepType": first["stepType"]}
        variables[str(name)] = GribVariable(attrs | {"standard_name": _STANDARD_NAMES.get(str(name), "")}, offsets)
    return GribGrid(messages["centre"].iloc[0], int(messages["numberOfPoints"].iloc[0]), seconds, variables)
