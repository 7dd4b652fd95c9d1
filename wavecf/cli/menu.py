"""The list of commands in `--help`, grouped by task."""

from typing import Any

from typer.core import TyperGroup

from wavecf.cli.binding import unconverted

_TASKS = {
    "Get a record": ("stations", "fetch", "ingest", "info", "extend", "export", "remove"),
    "Assess the resource": ("fit", "power", "scatter", "directions"),
    "Size and protect a machine": ("yield", "storms", "extremes", "contours", "windows"),
    "Choose a site, and hand it on": ("map", "compare", "report"),
}


class Menu(TyperGroup):
    def get_params(self, ctx: Any) -> list[Any]:
        return unconverted(super().get_params(ctx))

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        rest = [name for name in self.commands if not any(name in names for names in _TASKS.values())]
        tasks = {task: [name for name in names if name in self.commands] for task, names in _TASKS.items()}
        width = max(map(len, self.commands))
        for task, names in (tasks | {"Other commands" if any(tasks.values()) else "Commands": rest}).items():
            if names:
                with formatter.section(task):
                    formatter.write_dl([(n.ljust(width), self.commands[n].get_short_help_str(100)) for n in names])
