"""GRIB 1 and 2, through ecCodes, as datasets with CF's names. No index file is written."""

from __future__ import annotations

import importlib.util
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from wavecf.errors import DataError, advice_to_install
from wavecf.models.arrays import Ints
from wavecf.readers.columns.standard_names import AT_THE_PEAK
from wavecf.readers.grids.grib_products import fields_of_the_sea
from wavecf.readers.grids.times import RUN_TIME, UTC_SECONDS
from wavecf.remarks.reading import SHORTEST_LEADS
from wavecf.remarks.remark import Remarks

if TYPE_CHECKING:
    import xarray as xr

_STANDARD_NAMES = {
    "swh": "sea_surface_wave_significant_height",
    **dict.fromkeys(("perpw", "mpps", "pp1d"), f"sea_surface_wave_period{AT_THE_PEAK}"),
    **dict.fromkeys(("dirpw", "pwd"), f"sea_surface_wave_from_direction{AT_THE_PEAK}"),
    "mwd": "sea_surface_wave_from_direction",
    **dict.fromkeys(("ci", "siconc", "icec"), "sea_ice_area_fraction"),
    **dict.fromkeys(("ws", "10si"), "wind_speed"),
    **dict.fromkeys(("u", "10u"), "eastward_wind"),
    **dict.fromkeys(("v", "10v"), "northward_wind"),
}
"""By ecCodes's short names. `mwp` is left to the provider, since only ECMWF's is known to be Te."""


@dataclass(frozen=True, eq=False)
class GribVariable:
    attrs: Mapping[str, str]
    addresses: Ints
    """For each time, where its message begins in the file and which of that one's fields it is; −1 for none."""


@dataclass(frozen=True, eq=False)
class GribGrid:
    """The fields of a file that share their points."""

    centre: str
    points: int
    seconds: Ints
    runs: Ints
    """When the forecast of each time was begun."""
    variables: Mapping[str, GribVariable]

    def dataset(self, path: Path) -> xr.Dataset:
        """The values are decoded only when they are asked for."""
        import xarray as xr
        from xarray.core.indexing import LazilyIndexedArray

        from wavecf.readers.grids.grib_values import GribValues, positions

        addresses = next(iter(self.variables.values())).addresses
        latitude, longitude = positions(path, addresses[np.argmax(addresses[:, 0])])
        by_message = {"preferred_chunks": {"time": 1, "point": self.points}}
        variables = {}
        for name, each in self.variables.items():
            values = LazilyIndexedArray(GribValues(path, each.addresses, self.points))
            variables[name] = xr.Variable(("time", "point"), values, each.attrs, encoding=by_message)
        variables["time"] = xr.Variable("time", self.seconds, {"units": UTC_SECONDS})
        variables["run"] = xr.Variable("time", self.runs, {"units": UTC_SECONDS, "standard_name": RUN_TIME})
        variables["latitude"], variables["longitude"] = xr.Variable("point", latitude), xr.Variable("point", longitude)
        return xr.Dataset(variables, attrs={"GRIB_centre": self.centre})


def require_eccodes() -> None:
    if importlib.util.find_spec("eccodes") is None:
        raise DataError("it is GRIB, which needs ecCodes", advice_to_install("grib"))


def grib_grids(headers: Sequence[Mapping[str, Any]], remarks: Remarks) -> list[GribGrid]:
    """The grids of a file, from the keys of its fields."""
    fields = pd.DataFrame(headers)
    fields["place"] = fields.groupby("offset").cumcount()
    fields = fields_of_the_sea(fields, remarks)
    fields["seconds"] = _seconds(fields["validityDate"], fields["validityTime"])
    fields["run"] = _seconds(fields["dataDate"], fields["dataTime"])
    return [_grid(on_grid, remarks) for _, on_grid in fields.groupby("md5GridSection", sort=False)]


def _seconds(dates: pd.Series, clocks: pd.Series) -> pd.Series:
    spelt = dates.astype(str) + clocks.astype(str).str.zfill(4)
    return pd.to_datetime(spelt, format="%Y%m%d%H%M").dt.as_unit("s").astype("int64")


def _grid(fields: pd.DataFrame, remarks: Remarks) -> GribGrid:
    latest_runs = fields.groupby("seconds")["run"].max()
    seconds = latest_runs.index.to_numpy()
    variables = {}
    for name, of_name in fields.groupby("shortName", sort=False):
        first = of_name.iloc[0]
        same = of_name[(of_name["level"] == first["level"]) & (of_name["stepType"] == first["stepType"])]
        runs = same.drop_duplicates(["seconds", "run"])
        latest = runs.sort_values("run", kind="stable").drop_duplicates("seconds", keep="last")
        if len(latest) < len(runs):
            remarks.note(SHORTEST_LEADS)
        addresses = np.full((len(seconds), 2), -1)
        addresses[np.searchsorted(seconds, latest["seconds"])] = latest[["offset", "place"]]
        attrs = {"long_name": first["name"], "units": first["units"], "GRIB_stepType": first["stepType"]}
        variables[str(name)] = GribVariable(attrs | {"standard_name": _STANDARD_NAMES.get(str(name), "")}, addresses)
    points = int(fields["numberOfPoints"].iloc[0])
    return GribGrid(fields["centre"].iloc[0], points, seconds, latest_runs.to_numpy(), variables)
