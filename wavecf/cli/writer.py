"""Gathers a command's tables and writes them where, and how, the output options say."""

import io
import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

import pandas as pd

from wavecf import __version__
from wavecf.analyses.tables import StationTables, Tables, Wanted, all_stations
from wavecf.cli.console import Console
from wavecf.cli.streams import discard
from wavecf.errors import DataError
from wavecf.output import formats
from wavecf.output.layouts import Layout
from wavecf.records.record import Source
from wavecf.remarks.call import NOTHING_TO_PLOT, PLOT_CUT_SHORT
from wavecf.remarks.remark import Level
from wavecf.settings.output import Output, Plotted
from wavecf.store.format import replacing

MOST_PLOTTED = 12


class Writer:
    def __init__(
        self, command: str, layout: Layout, output: Output, settings: Mapping[str, Any], console: Console
    ) -> None:
        self.console = console
        self._command = command
        self._layout = layout
        self._output = output
        self._settings = settings
        self._plot = output.plot if isinstance(output, Plotted) else None
        self._sources: list[dict[str, str]] = []
        self._parts: list[StationTables] = []

    @property
    def wanted(self) -> Wanted:
        """The tables that this output needs."""
        if self._plot:
            return Wanted(curves=True)
        if self._output.table:
            return Wanted(names=(self._output.table,))
        if self._output.kind == "json":
            return Wanted()
        if self._output.kind == "table":
            return Wanted(names=self._layout.tables)
        return Wanted(main_only=True)

    def add(self, part: StationTables) -> None:
        if self._output.table:
            part.tables.require(self._output.table)
        self._parts.append(part)

    def add_sources(self, sources: Iterable[tuple[str, Source]]) -> None:
        """Lists files, each with its station, in the result's `meta`."""
        self._sources += [{"station": station, "name": each.name, "sha256": each.sha256} for station, each in sources]

    def finish(self) -> None:
        """Writes the result, and ends with the run's exit status."""
        if self._parts:
            if self._plot:
                self._draw(self._plot)
            with opened(self._output.output) as file:
                if self._output.kind == "table":
                    self._show(file)
                else:
                    self._write_data(file)
        self.console.conclude(has_result=bool(self._parts))

    def finish_with(self, name: str, rows: pd.DataFrame | list[dict[str, Any]]) -> None:
        """Finishes with one table. An empty list is no result."""
        if isinstance(rows, pd.DataFrame) or rows:
            self.add(StationTables(None, Tables({name: pd.DataFrame(rows)})))
        self.finish()

    def _meta(self) -> dict[str, Any]:
        return {
            "version": __version__,
            "command": self._command,
            "sources": self._sources,
            "settings": self._settings,
            "warnings": self.console.warnings,
            "notes": self.console.notes,
            "errors": self.console.errors,
            "remarks": [
                {**self.console.row(remark)._asdict(), "minor": remark.level is Level.MINOR}
                for remark in self.console.remarks
            ],
        }

    def _write_data(self, file: IO[bytes]) -> None:
        kind, only = self._output.kind, self._output.table
        tables = all_stations(self._parts)
        main = tables[only or next(iter(tables))]
        if kind == "json":
            formats.write_json(self._meta(), {only: main} if only else tables, file)
        elif kind == "netcdf":
            from wavecf.output.netcdf import write_netcdf

            write_netcdf(self._meta(), main, self._parts[0].tables.curves()["land"], self._layout.columns, file)
        elif kind == "parquet":
            formats.write_parquet(self._meta(), main, file)
        else:
            formats.write_delimited(main, "," if kind == "csv" else "\t", file)

    def _show(self, file: IO[bytes]) -> None:
        from wavecf.output import terminal

        sections = [
            (part.station, self._layout.arrange(part.tables, self._settings, self._output.table))
            for part in self._parts
        ]
        text = io.TextIOWrapper(file, "utf-8")
        try:
            terminal.show(sections, text, colour=file.isatty() and not os.environ.get("NO_COLOR"))
        finally:
            text.detach()

    def _draw(self, name: str) -> None:
        from wavecf.output import canvas

        groups = []
        with self.console.gathering() as remarks:
            for part in self._parts[:MOST_PLOTTED]:
                panels = self._layout.figures(part.tables, self._settings)
                if panels:
                    groups.append((part.station, panels))
                else:
                    remarks.warn(NOTHING_TO_PLOT, subject=part.station or self._command)
            if len(self._parts) > MOST_PLOTTED:
                remarks.warn(PLOT_CUT_SHORT, file=name, stations=MOST_PLOTTED)
        try:
            if not groups:
                raise DataError(f"{name} was not written: there is nothing to draw")
            with opened(name) as file:
                canvas.save(groups, name.rpartition(".")[2].lower(), file)
        except DataError as error:
            self.console.fail(error)


@contextmanager
def opened(name: str | None) -> Iterator[IO[bytes]]:
    """Standard output, a device, or a file that appears only once it is whole."""
    try:
        if name is None or name == "-":
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
        elif Path(name).exists() and not Path(name).is_file():
            with Path(name).open("wb") as device:
                yield device
        else:
            with replacing(Path(name).resolve(), durable=False) as file:
                yield file
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        discard(sys.stdout)
    except OSError as error:
        raise DataError(f"cannot write {name or 'the output'}: {error.strerror}") from error
