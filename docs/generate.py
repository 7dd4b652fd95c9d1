"""Writes the pages of the manual that follow from the code's own declarations. Run by `make docs`."""

import re
import string
from pathlib import Path

from wavecf.analyses.entries import ANALYSES
from wavecf.remarks.catalogue import KINDS_BY_TOPIC
from wavecf.remarks.remark import RemarkKind, WarningKind
from wavecf.schema.calc import FORMULA_TABLES
from wavecf.schema.declaration import Column
from wavecf.schema.store import STORE_TABLES

FOLDER = Path(__file__).parent
COLUMNS = """# Columns

This page is written by `make docs`, from `wavecf/schema/`. The [glossary](glossary.md) explains the terms.

- The first table of each command is its main one, which `--format csv` gives.
- Every row that comes from a record begins with `station`.
- A *fraction* is a number such as 0.25 in the data formats. The terminal and the report show it in per cent.
- With `--ci`, a figure that is marked ± is followed by its interval, in columns that end in `_low` and `_high`.
  `trends` always has `slope_per_decade_low` and `slope_per_decade_high`.
- With `--by`, a table begins with `month`, `season`, `year` or `sector`. A sector is named by its middle, in degrees.
- `map` has `latitude`, `longitude` and then the columns of [compare](#compare). `export` gives a table `series` with
  [the store's columns](store.md#columns), and so does `extend`.
- The columns of a device or a cost appear only if a matrix or the costs are given.
"""
REMARKS = """# Remark codes

This page is written by `make docs`, from `wavecf/remarks/`.

A remark is a *note*, which says what was done or assumed, or a *warning*, which says why a number may mislead. Some are
either, by the size of what they found, and some can be [minor](commands.md#remarks). A code stays the same in later
releases, but its wording may change, so a script should use the code. Below, *N* stands for a number, and
another word in *italics* for a name, a list or a cause.
"""


def plain(template: str) -> str:
    """A template of `wavecf.wording`, with its options as flags and the names of its values in their places."""
    text = ""
    for literal, name, spec, _ in string.Formatter().parse(template):
        text += literal
        if name is not None:
            text += _field(name, spec or "")
    return text


def _field(name: str, spec: str) -> str:
    if name == "wavecf":
        return f"`wavecf {spec}`"
    if name.startswith("--"):
        argument = re.sub(r"\{(\w+)[^{}]*\}", lambda value: value[1].upper(), spec)
        return f"`{name} {argument}`" if spec else f"`{name}`"
    if "|" in spec:
        return "{} (or {})".format(*spec.split("|"))
    if spec.startswith("count "):
        return f"*N* {spec.removeprefix('count ')}s"
    if spec.endswith("%"):
        return "*N* %"
    if spec not in ("", "list"):
        return "*N*"
    return f"*{name.replace('_', ' ')}*"


def remark_row(kind: RemarkKind) -> str:
    can_warn = "yes" if isinstance(kind, WarningKind) else ""
    return f"| `{kind.code}` | {can_warn} | {kind.meaning or plain(kind.statement)} | {plain(kind.advice or '')} |"


def remarks_page() -> str:
    lines = [REMARKS]
    for topic, kinds in KINDS_BY_TOPIC.items():
        lines += [f"## {topic}", "", "| Code | Can warn | What it says | Its advice |", "|---|---|---|---|"]
        lines += map(remark_row, kinds)
        lines.append("")
    return "\n".join(lines)


TABLES = {
    **{entry.command: entry.tables for entry in ANALYSES if not entry.maps_grids},
    **{f"calc {formula}": (table,) for formula, table in FORMULA_TABLES.items()},
    **STORE_TABLES,
}


def columns_page() -> str:
    lines = [COLUMNS]
    for command, tables in TABLES.items():
        lines += [f"## {command}", ""]
        for table in tables:
            lines += [f"Table `{table.name}`. {table.description}", ""]
            if table.columns:
                lines += ["| Column | Unit | Meaning |", "|---|---|---|"]
                lines += [column_row(column, takes_ci=not command.startswith("calc")) for column in table.columns]
                lines.append("")
    return "\n".join(lines)


def column_row(column: Column, *, takes_ci: bool) -> str:
    unit = column.unit.format(unit="m or m/s").replace("%", "fraction")
    mark = " ±" if column.has_interval and takes_ci else ""
    return f"| `{column.name}`{mark} | {unit} | {column.meaning} |"


PAGES = {"remarks.md": remarks_page, "columns.md": columns_page}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (FOLDER / name).write_text(page(), "utf-8")
