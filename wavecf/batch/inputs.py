"""What a run's settings name besides its sources: a power matrix, a reference record, or a scatter table."""

import io
import sys
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path

from wavecf.analyses.calc_scatter import scatter_figures
from wavecf.analyses.tables import Tables
from wavecf.batch.messages import Messages
from wavecf.batch.plan import STDIN, Plan
from wavecf.batch.sources import plan_sources
from wavecf.errors import DataError
from wavecf.models.device import PowerMatrix
from wavecf.readers.columns.spelling import listed
from wavecf.readers.files import naming
from wavecf.readers.matrices.bins import LARGEST_MIB
from wavecf.readers.matrices.power_matrix import load_matrix
from wavecf.readers.matrices.scatter import read_scatter
from wavecf.readers.unpacking.decoding import MIB
from wavecf.records.column_sets import ColumnSet
from wavecf.records.record import Record
from wavecf.remarks.remark import Remarks
from wavecf.settings.calc import ScatterCalc
from wavecf.settings.extension import Reference
from wavecf.settings.operation import Device
from wavecf.settings.reading import ReadSettings
from wavecf.settings.selection import AnalysisSettings


@dataclass(frozen=True)
class Inputs:
    """These are read once, for all the stations."""

    matrix: PowerMatrix | None
    reference: Record | None
    paths: list[Path]
    reading: ReadSettings
    """The reading options that are left for the sources, after the reference has taken its own."""

    @property
    def by_keyword(self) -> dict[str, object]:
        """As an analysis takes them."""
        return {"matrix": self.matrix, "reference": self.reference}


def load_inputs(settings: AnalysisSettings, messages: Messages) -> Inputs:
    matrix, reference = None, None
    paths: list[Path] = []
    reading = ReadSettings.sharing(settings, ReadSettings)
    if isinstance(settings, Device):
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


def scatter_table_figures(name: str, settings: ScatterCalc, remarks: Remarks) -> Tables:
    """Reads the table, from a file or from standard input, and the matrix."""
    label, of_table = STDIN if name == "-" else name, Remarks()
    with naming(label), nullcontext(sys.stdin.buffer) if name == "-" else Path(name).open("rb") as file:
        content = file.read(LARGEST_MIB * MIB + 1)
        if len(content) > LARGEST_MIB * MIB:
            raise DataError(f"it is over {LARGEST_MIB} MiB, too large for a scatter table")
        table = read_scatter(io.BytesIO(content), settings.period_axis, of_table)
    remarks.absorb(of_table, label)
    return scatter_figures(table, load_matrix(settings, remarks), settings, remarks)
