"""Which part of a record, and which of its variables, is analysed."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Literal

from wavecf.errors import OptionError
from wavecf.remarks.subjects import Subject
from wavecf.settings.checks import month_numbers, number, period_bounds, stretches, whole, year_or_date
from wavecf.settings.options import Settings, Unused, choice, option
from wavecf.settings.reading import ReadSettings
from wavecf.wording import Audience, Phrase, Worded

_JOBS_HELP = Worded(
    {
        Audience.COMMAND_LINE: "The number of worker processes. The default is one for each core, if the work is "
        "large.",
        Audience.PYTHON: "The number of worker processes. By default there are none. Workers import the calling "
        "script, so its work must stand under `if __name__ == '__main__':`.",
    }
)


class Span(Settings):
    start: str | int | date | None = option(
        None, "First year or date (UTC).", year_or_date, "DATE", flags=("--from",), group="Selection"
    )
    end: str | int | date | None = option(
        None, "Last year or date (UTC), inclusive.", year_or_date, "DATE", flags=("--to",), group="Selection"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.start and self.end and period_bounds(str(self.start))[0] >= period_bounds(str(self.end))[1]:
            raise OptionError(Phrase("{--from:{start}} is later than {--to:{end}}", start=self.start, end=self.end))


class Selection(Span):
    exclude: Sequence[str] = option(
        (),
        "Leave out this year, month or date (UTC), or FROM/TO inclusive, as in 2005-08-28/2005-08-30. "
        "It becomes a gap.",
        stretches,
        "FROM/TO",
        group="Selection",
        repeats=True,
    )
    months: Sequence[int] | None = option(
        None, "Only these months, as in 12,1,2 or 11-3.", month_numbers, "LIST", group="Selection"
    )
    max_gap: float | None = option(
        None,
        "A step between samples that is longer than this many hours is a gap. The default is 3 h, or the record's "
        "usual step if that is longer.",
        number(0.001, 1e5),
        "H",
        group="Selection",
    )
    qc: Literal["warn", "strict"] = choice(
        "warn",
        "Keep the values that look like a sensor's faults and warn of them, or leave them out (strict).",
        "warn",
        "strict",
        group="Selection",
    )
    missing: Literal["calm", "unknown"] | None = choice(
        None,
        "Count all time with no Hs as a frozen sea with no waves (calm), or as unobserved (unknown). By default it is "
        "frozen only where a hindcast has ice.",
        "calm",
        "unknown",
        group="Selection",
    )
    ice_months: Sequence[int] | None = option(
        None,
        "The months in which the sea can freeze, as in 12-4. Only in these is time with no Hs taken as ice.",
        month_numbers,
        "LIST",
        group="Selection",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.ice_months and self.missing == "unknown":
            raise OptionError(Phrase("{--ice-months} counts missing time as ice, and {--missing:unknown} does not"))

    @property
    def declares_ice(self) -> bool:
        """Whether time with no Hs is ice because the user says so."""
        return self.missing == "calm" or bool(self.ice_months)

    @property
    def of_a_derived_series(self) -> "Selection":
        """What still applies to the long series that `extend` made from a record under this selection."""
        return Selection(months=self.months, max_gap=self.max_gap)


class AnalysisSettings(Selection, ReadSettings):
    """What every analysis takes. The docstring of each one's own class is its command's help."""

    jobs: int | None = option(
        None,
        _JOBS_HELP,
        whole(1, 256),
        "N",
    )

    @property
    def subjects(self) -> Subject:
        """The variables that its figures use. A remark on any other is minor."""
        return Subject.WAVE_POWER

    def check_call(self, table: str | None) -> None:
        """Refuse, before any reading, a call that cannot give a result; `table` is the one asked for, if any."""


class InfoSettings(AnalysisSettings):
    """What a record holds, its gaps, and its doubtful values.

    Heights are in m and times in UTC.

    Example:
      wavecf info 46006.txt --table flags
    """

    @property
    def subjects(self) -> Subject:
        return Subject.ALL


class TrendSettings(AnalysisSettings):
    """Whether the record is one steady climate: its trends and steps.

    For Hs, Te and the power, as fractions. A step is usually a change of buoy, mooring or model.

    Example:
      wavecf trends 44013 --plot trends.png
    """

    confidence: float = option(0.9, "Level of the slopes' intervals, as a fraction.", number(0.51, 0.99))


class ExportSettings(AnalysisSettings):
    """The clean series, which every command reads back.

    CSV by default, with UTC times and SI units in the names (hs_m, peak_period_s). --format table gives TSV.

    Example:
      wavecf export 46026 --from 2000 --format csv | wavecf storms --lambda 0.75
    """

    @property
    def subjects(self) -> Subject:
        return Subject.ALL


class VariableChoice(Settings):
    variable: Literal["hs", "wind", "current"] = choice(
        "hs", "Wave height (m), wind speed (m/s) or current speed (m/s).", "hs", "wind", "current"
    )
    by: Literal["month", "season", "year"] | None = choice(
        None, "Give a result for each month, season or year.", "month", "season", "year"
    )
    anemometer_height: float | None = option(
        None, "Height of the wind sensor, m; without it, the station's own.", number(0.5, 500), "M"
    )
    hub_height: float | None = option(None, "Scale the wind to this height, m.", number(0.5, 500), "M")
    shear: float = option(0.14, "Exponent of the wind's power law in height.", number(0, 0.6))
    bin: int | None = option(None, "Depth bin of an ADCP record; the first without it.", whole(1, 99), "N")

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.anemometer_height or self.hub_height) and self.variable != "wind":
            raise OptionError(Phrase("{--anemometer-height} and {--hub-height} belong to {--variable:wind}"))
        if self.bin and self.variable != "current":
            raise OptionError(Phrase("{--bin} belongs to {--variable:current}"))

    @property
    def subject(self) -> Subject:
        return {"hs": Subject.HEIGHT, "wind": Subject.WIND, "current": Subject.CURRENT}[self.variable]

    @property
    def order(self) -> int:
        """The exponent of the variable in its power: Hs² for waves, and the speed cubed for wind and currents."""
        return 2 if self.variable == "hs" else 3

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if not self.hub_height:
            yield Unused(["anemometer_height", "shear"], "without {--hub-height}")
