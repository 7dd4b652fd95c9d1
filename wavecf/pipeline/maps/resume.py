"""The folder of `--resume`: what a map was asked for, and a file for each tile that it has finished."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from filelock import FileLock, Timeout

from wavecf.errors import DataError, OptionError
from wavecf.models.device import PowerMatrix
from wavecf.pipeline.fingerprint import FINGERPRINT
from wavecf.pipeline.maps.tally import Tally
from wavecf.pipeline.maps.tiling import MappedTile
from wavecf.readers.grids.grid import Grid
from wavecf.settings.sites import MapSettings
from wavecf.store.format import replacing
from wavecf.wording import Phrase

_STUDY = "wavecf-map.json"
_LOCK = "in-use"
_FACTS = b"wavecf"
_AFTER_THE_WORK = ("sort", "reverse", "show", "store", "matrix")
"""The settings that a tile's figures do not depend on. Of the matrix, its cells count and not its name."""


class ResumeFolder:
    def __init__(self, folder: Path, workers: int) -> None:
        self._folder = folder
        self.workers = workers
        """The number that the first run made its tiles for. Every later run makes the same tiles."""

    def load(self, name: str) -> MappedTile | None:
        """None for a tile that is not finished, or whose file is damaged."""
        try:
            table = pq.read_table(self._folder / f"{name}.parquet", page_checksum_verification=True)
            facts = json.loads(table.schema.metadata[_FACTS])
            return MappedTile(name, table.to_pandas(), np.array(facts["is_sea"], bool), Tally.from_json(facts["tally"]))
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def keep(self, tile: MappedTile) -> None:
        table = pa.Table.from_pandas(tile.rows)
        facts = json.dumps({"is_sea": tile.is_sea.tolist(), "tally": tile.tally.as_json()})
        table = table.replace_schema_metadata({**table.schema.metadata, _FACTS: facts})
        with _writing_in(self._folder), replacing(self._folder / f"{tile.name}.parquet") as file:
            pq.write_table(table, file, write_page_checksum=True)


@contextmanager
def resume_folder(
    folder: Path, grids: Sequence[Grid], settings: MapSettings, matrix: PowerMatrix | None, workers: int
) -> Iterator[ResumeFolder]:
    """Raises DataError if the folder holds anything but this same map's work."""
    study = json.loads(json.dumps(_study(grids, settings, matrix), default=str))
    with _writing_in(folder):
        folder.mkdir(parents=True, exist_ok=True)
        visible = [path.name for path in folder.iterdir() if not path.name.startswith(".") and path.name != _LOCK]
        if visible and _STUDY not in visible:
            raise DataError(f"{folder} holds other files", Phrase("give {--resume} a new folder"))
        try:
            lock = FileLock(folder / _LOCK, timeout=0).acquire()
        except Timeout:
            raise DataError(f"another map is at work in {folder}") from None
    with lock:
        if visible:
            workers = _check(folder, study)
        else:
            with _writing_in(folder), replacing(folder / _STUDY) as file:
                file.write(json.dumps({**study, "workers": workers}, indent=1).encode())
        yield ResumeFolder(folder, workers)


def _study(grids: Sequence[Grid], settings: MapSettings, matrix: PowerMatrix | None) -> dict[str, Any]:
    """All that the figures depend on."""
    used = {name: value for name, value in settings.recorded().items() if name not in _AFTER_THE_WORK}
    if settings.figures:
        used["figures"] = [figure.name for figure in settings.wanted_figures]  # --sort and --show add to them
    used["shutdown_is_given"] = "shutdown" in settings.given  # only then do the heights draw warnings
    if matrix:
        cells = b"".join(array.tobytes() for array in (matrix.heights, matrix.periods, matrix.power_kw))
        used["matrix"] = f"{hashlib.sha256(cells).hexdigest()} {matrix.period_kind}"
    return {"wavecf": FINGERPRINT, "sources": [_identity(grid) for grid in grids], "settings": used}


def _identity(grid: Grid) -> str:
    """A file's checksum; or, of one that is too large for that, its size and the time of its last change."""
    origin = grid.origin
    if origin.dataset is not None:
        raise OptionError(Phrase("{--resume} needs files, since it cannot tell that a Dataset is still the same"))
    checksum = origin.source().sha256
    if checksum or origin.path is None:
        return checksum
    status = origin.path.stat()
    return f"{origin.path.name} {origin.member} {status.st_size} {status.st_mtime_ns}"


def _check(folder: Path, study: Mapping[str, Any]) -> int:
    """Returns the first run's number of workers."""
    advice = Phrase("run it as it was, or give {--resume} a new folder")
    try:
        kept = json.loads((folder / _STUDY).read_text("utf-8"))
        theirs, ours = kept["settings"], study["settings"]
        changed = [name for name in {**theirs, **ours} if theirs.get(name) != ours.get(name)]
        differences = {
            "another wavecf": kept["wavecf"] != study["wavecf"],
            "other sources": kept["sources"] != study["sources"],
            f"other settings ({', '.join(changed)})": bool(changed),
        }
        workers = int(kept["workers"])
    except (OSError, ValueError, KeyError, TypeError):
        raise DataError(f"{folder / _STUDY} is damaged", Phrase("give {--resume} a new folder")) from None
    if any(differences.values()):
        which = " and ".join(words for words, differs in differences.items() if differs)
        raise DataError(f"the work in {folder} was done with {which}", advice)
    return workers


@contextmanager
def _writing_in(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise DataError(f"cannot keep the work in {folder}: {error.strerror}") from error
