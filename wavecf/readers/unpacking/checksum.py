"""The checksum by which a source is known."""

import hashlib
import io
from typing import IO, cast


def sha256_of(file: IO[bytes]) -> str:
    """Of all of a seekable file."""
    file.seek(0)
    return hashlib.file_digest(cast(io.BufferedReader, file), "sha256").hexdigest()
