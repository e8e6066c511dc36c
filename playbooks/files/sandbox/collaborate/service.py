"""A stand-in for HCL Unica Collaborate, REST v1, with Unica Platform's login on the same port."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from ..routing import Route, Router
from ..service import Operation, Service, Settings
from ..wire import Reply, Request
from . import attachments, built_in, folders, library, lived_in, logins, project_forms, projects, workflows
from .call import BASE, ApiError, Call, NotFound
from .model import FOLDER_KINDS, PROJECT_KINDS
from .tenant import Tenant


def joined(*routers: Router) -> Router:
    result = Router()
    result.routes = [route for router in routers for route in router.routes]
    return result


PROJECT_ROUTER = joined(projects.router, project_forms.router, workflows.router, attachments.router)
FOLDER_ROUTER = joined(folders.router, library.router)

# By the first segment of the path, so that {kind} in a route matches only the kinds that exist.
ROUTERS = {
    **dict.fromkeys(PROJECT_KINDS, PROJECT_ROUTER),
    **{f"{kind}folders": FOLDER_ROUTER for kind in FOLDER_KINDS},
    **{f"{kind}s": library.router for kind in FOLDER_KINDS},
}


class StandIn(Service):
    name = "collaborate"
    tenant: Tenant

    def __init__(self, settings: Settings, url: str, storage: Path) -> None:
        super().__init__(settings, url, storage)
        self.tenant = Tenant(storage)
        built_in.install(self.tenant)
        if settings.lived_in:
            lived_in.fill(self.tenant)
        self.platform = logins.Platform(self.tenant)

    def environment(self) -> dict[str, str]:
        return {
            "COLLABORATE_URL": self.url,
            "COLLABORATE_PLATFORM_URL": self.url,
            "COLLABORATE_USERNAME": self.tenant.account.name,
            "COLLABORATE_PASSWORD": self.tenant.account.password,
        }

    def expire_tokens(self) -> None:
        """The federated token ends too, until the tenant is given another."""
        self.platform.expire()

    def route(self, request: Request) -> Operation:
        protected = request.path.startswith(f"{BASE}/")
        path = request.path.removeprefix(BASE if protected else "").removesuffix("/")
        request = replace(request, target=path + "".join(request.target.partition("?")[1:]))
        router = ROUTERS.get(path[1:].partition("/")[0], Router()) if protected else logins.router
        if found := router.find(request):
            route, segments = found
            handle = partial(self.collaborate, segments) if protected else self.authentication
            return Operation(route.name, route.effect, partial(self.answer, partial(handle, route, request)))
        refuse = partial(self.refuse, router, request, protected)
        return Operation("unknown", "read" if request.method == "GET" else "write", partial(self.answer, refuse))

    def answer(self, handle: Callable[[], Reply]) -> Reply:
        try:
            if self.tenant.api_blocked:
                raise ApiError(403, "Access to this API is blocked.")
            return handle()
        except ApiError as error:
            return error.reply(self.tenant.error_style)

    def refuse(self, router: Router, request: Request, protected: bool) -> Reply:
        if protected:
            request.login(self.platform.admit)
        raise ApiError(405, "Method Not Allowed") if router.serves_path(request) else NotFound()

    def authentication(self, route: Route, request: Request) -> Reply:
        if route.name in self.tenant.missing_operations:
            raise NotFound
        return route.handler(self.platform, request)

    def collaborate(self, segments: dict[str, str], route: Route, request: Request) -> Reply:
        account = request.login(self.platform.admit)
        if route.name in self.tenant.missing_operations:
            raise NotFound
        if route.name in account.denied or (account.read_only and route.effect == "write"):
            raise logins.Unauthorized
        call = Call(self.tenant, request, self.url, segments.pop("kind", ""))
        return route.handler(call, **segments)
