"""Runs an analysis on every station of a plan, for the command line and the API alike."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from wavecf.analyses.entry import Analysis
from wavecf.analyses.tables import Frames, Tables, for_station, joined
from wavecf.batch import runner
from wavecf.batch.messages import Messages
from wavecf.batch.sources import Plan
from wavecf.batch.station_input import StationInput
from wavecf.climate.climate import Climate
from wavecf.errors import Remarks
from wavecf.records.record import Source
from wavecf.settings.selection import AnalysisSettings
from wavecf.store.last_input import Remembered

T = TypeVar("T")


@dataclass(frozen=True)
class Analysed(Generic[T]):
    station: str
    value: T
    sources: tuple[Source, ...]
    last_input: Remembered | None


@dataclass(frozen=True)
class Task(Generic[T]):
    """What is done to each station."""

    analysis: Analysis
    settings: AnalysisSettings
    finish: Callable[[Any], T]
    """Works out what is wanted of the analysis's result, while the record is still at hand."""
    inputs: Mapping[str, object]
    remember: bool = False
    """Whether to copy each record for a later command with no SOURCE."""

    def run(self, plan: Plan, messages: Messages, jobs: int) -> list[Analysed[T]]:
        return runner.run(
            plan.stations,
            self._work,
            messages,
            self.analysis.command,
            jobs,
            scheduler=getattr(self.settings, "scheduler", None),
        )

    def _work(self, station: StationInput, remarks: Remarks) -> Analysed[T] | None:
        if (record := station.load(remarks, whole=self.settings.needs_every_column)) is None:
            return None
        with ThreadPoolExecutor(1) as aside:  # the copy is written while the analysis goes on
            copy = aside.submit(Remembered.of, record, stored=station.only_stored) if self.remember else None
            value = self.finish(self.analysis(Climate.of(record, self.settings), self.settings, remarks, **self.inputs))
        return Analysed(record.station, value, record.sources, copy.result() if copy else None)


def all_stations(results: Sequence[Analysed[Tables]]) -> Frames:
    """Each table with the rows of every station."""
    return joined([for_station(result.station, result.value) for result in results])
