"""One request in the terms of its family: who asks, what the body holds, and how to answer or refuse."""

from __future__ import annotations

import re
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any

from ..routing import Handler, Router
from ..service import Effect, Settings
from ..wire import Refusal, Reply, Request
from . import views_openapi3, views_swagger2, views_v1
from .bodies import Invalid, Reader
from .records import Json, Named, Organization, Owned, Person, Record, Row, Table
from .tenant import ADMIN, Tenant
from .views import without_nulls

VIEWS = {"A": views_swagger2.show, "B": views_openapi3.show, "v1": views_v1.show}
FRENCH = {400: "Requ\u00eate invalide", 401: "Non authentifi\u00e9", 403: "Acc\u00e8s refus\u00e9", 404: "Introuvable"}


class Routes:
    """The routes of one area. The current generation is families A and B together."""

    def __init__(self) -> None:
        self.routers = {family: Router() for family in VIEWS}

    def on(
        self, families: str, method: str, template: str, effect: Effect | None = None
    ) -> Callable[[Handler], Handler]:
        def register(handler: Handler) -> Handler:
            for family in families.split():
                self.routers[family].on(method, template, effect)(handler)
            return handler

        return register


@dataclass
class Call:
    tenant: Tenant
    settings: Settings
    request: Request
    family: str
    caller: Person = field(init=False)

    @property
    def v1(self) -> bool:
        return self.family == "v1"

    @property
    def app_key(self) -> str:
        return self.request.headers.get("X-Keyclic-App", "")

    def refusal(self, status: int, detail: str, path: str | None = None) -> Refusal:
        title = HTTPStatus(status).phrase
        if self.request.headers.get("Accept-Language", "fr-FR" if self.v1 else "en-US") == "fr-FR":
            title = FRENCH.get(status, title)
        body: Json = {"type": "about:blank", "title": title, "detail": f"{path}: {detail}" if path else detail}
        if self.v1:
            errors = [{"message": detail, "path": path}]
            kind = "ValidationError" if path else "Error"
            body = {"@type": kind, "message": title, "total": 1, "_embedded": {"errors": errors}}
        elif path and self.family == "A":
            body |= {"detail": "Validation failed.", "_embedded": {"errors": [dict(body)]}}
        elif path and self.tenant.b_errors_have_violations:
            body["violations"] = [{"propertyPath": path, "message": detail}]
        return Refusal(self.reply(body, status))

    def invalid(self, path: str, detail: str) -> Refusal:
        return self.refusal(self.tenant.b_invalid_status if self.family == "B" else 400, detail, path)

    def authenticate(self) -> None:
        scheme, _space, token = self.request.headers.get("Authorization", "").partition(" ")
        key, expiry = self.request.login(lambda _request: self.tenant.tokens.get(token, ("", 0)))
        person = self.tenant.people.get(key)
        if scheme != "Bearer" or person is None or expiry <= time.time():
            raise self.refusal(401, "The token is missing, invalid or expired.")
        self.caller = person

    def authorize(self, organization: str) -> None:
        """Members read, except residents who have no role. Administrators write."""
        for member in self.tenant.members.where("person", self.caller.id):
            reads = member.type != "Contact" or bool(member.roles)
            may = reads if self.request.method == "GET" else ADMIN in self.tenant.role_keys(member)
            if may and member.organization == organization:
                return
        raise self.refusal(403, "Access denied.")

    def visible(self, table: Table[Row], key: str | None) -> Row | None:
        """What belongs to another application key does not exist."""
        row = table.get(key)
        owner = self.tenant.organizations[row.organization] if isinstance(row, Owned) else row
        return None if isinstance(owner, Organization) and owner.app_key != self.app_key else row

    def find(self, table: Table[Row], key: str, *, public: bool = False) -> Row:
        """The record that the path names."""
        row = self.visible(table, key)
        if row is None:
            raise self.refusal(404, "The resource does not exist.")
        if not public:
            self.authorize(row.organization if isinstance(row, Owned) else row.id)
        return row

    def scope(self, key: str) -> str:
        return self.find(self.tenant.organizations, key).id

    def header_scope(self) -> str:
        key = self.request.headers.get("X-Organization-Id")
        if not key:
            raise self.refusal(400, "The X-Organization-Id header is required.")
        if not self.visible(self.tenant.organizations, key):
            raise self.refusal(403, "Access denied.")
        return self.scope(key)

    def find_in(self, organization: str, table: Table[Row], key: str) -> Row:
        row = self.find(table, key)
        if isinstance(row, Owned) and row.organization != organization:
            raise self.refusal(404, "The resource does not exist in this organization.")
        return row

    def referenced(self, table: Table[Row], body: Json, name: str, organization: str | None = None) -> Row:
        """The record whose id the body holds. Without `organization`, the caller must be allowed to change it."""
        row = self.visible(table, body[name])
        if row is None or (isinstance(row, Owned) and organization not in (None, row.organization)):
            raise self.refusal(400, "This value names no known resource.", name)
        if organization is None:
            self.authorize(row.organization if isinstance(row, Owned) else row.id)
        return row

    def check_references(self, body: Json, organization: str, **tables: Table[Any]) -> None:
        """Optional references, which an empty string unsets."""
        for name, table in tables.items():
            if body.get(name):
                self.referenced(table, body, name, organization)
            elif name in body:
                body[name] = None

    def body(self, shape: Json) -> Json:
        """The keys that the shape knows, named as the records name them."""
        patch = self.request.method == "PATCH"
        merge_patch = patch and self.family == "B"
        expected = "application/merge-patch+json" if merge_patch else "application/json"
        if self.request.headers.get_content_type() != expected:
            raise self.refusal(415 if self.family == "B" else 400, f"The content type must be {expected}.")
        try:
            value = self.request.json()
        except (ValueError, RecursionError):
            value = None
        if not isinstance(value, dict):
            raise self.refusal(400, "The body must be a JSON object.")
        reader = Reader(merge_patch or (patch and self.tenant.null_clears), self.tenant.rejects_unknown_keys)
        try:
            known = reader.read(value, shape, "")
        except Invalid as error:
            raise self.invalid(error.path, error.message) from None
        return {re.sub("(?=[A-Z])", "_", key).lower(): item for key, item in known.items()}

    def check_name(self, table: Table[Any], body: Json, renamed: Named | None = None) -> None:
        """Where the service refuses namesakes: those of one organization, under one parent."""
        if not self.tenant.refuses_duplicate_names:
            return
        fields = vars(renamed) if renamed else body
        for row in table.where("organization", fields["organization"]):
            if row is not renamed and (row.name, vars(row).get("parent")) == (body.get("name"), fields.get("parent")):
                raise self.invalid("name", "This value is already used.")

    def update(self, table: Table[Row], row: Row, body: Json) -> Reply:
        for name in ("name", "email", "service"):
            if name in body and not body[name]:
                raise self.invalid(name, "This value should not be blank.")
        if isinstance(row, Named):
            self.check_name(table, body, row)
        for name, value in body.items():
            if isinstance(value, dict) and self.tenant.merges_nested_objects:
                body[name] = (getattr(row, name) or {}) | value
        table.change(row, **body, updated_at=self.tenant.now())
        return self.answer(row)

    def merge_patch(self, table: Table[Row], row: Row, body: Json) -> Reply:
        """As RFC 7396 says: a nested object keeps the keys that the patch leaves out."""
        for name, value in body.items():
            if isinstance(value, dict):
                body[name] = without_nulls((getattr(row, name) or {}) | value)
        table.change(row, **body, updated_at=self.tenant.now())
        return self.answer(row)

    def show(self, row: Record) -> Any:
        return VIEWS[self.family](row, self.tenant)

    def answer(self, row: Record, status: int = 200) -> Reply:
        return self.reply(self.show(row), status)

    def reply(self, value: Json, status: int = 200) -> Reply:
        if self.family == "B":
            return Reply.json(value, status, "application/hal+json")
        return Reply.json(without_nulls(value), status, "application/hal+json;charset=UTF-8")
