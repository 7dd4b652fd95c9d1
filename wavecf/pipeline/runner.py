"""The one loop over stations, here, in several processes or on Dask. One station's failure leaves the others alone."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

from wavecf.errors import DataError
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.workers import Died, Task, Workers
from wavecf.remarks.remark import Remarks
from wavecf.wording import Phrase

T = TypeVar("T")


class Item(Protocol):
    """A station, or a part of a grid."""

    @property
    def station(self) -> str: ...


Work = Callable[[Any, Remarks], T | None]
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


class Runner:
    """Works on items, here or in workers, which stay for further work until it is closed."""

    def __init__(self, messages: Messages, *, jobs: int = 1, scheduler: str | None = None) -> None:
        self._messages = messages
        self._jobs = min(jobs, MOST_WORKERS)
        self._workers = Workers()
        self._cluster = None
        if scheduler:
            from wavecf.pipeline.cluster import Cluster

            self._cluster = Cluster(scheduler)

    def close(self) -> None:
        self._workers.close()
        if self._cluster:
            self._cluster.close()

    def all_see(self, path: Path) -> bool:
        """Whether every worker has this path too."""
        return self._cluster is None or self._cluster.all_see(path)

    def run(
        self,
        items: Sequence[Item],
        work: Work[T],
        *,
        label: str,
        large: bool = False,
        finished: Callable[[Any, T], None] | None = None,
    ) -> list[T]:
        """The values of the items that have one. They, and the messages, are in the items' order for any `jobs`.

        Work known to be `large` goes to workers at once. `finished` gets each item with its value, as they come.
        """
        tasks = [partial(_attempt, work, item) for item in items]
        results = self._cluster.results(tasks) if self._cluster else self._on_this_machine(tasks, large=large)
        values = []
        early: dict[int, _Outcome[T]] = {}
        reported = 0
        with self._messages.progress(label, len(items)) as advance:
            for place, result in results:
                early[place] = _after_deaths(items[place]) if isinstance(result, Died) else result
                value = early[place].value
                if finished and value is not None:
                    finished(items[place], value)
                advance(0, 1)
                while reported in early:
                    values.append(self._report(early.pop(reported)))
                    reported += 1
        return [value for value in values if value is not None]

    def _report(self, outcome: _Outcome[T]) -> T | None:
        was_passed_over = outcome.value is None and outcome.error is None
        self._messages.add(outcome.remarks, None if was_passed_over else outcome.station)
        if outcome.error:
            self._messages.fail(outcome.error, outcome.station)
        return outcome.value

    def _on_this_machine(self, tasks: Sequence[Task], *, large: bool) -> Iterator[tuple[int, Any]]:
        """Starts in this process, and hands the rest to workers once the pace shows that they will pay."""
        start = time.monotonic()
        for done, task in enumerate(tasks):
            left = len(tasks) - done
            is_slow = done > 0 and (time.monotonic() - start) / done * left >= WORTH_PROCESSES_S
            if min(self._jobs, left) > 1 and (large or is_slow or len(self._workers)):
                for place, result in self._workers.results(tasks[done:], self._jobs):
                    yield done + place, result
                return
            yield done, task()


def run(
    items: Sequence[Item], work: Work[T], messages: Messages, *, label: str, jobs: int = 1, scheduler: str | None = None
) -> list[T]:
    """`Runner.run`, for work that is done in one go."""
    with closing(Runner(messages, jobs=jobs, scheduler=scheduler)) as runner:
        return runner.run(items, work, label=label)


def _after_deaths(item: Item) -> _Outcome[Any]:
    error = DataError("each worker that tried it died, perhaps out of memory", Phrase("try fewer {--jobs}"))
    return _Outcome(item.station, error=error)


def _attempt(work: Work[T], station: Item) -> _Outcome[T]:
    remarks = Remarks()
    try:
        value = work(station, remarks)
    except DataError as error:
        return _Outcome(station.station, remarks, error=error)
    return _Outcome(station.station, remarks, value)
