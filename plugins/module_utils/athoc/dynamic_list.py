"""Dynamic distribution lists. No reply shows their criteria, but a search shows whom they match."""

from __future__ import annotations

from collections.abc import Collection

from ..core.fields.compounds import Set
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from . import routes
from .client import AtHoc
from .definitions import LABEL
from .members import criteria_for, logins_in, queryable
from .read_only import ReadOnly
from .search import Search
from .static_list import check_list_entry, list_records


class DynamicList(ReadOnly):
    """A dynamic list and whom it reaches, for the audit."""

    service, name, plural = AtHoc, "dynamic_list", "dynamic_lists"
    fields = {
        "common_name": Text(ignore_case=True),
        "name": LABEL,
        "everyone": Boolean(access=True),  # It stands for `members`, which would repeat the whole roster.
        "members": Set(item=Text(ignore_case=True), access=True),
    }
    key = ("common_name",)
    descriptions = {
        "common_name": "What identifies the list.",
        "name": "The name that people see.",
        "everyone": "Whether it reaches every user.",
        "members": "The logins of all the users that it reaches.",
        "state": "Whether the list should exist.",
    }

    def records(self) -> list[Record]:
        return list_records(self, routes.LIST_DYNAMIC_LISTS)

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        name, details = record["common_name"], {}
        if "everyone" in fields and queryable(name):
            search = Search(self.client)
            users = self.client.remember("number of users", search.count)
            details["everyone"] = search.count(criteria_for(self.client, name)) == users
        if "members" in fields and queryable(name) and not details.get("everyone"):
            return details | {"members": logins_in(self.client, name)}
        return details

    def resolve(self, entry: Record, current: Record | None) -> Record:
        check_list_entry(self.client, entry, current)
        return entry

    def exported_entry(self, entry: Record, record: Record) -> Record | None:
        return {name: value for name, value in entry.items() if (name, value) != ("everyone", False)}

    def side_effect(self, change: Change) -> str:
        if change.action == "update" and change.values.keys() <= {"everyone", "members"}:
            return "it reaches other users than the file records: their data changed, or its criteria did"
        return ""
