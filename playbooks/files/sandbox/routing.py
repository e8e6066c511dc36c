"""Finds the handler for a method and a path."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar
from urllib.parse import unquote

from .service import Effect
from .wire import Reply, Request

Handler = TypeVar("Handler", bound=Callable[..., Reply])


@dataclass(frozen=True)
class Route:
    method: str
    pattern: re.Pattern[str]
    effect: Effect
    handler: Callable[..., Reply]

    @property
    def name(self) -> str:
        return self.handler.__name__


class Router:
    """Routes are tried in the order of their declaration. A handler's name is its operation's name."""

    def __init__(self, *, ignore_case: bool = False) -> None:
        self.flags = re.IGNORECASE if ignore_case else 0
        self.routes: list[Route] = []

    def on(self, method: str, template: str, effect: Effect | None = None) -> Callable[[Handler], Handler]:
        """`{name}` in the template matches one segment. Unless told, GET reads and all else writes."""
        pattern = re.compile(re.sub(r"\\{(\w+)\\}", r"(?P<\1>[^/]+)", re.escape(template)), self.flags)

        def register(handler: Handler) -> Handler:
            self.routes.append(Route(method, pattern, effect or ("read" if method == "GET" else "write"), handler))
            return handler

        return register

    def find(self, request: Request) -> tuple[Route, dict[str, str]] | None:
        """The route, with the decoded segments that its template names."""
        for route in self.routes:
            if route.method == request.method and (match := route.pattern.fullmatch(request.path)):
                return route, {name: unquote(value) for name, value in match.groupdict().items()}
        return None

    def serves_path(self, request: Request) -> bool:
        """Tells a wrong method (405) from a wrong path (404)."""
        return any(route.pattern.fullmatch(request.path) for route in self.routes)
