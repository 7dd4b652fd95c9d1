"""The first four bytes by which each binary format is known."""

PARQUET_MARK = b"PAR1"
ZIP_MARK = b"PK\x03\x04"
OLD_WORKBOOK_MARK = b"\xd0\xcf\x11\xe0"
GRIB_MARK = b"GRIB"
ARCHIVE_MARKS = (ZIP_MARK, OLD_WORKBOOK_MARK)
DATASET_MARKS = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF", GRIB_MARK)
