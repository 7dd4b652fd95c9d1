"""What a run's settings name besides its SOURCE arguments: a power matrix, and a reference record."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wavecf.batch.messages import Messages
from wavecf.batch.sources import Plan
from wavecf.errors import DataError, Remarks
from wavecf.readers.matrix import load_matrix
from wavecf.readers.spelling import listed
from wavecf.records.record import Record
from wavecf.settings.extension import Reference
from wavecf.settings.operation import Device
from wavecf.settings.options import Settings
from wavecf.settings.reading import ReadSettings


@dataclass(frozen=True)
class Inputs:
    """Read once, for all the stations."""

    values: dict[str, Any]
    """By the keyword that an analysis takes them under."""
    paths: list[Path]
    reading: ReadSettings
    """What is left of the reading options for SOURCE."""


def load_inputs(settings: Settings, reading: ReadSettings, messages: Messages) -> Inputs:
    """Also warns of the options that have no effect."""
    remarks, values, paths = settings.warnings(), dict[str, Any](matrix=None, reference=None), []
    if isinstance(settings, Device):
        values["matrix"] = load_matrix(settings, remarks)
        paths += [Path(settings.matrix)] if isinstance(settings.matrix, str) else []
    messages.add(remarks)
    if isinstance(settings, Reference) and settings.reference:
        # The measurement's zone or column names, applied to the reference, would be wrong without a sign.
        plan = Plan(reading.only({"store", "max_size", "strict", "at"}), own := Messages(), all_options=False)
        values["reference"] = _one_record(plan.add_data(list(settings.reference)), own)
        messages.add(own.remarks, "the reference")
        paths += plan.paths
        reading = reading.only(reading.given - {"at"}) if plan.grids else reading
    return Inputs(values, paths, reading)


def _one_record(plan: Plan, messages: Messages) -> Record:
    try:
        if messages.failures:
            raise DataError(str(messages.failures[0][1]))
        if len(plan.stations) > 1:
            names = listed([station.station for station in plan.stations])
            raise DataError(f"it must be one site, but holds {len(plan.stations)}: {names}")
        record = plan.stations[0].load(remarks := Remarks()) if plan.stations else None
        if record is None:
            raise DataError("no record was found in it")
    except DataError as error:
        raise DataError(f"the reference: {error}") from error
    messages.add(remarks)
    return record
