"""One request that has passed the Platform's filter: reading its body, and wording its reply."""

from __future__ import annotations

import html
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from ..wire import Reply, Request
from .model import Folder, Project
from .tenant import Tenant

BASE = "/collaborate/api/collaborate/v1"

Item = TypeVar("Item")
Json = dict[str, Any]


class ApiError(Exception):
    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status

    def reply(self, style: str) -> Reply:
        if style == "empty":
            return Reply(self.status)
        if style == "json":
            return Reply.json({"Message": str(self)}, self.status)
        page = f"<html><body><h1>Error {self.status}</h1><p>{html.escape(str(self))}</p></body></html>"
        return Reply(self.status, page.encode(errors="replace"), [("Content-Type", "text/html; charset=utf-8")])


class NotFound(ApiError):
    """A missing object, an empty collection and a wrong address cannot be told apart."""

    def __init__(self) -> None:
        super().__init__(404, "Not Found")


class Id(int):
    """A number that Tenant.ids_as_text turns into text."""


def find(items: Mapping[int, Item], key: str) -> Item:
    try:
        return items[int(key)]
    except (KeyError, ValueError):
        raise NotFound from None


def checked(value: Any, known: Collection[str] | None, required: Iterable[str] = ()) -> Json:
    """A JSON object with no key but the known ones; None allows any."""
    if not isinstance(value, dict):
        raise ApiError(400, "Expected a JSON object.")
    if known is not None and (unknown := [key for key in value if key not in known]):
        raise ApiError(400, f"Unrecognized field {unknown[0]}.")
    if missing := [key for key in required if value.get(key) is None]:
        raise ApiError(422, f"{missing[0]} is required.")
    return value


def text(body: Json, key: str, default: str = "") -> str:
    value = body.get(key)
    if not isinstance(value, str | None):
        raise ApiError(400, f"{key} must be a string.")
    return default if value is None else value


def rekeyed(value: Any, rename: Callable[[str], str | None], ids_as_text: bool = False) -> Any:
    if isinstance(value, list):
        return [rekeyed(item, rename, ids_as_text) for item in value]
    if isinstance(value, dict):
        pairs = ((rename(key), item) for key, item in value.items())
        return {key: rekeyed(item, rename, ids_as_text) for key, item in pairs if key is not None}
    return str(value) if ids_as_text and isinstance(value, Id) else value


@dataclass
class Call:
    tenant: Tenant
    request: Request
    url: str
    kind: str  # Of the projects or folders that the path is about.

    def body(self, known: Collection[str] | None, required: Iterable[str] = ()) -> Json:
        if self.request.headers.get_content_type() != "application/json":
            raise ApiError(400, "The body must be application/json.")
        try:
            return checked(rekeyed(self.request.json(), self.key_received), known, required)
        except (ValueError, RecursionError):
            raise ApiError(400, "The body is not valid JSON.") from None

    def key_received(self, key: str) -> str:
        usual = {new: old for old, new in self.tenant.renamed_keys.items()}
        if key in self.tenant.renamed_keys and key not in usual:
            raise ApiError(400, f"Unrecognized field {key}.")
        return usual.get(key, key)

    def key_sent(self, key: str) -> str | None:
        return None if key in self.tenant.hidden_keys else self.tenant.renamed_keys.get(key, key)

    def name(self, body: Json, key: str, others: Iterable[Folder | Project]) -> str:
        name = text(body, key)
        if not name.strip():
            raise ApiError(422, f"{key} is required.")
        fold = str.lower if self.tenant.names_ignore_case else str
        if self.tenant.unique_names and any(fold(other.name) == fold(name) for other in others):
            raise ApiError(422, f"The name {name} is in use.")
        return name

    def update(self, target: Folder | Project, body: Json, key: str, siblings: Iterable[Folder | Project]) -> Reply:
        name = self.name(body, key, (sibling for sibling in siblings if sibling is not target))
        description = text(body, "Description", "" if self.tenant.put_clears_description else target.description)
        target.name, target.description = name, description
        return Reply(204)

    def description(self, of: Folder | Project) -> str | None:
        return None if self.tenant.empty_description_is_null and not of.description else of.description

    def project(self, project_id: str) -> Project:
        project = find(self.tenant.projects[self.kind], project_id)
        if project.final and self.request.method != "GET" and self.tenant.final_is_read_only:
            raise ApiError(422, f"The project is {project.status.lower()}.")
        return project

    def reply(self, value: Json | list[Json], status: int = 200) -> Reply:
        return Reply.json(rekeyed(value, self.key_sent, self.tenant.ids_as_text), status)

    def collection(self, views: Iterable[Json]) -> Reply:
        items = list(views)
        if not items and self.tenant.empty_is_404:
            raise NotFound
        return self.reply(items)

    def created(self, new_id: int, view: Json | None = None, collection: str = "") -> Reply:
        """The new object is in the collection that was posted to, unless told."""
        reply = self.reply(view, 201) if view else Reply(201)
        path = f"{BASE}{collection or self.request.path}/{new_id}"
        reply.headers.append(("Location", f"{self.url}{self.tenant.location_prefix}{path}"))
        return reply
