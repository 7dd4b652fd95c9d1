"""The Python API: a function for each entry in `analyses.entries`, which takes and gives pandas objects.

The keywords are the commands' options. The heavy modules load on the first call.
"""

from __future__ import annotations

import inspect
import os
import textwrap
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeAlias

from wavecf.analyses import entries
from wavecf.analyses.entry import Analysis
from wavecf.batch.messages import Messages, RemarkRow
from wavecf.errors import DataError as DataError
from wavecf.errors import OptionError as OptionError
from wavecf.errors import WavecfError as WavecfError
from wavecf.errors import WavecfWarning as WavecfWarning
from wavecf.remarks.call import STATION_LEFT_OUT
from wavecf.remarks.remark import Level
from wavecf.settings.extension import ExtendSettings
from wavecf.settings.operation import WindowSettings, YieldSettings
from wavecf.settings.options import OPTION_GROUPS, Settings
from wavecf.settings.reading import ReadSettings
from wavecf.settings.resource import DirectionSettings, FitSettings, PowerSettings, ScatterSettings
from wavecf.settings.selection import AnalysisSettings, InfoSettings, TrendSettings
from wavecf.settings.sites import CompareSettings, MapSettings
from wavecf.settings.storms import ContourSettings, ExtremesSettings, StormSettings
from wavecf.wording import Audience

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

_Source: TypeAlias = "pd.DataFrame | pd.Series | xr.Dataset | str | os.PathLike[str]"
Data: TypeAlias = "_Source | Sequence[_Source]"
P = ParamSpec("P")
_DATA_HELP = (
    "A frame from `read`, any pandas object with times, an xarray Dataset, a file, a folder or a stored station; "
    "or a list of these."
)


@dataclass(frozen=True, eq=False)
class Result(Mapping[str, "pd.DataFrame"]):
    """A command's tables by name, the main one first; with what was assumed, and every setting used.

    `notes` and `warnings` are sentences. Each of `remarks` has a `code`, a `level`, a `station` and a `text`.
    """

    tables: Mapping[str, pd.DataFrame]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    settings: Mapping[str, Any]
    remarks: tuple[RemarkRow, ...] = ()

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.tables[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables)

    def __len__(self) -> int:
        return len(self.tables)


def _run(analysis: Analysis, data: Data, options: dict[str, Any]) -> Result:
    from wavecf.analyses.tables import Wanted, all_stations
    from wavecf.batch.study import Study

    if os.environ.get("WAVECF_STORE"):
        options = {"store": os.environ["WAVECF_STORE"], **options}
    settings = analysis.settings(**options)
    messages = Messages(Audience.PYTHON)
    study = Study.prepare(analysis, settings, data, messages)
    # Workers import the caller's script, so they start only if they are asked for.
    parts = study.tables(Wanted(), jobs=settings.jobs or 1)

    failures = [failure.named() if messages.names_stations else failure.error for failure in messages.failures]
    if failures and not (parts and analysis.combine):  # only a ranking goes on without a station that failed
        raise failures[0]
    if not parts:
        raise DataError("no record was found in the sources")
    for failure in failures:
        messages.remarks.warn(STATION_LEFT_OUT, cause=failure)
    for text in messages.sentences(Level.WARNING):
        warnings.warn(text, WavecfWarning, stacklevel=3)
    return Result(
        tables=all_stations(parts),
        notes=tuple(messages.sentences(Level.NOTE)),
        warnings=tuple(messages.sentences(Level.WARNING)),
        settings=settings.used(),
        remarks=tuple(messages.rows()),
    )


def _function(analysis: Analysis, keywords: Callable[P, AnalysisSettings]) -> Callable[Concatenate[Data, P], Result]:
    """An analysis as a function. `keywords` is its class of settings again, from which type checkers learn them."""

    def call(data: Data, /, *args: P.args, **options: P.kwargs) -> Result:
        if args:
            raise TypeError(f"{analysis.name}() takes its options as keywords")
        return _run(analysis, data, options)

    tables = [_help_entry(table.name, table.description) for table in analysis.tables]
    returns = "\n".join(["A `Result` with these tables:", "", *tables])
    _describe(call, analysis.name, analysis.settings, analysis.summary, returns)
    return call


def _reader(keywords: Callable[P, ReadSettings]) -> Callable[Concatenate[Data, P], pd.DataFrame]:
    def call(data: Data, /, *args: P.args, **options: P.kwargs) -> pd.DataFrame:
        keywords(*args, **options)  # refuses the options that `export` has and `read` has not
        return _run(entries.EXPORT, data, options)["series"].set_index("time")

    summary = "The clean series of files, folders or stored stations."
    returns = "A frame indexed by UTC time, with `station` and columns named for their units, such as `hs_m`."
    _describe(call, "read", ReadSettings, summary, returns)
    return call


def _describe(function: Any, name: str, settings: type[Settings], summary: str, returns: str) -> None:
    """Gives `help()` the function's real name, its keywords with the options' own help, and what it returns."""
    parameters = [inspect.Parameter("data", inspect.Parameter.POSITIONAL_ONLY)]
    described = [_help_entry("data", _DATA_HELP)]
    for entry in sorted(fields(settings), key=lambda entry: OPTION_GROUPS.index(settings.option(entry.name).group)):
        parameters.append(
            inspect.Parameter(entry.name, inspect.Parameter.KEYWORD_ONLY, default=entry.default, annotation=entry.type)
        )
        option = settings.option(entry.name)
        text = option.help.worded(Audience.PYTHON)
        if option.choices:
            text += f" One of {', '.join(map(repr, option.choices))}."
        described.append(_help_entry(entry.name, text))
    function.__signature__ = inspect.Signature(parameters)
    function.__name__ = function.__qualname__ = name
    function.__doc__ = "\n".join([summary, "", "Parameters", "-" * 10, *described, "", "Returns", "-" * 7, returns])


def _help_entry(name: str, text: str) -> str:
    return f"{name}\n" + textwrap.fill(text, width=88, initial_indent=" " * 4, subsequent_indent=" " * 4)


read = _reader(ReadSettings)
info = _function(entries.INFO, InfoSettings)
extend = _function(entries.EXTEND, ExtendSettings)
fit = _function(entries.FIT, FitSettings)
power = _function(entries.POWER, PowerSettings)
scatter = _function(entries.SCATTER, ScatterSettings)
directions = _function(entries.DIRECTIONS, DirectionSettings)
device_yield = _function(entries.YIELD, YieldSettings)
storms = _function(entries.STORMS, StormSettings)
extremes = _function(entries.EXTREMES, ExtremesSettings)
contours = _function(entries.CONTOURS, ContourSettings)
trends = _function(entries.TRENDS, TrendSettings)
windows = _function(entries.WINDOWS, WindowSettings)
resource_map = _function(entries.MAP, MapSettings)
compare = _function(entries.COMPARE, CompareSettings)
