"""How each command's tables are shown: a file for each, with its text tables and its panels."""

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from wavecf.analyses.entry import Analysis
from wavecf.analyses.tables import Tables
from wavecf.output.panels import Panel
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import GROUPS
from wavecf.schema.declaration import Column


@dataclass(frozen=True)
class Layout:
    columns: Mapping[str, Column]
    """Those that `wavecf.schema` declares for the command."""
    text_tables: Callable[[View], list[TextTable]] | None = None
    """Without it, the main table is shown as it stands."""
    panels: Callable[[View], list[Panel]] = lambda view: []
    """Its view holds the curves too."""
    title: str = ""
    introduction: str = ""
    """The title and the introduction are those of the report's section."""
    tables: tuple[str, ...] | None = None
    """The tables that `text_tables` reads, if not all."""

    def arrange(
        self, tables: Tables, settings: Mapping[str, Any], only: str | None = None, *, report: bool = False
    ) -> list[TextTable]:
        """The usual text tables, or the whole of the one table asked for. The report's may draw on the curves."""
        view = View({**tables, **tables.curves()} if report else tables, settings, self.columns, report)
        if only is None and self.text_tables:
            return self.text_tables(view)
        name = only or next(iter(view.tables))
        table = view.tables[name]
        title = name.replace("_", " ").capitalize()
        if len(table) == 1:
            return [view.down(title, table)]
        is_grouped = any(group.name == table.columns[0] for group in GROUPS)
        return [view.across(title, table, keys=2 if is_grouped else 1)]

    def figures(self, tables: Tables, settings: Mapping[str, Any], *, report: bool = False) -> list[Panel]:
        return self.panels(View({**tables, **tables.curves()}, settings, self.columns, report))


def layout_of(analysis: Analysis) -> Layout:
    layout: Layout = pkgutil.resolve_name(analysis.layout)
    return layout
