"""Decodes the values of GRIB messages. Importing this loads ecCodes and xarray."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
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

    def __init__(self, path: Path, offsets: Ints, points: int) -> None:
        self.shape = (len(offsets), points)
        self.dtype = np.dtype(np.float32)
        self._path = path
        self._offsets = offsets

    def __getitem__(self, key: indexing.ExplicitIndexer) -> Any:
        return indexing.explicit_indexing_adapter(key, self.shape, indexing.IndexingSupport.BASIC, self._read)

    def _read(self, key: tuple[int | slice, int | slice]) -> np.ndarray:
        offsets = self._offsets[key[0]]
        fields = [self._field(int(offset))[key[1]].astype(self.dtype) for offset in np.ravel(offsets)]
        return np.array(fields) if np.ndim(offsets) else np.asarray(fields[0])

    def _field(self, offset: int) -> Floats:
        if offset < 0:
            return np.full(self.shape[1], np.nan)
        with _message(self._path, offset) as message:
            eccodes.codes_set(message, "missingValue", _MISSING)
            values = eccodes.codes_get_values(message)
        return np.where(values == _MISSING, np.nan, values)


def positions(path: Path, offset: int) -> tuple[Floats, Floats]:
    """The latitudes and longitudes of a message's points."""
    with _message(path, offset) as message:
        return eccodes.codes_get_array(message, "latitudes"), eccodes.codes_get_array(message, "longitudes")


@contextmanager
def _message(path: Path, offset: int) -> Iterator[int]:
    with _DECODING, path.open("rb", buffering=0) as file:
        file.seek(offset)
        try:
            message = eccodes.codes_grib_new_from_file(file)
            try:
                yield message
            finally:
                eccodes.codes_release(message)
        except eccodes.CodesInternalError as error:
            raise ValueError(f"the message at byte {offset:,}: {error}") from error
