"""An entry in the list of analyses. It names its heavy parts, and loads them only when it runs."""

import importlib
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from wavecf.errors import Remarks
from wavecf.settings.selection import AnalysisSettings


@dataclass(frozen=True)
class Analysis:
    """`analyses/NAME.py` has the function NAME, and `output/layouts/NAME.py` its `LAYOUT`.

    The function takes `(climate, settings, remarks)`, and by keyword any of the run's inputs, such as `matrix`. If the
    module has a function `combined(tables, settings)`, that makes one result of all the stations' tables.
    """

    name: str
    settings: type[AnalysisSettings]
    command: str
    section: int | None = None
    """Its place in the report, if it has one."""

    @property
    def help(self) -> str:
        return inspect.getdoc(self.settings) or ""

    @property
    def combined(self) -> Callable[..., Any] | None:
        return getattr(self._module, "combined", None)

    def __call__(self, climate: object, settings: AnalysisSettings, remarks: Remarks, **inputs: object) -> Any:
        function = getattr(self._module, self.name)
        taken = inspect.signature(function).parameters
        return function(climate, settings, remarks, **{name: inputs[name] for name in inputs if name in taken})

    @property
    def _module(self) -> object:
        return importlib.import_module(f"{__package__}.{self.name}")
