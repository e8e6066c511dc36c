"""Groups and their members."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence

from ..core.errors import Blocked, Incomparable, Invalid, Vanished
from ..core.fields.compounds import Set
from ..core.fields.scalars import SELF, Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from .client import Connect
from .directory import LOGGED_IN, PRINCIPAL, RESERVED, PrincipalName, is_built_in, other_names, sort_of
from .library import NAME, Library
from .naming import NamesPrincipals
from .user import User
from .wire import Row

EVERYONE = "everyone"
# Joining one of these groups makes a folder named after the login, under that shortcut.
PERSONAL_FOLDERS = {
    "live-admins": "user-meetings",
    "authors": "user-content",
    "course-admins": "user-courses",
    "event-admins": "user-events",
}


class Group(NamesPrincipals):
    service, name, plural = Connect, "group", "groups"
    fields = {
        "name": PrincipalName(),
        "group_type": Text(fixed=True, clearable=False),
        "description": Text(),
        "members": Set(item=PrincipalName(refers=(User, SELF)), exclusive="exclusive", access=True),
    }
    key = ("name",)
    settings = {"exclusive": Boolean(default=False)}

    def record(self, row: Row) -> Record:
        record = {"id": row["principal-id"], "name": self.directory.name_of(row), "group_type": row["type"]}
        if row["type"] == "group":
            return record
        if not is_built_in(row):
            reason = f"it is of the type {row['type']}, which is managed elsewhere"
            return record | {"_protected": reason, "_exported_fields": ("group_type", "members")}
        exported = {} if row["type"] == EVERYONE else {"_exported_fields": ("members",)}
        return record | {"_protected": "it is built in"} | exported

    def list_all(self) -> Iterable[Record]:
        rows = [row for row in self.directory.listing({}) if row.get("type") is None or sort_of(row) == "group"]
        return self.records_of(rows, self.record, lambda row: row.get("name") or row["principal-id"])

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        """A built-in group answers to its type and to its display name, and is named as the entry has it."""
        names = {PRINCIPAL.key(entry["name"]): entry["name"] for entry in entries}
        rows = self.directory.find("group", list(names.values()))
        records = [self.record(row) for row in rows]
        unfound = names.keys() - {PRINCIPAL.key(record["name"]) for record in records}
        for row, record in zip(rows, records, strict=True):
            for key in unfound.intersection(map(PRINCIPAL.key, other_names(row))):
                if PRINCIPAL.key(record["name"]) in names:
                    raise Invalid(f"'{names[key]}' and '{record['name']}' are one built-in group: use one name")
                record["name"] = names[key]
        if PRINCIPAL.key(LOGGED_IN) in names:
            records.append({"id": LOGGED_IN, "name": LOGGED_IN, "_odd": "it is no group, and can only be granted to"})
        return records

    def lookalikes(self, entries: Sequence[Record]) -> Iterable[Record]:
        return self.everything() if self.directory.is_listed() else ()

    def hidden_by_roles(self) -> str:
        admins = [row["principal-id"] for row in self.directory.listing({"filter-type": "admins"})]
        if any(self.directory.members(each, {"filter-principal-id": self.client.user_id}) for each in admins):
            return ""
        return "the account is not a direct member of Administrators, so listings may hold only what it has rights to"

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        details: Record = {}
        if "description" in fields:
            details["description"] = self.directory.details(record["id"]).row("principal").get("description", "")
        if "members" in fields:
            rows = self._members(record["id"])
            names = self.names_of(rows)
            own = [names[self.client.user_id]] if self.client.user_id in names else []
            groups = [row for row in rows if sort_of(row) == "group"]
            details |= {"members": sorted(names.values(), key=NAME.key), "_kept": {"members": own}, "_groups": groups}
        return details

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if "members" not in entry:
            return entry
        held = (current or {}).get("_groups", ())
        names = [name for name in entry["members"] if not self.is_gone(name)]
        return entry | {"members": [self.respelt(name, held, names) for name in names]}

    def exported_entry(self, entry: Record, record: Record) -> Record:
        return {name: value for name, value in entry.items() if (name, value) != ("group_type", "group")}

    def check(self, change: Change) -> None:
        name, group_type = change.target["name"], change.target.get("group_type", "group")
        if reason := change.current.get("_protected"):
            if {"name", "description"} & set(change.values) or group_type == EVERYONE:
                raise Blocked(f"that cannot be changed, as {reason}")
        elif "name" in change.values:
            if name in RESERVED:
                raise Blocked("is the name of a built-in group, which comes with the account's licence")
            if group_type != "group" and not change.current:
                problem = f"does not exist, and no {group_type} can be created: remove this entry"
                raise Vanished(problem) if self.covers_all_access else Incomparable(problem)
        if any(PRINCIPAL.same(member, name) for member in change.added("members")):
            raise Invalid("cannot be its own member")
        if LOGGED_IN in change.added("members"):
            raise Invalid(f"{LOGGED_IN} cannot be a member: use {EVERYONE}")

    def effects(self, change: Change) -> Iterator[Effect]:
        yield from super().effects(change)
        if (word := change.values.get("name", "").lower()) in RESERVED:
            yield Effect("warning", f"is an ordinary group: for the built-in one, write {word} in lower case")
        for folder in self._folders_in_the_way(change):
            doubt = f"may refuse a new user, as a former one left the folder '{folder}': rename that"
            yield Effect("warning", doubt, may_fail=True)
        if change.destroys:
            yield Effect("access", "all that is granted or denied to the group")

    def lane(self, change: Change) -> Hashable:
        # Joining a built-in group takes a seat and can make a personal folder, so those go in turn.
        return "built in" if change.current.get("_protected") else change

    def create(self, change: Change) -> None:
        moves = self._moves(change)
        params = {"type": "group", "has-children": 1, "name": change.values["name"]}
        reply = self.client.write("principal-update", params | {"description": change.values.get("description")})
        self._write_members(reply.row("principal")["principal-id"], moves)

    def update(self, change: Change) -> None:
        moves = self._moves(change)
        if {"name", "description"} & set(change.values):
            params = {"principal-id": change.current["id"], "has-children": 1, "name": change.target["name"]}
            self.client.write("principal-update", params | {"description": change.values.get("description")})
        self._write_members(change.current["id"], moves)

    def delete(self, change: Change) -> None:
        self.client.delete("principals-delete", {"principal-id": change.current["id"]})

    def _folders_in_the_way(self, change: Change) -> list[str]:
        """A deleted user's personal folder stays, and keeps a new user with that login from joining."""
        shortcut = PERSONAL_FOLDERS.get(change.current.get("group_type", ""))
        if not shortcut or not self.declared.get(User.name):
            return []
        joining = change.added("members")
        new = set(map(NAME.key, joining)) - {NAME.key(row["login"]) for row in self.directory.find("user", joining)}
        if not new:
            return []
        library = Library(self.client)
        folders = [row for top in library.at((shortcut,)) for row in library.children(top.id)]
        return [f"{shortcut}/{row['name']}" for row in folders if NAME.key(row["name"]) in new]

    def _members(self, group_id: str) -> list[Row]:
        guests = self.directory.guests_in(group_id) if self.covers_all_access else []
        # A server that counts nested members lists a group in a circle as its own member.
        return [row for row in self.directory.members(group_id) + guests if row["principal-id"] != group_id]

    def _moves(self, change: Change) -> dict[str, bool]:
        """Whether each id joins or leaves. Leavers come first: a licensed group has only so many seats."""
        leaving = set(map(PRINCIPAL.key, change.removed("members")))
        held = self.names_of(self._members(change.current["id"])) if leaving else {}
        leavers = {principal_id: False for principal_id, name in held.items() if PRINCIPAL.key(name) in leaving}
        return leavers | dict.fromkeys(self.directory.ids(change.added("members"), ("user", "group")).values(), True)

    def _write_members(self, group_id: str, moves: dict[str, bool]) -> None:
        trios = [(group_id, principal_id, joins) for principal_id, joins in moves.items()]
        self.client.write_trios("group-membership-update", ("group-id", "principal-id", "is-member"), trios)
