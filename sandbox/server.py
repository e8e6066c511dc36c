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
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from pathlib import Path
from socketserver import ThreadingTCPServer
from typing import Any

from .faults import Fault, Outcome
from .handler import Handler
from .service import Effect, Operation, Service, Settings
from .wire import Refusal, Reply, Request

SERVICES = ("athoc", "connect", "keyclic", "workspaces", "collaborate")


@dataclass
class Exchange:
    service: str
    operation: str
    effect: Effect
    request: Request
    outcome: Outcome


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
        observer: Callable[[Exchange], None] | None = None,
        tls: ssl.SSLContext | None = None,
    ) -> None:
        super().__init__(("127.0.0.1", 0), partial(Handler, self.answer))
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True, do_handshake_on_connect=False)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_address[1]}"
        self.latency = latency
        self.faults: list[Fault] = []
        self.exchanges: list[Exchange] = []
        self.crashes: list[str] = []
        self.observer = observer or self.exchanges.append
        self.lock = threading.Lock()
        stand_in = import_module(f".{name}.service", __package__).StandIn
        self.service: Service = stand_in(settings or Settings(), self.url, Path(tempfile.mkdtemp(prefix="sandbox-")))
        self.listening = True
        self.acceptor = threading.Thread(target=self.accept_until_stopped, daemon=True)
        self.acceptor.start()

    @property
    def tenant(self) -> Any:
        return self.service.tenant

    def inject(self, *args: Any, **kwargs: Any) -> Fault:
        """Takes the arguments of Fault."""
        self.faults.append(Fault(*args, **kwargs))
        return self.faults[-1]

    def operations(self, effect: Effect | None = None) -> list[str]:
        return [exchange.operation for exchange in self.exchanges if effect in (None, exchange.effect)]

    def answer(self, request: Request) -> Outcome:
        with self.lock:
            operation = self.service.route(request)
            act = partial(self.act, operation)
            fault = next((fault for fault in self.faults if fault.strikes(operation)), None)
            outcome = fault.outcome(self.service, act) if fault else act()
            self.observer(Exchange(self.service.name, operation.name, operation.effect, request, outcome))
        time.sleep(self.latency)
        return outcome

    def act(self, operation: Operation) -> Reply:
        try:
            return operation.run()
        except Refusal as refusal:
            return refusal.reply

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
