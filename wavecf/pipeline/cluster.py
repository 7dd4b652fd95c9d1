"""A Dask cluster in the place of this machine's workers. It must have the very same wavecf."""

import logging
import pickle
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

from wavecf.errors import DataError, OptionError, advice_to_install
from wavecf.pipeline.fingerprint import FINGERPRINT
from wavecf.pipeline.workers import Died, Task
from wavecf.wording import Phrase

CONNECT_S = 3
FIRST_WORKER_S = 60
RESULT_S = 10
"""A finished result is waited for this long, since its worker may have died with it."""
LAST_WORKER_S = 15
"""After the last worker has gone, there is this long for one to be restarted."""


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise OptionError(Phrase("{--scheduler} needs Dask"), advice_to_install("cluster")) from None
        self._dask: Any = distributed
        self._address = address
        with ExitStack() as opening:
            opening.enter_context(_without_logs())
            self._client = self._connect()
            opening.callback(self._disconnect)
            with self._talking():
                self._check()
            self._closing = opening.pop_all()

    def close(self) -> None:
        self._closing.close()

    def all_see(self, path: Path) -> bool:
        """Whether every worker has this path too."""
        with self._talking():
            return all(self._client.run(path.exists).values())

    def results(self, tasks: Sequence[Task]) -> Iterator[tuple[int, Any]]:
        """Each task's place and its result, as they are finished. Dask gives a lost worker's tasks to the others."""
        with self._talking():
            # As bytes, a task is opened only after its worker has been checked, since one may join at any time.
            sealed = (partial(_checked_runner(), FINGERPRINT, pickle.dumps(task)) for task in tasks)
            places = {self._client.submit(task, pure=False): place for place, task in enumerate(sealed)}
            had_workers_at = time.monotonic()
            while places:
                finished = self._first_finished(list(places))
                if finished:
                    future, result = finished
                    yield places.pop(future), result
                    continue
                with suppress(TimeoutError), self._client.as_current():
                    self._dask.wait(list(places), timeout=0.5, return_when="FIRST_COMPLETED")
                if self._client.status != "running":
                    raise ConnectionError("it has stopped")
                if self._client.nthreads():
                    had_workers_at = time.monotonic()
                elif time.monotonic() - had_workers_at > LAST_WORKER_S:
                    raise DataError(f"the scheduler at {self._address} has no workers left")

    def _first_finished(self, futures: list[Any]) -> tuple[Any, Any] | None:
        """The first finished future with its result, if there is one. A result is lost if its worker dies first."""
        for future in futures:
            if future.done():
                with suppress(TimeoutError):
                    return future, self._result(future)
        return None

    def _result(self, future: Any) -> Any:
        try:
            installed, result = future.result(timeout=RESULT_S)
        except self._dask.KilledWorker:
            return Died()
        self._refuse_another("a worker", installed)
        return result

    def _connect(self) -> Any:
        try:
            return self._dask.Client(self._address, timeout=CONNECT_S, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            if self._address.startswith(("tls://", "wss://")):
                statement = f"no secure connection to {self._address} could be made"
                raise DataError(statement, "give Dask its certificates, under distributed.comm.tls") from error
            statement = f"no Dask scheduler answers at {self._address}"
            raise DataError(statement, "start one with `dask scheduler`") from error

    def _disconnect(self) -> None:
        with suppress(OSError, TimeoutError, CancelledError):
            self._client.close(timeout=1)

    def _check(self) -> None:
        installed = _installed_finder()
        self._refuse_another("the scheduler", self._client.run_on_scheduler(installed))
        try:
            self._client.wait_for_workers(1, timeout=FIRST_WORKER_S)
        except TimeoutError:
            statement = f"the scheduler at {self._address} has no workers"
            raise DataError(statement, f"start them with `dask worker {self._address}`") from None
        for worker, fingerprint in self._client.run(installed).items():
            self._refuse_another(f"the worker {worker}", fingerprint)

    def _refuse_another(self, who: str, installed: str | None) -> None:
        if installed != FINGERPRINT:
            theirs = f"wavecf {installed}" if installed else "no wavecf, or an older one"
            statement = f"{who} of the cluster at {self._address} has {theirs}, and this machine has {FINGERPRINT}"
            raise DataError(statement, "install the same one there, and restart it")

    @contextmanager
    def _talking(self) -> Iterator[None]:
        try:
            yield
        except (OSError, CancelledError, self._dask.client.ClosedClientError) as error:
            raise DataError(f"the connection to the scheduler at {self._address} was lost") from error


def _installed_finder() -> Callable[[], str | None]:
    """A function that gives a machine's wavecf. Dask sends a local one whole, so it also runs where there is none."""

    def installed() -> str | None:
        try:
            from wavecf.pipeline.fingerprint import FINGERPRINT as THEIRS
        except ImportError:
            return None
        return THEIRS

    return installed


def _checked_runner() -> Callable[[str, bytes], tuple[str | None, Any]]:
    installed = _installed_finder()

    def run(wanted: str, task: bytes) -> tuple[str | None, Any]:
        return installed(), pickle.loads(task)() if installed() == wanted else None

    return run


@contextmanager
def _without_logs() -> Iterator[None]:
    """Dask logs a traceback for each fault that it also raises."""
    with ExitStack() as restore:
        for logger in map(logging.getLogger, ("distributed", "tornado", "asyncio")):
            restore.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        yield
