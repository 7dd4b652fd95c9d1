"""What a storm is, and the models of storms and extremes."""

from collections.abc import Iterator, Sequence
from typing import Literal

from wavecf.errors import OptionError
from wavecf.remarks.subjects import Subject
from wavecf.settings.checks import number, several, wave_height
from wavecf.settings.constants import Jonswap, PeakRatio
from wavecf.settings.intervals import Yearly
from wavecf.settings.operation import Shutdowns
from wavecf.settings.options import Unused, choice, option
from wavecf.settings.resource import Depth, Sectors, WavePower
from wavecf.settings.selection import AnalysisSettings
from wavecf.wording import Phrase

LAMBDA_RANGE = (0.4, 4.0)
ARENA_LAMBDA = 0.75
MOST_STORM_SECTORS = 72


class StormDefinition(Jonswap, Yearly):
    h_crit: float | None = option(
        None, "Storm threshold, m; without it, {--factor} times the mean Hs.", wave_height, "M"
    )
    factor: float = option(1.5, "Storm threshold as a multiple of the mean Hs.", number(0.5, 10))
    calm_hours: float = option(
        12.0,
        "Two spells above the threshold are one storm if they are at most this many hours apart.",
        number(0, 1000),
        "H",
    )
    min_duration: float = option(0.0, "Leave out storms shorter than this, h.", number(0, 1000), "H")
    psi: float = option(0.73, "Narrow-bandedness ψ* of the spectrum.", number(0.1, 1), group="Constants")

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if self.h_crit:
            yield Unused(["factor"], "beside {--h-crit}")


class StormModel(StormDefinition):
    lambda_: float | Literal["auto"] = option(
        "auto",
        "The storms' shape λ in Arena's model, from 0.4 to 4; 1 is a triangle. A number selects that model, and auto "
        "fits λ.",
        number(*LAMBDA_RANGE, word="auto"),
        "X|auto",
    )
    method: Literal["peaks", "published", "weighted"] | None = choice(
        None,
        "The storm model. published and weighted are two ways to fit Arena's. The default is peaks, or published if "
        "{--lambda} is a number.",
        "peaks",
        "published",
        "weighted",
    )
    base_model: Literal["mean", "regression"] = choice(
        "mean",
        "In Arena's model, give all storms their mean duration, or let it depend on the peak.",
        "mean",
        "regression",
    )

    @property
    def model(self) -> str:
        """The method in use."""
        return self.method or ("peaks" if self.lambda_ == "auto" else "published")

    @property
    def leading_model(self) -> str:
        """The kind of row in a table of return values that is the answer; the others stand beside it."""
        return "peaks" if self.model == "peaks" else "eps"

    @property
    def arena_method(self) -> str:
        """How Arena's model is fitted, also where it only stands beside `peaks`."""
        return "weighted" if self.method == "weighted" else "published"

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if self.model == "peaks" and self.base_model != "mean":
            yield Unused(["base_model"], "on the peaks model; give {--method:published}")
        if self.model == "peaks" and self.lambda_ != "auto":
            yield Unused(["lambda_"], "on the peaks model, only on the parameters of Arena's")


class StormEnergy(WavePower, StormDefinition):
    power_law: Literal["site", "jonswap"] | None = choice(
        None,
        "Take the storms' power from the record's own periods (site), or from Hs alone by a JONSWAP spectrum. The "
        "default is site if the record has periods.",
        "site",
        "jonswap",
    )


class StormSettings(AnalysisSettings, StormEnergy, StormModel):
    """Persistence (h) and missed energy (MWh/m) above a height.

    Persistence is the time that a storm spends above a height, and missed energy is what the waves carry meanwhile.
    Both are given as observed and by a storm model. That is the peaks model, unless a number for --lambda selects the
    equivalent power storm of Arena et al. (2015).

    Example:
      wavecf storms 46006.txt --lambda 0.75 --thresholds 5,6.5
    """

    thresholds: Sequence[float] | None = option(
        None, "Heights to report, m, as in 3,4.5; without it, round ones from the record.", several(wave_height), "LIST"
    )

    @property
    def extra_thresholds(self) -> Sequence[float]:
        """Heights (m) to report besides those that were given or chosen."""
        return ()

    @property
    def unasked_thresholds(self) -> Sequence[float]:
        """Those of them that the user did not ask for, and so is not warned of."""
        return ()

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if self.power_law == "jonswap":
            yield Unused(["period", "peak_ratio"], "with {--power-law:jonswap}")
        if self.power_law == "site":
            yield Unused(["gamma_f"], "with {--power-law:site}")


class StormSectionSettings(StormSettings, Shutdowns):
    """The report's section on storms also has a row for each shutdown height."""

    @property
    def extra_thresholds(self) -> Sequence[float]:
        return self.stopping_heights

    @property
    def unasked_thresholds(self) -> Sequence[float]:
        return () if "shutdown" in self.given else self.extra_thresholds


class ExtremesSettings(AnalysisSettings, StormModel, Sectors, Depth):
    """The Hs and the highest wave (m) of 1, 10, 50 and 100 years.

    The answer comes from the peaks model. Arena et al.'s model and a Pareto fit stand beside it as checks. With --by,
    the peaks model is shared out among the months, the seasons or the directions that storms come from.

    Example:
      wavecf extremes 46026 --return-periods 25,50 --by month --ci
    """

    return_periods: Sequence[float] = option(
        (1.0, 10.0, 50.0, 100.0), "Return periods, years.", several(number(0.01, 10_000)), "LIST"
    )
    pareto_threshold: float | None = option(
        None,
        "Fit the Pareto distribution to the peaks above this, m; without it, to the five highest a year.",
        wave_height,
        "M",
    )
    by: Literal["month", "season", "sector"] | None = choice(
        None, "Give the values of each month, season or sector.", "month", "season", "sector"
    )

    @property
    def further_groupings(self) -> Sequence[str]:
        """The groupings that get a table of their own, beside that of the whole year."""
        return ()

    @property
    def subjects(self) -> Subject:
        if self.by is None:
            return Subject.WAVE_POWER  # the period counts the waves in a storm
        of_heights = Subject.HEIGHT | Subject.DEPTH
        return of_heights | Subject.DIRECTION if self.by == "sector" else of_heights

    @property
    def leading_model(self) -> str:
        return "peaks" if self.by else super().leading_model

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.sectors > MOST_STORM_SECTORS:
            raise OptionError(Phrase("{--sectors} must be at most {most} for storms", most=MOST_STORM_SECTORS))

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        yield Unused(["rho", "gamma_f"], "on return values")
        if self.by != "sector":
            yield Unused(["sectors", "convention"], "without {--by:sector}")
        if self.by:
            of_arena = ["lambda_", "base_model", "psi", "km"]
            if self.method != "peaks":
                of_arena.append("method")
            yield Unused(of_arena, "with {--by}, which shares out the peaks model")
            yield Unused(["pareto_threshold"], "on the values of {--by}, only on the check of the whole year's")


class ExtremesSectionSettings(ExtremesSettings):
    """The report's section on extremes also has the months and, if the record has directions, the sectors."""

    @property
    def further_groupings(self) -> Sequence[str]:
        return ("month", "sector")

    @property
    def subjects(self) -> Subject:
        return super().subjects | Subject.DIRECTION


class ContourSettings(AnalysisSettings, StormModel, PeakRatio, Depth):
    """The sea states, Hs (m) and period (s), of a return period.

    By a variant of direct IFORM, with the record's hours and storms outside each contour.

    Example:
      wavecf contours 46026 --return-periods 20,50 --period-axis tp --plot contours.png
    """

    return_periods: Sequence[float] = option(
        (1.0, 10.0, 50.0, 100.0), "Return periods, years.", several(number(0.2, 10_000)), "LIST"
    )
    period_axis: Literal["te", "tp", "tz"] | None = choice(
        None, "The period along the contour. The default is Te, or the only one that the record has.", "te", "tp", "tz"
    )

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        yield Unused(["rho", "gamma_f", "ci", "confidence", "resamples", "seed"], "on contours")
        if self.model == "peaks":
            yield Unused(["psi", "km"], "on the peaks model")
