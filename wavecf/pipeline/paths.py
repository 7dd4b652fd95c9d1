"""What a SOURCE finds in the file system."""

import glob
import os
import re
import stat
import sys
from collections.abc import Iterator
from pathlib import Path

from wavecf.errors import DataError
from wavecf.settings.reading import STORE_BOOKKEEPING


def stdin_is_redirected() -> bool:
    try:
        mode = os.fstat(sys.stdin.fileno()).st_mode
    except (OSError, ValueError, AttributeError):
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode) or stat.S_ISSOCK(mode)


def wildcard_matches(source: str) -> list[str]:
    """Windows's shells leave wildcards to the program."""
    if not re.search(r"[*?\[]", source):
        return []
    return sorted(glob.glob(source, recursive=True))  # noqa: PTH207 (the pattern may be absolute)


def paths_beside(source: str) -> list[str]:
    """The contents of the folder in which a mistyped path would be."""
    folder = source.removesuffix(Path(source).name)
    try:
        return [folder + entry.name for entry in Path(folder).iterdir()]
    except (OSError, ValueError):
        return []


def files_in(folder: Path) -> Iterator[Path]:
    """The files at any depth, in order; but not hidden ones, nor a store's own bookkeeping."""

    def is_shown(name: str) -> bool:
        return not name.startswith(".") and name not in ("__MACOSX", *STORE_BOOKKEEPING)

    def refuse(error: OSError) -> None:
        raise DataError(f"{error.filename}: {error.strerror}")

    for top, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(filter(is_shown, folders))
        for name in sorted(filter(is_shown, names)):
            path = Path(top, name)
            if path.is_file() or not path.exists():  # a broken link is an error when it is read
                yield path
