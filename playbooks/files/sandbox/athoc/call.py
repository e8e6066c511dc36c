"""An authorised API request, read as leniently as .NET reads it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from ..routing import Handler, Router
from ..service import Effect, Settings
from ..wire import Request
from .organization import Organization
from .records import Operator, User
from .tenant import Tenant

Item = TypeVar("Item")
ORG = "/orgs/{org_code}"


class ApiError(Exception):
    """Becomes an error reply, or the failure of one row."""

    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.status = status


class Area(Router):
    """The routes of one part of the API, each with the roles of which the caller needs one."""

    def __init__(self) -> None:
        super().__init__(ignore_case=True)
        self.roles: dict[str, frozenset[str]] = {}

    def add(
        self, method: str, path: str, roles: frozenset[str], effect: Effect | None = None
    ) -> Callable[[Handler], Handler]:
        def register(handler: Handler) -> Handler:
            self.roles[handler.__name__] = roles
            return self.on(method, f"/api/v2{path}", effect)(handler)

        return register


def typed(value: Any, kind: type[Item], what: str) -> Item:
    if value.__class__ is not kind:  # A boolean must not pass for a number.
        raise ApiError(f"The request is invalid: {what} has the wrong type.")
    return value


def texts(value: Any, what: str) -> list[str]:
    return [typed(item, str, f"an item of {what}") for item in typed(value, list, what)]


def found(items: Mapping[str, Item], name: str, what: str, status: int = 404) -> Item:
    if name.lower() not in items:
        raise ApiError(f"{what} {name} was not found.", status)
    return items[name.lower()]


def outcome(details: str, status: str = "OK") -> dict[str, Any]:
    return {":SyncStatus": status, ":SyncDetails": details}


def row_by_row(rows: Iterable[Model], save: Callable[[Model], str]) -> list[dict[str, Any]]:
    """Echoes each row with its outcome, so that failures hide inside a successful reply."""
    results = []
    for row in rows:
        try:
            results.append(row.raw | outcome(save(row)))
        except ApiError as error:
            results.append(row.raw | outcome(str(error), "Error"))
    return results


class Model:
    """A JSON object or a query. Keys ignore case, unknown keys are dropped, and null is the same as absent."""

    def __init__(self, value: Any) -> None:
        self.raw: dict[str, Any] = typed(value, dict, "an object")
        self.values = {key.lower(): item for key, item in self.raw.items() if item is not None}

    def get(self, key: str, default: Item) -> Item:
        """The value must have the default's type."""
        return typed(self.values.get(key.lower(), default), type(default), key)

    def label(self, key: str, default: str = "") -> str:
        text = self.get(key, default).strip()
        if not 0 < len(text) <= 128:
            raise ApiError(f"{key} must have 1 to 128 characters.")
        return text

    def number(self, key: str, default: int, least: int = 0) -> int:
        text = str(self.values.get(key.lower(), default))
        if not (text.isdecimal() and len(text) < 10 and int(text) >= least):
            raise ApiError(f"The value '{text}' is not valid for {key}.")
        return int(text)

    def flag(self, key: str, default: bool = False) -> bool:
        text = str(self.values.get(key.lower(), default)).lower()
        if text not in ("true", "false"):
            raise ApiError(f"The value '{text}' is not valid for {key}.")
        return text == "true"


@dataclass
class Scope:
    """The organization in which names are looked up."""

    tenant: Tenant
    org: Organization


@dataclass
class Call(Scope):
    request: Request
    settings: Settings
    operator: Operator
    searches: dict[object, list[User]]  # The matches of the last search.

    @cached_property
    def query(self) -> Model:
        return Model(dict(self.request.query))

    def json(self) -> Any:
        if self.request.headers.get_content_type() != "application/json":
            raise ApiError("The request entity's media type is not supported for this resource.", 415)
        try:
            return self.request.json()
        except ValueError as error:
            raise ApiError("The request is invalid: the body is not JSON.") from error

    def rows(self) -> list[Model]:
        return [Model(row) for row in typed(self.json(), list, "the body")]

    def selection(self, everything: Iterable[str]) -> set[str]:
        """The keys that a DELETE names. None at all means everything."""
        names = texts(self.json(), "the body") if self.request.body else []
        if not names or self.tenant.delete_ignores_selection:
            return set(everything)
        return {name.lower() for name in names}.intersection(everything)

    def limit(self, parameters: Model) -> int:
        cap = self.request.paging.size(self.tenant.max_limit)
        return min(parameters.number("Limit", self.tenant.default_limit, least=1), cap)
