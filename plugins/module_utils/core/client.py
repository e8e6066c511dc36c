"""What every service's client does: logging in, retrying what is safe to retry, and refusing writes in check mode."""

from __future__ import annotations

import json
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from contextvars import ContextVar
from dataclasses import replace
from typing import Any, ClassVar, TypeVar

from .auth import Login, SharedLogin
from .errors import Expired, Failure, Fatal, Refused, Unclear
from .fields.compounds import Dictionary
from .fields.scalars import Boolean, Field, LocalFile, Number, Rate, Record, Secret, Text
from .http import pacing
from .http.inferred import Inferred
from .http.listings import Listings
from .http.masking import hidden
from .http.sampling import Sampling
from .http.trace import Sent, Trace
from .http.traffic import RateLimit, Traffic
from .http.transport import Request, Response, Transport, Unreachable
from .http.workers import Workers
from .store import Store

T = TypeVar("T")
R = TypeVar("R")

CONNECTION: dict[str, Field] = {
    "api_url": Text(required=True),
    "api_username": Text(),
    "api_password": Secret(),
    "api_token": Secret(),
    "validate_certs": Boolean(default=True),
    "ca_path": LocalFile(),
    "client_cert": LocalFile(),
    "client_key": LocalFile(),
    "timeout": Number(default=30, least=1),
    "retries": Number(default=5, least=0, most=20),
    "read_back_timeout": Number(default=10, least=0),
    "concurrency": Number(default=8, least=1, most=64),
    "rate_limit": Rate(),
}
OVERRIDES = Dictionary(value=Text(clearable=False))  # The option `overrides`, of a service that has guesses.


class Client(ABC):
    """A subclass says how to log in and how to read a reply. Its constructor checks options and sends nothing."""

    name: ClassVar[str]  # Begins module names and environment variables.
    title: ClassVar[str]
    options: ClassVar[Mapping[str, Field]] = {}  # Besides CONNECTION.
    # The service's own `settings` of a configuration. Those that are `exported` are options of its export too.
    config_options: ClassVar[Mapping[str, Field]] = {}
    guesses: ClassVar[Mapping[str, str]] = {}  # Inferred routes and reply keys, by their names in `overrides`.
    libraries: ClassVar[Mapping[str, str]] = {"requests": "requests"}  # Import name: package name.
    login_options: ClassVar[tuple[str, ...]] = ()  # Those of `options` that make it another login.
    login_hint: ClassVar[str] = "api_username and api_password"
    role_to_read: ClassVar[str] = ""  # What lets an account read everything, unless each refusal says that itself.
    renewals: int = 1  # Of a rejected login, per request.
    root: ClassVar[str] = ""  # What the paths of the request module are relative to.

    def __init__(self, settings: Record, store: Store, *, read_only: bool) -> None:
        self.settings = settings
        self.store = store
        self.read_only = read_only
        self.transport = Transport(settings)
        self.pace = pacing.Pace()
        self.traffic = Traffic(settings["concurrency"], self.pace, self._rate_limit())
        self.workers = Workers(settings["concurrency"], self.stop)
        self.trace = Trace()
        self.sampling = Sampling()
        self.listings = Listings(self.each, self.sampling)
        self.inferred = Inferred(self.guesses, settings.get("overrides", {}))
        self.config_settings: Record = {}  # The values of `config_options`, where the task has any.
        self.wrote = False  # True once a write was, or may have been, carried out.
        # One list of writes for the item of each() that is being worked on, and one for each item around it.
        self._writes: ContextVar[tuple[list[str], ...]] = ContextVar("writes", default=([],))
        options = {**CONNECTION, **self.options}
        self.credentials = {value for name, value in settings.items() if isinstance(options.get(name), Secret)}
        self.secrets: set[str] = set()  # Besides the credentials: tokens, and what the task declares.
        self.memory: dict[Hashable, tuple[threading.Lock, list[Any]]] = {}
        names = ("api_username", "api_password", "api_token", "client_cert", *self.login_options)
        self.identity = [self.name, self.transport.url, *map(settings.get, names)]
        self.login = SharedLogin(store, self.identity, self.log_in, self.login_hint)

    def _rate_limit(self) -> RateLimit | None:
        if not self.settings.get("rate_limit"):
            return None
        # A store that outlasts the run must not be keyed by a secret.
        token = self.settings.get("api_token") if self.store.directory else None
        account = [self.name, self.transport.url, self.settings.get("api_username", "").lower() or token]
        return RateLimit(self.settings["rate_limit"], self.store.across_tasks(), account)

    @abstractmethod
    def log_in(self, previous: Login | None) -> Login:
        """Raises Refused for bad credentials. `previous` is the login that this one replaces."""

    def organization_name(self) -> str:
        """Which of the server's tenants the task works on, where a server has several. It may take a request."""
        return ""

    def server_version(self) -> str:
        """Where the API tells. It may take a request."""
        return ""

    def understand(self, request: Request, response: Response) -> Any:
        """What call() returns for a 2xx or 4xx. Raises Refused, Expired or Unclear. This one reads JSON."""
        if response.status >= 400:
            raise self.refusal(request, response.status, response.excerpt())
        if request.sink and response.status == 200:
            return response.sunk
        if not response.body and request.effect == "write":
            return None
        try:
            return json.loads(response.body)
        except (ValueError, RecursionError):
            raise Unclear(f"the reply to {request.operation} is not JSON: check api_url and any proxy") from None

    def refusal(self, request: Request, status: int, reason: str, code: str = "") -> Refused:
        kind = Expired if status == 401 else Refused
        return kind(f"{request.operation} was refused (HTTP {status}: {reason})", status, code)

    def signed(self, request: Request, login: Login) -> Request:
        return replace(request, headers={**request.headers, **login.headers})

    def exchange(self, request: Request) -> Any:
        """One attempt at a request, with a login that is renewed if the service rejects it."""
        rejected = None
        for renewals_left in range(self.renewals, -1, -1):
            try:
                with self.login.borrow(rejected) as login:
                    self.secrets.update(login.secrets)
                    return self.send(self.signed(request, login))
            except Expired as error:
                if self.settings.get("api_token"):
                    raise Fatal(f"{error}: api_token is wrong, has expired or lacks the rights") from None
                if not renewals_left:
                    again = ", even after a new login" if rejected else ""
                    raise Refused(f"{error}{again}", error.status, error.code) from None
                if rejected:  # Another program may be logging in as this account: get out of step with it.
                    self.back_off(self.renewals - renewals_left - 1)
                    self.pace.wait()
                rejected, request = login, replace(request, retry=request.retry + 1)
        raise Failure("renewals cannot be negative")

    def send(self, request: Request) -> Any:
        """The request as it is, once."""
        response = self._transmit(request)
        status = response.status
        if status == 429 or status >= 500:
            wait = pacing.retry_after(response.headers.get("Retry-After"))
            if wait and wait > pacing.LONGEST_RETRY_AFTER_SECONDS:
                if request.effect == "write" and status != 429:
                    self._note_write(request)
                raise Fatal(f"{request.operation} was put off for {wait:.0f} s (HTTP {status}): run again later")
            if status == 429:
                raise Throttled(
                    f"{request.operation} was throttled (HTTP 429): lower concurrency, or set rate_limit", wait
                )
            self.pace.hold(wait or 0)
            raise Unclear(f"{request.operation} failed (HTTP {status}: {response.excerpt()})", pending=status == 504)
        if 300 <= status < 400:
            target = response.headers.get("Location", "nowhere").partition("?")[0]
            raise Fatal(f"{request.operation} was redirected to {target}: set api_url to the server's final address")
        return self.understand(request, response)

    def _transmit(self, request: Request) -> Response:
        response = None
        with self.traffic.turn() as turn:
            started = time.monotonic()
            try:
                response = self.transport.send(request)
                response.hide = self.hide
                self.traffic.note_reply(turn, throttled=response.status == 429)
                return response
            finally:
                self.trace.add(self._record(request, response, time.monotonic() - started), response)

    def _record(self, request: Request, response: Response | None, seconds: float) -> Sent:
        secrets = [*self.credentials, *(self.login.held.secrets if self.login.held else ())]
        operation, path = hidden([request.operation, request.path.partition("?")[0]], secrets)
        return Sent(
            operation=operation,
            effect=request.effect,
            method=request.method,
            path=path,
            status=response.status if response else None,
            seconds=round(seconds, 3),
            retry=request.retry,
        )

    def hide(self, value: Any) -> Any:
        """The value without any secret that the client knows."""
        return hidden(value, self.credentials | self.secrets)

    def call(self, request: Request) -> Any:
        """The way to make a request. A write that may have arrived is never sent again: it raises Unclear."""
        writing = request.effect == "write"
        if writing and self.read_only:
            raise Fatal(f"{request.operation} is a write, and this run may only read")
        if request.effect == "read":
            self.sampling.count_request()
        attempt = 0
        while True:
            self.pace.wait()
            try:
                reply = self.send(request) if request.effect == "login" else self.exchange(request)
                if writing:
                    self._note_write(request)
                return reply
            except Throttled as error:
                if attempt >= self.settings["retries"]:
                    raise
                self.pace.hold(pacing.backoff(attempt, pacing.THROTTLE_SECONDS) if error.wait is None else error.wait)
            except (Unclear, Unreachable) as error:
                if writing and isinstance(error, Unclear):
                    self._note_write(request)
                    raise
                # A wrong address should not take long to report.
                if attempt >= min(self.settings["retries"], 2 if isinstance(error, Unreachable) else 99):
                    raise Fatal(str(error)) from None
                self.back_off(attempt)
            attempt += 1
            request = replace(request, retry=attempt)

    def _note_write(self, request: Request) -> None:
        self.wrote = True
        for writes in self._writes.get():
            writes.append(request.operation)

    def writes_sent(self) -> int:
        """For the item of each() that the caller is working on, with those that may have arrived."""
        return len(self._writes.get()[-1])

    def back_off(self, attempt: int) -> None:
        self.pace.hold(pacing.backoff(attempt, pacing.FAULT_SECONDS))

    def each(self, work: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """Like map(), on several connections at once. Calls may be nested, and share the one `concurrency`."""

        def counting_writes(item: T) -> R:
            outside = self._writes.set((*self._writes.get(), []))
            try:
                return work(item)
            finally:
                self._writes.reset(outside)

        return self.workers.each(counting_writes, items)

    def stop(self) -> None:
        """From any thread. No request starts after it: each raises Stopped."""
        self.traffic.stop()

    def close(self) -> None:
        self.stop()
        self.transport.close()

    def remember(self, key: Hashable, read: Callable[[], T]) -> T:
        """Reads once until forget(), which comes between writing and reading back."""
        lock, cell = self.memory.get(key) or self.memory.setdefault(key, (threading.Lock(), []))
        if cell:
            return cell[0]
        with lock:
            if not cell:
                cell.append(read())
        return cell[0]

    def knows(self, key: Hashable) -> bool:
        return key in self.memory and bool(self.memory[key][1])

    def forget(self) -> None:
        self.memory = {}

    def once(self, name: str, read: Callable[[], T]) -> T:
        """Reads once for the whole run. For plain data that no task can change."""
        with self.store.locked(name, self.identity) as state:
            if not state:
                state["value"] = read()
            return state["value"]

    def tenant_lock(self) -> AbstractContextManager[object]:
        """Held from planning to reading back, where two forks could otherwise both create what is missing."""
        # The service's own options may choose among one account's tenants, which need not wait for each other.
        return self.store.locked("plan", self.identity, [self.settings.get(name) for name in self.options])

    def vet(self, request: Request) -> None:
        """For the request module, in check mode too: raises Invalid for a call that must not be made."""
        return

    def raw(self, request: Request) -> Any:
        """For the request module: a call of the user's own making."""
        return self.call(replace(request, path=self.root + request.path))


class Throttled(Refused):
    def __init__(self, message: str, wait: float | None) -> None:
        super().__init__(message, 429)
        self.wait = wait
