"""Keeps `-o` and `--plot` off whatever the run reads, and off the store."""

import os
import stat
import sys
from collections.abc import Iterable
from pathlib import Path

from wavecf.errors import OptionError
from wavecf.settings.output import Verbosity
from wavecf.settings.reading import STORE_PARTS


def refuse_overwriting(output: Verbosity, store: str | Path, inputs: Iterable[str | Path] = ()) -> None:
    """By the files themselves, so that a link or another spelling of the path makes no difference."""
    targets = [
        name for name in (getattr(output, "output", None), getattr(output, "plot", None)) if name not in (None, "-")
    ]
    root = Path(store).resolve()
    for target in map(str, targets):
        path = Path(target).resolve()
        own = any(path.is_relative_to(root / part) for part in STORE_PARTS)
        if own or (path.is_relative_to(root) and not Path.cwd().is_relative_to(root)):
            raise OptionError(f"{target} is inside the store {store}; choose a name outside it")
        if (written := _identity(path)) and written in {_identity(each) for each in (*inputs, _stdin())}:
            raise OptionError(f"{target} is also read by this run, and would be overwritten; choose another name")


def _stdin() -> int:
    try:
        return sys.stdin.fileno()
    except (OSError, ValueError, AttributeError):
        return -1


def _identity(file: str | Path | int) -> tuple[int, int] | None:
    """Of an ordinary file that exists."""
    try:
        about = os.stat(file)  # noqa: PTH116 (it may be a descriptor)
    except (OSError, ValueError):
        return None
    return (about.st_dev, about.st_ino) if stat.S_ISREG(about.st_mode) else None
