"""How a guest of the server behaves: it spaces its requests, waits when it is told to, and takes no for an answer."""

import threading
import time
from collections.abc import Callable

from wavecf.errors import DataError
from wavecf.wording import Phrase

MOST_FAILURES = 3
"""When so many files in a row have failed, the fault is the server's and not theirs."""


class UnreachableError(DataError):
    """The server cannot be used at all, so nothing more is asked of it."""


class Manners:
    """All the connections of a run share one."""

    def __init__(self, base: str, interval_s: float, tell_of_wait: Callable[[float], None]) -> None:
        self._base = base
        self._interval_s = interval_s
        self._tell_of_wait = tell_of_wait
        self._lock = threading.Lock()
        self._next_turn = 0.0
        self._quiet_until = 0.0
        self._failures = 0
        self._stop: UnreachableError | None = None

    def wait_for_turn(self) -> None:
        """Raises UnreachableError once the run has been stopped."""
        while True:
            with self._lock:
                wait = self._next_turn - time.monotonic()
                if wait <= 0 and not self._stop:
                    self._next_turn = time.monotonic() + self._interval_s
                    return
            self.sleep(wait)

    def sleep(self, seconds: float) -> None:
        until = time.monotonic() + seconds
        while not self._stop and time.monotonic() < until:
            time.sleep(max(min(until - time.monotonic(), 0.1), 0))
        self._heed_stop()

    def pause(self, seconds: float) -> None:
        """The server has asked for a pause. That binds every connection, and halves the pace from then on."""
        with self._lock:
            now = time.monotonic()
            if now >= self._quiet_until:
                self._interval_s *= 2
                self._tell_of_wait(seconds)
            self._quiet_until = max(self._quiet_until, now + seconds)
            self._next_turn = max(self._next_turn, self._quiet_until)

    def note_success(self) -> None:
        self._failures = 0

    def note_failure(self, cause: DataError) -> None:
        """Raises UnreachableError if it is one too many."""
        with self._lock:
            self._failures += 1
            if self._failures < MOST_FAILURES:
                return
        statement = Phrase(
            "stopped, as {failures} requests in a row to {base} failed: {cause}",
            failures=MOST_FAILURES,
            base=self._base,
            cause=cause.message.statement,
        )
        advice = "the server is down, or refuses this machine; what came is in the cache, so try again later"
        self.stop(UnreachableError(statement, advice))
        self._heed_stop()

    def stop(self, error: UnreachableError) -> None:
        """Every connection then ends with the first such error."""
        self._stop = self._stop or error

    def _heed_stop(self) -> None:
        if self._stop:
            raise UnreachableError(self._stop.message)
