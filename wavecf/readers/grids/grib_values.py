"""Decodes the values of GRIB messages. Importing this loads ecCodes and xarray."""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import eccodes
import numpy as np
from xarray.backends import BackendArray
from xarray.core import indexing

from wavecf.models.arrays import Floats, Ints

_MISSING = 1e30
_DECODING = threading.Lock()
"""Not every build of ecCodes is safe in threads."""


class GribValues(BackendArray):
    """One variable, by time and point."""

    def __init__(self, path: Path, addresses: Ints, points: int) -> None:
        self.shape = (len(addresses), points)
        self.dtype = np.dtype(np.float32)
        self._path = path
        self._addresses = addresses

    def __getitem__(self, key: indexing.ExplicitIndexer) -> Any:
        return indexing.explicit_indexing_adapter(key, self.shape, indexing.IndexingSupport.BASIC, self._read)

    def _read(self, key: tuple[int | slice, int | slice]) -> np.ndarray:
        addresses = self._addresses[key[0]]
        fields = [self._values(address)[key[1]].astype(self.dtype) for address in addresses.reshape(-1, 2)]
        return np.array(fields) if addresses.ndim == 2 else np.asarray(fields[0])

    def _values(self, address: Ints) -> Floats:
        if address[0] < 0:
            return np.full(self.shape[1], np.nan)
        with _field(self._path, address) as field:
            eccodes.codes_set(field, "missingValue", _MISSING)
            values = _in_order_of_positions(field)
        return np.where(values == _MISSING, np.nan, values)


def positions(path: Path, address: Ints) -> tuple[Floats, Floats]:
    """The latitudes and longitudes of a field's points."""
    with _field(path, address) as field:
        if _is_by_latitude(field) and _alternates(field):
            eccodes.codes_set(field, "alternativeRowScanning", 0)
        return eccodes.codes_get_array(field, "latitudes"), eccodes.codes_get_array(field, "longitudes")


def _in_order_of_positions(field: int) -> Floats:
    """On a projection, ecCodes gives the positions in an order of its own, and pairs the values with them.

    On a grid by latitude it keeps the file's order, but does not heed rows that alternate in direction.
    """
    if not _is_by_latitude(field):
        return np.asarray(eccodes.codes_get_array(field, "latLonValues")[2::3])
    values = np.asarray(eccodes.codes_get_values(field))
    if _alternates(field):
        is_by_column = eccodes.codes_get(field, "jPointsAreConsecutive")
        rows = values.reshape(-1, eccodes.codes_get(field, "Nj" if is_by_column else "Ni"))
        rows[1::2] = rows[1::2, ::-1].copy()
    return values


def _is_by_latitude(field: int) -> bool:
    return str(eccodes.codes_get(field, "gridType")).endswith(("_ll", "_gg"))


def _alternates(field: int) -> bool:
    key = "alternativeRowScanning"
    return bool(eccodes.codes_is_defined(field, key) and eccodes.codes_get(field, key))


@contextmanager
def _field(path: Path, address: Ints) -> Iterator[int]:
    offset, place = map(int, address)
    with _DECODING, path.open("rb", buffering=0) as file, ExitStack() as stack:
        file.seek(offset)
        try:
            if place:  # the switch holds for the whole process, so it is on only while it is needed
                eccodes.codes_grib_multi_support_on()
                stack.callback(eccodes.codes_grib_multi_support_off)
                stack.callback(eccodes.codes_grib_multi_support_reset_file, file)
            for _ in range(place + 1):
                field = eccodes.codes_grib_new_from_file(file)
                stack.callback(eccodes.codes_release, field)
            yield field
        except eccodes.CodesInternalError as error:
            raise ValueError(f"the message at byte {offset:,}: {error}") from error
