"""Finds users and groups, which Connect calls principals."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..core.errors import Invalid, Missing
from ..core.fields.scalars import Record
from .client import VALUES_PER_CALL, Connect
from .library import NAME, spellings
from .wire import Row

# The types by which built-in groups are named, since their display names follow the account's language.
BUILT_IN = (
    *("admins", "admins-limited", "authors", "course-admins", "event-admins", "event-super-admins", "everyone"),
    *("learners", "live-admins", "named-vc-admins", "seminar-admins"),
)
PEOPLE = ("user", "guest", "external-user")


def sort_of(row: Row) -> str:
    return "user" if row["type"] in PEOPLE else "group"


def name_of(row: Row) -> str:
    if sort_of(row) == "user":
        return row["login"]
    return row["type"] if row["type"] in BUILT_IN else row["name"]


class Directory:
    def __init__(self, client: Connect) -> None:
        self.client = client

    def listing(self, filters: Record) -> list[Row]:
        def read() -> list[Row]:
            return self.client.rows("principal-list", "principal-list", "principal-id", filters)

        return self.client.remember(("principals", repr(filters)), read)

    def members(self, group_id: str, filters: Record | None = None) -> list[Row]:
        rows = self.listing({"group-id": group_id, "filter-is-member": True, **(filters or {})})
        return [row for row in rows if row["is-member"] in ("true", "1")]

    def named(self, sort: str, names: Collection[str]) -> list[Row]:
        """At least the users, or the groups, with these names."""
        if len(names) > VALUES_PER_CALL or self.client.knows(("principals", repr({}))):
            return self.listing({})
        types = sorted({name.lower() for name in names}.intersection(BUILT_IN)) if sort == "group" else []
        filters = {"filter-login" if sort == "user" else "filter-name": spellings(names), "filter-type": types}
        found = [row for name, values in filters.items() if values for row in self.listing({name: values})]
        return list({row["principal-id"]: row for row in found}.values())

    def find(self, sort: str, names: Collection[str]) -> list[Row]:
        return [row for row in self.named(sort, names) if sort_of(row) == sort]

    def ids(self, names: Collection[str], sorts: Sequence[str]) -> dict[str, str]:
        found: dict[str, list[str]] = {}
        for sort in sorts:
            for row in self.find(sort, [name for name in names if NAME.key(name) not in found]):
                found.setdefault(NAME.key(name_of(row)), []).append(row["principal-id"])
        for name in names:
            if NAME.key(name) not in found:
                raise Missing(f"{' or '.join(sorts)} '{name}' does not exist")
            if len(ids := found[NAME.key(name)]) > 1:
                raise Invalid(f"'{name}' matches the ids {' and '.join(ids)}: rename all but one in the console")
        return {name: found[NAME.key(name)][0] for name in names}
