"""A directional spectrum's α1, α2, r1 and r2, as a record holds them.

Each has one column of text, whose cell lists the values of that row's bands, from the lowest frequency up. With a
column for each band, NDBC's five files would take gigabytes to merge.
"""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError
from wavecf.models.arrays import Floats

DIRECTIONAL = "it is a directional spectrum, which holds angles and ratios and no energy"


def packed(values: Floats) -> pd.Series:
    """The column for values of shape (rows, bands). A row with none is missing."""
    cells = pa.FixedSizeListArray.from_arrays(pa.array(values.ravel()).cast(pa.string()), values.shape[1])
    lists = pc.binary_join(cells.cast(pa.list_(pa.string())), " ")
    return pd.Series(pc.if_else(np.isnan(values).all(axis=1), None, lists).to_pandas(), dtype="str")


def unpacked(column: pd.Series, bands: int) -> Floats:
    """Shape (rows, bands); NaN in the rows that are missing, or have another number of bands."""
    lists = pc.split_pattern(pa.array(column.astype("str"), pa.large_string()), " ")
    fits = pc.equal(pc.list_value_length(lists), bands).fill_null(False)
    values = np.full((len(column), bands), np.nan)
    try:
        numbers = pc.list_flatten(lists.filter(fits)).cast(pa.float64())
    except pa.ArrowInvalid:
        raise DataError(f"{column.name} holds something other than numbers") from None
    values[fits.to_numpy(zero_copy_only=False)] = numbers.to_numpy().reshape(-1, bands)
    return values
