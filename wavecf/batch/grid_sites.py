"""From netCDF datasets to stations: every site of a file of sites, and the points of a grid that `--at` picks."""

from dataclasses import dataclass

import numpy as np

from wavecf.errors import DataError, Remarks
from wavecf.models.geography import MOORING_KM, distance_km
from wavecf.readers.netcdf.region import Region
from wavecf.readers.sites import position_name
from wavecf.settings.checks import position
from wavecf.settings.reading import ReadSettings

MOST_STATIONS = 500


@dataclass(frozen=True)
class Pick:
    region: Region
    point: int
    station: str | None
    """None for a file's only site, which takes the file's name."""


def picks(region: Region, settings: ReadSettings, remarks: Remarks) -> list[Pick]:
    """Raises DataError for a grid with no `--at`."""
    grid, size = region.grids[0], len(region.positions)

    def pick(point: int) -> Pick:
        unnamed = (
            None
            if size == 1
            else position_name(region.place(point))
            if "latitude" in region.place(point)
            else str(point + 1)
        )
        return Pick(region, point, grid.names[point] if grid.names else unnamed)

    if not settings.at or np.isnan(region.positions).all():
        remarks.absorb(settings.warnings(at=f"on {region.label}, which gives no positions"))
        if size == 1 or (size <= MOST_STATIONS and (grid.names or "station" in grid.dims)):
            return [pick(point) for point in range(size)]
        raise DataError(
            f"{region.label}: it is a grid of {size:,} points, over {region.bounds()}; pick a site with --at LAT,LON, "
            "or use `wavecf map`"
        )
    points = []
    for typed in settings.at:
        point, distance = region.nearest_sea_point(position(typed))
        spacing = np.partition(distance_km(region.positions, region.positions[point]), 1)[1] if size > 1 else MOORING_KM
        north, east = region.positions[point]
        said = f"--at {typed}: the nearest sea point is {north:g},{east:g}, {distance:,.1f} km off"
        if distance > 2 * spacing:
            remarks.warn(f"{said}; {region.label} covers {region.bounds()}")
        else:
            remarks.note(said)
        points.append(point)
    return [pick(point) for point in dict.fromkeys(points)]
