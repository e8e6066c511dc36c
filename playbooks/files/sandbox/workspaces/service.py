"""A stand-in for BlackBerry Workspaces, REST API 3.0."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path

from ..routing import Route, Router
from ..service import Operation, Service, Settings
from ..wire import Reply, Request
from . import (
    directory,
    documents,
    entities,
    folder_access,
    folders,
    lived_in,
    logins,
    permissions,
    policies,
    rooms,
    tags,
    transfers,
)
from .call import Call
from .errors import Failure
from .tenant import Tenant

BASE = "/api/3.0"
ISSUER = "com.watchdox.system.sandbox.1"

# Entities come before rooms, where /rooms/{room}/info would take /rooms/group/info.
AREAS = (logins, entities, rooms, folders, folder_access, documents, transfers, permissions, directory, tags, policies)
router = Router()
router.routes = [route for area in AREAS for route in area.router.routes]


def unknown_route(request: Request, status: int) -> Operation:
    """It carries none of the service's codes, so it proves nothing absent."""
    page = f"<html><body><h1>HTTP Status {status}</h1></body></html>".encode()
    reply = Reply(status, page, [("Content-Type", "text/html")])
    return Operation("unknown_route", "read" if request.method == "GET" else "write", lambda: reply)


class StandIn(Service):
    name = "workspaces"
    tenant: Tenant

    def __init__(self, settings: Settings, url: str, storage: Path) -> None:
        super().__init__(settings, url, storage)
        self.tenant = Tenant(storage)
        self.logins = logins.Logins()
        if settings.lived_in:
            lived_in.fill(self.tenant)
        if key := settings.workspaces_key:
            self.tenant.add_service_account(ISSUER, (key.modulus, key.exponent))

    def environment(self) -> dict[str, str]:
        account = {"WORKSPACES_URL": self.url, "WORKSPACES_USERNAME": self.tenant.username}
        if self.settings.workspaces_key:
            return account | {"WORKSPACES_ISSUER": ISSUER}
        return account | {"WORKSPACES_PASSWORD": self.tenant.password}

    def expire_tokens(self) -> None:
        self.logins.sessions.clear()
        self.logins.next_signed_token_is_stale = True

    def route(self, request: Request) -> Operation:
        if not request.path.startswith(f"{BASE}/"):
            return unknown_route(request, 404)
        request = replace(request, target=request.target.removeprefix(BASE))
        found = router.find(request)
        if not found:
            return unknown_route(request, 405 if router.serves_path(request) else 404)
        route, segments = found
        return Operation(route.name, route.effect, partial(self.run, route, segments, request))

    def run(self, route: Route, segments: dict[str, str], request: Request) -> Reply:
        call = Call(self.tenant, request, self.url)
        try:
            if route in logins.router.routes:
                return route.handler(call, self.logins)
            call.user = request.login(partial(self.logins.caller, self.tenant))
            if request.path.startswith("/organizations/") and route.handler is not tags.list_tags:
                call.need_org_admin()
            return route.handler(call, **segments)
        except Failure as failure:
            return Reply.json(failure.as_messages(), self.tenant.statuses.get(failure.code, 400))
