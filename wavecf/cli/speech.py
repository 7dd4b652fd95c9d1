"""Notes, warnings, errors and progress, all on standard error."""

import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from wavecf.cli.binding import Voice
from wavecf.errors import Remarks, WavecfError
from wavecf.output.text import printable


def say(kind: str, text: str) -> None:
    print(f"{kind}: {printable(text)}", file=sys.stderr)


class Speaker:
    """Says things as they happen, and keeps them for the result's `meta`."""

    def __init__(self, voice: Voice) -> None:
        self._voice = voice
        self.said = Remarks()
        self.errors: list[str] = []

    def tell(self, remarks: Remarks, station: str | None = None, *, notes: bool = True) -> None:
        """Notes are always kept, even where they are not shown."""
        prefix = f"{station}: " if station else ""
        for text in remarks.notes:
            if notes and not self._voice.quiet and prefix + text not in self.said.notes:
                say("note", prefix + text)
        for text in remarks.warnings:
            if prefix + text not in self.said.warnings:
                say("warning", prefix + text)
        self.said.absorb(remarks, prefix)

    def fail(self, error: WavecfError, station: str | None = None) -> None:
        text = (
            f"{station}: {error}"
            if station and station.lower() not in str(error).partition(": ")[0].lower()
            else str(error)
        )
        if text not in self.errors:
            if self._voice.debug:
                traceback.print_exception(error)
            say("error", text)
            self.errors.append(text)

    @contextmanager
    def progress(self, label: str, total: int = 0) -> Iterator[Callable[[int, int], None]]:
        """Gives `tick(planned, done)`, which moves a bar if standard error is a terminal."""
        if self._voice.quiet or not sys.stderr.isatty() or total == 1:
            yield lambda planned, done: None
            return
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

        columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn()
        with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(printable(label), total=total)
            yield lambda planned, done: bar.update(task, total=(bar.tasks[0].total or 0) + planned, advance=done)
