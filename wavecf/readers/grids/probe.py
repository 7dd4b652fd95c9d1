"""Tries each file named on standard input, and answers with a line of JSON: what is wrong, or what it found.

It runs as a script in a process of its own, because the C libraries can crash on a damaged file.
"""

import json
import sys
from pathlib import Path
from typing import Any

_GRIB_KEYS = (
    *("offset", "totalLength", "md5GridSection", "numberOfPoints", "centre", "shortName", "name", "units"),
    *("typeOfLevel", "level", "stepType", "dataDate", "dataTime", "validityDate", "validityTime", "number"),
)
_MOST_BETWEEN_MESSAGES = 256
"""The bytes of a bulletin's heading may stand between two messages of GRIB, and so may any number of zeros."""


def grib_headers(path: Path) -> list[dict[str, Any]]:
    """The keys of each message. ecCodes skips what it cannot make out, so the gaps between them are checked."""
    import eccodes

    headers = []
    with path.open("rb") as file:
        for message in iter(lambda: eccodes.codes_grib_new_from_file(file), None):
            defined = [key for key in _GRIB_KEYS if eccodes.codes_is_defined(message, key)]
            headers.append({key: eccodes.codes_get(message, key) for key in defined})
            eccodes.codes_release(message)
    starts = [int(header["offset"]) for header in headers]
    ends = [int(header["offset"] + header["totalLength"]) for header in headers]
    with path.open("rb") as file:
        for end, start in zip([0, *ends], [*starts, path.stat().st_size], strict=True):
            file.seek(end)
            gap = file.read(min(start - end, 1 << 20)).strip(b"\0")
            if len(gap) > _MOST_BETWEEN_MESSAGES or b"7777" in gap or b"GRIB" in gap:
                raise ValueError(f"the message at byte {end:,} cannot be read")
    return headers


def walk(path: Path, mark: bytes) -> None:
    """Touches all that describes the file's data, and checks that none of a netCDF-3 file is cut off."""
    if mark.startswith(b"CDF"):
        import netCDF4

        netCDF4.Dataset(path).close()
        if mark != b"CDF\x05":
            from scipy.io import netcdf_file

            netcdf_file(path).close()
        return
    import h5py

    with h5py.File(path) as hdf:
        for item in (hdf, *hdf.values()):
            dict(item.attrs)
            if isinstance(item, h5py.Dataset) and item.size:
                item[(0,) * item.ndim]
                item.id.get_storage_size()


def answer(path: Path) -> dict[str, object]:
    try:
        with path.open("rb") as file:
            mark = file.read(4)
        if mark == b"GRIB":
            return {"headers": grib_headers(path)}
        walk(path, mark)
    except Exception as error:  # noqa: BLE001 (whatever it is, it is the answer)
        return {"fault": str(error) or type(error).__name__}
    return {}


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(Path(json.loads(line)))), flush=True)
