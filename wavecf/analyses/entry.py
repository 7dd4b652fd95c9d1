"""What an entry in the list of analyses declares."""

import inspect
import pkgutil
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from wavecf.records.column_sets import ColumnSet
from wavecf.remarks.remark import Remarks
from wavecf.schema.declaration import Table
from wavecf.settings.options import Settings
from wavecf.settings.selection import AnalysisSettings


class Task(StrEnum):
    """The headings under which `--help` lists the commands."""

    GET_A_RECORD = "Get a record"
    ASSESS = "Assess the resource"
    SIZE = "Size and protect a machine"
    CHOOSE = "Choose a site, and hand it on"


@dataclass(frozen=True)
class ReportSection:
    """How an analysis takes part in the report."""

    place: int
    """Sections are in the order of these numbers."""
    topics: tuple[type[Settings], ...] = ()
    """The groups of the report's options that it takes besides the selection. All its others keep their defaults."""
    settings: type[AnalysisSettings] | None = None
    """Its class of settings in the report, if that is not the command's."""
    check: str | None = None
    """A function of its tables that raises DataError if they are not worth a section."""
    is_of_measurement: bool = False
    """Whether it is of the measured record even in a report whose figures are those of the long-term series."""


@dataclass(frozen=True, kw_only=True)
class Analysis:
    """All that the command line, the API and the report know of an analysis.

    Its heavy parts are named as `module:attribute`, and are imported only when it runs.
    """

    name: str
    """Its function's name in the Python API."""
    command: str
    task: Task
    settings: type[AnalysisSettings]
    """The docstring of this class is the command's help."""
    function: str
    """Takes `(climate, settings, remarks)`, and the `inputs` as keywords."""
    layout: str
    tables: tuple[Table, ...]
    """The main one first."""
    example: str = ""
    """A call of its Python function, for that function's help. The command's is in the help of its settings."""
    inputs: tuple[str, ...] = ()
    """Which of the fields of `pipeline.inputs.Inputs` it takes."""
    columns: ColumnSet = ColumnSet.ALL
    """What is read of a stored record. Fewer columns are quicker, and asking for one that was not read is a fault."""
    combine: str | None = None
    """A function `(tables, settings)` that makes one result of the tables of all the stations."""
    maps_grids: bool = False
    """Whether it works on every sea point of its sources, and not on stations."""
    is_remembered: bool = False
    """Whether a later command with no SOURCE takes what this one read."""
    section: ReportSection | None = None

    @property
    def summary(self) -> str:
        return self.help.partition("\n")[0]

    @property
    def help(self) -> str:
        return inspect.getdoc(self.settings) or ""

    def run(self, climate: object, settings: AnalysisSettings, remarks: Remarks, inputs: Mapping[str, object]) -> Any:
        """Calls the function on one station's climate. `inputs` may hold more than it takes."""
        function = pkgutil.resolve_name(self.function)
        return function(climate, settings, remarks, **{name: inputs[name] for name in self.inputs})
