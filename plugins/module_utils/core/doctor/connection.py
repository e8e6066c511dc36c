"""Judges the way to a server by the requests that were made anyway, so that it needs none of its own."""

from __future__ import annotations

import ssl
import time
from contextlib import suppress
from datetime import timezone
from email.utils import parsedate_to_datetime
from urllib.parse import urlsplit

from ..http.trace import Sent
from ..http.transport import Response, Transport
from .checks import FAILED, OK, SKIPPED, WARNING, Check

NOTABLE_SKEW_SECONDS = 30
HARMFUL_SKEW_SECONDS = 300  # A signed token lasts no longer.
NOTABLE_DAYS_LEFT = 14
# How the transport's messages begin. Any other is the address's fault.
OPENINGS = {
    "TLS": ("the certificate of", "TLS with", "REQUESTS_CA_BUNDLE"),
    "proxy": ("the proxy", "cannot reach the proxy", "http_proxy", "https_proxy", "all_proxy"),
}


class Connection:
    def __init__(self, transport: Transport) -> None:
        self.transport = transport
        self.was_tried = False
        self.has_answered = False
        self.skew: float | None = None  # By how many seconds our clock is ahead.

    def hear(self, record: Sent, response: Response | None) -> None:
        self.was_tried = True
        if response is None:
            return
        self.has_answered = True
        with suppress(TypeError, ValueError):
            date = parsedate_to_datetime(response.headers.get("Date"))
            skew = time.time() - date.replace(tzinfo=date.tzinfo or timezone.utc).timestamp()
            if self.skew is None or abs(skew) < abs(self.skew):  # A slow or cached reply looks older.
                self.skew = skew

    @property
    def is_broken(self) -> bool:
        return self.was_tried and not self.has_answered

    def checks(self, problem: str) -> list[Check]:
        """`problem` is why the connection is broken, if it is."""
        checks = [self._address(), self._proxy(), self._tls(), self._clock()]
        if not self.is_broken:
            return checks
        at_fault = next((name for name, openings in OPENINGS.items() if problem.startswith(openings)), "address")
        return [Check(at_fault, FAILED, problem) if check.name == at_fault else check for check in checks]

    def _address(self) -> Check:
        return Check("address", OK if self.has_answered else SKIPPED, self.transport.url)

    def _proxy(self) -> Check:
        proxy = self.transport.proxy()
        if not proxy:
            return Check("proxy", OK, "none")
        without_password = proxy.rpartition("@")[2]
        return Check("proxy", OK if self.has_answered else SKIPPED, f"through {without_password}")

    def _tls(self) -> Check:
        if urlsplit(self.transport.url).scheme == "http":
            return Check("TLS", WARNING, "none: the address is plain http, so credentials travel unencrypted")
        if not self.transport.verify:
            return Check("TLS", WARNING, "validate_certs is off, so anyone on the way can pose as the server")
        if not self.has_answered:
            return Check("TLS", SKIPPED, "no reply came")
        if not self.transport.certificate_expiry:
            return Check("TLS", OK, "the certificate is trusted")
        end = ssl.cert_time_to_seconds(self.transport.certificate_expiry)
        status = WARNING if end - time.time() < NOTABLE_DAYS_LEFT * 86400 else OK
        day = time.strftime("%Y-%m-%d", time.gmtime(end))
        return Check("TLS", status, f"the certificate is trusted, and expires on {day}")

    def _clock(self) -> Check:
        if self.skew is None:
            return Check("clock", SKIPPED, "no reply gave the server's time")
        seconds = abs(self.skew)
        if seconds <= NOTABLE_SKEW_SECONDS:
            return Check("clock", OK, f"within {NOTABLE_SKEW_SECONDS} s of the server's")
        side = "ahead of" if self.skew > 0 else "behind"
        detail = f"{seconds:,.0f} s {side} the server's, so tokens may count as expired: correct the one that is wrong"
        return Check("clock", FAILED if seconds >= HARMFUL_SKEW_SECONDS else WARNING, detail)
