"""A stand-in for the BlackBerry AtHoc API v2."""

from __future__ import annotations

import html
import json
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from ..routing import Route
from ..service import Operation, Service, Settings
from ..wire import Reply, Request
from . import alerts, attributes, lists, lived_in, resources, roles, search, sync, values
from .call import ApiError, Area, Call
from .oauth import Authority
from .records import User
from .tenant import Tenant

AREAS = (attributes.area, values.area, sync.area, search.area, lists.area, alerts.area, resources.area)
TOKEN_PATH = "/authservices/auth/connect/token"
NO_RESOURCE = "No HTTP resource was found that matches the request URI."


def error_reply(style: str, status: int, message: str) -> Reply:
    if style == "empty":
        return Reply(status)
    if style in ("text", "html"):
        page = f"<html><body><h1>{html.escape(message)}</h1></body></html>"
        text, content_type = (page, "text/html") if style == "html" else (message, "text/plain")
        return Reply(status, text.encode(errors="replace"), [("Content-Type", f"{content_type}; charset=utf-8")])
    detail = [{"code": str(status), "field": "", "message": message}] if style == "errors" else message
    return Reply.json({style: detail}, status)


class StandIn(Service):
    name = "athoc"
    tenant: Tenant
    never_lags = ("throttled",)

    def __init__(self, settings: Settings, url: str, storage: Path) -> None:
        super().__init__(settings, url, storage)
        self.tenant = Tenant()
        if settings.lived_in:
            lived_in.fill(self.tenant)
        self.authority = Authority(self.tenant)
        self.searches: dict[object, list[User]] = {}

    def environment(self) -> dict[str, str]:
        return {
            "ATHOC_URL": self.url,
            "ATHOC_USERNAME": self.tenant.account.login,
            "ATHOC_PASSWORD": self.tenant.account.password,
            "ATHOC_CLIENT_ID": self.tenant.client.id,
            "ATHOC_CLIENT_SECRET": self.tenant.client.secret,
            "ATHOC_ORG_CODE": self.tenant.code,
        }

    def expire_tokens(self) -> None:
        """Refresh tokens last for days, and so survive."""
        self.authority.access_tokens.clear()

    def route(self, request: Request) -> Operation:
        if request.method == "POST" and request.path.lower() == TOKEN_PATH:
            return Operation("token", "login", partial(self.authority.grant, request))
        for area in AREAS:
            if match := self.find(area, request):
                route, segments = match
                handle = partial(self.handle, request, route, segments, area.roles[route.name])
                return Operation(route.name, route.effect, partial(self.answer, handle))
        refuse = partial(self.answer, partial(self.refuse, request))
        return Operation("unknown", "read" if request.method == "GET" else "write", refuse)

    def find(self, area: Area, request: Request) -> tuple[Route, dict[str, str]] | None:
        """The attribute operations whose paths are inferred answer only below `definitions_path`."""
        if area is not attributes.area or self.tenant.definitions_path == "attributes":
            return area.find(request)
        usual = request.target.replace(f"/{self.tenant.definitions_path}", "/attributes", 1)
        match = area.find(replace(request, target=usual))
        return match if match and (match[0].name in attributes.INFERRED_PATHS) == (usual != request.target) else None

    def answer(self, handle: Callable[[], Reply]) -> Reply:
        try:
            return handle()
        except ApiError as error:
            return error_reply(self.tenant.error_style, error.status, str(error))
        except RecursionError:
            return error_reply(self.tenant.error_style, 400, "The request is nested too deeply.")

    def refuse(self, request: Request) -> Reply:
        if request.path.lower() == TOKEN_PATH or any(area.serves_path(request) for area in AREAS):
            raise ApiError(f"The requested resource does not support http method '{request.method}'.", 405)
        raise ApiError(NO_RESOURCE, 404)

    def handle(self, request: Request, route: Route, segments: dict[str, str], needed: frozenset[str]) -> Reply:
        tenant = self.tenant
        if len(request.target.partition("?")[2]) > tenant.max_query_bytes:
            return error_reply("html", 404, "404 - File or directory not found.")  # IIS answers before the API.
        if route.name in tenant.missing_operations or any("/" in segment for segment in segments.values()):
            raise ApiError(NO_RESOURCE, 404)
        if not tenant.value_paths_take_signs and set(segments.get("value", "")) & set("+@#"):
            raise ApiError(NO_RESOURCE, 404)
        if route.name in attributes.UNDOCUMENTED and not self.settings.undocumented_routes:
            return self.refuse(request)
        if tenant.throttled:
            tenant.throttled -= 1
            raise ApiError("API calls quota exceeded.", 429)
        call = self.authorise(request, segments.get("org_code"), needed)
        if route.effect == "write":
            self.searches.clear()
        reply = route.handler(call, **{name: text for name, text in segments.items() if name != "org_code"})
        if route.name in tenant.wrapped_operations and isinstance(reply.body, bytes) and reply.body:
            return Reply.json({"Result": json.loads(reply.body)})
        return reply

    def authorise(self, request: Request, org_code: str | None, needed: frozenset[str]) -> Call:
        login = request.login(self.authority.bearer)
        org = self.tenant.org(org_code or login.org_code)
        if not org or org.code != login.org_code:
            raise ApiError("The token is not valid for this organization.", self.tenant.other_org_status)
        operator = self.tenant.operators[login.operator]
        held = operator.roles.get(org.code, set())
        if not held & needed or (self.tenant.requires_sdk_role and not held & roles.SDK):
            raise ApiError("Access is forbidden.", 403)
        return Call(self.tenant, org, request, self.settings, operator, self.searches)
