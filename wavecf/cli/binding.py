"""Makes a typer command of a function whose parameters are settings classes: each field becomes an option."""

import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import MISSING, dataclass, fields
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from wavecf.analyses.entry import Task
from wavecf.settings.options import OPTION_GROUPS, Settings, as_typed
from wavecf.wording import Audience

Sources = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="SOURCE",
        help="Files, folders, stored stations, or - for standard input. With none: a pipe, else what the last fit "
        "or ingest read.",
        show_default=False,
    ),
]


class _AsTyped:
    """In place of typer's conversion of a value, which the settings do themselves.

    Typer's would load pydantic, a tenth of a second for every command, and nothing public turns it off. So typer has an
    upper bound, and a test tells whether this still works with a newer one.
    """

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
        groups: dict[str, list[tuple[str, str]]] = {name: [] for name in ("Arguments", *OPTION_GROUPS)}
        for parameter in self.get_params(ctx):
            record = parameter.get_help_record(ctx)
            if not record:
                continue
            if parameter.param_type_name == "argument":
                groups["Arguments"].append((parameter.metavar, record[1]))  # without the Python type that typer adds
            else:
                groups[getattr(parameter, "rich_help_panel", None) or "Output"].append(record)
        for name, records in groups.items():
            if records:
                with formatter.section(name):
                    formatter.write_dl(records, col_max=24)


CommandFunction = Callable[..., None]


@dataclass(frozen=True)
class Command:
    function: CommandFunction
    task: Task | None
    help: str


class Commands(dict[str, Command]):
    """A module's commands by name. `@commands.add(NAME)` enters one."""

    def add(
        self, name: str, task: Task | None = None, help: str | None = None
    ) -> Callable[[CommandFunction], CommandFunction]:
        """Without `help`, the function's docstring is the command's."""

        def enter(function: CommandFunction) -> CommandFunction:
            self[name] = Command(function, task, help or inspect.getdoc(function) or "")
            return function

        return enter

    def bind(self, app: typer.Typer, arguments: Sequence[str]) -> None:
        """Only a command that `arguments` names gets its options; for the list in --help, its text is enough."""
        for name, command in self.items():
            text = re.sub(r"\n(Examples?:)", "\n\b\n\\1", command.help)  # \b keeps the lines apart
            register = app.command(name, cls=GroupedHelp, help=text, rich_help_panel=command.task)
            register(_with_options(command.function) if name in arguments else lambda: None)


def _with_options(function: CommandFunction) -> CommandFunction:
    """A function with a parameter for each option, as typer needs it, which calls `function` with settings."""
    settings_classes: dict[str, type[Settings]] = {}
    positional: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(function).parameters.items():
        if inspect.isclass(parameter.annotation) and issubclass(parameter.annotation, Settings):
            settings_classes[name] = parameter.annotation
        else:
            default = None if parameter.annotation is Sources else parameter.empty
            positional.append(parameter.replace(kind=parameter.KEYWORD_ONLY, default=default))
    options = [_parameter(each, entry.name) for each in settings_classes.values() for entry in fields(each)]

    def run(**typed: Any) -> None:
        arguments = {parameter.name: typed[parameter.name] for parameter in positional}
        for name, settings_class in settings_classes.items():
            given = {entry.name: typed[entry.name] for entry in fields(settings_class) if typed[entry.name] is not None}
            arguments[name] = settings_class(**given)
        function(**arguments)

    parameters = [*positional, *options]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _parameter(settings_class: type[Settings], name: str) -> inspect.Parameter:
    declared = settings_class.option(name)
    usual = settings_class.__dataclass_fields__[name].default
    flags = settings_class.flags(name)
    text = declared.described(Audience.COMMAND_LINE)
    annotation: Any = list[str] | None if declared.repeats else str | None
    default: Any = ... if usual is MISSING else None
    if isinstance(usual, bool):
        annotation, default = bool, usual
        if usual:
            flags = (f"{flags[0]}/--no-{flags[0].removeprefix('--')}",)
    elif usual not in (None, (), MISSING):
        text += f"  [default: {as_typed(usual)}]"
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
