"""The client for BlackBerry Workspaces' REST API 3.0."""

from __future__ import annotations

import json
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any

from ..core.auth import Login, bearer, oauth, rsa_signature
from ..core.client import OVERRIDES, Client
from ..core.errors import Expired, Failure, Invalid, NotUnderstood, Refused, Unclear
from ..core.fields.scalars import Record, Secret, Text
from ..core.http.replies import paged, pick, rows
from ..core.http.transport import Request, Response, encoded
from ..core.store import Store
from .inferred import GUESSES, SIGNED_TOKEN_SECONDS

BASE = "/api/3.0"
PAGE_SIZE = 100
JSON = {"Content-Type": "application/json"}  # Also on a POST without a body.

REJECTED_LOGIN = ("120", "130")
FORBIDDEN = ("104", "350")
WRONG_GUESS = ("103", "354")  # An invalid parameter, and a missing folder.
RIGHTS_HINT = "the API account needs more rights, and only a member of a room can reach its documents"

# The options that choose each scheme, and the others that it needs. The first scheme that is chosen wins.
SCHEMES = {
    "token": (("api_token",), ()),
    "signed": (("issuer", "private_key"), ("api_username",)),
    "oauth": (("refresh_token",), ("client_id", "client_secret")),
    "password": (("api_password",), ("api_username",)),
}
LOGIN_HINTS = {
    "signed": "issuer, private_key, api_username and this machine's clock",
    "oauth": "client_id, client_secret and refresh_token, which some servers accept only once",
}


class Workspaces(Client):
    name = "workspaces"
    title = "BlackBerry Workspaces"
    options = {
        "issuer": Text(),
        "private_key": Secret(),
        "client_id": Text(),
        "client_secret": Secret(),
        "refresh_token": Secret(),
        "overrides": OVERRIDES,
    }
    role_to_read = "to be an organization administrator, and a member of each room whose documents it keeps"
    login_options = ("issuer", "private_key", "client_id", "client_secret", "refresh_token")
    guesses = GUESSES

    def __init__(self, settings: Record, store: Store, *, read_only: bool) -> None:
        settings = settings | {"api_url": settings["api_url"].rstrip("/").removesuffix(BASE) + BASE}
        super().__init__(settings, store, read_only=read_only)
        self.scheme = _scheme(settings)
        self.login.hint = LOGIN_HINTS.get(self.scheme, self.login_hint)
        # The API has no call that says whose a token is.
        self.account: str = settings.get("api_username", "").lower()
        self.room_names: set[str] = set()  # By which the task knows its rooms.
        self.everyone_address = self.inferred["everyone_address"]  # Until a reply shows the server's own.

    def log_in(self, previous: Login | None) -> Login:
        settings = self.settings
        if self.scheme == "token":
            return bearer(settings["api_token"])
        if self.scheme == "signed":
            expires = int(time.time()) + SIGNED_TOKEN_SECONDS
            text = encoded({"user": settings["api_username"], "issuer": settings["issuer"], "expires": expires}) + "&"
            return bearer(f"{text}:{rsa_signature(settings['private_key'], text)}", SIGNED_TOKEN_SECONDS)
        if self.scheme == "oauth":
            token = (previous and previous.extra["refresh_token"]) or settings["refresh_token"]
            form = {name: settings[name] for name in ("client_id", "client_secret")}
            return oauth(
                self.call, "/authentication/token", form | {"grant_type": "refresh_token", "refresh_token": token}
            )
        body = {"email": settings["api_username"], "password": settings["api_password"]}
        return bearer(
            pick(self.call(Request("the login", "login", "POST", "/sessions/create", json=body)), "ssid", str)
        )

    def server_version(self) -> str:
        return pick(self.get("read the server's version", "/systemProperties"), "serverVersion", str)

    def understand(self, request: Request, response: Response) -> Any:
        reply: Any = None
        with suppress(ValueError, RecursionError):
            reply = json.loads(response.body)
        if response.status >= 400:
            raise self._refusal(request, response, reply)
        if isinstance(reply, dict) and ("fullSuccess" in reply or "problematicItems" in reply):
            self._check_bulk(request, reply)
        if request.effect != "write":
            return super().understand(request, response) if reply is None else reply
        if response.body.lstrip().startswith(b"<"):
            raise Unclear(f"the reply to {request.operation} is a web page: check api_url and any proxy")
        return response.body.decode(errors="replace") if reply is None else reply

    def _refusal(self, request: Request, response: Response, reply: Any) -> Refused:
        try:
            code = str(reply["messages"][0]["code"])
            reason = f"code {code}, {reply['messages'][0].get('text')}"
        except (TypeError, LookupError):
            code, reason = "", response.excerpt()
        message = f"{request.operation} was refused (HTTP {response.status}: {reason})"
        if request.effect == "login":
            return Refused(message, response.status, code)
        if code in FORBIDDEN:
            return Refused(f"{message}: {RIGHTS_HINT}", response.status, code)
        if code in REJECTED_LOGIN or response.status == 401:
            # A signed token has no login call, so this is where a wrong key shows.
            hint = f": check {self.login.hint}" if self.scheme == "signed" else ""
            return Expired(message + hint, response.status, code)
        hint = ": check api_url" if not code and response.status in (404, 405) else ""
        return Refused(message + hint, response.status, code)

    def _check_bulk(self, request: Request, reply: Record) -> None:
        """It comes with HTTP 200 even when nothing was done."""
        if reply.get("fullSuccess") is True and not reply.get("problematicItems"):
            return
        self.wrote |= request.effect == "write" and reply.get("success") != "NONE"
        errors = [
            (item.get("itemId", "all"), error.get("errorCode"), error.get("errorMessage"))
            for item in rows(reply.get("problematicItems") or [])
            for error in rows(item.get("errors") or [])
        ]
        reasons = "; ".join(f"{item}: code {code}, {text}" for item, code, text in errors) or "no reason given"
        extent = " in part" if reply.get("success") == "PARTIAL" else ""
        raise Refused(f"{request.operation} was refused{extent} ({reasons})", 200, str(errors[0][1]) if errors else "")

    def get(self, operation: str, path: str) -> Any:
        return self.call(Request(operation, "read", "GET", path))

    def read(self, operation: str, path: str, body: Record | None = None) -> Any:
        return self.call(Request(operation, "read", "POST", path, json=_without_nulls(body), headers=JSON))

    def write(self, operation: str, path: str, body: Record | None = None) -> Any:
        return self.call(Request(operation, "write", "POST", path, json=_without_nulls(body), headers=JSON))

    def pages(
        self, what: str, path: str, body: Record, identity: Callable[[Record], Hashable] | None, *, nested: bool = False
    ) -> list[Record]:
        """A whole listing. Without `identity`, rows are told apart by their place."""

        def fetch(number: int, held: int) -> tuple[list[tuple[Hashable, Record]], int]:
            paging = {"pageNumber": number, "pageSize": PAGE_SIZE}
            reply = self.read(f"list {what}", path, body | ({"pagination": paging} if nested else paging))
            page = _rows(reply)
            if identity:
                return [(identity(row), row) for row in page], reply["total"]
            # The offset, where there is one, gives away a server that ignores the page number.
            start = reply.get("offset", number)
            return [((start, at), row) for at, row in enumerate(page)], reply["total"]

        read = partial(self.listings.read, by_number=True) if identity else partial(paged, each=self.each)
        return [row for _identity, row in read(what, fetch, lambda pair: pair[0])]

    def query_pages(self, what: str, path: str, query: Record, identity: Callable[[Record], Hashable]) -> list[Record]:
        """A whole listing that is read with GET."""

        def fetch(number: int, held: int) -> tuple[list[Record], int]:
            paging = {"pageNumber": number, "pageSize": PAGE_SIZE}
            reply = self.call(Request(f"list {what}", "read", "GET", path, query | paging))
            return _rows(reply), reply["total"]

        return self.listings.read(what, fetch, identity, by_number=True)

    @contextmanager
    def guessing(self, name: str, what: str, *, applies: bool = True) -> Iterator[None]:
        """Around a call that rests on a guess: a failure that the guess could explain names its override."""
        try:
            yield
        except (Refused, NotUnderstood) as error:
            rejected = isinstance(error, Refused) and (error.status in (404, 405) or error.code in WRONG_GUESS)
            if applies and (rejected or isinstance(error, NotUnderstood)):
                error.args = (f"{error}{self.inferred.hint(name, what)}",)
            raise

    def raw(self, request: Request) -> Any:
        return super().raw(replace(request, headers=JSON | dict(request.headers)))


def items(reply: Any) -> list[Record]:
    """The rows of a reply that has no pages."""
    found = _rows(reply)
    if len(found) < reply["total"]:
        raise Failure(f"a listing holds {len(found)} of its {reply['total']} rows, and the API has no way to read more")
    return found


def forbidden(error: Refused) -> bool:
    return error.code in FORBIDDEN or error.status == 403


def _rows(reply: Any) -> list[Record]:
    return rows(pick(reply, "items") if pick(reply, "total", int) else reply.get("items") or [])


def _without_nulls(body: Record | None) -> Record | None:
    return body and {key: value for key, value in body.items() if value is not None}


def _scheme(settings: Record) -> str:
    for scheme, (own, others) in SCHEMES.items():
        if given := [name for name in own if name in settings]:
            if missing := [name for name in (*own, *others) if name not in settings]:
                raise Invalid(f"{given[0]} needs {' and '.join(missing)}")
            return scheme
    raise Invalid(
        "give api_username with issuer and private_key or with api_password, or give refresh_token or api_token "
        "(or set WORKSPACES_USERNAME and so on)"
    )
