"""The route of `calc scatter`, which reads a scatter table in the place of a record."""

import io
import sys
from contextlib import nullcontext
from pathlib import Path

from wavecf.analyses.calc_scatter import scatter_figures
from wavecf.analyses.tables import Tables
from wavecf.constants import MIB
from wavecf.errors import DataError, naming
from wavecf.pipeline.plan import STDIN
from wavecf.readers.matrices.bins import LARGEST_MIB
from wavecf.readers.matrices.power_matrix import load_matrix
from wavecf.readers.matrices.scatter import read_scatter
from wavecf.remarks.remark import Remarks
from wavecf.settings.calc import ScatterCalc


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
