"""The `wavecf` program: its commands, and how it ends."""

import gc
import itertools
import os
import signal
import sys
import traceback
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from wavecf import __version__
from wavecf.cli import analysis_commands, calc_commands, store_commands
from wavecf.cli.console import say
from wavecf.cli.menu import Menu
from wavecf.cli.streams import prepare_streams
from wavecf.errors import OptionError, WavecfError
from wavecf.pipeline.allocator import tune_memory
from wavecf.settings.reading import LAST_INPUT, StoreSettings
from wavecf.wording import Audience

INTERRUPTED = 130

_ABOUT = """How good, and how dependable, is a wave-energy site?

Reads NOAA NDBC buoy text, netCDF and GRIB hindcasts, or any table with times and wave heights. Heights are in m,
periods in s, durations in h and wave power in kW/m.

\b
Example:
  wavecf fit 46006.txt
  wavecf storms --lambda 0.75
"""
_ABOUT_CALC = """Figures from given parameters or a scatter table, with no record.

Heights are in m, periods in s, speeds in m/s.

\b
Example:
  wavecf calc gamma --shape 4 --rate 3
"""


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"wavecf {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version and exit.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Declares the options that stand before a command."""


def _application(arguments: list[str]) -> typer.Typer:
    app = typer.Typer(
        help=_ABOUT,
        no_args_is_help=True,
        rich_markup_mode=None,
        cls=Menu,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100},
    )
    app.callback()(_options)
    for module in (store_commands, analysis_commands):
        module.commands.bind(app, arguments)
    calc = typer.Typer(help=_ABOUT_CALC, cls=Menu, no_args_is_help=True)
    calc_commands.commands.bind(calc, arguments)
    app.add_typer(calc, name="calc")
    return app


def run(arguments: list[str]) -> int:
    """The exit status: 0; 1 for bad data or a failed station; 2 for a wrong call."""
    if arguments[:1] == ["--debug"]:  # it belongs to the command, but people write it first
        arguments = [*arguments[1:], "--debug"]
    status = _status(arguments)
    if status and arguments[:1] in (["fit"], ["ingest"]):
        _forget_last_input(arguments)
    return status


def _forget_last_input(arguments: list[str]) -> None:
    """After any failure, even of the options, an earlier site must not pass for this one in the next command."""
    store = os.environ.get("WAVECF_STORE") or StoreSettings().store
    for word, following in itertools.pairwise([*arguments, None]):
        if word == "--store" and following:
            store = following
        elif word and word.startswith("--store="):
            store = word.removeprefix("--store=")
    with suppress(OSError, ValueError):
        Path(store, LAST_INPUT).unlink()


def _status(arguments: list[str]) -> int:
    # While the shell completes a line, its words come in a variable.
    typed = os.environ.get("COMP_WORDS", os.environ.get("_TYPER_COMPLETE_ARGS", "")).split()
    try:
        return int(_application([*arguments, *typed])(arguments, "wavecf", standalone_mode=False) or 0)
    except (KeyboardInterrupt, typer.Abort):
        return INTERRUPTED
    except typer.TyperException as error:
        message = error.format_message()
        if "\n" in message:  # a group called with no command answers with its help
            print(message, file=sys.stderr)
        else:
            say("error", f"{message} (see --help)")
        return error.exit_code
    except Exception as error:  # noqa: BLE001 (nothing ends in a traceback unless one was asked for)
        if "--debug" in arguments:
            traceback.print_exc()
        if isinstance(error, WavecfError):
            say("error", error.message.worded(Audience.COMMAND_LINE))
        elif isinstance(error, MemoryError):
            say("error", "out of memory; give fewer years or stations at a time")
        else:
            say("error", f"a fault in wavecf itself ({type(error).__name__}: {error}); --debug shows where")
        return 2 if isinstance(error, OptionError) else 1


def main() -> None:
    # The arrays here are too small to gain from threads, and idle ones slow every other process in a batch.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")  # a fifth less memory, at the same speed
    tune_memory()
    prepare_streams()
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # so that scratch space is removed
    status = run(sys.argv[1:])
    gc.freeze()  # spares the exit a last collection of all that was imported
    sys.exit(status)
