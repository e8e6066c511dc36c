"""The client for Collaborate's REST API, and for the login of Unica Platform in front of it."""

from __future__ import annotations

import html
import re
from collections.abc import Mapping
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from typing import Any
from urllib.parse import urlsplit

from ..core.auth import Login, SingleUseLogin
from ..core.client import OVERRIDES, Client
from ..core.errors import Fatal, Invalid, Refused, Unclear
from ..core.fields.scalars import Record, Text
from ..core.http import pacing
from ..core.http.replies import not_understood, pick, rows
from ..core.http.transport import READ_FOR_EXCERPT_BYTES, Request, Response, checked_url
from ..core.store import Store
from .inferred import INFERRED

ROOT = "/collaborate/api/collaborate/v1"
LOGIN_PATHS = ("/unica/api/manager/authentication/login", "/unica/api/manager/authentication/v1/login")
FEDERATED = {"f_userId": "api_username", "f_clientId": "client_id", "f_spId": "provider_id", "f_tokenId": "api_token"}
COLLECTIONS = ("/templates", "/forms", "/templatefolders", "/formfolders", "/locals", "/advlists", "/lists")
MARKUP = re.compile(r"<(style|script)\b.*?(</\1>|$)|<[^>]*(>|$)", re.DOTALL | re.IGNORECASE)


class Collaborate(Client):
    name = "collaborate"
    title = "HCL Unica Collaborate"
    options = {
        "platform_url": Text(),
        "login_path": Text(pattern=r"(/[\w.-]+)+/?", rule=f"be a path such as {LOGIN_PATHS[0]}"),
        "client_id": Text(),
        "provider_id": Text(),
        "overrides": OVERRIDES,
    }
    guesses = INFERRED
    role_to_read = "the rights to view templates, forms and their folders, and projects under their security policy"
    login_options = ("platform_url", "client_id", "provider_id")
    login_hint = (
        "api_username and api_password, that the account is not locked, "
        "and that no proxy drops headers with an underscore"
    )
    renewals = 4  # Any other program that logs in as the account cancels our token.
    root = ROOT

    def __init__(self, settings: Record, store: Store, *, read_only: bool) -> None:
        url = settings["api_url"].rstrip("/").removesuffix(ROOT)
        settings = settings | {"api_url": _without_application(url, "/collaborate")}
        if "api_token" not in settings:
            settings["concurrency"] = 1  # Each login cancels the token of any other request.
        super().__init__(settings, store, read_only=read_only)
        _check_overrides(self.inferred)
        platform = checked_url("platform_url", settings.get("platform_url", self.transport.url))
        self.platform_url = _without_application(platform, "/unica")
        self.url_proven = False
        if "api_token" in settings:
            if missing := [option for option in FEDERATED.values() if option not in settings]:
                raise Invalid(f"api_token is a federated token, which also needs {', '.join(missing)}")
        elif "api_username" in settings and "api_password" in settings:
            account = [self.platform_url, settings["api_username"].lower()]
            self.login = SingleUseLogin(store, self.identity, self.log_in, self.login_hint, account)
        else:
            raise Invalid("give api_username and api_password (or set COLLABORATE_USERNAME and COLLABORATE_PASSWORD)")

    def log_in(self, previous: Login | None) -> Login:
        if "api_token" in self.settings:
            headers = {header: self.settings[option].strip() for header, option in FEDERATED.items()}
            return Login(headers | {"api_auth_mode": "fsso"}, [headers["f_tokenId"]])
        user = {"m_user_name": self.settings["api_username"]}
        credentials = user | {"m_user_password": self.settings["api_password"]}
        known = previous.extra["path"] if previous else self.settings.get("login_path")
        for path in [known] if known else LOGIN_PATHS:
            try:
                reply = self.call(
                    Request("the login", "login", "POST", path, headers=credentials, base=self.platform_url)
                )
            except Refused as error:
                if error.status in (404, 405):
                    continue
                if error.status == 403:  # The filter's doing, and not the password's.
                    raise Fatal(str(error)) from None
                raise
            token = pick(reply, "m_tokenId", str)
            return Login(user | {"m_tokenId": token, "api_auth_mode": "manager"}, [token], extra={"path": path})
        raise Fatal(f"{self.platform_url} has no Unica Platform login: check api_url, platform_url and login_path")

    def tenant_lock(self) -> AbstractContextManager[object]:
        """The server may accept namesakes. Little time is lost, as an account's requests take turns anyway."""
        return self.store.across_tasks().locked("plan", self.transport.url)

    def send(self, request: Request) -> Any:
        headers = {"Accept": "*/*" if request.sink else "application/json", **request.headers}
        return super().send(replace(request, headers={name: _for_java(value) for name, value in headers.items()}))

    def understand(self, request: Request, response: Response) -> Any:
        """A 201 gives the new object's `id`. A download gives what its sink made of it, and its content type."""
        if response.status >= 400:
            raise self.refusal(request, response.status, _reason(response))
        if request.sink and response.status != 200:
            raise Unclear(f"the reply to {request.operation} is HTTP {response.status}, not the file: check any proxy")
        reply = super().understand(request, response)
        if request.sink:
            return reply, response.headers.get("Content-Type", "")
        if response.status == 201 and (location := response.headers.get("Location")):
            # The rest of it may name a host that only a proxy can reach.
            return (reply if isinstance(reply, dict) else {}) | {"id": location.rstrip("/").rpartition("/")[2]}
        return reply

    def refusal(self, request: Request, status: int, reason: str, code: str = "") -> Refused:
        if status in (404, 405):
            reason += self._route_hint(request.path)
        elif status == 403:
            reason += "; Unica Platform blocks this API or demands HTTPS: see its API management settings"
        elif status == 401 and "api_token" in self.settings:
            reason += "; a federated token must be good for many requests"
        elif status == 401 and request.effect != "login":
            reason += "; the account lacks the rights, or another program keeps logging in with it"
        return super().refusal(request, status, reason, code)

    def route(self, owner: str, name: str) -> str:
        """The path of something that a folder or a project has."""
        return f"{owner}/{self.inferred[f'{name}_route'].strip('/')}"

    def _route_hint(self, path: str) -> str:
        routes = [name for name in self.inferred if name.endswith("_route")]
        places = {name: f"{path}/".rfind(f"/{self.inferred[name].strip('/')}/", len(ROOT)) for name in routes}
        last = max(routes, key=places.__getitem__)
        return f"; set overrides.{last} if the route differs" if places[last] >= 0 else ""

    def read(self, operation: str, path: str, **more: Any) -> Any:
        return self.call(Request(operation, "read", "GET", ROOT + path, **more))

    def write(self, operation: str, method: str, path: str, **more: Any) -> Any:
        return self.call(Request(operation, "write", method, ROOT + path, **more))

    def listing(self, what: str, path: str, **more: Any) -> list[Record]:
        """An empty collection is a 404, as is a wrong URL, so a 404 counts only once something else has answered."""
        found = self._rows(what, path, **more)
        if found is None and not self.url_proven and all(self._rows(each[1:], each) is None for each in COLLECTIONS):
            raise Fatal(
                f"every collection under {self.transport.url}{ROOT} answers 404: check api_url, "
                "and that the account can see at least one template"
            )
        return found or []

    def read_new(self, operation: str, path: str) -> Any:
        """Reads what this task has just made, which reads that lag may not show yet."""
        for last in pacing.polls(self.settings["read_back_timeout"]):
            try:
                return self.read(operation, path)
            except Refused as error:
                if last or error.status != 404:
                    raise
        return None

    def _rows(self, what: str, path: str, **more: Any) -> list[Record] | None:
        try:
            found = rows(self.read(f"list {what}", path, **more))
        except Refused as error:
            if error.status != 404:
                raise
            return None
        self.url_proven = True
        return found

    def guessed(self, row: Record, name: str, *, nullable: bool = False) -> str:
        """The text under an inferred key."""
        return text(row, self.inferred[name], nullable=nullable, hint=self.inferred.hint(name))


def text(row: Any, key: str, *, nullable: bool = False, hint: str = "") -> str:
    """Ids come as numbers or as text."""
    value = row.get(key, ...) if isinstance(row, dict) else ...
    if isinstance(value, (str, int)) or (nullable and value is None):
        return "" if value is None else str(value)
    raise not_understood(f"'{key}'{hint}", row)


def _check_overrides(inferred: Mapping[str, str]) -> None:
    for name, value in inferred.items():
        if name.endswith("_route") and not re.fullmatch(r"/?[\w-]+(/[\w-]+)*/?", value):
            raise Invalid(f"overrides.{name} must be a path below its owner, such as {INFERRED[name]}")
    if not re.fullmatch(r"[\w-]+", inferred["range_parameter"], re.ASCII):
        raise Invalid("overrides.range_parameter must be the name of a header, such as Range")
    if inferred["folder_listing"] not in ("top", "all"):
        raise Invalid("overrides.folder_listing must be top or all")


def _without_application(url: str, application: str) -> str:
    return url.removesuffix(application) if urlsplit(checked_url("api_url", url)).path else url


def _for_java(value: str | bytes) -> str | bytes:
    """Java's servers read headers as Latin-1. What that cannot spell goes as UTF-8."""
    with suppress(UnicodeEncodeError):
        return value.encode("latin-1") if isinstance(value, str) else value
    return value


def _reason(response: Response) -> str:
    """No source shows an error's body. An application server would make it a web page."""
    if "html" not in response.headers.get("Content-Type", ""):
        return response.excerpt()
    page = response.hide(response.body[:READ_FOR_EXCERPT_BYTES].decode(errors="replace"))
    return response.shortened(html.unescape(MARKUP.sub(" ", page))) or response.excerpt()
