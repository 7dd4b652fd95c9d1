"""Tries each file named on standard input, and answers with a line of JSON: what is wrong, or what it found.

It runs as a script in a process of its own, because the C libraries can crash on a damaged file.
"""

import json
import sys
from pathlib import Path
from typing import Any

_GRIB_KEYS = (
    *("offset", "md5GridSection", "numberOfPoints", "centre", "shortName", "name", "units"),
    *("typeOfLevel", "level", "stepType", "dataDate", "dataTime", "validityDate", "validityTime", "number"),
    *("productDefinitionTemplateNumber", "derivedForecast", "typeOfGeneratingProcess", "marsType", "edition"),
)
_MOST_BETWEEN_MESSAGES = 256
"""The bytes of a bulletin's heading may stand between two messages of GRIB, and so may any number of zeros."""
_FIRST_LOCAL_CODE = 128
_ECMWF = 98
_WMO_TABLE = 3


def grib_headers(path: Path) -> list[dict[str, Any]]:
    """The keys of each field. Those of one message have the same `offset`."""
    import eccodes

    eccodes.codes_grib_multi_support_on()
    headers = []
    with path.open("rb") as file:
        try:
            for field in iter(lambda: eccodes.codes_grib_new_from_file(file), None):
                if _has_wmos_code(field):
                    eccodes.codes_set(field, "table2Version", _WMO_TABLE)
                defined = [key for key in _GRIB_KEYS if eccodes.codes_is_defined(field, key)]
                headers.append({key: eccodes.codes_get(field, key) for key in defined} | {"end": file.tell()})
                eccodes.codes_release(field)
        finally:
            eccodes.codes_grib_multi_support_reset_file(file)
    _refuse_gaps(path, sorted({(int(header["offset"]), header["end"]) for header in headers}))
    return headers


def _has_wmos_code(field: int) -> bool:
    """Whether it is GRIB 1 with a low code in a table that ecCodes lacks. ecCodes then falls back on ECMWF's tables."""
    import eccodes

    def number(key: str) -> int:
        return int(eccodes.codes_get_long(field, key))

    if number("edition") != 1 or _ECMWF in (number("centre"), number("subCentre")):
        return False
    if not number("indicatorOfParameter") < _FIRST_LOCAL_CODE <= number("table2Version"):
        return False
    at_ecmwf = eccodes.codes_clone(field)
    eccodes.codes_set(at_ecmwf, "centre", _ECMWF)
    name_at_ecmwf = eccodes.codes_get(at_ecmwf, "shortName")
    eccodes.codes_release(at_ecmwf)
    return eccodes.codes_get(field, "shortName") in (name_at_ecmwf, "unknown", "~")


def _refuse_gaps(path: Path, messages: list[tuple[int, int]]) -> None:
    """ecCodes skips what it cannot make out. `messages` holds where each starts and ends."""
    starts, ends = [start for start, _ in messages], [end for _, end in messages]
    with path.open("rb") as file:
        for end, start in zip([0, *ends], [*starts, path.stat().st_size], strict=True):
            file.seek(end)
            gap = file.read(min(start - end, 1 << 20)).strip(b"\0")
            if len(gap) > _MOST_BETWEEN_MESSAGES or b"7777" in gap or b"GRIB" in gap:
                raise ValueError(f"the message at byte {end:,} cannot be read")


def walk(path: Path) -> list[str]:
    """Touches all that describes the file's data, and checks that none of a netCDF-3 file is cut off.

    Returns the groups that hold variables.
    """
    with path.open("rb") as file:
        mark = file.read(4)
    if mark.startswith(b"CDF"):
        import netCDF4

        netCDF4.Dataset(path).close()
        if mark != b"CDF\x05":
            from scipy.io import netcdf_file

            netcdf_file(path).close()
        return []
    import h5py

    with h5py.File(path) as hdf:
        items = [hdf, *hdf.values()]
        hdf.visititems(lambda name, item: items.append(item) if "/" in name else None)
        for item in items:
            dict(item.attrs)
            if isinstance(item, h5py.Dataset) and item.size:
                item[(0,) * item.ndim]
                item.id.get_storage_size()
        return sorted({item.parent.name for item in items if isinstance(item, h5py.Dataset)} - {"/"})


def answer(path: Path, *, as_grib: bool) -> dict[str, object]:
    try:
        if as_grib:
            return {"headers": grib_headers(path)}
        return {"groups": walk(path)}
    except Exception as error:  # noqa: BLE001 (whatever it is, it is the answer)
        return {"fault": str(error) or type(error).__name__}


if __name__ == "__main__":
    for line in sys.stdin:
        name, as_grib = json.loads(line)
        print(json.dumps(answer(Path(name), as_grib=as_grib)), flush=True)
