"""Finds users and groups, which Connect calls principals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from ..core.errors import Incomparable, Missing, Refused
from ..core.fields.scalars import Record, Text
from .client import VALUES_PER_CALL, Connect
from .library import FEW, NAME, fragments, spellings
from .wire import TRUE, Results, Row

# The types by which built-in groups are named, since their display names follow the account's language.
BUILT_IN = (
    *("admins", "admins-limited", "authors", "course-admins", "event-admins", "event-super-admins", "everyone"),
    *("learners", "live-admins", "named-vc-admins", "seminar-admins"),
)
LOGGED_IN = "logged-in-access"  # Stands in an access list for everyone who is logged in.
RESERVED = (*BUILT_IN, LOGGED_IN)
PEOPLE = ("user", "guest", "external-user")


@dataclass(kw_only=True)
class PrincipalName(Text):
    """Case makes no difference, except that `admins` is the built-in group and `Admins` an ordinary one."""

    ignore_case: bool = True

    def key(self, value: Any) -> Any:
        return f"built-in {value}" if value in RESERVED else super().key(value)


PRINCIPAL = PrincipalName()


def sort_of(row: Row) -> str:
    return "user" if row["type"] in PEOPLE and row["principal-id"] != LOGGED_IN else "group"


def is_built_in(row: Row) -> bool:
    """Which types exist depends on the licence and the release."""
    return row["type"] in BUILT_IN or (sort_of(row) == "group" and row.get("is-primary") in TRUE)


def other_names(row: Row) -> list[str]:
    """What else selects a built-in group."""
    return [row["type"], row["name"]] if is_built_in(row) else []


class Directory:
    def __init__(self, client: Connect) -> None:
        self.client = client

    def name_of(self, row: Row) -> str:
        """As a configuration spells it."""
        if row["principal-id"] == LOGGED_IN:
            return LOGGED_IN
        if row["type"] in BUILT_IN:
            return row["type"]
        name = row["login"] if sort_of(row) == "user" or self._has_namesake(row) else row["name"]
        return name.capitalize() if name in RESERVED else name

    def listing(self, filters: Record) -> list[Row]:
        def read() -> list[Row]:
            return self.client.rows("principal-list", "principal-list", "principal-id", filters)

        return self.client.remember(("principals", repr(filters)), read)

    def is_listed(self) -> bool:
        """Whether the whole directory has been read, so that looking in it is free."""
        return self.client.knows(("principals", repr({})))

    def members(self, group_id: str, filters: Record | None = None) -> list[Row]:
        rows = self.listing({"group-id": group_id, "filter-is-member": True, **(filters or {})})
        return [row for row in rows if row["is-member"] in TRUE]

    def named(self, sort: str, names: Collection[str]) -> list[Row]:
        """At least the users, or the groups, with these names."""
        if not names:
            return []
        if len(names) > VALUES_PER_CALL or self.is_listed():
            return self.listing({})
        if sort == "user":
            rows = self.listing({"filter-login": spellings(names)})
            # A filter misses a login that holds a character which replies cannot carry.
            return self.listing({}) if len(names) > FEW and len(rows) < len(names) else rows
        return self._groups_named(names)

    def find(self, sort: str, names: Collection[str]) -> list[Row]:
        return [row for row in self.named(sort, names) if sort_of(row) == sort]

    def guests(self, logins: Collection[str] | None = None) -> list[Row]:
        """All of them, or at least those with these logins. The directory leaves guests out, so a report is read."""
        few = logins is not None and len(logins) <= VALUES_PER_CALL
        filters = {"filter-type": "guest", "filter-login": spellings(logins or ()) if few else []}

        def read() -> list[Row]:
            try:
                rows = self.client.rows("report-bulk-users", "report-bulk-users", "principal-id", filters)
            except Refused as error:
                if error.code != "denied":  # Only an administrator may read it, or do anything about a guest.
                    raise
                return []
            return [row for row in rows if row["type"] == "guest"]

        if logins is not None and not logins:
            return []
        rows = self.client.remember(("guests", repr(filters)), read)
        if logins is not None:
            wanted = set(map(NAME.key, logins))
            rows = [row for row in rows if NAME.key(row["login"]) in wanted]
        # The report lags, and keeps those who were deleted.
        return [row for row in self.client.each(self._as_it_is_now, rows) if row and row["type"] == "guest"]

    def guests_in(self, group_id: str) -> list[Row]:
        """From each guest's own groups, since a server may leave guests out of a group's members too."""

        def groups_of(guest: Row) -> list[Row]:
            return self.listing({"principal-id": guest["principal-id"], "filter-is-member": True})

        def read() -> dict[str, list[Row]]:
            guests = self.guests()
            found: dict[str, list[Row]] = {}
            for guest, groups in zip(guests, self.client.each(groups_of, guests), strict=True):
                for group in groups:
                    if group["is-member"] in TRUE:
                        found.setdefault(group["principal-id"], []).append(guest)
            return found

        return self.client.remember("guests by group", read).get(group_id, [])

    def details(self, principal_id: str) -> Results:
        return self.client.read("principal-info", {"principal-id": principal_id})

    def ids(self, names: Collection[str], sorts: Sequence[str]) -> dict[str, str]:
        found: dict[str, list[str]] = {}

        def missing() -> list[str]:
            return [name for name in names if PRINCIPAL.key(name) not in found]

        def add(rows: list[Row]) -> None:
            for row in rows:
                found.setdefault(PRINCIPAL.key(self.name_of(row)), []).append(row["principal-id"])

        for sort in sorts:
            rows = self.find(sort, missing())
            add(rows)
            for row in rows:
                for name in other_names(row):
                    found.setdefault(PRINCIPAL.key(name), [row["principal-id"]])
        if "user" in sorts:
            add(self.guests(missing()))
        for name in names:
            if PRINCIPAL.key(name) not in found:
                raise Missing(f"{' or '.join(sorts)} '{name}' does not exist")
            if len(ids := found[PRINCIPAL.key(name)]) > 1:
                raise Incomparable(f"'{name}' matches the ids {' and '.join(ids)}: rename all but one in the console")
        return {name: found[PRINCIPAL.key(name)][0] for name in names}

    def _groups_named(self, names: Collection[str]) -> list[Row]:
        """Each look-up is made only for the names that those before it did not find."""
        types = sorted(name for name in names if name in BUILT_IN or name.startswith("named-"))
        rows = self.listing({"filter-type": types}) if types else []
        for test, values in (("filter-name", spellings), ("filter-like-name", fragments)):
            groups = [row for row in rows if sort_of(row) == "group"]
            found = {PRINCIPAL.key(name) for row in groups for name in (self.name_of(row), *other_names(row))}
            names = [name for name in names if PRINCIPAL.key(name) not in found and name not in RESERVED]
            if names:
                rows = rows + self.listing({test: values(names)})
        if logins := [name for name in names if "=" in name]:  # As an external directory spells them.
            rows = rows + self.listing({"filter-login": spellings(logins)})
        return list({row["principal-id"]: row for row in rows}.values())

    def _has_namesake(self, row: Row) -> bool:
        """Only logins are unique, so a group from an external directory can have an ordinary group's name."""
        if row["type"] == "group" or is_built_in(row) or NAME.same(row.get("login") or row["name"], row["name"]):
            return False
        filters = {} if self.is_listed() else {"filter-name": spellings([row["name"]])}

        def count() -> Counter[str]:
            return Counter(NAME.key(each["name"]) for each in self.listing(filters) if sort_of(each) == "group")

        return self.client.remember(("group names", repr(filters)), count)[NAME.key(row["name"])] > 1

    def _as_it_is_now(self, row: Row) -> Row | None:
        def read() -> Row | None:
            try:
                return self.details(row["principal-id"]).row("principal")
            except Refused as error:
                if error.code not in ("no-data", "denied"):
                    raise
                return None

        return self.client.remember(("guest", row["principal-id"]), read)
