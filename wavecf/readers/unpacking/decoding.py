"""From a file's bytes to clean UTF-8 text: size limits, compression, encodings and line ends."""

import bz2
import codecs
import gzip
import lzma
import re
import unicodedata
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import IO, Any

import numpy as np

from wavecf.constants import MIB
from wavecf.errors import DataError, EmptyError, NotARecordError
from wavecf.readers.unpacking.marks import ARCHIVE_MARKS, is_dataset
from wavecf.wording import Phrase

LONGEST_LINE = 64 * 1024
_HELD_UNCHECKED = 48 * MIB
"""More than this is measured before it is held in memory."""
_TRIED_BYTES = 4 * MIB
_DECOMPRESSORS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_WEB_PAGE = re.compile(rb"(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml|head|body|title|h1|!--)", re.IGNORECASE)


@dataclass(frozen=True)
class Text:
    content: bytes
    cut_short: bool = False
    """The compressed stream ended early."""
    legacy_encoding: bool = False


def too_large(max_mib: float) -> DataError:
    return DataError(f"it is larger than {max_mib:g} MiB unpacked", Phrase("raise the limit with {--max-size}"))


def read_text(file: IO[bytes], max_mib: float, encoding: str | None = None) -> Text:
    """The whole text of a seekable file, whatever its name says about compression."""
    held: list[bytes] = []
    size = 0
    cut_short = False
    try:
        for chunk in _within_line_limit(_chunks(file)):
            size += len(chunk)
            if size > max_mib * MIB:
                raise too_large(max_mib)
            if size <= _HELD_UNCHECKED:
                held.append(chunk)
    except EOFError:
        cut_short = True
    raw = b"".join(held) if size <= _HELD_UNCHECKED else _first_bytes(file, size)
    if not raw and cut_short:
        raise DataError("the compressed data stops before the first row; download it again")
    if not raw or raw.isspace():
        raise EmptyError("the file is empty")
    content, legacy = _to_utf8(raw, encoding)
    return Text(content, cut_short, legacy)


def read_head(file: IO[bytes], encoding: str | None = None) -> bytes:
    """Enough of the text to hold the first header."""
    return _to_utf8(raw_head(file), encoding, may_be_cut=True)[0]


def first_lines(file: IO[bytes], encoding: str | None) -> Text:
    """The whole lines at the start of a text, which are enough to try an option on."""
    raw = _first_bytes(file, _TRIED_BYTES)
    content = _to_utf8(raw, encoding, may_be_cut=True)[0]
    return Text(content if len(raw) < _TRIED_BYTES else content[: content.rfind(b"\n") + 1])


def raw_head(file: IO[bytes]) -> bytes:
    """The start of a text, in the file's own encoding."""
    return _first_bytes(file, LONGEST_LINE)


def _first_bytes(file: IO[bytes], size: int) -> bytes:
    head = bytearray()
    try:
        for chunk in _chunks(file):
            head += chunk
            if len(head) >= size:
                break
    except EOFError:
        pass
    return bytes(head)


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    stream: Any = file
    try:
        for _ in range(2):  # web servers sometimes compress a compressed file
            magic = stream.read(6)
            stream.seek(0)
            opener = next((opener for mark, opener in _DECOMPRESSORS.items() if magic.startswith(mark)), None)
            if opener is None:
                break
            stream = opener(stream)
        # Unlike read, read1 hands over what precedes the cut in a stream that ends early.
        yield from iter(partial(stream.read1, MIB), b"")
    except (OSError, zlib.error, lzma.LZMAError) as error:
        if stream is file:
            raise
        raise DataError(f"the compressed data is damaged ({error}); download it again") from None


def _within_line_limit(chunks: Iterator[bytes]) -> Iterator[bytes]:
    open_line, lines = b"", 0
    for number, chunk in enumerate(chunks):
        if number == 0:
            _refuse_other_files(chunk)
        window, start = open_line + chunk, 0
        while True:
            stop = start + LONGEST_LINE + 1
            end = max(window.rfind(b"\n", start, stop), window.rfind(b"\r", start, stop))
            if end < 0:
                break
            start = end + 1
        open_line = window[start:]
        if len(open_line) > LONGEST_LINE:
            line = lines + window.count(b"\n", 0, start) + 1
            kind = NotARecordError if line == 1 else DataError
            raise kind(f"line {line} is longer than {LONGEST_LINE // 1024} KiB, which no row of a record is")
        lines += int(np.count_nonzero(np.frombuffer(chunk, np.uint8) == ord("\n")))
        yield chunk


def _refuse_other_files(start: bytes) -> None:
    if _WEB_PAGE.match(start):
        raise NotARecordError("it is an HTML or XML page, probably an error page saved in place of the data")
    if start.startswith(ARCHIVE_MARKS):
        raise NotARecordError("it is a zip archive or a workbook that is itself packed; unpack it first")
    if is_dataset(start):
        raise NotARecordError("it is netCDF or GRIB that is itself packed; unpack it first")
    if _wide_encoding(start) is None and len(re.findall(rb"[\x00-\x08]", start[:512])) > 8:
        raise NotARecordError("it is binary data, not text, netCDF, GRIB or parquet")


def _wide_encoding(raw: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if raw.startswith(mark):
            return encoding
    if re.match(rb"([\t-~]\x00){8}", raw):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(\x00[\t-~]){8}", raw) else None


def _as_windows_1252(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", errors="backslashreplace")


def _to_utf8(raw: bytes, encoding: str | None, *, may_be_cut: bool = False) -> tuple[bytes, bool]:
    """The text, and whether its encoding had to be guessed.

    Digits and separators are the same in every legacy code page, so a wrong guess can only garble names.
    """
    wide, legacy = _wide_encoding(raw), False
    if wide or encoding or not raw.isascii():
        is_lenient = wide or (encoding and may_be_cut)
        try:
            text = raw.decode(encoding or wide or "utf-8", errors="replace" if is_lenient else "strict")
        except UnicodeError as error:
            if encoding:
                raise DataError(
                    Phrase("it is not in {--encoding:{name}} ({cause})", name=encoding, cause=str(error))
                ) from None
            text, legacy = _STRAY_BYTE.sub(_as_windows_1252, raw.decode(errors="surrogateescape")), True
        raw = unicodedata.normalize("NFKC", text.replace("\ufeff", "").replace("−", "-")).encode()
    if b"\x1b" in raw:  # colour codes, copied from a terminal
        raw = re.sub(rb"\x1b\[[0-9;]*m", b"", raw)
    if b"\r" in raw:
        raw = raw.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return raw.rstrip(b"\x00\x1a"), legacy
