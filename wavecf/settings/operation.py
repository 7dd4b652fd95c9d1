"""A machine at the site: its power matrix, its shutdowns, and the weather that work on it needs."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from wavecf.errors import OptionError
from wavecf.settings.checks import file_name, number, several, wave_height
from wavecf.settings.constants import PeakRatio
from wavecf.settings.intervals import Yearly
from wavecf.settings.options import choice, option, switch, when
from wavecf.settings.selection import AnalysisSettings

if TYPE_CHECKING:
    import pandas as pd


def _matrix(value: Any) -> Any:
    return value if type(value).__name__ == "DataFrame" else file_name(value)


class Device(PeakRatio, Yearly):
    matrix: "str | Path | pd.DataFrame | None" = option(
        None, "The device's power matrix: CSV, Hs (m) down, period (s) across, kW.", _matrix, "FILE"
    )
    matrix_period: Literal["te", "tp", "tz"] | None = choice(
        None, "The matrix's period, if its corner cell does not say.", "te", "tp", "tz"
    )
    matrix_unit: Literal["w", "kw", "mw"] | None = choice(
        None, "The unit of the matrix's cells, if its corner or title does not say; else kW.", "w", "kw", "mw"
    )
    interpolate: bool = switch("Interpolate between the matrix's cells instead of taking the nearest.")
    rated_power: float | None = option(
        None, "The device's rating, kW; without it, the largest cell.", number(1e-3, 1e6), "KW"
    )
    losses: float = option(
        0.0, "Share of the device's energy lost to cables, faults and the like, as in 0.07.", number(0, 0.99), "F"
    )
    shutdown: Sequence[float] | None = option(None, "Shutdown heights, m, as in 4,5,6.", several(wave_height), "LIST")
    restart_hours: float = option(
        0.0, "Hours that the sea must stay at or below the height before a restart.", number(0, 1000), "H"
    )

    def idle(self) -> dict[str, str]:
        return (
            super().idle()
            | when(not self.shutdown, "without --shutdown", "restart_hours")
            | when(self.matrix is None, "without --matrix", "matrix_period matrix_unit interpolate rated_power losses")
        )


class YieldSettings(AnalysisSettings, Device):
    """A device's energy (MWh a year), from its power matrix.

    With --shutdown, also what stopping in storms costs. Tables: yield, shutdown, periods.

    Example:
      wavecf yield 46026 --matrix device.csv --shutdown 4,5,6 --restart-hours 6
    """

    def check_call(self, table: str | None) -> None:
        if self.matrix is None:
            raise OptionError("yield needs --matrix FILE, the device's power matrix")
        if table == "shutdown" and not self.shutdown:
            raise OptionError("--table shutdown needs the heights, as in --shutdown 4,5,6")

    def idle(self) -> dict[str, str]:
        return super().idle() | when(True, "on a device's yield", "rho gravity")


class WindowSettings(AnalysisSettings):
    """How often a job at sea can start, and the wait (h), by month.

    Tables: windows, overall.

    Example:
      wavecf windows 46026 --hours 24 --max-hs 2 --max-wind 10
    """

    hours: float = option(12.0, "Length of the job, h.", number(0.1, 2000), "H")
    max_hs: float = option(1.5, "Highest Hs that the job allows, m.", wave_height, "M")
    max_wind: float | None = option(None, "Highest wind that the job allows, m/s at the sensor.", number(0.1, 75), "V")
