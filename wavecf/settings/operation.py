"""A machine at the site: its power matrix, its shutdowns, and the weather that work on it needs."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from wavecf.errors import OptionError
from wavecf.remarks.subjects import Subject
from wavecf.settings.checks import file_name, number, several, wave_height
from wavecf.settings.constants import PeakRatio
from wavecf.settings.finance import Costs, Finance
from wavecf.settings.intervals import Yearly
from wavecf.settings.options import Settings, Unused, accepting, choice, option, switch
from wavecf.settings.selection import AnalysisSettings, Selection
from wavecf.wording import Phrase

if TYPE_CHECKING:
    import pandas as pd


@accepting("str | PathLike[str] | pd.DataFrame")
def _matrix(value: Any) -> Any:
    return value if type(value).__name__ == "DataFrame" else file_name(value)


class Shutdowns(Settings):
    shutdown: Sequence[float] | None = option(None, "Shutdown heights, m, as in 4,5,6.", several(wave_height), "LIST")
    restart_hours: float = option(
        0.0, "Hours that the sea must stay at or below the height before a restart.", number(0, 1000), "H"
    )

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if not self.shutdown:
            yield Unused(["restart_hours"], "without {--shutdown}")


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

    rated_power: float | None = option(
        None, "The device's rating, kW; without it, the largest cell.", number(1e-3, 1e6), "KW"
    )
    losses: float = option(
        0.0, "Share of the device's energy lost to cables, faults and the like, as in 0.07.", number(0, 0.99), "F"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.yearly_cost and self.matrix is None:
            raise OptionError(Phrase("a cost of energy needs {--matrix:FILE}, the device's power matrix"))

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if self.matrix is None:
            yield Unused(["matrix_period", "matrix_unit", "rated_power", "losses"], "without {--matrix}")


class Device(Machine, Shutdowns, Finance, Yearly):
    """A machine in a record's seas."""

    interpolate: bool = switch("Interpolate between the matrix's cells instead of taking the nearest.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.yearly_cost and isinstance(self, Selection) and self.months and len(self.months) < 12:
            raise OptionError(Phrase("a cost of energy needs the energy of a whole year; drop {--months}"))

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if self.matrix is None:
            yield Unused(["interpolate", "life", "uncertainty"], "without {--matrix}")


class YieldSettings(AnalysisSettings, Device):
    """A device's energy (MWh a year): its P50, its P90 and its cost.

    The energy comes from the device's power matrix. With --shutdown, it also shows what stopping in storms loses. With
    --capex, --opex and --fcr, it gives the cost of a MWh.

    Example:
      wavecf yield 46026 --matrix device.csv --shutdown 4,5,6 --uncertainty matrix=0.1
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
        yield Unused(["rho", "gravity"], "on a device's yield")


class Job(Settings):
    hours: float = option(12.0, "Length of the job, h.", number(0.1, 2000), "H")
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
