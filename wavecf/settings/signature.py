"""A class of settings as a Python function's keywords and help."""

import inspect
import textwrap
from dataclasses import Field, fields
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin

from wavecf.settings.options import OPTION_GROUPS, Settings
from wavecf.wording import Audience

_DATA_HELP = (
    "A frame from `read`, any pandas object with times, an xarray Dataset, a file, a folder or a stored station; "
    "or a list of these."
)


def describe(
    function: Any, name: str, settings: type[Settings], *, summary: str, returns: str, example: str, result_type: str
) -> None:
    """Gives a function of `(data, /, **options)` its real name, its keywords with their types, and its help."""
    parameters = [inspect.Parameter("data", inspect.Parameter.POSITIONAL_ONLY, annotation="Data")]
    entries = [help_entry("data", _DATA_HELP)]
    for entry in sorted(fields(settings), key=lambda entry: OPTION_GROUPS.index(settings.option(entry.name).group)):
        annotation = _accepted_type(entry, settings)
        parameters.append(
            inspect.Parameter(entry.name, inspect.Parameter.KEYWORD_ONLY, default=entry.default, annotation=annotation)
        )
        entries.append(help_entry(entry.name, settings.option(entry.name).described(Audience.PYTHON)))
    sections = {"Parameters": "\n".join(entries), "Returns": returns, "Examples": f">>> table = {example}"}
    function.__signature__ = inspect.Signature(parameters, return_annotation=result_type)
    function.__module__ = "wavecf"  # where pickle finds it
    function.__name__ = function.__qualname__ = name
    function.__doc__ = "\n\n".join(
        [summary, *(f"{title}\n{'-' * len(title)}\n{text}" for title, text in sections.items())]
    )


def help_entry(name: str, text: str) -> str:
    return f"{name}\n" + textwrap.fill(text, width=88, initial_indent=" " * 4, subsequent_indent=" " * 4)


def _accepted_type(entry: Field[Any], settings: type[Settings]) -> str:
    """As source text, with the names that a module would import."""
    accepts = settings.option(entry.name).accepts
    if accepts:
        return f"{accepts} | None" if entry.default is None else accepts
    return _as_source(entry.type)


def _as_source(annotation: Any) -> str:
    if get_origin(annotation) in (Union, UnionType):
        return " | ".join(map(_as_source, get_args(annotation)))
    if annotation is NoneType:
        return "None"
    return annotation.__name__ if isinstance(annotation, type) else inspect.formatannotation(annotation)
