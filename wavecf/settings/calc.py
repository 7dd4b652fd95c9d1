"""The parameters of `wavecf calc`."""

import math
from collections.abc import Iterator, Sequence
from typing import Literal

from wavecf.errors import OptionError
from wavecf.settings.checks import number, several, wave_height
from wavecf.settings.constants import Air, Constants, Jonswap, PeakRatio
from wavecf.settings.operation import NEVER, Machine, shutdown_height
from wavecf.settings.options import REQUIRED, Unused, choice, option
from wavecf.settings.resource import Rating
from wavecf.settings.storms import ARENA_LAMBDA, LAMBDA_RANGE


class ShapeCalc(Rating):
    shape: Sequence[float] = option(REQUIRED, "Shape; a list gives a row each.", several(number(0.1, 1000)), "LIST")
    order: float = option(
        2.0, "The power is the variable to this exponent: 2 for waves, 3 for wind and currents.", number(0.5, 6), "M"
    )
    location: float | None = option(
        None,
        "Start the distribution here, and give the figures of a shifted fit: m for waves, m/s for speeds.",
        number(0, 1e6),
    )


class GammaCalc(ShapeCalc):
    rate: float = option(1.0, "Rate, 1/scale: 1/m for waves, s/m for speeds.", number(1e-6, 1e6))


class WeibullCalc(ShapeCalc):
    scale: float = option(1.0, "Scale: m for waves, m/s for speeds.", number(1e-6, 1e6))


class EpsCalc(Jonswap):
    u: float = option(REQUIRED, "Shape of the tail Weibull.", number(0.2, 10))
    w: float = option(REQUIRED, "Scale of the tail Weibull, m.", number(1e-4, 100), "M")
    h_l: float = option(0.0, "Lower bound of the tail Weibull, m.", number(0, 50), "M")
    base: float = option(
        REQUIRED, "The mean base, or duration, of the equivalent power storms, h.", number(0.01, 1e6), "H"
    )
    lambda_: float = option(
        ARENA_LAMBDA,
        "The storms' shape λ, from 0.4 to 4. The mean base must have been fitted with the same λ.",
        number(*LAMBDA_RANGE),
    )
    thresholds: Sequence[float] = option(REQUIRED, "Heights, m, as in 3,4.5.", several(wave_height), "LIST")


class ScatterCalc(Machine, Rating, Constants):
    period_axis: Literal["te", "tp", "tz"] | None = choice(
        None, "The table's period, if its corner cell does not say.", "te", "tp", "tz"
    )
    depth: float | None = option(None, "Water depth, m; deep water without it.", number(0.1, 12_000), "M")
    shutdown: float | str | None = option(None, "The device stops above this Hs, m; or none.", shutdown_height, "M")

    @property
    def stops_above(self) -> float:
        """In m; infinite for a device that never stops."""
        return math.inf if self.shutdown is None or self.shutdown == NEVER else float(self.shutdown)


class WaveCalc(PeakRatio, Constants):
    height: float | None = option(None, "Regular wave: crest-to-trough height, m.", number(0, 50), "M")
    period: float | None = option(None, "Regular wave: period, s.", number(0.1, 100), "S")
    below: float | None = option(None, "Regular wave: give the orbit this far below the surface, m.", number(0, 12_000))
    hs: float | None = option(None, "Sea state: significant height, m.", number(0, 50), "M")
    tp: float | None = option(None, "Sea state: peak period, s.", number(0.1, 100), "S")
    te: float | None = option(None, "Sea state: energy period, s.", number(0.1, 100), "S")
    depth: float | None = option(None, "Water depth, m; deep water without it.", number(0.1, 12_000), "M")

    def __post_init__(self) -> None:
        super().__post_init__()
        given = {name for name in ("height", "period", "below", "hs", "tp", "te") if getattr(self, name) is not None}
        if given not in ({"height", "period"}, {"height", "period", "below"}, {"hs", "tp"}, {"hs", "te"}):
            raise OptionError(
                "give --height and --period for a regular wave, or --hs with --tp or --te for a sea state"
            )
        if self.below is not None and self.depth is not None and self.below > self.depth:
            raise OptionError(f"--below ({self.below:g} m) is deeper than --depth ({self.depth:g} m)")

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        yield Unused(["year_hours"], "on one wave or sea state")
        if self.tp is None:
            yield Unused(["peak_ratio"], "without {--tp}")


class StreamCalc(Air, Constants):
    speed: Sequence[float] = option(REQUIRED, "Speed, m/s; a list gives a row each.", several(number(0, 150)), "LIST")
    fluid: Literal["water", "air"] = choice("water", "Tidal stream or wind.", "water", "air")
    area: float | None = option(None, "Swept area, m².", number(1e-3, 1e6), "M2")

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        yield Unused(["gravity", "year_hours"], "on a stream")
        if self.fluid == "water":
            yield Unused(["air_density"], "without {--fluid:air}")
        else:
            yield Unused(["rho"], "on air; see {--air-density}")
