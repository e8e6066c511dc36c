"""Groups and their members."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from ..core.errors import Blocked, Invalid
from ..core.fields.compounds import Set
from ..core.fields.scalars import SELF, Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.kind import Kind
from .client import Connect
from .directory import BUILT_IN, Directory, name_of
from .library import NAME
from .user import User
from .wire import Row


class Group(Kind[Connect]):
    service, name, plural = Connect, "group", "groups"
    fields = {
        "name": Text(ignore_case=True),
        "description": Text(),
        "members": Set(item=Text(ignore_case=True, refers=(User, SELF)), exclusive="exclusive", access=True),
    }
    key = ("name",)
    settings = {"exclusive": Boolean(default=False)}

    def record(self, row: Row) -> Record:
        return {
            "id": row["principal-id"],
            "name": name_of(row),
            "_protected": "" if row["type"] == "group" else "it is built in",
        }

    def list_all(self) -> Iterable[Record]:
        return [self.record(row) for row in Directory(self.client).listing({}) if row["type"] in ("group", *BUILT_IN)]

    def find(self, entries: Sequence[Record]) -> Iterable[Record]:
        return map(self.record, Directory(self.client).find("group", [entry["name"] for entry in entries]))

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        details: Record = {}
        if "description" in fields:
            group = self.client.read("principal-info", {"principal-id": record["id"]}).row("principal")
            details["description"] = group.get("description", "")
        if "members" in fields:
            rows = Directory(self.client).members(record["id"])
            own = [name_of(row) for row in rows if row["principal-id"] == self.client.user_id]
            details |= {"members": sorted(map(name_of, rows), key=NAME.key), "_kept": {"members": own}}
        return details

    def check(self, change: Change) -> None:
        name = change.target["name"]
        if change.current.get("_protected") and ({"name", "description"} & set(change.values) or name == "everyone"):
            raise Blocked("is built in, so that cannot be changed")
        if "name" in change.values:
            if name.lower() in BUILT_IN:
                raise Blocked("is the name of a built-in group, which comes with the account's licence")
            for row in Directory(self.client).find("group", [name]):
                if row["type"] in BUILT_IN and NAME.same(row["name"], name):
                    raise Invalid(f"is a built-in group, which goes by the name {row['type']}")
        if any(NAME.same(member, name) for member in change.added("members")):
            raise Invalid("cannot be its own member")

    def create(self, change: Change) -> None:
        params = {"type": "group", "has-children": 1, "name": change.values["name"]}
        reply = self.client.write("principal-update", params | {"description": change.values.get("description")})
        self._set_members(reply.row("principal")["principal-id"], change)

    def update(self, change: Change) -> None:
        if {"name", "description"} & set(change.values):
            params = {"principal-id": change.current["id"], "has-children": 1, "name": change.target["name"]}
            self.client.write("principal-update", params | {"description": change.values.get("description")})
        self._set_members(change.current["id"], change)

    def delete(self, change: Change) -> None:
        self.client.delete("principals-delete", {"principal-id": change.current["id"]})

    def _set_members(self, group_id: str, change: Change) -> None:
        # Leavers first: a licensed group has only so many seats.
        moves = dict.fromkeys(change.removed("members"), False) | dict.fromkeys(change.added("members"), True)
        ids = Directory(self.client).ids(moves, ("user", "group"))
        trios = [(group_id, ids[name], joins) for name, joins in moves.items()]
        self.client.write_trios("group-membership-update", ("group-id", "principal-id", "is-member"), trios)
