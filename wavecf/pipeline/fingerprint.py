"""Tells whether two installations are the same wavecf, which the version's number alone does not."""

import hashlib
from pathlib import Path

import wavecf


def _of_the_source() -> str:
    root, digest = Path(wavecf.__file__).parent, hashlib.sha256()
    for path in sorted(root.rglob("*.py"), key=lambda path: path.relative_to(root).parts):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return f"{wavecf.__version__}+{digest.hexdigest()[:12]}"


FINGERPRINT = _of_the_source()
"""It is taken on import, so that it stays that of the running code if the files are replaced."""
