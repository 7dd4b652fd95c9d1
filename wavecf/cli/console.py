"""Notes, warnings, errors and progress, all on standard error."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from wavecf.cli.streams import discard
from wavecf.errors import DataError, WavecfError
from wavecf.output.text import printable
from wavecf.pipeline.messages import Messages, Progress
from wavecf.remarks.call import LAST_INPUT_USED
from wavecf.remarks.remark import Level, Remark
from wavecf.settings.output import Verbosity
from wavecf.wording import Audience, count


def say(heading: str, text: str) -> None:
    """A standard error that takes nothing costs only the message."""
    try:
        print(f"{heading}: {printable(text)}", file=sys.stderr, flush=True)
    except OSError:
        discard(sys.stderr)


class Console(Messages):
    """Prints messages as they come, each once, and keeps them for the result's `meta`."""

    def __init__(self, verbosity: Verbosity, *, ranking: bool = False) -> None:
        """In a `ranking`, the stations' notes are only counted, as minor ones are."""
        super().__init__(Audience.COMMAND_LINE)
        self._verbosity = verbosity
        self._ranking = ranking
        self._printed: set[tuple[str, str]] = set()

    @property
    def errors(self) -> list[str]:
        return list(dict.fromkeys(failure.named().message.worded(self.audience) for failure in self.failures))

    def show(self, remark: Remark) -> None:
        if self._is_shown(remark):
            self._say_once(remark.level.word, self.sentence(remark))

    def fail(self, error: WavecfError, station: str | None = None) -> None:
        super().fail(error, station)
        if self._verbosity.debug:
            traceback.print_exception(error)
        self._say_once("error", self.failures[-1].named().message.worded(self.audience))

    def conclude(self, *, has_result: bool) -> None:
        """Ends with status 1 if anything failed, or if there was a remark that `--fail-on` names."""
        self._count_hidden()
        if self.failures:
            raise typer.Exit(1)
        if not has_result:
            raise DataError("no record was found in the sources")
        codes = [remark.kind.code for remark in self.remarks if self._is_fatal(remark)]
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

    def _is_fatal(self, remark: Remark) -> bool:
        fatal = self._verbosity.fail_on or ()
        return remark.level.word in fatal or remark.kind.code in fatal

    def _is_shown(self, remark: Remark) -> bool:
        """Which input a command fell back on is said however quiet the run."""
        if remark.level is Level.WARNING or remark.kind is LAST_INPUT_USED or self._verbosity.verbose:
            return True
        if self._verbosity.quiet:
            return False
        is_only_counted = remark.level is Level.MINOR or (self._ranking and remark.station is not None)
        return self._is_fatal(remark) or not is_only_counted

    def _count_hidden(self) -> None:
        hidden = [remark for remark in self.remarks if not self._is_shown(remark)]
        if hidden and not self._verbosity.quiet:
            noun = "minor note" if all(remark.level is Level.MINOR for remark in hidden) else "more note"
            say("note", f"--verbose prints {count(len(set(map(self.sentence, hidden))), noun)}")

    def _say_once(self, heading: str, text: str) -> None:
        if (heading, text) not in self._printed:
            self._printed.add((heading, text))
            say(heading, text)
