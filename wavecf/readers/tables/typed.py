"""Formats whose columns have types already: parquet, wavecf's own JSON export, and pandas objects."""

import json
from typing import IO

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from wavecf.constants import MIB
from wavecf.errors import DataError, NotARecordError
from wavecf.readers.columns.choices import Choices
from wavecf.readers.columns.long_layout import long_layout
from wavecf.readers.columns.names import holds_data
from wavecf.readers.hints.unknown_columns import first_cells, unknown_columns
from wavecf.readers.sheets.sheet import Sheet
from wavecf.readers.times.parts import time_columns
from wavecf.readers.unpacking.decoding import too_large
from wavecf.records.quantities import SIMULATED_COLUMN
from wavecf.store.format import METADATA_KEY, parse_metadata
from wavecf.store.provenance import sources_in


def parquet_sheet(file: IO[bytes], max_mib: float, choices: Choices) -> Sheet:
    try:
        parquet = pq.ParquetFile(file, page_checksum_verification=True)
        about = parquet.metadata
        packed = sum(about.row_group(index).total_byte_size for index in range(about.num_row_groups))
        if max(packed, about.num_rows * about.num_columns * 8) > max_mib * MIB:
            raise too_large(max_mib)
        store_metadata = (parquet.schema_arrow.metadata or {}).get(METADATA_KEY)
        sources = sources_in(parse_metadata(store_metadata)) if store_metadata else ()
        table = parquet.read()
        table.validate(full=True)
        if any(source.simulated for source in sources):
            table = table.append_column(SIMULATED_COLUMN, pa.repeat(1, table.num_rows))
        return _sheet(table, choices)
    except (pa.ArrowException, OSError, UnicodeError, KeyError) as error:
        raise DataError(f"the parquet file is damaged ({str(error).splitlines()[0]})") from None


def json_sheet(content: bytes, choices: Choices) -> Sheet:
    try:
        document = json.loads(content)
    except (ValueError, RecursionError) as error:
        kind = DataError if b'"series": [' in content else NotARecordError
        raise kind(f"it starts like JSON but is broken or cut short ({error})") from None
    try:
        return _sheet(pa.Table.from_struct_array(pa.array(document["series"])), choices)
    except (pa.ArrowException, LookupError, TypeError, ValueError, OverflowError):
        raise NotARecordError("it is JSON, but not the output of `wavecf export`") from None


def pandas_sheet(data: pd.DataFrame | pd.Series, choices: Choices) -> Sheet:
    frame = data.to_frame(name=data.name or "hs_m") if isinstance(data, pd.Series) else data
    names = [str(name) for name in frame.columns]
    columns = [frame.iloc[:, index] for index in range(len(names))]
    if isinstance(frame.index, pd.DatetimeIndex):
        names.insert(0, "time")
        columns.insert(0, frame.index.to_series())
    arrays = [pa.array(column.astype("str") if column.dtype == object else column) for column in columns]
    return _sheet(pa.table(arrays, names=names), choices)


def _sheet(table: pa.Table, choices: Choices) -> Sheet:
    """Nested columns and pandas's unnamed indexes are left out, but for an index of times."""
    names, columns = [], []
    for entry, chunks in zip(table.schema, table.columns, strict=True):
        is_time_index = entry.name == "__index_level_0__" and pa.types.is_timestamp(entry.type)
        if pa.types.is_nested(entry.type) or (entry.name.startswith("__") and not is_time_index):
            continue
        column = chunks.combine_chunks()
        names.append("time" if is_time_index else entry.name)
        columns.append(column.dictionary_decode() if pa.types.is_dictionary(column.type) else column)
    provider = choices.provider_of(names)
    has_values = holds_data(names, provider, choices) or long_layout(names) is not None
    if not time_columns(names, choices, provider) or not has_values:
        raise unknown_columns(names, list(map(first_cells, columns)), choices)
    lines = np.arange(1, table.num_rows + 1)
    return Sheet(names=names, units=[""] * len(names), columns=columns, lines=lines, provider=provider)
