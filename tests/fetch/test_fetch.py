import gzip
import os
import socket
import socketserver
import threading
import time
from datetime import UTC, date, datetime
from pathlib import Path
from urllib.parse import urlsplit

import pytest

import wavecf
from tests.helpers import ndbc, realtime
from wavecf.fetch import archive
from wavecf.fetch.client import Client
from wavecf.settings.network import NetworkSettings

YEAR = datetime.now(UTC).year
Y2001 = "historical/stdmet/46006h2001.txt.gz"
ONE_YEAR = ("fetch", "46006", "--from", "2001", "--to", "2001", "--format", "json")


@pytest.fixture
def buoy(server):
    server.put(Y2001, ndbc([1, 2, 3], "2001-01-01"))
    return server


def test_years_months_and_realtime_make_one_record(cli, server):
    server.put(f"historical/stdmet/46006h{YEAR - 4}.txt.gz", ndbc([1], f"{YEAR - 4}-03-01"))
    server.put(f"historical/stdmet/46006hb{YEAR - 4}.txt.gz", ndbc([2], f"{YEAR - 4}-10-01"))
    server.put(f"stdmet/Nov/46006b{YEAR - 1}.txt.gz", ndbc([3], f"{YEAR - 1}-11-01"))
    server.put(f"stdmet/Jan/460061{YEAR}.txt.gz", ndbc([4.25], f"{YEAR}-01-01"))
    server.put("realtime2/46006.txt", realtime([4.3, 5], f"{YEAR}-01-01"))
    done = cli("fetch", "46006", "--from", YEAR - 5, "--format", "json")
    assert done.status == 0
    assert done.json["fetch"][0]["missing_years"] == f"{YEAR - 5}, {YEAR - 3}-{YEAR - 2}"
    assert list(wavecf.read("46006")["hs_m"]) == [1, 2, 3, 4.25, 5]
    (listed,) = cli("stations", "--format", "json").json["stations"]
    assert (listed["name"], listed["latitude"], listed["longitude"]) == ("FAR WEST & DEEP", 40, -137)
    assert server.most_at_once <= 3


def test_the_latest_month_has_no_year_in_its_name(server):
    server.put("stdmet/May/tplm2.txt", ndbc([1], "2020-05-01"))
    server.put("historical/stdmet/tplm2h2019.txt.gz", ndbc([1], "2019-05-01"))
    client = Client(NetworkSettings(base_url=server.url, pace=0), print)
    found = archive.download_all(
        client, "TPLM2", archive.METEOROLOGY, range(2019, 2021), today=date(2020, 6, 9), advance=lambda *_: None
    )
    client.close()
    assert [request.path for request in found.files] == ["historical/stdmet/tplm2h2019.txt.gz", "stdmet/May/tplm2.txt"]
    assert "realtime2/TPLM2.txt" in server.asked()
    assert not any("Jul" in path or ("stdmet/Jan" in path and "2019" in path) for path in server.asked())


def test_a_second_run_asks_only_for_what_can_change(cli, buoy):
    buoy.put("realtime2/46006.txt", realtime([1, 2], f"{YEAR}-01-01"))
    cli("fetch", "46006", "--from", "2000")
    before = Path(".wavecf/stations/46006.parquet").read_bytes()
    buoy.log.clear()
    assert cli("fetch", "46006", "--from", "2000").status == 0
    assert not any("20" in path and str(YEAR) not in path and str(YEAR - 1) not in path for path in buoy.asked())
    assert 200 not in [status for _, status, _ in buoy.log]
    assert Path(".wavecf/stations/46006.parquet").read_bytes() == before

    buoy.put("realtime2/46006.txt", realtime([2, 3], f"{YEAR}-01-01 01:00"))
    cli("fetch", "46006", "--from", "2000")
    assert list(wavecf.read("46006")["hs_m"]) == [1, 2, 3, 1, 2, 3]


def test_a_years_file_overrules_its_months(cli, server):
    server.put(f"stdmet/Mar/460063{YEAR - 1}.txt.gz", ndbc([2, 9], f"{YEAR - 1}-03-01"))
    cli("fetch", "46006", "--from", YEAR - 1)
    server.put(f"historical/stdmet/46006h{YEAR - 1}.txt.gz", ndbc([2, 2.1], f"{YEAR - 1}-03-01"))
    assert "conflict" not in cli("fetch", "46006", "--from", YEAR - 1).err
    assert list(wavecf.read("46006")["hs_m"]) == [2, 2.1]


def test_refresh_brings_a_corrected_year(cli, buoy):
    cli(*ONE_YEAR)
    buoy.put(Y2001, ndbc([1, 1.5, 3], "2001-01-01"))
    cli(*ONE_YEAR, "--refresh")
    assert list(wavecf.read("46006")["hs_m"]) == [1, 1.5, 3]


def test_spectra_come_on_request(cli, buoy):
    buoy.put(
        "historical/swden/46006w2001.txt.gz", "YYYY MM DD hh .08 .09 .10 .11 .12\n2001 01 01 00 0.0 0.0 6.25 0.0 0.0\n"
    )
    cli(*ONE_YEAR)
    assert "energy_period_s" not in wavecf.read("46006")
    cli(*ONE_YEAR, "--spectra")
    assert wavecf.read("46006")["energy_period_s"].iloc[0] == pytest.approx(10)


@pytest.mark.parametrize("fault", [(503, {}), "cut", "stall"])
def test_a_passing_failure_is_tried_again(cli, buoy, fault):
    buoy.faults[Y2001] = [fault]
    assert cli(*ONE_YEAR, "--timeout", "1.5").status == 0
    assert buoy.asked().count(Y2001) >= 2
    assert list(wavecf.read("46006")["hs_m"]) == [1, 2, 3]


def test_retry_after_is_honoured(cli, buoy):
    buoy.faults[Y2001] = [(429, {"Retry-After": "2"})]
    done = cli(*ONE_YEAR)
    assert (done.status, done.err.count("waiting 2 s")) == (0, 1)
    refused, served = (when for path, _, when in buoy.log if path == Y2001)
    assert served - refused >= 1.95


def test_a_very_long_retry_after_ends_the_run(cli, buoy):
    buoy.faults[Y2001] = [(503, {"Retry-After": "Wed, 01 Jan 2200 00:00:00 GMT"})]
    done = cli(*ONE_YEAR)
    assert done.status == 1
    assert "asks for a pause" in done.err


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [(lambda body: b"<!DOCTYPE html><p>Maintenance</p>", "HTML"), (lambda body: body[:-12], "cut off")],
)
def test_a_bad_reply_is_never_kept_and_the_other_years_are(cli, buoy, spoil, cause):
    good = buoy.files[Y2001]
    buoy.files[Y2001] = spoil(good)
    buoy.put("historical/stdmet/46006h2002.txt.gz", ndbc([7], "2002-01-01"))
    words = ("fetch", "46006", "--from", "2001", "--to", "2002", "--retries", "0", "--format", "json")
    done = cli(*words)
    assert (done.status, done.json["fetch"][0]["missing_years"]) == (1, "")
    assert cause in done.err
    assert list(wavecf.read("46006")["hs_m"]) == [7]
    buoy.files[Y2001] = good
    assert cli(*words).status == 0
    assert list(wavecf.read("46006")["hs_m"]) == [1, 2, 3, 7]


def test_no_network_is_said_in_one_line(cli):
    done = cli("fetch", "46006", "46026")
    assert done.status == 1
    assert done.err.count("\n") == 1
    assert "cannot reach" in done.err


def test_an_unknown_station_fails_and_the_next_is_fetched(cli, buoy):
    done = cli("fetch", "99999", *ONE_YEAR[1:])
    assert done.status == 1
    assert [row["station"] for row in done.json["fetch"]] == ["46006"]


def test_an_id_cannot_reach_other_paths(cli, server):
    assert cli("fetch", "../x1").status == 2
    assert server.log == []


def test_search_and_near(cli, server):
    def found(*words):
        return cli("stations", *words, "--format", "json").json["stations"]

    assert [row["station"] for row in found("--search", "point bay")] == ["TPLM2"]
    assert found("--search", "(") == []
    nearest = found("--near", "37,-123", "--limit", "2")
    assert [row["station"] for row in nearest] == ["46026", "46006"]
    assert nearest[0]["distance_km"] == pytest.approx(111.19, abs=0.01)  # one degree of a 6371 km sphere
    assert found("--near", "-10,-179")[0]["distance_km"] == pytest.approx(219.0, abs=0.1)  # across the date line
    assert server.asked() == ["stations/station_table.txt"]


def test_depth_and_anemometer_height_stay_with_the_station_and_are_used(cli, buoy):
    page = "<p><b>Anemometer height:</b>&nbsp;4.1 m above site elevation<br>\n<b>Water depth:</b> 20.5 m<br></p>"
    buoy.put("station_page.php?station=46006", f"<!DOCTYPE html>{page}")
    buoy.put("historical/stdmet/46026h2001.txt.gz", ndbc([1, 2, 3], "2001-01-01"))
    assert "note: 46026: its depth is not known" in cli("fetch", "46026", *ONE_YEAR[1:]).err
    sites = wavecf.compare(["46006", "46026"])["compare"].set_index("station")
    assert sites["depth_m"].dropna().to_dict() == {"46006": 20.5}
    shallow = wavecf.compare("46026", depth=20.5)["compare"]["mean_kw_per_m"][0]
    assert sites["mean_kw_per_m"]["46006"] == shallow > 1.1 * sites["mean_kw_per_m"]["46026"]
    assert wavecf.compare("46006", deep_water=True)["compare"]["mean_kw_per_m"][0] == sites["mean_kw_per_m"]["46026"]
    wind = wavecf.power("46006", variable="wind", hub_height=41)["estimates"]["mean_w_per_m2"][0]
    assert wind == pytest.approx(0.5 * 1.225 * (5 * 10**0.14) ** 3)


def test_a_yearly_file_is_asked_for_again_after_thirty_days(cli, buoy, monkeypatch):
    cli(*ONE_YEAR)
    buoy.put(Y2001, ndbc([1, 1.5, 3], "2001-01-01"))
    now = time.time()
    for days, second in ((29, 2), (31, 1.5)):
        monkeypatch.setattr(time, "time", lambda days=days: now + days * 86400)
        cli(*ONE_YEAR)
        assert wavecf.read("46006")["hs_m"].iloc[1] == second


@pytest.mark.parametrize(
    "empty", [b"", gzip.compress(b""), gzip.compress(ndbc([]).encode())], ids=["bare", "packed", "header"]
)
def test_an_empty_year_is_missing_though_the_next_file_begins_in_it(cli, buoy, empty):
    buoy.files["historical/stdmet/46006h2000.txt.gz"] = empty
    buoy.put(Y2001, ndbc([1, 2, 3], "2000-12-31 23:50"))
    done = cli("fetch", "46006", "--from", "2000", "--to", "2001", "--format", "json")
    assert (done.status, done.json["fetch"][0]["missing_years"]) == (0, "2000")


@pytest.mark.parametrize(
    ("name", "value"),
    [("no_proxy", "[::1]"), ("https_proxy", "ftp://me:secret@127.0.0.1:1"), ("SSL_CERT_FILE", "nowhere.pem")],
)
def test_a_bad_network_variable_is_named(cli, buoy, monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    done = cli(*ONE_YEAR)
    assert (done.status, buoy.log) == (1, [])
    assert f"error: the environment variable {name} cannot be used" in done.err
    assert "secret" not in done.err


def test_a_socks_proxy_on_loopback_carries_the_requests(cli, buoy, monkeypatch):
    carried = []

    class Proxy(socketserver.StreamRequestHandler):
        def handle(self):
            self.rfile.read(self.rfile.read(2)[1])
            self.wfile.write(b"\x05\x00")
            self.rfile.read(10)  # the address, which can only be the test's own server
            self.wfile.write(b"\x05\x00\x00\x01" + bytes(6))
            carried.append(request := b"".join(iter(self.rfile.readline, b"\r\n")) + b"\r\n")
            with socket.create_connection(("127.0.0.1", urlsplit(buoy.url).port)) as onward:
                onward.sendall(request)
                self.wfile.write(onward.makefile("rb").read())

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Proxy) as proxy:
        threading.Thread(target=proxy.serve_forever, args=(0.02,), daemon=True).start()
        for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
            monkeypatch.delenv(name)
        monkeypatch.setenv("all_proxy", f"socks5://127.0.0.1:{proxy.server_address[1]}")
        status = cli(*ONE_YEAR).status
        proxy.shutdown()
    assert (status, len(carried)) == (0, len(buoy.log))
