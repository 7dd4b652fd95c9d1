"""What a run's settings name besides its sources: a power matrix and a reference record."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wavecf.errors import DataError
from wavecf.models.device import PowerMatrix
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.plan import Plan
from wavecf.pipeline.sources import plan_sources
from wavecf.records.column_sets import ColumnSet
from wavecf.records.record import Record
from wavecf.settings.extension import Reference
from wavecf.settings.operation import Device
from wavecf.settings.reading import ReadSettings
from wavecf.settings.selection import AnalysisSettings
from wavecf.wording import listed


@dataclass(frozen=True)
class Inputs:
    """These are read once, for all the stations."""

    matrix: PowerMatrix | None
    reference: Record | None
    paths: list[Path]
    reading: ReadSettings
    """The reading options that are left for the sources, after the reference has taken its own."""
    on_section: Callable[[Any], None] | None = None
    """For a report: is given each section as soon as its tables are ready."""

    @property
    def by_keyword(self) -> dict[str, object]:
        """As an analysis takes them."""
        return {"matrix": self.matrix, "reference": self.reference, "on_section": self.on_section}


def load_inputs(settings: AnalysisSettings, messages: Messages) -> Inputs:
    matrix, reference = None, None
    paths: list[Path] = []
    reading = ReadSettings.sharing(settings, ReadSettings)
    if isinstance(settings, Device) and settings.matrix is not None:
        from wavecf.readers.matrices.power_matrix import load_matrix

        with messages.gathering() as remarks:
            matrix = load_matrix(settings, remarks)
        if isinstance(settings.matrix, str):
            paths.append(Path(settings.matrix))
    if isinstance(settings, Reference) and settings.reference:
        # The measurement's zone or column names, applied to the reference, would be wrong without a sign.
        reference_reading = reading.only({"store", "max_size", "strict", "at"})
        of_reference = Messages()
        plan = plan_sources(list(settings.reference), reference_reading, of_reference, shares_options=True)
        try:
            reference = _one_record(plan, of_reference)
        except DataError as error:
            raise DataError(error.message.within("the reference")) from error
        messages.add(remark.within("the reference") for remark in of_reference.remarks)
        paths += plan.paths
        if plan.grids:
            reading = reading.only(reading.given - {"at"})
    return Inputs(matrix, reference, paths, reading)


def _one_record(plan: Plan, messages: Messages) -> Record:
    if messages.failures:
        raise DataError(messages.failures[0].error.message)
    if len(plan.stations) > 1:
        names = listed([station.station for station in plan.stations])
        raise DataError(f"it must be one site, but holds {len(plan.stations)}: {names}")
    with messages.gathering() as remarks:
        record = plan.stations[0].load(remarks, ColumnSet.ANALYSED) if plan.stations else None
    if record is None:
        raise DataError("no record was found in it")
    return record
