"""How a warning is tested on both of its sides."""

import re
from dataclasses import dataclass

import pytest

from tests.helpers import Done, codes

TESTED = set()
"""The codes that have such a test, among the modules imported so far."""


def warnings_in(result):
    """The codes of the warnings: of a function's result, of a command's JSON, or of a command with `--fail-on`."""
    if not isinstance(result, Done):
        return codes(result, "warning")
    if result.out.startswith("{"):
        return {remark["code"] for remark in result.json["meta"]["remarks"] if remark["level"] == "warning"}
    failure = re.search(r"--fail-on makes a failure of (.*)", result.err)
    assert failure or result.status == 0, result.err
    return set(failure[1].split(", ")) if failure else set()


@dataclass(frozen=True)
class Check:
    code: str
    is_expected: bool

    def __call__(self, result):
        assert (self.code in warnings_in(result)) == self.is_expected, sorted(warnings_in(result))


def sides(code, *, provokes, close):
    """Runs a test twice: with a `value` that must draw the warning, and with one that comes close and must not.

    The test hands its result to `check`.
    """
    TESTED.add(code)
    cases = [(provokes, Check(code, is_expected=True)), (close, Check(code, is_expected=False))]
    return pytest.mark.parametrize(("value", "check"), cases, ids=[f"{code}-provoked", f"{code}-close"])
