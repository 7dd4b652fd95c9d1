"""Gathers a command's outcomes and writes them where, and how, the output options say."""

import io
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import IO, Any

import typer

from wavecf import __version__
from wavecf.analyses.result import Findings, Tables, for_station, joined
from wavecf.cli.binding import Output, Plotted
from wavecf.cli.speech import Speaker
from wavecf.errors import DataError, OptionError, Remarks
from wavecf.output import formats
from wavecf.records.record import Source
from wavecf.store.format import replacing

MOST_PLOTTED = 12


class Delivery:
    def __init__(self, command: str, output: Output, settings: Mapping[str, Any]) -> None:
        self.command, self.output, self.settings = command, output, settings
        self.speaker = Speaker(output)
        self.sources: list[dict[str, str]] = []
        self._parts: list[tuple[str | None, Tables]] = []
        self._curves: list[Tables] = []
        self._plot = output.plot if isinstance(output, Plotted) else None

    def add(self, findings: Findings, station: str | None = None) -> None:
        if self.output.table and self.output.table not in findings.tables:
            raise OptionError(f"--table must be one of {', '.join(findings.tables)}, not {self.output.table!r}")
        self._parts.append((station, findings.tables))
        if self._plot and len(self._curves) < MOST_PLOTTED:
            self._curves.append(findings.curves())

    def credit(self, station: str, sources: tuple[Source, ...]) -> None:
        self.sources += [{"station": station, **asdict(source)} for source in sources]

    def finish(self) -> None:
        """Write the result; the exit status is 1 if anything failed."""
        if not self._parts and not self.speaker.errors:
            raise DataError("no record was found in the sources")
        if self._parts:
            if self._plot:
                self._draw(self._plot)
            with opened(self.output.output) as file:
                self._write(file)
        if self.speaker.errors:
            raise typer.Exit(1)

    def _write(self, file: IO[bytes]) -> None:
        kind, only = self.output.kind, self.output.table
        if kind == "table":
            self._show(file)
            return
        tables = joined([for_station(station, part) if station else part for station, part in self._parts])
        meta = {
            "version": __version__,
            "command": self.command,
            "sources": self.sources,
            "settings": self.settings,
            "warnings": self.speaker.said.warnings,
            "notes": self.speaker.said.notes,
            "errors": self.speaker.errors,
        }
        main = only or next(iter(tables))
        if kind == "json":
            formats.write_json(meta, {only: tables[only]} if only else tables, file)
        elif kind == "parquet":
            formats.write_parquet(meta, tables[main], file)
        else:
            formats.write_delimited(tables[main], "," if kind == "csv" else "\t", file)

    def _show(self, file: IO[bytes]) -> None:
        from wavecf.output import terminal
        from wavecf.output.layout import View, arrange

        sections = [
            (name, arrange(self.command, View(part, self.settings), self.output.table)) for name, part in self._parts
        ]
        text = io.TextIOWrapper(file, "utf-8")
        try:
            terminal.show(sections, text, colour=file.isatty() and not os.environ.get("NO_COLOR"))
        finally:
            text.detach()

    def _draw(self, name: str) -> None:
        from wavecf.output.layout import View
        from wavecf.output.plots import canvas
        from wavecf.output.plots.panels import PANELS

        remarks, groups = Remarks(), []
        for (station, tables), curves in zip(self._parts, self._curves, strict=False):
            if panels := PANELS[self.command](View(tables | curves, self.settings)):
                groups.append((station, panels))
            else:
                remarks.warn(f"{station or self.command}: too little data for a figure")
        if len(self._parts) > MOST_PLOTTED:
            remarks.warn(f"{name} shows only the first {MOST_PLOTTED} stations")
        self.speaker.tell(remarks)
        try:
            if not groups:
                raise DataError(f"{name} was not written: there is nothing to draw")
            with opened(name) as file:
                canvas.save(groups, name.rpartition(".")[2].lower(), file)
        except DataError as error:
            self.speaker.fail(error)


@contextmanager
def opened(name: str | None) -> Iterator[IO[bytes]]:
    """Standard output, or a file that appears only once it is whole."""
    try:
        if name in (None, "-"):
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        elif (path := Path(str(name))).exists() and not path.is_file():
            with path.open("wb") as device:
                yield device
        else:
            with replacing(path.resolve(), durable=False) as file:
                yield file
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        raise DataError(f"cannot write {name or 'the output'}: {error.strerror}") from error
