"""Organizations. Every other kind belongs to the one that the `organization` option names."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from ..core.errors import Blocked, Invalid
from ..core.fields.compounds import Dictionary, Set
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Boolean, Record, Text
from ..core.http.replies import pick, rows
from ..core.model.change import Change
from .base import KeyclicKind
from .options import ADDRESS, EMAIL, NO_ID


class Organization(KeyclicKind):
    name, plural, collection = "organization", "organizations", "organizations"
    fields = {
        "name": NO_ID,
        "alternate_name": Text(longest=255),
        "description": Text(),
        "address": ADDRESS,
        "reference_prefix": Text(),
        "start": Instant(),
        "end": Instant(),
        "archived": Boolean(access=True),
        "role_permissions": Dictionary(value=Set(), fixed=True, access=True, lazy=True),
        "billing_email": EMAIL,
        "notification_email": EMAIL,
    }
    key = ("name",)
    settings = {"timezone": TimeZone(), "business_activity": Text()}
    wire = {
        "name": "name",
        "alternate_name": "alternateName",
        "description": "description",
        "start": "startDate",
        "end": "endDate",
        "billing_email": "billingEmailAddress",
        "notification_email": "notificationEmailAddress",
    }
    current_only = ("address", "reference_prefix", "start", "end", "archived", "role_permissions")
    v1_only = ("billing_email", "notification_email", "business_activity")

    def rows(self, term: str | None) -> Iterable[Record]:
        """The service lists other customers too, who have no place in an export or a prune."""
        return [self.client.read(self.client.home)]

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return self.records(row for entry in entries for row in self._rows_named(entry["name"]))

    def select(self, filters: Record) -> Iterable[Record]:
        client = self.client
        found = client.organizations(filters["name"]) if "name" in filters else client.listing("/organizations")
        return self.records(found)

    def record(self, row: Record) -> Record:
        if self.client.v1:
            return super().record(row)
        return super().record(row) | {
            "reference_prefix": ((row.get("preferences") or {}).get("reference") or {}).get("prefix") or "",
            "start": Instant().key(row.get("startDate")),
            "end": Instant().key(row.get("endDate")),
            "archived": bool(row.get("archived")),
        }

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        """Other customers' roles cannot be read, so only ours and those that are declared are asked for."""
        if "role_permissions" not in fields or self.client.v1:
            return {}
        if not self._is_chosen(record) and not any("role_permissions" in each for each in self._entries()):
            return {}
        configuration = self.client.read(f"{self.path(record)}/configuration")
        permissions: dict[str, set[str]] = {}
        for role in rows(pick(configuration, "memberType").get("roles") or []):
            permissions.setdefault(pick(role, "name", str), set()).update(role.get("permissions") or ())
        return {"role_permissions": {name: sorted(held) for name, held in permissions.items()}}

    def check(self, change: Change) -> None:
        # The module for one organization says which it means. Only an entry of a configuration has a `where`.
        if change.action == "update" and change.entry.where and not self._lists_the_chosen(change):
            chosen = self.client.organization_name()
            raise Blocked(f"is not '{chosen}', which the organization option names: correct this entry, or list both")
        if change.action == "delete":
            hint = "" if self.client.v1 else ": set archived to true"
            raise Blocked(f"the API cannot delete an organization{hint}")
        if change.action == "create" and not self.client.v1:
            raise Blocked("does not exist, and today's API cannot create one: check the name, or ask Keyclic for it")
        self.refuse_clearing(change, "start", "end", "billing_email", "notification_email")

    def body(self, change: Change) -> Record:
        body, values = super().body(change), change.values
        if "reference_prefix" in values:
            body["preferences"] = {"reference": {"prefix": values["reference_prefix"]}}
        return body | ({"archived": values["archived"]} if "archived" in values else {})

    def create(self, change: Change) -> None:
        body = self.body(change) | {"businessActivity": change.wanted.get("business_activity")}
        self.create_with("/organizations", body, "alternateName", "description")

    def _entries(self) -> Sequence[Record]:
        return self.declared.get(self.name, ())

    def _is_chosen(self, record: Record) -> bool:
        try:
            return record["id"] == self.client.organization_id
        except Invalid:  # None is chosen, or it is yet to be created.
            return False

    def _lists_the_chosen(self, change: Change) -> bool:
        if "organization" not in self.client.settings or self._is_chosen(change.current):
            return True
        chosen = self.client.organization_name()
        return any(NO_ID.same(each.get(name), chosen) for each in self._entries() for name in ("name", "previous_name"))

    def _rows_named(self, name: str) -> list[Record]:
        """Another customer may have the same name. An id in `organization` then says which one is ours."""
        found = self.client.organizations(name)
        return [row for row in found if row["id"] == self.client.settings.get("organization", "").lower()] or found
