"""A machine at the site: its power matrix, its shutdowns, and the weather that work on it needs."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from wavecf.errors import OptionError
from wavecf.remarks.subjects import Subject
from wavecf.settings.checks import WAVE_HEIGHT_RANGE, file_name, number, several, some_text, wave_height
from wavecf.settings.constants import Constants, PeakRatio
from wavecf.settings.finance import Costs, Finance
from wavecf.settings.intervals import Yearly
from wavecf.settings.options import Settings, Unused, accepting, choice, option, switch
from wavecf.settings.resource import WavePower
from wavecf.settings.selection import AnalysisSettings, Selection
from wavecf.wording import Phrase

if TYPE_CHECKING:
    import pandas as pd


@accepting("str | PathLike[str] | pd.DataFrame")
def _matrix(value: Any) -> Any:
    return value if type(value).__name__ == "DataFrame" else file_name(value)


NEVER = "none"
"""Among the shutdown heights, it stands for a machine that never stops."""
shutdown_height = number(*WAVE_HEIGHT_RANGE, word=NEVER)
_job_length = number(0.1, 2000)


@accepting("float | Iterable[float | str] | str")
def shutdown_list(value: Any) -> tuple[float | str, ...]:
    heights = several(shutdown_height, as_given=True)(value)
    return tuple(sorted(heights, key=lambda height: math.inf if height == NEVER else height))


class Shutdowns(Settings):
    shutdown: Sequence[float | str] | None = option(
        None, "Shutdown heights, m, as in 4,5,6; or none, which is the default.", shutdown_list, "LIST"
    )
    restart_hours: float = option(
        0.0, "Hours that the sea must stay at or below the height before a restart.", number(0, 1000), "H"
    )

    @property
    def shutdown_heights(self) -> list[float]:
        """In m, with NaN for a machine that never stops. There is always at least one."""
        return [math.nan if height == NEVER else float(height) for height in self.shutdown or [NEVER]]

    @property
    def stopping_heights(self) -> list[float]:
        """Those of them at which it does stop."""
        return [height for height in self.shutdown_heights if not math.isnan(height)]

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if not self.stopping_heights:
            yield Unused(["restart_hours"], "without a height in {--shutdown}")


class Repairs(Constants):
    failures: float | None = option(
        None,
        "Failures a year. After each, the device stands until the record has a weather window for the repair.",
        number(0, 365),
        "N",
    )
    repair_hours: float = option(12.0, "Length of a repair at sea, h.", _job_length, "H")
    repair_max_hs: float = option(1.5, "Highest Hs that a repair allows, m.", wave_height, "M")

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if not self.failures:
            yield Unused(["repair_hours", "repair_max_hs"], "without {--failures}")


class Machine(PeakRatio, Costs):
    matrix: "str | Path | pd.DataFrame | None" = option(
        None, "The device's power matrix: CSV, Hs (m) down, period (s) across, kW.", _matrix, "FILE"
    )
    matrix_period: Literal["te", "tp", "tz"] | None = choice(
        None, "The matrix's period, if its corner cell does not say.", "te", "tp", "tz"
    )
    matrix_unit: Literal["w", "kw", "mw"] | None = choice(
        None, "The unit of the matrix's cells, if its corner or title does not say; else kW.", "w", "kw", "mw"
    )
    matrix_sheet: str | None = option(
        None, "The workbook's sheet that holds the matrix; without it, the first.", some_text, "NAME"
    )
    scale: float = option(
        1.0,
        "Make the device this many times as large, by Froude's law. Its matrix and its rating are scaled.",
        number(0.01, 100),
    )
    rated_power: float | None = option(
        None, "The device's rating before any {--scale}, kW; without it, the largest cell.", number(1e-3, 1e6), "KW"
    )
    losses: float = option(
        0.0, "Share of the energy that cables, converters and the like take, as in 0.07.", number(0, 0.99), "F"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.yearly_cost and self.matrix is None:
            raise OptionError(Phrase("a cost of energy needs {--matrix:FILE}, the device's power matrix"))

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if self.matrix is None:
            yield Unused(
                ["matrix_period", "matrix_unit", "matrix_sheet", "scale", "rated_power", "losses"], "without {--matrix}"
            )


class Device(Machine, Shutdowns, Repairs, Finance, Yearly):
    """A machine in a record's seas."""

    interpolate: bool = switch("Interpolate between the matrix's cells instead of taking the nearest.")

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if self.matrix is None:
            yield Unused(["interpolate", "life", "uncertainty"], "without {--matrix}")


class DeviceInSelection(Selection, Device):
    """What must hold between a device and the time that is selected."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.yearly_cost and self.months and len(self.months) < 12:
            raise OptionError(Phrase("a cost of energy needs the energy of a whole year; drop {--months}"))


class YieldSettings(AnalysisSettings, DeviceInSelection, WavePower):
    """A device's energy (MWh a year): its P50, its P90 and its cost.

    The gross energy comes from the device's power matrix. --shutdown, --failures and --losses each take their part, in
    that order, and leave the net energy. With --capex, --opex and --fcr, it gives the cost of a MWh.

    Example:
      wavecf yield 46026 --matrix device.csv --shutdown 5 --failures 2 --losses 0.05 --uncertainty matrix=0.1
    """

    exceedance: Sequence[float] = option(
        (0.5, 0.75, 0.9),
        "Give the energies that are exceeded with these probabilities; 0.9 is the P90.",
        several(number(0.001, 0.999)),
        "LIST",
        group="Finance",
    )

    def check_call(self, table: str | None) -> None:
        if table == "cost" and not self.yearly_cost:
            raise OptionError("--table cost needs --capex, --opex and --fcr")
        if self.matrix is None:
            raise OptionError(Phrase("yield needs {--matrix:FILE}, the device's power matrix"))
        if table == "shutdown" and not self.shutdown:
            raise OptionError("--table shutdown needs the heights, as in --shutdown 4,5,6")

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        yield Unused(["period"], "on the device's energy, only on its capture width")


class Job(Settings):
    hours: float = option(12.0, "Length of the job, h.", _job_length, "H")
    max_hs: float = option(1.5, "Highest Hs that the job allows, m.", wave_height, "M")
    max_wind: float | None = option(None, "Highest wind that the job allows, m/s at the sensor.", number(0.1, 75), "V")

    @property
    def limited_subjects(self) -> Subject:
        """The variables that the job has limits on."""
        return Subject.HEIGHT | Subject.WIND if self.max_wind else Subject.HEIGHT


class WindowSettings(AnalysisSettings, Job):
    """How often a job at sea can start, and the wait (h), by month.

    Example:
      wavecf windows 46026 --hours 24 --max-hs 2 --max-wind 10
    """

    @property
    def subjects(self) -> Subject:
        return self.limited_subjects
