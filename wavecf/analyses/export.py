"""`export`: the clean series."""

from dataclasses import replace

import numpy as np

from wavecf.analyses.tables import Tables
from wavecf.climate.climate import Climate
from wavecf.climate.screening import sensors
from wavecf.errors import Remarks, count
from wavecf.settings.selection import ExportSettings


def export(climate: Climate, settings: ExportSettings, remarks: Remarks) -> Tables:
    record = climate.record
    if settings.qc == "strict":
        values = record.values.copy()
        for quantity in sensors(record):
            flags = climate.flags(remarks, quantity)
            if len(flagged := flags.series.rows[flags.any]):
                values.loc[values.index[flagged], quantity.column] = np.nan
                remarks.note(f"strict screening left out {count(len(flagged), 'flagged value')} of {quantity.column}")
        record = replace(record, values=values)
    return Tables({"series": record.to_frame()})
