"""Notes, warnings, errors and progress, all on standard error."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from wavecf.batch.messages import Messages, Progress
from wavecf.errors import DataError, Remarks, WavecfError
from wavecf.output.text import printable
from wavecf.settings.output import Verbosity


def say(kind: str, text: str) -> None:
    print(f"{kind}: {printable(text)}", file=sys.stderr)


class Console(Messages):
    """Prints messages as they come, each once, and keeps them for the result's `meta`."""

    def __init__(self, verbosity: Verbosity, *, ranking: bool = False) -> None:
        """In a `ranking`, remarks always name their station, and the stations' notes are kept but not shown."""
        super().__init__()
        self._verbosity, self._ranking = verbosity, ranking
        self.errors: list[str] = []

    def add(self, remarks: Remarks, station: str | None = None) -> None:
        for kind, texts in (("note", [] if self._verbosity.quiet else remarks.notes), ("warning", remarks.warnings)):
            for text in (f"{station}: {text}" if station else text for text in texts):
                if text not in self.remarks.warnings and (kind == "warning" or text not in self.remarks.notes):
                    say(kind, text)
        super().add(remarks, station)

    def insist(self, text: str) -> None:
        say("note", text)
        self.remarks.note(text)

    def add_station(self, remarks: Remarks, station: str, *, several: bool) -> None:
        if self._ranking:
            super().add(Remarks(notes=remarks.notes), station)
        super().add_station(remarks, station, several=several or self._ranking)

    def fail(self, error: WavecfError, station: str | None = None) -> None:
        named = not station or station.lower() in str(error).partition(": ")[0].lower()
        if (text := str(error) if named else f"{station}: {error}") not in self.errors:
            if self._verbosity.debug:
                traceback.print_exception(error)
            say("error", text)
            self.errors.append(text)

    def conclude(self, *, has_result: bool) -> None:
        """The exit status is 1 if anything failed."""
        if self.errors:
            raise typer.Exit(1)
        if not has_result:
            raise DataError("no record was found in the sources")

    @contextmanager
    def progress(self, label: str, total: int = 0) -> Iterator[Progress]:
        """Shows a bar if standard error is a terminal."""
        if self._verbosity.quiet or not sys.stderr.isatty() or total == 1:
            yield lambda planned, done: None
            return
        from rich import console, progress

        columns = (
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.MofNCompleteColumn(),
        )
        with progress.Progress(
            *columns, console=console.Console(stderr=True), transient=True, redirect_stdout=False
        ) as bar:
            task = bar.add_task(printable(label), total=total)
            yield lambda planned, done: bar.update(task, total=(bar.tasks[0].total or 0) + planned, advance=done)
