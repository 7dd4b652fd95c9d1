"""From netCDF datasets to stations: every site of a file of sites, and the points of a grid that `--at` picks."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from wavecf.errors import DataError
from wavecf.models.geography import MOORING_KM, distance_km
from wavecf.pipeline.messages import Messages
from wavecf.pipeline.plan import Plan
from wavecf.pipeline.station_input import InputFile, StationInput
from wavecf.readers.grids.region import Region, regions
from wavecf.readers.grids.subsets import MOST_STATIONS
from wavecf.records import stations
from wavecf.records.reading import Reading
from wavecf.records.record import Place
from wavecf.records.same_site import far_apart, position_name
from wavecf.remarks.call import DISTANT_POINT, NEAREST_POINT
from wavecf.remarks.remark import Remarks
from wavecf.settings.checks import position
from wavecf.settings.options import Unused
from wavecf.settings.reading import ReadSettings
from wavecf.wording import Phrase

FARTHEST_KM = 200
"""A sea point farther from `--at` than this, and than three steps of its grid, is not the site that was meant."""


def add_grid_sites(plan: Plan, messages: Messages) -> None:
    """Enters the chosen points of the plan's grids as stations. A region that fails leaves the others alone."""
    try:
        with messages.gathering() as remarks:
            every_region = regions(plan.grids, remarks)
    except DataError as error:
        messages.fail(error)
        return
    for region in every_region:
        try:
            with messages.gathering() as remarks:
                typed = [at for at in map(str, plan.settings.at) if _is_nearest_station(region, every_region, at)]
                if plan.settings.at and not typed:
                    continue
                points = _chosen_points(region, typed, plan.settings, remarks)
            for point, readings in region.readings(points):
                _add_point(plan, region, point, readings)
        except DataError as error:
            messages.fail(error)


def _is_nearest_station(region: Region, every_region: list[Region], typed: str) -> bool:
    """Stations with times of their own are a region each, and `--at` picks the nearest of one file's."""
    origin = region.grids[0].origin
    if not (origin.subset and origin.subset.station) or np.isnan(region.positions).all():
        return True
    of_file = [other for other in every_region if other.grids[0].origin.label == origin.label]
    distances = distance_km(np.array([other.positions[0] for other in of_file]), np.array(position(typed)))
    return of_file[int(np.nanargmin(distances))] is region


def _chosen_points(region: Region, positions: list[str], settings: ReadSettings, remarks: Remarks) -> list[int]:
    """The points nearest to the typed positions. Raises DataError for a grid with none."""
    if positions and not np.isnan(region.positions).all():
        nearest = region.nearest_sea_points([position(typed) for typed in positions])
        for typed, (point, distance) in zip(positions, nearest, strict=True):
            _check_distance(region, typed, point, distance, remarks)
        return list(dict.fromkeys(point for point, _ in nearest))
    settings.warn_of_unused(remarks, Unused(["at"], Phrase("on {file}, which gives no positions", file=region.label)))
    grid, size = region.grids[0], len(region.positions)
    is_list_of_stations = bool(grid.names) or "station" in grid.points.dims
    if size == 1 or (is_list_of_stations and size <= MOST_STATIONS):
        return list(range(size))
    raise DataError(f"{region.label}: it is a grid of {size:,} points, over {region.bounds()}", _how_to_pick(region))


def _how_to_pick(region: Region) -> Phrase:
    """The example is the sea point that is nearest to the middle, by the first file of waves."""
    first = [grid for grid in region.grids if grid.has_waves][:1] or region.grids[:1]
    middle = np.nan_to_num(region.positions[len(region.positions) // 2])
    ((point, _),) = replace(region, grids=tuple(first)).nearest_sea_points([(middle[0], middle[1])])
    latitude, longitude = region.positions[point]
    return Phrase("pick a site, as in {--at:{at}}, or use {wavecf:map}", at=f"{latitude:g},{longitude:g}")


def _check_distance(region: Region, typed: str, point: int, distance: float, remarks: Remarks) -> None:
    spacing = MOORING_KM
    if len(region.positions) > 1:
        spacing = np.partition(distance_km(region.positions, region.positions[point]), 1)[1]
    latitude, longitude = region.positions[point]
    found = {"asked": typed, "latitude": latitude, "longitude": longitude, "distance": distance}
    if distance > max(FARTHEST_KM, 3 * spacing):
        raise _too_far(region, typed, point, distance)
    if distance > 2 * spacing:
        remarks.warn(DISTANT_POINT, **found, source=region.label, bounds=region.bounds())
    else:
        remarks.note(NEAREST_POINT, **found)


def _too_far(region: Region, typed: str, point: int, distance: float) -> DataError:
    """It offers the position with a sign changed, if that lies among the points; else the nearest point."""
    latitude, longitude = position(typed)
    statement = Phrase(
        "{source}: the sea point nearest to {--at:{typed}} is {distance:,.0f} km off; it covers {bounds}",
        source=region.label,
        typed=typed,
        distance=distance,
        bounds=region.bounds(),
    )
    for meant in ((latitude, -longitude), (-latitude, longitude), (-latitude, -longitude)):
        if region.nearest_sea_points([meant])[0][1] <= FARTHEST_KM:
            advice = "south and west are negative, as in {--at:{at}}"
            return DataError(statement, Phrase(advice, at=f"{meant[0]:g},{meant[1]:g}"))
    nearest = ",".join(f"{degrees:g}" for degrees in region.positions[point])
    return DataError(statement, Phrase("to take that point, give {--at:{at}}", at=nearest))


def _point_name(region: Region, point: int) -> str | None:
    """None for a file's only site, unless the file names it; that site then takes the file's name."""
    if region.grids[0].names:
        return region.grids[0].names[point]
    if len(region.positions) == 1:
        return None
    place = region.place(point)
    return position_name(place) if "latitude" in place else str(point + 1)


def _add_point(plan: Plan, region: Region, point: int, readings: list[Reading]) -> None:
    """The region's files are one site by their position, whatever their names."""
    locations = [Path(grid.origin.label) for grid in region.grids]
    place = region.place(point)
    point_name = _point_name(region, point)
    if point_name is None and (region.grids[0].points.moves or "latitude" not in place):
        for reading, location in zip(readings, locations, strict=True):  # as tables are, by name and folder
            plan.add_reading(reading, location)
        return

    name = point_name or stations.from_path(locations[0], readings[0].years)
    taken_places = _places_of(plan.find(name))
    if taken_places and (point_name is None or any(far_apart(taken, place) for taken in taken_places)):
        name += f"_{position_name(place)}"
    for reading, location in zip(readings, locations, strict=True):
        file = InputFile(path=None, default_station=plan.settings.station or name, location=location, reading=reading)
        plan.station(name).input_files.append(file)


def _places_of(station: StationInput | None) -> list[Place]:
    if station is None:
        return []
    return [piece.place for file in station.input_files if file.reading for piece in file.reading.pieces]
