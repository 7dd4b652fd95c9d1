"""Makes a typer command of a function whose parameters are settings classes: each field becomes an option."""

import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import MISSING, dataclass, fields
from typing import Annotated, Any, Literal

import typer
from typer.core import TyperCommand

from wavecf.errors import OptionError
from wavecf.settings.options import Option, Settings, as_typed, choice, option, switch

Sources = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="SOURCE",
        help="Files, folders, stored stations, or - for standard input. With none: a pipe, else what the last fit "
        "or ingest read.",
        show_default=False,
    ),
]
FORMATS = {".txt": "table", ".json": "json", ".csv": "csv", ".tsv": "tsv", ".parquet": "parquet"}
_GROUP_ORDER = ("Arguments", "Options", "Intervals", "Selection", "Network", "Output", "Reading", "Constants")


def _ending(*endings: str) -> Callable[[Any], str]:
    def check(value: Any) -> str:
        if not str(value).lower().endswith(endings):
            raise ValueError("a file whose name ends in " + ", ".join(endings))
        return str(value)

    return check


@dataclass(frozen=True, kw_only=True)
class Voice(Settings):
    quiet: bool = switch("Leave out notes and progress; warnings and errors still show.", group="Output")
    debug: bool = switch("Show a traceback with an error.", group="Output")


@dataclass(frozen=True, kw_only=True)
class Output(Voice):
    format: Literal["table", "json", "csv", "tsv"] | None = choice(
        None, "A table for people (the default), or data for scripts.", "table", "json", "csv", "tsv", group="Output"
    )
    table: str | None = option(None, "Give this one table, in full.", str, "NAME", group="Output")
    output: str | None = option(
        None,
        "Write here, as the ending says: .csv, .tsv, .json, .parquet or .txt.",
        str,
        "FILE",
        flags=("--output", "-o"),
        group="Output",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.output not in (None, "-") and not self._by_ending() and not self.format:
            raise OptionError(
                f"the ending of -o {self.output} names no format; use {', '.join(FORMATS)}, or give --format"
            )
        if self.format and self._by_ending() not in (None, "table", self.format):
            raise OptionError(f"--format {self.format} contradicts the ending of -o {self.output}")

    @property
    def kind(self) -> str:
        return self.format or self._by_ending() or "table"

    def _by_ending(self) -> str | None:
        return next((kind for ending, kind in FORMATS.items() if (self.output or "").lower().endswith(ending)), None)


@dataclass(frozen=True, kw_only=True)
class Plotted(Output):
    plot: str | None = option(
        None, "Draw the figures: .png, .svg or .pdf.", _ending(".png", ".svg", ".pdf"), "FILE", group="Output"
    )


@dataclass(frozen=True, kw_only=True)
class Page(Voice):
    output: str = option(
        MISSING, "The report's file.", _ending(".html", ".htm"), "FILE", flags=("--output", "-o"), group="Output"
    )


class GroupedHelp(TyperCommand):
    """Plain help, with the options under headings. Rich's help would double the time that --help takes."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        groups: dict[str, list[tuple[str, str]]] = {name: [] for name in _GROUP_ORDER}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                usual = "Arguments" if parameter.param_type_name == "argument" else "Output"
                groups[getattr(parameter, "rich_help_panel", None) or usual].append(record)
        for name, records in groups.items():
            if records:
                with formatter.section(name):
                    formatter.write_dl(records, col_max=24)


class Commands(dict[str, Callable[..., None]]):
    """A module's commands by name. `@commands.add(NAME)` enters one."""

    def add(self, name: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
        return lambda function: self.setdefault(name, function)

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
