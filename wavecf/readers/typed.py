"""Formats whose columns have types already: parquet, wavecf's own JSON export, and pandas objects."""

import json
from collections.abc import Sequence
from typing import IO

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from wavecf.errors import DataError, NotARecordError
from wavecf.readers import names
from wavecf.readers.sheet import Sheet
from wavecf.readers.spelling import listed
from wavecf.readers.unpack import MIB, too_large
from wavecf.store.format import METADATA_KEY, parse_metadata

PARQUET_MARK = b"PAR1"


def parquet_sheet(file: IO[bytes], max_mib: float, choices: Sequence[str]) -> Sheet:
    try:
        parquet = pq.ParquetFile(file, page_checksum_verification=True)
        about = parquet.metadata
        packed = sum(about.row_group(index).total_byte_size for index in range(about.num_row_groups))
        if max(packed, about.num_rows * about.num_columns * 8) > max_mib * MIB:
            raise too_large(max_mib)
        if own := (parquet.schema_arrow.metadata or {}).get(METADATA_KEY):
            parse_metadata(own)
        table = parquet.read()
        table.validate(full=True)
        return _sheet(table, choices)
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise DataError(f"the parquet file is damaged ({str(error).splitlines()[0]})") from None


def json_sheet(content: bytes, choices: Sequence[str]) -> Sheet:
    try:
        document = json.loads(content)
    except (ValueError, RecursionError) as error:
        kind = DataError if b'"series": [' in content else NotARecordError
        raise kind(f"it starts like JSON but is broken or cut short ({error})") from None
    try:
        return _sheet(pa.Table.from_struct_array(pa.array(document["series"])), choices)
    except (pa.ArrowException, LookupError, TypeError, ValueError, OverflowError):
        raise NotARecordError("it is JSON, but not the output of `wavecf export`") from None


def pandas_sheet(data: pd.DataFrame | pd.Series, choices: Sequence[str]) -> Sheet:
    frame = data.to_frame(name=data.name or "hs_m") if isinstance(data, pd.Series) else data
    labels = [str(name) for name in frame.columns]
    columns = [frame.iloc[:, index] for index in range(len(labels))]
    if isinstance(frame.index, pd.DatetimeIndex):
        labels, columns = ["time", *labels], [frame.index.to_series(), *columns]
    arrays = [pa.array(column.astype("str") if column.dtype == object else column) for column in columns]
    return _sheet(pa.table(arrays, names=labels), choices)


def _sheet(table: pa.Table, choices: Sequence[str]) -> Sheet:
    flat = [i for i, f in enumerate(table.schema) if not pa.types.is_nested(f.type) and not f.name.startswith("__")]
    labels = [
        "time" if f.name == "__index_level_0__" and pa.types.is_timestamp(f.type) else f.name for f in table.schema
    ]
    flat = sorted({*flat, *(index for index, label in enumerate(labels) if label == "time")})
    labels = [labels[index] for index in flat]
    if not names.time_columns(labels, choices) or not names.holds_data(labels, choices):
        raise NotARecordError(
            f"no time, or no wave height, wind or current, among {listed(labels)}; see --column ROLE=NAME"
        )
    columns = [table.column(index).combine_chunks() for index in flat]
    columns = [column.dictionary_decode() if pa.types.is_dictionary(column.type) else column for column in columns]
    return Sheet(labels, [""] * len(labels), columns, np.arange(1, table.num_rows + 1))
