"""Tries each file named on standard input, and answers with a line: empty, or what is wrong.

It runs as a script in a process of its own, because the C libraries can crash on a damaged file.
"""

import json
import sys


def walk(path: str) -> None:
    """Touches all that describes the file's data, and checks that none of a netCDF-3 file is cut off."""
    with open(path, "rb") as file:  # noqa: PTH123 (it starts sooner without pathlib)
        mark = file.read(4)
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


if __name__ == "__main__":
    for line in sys.stdin:
        try:
            walk(json.loads(line))
            print(flush=True)
        except Exception as error:  # noqa: BLE001 (whatever it is, it is the answer)
            print(json.dumps(str(error) or type(error).__name__), flush=True)
