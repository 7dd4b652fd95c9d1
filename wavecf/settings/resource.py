"""The resource: its fitted distributions, its power and its sea states."""

from collections.abc import Iterator
from typing import Literal

from wavecf.errors import OptionError
from wavecf.remarks.subjects import Subject
from wavecf.settings.checks import number, whole
from wavecf.settings.constants import Air, Constants, PeakRatio
from wavecf.settings.intervals import Intervals, Yearly
from wavecf.settings.options import Settings, Unused, choice, option, switch
from wavecf.settings.selection import AnalysisSettings, VariableChoice
from wavecf.wording import Phrase


class Rating(Settings):
    cut_in: float = option(
        0.2,
        "The share of the time for which the ideal generator is below its cut-in, and stands idle.",
        number(0, 0.99),
        "Q",
    )
    rated: float = option(
        0.9, "The share of the time for which the ideal generator is below its rating.", number(0.01, 0.9999), "Q"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.cut_in >= self.rated:
            raise OptionError(
                Phrase(
                    "{--cut-in} ({cut_in:g}) must be below {--rated} ({rated:g})", cut_in=self.cut_in, rated=self.rated
                )
            )


class FitSettings(AnalysisSettings, VariableChoice, Rating, Intervals):
    """Capacity factor and relative power deviation.

    Fits gamma and Weibull distributions, from zero as published and with a location. Heights are in m and speeds in
    m/s. The next command needs no SOURCE: it takes what this one read.

    Example:
      wavecf fit 46006.txt --by season
    """

    dist: Literal["both", "gamma", "weibull"] = choice("both", "Distribution to fit.", "both", "gamma", "weibull")

    @property
    def subjects(self) -> Subject:
        return self.subject


class Depth(Settings):
    depth: float | None = option(
        None, "Water depth, m; without it, the station's own if known, else deep water.", number(0.1, 12_000), "M"
    )


class WavePower(PeakRatio, Depth, Constants):
    period: Literal["auto", "te", "dpd", "apd"] = choice(
        "auto",
        "The period that the power is worked out from. auto takes the best that each sample has; te, only a recorded "
        "Te; dpd, 0.86 times the peak period; apd, the mean period with no correction.",
        "auto",
        "te",
        "dpd",
        "apd",
    )
    deep_water: bool = switch("Keep the deep-water formula, and use the depth only to check that it holds.")

    def depth_at(self, known: float | None) -> float | None:
        """The depth (m) that the power is for, given the station's own; None for deep water."""
        return None if self.deep_water else self.depth or known

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if self.period in ("te", "apd"):
            yield Unused(["peak_ratio"], "with this {--period}")


class PowerSettings(AnalysisSettings, VariableChoice, WavePower, Air, Yearly):
    """Power of waves (kW/m), wind or a current (W/m²).

    Example:
      wavecf power 46026 --depth 55 --by month
    """

    @property
    def subjects(self) -> Subject:
        return Subject.WAVE_POWER if self.variable == "hs" else self.subject

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.variable != "hs" and (self.depth or self.period != "auto"):
            raise OptionError(Phrase("{--depth} and {--period} belong to waves; for a current's depth use {--bin}"))

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if self.variable == "wind":
            yield Unused(["rho"], "on wind; see {--air-density}")
        else:
            yield Unused(["air_density"], "without {--variable:wind}")
        if self.variable != "hs":
            yield Unused(["gravity", "peak_ratio", "deep_water"], "on wind or a current")


class ScatterSettings(AnalysisSettings, WavePower):
    """Time (h) and energy (MWh/m) in bins of Hs and Te.

    Example:
      wavecf scatter 46026 --hs-bin 1 --te-bin 2
    """

    hs_bin: float = option(0.5, "Bin of Hs, m.", number(0.05, 10), "M")
    te_bin: float = option(1.0, "Bin of Te, s.", number(0.1, 10), "S")
    by: Literal["month", "season"] | None = choice(None, "Give a table for each month or season.", "month", "season")


class Sectors(Settings):
    sectors: int = option(16, "Number of sectors; the first is centred on north.", whole(4, 360), "N")
    convention: Literal["from", "to", "cartesian"] | None = choice(
        None,
        "How the file counts directions: where waves come from or go to, clockwise from north; or cartesian, where "
        "they go to, anticlockwise from east.",
        "from",
        "to",
        "cartesian",
    )


class DirectionSettings(AnalysisSettings, Sectors, WavePower):
    """Time and energy by the direction (°) that waves come from.

    From NDBC's directional spectra or a model's 2-D spectra, also the spectral width and the directionality.

    Example:
      wavecf directions 46026 --by season --plot roses.png
    """

    by: Literal["month", "season", "year"] | None = choice(
        None, "Give a result for each month, season or year.", "month", "season", "year"
    )

    @property
    def subjects(self) -> Subject:
        return Subject.WAVE_POWER | Subject.DIRECTION
