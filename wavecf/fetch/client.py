"""HTTP with time-outs, retries and a cache on disk. Only whole, plausible replies reach the cache."""

import hashlib
import io
import json
import os
import re
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from functools import partial
from http import HTTPStatus
from pathlib import Path
from typing import Any
from urllib.parse import urljoin

import httpx
import socksio
import tenacity

from wavecf import __version__
from wavecf.constants import MIB
from wavecf.errors import DataError, EmptyError
from wavecf.fetch.manners import Manners, UnreachableError
from wavecf.readers.unpacking.decoding import read_text
from wavecf.settings.network import NetworkSettings
from wavecf.store.format import replacing

GZIP_MARK = b"\x1f\x8b"
CONNECTIONS = 3
LARGEST_MIB = 256
LONGEST_WAIT_S = 300
_USUAL_WAIT_S = 2
"""After a 429 that names no time."""
DAY_S = 86400.0
_BAD_SETUP = (httpx.InvalidURL, ValueError, OSError, ImportError)
_SETUP_VARIABLE = re.compile(r"(https?|all|no)_proxy|ssl_cert_(file|dir)|sslkeylogfile", re.IGNORECASE)
_WORTH_RETRYING = {408, 429, 500, 502, 503, 504}


class _PassingError(DataError):
    """A failure that may not happen again."""


@dataclass(frozen=True)
class Download:
    file: Path | None
    """None if the server has no such file."""
    transferred: bool = False


class Client:
    def __init__(self, settings: NetworkSettings, tell_of_wait: Callable[[float], None]) -> None:
        """`tell_of_wait` is given the seconds of each pause that the server asks for."""
        self.base = settings.base_url.rstrip("/") + "/"
        self._settings = settings
        self._cache = Path(settings.store) / "_cache" / hashlib.sha256(self.base.encode()).hexdigest()[:12]
        self._answered = False
        self._is_out_of_patience = False
        """Whether the latest file failed after all its retries. The next one then gets none."""
        self._manners = Manners(self.base, settings.pace, tell_of_wait)
        self._http = _connect(settings)

    def close(self) -> None:
        self._manners.stop(UnreachableError("the download was stopped"))
        self._http.close()

    def cached(self, path: str) -> Path | None:
        file = self._cache / f"{path}.download"
        return file if file.exists() else None

    def get(
        self,
        path: str,
        check: Callable[[bytes], object],
        *,
        keep_s: float,
        keep_absent_s: float,
        address: str | None = None,
    ) -> Download:
        """A file from the cache if it is younger than `keep_s`, else from the server if that has a newer one.

        `check` raises DataError for a reply that must not be kept, and EmptyError for one that is as good as absent.
        `address` is where to ask, from the base, if not at `path`.
        """
        file, about = self.cached(path), self._about(path)
        if not self._settings.refresh and about and (file or about.get("absent")):
            age = time.time() - about["asked"]
            if 0 <= age < (keep_absent_s if about.get("absent") else keep_s):
                return Download(file)
        url = urljoin(self.base, address) if address else self.base + path
        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception_type(_PassingError),
            stop=tenacity.stop_after_attempt(1 if self._is_out_of_patience else self._settings.retries + 1),
            wait=tenacity.wait_exponential(multiplier=0.5, max=30) + tenacity.wait_random(0, 0.25),
            sleep=self._manners.sleep,
            reraise=True,
        )
        try:
            validators = about.get("validators", {}) if file and not self._settings.refresh else {}
            download = retrying(self._request, url, path, check, validators)
        except UnreachableError as error:
            self._manners.stop(error)
            raise
        except DataError as error:
            self._is_out_of_patience = isinstance(error, _PassingError)
            self._manners.note_failure(error)
            raise DataError(error.message.within(url)) from error
        except OSError as error:
            raise DataError(f"cannot write to the cache {self._cache}: {error.strerror}") from error
        self._is_out_of_patience = False
        self._manners.note_success()
        return download

    def _request(self, url: str, path: str, check: Callable[[bytes], object], validators: dict[str, str]) -> Download:
        self._manners.wait_for_turn()
        try:
            with self._http.stream("GET", url, headers=validators) as reply:
                self._answered = True
                if reply.status_code == HTTPStatus.NOT_MODIFIED and validators:
                    self._remember(path, validators=validators)
                    return Download(self.cached(path))
                if reply.status_code in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE):
                    self._remember(path, absent=True)
                    return Download(self.cached(path))
                self._refuse_status(reply)
                body = self._body(reply)
        except (httpx.HTTPError, socksio.SOCKSError) as error:
            cause = str(error) or type(error).__name__
            if not self._answered and isinstance(
                error, httpx.ConnectError | httpx.ConnectTimeout | httpx.ProxyError | socksio.SOCKSError
            ):
                raise UnreachableError(
                    f"cannot reach {self.base} ({cause}); check the network, any proxy variable, or --base-url"
                ) from error
            raise _PassingError(
                "the server took too long" if isinstance(error, httpx.TimeoutException) else cause
            ) from error
        try:
            if body.startswith(GZIP_MARK) and read_text(io.BytesIO(body), 4 * LARGEST_MIB).cut_short:
                raise _PassingError("the reply was cut off")
            check(body)
        except EmptyError:
            self._remember(path, absent=True)
            return Download(self.cached(path))
        file = self._cache / f"{path}.download"
        file.parent.mkdir(parents=True, exist_ok=True)
        with replacing(file) as draft:
            draft.write(body)
        pairs = (("If-None-Match", "ETag"), ("If-Modified-Since", "Last-Modified"))
        self._remember(path, validators={ask: reply.headers[told] for ask, told in pairs if told in reply.headers})
        return Download(file, transferred=True)

    def _refuse_status(self, reply: httpx.Response) -> None:
        if reply.status_code == HTTPStatus.OK:
            return
        cause = f"the server answered {reply.status_code} {reply.reason_phrase}"
        if reply.status_code not in _WORTH_RETRYING:
            raise DataError(cause)
        wait = _retry_after(reply.headers.get("Retry-After", ""))
        if wait > LONGEST_WAIT_S:
            raise UnreachableError(f"{self.base} asks for a pause of {wait:.0f} s; run the command again after that")
        if wait > 0 or reply.status_code == HTTPStatus.TOO_MANY_REQUESTS:
            self._manners.pause(wait if wait > 0 else _USUAL_WAIT_S)
        raise _PassingError(cause)

    def _body(self, reply: httpx.Response) -> bytes:
        body, deadline = bytearray(), time.monotonic() + 20 * self._settings.timeout
        for chunk in reply.iter_bytes():
            body += chunk
            if len(body) > LARGEST_MIB * MIB:
                raise DataError(f"the reply is larger than {LARGEST_MIB} MiB")
            if time.monotonic() > deadline:
                raise _PassingError("the server took too long")
        return bytes(body)

    def _about(self, path: str) -> dict[str, Any]:
        with suppress(OSError, ValueError, TypeError, KeyError):
            about = dict(json.loads((self._cache / f"{path}.json").read_bytes()))
            return about | {"asked": float(about["asked"])}
        return {}

    def _remember(self, path: str, **about: Any) -> None:
        file = self._cache / f"{path}.json"
        file.parent.mkdir(parents=True, exist_ok=True)
        with replacing(file, durable=False) as draft:
            draft.write(json.dumps({"asked": time.time(), **about}).encode())


def _connect(settings: NetworkSettings) -> httpx.Client:
    """httpx reads its proxy and certificate variables here, and does not say which one it cannot use."""
    make = partial(
        httpx.Client,
        timeout=httpx.Timeout(settings.timeout, connect=min(settings.timeout, 5)),
        limits=httpx.Limits(max_connections=CONNECTIONS),
        follow_redirects=True,
        headers={"User-Agent": f"wavecf/{__version__}"},
    )
    try:
        return make()
    except _BAD_SETUP as error:
        suspects = {name: os.environ[name] for name in os.environ if _SETUP_VARIABLE.fullmatch(name)}
        try:
            for name in suspects:
                del os.environ[name]
            for name, value in suspects.items():
                os.environ[name] = value
                try:
                    make().close()
                except _BAD_SETUP as fault:
                    cause = re.sub(r"//[^/@\s]*@", "//", str(fault))  # less a proxy's password
                    raise DataError(
                        f"the environment variable {name} cannot be used ({cause}); correct it, or unset it"
                    ) from fault
        finally:
            os.environ.update(suspects)
        raise DataError(f"the network cannot be set up ({error}); check the proxy and certificate settings") from error


def _retry_after(header: str) -> float:
    """Seconds to wait, given as a number or as a date."""
    with suppress(ValueError, OverflowError):
        return float(header) if header.isdecimal() else parsedate_to_datetime(header).timestamp() - time.time()
    return 0.0
