"""Serves one stand-in service on a free loopback port."""

from __future__ import annotations

import shutil
import socket
import ssl
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from pathlib import Path
from socketserver import ThreadingTCPServer
from typing import Any

from .faults import Fault, Outcome
from .handler import Handler
from .paging import Paging
from .service import Effect, Operation, Service, Settings
from .timeline import Timeline
from .wire import Reply, Request

SERVICES = ("athoc", "connect", "keyclic", "workspaces", "collaborate")


@dataclass
class Exchange:
    service: str
    operation: str
    effect: Effect
    request: Request
    outcome: Outcome


@dataclass
class Turn:
    """One request while it holds the server's lock. Faults know it as an Act."""

    server: Server
    request: Request
    operation: Operation
    now: float

    def __call__(self) -> Reply:
        timeline, lag = self.server.timeline, self.server.lag
        if self.operation.effect == "read" and timeline.is_behind(self.now, lag):
            return timeline.read_past(self.request)
        if self.operation.effect == "write":
            timeline.before_change(self.now, lag)
        return self.operation.reply()

    def later(self) -> None:
        if self.operation.effect == "write":
            self.server.timeline.postpone(self.request, self.now + self.server.commit_delay)

    def lagging(self) -> Reply:
        self.server.injected_lag = self.server.commit_delay
        return self()

    def shifted(self) -> Reply:
        self.request.paging.shifted = True
        return self()

    def change_tenant(self, change: Callable[[Any], object]) -> None:
        self.server.timeline.before_change(self.now, self.server.lag)
        change(self.server.tenant)


class Server(ThreadingTCPServer):
    """Listens from creation until stop(). Exchanges go to `observer`, or else pile up in `exchanges`."""

    daemon_threads = True
    block_on_close = False
    request_queue_size = 128

    def __init__(
        self,
        name: str,
        settings: Settings | None = None,
        *,
        latency: float = 0,
        read_lag: float = 0,
        observer: Callable[[Exchange], None] | None = None,
        tls: ssl.SSLContext | None = None,
    ) -> None:
        super().__init__(("127.0.0.1", 0), partial(Handler, self.answer))
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True, do_handshake_on_connect=False)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_address[1]}"
        self.latency = latency
        self.clock: Callable[[], float] = time.monotonic  # Times lag and late writes, but not tokens.
        self.read_lag = read_lag
        self.injected_lag: float = 0
        self.commit_delay: float = 1
        self.page_cap: int | None = None
        self.faults: list[Fault] = []
        self.exchanges: list[Exchange] = []
        self.crashes: list[str] = []
        self.observer = observer or self.exchanges.append
        self.lock = threading.Lock()
        self.most_under_way = 0  # The most requests that were being answered at once. Set it to 0 to count afresh.
        self._under_way = 0
        self._counting = threading.Lock()
        stand_in = import_module(f".{name}.service", __package__).StandIn
        self.service: Service = stand_in(settings or Settings(), self.url, Path(tempfile.mkdtemp(prefix="sandbox-")))
        self.timeline = Timeline(self.service)
        self.listening = True
        self.acceptor = threading.Thread(target=self.accept_until_stopped, daemon=True)
        self.acceptor.start()

    @property
    def tenant(self) -> Any:
        return self.service.tenant

    @property
    def lag(self) -> float:
        return max(self.read_lag, self.injected_lag)

    def settle(self) -> None:
        """Commits late writes, lets reads catch up, and ends a `lag` fault. `read_lag` holds for further writes."""
        with self.lock:
            self.timeline.settle()
            self.injected_lag = 0

    def inject(self, *args: Any, **kwargs: Any) -> Fault:
        """Takes the arguments of Fault."""
        self.faults.append(Fault(*args, **kwargs))
        return self.faults[-1]

    def operations(self, effect: Effect | None = None) -> list[str]:
        return [exchange.operation for exchange in self.exchanges if effect in (None, exchange.effect)]

    def answer(self, request: Request) -> Outcome:
        with self._counting:
            self._under_way += 1
            self.most_under_way = max(self.most_under_way, self._under_way)
        try:
            return self._answer(request)
        finally:
            with self._counting:
                self._under_way -= 1

    def _answer(self, request: Request) -> Outcome:
        with self.lock:
            now = self.clock()
            self.timeline.commit_due(now, self.lag)
            request = replace(request, paging=Paging(self.page_cap), verdict={})
            operation = self.service.route(request)
            act = Turn(self, request, operation, now)
            fault = next((fault for fault in self.faults if fault.strikes(operation)), None)
            outcome = fault.outcome(self.service, act) if fault else act()
            self.observer(Exchange(self.service.name, operation.name, operation.effect, request, outcome))
        time.sleep(self.latency)
        return outcome

    def handle_error(self, request: Any, client_address: Any) -> None:
        # A client that hangs up or refuses the certificate is no fault of the sandbox.
        if not isinstance(sys.exc_info()[1], ConnectionError | ssl.SSLError):
            self.crashes.append(traceback.format_exc())
            super().handle_error(request, client_address)

    def accept_until_stopped(self) -> None:
        # serve_forever() polls, which would add its interval to every test.
        while self.listening:
            self.handle_request()

    def stop(self) -> None:
        self.listening = False
        with socket.create_connection(self.socket.getsockname()):
            self.acceptor.join()
        self.server_close()
        shutil.rmtree(self.service.storage)

    def __exit__(self, *exception: object) -> None:
        self.stop()
