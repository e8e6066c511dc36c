"""The Keyclic stand-in: today's API or the 2018 one, over the same tenant."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from ..routing import Route
from ..service import Operation, Service, Settings
from ..wire import Reply, Request
from . import (
    accounts,
    catalogs,
    categories,
    contracts,
    equipment,
    feedbacks,
    lived_in,
    members,
    occupants,
    organizations,
    places,
    reports,
    services,
)
from .call import Call
from .tenant import Tenant

ESTATE = (catalogs, equipment, contracts, occupants)
AREAS = (accounts, organizations, places, categories, members, services, reports, feedbacks, *ESTATE)
FAMILIES = {"current": ("A", "B"), "v1": ("v1",)}


class StandIn(Service):
    name = "keyclic"
    tenant: Tenant

    def __init__(self, settings: Settings, url: str, storage: Path) -> None:
        super().__init__(settings, url, storage)
        self.tenant = Tenant(settings.keyclic_api)
        if settings.lived_in:
            lived_in.fill(self.tenant)

    def environment(self) -> dict[str, str]:
        return {
            "KEYCLIC_URL": self.url,
            "KEYCLIC_USERNAME": self.tenant.username,
            "KEYCLIC_PASSWORD": self.tenant.password,
            "KEYCLIC_APP_KEY": self.tenant.app_key,
            "KEYCLIC_ORGANIZATION": self.tenant.organization.name,
        }

    def expire_tokens(self) -> None:
        self.tenant.tokens.clear()

    def route(self, request: Request) -> Operation:
        families = FAMILIES[self.settings.keyclic_api]
        routers = [(family, area.routes.routers[family]) for family in families for area in AREAS]
        for family, router in routers:
            if found := router.find(request):
                call = Call(self.tenant, self.settings, request, family)
                return Operation(found[0].name, found[0].effect, partial(serve, call, *found))
        status = 405 if any(router.serves_path(request) for _family, router in routers) else 404
        refusal = Call(self.tenant, self.settings, request, families[0]).refusal(
            status, f'No route found for "{request.method} {request.path}".'
        )
        return Operation("unknown_route", "read" if request.method == "GET" else "write", lambda: refusal.reply)


def serve(call: Call, route: Route, segments: dict[str, str]) -> Reply:
    if not call.app_key:
        raise call.refusal(400, "The X-Keyclic-App header is required.")
    if route.handler not in (accounts.login, accounts.register):
        call.authenticate()
    if route.name in call.tenant.denied_operations:
        raise call.refusal(403, "Access denied.")
    return route.handler(call, **segments)
