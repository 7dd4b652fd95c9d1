"""The first bytes by which each binary format is known."""

import re

PARQUET_MARK = b"PAR1"
ZIP_MARK = b"PK\x03\x04"
OLD_WORKBOOK_MARK = b"\xd0\xcf\x11\xe0"
ARCHIVE_MARKS = (ZIP_MARK, OLD_WORKBOOK_MARK)
MARK_BYTES = 256
"""So many bytes of a file tell its format."""
_NETCDF_MARKS = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")
_GRIB = re.compile(rb"GRIB|[\x00-\x7f]*?GRIB...[\x01\x02]", re.DOTALL)
"""After a bulletin's heading, the number of the edition tells a message from the word."""


def is_grib(start: bytes) -> bool:
    return not start.startswith((*ARCHIVE_MARKS, *_NETCDF_MARKS)) and bool(_GRIB.match(start[:MARK_BYTES]))


def is_dataset(start: bytes) -> bool:
    """Whether it is netCDF, HDF5 or GRIB."""
    return start.startswith(_NETCDF_MARKS) or is_grib(start)
