"""Holds a result to its declaration."""

from docs.generate import TABLES
from wavecf.analyses.entries import EXPORT, MAP
from wavecf.schema.common import GROUPS, STATION
from wavecf.schema.declaration import interval_end

DECLARED = TABLES | {entry.command: entry.tables for entry in (EXPORT, MAP)}
LEADING = {column.name for column in (STATION, *GROUPS)}


def refuse_undeclared(declared, tables):
    for name, table in tables.items():
        declarations = [each for each in declared if each.name == name]
        assert declarations, f"the table {name} is not declared in wavecf/schema"
        if name != "series":  # a record's own columns
            known = LEADING | {column.name for each in declarations for column in each.columns}
            figures = {(interval_end(column) or [column])[0] for column in table}
            assert figures <= known, f"{sorted(figures - known)} of {name} are not declared in wavecf/schema"
