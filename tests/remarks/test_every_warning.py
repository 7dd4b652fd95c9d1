"""No warning goes untested. mypy holds that only a `WarningKind` is warned of, and so does the suite as it runs."""

import importlib

from tests.helpers import ROOT
from tests.remarks.sides import TESTED
from wavecf.remarks.catalogue import KINDS_BY_TOPIC
from wavecf.remarks.remark import WarningKind

WARNINGS = {kind.code for kinds in KINDS_BY_TOPIC.values() for kind in kinds if isinstance(kind, WarningKind)}


def test_every_kind_that_can_warn_is_tested_on_both_sides():
    for path in (ROOT / "tests").glob("*/test_*.py"):
        if "@sides" in path.read_text():
            importlib.import_module(f"tests.{path.parent.name}.{path.stem}")
    assert TESTED == WARNINGS
