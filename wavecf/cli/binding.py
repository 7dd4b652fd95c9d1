"""Makes a typer command of a function whose parameters are settings classes: each field becomes an option."""

import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import MISSING, fields
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from wavecf.settings.options import Option, Settings, as_typed

Sources = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="SOURCE",
        help="Files, folders, stored stations, or - for standard input. With none: a pipe, else what the last fit "
        "or ingest read.",
        show_default=False,
    ),
]
_GROUP_ORDER = ("Arguments", "Options", "Intervals", "Selection", "Network", "Output", "Reading", "Constants")


class _AsTyped:
    """In place of typer's conversion of a value, which the settings do themselves, and which would load pydantic."""

    def coerce(self, value: Any, **_: Any) -> Any:
        return value


def unconverted(parameters: list[Any]) -> list[Any]:
    for parameter in parameters:
        parameter.get_runtime_param = _AsTyped
    return parameters


class GroupedHelp(TyperCommand):
    """Plain help, with the options under headings. Rich's help would double the time that --help takes."""

    def get_params(self, ctx: Any) -> list[Any]:
        return unconverted(super().get_params(ctx))

    def format_options(self, ctx: Any, formatter: Any) -> None:
        groups: dict[str, list[tuple[str, str]]] = {name: [] for name in _GROUP_ORDER}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                usual = "Output"
                if parameter.param_type_name == "argument":
                    usual, record = "Arguments", (parameter.metavar, record[1])  # typer adds the Python type
                groups[getattr(parameter, "rich_help_panel", None) or usual].append(record)
        for name, records in groups.items():
            if records:
                with formatter.section(name):
                    formatter.write_dl(records, col_max=24)


class Commands(dict[str, Callable[..., None]]):
    """A module's commands by name. `@commands.add(NAME)` enters one."""

    def add(self, name: str, help: str | None = None) -> Callable[[Callable[..., None]], Callable[..., None]]:
        """Without `help`, the function's docstring is the command's."""

        def enter(function: Callable[..., None]) -> Callable[..., None]:
            function.__doc__ = help or function.__doc__
            return self.setdefault(name, function)

        return enter

    def bind(self, app: typer.Typer, arguments: Sequence[str]) -> None:
        """Only a command that `arguments` names gets its options; for the list in --help, its text is enough."""
        for name, function in self.items():
            text = re.sub(r"\n(Examples?:)", "\n\b\n\\1", inspect.getdoc(function) or "")  # \b keeps the lines apart
            app.command(name, cls=GroupedHelp, help=text)(
                _with_options(function) if name in arguments else lambda: None
            )


def _with_options(function: Callable[..., None]) -> Callable[..., None]:
    declared = inspect.signature(function).parameters
    kinds = {
        n: p.annotation
        for n, p in declared.items()
        if inspect.isclass(p.annotation) and issubclass(p.annotation, Settings)
    }
    plain = [
        p.replace(kind=p.KEYWORD_ONLY, default=None if p.annotation is Sources else p.empty)
        for n, p in declared.items()
        if n not in kinds
    ]
    options = [_parameter(kind, entry.name) for kind in kinds.values() for entry in fields(kind)]

    def run(**given: Any) -> None:
        settings = {
            name: kind(**{f.name: given[f.name] for f in fields(kind) if given[f.name] is not None})
            for name, kind in kinds.items()
        }
        function(**{p.name: given[p.name] for p in plain}, **settings)

    run.__signature__ = inspect.Signature([*plain, *options])  # type: ignore[attr-defined]
    run.__annotations__ = {p.name: p.annotation for p in (*plain, *options)}
    return run


def _parameter(kind: type[Settings], name: str) -> inspect.Parameter:
    entry = kind.__dataclass_fields__[name]
    declared: Option = entry.metadata["option"]
    flags, text = kind.flags(name), declared.help
    annotation: Any = list[str] | None if declared.repeats else str | None
    default: Any = ... if entry.default is MISSING else None
    if isinstance(entry.default, bool):
        annotation, default = bool, entry.default
        flags = (f"{flags[0]}/--no-{flags[0][2:]}",) if entry.default else flags
    elif entry.default not in (None, (), MISSING):
        text += f"  [default: {as_typed(entry.default)}]"
    info = typer.Option(
        default,
        *flags,
        help=text,
        metavar=declared.metavar or None,
        envvar=declared.envvar,
        rich_help_panel=declared.group,
        show_default=False,
    )
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=info, annotation=annotation)
