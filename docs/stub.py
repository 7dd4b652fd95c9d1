"""Writes `wavecf/__init__.pyi`, through which editors and type checkers see the Python API. Run by `make docs`."""

import inspect
import json
import textwrap
from pathlib import Path

import wavecf
from wavecf.api import CLASSES, FUNCTIONS

PATH = Path(__file__).resolve().parent.parent / "wavecf" / "__init__.pyi"
HEAD = """# This file is written by `make docs`, from wavecf/api.py and the settings. Change those, and not this.

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from os import PathLike
from typing import Literal

import pandas as pd

from wavecf.api import Data
"""


def source_of(default: object) -> str:
    return json.dumps(default) if isinstance(default, str) else repr(default)


def definition(name: str) -> str:
    signature = inspect.signature(FUNCTIONS[name])
    data, *keywords = signature.parameters.values()
    parameters = [f"{data.name}: {data.annotation}", "/", "*"]
    for keyword in keywords:
        annotation = keyword.annotation.replace("'", '"')
        parameters.append(f"{keyword.name}: {annotation} = {source_of(keyword.default)}")
    lines = [f"def {name}(", *(f"    {parameter}," for parameter in parameters), f") -> {signature.return_annotation}:"]
    return "\n".join([*lines, textwrap.indent(f'"""{FUNCTIONS[name].__doc__}\n"""', "    ")])


def stub() -> str:
    imports = sorted(f"from {each.__module__} import {name} as {name}\n" for name, each in CLASSES.items())
    names = "".join(f'    "{name}",\n' for name in wavecf.__all__)
    parts = [HEAD + "".join(imports), f"__version__: str\n__all__ = [\n{names}]\n"]
    return "\n".join([*parts, *(definition(name) + "\n" for name in sorted(FUNCTIONS))])


if __name__ == "__main__":
    PATH.write_text(stub(), "utf-8")
