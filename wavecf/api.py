"""The Python API: a function for each entry in `analyses.entries`, which takes and gives pandas objects.

The keywords are the commands' options. The heavy modules load on the first call. Editors and type checkers see
these functions through `__init__.pyi`, which `make docs` writes from them.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from wavecf.analyses import entries
from wavecf.analyses.entry import Analysis
from wavecf.errors import DataError, OptionError, WavecfError, WavecfWarning
from wavecf.pipeline.messages import Messages, RemarkRow
from wavecf.remarks.call import STATION_LEFT_OUT
from wavecf.settings.reading import ReadSettings
from wavecf.settings.signature import describe, help_entry
from wavecf.wording import Audience

if TYPE_CHECKING:
    import pandas as pd
    import xarray as xr

_Source: TypeAlias = "pd.DataFrame | pd.Series | xr.Dataset | str | os.PathLike[str]"
Data: TypeAlias = "_Source | Sequence[_Source]"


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
    from wavecf.pipeline.study import Study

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
    for text in messages.warnings:
        warnings.warn(text, WavecfWarning, stacklevel=3)
    return Result(
        tables=all_stations(parts),
        notes=tuple(messages.notes),
        warnings=tuple(messages.warnings),
        settings=settings.used(),
        remarks=tuple(map(messages.row, messages.remarks)),
    )


def _function(analysis: Analysis) -> Callable[..., Result]:
    def call(data: Data, /, *args: object, **options: Any) -> Result:
        if args:
            raise TypeError(f"{analysis.name}() takes its options as keywords")
        return _run(analysis, data, options)

    tables = [help_entry(table.name, table.description) for table in analysis.tables]
    returns = "\n".join(["A `Result` with these tables:", "", *tables])
    describe(
        call,
        analysis.name,
        analysis.settings,
        summary=analysis.summary,
        returns=returns,
        example=analysis.example,
        result_type="Result",
    )
    return call


def _reader() -> Callable[..., pd.DataFrame]:
    def call(data: Data, /, **options: Any) -> pd.DataFrame:
        ReadSettings(**options)  # refuses the options that `export` has and `read` has not
        return _run(entries.EXPORT, data, options)["series"].set_index("time")

    describe(
        call,
        "read",
        ReadSettings,
        summary="The clean series of files, folders or stored stations.",
        returns="A frame indexed by UTC time, with `station` and columns named for their units, such as `hs_m`.",
        example=entries.EXPORT.example,
        result_type="pd.DataFrame",
    )
    return call


FUNCTIONS = {"read": _reader(), **{analysis.name: _function(analysis) for analysis in entries.ANALYSES}}
CLASSES = {each.__name__: each for each in (DataError, OptionError, Result, WavecfError, WavecfWarning)}
