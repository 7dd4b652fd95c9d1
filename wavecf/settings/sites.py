"""The commands that put several analyses side by side."""

from collections.abc import Sequence
from typing import Any

from wavecf.errors import OptionError
from wavecf.settings.checks import position, several, some_text, wave_height
from wavecf.settings.extension import Reference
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


class SiteSettings(AnalysisSettings, Device, StormEnergy, StormModel, Rating):
    shutdown: Sequence[float] = option((5.0,), "Shutdown heights, m; a row for each.", several(wave_height), "LIST")

    @property
    def figures(self) -> tuple[str, ...]:
        """The columns that sites are compared by, in order."""
        return SITE_FIGURES + DEVICE_FIGURES * (self.matrix is not None)


class CompareSettings(SiteSettings):
    """Rank sites: power (kW/m), steadiness, storms and yield.

    Example:
      wavecf compare 46026 44005 42040 --shutdown 4 --sort capacity_factor_clipped
    """

    sort: str = option("mean_kw_per_m", "Column to rank by, the largest first.", str, "COLUMN")
    reverse: bool = switch("Put the smallest first.")
    scheduler: str | None = option(
        None, "Work on the Dask cluster at this address, as in tcp://head:8786.", some_text, "ADDRESS"
    )

    def check_call(self, table: str | None) -> None:
        if self.sort not in (known := ("station", *self.figures)):
            raise OptionError(f"--sort must be one of {', '.join(known)}; not {self.sort!r}")

    def idle(self) -> dict[str, str]:
        return (
            super().idle()
            | when(self.model == "peaks", "on the peaks model", "psi")
            | when(self.scheduler, "with --scheduler", "jobs")
        )


def _box(value: Any) -> tuple[float, ...]:
    try:
        south, west, north, east = value.split(",") if isinstance(value, str) else value
        corners = (*position((south, west)), *position((north, east)))
    except (ValueError, TypeError):
        corners = (1, 0, 0, 0)
    if corners[0] > corners[2]:
        raise ValueError("S,W,N,E in degrees north and east, as in 50,-11,56,-5")
    return corners


class MapSettings(CompareSettings):
    """The figures of compare for every sea point of a grid.

    Reads netCDF or HDF5 hindcasts; a file of depths among them is used. Wave power is in kW/m. -o also takes .nc.

    Example:
      wavecf map era5/*.nc --box 50,-11,56,-5 --plot map.png -o map.nc
    """

    box: Sequence[float] | None = option(None, "Only the points in this box, °N and °E.", _box, "S,W,N,E")
    show: Sequence[str] | None = option(
        None,
        "The columns that --plot draws; without it, power, steadiness, downtime and the 50-year Hs.",
        several(some_text, as_given=True),
        "COLUMN",
    )

    def check_call(self, table: str | None) -> None:
        for flag, names in (("--sort", [self.sort]), ("--show", self.show or ())):
            if unknown := set(names) - set(known := (*self.figures, "depth_m")):
                raise OptionError(f"{flag} must be one of {', '.join(known)}; not {min(unknown)!r}")


class ReportSettings(WindowSettings, SiteSettings, Reference):
    """Every analysis, with figures, in one HTML file to hand on.

    Heights are in m, times in h, wave power in kW/m. Several stations add a comparison.

    Example:
      wavecf report 46026 --shutdown 5 --matrix device.csv -o site.html
    """

    shutdown: Sequence[float] = option(
        (5.0,), "Shutdown heights, m; the opening figures use the lowest.", several(wave_height), "LIST"
    )
    ci: bool = option(True, "Add intervals from resampling whole years.", truth, "", group="Intervals")

    @property
    def needs_every_column(self) -> bool:
        return True
