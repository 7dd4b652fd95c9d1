"""The commands that put several analyses side by side."""

from collections.abc import Sequence
from dataclasses import dataclass

from wavecf.settings.checks import several, wave_height
from wavecf.settings.operation import WindowSettings, YieldSettings
from wavecf.settings.options import option
from wavecf.settings.resource import Rating
from wavecf.settings.storms import StormEnergy


@dataclass(frozen=True, kw_only=True)
class CompareSettings(YieldSettings, StormEnergy, Rating):
    shutdown: Sequence[float] = option((5.0,), "Shutdown heights, m; a row for each.", several(wave_height), "LIST")


@dataclass(frozen=True, kw_only=True)
class ReportSettings(WindowSettings, CompareSettings):
    shutdown: Sequence[float] = option(
        (5.0,), "Shutdown heights, m; the opening figures use the lowest.", several(wave_height), "LIST"
    )
    ci: bool = option(True, "Add intervals from resampling whole years.", bool, "", group="Intervals")
