"""Gathers a command's tables and writes them where, and how, the output options say."""

import io
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import IO, Any

import pandas as pd

from wavecf import __version__
from wavecf.analyses.tables import Tables, Wanted, for_station, joined
from wavecf.cli.console import Console
from wavecf.errors import DataError, Remarks
from wavecf.output import formats
from wavecf.output.layouts import Layout
from wavecf.records.record import Source
from wavecf.settings.output import Output, Plotted
from wavecf.store.format import replacing

MOST_PLOTTED = 12


class Writer:
    def __init__(
        self, command: str, layout: Layout, output: Output, settings: Mapping[str, Any], console: Console
    ) -> None:
        self.command, self.layout, self.output, self.settings, self.console = command, layout, output, settings, console
        self._sources: list[dict[str, str]] = []
        self._parts: list[tuple[str | None, Tables]] = []
        self._plot = output.plot if isinstance(output, Plotted) else None

    @property
    def wanted(self) -> Wanted:
        """The tables that this output needs."""
        if self._plot:
            return Wanted(None, curves=True)
        if self.output.table:
            return Wanted((self.output.table,))
        return Wanted({"table": self.layout.tables, "json": None}.get(self.output.kind, ()))

    def add(self, tables: Tables, station: str | None = None) -> None:
        if self.output.table:
            tables.require(self.output.table)
        self._parts.append((station, tables))

    def credit(self, station: str, sources: Sequence[Source]) -> None:
        self._sources += [{"station": station, **asdict(source)} for source in sources]

    def finish(self) -> None:
        """Write the result, and end with the run's exit status."""
        if self._parts:
            if self._plot:
                self._draw(self._plot)
            with opened(self.output.output) as file:
                self._write(file)
        self.console.conclude(has_result=bool(self._parts))

    def finish_with(self, name: str, rows: pd.DataFrame | list[dict[str, Any]]) -> None:
        """`finish` with one table; an empty list is no result."""
        if isinstance(rows, pd.DataFrame) or rows:
            self.add(Tables({name: pd.DataFrame(rows)}))
        self.finish()

    def _write(self, file: IO[bytes]) -> None:
        kind, only = self.output.kind, self.output.table
        if kind == "table":
            self._show(file)
            return
        tables = joined([for_station(station, part) if station else part for station, part in self._parts])
        meta = {
            "version": __version__,
            "command": self.command,
            "sources": self._sources,
            "settings": self.settings,
            "warnings": self.console.remarks.warnings,
            "notes": self.console.remarks.notes,
            "errors": self.console.errors,
        }
        main = only or next(iter(tables))
        if kind == "json":
            formats.write_json(meta, {only: tables[only]} if only else tables, file)
        elif kind == "netcdf":
            from wavecf.output.netcdf import write_netcdf

            write_netcdf(meta, tables[main], self._parts[0][1].curves()["land"], self.layout.columns, file)
        elif kind == "parquet":
            formats.write_parquet(meta, tables[main], file)
        else:
            formats.write_delimited(tables[main], "," if kind == "csv" else "\t", file)

    def _show(self, file: IO[bytes]) -> None:
        from wavecf.output import terminal

        sections = [(name, self.layout.arrange(part, self.settings, self.output.table)) for name, part in self._parts]
        text = io.TextIOWrapper(file, "utf-8")
        try:
            terminal.show(sections, text, colour=file.isatty() and not os.environ.get("NO_COLOR"))
        finally:
            text.detach()

    def _draw(self, name: str) -> None:
        from wavecf.output import canvas

        remarks, groups = Remarks(), []
        for station, tables in self._parts[:MOST_PLOTTED]:
            if panels := self.layout.figures(tables, self.settings):
                groups.append((station, panels))
            else:
                remarks.warn(f"{station or self.command}: too little data for a figure")
        if len(self._parts) > MOST_PLOTTED:
            remarks.warn(f"{name} shows only the first {MOST_PLOTTED} stations")
        self.console.add(remarks)
        try:
            if not groups:
                raise DataError(f"{name} was not written: there is nothing to draw")
            with opened(name) as file:
                canvas.save(groups, name.rpartition(".")[2].lower(), file)
        except DataError as error:
            self.console.fail(error)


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
