"""The one route from sources to results: load the inputs, plan the stations, and run an analysis on each."""

import pkgutil
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, Generic, Self, TypeVar

from wavecf.analyses.entry import Analysis
from wavecf.analyses.tables import StationTables, Tables, Wanted, all_stations
from wavecf.climate.climate import Climate
from wavecf.pipeline import runner
from wavecf.pipeline.inputs import Inputs, load_inputs
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.plan import Plan
from wavecf.pipeline.sources import plan_sources
from wavecf.pipeline.station_input import StationInput
from wavecf.records.column_sets import ColumnSet
from wavecf.records.record import Source
from wavecf.remarks.record import RECORD_HAS_STEP
from wavecf.remarks.remark import Remarks
from wavecf.remarks.subjects import Subject
from wavecf.settings.options import Unused
from wavecf.settings.resource import WavePower
from wavecf.settings.selection import AnalysisSettings
from wavecf.settings.sites import CompareSettings, MapSettings
from wavecf.store import last_input
from wavecf.store.last_input import LastInput, Remembered

T = TypeVar("T")


@dataclass(frozen=True)
class Analysed(Generic[T]):
    """What comes back from the work on one station."""

    station: str
    value: T
    sources: tuple[Source, ...]
    last_input: Remembered | None


@dataclass
class Study:
    """An analysis with all that it is to work on. Between `prepare` and the work, a caller can check its outputs."""

    analysis: Analysis
    settings: AnalysisSettings
    plan: Plan
    inputs: Inputs
    messages: Messages
    _station_sources: list[tuple[str, Source]] = field(default_factory=list)

    @classmethod
    def prepare(
        cls,
        analysis: Analysis,
        settings: AnalysisSettings,
        data: object,
        messages: Messages,
        *,
        table: str | None = None,
        plotted: bool = False,
    ) -> Self:
        """`data` is what `plan_sources` takes. `table` is the one table asked for, if any."""
        settings.check_call(table)
        messages.subjects = settings.subjects
        with messages.gathering() as remarks:
            settings.warn_of_unused(remarks, *settings.unused_options())
            if analysis.maps_grids and not plotted:
                settings.warn_of_unused(remarks, Unused(["show"], "without a plot"))
        inputs = load_inputs(settings, messages)
        plan = plan_sources(data, inputs.reading, messages, whole_grids=analysis.maps_grids)
        return cls(analysis, settings, plan, inputs, messages)

    @property
    def paths(self) -> list[Path]:
        """Every file that the study reads."""
        return [*self.plan.paths, *self.inputs.paths]

    def sources(self) -> list[tuple[str, Source]]:
        """After the work, each file behind the result, with its station."""
        if self.analysis.maps_grids:
            return [("", grid.origin.source()) for grid in self.plan.grids]
        reference = self.inputs.reference
        if reference is None:
            return self._station_sources
        return [(reference.station, source) for source in reference.sources] + self._station_sources

    def tables(self, wanted: Wanted, *, jobs: int, remember: bool = False) -> list[StationTables]:
        """The tables of each station that has any; or the one set of a ranking or a map."""
        if self.analysis.maps_grids:
            return self._map(jobs)
        results = self.each_station(partial(Tables.computed, wanted=wanted), jobs=jobs, remember=remember)
        parts = [StationTables(result.station, result.value) for result in results]
        if parts and self.analysis.combine:
            combine = pkgutil.resolve_name(self.analysis.combine)
            return [StationTables(None, combine(all_stations(parts), self.settings))]
        return parts

    def each_station(self, finish: Callable[[Any], T], *, jobs: int, remember: bool = False) -> list[Analysed[T]]:
        """`finish` works out what is wanted of the analysis's result, while the station's record is still at hand.

        With `remember`, a later command with no SOURCE takes these stations.
        """
        remember = remember and not self.plan.from_last_input
        self.messages.names_stations = len(self.plan.stations) > 1 or bool(self.analysis.combine)
        work = _StationWork(self.analysis, self.settings, self.inputs.by_keyword, finish, remember)
        scheduler = self.settings.scheduler if isinstance(self.settings, CompareSettings) else None
        results = runner.run(
            self.plan.stations, work, self.messages, label=self.analysis.command, jobs=jobs, scheduler=scheduler
        )
        self._station_sources = [(result.station, source) for result in results for source in result.sources]
        if remember:
            copies = [result.last_input for result in results if result.last_input]
            # The next command finds a step for itself, but it does not read the files again.
            of_reading = [remark for remark in self.messages.set_aside if remark.kind is not RECORD_HAS_STEP]
            with self.messages.gathering() as remarks:
                last = LastInput(self.analysis.command, copies, of_reading)
                last_input.remember(Path(self.settings.store), last, remarks)
        return results

    def _map(self, jobs: int) -> list[StationTables]:
        from wavecf.pipeline.maps.mapping import resource_map

        assert isinstance(self.settings, MapSettings)
        if self.messages.failures and not self.plan.grids:
            return []
        tables = resource_map(self.analysis, self.settings, self.plan, self.inputs, self.messages, jobs=jobs)
        return [StationTables(None, tables)]


@dataclass(frozen=True)
class _StationWork(Generic[T]):
    """What is done to each station. It holds only what a worker process must be sent."""

    analysis: Analysis
    settings: AnalysisSettings
    inputs: Mapping[str, object]
    finish: Callable[[Any], T]
    remember: bool

    def __call__(self, station: StationInput, remarks: Remarks) -> Analysed[T] | None:
        record = station.load(remarks, self._columns())
        if record is None:
            return None
        with ThreadPoolExecutor(1) as aside:  # the copy is written while the analysis goes on
            copying = aside.submit(Remembered.of, record, stored=station.only_stored) if self.remember else None
            result = self.analysis.run(Climate.of(record, self.settings), self.settings, remarks, self.inputs)
            value = self.finish(result)
        return Analysed(record.station, value, record.sources, copying.result() if copying else None)

    def _columns(self) -> ColumnSet:
        if Subject.DIRECTION in self.settings.subjects:
            return ColumnSet.ALL
        if isinstance(self.settings, WavePower) and self.settings.depth:
            return self.analysis.columns.at_depth()
        return self.analysis.columns
