"""`export`: the clean series."""

from dataclasses import replace

import numpy as np

from wavecf.analyses.tables import Tables
from wavecf.climate.climate import Climate
from wavecf.climate.screening.coverage import tell_of_exclusions
from wavecf.climate.screening.flags import checked_variables
from wavecf.climate.screening.screened import described_flags
from wavecf.models.arrays import Mask
from wavecf.records.fact_columns import fact_columns
from wavecf.records.quantities import HS, ICE_FRACTION, PRESUMED_ICE
from wavecf.records.record import Record
from wavecf.remarks.record import FLAGGED_LEFT_OUT
from wavecf.remarks.remark import Remarks
from wavecf.settings.selection import ExportSettings


def export(climate: Climate, settings: ExportSettings, remarks: Remarks) -> Tables:
    record = climate.record
    tell_of_exclusions(record, settings, remarks)
    if settings.missing or settings.ice_months:
        record = _with_ice_settled(record, climate.iced(HS, remarks))
    if settings.qc == "strict":
        values = record.values.copy()
        for quantity in checked_variables(record):
            flags = climate.flags(quantity, remarks)
            if flags.any.any():
                values.loc[values.index[flags.series.rows[flags.any]], quantity.column] = np.nan
                remarks.note(FLAGGED_LEFT_OUT, **described_flags(flags, flags.any, quantity))
        record = replace(record, values=values)
    return Tables({"series": record.to_frame().assign(**fact_columns(record))})


def _with_ice_settled(record: Record, iced: Mask) -> Record:
    """The record with `--missing` or `--ice-months` written into it, so that whatever reads it agrees."""
    values = record.values.drop(columns=[ICE_FRACTION.column, PRESUMED_ICE.column], errors="ignore")
    return replace(
        record, values=values.assign(**{ICE_FRACTION.column: np.where(iced, 1.0, 0.0)}) if iced.any() else values
    )
