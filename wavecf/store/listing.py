"""Tables about the store: what it holds, and what an ingest did."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.records.column_sets import ColumnSet
from wavecf.records.file_rows import FileRows
from wavecf.records.quantities import HS
from wavecf.records.record import Record, utc
from wavecf.remarks.remark import Remarks
from wavecf.schema.common import STATION
from wavecf.schema.store import HOLDINGS
from wavecf.store.folder import Change, Store

_HOLDINGS = [column.name for column in (STATION, *HOLDINGS.columns)]


def holdings(store: Store, failed: Callable[[DataError], None]) -> pd.DataFrame:
    rows = []
    for path in store.files():
        try:
            record = store.read(path, Remarks(), ColumnSet.ANALYSED)
        except DataError as error:
            failed(error)
        else:
            rows.append({"station": record.station, **_extent(record), "files": len(record.sources), **record.place})
    return pd.DataFrame(rows, columns=_HOLDINGS).astype({"station": "str", "name": "str"})


def change_row(change: Change, files: Sequence[FileRows], skipped: int) -> dict[str, Any]:
    """Merged rows are those whose time the station had already, from the store or from the same files."""
    return {
        "station": change.record.station,
        "files": len(files),
        "files_unchanged": change.files_unchanged,
        "files_skipped": max(skipped, 0),
        "rows_added": change.rows_added,
        "rows_merged": sum(len(file.rows) for file in files) - change.rows_added,
        "rows_replaced": change.rows_replaced,
        "rows_skipped": sum(file.skipped for file in files),
        "conflicts": change.conflicts,
        **_extent(change.record),
    }


def _extent(record: Record) -> dict[str, Any]:
    start, end = utc(record.seconds[[0, -1]])
    waves = int(np.count_nonzero(~np.isnan(record.column(HS.column))))
    return {"start": start, "end": end, "rows": len(record.seconds), "wave_samples": waves}
