"""Where a command's result goes, and how much it says."""

from collections.abc import Callable, Sequence
from dataclasses import MISSING
from typing import Any, ClassVar, Literal

from wavecf.errors import OptionError
from wavecf.remarks.remark import Level
from wavecf.settings.checks import several
from wavecf.settings.options import Settings, choice, option, switch
from wavecf.wording import suggestion

FORMATS = {".txt": "table", ".json": "json", ".csv": "csv", ".tsv": "tsv", ".parquet": "parquet"}


def _ending(*endings: str) -> Callable[[Any], str]:
    def check(value: Any) -> str:
        if not str(value).lower().endswith(endings):
            raise ValueError("a file whose name ends in " + ", ".join(endings))
        return str(value)

    return check


def _level_or_code(value: Any) -> str:
    from wavecf.remarks.catalogue import CODES

    word = str(value).strip().lower()
    if word != Level.WARNING.word and word not in CODES:
        nearest = suggestion(word, [Level.WARNING.word, *CODES])
        raise ValueError(f"warning or a remark's code ({nearest or '--format json shows them'})")
    return word


class Verbosity(Settings):
    quiet: bool = switch("Leave out notes and progress; warnings and errors still show.", group="Output")
    verbose: bool = switch("Print the minor notes too, which are otherwise only counted.", group="Output")
    debug: bool = switch("Show a traceback with an error.", group="Output")
    fail_on: Sequence[str] | None = option(
        None,
        "Write the result, but exit with 1 after any warning, or after a remark with one of these codes.",
        several(_level_or_code, of_words=True),
        "warning|CODES",
        group="Output",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.quiet and self.verbose:
            raise OptionError("--quiet and --verbose contradict each other")

    @property
    def files(self) -> list[str]:
        """The names of the files that the command will write."""
        return []


class Output(Verbosity):
    format: Literal["table", "json", "csv", "tsv"] | None = choice(
        None, "A table for people (the default), or data for scripts.", "table", "json", "csv", "tsv", group="Output"
    )
    table: str | None = option(None, "Give this one table, in full.", str, "NAME", group="Output")
    output: str | None = option(
        None,
        "Write here, as the ending says: .csv, .tsv, .json, .parquet or .txt.",
        str,
        "FILE",
        flags=("--output", "-o"),
        group="Output",
    )

    endings: ClassVar[dict[str, str]] = FORMATS

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.output not in (None, "-") and not self._by_ending() and not self.format:
            raise OptionError(
                f"the ending of -o {self.output} names no format; use {', '.join(self.endings)}, or give --format"
            )
        if self.format and self._by_ending() not in (None, "table", self.format):
            raise OptionError(f"--format {self.format} contradicts the ending of -o {self.output}")

    @property
    def kind(self) -> str:
        return self.format or self._by_ending() or "table"

    @property
    def files(self) -> list[str]:
        return [self.output] if self.output and self.output != "-" else []

    def _by_ending(self) -> str | None:
        for ending, kind in self.endings.items():
            if (self.output or "").lower().endswith(ending):
                return kind
        return None


class Plotted(Output):
    plot: str | None = option(
        None, "Draw the figures: .png, .svg or .pdf.", _ending(".png", ".svg", ".pdf"), "FILE", group="Output"
    )

    @property
    def files(self) -> list[str]:
        return [*super().files, self.plot] if self.plot else super().files


class MapOutput(Plotted):
    endings: ClassVar[dict[str, str]] = FORMATS | {".nc": "netcdf"}


class Page(Verbosity):
    output: str = option(
        MISSING, "The report's file.", _ending(".html", ".htm"), "FILE", flags=("--output", "-o"), group="Output"
    )

    @property
    def files(self) -> list[str]:
        return [self.output]
