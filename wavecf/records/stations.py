"""Station ids: from a file's name, for comparing, and as a file's name."""

import hashlib
import re
import unicodedata
from pathlib import Path
from urllib.parse import quote

_EVERYDAY_WORDS = "buoy|case|copy|data|file|part|site|temp|test|wave|year|zone"
_ID = rf"(?:\d{{5}}|\d{{7}}|(?!{_EVERYDAY_WORDS})[a-z]{{4}}\d|\d\d[a-z][a-z0-9]\d)"
_YEAR = r"(?:19|20)\d\d"
_YEARLY = re.compile(rf"([a-z0-9]{{4,5}}|\d{{7}})([hwcadijko])b?{_YEAR}(?:\d\d)?(?![0-9]).*", re.IGNORECASE)
_MONTHLY = re.compile(rf"({_ID})[1-9abc]{_YEAR}", re.IGNORECASE)
_LEADING = re.compile(r"(\d{5}|\d{7})(?:[^a-z0-9].*)?", re.IGNORECASE)
_TRAILING_YEARS = re.compile(rf"(?<=[^\d\s._-])[\s._-]*{_YEAR}(?:[\s._-]+(?:to[\s._-]+)?{_YEAR})?$|[\s._-]+{_YEAR}$")
_COMPRESSED = re.compile(r"\.(gz|bz2|xz)$", re.IGNORECASE)


def canonical(name: str) -> str:
    """NDBC's ids in capitals; any other name as it was written."""
    name = unicodedata.normalize("NFC", name.strip()).encode(errors="replace").decode()
    return name.upper() if re.fullmatch(_ID, name, re.IGNORECASE) else name


def key(name: str) -> str:
    """Two names are one station when their keys are equal."""
    return canonical(name).casefold()


def unpacked_name(name: str) -> str:
    return _COMPRESSED.sub("", name)


def product_letter(name: str) -> str | None:
    """The letter between id and year in an NDBC file's name: h for meteorology, w for spectra, and so on."""
    return match[2].lower() if (match := _yearly(Path(unpacked_name(name)).stem)) else None


def from_path(path: Path) -> str:
    """The NDBC id in the file's name, else the folder's name if that is an id, else the stem less its years."""
    stem = Path(unpacked_name(path.name)).stem
    plain = _TRAILING_YEARS.sub("", stem) or stem
    if "simulated" in stem.lower():  # made-up data never joins the buoy that it imitates
        return canonical(plain)
    if match := _yearly(stem) or _MONTHLY.fullmatch(stem) or _LEADING.fullmatch(stem):
        return match[1].upper()
    folder = path.absolute().parent.name
    if not re.fullmatch(_ID, plain, re.IGNORECASE) and re.fullmatch(_ID, folder, re.IGNORECASE):
        return canonical(folder)
    return canonical(plain) or "unnamed"


def _yearly(stem: str) -> re.Match[str] | None:
    """`march2010` and `beach2010` look like a four-letter id, `h` and a year; so an id needs a digit or a leading K."""
    match = _YEARLY.fullmatch(stem)
    return match if match and re.search(r"\d|^k...$", match[1], re.IGNORECASE) else None


def file_stem(name: str) -> str:
    """A name that is safe in any folder, on any system, and the same in any letter case."""
    stem = quote(key(name), safe="").replace(".", "%2E")
    if stem.startswith("_") or re.fullmatch(
        r"con|prn|aux|nul|(com|lpt)\d", stem
    ):  # hidden from readers; Windows devices
        stem = f"%{ord(stem[0]):02X}{stem[1:]}"
    return stem if len(stem) <= 120 else f"{stem[:100]}~{hashlib.sha256(stem.encode()).hexdigest()[:16]}"
