"""How the store's commands are shown."""

from __future__ import annotations

from wavecf.output.layouts import Layout
from wavecf.output.text_tables import TextTable, View
from wavecf.schema.common import columns_of
from wavecf.schema.store import STORE_TABLES


def _stations(view: View) -> list[TextTable]:
    table = view.tables["stations"].dropna(axis="columns", how="all")
    return [view.across("Stations", table)] if len(table) else []


LAYOUTS = {
    command: Layout(columns_of(tables), _stations if command == "stations" else None)
    for command, tables in STORE_TABLES.items()
}
