"""Organizations. Every other kind belongs to the one that the `organization` option names."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..core.errors import Blocked
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from .base import ADDRESS, EMAIL, NO_ID, KeyclicKind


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
        "archived": Boolean(),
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
    current_only = ("address", "reference_prefix", "start", "end", "archived")
    v1_only = ("billing_email", "notification_email", "business_activity")

    def rows(self, term: str | None) -> Iterable[Record]:
        """The service lists other customers too, who have no place in an export or a prune."""
        return [self.client.read(self.client.home)]

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return [self.record(row) for entry in entries for row in self._rows_named(entry["name"])]

    def select(self, filters: Record) -> Iterable[Record]:
        client = self.client
        found = client.organizations(filters["name"]) if "name" in filters else client.listing("/organizations")
        return map(self.record, found)

    def record(self, row: Record) -> Record:
        if self.client.v1:
            return super().record(row)
        return super().record(row) | {
            "reference_prefix": ((row.get("preferences") or {}).get("reference") or {}).get("prefix") or "",
            "start": Instant().key(row.get("startDate")),
            "end": Instant().key(row.get("endDate")),
            "archived": bool(row.get("archived")),
        }

    def check(self, change: Change) -> None:
        if change.action == "delete":
            raise Blocked("the API cannot delete an organization" + ": set archived to true" * (not self.client.v1))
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

    def _rows_named(self, name: str) -> list[Record]:
        """Another customer may have the same name. An id in `organization` then says which one is ours."""
        found = self.client.organizations(name)
        return [row for row in found if row["id"] == self.client.settings.get("organization", "").lower()] or found
