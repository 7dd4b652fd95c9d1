"""The one loop over stations, in this process or in several. One station's failure leaves the others alone."""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Generic, TypeVar

from wavecf.batch.messages import Messages
from wavecf.batch.station_input import StationInput
from wavecf.errors import DataError, Remarks

T = TypeVar("T")
Work = Callable[[StationInput, Remarks], T | None]
"""Gives None if all the station's files were passed over. To run in a worker, it and its value must pickle."""

MOST_WORKERS = 61
"""Windows can wait for no more."""
WORTH_PROCESSES_S = 3.0
"""Workers take about a second to start, so they start only for at least this much work."""


@dataclass(frozen=True)
class _Outcome(Generic[T]):
    station: str
    remarks: Remarks = field(default_factory=Remarks)
    value: T | None = None
    error: DataError | None = None


def run(stations: Sequence[StationInput], work: Work[T], messages: Messages, label: str, jobs: int = 1) -> list[T]:
    """The values of the stations that have one. They, and the messages, are in the stations' order for any `jobs`."""
    values = []
    with messages.progress(label, len(stations)) as advance:
        for outcome in _outcomes(stations, work, jobs):
            if outcome.value is None and outcome.error is None:
                messages.add(outcome.remarks)
            else:
                messages.add_station(outcome.remarks, outcome.station, several=len(stations) > 1)
            if outcome.error:
                messages.fail(outcome.error, outcome.station)
            elif outcome.value is not None:
                values.append(outcome.value)
            advance(0, 1)
    return values


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _outcomes(stations: Sequence[StationInput], work: Work[T], jobs: int) -> Iterator[_Outcome[T]]:
    """Starts in this process, and hands the rest to workers once the pace shows that they will pay."""
    start = time.monotonic()
    for done, station in enumerate(stations):
        left = len(stations) - done
        if done and min(jobs, left) > 1 and (time.monotonic() - start) / done * left >= WORTH_PROCESSES_S:
            yield from _in_workers(stations[done:], work, min(jobs, left, MOST_WORKERS))
            return
        yield _attempt(work, station)


def _in_workers(stations: Sequence[StationInput], work: Work[T], jobs: int) -> Iterator[_Outcome[T]]:
    """Each worker loads its own station, so only those in work are in memory."""
    # Forking a process that has Arrow's threads can deadlock.
    pool = ProcessPoolExecutor(
        jobs, multiprocessing.get_context("spawn"), signal.signal, (signal.SIGINT, signal.SIG_IGN)
    )
    try:
        with _interrupts_ignored():
            futures = [pool.submit(partial(_attempt, work, station)) for station in stations]
        for station, future in zip(stations, futures, strict=True):
            try:
                yield future.result()
            except BrokenProcessPool:
                yield _Outcome(station.station, error=DataError("a worker died, perhaps out of memory; try --jobs 1"))
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """New processes inherit this, so Ctrl-C is quiet while they start. Only the main thread may handle signals."""
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            restore.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.SIG_IGN))
        yield


def _attempt(work: Work[T], station: StationInput) -> _Outcome[T]:
    remarks = Remarks()
    try:
        value = work(station, remarks)
    except DataError as error:
        return _Outcome(station.station, remarks, error=error)
    return _Outcome(station.station, remarks, value)
