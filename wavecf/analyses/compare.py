"""`compare`: the figures that decide between sites, as `schema.sites` declares them, and their ranking."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from wavecf.analyses.site_figures import CALCULATIONS, Figures, Site
from wavecf.analyses.tables import Frames, Tables
from wavecf.climate.climate import Climate
from wavecf.climate.sea.variables import checked_series
from wavecf.climate.weighting.selected_time import lacks_months
from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.models.device import PowerMatrix
from wavecf.records.quantities import HS
from wavecf.remarks.call import NO_FIGURES
from wavecf.remarks.remark import Remarks
from wavecf.schema.sites import FIGURE_NAMED, Calculation
from wavecf.settings.sites import CompareSettings, SiteSettings


def compare(climate: Climate, settings: SiteSettings, remarks: Remarks, *, matrix: PowerMatrix | None) -> Tables:
    return Tables({"compare": as_rows([figures_of_site(climate, settings, remarks, matrix=matrix)], settings)})


def figures_of_site(
    climate: Climate, settings: SiteSettings, remarks: Remarks, *, matrix: PowerMatrix | None
) -> Figures:
    """A figure that the record cannot support is left out, with a warning; without waves there are none at all."""
    site = Site(climate, checked_series(climate, HS, remarks), settings, matrix)
    figures: dict[str, Floats | float] = {}
    for calculation, declared in _columns_by_calculation(settings).items():
        function, subject = CALCULATIONS[calculation]
        try:
            given = function(site, remarks)
        except DataError as error:
            remarks.warn(NO_FIGURES, figures=subject, cause=error)
            continue
        if given.keys() != declared:
            names = ", ".join(sorted(given.keys() ^ declared))
            raise LookupError(f"site_figures.{function.__name__} and schema.sites disagree about {names}")
        figures |= given
    return figures


def _columns_by_calculation(settings: SiteSettings) -> dict[Calculation, set[str]]:
    """For each calculation that gives a wanted figure, all the columns that it gives."""
    wanted = {figure.calculation for figure in settings.wanted_figures}
    columns: dict[Calculation, set[str]] = {}
    for figure in settings.possible_figures:
        if figure.calculation in wanted:
            columns.setdefault(figure.calculation, set()).update(figure.names(with_interval=settings.ci))
    return columns


def as_rows(sites: Sequence[Figures], settings: SiteSettings) -> pd.DataFrame:
    """A row for each site and shutdown height, with every column whether or not there is a figure for it."""
    columns = {"shutdown_m": pd.Series(np.tile(settings.shutdown_heights, len(sites)))}
    for figure in settings.wanted_figures:
        for name in figure.names(with_interval=settings.ci):
            values = np.empty((len(sites), len(settings.shutdown)))
            for row, figures in zip(values, sites, strict=True):
                row[:] = figures.get(name, np.nan)
            columns[name] = pd.Series(values.ravel())
            if figure.dtype != "int64" or not np.isnan(values).any():  # a plain integer cannot be empty
                columns[name] = columns[name].astype(figure.dtype)
    return pd.DataFrame(columns)


def ranked(table: pd.DataFrame, settings: CompareSettings) -> pd.DataFrame:
    """The largest first, but names from A and costs from the lowest.

    Sites that lack months come after the others, and empty figures last.
    """
    ascending = settings.sort == "station" or FIGURE_NAMED[settings.sort].smallest_first
    if settings.reverse:
        ascending = not ascending
    table = table.sort_values(settings.sort, ascending=ascending, kind="stable")
    if settings.sort not in ("station", "months_covered"):
        order = np.lexsort((lacks_months(table, settings.used()), table[settings.sort].isna()))
        table = table.iloc[order]
    return table.reset_index(drop=True)


def ranked_stations(stations: Frames, settings: CompareSettings) -> Tables:
    table = stations["compare"].sort_values(["station", "shutdown_m"])
    return Tables({"compare": ranked(table, settings)})
