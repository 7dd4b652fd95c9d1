"""Of two columns with the same times, the one that carries an offset from UTC is the surer."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.readers.columns.choices import Choices
from wavecf.readers.sheets.sheet import Sheet, is_text, text
from wavecf.readers.times.parts import named_parts
from wavecf.readers.times.stamps import read_times
from wavecf.remarks.remark import Remarks
from wavecf.settings.reading import ReadSettings

_OFFSET = r" ?(z|utc|gmt|[-+]\d\d(:?\d\d)?)$"
_WITH_OFFSET = re.compile(r"\d[t ]+\d\d?:\d\d[\d:.]*" + _OFFSET, re.IGNORECASE)
_QUARTER_HOUR_S = 900
_FARTHEST_ZONE_S = 14 * 3600


def with_offset(sheet: Sheet, parts: dict[str, int], settings: ReadSettings) -> dict[str, int]:
    """The columns of the time: another column's, if that has the same times with an offset. Options overrule this."""
    is_chosen = bool(Choices.of(settings).time_columns_in(sheet.names))
    is_settled = is_chosen or settings.given & {"timezone", "utc_offset", "date_format"}
    if not parts or is_settled or sheet.ndbc_text:
        return parts
    rivals = [index for index, cells in enumerate(sheet.columns) if _has_offset(cells)]
    if not rivals or set(rivals) & set(parts.values()):
        return parts
    try:
        ours = _seconds(sheet, parts)
        return next(({"stamp": index} for index in rivals if _has_same_times(sheet, index, ours)), parts)
    except DataError:
        return parts


def _has_offset(cells: pa.Array) -> bool:
    if pa.types.is_timestamp(cells.type):
        return cells.type.tz is not None
    return is_text(cells) and bool(_WITH_OFFSET.search(str(cells[0]).strip()))


def _seconds(sheet: Sheet, parts: dict[str, int]) -> Floats:
    """Times with no offset are counted as if in UTC."""
    return read_times(sheet, parts, ReadSettings(utc_offset=0), Remarks())


def _has_same_times(sheet: Sheet, index: int, ours: Floats) -> bool:
    """Its clock shows our times; or it is named as the time, and lies a zone away from them."""
    known = ~np.isnan(ours)
    ahead = (ours - _seconds(sheet, {"stamp": index}))[known]
    if np.isnan(ahead).any() or (ahead % _QUARTER_HOUR_S).any() or (np.abs(ahead) > _FARTHEST_ZONE_S).any():
        return False
    if "stamp" in named_parts([sheet.names[index]]):
        return len(np.unique(ahead)) <= 2  # with daylight saving and without
    if not is_text(sheet.columns[index]):
        return False
    clocks = pc.replace_substring_regex(text(sheet.columns[index]), f"(?i){_OFFSET}", "")
    without_offsets = replace(sheet, names=[""], units=[""], columns=[clocks])
    return bool((_seconds(without_offsets, {"stamp": 0}) == ours)[known].all())
