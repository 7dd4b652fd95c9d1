"""The months, seasons or years into which `--by` parts a record."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from wavecf.models import calendar
from wavecf.models.arrays import Mask


@dataclass(frozen=True)
class Group:
    by: str | None = None
    """`month`, `season` or `year`; None for the whole record."""
    number: int = 0
    """Months count from 1, and seasons from 0 for December to February."""

    @property
    def columns(self) -> dict[str, int | str]:
        """What names the group in a table, such as `{"season": "DJF"}`."""
        if self.by is None:
            return {}
        return {self.by: calendar.SEASON_NAMES[self.number] if self.by == "season" else self.number}

    def labelled(self, table: pd.DataFrame) -> pd.DataFrame:
        """The table with this group's column before its own."""
        return table.assign(**self.columns)[[*self.columns, *table.columns]]

    @property
    def name(self) -> str:
        """As in `Jan`, `DJF` or `2005`."""
        if self.by == "month":
            return calendar.MONTH_NAMES[self.number - 1]
        return calendar.SEASON_NAMES[self.number] if self.by == "season" else str(self.number)

    @property
    def context(self) -> str | None:
        """What stands before a remark on this group."""
        return None if self.by is None else f"{self.by} {self.columns[self.by]}"

    @property
    def months(self) -> Mask:
        """The months that it can have samples in, shape (12,)."""
        if self.by == "season":
            return np.asarray(self.number == calendar.SEASON_OF_MONTH)
        return calendar.month_mask([self.number] if self.by == "month" else None)


WHOLE = Group()
