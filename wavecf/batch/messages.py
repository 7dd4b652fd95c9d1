"""What a run has to say, over all its stations."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from wavecf.errors import Remarks, WavecfError

Progress = Callable[[int, int], None]
"""Takes how many more steps have been planned, and how many more are done."""


class Messages:
    """Keeps remarks and errors. The command line's subclass also prints them as they come."""

    def __init__(self) -> None:
        self.remarks = Remarks()
        self.failures: list[tuple[str | None, WavecfError]] = []
        """Each with the station that it concerns, if that is known."""

    def add(self, remarks: Remarks, station: str | None = None) -> None:
        """`station` is put before each remark."""
        self.remarks.absorb(remarks, f"{station}: " if station else "")

    def note(self, text: str) -> None:
        self.add(Remarks(notes=[text]))

    def insist(self, text: str) -> None:
        """A note that is shown however quiet the run."""
        self.note(text)

    def warn(self, text: str) -> None:
        self.add(Remarks(warnings=[text]))

    def fail(self, error: WavecfError, station: str | None = None) -> None:
        self.failures.append((station, error))

    def add_station(self, remarks: Remarks, station: str, *, several: bool) -> None:
        self.add(remarks, station if several else None)

    @contextmanager
    def progress(self, label: str, total: int = 0) -> Iterator[Progress]:
        yield lambda planned, done: None
