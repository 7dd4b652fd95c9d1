"""`export`: the clean series."""

from dataclasses import replace

import numpy as np

from wavecf.analyses.tables import Tables
from wavecf.climate.climate import Climate
from wavecf.climate.screening.coverage import tell_of_exclusions
from wavecf.climate.screening.flags import checked_variables
from wavecf.climate.screening.ice import with_ice_settled
from wavecf.climate.screening.screened import described_flags
from wavecf.records.fact_columns import fact_columns
from wavecf.remarks.record import FLAGGED_LEFT_OUT
from wavecf.remarks.remark import Remarks
from wavecf.settings.selection import ExportSettings


def export(climate: Climate, settings: ExportSettings, remarks: Remarks) -> Tables:
    tell_of_exclusions(climate.record, settings, remarks)
    record = with_ice_settled(climate.record, settings, climate.selected, remarks)
    if settings.qc == "strict":
        values = record.values.copy()
        for quantity in checked_variables(record):
            flags = climate.flags(quantity, remarks).within(climate.selected)
            if flags.any.any():
                values.loc[values.index[flags.series.rows[flags.any]], quantity.column] = np.nan
                remarks.note(FLAGGED_LEFT_OUT, **described_flags(flags, flags.any))
        record = replace(record, values=values)
    record = record.rows(climate.selected.holds(record.seconds))
    return Tables({"series": record.to_frame().assign(**fact_columns(record))})
