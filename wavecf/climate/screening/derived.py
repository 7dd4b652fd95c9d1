"""What a series that `extend` made carries with it: its error and its caveats."""

import numpy as np

from wavecf.models.extension import LEAST_ERROR
from wavecf.records.quantities import CAVEATS, DERIVED, EXTENSION_ERROR, Quantity
from wavecf.records.record import Record
from wavecf.remarks.record import DERIVED_RECORD, EXTENSION_CAVEATS, EXTENSION_ERROR_UNKNOWN
from wavecf.remarks.remark import Remarks


def carried(record: Record, quantity: Quantity) -> float:
    """The value of a column that is the same in every derived row; 0 if the record lacks it."""
    return float(np.nanmax(record.column(quantity.column))) if record.has(quantity.column) else 0.0


def error_of_extension(record: Record) -> float:
    """0 for a measured record. A series from a release that wrote no error has the least that any has."""
    return max(carried(record, EXTENSION_ERROR), LEAST_ERROR) if record.has(DERIVED.column) else 0.0


def warn_if_derived(record: Record, remarks: Remarks) -> None:
    if not record.has(DERIVED.column):
        return
    remarks.warn(DERIVED_RECORD)
    if not record.has(EXTENSION_ERROR.column):
        remarks.warn(EXTENSION_ERROR_UNKNOWN, error=LEAST_ERROR)
    caveats = [caveat.words for caveat in CAVEATS if record.has(caveat.column)]
    if caveats:
        remarks.warn(EXTENSION_CAVEATS, caveats="; ".join(caveats))
