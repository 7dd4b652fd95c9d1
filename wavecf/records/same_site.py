"""Whether rows that share a station only by their files' names can be of one site."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wavecf.errors import DataError
from wavecf.models.arrays import Floats
from wavecf.models.geography import MOORING_KM, distance_km, hemispheres
from wavecf.records.file_rows import FileRows
from wavecf.records.quantities import HS
from wavecf.records.record import Place
from wavecf.records.repeated_times import REAL_OVERLAP, differ, refuse_repeated_times
from wavecf.wording import Phrase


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
        return int(differ(self.ours, self.theirs).sum())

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
    for file in files:
        refuse_repeated_times(file)
    if not any(file.by_name for file in files):
        return
    spans = [pd.Interval(file.rows["time"].min(), file.rows["time"].max(), closed="both") for file in files]
    for number, file in enumerate(files):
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


def _heights(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.reindex(columns=["time", HS.column]).dropna().drop_duplicates("time")


def position_name(place: Place) -> str:
    """As in `50.5N_9W`."""
    latitude, longitude = float(place["latitude"]), float(place["longitude"])
    north_or_south, east_or_west = hemispheres(latitude, longitude)
    return f"{abs(latitude):.7g}{north_or_south}_{abs(longitude):.7g}{east_or_west}"
