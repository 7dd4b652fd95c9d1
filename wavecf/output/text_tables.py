"""Tables for people, as rows of text. The terminal and the report show the same ones."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, Literal

import pandas as pd

from wavecf.models.calendar import MONTH_NAMES
from wavecf.output.cells import cells, interval_of
from wavecf.schema.declaration import Column, interval_end
from wavecf.wording import Audience, Message

SHADES = " ░▒▓█"
Placement = Literal["lead", "section", "appendix"]
"""Where a text table or a panel stands in the report."""


@dataclass(frozen=True)
class TextTable:
    title: str
    headings: list[str]
    rows: list[list[str]]
    _: KW_ONLY
    keys: int = 1
    """How many leading columns name the row; they are repeated if the table has to be split."""
    notes: list[str] = field(default_factory=list)
    shades: list[list[int]] | None = None
    """For each cell, an index into `SHADES`."""
    begins_with_names: bool = False
    """Whether its first column holds names from the user's files."""
    has_intervals: bool = False
    placement: Placement = "section"

    def at(self, placement: Placement) -> "TextTable":
        return replace(self, placement=placement)


@dataclass(frozen=True)
class View:
    """One station's tables, the settings that made them, and how their columns are shown."""

    tables: Mapping[str, pd.DataFrame]
    settings: Mapping[str, Any]
    columns: Mapping[str, Column]
    report: bool = False
    """In the report, figures are rounded to what their intervals support, and notes give no advice."""

    @property
    def variable_unit(self) -> str:
        """The unit of what `--variable` chose."""
        return {"hs": "m", None: ""}.get(self.settings.get("variable"), "m/s")

    @property
    def group(self) -> list[str]:
        """The column that `--by` adds, if it is given."""
        return [self.settings["by"]] if self.settings.get("by") else []

    def advised(self, statement: str, advice: str) -> str:
        """A note under a table, with advice on an option for whoever ran the command."""
        return Message(statement, advice).worded(Audience.READER if self.report else Audience.COMMAND_LINE) + "."

    def across(
        self, title: str, table: pd.DataFrame, names: Sequence[str] = (), *, keys: int = 1, notes: Sequence[str] = ()
    ) -> TextTable:
        """A row for each of the table's rows. Without `names`, it has all the columns."""
        names = [name for name in names or table.columns if name in table and not interval_end(name)]
        columns = [
            _month_names(table) if name == "month" else cells(self.columns[name], table, to_interval=self.report)
            for name in names
        ]
        has_intervals = any(interval_of(table, name) for name in names)
        notes = list(notes)
        if has_intervals and not self.report:
            notes.append(
                f"In brackets: {self.settings['confidence'] * 100:g} % intervals, from a bootstrap of whole years."
            )
        return TextTable(
            title,
            [self.columns[name].heading(self.variable_unit) for name in names],
            [list(row) for row in zip(*columns, strict=True)],
            keys=keys,
            notes=notes,
            begins_with_names=self.columns[names[0]].is_name,
            has_intervals=has_intervals,
        )

    def down(
        self,
        title: str,
        table: pd.DataFrame,
        names: Sequence[str] = (),
        *,
        notes: Sequence[str] = (),
        headed: bool = False,
    ) -> TextTable:
        """A row for each of the table's columns. If `headed`, the first column's values are the headings."""
        across = self.across(title, table, names, notes=notes)
        rows = [list(row) for row in zip(across.headings, *across.rows, strict=True)]
        headings = ["", *rows.pop(0)[1:]] if headed else []
        return replace(across, headings=headings, rows=rows, begins_with_names=False)


def group_name(by: str, value: object) -> str:
    """A month, a season or a year as people are shown it."""
    return MONTH_NAMES[int(str(value)) - 1] if by == "month" else str(value)


def _month_names(table: pd.DataFrame) -> list[str]:
    return [group_name("month", int(month)) for month in table["month"]]
