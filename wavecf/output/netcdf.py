"""A map as CF netCDF."""

import json
from collections.abc import Mapping
from typing import IO, Any

import numpy as np
import pandas as pd
import xarray as xr

from wavecf.output.layouts.resource_map import crosses_date_line, is_regular
from wavecf.schema.declaration import Column, interval_end

_WGS_84 = {
    "grid_mapping_name": "latitude_longitude",
    "semi_major_axis": 6378137.0,
    "inverse_flattening": 298.257223563,
    "longitude_of_prime_meridian": 0.0,
    "crs_wkt": (
        'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],'
        'UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]'
    ),
}
_AXES = {"latitude": ("degrees_north", "Y"), "longitude": ("degrees_east", "X")}


def write_netcdf(
    meta: Mapping[str, Any], table: pd.DataFrame, land: pd.DataFrame, columns: Mapping[str, Column], file: IO[bytes]
) -> None:
    """On latitude and longitude if the points fill a grid, with land missing; else along a dimension of points.

    Across the date line, the longitudes run on past 180°, so that the grid stays in one piece.
    """
    table = table.astype("float64")  # CF has no integers of 64 bits, and none that can be missing
    table["shutdown_m"] = table["shutdown_m"].fillna(np.inf)  # nor can a coordinate be missing
    places = pd.concat([table[["latitude", "longitude"]], land]).drop_duplicates()
    if crosses_date_line(places["longitude"]):
        table, places = (each.assign(longitude=(each["longitude"] % 360).round(9)) for each in (table, places))
    if is_regular(places) and not table.duplicated(["shutdown_m", "latitude", "longitude"]).any():
        dataset = xr.Dataset.from_dataframe(table.set_index(["shutdown_m", "latitude", "longitude"]))
        dataset = dataset.reindex({name: np.unique(places[name]) for name in places.columns})
    else:
        numbered = table.sort_values(["latitude", "longitude"], kind="stable").pipe(
            lambda rows: rows.assign(point=rows.groupby("shutdown_m").cumcount())
        )
        dataset = xr.Dataset.from_dataframe(numbered.set_index(["shutdown_m", "point"]))
        dataset = dataset.assign_coords({name: dataset[name].isel(shutdown_m=0, drop=True) for name in places.columns})
        dataset["point"] = ("point", np.arange(dataset.sizes["point"], dtype=np.int32), {"long_name": "Point"})
    if dataset.sizes["shutdown_m"] == 1:
        dataset = dataset.squeeze("shutdown_m")
    for name, variable in dataset.variables.items():
        variable.attrs |= _attributes(str(name), columns, is_axis=name in dataset.dims)
        if name in dataset.coords:
            variable.encoding["_FillValue"] = None
        else:
            variable.attrs["grid_mapping"] = "crs"
    dataset["crs"] = ((), np.int32(0), _WGS_84)
    dataset["crs"].encoding["coordinates"] = None
    dataset.attrs = {
        "Conventions": "CF-1.8",
        "title": "Wave energy at each sea point",
        "source": f"wavecf {meta['version']}",
        "history": "Made by `wavecf map`; its sources and settings are in the attribute wavecf_result",
        "wavecf_result": json.dumps(meta),
    }
    file.write(bytes(dataset.to_netcdf(engine="h5netcdf")))


def _attributes(name: str, columns: Mapping[str, Column], *, is_axis: bool) -> dict[str, str]:
    if name in _AXES:
        unit, axis = _AXES[name]
        return {"standard_name": name, "long_name": name, "units": unit} | ({"axis": axis} if is_axis else {})
    if name == "point":
        return {}
    figure, end = interval_end(name) or (name, None)
    column = columns[figure]
    long_name = f"{column.label}, {end} end of its interval" if end else column.label
    return {"long_name": long_name, "units": cf_unit(column.unit), "comment": column.meaning}


def cf_unit(unit: str) -> str:
    """A column's unit as UDUNITS spells it: `MWh/m²` is `MW h m-2`. A share is a fraction in the file."""
    if unit in ("", "%"):
        return "1"
    top, _, bottom = unit.replace("Wh", "W h").replace("years", "year").replace("°", "degree").partition("/")
    if not bottom:
        return top
    return f"{top} {bottom.removesuffix('²')}-2" if bottom.endswith("²") else f"{top} {bottom}-1"
