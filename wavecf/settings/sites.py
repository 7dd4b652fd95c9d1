"""The commands that put several analyses side by side."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from wavecf.errors import OptionError
from wavecf.remarks.subjects import Subject
from wavecf.schema.resource import MONTHS_COVERED
from wavecf.schema.sites import FIGURE_NAMED, SITE_FIGURES, Needs, SiteFigure
from wavecf.settings.checks import file_name, position, several, some_text
from wavecf.settings.extension import Reference
from wavecf.settings.operation import DeviceInSelection, Job, shutdown_list
from wavecf.settings.options import Unused, accepting, option, switch, truth
from wavecf.settings.resource import Rating
from wavecf.settings.selection import AnalysisSettings
from wavecf.settings.storms import StormEnergy, StormModel
from wavecf.wording import Phrase, option_phrase

_OPTIONS_NEEDED = {
    Needs.MATRIX: "{--matrix}",
    Needs.COSTS: "{--matrix}, {--capex}, {--opex} and {--fcr}",
    Needs.FAILURES: "{--failures}",
}


class SiteSettings(AnalysisSettings, DeviceInSelection, StormEnergy, StormModel, Rating):
    shutdown: Sequence[float | str] = option(
        (5.0,), "Shutdown heights, m, or none; a row for each.", shutdown_list, "LIST"
    )

    @cached_property
    def possible_figures(self) -> tuple[SiteFigure, ...]:
        """Those that these settings can give, in the order of their columns."""
        is_given = {
            Needs.RECORD: True,
            Needs.MATRIX: self.matrix is not None,
            Needs.COSTS: self.yearly_cost is not None,
            Needs.FAILURES: self.failures is not None,
        }
        return tuple(figure for figure in SITE_FIGURES if is_given[figure.needs])

    @property
    def wanted_figures(self) -> tuple[SiteFigure, ...]:
        """Those that are worked out."""
        return self.possible_figures

    @property
    def figure_names(self) -> list[str]:
        return [figure.name for figure in self.possible_figures]


class CompareSettings(SiteSettings):
    """Rank sites: power (kW/m), steadiness, storms and yield.

    Example:
      wavecf compare 46026 44005 42040 --shutdown 4 --sort capacity_factor_clipped
    """

    sort: str = option(
        "mean_kw_per_m", "Column to rank by: the largest first, but for lcoe_per_mwh the cheapest.", str, "COLUMN"
    )
    reverse: bool = switch("Reverse the order.")
    figures: Sequence[str] | None = option(
        None,
        "Work out only these columns, and those that the ranking and the plot need.",
        several(some_text, as_given=True, of_words=True),
        "LIST",
    )
    scheduler: str | None = option(
        None, "Work on the Dask cluster at this address, as in tcp://head:8786.", some_text, "ADDRESS"
    )

    @cached_property
    def wanted_figures(self) -> tuple[SiteFigure, ...]:
        if not self.figures:
            return self.possible_figures
        names = {*self.figures, *self._needed_names()}
        return tuple(figure for figure in self.possible_figures if figure.name in names)

    def _needed_names(self) -> list[str]:
        """A site that lacks months ranks after the others."""
        return [self.sort, MONTHS_COVERED.name]

    def check_call(self, table: str | None) -> None:
        _refuse_unknown_column("--sort", self.sort, ("station", *self.figure_names))
        for name in self.figures or ():
            _refuse_unknown_column("--figures", name, self.figure_names)

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if self.model == "peaks":
            yield Unused(["psi"], "on the peaks model")
        if self.figures and all(figure.needs in (Needs.RECORD, Needs.FAILURES) for figure in self.wanted_figures):
            yield Unused(["matrix"], "on these {--figures}")
        if self.scheduler:
            yield Unused(["jobs"], "with {--scheduler}")


def _refuse_unknown_column(flag: str, name: str, known: Sequence[str]) -> None:
    if name not in known and name in FIGURE_NAMED:
        options = Phrase(_OPTIONS_NEEDED[FIGURE_NAMED[name].needs])
        raise OptionError(Phrase("the column {name} needs {options}", name=name, options=options))
    if name not in known:
        option = option_phrase(flag)
        raise OptionError(
            Phrase("{option} must be one of {known:list}; not {name!r}", option=option, known=known, name=name)
        )


@accepting("Sequence[float] | str")
def _box(value: Any) -> tuple[float, ...]:
    wanted = "S,W,N,E in degrees north and east, as in 50,-11,56,-5"
    try:
        south, west, north, east = value.split(",") if isinstance(value, str) else value
        south, west = position((south, west))
        north, east = position((north, east))
    except (ValueError, TypeError):
        raise ValueError(wanted) from None
    if south > north:
        raise ValueError(wanted)
    return south, west, north, east


class MapSettings(CompareSettings):
    """The figures of compare for every sea point of a grid.

    Reads netCDF, HDF5 or GRIB hindcasts; a file of depths among them is used. Wave power is in kW/m. -o also takes .nc.

    Example:
      wavecf map era5/*.nc --box 50,-11,56,-5 --plot map.png -o map.nc
    """

    box: Sequence[float] | None = option(None, "Only the points in this box, °N and °E.", _box, "S,W,N,E")
    show: Sequence[str] | None = option(
        None,
        "The columns that the command's plot draws; without it, power, steadiness, downtime and the 50-year Hs.",
        several(some_text, as_given=True, of_words=True),
        "COLUMN",
    )

    resume: str | Path | None = option(
        None, "Keep the finished work in this folder, and take it up again from there.", file_name, "FOLDER"
    )
    scratch: str | Path | None = option(
        None, "Unpack compressed maps in this folder; without it, in the system's temporary one.", file_name, "FOLDER"
    )

    def recorded(self) -> dict[str, Any]:
        """Where and how the work was done is left empty, so that the result is the same to the byte."""
        return self.used() | dict.fromkeys(("jobs", "scheduler", "resume", "scratch"))

    def _needed_names(self) -> list[str]:
        return [*super()._needed_names(), *(self.show or ())]

    def check_call(self, table: str | None) -> None:
        _refuse_unknown_column("--sort", self.sort, self.figure_names)
        super().check_call(table)
        for name in self.show or ():
            _refuse_unknown_column("--show", name, self.figure_names)

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        yield Unused(["at", "station", "date_format", "utc_offset", "timezone", "encoding", "strict"], "on a map")


class ReportSettings(SiteSettings, Job, Reference):
    """Every analysis, with figures, in one HTML file to hand on.

    Heights are in m, times in h, wave power in kW/m. With --reference, the figures are the long-term ones. With
    --matrix, it opens with the device's P50 and P90. Several stations add a comparison.

    Example:
      wavecf report 46026 --shutdown 5 --matrix device.csv -o site.html
    """

    shutdown: Sequence[float | str] = option(
        (5.0,), "Shutdown heights, m, or none; the opening figures use the lowest.", shutdown_list, "LIST"
    )
    ci: bool = option(True, "Add confidence intervals, from a bootstrap of whole years.", truth, "", group="Intervals")

    @property
    def subjects(self) -> Subject:
        return Subject.WAVE_POWER | Subject.DIRECTION | self.limited_subjects
