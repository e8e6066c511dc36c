"""The client for Adobe Connect's XML API."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal

from ..core.auth import Login
from ..core.client import OVERRIDES, Client
from ..core.errors import Expired, Fatal, Invalid, Refused
from ..core.fields.scalars import Record, Text
from ..core.http.transport import Request, Response
from ..core.store import Store
from .wire import Results, Row, TooManyRows, body, parse

ENDPOINT = "/api/xml"
SESSION_COOKIE = "BREEZESESSION"
XML = {"Content-Type": "text/xml; charset=utf-8"}
VALUES_PER_CALL = 50  # Of a repeated filter or of trios, which only a URL is known to carry.
PAGES = (".htm", ".html")

Params = Mapping[str, Any]
Pairs = Sequence[tuple[str, Any]]


class Connect(Client):
    name = "connect"
    title = "Adobe Connect"
    options = {
        "account_id": Text(),
        "external_auth_header": Text(pattern="[A-Za-z0-9_-]+", rule="be the name of a header"),
        "overrides": OVERRIDES,
    }
    guesses = {
        "csrf_parameter": "OWASP_CSRFTOKEN",  # Documented for the admin pages, not for the API.
        "last_name_field": "last-name",  # Of acl-field-list, whose documented example is first-name.
        "manager_action": "user-manager-update",  # Known from the vendor's blog. One client has team-membership-update.
    }
    libraries = {"requests": "requests", "lxml": "lxml"}
    role_to_read = "membership of Administrators (admins)"
    login_options = ("account_id", "external_auth_header")

    def __init__(self, settings: Record, store: Store, *, read_only: bool) -> None:
        settings = settings | {"api_url": settings["api_url"].rstrip("/").removesuffix(ENDPOINT)}
        super().__init__(settings, store, read_only=read_only)
        proof = "api_password" in settings or "external_auth_header" in settings
        if "api_token" not in settings and not (proof and "api_username" in settings):
            raise Invalid("give api_username and api_password, or api_token (or set CONNECT_USERNAME and so on)")

    def log_in(self, previous: Login | None) -> Login:
        csrf = ""
        if token := self.settings.get("api_token", "").strip():
            pairs = token if f"{SESSION_COOKIE}=" in token else f"{SESSION_COOKIE}={token}"
            cookies = dict(_cookie(pair) for pair in pairs.split(";") if "=" in pair)
        else:
            reply = self._open_session()
            if not reply.cookies.get(SESSION_COOKIE):  # A login can answer ok and set no cookie.
                reply = self._open_session()
            cookies, csrf = dict(reply.cookies), _csrf_token(reply)
        if not cookies.get(SESSION_COOKIE):
            raise Fatal("the login was accepted but set no cookie: check any proxy in front of the server")
        headers = {"Cookie": "; ".join(f"{name}={value}" for name, value in cookies.items())}
        common = self.call(Request("common-info", "login", "GET", ENDPOINT, {"action": "common-info"}, headers=headers))
        if common.root.find("common/user") is None:
            raise Fatal(
                "the session is not logged in: " + ("api_token is wrong or has expired" if token else "check any proxy")
            )
        csrf = _csrf_token(common) or csrf
        secrets = [value for name, value in cookies.items() if name.lower().startswith("breeze")]
        account_id = "".join(common.root.xpath("common/account/@account-id")[:1])
        extra = {"csrf": csrf, "user_id": common.row("common/user")["user-id"], "account_id": account_id}
        return Login(headers, [*secrets, csrf], extra=extra)

    def _open_session(self) -> Results:
        params, headers = {"account-id": self.settings.get("account_id")}, {}
        if header := self.settings.get("external_auth_header"):
            params["external-auth"], headers[header] = "use", self.settings["api_username"]
        else:
            params |= {"login": self.settings["api_username"], "password": self.settings["api_password"]}
        request = _posted("login", "login", params)
        return self.call(replace(request, headers={**request.headers, **headers}))

    def server_version(self) -> str:
        return self.read("common-info").text("common/version")

    def signed(self, request: Request, login: Login) -> Request:
        if request.effect == "write" and login.extra["csrf"]:
            pairs = request.query.items() if isinstance(request.query, Mapping) else request.query
            request = replace(request, query=[*pairs, (self.inferred["csrf_parameter"], login.extra["csrf"])])
        return super().signed(request, login)

    def understand(self, request: Request, response: Response) -> Any:
        if response.status >= 400:
            raise self.refusal(request, response.status, response.excerpt())
        if request.sink:
            if "html" in response.headers.get("Content-Type", "") and not request.path.lower().endswith(PAGES):
                raise Expired(f"{request.operation} was answered with a web page")
            return response.sunk
        cookies = dict(_cookie(line.partition(";")[0]) for line in response.headers.getlist("Set-Cookie"))
        try:
            return Results(parse(request.operation, response.body), cookies)
        except Refused as error:
            if (
                request.effect == "write"
                and error.code == "denied"
                and self.inferred["csrf_parameter"] in dict(request.query)
            ):
                hint = self.inferred.hint("csrf_parameter", "name")
                raise Refused(f"{error}, or it missed the CSRF token{hint}", code=error.code) from None
            raise

    @property
    def user_id(self) -> str:
        """The API account's."""
        return self.login.current().extra["user_id"]

    @property
    def account_id(self) -> str:
        return self.login.current().extra["account_id"] or self.settings.get("account_id", "")

    def read(self, action: str, params: Params | None = None) -> Results:
        return self.call(Request(action, "read", "GET", ENDPOINT, {"action": action, **(params or {})}))

    def write(self, action: str, params: Params | Pairs) -> Results:
        """In the body, which keeps passwords out of URLs. None is left out."""
        return self.call(_posted(action, "write", params))

    def delete(self, action: str, params: Params) -> None:
        try:
            self.write(action, params)
        except Refused as error:
            if error.code != "no-data":
                raise
            self.wrote = True  # It is said to be gone already, and reading back must prove that.

    def write_trios(self, action: str, names: tuple[str, str, str], trios: Sequence[tuple[str, str, Any]]) -> None:
        """Connect skips a bad trio and still answers ok."""
        for start in range(0, len(trios), VALUES_PER_CALL):
            pairs = [pair for trio in trios[start : start + VALUES_PER_CALL] for pair in zip(names, trio, strict=True)]
            try:
                self.call(Request(action, "write", "GET", ENDPOINT, [("action", action), *pairs]))
            except Refused as error:
                # The trios before the one at fault may have been applied.
                self.wrote |= error.code in ("no-quota", "duplicate") and len(pairs) > len(names)
                raise

    def rows(self, action: str, container: str, key: str, params: Params) -> list[Row]:
        """A whole listing, in pages if it is over the server's cap. `key` is unique among the rows."""
        try:
            return self.read(action, params).rows(container)
        except TooManyRows as error:
            if error.cap < 2:
                raise
            size = error.cap

        def fetch(pages: int, held: int) -> tuple[list[Row], bool]:
            # Pages overlap by a row, because servers may count from 0 or from 1.
            window = {f"sort-{key}": "asc", "filter-rows": size, "filter-start": held - 1 if pages else None}
            page = self.read(action, {**params, **window}).rows(container)
            return page, len(page) >= size

        return self.listings.read(action, fetch, lambda row: row[key])


def _posted(action: str, effect: Literal["login", "write"], params: Params | Pairs) -> Request:
    operation = "the login" if effect == "login" else action
    content = body(action, params.items() if isinstance(params, Mapping) else params)
    return Request(operation, effect, "POST", ENDPOINT, {"action": action}, body=content, headers=XML)


def _csrf_token(reply: Results) -> str:
    return reply.text(".//OWASP_CSRFTOKEN/token") or reply.text(".//OWASP_CSRF_TOKEN/token")


def _cookie(pair: str) -> tuple[str, str]:
    name, _equals, value = pair.partition("=")
    return name.strip(), value.strip()
