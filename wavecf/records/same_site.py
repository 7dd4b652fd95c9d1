"""Whether rows that share a station only by their files' names can be of one site."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.models.geography import MOORING_KM, distance_km, hemispheres
from wavecf.records.file_rows import FileRows
from wavecf.records.quantities import CURRENT, HS, WIND
from wavecf.records.record import Place
from wavecf.wording import Phrase

REAL_OVERLAP = 10
"""Fewer common times show nothing."""
_ROUNDED_APART_M = 0.051


@dataclass(frozen=True)
class Overlap:
    """The heights (m) that two sets of rows have for the same times."""

    ours: Floats
    theirs: Floats

    @classmethod
    def of(cls, ours: pd.DataFrame, theirs: pd.DataFrame) -> "Overlap":
        both = _heights(ours).merge(_heights(theirs), on="time")
        return cls(both.iloc[:, 1].to_numpy(), both.iloc[:, 2].to_numpy())

    @property
    def apart(self) -> int:
        """How many differ by more than a rounding to 0.1 m could make them, or by over 15 % in a calm sea."""
        tolerance = np.minimum(_ROUNDED_APART_M, 0.15 * np.maximum(self.ours, self.theirs))
        return int((np.abs(self.ours - self.theirs) > tolerance).sum())

    @property
    def agrees(self) -> bool:
        return self.apart < len(self.ours) / 2

    @property
    def disagrees(self) -> bool:
        return len(self.ours) >= REAL_OVERLAP and self.apart > len(self.ours) / 2

    @property
    def in_step(self) -> bool:
        """Whether they rise and fall together."""
        return bool(np.ptp(self.ours) and np.ptp(self.theirs) and np.corrcoef(self.ours, self.theirs)[0, 1] > 0.9)

    def described(self) -> str:
        return f"their heights differ at {self.apart:,} of {len(self.ours):,} common times"


def far_apart(ours: Place, theirs: Place) -> str | None:
    """In words, how far apart two places are, if both are known and no mooring could reach both."""
    if "latitude" not in ours or "latitude" not in theirs:
        return None
    here, there = (np.array([place["latitude"], place["longitude"]]) for place in (ours, theirs))
    distance = float(distance_km(there[None], here)[0])
    return f"they lie {distance:,.0f} km apart" if distance > MOORING_KM else None


def refuse_two_sites(files: Sequence[FileRows]) -> None:
    """Raises DataError where files that are one station only by name disagree, or one such file does with itself."""
    spans = [pd.Interval(file.rows["time"].min(), file.rows["time"].max(), closed="both") for file in files]
    for number, file in enumerate(files):
        _refuse_repeated_times(file)
        for earlier, span in zip(files[:number], spans, strict=False):
            if not (file.by_name or earlier.by_name):
                continue
            why = far_apart(file.place, earlier.place)
            if not why and span.overlaps(spans[number]):
                overlap = Overlap.of(file.rows, earlier.rows)
                why = overlap.described() if overlap.disagrees else None
            if why:
                raise DataError(
                    f"{earlier.source.name} and {file.source.name} look like two sites: {why}",
                    Phrase("give each its own {--station}, or one {--station} to merge them all the same"),
                )


def _refuse_repeated_times(file: FileRows) -> None:
    """Two seas at a time are refused where only a name ties the file to its station, and more than two always."""
    time = file.rows["time"]
    steps = np.diff(time.to_numpy())
    if (steps > 0).all() or (steps < 0).all():
        return
    repeated = time.duplicated()
    if repeated.mean() <= 0.25:
        return
    measured = next((name for name in (HS.column, WIND.column, CURRENT.column) if name in file.rows), None)
    if measured:
        values_a_time = file.rows.groupby("time")[measured].transform("nunique")
        if (values_a_time > 2).mean() > 0.25:
            statement = f"it has up to {values_a_time.max():,} different values for one time"
            raise DataError(statement, _how_to_tell_rows_apart(file)).within(file.source.name)
    overlap = Overlap.of(file.rows[~repeated], file.rows[repeated])
    if file.by_name and overlap.disagrees:
        statement = f"its times repeat, as if it held several sites, and {overlap.described()}"
        raise DataError(statement, _how_to_tell_rows_apart(file)).within(file.source.name)


def _how_to_tell_rows_apart(file: FileRows) -> Phrase:
    """Names the kept column with the fewest values that tells the rows of one time apart, if there is one."""
    kept = [column for column in file.columns if not column.is_used and column.read_as in file.rows]
    for column in sorted(kept, key=lambda column: file.rows[column.read_as].nunique()):
        values = file.rows[column.read_as]
        if values.nunique() <= len(values) / 2 and file.rows.duplicated(["time", column.read_as]).mean() < 0.05:
            dates = "+".join(each.column for each in file.columns if each.read_as == "time")
            return Phrase(
                "if {name!r} is the site, give {--column:station={name}}, and if it is the time of day, "
                "{--column:time={dates}+{name}}",
                name=column.column,
                dates=dates,
            )
    return Phrase("name the column of the site or the time of day with {--column}, or pick rows with {--keep}")


def _heights(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.reindex(columns=["time", HS.column]).dropna().drop_duplicates("time")


def position_name(place: Place) -> str:
    """As in `50.5N_9W`."""
    latitude, longitude = float(place["latitude"]), float(place["longitude"])
    north_or_south, east_or_west = hemispheres(latitude, longitude)
    return f"{abs(latitude):.7g}{north_or_south}_{abs(longitude):.7g}{east_or_west}"
