"""What `--variable`, `--bin` and `--hub-height` pick from a record."""

from dataclasses import replace

import numpy as np

from wavecf.errors import DataError, OptionError
from wavecf.records.quantities import CURRENT, HS, SPEED_OF_EITHER, WIND, Quantity, bin_number, current_bin
from wavecf.records.record import Record, Series
from wavecf.remarks.record import (
    BIN_DEPTH,
    BIN_DEPTH_VARIES,
    CURRENT_BIN_USED,
    KNOWN_HEIGHT,
    UNKNOWN_HEIGHT,
    UNNAMED_SPEED,
    WIND_AT_SENSOR,
    WIND_EXTRAPOLATED,
)
from wavecf.remarks.remark import Remarks
from wavecf.settings.selection import VariableChoice
from wavecf.wording import Phrase


def chosen_quantity(record: Record, settings: VariableChoice, remarks: Remarks) -> Quantity:
    """The record's column for `--variable` and `--bin`."""
    if settings.variable == "hs":
        return HS
    named = WIND if settings.variable == "wind" else CURRENT
    if named is CURRENT:
        numbers = sorted({number for number in map(bin_number, record.names) if number is not None})
        bins = [number for number in numbers if record.has(current_bin(number).speed.column)]
        if settings.bin or (bins and not record.has(CURRENT.column)):
            return _current_in_bin(record, settings.bin or bins[0], bins, remarks)
    if not record.has(named.column) and record.has(SPEED_OF_EITHER.column):
        remarks.note(UNNAMED_SPEED, quantity=named.words)
        return replace(named, column=SPEED_OF_EITHER.column)
    return named


def _current_in_bin(record: Record, number: int, bins: list[int], remarks: Remarks) -> Quantity:
    if number not in bins:
        held = f"bins {', '.join(map(str, bins))}" if bins else f"no bins, but {record.contents()}"
        raise DataError(
            Phrase("the record has no current in {--bin:{number}}; it has {held}", number=number, held=held)
        )
    depths = record.column(current_bin(number).depth.column)
    depths = depths[~np.isnan(depths)]
    at_depth = Phrase(BIN_DEPTH, depth=np.median(depths)) if len(depths) else ""
    remarks.note(CURRENT_BIN_USED, number=number, bins=max(bins), at_depth=at_depth)
    if len(depths) and np.ptp(depths) > 0.1 * np.median(depths):
        remarks.warn(BIN_DEPTH_VARIES, number=number, least=depths.min(), most=depths.max())
    return current_bin(number).speed


def at_hub_height(wind: Series, record: Record, settings: VariableChoice, remarks: Remarks) -> Series:
    """Wind speeds (m/s) scaled from the anemometer's height by a power law, if a hub height is given."""
    sensor = settings.anemometer_height or record.known("anemometer_height_m")
    if not settings.hub_height:
        remarks.note(WIND_AT_SENSOR, height=Phrase(KNOWN_HEIGHT if sensor else UNKNOWN_HEIGHT, height=sensor))
        return wind
    if not sensor:
        raise OptionError(
            Phrase("{--hub-height} needs {--anemometer-height}: NDBC's sensors stand at about 4, 5 or 10 m")
        )
    factor = (settings.hub_height / sensor) ** settings.shear
    remarks.note(WIND_EXTRAPOLATED, sensor=sensor, hub=settings.hub_height, shear=settings.shear, factor=factor)
    return replace(wind, values=wind.values * factor)
