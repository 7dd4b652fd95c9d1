"""A short record made long."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from wavecf.errors import OptionError
from wavecf.settings.checks import year_or_date
from wavecf.settings.constants import PeakRatio
from wavecf.settings.options import Settings, Unused, accepting, option
from wavecf.settings.selection import AnalysisSettings, Selection
from wavecf.wording import Phrase


@accepting("Data")
def _sources(value: Any) -> tuple[Any, ...]:
    return tuple(value) if isinstance(value, list | tuple) else (value,)


class Reference(Settings):
    reference: Any = option(
        (),
        "A long hindcast or neighbouring buoy: files, a folder or a stored station.",
        _sources,
        "SOURCE",
        repeats=True,
    )
    reference_from: str | int | date | None = option(
        None, "First year or date (UTC) of the reference to use.", year_or_date, "DATE"
    )
    reference_to: str | int | date | None = option(
        None, "Last year or date (UTC) of the reference to use, inclusive.", year_or_date, "DATE"
    )

    def unused_options(self) -> Iterator[Unused]:
        yield from super().unused_options()
        if not self.reference:
            yield Unused(["reference_from", "reference_to"], "without {--reference}")


class ExtendSettings(AnalysisSettings, Reference, PeakRatio):
    """A long series for a site, from a short record and a long one.

    SOURCE is the short measurement, and --reference is a long hindcast or a neighbouring buoy. The reference's heights
    (m) and periods (s) are corrected so that they agree with the measurement. -o writes that series, which every
    command reads. If the reference is a grid, --at picks its point. --qc, --missing and --ice-months apply to both,
    and all other options of reading and selection to SOURCE.

    Example:
      wavecf extend buoy.csv --reference era5.nc --at 50.5,-9 -o long.parquet
    """

    @property
    def reference_selection(self) -> Selection:
        return Selection(
            start=self.reference_from,
            end=self.reference_to,
            qc=self.qc,
            missing=self.missing,
            ice_months=self.ice_months,
        )

    def check_call(self, table: str | None) -> None:
        if not self.reference:
            raise OptionError(Phrase("extend needs {--reference:SOURCE}, a long record from near the site"))
