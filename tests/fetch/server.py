"""A real HTTP server on loopback, laid out as NDBC's is, that can be told to misbehave."""

import gzip
import hashlib
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

STATION_TABLE = (
    "# STATION_ID | OWNER | TTYPE | HULL | NAME | PAYLOAD | LOCATION | TIMEZONE | FORECAST | NOTE\n#\n"
    "46006|N|Test buoy|3D|FAR WEST &amp; DEEP|X|40.000 N 137.000 W (40&#176;0'0\" N 137&#176;0'0\" W)|P| |\n"
    "46026|N|Test buoy|3D|NEAR SHORE|X|38.000 N 123.000 W (38&#176;0'0\" N 123&#176;0'0\" W)|P| |\n"
    "tplm2|N|Test tower||BAY POINT|X|39.000 N 76.000 W (39&#176;0'0\" N 76&#176;0'0\" W)|E| |\n"
    "55555|N|Test buoy||SOUTH EAST|X|10.000 S 179.000 E (10&#176;0'0\" S 179&#176;0'0\" E)|E| |\n"
)


class Ndbc:
    def __init__(self):
        self.files = {"stations/station_table.txt": STATION_TABLE.encode()}
        self.faults = {}
        """For a path, what goes wrong on each next request: a status with headers, "cut" or "stall"."""
        self.outage = None
        """A status and a body for every request."""
        self.log = []
        self.most_at_once = 0
        self._busy, self._lock, self._closing = 0, threading.Lock(), threading.Event()
        outer = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                with suppress(ConnectionError):  # a client need not read a refusal to its end
                    outer._answer(self)

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self._server.server_port}/data/"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._closing.set()
        self._server.shutdown()
        self._server.server_close()

    def put(self, path, text):
        self.files[path] = gzip.compress(text.encode(), 1, mtime=0) if path.endswith(".gz") else text.encode()

    def asked(self):
        return [path for path, _, _ in self.log]

    def _answer(self, request):
        path = request.path.removeprefix("/data/").removeprefix("/")
        with self._lock:
            self._busy += 1
            self.most_at_once = max(self.most_at_once, self._busy)
            fault = self.faults[path].pop(0) if self.faults.get(path) else None
        time.sleep(0.002)
        body = self.files.get(path, b"<html>Not found</html>")
        status, headers = 200 if path in self.files else 404, {"ETag": f'"{hashlib.sha256(body).hexdigest()}"'}
        if self.outage:
            status, body = self.outage
        elif isinstance(fault, tuple):
            status, headers = fault
        elif status == 200 and request.headers.get("If-None-Match") == headers["ETag"]:
            status, body = 304, b""
        with self._lock:
            self._busy -= 1
            self.log.append((path, status, time.monotonic()))
        if fault == "stall":
            self._closing.wait(30)
            return
        request.send_response(status)
        for name, value in {**headers, "Content-Length": len(body)}.items():
            request.send_header(name, value)
        request.end_headers()
        request.wfile.write(body[: len(body) // 2] if fault == "cut" else body)
