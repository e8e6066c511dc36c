"""The client for BlackBerry AtHoc's API v2."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import parse_qsl

from ..core.auth import Login, SharedLogin, bearer, claims, oauth
from ..core.client import OVERRIDES, Client
from ..core.errors import Expired, Failure, Invalid, NotUnderstood, Refused, Unclear
from ..core.fields.scalars import Record, Secret, Text
from ..core.http import pacing
from ..core.http.replies import not_understood, rows
from ..core.http.transport import Request, segment
from ..core.store import Store
from .guesses import GUESSES, overridden_routes
from .routes import NO_SUCH_PATH, PLACEHOLDER, ROOT, SYNC_USERS, TOKEN_PATH, Route
from .wire import NAME, Keys, maybe

SCOPE = "openid profile athoc.iws.web.api"
ACCEPT = {"Accept": "application/json"}
SYNC_ROWS_PER_SECOND = 8  # The rows are processed before the reply, so a full batch gets two minutes.
GRANT_ERRORS = {
    "invalid_client": "the client is unknown, disabled or another organization's, or its secret is wrong",
    "invalid_grant": "a credential or the organization is wrong, or the account is locked or has no role there",
    "unsupported_grant_type": "the client may not use this grant, and only BlackBerry support can allow change_org",
}


@dataclass
class RoleRequest(Request):
    roles: tuple[str, ...] = ()


class Unpaced(pacing.Pace):
    def hold(self, seconds: float) -> None:
        """One check's Retry-After must not hold up the next."""


class AtHoc(Client):
    name = "athoc"
    title = "BlackBerry AtHoc"
    options = {
        "org_code": Text(required=True, pattern=r"[^\s/]+", rule="be a code without spaces or slashes"),
        "login_org_code": Text(),
        "client_id": Text(),
        "client_secret": Secret(),
        "refresh_token": Secret(),
        "date_format": Text(
            pattern=r"DD([-/.])MM\1YYYY|MM([-/.])DD\2YYYY|YYYY([-/.])MM\3DD",
            rule="be like DD/MM/YYYY, MM/DD/YYYY or YYYY-MM-DD",
        ),
        "country": Text(pattern="[A-Za-z]{2}", rule="be a code of two letters such as US, GB or FR"),
        "sync_source": Text(),
        "overrides": OVERRIDES,
    }
    guesses = GUESSES
    config_options = {"leavers": Text(choices=("delete", "disable"), exported=False)}
    libraries = {"requests": "requests", "jwt": "PyJWT"}
    login_options = ("client_id", "client_secret", "refresh_token", "login_org_code", "org_code")
    login_hint = "api_username, api_password, org_code, client_id and client_secret"
    root = ROOT

    def __init__(self, settings: Record, store: Store, *, read_only: bool) -> None:
        settings = settings | {"api_url": settings["api_url"].rstrip("/").removesuffix(self.root)}
        if NAME.same(settings.get("login_org_code"), settings["org_code"]):
            del settings["login_org_code"]
        super().__init__(settings, store, read_only=read_only)
        self.keys = Keys(self.inferred)
        self.overridden = overridden_routes(settings.get("overrides", {}))
        given = settings.keys()
        if not (given & {"api_token", "refresh_token"} or given >= {"api_username", "api_password"}):
            raise Invalid("give api_username and api_password, refresh_token or api_token (or set ATHOC_USERNAME...)")
        if ("api_token" not in given or "login_org_code" in given) and not given >= {"client_id", "client_secret"}:
            raise Invalid("logging in needs client_id and client_secret (or ATHOC_CLIENT_ID and ATHOC_CLIENT_SECRET)")
        if "refresh_token" in given:
            self.login.hint = "refresh_token, which an earlier run may have used up, client_id and client_secret"
        if home := settings.get("login_org_code"):
            # Shared with the tasks that work in that organization, as a refresh token may serve only once.
            self.home = SharedLogin(store, [*self.identity[:-2], None, home], self._log_in_at_home, self.login.hint)
            self.login.hint = "org_code, and the account's roles there"

    def log_in(self, previous: Login | None) -> Login:
        if "login_org_code" not in self.settings:
            return self._log_in_at_home(previous)
        home = self.home.current()
        try:
            return self._change_organization(home)
        except Refused as error:
            if error.code != "invalid_grant" or error.status == 401:
                raise
        return self._change_organization(self.home.current(rejected=home))

    def organization_name(self) -> str:
        return str(self.settings["org_code"])

    def _log_in_at_home(self, previous: Login | None) -> Login:
        settings = self.settings
        if "api_token" in settings:
            return bearer(settings["api_token"])
        if "refresh_token" in settings:
            latest = previous and previous.extra["refresh_token"]
            return self._grant("refresh_token", refresh_token=latest or settings["refresh_token"].strip())
        tenant = f"tenant:{settings.get('login_org_code', settings['org_code'])}"
        account = {"username": settings["api_username"], "password": settings["api_password"]}
        return self._grant("password", scope=SCOPE, acr_values=tenant, **account)

    def _change_organization(self, home: Login) -> Login:
        self.secrets.update(home.secrets)
        tenant = f"tenant:{self.settings['org_code']}"
        return self._grant("change_org", scope=SCOPE, acr_values=tenant, token=_token(home))

    def _grant(self, grant: str, **form: str) -> Login:
        application = {name: self.settings[name] for name in ("client_id", "client_secret")}
        return oauth(self.call, TOKEN_PATH, {"grant_type": grant, **application, **form})

    def refusal(self, request: Request, status: int, reason: str, code: str = "") -> Refused:
        if request.effect == "login" and (code := next((each for each in GRANT_ERRORS if each in reason), "")):
            reason = f"{code}, {GRANT_ERRORS[code]}"
        if status != 403 or request.effect == "login":
            return super().refusal(request, status, reason, code)
        roles = request.roles if isinstance(request, RoleRequest) else ()
        needs = f"one of the operator roles {', '.join(roles)}" if roles else "an operator role that allows it"
        needs += f", besides SDK User, in {self.settings['org_code']}"
        kind = Refused if "api_token" in self.settings else Expired  # A change of password also gives a 403.
        return kind(f"{request.operation} needs {needs}, and was refused (HTTP 403: {reason})", status)

    @property
    def account(self) -> str:
        """The API account's login. That a token's subject is the login is inferred."""
        return self.settings.get("api_username") or str(claims(_token(self.login.current())).get("sub", ""))

    @property
    def status_codes(self) -> dict[str, str]:
        return {
            "enabled": self.inferred["status_enabled"],
            "disabled": self.inferred["status_disabled"],
            "deleted": "DEL",
        }

    def impatient(self, seconds: int) -> AtHoc:
        """A client with this one's login, for reads that must not hold up what follows."""
        settings = self.settings | {"retries": 0, "timeout": min(seconds, self.settings["timeout"])}
        other = AtHoc(settings, self.store, read_only=True)
        other.login, other.secrets, other.trace = self.login, self.secrets, self.trace
        other.pace = Unpaced()
        return other

    def ask(self, route: Route, *names: str, query: Record | None = None, json: Any = None) -> Any:
        """`names` fill the route's path."""
        route = self.overridden.get(route.guess, route)
        below = "" if route.path.startswith("/") else f"/orgs/{segment(self.settings['org_code'])}/"
        segments = iter(names)
        path, _mark, own_query = PLACEHOLDER.sub(lambda _match: segment(next(segments)), route.path).partition("?")
        request = RoleRequest(
            operation=route.operation,
            effect="write" if route.writes else "read",
            method=route.method,
            path=self.root + below + path,
            query=dict(parse_qsl(own_query)) | (query or {}),
            json=json,
            headers=ACCEPT,
            roles=route.roles,
        )
        if route is SYNC_USERS:
            request.least_timeout = len(json) // SYNC_ROWS_PER_SECOND
        try:
            return self.call(request)
        except Refused as error:
            if not route.guess or error.status not in NO_SUCH_PATH:
                raise
            raise Refused(f"{error}{self.inferred.hint(route.guess, 'path')}", error.status) from None

    def unwrapped(self, reply: Any) -> Any:
        """The API has no common envelope: it uses bare arrays, `Data`, and a noun such as `Users`."""
        if not isinstance(reply, dict):
            return reply
        for key in (self.inferred["envelope"], "Data"):
            if isinstance(inside := maybe(reply, key), (list, dict)):
                return inside
        return reply

    def listing(self, route: Route, *names: str) -> list[Record]:
        return self.remember((route, names), lambda: self.read_listing(route, *names))

    def read_listing(self, route: Route, *names: str) -> list[Record]:
        reply = self.ask(route, *names)
        listed = self.unwrapped(reply)
        if isinstance(listed, dict):
            listed = maybe(listed, route.operation.split()[-1])
        if not isinstance(listed, list):
            raise not_understood(f"a list of objects{self.inferred.hint('envelope')}", reply)
        totals = [value for key, value in reply.items() if "total" in key.lower()] if isinstance(reply, dict) else []
        if any(isinstance(total, int) and total > len(listed) for total in totals):
            raise not_understood(f"the whole of {route.operation} in one reply, not a page of it", reply)
        return rows(listed)

    def serves(self, route: Route) -> bool:
        """Whether this server has a listing at the path that was inferred for it, in a shape that is understood."""

        def probe() -> bool:
            try:
                self.listing(route)
            except Refused as error:
                if error.status not in NO_SUCH_PATH:
                    raise
                return False
            except NotUnderstood:
                return False
            return True

        return self.remember(("serves", route), probe)

    def delete_only(
        self, route: Route, *names: str, to_delete: Collection[str], held: Callable[[], Iterable[str]]
    ) -> None:
        """A selection that is empty or misread may mean "all", so what is left is checked. `held` must read anew."""
        before, keys = list(held()), set(map(NAME.key, to_delete))
        if not (selection := [name for name in before if NAME.key(name) in keys]):
            return
        try:
            self.ask(route, *names, json=selection)
        except Unclear:  # It may hide a loss too.
            self._check_what_is_left(before, keys, held)
            raise
        self._check_what_is_left(before, keys, held)

    def _check_what_is_left(self, before: list[str], deleted: set[str], held: Callable[[], Iterable[str]]) -> None:
        for _last in pacing.polls(self.settings["read_back_timeout"]):  # A read that lags shows no loss either.
            left = set(map(NAME.key, held()))
            if lost := [name for name in before if NAME.key(name) not in left and NAME.key(name) not in deleted]:
                also = ", ".join(map(repr, lost))
                raise Failure(f"AtHoc deleted more than was asked, namely {also}: restore that, and who was in it")
            if left.isdisjoint(deleted):
                return

    def raw(self, request: Request) -> Any:
        path = request.path.replace("{org_code}", segment(self.settings["org_code"]))
        return super().raw(replace(request, path=path, headers={**ACCEPT, **request.headers}))


def _token(login: Login) -> str:
    return login.headers["Authorization"].removeprefix("Bearer ")
