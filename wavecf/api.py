"""The Python API: the commands' analyses, with pandas objects in and out. Keywords are the commands' options."""

import inspect
import os
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Concatenate, ParamSpec, TypeVar

import pandas as pd

from wavecf.analyses import compare as comparing
from wavecf.analyses import device_yield as yields
from wavecf.analyses.extremes import extremes as find_extremes
from wavecf.analyses.fit import fit as fit_laws
from wavecf.analyses.info import export
from wavecf.analyses.info import info as describe
from wavecf.analyses.power import power as find_power
from wavecf.analyses.result import Findings, Tables, for_station, joined
from wavecf.analyses.scatter import scatter as bin_sea_states
from wavecf.analyses.storms import storms as find_storms
from wavecf.analyses.windows import windows as find_windows
from wavecf.batch.runner import run_station
from wavecf.batch.sources import Plan
from wavecf.errors import DataError, OptionError, Remarks, WavecfWarning
from wavecf.readers.files import read_pandas
from wavecf.readers.matrix import load_matrix
from wavecf.records.record import Record
from wavecf.settings.operation import WindowSettings, YieldSettings
from wavecf.settings.options import Settings
from wavecf.settings.reading import ReadSettings
from wavecf.settings.resource import FitSettings, PowerSettings, ScatterSettings
from wavecf.settings.selection import Selection
from wavecf.settings.sites import CompareSettings
from wavecf.settings.storms import ExtremesSettings, StormSettings

Data = pd.DataFrame | pd.Series | str | os.PathLike[str] | Sequence[str | os.PathLike[str]]
P = ParamSpec("P")
S = TypeVar("S", bound=Settings)


@dataclass(frozen=True, eq=False)
class Result(Mapping[str, pd.DataFrame]):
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


def _run(
    data: Data,
    reading: ReadSettings,
    analysis: Callable[[Record, S, Remarks], Findings],
    settings: S,
    *,
    lenient: bool = False,
) -> tuple[Tables, Remarks]:
    """If `lenient`, a station that fails becomes a warning, unless all do."""
    plan = Plan(reading)
    if isinstance(data, pd.DataFrame | pd.Series):
        plan.add_reading(read_pandas(data, reading), "data")
    else:
        plan.add_sources([os.fspath(source) for source in ([data] if isinstance(data, str | os.PathLike) else data)])
    remarks, failures, parts = plan.remarks, plan.failures, []
    for station in plan.stations:
        outcome = run_station(station, lambda record, said: analysis(record, settings, said), whole=True)
        prefix = f"{outcome.station}: " * (len(plan.stations) > 1)
        remarks.absorb(outcome.remarks, prefix)
        if outcome.error:
            failures.append(DataError(f"{prefix}{outcome.error}"))
        elif outcome.value:
            parts.append(for_station(outcome.station, outcome.value.tables))
    if not parts or (failures and not lenient):
        raise failures[0] if failures else DataError("no record was found in the sources")
    for failure in failures:
        remarks.warn(f"left out {failure}")
    for text in remarks.warnings:
        warnings.warn(text, WavecfWarning, stacklevel=3)
    return joined(parts), remarks


def _usual_store() -> dict[str, Any]:
    return {"store": store} if (store := os.environ.get("WAVECF_STORE")) else {}


def _described(function: Any, name: str, kind: Callable[..., Settings], summary: str) -> None:
    """Gives `help()` the real name and keywords."""
    data = inspect.Parameter("data", inspect.Parameter.POSITIONAL_ONLY)
    function.__signature__ = inspect.Signature([data, *inspect.signature(kind).parameters.values()])
    function.__name__ = function.__qualname__ = name
    function.__doc__ = summary


def _reader(kind: Callable[P, ReadSettings]) -> Callable[Concatenate[Data, P], pd.DataFrame]:
    def call(data: Data, /, *args: P.args, **options: P.kwargs) -> pd.DataFrame:
        for name, value in _usual_store().items():
            options.setdefault(name, value)
        return _run(data, kind(*args, **options), export, Selection())[0]["series"].set_index("time")

    _described(call, "read", kind, "The clean series of files, folders or stored stations, indexed by UTC time.")
    return call


def _analysis(
    name: str, kind: Callable[P, S], analysis: Callable[[Record, S, Remarks], Findings], summary: str
) -> Callable[Concatenate[Data, P], Result]:
    def call(data: Data, /, *args: P.args, **options: P.kwargs) -> Result:
        settings = kind(*args, **options)
        tables, remarks = _run(data, ReadSettings(**_usual_store()), analysis, settings, lenient=name == "compare")
        if name == "compare":
            tables = {name: comparing.ranked(tables[name], "mean_kw_per_m", reverse=False)}
        return Result(tables, tuple(remarks.notes), tuple(remarks.warnings), settings.used())

    _described(
        call, name, kind, f"{summary}\n\n`data` is a frame from `read`, any pandas object with times, or sources."
    )
    return call


def _yield(record: Record, settings: YieldSettings, remarks: Remarks) -> Findings:
    matrix = load_matrix(settings, remarks)
    if matrix is None:
        raise OptionError("device_yield needs matrix=FILE, the device's power matrix")
    return yields.device_yield(matrix, record, settings, remarks)


def _compare(record: Record, settings: CompareSettings, remarks: Remarks) -> Findings:
    return comparing.compare(load_matrix(settings, remarks), settings, record, remarks)


read = _reader(ReadSettings)
info = _analysis("info", Selection, describe, "What a record holds, its gaps, and its doubtful values.")
fit = _analysis("fit", FitSettings, fit_laws, "Gamma and Weibull fits, power deviation and capacity factors.")
storms = _analysis("storms", StormSettings, find_storms, "Storms, persistence (h) and missed energy (MWh/m).")
power = _analysis("power", PowerSettings, find_power, "Power of waves (kW/m), wind or a current (W/m²).")
extremes = _analysis("extremes", ExtremesSettings, find_extremes, "Return values of Hs (m).")
scatter = _analysis("scatter", ScatterSettings, bin_sea_states, "Time and energy in bins of Hs and Te.")
device_yield = _analysis("device_yield", YieldSettings, _yield, "A device's energy (MWh a year) from its matrix.")
windows = _analysis("windows", WindowSettings, find_windows, "Weather windows and waiting times (h), by month.")
compare = _analysis("compare", CompareSettings, _compare, "A row for each station, the most powerful first.")
