"""The columns that a derived series carries, which `screening.derived` reads back."""

import numpy as np

from wavecf.climate.climate import Climate
from wavecf.climate.sea.steps import record_step
from wavecf.models.arrays import Floats
from wavecf.records.quantities import (
    BIAS_CAVEAT,
    DERIVED,
    EXTENSION_ERROR,
    ICE_FRACTION,
    PERIOD_ERROR,
    PERIODS_CAVEAT,
    SEASONS_CAVEAT,
    STEP_CAVEAT,
    WEAK_CAVEAT,
    ZONE_CAVEAT,
    Quantity,
)
from wavecf.records.record import Series
from wavecf.remarks.figures import (
    EXTENSION_POWER_BIAS,
    NO_PERIOD_CORRECTED,
    OVERLAP_LACKS_MONTHS,
    SHORT_OVERLAP,
    WEAK_CORRELATION,
    WEAK_PERIOD_CORRELATION,
    ZONE_LIKELY_WRONG,
)
from wavecf.remarks.remark import RemarkKind, Remarks

_CAVEATS: dict[RemarkKind, Quantity] = {
    WEAK_CORRELATION: WEAK_CAVEAT,
    OVERLAP_LACKS_MONTHS: SEASONS_CAVEAT,
    SHORT_OVERLAP: SEASONS_CAVEAT,
    ZONE_LIKELY_WRONG: ZONE_CAVEAT,
    EXTENSION_POWER_BIAS: BIAS_CAVEAT,
    NO_PERIOD_CORRECTED: PERIODS_CAVEAT,
    WEAK_PERIOD_CORRELATION: PERIODS_CAVEAT,
}
"""The warnings that travel with the series, each as a column."""


def derived_marks(
    long_climate: Climate, steps: Series, power_error: float, period_error: float, remarks: Remarks
) -> dict[str, Floats]:
    """The columns by which the series carries its errors, its ice, and the warnings so far."""
    marks = {DERIVED: 1.0, EXTENSION_ERROR: power_error, PERIOD_ERROR: period_error}
    marks |= {_CAVEATS[warning.kind]: 1.0 for warning in remarks.warnings if warning.kind in _CAVEATS}
    if record_step(long_climate, Remarks()):
        marks[STEP_CAVEAT] = 1.0
    columns = {mark.column: np.full(len(steps), value) for mark, value in marks.items() if value}
    if steps.iced.any():
        columns[ICE_FRACTION.column] = np.where(steps.iced, 1.0, 0.0)
    return columns
