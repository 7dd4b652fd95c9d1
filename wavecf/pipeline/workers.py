"""Worker processes on this machine. One that dies costs only its own task a retry, and none outlives its parent."""

import importlib
import multiprocessing
import os
import signal
import threading
import traceback
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from wavecf.pipeline.allocator import tune_memory

ATTEMPTS = 3
Task = Callable[[], Any]


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Died:
    """Stands for the result of a task whose workers kept dying."""


class Workers:
    """The standard library's pool would not do: one death fails all of its tasks, and it cannot be stopped at once."""

    def __init__(self) -> None:
        self._processes: dict[Connection, multiprocessing.process.BaseProcess] = {}

    def __len__(self) -> int:
        return len(self._processes)

    def results(self, tasks: Sequence[Task], jobs: int) -> Iterator[tuple[int, Any]]:
        """Each task's place and its result, as they are finished. The workers stay for further tasks."""
        waiting = deque(range(len(tasks)))
        working: dict[Connection, int] = {}
        deaths: Counter[int] = Counter()
        while waiting or working:
            while len(self) < min(jobs, len(waiting) + len(working)):
                self.start_one()
            for worker in [worker for worker in self._processes if worker not in working][: len(waiting)]:
                working[worker] = waiting.popleft()
                with suppress(OSError):  # its death shows when it is read from
                    worker.send(tasks[working[worker]])
            ready = wait(list(working))
            for worker in [worker for worker in working if worker in ready]:
                place = working.pop(worker)
                try:
                    result, fault = worker.recv()
                except (EOFError, OSError):
                    self._stop(worker)
                    deaths[place] += 1
                    if deaths[place] < ATTEMPTS:
                        waiting.appendleft(place)
                        continue
                    result, fault = Died(), None
                if fault:
                    raise fault
                yield place, result

    def close(self) -> None:
        for worker in list(self._processes):
            self._stop(worker)

    def start_one(self, preload: Sequence[str] = ()) -> None:
        """The worker imports the modules in `preload` while it waits for its first task."""
        context = multiprocessing.get_context("spawn")  # forking a process that has Arrow's threads can deadlock
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs, preload), daemon=True)
        with _interrupts_ignored():
            process.start()
        theirs.close()
        self._processes[ours] = process

    def _stop(self, worker: Connection) -> None:
        process = self._processes.pop(worker)
        process.kill()
        process.join()
        worker.close()


def _serve(parent: Connection, preload: Sequence[str]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    tune_memory()
    for module in preload:
        importlib.import_module(module)
    with suppress(EOFError, ConnectionError):
        while True:
            task = parent.recv()
            try:
                answer: tuple[Any, Exception | None] = task(), None
            except Exception as fault:  # noqa: BLE001 (the parent raises it)
                fault.add_note(traceback.format_exc())
                answer = None, fault
            parent.send(answer)


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """New processes inherit this, so Ctrl-C is quiet while they start. Only the main thread may handle signals."""
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            restore.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.SIG_IGN))
        yield
