"""wavecf as a guest, on a loopback server. Waits are by a made-up clock, so nothing here is timed."""

import pytest

import wavecf
from tests.helpers import ndbc
from wavecf.errors import DataError
from wavecf.fetch import archive, manners
from wavecf.fetch.manners import Manners, UnreachableError
from wavecf.settings.network import NetworkSettings

OUTAGE_PAGE = b"<!DOCTYPE html><h1>Down for maintenance</h1>"


class Clock:
    now = 100.0

    def monotonic(self):
        return self.now

    def sleep(self, seconds):
        self.now += seconds + 1e-9


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(manners, "time", made_up := Clock())
    return made_up


@pytest.mark.parametrize(
    ("outage", "cause", "most_requests"),
    [
        ((403, b"No"), "403", 5),
        ((200, OUTAGE_PAGE), "HTML", 5),
        ((503, OUTAGE_PAGE), "503", 10),
        ((429, b""), "429", 10),
    ],
)
def test_a_server_that_refuses_is_left_alone_and_that_is_said_once(cli, server, clock, outage, cause, most_requests):
    server.outage = outage
    done = cli("fetch", "46006", "46026", "--spectra", "--pace", "0.2")
    (line,) = [line for line in done.err.splitlines() if "waiting" not in line]
    assert (done.status, cause in line, "check the id" in line) == (1, True, False), line
    assert len(server.log) <= most_requests


def test_what_came_before_the_refusals_is_not_asked_for_again(cli, server):
    paths = [f"historical/stdmet/46006h{b}{year}.txt.gz" for year in range(2001, 2011) for b in ("", "b")]
    server.put(paths[0], ndbc([1, 2], "2001-01-01"))
    server.faults = {path: [(403, {})] for path in paths[6:]}
    words = ("fetch", "46006", "--from", "2001", "--to", "2010", "--pace", "0.02")
    assert cli(*words).status == 1
    server.faults.clear()
    assert cli(*words).status == 0
    assert server.asked().count(paths[0]) == 1
    assert list(wavecf.read("46006")["hs_m"]) == [1, 2]


def test_files_that_fail_are_not_blamed_on_the_id(cli, server):
    words = ("fetch", "46006", "--from", "2001", "--to", "2001", "--refresh")
    assert "check the id" in cli(*words).err
    server.faults["historical/stdmet/46006h2001.txt.gz"] = [(403, {})]
    assert "check the id" not in cli(*words).err


def test_an_outage_page_is_not_kept_as_a_stations_page(cli, server, monkeypatch):
    server.put("historical/stdmet/46006h2001.txt.gz", ndbc([1, 2], "2001-01-01"))
    server.put("station_page.php?station=46006", OUTAGE_PAGE.decode())
    cli("fetch", "46006", "--from", "2001", "--to", "2001")
    server.put("station_page.php?station=46006", "<b>Water depth:</b> 20.5 m")
    two_days_on = manners.time.time() + 2 * 86400
    monkeypatch.setattr(manners.time, "time", lambda: two_days_on)
    cli("fetch", "46006", "--from", "2001", "--to", "2001")
    assert wavecf.info("46006")["record"]["depth_m"][0] == 20.5


def test_only_failures_in_a_row_stop_the_run():
    guest = Manners("there", 0, print)
    for _ in range(3):
        guest.note_success()
        guest.note_failure(DataError("no"))
        guest.note_failure(DataError("no"))
    with pytest.raises(UnreachableError, match="3 requests in a row"):
        guest.note_failure(DataError("no"))
    with pytest.raises(UnreachableError):
        guest.wait_for_turn()


def test_requests_are_spaced_by_default_and_twice_as_far_after_a_pause(clock):
    told = []
    guest = Manners("there", NetworkSettings().pace, told.append)

    def turns():
        return [guest.wait_for_turn() or clock.now - 100 for _ in range(3)]

    assert turns() == pytest.approx([0, 0.2, 0.4], abs=1e-6)
    guest.pause(5)
    guest.pause(5)  # as another connection is told the same
    assert turns() == pytest.approx([5.4, 5.8, 6.2], abs=1e-6)
    assert told == [5]


def test_files_that_fail_among_others_that_come_do_not_stop_the_run(cli, server, monkeypatch):
    monkeypatch.setattr(archive, "CONNECTIONS", 1)
    server.faults = {f"historical/stdmet/46006h{year}.txt.gz": [(403, {})] for year in range(2001, 2005)}
    server.put("historical/stdmet/46006h2005.txt.gz", ndbc([1, 2], "2005-01-01"))
    done = cli("fetch", "46006", "--from", "2001", "--to", "2005", "--format", "json")
    assert (done.status, done.json["fetch"][0]["files_failed"]) == (1, 4)


def test_a_429_that_names_no_time_is_waited_for_all_the_same(cli, server, clock):
    server.faults["stations/station_table.txt"] = [(429, {})]
    done = cli("stations", "--search", "bay")
    assert (done.status, "waiting 2 s" in done.err) == (0, True)
    assert clock.now >= 102
