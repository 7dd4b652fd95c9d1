"""The list of analyses. Each entry is a function of the Python API; its command and its section of the report follow.

The functions take and give pandas objects, and their keywords are the commands' options. The heavy modules load on the
first call, which keeps the command line quick to start.
"""

from __future__ import annotations

import inspect
import os
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import partial
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeAlias, cast

from wavecf.analyses.entry import Analysis
from wavecf.batch.messages import Messages
from wavecf.errors import DataError, OptionError, Remarks, WavecfError, WavecfWarning
from wavecf.settings.extension import ExtendSettings
from wavecf.settings.operation import WindowSettings, YieldSettings
from wavecf.settings.options import Settings
from wavecf.settings.reading import ReadSettings
from wavecf.settings.resource import DirectionSettings, FitSettings, PowerSettings, ScatterSettings
from wavecf.settings.selection import AnalysisSettings, ExportSettings, InfoSettings
from wavecf.settings.sites import CompareSettings, MapSettings
from wavecf.settings.storms import ContourSettings, ExtremesSettings, StormSettings

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

    from wavecf.analyses.tables import Frames

__all__ = [
    "DataError",
    "OptionError",
    "Result",
    "WavecfError",
    "WavecfWarning",
    "compare",
    "contours",
    "device_yield",
    "directions",
    "extend",
    "extremes",
    "fit",
    "info",
    "power",
    "read",
    "resource_map",
    "scatter",
    "storms",
    "windows",
]

_Source: TypeAlias = "pd.DataFrame | pd.Series | xr.Dataset | str | os.PathLike[str]"
Data: TypeAlias = "_Source | Sequence[_Source]"
P = ParamSpec("P")
ANALYSES: list[Analysis] = []
EXPORT = Analysis("export", ExportSettings, "export")


@dataclass(frozen=True, eq=False)
class Result(Mapping[str, "pd.DataFrame"]):
    """A command's tables by name, the main one first; with what was assumed, and every setting used."""

    tables: Mapping[str, pd.DataFrame]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    settings: Mapping[str, Any]

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.tables[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables)

    def __len__(self) -> int:
        return len(self.tables)


def _run(analysis: Analysis, data: Data, settings: AnalysisSettings, reading: ReadSettings) -> tuple[Frames, Remarks]:
    """A station that fails is an error, unless the analysis combines stations and some are left."""
    from wavecf.analyses.tables import Tables, Wanted
    from wavecf.batch.analyse import Task, all_stations
    from wavecf.batch.inputs import load_inputs
    from wavecf.batch.sources import Plan

    settings.check_call(None)
    messages = Messages()
    inputs = load_inputs(settings, reading, messages)
    task = Task(analysis, settings, partial(Tables.computed, wanted=Wanted()), inputs.values)
    plan = Plan(inputs.reading, messages).add_data(data)
    results = task.run(plan, messages, settings.jobs or 1)  # only if asked for: workers import the caller's script
    several = len(plan.stations) > 1
    failures = [DataError(f"{name}: {error}") if name and several else error for name, error in messages.failures]
    if not results or (failures and not analysis.combined):
        raise failures[0] if failures else DataError("no record was found in the sources")
    for failure in failures:
        messages.warn(f"left out {failure}")
    for text in messages.remarks.warnings:
        warnings.warn(text, WavecfWarning, stacklevel=3)
    tables = all_stations(results)
    return dict(analysis.combined(tables, settings)) if analysis.combined else tables, messages.remarks


def _usual_store() -> dict[str, Any]:
    return {"store": store} if (store := os.environ.get("WAVECF_STORE")) else {}


def _described(function: Any, name: str, kind: Callable[..., Settings], summary: str) -> None:
    """Gives `help()` the real name and keywords."""
    data = inspect.Parameter("data", inspect.Parameter.POSITIONAL_ONLY)
    keywords = [
        inspect.Parameter(each.name, inspect.Parameter.KEYWORD_ONLY, default=each.default, annotation=each.type)
        for each in fields(cast(type[Settings], kind))
    ]
    function.__signature__ = inspect.Signature([data, *keywords])
    function.__name__ = function.__qualname__ = name
    function.__doc__ = summary


def _reader(kind: Callable[P, ReadSettings]) -> Callable[Concatenate[Data, P], pd.DataFrame]:
    def call(data: Data, /, *args: P.args, **options: P.kwargs) -> pd.DataFrame:
        for name, value in _usual_store().items():
            options.setdefault(name, value)
        return _run(EXPORT, data, ExportSettings(), kind(*args, **options))[0]["series"].set_index("time")

    _described(call, "read", kind, "The clean series of files, folders or stored stations, indexed by UTC time.")
    return call


def _analysis(
    name: str, kind: Callable[P, AnalysisSettings], *, command: str | None = None, section: int | None = None
) -> Callable[Concatenate[Data, P], Result]:
    """Enters an `Analysis` in the list, and gives its function."""
    ANALYSES.append(analysis := Analysis(name, cast(type[AnalysisSettings], kind), command or name, section))

    def call(data: Data, /, *args: P.args, **options: P.kwargs) -> Result:
        settings = kind(*args, **options)
        tables, remarks = _run(analysis, data, settings, ReadSettings(**_usual_store()))
        return Result(tables, tuple(remarks.notes), tuple(remarks.warnings), settings.used())

    summary = analysis.help.partition("\n")[0]
    _described(
        call, name, kind, f"{summary}\n\n`data` is a frame from `read`, any pandas object with times, or sources."
    )
    return call


def _mapper(kind: Callable[P, MapSettings]) -> Callable[Concatenate[Data, P], Result]:
    def call(data: Data, /, *args: P.args, **options: P.kwargs) -> Result:
        from wavecf.batch import mapping
        from wavecf.batch.inputs import load_inputs
        from wavecf.batch.sources import Plan

        settings, messages = kind(*args, **options), Messages()
        settings.check_call(None)
        inputs = load_inputs(settings, ReadSettings(**_usual_store()), messages)
        plan = Plan(inputs.reading, messages, whole_grids=True).add_data(data)
        tables = (
            {}
            if messages.failures
            else mapping.resource_map(plan, settings, messages, settings.jobs or 1, matrix=inputs.values["matrix"])
        )
        if messages.failures:
            raise messages.failures[0][1]
        for text in messages.remarks.warnings:
            warnings.warn(text, WavecfWarning, stacklevel=2)
        return Result(dict(tables), tuple(messages.remarks.notes), tuple(messages.remarks.warnings), settings.used())

    _described(call, "resource_map", kind, "The figures of `compare` for every sea point of netCDF files or a Dataset.")
    return call


read = _reader(ReadSettings)
resource_map = _mapper(MapSettings)
fit = _analysis("fit", FitSettings, section=4)
storms = _analysis("storms", StormSettings, section=6)
power = _analysis("power", PowerSettings, section=1)
extremes = _analysis("extremes", ExtremesSettings, section=7)
contours = _analysis("contours", ContourSettings, section=8)
scatter = _analysis("scatter", ScatterSettings, section=2)
directions = _analysis("directions", DirectionSettings, section=3)
device_yield = _analysis("device_yield", YieldSettings, command="yield", section=5)
windows = _analysis("windows", WindowSettings, section=9)
extend = _analysis("extend", ExtendSettings, section=10)
info = _analysis("info", InfoSettings, section=11)
compare = _analysis("compare", CompareSettings)
