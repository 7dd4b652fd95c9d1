"""Runs an analysis on each station of a plan. One station's failure leaves the others alone."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from wavecf.analyses.result import Findings
from wavecf.batch.sources import StationInput
from wavecf.errors import DataError, Remarks
from wavecf.records.record import Record, Source

T = TypeVar("T")


@dataclass(frozen=True)
class Outcome(Generic[T]):
    """With neither a value nor an error, all the station's files were passed over."""

    station: str
    remarks: Remarks = field(default_factory=Remarks)
    value: T | None = None
    error: DataError | None = None
    sources: tuple[Source, ...] = ()


def run_station(
    station: StationInput,
    work: Callable[[Record, Remarks], T],
    *,
    whole: bool = False,
    loaded: Callable[[StationInput, Record], None] | None = None,
) -> Outcome[T]:
    """`whole` loads the columns that analyses do not use, too."""
    remarks, name = Remarks(), station.station
    try:
        record = station.load(remarks, whole=whole)
        if record is None:
            return Outcome(name, remarks)
        name = record.station
        if loaded:
            loaded(station, record)
        return Outcome(name, remarks, work(record, remarks), sources=record.sources)
    except DataError as error:
        return Outcome(name, remarks, error=error)


def run_in_parallel(
    stations: list[StationInput], work: Callable[[Record, Remarks], Findings], jobs: int | None, *, whole: bool
) -> Iterator[Outcome[Findings]]:
    """Outcomes as they finish. Each worker loads its own station, so only those in work are in memory."""
    jobs = min(jobs or available_cores(), len(stations))
    if jobs <= 1:
        yield from (_tables_only(station, work, whole) for station in stations)
        return
    # Forking a process that has Arrow's threads can deadlock.
    pool = ProcessPoolExecutor(
        jobs, multiprocessing.get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    try:
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)  # inherited, so Ctrl-C is quiet while workers start
        try:
            futures = {pool.submit(_tables_only, station, work, whole): station for station in stations}
        finally:
            signal.signal(signal.SIGINT, handler)
        for future in as_completed(futures):
            try:
                yield future.result()
            except BrokenProcessPool:
                yield Outcome(
                    futures[future].station, error=DataError("a worker died, perhaps out of memory; try --jobs 1")
                )
    finally:
        pool.shutdown(cancel_futures=True)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _tables_only(station: StationInput, work: Callable[[Record, Remarks], Findings], whole: bool) -> Outcome[Findings]:
    outcome = run_station(station, work, whole=whole)
    return replace(outcome, value=outcome.value and Findings(outcome.value.tables))
