"""Notes, warnings, errors and progress, all on standard error."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from wavecf.batch.messages import Messages, Progress
from wavecf.errors import DataError, WavecfError
from wavecf.output.text import printable
from wavecf.remarks.call import LAST_INPUT_USED
from wavecf.remarks.remark import Level, Remark
from wavecf.settings.output import Verbosity
from wavecf.wording import Audience


def say(heading: str, text: str) -> None:
    print(f"{heading}: {printable(text)}", file=sys.stderr)


class Console(Messages):
    """Prints messages as they come, each once, and keeps them for the result's `meta`."""

    def __init__(self, verbosity: Verbosity, *, ranking: bool = False) -> None:
        """In a `ranking`, the stations' notes are kept but not shown."""
        super().__init__(Audience.COMMAND_LINE)
        self._verbosity = verbosity
        self._ranking = ranking
        self._printed: set[tuple[str, str]] = set()

    @property
    def errors(self) -> list[str]:
        return list(dict.fromkeys(failure.named().message.worded(self.audience) for failure in self.failures))

    def show(self, remark: Remark) -> None:
        is_hidden = self._verbosity.quiet or (self._ranking and remark.station is not None)
        # Which input a command fell back on is said however quiet the run.
        if remark.level is Level.WARNING or remark.kind is LAST_INPUT_USED or not is_hidden:
            self._say_once(remark.level, self.sentence(remark))

    def fail(self, error: WavecfError, station: str | None = None) -> None:
        super().fail(error, station)
        if self._verbosity.debug:
            traceback.print_exception(error)
        self._say_once("error", self.failures[-1].named().message.worded(self.audience))

    def conclude(self, *, has_result: bool) -> None:
        """Ends with status 1 if anything failed, or if there was a remark that `--fail-on` names."""
        if self.failures:
            raise typer.Exit(1)
        if not has_result:
            raise DataError("no record was found in the sources")
        fatal = self._verbosity.fail_on or ()
        codes = [remark.kind.code for remark in self.remarks if remark.level in fatal or remark.kind.code in fatal]
        if codes:
            raise DataError(
                f"the result was written, but --fail-on makes a failure of {', '.join(dict.fromkeys(codes))}"
            )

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
            progress.TimeRemainingColumn(),
            progress.TextColumn("left"),
        )
        with progress.Progress(
            *columns,
            console=console.Console(stderr=True),
            transient=True,
            redirect_stdout=False,
            speed_estimate_period=3600,  # a tile may take longer than the usual half minute
        ) as bar:
            task = bar.add_task(printable(label), total=total)
            yield lambda planned, done: bar.update(task, total=(bar.tasks[0].total or 0) + planned, advance=done)

    def _say_once(self, heading: str, text: str) -> None:
        if (heading, text) not in self._printed:
            self._printed.add((heading, text))
            say(heading, text)
