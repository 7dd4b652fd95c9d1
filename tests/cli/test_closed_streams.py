"""A script may close any of the standard streams, or point one where nothing can be written."""

import shlex
import subprocess
from pathlib import Path

import pytest

from tests.helpers import PROGRAM, Done, ndbc, needs_posix, put

pytestmark = needs_posix


def in_a_shell(words):
    """The record is short, so there is a warning to print."""
    put("46006.txt", ndbc(range(1, 20)))
    done = subprocess.run(f"{shlex.join(PROGRAM)} {words}", shell=True, capture_output=True, text=True)
    return Done(done.returncode, done.stdout, done.stderr)


@pytest.mark.parametrize("redirection", ["2>&-", "2>&- <&-", "2</dev/null"])
def test_the_data_stays_clean_without_standard_error(cli, redirection):
    done = in_a_shell(f"fit 46006.txt --format csv {redirection}")
    expected = cli("fit", "46006.txt", "--format", "csv")
    assert "warning" in expected.err
    assert done == Done(0, expected.out, "")


@pytest.mark.parametrize(("words", "status"), [("fit absent.txt", 1), ("fit --bogus", 2), ("", 2)])
def test_an_error_keeps_its_status_and_stays_out_of_the_output(words, status):
    assert in_a_shell(f"{words} 2>&-") == Done(status, "", "")


@pytest.mark.parametrize("words", ["fit 46006.txt", "fit 46006.txt --format json", "--help", "--version"])
def test_a_closed_output_is_as_the_null_device(words):
    assert in_a_shell(f"{words} >&-") == in_a_shell(f"{words} >/dev/null")


def test_a_file_is_whole_with_every_stream_closed(cli):
    assert in_a_shell("fit 46006.txt -o a.csv <&- >&- 2>&-").status == 0
    assert Path("a.csv").read_text() == cli("fit", "46006.txt", "--format", "csv").out
