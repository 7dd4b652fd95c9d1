"""The series that an analysis asks for, checked for whether it can stand for a climate."""

from dataclasses import replace

import numpy as np

from wavecf.climate.climate import Climate, cached
from wavecf.climate.screening.coverage import (
    warn_of_coarseness,
    warn_of_coverage,
    warn_of_partial_years,
    warn_of_time_means,
)
from wavecf.climate.screening.screened import ScreenedSeries, warn_of_flags_by
from wavecf.climate.sea.steps import record_step
from wavecf.climate.weighting.weights import Weights
from wavecf.errors import DataError, OptionError
from wavecf.models.arrays import Floats
from wavecf.records.quantities import CURRENT, HS, SPEED_OF_EITHER, WIND, Quantity, bin_number, current_bin
from wavecf.records.record import Record
from wavecf.remarks.record import (
    ALL_ZERO,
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


@cached
def checked_series(climate: Climate, quantity: Quantity, remarks: Remarks, /) -> ScreenedSeries:
    """`Climate.screened`, with warnings where it is too short, too seasonal, too coarse or too unsteady."""
    screened = climate.screened(quantity, remarks)
    if quantity is HS:
        if not screened.series.values.any():
            raise DataError(ALL_ZERO.statement)
        record_step(climate, remarks)
    warn_of_coverage(screened.weights, remarks)
    warn_of_coarseness(screened, quantity, remarks)
    warn_of_time_means(screened, quantity, remarks)
    return screened


def chosen_values(climate: Climate, settings: VariableChoice, remarks: Remarks) -> tuple[Floats, Weights]:
    """The heights (m) or speeds (m/s) that `--variable`, `--bin` and `--hub-height` ask for, and their weights."""
    screened = checked_series(climate, _chosen_quantity(climate.record, settings, remarks), remarks)
    if settings.by:
        warn_of_flags_by(screened, settings.by, remarks, order=settings.order)
    if settings.by == "year":
        warn_of_partial_years(screened.weights, remarks)
    values = screened.series.values
    if settings.variable == "wind":
        values = _at_hub_height(values, climate.record, settings, remarks)
    return values, screened.weights


def _chosen_quantity(record: Record, settings: VariableChoice, remarks: Remarks) -> Quantity:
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


def _at_hub_height(wind: Floats, record: Record, settings: VariableChoice, remarks: Remarks) -> Floats:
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
    return np.asarray(wind * factor)
