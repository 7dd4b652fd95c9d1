"""The commands that put several analyses side by side."""

from collections.abc import Sequence
from dataclasses import dataclass

from wavecf.errors import OptionError
from wavecf.settings.checks import several, wave_height
from wavecf.settings.operation import Device, WindowSettings
from wavecf.settings.options import option, switch, truth, when
from wavecf.settings.resource import Rating
from wavecf.settings.selection import AnalysisSettings
from wavecf.settings.storms import StormEnergy, StormModel

SITE_FIGURES = (
    *("observed_years", "mean_hs_m", "mean_kw_per_m", "annual_energy_mwh_per_m", "months_covered", "capacity_factor"),
    *("capacity_factor_clipped", "relative_power_deviation", "storms_per_year", "downtime_h_per_year", "missed_share"),
    *("hs_50y_m", "hs_50y_pareto_m", "max_hs_m"),
)
DEVICE_FIGURES = ("mean_power_kw", "annual_energy_mwh", "device_capacity_factor", "net_energy_mwh")


@dataclass(frozen=True, kw_only=True)
class SiteSettings(AnalysisSettings, Device, StormEnergy, StormModel, Rating):
    shutdown: Sequence[float] = option((5.0,), "Shutdown heights, m; a row for each.", several(wave_height), "LIST")

    @property
    def figures(self) -> tuple[str, ...]:
        """The columns that sites are compared by, in order."""
        return SITE_FIGURES + DEVICE_FIGURES * (self.matrix is not None)


@dataclass(frozen=True, kw_only=True)
class CompareSettings(SiteSettings):
    """Rank sites: power (kW/m), steadiness, storms and yield.

    Example:
      wavecf compare 46026 44005 42040 --shutdown 4 --sort capacity_factor_clipped
    """

    sort: str = option("mean_kw_per_m", "Column to rank by, the largest first.", str, "COLUMN")
    reverse: bool = switch("Put the smallest first.")

    def check_call(self, table: str | None) -> None:
        if self.sort not in (known := ("station", *self.figures)):
            raise OptionError(f"--sort must be one of {', '.join(known)}; not {self.sort!r}")

    def idle(self) -> dict[str, str]:
        return super().idle() | when(self.model == "peaks", "on the peaks model", "psi")


@dataclass(frozen=True, kw_only=True)
class ReportSettings(WindowSettings, SiteSettings):
    """Every analysis, with figures, in one HTML file to hand on.

    Heights are in m, times in h, wave power in kW/m. Several stations add a comparison.

    Example:
      wavecf report 46026 --shutdown 5 --matrix device.csv -o site.html
    """

    shutdown: Sequence[float] = option(
        (5.0,), "Shutdown heights, m; the opening figures use the lowest.", several(wave_height), "LIST"
    )
    ci: bool = option(True, "Add intervals from resampling whole years.", truth, "", group="Intervals")
