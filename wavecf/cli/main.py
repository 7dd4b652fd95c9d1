"""The `wavecf` program: its commands, and how it ends."""

import gc
import io
import os
import sys
import traceback
from typing import Annotated

import typer

from wavecf import __version__
from wavecf.cli import analysis_commands, calc_commands, site_commands, store_commands
from wavecf.cli.speech import say
from wavecf.errors import OptionError, WavecfError

INTERRUPTED = 130

app = typer.Typer(
    rich_markup_mode=None,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100},
)
for group in (analysis_commands, site_commands, store_commands):
    app.add_typer(group.app)
app.add_typer(calc_commands.app, name="calc")


@app.callback(invoke_without_command=True)
def _root(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Show the version and exit.")] = False,
    debug: Annotated[bool, typer.Option("--debug", hidden=True)] = False,
) -> None:
    """How good, and how dependable, is a wave-energy site?

    Reads NOAA NDBC buoy text, or any table with times and wave heights. Heights are in m, periods in s, durations
    in h, wave power in kW/m.

    \b
    Example:
      wavecf fit 46006.txt
      wavecf storms --lambda 0.75
    """
    if version or context.invoked_subcommand is None:
        print(f"wavecf {__version__}" if version else context.get_help())
        raise typer.Exit(0 if version else 2)


def run(arguments: list[str]) -> int:
    """The exit status: 0; 1 for bad data or a failed station; 2 for a wrong call."""
    if arguments == ["--version"]:
        print(f"wavecf {__version__}")
        return 0
    try:
        return int(app(arguments, "wavecf", standalone_mode=False) or 0)
    except (KeyboardInterrupt, typer.Abort):
        return INTERRUPTED
    except typer.TyperException as error:
        if "\n" in (message := error.format_message()):  # a group called with no command answers with its help
            print(message, file=sys.stderr)
        else:
            say("error", f"{message} (see --help)")
        return error.exit_code
    except Exception as error:  # noqa: BLE001 (nothing ends in a traceback unless one was asked for)
        if "--debug" in arguments:
            traceback.print_exc()
        if isinstance(error, WavecfError):
            say("error", str(error))
        elif isinstance(error, MemoryError):
            say("error", "out of memory; give fewer years or stations at a time")
        else:
            say("error", f"a fault in wavecf itself ({type(error).__name__}: {error}); --debug shows where")
        return 2 if isinstance(error, OptionError) else 1


def main() -> None:
    # The arrays here are too small to gain from threads, and idle ones slow every other process in a batch.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")  # a fifth less memory, at the same speed
    gc.set_threshold(200_000)  # at the default, importing the scientific stack spends a tenth of its time collecting
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    status = run(sys.argv[1:])
    gc.freeze()  # and so would the exit
    sys.exit(status)
